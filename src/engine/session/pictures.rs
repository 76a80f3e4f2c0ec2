//! A run's pictures, each rasterised only when something looks at it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Session;
use crate::engine::Stop;
use crate::engine::capture::save_png;
use crate::platform::Instant;
use crate::runtime::builtins::Machine;
use crate::runtime::gfx::{self, Canvas};

impl Session {
    /// The last frame's picture.
    pub fn picture(&mut self) -> &Canvas {
        if !std::mem::replace(&mut self.canvas_is_current, true) {
            let (began, Machine { state, drawing, assets, .. }) =
                (Instant::now(), &self.timeline.game.machine);
            self.canvas.resize(state.window.width, state.window.height);
            gfx::rasterise(drawing, &assets.gallery, state.window.clear, &mut self.canvas);
            self.stats.pictures.add(began.elapsed());
        }
        &self.canvas
    }

    /// The same for the window, which leaves anything in its place.
    pub fn give_picture(&mut self) -> &mut Canvas {
        self.picture();
        self.stats.reloads_are_seen();
        self.canvas_is_current = false;
        &mut self.canvas
    }

    /// Notes that the window will not get the last frame's picture.
    pub fn count_dropped_frame(&mut self) {
        self.stats.dropped.iter_mut().for_each(|count| *count += 1);
    }

    /// Notes the time from one picture reaching the screen to the next.
    pub fn count_gap(&mut self, time: Duration) {
        self.stats.gaps.add(time);
    }

    pub fn save_picture(&mut self, path: &Path) -> Result<(), Stop> {
        save_png(&*self.source.store(), path, self.picture())
    }

    pub(super) fn capture_frame(&mut self, screenshots: &[PathBuf]) -> Result<(), Stop> {
        if self.settings.draw_all || self.capture.gif.as_ref().is_some_and(|(_, gif)| gif.wants_frame()) {
            self.picture();
        }
        let fps = self.machine().state.clock.fps();
        self.capture.gif.iter_mut().for_each(|(_, gif)| gif.push(&self.canvas, fps.into()));
        self.capture.mixers().for_each(|mixer| mixer.render_frame(fps));
        self.capture.check()?;
        screenshots.iter().try_for_each(|path| self.save_picture(path))
    }
}
