//! Finds gamepads in /dev/input and maps the kernel's codes to the standard layout.

use std::collections::HashMap;
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use evdev::{AbsoluteAxisCode as Abs, Device, EventSummary, KeyCode};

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
}

impl Layout {
    /// `None` for anything but a gamepad or a joystick.
    fn of(device: &Device) -> Option<Layout> {
        let keys = device.supported_keys()?;
        if !keys.contains(KeyCode::BTN_SOUTH) && !keys.contains(KeyCode::BTN_TRIGGER) {
            return None;
        }
        let ranges = device.get_absinfo().ok()?.map(|(axis, info)| (axis, info.minimum(), info.maximum()));
        let ranges: Vec<_> = ranges.filter(|(_, least, greatest)| least < greatest).collect();
        let names_by_place = [SONY, NINTENDO].contains(&device.input_id().vendor());
        // Some keyboards claim a gamepad's buttons, but none has a way to steer.
        let layout = Layout { ranges, names_by_place };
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
        let analogue = self.has(Abs::ABS_GAS) || (self.z_is_trigger() && self.has(Abs::ABS_Z));
        let button = match key {
            KeyCode::BTN_TL2 | KeyCode::BTN_TR2 if analogue => return,
            KeyCode::BTN_TL2 | KeyCode::BTN_BASE => return gamepad.set_axis(PadAxis::LTrigger, down.into()),
            KeyCode::BTN_TR2 | KeyCode::BTN_BASE2 => return gamepad.set_axis(PadAxis::RTrigger, down.into()),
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
            _ => return,
        };
        gamepad.set_button(button, down);
    }

    fn axis(&self, axis: Abs, value: i32, gamepad: &mut Gamepad) {
        let Some(&(_, least, greatest)) = self.ranges.iter().find(|range| range.0 == axis) else { return };
        let share = (f64::from(value) - f64::from(least)) / (f64::from(greatest) - f64::from(least));
        let centred = share * 2.0 - 1.0;
        match axis {
            Abs::ABS_X => gamepad.set_axis(PadAxis::LeftX, centred),
            Abs::ABS_Y => gamepad.set_axis(PadAxis::LeftY, centred),
            Abs::ABS_Z if self.z_is_trigger() => gamepad.set_axis(PadAxis::LTrigger, share),
            Abs::ABS_RZ if self.z_is_trigger() => gamepad.set_axis(PadAxis::RTrigger, share),
            Abs::ABS_RX | Abs::ABS_Z => gamepad.set_axis(PadAxis::RightX, centred),
            Abs::ABS_RY | Abs::ABS_RZ => gamepad.set_axis(PadAxis::RightY, centred),
            Abs::ABS_BRAKE => gamepad.set_axis(PadAxis::LTrigger, share),
            Abs::ABS_GAS => gamepad.set_axis(PadAxis::RTrigger, share),
            Abs::ABS_HAT0X => gamepad.set_hat([PadButton::Left, PadButton::Right], centred),
            Abs::ABS_HAT0Y => gamepad.set_hat([PadButton::Up, PadButton::Down], centred),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hosts::devices::gamepad::tests::plugged_in;
    use crate::runtime::input::{Axis, Button};

    fn after(axes: &[Abs], names_by_place: bool, act: impl Fn(&Layout, &mut Gamepad)) -> String {
        let (mut gamepad, seen) = plugged_in();
        act(
            &Layout { ranges: axes.iter().map(|&axis| (axis, 0, 255)).collect(), names_by_place },
            &mut gamepad,
        );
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
