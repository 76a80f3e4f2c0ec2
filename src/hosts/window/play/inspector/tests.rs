use super::Move::{Down, In, Last, Out, Up};
use super::*;
use crate::project::Project;
use crate::testing::run;

const GAME: &str = r#"enum Mood { Calm, Angry }
struct Item { string name; int count; }
map<string, list<int>> scores = ["ann": [1, 2]];
object Guard {
    int age;
    Mood mood = Mood::Angry;
    list<Item> bag = [Item("key\n", 1)];
    Guard friend;
    event create { patrol(3); }
    void patrol(int laps) { rest(); }
    void rest() { float left = 1.0 / 3; wait_frames(30); }
    event step { age++; for (int i = 0; i < 20000; i++) scores["ann"][0] = i % 2; }
}
object main {
    event create { Guard first = create Guard; (create Guard).friend = first; }
}"#;

/// The sidebar after each tick, once the moves for that tick have been made. `>` marks the chosen row.
fn browse(game: &str, script: &'static str, moves: &'static [&[Move]]) -> Vec<String> {
    run::with_game(game, move |project| {
        std::fs::write(
            project.main.with_file_name("new.mg"),
            GAME.replace("int age;", "bool is_new; int age;"),
        )
        .unwrap();
        let (mut inspector, mut shown) = (Inspector::default(), Vec::new());
        inspector.set_mode(InspectorMode::Browsing);
        let (_, fault) =
            run::run_script(Project { times_turns: true, ..project }, script, moves.len(), |machine| {
                inspector.sidebar(machine, true);
                moves[shown.len()].iter().for_each(|&each| inspector.go(each, machine));
                let Sidebar { title, heading, rows, chosen, .. } = inspector.sidebar(machine, true).unwrap();
                let rows = rows.iter().enumerate().map(|(at, row)| {
                    format!("\n{}{} {}", if at == chosen { ">" } else { "" }, row.label, row.value)
                });
                shown.push(
                    title
                        + &heading.map_or(String::new(), |row| format!(", {}", row.label))
                        + &String::from_iter(rows),
                );
            });
        assert!(fault.is_none());
        shown
    })
}

#[test]
fn types_have_their_counts_and_the_busy_one_the_most_time() {
    let shown = browse(GAME, "", &[&[]]).remove(0);
    let rows = Vec::from_iter(shown.lines().skip(1).map(|line| Vec::from_iter(line.split_whitespace())));
    assert_eq!(
        Vec::from_iter(rows.iter().map(|row| row[..2].join(" "))),
        [">Guard 2", "main 1", "task 2", "globals 1"]
    );
    // `main` has no event to take any.
    assert!(
        rows[0][2].parse::<f64>().unwrap() > 0.0 && rows[1][2] == "0.000" && rows[0][3] == "0.000",
        "{shown}"
    );
}

#[test]
fn an_object_shows_its_members_and_where_its_tasks_wait() {
    let shown = browse(
        GAME,
        "",
        &[
            &[In, Down, In],
            &[Down, Down, In, In],
            &[Out, Out, Down, In, Last, In],
            &[Out, Out, Out, Out, Last, In, In],
        ],
    );
    let guard = "Guard #4\n>age 1\nmood Angry\nbag [(\"key\\n\", 1)]\nfriend Guard #2\n(task) game.mg:11 Guard.rest, in 29 frames";
    let task = "task #3\n>goes on in 27 frames\nin game.mg:11 Guard.rest\n  left 0.333\nin game.mg:10 Guard.patrol\n  laps 3\nin game.mg:9 Guard.create";
    assert_eq!(
        shown,
        [guard, "Guard #4 > bag > 0\n>name \"key\\n\"\ncount 1", task, "Globals > scores\n>\"ann\" [1, 2]"]
    );
}

#[test]
fn it_stays_on_its_object_through_a_rewind_a_reload_and_its_absence() {
    let shown = browse(GAME, "4 rewind 2\n5 reload new.mg\n", &[&[In, In], &[], &[], &[], &[]]);
    let ages = shown.iter().map(|page| page.lines().find(|line| line.contains("age")).unwrap());
    assert_eq!(Vec::from_iter(ages), [">age 1", ">age 2", ">age 3", ">age 2", "age 3"]);
    assert!(
        shown[4].starts_with("Guard #2\n>is_new false") && shown[4].contains("new.mg:11 Guard.rest"),
        "{}",
        shown[4]
    );

    let brief = "object A { int age; event step { if (++age == 3) destroy this; } } object main { event create { create A; } }";
    let shown = browse(brief, "4 rewind 2\n", &[&[In, In], &[], &[Down, Up], &[]]);
    assert_eq!(shown[2..], ["#2, not in the game now", "A #2\n>age 2"]);
}

#[test]
fn a_huge_or_circular_value_is_cut_short() {
    let game = "struct Tree { list<Tree> below; } Tree tree; list<int> many;
        object main { event create { tree.below.add(tree); many.resize(1000000); } }";
    let shown = browse(game, "", &[&[Last, In], &[Down, In, Last]]);
    assert!(shown[0].len() < 600, "{}", shown[0]);
    assert!(shown[1].ends_with("\n>999999 0") && shown[1].lines().count() < 300);
}
