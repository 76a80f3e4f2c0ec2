//! Every integration test, in one binary, since each binary links all of Cranelift.

mod cli;
mod docs;
mod limits;
mod makergame;
mod messages;
mod reload;
mod support;
mod test_command;
#[cfg(target_os = "linux")]
mod window;
