//! What keys, the mouse and gamepads mean to a game, alike in a window and in a page.

pub mod commands;
pub mod controls;
pub mod gamepad;
pub mod keys;
