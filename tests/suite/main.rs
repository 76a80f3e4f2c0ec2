//! Every integration test, in one binary, since each binary links all of Cranelift.

mod support;
