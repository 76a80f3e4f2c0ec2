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
fn so_may_calls_of_functions_with_large_frames() {
    let strings =
        |lines| numbered(lines, |k| format!("if (n == -1 - {k}) s(\"a\" + n + \"b\" + n + \"c\" + n);"));
    let (set, sum) =
        (numbered(1200, |k| format!("float v{k} = a[0]++;")), numbered(1200, |k| format!("+ v{k}")));
    // The last is long enough to be compiled without the optimiser, which keeps every value on the stack.
    for (before, after) in [
        (strings(120), String::new()),
        (set, format!("+ (0 {sum} < 0 ? 1 : 0)")),
        (strings(1800), String::new()),
    ] {
        let function = format!(
            "int down(int n) {{ int a[1000]; a[n % 1000] = 1; {before} return n == 0 ? 0 : down(n - 1) + 1 {after}; }}"
        );
        play(&program(&function, "i(down(10000 * one));")).exits(0).prints("10000\n");
    }
}

/// The caps are far below what quadratic time or memory would take.
#[test]
fn long_chains_of_calls_compile_in_proportion() {
    let functions = numbered(TERMS, |n| format!("int f{n}(int n) {{ return f{}(n); }}", n + 1));
    play(&program(
        &format!("{functions} int f{TERMS}(int n) {{ return 1 / n; }}"),
        "i(f0(one)); f0(one - 1);",
    ))
    .exits(3)
    .prints("1\n")
    .says("f9999 at game.mg");
}

#[test]
fn binding_unbinding_and_keeping_take_linear_time() {
    let items = "object Source { int n; } int heard;
        object Listener { void on(int old, int now) { heard++; } }";
    let statements = "Source source = create Source; list<Listener> all;
        for (int k = 0; k < 100000; k++) { Listener each = create Listener; bind(source.n, each.on); source.n++; delete each; }
        for (int k = 0; k < 100000; k++) { all.add(create Listener); std::game::keep(all[k]); }
        foreach (Listener each in all) { bind(source.n, each.on); source.n++; unbind(source.n, each.on); }
        for (int twice = 0; twice < 2; twice++) foreach (Listener each in all) bind(source.n, each.on);
        std::game::keep(source); create std::game::room; source.n++; i(heard);";
    let folder = Folder::with("reload.input", "1 reload game.mg");
    let script = folder.path("reload.input");
    let source = program(items, statements);
    folder.write("game.mg", &source);
    capped(&source, &["--headless", "--frames", "1", "--input", script.to_str().unwrap()])
        .exits(0)
        .prints("300000\n")
        .says("reloaded");
}

#[test]
fn garbage_is_collected_before_the_game_gives_up() {
    let items = "object Big { int a[100000]; }
        list<int> big() { list<int> xs; while (xs.length < 500000) xs.add(1); return xs; }
        int local(int at) { int a[900000]; return ++a[at]; }";
    // Each needs most of the limit, after the same amount has just become garbage.
    for next in [
        "list<int> a = big(); list<int> b = big(); b[0] = a[0];",
        "list<int> xs; while (xs.length < 1000000) xs.insert(xs.length, 1);",
        "for (int k = 0; k < 8; k++) create Big;",
        "local(one);",
        "string text = std::str::repeat(\"ab\", 1900000);",
        "list<string> parts = std::str::split(std::str::repeat(\"a\", 120000), \"\");",
        "for (int k = 0; k < 50000; k++) std::gfx::rect(0, 0, 1, 1, 0);",
    ] {
        let statements =
            format!("{{ list<int> a = big(); list<int> b = big(); one = a[0] * b[0]; }} {next} i(one);");
        println!("{next}");
        capped(&program(items, &statements), &["--headless", "--frames", "1", "--max-memory", "5"])
            .exits(0)
            .prints("1\n");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_limit_on_address_space_costs_only_what_is_used_and_is_named() {
    let source = "object main { list<list<int>> all; int a[4000000];
        event step { if (std::time::frame() > 4) { all.add(a); if (all.length == 25) std::print::s(\"400 MB\"); } } }";
    let folder = Folder::with("game.mg", source);
    folder.write("s.input", "2 reload game.mg\n3 reload game.mg\n4 reload game.mg");
    let mut shell = Command::new("sh");
    shell.args([
        "-c",
        r#"ulimit -v 1600000 && exec "$@""#,
        "sh",
        MGJIT,
        "--headless",
        "game.mg",
        "--input",
        "s.input",
    ]);
    Run::of(shell.current_dir(folder.path("")))
        .exits(3)
        .prints("400 MB\n")
        .says("the system has no more to give it");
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

#[test]
fn a_flood_of_syntax_errors_is_answered_in_linear_time() {
    for (piece, says) in [
        ("list<", "nested"),
        ("list/**/<", "nested"),
        ("(", "nested"),
        ("/* ", "never ends"),
        ("\"\\", "never closed"),
        ("'\\", "never closed"),
        ("}", "too many"),
        ("@\n", "no meaning"),
        ("x = ;", "expected a value"),
        ("x = 1\n", "`;` is missing"),
    ] {
        check(&program("", &piece.repeat(4 * TERMS))).exits(1).says(says);
    }
}
