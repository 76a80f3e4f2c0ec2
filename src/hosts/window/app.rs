//! The window's end: winit's event loop, which opens the window and passes on its events.

use std::sync::Arc;
use std::time::{Duration, Instant};

use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::{Icon, WindowId};

use super::desktop::{self, Desktop};
use super::error::WindowError;
use super::link::Link;
use super::open::{Open, follow_layout};
use super::present::Choice;
use super::{display, pads};

/// The window waits for the first frame, so as to open at the right size, but not for longer than this:
/// a game that is stuck while starting needs a window to be closed by.
const PATIENCE: Duration = Duration::from_millis(500);

/// The width and height of a window's icon.
pub const ICON_SIZE: u32 = 64;

pub struct Window {
    link: Arc<Link>,
    icon: Option<Icon>,
}

impl Window {
    pub(super) fn new(link: Arc<Link>) -> Window {
        Window { link, icon: None }
    }

    /// Takes rows of red, green, blue and alpha. Wayland and macOS have no place for it.
    pub fn set_icon(&mut self, pixels: &[u8]) {
        self.icon = Icon::from_rgba(pixels.to_vec(), ICON_SIZE, ICON_SIZE).ok();
    }

    /// Call this once, on the main thread. It returns when the [`Screen`](super::Screen) is dropped, or at once
    /// on an error, which the screen sees as the window closing.
    pub fn run(self) -> Result<(), WindowError> {
        let choice = Choice::from_environment()?;
        let event_loop = display::connect()?;
        self.link.set_waker(event_loop.create_proxy());
        let mut app = App {
            link: Arc::clone(&self.link),
            choice,
            icon: self.icon.clone(),
            deadline: None,
            desktop: None,
            open: None,
            result: Ok(()),
        };
        let ended = event_loop.run_app(&mut app);
        app.result.and(ended.map_err(|_| WindowError::failed("the connection to the display was lost")))
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        self.link.close();
    }
}

struct App {
    link: Arc<Link>,
    choice: Choice,
    icon: Option<Icon>,
    /// When to open with no frame. It is set once the system allows a window.
    deadline: Option<Instant>,
    /// Here until the window opens and takes it.
    desktop: Option<Box<dyn Desktop>>,
    open: Option<Open>,
    result: Result<(), WindowError>,
}

impl ApplicationHandler for App {
    fn resumed(&mut self, _: &ActiveEventLoop) {
        self.deadline.get_or_insert(Instant::now() + PATIENCE);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = &mut self.open else { return };
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => {
                self.link.close();
                self.open = None;
            }
            WindowEvent::RedrawRequested => {
                let result = open.draw();
                self.stop_on_error(event_loop, result);
            }
            event => open.handle(event),
        }
    }

    /// Some X11 wheels, among them those of remote desktops, are buttons 4 and 5, and winit reports a notch
    /// for the release as well as the press. Only this event, which comes first, tells the two apart.
    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let (Some(open), DeviceEvent::Button { button: 4 | 5, state }) = (&mut self.open, event) {
            open.wheel_echoes = cfg!(target_os = "linux") && !state.is_pressed();
        }
    }

    /// While its title bar or border is held, Windows runs a loop of its own, which never comes to `about_to_wait`.
    fn user_event(&mut self, event_loop: &ActiveEventLoop, (): ()) {
        if cfg!(windows) && self.open.is_some() {
            self.about_to_wait(event_loop);
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let result = self.follow_game(event_loop);
        self.stop_on_error(event_loop, result);
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // A surface must go before the connection that it was made on.
        self.open = None;
        self.desktop = None;
        // After Cmd+Q, macOS ends the process as soon as this returns.
        self.link.close_and_wait();
    }
}

impl App {
    fn follow_game(&mut self, event_loop: &ActiveEventLoop) -> Result<(), WindowError> {
        let state = self.link.state();
        let (finished, closed) = (state.screen_dropped, state.closed);
        let has_picture = state.shown > 0 || !state.overlay.is_empty();
        drop(state);
        event_loop.set_control_flow(ControlFlow::Wait);
        match (&mut self.open, self.deadline) {
            _ if finished => event_loop.exit(),
            _ if closed => {}
            (Some(open), _) => open.follow_game()?,
            (None, Some(deadline)) if has_picture || Instant::now() >= deadline => {
                let desktop = self.desktop.take().unwrap_or_else(|| desktop::connect(event_loop));
                self.open
                    .insert(Open::new(
                        event_loop,
                        Arc::clone(&self.link),
                        desktop,
                        self.choice,
                        self.icon.take(),
                    )?)
                    .draw()?;
                let link = Arc::clone(&self.link);
                pads::start(Arc::new(move |event| link.state().controls.pad_event(event)));
            }
            (None, Some(deadline)) => {
                // While there is time to spare, so that the first frame can name its keys.
                let desktop = self.desktop.get_or_insert_with(|| desktop::connect(event_loop));
                follow_layout(&mut **desktop, &self.link);
                event_loop.set_control_flow(ControlFlow::WaitUntil(deadline));
            }
            (None, None) => {}
        }
        if let Some(retry) = self.open.as_ref().and_then(|open| open.retry) {
            event_loop.set_control_flow(ControlFlow::WaitUntil(retry));
        }
        Ok(())
    }

    fn stop_on_error(&mut self, event_loop: &ActiveEventLoop, result: Result<(), WindowError>) {
        if result.is_err() {
            self.result = result;
            self.open = None;
            self.link.close();
            event_loop.exit();
        }
    }
}
