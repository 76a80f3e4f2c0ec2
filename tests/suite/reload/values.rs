//! What an edit does to structs, enums, maps, computed globals and included files.

use super::{edit, folder, game, notices, run, run_in};

/// Prints the same expression under each version of the declarations. Only the first version has the start.
fn versions(declarations: &[impl AsRef<str>], start: &str, printed: &str) -> Vec<String> {
    let starts = std::iter::once(start).chain(std::iter::repeat(""));
    declarations.iter().zip(starts).map(|(each, start)| game(each.as_ref(), start, printed)).collect()
}

/// The same, for one struct `S` in the global `s`.
fn with_fields(fields: &[&str], start: &str) -> Vec<String> {
    let declarations = Vec::from_iter(fields.iter().map(|each| format!("struct S {{ {each} }} S s;")));
    versions(&declarations, start, "s")
}

/// Each place that can hold an `X`: its declarations, how it gets `x`, and how that is read.
const HOLDERS: &[(&str, &str, &str)] = &[
    ("X g;", "g = x;", "g"),
    ("T t; object T { bool pad; X m; }", "t = create T; t.m = x;", "t.m"),
    ("T t; object T { X m; } object U : T { int own; }", "t = create U; t.m = x;", "t.m"),
    ("X a[2][3];", "a[1][2] = x;", "a[1][2]"),
    ("list<X> xs;", "xs.resize(2); xs.add(x);", "xs[2]"),
    ("list<list<X>> xs;", "xs.add([x, x]);", "xs[0][1]"),
    ("map<string, X> m;", r#"m["a"] = x; m["b"] = x; m.remove("a");"#, r#"m["b"]"#),
    ("map<X, int> m;", "m[x] = 1;", "(m.has(m.keys()[0]) ? \"\" : \"lost \") + m.keys()[0]"),
    ("map<int, list<X>> m;", "m[3] = [x];", "m[3][0]"),
    ("struct Outer { char c; X inner; int n; } Outer o;", "o.inner = x;", "o.inner"),
    ("struct Outer { X pair[2]; } list<Outer> os;", "os.resize(2); os[1].pair[1] = x;", "os[1].pair[1]"),
    ("struct Tree { X x; list<Tree> kids; } Tree t;", "t.kids.add(Tree(x));", "t.kids[0].x"),
    ("fn() -> X f; void hold(X x) { f = () => x; }", "hold(x);", "f()"),
    ("X g; void hold(X x) { while (true) { g = x; wait_frames(1); } }", "start hold(x);", "g"),
    (
        "X g; X f; void hold() { X x = f; X blank; f = blank; while (true) { wait_frames(1); g = x; } }",
        "f = x; start hold();",
        "g",
    ),
];

#[track_caller]
fn everywhere(types: &[&str], value: &str, expected: &str) {
    let wrong = HOLDERS.iter().filter_map(|(holder, start, printed)| {
        let declarations = Vec::from_iter(types.iter().map(|ty| format!("{ty} {holder}")));
        let run = edit(&versions(&declarations, &format!("X x = {value}; {start}"), printed));
        (run.stdout != expected).then_some((holder, run.stdout))
    });
    let wrong = Vec::from_iter(wrong);
    assert!(wrong.is_empty(), "expected {expected:?}, but got {wrong:#?}");
}

#[test]
fn fields_are_matched_by_name_wherever_the_struct_is_held() {
    everywhere(
        &[
            "struct X { int n; bool gone; string name; }",
            "struct X { string name; int added = 7; int n; }",
            "struct X { int n; string name; }",
        ],
        r#"X(3, true, "é" + 1)"#,
        "X(3, true, é1)\nX(é1, 7, 3)\nX(3, é1)\n",
    );
}

#[test]
fn fields_that_only_change_places_keep_their_values() {
    everywhere(
        &["struct X { int a; int b; }", "struct X { int b; int a; }"],
        "X(1, 2)",
        "X(1, 2)\nX(2, 1)\n",
    );
}

#[test]
fn a_new_fields_computed_initialiser_runs_wherever_the_struct_is_held() {
    everywhere(
        &[
            "struct X { int n; }",
            r#"struct X { int n; string s = word(); } string word() { return "w" + 1; }"#,
        ],
        "X(3)",
        "X(3)\nX(3, w1)\n",
    );
}

#[test]
fn a_renamed_field_is_a_removal_and_an_addition() {
    edit(&with_fields(&["int old; int n;", "int young; int n;"], "s = S(1, 2);"))
        .prints("S(1, 2)\nS(0, 2)\n")
        .says("added S.young; removed S.old");
}

#[test]
fn a_field_converts_between_int_and_float() {
    edit(&with_fields(&["float a; int b[2];", "int a; float b[3];"], "s.a = 2.5; s.b[1] = 4;"))
        .prints("S(2.5, [0, 4])\nS(2, [0.0, 4.0, 0.0])\n")
        .says("converted S.a, S.b");
}

#[test]
fn a_field_of_another_type_starts_afresh_with_a_notice() {
    edit(&with_fields(&["int a; int b;", r#"string a = "new"; int b;"#], "s = S(1, 2);"))
        .prints("S(1, 2)\nS(new, 2)\n")
        .says("S.a changed type and started afresh");
}

#[test]
fn only_structs_that_still_hold_a_fields_old_initialiser_take_the_new() {
    let types = [3, 5].map(|hp| format!("struct S {{ int id; int hp = {hp}; }} list<S> xs;"));
    edit(&versions(&types, "xs.add(S(1)); xs.add(S(2, 9));", "xs"))
        .prints("[S(1, 3), S(2, 9)]\n[S(1, 5), S(2, 9)]\n")
        .says("new starting value for S.hp");
}

#[test]
fn each_struct_gets_its_own_new_list_and_map() {
    let types = "list<S> xs; struct S";
    edit(&[
        game(&format!("{types} {{ int n; }}"), "xs.resize(2);", "0"),
        game(
            &format!("{types} {{ int n; list<int> l = [1]; map<int, int> m; }}"),
            "",
            "++xs[0].l[0] + ++xs[0].m[4] + xs",
        ),
    ])
    .prints("0\n21[S(0, [2], [4: 1]), S(0, [1], [])]\n");
}

#[test]
fn a_computed_field_is_worked_out_once_for_each_struct() {
    let types = ["", "int id = ++made;", "int id = ++made;"]
        .map(|field| format!("int made; list<S> xs; list<S> same; struct S {{ int n; {field} }}"));
    edit(&versions(&types, "xs.resize(3); same = xs;", "made")).prints("0\n3\n3\n");
}

#[test]
fn a_computed_field_of_a_key_is_worked_out_and_the_key_is_found() {
    let types = ["", "int id = seven();"]
        .map(|field| format!("int seven() {{ return 7; }} map<S, int> m; struct S {{ int n; {field} }}"));
    edit(&versions(&types, "m[S(1)] = 5;", "m.get(S(1), -1)")).prints("5\n5\n");
}

#[test]
fn a_computed_field_may_change_the_list_that_its_struct_is_in() {
    let version = |field: &str, effect: &str| {
        format!(
            "list<S> xs; bool done; int f() {{ if (!done) {{ done = true; {effect} }} return 7; }}
            struct S {{ int n; {field} }}"
        )
    };
    let printed = |effect: &str| {
        let types = [version("", ""), version("int id = f();", effect)];
        edit(&versions(&types, "xs = [S(1), S(2)];", "xs.length + (xs.length > 1 ? \" \" + xs[1] : \"\")"))
    };
    printed("xs.clear();").prints("2 S(2)\n0\n");
    printed("xs.resize(5000);").prints("2 S(2)\n5000 S(2, 7)\n");
}

#[test]
fn a_new_variable_of_a_struct_gets_the_structs_computed_fields() {
    let types = "int seven() { return 7; } struct S { int n = seven(); } T t;";
    edit(&[
        game(&format!("{types} struct O {{ int k; }} O o; object T {{}} S a[1];"), "t = create T;", "a"),
        game(
            &format!("{types} struct O {{ int k; S s; }} O o; object T {{ S s; }} S a[1]; S g;"),
            "",
            "a + o + t.s + g",
        ),
    ])
    .prints("[S(7)]\n[S(7)]O(0, S(7))S(7)S(7)\n");
}

#[test]
fn an_array_of_structs_grows_by_starting_values() {
    for start in ["7", "seven()"] {
        let types = [1, 2].map(|size| {
            format!("int seven() {{ return 7; }} struct S {{ int n = {start}; list<int> l; }} S a[{size}];")
        });
        edit(&versions(&types, "a[0].n = 1;", "a")).prints("[S(1, [])]\n[S(1, []), S(7, [])]\n");
    }
}

#[test]
fn a_computed_field_that_fails_leaves_the_game_as_it_was() {
    let version = |field: &str| {
        game(
            &format!("int zero; list<S> xs; struct S {{ int n; {field} }}"),
            "xs.resize(2);",
            "++xs[1].n + xs",
        )
    };
    let versions = ["", "int bad = 1 / zero;", "int good = 1 + zero;"].map(version);
    run(&versions, "2 reload v2.mg; 3 reload v3.mg; 3 end")
        .exits(0)
        .prints("1[S(0), S(1)]\n2[S(0), S(2)]\n3[S(0, 1), S(3, 1)]\n")
        .says("in a reload after frame 1");
}

#[test]
fn a_variable_of_a_renamed_struct_or_enum_starts_afresh() {
    edit(&[
        game("struct A { int n; } A s; enum E { P, Q } E e;", "s.n = 1; e = E::Q;", "s + e"),
        game("struct B { int n; } B s; enum F { P, Q } F e;", "", "s + e"),
    ])
    .prints("A(1)Q\nB(0)P\n")
    .says("e, s changed type and started afresh");
}

#[test]
fn a_type_that_becomes_another_kind_starts_afresh() {
    let types = [
        "struct X { int n; } X x;",
        "enum X { P } X x;",
        "object X { int n; } X x;",
        "struct X { int n; } X x;",
    ];
    edit(&[
        game(types[0], "x.n = 4;", "x"),
        game(types[1], "", "x"),
        game(types[2], "", "(x == none)"),
        game(types[3], "", "x"),
    ])
    .prints("X(4)\nP\ntrue\nX(0)\n");
}

#[test]
fn a_reference_in_a_struct_follows_its_object_or_becomes_none() {
    let types = ["object B : A {}", "object B : A { int more; }", ""]
        .map(|b| format!("object A {{ int n; }} {b} struct S {{ A a; }} list<S> xs;"));
    edit(&versions(&types, "xs.add(S(create B)); xs[0].a.n = 4;", "(xs[0].a == none ? -1 : xs[0].a.n)"))
        .prints("4\n4\n-1\n");
}

#[test]
fn a_vec2_keeps_its_value_and_takes_a_changed_initialiser() {
    let types =
        [1, 1, 5].map(|x| format!("vec2 g = vec2({x}, 2); T t; object T {{ vec2 at = vec2({x}, 0); }}"));
    edit(&versions(&types, "t = create T;", "(g += vec2(1, 1)) + t.at"))
        .prints("vec2(2.0, 3.0)vec2(1.0, 0.0)\nvec2(3.0, 4.0)vec2(1.0, 0.0)\nvec2(6.0, 3.0)vec2(5.0, 0.0)\n");
}

#[test]
fn a_global_struct_is_not_reset_by_a_change_to_its_type() {
    let types = [
        "struct S { int a; int b = 2; } S s = S(1); list<S> xs = [S(1)]; map<int, S> m = [0: S(1)];",
        "struct S { int a; int b = 2; int c = 3; } S s = S(1); list<S> xs = [S(1)]; map<int, S> m = [0: S(1)];",
    ];
    edit(&versions(&types, "s.a = 9; xs[0].a = 9; m[0].a = 9;", "s.a + xs[0].a + m[0].a"))
        .prints("999\n999\n");
}

#[test]
fn an_enums_values_are_matched_by_name_wherever_they_are_held() {
    everywhere(&["enum X { A, B, C }", "enum X { C, New, A, B }", "enum X { B, A }"], "X::B", "B\nB\nB\n");
}

#[test]
fn a_removed_value_becomes_the_first_wherever_it_is_held() {
    everywhere(&["enum X { A, B, C }", "enum X { C, A }", "enum X { A, B, C }"], "X::B", "B\nC\nC\n");
}

#[test]
fn a_removed_value_has_a_notice() {
    edit(&versions(&["enum E { A, B } E e;", "enum E { A } E e;"], "e = E::B;", "e"))
        .prints("B\nA\n")
        .says("removed E::B");
}

#[test]
fn an_enum_that_was_never_assigned_keeps_its_name_when_another_comes_first() {
    let holders = "E g; T t; object T { E m; } struct S { E f; } S s; list<E> xs;";
    let types = ["A, B", "B, A"].map(|values| format!("enum E {{ {values} }} {holders}"));
    edit(&versions(&types, "t = create T; xs.resize(1);", "g + t.m + s.f + xs[0]")).prints("AAAA\nAAAA\n");
}

#[test]
fn a_reordered_enum_does_not_reset_a_variable_that_has_no_initialiser() {
    let types = ["A, B, C", "B, A, C"].map(|values| format!("enum E {{ {values} }} E g;"));
    edit(&versions(&types, "g = E::C;", "g")).prints("C\nC\n");
}

#[test]
fn a_reordered_enum_changes_no_initialiser() {
    let holders = "E g = E::B; list<E> xs = [E::B]; map<E, E> m = [E::B: E::B];";
    let types = ["A, B, C", "B, C, A"].map(|values| format!("enum E {{ {values} }} {holders}"));
    edit(&versions(&types, "g = xs[0] = m[E::B] = E::C;", "g + xs + m")).prints("C[C][B: C]\nC[C][B: C]\n");
}

#[test]
fn enums_that_are_keys_are_found_after_a_change_of_order() {
    let types = ["A, B, C", "C, New, B, A"].map(|values| format!("enum E {{ {values} }} map<E, int> m;"));
    edit(&versions(&types, "m[E::C] = 3; m[E::A] = 1;", "m + m[E::A] + m[E::C] + m.has(E::B)"))
        .prints("[C: 3, A: 1]13false\n[C: 3, A: 1]13false\n");
}

#[test]
fn of_keys_that_become_the_same_the_first_stays_with_a_notice() {
    let enums = ["A, B, C", "A, C"].map(|values| format!("enum E {{ {values} }} map<E, int> m;"));
    edit(&versions(&enums, "m[E::A] = 1; m[E::B] = 2; m[E::C] = 3;", "m + m.length"))
        .prints("[A: 1, B: 2, C: 3]3\n[A: 1, C: 3]2\n")
        .says("dropped entries of map<E, int> whose keys became the same");

    let structs = ["int x; int y;", "int x;"].map(|fields| format!("struct K {{ {fields} }} map<K, int> m;"));
    edit(&versions(&structs, "m[K(1, 1)] = 1; m[K(2, 1)] = 2; m[K(1, 2)] = 3;", "m.values() + m.length"))
        .prints("[1, 2, 3]3\n[1, 2]2\n")
        .says("dropped entries of map<K, int>");
}

#[test]
fn a_maps_values_convert_and_keep_their_order() {
    let types = ["float", "int", "float"].map(|ty| format!("map<string, {ty}> m;"));
    let start = r#"m["z"] = 1.5; m["gone"] = 0; m["a"] = -2.5; m.remove("gone"); m["k"] = 3;"#;
    edit(&versions(&types, start, r#"m + m["a"]"#))
        .prints("[z: 1.5, a: -2.5, k: 3.0]-2.5\n[z: 1, a: -2, k: 3]-2\n[z: 1.0, a: -2.0, k: 3.0]-2.0\n")
        .says("converted m");
}

#[test]
fn a_maps_keys_convert_and_keep_their_order() {
    let types = ["B", "A", "B"].map(|ty| format!("object A {{}} object B : A {{}} map<{ty}, int> m; B b;"));
    edit(&versions(&types, "b = create B; m[create B] = 2; m[b] = 1;", "m.values() + m[b]"))
        .prints(&"[2, 1]1\n".repeat(3));
}

#[test]
fn a_map_whose_entries_cannot_convert_starts_afresh_with_a_notice() {
    for ty in ["map<string, int>", "map<int, string>", "list<int>"] {
        edit(&versions(&["map<int, int> m;".to_owned(), format!("{ty} m;")], "m[1] = 2;", "m"))
            .prints("[1: 2]\n[]\n")
            .says("m changed type and started afresh");
    }
}

#[test]
fn keys_that_are_removed_objects_stay_distinct() {
    let start = "create T; a = create T; b = create T; m[a] = 1; m[b] = 2; delete a; delete b;";
    let source = game("object T {} T a; T b; map<T, int> m;", start, "m[a] + m[b] + m.length");
    edit(&[&source; 3]).prints("122\n122\n122\n");
}

#[test]
fn keys_of_a_removed_type_become_one_none() {
    let types = ["object B : A {}", ""].map(|b| format!("object A {{}} {b} map<A, int> m;"));
    edit(&versions(&types, "m[create B] = 1; m[create A] = 2; m[create B] = 3;", "m.values() + m.has(none)"))
        .prints("[1, 2, 3]false\n[1, 2]true\n")
        .says("dropped entries of map<A, int>");
}

#[test]
fn maps_that_were_shared_still_are() {
    let types = ["int", "int", "float"].map(|ty| format!("map<int, {ty}> a; list<map<int, {ty}>> all;"));
    edit(&versions(&types, "all.add(a); all.add(a.copy());", "++a[0] + all"))
        .prints("1[[0: 1], []]\n2[[0: 2], []]\n3.0[[0: 3.0], []]\n");
}

#[test]
fn a_big_map_with_holes_goes_on_working() {
    let churn = r#"int next; int churn() {
        for (int i = 0; i < 900; i++) {
        m["k" + next] = next; if (next % 3 == 2) m.remove("k" + (next - 1)); next++; }
        int right; int last = -1;
        foreach (string k, var v in m) {
        if (m[k] == v && v > last && k == "k" + (v as int)) right++; last = v as int; }
        return right; }"#;
    let types = ["int", "float", "int"].map(|ty| format!("map<string, {ty}> m; {churn}"));
    edit(&versions(&types, "", "churn()")).prints("600\n1200\n1800\n");
}

#[test]
fn a_global_map_takes_a_changed_initialiser_and_only_a_changed_one() {
    let types = [r#"["a": 1]"#, r#"["a": 1]"#, r#"["a": 5]"#, r#"["b": 5]"#, "[]"]
        .map(|entries| format!("map<string, int> m = {entries};"));
    edit(&versions(&types, "", r#"++m["a"] + m"#))
        .prints("2[a: 2]\n3[a: 3]\n6[a: 6]\n1[b: 5, a: 1]\n1[a: 1]\n");
}

const NOISY: &str = r#"int noisy(int n) { say("run " + n); return n; }"#;

#[test]
fn an_unchanged_computed_global_keeps_its_value() {
    let types = ["int g = noisy(1);", "int before;\nint g =\n noisy( 1 );"].map(|g| format!("{NOISY} {g}"));
    edit(&versions(&types, "", "++g")).prints("run 1\n2\n3\n");
}

#[test]
fn a_changed_computed_global_is_worked_out_again() {
    let types = ["noisy(1)", "noisy(10)", "20", "noisy(30)"].map(|g| format!("{NOISY} int g = {g};"));
    let run = edit(&versions(&types, "", "++g")).prints("run 1\n2\nrun 10\n11\n21\nrun 30\n31\n");
    assert_eq!(notices(&run), ["new starting value for g"; 3]);
}

#[test]
fn new_computed_globals_run_in_order_before_new_members_and_event_reload() {
    let added = r#"int z = noisy(2); int kept = noisy(1); int a = noisy(3);
        object T { int m = noisy(z + a); event reload { say("reload"); } }"#;
    let types = ["int kept = noisy(1); object T {}", added].map(|rest| format!("{NOISY} {rest}"));
    edit(&versions(&types, "create T;", "kept")).prints("run 1\n1\nrun 2\nrun 3\nrun 5\nreload\n1\n");
}

#[test]
fn a_computed_global_follows_a_constant_in_its_initialiser() {
    let types = [1, 5].map(|k| format!("{NOISY} const int K = {k}; int g = noisy(K);"));
    edit(&versions(&types, "", "g")).prints("run 1\n1\nrun 5\n5\n");
}

#[test]
fn a_computed_global_of_another_type_is_worked_out_again() {
    let types = ["int f() { return 1; } int g = f();", r#"string f() { return "s"; } string g = f();"#];
    edit(&versions(&types, "", "g")).prints("1\ns\n");
}

#[test]
fn a_computed_global_that_fails_leaves_the_game_as_it_was() {
    let types = ["", "int g = f(0);", "int g = f(1);"]
        .map(|g| format!("int n; int f(int d) {{ n += 10; return 1 / d; }} {g}"));
    run(&versions(&types, "", "++n"), "2 reload v2.mg; 3 reload v3.mg; 3 end")
        .exits(0)
        .prints("1\n2\n13\n")
        .says("in a reload after frame 1");
}

#[test]
fn a_declaration_that_moves_between_included_files_changes_nothing() {
    let declarations = [
        "enum E { A, B } struct S { E e; int n; }",
        "S s; T t; fn() -> int f; fn() -> int g; int seed = one();",
        "int one() { return 1; } void arm(int k) { f = () => k; g = one; }",
        "object T { int hp; int heard; void hear(int old, int now) { heard++; } }",
        "void count() { for (int i = 1; true; i++) { wait_frames(1); s.n = i; } }",
    ];
    let start = "s.e = E::B; t = create T; bind(t.hp, t.hear); arm(7); start count();";
    let folder = folder(&[""; 0], "2 reload v2.mg\n3 reload v3.mg\n4 reload v4.mg\n4 end");
    for version in 1..=4 {
        let part = |file| {
            String::from_iter((0..5).filter(|at| (at + version) % 3 == file).map(|at| declarations[at]))
        };
        let includes =
            format!(r#"include "a{version}.mg"; void say(string line) {{ std::print::s(line); }}"#);
        let main = game(&(includes + &part(0)), start, "s + ++t.hp + t.heard + f() + g() + ++seed");
        folder.write(&format!("v{version}.mg"), main);
        folder.write(&format!("a{version}.mg"), format!(r#"include "b{version}.mg"; {}"#, part(1)));
        folder.write(&format!("b{version}.mg"), part(2));
    }
    let run =
        run_in(&folder, &[]).exits(0).prints("S(B, 1)11712\nS(B, 2)22713\nS(B, 3)33714\nS(B, 4)44715\n");
    assert_eq!(notices(&run), ["code only"; 3]);
}

#[test]
fn a_computed_field_may_use_a_new_computed_global() {
    let types = [
        "struct S { int n; } S s;",
        "int g = seven(); int seven() { return 7; } int read() { return g; }
        struct S { int n; int m = read(); } S s;",
    ];
    edit(&versions(&types, "", "s")).prints("S(0)\nS(0, 7)\n");
}

#[test]
fn a_computed_field_may_make_much_garbage_and_drop_what_holds_it() {
    let version = |field: &str| {
        let declarations = format!(
            r#"map<int, list<S>> m; map<int, S> dropped; T t; object T {{ S s; }} struct S {{ int n; {field} }}
            list<string> f() {{
                for (int i = 0; i < 20000; i++) {{ list<string> junk = ["j" + i]; junk.resize(50); }}
                dropped.clear(); dropped = []; if (std::game::obj_alive(t)) delete t;
                return ["a" + 1]; }}"#
        );
        game(
            &declarations,
            "m[1] = [S(1), S(2)]; dropped[1].n = dropped[2].n = 1; t = create T;",
            "m + dropped.length",
        )
    };
    let folder = folder(&["", "list<string> l = f();"].map(version), "2 reload v2.mg\n2 end");
    run_in(&folder, &["--max-memory", "16"])
        .exits(0)
        .prints("[1: [S(1), S(2)]]2\n[1: [S(1, [a1]), S(2, [a1])]]0\n");
}

#[test]
fn a_new_member_or_a_grown_array_has_maps_of_its_own() {
    edit(&[
        game("T a; T b; object T {} map<int, int> ms[1];", "a = create T; b = create T;", "0"),
        game(
            "T a; T b; object T { map<int, int> m = [1: 1]; } map<int, int> ms[3];",
            "",
            "++a.m[1] + b.m + ++ms[1][0] + ms",
        ),
    ])
    .prints("0\n2[1: 1]1[[], [0: 1], []]\n");
}

#[test]
fn only_objects_that_still_hold_the_old_struct_enum_or_map_take_the_new() {
    let types = [("1", "A"), ("2", "B")].map(|(n, e)| {
        format!(
            "struct S {{ int n; }} enum E {{ A, B, C }} T a; T b;
            object T {{ S s = S({n}); E e = E::{e}; map<int, int> m = [0: {n}]; }}"
        )
    });
    let start = "a = create T; b = create T; b.s.n = 9; b.e = E::C; b.m[0] = 9;";
    edit(&versions(&types, start, "a.s + a.e + a.m + b.s + b.e + b.m"))
        .prints("S(1)A[0: 1]S(9)C[0: 9]\nS(2)B[0: 2]S(9)C[0: 9]\n");
}

#[test]
fn a_fields_new_initialiser_leaves_the_other_fields_of_a_global_alone() {
    let types = [2, 5].map(|b| format!("struct S {{ int a; int b = {b}; }} S bare; S arr[1];"));
    edit(&versions(&types, "bare.a = arr[0].a = 9;", "bare + arr"))
        .prints("S(9, 2)[S(9, 2)]\nS(9, 5)[S(9, 5)]\n");
}

#[test]
fn a_global_keeps_its_value_when_its_struct_gains_or_loses_a_computed_field() {
    let types = ["", "int id = seven();", ""].map(|field| {
        format!("int seven() {{ return 7; }} struct S {{ int n; {field} }} S bare; S given = S(1); S arr[1];")
    });
    edit(&versions(&types, "bare.n = given.n = arr[0].n = 9;", "bare + given + arr"))
        .prints("S(9)S(9)[S(9)]\nS(9, 7)S(9, 7)[S(9, 7)]\nS(9)S(9)[S(9)]\n");
}

#[test]
fn a_binding_to_an_enum_stays_when_its_order_changes() {
    let rest = r#"T t; object T { E e; } void heard(E old, E now) { say(old + ">" + now); }"#;
    let types = ["A, B", "B, A"].map(|values| format!("enum E {{ {values} }} {rest}"));
    edit(&versions(&types, "t = create T; bind(t.e, heard);", "(t.e = t.e == E::A ? E::B : E::A)"))
        .prints("A>B\nB\nB>A\nA\n");
}

#[test]
fn a_struct_that_leads_back_to_itself_survives() {
    let types =
        ["", "string pad;"].map(|pad| format!("struct S {{ {pad} int n; list<S> l; map<int, S> m; }} S s;"));
    edit(&versions(&types, "s.n = 4; s.l.add(s); s.m[0] = s;", "s.l[0].m[0].l[0].n + s.l[0].l.length"))
        .prints("41\n41\n");
}

#[test]
fn a_computed_global_does_not_follow_the_function_that_it_calls() {
    let types = [1, 5].map(|n| format!("int f() {{ return {n}; }} int g = f();"));
    edit(&versions(&types, "", "g + f()")).prints("11\n15\n");
}
