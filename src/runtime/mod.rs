//! The machine that a game runs on. It knows no compiler, and reaches the system only through `platform`.

pub mod assets;
pub mod audio;
pub mod builtins;
pub mod gfx;
pub mod input;
pub mod world;
