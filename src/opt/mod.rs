//! The optimiser.

pub fn optimise(_program: &mut crate::ir::Program) {}
