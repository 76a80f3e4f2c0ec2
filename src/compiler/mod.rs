//! Text in, code out, with no input or output of its own. Each stage has its own state and knows only those before it:
//! `syntax`, `load`, `resolve`, `check` (which gives a `typed` program), `lower` (which gives `ir`), `opt`, and then
//! `native` or `wasm`.

pub mod check;
mod graph;
pub mod ir;
pub mod library;
pub mod load;
pub mod lower;
pub mod native;
pub mod opt;
mod reporter;
mod resolve;
pub mod syntax;
pub mod typed;
pub mod wasm;
