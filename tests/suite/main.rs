//! Every integration test, in one binary, since each binary links all of Cranelift.

mod makergame;
mod support;
mod test_command;
