//! Finds gamepads in /dev/input and maps the kernel's codes to the standard layout.

use std::collections::HashMap;
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use evdev::{AbsoluteAxisCode as Abs, Device, EventSummary, KeyCode};

use super::known::Known;
use super::{Gamepad, Report};
use crate::runtime::input::{Pad, PadAxis, PadButton};

const RESCAN: Duration = Duration::from_secs(1);
const SONY: u16 = 0x054c;
const NINTENDO: u16 = 0x057e;

pub(super) fn run(report: &Report) {
    let mut readers: [Option<(PathBuf, JoinHandle<()>)>; Pad::COUNT] = Default::default();
    // A device is tried again when its file changes, as it does when the player is given access to it.
    let mut tried = HashMap::new();
    loop {
        for reader in &mut readers {
            reader.take_if(|(_, thread)| thread.is_finished());
        }
        for (path, changed) in device_files() {
            let Some(free) = readers.iter().position(Option::is_none) else { break };
            if readers.iter().flatten().any(|reader| reader.0 == path)
                || tried.insert(path.clone(), changed) == Some(changed)
            {
                continue;
            }
            let Ok(device) = Device::open(&path) else { continue };
            let Some(layout) = Layout::of(&device) else { continue };
            let gamepad = Gamepad::connect(Pad::ALL[free], report);
            let reader =
                thread::Builder::new().name("gamepad".into()).spawn(move || read(device, &layout, gamepad));
            readers[free] = reader.ok().map(|thread| (path, thread));
        }
        thread::sleep(RESCAN);
    }
}

/// In the order in which they appeared, each with the time of its last change.
fn device_files() -> Vec<(PathBuf, (i64, i64))> {
    let entries = std::fs::read_dir("/dev/input").into_iter().flatten().flatten();
    let mut files: Vec<_> = entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with("event"))
        .filter_map(|entry| {
            entry.metadata().ok().map(|file| (entry.path(), (file.ctime(), file.ctime_nsec())))
        })
        .collect();
    files.sort_by_key(|file| file.1);
    files
}

/// Returns when the device is unplugged.
fn read(mut device: Device, layout: &Layout, mut gamepad: Gamepad) {
    loop {
        match device.fetch_events() {
            Ok(events) => events.for_each(|event| match event.destructure() {
                EventSummary::Key(_, key, value) => layout.key(key, value != 0, &mut gamepad),
                EventSummary::AbsoluteAxis(_, axis, value) => layout.axis(axis, value, &mut gamepad),
                _ => {}
            }),
            Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
            Err(_) => return,
        }
    }
}

/// How one device departs from the kernel's gamepad specification.
struct Layout {
    /// Each axis, with its least and greatest values.
    ranges: Vec<(Abs, i32, i32)>,
    /// Sony's and Nintendo's drivers name the face buttons by place. The rest follow an Xbox pad's letters,
    /// whose codes for left and top are the other way round.
    names_by_place: bool,
    known: Known,
}

impl Layout {
    /// `None` for anything but a gamepad or a joystick.
    fn of(device: &Device) -> Option<Layout> {
        let keys = device.supported_keys()?;
        if !keys.contains(KeyCode::BTN_SOUTH) && !keys.contains(KeyCode::BTN_TRIGGER) {
            return None;
        }
        let ranges = device.get_absinfo().ok()?.map(|(axis, info)| (axis, info.minimum(), info.maximum()));
        let mut ranges = Vec::from_iter(ranges);
        let known =
            Known::of(device.input_id(), keys.iter().collect(), ranges.iter().map(|range| range.0).collect());
        ranges.retain(|(_, least, greatest)| least < greatest);
        let names_by_place = [SONY, NINTENDO].contains(&device.input_id().vendor());
        // Some keyboards claim a gamepad's buttons, but none has a way to steer.
        let layout = Layout { ranges, names_by_place, known };
        (layout.has(Abs::ABS_X) || layout.has(Abs::ABS_HAT0X) || keys.contains(KeyCode::BTN_DPAD_UP))
            .then_some(layout)
    }

    fn has(&self, axis: Abs) -> bool {
        self.ranges.iter().any(|range| range.0 == axis)
    }

    /// Without the usual axes for a right stick, a pad uses those of the triggers.
    fn z_is_trigger(&self) -> bool {
        self.has(Abs::ABS_RX)
    }

