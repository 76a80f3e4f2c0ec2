//! How cost grows with size. Ten times the work should take about ten times as long.

use std::fmt::Write;

use crate::lab::{Finished, Job, Lab, Outcome, median};
use crate::stats::figure;
use crate::table::{self, Target, mebibytes, ratio, time};

/// For each tenfold step. The slack is for data that outgrows a cache.
const NEAR_LINEAR: Target = Target::AtMost(15.0);
pub const FLAT: Target = Target::AtMost(1.1);

pub fn run(lab: &Lab) -> Outcome {
    table::measures();
    let runs = at_sizes(lab, &[1_000, 10_000, 100_000], long_program)?;
    report_steps("compiling 1,000, 10,000 and 100,000 lines", &whole_times(&runs));

    let runs =
        at_sizes(lab, &[10_000, 100_000, 1_000_000], |count| (crowd(count, 60), format!("{count}\n")))?;
    let frames: Outcome<Vec<f64>> = runs.iter().map(|runs| figure(runs, "frames", "p50")).collect();
    report_steps("a frame of 10,000, 100,000 and 1,000,000 objects", &frames?);
    let bytes = figure(&runs[2], "memory", "game")?;
    let readings =
        [format!("{} for 1,000,000 objects with {DOT_BYTES} bytes of members", mebibytes(Some(bytes)))];
    Target::AtMost(32.0).report("bytes of overhead an object", &readings, bytes / 1e6 - DOT_BYTES);

    for (what, declaration, statement) in
        [("string `+=`", "string built", "built += \"x\""), ("list `add`", "list<int> built", "built.add(n)")]
    {
        let runs = at_sizes(lab, &[2_000_000, 20_000_000], |count| {
            let body = format!("{declaration}; for (int n = 0; n < {count}; n++) {statement};");
            (once(&format!("{body} std::print::i(built.length);")), format!("{count}\n"))
        })?;
        report_steps(&format!("{what}, 2 and 20 million times"), &whole_times(&runs));
    }
    collections(lab)?;
    garbage(lab)
}

/// Each has a declaration, what to do `COUNT` times, and what to do then. It must leave `total` at `COUNT`.
const COLLECTIONS: [[&str; 4]; 4] = [
    [
        "a map of ints",
        "map<int, int> m;",
        "m[n * 7] = 1;",
        "for (int n = 0; n < COUNT; n++) total += m[n * 7];",
    ],
    [
        "a map of strings",
        "map<string, int> m;",
        "m[\"k\" + n] = 1;",
        "for (int n = 0; n < COUNT; n++) total += m[\"k\" + n];",
    ],
    [
        "sorting by a lambda",
        "list<int> m;",
        "m.add(n * 1103515245);",
        "m.sort((a, b) => a > b); total = m.length;",
    ],
    [
        "tasks",
        "void count() { for (int i = 0; i < 20; i++) wait_frames(1); total++; }",
        "start count();",
        "wait_frames(21);",
    ],
];

fn collections(lab: &Lab) -> Outcome {
    for [what, declaration, each, then] in COLLECTIONS {
        let runs = at_sizes(lab, &[100_000, 1_000_000], |count| {
            let main = once(&format!("for (int n = 0; n < COUNT; n++) {each} {then} std::print::i(total);"));
            (format!("const int COUNT = {count}; int total; {declaration}\n{main}"), format!("{count}\n"))
        })?;
        report_steps(&format!("{what}, 100,000 and 1,000,000"), &whole_times(&runs));
        let bytes = [figure(&runs[0], "memory", "game")?, figure(&runs[1], "memory", "game")?];
        NEAR_LINEAR.report("its memory", &bytes.map(|bytes| mebibytes(Some(bytes))), bytes[1] / bytes[0]);
    }
    Ok(())
}

/// Races the programs that `generate` gives, with what each must print, for each size.
fn at_sizes(
    lab: &Lab,
    sizes: &[usize],
    generate: impl Fn(usize) -> (String, String),
) -> Outcome<Vec<Vec<Finished>>> {
    let mut jobs = Vec::new();
    for size in sizes {
        let (source, prints) = generate(*size);
        jobs.push(Job::new(
            lab.headless(&lab.write(&format!("size-{size}.mg"), &source)?, &["--stats"]),
            prints,
        ));
    }
    lab.race(&mut Vec::from_iter(&mut jobs))
}

fn whole_times(sizes: &[Vec<Finished>]) -> Vec<f64> {
    sizes.iter().map(|runs| median(runs.iter().map(|run| run.seconds).collect())).collect()
}

fn report_steps(measure: &str, seconds: &[f64]) {
    let steepest = seconds.windows(2).map(|pair| pair[1] / pair[0]).fold(0.0, f64::max);
    let readings: Vec<String> = seconds.iter().map(|seconds| time(*seconds)).collect();
    NEAR_LINEAR.report(&format!("{measure}: steepest step"), &readings, steepest);
}

fn once(statements: &str) -> String {
    format!("object main {{ event create {{ {statements} std::game::end(); }} }}\n")
}

/// Functions of ten lines, each called once by way of a binary tree, so that none can be dropped.
fn long_program(lines: usize) -> (String, String) {
    let count = lines / 10;
    let (mut source, mut total) = (String::from("int seen[8];\n"), 0);
    for n in 0..count {
        let [left, right] = [2 * n + 1, 2 * n + 2]
            .map(|child| if child < count { format!("f{child}(turns)") } else { "0".into() });
        let _ = writeln!(
            source,
            "int f{n}(int turns) {{
    int sum = {n} % 7;
    for (int i = 0; i < turns; i++) {{
        if (i % 2 == 0) sum += i * 3;
        else seen[(i + {n}) % 8] += sum;
    }}
    sum += {left};
    sum += {right};
    return sum;
}}"
        );
        total += n % 7 + 6;
    }
    // The random number is always 0, but no compiler can know that.
    (source + &once("std::print::i(f0(4 + std::math::irandom(1)));"), format!("{total}\n"))
}

const DOT_BYTES: f64 = 32.0;

/// Objects that move in every frame. After `frames`, it prints how many there are.
pub fn crowd(count: usize, frames: usize) -> String {
    format!(
        "object Dot {{
    float x; float y; float dx; float dy;
    event create(int n) {{ dx = n % 7 - 3; dy = n % 5 - 2; }}
    event step {{ x += dx; y += dy; if (x < 0 || x > 800) dx = -dx; if (y < 0 || y > 600) dy = -dy; }}
}}
object main {{
    int frame;
    event create {{ for (int n = 0; n < {count}; n++) create Dot(n); }}
    event step {{
        if (++frame < {frames}) return;
        int dots = 0;
        foreach (Dot dot) dots++;
        std::print::i(dots);
        std::game::end();
    }}
}}
"
    )
}

fn garbage(lab: &Lab) -> Outcome {
    let source = "object main {
    int frame;
    event step {
        list<string> labels;
        for (int n = 0; n < 1000; n++) labels.add(\"item \" + (frame + n));
        if (frame++ == 999) std::print::s(labels[999]);
    }
}";
    let game = lab.write("garbage.mg", source)?;
    let peak =
        |frames| lab.peak_memory(&mut Job::new(lab.headless(&game, &["--frames", frames]), "item 1998\n"));
    let (short, long) = (peak("10000")?, peak("100000")?);
    let measure = "peak memory over 10,000 and 100,000 frames of 1,000 strings and a list: growth";
    FLAT.report(measure, &[short, long].map(mebibytes), ratio(long, short));
    Ok(())
}
