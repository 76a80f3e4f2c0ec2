//! A file's identity is its path, whatever names lead to it.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::generate::Dice;
use super::properties::for_each_seed;
use super::{edit, folder, game, run_in};
use crate::support::{Folder, Run};

const FILES: usize = 5;

fn shuffled<T>(dice: &mut Dice, mut items: Vec<T>) -> Vec<T> {
    (1..items.len()).for_each(|at| items.swap(at, dice.below(at + 1)));
    items
}

/// One spelling of file `number` of a fixed game, in which each file uses the next. File 0 is the main one.
fn spelling(dice: &mut Dice, number: usize) -> String {
    let mut names = shuffled(dice, Vec::from_iter('a'..='z')).into_iter();
    let mut declarations = Vec::new();
    let mut open = |dice: &mut Dice, other: usize| {
        let (folder, mut name) = (["", "./", "sub/../"][dice.below(3)], names.next().unwrap());
        declarations.push(format!("namespace {name} = open \"{folder}f{other}.mg\";"));
        for _ in 0..dice.below(3) {
            let alias = names.next().unwrap();
            declarations.push(format!("namespace {alias} = {name};"));
            name = alias;
        }
        name
    };
    let next = (number < FILES).then(|| open(dice, number + 1));
    for other in number + 2..=FILES {
        if dice.one_in(2) {
            open(dice, other);
        }
    }
    let [held, start, turn] = next
        .map_or(["object".to_owned(), "none".to_owned(), "\"\"".to_owned()], |next| {
            [format!("{next}::Thing"), format!("{next}::start()"), format!("{next}::turn()")]
        });
    let members = [
        "int age;".to_owned(),
        "int heard;".to_owned(),
        "int ticks;".to_owned(),
        format!("list<{held}> parts;"),
        "void hear(int old, int now) { heard += now; }".to_owned(),
        "event every(40) { ticks++; }".to_owned(),
        format!("event create {{ parts.add({start}); bind(age, hear); bind(age, count); }}"),
    ];
    declarations.extend([
        "int total;".to_owned(),
        "namespace inner { list<string> log; }".to_owned(),
        format!("object Thing {{ {} }}", shuffled(dice, members.to_vec()).join(" ")),
        "void count(int old, int now) { total += now; }".to_owned(),
        "Thing start() { return create Thing; }".to_owned(),
        format!(
            "string turn() {{ string line; inner::log.add(\"\" + total); foreach (Thing each) line += ++each.age + \" \"
            + each.heard + \" \" + each.ticks + \" \" + std::game::obj_alive(each.parts[0]);
            return line + \" \" + total + \" \" + inner::log.length + \"; \" + {turn}; }}"
        ),
    ]);
    if number == 0 {
        let step = "std::print::s(turn() + std::str::repeat(\" \", 200000));";
        declarations.push(format!("object main {{ event create {{ start(); }} event step {{ {step} }} }}"));
    }
    shuffled(dice, declarations).join("\n")
}

/// Runs `f0.mg`, and calls `between` with each frame's number before the next frame's actions. A frame's line is
/// longer than a pipe holds, so the game waits there until its end has been read.
fn play_slowly(folder: &Folder, frames: usize, mut between: impl FnMut(usize)) -> Run {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;
    let mut command = folder.command();
    command.args(["--headless", "f0.mg", "--input", "script.input", "--frames", &frames.to_string()]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut reader, mut printed) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    for frame in 1..=frames {
        let mut line = String::new();
        reader.fill_buf().unwrap();
        between(frame);
        reader.read_line(&mut line).unwrap();
        writeln!(printed, "{}", line.trim_end()).unwrap();
    }
    Run { stdout: printed, ..Run::from_output(child.wait_with_output().unwrap()) }
}

#[test]
fn edits_that_change_no_meaning_lose_no_state() {
    const FRAMES: usize = 7;
    for_each_seed(6, |dice| {
        let folder = Folder::with("sub/empty", "");
        let mut respell =
            |_| (0..=FILES).for_each(|n| _ = folder.write(&format!("f{n}.mg"), spelling(dice, n)));
        respell(0);
        folder.write("script.input", "");
        let expected = play_slowly(&folder, FRAMES, |_| ()).exits(0).stdout;
        assert_eq!(expected.lines().collect::<BTreeSet<_>>().len(), FRAMES, "{expected}");

        folder.write(
            "script.input",
            String::from_iter((2..=FRAMES).map(|frame| format!("{frame} reload f0.mg\n"))),
        );
        let run = play_slowly(&folder, FRAMES, respell).exits(0).prints(&expected);
        assert_eq!(run.stderr.matches(": code only\n").count(), FRAMES - 1, "{}", run.stderr);
        assert!(run.stderr.contains("f1.mg"), "the other files were not edited in time: {}", run.stderr);
    });
}

#[test]
fn state_follows_the_file_and_not_its_name() {
    let version = |a: &str, b: &str| {
        let opens = format!("namespace a = open \"{a}.mg\"; namespace b = open \"{b}.mg\";");
        game(&opens, "a::n = 1; b::n = 2;", "a::n + b::n")
    };
    let versions = [version("x", "y"), version("y", "x"), version("z", "x")];
    let folder = folder(&versions, "2 reload v2.mg\n3 reload v3.mg\n3 end");
    for name in ["x.mg", "y.mg", "z.mg"].iter() {
        folder.write(name, "int n;");
    }
    run_in(&folder, &[]).exits(0).prints("12\n21\n01\n").says("added a::n; removed a::n");
}

#[test]
fn a_namespace_keeps_its_state_when_it_moves_into_a_file_and_back() {
    let [inline, opened] =
        ["{ int n; }", "= open \"a.mg\";"].map(|body| game(&format!("namespace a {body}"), "", "++a::n"));
    let folder = folder(&[&inline, &opened], "2 reload v2.mg\n3 reload v1.mg\n3 end");
    run_in(folder.write("a.mg", "int n;"), &[]).exits(0).prints("1\n2\n3\n");
    edit(&[&inline, &inline.replace("namespace a", "namespace b").replace("a::", "b::")]).prints("1\n1\n");
}

#[test]
fn so_does_a_file_that_is_renamed() {
    let version = |name: &str| {
        format!(
            "namespace a = open \"{name}\";
            object main {{ event step {{ std::print::s(++a::n + std::str::repeat(\" \", 200000)); }} }}"
        )
    };
    let folder = Folder::with("f0.mg", version("old.mg"));
    folder.write("old.mg", "int n;").write("script.input", "2 reload f0.mg");
    let rename = |frame| {
        if frame == 1 {
            std::fs::rename(folder.path("old.mg"), folder.path("new.mg")).unwrap();
            folder.write("f0.mg", version("new.mg"));
        }
    };
    play_slowly(&folder, 2, rename).exits(0).prints("1\n2\n");
}
