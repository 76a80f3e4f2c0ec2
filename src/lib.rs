//! mgjit runs games written in MakerGame. The product is the `mgjit` command, and this library is all of it.
//! docs/architecture.md is the map of its modules.

mod abi;
mod assets;
mod audio;
mod builtins;
mod check;
mod cli;
mod engine;
mod gfx;
mod headless;
mod input;
mod ir;
mod jit;
mod opt;
mod source;
mod syntax;
mod window;
mod world;

pub use cli::main;
