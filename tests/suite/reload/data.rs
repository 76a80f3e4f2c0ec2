//! What an edit does to a game's data: a test or more for each row of the table in docs/hot-reload.md.

use super::{edit, game, notices};

#[test]
fn code_and_constants_take_effect_at_once() {
    let version =
        |n, sign| game(&format!("const int N = {n}; int f() {{ return 100 {sign} N; }}"), "", "f()");
    edit(&[version(1, '+'), version(2, '+'), version(2, '-')]).prints("101\n102\n98\n").says(": code only\n");
}

#[test]
fn data_is_matched_by_qualified_name_in_any_order() {
    let (start, printed) = ("n = 1; a::n = 2; t = create T; t.x = 3; t.y = 4;", "n + a::n + t.x + t.y");
    edit(&[
        game("int n; namespace a { int n; } T t; object T { int x; int y; }", start, printed),
        game("object T { int y; bool z; int x; } T t; namespace a { int n; } int n;", start, printed),
    ])
    .prints("1234\n1234\n");
}

#[test]
fn a_rename_is_never_guessed() {
    edit(&[
        game("int old; T t; object T { int x; }", "old = 1; t = create T; t.x = 2;", "old + t.x"),
        game("int young; T t; object T { int y; }", "", "young + t.y"),
        game("int old; T t; object T { int x; }", "", "old + t.x"),
    ])
    .prints("12\n00\n00\n")
    .says("added T.y, young; removed T.x, old");
}

#[test]
fn creation_order_stays_even_where_slots_were_reused_or_nothing_walked_it() {
    let start = "A first = create A(1); create B(2); create A(3); delete first;";
    let types = "object A { int n; event create(int m) { n = m; } } object B : A {}";
    let walk = r#"string all() { string s; foreach (A a) s += a.n; return s; }"#;
    edit(&[
        game(types, start, "0"),
        game(types, start, "(create A(4)).n"),
        game(&format!("{types} {walk}"), start, "all()"),
    ])
    .prints("0\n4\n234\n");
}

#[test]
fn a_new_global_or_member_gets_its_initialiser_or_zero() {
    let start = "a = create T; a.id = 1; b = create U; b.id = 2;";
    edit(&[
        game("T a; T b; object T { int id; } object U : T {}", start, "0"),
        game(
            r#"T a; T b; int g = 7; list<int> gs; int made;
            object T { int id; int zero; float f = 0.5; string s = "é"; list<int> xs = [8]; int ten = 10 * id;
                int nth = ++made; }
            object U : T {}"#,
            start,
            r#"g + gs.length + b.zero + b.f + b.s + " " + ++a.xs[0] + b.xs[0] + " " + a.ten + b.ten + a.nth + b.nth"#,
        ),
    ])
    .prints("0\n7000.5é 98 102012\n");
}

#[test]
fn a_new_members_initialiser_may_create_objects_which_are_initialised_once() {
    let walk = "int count() { int n; foreach (T t) n++; return n; } int made;";
    edit(&[
        game(&format!("{walk} object T {{}}"), "create T;", "count()"),
        game(
            &format!("{walk} object T {{ T twin = made++ < 2 ? create T : none; }}"),
            "create T;",
            "count() + made",
        ),
    ])
    .prints("1\n33\n");
}

#[test]
fn a_global_takes_a_changed_initialiser_and_only_a_changed_one() {
    let version = |declarations| game(declarations, "", "++n + ++xs[0]");
    edit(&[
        version("const int K = 1; int n = K; list<int> xs = [1];"),
        version("int n = 3 - 2; list<int> xs = [1];"),
        version("const int K = 7; int n = K; list<int> xs = [1];"),
        version("int n = 7; list<int> xs = [5];"),
        version("int n; list<int> xs = [5];"),
        version("int n = 0; list<int> xs = [5];"),
    ])
    .prints("22\n33\n84\n96\n17\n28\n")
    .says("new starting value for n\n");
}

