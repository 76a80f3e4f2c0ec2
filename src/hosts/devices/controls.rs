//! Turns what the devices report into the game's input and the developer's commands.

use super::commands::{Command, InspectorMode, Move, Request, Scrub};
use crate::runtime::input::{Axis, AxisValue, Button, InputEvent, Layout, Place};

/// A key as a host tells it from the others.
pub trait PhysicalKey: Copy + Eq {
    /// Its place, if it is one of those that layouts fill differently.
    fn place(self) -> Option<Place>;
}

/// The thing under a finger. Two keys can be one button, and a key's button can change while it is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source<K> {
    Key(K),
    Device(Button),
}

/// What a held source is doing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Game(Button),
    Scrub(Scrub),
    Browse(Move),
    Idle,
}

pub struct Controls<K> {
    events: Vec<InputEvent>,
    commands: Vec<Command>,
    /// Oldest first. A key has a second role for its place.
    held: Vec<(Source<K>, Role)>,
    /// The mouse and pad buttons that are really down, which an unfocused game is not told.
    hidden: Vec<Button>,
    layout: Layout,
    /// Where the sticks and triggers really are, which an unfocused game is not told.
    pushed: Vec<(Axis, AxisValue)>,
    mouse: Option<(i32, i32)>,
    /// The part of a notch left over from smooth scrolling.
    wheel: f64,
    unfocused: bool,
    playing_only: bool,
    /// It is kept here, since the key after F9 may come before the game has answered that.
    inspector: InspectorMode,
}

impl<K> Default for Controls<K> {
    fn default() -> Self {
        Controls {
            events: Vec::new(),
            commands: Vec::new(),
            held: Vec::new(),
            hidden: Vec::new(),
            layout: Layout::default(),
            pushed: Vec::new(),
            mouse: None,
            wheel: 0.0,
            unfocused: false,
            playing_only: false,
            inspector: InspectorMode::Closed,
        }
    }
}

impl<K: PhysicalKey> Controls<K> {
    pub fn set_developer_keys(&mut self, on: bool) {
        self.playing_only = !on;
    }

    /// A source that is held already is repeating, and does nothing.
    pub fn press(&mut self, source: Source<K>, button: Option<Button>) -> Option<Request> {
        if self.is_held(source) {
            return None;
        }
        let request = button.and_then(|button| self.request(button));
        let role = match (request.filter(|_| !self.playing_only), button) {
            (Some(Request::Command(Command::Back)), _) => Role::Scrub(Scrub::Back),
            (Some(Request::Command(Command::Forward)), _) => Role::Scrub(Scrub::Forward),
            (Some(Request::Command(Command::Browse(direction))), _) => Role::Browse(direction),
            (Some(Request::Command(Command::Inspect(mode))), _) => {
                self.inspector = mode;
                Role::Idle
            }
            (None, Some(button)) => Role::Game(button),
            _ => Role::Idle,
        };
        self.take_hold(source, role, InputEvent::Down);
        request.filter(|&request| !self.playing_only || request == Request::ToggleFullscreen)
    }

    /// For what went down while another window had the focus. It is down, but its press, such as the Return that
    /// started the game or the Tab that switched to it, was meant neither for the game nor as a command.
    pub fn find_held(&mut self, source: Source<K>, button: Option<Button>) {
        if !self.is_held(source) {
            let for_game = button.filter(|&button| self.playing_only || self.request(button).is_none());
            self.take_hold(source, for_game.map_or(Role::Idle, Role::Game), InputEvent::Held);
        }
    }

    /// Only the inspector's keys repeat.
    pub fn repeat(&mut self, source: Source<K>) {
        let held = self.held.iter().filter(|held| held.0 == source);
        let moves =
            held.filter_map(|held| if let Role::Browse(direction) = held.1 { Some(direction) } else { None });
        self.commands.extend(moves.map(Command::Browse));
    }

    /// Notes what is printed on a key, and says whether that was news.
    pub fn learn_label(&mut self, key: K, label: Option<char>) -> bool {
        let Some((place, label)) = key.place().zip(label) else { return false };
        let changes = self.layout.set_label(place, label);
        self.events.extend(changes.then_some(InputEvent::Label(place, label)));
        changes
    }

    pub fn release(&mut self, source: Source<K>) {
        self.hidden.retain(|&button| Source::Device(button) != source);
        while let Some(index) = self.held.iter().position(|held| held.0 == source) {
            let (_, role) = self.held.remove(index);
            self.report_if_alone(role, InputEvent::Up);
        }
    }

