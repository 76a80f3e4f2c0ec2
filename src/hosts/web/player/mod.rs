//! The part of a page that is written in Rust.

mod browser;
mod code;
mod exports;
mod files;
mod game;
mod input;
mod output;
mod run;
mod sound;
mod storage;
