//! Programs that only compute, against the same work in C and Lua.

use std::process::Command;

use crate::lab::{Job, Lab, Outcome, workload};
use crate::peers::{is_installed, luajit};
use crate::table::{self, Target, number, ratio, time};

/// Those with a twin in Lua come first, and those that the optimiser was never tuned for come last.
pub const WORKLOADS: [&str; 27] = [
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
    "steering",
    "heat",
    "sand",
    "flood",
    "orbits",
    "cards",
    "raycast",
    "matches",
    "frontier",
    "ropes",
    "ripples",
    "turrets",
    "battle",
    "terrain",
    "runners",
    "sight",
];
pub const WITH_LUA: &[&str] = WORKLOADS.split_at(11).0;
/// Whoever tunes for one of these moves it out, and writes another in its place.
const UNTUNED: &[&str] = WORKLOADS.split_at(20).1;

pub fn run(lab: &Lab, names: &[&str]) -> Outcome {
    let (has_gcc, has_luajit) = (is_installed("gcc", "--version"), is_installed("luajit", "-v"));
    table::heading(&[
        "workload",
        "tuned for",
        "mgjit",
        "gcc -O2",
        "× gcc",
        "LuaJIT",
        "× LuaJIT",
        "target",
        "met",
    ]);
    let (mut untuned, mut all) = (Vec::new(), Vec::new());
    for name in names {
        let prints = std::fs::read_to_string(workload(&format!("{name}.out")))?;
        let (has_lua, is_untuned) = (WITH_LUA.contains(name), UNTUNED.contains(name));
        let commands = [
            Some(lab.headless(&workload(&format!("{name}.mg")), &[])),
            has_gcc.then(|| compile_c(lab, name)).transpose()?,
            (has_luajit && has_lua).then(|| luajit(name)),
        ];
        let [ours, c, lua] = lab.seconds(commands.map(|command| Some(Job::new(command?, &prints))))?;
        let target = if *name == "mandel" { Target::AtMost(1.05) } else { Target::Under(1.0) };
        let against_c = ratio(ours, c);
        let against_lua = match has_lua {
            true => format!("{} | {}", time(lua), target.judge(ratio(ours, lua))),
            false => " | | |".to_owned(),
        };
        let tuned = if is_untuned { "no" } else { "yes" };
        table::row(&[name, tuned, &time(ours), &time(c), &number(against_c), &against_lua]);
        untuned.extend(against_c.filter(|_| is_untuned));
        all.extend(against_c);
    }
    if all.len() == WORKLOADS.len() {
        let worst = untuned.iter().copied().reduce(f64::max);
        table::heading(&["of", "× gcc", "target", "met"]);
        table::row(&["all, the geometric mean", &Target::AtMost(1.3).judge(Some(geometric_mean(&all)))]);
        table::row(&["the untuned, the same", &Target::AtMost(1.2).judge(Some(geometric_mean(&untuned)))]);
        table::row(&["the untuned, the worst", &Target::AtMost(1.6).judge(worst)]);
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
