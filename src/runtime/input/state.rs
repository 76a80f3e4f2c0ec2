//! What a game can ask about its input: the sum of every event so far.
//!
//! Part of it lasts (held buttons, labels, the mouse, axes, pads, focus, size), and part holds for one frame
//! (edges, the wheel, typed text). It is small and has no references, so snapshots simply clone it.

use super::button::ButtonSet;
use super::{Axis, AxisValue, Button, InputEvent, Layout, Pad, PadAxis, PadButton, Place};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct InputState {
    held: ButtonSet,
    layout: Layout,
    mouse: (i32, i32),
    axes: [[AxisValue; PadAxis::ALL.len()]; Pad::COUNT],
    connected: [bool; Pad::COUNT],
    unfocused: bool,
    window_size: (u32, u32),

    pressed: ButtonSet,
    released: ButtonSet,
    wheel: i32,
    text: String,
}

impl InputState {
    /// Forgets what held only for the last frame, then applies this frame's events in order.
    pub fn begin_frame(&mut self, events: &[InputEvent]) {
        self.pressed = ButtonSet::default();
        self.released = ButtonSet::default();
        self.wheel = 0;
        self.text.clear();
        for &event in events {
            self.apply(event);
        }
    }

    pub fn is_down(&self, button: Button) -> bool {
        self.held.contains(button)
    }

    /// Whether the button went down in this frame.
    pub fn is_pressed(&self, button: Button) -> bool {
        self.pressed.contains(button)
    }

    /// Whether the button came up in this frame.
    pub fn is_released(&self, button: Button) -> bool {
        self.released.contains(button)
    }

    /// What is printed on the key in this place.
    pub fn label(&self, place: Place) -> char {
        self.layout.label(place)
    }

    /// The pointer's x and y in canvas pixels.
    pub fn mouse(&self) -> (i32, i32) {
        self.mouse
    }

    /// Notches turned away from the player in this frame.
    pub fn wheel(&self) -> i32 {
        self.wheel
    }

