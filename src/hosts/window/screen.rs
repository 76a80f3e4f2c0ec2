//! The game's end of the window.

use std::sync::Arc;
use std::time::Instant;

use super::link::{Link, State};
use crate::hosts::devices::commands::{Command, Scrub};
use crate::runtime::gfx::{Canvas, Overlay, Scaling};
use crate::runtime::input::InputEvent;

const LONGEST_TITLE: usize = 256;

/// Only [`wait_presented`](Self::wait_presented) waits for the window. Dropping this closes the window.
pub struct Screen {
    link: Arc<Link>,
}

impl Screen {
    pub(super) fn new(link: Arc<Link>) -> Screen {
        Screen { link }
    }

    /// Shows a notice from any thread, until the overlay is next set.
    pub(super) fn messenger(&self) -> impl Fn(&str) + Send + Sync + use<> {
        let link = Arc::downgrade(&self.link);
        move |text| {
            let Some(link) = link.upgrade() else { return };
            link.state().overlay.toast = Some(text.to_owned());
            link.wake();
        }
    }

    /// While on, as at first, F1, F5 to F9 and F12 give commands, and they and F11 are kept from the game.
    pub fn set_developer_keys(&self, on: bool) {
        self.link.state().controls.set_developer_keys(on);
    }

    /// Hands over a frame, replacing any that the window has not taken. What is left in `canvas` is an old
    /// buffer **of any size**, so [`Canvas::resize`] it before drawing the next.
    pub fn show(&self, canvas: &mut Canvas) {
        let mut state = self.link.state();
        std::mem::swap(&mut state.frame, canvas);
        state.shown += 1;
        drop(state);
        self.link.wake();
    }

    /// Whether the window has taken the last frame, so that rasterising another is worthwhile.
    pub fn is_ready(&self) -> bool {
        let state = self.link.state();
        state.taken == state.shown
    }

    /// Whether any frame has reached the screen.
    pub fn has_opened(&self) -> bool {
        self.link.state().presented > 0
    }

    /// Blocks until the last frame is on the screen, or there is no window.
    pub fn wait_presented(&self) {
        self.link.wait_presented();
    }

    pub fn set_overlay(&self, overlay: Overlay) {
        self.set(|state| &mut state.overlay, overlay);
    }

    pub fn set_title(&self, title: &str) {
        // A zero byte would panic in winit, and a huge title would break the connection to the display.
        let printable = title.chars().map(|character| if character.is_control() { ' ' } else { character });
        self.set(|state| &mut state.title, printable.take(LONGEST_TITLE).collect());
    }

    /// Only a change has an effect, so calling this every frame does not undo the player's F11.
    pub fn set_fullscreen(&self, on: bool) {
        self.set(|state| &mut state.fullscreen, on);
    }

    pub fn set_hides_cursor(&self, on: bool) {
        self.set(|state| &mut state.hides_cursor, on);
    }

    /// Holds from the next frame that is shown.
    pub fn set_scaling(&self, scaling: Scaling) {
        self.link.state().scaling = scaling;
    }

    /// Whether the game is looking at what is typed.
    pub fn set_reads_text(&self, on: bool) {
        self.set(|state| &mut state.reads_text, on);
    }

    /// When each frame since the last call reached the screen.
    pub fn take_present_times(&self) -> Vec<Instant> {
        std::mem::take(&mut self.link.state().present_times)
    }

    /// One frame's input. A button tapped since the last call stays down until the next.
    pub fn take_input(&self) -> Vec<InputEvent> {
        self.link.state().controls.take_input()
    }

    pub fn take_commands(&self) -> Vec<Command> {
        self.link.state().controls.take_commands()
    }

    pub fn held_scrub(&self) -> Option<Scrub> {
        self.link.state().controls.held_scrub()
    }

    /// Whether the player closed the window, or it failed.
    pub fn is_closed(&self) -> bool {
        self.link.state().closed
    }

    fn set<T: PartialEq>(&self, field: impl Fn(&mut State) -> &mut T, value: T) {
        let mut state = self.link.state();
        if *field(&mut state) != value {
            *field(&mut state) = value;
            drop(state);
            self.link.wake();
        }
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        self.link.mark_screen_dropped();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::thread;

    use super::*;
    use crate::hosts::window::pair;

    #[test]
    fn the_newest_frame_replaces_one_that_was_not_taken() {
        let (_window, screen) = pair(|_| {});
        assert!(screen.is_ready());
        screen.show(&mut Canvas::new(2, 2));
        screen.show(&mut Canvas::new(3, 3));
        assert!(!screen.is_ready());
        let mut canvas = Canvas::new(9, 9);
        for _ in 0..2 {
            assert_eq!((screen.link.take_frame(&mut canvas), canvas.width()), (2, 3));
        }
        assert!(screen.is_ready());
        screen.link.mark_presented(2);
        screen.wait_presented();
    }

    #[test]
    fn a_window_that_never_opens_frees_and_interrupts_the_game() {
        let (sender, urgent) = mpsc::channel();
        let (window, screen) = pair(move |command| sender.send(command).unwrap());
        screen.link.command(Command::Pause);
        screen.show(&mut Canvas::new(2, 2));
        thread::scope(|scope| {
            scope.spawn(|| screen.wait_presented());
            drop(window);
        });
        screen.link.close();
        assert!(screen.is_closed());
        assert_eq!(screen.take_commands(), [Command::Pause, Command::Close]);
        assert_eq!(urgent.try_iter().collect::<Vec<_>>(), [Command::Close]);
    }

    #[test]
    fn quitting_waits_until_the_game_has_finished() {
        let (sender, urgent) = mpsc::channel();
        let (_window, screen) = pair(move |command| sender.send(command).unwrap());
        let (link, (written, files)) = (screen.link.clone(), mpsc::channel());
        thread::spawn(move || {
            assert_eq!(urgent.recv(), Ok(Command::Close));
            thread::sleep(std::time::Duration::from_millis(20));
            written.send("game.gif").unwrap();
            drop(screen);
        });
        link.close_and_wait();
        assert_eq!(files.try_recv(), Ok("game.gif"));
    }

    #[test]
    fn a_frame_that_is_drawn_again_is_timed_once() {
        let (_window, screen) = pair(|_| {});
        [1, 1, 3].into_iter().for_each(|frame| screen.link.mark_presented(frame));
        assert_eq!([(); 2].map(|()| screen.take_present_times().len()), [2, 0]);
    }

    #[test]
    fn any_title_is_made_fit_to_show() {
        let (_window, screen) = pair(|_| {});
        screen.set_title(&"é\0".repeat(1000));
        assert_eq!(screen.link.state().title, "é ".repeat(LONGEST_TITLE / 2));
    }
}
