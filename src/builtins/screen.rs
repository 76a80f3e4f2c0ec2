//! The window's settings, and its keys.

use super::thunk::{action, public, query};
use super::values::Str;
use super::{Fault, Machine, Outcome};
use crate::abi::HostFunction;
use crate::gfx::{Canvas, Color};
use crate::input::Button;

pub(super) const TABLE: &[HostFunction] = &[
    public(action("set_window_size", set_size)),
    public(action("set_window_clear", set_clear)),
    public(action("set_window_title", set_title)),
    public(query("key_pressed", |m: &mut Machine, code| {
        Button::from_code(code).is_some_and(|key| m.state.input.is_down(key))
    })),
    query("button_went_down", is_pressed),
    query("button_went_up", |m: &mut Machine, code| {
        Button::from_code(code).is_some_and(|key| m.state.input.is_released(key))
    }),
];

#[derive(Clone)]
pub struct WindowSettings {
    pub width: u32,
    pub height: u32,
    pub clear: Color,
    pub title: Option<String>,
    pub fullscreen: bool,
}

impl Default for WindowSettings {
    fn default() -> WindowSettings {
        WindowSettings { width: 800, height: 600, clear: Color::WHITE, title: None, fullscreen: false }
    }
}

fn set_size(m: &mut Machine, width: i32, height: i32) -> Outcome {
    let side =
        |length: i32| u32::try_from(length).ok().filter(|length| (1..=Canvas::MAX_SIDE).contains(length));
    let Some(size) = side(width).zip(side(height)) else {
        return Err(Fault::new(format!("the window cannot be {width} x {height}"))
            .hint(format!("each side is from 1 to {}", Canvas::MAX_SIDE)));
    };
    (m.state.window.width, m.state.window.height) = size;
    Ok(())
}

fn set_clear(m: &mut Machine, red: i32, green: i32, blue: i32) {
    let [red, green, blue] = [red, green, blue].map(|level| level.clamp(0, 255) as u8);
    m.state.window.clear = Color::rgb(red, green, blue);
}

fn set_title(m: &mut Machine, title: Str) {
    const LONGEST: usize = 256;
    m.state.window.title =
        Some(m.world.text(title.0).chars().filter(|c| !c.is_control()).take(LONGEST).collect());
}

pub(super) fn is_pressed(m: &mut Machine, code: i32) -> bool {
    Button::from_code(code).is_some_and(|key| m.state.input.is_pressed(key))
}
