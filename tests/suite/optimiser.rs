//! What the optimiser must remove and must keep, as `--emit ir` shows it. src/testing/agreement checks its results.

use crate::support::Folder;

const DECLARATIONS: &str = "
    int n; int grid[8][8]; list<int> xs; int table[100];
    object Enemy { int hp; int mp; virtual int power() { return hp; } }
    Enemy foe;
    void heard(int old, int now) { n = now; }
    int at(int y, int x) { return grid[y][x]; }
    int guarded(int y, int x) { if (x < 0 || x > 7) return 0; if (y < 0 || y > 7) return 0; return grid[y][x]; }
    int cost(int kind) { switch (kind) { case 1, 2: return 5; case 4: return 7; default: return 9; } }
    int peek(int cells[100]) { return cells[n]; }
    int poke(int cells[100]) { table[0]++; return cells[n]; }";

/// How often each of the texts is in the program's optimised IR.
fn counts<const N: usize>(statements: &str, texts: [&str; N]) -> [usize; N] {
    let source = format!("{DECLARATIONS} object main {{ event create {{ {statements} }} }}");
    let folder = Folder::with("game.mg", source);
    let mut command = folder.command();
    let run =
        crate::support::Run::of(command.env_remove("MGJIT_OPT").args(["check", "game.mg", "--emit", "ir"]))
            .exits(0);
    texts.map(|text| run.stdout.matches(text).count())
}

#[test]
fn a_loop_proves_its_indexes_through_a_call() {
    let walk = |limit| format!("for (int y = 0; y < {limit}; y++) n += at(y, (y + 7) % 8);");
    assert_eq!(counts(&walk(8), ["check ", "call at", "polling"]), [0, 0, 0]);
    assert_eq!(counts(&walk(9), ["check "]), [1]);
}

#[test]
fn a_list_is_indexed_inline_and_checked_again_only_after_it_may_have_changed() {
    assert_eq!(counts("for (int i = 0; i < xs.length; i++) xs[i] += i;", ["check ", "runtime "]), [0, 1]);
    assert_eq!(counts("xs[n] += 1;", ["check ListIndex", "runtime "]), [1, 1]);
    assert_eq!(counts("xs[n] += xs.pop();", ["check ListIndex"]), [2]);
}

#[test]
fn a_reference_is_checked_once() {
    assert_eq!(
        counts("Enemy e = foe; e.hp += e.mp; std::print::i(e.power()); e.mp = 0;", ["deref", "call Enemy"]),
        [1, 0]
    );
    assert_eq!(counts("foreach (Enemy e) e.hp++;", ["deref"]), [0]);
}

#[test]
fn only_a_bound_member_is_watched() {
    assert_eq!(counts("bind(foe.hp, heard); foe.mp = 1;", ["watched("]), [0]);
    assert_eq!(counts("bind(foe.hp, heard); foe.hp = 1;", ["watched("]), [1]);
}

#[test]
fn an_array_is_copied_only_if_the_callee_could_tell() {
    assert_eq!(counts("n = peek(table);", ["copy"]), [0]);
    assert_eq!(counts("n = poke(table);", ["copy"]), [1]);
}

#[test]
fn a_loop_that_may_not_end_can_be_interrupted() {
    for head in [
        "while (n != 5)",
        "for (int i = 0; i <= n; i++)",
        "for (int i = 0; i < 8; i += n)",
        "for (int i = 0; i < 200000000; i++)",
        "for (int i = 0; i < 8; i++) if (xs.copy().length > 0)",
    ] {
        assert_eq!(counts(&format!("{head} table[0]++;"), ["polling"]), [1], "{head}");
    }
}

#[test]
fn a_loop_gets_a_second_version_without_its_checks() {
    let blur = "list<int> ys = xs.copy(); for (int i = 1; i < n; i++) ys[i] = xs[i - 1] + xs[i + 1];";
    assert_eq!(counts(blur, ["loop ", "check ListIndex"]), [2, 3]);
}

#[test]
fn a_helper_s_guards_prove_its_indexes() {
    assert_eq!(
        counts("for (int i = 0; i < n; i++) table[0] += guarded(i, n);", ["check ", "call guarded"]),
        [0, 0]
    );
}

#[test]
fn a_switch_between_constants_has_no_branch() {
    assert_eq!(counts("n = cost(n);", ["switch", "Select"]), [0, 3]);
}