    pub fn type_text(&mut self, text: &str) {
        self.events.extend(text.chars().filter(|character| !character.is_control()).map(InputEvent::Text));
    }

    pub fn move_mouse(&mut self, (x, y): (i32, i32)) {
        if self.mouse.replace((x, y)) != Some((x, y)) {
            self.replace(InputEvent::Mouse(x, y), |old| matches!(old, InputEvent::Mouse(..)));
        }
    }

    pub fn turn_wheel(&mut self, notches: f64) {
        let total = self.wheel + notches;
        self.wheel = if total.is_finite() { total.fract() } else { 0.0 };
        if total.abs() >= 1.0 {
            self.events.push(InputEvent::Wheel(total as i32));
        }
    }

    pub fn resize(&mut self, width: u32, height: u32) {
        self.replace(InputEvent::WindowSize(width, height), |old| matches!(old, InputEvent::WindowSize(..)));
    }

    /// Losing focus lets go of everything. Keys are not remembered, since their releases go to some other window.
    pub fn set_focus(&mut self, focused: bool) {
        if std::mem::replace(&mut self.unfocused, !focused) != focused {
            return;
        }
        self.events.push(InputEvent::Focus(focused));
        if focused {
            for button in std::mem::take(&mut self.hidden) {
                self.find_held(Source::Device(button), Some(button));
            }
        } else {
            let button = |held: &(Source<K>, Role)| {
                if let Source::Device(button) = held.0 { Some(button) } else { None }
            };
            let buttons = self.held.iter().filter_map(button).collect();
            self.release_all(|_| true);
            self.hidden = buttons;
        }
        for (axis, value) in self.pushed.clone() {
            self.report_axis(axis, if focused { value } else { AxisValue::REST });
        }
    }

    /// For when the pointer is elsewhere, and so the releases of its buttons may be too.
    pub fn forget_hidden_mouse_buttons(&mut self) {
        self.hidden.retain(|button| button.on_pad().is_some());
    }

    /// Gamepads report whichever window has the focus, and may repeat themselves.
    pub fn pad_event(&mut self, event: InputEvent) {
        match event {
            InputEvent::Down(button) if self.unfocused => {
                self.hidden.retain(|&other| other != button);
                self.hidden.push(button);
            }
            InputEvent::Down(button) => _ = self.press(Source::Device(button), Some(button)),
            InputEvent::Up(button) => self.release(Source::Device(button)),
            InputEvent::Axis(axis, value) => {
                let old = self.pushed.extract_if(.., |pushed| pushed.0 == axis).last().map(|pushed| pushed.1);
                self.pushed.extend((value != AxisValue::REST).then_some((axis, value)));
                if !self.unfocused && old.unwrap_or_default() != value {
                    self.report_axis(axis, value);
                }
            }
            InputEvent::PadDisconnected(pad) => {
                self.pushed.retain(|(axis, _)| axis.pad != pad);
                let is_its = |button: Button| button.on_pad().is_some_and(|on| on.0 == pad);
                self.hidden.retain(|&button| !is_its(button));
                self.release_all(|source| matches!(source, Source::Device(button) if is_its(button)));
                self.events.push(event);
            }
            _ => self.events.push(event),
        }
    }

    pub fn queue(&mut self, command: Command) {
        self.commands.push(command);
    }

    pub fn take_commands(&mut self) -> Vec<Command> {
        std::mem::take(&mut self.commands)
    }

    /// The release that ends a tap waits for the next frame, or a game that asks "is it down?" would miss it.
    pub fn take_input(&mut self) -> Vec<InputEvent> {
        let mut events = std::mem::take(&mut self.events);
        let mut decided = Vec::new();
        for index in (0..events.len()).rev() {
            if let event @ (InputEvent::Down(button) | InputEvent::Held(button) | InputEvent::Up(button)) =
                events[index]
                && !decided.contains(&button)
            {
                decided.push(button);
                if event == InputEvent::Up(button) && events[..index].contains(&InputEvent::Down(button)) {
                    self.events.insert(0, events.remove(index));
                }
            }
        }
        events
    }

    /// Of F7 and F8, the one that was pressed last.
    pub fn held_scrub(&self) -> Option<Scrub> {
        self.held
            .iter()
            .rev()
            .find_map(|held| if let Role::Scrub(scrub) = held.1 { Some(scrub) } else { None })
    }

