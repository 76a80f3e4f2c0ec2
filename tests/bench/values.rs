//! Structs against separate floats, and maps, sorting and tasks against what LuaJIT has for them.

use crate::lab::{Job, Lab, Outcome, workload};
use crate::peers::{is_installed, luajit};
use crate::table::{self, Target, ratio, time};

pub const WORKLOADS: [&str; 7] =
    ["vectors", "structs", "int-map", "dense-map", "string-map", "sort-by", "tasks"];

pub fn run(lab: &Lab, names: &[&str]) -> Outcome {
    let has_luajit = is_installed("luajit", "-v");
    table::heading(&["workload", "mgjit", "against", "its time", "ratio", "target", "met"]);
    for name in names {
        let (prints, floats) = (
            std::fs::read_to_string(workload(&format!("{name}.out")))?,
            workload(&format!("{name}.floats.mg")),
        );
        let (peer, command, target) = if floats.exists() {
            ("separate floats", Some(lab.headless(&floats, &[])), Target::AtMost(1.05))
        } else {
            ("LuaJIT", has_luajit.then(|| luajit(name)), Target::Under(1.0))
        };
        let commands = [Some(lab.headless(&workload(&format!("{name}.mg")), &[])), command];
        let [ours, theirs] = lab.seconds(commands.map(|command| Some(Job::new(command?, &prints))))?;
        table::row(&[name, &time(ours), peer, &time(theirs), &target.judge(ratio(ours, theirs))]);
    }
    Ok(())
}
