//! mgjit runs games written in MakerGame.

pub mod abi;
pub mod assets;
pub mod audio;
pub mod check;
pub mod gfx;
pub mod input;
pub mod ir;
pub mod jit;
pub mod source;
pub mod syntax;
pub mod window;
pub mod world;
