//! The window's settings.

use super::cursor::Cursor;
use super::drawing::unpack;
use super::thunk::{Builtin, action, public, query};
use super::values::Str;
use super::{Fault, Machine, Outcome};
use crate::runtime::gfx::{Canvas, Color, Scaling};

pub(super) const TABLE: &[Builtin] = &[
    public(action("set_window_size", set_size)),
    public(action("set_window_clear", set_clear)),
    public(action("set_window_title", set_title)),
    action("set_window_color", |m: &mut Machine, color| {
        m.state.window.clear = Color { a: 255, ..unpack(color) };
    }),
    query("std::window::width", |m: &mut Machine| m.state.window.width as i32),
    query("std::window::height", |m: &mut Machine| m.state.window.height as i32),
    action("std::window::set_fullscreen", |m: &mut Machine, on: bool| m.state.window.fullscreen = on),
    query("std::window::is_fullscreen", |m: &mut Machine| m.state.window.fullscreen),
    action("std::window::set_scaling", set_scaling),
    query("std::window::has_focus", |m: &mut Machine| m.state.input.has_focus()),
    query("window_screen_width", |m: &mut Machine| screen_size(m).0 as i32),
    query("window_screen_height", |m: &mut Machine| screen_size(m).1 as i32),
];

#[derive(Clone)]
pub struct WindowSettings {
    pub width: u32,
    pub height: u32,
    pub clear: Color,
    pub title: Option<String>,
    pub fullscreen: bool,
    pub scaling: Scaling,
    pub cursor: Cursor,
}

impl Default for WindowSettings {
    fn default() -> WindowSettings {
        WindowSettings {
            width: 800,
            height: 600,
            clear: Color::WHITE,
            title: None,
            fullscreen: false,
            scaling: Scaling::Auto,
            cursor: Cursor::default(),
        }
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

fn set_scaling(m: &mut Machine, code: i32) -> Outcome {
    m.state.window.scaling = match code {
        0 => Scaling::Auto,
        1 => Scaling::Whole,
        2 => Scaling::Fit,
        _ => {
            return Err(Fault::new(format!("{code} is not a way of scaling"))
                .hint("use `window::Auto`, `window::Whole` or `window::Fit`"));
        }
    };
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

/// With no window, it is the canvas's size.
fn screen_size(m: &Machine) -> (u32, u32) {
    m.state.input.window_size().unwrap_or((m.state.window.width, m.state.window.height))
}
