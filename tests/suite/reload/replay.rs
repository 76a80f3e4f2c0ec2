//! Tasks, maps and lambdas lie in the world, so neither going back nor reloading the same code changes them.

use super::{folder, game, run, run_in, scene};

/// Prints one line in each frame, which depends on all that went before.
const BUSY: &str = r#"
    enum Kind { Ant, Bee, Cat }
    struct Key { Kind kind; int n; }
    struct Note { string text; list<int> rolls; fn(int) -> int rule; }
    map<Key, Note> notes; list<fn() -> int> rules; list<object> tasks; int sum;

    int roll(int n) { return std::math::irandom(n - 1); }
    void mix(int n) { sum = (sum * 31 + n) % 1000003; }
    int pause(int n) { wait_frames(n); return n; }

    object Bug {
        int age;
        event create { mix(roll(9) + pause(1 + roll(4))); start live(); }
        event every(50) { wait_frames(2); mix(age); }
        void live() {
            while (age < 9) {
                int k = roll(50);
                Key key = Key(roll(3) as Kind, roll(5));
                notes[key].text += k; notes[key].rolls.add(k); notes[key].rule = (n) => n + k;
                rules.add(() => k);
                age += pause(1 + roll(3));
                notes.remove(Key(key.kind, roll(5)));
            }
            delete this;
        }
    }
    void read() {
        while (true) {
            foreach (Key key, Note note in notes) { mix(note.rule(key.n) + note.text.length); wait_frames(1); }
            foreach (Bug bug) { mix(bug.age); wait_frames(1); }
            wait_until(notes.length > 0 and roll(2) == 0);
        }
    }
    object Hive {
        event key(std::key::Space) { wait(0.05); notes.clear(); }
        event step {
            create Bug;
            if (roll(4) == 0) tasks.add(start read());
            if (tasks.length > 3) {
            delete tasks[0]; tasks.remove_if((task) => not std::game::obj_alive(task)); }
            rules.shuffle();
            rules.remove_if((rule) => rule() % 7 == sum % 7);
            log(sum + " " + notes.keys() + " " + rules.length);
        }
    }"#;

fn busy(script: &str) -> Vec<String> {
    let reordered = BUSY
        .replace("Ant, Bee, Cat", "Ant, Bee, Cat, Dog")
        .replace("string text; list<int> rolls;", "float pad[20]; list<int> rolls; string text;")
        .replace("int age;", "string pad; int age;");
    let versions = [BUSY, &reordered].map(|source| scene(source, "create Hive;"));
    Vec::from_iter(run(&versions, &format!("seed 1; {script}")).exits(0).stdout.lines().map(str::to_owned))
}

#[test]
fn the_run_after_a_rewind_is_the_same_as_the_first_time() {
    let straight = busy("20 press Space; 150 end");
    assert_eq!(straight.len(), 150);
    for back in [1, 7, 33, 70] {
        let rewound = busy(&format!("20 press Space; 101 rewind {back}; 150 end"));
        assert_eq!(rewound[100..], straight[100 - back..150 - back], "{back} frames back");
    }
}

#[test]
fn a_reload_in_every_frame_changes_nothing() {
    let reloads = String::from_iter((2..=40).map(|frame| format!("{frame} reload v{}.mg;", 1 + frame % 2)));
    assert_eq!(busy(&format!("{reloads} 20 press Space; 60 end")), busy("20 press Space; 60 end"));
}

#[test]
fn the_run_after_a_rewind_across_reloads_is_the_same_as_the_first_time() {
    let straight = busy("80 end");
    for back in [5, 15, 35] {
        let rewound =
            busy(&format!("20 reload v2.mg; 30 reload v1.mg; 40 reload v2.mg; 51 rewind {back}; 80 end"));
        assert_eq!(rewound[50..], straight[50 - back..80 - back], "{back} frames back");
    }
}

#[test]
fn a_recording_repeats_the_run() {
    let folder =
        folder(&[scene(BUSY, "create Hive;")], "9 press Space\n15 reload v1.mg\n30 rewind 20\n50 end");
    let first = run_in(&folder, &["--record", "again.input"]).exits(0);
    folder.run(&["--headless", "v1.mg", "--input", "again.input"]).exits(0).prints(&first.stdout);
}

fn counting(word: &str, locals: &str) -> String {
    let body = format!(r#"{locals} for (int i = 1; true; i++) {{ wait_frames(1); log("{word}" + i); }}"#);
    scene(&format!("void f() {{ {body} }}"), "start f();")
}

#[test]
fn going_back_past_a_reload_takes_the_task_as_it_was_to_the_new_code() {
    let script = "3 reload v2.mg; 5 rewind 3; 6 end";
    run(&[counting("a", ""), counting("b", "")], script)
        .exits(0)
        .prints("1:a1\n2:a2\n3:b3\n4:b4\n2:b2\n3:b3\n");
    run(&[counting("a", ""), counting("b", "int n;")], script).exits(0).prints("1:a1\n2:a2\n4:b1\n3:b1\n");
}

#[test]
fn going_back_finds_a_task_that_a_later_reload_ended() {
    let versions = [counting("a", ""), scene("", ""), counting("c", "")];
    run(&versions, "3 reload v2.mg; 4 reload v3.mg; 5 rewind 3; 5 end").exits(0).prints("1:a1\n2:a2\n2:c2\n");
}

#[test]
fn going_back_finds_a_lambda_and_an_enums_value_that_a_later_reload_lost() {
    let version = |values, body| {
        let declarations =
            format!("enum E {{ {values} }} map<E, fn() -> int> m; void arm(int k) {{ {body} }}");
        game(&declarations, "arm(7);", "m.keys() + m.values()[0]()")
    };
    let armed = version("A, B", "m[E::B] = () => k;");
    run(&[&armed, &version("A", ""), &armed], "3 reload v2.mg; 4 reload v3.mg; 5 rewind 3; 5 end")
        .exits(0)
        .prints("[B]7\n[B]7\n[A]0\n[A]0\n[B]7\n");
}
