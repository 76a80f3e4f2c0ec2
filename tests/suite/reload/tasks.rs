//! What an edit does to calls that are waiting.

use super::{notices, run, scene};
use crate::support::Run;

/// Only the first version has the start. All the others arrive before frame 3, and the run ends after frame 12.
#[track_caller]
fn edited(declarations: &[impl AsRef<str>], start: &str) -> Run {
    let starts = std::iter::once(start).chain(std::iter::repeat(""));
    let versions =
        Vec::from_iter(declarations.iter().zip(starts).map(|(each, start)| scene(each.as_ref(), start)));
    let reloads = String::from_iter((2..=versions.len()).map(|number| format!("3 reload v{number}.mg;")));
    let run = run(&versions, &format!("{reloads} 12 end")).exits(0);
    assert_eq!(notices(&run).len(), versions.len() - 1, "{}", run.stderr);
    Run { stdout: Vec::from_iter(run.stdout.lines()).join(" "), ..run }
}

/// Versions of the body of `f`, which is started with 7.
#[track_caller]
fn bodies(bodies: &[&str]) -> Run {
    edited(
        &Vec::from_iter(bodies.iter().map(|body| format!("{HELPERS} void f(int k) {{ {body} }}"))),
        "start f(7);",
    )
}

const HELPERS: &str = r#"
    struct S { int n; string s; int twice() { return 2 * n; } } enum E { A, B } object T { int n; }
    list<int> xs = [1, 2, 3]; map<int, int> m = [1: 10, 2: 20]; int a[3]; vec2 at; int g;
    int id(int n) { return n; } S make() { return S(1, "s"); } T t = one(); T one() { return create T; }
    int ask(int n) { wait_frames(4); return n; }"#;

#[track_caller]
fn goes_on(run: Run, printed: &str) {
    let run = run.prints(printed);
    assert!(!run.stderr.contains("start again") && !run.stderr.contains("ended"), "{}", run.stderr);
}

#[track_caller]
fn starts_again(run: Run, name: &str, printed: &str) {
    run.prints(printed).says(&format!("waiting calls of {name} start again"));
}

#[track_caller]
fn ends(run: Run, name: &str, printed: &str) {
    run.prints(printed).says(&format!("ended the tasks that waited in {name}"));
}

