//! Scripts as people write them, their mistakes, and the round trip through a recording.

use std::io::BufWriter;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::runtime::input::InputEvent::{
    Down, Focus, Held, Label, Mouse, PadConnected, PadDisconnected, Text, Up, Wheel, WindowSize,
};
use crate::runtime::input::{Axis, AxisValue, Button, Fact, InputEvent, Pad, Question, generate};

const SAMPLE: &str = include_str!("../../../../tests/formats/input-1.input");
const SAMPLE_2: &str = include_str!("../../../../tests/formats/input-2.input");

fn button(name: &str) -> Button {
    Button::from_name(name).unwrap()
}

fn fact(question: Question, answer: Option<&str>) -> Fact {
    Fact { question, answer: answer.map(String::from) }
}

#[test]
fn the_version_1_sample_reads_as_released() {
    let script = Script::parse(SAMPLE).unwrap();
    assert_eq!((script.seed, script.end, script.last_frame()), (Some(u64::MAX), Some(200), 200));
    assert_eq!(script.games, [std::path::Path::new("../games/my game.mg")]);
    assert!(script.frames_rewound() > 0);

    let ticks = || (0..=200).map(|tick| (tick, script.input_at(tick)));
    let events: Vec<_> =
        ticks().flat_map(|(tick, input)| input.events.into_iter().map(move |e| (tick, e))).collect();
    let stick = InputEvent::Axis(Axis::from_name("pad2leftx").unwrap(), AxisValue::from_fraction(-0.25));
    #[rustfmt::skip]
    assert_eq!(events, [
        (1, WindowSize(1024, 768)), (1, Focus(false)), (2, Focus(true)),
        (10, Down(button("Space"))), (11, Up(button("Space"))), (20, Down(button("Left"))), (35, Up(button("Left"))),
        (40, Mouse(120, -80)), (40, Down(Button::MOUSE_LEFT)), (41, Up(Button::MOUSE_LEFT)),
        (42, Wheel(-2)), (43, Text('h')), (43, Text('é')),
        (50, PadConnected(Pad::ALL[1])), (50, stick), (50, Down(button("Pad2Start"))),
        (51, PadDisconnected(Pad::ALL[1])),
    ]);

    let facts: Vec<_> =
        ticks().flat_map(|(tick, input)| input.facts.into_iter().map(move |f| (tick, f))).collect();
    let expected = [
        (0, fact(Question::Saved, None)),
        (0, fact(Question::File("levels/first one.txt".into()), Some("#..#\n\t\"é\"\\\u{a0}\r"))),
        (55, fact(Question::Clock, Some("noon"))),
        (55, fact(Question::Sensor, Some("45000"))),
        (55, fact(Question::Wrote("scores.txt".into()), Some("yes"))),
    ];
    assert_eq!(facts, expected);

    assert_eq!(script.actions_at(60), [Action::Screenshot("shots/a b.png".into())]);
    assert_eq!(script.actions_at(90), [Action::Reload("v #2.mg".into())]);
    assert_eq!(script.actions_at(120), [Action::Rewind(30), Action::Restart]);
    let spots: Vec<_> =
        script.actions().iter().map(|entry| (entry.tick, &SAMPLE[entry.span.clone()])).collect();
    assert_eq!(spots, [(60, "shots/a b.png"), (90, "\"v #2.mg\""), (120, "30"), (120, "restart")]);
}

#[test]
fn the_version_2_sample_reads_as_released() {
    let script = Script::parse(SAMPLE_2).unwrap();
    let label = |name, label| Label(button(name).place().unwrap(), label);
    let each =
        |event: fn(Button) -> InputEvent, names: &str| names.split(' ').map(button).map(event).collect();
    let expected: [Vec<InputEvent>; 8] = [
        vec![label("AtW", 'Z'), label("AtQuote", 'Ù')],
        each(Down, "W AtW"),
        each(Up, "W AtW"),
        each(Down, "Z AtW"),
        each(Up, "Z AtW"),
        each(Down, "AtSemiColon"),
        each(Down, "Period"),
        each(Held, "LShift Q AtA"),
    ];
    assert_eq!(Vec::from_iter((1..=8).map(|tick| script.input_at(tick).events)), expected);
}