    fn is_held(&self, source: Source<K>) -> bool {
        self.held.iter().any(|held| held.0 == source)
    }

    fn take_hold(&mut self, source: Source<K>, role: Role, event: fn(Button) -> InputEvent) {
        let place = if let Source::Key(key) = source { key.place() } else { None };
        for role in std::iter::once(role).chain(place.map(Button::at).map(Role::Game)) {
            self.report_if_alone(role, event);
            self.held.push((source, role));
        }
    }

    fn release_all(&mut self, chosen: impl Fn(Source<K>) -> bool) {
        while let Some(&(source, _)) = self.held.iter().find(|held| chosen(held.0)) {
            self.release(source);
        }
    }

    fn report_if_alone(&mut self, role: Role, event: fn(Button) -> InputEvent) {
        if let Role::Game(button) = role
            && self.held.iter().all(|held| held.1 != role)
        {
            self.events.push(event(button));
        }
    }

    fn report_axis(&mut self, axis: Axis, value: AxisValue) {
        self.replace(
            InputEvent::Axis(axis, value),
            |old| matches!(old, InputEvent::Axis(old, _) if old == axis),
        );
    }

    /// A frame sees only the last position of anything, so recordings need hold no others.
    fn replace(&mut self, event: InputEvent, is_outdated: impl Fn(InputEvent) -> bool) {
        self.events.retain(|&old| !is_outdated(old));
        self.events.push(event);
    }

    fn request(&self, button: Button) -> Option<Request> {
        Some(Request::Command(match button.to_string().as_str() {
            "F1" => Command::Help,
            "F5" => Command::Restart,
            "F6" => Command::Pause,
            "F7" => Command::Back,
            "F8" => Command::Forward,
            "F9" => Command::Inspect(self.inspector.next()),
            "F11" => return Some(Request::ToggleFullscreen),
            "F12" => Command::Screenshot,
            name if self.inspector == InspectorMode::Browsing => Command::Browse(Move::of_key(name)?),
            _ => return None,
        }))
    }
}

#[cfg(test)]
mod tests {
    use winit::keyboard::KeyCode;

    use super::*;
    use crate::runtime::input::InputEvent::{
        Down, Focus, Held, Label, Mouse, PadDisconnected, Text, Up, Wheel,
    };
    use crate::runtime::input::Pad;

    type Controls = super::Controls<winit::keyboard::PhysicalKey>;

    fn button(name: &str) -> Button {
        Button::from_name(name).unwrap()
    }

    fn press(controls: &mut Controls, name: &str) -> Option<Request> {
        controls.press(Source::Device(button(name)), Some(button(name)))
    }

    fn release(controls: &mut Controls, name: &str) {
        controls.release(Source::Device(button(name)));
    }

    #[test]
    fn a_tap_is_down_for_one_frame_and_leaves_no_backlog() {
        let (controls, a) = (&mut Controls::default(), button("A"));
        for _ in 0..2 {
            press(controls, "A");
            release(controls, "A");
        }
        assert_eq!(controls.take_input(), [Down(a), Up(a), Down(a)]);
        assert_eq!(controls.take_input(), [Up(a)]);
        assert_eq!(controls.take_input(), []);
    }

    #[test]
    fn repeats_and_twin_keys_press_once() {
        let (controls, enter) = (&mut Controls::default(), button("Return"));
        let [main, pad] = [KeyCode::Enter, KeyCode::NumpadEnter].map(|place| Source::Key(place.into()));
        for source in [main, main, pad] {
            controls.press(source, Some(enter));
        }
        controls.release(main);
        assert_eq!((controls.take_input(), controls.take_input()), (vec![Down(enter)], vec![]));
        controls.release(pad);
        assert_eq!(controls.take_input(), [Up(enter)]);
    }

    #[test]
    fn developer_keys_reach_the_game_only_when_off() {
        let controls = &mut Controls::default();
        assert_eq!(press(controls, "F5"), Some(Request::Command(Command::Restart)));
        assert_eq!([press(controls, "F5"), press(controls, "F2")], [None, None]);
        controls.set_developer_keys(false);
        release(controls, "F5");
        assert_eq!([press(controls, "F7"), press(controls, "F11")], [None, Some(Request::ToggleFullscreen)]);
        assert_eq!(controls.take_input(), ["F2", "F7", "F11"].map(|name| Down(button(name))));
        assert_eq!(controls.held_scrub(), None);
    }

