//! All that the page asks of the player. Text and bytes come through the inbox. page/player.js has the other side.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use super::game::{Game, no_memory};
use super::input::Input;
use super::run::{Options, Run};
use super::{browser, code};
use crate::abi::wasm::WORLD;
use crate::engine::{Mode, Stop, console};
use crate::hosts::devices::controls::Source;
use crate::hosts::web::{MARK, STAMP};
use crate::platform;
use crate::runtime::input::{Button, Pad};
use crate::runtime::world::ALWAYS_COLLECT;

#[unsafe(link_section = "mgjit")]
#[used]
static LABEL: [u8; MARK.len() + STAMP.len() + 1] = {
    let mut label = [b'\n'; MARK.len() + STAMP.len() + 1];
    let (mark, rest) = label.split_at_mut(MARK.len());
    mark.copy_from_slice(MARK.as_bytes());
    rest.split_at_mut(STAMP.len()).0.copy_from_slice(STAMP.as_bytes());
    label
};

thread_local! {
    static MEMORY: Cell<Option<usize>> = const { Cell::new(None) };
    static GAME: RefCell<Option<Game>> = const { RefCell::new(None) };
    static RUN: RefCell<Option<Run>> = const { RefCell::new(None) };
}

/// Ends the page on an error.
fn or_finish<T>(outcome: Result<T, Stop>) -> Option<T> {
    let finish = |stop: Stop| {
        console::report(&stop.report);
        browser::finish(stop.exit, &stop.report.to_string());
    };
    outcome.map_err(finish).ok()
}

/// Does nothing once the run is over.
fn with_run<T>(work: impl FnOnce(&mut Run) -> T) -> Option<T> {
    RUN.with_borrow_mut(|run| run.as_mut().map(work))
}

fn with_input(work: impl FnOnce(&mut Input)) {
    with_run(|run| work(&mut run.input));
}

/// Comes first of all.
#[unsafe(no_mangle)]
extern "C" fn set_memory_limit(mebibytes: usize) {
    MEMORY.set(platform::set_aside(WORLD as usize, mebibytes << 20));
    std::panic::set_hook(Box::new(console::panic));
}

/// Where the page is to put so many bytes.
#[unsafe(no_mangle)]
extern "C" fn inbox(length: usize) -> *mut u8 {
    browser::ready_inbox(length)
}

/// The inbox has the parcel. Returns whether the game can be started.
#[unsafe(no_mangle)]
extern "C" fn unpack() -> bool {
    let memory = MEMORY.get().ok_or_else(no_memory);
    GAME.set(or_finish(memory.and_then(|memory| Game::unpack(browser::take_bytes().leak(), memory as u64))));
    GAME.with_borrow(Option::is_some)
}

/// Where the game's import of this number is in the player's table.
#[unsafe(no_mangle)]
extern "C" fn table_index(import: usize) -> usize {
    GAME.with_borrow(|game| game.as_ref().map_or(0, |game| code::table_index(game.imports[import])))
}

/// For tests of the back end: what is rare happens at every chance.
#[unsafe(no_mangle)]
extern "C" fn stress() {
    ALWAYS_COLLECT.set(true);
    code::IS_STRESSED.set(true);
}

/// The inbox has the frames, the seed and the timeout in milliseconds, each on a line that may be empty.
#[unsafe(no_mangle)]
extern "C" fn start(is_headless: bool, wants_wav: bool, any_seed: u32) {
    let text = browser::take_text();
    let mut lines = text.split('\n');
    let mut next = || lines.next().unwrap_or_default();
    let options = Options {
        mode: if is_headless { Mode::Headless } else { Mode::Window },
        frames: next().parse().ok(),
        seed: next().parse().ok(),
        timeout: next().parse().ok().map(Duration::from_millis),
        any_seed: any_seed.into(),
        wants_wav,
    };
    RUN.set(GAME.take().and_then(|game| or_finish(Run::start(game, &options))));
}

/// Returns whether the run goes on.
#[unsafe(no_mangle)]
extern "C" fn turn(now: f64) -> bool {
    let goes_on = with_run(|run| run.turn(now)) == Some(true);
    if !goes_on {
        RUN.take().into_iter().for_each(Run::finish);
    }
    goes_on
}

/// The scale at which to show the picture, given the largest that fits.
#[unsafe(no_mangle)]
extern "C" fn scale(scaling: usize, fit: f64) -> f64 {
    use crate::runtime::gfx::Scaling::{Auto, Fit, Whole};
    [Auto, Whole, Fit].into_iter().find(|&each| each as usize == scaling).unwrap_or_default().scale(fit)
}

/// Null once the run is over.
#[unsafe(no_mangle)]
extern "C" fn mix(count: usize) -> *const f32 {
    with_run(|run| run.speakers.mix(count)).unwrap_or_default()
}

/// The inbox has a key's code, a space, and what it types with no modifier.
#[unsafe(no_mangle)]
extern "C" fn learn_label() {
    if let Some((code, unshifted)) = browser::take_text().split_once(' ') {
        with_input(|input| input.learn_label(code, unshifted));
    }
}

/// The inbox has its code.
#[unsafe(no_mangle)]
extern "C" fn press_key(is_repeat: bool) {
    with_input(|input| input.press(&browser::take_text(), is_repeat));
}

/// The inbox has its code.
#[unsafe(no_mangle)]
extern "C" fn release_key() {
    with_input(|input| input.release(&browser::take_text()));
}

#[unsafe(no_mangle)]
extern "C" fn type_text() {
    with_input(|input| input.controls.type_text(&browser::take_text()));
}

#[unsafe(no_mangle)]
extern "C" fn move_mouse(x: i32, y: i32) {
    with_input(|input| input.controls.move_mouse((x, y)));
}

/// The bits are those of a pointer event's `buttons`.
#[unsafe(no_mangle)]
extern "C" fn set_mouse_buttons(held: u32) {
    with_input(|input| {
        for (bit, button) in
            [Button::MOUSE_LEFT, Button::MOUSE_RIGHT, Button::MOUSE_MIDDLE].into_iter().enumerate()
        {
            if held >> bit & 1 == 1 {
                input.controls.press(Source::Device(button), Some(button));
            } else {
                input.controls.release(Source::Device(button));
            }
        }
    });
}

#[unsafe(no_mangle)]
extern "C" fn turn_wheel(notches: f64) {
    with_input(|input| input.controls.turn_wheel(notches));
}

#[unsafe(no_mangle)]
extern "C" fn set_focus(is_focused: bool) {
    with_input(|input| input.controls.set_focus(is_focused));
}

#[unsafe(no_mangle)]
extern "C" fn resize(width: u32, height: u32) {
    with_input(|input| input.controls.resize(width, height));
}

/// The inbox has its readings, as floats of 64 bits.
#[unsafe(no_mangle)]
extern "C" fn read_pad(index: usize) {
    let readings: Vec<f64> =
        browser::take_bytes().as_chunks().0.iter().copied().map(f64::from_le_bytes).collect();
    if let Some(pad) = Pad::from_index(index) {
        with_input(|input| input.read_pad(pad, &readings));
    }
}
