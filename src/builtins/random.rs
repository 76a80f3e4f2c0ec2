//! Random numbers. The sequence for a seed is part of what a recording relies on, so it can never change.

use super::thunk::{action, public, query};
use super::{Fault, Machine, Outcome};
use crate::abi::HostFunction;

pub(super) const TABLE: &[HostFunction] = &[
    public(action("rand", |m: &mut Machine| (m.state.random.next() >> 33) as i32)),
    public(query("rand_max", |_: &mut Machine| i32::MAX)),
    public(action("srand", |m: &mut Machine, seed: i32| m.state.random = Random(seed as u64))),
    action("random_below", below),
    action("random_fraction", |m: &mut Machine| (m.state.random.next() >> 11) as f64 / (1_u64 << 53) as f64),
];

/// SplitMix64.
#[derive(Clone, Default)]
pub(super) struct Random(pub u64);

impl Random {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }
}

/// A negative limit counts as its size, as it does on the right of `%`.
fn below(m: &mut Machine, limit: i32) -> Outcome<i32> {
    if limit == 0 {
        return Err(Fault::new("`irandom(0)` has no number to choose from")
            .hint("`irandom(n)` gives 0 to n - 1, so n must be at least 1"));
    }
    Ok(((u128::from(m.state.random.next()) * u128::from(limit.unsigned_abs())) >> 64) as i32)
}
