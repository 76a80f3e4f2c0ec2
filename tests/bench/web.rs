//! Pages in Chromium, against native mgjit and love.js. tests/web/bench.js does the work, since it drives the browser.

use std::process::Command;

use crate::computing;
use crate::lab::{Lab, Outcome, project};
use crate::peers::is_installed;

pub fn run(lab: &Lab) -> Outcome {
    if !is_installed("chromium", "--version") || !is_installed("node", "--version") {
        return Ok(());
    }
    if !project("tests/web/node_modules").is_dir() {
        println!("\nThis is skipped until `npm ci` has been run in tests/web.");
        return Ok(());
    }
    let mut node = Command::new("node");
    node.arg(project("tests/web/bench.js")).args(computing::WITH_LUA).args(["games", "packing"]);
    let status = node.env("MGJIT", &lab.binary).status()?;
    if status.success() { Ok(()) } else { Err(format!("bench.js ended with {status}").into()) }
}
