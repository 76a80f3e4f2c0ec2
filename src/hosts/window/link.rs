//! What the game's thread and the window's thread share. The lock is never held while drawing.

use std::sync::{Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Instant;

use winit::event_loop::EventLoopProxy;

use crate::hosts::devices::commands::Command;
use crate::hosts::devices::controls::Controls;
use crate::runtime::gfx::{Canvas, Overlay, Scaling};

pub(super) struct Link {
    state: Mutex<State>,
    /// Announces a frame on the screen, and either end going.
    progress: Condvar,
    waker: OnceLock<EventLoopProxy<()>>,
    on_urgent: Box<dyn Fn(Command) + Send + Sync>,
}

pub(super) struct State {
    /// The newest frame until the window takes it, and after that a spare buffer.
    pub frame: Canvas,
    /// The numbers of the last frames to be handed over, taken by the window, and put on the screen.
    pub shown: u64,
    pub taken: u64,
    pub presented: u64,
    /// When each new frame reached the screen, until the game's thread takes them.
    pub present_times: Vec<Instant>,
    /// The game's thread is blocked until `presented` reaches `shown`.
    pub awaited: bool,
    pub overlay: Overlay,
    pub title: String,
    pub fullscreen: bool,
    pub scaling: Scaling,
    pub reads_text: bool,
    pub hides_cursor: bool,
    pub controls: Controls<winit::keyboard::PhysicalKey>,
    pub closed: bool,
    pub screen_dropped: bool,
}

impl Link {
    pub fn new(on_urgent: Box<dyn Fn(Command) + Send + Sync>) -> Link {
        let state = State {
            frame: Canvas::new(1, 1),
            shown: 0,
            taken: 0,
            presented: 0,
            present_times: Vec::new(),
            awaited: false,
            overlay: Overlay::default(),
            title: "mgjit".to_owned(),
            fullscreen: false,
            scaling: Scaling::default(),
            reads_text: false,
            hides_cursor: false,
            controls: Controls::default(),
            closed: false,
            screen_dropped: false,
        };
        Link { state: Mutex::new(state), progress: Condvar::new(), waker: OnceLock::new(), on_urgent }
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn set_waker(&self, waker: EventLoopProxy<()>) {
        self.waker.get_or_init(|| waker);
    }

    /// Makes the window look at the state. It also does so when it starts, so an early call is not lost.
    pub fn wake(&self) {
        if let Some(waker) = self.waker.get() {
            // This fails only once the window has gone.
            let _ = waker.send_event(());
        }
    }

    /// Swaps the newest frame into `canvas`, unless it has been taken already, and gives its number.
    pub fn take_frame(&self, canvas: &mut Canvas) -> u64 {
        let mut state = self.state();
        if state.taken != state.shown {
            state.taken = state.shown;
            std::mem::swap(&mut state.frame, canvas);
        }
        state.taken
    }

    pub fn mark_presented(&self, frame: u64) {
        let mut state = self.state();
        if std::mem::replace(&mut state.presented, frame) != frame {
            state.present_times.push(Instant::now());
        }
        state.awaited &= frame != state.shown;
        self.progress.notify_all();
    }

    pub fn wait_presented(&self) {
        let mut state = self.state();
        let frame = state.shown;
        state.awaited = state.presented < frame;
        drop(state);
        self.wake();
        drop(self.progress.wait_while(self.state(), |state| state.presented < frame && !state.closed));
    }

    pub fn mark_screen_dropped(&self) {
        self.state().screen_dropped = true;
        self.progress.notify_all();
        self.wake();
    }

    /// Ends the game as closing the window does, and waits until it has written its files.
    pub fn close_and_wait(&self) {
        self.close();
        drop(self.progress.wait_while(self.state(), |state| !state.screen_dropped));
    }

    pub fn command(&self, command: Command) {
        self.state().controls.queue(command);
        if matches!(command, Command::Restart | Command::Close) {
            (self.on_urgent)(command);
        }
    }

    /// Tells the game, once, that there is no window any more.
    pub fn close(&self) {
        let mut state = self.state();
        let is_news = !std::mem::replace(&mut state.closed, true) && !state.screen_dropped;
        drop(state);
        if is_news {
            self.command(Command::Close);
        }
        self.progress.notify_all();
    }
}
