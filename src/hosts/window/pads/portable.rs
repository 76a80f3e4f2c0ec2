//! Gamepads through gilrs, which knows the layouts of most.

use gilrs::{Axis, Button, EventType, GamepadId, GilrsBuilder};

use super::{Gamepad, Report};
use crate::runtime::input::{Pad, PadAxis, PadButton};

type Places = [Option<(GamepadId, Gamepad)>; Pad::COUNT];

pub(super) fn run(report: &Report) {
    // The default filters would add a second dead zone to ours.
    let Ok(mut gilrs) = GilrsBuilder::new().with_default_filters(false).build() else { return };
    let mut places = Places::default();
    for (id, _) in gilrs.gamepads() {
        place(&mut places, id, report);
    }
    loop {
        let Some(event) = gilrs.next_event_blocking(None) else { continue };
        if event.event == EventType::Disconnected {
            places.iter_mut().for_each(|place| drop(place.take_if(|place| place.0 == event.id)));
        } else if !event.is_dropped()
            && let Some(gamepad) = place(&mut places, event.id, report)
        {
            apply(event.event, gamepad);
        }
    }
}

/// The gamepad with this id, which takes the first free place if it is new.
fn place<'a>(places: &'a mut Places, id: GamepadId, report: &Report) -> Option<&'a mut Gamepad> {
    let known = places.iter().position(|place| place.as_ref().is_some_and(|place| place.0 == id));
    let index = known.or_else(|| places.iter().position(Option::is_none))?;
    Some(&mut places[index].get_or_insert_with(|| (id, Gamepad::connect(Pad::ALL[index], report))).1)
}

/// In gilrs, y grows upwards.
fn apply(event: EventType, gamepad: &mut Gamepad) {
    match event {
        EventType::ButtonChanged(Button::LeftTrigger2, value, _) => {
            gamepad.set_axis(PadAxis::LTrigger, value.into())
        }
        EventType::ButtonChanged(Button::RightTrigger2, value, _) => {
            gamepad.set_axis(PadAxis::RTrigger, value.into())
        }
        EventType::ButtonPressed(button, _) | EventType::ButtonReleased(button, _) => {
            if let Some(button) = standard(button) {
                gamepad.set_button(button, matches!(event, EventType::ButtonPressed(..)));
            }
        }
        EventType::AxisChanged(axis, value, _) => match (axis, f64::from(value)) {
            (Axis::LeftStickX, value) => gamepad.set_axis(PadAxis::LeftX, value),
            (Axis::LeftStickY, value) => gamepad.set_axis(PadAxis::LeftY, -value),
            (Axis::RightStickX, value) => gamepad.set_axis(PadAxis::RightX, value),
            (Axis::RightStickY, value) => gamepad.set_axis(PadAxis::RightY, -value),
            (Axis::DPadX, value) => gamepad.set_hat([PadButton::Left, PadButton::Right], value),
            (Axis::DPadY, value) => gamepad.set_hat([PadButton::Down, PadButton::Up], value),
            _ => {}
        },
        _ => {}
    }
}

fn standard(button: Button) -> Option<PadButton> {
    Some(match button {
        Button::South => PadButton::A,
        Button::East => PadButton::B,
        Button::West => PadButton::X,
        Button::North => PadButton::Y,
        Button::LeftTrigger => PadButton::LBumper,
        Button::RightTrigger => PadButton::RBumper,
        Button::Select => PadButton::Back,
        Button::Start => PadButton::Start,
        Button::Mode => PadButton::Guide,
        Button::LeftThumb => PadButton::LStick,
        Button::RightThumb => PadButton::RStick,
        Button::DPadLeft => PadButton::Left,
        Button::DPadRight => PadButton::Right,
        Button::DPadUp => PadButton::Up,
        Button::DPadDown => PadButton::Down,
        _ => return None,
    })
}