    fn key(&self, key: KeyCode, down: bool, gamepad: &mut Gamepad) {
        match self.known.button(key).unwrap_or_else(|| self.button_by_name(key)) {
            Some(PadButton::LTrigger) => gamepad.set_axis(PadAxis::LTrigger, down.into()),
            Some(PadButton::RTrigger) => gamepad.set_axis(PadAxis::RTrigger, down.into()),
            Some(button) => gamepad.set_button(button, down),
            None => {}
        }
    }

    fn button_by_name(&self, key: KeyCode) -> Option<PadButton> {
        let analogue = self.has(Abs::ABS_GAS) || (self.z_is_trigger() && self.has(Abs::ABS_Z));
        Some(match key {
            KeyCode::BTN_TL2 | KeyCode::BTN_TR2 if analogue => return None,
            KeyCode::BTN_TL2 | KeyCode::BTN_BASE => PadButton::LTrigger,
            KeyCode::BTN_TR2 | KeyCode::BTN_BASE2 => PadButton::RTrigger,
            KeyCode::BTN_NORTH if self.names_by_place => PadButton::Y,
            KeyCode::BTN_WEST if self.names_by_place => PadButton::X,
            // The second names are those of plain USB pads, which call themselves joysticks.
            KeyCode::BTN_SOUTH | KeyCode::BTN_THUMB2 => PadButton::A,
            KeyCode::BTN_EAST | KeyCode::BTN_THUMB => PadButton::B,
            KeyCode::BTN_NORTH | KeyCode::BTN_TOP => PadButton::X,
            KeyCode::BTN_WEST | KeyCode::BTN_TRIGGER => PadButton::Y,
            KeyCode::BTN_TL | KeyCode::BTN_TOP2 => PadButton::LBumper,
            KeyCode::BTN_TR | KeyCode::BTN_PINKIE => PadButton::RBumper,
            KeyCode::BTN_SELECT | KeyCode::BTN_BASE3 | KeyCode::KEY_BACK => PadButton::Back,
            KeyCode::BTN_START | KeyCode::BTN_BASE4 => PadButton::Start,
            KeyCode::BTN_THUMBL | KeyCode::BTN_BASE5 => PadButton::LStick,
            KeyCode::BTN_THUMBR | KeyCode::BTN_BASE6 => PadButton::RStick,
            KeyCode::BTN_MODE | KeyCode::KEY_HOMEPAGE => PadButton::Guide,
            KeyCode::BTN_DPAD_LEFT | KeyCode::BTN_TRIGGER_HAPPY1 => PadButton::Left,
            KeyCode::BTN_DPAD_RIGHT | KeyCode::BTN_TRIGGER_HAPPY2 => PadButton::Right,
            KeyCode::BTN_DPAD_UP | KeyCode::BTN_TRIGGER_HAPPY3 => PadButton::Up,
            KeyCode::BTN_DPAD_DOWN | KeyCode::BTN_TRIGGER_HAPPY4 => PadButton::Down,
            _ => return None,
        })
    }

    fn axis(&self, axis: Abs, value: i32, gamepad: &mut Gamepad) {
        let Some(&(_, least, greatest)) = self.ranges.iter().find(|range| range.0 == axis) else { return };
        let share = (f64::from(value) - f64::from(least)) / (f64::from(greatest) - f64::from(least));
        let centred = share * 2.0 - 1.0;
        match (axis, self.known.axis(axis).unwrap_or_else(|| self.axis_by_name(axis))) {
            (Abs::ABS_HAT0X, _) => gamepad.set_hat([PadButton::Left, PadButton::Right], centred),
            (Abs::ABS_HAT0Y, _) => gamepad.set_hat([PadButton::Up, PadButton::Down], centred),
            (_, Some(trigger @ (PadAxis::LTrigger | PadAxis::RTrigger))) => gamepad.set_axis(trigger, share),
            (_, Some(stick)) => gamepad.set_axis(stick, centred),
            (_, None) => {}
        }
    }

