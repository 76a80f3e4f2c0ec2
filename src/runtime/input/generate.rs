//! Seeded random input for this layer's property tests.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::{Axis, AxisValue, Button, Fact, InputEvent, Pad, Place, Question};

/// Runs `property` on the same few hundred values every time.
pub fn check<S: Strategy>(values: S, property: impl Fn(S::Value)) {
    let config = Config { failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&values, |value| {
        property(value);
        Ok(())
    });
    outcome.unwrap();
}

pub fn event() -> impl Strategy<Value = InputEvent> {
    let button = || select(Button::all().collect::<Vec<_>>());
    let pad = || select(Pad::ALL.to_vec());
    prop_oneof![
        button().prop_map(InputEvent::Down),
        button().prop_map(InputEvent::Up),
        button().prop_map(InputEvent::Held),
        (select(Place::all().collect::<Vec<_>>()), any::<char>())
            .prop_map(|(place, label)| InputEvent::Label(place, label)),
        any::<(i32, i32)>().prop_map(|(x, y)| InputEvent::Mouse(x, y)),
        any::<i32>().prop_map(InputEvent::Wheel),
        any::<char>().prop_map(InputEvent::Text),
        (select(Axis::all().collect::<Vec<_>>()), -1.0..=1.0f64).prop_map(|(axis, value)| {
            let value = if axis.kind.is_trigger() { value.abs() } else { value };
            InputEvent::Axis(axis, AxisValue::from_fraction(value))
        }),
        pad().prop_map(InputEvent::PadConnected),
        pad().prop_map(InputEvent::PadDisconnected),
        any::<bool>().prop_map(InputEvent::Focus),
        any::<(u32, u32)>().prop_map(|(width, height)| InputEvent::WindowSize(width, height)),
    ]
}

pub fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        proptest::collection::vec(any::<char>(), 0..20).prop_map(String::from_iter),
        select(vec!["none", " # \"a\" \\n ", "\u{a0}\r\n\u{feff}"]).prop_map(String::from),
    ]
}

pub fn fact() -> impl Strategy<Value = Fact> {
    let question = prop_oneof![
        select(vec![Question::Clock, Question::Sensor, Question::Saved]),
        text().prop_map(Question::File),
        text().prop_map(Question::Wrote),
    ];
    (question, proptest::option::of(text())).prop_map(|(question, answer)| Fact { question, answer })
}
