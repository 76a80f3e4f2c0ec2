//! Both sides of each limit of the language, with the process capped in time and memory.
#![cfg(unix)]

use std::process::Command;

use crate::support::{Folder, MGJIT, Run};

const NESTING: usize = 256;
const TERMS: usize = 10_000;

/// Going past a cap ends the process with a signal, which fails the test.
fn capped(source: &str, arguments: &[&str]) -> Run {
    let folder = Folder::with("game.mg", source);
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -t 120 && ulimit -d 2000000 && exec "$@""#, "sh", MGJIT]);
    Run::of(shell.args(arguments).arg("game.mg").current_dir(folder.path("")).env("NO_COLOR", "1"))
}

fn check(source: &str) -> Run {
    capped(source, &["check"])
}

fn play(source: &str) -> Run {
    capped(source, &["--headless", "--frames", "1", "--max-memory", "900", "--timeout", "600"])
}

/// `one` is 1, though the compiler cannot know it.
fn program(items: &str, statements: &str) -> String {
    format!(
        "using std::print;\n{items}\nobject main {{ event create {{\n\
         int one = 1 + std::math::irandom(1);\n{statements}\n}} }}\n"
    )
}

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| line(n) + "\n").collect()
}

#[test]
fn a_source_file_may_have_16_mib() {
    let code = program("", "i(one);") + "//";
    let padded = |bytes: usize| code.clone() + &"x".repeat(bytes - code.len());
    play(&padded(16 << 20)).exits(0).prints("1\n");
    check(&padded((16 << 20) + 1)).exits(2).says("16 MiB");
}

#[test]
fn nesting_may_go_256_deep() {
    let wrap = |open: &str, inside: &str, close: &str, n: usize| open.repeat(n) + inside + &close.repeat(n);
    let value = |text: String| program("int same(int n) { return n; }", &format!("int x = {text}; i(x);"));
    // Each is a program that prints 1, given its depth. The braces of `main` and of its event are two levels.
    let kinds: [(&str, &dyn Fn(usize) -> String); 15] = [
        ("parentheses", &|n| value(wrap("(", "one", ")", n - 2))),
        ("calls", &|n| value(wrap("same(", "one", ")", n - 2))),
        ("indexes", &|n| {
            program("int a[] = [0, 1];", &format!("int x = {}; i(x);", wrap("a[", "one", "]", n - 2)))
        }),
        ("array literals", &|n| value(wrap("[", "one", "]", n - 2) + &"[0]".repeat(n - 2))),
        ("prefixes", &|n| value("- ".repeat(n) + "one")),
        ("assignments", &|n| value("one = ".repeat(n) + "one")),
        ("conditionals", &|n| value("one == 0 ? 0 : ".repeat(n) + "one")),
        ("logic", &|n| value(wrap("(one == 0 || one == 1 && ", "true", ")", n - 2) + " ? 1 : 0")),
        ("blocks", &|n| program("", &(wrap("{", "one *= 1;", "}", n - 2) + "i(one);"))),
        ("ifs", &|n| program("", &("if (one == 1) ".repeat(n) + "i(one);"))),
        ("loops", &|n| program("", &("for (int k = 0; k < one; k++) ".repeat(n) + "i(one);"))),
        ("dimensions", &|n| {
            program(&format!("int a{};", "[1]".repeat(n)), &format!("i(++a{});", "[0]".repeat(n)))
        }),
        ("lists", &|n| program(&format!("{} a;", wrap("list<", "int", ">", n)), "a.add([]); i(a.length);")),
        ("namespaces", &|n| {
            program(&wrap("namespace a {", "int x = 1;", "}", n), &format!("i({}x);", "a::".repeat(n)))
        }),
        ("ancestors", &|n| {
            let heirs = numbered(n - 1, |k| format!("object T{} : T{k} {{ }}", k + 1));
            program(&format!("object T0 {{ int x = 1; }}\n{heirs}"), &format!("i(create T{}.x);", n - 1))
        }),
    ];
    for (kind, source) in kinds {
        println!("{kind}");
        play(&source(NESTING)).exits(0).prints("1\n");
        check(&source(NESTING + 1)).exits(1).says("256");
        if kind != "ancestors" {
            check(&source(TERMS)).exits(1).says("nested more than 256");
        }
    }
}

#[test]
fn long_flat_runs_are_not_nesting() {
    let terms = |term: &str, operator: &str| vec![term; TERMS].join(operator);
    let arms = numbered(TERMS, |n| format!("if (last == {n}) i({n}); else"));
    for (statements, printed) in [
        (format!("i({});", terms("one", " + ")), "10000\n"),
        (format!("i((\"\" + {}).length);", terms("one", " + ")), "10000\n"),
        (format!("b({});", terms("one == 1", " && ")), "true\n"),
        (format!("int a[] = [{}]; i(a.length * a[9998 + one]);", terms("one", ", ")), "10000\n"),
        (format!("int last = 9998 + one; {arms} i(-1);"), "9999\n"),
    ] {
        play(&program("", &statements)).exits(0).prints(printed);
    }
}

