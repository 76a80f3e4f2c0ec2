//! What an edit does to functions that are values.

use super::{edit, game, notices, run};

/// Each version has the body of `arm`, which runs once, and prints what `f` gives.
fn armed(bodies: &[&str]) -> Vec<String> {
    let version = |body| format!("fn(int) -> int f; fn(int) -> int g; void arm(int k) {{ {body} }}");
    bodies.iter().map(|body| game(&version(body), "arm(7);", "f(1)")).collect()
}

const EMPTIED: &str = "values of a lambda in arm now do nothing";

#[test]
fn an_unchanged_lambda_runs_the_new_code_of_what_it_calls() {
    let version =
        |n| format!("fn() -> int f; int h() {{ return {n}; }} void arm(int k) {{ f = () => k + h(); }}");
    let run = edit(&[10, 20].map(|n| game(&version(n), "arm(7);", "f()"))).prints("17\n27\n");
    assert!(!run.stderr.contains("do nothing"), "{}", run.stderr);
}

#[test]
fn an_unchanged_lambda_is_found_among_new_ones() {
    edit(&armed(&[
        "f = (n) => n + k;",
        "g = (n) => n - k; f = (n) => n + k;",
        "f = (n)  =>  n+k; g = (n) => n * k; g = (n) => 0;",
    ]))
    .prints("8\n8\n8\n");
}

#[test]
fn unchanged_lambdas_that_change_places_keep_their_own_code() {
    edit(&armed(&["f = (n) => n + k; g = (n) => n - k;", "g = (n) => n - k; f = (n) => n + k;"]))
        .prints("8\n8\n");
}

#[test]
fn an_unchanged_lambda_is_found_in_another_function() {
    let version = |name| {
        game(&format!("fn() -> int f; void {name}(int k) {{ f = () => k; }}"), &format!("{name}(7);"), "f()")
    };
    edit(&["arm", "prepare"].map(version)).prints("7\n7\n");
}

#[test]
fn an_edited_lambda_with_its_place_type_and_captures_runs_the_new_code() {
    edit(&armed(&["f = (n) => n + k;", "f = (m) => { int ten = 10; return ten * k + m; };"]))
        .prints("8\n71\n");
}

#[test]
fn captures_are_matched_by_name() {
    edit(&armed(&["int j = 2; f = (n) => 10 * j + k;", "int j = 3; f = (n) => 10 * k + j;"]))
        .prints("27\n72\n");
}

#[test]
fn an_edited_lambda_does_nothing_if_its_function_has_another_number_of_them() {
    edit(&armed(&["f = (n) => n + k;", "f = (n) => n * k; g = (n) => 5;"])).prints("8\n0\n").says(EMPTIED);
}

#[test]
fn a_lambda_with_other_captures_does_nothing() {
    for edited in ["f = (n) => n;", "int j = 1; f = (n) => j + k;", "int j = k; f = (n) => n + j;"] {
        edit(&armed(&["f = (n) => n + k;", edited])).prints("8\n0\n").says(EMPTIED);
    }
}