#[test]
fn a_version_1_script_is_played_on_a_us_keyboard() {
    let script = Script::parse("mgjit-input 1\n1 down W\n1 down Num1").unwrap();
    assert_eq!(script.input_at(1).events, ["W", "AtW", "Num1"].map(button).map(Down));
}

#[test]
fn untidy_text_reads_like_tidy_text() {
    let script = Script::parse("\u{feff}\n \t9\u{a0}PRESS\tspace#tap\r\n3 text a #b\n7 end\n5 end").unwrap();
    assert_eq!(script.input_at(9).events, [Down(button("Space"))]);
    assert_eq!(script.input_at(3).events, [Text('a')]);
    assert_eq!(
        (script.last_frame(), script.end, script.seed, script.frames_rewound()),
        (9, Some(5), None, 0)
    );
}

#[test]
fn a_press_does_not_undo_the_next_frames_press() {
    let script = Script::parse("2 press Tab\n1 press Tab").unwrap();
    assert_eq!(script.input_at(2).events, [Up(button("Tab")), Down(button("Tab"))]);
}

#[test]
fn paths_keep_their_odd_characters() {
    for (written, meant) in [
        ("level#2.mg  # why", "level#2.mg"),
        (r#""new\temp\a.mg""#, "new/temp/a.mg"),
        (r#""say ""hi"".mg" # why"#, r#"say "hi".mg"#),
    ] {
        let script = Script::parse(&format!("1 reload {written}")).unwrap();
        assert_eq!(script.actions_at(1), [Action::Reload(meant.into())]);
    }
}

#[test]
fn a_bad_line_is_marked_and_explained() {
    #[rustfmt::skip]
    let cases = [
        ("mgjit-input 3\n1 dance", "3", "this script is version 3, but this mgjit reads only up to version 2", "update"),
        ("1 press Spcae", "Spcae", "there is no key or button called `Spcae`", "`Space`"),
        ("1 press enter", "enter", "there is no key or button called `enter`", "`Return`"),
        ("1 press 7", "7", "there is no key or button called `7`", "`Num7`"),
        ("1 press key::Up", "key::Up", "there is no key or button called `key::Up`", "`Up`"),
        ("1 press \u{1b}[2J", "\u{1b}[2J", "there is no key or button called `\u{fffd}[2J`", "names look like"),
        ("1 pres A", "pres", "expected a command such as `press`, but found `pres`", "`press`"),
        ("press A", "press", "expected a frame number, but found `press`", "`10 press Space`"),
        ("sede 4", "sede", "expected a frame number, but found `sede`", "`seed`"),
        ("0 press A", "0", "frames count from 1", "use 1"),
        ("18446744073709551615 press A", "18446744073709551615", "this frame number is too large", ""),
        ("seed -1", "-1", "expected a seed of 0 or more, but found `-1`", "out of range"),
        ("seed 1\nSeed 2", "Seed", "this script already has a `seed` line", "remove"),
        ("1 mouse 3 # y", "", "expected the mouse's y here", ""),
        ("1 mouse 1.5 2", "1.5", "expected the mouse's x, but found `1.5`", "whole number"),
        ("1 up A B # c", "B", "this line is complete without `B`", "line of its own"),
        ("1 up PadA AtW", "AtW", "this line is complete without `AtW`", "line of its own"),
        ("1 label W Z", "W", "there is no place called `W`", "AtW"),
        ("1 label AtW ZZ", "ZZ", "a label is one character", ""),
        ("1 axis PadLetfX 1", "PadLetfX", "there is no axis called `PadLetfX`", "`PadLeftX`"),
        ("1 axis PadLTrigger -1", "-1", "`PadLTrigger` goes from 0 to 1", ""),
        ("1 axis PadLeftX NaN", "NaN", "`PadLeftX` goes from -1 to 1", ""),
        ("1 pad 0 connected", "0", "pads are numbered from 1 to 4", ""),
        ("1 text \"hi\n2 end", "\"hi", "this quote is never closed", "add"),
        ("1 text \"a\\qb\"", "\\", "this backslash does not start an escape", "escapes are"),
        ("1 reload “a.mg”", "“", "this is a curly quote", "straight"),
        ("1 reload \"\"", "\"\"", "this file name is empty", ""),
    ];
    for (text, spot, message, hint) in cases {
        let error = Script::parse(text).unwrap_err();
        assert_eq!((&text[error.span.clone()], error.message.as_str()), (spot, message));
        assert_eq!(error.hint.is_none(), hint.is_empty(), "{error:?}");
        assert!(error.hint.as_deref().unwrap_or_default().contains(hint), "{error:?}");
    }
}

#[test]
fn a_recording_is_readable_and_flushed_before_it_is_finished() {
    let mut out = BufWriter::new(Vec::new());
    let mut recorder = Recorder::new(&mut out, 7).unwrap();
    recorder.frame(1, &FrameInput::default()).unwrap();
    recorder.comment("two\nlines").unwrap();
    let events = vec![
        Down(button("H")),
        Down(button("AtH")),
        Text('h'),
        Text('i'),
        Up(button("Z")),
        Up(button("AtW")),
    ];
    recorder.frame(2, &FrameInput { events, facts: vec![fact(Question::Sensor, None)] }).unwrap();
    let expected =
        "mgjit-input 2\nseed 7\n# two\n# lines\n2 down H\n2 text \"hi\"\n2 up Z AtW\n2 fact sensor none\n";
    assert_eq!(String::from_utf8_lossy(out.get_ref()), expected);
}

#[test]
fn a_recording_parses_to_what_was_recorded() {
    let path = || "[a-zé #\"/.]{1,12}".prop_map(PathBuf::from);
    let action = prop_oneof![
        path().prop_map(Action::Screenshot),
        path().prop_map(Action::Reload),
        any::<u64>().prop_map(Action::Rewind),
        Just(Action::Restart),
    ];
    let input = (vec(generate::event(), 0..8), vec(generate::fact(), 0..3))
        .prop_map(|(events, facts)| FrameInput { events, facts });
    let frames = vec((input, vec(action, 0..2), generate::text()), 0..4);
    generate::check((any::<u64>(), frames), |(seed, frames)| {
        let mut recorder = Recorder::new(Vec::new(), seed).unwrap();
        for (tick, (input, actions, comment)) in (1..).zip(&frames) {
            for action in actions.iter() {
                recorder.action(tick, action).unwrap();
            }
            recorder.frame(tick, input).unwrap();
            recorder.comment(comment).unwrap();
        }
        let last_tick = frames.len() as u64;
        let script = Script::parse(&String::from_utf8(recorder.finish(last_tick).unwrap()).unwrap()).unwrap();
        assert_eq!((script.seed, script.end), (Some(seed), Some(last_tick)));
        for (tick, (input, actions, _)) in (1..).zip(&frames) {
            assert_eq!((&script.input_at(tick), script.actions_at(tick)), (input, actions.as_slice()));
        }
    });
}

#[test]
fn a_damaged_line_is_read_or_refused_at_a_real_position() {
    let debris = select(vec!["\"", "\\", "\\u{", "}", "#", " ", "-", "é", "“", "99999999999999999999"]);
    let damage = (any::<usize>(), prop_oneof![debris.prop_map(String::from), generate::text()]);
    generate::check(damage, |(at, debris)| {
        for line in SAMPLE.lines().chain(SAMPLE_2.lines()) {
            let (before, after) = line.split_at(line.floor_char_boundary(at % (line.len() + 1)));
            for text in [format!("{before}{debris}"), format!("{before}{debris}{after}")] {
                if let Err(error) = Script::parse(&text) {
                    assert!(text.get(error.span.clone()).is_some(), "{text:?}: {error:?}");
                    assert!(!error.message.contains(char::is_control), "{error:?}");
                }
            }
        }
    });
}