    /// What was typed in this frame.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn axis(&self, axis: Axis) -> AxisValue {
        self.axes[axis.pad.index()][axis.kind as usize]
    }

    /// Using a pad also connects it, so that a hand-written script need not.
    pub fn is_connected(&self, pad: Pad) -> bool {
        self.connected[pad.index()]
    }

    pub fn has_focus(&self) -> bool {
        !self.unfocused
    }

    /// The window's width and height in screen pixels, if there is a window.
    pub fn window_size(&self) -> Option<(u32, u32)> {
        Some(self.window_size).filter(|&size| size != (0, 0))
    }

    /// The events that make the lasting part of this state equal to `target`'s.
    pub fn events_to_reach(&self, target: &InputState) -> Vec<InputEvent> {
        let buttons =
            Button::all().filter(|&button| self.is_down(button) != target.is_down(button)).map(|button| {
                if target.is_down(button) { InputEvent::Down(button) } else { InputEvent::Up(button) }
            });
        let axes = Axis::all()
            .filter(|&axis| self.axis(axis) != target.axis(axis))
            .map(|axis| InputEvent::Axis(axis, target.axis(axis)));
        let pads =
            Pad::ALL.into_iter().filter_map(|pad| match (self.is_connected(pad), target.is_connected(pad)) {
                (false, true) => Some(InputEvent::PadConnected(pad)),
                (true, false) => Some(InputEvent::PadDisconnected(pad)),
                _ => None,
            });
        let labels = Place::all()
            .filter(|&place| self.label(place) != target.label(place))
            .map(|place| InputEvent::Label(place, target.label(place)));
        let mut events: Vec<_> = pads.chain(labels).chain(buttons).chain(axes).collect();
        if self.mouse != target.mouse {
            events.push(InputEvent::Mouse(target.mouse.0, target.mouse.1));
        }
        if self.unfocused != target.unfocused {
            events.push(InputEvent::Focus(target.has_focus()));
        }
        if self.window_size != target.window_size {
            events.push(InputEvent::WindowSize(target.window_size.0, target.window_size.1));
        }
        events
    }

    fn apply(&mut self, event: InputEvent) {
        match event {
            InputEvent::Down(button) => self.press(button),
            InputEvent::Up(button) => self.release(button),
            InputEvent::Held(button) => _ = self.hold(button),
            InputEvent::Label(place, label) => _ = self.layout.set_label(place, label),
            InputEvent::Mouse(x, y) => self.mouse = (x, y),
            InputEvent::Wheel(notches) => self.wheel = self.wheel.saturating_add(notches),
            InputEvent::Text(character) => self.text.push(character),
            InputEvent::Axis(axis, value) => {
                self.axes[axis.pad.index()][axis.kind as usize] = value;
                self.connected[axis.pad.index()] |= value != AxisValue::REST;
            }
            InputEvent::PadConnected(pad) => self.connected[pad.index()] = true,
            InputEvent::PadDisconnected(pad) => self.disconnect(pad),
            InputEvent::Focus(focused) => self.unfocused = !focused,
            InputEvent::WindowSize(width, height) => self.window_size = (width, height),
        }
    }

    fn press(&mut self, button: Button) {
        if self.hold(button) {
            self.pressed.set(button, true);
        }
    }

    /// Says whether the button was up.
    fn hold(&mut self, button: Button) -> bool {
        if let Some((pad, _)) = button.on_pad() {
            self.connected[pad.index()] = true;
        }
        self.held.set(button, true)
    }

    fn release(&mut self, button: Button) {
        if self.held.set(button, false) {
            self.released.set(button, true);
        }
    }

    fn disconnect(&mut self, pad: Pad) {
        self.connected[pad.index()] = false;
        self.axes[pad.index()] = Default::default();
        for button in PadButton::ALL {
            self.release(Button::of_pad(pad, button));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::InputEvent::*;
    use super::*;
    use crate::runtime::input::generate;
    use proptest::collection::vec;

    const BUTTON: Button = Button::MOUSE_LEFT;

    /// Whether `BUTTON` is down, pressed and released after one more frame.
    fn after(state: &mut InputState, events: &[InputEvent]) -> [bool; 3] {
        state.begin_frame(events);
        [state.is_down(BUTTON), state.is_pressed(BUTTON), state.is_released(BUTTON)]
    }

    #[test]
    fn edges_hold_for_one_frame() {
        let state = &mut InputState::default();
        assert_eq!(after(state, &[Up(BUTTON)]), [false, false, false]);
        assert_eq!(after(state, &[Down(BUTTON)]), [true, true, false]);
        assert_eq!(after(state, &[Down(BUTTON)]), [true, false, false]);
        assert_eq!(after(state, &[Up(BUTTON), Down(BUTTON)]), [true, true, true]);
        assert_eq!(after(state, &[Up(BUTTON)]), [false, false, true]);
        assert_eq!(after(state, &[]), [false, false, false]);
        assert_eq!(after(state, &[Held(BUTTON)]), [true, false, false]);
    }

    #[test]
    fn wheel_and_text_add_up_for_one_frame_and_the_mouse_stays() {
        let mut state = InputState::default();
        assert_eq!((state.has_focus(), state.window_size()), (true, None));
        state.begin_frame(&[Wheel(3), Text('h'), Wheel(-1), Text('é'), Mouse(4, -5)]);
        assert_eq!((state.wheel(), state.text(), state.mouse()), (2, "hé", (4, -5)));
        state.begin_frame(&[]);
        assert_eq!((state.wheel(), state.text(), state.mouse()), (0, "", (4, -5)));
    }

    #[test]
    fn using_a_pad_connects_it_and_unplugging_lets_go() {
        let pad = Pad::ALL[1];
        let (button, axis) = (Button::of_pad(pad, PadButton::A), super::Axis::of_pad(pad)[0]);
        let mut state = InputState::default();
        state.begin_frame(&[Down(button), Axis(axis, AxisValue::from_fraction(0.5))]);
        assert!(state.is_connected(pad));
        state.begin_frame(&[PadDisconnected(pad)]);
        assert!(!state.is_connected(pad) && state.is_released(button));
        assert_eq!(state.axis(axis), AxisValue::REST);
    }

    #[test]
    fn any_state_reaches_any_other() {
        let history = || vec(generate::event(), 0..60);
        generate::check((history(), history()), |(ours, theirs)| {
            let (mut state, mut target) = (InputState::default(), InputState::default());
            state.begin_frame(&ours);
            target.begin_frame(&theirs);
            state.begin_frame(&state.events_to_reach(&target));
            assert_eq!(state.events_to_reach(&target), []);
            state.begin_frame(&[]);
            target.begin_frame(&[]);
            assert_eq!(state, target);
        });
    }
}
