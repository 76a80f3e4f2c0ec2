//! mgjit runs games written in MakerGame.

pub mod assets;
pub mod audio;
pub mod gfx;
pub mod input;
pub mod window;
