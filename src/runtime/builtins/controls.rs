//! The keyboard, the mouse and gamepads. A code that names nothing is never down.

use super::Machine;
use super::thunk::{Builtin, public, query};
use crate::runtime::input::{Axis, Button, Pad, PadAxis, PadButton};

pub(super) const TABLE: &[Builtin] = &[
    public(query("key_pressed", |m: &mut Machine, code| {
        Button::from_code(code).is_some_and(|key| m.state.input.is_down(key))
    })),
    query("button_went_down", is_pressed),
    query("button_went_up", |m: &mut Machine, code| {
        Button::from_code(code).is_some_and(|key| m.state.input.is_released(key))
    }),
    query("std::key::any_pressed", |m: &mut Machine| {
        Button::all().any(|button| button.is_key() && m.state.input.is_pressed(button))
    }),
    query("std::key::typed", |m: &mut Machine| {
        m.outside.read_text_in = Some(m.state.clock.frame);
        m.state.input.text().to_owned()
    }),
    query("std::key::name", |_: &mut Machine, code| {
        Button::from_code(code).map(|button| button.to_string()).unwrap_or_default()
    }),
    query("std::key::at", |_: &mut Machine, code: i32| {
        Button::from_code(code).and_then(Button::us_place).map_or(code, |place| Button::at(place).code())
    }),
    query("std::key::label", |m: &mut Machine, code| {
        Button::from_code(code).map(|button| label(m, button)).unwrap_or_default()
    }),
    query("std::mouse::x", |m: &mut Machine| m.state.input.mouse().0),
    query("std::mouse::y", |m: &mut Machine| m.state.input.mouse().1),
    query("std::mouse::wheel", |m: &mut Machine| m.state.input.wheel()),
    query("std::pad::is_connected", |m: &mut Machine, number| {
        numbered(number).is_some_and(|pad| m.state.input.is_connected(pad))
    }),
    query("std::pad::axis", |m: &mut Machine, code, number| axis(m, code, number).unwrap_or(0.0)),
    query("stick_before", |m: &mut Machine, code: i32| {
        PadAxis::ALL.get(code as usize).map_or(0.0, |&kind| m.state.sticks_before[kind as usize])
    }),
    // A key's place comes after its name.
    query("pressed_button", |m: &mut Machine| {
        let pressed = Button::all().filter(|&it| {
            m.state.input.is_pressed(it) && it.on_pad().is_none_or(|(pad, _)| pad.index() == 0)
        });
        pressed.last().map_or(-1, Button::code)
    }),
    query("is_same_input", |m: &mut Machine, a: i32, b: i32| {
        let labels = [a, b].map(|code| Button::from_code(code).map(|button| label(m, button).to_uppercase()));
        a == b || labels[0].is_some() && labels[0] == labels[1]
    }),
    query("button_on_pad", |_: &mut Machine, code, number| {
        numbered(number).zip(pad_button(code)).map_or(-1, |(pad, button)| Button::of_pad(pad, button).code())
    }),
];

pub(super) fn is_pressed(m: &mut Machine, code: i32) -> bool {
    Button::from_code(code).is_some_and(|key| m.state.input.is_pressed(key))
}

fn label(m: &Machine, button: Button) -> String {
    let printed = button.place().map(|place| m.state.input.label(place)).or(button.symbol());
    printed.map_or_else(|| button.to_string(), String::from)
}

fn numbered(number: i32) -> Option<Pad> {
    Pad::from_index((number as usize).wrapping_sub(1))
}

fn pad_button(code: i32) -> Option<PadButton> {
    Some(Button::from_code(code)?.on_pad()?.1)
}

/// A trigger goes by its button's code, so that it has one name.
fn axis(m: &Machine, code: i32, number: i32) -> Option<f64> {
    let kind = match pad_button(code) {
        Some(PadButton::LTrigger) => PadAxis::LTrigger,
        Some(PadButton::RTrigger) => PadAxis::RTrigger,
        _ => *PadAxis::ALL.get(code as usize).filter(|kind| !kind.is_trigger())?,
    };
    Some(m.state.input.axis(Axis { pad: numbered(number)?, kind }).fraction())
}
