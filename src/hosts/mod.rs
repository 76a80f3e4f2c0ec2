//! The loops that drive a session, each with the devices that it has.

mod devices;
pub mod headless;
pub mod web;
#[cfg(not(target_family = "wasm"))]
pub mod window;