#[test]
fn only_objects_that_still_hold_a_members_old_initialiser_take_the_new() {
    let version = |members: &str| {
        let start = r#"a = create T; b = create T; b.hp = 1; b.name = "own"; b.xs.add(0);"#;
        let printed = r#"a.hp + a.name + a.xs[0] + " " + b.hp + b.name + b.xs[0]"#;
        game(&format!("T a; T b; int four() {{ return 4; }} object T {{ {members} }}"), start, printed)
    };
    edit(&[
        version(r#"int hp = 3; string name = "x"; list<int> xs = [1];"#),
        version(r#"int hp = 5; string name = "y"; list<int> xs = [2];"#),
        version(r#"int hp = four(); string name = "y"; list<int> xs = [2];"#),
    ])
    .prints("3x1 1own1\n5y2 1own1\n5y2 1own1\n")
    .says("new starting value for T.hp, T.name, T.xs");
}

#[test]
fn ints_and_floats_convert_wherever_they_are() {
    let version = |ty: &str| {
        let declarations = format!("{ty} n; {ty} big; {ty} m[2][2]; list<{ty}> xs;");
        let start = "n = -2.75; big = 1e30; m[1][1] = 3.5; xs.add(4.5);";
        game(&declarations, start, r#"n + " " + (big > 2147483646) + " " + m[1][1] + " " + xs[0]"#)
    };
    edit(&["float", "int", "float"].map(version))
        .prints("-2.75 true 3.5 4.5\n-2 true 3 4\n-2.0 true 3.0 4.0\n")
        .says("converted big, m, n, xs");
}

#[test]
fn a_resized_array_keeps_the_overlap() {
    let version = |size: &str| {
        let all = "string all() { string s; for (int y = 0; y < m.length; y++) { foreach (int x in m[y]) s += x; s += '/'; } return s; }";
        let start = "m[0][0] = 1; m[0][1] = 2; m[1][0] = 3; m[1][1] = 4;";
        game(&format!("int m{size}; {all}"), if size == "[2][2]" { start } else { "" }, "all()")
    };
    edit(&["[2][2]", "[3][3]", "[2][1]", "[2][2]"].map(version))
        .prints("12/34/\n120/340/000/\n1/3/\n10/30/\n");
}

#[test]
fn any_other_change_of_type_starts_afresh_with_a_notice() {
    edit(&[
        game(
            "int g; int xs[1]; T t; object T { char c; }",
            "g = 1; xs[0] = 1; t = create T; t.c = 'a';",
            "g",
        ),
        game(r#"string g = "new"; list<int> xs; T t; object T { int c = 9; }"#, "", "g + xs.length + t.c"),
    ])
    .prints("1\nnew09\n")
    .says("T.c, g, xs changed type and started afresh");
}

#[test]
fn with_a_new_parent_members_carry_over_and_references_that_no_longer_fit_are_none() {
    let parents =
        "object A { int x; int lost; } object B { int y = 5; int x; } A a; object any; list<A> all; C c;";
    let same = r#"(a == none) + " " + (all[0] == none) + " " + (any == c) + " " + c.x"#;
    edit(&[
        game(&format!("{parents} object C : A {{}}"), "any = a = c = create C; all.add(c); c.x = 3;", same),
        game(&format!("{parents} object C : B {{}}"), "", &format!("{same} + c.y")),
    ])
    .prints("false false true 3\ntrue true true 35\n")
    .says("added C.y; removed C.lost");
}

#[test]
fn a_member_that_a_child_declares_again_keeps_both_values() {
    let (start, printed) = ("a = b = create B; a.x = 1; b.x = 2;", "a.x + b.x");
    edit(&[
        game("A a; B b; object A { int x; } object B : A { int x; }", start, printed),
        game("A a; B b; object B : A { int y; int x; } object A { int z; int x; }", start, printed),
        game("A a; B b; object A { int x; } object B : A {}", start, printed),
    ])
    .prints("12\n12\n11\n");
}

#[test]
fn the_objects_of_a_removed_type_go_without_events() {
    let base = r#"A a; object A { event destroy { say("destroyed"); } }
        int count() { int n; foreach (A each) n++; return n; }"#;
    edit(&[
        game(&format!("{base} object B : A {{}}"), "create A; a = create B;", "count() + (a == none)"),
        game(base, "", "count() + (a == none)"),
        game(&format!("{base} object B : A {{}}"), "", "count() + (a == none)"),
    ])
    .prints("2false\n1true\n1true\n")
    .says("removed B");
}

#[test]
fn a_changed_create_does_not_run_again_and_the_notice_names_f5() {
    let version = |n: &str| game(&format!("object Unmade {{ event create {{ {n} }} }}"), n, "0");
    let run = edit(&[r#"say("1");"#, r#"say("2");"#, "\n say(\"2\");\n"].map(version)).prints("1\n0\n0\n0\n");
    assert_eq!(
        notices(&run),
        ["the create event of main changed, but does not run again: F5 restarts", "code only"]
    );
}

#[test]
fn references_to_removed_objects_stay_distinct_and_stale() {
    let version = |printed| {
        let start = "same = a = create T; b = create T; delete a; delete b;";
        game("T a; T b; T same; object T { int x; }", start, printed)
    };
    let facts = version("(a == same) + (a == b) + (a == none) + (a == create T) + std::game::obj_alive(a)");
    let line = "truefalsefalsefalsefalse\n";
    edit(&[&facts; 3]).prints(&line.repeat(3));
    super::run(&[facts, version("a.x")], "2 reload v2.mg").exits(3).says("`a` is a removed `T`");
}

#[test]
fn lists_that_were_shared_still_are() {
    let version = |ty: &str| {
        let declarations = format!("list<{ty}> g; list<list<{ty}>> nest; T t; object T {{ list<{ty}> xs; }}");
        let start = "g.add(0); nest.add(g); nest.add(g.copy()); t = create T; t.xs = g;";
        game(&declarations, start, r#"++g[0] + " " + nest[0][0] + " " + t.xs[0] + " " + nest[1][0]"#)
    };
    edit(&["int", "int", "float"].map(version)).prints("1 1 1 0\n2 2 2 0\n3.0 3.0 3.0 0.0\n");
}

#[test]
fn strings_that_share_their_start_grow_apart() {
    let source =
        game("string a; string b;", r#"a = "x"; a += 1; b = a; a += 2;"#, r#"(b += 'b') + (a += 'a')"#);
    edit(&[&source; 3]).prints("x1bx12a\nx1bbx12aa\nx1bbbx12aaa\n");
}

#[test]
fn a_string_outlives_the_literal_that_it_came_from() {
    edit(&[game("string s;", r#"s = "old literal";"#, "s"), game("string s;", r#"s = "new";"#, "s")])
        .prints("old literal\nold literal\n");
}

#[test]
fn objects_of_library_types_stay_when_the_code_stops_mentioning_them() {
    let start = "sprite s; std::game::actor made = create std::game::actor(5, 0, s); a = made; b = create std::sys::Sensor;";
    let unaware = game("object a; object b;", "", "(a != none) + (b != none)");
    edit(&[
        &game("object a; object b;", start, "0"),
        &unaware,
        &unaware,
        &game("object a;", "", "(a as std::game::actor).x"),
    ])
    .prints("0\ntruetrue\ntruetrue\n5.0\n");
}

#[test]
fn what_the_library_remembers_stays_when_the_code_stops_mentioning_it() {
    let version = |main: &str| {
        format!("object Tune {{ event draw {{ std::print::s(\"la\"); }} }} object main {{ {main} }}")
    };
    let folder =
        crate::support::Folder::with("v1.mg", version("event create { std::game::keep(create Tune); }"));
    folder.write("v2.mg", version("")).write("v3.mg", version("event step { create std::game::room; }"));
    folder.write("a.input", "2 reload v2.mg\n3 reload v3.mg\n3 end\n");
    folder.run(&["--headless", "v1.mg", "--input", "a.input"]).exits(0).prints("la\nla\nla\n");
}