    fn axis_by_name(&self, axis: Abs) -> Option<PadAxis> {
        Some(match axis {
            Abs::ABS_X => PadAxis::LeftX,
            Abs::ABS_Y => PadAxis::LeftY,
            Abs::ABS_Z if self.z_is_trigger() => PadAxis::LTrigger,
            Abs::ABS_RZ if self.z_is_trigger() => PadAxis::RTrigger,
            Abs::ABS_RX | Abs::ABS_Z => PadAxis::RightX,
            Abs::ABS_RY | Abs::ABS_RZ => PadAxis::RightY,
            Abs::ABS_BRAKE => PadAxis::LTrigger,
            Abs::ABS_GAS => PadAxis::RTrigger,
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hosts::devices::gamepad::tests::plugged_in;
    use crate::runtime::input::{Axis, Button};

    fn after(axes: &[Abs], names_by_place: bool, act: impl Fn(&Layout, &mut Gamepad)) -> String {
        after_on(Known::default(), axes, names_by_place, act)
    }

    fn after_on(
        known: Known,
        axes: &[Abs],
        names_by_place: bool,
        act: impl Fn(&Layout, &mut Gamepad),
    ) -> String {
        let (mut gamepad, seen) = plugged_in();
        let ranges = axes.iter().map(|&axis| (axis, 0, 255)).collect();
        act(&Layout { ranges, names_by_place, known }, &mut gamepad);
        let state = seen();
        let buttons = Button::all().filter(|&button| state.is_down(button)).map(|button| button.to_string());
        let axes = Axis::all().filter(|&axis| state.axis(axis).fraction() != 0.0);
        buttons.chain(axes.map(|axis| format!("{axis}={}", state.axis(axis)))).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn face_buttons_go_by_place_whatever_the_driver() {
        let north = |layout: &Layout, gamepad: &mut Gamepad| layout.key(KeyCode::BTN_NORTH, true, gamepad);
        assert_eq!([after(&[], true, north), after(&[], false, north)], ["PadY", "PadX"]);
    }

    /// A plain USB pad, which has twelve buttons of a joystick.
    fn plain(vendor: u16, product: u16, version: u16, axes: &[Abs]) -> Known {
        let keys = (0..12).map(|number| KeyCode(KeyCode::BTN_TRIGGER.0 + number));
        let id = evdev::InputId::new(evdev::BusType::BUS_USB, vendor, product, version);
        Known::of(id, keys.chain([KeyCode::KEY_ESC]).rev().collect(), axes.to_vec())
    }

    #[test]
    fn a_logitech_pad_in_d_mode_has_its_buttons_where_they_are_printed() {
        let pressing = |vendor, key| {
            after_on(plain(vendor, 0xc216, 0x111, &[]), &[], false, |layout, pad| layout.key(key, true, pad))
        };
        let first_four = [KeyCode::BTN_TRIGGER, KeyCode::BTN_THUMB, KeyCode::BTN_THUMB2, KeyCode::BTN_TOP];
        assert_eq!(first_four.map(|key| pressing(0x046d, key)), ["PadX", "PadA", "PadB", "PadY"]);
        assert_eq!(first_four.map(|key| pressing(0xfffe, key)), ["PadY", "PadB", "PadA", "PadX"]);
        assert_eq!(pressing(0x046d, KeyCode::BTN_BASE), "PadLTrigger PadLTrigger=1");
    }

    #[test]
    fn an_axis_that_is_known_to_be_noise_is_no_trigger() {
        let axes = [Abs::ABS_X, Abs::ABS_Y, Abs::ABS_Z, Abs::ABS_RX, Abs::ABS_RZ, Abs::ABS_HAT0X];
        let pushing = |axis| {
            after_on(plain(0x0079, 0x0006, 0x110, &axes), &axes, false, |layout, pad| {
                layout.axis(axis, 255, pad)
            })
        };
        assert_eq!(
            axes.map(pushing),
            ["PadLeftX=1", "PadLeftY=1", "", "PadRightX=1", "PadRightY=1", "PadRight"]
        );
    }

    #[test]
    fn z_is_a_trigger_or_the_right_stick() {
        let push = |layout: &Layout, gamepad: &mut Gamepad| layout.axis(Abs::ABS_Z, 255, gamepad);
        assert_eq!(after(&[Abs::ABS_Z, Abs::ABS_RX], false, push), "PadLTrigger PadLTrigger=1");
        assert_eq!(after(&[Abs::ABS_Z], false, push), "PadRightX=1");
        assert_eq!(after(&[], false, push), "");
    }

    #[test]
    fn hats_are_buttons_and_digital_triggers_are_axes() {
        let seen = after(&[Abs::ABS_HAT0Y], true, |layout, gamepad| {
            layout.axis(Abs::ABS_HAT0Y, 255, gamepad);
            layout.axis(Abs::ABS_HAT0Y, 0, gamepad);
            layout.key(KeyCode::BTN_TR2, true, gamepad);
        });
        assert_eq!(seen, "PadRTrigger PadUp PadRTrigger=1");
    }
}
