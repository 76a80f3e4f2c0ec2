//! Every integration test, in one binary, since each binary links all of Cranelift.

mod cli;
mod docs;
mod library;
mod limits;
mod lsp;
mod makergame;
mod messages;
mod optimiser;
mod reload;
mod structure;
mod support;
#[cfg(target_os = "linux")]
mod window;
#[cfg(target_os = "linux")]
mod wine;