#[test]
fn a_chain_of_definitions_is_refused_before_it_exhausts_the_stack() {
    let chain = |links: usize| {
        let constants = numbered(links, |n| format!("const int C{n} = C{} + 1;", n + 1));
        program(&format!("{constants}const int C{links} = 0;"), "i(C0);")
    };
    play(&chain(NESTING)).exits(0).prints("256\n");
    check(&chain(TERMS)).exits(1).says("too long a chain");
}

#[test]
fn one_value_may_take_256_mib() {
    let ints = 64 << 20;
    let fill = format!("a[{}] = one; i(a[{0}]);", ints - 1);
    play(&program(&format!("int a[{ints}];"), &fill)).exits(0).prints("1\n");
    play(&program("", &format!("int a[{ints}]; {fill}"))).exits(0).prints("1\n");
    for too_big in [
        format!("int a[{}];", ints + 1),
        "float a[65536][65536][65536];".to_owned(),
        format!("object Big {{ int a[{ints}]; int b; }}"),
    ] {
        check(&program(&too_big, "")).exits(1).says("one value may take 256");
    }

    let doubled = "string text = \"x\"; for (int k = 0; k < 28; k++) text += text; i(text.length);";
    play(&program("", &format!("{doubled} text += one;")))
        .exits(3)
        .prints("268435456\n")
        .says("more than 256 MiB");
    let filled =
        "list<bool[1048576]> xs; bool row[1048576]; while (xs.length < 256) xs.add(row); i(xs.length);";
    play(&program("", &format!("{filled} xs.add(row);"))).exits(3).prints("256\n").says("more than 256 MiB");
}

#[test]
fn values_that_together_pass_the_memory_limit_are_a_run_time_error() {
    let arrays = numbered(40, |n| format!("int a{n}[67108864];"));
    let uses = numbered(40, |n| format!("a{n}[one] = one; i(a{n}[2 * one]);"));
    play(&program(&arrays, &uses)).exits(3).says("memory");
    play(&program("object Big { int a[1000000]; }", "while (true) create Big;"))
        .exits(3)
        .says("out of memory");
}

#[test]
fn calls_may_go_10_000_deep() {
    for local in ["int a[1];", "int a[1000];", "int a[5000];", "string a[1000];"] {
        let function = format!(
            "int down(int n, int at) {{ {local} a[at] += n; if (n == 0) return 0; \
             int below = down(n - 1, at); return (\"\" + a[at] == \"\" + n ? 1 : 0) + below; }}"
        );
        play(&program(&function, "i(down(10000, one - 1));")).exits(0).prints("10000\n");
        play(&program(&function, "i(down(-1, one - 1));")).exits(3).says("down at game.mg:2");
    }
}

#[test]
fn many_usings_follow_the_same_rules_as_few() {
    let usings = numbered(100, |n| format!("namespace n{n} {{ int v = {n}; int own{n} = 1; }} using n{n};"));
    let source =
        program(&format!("using std::math;\n{usings}"), "i(v + own0); f(sqrt(4) + lerp(0, 2, 0.5));");
    play(&source).exits(0).prints("100\n3.000000\n");
}

/// If any of these took quadratic time or memory, it would meet a cap.
#[test]
fn checking_keeps_in_proportion() {
    const COUNT: usize = 20_000;
    let many = |line: &dyn Fn(usize) -> String| numbered(COUNT, line);
    let table =
        format!("const int TABLE[] = [{}]; void take(list<float> xs) {{ }}", many(&|n| format!("{n},")));
    let text = format!("const string TEXT = \"{}\";", "x".repeat(50 * COUNT));
    for (items, statements) in [
        (many(&|n| format!("namespace n{n} {{ int v{n}; }} using n{n};")), many(&|n| format!("v{n} = 1;"))),
        (table, many(&|_| "take(TABLE);".to_owned())),
        (text, many(&|_| "one = TEXT.length; s(TEXT);".to_owned())),
        (format!("object Clock {{ {} }}", many(&|n| format!("event every({n}.5) {{ }}"))), String::new()),
    ] {
        check(&program(&items, &statements)).exits(0);
    }
    check(&program("", &many(&|n| format!("missing{n} = 1;")))).exits(1).says("and 19900 more");
}

#[test]
fn garbage_is_freed() {
    // These frames make several times as much as the limit lets the game keep.
    let source = "object main { list<string> kept; event step {
        kept = [];
        for (int k = 0; k < 1000; k++) kept.add(\"a string made in this frame: \" + k);
    } }";
    capped(source, &["--headless", "--frames", "400", "--max-memory", "4"]).exits(0);
    let leak = source.replace("kept = [];", "");
    capped(&leak, &["--headless", "--frames", "400", "--max-memory", "4"]).exits(3).says("out of memory");
}
