//! The window's end: winit's event loop, which follows the shared state and reports what the player does.

use std::sync::Arc;
use std::time::{Duration, Instant};

use winit::application::ApplicationHandler;
use winit::dpi::{LogicalSize, PhysicalPosition};
use winit::event::{DeviceEvent, DeviceId, KeyEvent, MouseScrollDelta, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::keyboard::PhysicalKey;
use winit::monitor::MonitorHandle;
use winit::platform::modifier_supplement::KeyEventExtModifierSupplement;
use winit::window::{Fullscreen, WindowId};

use super::controls::{Request, Source};
use super::error::WindowError;
use super::link::Link;
use super::present::{Choice, Presenter, Scene};
use super::view::{self, DEFAULT_CANVAS, SMALLEST_WINDOW, Size, View};
use super::{display, keys, pads};
use crate::gfx::{Canvas, Overlay};
use crate::input::Button;

/// The window waits for the first frame, so as to open at the right size, but not for longer than this:
/// a game that is stuck while starting needs a window to be closed by.
const PATIENCE: Duration = Duration::from_millis(500);
/// How far a touchpad scrolls for one notch of a wheel.
const PIXELS_PER_NOTCH: f64 = 40.0;

pub struct Window {
    link: Arc<Link>,
}

impl Window {
    pub(super) fn new(link: Arc<Link>) -> Window {
        Window { link }
    }

    /// Call this once, on the main thread. It returns when the [`Screen`](super::Screen) is dropped, or at once
    /// on an error, which the screen sees as the window closing.
    pub fn run(self) -> Result<(), WindowError> {
        let choice = Choice::from_environment()?;
        let event_loop = display::connect()?;
        self.link.set_waker(event_loop.create_proxy());
        let mut app =
            App { link: Arc::clone(&self.link), choice, deadline: None, open: None, result: Ok(()) };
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
    /// When to open with no frame. It is set once the system allows a window.
    deadline: Option<Instant>,
    open: Option<Open>,
    result: Result<(), WindowError>,
}

struct Open {
    link: Arc<Link>,
    presenter: Presenter,
    window: Arc<winit::window::Window>,
    canvas: Canvas,
    overlay: Overlay,
    title: String,
    /// What the game last asked for, which F11 may since have overruled.
    fullscreen: bool,
    /// The size of canvas that the window was last sized for.
    sized_for: Size,
    view: Option<View>,
    pointer: Option<PhysicalPosition<f64>>,
    /// `None` until the window first has the focus.
    focused: Option<bool>,
    /// The next turn of the wheel only repeats the last.
    wheel_echoes: bool,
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

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let result = self.follow_game(event_loop);
        self.stop_on_error(event_loop, result);
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // A surface must go before the connection that it was made on.
        self.open = None;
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
                self.open.insert(Open::new(event_loop, Arc::clone(&self.link), self.choice)?).draw()?;
                let link = Arc::clone(&self.link);
                pads::start(Arc::new(move |event| link.state().controls.pad_event(event)));
            }
            (None, Some(deadline)) => event_loop.set_control_flow(ControlFlow::WaitUntil(deadline)),
            (None, None) => {}
        }
        Ok(())
    }

    fn stop_on_error(&mut self, event_loop: &ActiveEventLoop, result: Result<(), WindowError>) {
        if result.is_err() {
            (self.result, self.open) = (result, None);
            self.link.close();
            event_loop.exit();
        }
    }
}

impl Open {
    fn new(event_loop: &ActiveEventLoop, link: Arc<Link>, choice: Choice) -> Result<Open, WindowError> {
        let mut canvas = Canvas::new(1, 1);
        if link.take_frame(&mut canvas) == 0 {
            canvas.resize(DEFAULT_CANVAS.width, DEFAULT_CANVAS.height);
        }
        let state = link.state();
        let (title, fullscreen, overlay) = (state.title.clone(), state.fullscreen, state.overlay.clone());
        drop(state);
        let sized_for = view::size_of(&canvas);
        let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
        let attributes = winit::window::Window::default_attributes()
            .with_title(&title)
            .with_inner_size(opening_size(sized_for, monitor))
            .with_min_inner_size(SMALLEST_WINDOW)
            .with_fullscreen(fullscreen.then_some(Fullscreen::Borderless(None)));
        let window = Arc::new(event_loop.create_window(attributes).map_err(WindowError::failed)?);
        let presenter = Presenter::new(Arc::clone(&window), choice);
        Ok(Open {
            link,
            presenter,
            window,
            canvas,
            overlay,
            title,
            fullscreen,
            sized_for,
            view: None,
            pointer: None,
            focused: None,
            wheel_echoes: false,
        })
    }

    fn follow_game(&mut self) -> Result<(), WindowError> {
        let state = self.link.state();
        let is_stale = state.taken != state.shown || state.overlay != self.overlay;
        let title = (state.title != self.title).then(|| state.title.clone());
        let (fullscreen, awaited) = (state.fullscreen, state.awaited);
        drop(state);
        if let Some(title) = title {
            self.window.set_title(&title);
            self.title = title;
        }
        if std::mem::replace(&mut self.fullscreen, fullscreen) != fullscreen {
            self.set_fullscreen(fullscreen);
        }
        if awaited {
            // A hidden window may never be asked to redraw.
            self.draw()?;
        } else if is_stale {
            self.window.request_redraw();
        }
        Ok(())
    }

