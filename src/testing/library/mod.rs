//! Tests that go through every declaration in lib/. Those of single functions are in tests/std.

mod catalogue;
mod odd_arguments;
mod reference;
