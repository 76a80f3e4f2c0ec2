//! What goes on through a reload: timers, bindings, sounds and random numbers. And `event reload`.

use super::{edit, folder, game, run, run_in};

#[test]
fn event_reload_runs_in_creation_order_after_the_new_initialisers() {
    let version = |members: &str| {
        let types =
            format!("object A {{ int n; event create(int m) {{ n = m; }} {members} }} object B : A {{}}");
        game(&types, "create B(1); create A(2);", "0")
    };
    let heard = version(r#"int twice = 2 * n; event reload { say("reload " + twice); }"#);
    edit(&[&version(""), &heard, &heard]).prints("0\nreload 2\nreload 4\n0\nreload 2\nreload 4\n0\n");
    edit(&[&heard]).prints("0\n");
}

#[test]
fn a_reload_that_faults_changes_nothing() {
    let counter = |extra: &str| {
        game(
            &format!("int n; int zero; object T {{ {extra} }}"),
            "create T;",
            "++n + std::math::irandom(1000)",
        )
    };
    let undisturbed = run(&[counter("")], "3 end").exits(0).stdout;
    for faulty in [
        "event reload { n = 50; std::math::irandom(9); std::game::end(); delete this; n /= zero; }",
        "int a = n = 50; int b = 1 / zero;",
    ] {
        let folder = folder(&[counter(""), counter(faulty)], "2 reload v2.mg\n3 end");
        let run = run_in(&folder, &[]).exits(0).prints(&undisturbed).says("in a reload after frame 1");
        assert!(!run.stderr.contains("reloaded"));
        run_in(&folder, &["--strict"]).exits(3);
    }
}

#[test]
fn a_reload_that_never_ends_times_out() {
    let versions = [game("", "", "0"), game("object T { event reload { for (;;) {} } }", "", "0")];
    let versions =
        [versions[0].replace("create {", "create { create T;") + "object T {}", versions[1].clone()];
    run_in(&folder(&versions, "2 reload v2.mg"), &["--timeout", "1"]).exits(4).says("timed out");
}

#[test]
fn a_reload_too_big_for_memory_is_refused() {
    let version = |members: &str| {
        game(&format!("int n; object T {{ {members} }}"), "for (int i = 0; i < 100; i++) create T;", "++n")
    };
    let folder = folder(&[version(""), version("int big[100000];")], "2 reload v2.mg\n2 end");
    run_in(&folder, &["--max-memory", "8"]).exits(0).prints("1\n2\n").says("run out of memory");
}

#[test]
fn a_later_reload_lands_after_one_that_did_not_compile() {
    let versions = [game("int n;", "", "++n"), game("int n;", "", "++m"), game("int n;", "", "10 * ++n")];
    run(&versions, "2 reload v2.mg; 3 reload v3.mg; 3 end").exits(0).prints("1\n2\n30\n").says("v2.mg:2:");
}

#[test]
fn a_timer_keeps_its_clock_if_its_period_is_unchanged() {
    let version = |periods: &[u32]| {
        let timer = |ms: &u32| format!(r#"event every({ms}) {{ say("{ms} in " + (frame + 1)); }}"#);
        format!(
            "object main {{ int frame; event step {{ frame++; }} {} }}",
            String::from_iter(periods.iter().map(timer))
        )
    };
    let run = run(&[version(&[100, 200]), version(&[150, 100])], "5 reload v2.mg; 14 end").exits(0);
    run.prints("100 in 6\n100 in 12\n150 in 13\n").says("code only");
}

fn bound(ty: &str, listener: &str, start: &str) -> String {
    let declarations = format!(
        r#"T t; object T {{ {ty} hp; }}
        void log({ty} old, {ty} now) {{ say("log " + now); }}
        object Hud {{ {listener} }}"#
    );
    game(&declarations, start, "++t.hp")
}

const LISTENER: &str = r#"void heard(int old, int now) { say("heard " + now); }"#;
const BINDS: &str = "t = create T; Hud hud = create Hud; bind(t.hp, hud.heard); bind(t.hp, log);";

#[test]
fn bindings_stay_in_order_even_when_the_code_that_made_them_goes() {
    let unbound = bound("int", LISTENER, "");
    edit(&[&bound("int", LISTENER, BINDS), &unbound, &unbound])
        .prints("heard 1\nlog 1\n1\nheard 2\nlog 2\n2\nheard 3\nlog 3\n3\n");
}

#[test]
fn a_binding_ends_with_its_handler_and_does_not_come_back() {
    edit(&[bound("int", LISTENER, BINDS), bound("int", "", ""), bound("int", LISTENER, BINDS)])
        .prints("heard 1\nlog 1\n1\nlog 2\n2\nlog 3\n3\n")
        .says("ended bindings to Hud.heard;");
}

#[test]
fn a_binding_ends_with_its_listeners_type() {
    let renamed = bound("int", LISTENER, BINDS).replace("Hud", "Panel");
    edit(&[bound("int", LISTENER, BINDS), renamed]).prints("heard 1\nlog 1\n1\nlog 2\n2\n");
}

#[test]
fn a_binding_follows_a_change_of_type_only_if_its_handler_does() {
    edit(&[bound("int", LISTENER, BINDS), bound("float", LISTENER, "")])
        .prints("heard 1\nlog 1\n1\nlog 2.0\n2.0\n");
}

#[test]
fn a_binding_follows_its_member_to_a_parent() {
    let moved = bound("int", LISTENER, BINDS).replace("object T {", "object T : Thing {} object Thing {");
    edit(&[bound("int", LISTENER, BINDS), moved]).prints("heard 1\nlog 1\n1\nheard 2\nlog 2\n2\n");
}

#[test]
fn random_numbers_go_on_from_where_they_were() {
    let source = game("", "", "std::math::irandom(1000000)");
    edit(&[&source; 3]).prints(&run(&[&source], "3 end").stdout);
}

/// The mixed sound of a game that plays a rising ramp in frame 5.
pub fn heard(script: &str) -> Vec<i16> {
    let source = r#"object main { int frame; sound ramp; event create { ramp = std::snd::load("ramp.wav"); }
        event step { if (++frame == 5) std::snd::play(ramp); } }"#;
    let folder = folder(&[source.to_owned(), source.replace("int frame;", "float pad; int frame;")], script);
    let format = hound::SampleFormat::Int;
    let spec = hound::WavSpec { channels: 1, sample_rate: 48000, bits_per_sample: 16, sample_format: format };
    let mut writer = hound::WavWriter::create(folder.path("ramp.wav"), spec).unwrap();
    (1000..30000).for_each(|sample| writer.write_sample::<i16>(sample).unwrap());
    writer.finalize().unwrap();
    run_in(&folder, &["--wav", "out.wav"]).exits(0);
    hound::WavReader::open(folder.path("out.wav")).unwrap().samples().map(Result::unwrap).collect()
}

#[test]
fn a_sound_plays_on_untouched() {
    let undisturbed = heard("20 end");
    assert!(undisturbed.last().is_some_and(|&sample| sample > 10000));
    assert!(heard("10 reload v2.mg\n20 end") == undisturbed);
}

#[test]
fn a_sprite_is_still_its_picture() {
    let source = r#"sprite s; object main { event create { s = std::spr::load("a.png"); }
        event draw { std::spr::render(s, 0, 0); } }"#;
    let script = "1 screenshot before.png\n2 reload v2.mg\n2 screenshot after.png\n2 end";
    let folder = folder(&[source.to_owned(), source.replace("a.png", "b.png")], script);
    image::RgbImage::new(8, 8).save(folder.path("a.png")).unwrap();
    run_in(&folder, &["--strict"]).exits(0);
    assert!(folder.read("before.png") == folder.read("after.png"));
    assert_eq!(image::open(folder.path("after.png")).unwrap().into_rgb8()[(0, 0)].0, [0; 3]);
}