    fn draw(&mut self) -> Result<(), WindowError> {
        let frame = self.link.take_frame(&mut self.canvas);
        let state = self.link.state();
        if self.overlay != state.overlay {
            self.overlay = state.overlay.clone();
        }
        let awaited = state.awaited;
        drop(state);
        self.follow_canvas();
        if let Some(view) = self.measure().filter(|_| !self.is_minimised()) {
            self.window.pre_present_notify();
            self.presenter.present(Scene { canvas: &self.canvas, overlay: &self.overlay, view, awaited })?;
        }
        self.link.mark_presented(frame);
        Ok(())
    }

    /// A window that fills the screen keeps its size, and catches up when it stops doing so.
    fn follow_canvas(&mut self) {
        let size = view::size_of(&self.canvas);
        if size != self.sized_for && self.window.fullscreen().is_none() && !self.window.is_maximized() {
            self.sized_for = size;
            let _ = self.window.request_inner_size(opening_size(size, self.window.current_monitor()));
        }
    }

    /// Asking is a round trip to the display, which a focused window can spare itself.
    fn is_minimised(&self) -> bool {
        self.focused == Some(false) && self.window.is_minimized() == Some(true)
    }

    /// Asks for the size at every frame, since a resize may come with no event.
    fn measure(&mut self) -> Option<View> {
        let view = View::new(view::size_of(&self.canvas), self.window.inner_size())?;
        if self.view.replace(view).map(|old| old.window) != Some(view.window) {
            self.link.state().controls.resize(view.window.width, view.window.height);
        }
        self.report_pointer();
        Some(view)
    }

    fn handle(&mut self, event: WindowEvent) {
        match event {
            WindowEvent::Resized(_) | WindowEvent::Occluded(false) => self.window.request_redraw(),
            // Every window starts unfocused, which must not pause a game that pauses when the player leaves.
            WindowEvent::Focused(false) if self.focused.is_none() => {
                #[cfg(target_os = "linux")]
                super::x11::take_unclaimed_focus(&self.window);
            }
            WindowEvent::Focused(focused) => {
                self.focused = Some(focused);
                self.window.request_redraw();
                self.link.state().controls.set_focus(focused);
            }
            WindowEvent::KeyboardInput { event, is_synthetic, .. } => self.key(&event, is_synthetic),
            WindowEvent::CursorMoved { position, .. } => {
                self.pointer = Some(position);
                self.report_pointer();
            }
            WindowEvent::MouseInput { state, button, .. } => match keys::mouse_button(button) {
                Some(button) if state.is_pressed() => self.press(Source::Device(button), Some(button)),
                Some(button) => self.link.state().controls.release(Source::Device(button)),
                None => {}
            },
            WindowEvent::MouseWheel { .. } if self.wheel_echoes => self.wheel_echoes = false,
            WindowEvent::MouseWheel { delta, .. } => self.link.state().controls.turn_wheel(match delta {
                MouseScrollDelta::LineDelta(_, notches) => notches.into(),
                MouseScrollDelta::PixelDelta(moved) => moved.y / PIXELS_PER_NOTCH,
            }),
            _ => {}
        }
    }

    /// A synthetic press is of a key that was down before the window had the focus, such as the Return that
    /// started the game, or the Tab that switched to it. It was not meant for the game.
    fn key(&mut self, event: &KeyEvent, is_synthetic: bool) {
        let source = Source::Key(event.physical_key);
        if !event.state.is_pressed() {
            return self.link.state().controls.release(source);
        }
        let place = if let PhysicalKey::Code(place) = event.physical_key { Some(place) } else { None };
        let button = keys::key(place, &event.key_without_modifiers());
        self.press(source, button.filter(|_| !is_synthetic && !event.repeat));
        if let Some(text) = event.text_with_all_modifiers().filter(|_| !is_synthetic) {
            self.link.state().controls.type_text(text);
        }
    }

    fn press(&self, source: Source, button: Option<Button>) {
        let request = self.link.state().controls.press(source, button);
        match request {
            Some(Request::Command(command)) => self.link.command(command),
            Some(Request::ToggleFullscreen) => self.set_fullscreen(self.window.fullscreen().is_none()),
            None => {}
        }
    }

    fn report_pointer(&self) {
        if let (Some(view), Some(pointer)) = (self.view, self.pointer) {
            self.link.state().controls.move_mouse(view.canvas_position(pointer));
        }
    }

    fn set_fullscreen(&self, on: bool) {
        self.window.set_fullscreen(on.then_some(Fullscreen::Borderless(None)));
    }
}

/// In logical units, since Wayland does not know a new window's density.
fn opening_size(canvas: Size, monitor: Option<MonitorHandle>) -> LogicalSize<f64> {
    let density = monitor.as_ref().map_or(1.0, MonitorHandle::scale_factor);
    view::opening_size(canvas, monitor.map(|monitor| monitor.size()), density).to_logical(density)
}