    #[test]
    fn the_later_scrub_key_wins() {
        let controls = &mut Controls::default();
        press(controls, "F7");
        press(controls, "F8");
        assert_eq!(controls.held_scrub(), Some(Scrub::Forward));
        release(controls, "F8");
        assert_eq!(controls.held_scrub(), Some(Scrub::Back));
    }

    #[test]
    fn losing_focus_lets_go_of_everything() {
        let controls = &mut Controls::default();
        let stick = |x| InputEvent::Axis(Axis::of_pad(Pad::ALL[0])[0], AxisValue::from_fraction(x));
        controls.press(Source::Key(KeyCode::ArrowLeft.into()), Some(button("Left")));
        controls.press(Source::Key(KeyCode::F7.into()), Some(button("F7")));
        controls.pad_event(stick(1.0));
        controls.take_input();
        controls.set_focus(false);
        controls.pad_event(Down(button("PadA")));
        controls.pad_event(stick(0.5));
        assert_eq!(controls.take_input(), [Focus(false), Up(button("Left")), stick(0.0)]);
        assert_eq!(controls.held_scrub(), None);
        controls.set_focus(true);
        controls.set_focus(true);
        assert_eq!(controls.take_input(), [Focus(true), Held(button("PadA")), stick(0.5)]);
    }

    #[test]
    fn buttons_that_stay_down_come_back_with_the_focus() {
        let controls = &mut Controls::default();
        ["MouseLeft", "MouseRight", "PadA", "PadB", "Pad2A"]
            .into_iter()
            .for_each(|name| _ = press(controls, name));
        controls.set_focus(false);
        release(controls, "MouseRight");
        controls.pad_event(Up(button("PadB")));
        controls.pad_event(PadDisconnected(Pad::ALL[1]));
        controls.take_input();
        controls.take_input();
        controls.set_focus(true);
        assert_eq!(controls.take_input(), [Focus(true), Held(button("MouseLeft")), Held(button("PadA"))]);
        controls.set_focus(false);
        controls.forget_hidden_mouse_buttons();
        controls.take_input();
        controls.set_focus(true);
        assert_eq!(controls.take_input(), [Focus(true), Held(button("PadA"))]);
    }

    #[test]
    fn a_key_that_is_found_down_is_no_press_and_no_command() {
        let controls = &mut Controls::default();
        for (place, name) in [(KeyCode::KeyW, "Z"), (KeyCode::F7, "F7")] {
            controls.find_held(Source::Key(place.into()), Some(button(name)));
            assert_eq!(controls.press(Source::Key(place.into()), Some(button(name))), None);
        }
        assert_eq!(controls.take_input(), ["Z", "AtW"].map(button).map(Held));
        assert_eq!(controls.held_scrub(), None);
    }

    #[test]
    fn a_key_is_its_label_and_its_place() {
        let (controls, source) = (&mut Controls::default(), Source::Key(KeyCode::KeyW.into()));
        let place = button("AtW").place().unwrap();
        assert_eq!(
            ['W', 'Z', 'Z'].map(|label| controls.learn_label(KeyCode::KeyW.into(), Some(label))),
            [false, true, false]
        );
        controls.press(source, Some(button("Z")));
        controls.release(source);
        assert_eq!(controls.take_input(), [Label(place, 'Z'), Down(button("Z")), Down(button("AtW"))]);
        assert_eq!(controls.take_input(), ["Z", "AtW"].map(button).map(Up));
    }

    #[test]
    fn unplugging_lets_go_of_that_pad_alone() {
        let controls = &mut Controls::default();
        controls.pad_event(Down(button("PadA")));
        controls.pad_event(Down(button("Pad2A")));
        controls.take_input();
        controls.pad_event(PadDisconnected(Pad::ALL[1]));
        assert_eq!(controls.take_input(), [Up(button("Pad2A")), PadDisconnected(Pad::ALL[1])]);
    }

    #[test]
    fn motion_is_coalesced_and_text_is_printable() {
        let controls = &mut Controls::default();
        controls.move_mouse((1, 1));
        controls.type_text("é\u{8}");
        controls.move_mouse((2, -3));
        for notches in [f64::NAN, -0.75, -0.75, -0.75] {
            controls.turn_wheel(notches);
        }
        assert_eq!(controls.take_input(), [Text('é'), Mouse(2, -3), Wheel(-1), Wheel(-1)]);
        controls.move_mouse((2, -3));
        assert_eq!(controls.take_input(), []);
    }
}