/// `x` follows `t.hp` until that is 3, through the expression `handler`.
fn followed(parent: &str, child: &str, handler: &str) -> String {
    let declarations = format!(
        "T t; X x; W w; object T {{ int hp; }} object W {{ {parent} }} object X : W {{ {child} }}
        int hit() {{ if (++t.hp == 3) unbind(t.hp, {handler}); return t.hp; }}"
    );
    game(&declarations, &format!("t = create T; w = x = create X; bind(t.hp, {handler});"), "hit()")
}

#[test]
fn a_binding_means_what_its_bind_would_mean_in_the_new_code() {
    let [plain, overridable, own] = [("", "W"), ("virtual ", "W"), ("", "X")]
        .map(|(word, name)| format!(r#"{word}void on(int old, int now) {{ say("{name}"); }}"#));
    let (plain, overridable, own) = (&*plain, &*overridable, &*own);
    for (before, after, handler, heard) in [
        ((plain, own), (overridable, own), "x.on", ["X", "X"]),
        ((plain, own), (overridable, own), "w.on", ["W", "X"]),
        ((overridable, own), (plain, own), "x.on", ["X", "X"]),
        ((overridable, own), (plain, own), "w.on", ["X", "W"]),
        ((plain, ""), (plain, own), "x.on", ["W", "X"]),
        (("", own), (plain, ""), "x.on", ["X", "W"]),
    ] {
        let [before, after] = [before, after].map(|(parent, child)| followed(parent, child, handler));
        let [first, later] = heard;
        edit(&[&before, &after, &after, &after]).prints(&format!("{first}\n1\n{later}\n2\n{later}\n3\n4\n"));
    }
}

#[test]
fn a_change_to_anything_that_only_create_uses_gets_the_notice() {
    let version = |size: u32, speed: u32, spacing: u32, comment: &str| {
        let declarations = format!(
            "const int SIZE = {size}; const int AREA = SIZE * SIZE; const int SPEED = {speed}; int n;
            void lay_out() {{ n = AREA + {spacing}; }} int moved() {{ return SPEED; }}"
        );
        game(&declarations, &format!("lay_out(); {comment} moved();"), "moved()")
    };
    let notice = |second: String| edit(&[version(1, 1, 1, ""), second]);
    let ending = "changed, but the create event of main does not run again: F5 restarts";
    notice(version(2, 1, 1, "")).says(&format!(": AREA {ending}"));
    notice(version(1, 1, 2, "")).says(&format!(": lay_out {ending}"));
    notice(version(1, 2, 1, "/* a comment */")).says(": code only");
}

#[test]
fn what_is_kept_stays_kept_and_a_room_is_blamed_for_the_rest() {
    let version = |step: &str| {
        format!(
            "object Item {{ int power = 4; }} object Play : std::game::room {{ }} Item sword; list<Item> bag;
            object main {{
                event create {{ std::game::keep(this); std::game::keep(sword = create Item); bag.add(create Item); create Play; }}
                event step {{ {step} }}
            }}"
        )
    };
    let (again, reuse) = ("create Play; say(\"\" + sword.power);", "delete create Item;");
    let versions = [version(reuse), version(again), version("say(\"\" + bag[0].power);")];
    run(&versions, "4 reload v2.mg; 6 reload v3.mg")
        .exits(3)
        .prints("4\n4\n")
        .says("the room `Play` deleted it");
    run(&[version("delete sword; sword.power++;")], "")
        .exits(3)
        .says("at the end of the frame that removed it");
}
