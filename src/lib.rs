//! mgjit runs games written in MakerGame. The product is the `mgjit` command, and this library is all of it but `main`.

pub mod abi;
pub mod assets;
pub mod audio;
pub mod builtins;
pub mod check;
pub mod cli;
pub mod engine;
pub mod gfx;
pub mod headless;
pub mod input;
pub mod ir;
pub mod jit;
pub mod opt;
pub mod source;
pub mod syntax;
pub mod window;
pub mod world;
