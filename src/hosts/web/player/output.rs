//! What a run prints and shows.

use std::io::{self, Write};

use super::browser;
use crate::engine::Session;

/// Passes on whole lines.
#[derive(Default)]
pub(super) struct Console(Vec<u8>);

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.0.extend(piece);
            if let Some(line) = self.0.strip_suffix(b"\n") {
                browser::print(line);
                self.0.clear();
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Screen {
    rgba: Vec<u32>,
    title: Option<String>,
    is_fullscreen: bool,
    hides_cursor: bool,
}

impl Screen {
    pub fn has_picture(&self) -> bool {
        !self.rgba.is_empty()
    }

    pub fn show(&mut self, session: &mut Session) {
        let window = &session.machine().state.window;
        if let Some(title) = window.title.as_ref().filter(|&title| Some(title) != self.title.as_ref()) {
            browser::set_title(self.title.insert(title.clone()));
        }
        if std::mem::replace(&mut self.is_fullscreen, window.fullscreen) != window.fullscreen {
            browser::set_fullscreen(window.fullscreen);
        }
        let hides_cursor = window.cursor.hides_the_systems();
        if std::mem::replace(&mut self.hides_cursor, hides_cursor) != hides_cursor {
            browser::hide_cursor(hides_cursor);
        }
        let (scaling, canvas) = (window.scaling, session.picture());
        let swap_red_and_blue = |pixel: &u32| pixel & 0xFF00_FF00 | (pixel & 0x00FF_00FF).rotate_left(16);
        self.rgba.clear();
        self.rgba.extend(canvas.pixels().iter().map(swap_red_and_blue));
        browser::show(&self.rgba, canvas.width(), canvas.height(), scaling);
    }
}
