//! The project's tests that are written in MakerGame, run as a user would run theirs.

use crate::support::{Run, mgjit, project};

fn passes(folder: &str) {
    // An unoptimised mgjit on a busy machine needs far longer than a user's does.
    Run::of(mgjit(&project("")).args(["test", "--timeout", "600", folder])).exits(0);
}

#[test]
fn language() {
    passes("tests/language");
}

#[test]
fn standard_library() {
    passes("tests/std");
}

#[test]
fn games() {
    passes("tests/games");
}
