//! The benchmark: whole processes, side by side, as Markdown tables.
//!
//! `cargo bench` runs every section, and `cargo bench -- launch nbody` only the sections and workloads named.
//! `MGJIT_BENCH_BINARY` measures another build of `mgjit`, and `MGJIT_BENCH_RUNS` sets how many runs each
//! median is taken from. A wrong result fails the benchmark; a missed target is only reported.

mod computing;
mod drawing;
mod editing;
mod growth;
mod lab;
mod launch;
mod library;
mod peers;
mod reload;
mod stats;
mod table;
mod values;
mod web;

use std::process::ExitCode;

use lab::{Lab, Outcome};

struct Section {
    name: &'static str,
    workloads: &'static [&'static str],
    run: fn(&Lab, &[&str]) -> Outcome,
}

const SECTIONS: &[Section] = &[
    Section { name: "computing", workloads: &computing::WORKLOADS, run: computing::run },
    Section { name: "values", workloads: &values::WORKLOADS, run: values::run },
    Section { name: "drawing", workloads: &drawing::WORKLOADS, run: drawing::run },
    Section { name: "library", workloads: &[], run: |lab, _| library::run(lab) },
    Section { name: "launch", workloads: &[], run: |lab, _| launch::run(lab) },
    Section { name: "growth", workloads: &[], run: |lab, _| growth::run(lab) },
    Section { name: "reload", workloads: &[], run: |lab, _| reload::run(lab) },
    Section { name: "editing", workloads: &[], run: |lab, _| editing::run(lab) },
    Section { name: "web", workloads: &[], run: |lab, _| web::run(lab) },
];

fn main() -> ExitCode {
    let (flags, names): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|word| word.starts_with('-'));
    // `cargo test --all-targets` starts this program too, but without the flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return ExitCode::SUCCESS;
    }
    let failures = run(&names).unwrap_or_else(|error| vec![error.to_string()]);
    failures.iter().for_each(|failure| eprintln!("error: {failure}"));
    if failures.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Runs the sections that `names` picks, and gives what went wrong in each.
fn run(names: &[String]) -> Outcome<Vec<String>> {
    let known: Vec<&str> =
        SECTIONS.iter().flat_map(|section| [&[section.name], section.workloads].concat()).collect();
    if let Some(name) = names.iter().find(|name| !known.contains(&name.as_str())) {
        return Err(format!("nothing is called `{name}`; choose from: {}", known.join(" ")).into());
    }
    let named = |name: &str| names.iter().any(|each| each == name);
    let lab = Lab::new()?;
    println!("# Benchmark\n\n{}", lab.describe());
    let mut failures = Vec::new();
    for section in SECTIONS {
        let whole = names.is_empty() || named(section.name);
        let chosen: Vec<&str> =
            section.workloads.iter().copied().filter(|name| whole || named(name)).collect();
        if whole || !chosen.is_empty() {
            println!("\n## {}", section.name);
            failures
                .extend((section.run)(&lab, &chosen).err().map(|error| format!("{}: {error}", section.name)));
        }
    }
    Ok(failures)
}
