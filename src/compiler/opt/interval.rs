//! What is known of an int: its least and greatest values.

use crate::compiler::ir::{Binary, Comparison};

/// The ends are wider than an int, so that an overflow can be seen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Interval {
    pub low: i64,
    pub high: i64,
}

impl Interval {
    pub const ANY: Interval = Interval { low: i32::MIN as i64, high: i32::MAX as i64 };

    /// If an end does not fit an int, the value may have wrapped to anything.
    pub fn new(low: i64, high: i64) -> Interval {
        if low < Interval::ANY.low || high > Interval::ANY.high {
            Interval::ANY
        } else {
            Interval { low, high }
        }
    }

    fn around(values: [i64; 4]) -> Interval {
        Interval::new(
            values.into_iter().fold(i64::MAX, i64::min),
            values.into_iter().fold(i64::MIN, i64::max),
        )
    }

    pub fn union(self, other: Interval) -> Interval {
        Interval { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn is_natural(self) -> bool {
        self.low >= 0
    }

    pub fn contains(self, value: i64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// What is left of this, given that it passed a test against the other. In code that cannot run, anything will do.
    pub fn given(self, test: Comparison, other: Interval) -> Interval {
        let is_just = |value: i64| i64::from(other.low == value && other.high == value);
        let (low, high) = match test {
            Comparison::Equal => (other.low, other.high),
            Comparison::NotEqual => (self.low + is_just(self.low), self.high - is_just(self.high)),
            Comparison::Less => (self.low, other.high - 1),
            Comparison::LessEqual => (self.low, other.high),
            Comparison::Greater => (other.low + 1, self.high),
            Comparison::GreaterEqual => (other.low, self.high),
        };
        Some(Interval { low: low.max(self.low), high: high.min(self.high) })
            .filter(|left| left.low <= left.high)
            .unwrap_or(self)
    }

    pub fn always(self, test: Comparison, other: Interval) -> bool {
        match test {
            Comparison::Equal => self == other && self.low == self.high,
            Comparison::NotEqual => self.high < other.low || other.high < self.low,
            Comparison::Less | Comparison::LessEqual => test.holds(self.high, other.low),
            Comparison::Greater | Comparison::GreaterEqual => test.holds(self.low, other.high),
        }
    }

    pub fn binary(self, operation: Binary, other: Interval) -> Interval {
        let (a, b) = (self, other);
        let corners = |f: fn(i64, i64) -> i64| {
            Interval::around([f(a.low, b.low), f(a.low, b.high), f(a.high, b.low), f(a.high, b.high)])
        };
        let is_shift_count = b.low >= 0 && b.high < 32;
        match operation {
            Binary::Add => corners(|x, y| x + y),
            Binary::Subtract => corners(|x, y| x - y),
            Binary::Multiply => corners(|x, y| x * y),
            Binary::Divide | Binary::DivideNatural if !b.contains(0) => corners(|x, y| x / y),
            Binary::Remainder | Binary::RemainderNatural => {
                let most = (b.low.abs().max(b.high.abs()) - 1).max(0);
                Interval::new(a.low.clamp(-most, 0), a.high.clamp(0, most))
            }
            Binary::And if a.is_natural() && b.is_natural() => Interval::new(0, a.high.min(b.high)),
            Binary::And if a.is_natural() || b.is_natural() => {
                Interval::new(0, if a.is_natural() { a.high } else { b.high })
            }
            Binary::Or | Binary::Xor if a.is_natural() && b.is_natural() => {
                Interval::new(0, (a.high.max(b.high) as u64 + 1).next_power_of_two() as i64 - 1)
            }
            Binary::ShiftLeft if is_shift_count => corners(|x, y| x << y),
            Binary::ShiftRight if is_shift_count => corners(|x, y| x >> y),
            _ => Interval::ANY,
        }
    }
}
