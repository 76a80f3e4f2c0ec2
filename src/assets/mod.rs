//! The assets layer.
