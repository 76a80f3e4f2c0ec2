//! Every kind of message, whole, beside the program that causes it. `INSTA_UPDATE=always` accepts new wording.
//!
//! In messages/*.txt, `=== title` starts a whole file, and `--- title` the statements of `main`'s create event.

use std::fmt::Write;

use crate::support::{Folder, project};

pub fn cases(topic: &str) -> Vec<(String, String)> {
    let text = std::fs::read_to_string(project(&format!("tests/suite/messages/{topic}.txt"))).unwrap();
    let mut lines = text.lines().peekable();
    let mut cases = Vec::new();
    while let Some(heading) = lines.next() {
        let body = std::iter::from_fn(|| {
            lines.next_if(|line| !line.starts_with("--- ") && !line.starts_with("=== "))
        });
        let source = if heading.starts_with("---") {
            let statements: String = body.map(|line| format!("        {line}\n")).collect();
            format!("object main {{\n    event create {{\n{statements}    }}\n}}\n")
        } else {
            body.map(|line| format!("{line}\n")).collect()
        };
        cases.push((heading[4..].to_owned(), source));
    }
    cases
}

fn snapshot(topic: &str, arguments: &[&str], code: i32, severity: &str) {
    let mut all = String::new();
    for (title, source) in cases(topic) {
        let run = Folder::with("game.mg", &source).run(arguments).exits(code).says(severity).says("game.mg:");
        writeln!(all, "======== {title}\n{source}--------\n{}\n", run.stderr.trim_end()).unwrap();
    }
    insta::with_settings!({ snapshot_path => "messages", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(topic, all);
    });
}

fn compile_errors(topic: &str) {
    snapshot(topic, &["check", "game.mg"], 1, "error: ");
}

#[test]
fn mistakes_of_punctuation() {
    compile_errors("punctuation");
}

#[test]
fn one_run_reports_each_independent_error() {
    compile_errors("recovery");
}

#[test]
fn habits_from_other_languages() {
    compile_errors("habits");
}

#[test]
fn unknown_and_misused_names() {
    compile_errors("names");
}

#[test]
fn type_errors() {
    compile_errors("types");
}

#[test]
fn misused_structs_enums_and_maps() {
    compile_errors("values");
}

#[test]
fn misused_function_values_and_defaults() {
    compile_errors("functions");
}

#[test]
fn misused_waits_and_tasks() {
    compile_errors("waiting");
}

#[test]
fn misused_switches_conditions_and_includes() {
    compile_errors("statements");
}

#[test]
fn warnings() {
    snapshot("warnings", &["check", "game.mg"], 0, "warning: ");
}

#[test]
fn advice_does_not_fail_a_strict_run() {
    snapshot("advice", &["--headless", "game.mg", "--frames", "1", "--strict"], 0, "advice: ");
}

#[test]
fn what_is_plainly_meant_gets_no_advice() {
    for (title, source) in cases("meant") {
        assert_eq!(
            Folder::with("game.mg", &source).run(&["check", "game.mg"]).exits(0).stderr,
            "",
            "{title}"
        );
    }
}

#[test]
fn faults() {
    snapshot(
        "faults",
        &["--headless", "game.mg", "--frames", "9", "--max-memory", "32"],
        3,
        "run-time error: ",
    );
}
