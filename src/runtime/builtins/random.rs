//! Random numbers. The sequence for a seed is part of what a recording relies on, so it can never change.

use super::thunk::{Builtin, action, public, query};
use super::{Fault, Machine, Outcome};

pub(super) const TABLE: &[Builtin] = &[
    public(action("rand", |m: &mut Machine| (m.state.random.next() >> 33) as i32)),
    public(query("rand_max", |_: &mut Machine| i32::MAX)),
    public(action("srand", |m: &mut Machine, seed: i32| m.state.random = Random(seed as u64))),
    action("random_below", below),
    action("std::math::irandom_range", between),
    query("random_at", at),
    action("random_fraction", |m: &mut Machine| fraction(m.state.random.next())),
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

    pub fn below(&mut self, limit: u64) -> u64 {
        ((u128::from(self.next()) * u128::from(limit)) >> 64) as u64
    }
}

/// A negative limit counts as its size, as it does on the right of `%`.
fn below(m: &mut Machine, limit: i32) -> Outcome<i32> {
    if limit == 0 {
        return Err(Fault::new("`irandom(0)` has no number to choose from")
            .hint("`irandom(n)` gives 0 to n - 1, so n must be at least 1"));
    }
    Ok(m.state.random.below(limit.unsigned_abs().into()) as i32)
}

/// Both ends are included, and may come in either order.
fn between(m: &mut Machine, a: i32, b: i32) -> i32 {
    a.min(b).wrapping_add(m.state.random.below(u64::from(a.abs_diff(b)) + 1) as i32)
}

/// A fraction that depends only on a point, for noise.
fn at(_: &mut Machine, x: i32, y: i32) -> f64 {
    fraction(Random(u64::from(x as u32) << 32 | u64::from(y as u32)).next())
}

fn fraction(bits: u64) -> f64 {
    (bits >> 11) as f64 / (1_u64 << 53) as f64
}