#[test]
fn a_lambda_whose_capture_has_an_unrelated_type_does_nothing() {
    let body = |local| format!("{local} f = (n) => (\"\" + j).length;");
    edit(&armed(&[&body("int j = 123;"), &body(r#"string j = "ab";"#)])).prints("3\n0\n").says(EMPTIED);
}

#[test]
fn a_lambda_of_another_type_does_nothing() {
    edit(&armed(&["f = (n) => n + k;", "fn(string) -> int h = (n) => k;"])).prints("8\n0\n").says(EMPTIED);
}

#[test]
fn a_removed_lambda_does_nothing_for_good_and_has_one_notice() {
    let run = edit(&armed(&["f = (n) => n + k;", "", "f = (n) => n + k;"])).prints("8\n0\n0\n");
    assert_eq!(run.stderr.matches(EMPTIED).count(), 1, "{}", run.stderr);
}

#[test]
fn a_lambda_that_nothing_holds_has_no_notice() {
    let run = edit(&armed(&["f = (n) => n; g = (n) => k; g = none;", "f = (n) => n;"])).prints("1\n1\n");
    assert!(!run.stderr.contains("do nothing"), "{}", run.stderr);
}

#[test]
fn lambdas_inside_lambdas_run_the_new_code() {
    let body = |sign| {
        format!("fn(int) -> fn(int) -> int make = (a) => (b) => 100 * a {sign} 10 * b + k; f = make(2);")
    };
    edit(&armed(&[&body('+'), &body('-')])).prints("217\n197\n");
}

#[test]
fn a_lambda_keeps_its_object_and_shares_the_list_that_it_captured() {
    let version = |members: &str| {
        let arm = "void arm() { list<int> l = xs; f = () => ++n + ++l[0]; }";
        let declarations = format!("fn() -> int f; list<int> xs = [10]; object T {{ {members} {arm} }}");
        game(&declarations, "create T; (create T).arm();", "f() + xs")
    };
    edit(&["int n;", "string pad; int n;"].map(version)).prints("12[11]\n14[12]\n");
}

#[test]
fn lambdas_in_initialisers_and_events_run_the_new_code() {
    let version = |n| {
        let declarations = format!(
            "T t; S s; struct S {{ fn() -> int f = () => {n} + 1; }}
            object T {{ fn() -> int f = () => {n} + 2; fn() -> int g; event create {{ g = () => {n} + 3; }} }}"
        );
        game(&declarations, "t = create T;", "s.f() + t.f() + t.g()")
    };
    edit(&[10, 20].map(version)).prints("111213\n212223\n");
}

#[test]
fn a_long_chain_of_lambdas_survives() {
    let declarations = "fn() -> int f; void wrap(int n) { var inner = f; f = () => n > 0 ? n : inner(); }";
    let source = game(declarations, "for (int i = 1; i <= 50000; i++) wrap(i);", "f()");
    edit(&[&source; 2]).prints("50000\n50000\n");
}

#[test]
fn a_named_function_runs_the_new_code_even_if_nothing_names_it_any_more() {
    let version = |n, start| game(&format!("fn() -> int f; int h() {{ return {n}; }}"), start, "f()");
    edit(&[version(1, "f = h;"), version(2, ""), version(3, "")]).prints("1\n2\n3\n");
}

#[test]
fn a_library_function_stays_when_nothing_names_it_any_more() {
    let version = |start| game("fn(float) -> float f;", start, "f(9)");
    edit(&["f = std::math::sqrt;", "", ""].map(version)).prints("3.0\n3.0\n3.0\n");
}

#[test]
fn a_removed_function_does_nothing_and_gives_zero() {
    for (ty, value, before, zero) in [
        ("int", "4", "4", "0"),
        ("float", "0.5", "0.5", "0.0"),
        ("bool", "true", "true", "false"),
        ("string", r#""s""#, "s", ""),
        ("list<int>", "[1]", "[1]", "[]"),
        ("map<int, int>", "[1: 2]", "[1: 2]", "[]"),
        ("vec2", "vec2(1, 2)", "vec2(1.0, 2.0)", "vec2(0.0, 0.0)"),
        ("E", "E::B", "B", "A"),
        ("S", r#"S("s", [1])"#, "S(s, [1])", "S(, [])"),
    ] {
        let types = format!("enum E {{ A, B }} struct S {{ string s; list<int> l; }} fn() -> {ty} f;");
        edit(&[
            game(&format!(r#"{types} {ty} h() {{ say("h"); return {value}; }}"#), "f = h;", "f()"),
            game(&types, "", "f()"),
        ])
        .prints(&format!("h\n{before}\n{zero}\n"))
        .says("values of h now do nothing");
    }
}

#[test]
fn a_function_of_another_type_does_nothing() {
    edit(&[
        game("fn() -> int f; int h() { return 1; }", "f = h;", "f()"),
        game("fn() -> int f; int h(string s) { return s.length; }", "", "f()"),
    ])
    .prints("1\n0\n")
    .says("values of h now do nothing");
}

#[test]
fn a_variable_of_another_function_type_starts_afresh() {
    edit(&[
        game("fn() -> int f; int h() { return 1; }", "f = h;", "(f == none)"),
        game("fn() -> float f; float h() { return 1; }", "", "(f == none)"),
    ])
    .prints("false\ntrue\n")
    .says("f changed type and started afresh");
}

#[test]
fn a_function_stays_when_a_struct_that_it_takes_and_gives_changes() {
    let version = |fields| {
        game(
            &format!("struct S {{ {fields} }} fn(S) -> S f; S s; S h(S s) {{ s.n++; return s; }}"),
            "f = h;",
            "(s = f(s))",
        )
    };
    edit(&["int n;", "float pad[9]; int n;"].map(version))
        .prints("S(1)\nS([0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0], 2)\n");
}

#[test]
fn a_value_of_a_function_that_now_waits_starts_it_and_gives_zero() {
    edit(&[
        game("fn() -> int f; int h() { return 1; }", "f = h;", "f()"),
        game(r#"fn() -> int f; int h() { say("h"); wait_frames(1); return 2; }"#, "", "f()"),
        game(
            r#"fn() -> int f; int n; int h() { if (n++ == 0) say("later"); return 3; }"#,
            "",
            "f() * (n - 1)",
        ),
    ])
    .prints("1\nh\n0\nlater\n3\n");
}

#[test]
fn a_bound_handler_that_now_waits_is_started() {
    let version = |pause: &str, start: &str| {
        let declarations =
            format!(r#"T t; object T {{ int hp; void hear(int old, int now) {{ say("heard"); {pause} }} }}"#);
        game(&declarations, start, "++t.hp")
    };
    let waiting = version(r#"wait_frames(1); say("later");"#, "");
    edit(&[version("", "t = create T; bind(t.hp, t.hear);"), waiting.clone(), waiting])
        .prints("heard\n1\nheard\n2\nheard\n3\nlater\n");
}

/// `f` is the method `get` of a `B`, taken through an `A`.
fn method(types: &[&str]) -> Vec<String> {
    let starts = std::iter::once("A a = create B; a.n = 5; f = a.get;").chain(std::iter::repeat(""));
    types
        .iter()
        .zip(starts)
        .map(|(types, start)| game(&format!("fn() -> int f; {types}"), start, "f()"))
        .collect()
}

const GETTER: &str = "object A { int n; int get() { return n; } } object B : A {}";

#[test]
fn a_method_keeps_its_object_and_follows_overrides() {
    let overridden = "object A { int pad; int n; virtual int get() { return n; } }
        object B : A { virtual int get() { return -n; } }";
    edit(&method(&[GETTER, overridden, GETTER])).prints("5\n-5\n5\n");
}

#[test]
fn a_removed_method_does_nothing() {
    edit(&method(&[GETTER, "object A { int n; } object B : A {}"]))
        .prints("5\n0\n")
        .says("values of A.get now do nothing");
    edit(&method(&[GETTER, ""])).prints("5\n0\n").says("values of A.get now do nothing");
}

#[test]
fn a_method_whose_object_is_gone_or_no_longer_fits_is_an_error_to_call() {
    for b in ["", "object B { string n; }"] {
        let versions = method(&[GETTER, &format!("object A {{ int n; int get() {{ return n; }} }} {b}")]);
        run(&versions, "2 reload v2.mg; 2 end").exits(3).prints("5\n").says("none");
    }
}

#[test]
fn values_are_carried_wherever_they_are_held() {
    let version = |n| {
        let declarations = format!(
            "struct S {{ fn() -> int f; }} S s; list<fn() -> int> xs; map<int, fn() -> int> m; int got;
            int h() {{ return {n}; }} void hold(fn() -> int f) {{ while (true) {{
            wait_frames(1); got = f(); }} }}"
        );
        game(&declarations, "s.f = m[0] = h; xs.add(h); start hold(h);", "s.f() + xs[0]() + m[0]() + got")
    };
    let run = edit(&[1, 2].map(version)).prints("1111\n2222\n");
    assert!(notices(&run).iter().all(|notice| !notice.contains("do nothing")), "{}", run.stderr);
}

#[test]
fn a_value_that_does_nothing_can_sort_and_filter() {
    let declarations = "fn(int, int) -> bool less; fn(int) -> bool odd;
        string tidy() { list<int> xs = [4, 1, 2]; xs.sort(less); xs.remove_if(odd); return \"\" + xs; }";
    edit(
        &["less = (a, b) => a < b; odd = (n) => n % 2 == 1;", ""]
            .map(|start| game(declarations, start, "tidy()")),
    )
    .prints("[2, 4]\n[4, 1, 2]\n");
}

#[test]
fn the_task_of_a_method_that_now_waits_ends_with_its_object() {
    let version = |body: &str, start: &str, printed: &str| {
        let declarations = format!(
            "T t; fn() f; object T {{ int hp; void act() {{ {body} }} }}
            int go() {{ f(); delete t; return 1; }}"
        );
        game(&declarations, start, printed)
    };
    let body = r#"wait_frames(1); say("later" + hp);"#;
    edit(&[version("", "t = create T; f = t.act;", "0"), version(body, "", "go()"), version(body, "", "2")])
        .prints("0\n1\n2\n");
}

#[test]
fn a_lambda_in_a_key_event_is_not_taken_for_one_in_another() {
    let event = |key, value| format!("event key(std::key::{key}) {{ f = () => {value}; }}");
    let versions = [event("A", 1), event("B", 2) + &event("A", 3)].map(|events| {
        game(&format!("fn() -> int f; object T {{ {events} }}"), "create T;", "(f == none ? 0 : f())")
    });
    run(&versions, "1 press A; 3 reload v2.mg; 3 end").exits(0).prints("0\n1\n3\n");
}

#[test]
fn a_lambda_that_a_global_starts_as_runs_the_new_code() {
    let version = |n| {
        let declarations =
            format!("fn() -> int f = make(1); fn() -> int make(int k) {{ return () => k + {n}; }}");
        game(&declarations, "f = make(2);", "f()")
    };
    edit(&[10, 20].map(version)).prints("12\n22\n");
}

#[test]
fn a_method_that_moves_to_the_parent_keeps_its_values() {
    let version = |a: &str, b: &str, start: &str| {
        game(&format!("fn() -> int f; object A {{ int n = 5; {a} }} object B : A {{ {b} }}"), start, "f()")
    };
    let get = "int get() { return n; }";
    edit(&[version("", get, "B b = create B; f = b.get;"), version(get, "", "")]).prints("5\n5\n");
}
