//! Programs that only compute, against the same work in C and Lua.

use std::process::Command;

use crate::lab::{Job, Lab, Outcome, workload};
use crate::peers::{is_installed, luajit};
use crate::table::{self, Target, number, ratio, time};

pub const WORKLOADS: [&str; 11] = [
    "particles",
    "collide",
    "churn",
    "calls",
    "life",
    "mandel",
    "nbody",
    "sort",
    "paths",
    "strings",
    "virtuals",
];
/// The target for the geometric mean is set on the first of the workloads.
const CORE: usize = 6;

pub fn run(lab: &Lab, names: &[&str]) -> Outcome {
    let (has_gcc, has_luajit) = (is_installed("gcc", "--version"), is_installed("luajit", "-v"));
    table::heading(&["workload", "mgjit", "gcc -O2", "LuaJIT", "× gcc", "× LuaJIT", "target", "met"]);
    let (mut core, mut all) = (Vec::new(), Vec::new());
    for name in names {
        let prints = std::fs::read_to_string(workload(&format!("{name}.out")))?;
        let commands = [
            Some(lab.headless(&workload(&format!("{name}.mg")), &[])),
            has_gcc.then(|| compile_c(lab, name)).transpose()?,
            has_luajit.then(|| luajit(name)),
        ];
        let [ours, c, lua] = lab.seconds(commands.map(|command| Some(Job::new(command?, &prints))))?;
        let is_core = WORKLOADS[..CORE].contains(name);
        let target = if is_core { Target::AtMost(1.05) } else { Target::Under(1.0) };
        let against_c = ratio(ours, c);
        table::row(&[
            name,
            &time(ours),
            &time(c),
            &time(lua),
            &number(against_c),
            &target.judge(ratio(ours, lua)),
        ]);
        core.extend(against_c.filter(|_| is_core));
        all.extend(against_c);
    }
    if core.len() == CORE {
        table::heading(&["geometric mean", "× gcc", "target", "met"]);
        table::row(&["the first six", &Target::AtMost(1.3).judge(Some(geometric_mean(&core)))]);
        table::row(&[&format!("all {}", all.len()), &number(geometric_mean(&all)), "", ""]);
    }
    Ok(())
}

fn compile_c(lab: &Lab, name: &str) -> Outcome<Command> {
    let program = lab.path(name);
    let mut gcc = Command::new("gcc");
    gcc.args(["-O2", "-ffp-contract=off"])
        .arg(workload(&format!("{name}.c")))
        .args(["-lm", "-o"])
        .arg(&program);
    lab.watch(&mut Job::new(gcc, ""), |_| Ok(()))?;
    Ok(Command::new(program))
}

fn geometric_mean(values: &[f64]) -> f64 {
    values.iter().product::<f64>().powf(1.0 / values.len() as f64)
}