#[test]
fn a_task_goes_on_from_its_wait_under_the_new_code() {
    let body =
        |word| format!(r#"log("top"); wait_frames(1); int n = k++; wait_frames(3); log("{word}" + n + k);"#);
    goes_on(bodies(&[&body("old"), &body("new")]), "0:top 4:new78");
}

#[test]
fn a_task_keeps_the_time_that_it_had_left() {
    for waits in
        [["wait_frames(6)", "wait_frames(2)"], ["wait(0.1)", "wait(9)"], ["wait(0.1)", "wait_frames(1)"]]
    {
        let [old, new] = waits.map(|wait| format!(r#"{wait}; log("done");"#));
        goes_on(bodies(&[&old, &new]), "6:done");
    }
}

#[test]
fn wait_until_tests_the_new_condition() {
    let body = |frame| {
        format!(r#"log("top"); wait_until(std::time::frame() >= {frame} && id(k) > 0); log("done");"#)
    };
    goes_on(bodies(&[&body(100), &body(5)]), "0:top 5:done");
}

#[test]
fn a_wait_may_become_a_wait_until() {
    goes_on(
        bodies(&[
            r#"log("top"); wait_frames(4); log("old");"#,
            r#"log("top"); wait_until(std::time::frame() >= 6); log("new");"#,
        ]),
        "0:top 6:new",
    );
}

/// None of these waits, or declares a local that outlasts it.
const STATEMENTS: &[&str] = &[
    "g = id(k) + id(2);",
    "at += vec2(k, 2).normalized() * 3 - at.rotated(1);",
    r#"{ string s = "a" + k + at + xs; g = s.length; }"#,
    "for (int j = 0; j < 3; j++) g += j;",
    "foreach (int x in xs) g += x;",
    "foreach (int x in a) g += x;",
    "foreach (int key, int value in m) g += value;",
    "foreach (T each) each.n++;",
    "switch (k) { case 7: g = 1; default: g = 2; }",
    "if (k > 0 and make().twice() > 1) { S s = make(); g = s.n; }",
    "xs.sort((p, q) => p < q + k);",
    "m[k] += make().n; t.n = k > 0 ? xs[0] : a[1];",
    "delete create T;",
    "start ask(1);",
];

#[test]
fn statements_may_come_and_go_around_the_wait() {
    let shapes = [
        (r#"log("top"); int n = 5; @ wait_frames(4); @ log("" + n + k);"#, "0:top 4:57"),
        (r#"@ for (int i = 0; i < 2; i++) { @ wait_frames(4); @ log("" + i); } @"#, "4:0 8:1"),
        (r#"@ foreach (int i in [0, 1]) { @ int n = ask(i); @ log("" + n); } @"#, "4:0 8:1"),
    ];
    for (shape, printed) in shapes {
        for statement in STATEMENTS {
            let [plain, busy] = ["", statement].map(|each| shape.replace('@', each));
            for pair in [[&*plain, &*busy], [&*busy, &*plain]] {
                let run = bodies(&pair);
                assert!(run.stdout == printed && !run.stderr.contains("start again"), "{pair:#?}\n{run:#?}");
            }
        }
    }
}

#[test]
fn the_wait_may_move_into_another_statement() {
    for new in [
        r#"if (k < 0) { wait_frames(4); log("new"); }"#,
        r#"if (k > 0) { } else { wait_frames(4); log("new"); }"#,
        r#"while (k > 0) { wait_frames(4); log("new"); k = 0; }"#,
        r#"switch (k) { case 1: log("one"); default: wait_frames(4); log("new"); }"#,
    ] {
        goes_on(bodies(&[r#"wait_frames(4); log("old");"#, new]), "4:new");
    }
}

#[test]
fn locals_are_matched_by_name() {
    goes_on(
        bodies(&[
            r#"int p = 1; int q = 2; wait_frames(4); log("");"#,
            r#"int q = 8; int p = 9; wait_frames(4); log("" + p + q);"#,
        ]),
        "4:12",
    );
}

#[test]
fn locals_after_the_wait_or_at_another_wait_do_not_matter() {
    goes_on(
        bodies(&[
            r#"{ int early = 1; wait_frames(1); } wait_frames(3); wait_frames(1); log("old");"#,
            r#"{ string other; wait_frames(1); }
            wait_frames(3); int late = 2; wait_frames(1); log("new" + late);"#,
        ]),
        "5:new2",
    );
}

#[test]
fn locals_of_one_name_stay_apart() {
    let body = r#"int n = 1; { int n = 2; wait_frames(4); log("" + n); } log("" + n);"#;
    goes_on(bodies(&[body, body]), "4:2 4:1");
}

#[test]
fn locals_of_every_kind_are_carried() {
    let body = r#"float x = 0.5; bool b = true; char c = 'c'; string s = "s" + k; vec2 v = vec2(1, 2);
    E e = E::B;
        int big[40]; big[39] = 9; list<int> l = xs; var d = m; T o = t; S r = make(); fn() -> int h = () => k;
        wait_frames(4); l[0] = 5; d[1] = 6; o.n = 7;
        log("" + x + b + c + s + v + e + big[39] + xs[0] + m[1] + t.n + r + h());"#;
    goes_on(bodies(&[body; 3]), "4:0.5truecs7vec2(1.0, 2.0)B9567S(1, s)7");
}

#[test]
fn a_local_converts_between_int_and_float() {
    let body = |ty| format!(r#"{ty} n = 3; n++; wait_frames(4); log("" + n);"#);
    goes_on(bodies(&[&body("int"), &body("float")]), "4:4.0");
}

#[test]
fn another_number_of_waits_starts_the_call_again_in_the_next_frame() {
    let (one, two) =
        (r#"log("one"); wait_frames(9);"#, r#"log("two"); wait_frames(4); wait_frames(1); log("end");"#);
    starts_again(bodies(&[one, two]), "f", "0:one 3:two 8:end");
    starts_again(bodies(&[two, one]), "f", "0:two 3:one");
}

#[test]
fn other_locals_at_the_wait_start_the_call_again() {
    for locals in ["", "int n; int more;", "int renamed;", "string n;"] {
        let body = |locals| format!(r#"log("top"); {locals} wait_frames(4); log("end");"#);
        starts_again(bodies(&[&body("int n;"), &body(locals)]), "f", "0:top 3:top 7:end");
    }
}

#[test]
fn a_call_starts_again_with_the_arguments_that_it_was_given() {
    let version = |locals: &str| {
        format!(
            r#"struct S {{ int n; }} void f(int k, string s, S r, vec2 v, int a[2], list<int> l) {{
                log("" + k + s + r + v.x + a + l); k++; s += "!"; r.n++; v.x++; a[0]++; l = [9]; {locals}
                wait_frames(4); }}"#
        )
    };
    let run = edited(&["", "int n;"].map(version), r#"start f(1, "s", S(2), vec2(3, 0), [4, 5], [6]);"#);
    starts_again(run, "f", "0:1sS(2)3.0[4, 5][6] 3:1sS(2)3.0[4, 5][6]");
}

#[test]
fn a_function_that_stops_waiting_runs_again_to_its_end() {
    starts_again(bodies(&[r#"wait_frames(9); log("old");"#, r#"log("new" + k);"#]), "f", "3:new7");
}

/// `f` is started, and whether its task is alive is logged in frame 5.
#[track_caller]
fn watched(functions: &[&str]) -> Run {
    let watch = r#"void watch(object task) { wait_frames(5); log("" + std::game::obj_alive(task)); }"#;
    edited(&Vec::from_iter(functions.iter().map(|f| format!("{f} {watch}"))), "start watch(start f(7));")
}

const WAITER: &str = r#"void f(int k) { wait_frames(8); log("end"); }"#;

#[test]
fn a_task_is_the_same_object_whether_it_goes_on_or_starts_again() {
    goes_on(watched(&[WAITER, WAITER]), "5:true 8:end");
    starts_again(watched(&[WAITER, &WAITER.replace('{', "{ int n;")]), "f", "5:true 11:end");
}

#[test]
fn a_task_ends_if_its_function_is_gone() {
    ends(watched(&[WAITER, ""]), "f", "5:false");
    ends(watched(&[WAITER, &WAITER.replace("f(", "renamed(")]), "f", "5:false");
}

#[test]
fn a_task_ends_if_its_functions_parameters_differ() {
    for parameters in ["", "int k, int more", "int k, int more = 1", "string k", "float k"] {
        ends(watched(&[WAITER, &WAITER.replace("int k", parameters)]), "f", "5:false");
    }
}

#[test]
fn a_renamed_parameter_starts_the_call_again() {
    starts_again(watched(&[WAITER, r#"void f(int j) { log("" + j); wait_frames(99); }"#]), "f", "3:7 5:true");
}

#[test]
fn a_task_ends_with_a_notice_when_nothing_waits_any_more() {
    ends(edited(&[WAITER, ""], "start f(7);"), "f", "");
}

#[test]
fn a_reference_to_a_task_is_dead_when_nothing_waits_any_more() {
    let watcher = r#"object task; object W { event step {
    if (std::time::frame() % 6 == 1) log("" + std::game::obj_alive(task)); } }"#;
    edited(&[&format!("{watcher} {WAITER}"), watcher], "create W; task = start f(7);")
        .prints("1:true 7:false");
}

#[test]
fn a_game_may_gain_its_first_wait() {
    let types =
        ["object T {}", r#"object T { void f() { wait_frames(2); log("f"); } event reload { start f(); } }"#];
    edited(&types, "create T;").prints("4:f");
}

#[test]
fn only_the_tasks_at_a_changed_wait_start_again() {
    let version = |local: &str| {
        format!(
            r#"void f(int k) {{ log("top" + k); if (k == 1) {{ {local}
            wait_frames(4); }} else wait_frames(4); log("end" + k); }}"#
        )
    };
    starts_again(
        edited(&["", "int n;"].map(version), "start f(1); start f(2);"),
        "f",
        "0:top1 0:top2 3:top1 4:end2 7:end1",
    );
}

#[test]
fn a_function_that_no_task_is_in_has_no_notice() {
    let version = |body| format!("void f() {{ wait_frames(1); {body} }} void g() {{ wait_frames(9); }}");
    goes_on(edited(&["", "wait_frames(1);"].map(version), "start f(); start g();"), "");
}

/// Each version has `outer`'s locals, and the whole of `inner`.
#[track_caller]
fn nested(versions: &[(&str, &str)]) -> Run {
    let version = |(locals, inner): &(&str, &str)| {
        format!(
            r#"{inner} void outer(int k) {{ log("outer"); {locals} var got = inner(k + 1);
            log("got" + got); }}"#
        )
    };
    edited(&Vec::from_iter(versions.iter().map(version)), "start outer(1);")
}

const INNER: &str = r#"int inner(int n) { log("inner"); wait_frames(4); return n; }"#;

#[test]
fn nested_calls_all_go_on() {
    goes_on(nested(&[("", INNER), ("", &INNER.replace("return n", "return -n"))]), "0:outer 0:inner 4:got-2");
}

#[test]
fn an_inner_call_starts_again_alone_and_gives_its_result() {
    starts_again(
        nested(&[("", INNER), ("", &INNER.replace('{', "{ int more;"))]),
        "inner",
        "0:outer 0:inner 3:inner 7:got2",
    );
}

#[test]
fn an_outer_call_that_starts_again_drops_the_inner() {
    let printed = "0:outer 0:inner 3:outer 3:inner 7:got2";
    starts_again(nested(&[("", INNER), ("int more;", INNER)]), "outer", printed);
    starts_again(nested(&[("", INNER), ("int more;", &INNER.replace('{', "{ int more;"))]), "outer", printed);
}

#[test]
fn a_caller_starts_again_if_the_inner_call_stops_waiting() {
    starts_again(
        nested(&[("", INNER), ("", "int inner(int n) { return 5; }")]),
        "outer",
        "0:outer 0:inner 3:outer 3:got5",
    );
}

#[test]
fn a_caller_starts_again_if_it_awaits_another_type() {
    let inner = r#"string inner(int n) { wait_frames(4); return "s" + n; }"#;
    starts_again(nested(&[("", INNER), ("", inner)]), "outer", "0:outer 0:inner 3:outer 7:gots2");
}

#[test]
fn the_whole_task_ends_if_an_inner_calls_parameters_differ() {
    ends(
        nested(&[("", INNER), ("", &INNER.replace("int n", "int n, int more = 0"))]),
        "inner",
        "0:outer 0:inner",
    );
}

#[test]
fn an_inner_call_may_give_a_struct_that_changes() {
    let inner = |fields| {
        format!("struct S {{ {fields} }} S inner(int n) {{ S s; s.n = n; wait_frames(4); return s; }}")
    };
    goes_on(
        nested(&[("", &inner("int n;")), ("", &inner("int pad[9]; int n;"))]),
        "0:outer 4:gotS([0, 0, 0, 0, 0, 0, 0, 0, 0], 2)",
    );
}

#[test]
fn a_call_that_is_waiting_finishes_though_its_caller_now_calls_another() {
    let version = |name| {
        format!(
            r#"int p() {{ wait_frames(4); return 1; }} int q() {{ wait_frames(4); return 2; }}
            void f() {{ while (true) {{ int n = {name}(); log("" + n); }} }}"#
        )
    };
    goes_on(edited(&["p", "q"].map(version), "start f();"), "4:1 8:2 12:2");
}

#[test]
fn a_wait_that_becomes_a_call_starts_again() {
    let (plain, call) = (r#"log("top"); wait_frames(4); log("end");"#, r#"log("top"); ask(1); log("end");"#);
    starts_again(bodies(&[plain, call]), "f", "0:top 3:top 7:end");
    starts_again(bodies(&[call, plain]), "f", "0:top 3:top 7:end");
}

#[test]
fn a_deep_recursion_goes_on() {
    let version = |step| {
        format!(
            r#"int down(int n) {{ if (n == 0) {{ wait_frames(4); return 0; }} return down(n - 1) + {step}; }}
            void f() {{ log("" + down(300)); }}"#
        )
    };
    goes_on(edited(&[1, 2].map(version), "start f();"), "4:600");
}

#[test]
fn a_wait_in_the_middle_of_an_expression_keeps_what_came_before_it() {
    for (statement, printed) in [
        (r#"log("" + (id(k) * 100 + ask(1)));"#, "4:701"),
        (r#"log("a" + k + ask(1) + ask(2));"#, "8:a712"),
        (r#"log("" + S(id(k), "" + ask(1)));"#, "4:S(7, 1)"),
        (r#"log("" + [make(), S(ask(2))]);"#, "4:[S(1, s), S(2, )]"),
        (r#"log("" + (vec2(k, 1) * ask(2)));"#, "4:vec2(14.0, 2.0)"),
        (r#"xs[id(1)] += ask(5); log("" + xs);"#, "4:[1, 7, 3]"),
        (r#"m[id(k)] = ask(5); log("" + m);"#, "4:[1: 10, 2: 20, 7: 5]"),
        (r#"t.n = ask(5); log("" + t.n);"#, "4:5"),
        (r#"xs.add(ask(5)); log("" + xs);"#, "4:[1, 2, 3, 5]"),
        (r#"if (k > 0 and ask(1) == 1) log("yes");"#, "4:yes"),
    ] {
        goes_on(bodies(&[statement, &format!("g = id(1); {statement} g++;")]), printed);
    }
}

#[test]
fn an_enum_in_the_middle_of_an_expression_keeps_its_name() {
    let version = |values| {
        format!(
            r#"enum E {{ {values} }} E e = E::B; map<E, int> m; E now() {{ return e; }}
            int ask() {{ wait_frames(4); return 1; }}
            E later() {{ wait_frames(4); return E::B; }} void show(E e, int n) {{ log("" + e); }}
            void f() {{ show(now(), ask()); }} void g() {{ m[now()] = ask(); log("" + m); }}
            void h() {{ log("" + (now() == later())); }} void i() {{ show(E::B, ask()); }}"#
        )
    };
    goes_on(
        edited(&["A, B", "B, C, A"].map(version), "start f(); start g(); start h(); start i();"),
        "4:B 4:[B: 1] 4:true 4:B",
    );
}

#[test]
fn a_value_from_before_the_wait_is_never_used_for_something_else() {
    let run = bodies(&[r#"log("" + (id(1000) + ask(1)));"#, r#"a[id(2)] = ask(1); log("" + a);"#]);
    starts_again(run, "f", "7:[0, 0, 1]");
}

#[test]
fn a_foreach_goes_on_where_it_was() {
    for (head, printed) in [
        ("int x in xs", "2:1 4:2 6:3"),
        ("int x in [4, 5, id(6)]", "2:4 4:5 6:6"),
        ("int x in a", "2:0 4:0 6:0"),
        ("int key, int x in m", "2:10 4:20"),
        ("int x in m.keys()", "2:1 4:2"),
    ] {
        let body = format!(r#"foreach ({head}) {{ wait_frames(2); log("" + x); }}"#);
        goes_on(bodies(&[&body, &body, &body]), printed);
    }
}

#[test]
fn a_foreach_over_an_array_that_shrinks_stops_at_its_new_end() {
    let version = |size| {
        format!(
            r#"int a[{size}]; int after = 99; void fill() {{ for (int i = 0; i < a.length; i++) a[i] = i; }}
            void f() {{ foreach (int x in a) {{ log("" + x); wait_frames(1); }} log("end"); }}"#
        )
    };
    for size in [1, 3] {
        goes_on(edited(&[6, size].map(version), "fill(); start f();"), "0:0 1:1 2:2 3:end");
    }
    goes_on(edited(&[4, 5].map(version), "fill(); start f();"), "0:0 1:1 2:2 3:3 4:0 5:end");
}

#[test]
fn an_index_from_before_the_wait_is_checked_against_the_new_array() {
    let version = |size| {
        let f = "int at = 5; int ask() { wait_frames(4); return 1; }
        void f() { a[at] = ask(); log(\"\" + after); }";
        scene(&format!("int a[{size}]; int after[9]; {f}"), "start f();")
    };
    run(&[6, 2].map(version), "3 reload v2.mg; 6 end").exits(3).prints("").says("index");
}

#[test]
fn a_foreach_over_a_list_sees_it_converted_or_shortened() {
    let version = |ty, reload| {
        format!(
            r#"list<{ty}> xs = [1, 2, 3, 4]; object T {{ event reload {{ {reload} }} }}
            void f() {{ foreach (var x in xs) {{ wait_frames(2); log("" + x); }} log("end"); }}"#
        )
    };
    let start = "create T; start f();";
    goes_on(edited(&[version("int", ""), version("float", "")], start), "2:1 4:2.0 6:3.0 8:4.0 8:end");
    goes_on(edited(&[version("int", ""), version("int", "xs.clear();")], start), "2:1 4:2 4:end");
}

#[test]
fn a_foreach_over_a_map_keeps_its_place_when_entries_go() {
    let version = |values| {
        format!(
            r#"enum E {{ {values} }} map<E, int> m;
            void fill() {{ foreach (E e in E::all()) m[e] = e as int; m.remove(E::Z); }}
            void f() {{ foreach (E e, int n in m) {{ log("" + e + n); wait_frames(1); }} m[E::Z] = 9; }}"#
        )
    };
    let run = edited(&["A, Z, B, C, D, F", "A, F, C, Z"].map(version), "fill(); start f();");
    goes_on(run, "0:A0 1:B2 2:C3 3:F5");
}

/// A task visits an `A`, two `B`s and two more `A`s, and stands at the second `B` when the edit comes.
#[track_caller]
fn visit(types: &str) -> Run {
    let version = |types| {
        format!(
            r#"object A {{ int n; event create(int m) {{ n = m; }} }} {types}
            void f() {{ foreach (A each) {{ log("" + each.n); wait_frames(1); }} log("end"); }}"#
        )
    };
    edited(
        &["object B : A {}", types].map(version),
        "create A(1); create B(2); create B(3); create A(4); create B(5); start f();",
    )
}

#[test]
fn a_foreach_over_objects_keeps_its_place() {
    goes_on(visit("object New : A {} object B : A { int more; }"), "0:1 1:2 2:3 3:4 4:5 5:end");
}

#[test]
fn a_foreach_over_objects_goes_on_when_the_one_that_it_is_at_leaves() {
    goes_on(visit(""), "0:1 1:2 2:3 3:4 4:end");
    goes_on(visit("object B {}"), "0:1 1:2 2:3 3:4 4:end");
}

#[test]
fn a_foreach_over_objects_goes_on_from_one_that_was_deleted() {
    let source = r#"object A { int n; event create(int m) { n = m; } }
        void f() { foreach (A each) { log("" + each.n); if (each.n == 2) delete each; wait_frames(2); } }"#;
    goes_on(edited(&[source; 3], "create A(1); create A(2); create A(3); start f();"), "0:1 2:2 4:3");
}

#[test]
fn a_local_of_a_removed_type_becomes_none_and_such_a_parameter_ends_the_task() {
    let version = |ty: &str| {
        format!(
            r#"object {ty} {{}} void f() {{ {ty} o = create {ty}; wait_frames(4); log("" + (o == none)); }}
            void g({ty} o) {{ wait_frames(4); log("g"); }}"#
        )
    };
    ends(edited(&["A", "B"].map(version), "start f(); start g(none);"), "g", "4:true");
}

#[test]
fn a_create_event_that_waits_goes_on_or_starts_again() {
    let version = |locals, word| {
        format!(
            r#"object T {{ int n = 1; event create(int k) {{ log("top" + n++ + k); {locals}
            wait_frames(4); log("{word}"); }} }}"#
        )
    };
    goes_on(edited(&[version("", "old"), version("", "new")], "create T(7);"), "0:top17 4:new");
    starts_again(
        edited(&[version("", "old"), version("int more;", "new")], "create T(7);"),
        "T.create",
        "0:top17 3:top27 7:new",
    );
}

#[test]
fn a_create_event_that_stops_waiting_runs_again() {
    let version = |body| format!("object T {{ event create {{ {body} }} }}");
    starts_again(
        edited(&["wait_frames(9);", r#"log("new");"#].map(version), "create T;"),
        "T.create",
        "3:new",
    );
}

#[test]
fn key_and_every_events_that_wait_are_told_apart_when_others_are_added() {
    let events = |word| {
        format!(
            r#"event key(std::key::A) {{ wait_frames(6); log("{word} A"); }}
            event every(100) {{ wait_frames(2); log("{word} 100"); }}"#
        )
    };
    let others = r#"event key(std::key::B) { wait_frames(1); log("B"); }
    event every(9000) { wait_frames(1); log("9000"); }"#;
    let versions = [events("old"), format!("{others} {}", events("new"))]
        .map(|events| scene(&format!("object T {{ {events} }}"), "create T;"));
    goes_on(run(&versions, "3 press A; 7 reload v2.mg; 10 end").exits(0), "8:new 100\n9:new A\n");
}

#[test]
fn key_and_every_events_start_again_or_end() {
    for event in ["key(std::key::A)", "every(100)"] {
        let version =
            |locals| format!(r#"event {event} {{ log("top"); {locals} wait_frames(2); log("end"); }}"#);
        let after = |events: String| {
            let versions =
                [version(""), events].map(|events| scene(&format!("object T {{ {events} }}"), "create T;"));
            run(&versions, "6 press A; 7 reload v2.mg; 10 end").exits(0)
        };
        after(version("int n;")).prints("6:top\n7:top\n9:end\n").says("start again");
        after(String::new()).prints("6:top\n").says("ended the tasks that waited in T.");
    }
}

const OWNER: &str = r#"object A { int n = 5; void f() { wait_frames(4); log("f" + n); } }"#;

#[test]
fn a_method_goes_on_with_its_objects_new_layout() {
    goes_on(
        edited(&[OWNER, &OWNER.replace("int n", "string pad; float n")], "A a = create A; start a.f();"),
        "4:f5.0",
    );
}

#[test]
fn a_task_ends_with_its_owners_type() {
    ends(
        edited(
            &[&format!("{OWNER} object B : A {{}}"), OWNER],
            "A b = create B; start b.f(); A a = create A; start a.f();",
        ),
        "A.f",
        "4:f5",
    );
    let starter = "object B { event create { start f(1); } }";
    ends(edited(&[&format!("{WAITER} {starter}"), WAITER], "create B;"), "f", "");
}

#[test]
fn a_task_ends_if_its_owner_no_longer_has_the_method() {
    let types = ["object B : A {}", "object B { string n; }"].map(|b| format!("{OWNER} {b}"));
    ends(edited(&types, "B b = create B; start b.f();"), "A.f", "");
}

#[test]
fn a_task_goes_on_when_its_owner_gets_a_parent() {
    let parent = format!("object P {{ float pad[3]; }} {}", OWNER.replace("object A", "object A : P"));
    goes_on(edited(&[OWNER, &parent], "A a = create A; start a.f();"), "4:f5");
}

#[test]
fn a_call_goes_on_in_the_method_that_it_began_in_though_that_is_now_overridden() {
    let overridden = format!(
        r#"{} object B : A {{ virtual void f() {{ wait_frames(1); log("B"); }} }}"#,
        OWNER.replace("void", "virtual void")
    );
    goes_on(
        edited(&[format!("{OWNER} object B : A {{}}"), overridden], "A a = create B; start a.f();"),
        "4:f5",
    );
}

#[test]
fn a_task_still_ends_with_its_owner_or_its_room_after_a_reload() {
    let version = |action| {
        format!(
            r#"{OWNER} A a; void loose() {{ wait_frames(4); log("loose"); }} object early = begin();
            object begin() {{ return start loose(); }}
            object W {{ event step {{ if (std::time::frame() == 3) {{ {action} }} }} }}"#
        )
    };
    let start = "create W; a = create A; start a.f();";
    goes_on(edited(&["", ""].map(version), start), "4:loose 4:f5");
    goes_on(edited(&["", "delete a;"].map(version), start), "4:loose");
    goes_on(edited(&["", "delete early;"].map(version), start), "4:f5");
    goes_on(edited(&["", "create std::game::room;"].map(version), start), "");
}

#[test]
fn tasks_keep_their_order_when_some_end_or_start_again() {
    let version = |middle: &str| {
        format!(
            r#"void f(int n) {{ while (true) {{ wait_frames(3); log("" + n); if (n > 0) return; }} }} {middle}"#
        )
    };
    let versions = ["void g() { wait_frames(9); } void h() { wait_frames(9); }", r#"void h() { log("h"); }"#]
        .map(version);
    let start = "start g(); start f(1); start g(); start g(); start h(); start f(2); start g();";
    ends(edited(&versions, start), "g", "3:1 3:h 3:2");
}

#[test]
fn a_call_starts_again_once_however_many_reloads_come_first() {
    let body = |word, locals| format!(r#"log("{word}" + k); {locals} wait_frames(4); log("end");"#);
    for last in ["", "int p;", "int q;"] {
        let run = bodies(&[&body("a", ""), &body("b", "int p;"), &body("c", last)]).prints("0:a7 3:c7 7:end");
        assert_eq!(run.stderr.matches("start again").count(), 1, "{}", run.stderr);
    }
}

#[test]
fn a_call_that_is_yet_to_start_again_ends_if_the_next_reload_removes_it() {
    ends(watched(&[WAITER, "void f(int k) { }", ""]), "f", "5:false");
}

#[test]
fn an_inner_call_that_is_yet_to_start_again_survives_the_next_reload() {
    let changed = INNER.replace('{', "{ int more;");
    starts_again(
        nested(&[("", INNER), ("", &changed), ("", &changed)]),
        "inner",
        "0:outer 0:inner 3:inner 7:got2",
    );
}

#[test]
fn a_reload_that_fails_leaves_every_task_as_it_was() {
    let version = |rest: &str| scene(&format!("int zero; {rest}"), "create T;");
    let old = format!("{WAITER} object T {{ event create {{ start f(1); }} }}");
    for faulty in [
        "object T { event reload { zero /= zero; } }",
        r#"void f(int k) { log("again"); } object T { int bad = 1 / zero; }"#,
        "void f(int k) { wait_frames(1); } object T { event step { f(1); } }",
    ] {
        let versions = [version(&old), version(faulty), version(&old.replace("end", "new"))];
        goes_on(run(&versions, "3 reload v2.mg; 12 end").exits(0), "8:end\n");
        goes_on(run(&versions, "3 reload v2.mg; 5 reload v3.mg; 12 end").exits(0), "8:new\n");
    }
}

#[test]
fn a_task_ends_if_the_object_of_an_inner_call_goes_with_its_type() {
    let outer = r#"void outer(A a) { a.f(); log("end"); }"#;
    let types = ["object B : A {}", ""].map(|b| format!("{OWNER} {b} {outer}"));
    ends(edited(&types, "start outer(create B);"), "A.f", "");
}

#[test]
fn a_create_event_goes_on_inside_its_parents() {
    let version = |locals: &str| {
        format!(
            r#"object P {{ event create(int n) {{ log("P" + n); {locals} wait_frames(4); }} }}
            object T : P {{ event create {{ log("T"); super(3); log("end"); }} }}"#
        )
    };
    goes_on(edited(&["", ""].map(version), "create T;"), "0:T 0:P3 4:end");
    starts_again(edited(&["", "int more;"].map(version), "create T;"), "P.create", "0:T 0:P3 3:P3 7:end");
}

#[test]
fn a_caller_is_never_handed_a_made_up_result() {
    let version = |p: &str, name: &str| {
        format!(
            r#"{p} int q() {{ wait_frames(4); return 2; }} void f() {{ int n = {name}(); log("" + n); }}"#
        )
    };
    let versions = [
        version("int p() { wait_frames(4); return 1; }", "p"),
        version(r#"string p() { wait_frames(4); return "s"; }"#, "q"),
    ];
    starts_again(edited(&versions, "start f();"), "f", "7:2");
}

#[test]
fn the_function_that_a_task_began_with_may_change_its_result() {
    let versions = [WAITER, r#"list<string> f(int k) { wait_frames(8); log("new"); return ["a"]; }"#];
    goes_on(watched(&versions), "5:true 8:new");
}

#[test]
fn a_local_array_keeps_the_overlap() {
    let body = |size| format!(r#"string l[{size}]; l[0] = "a" + k; wait_frames(4); log("" + l);"#);
    goes_on(bodies(&[&body(2), &body(3)]), "4:[a7, , ]");
    goes_on(bodies(&[&body(90), &body(1)]), "4:[a7]");
}

#[test]
fn a_wait_in_a_switch_on_an_enum_stays_in_its_case() {
    let version = |values| {
        format!(
            r#"enum E {{ {values} }} void f(E e) {{
                switch (e) {{ case A: wait_frames(4); log("a" + e); case B: wait_frames(5);
                log("b" + e); default: log("other"); }} }}"#
        )
    };
    goes_on(edited(&["A, B", "C, B, A"].map(version), "start f(E::A); start f(E::B);"), "4:aA 5:bB");
}

#[test]
fn a_call_that_starts_again_leaves_its_loop_over_objects() {
    let version = |locals: &str| {
        format!(
            r#"object A {{ int n; event create(int m) {{ n = m; }} }}
            void f() {{ {locals} foreach (A each) {{ log("" + each.n); if (each.n == 1) delete each;
            wait_frames(4); }} }}"#
        )
    };
    starts_again(
        edited(&["", "int more;"].map(version), "create A(1); create A(2); create A(3); start f();"),
        "f",
        "0:1 3:2 7:3",
    );
}

#[test]
fn a_loop_over_another_kind_of_thing_starts_the_call_again() {
    let body = |walked| format!(r#"foreach (int x in {walked}) {{ log("" + x); wait_frames(4); }}"#);
    starts_again(bodies(&[&body("xs"), &body("a")]), "f", "0:1 3:0 7:0 11:0");
}

#[test]
fn a_reload_before_the_first_frame_finds_the_tasks_of_start_up() {
    let versions = ["", "int n;"].map(|locals| {
        scene(&format!(r#"void f() {{ log("top"); {locals} wait_frames(2); log("end"); }}"#), "start f();")
    });
    starts_again(run(&versions, "1 reload v2.mg; 5 end").exits(0), "f", "0:top\n1:top\n3:end\n");
}

#[test]
fn event_reload_may_cancel_a_task_and_start_it_afresh() {
    let version = |locals: &str| {
        format!(
            r#"object T {{ object task; void f(int k) {{ log("top" + k); {locals}
            wait_frames(4); log("end" + k); }}
                event create {{ task = start f(1); }} event reload {{ delete task; task = start f(2); }} }}"#
        )
    };
    for locals in ["", "int n;"] {
        edited(&["", locals].map(version), "create T;").prints("0:top1 2:top2 6:end2");
    }
}

#[test]
fn a_kept_objects_task_outlasts_the_room_after_a_reload() {
    let source = format!(
        "{OWNER} object W {{ event step {{ if (std::time::frame() == 3) create std::game::room; }} }}"
    );
    goes_on(edited(&[&source; 2], "create W; A a = create A; std::game::keep(a); start a.f();"), "4:f5");
}
