//! The loops that drive a session, each with the devices that it has.

pub mod headless;
#[cfg(not(target_family = "wasm"))]
pub mod window;
