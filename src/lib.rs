//! mgjit runs games written in MakerGame. The product is the `mgjit` command, and this library is all of it.
//! docs/architecture.md is the map of its modules.

// A browser gets only what runs a game, and not every part of that has a use there.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

mod abi;
#[cfg(not(target_family = "wasm"))]
mod assist;
#[cfg(not(target_family = "wasm"))]
mod compiler;
mod engine;
mod hosts;
mod platform;
#[cfg(not(target_family = "wasm"))]
mod project;
mod runtime;
mod source;
#[cfg(test)]
mod testing;
#[cfg(not(target_family = "wasm"))]
mod tools;

#[cfg(not(target_family = "wasm"))]
pub use tools::main;
