//! Every integration test, in one binary, since each binary links all of Cranelift.

mod docs;
mod limits;
mod makergame;
mod messages;
mod support;
mod cli;
