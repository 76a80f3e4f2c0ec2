//! A window while it is open: it shows the game's frames, and reports what the player does.

use std::sync::Arc;
use std::time::{Duration, Instant};

use winit::dpi::{LogicalSize, PhysicalPosition};
use winit::event::{Ime, KeyEvent, MouseScrollDelta, WindowEvent};
use winit::event_loop::ActiveEventLoop;
use winit::monitor::MonitorHandle;
use winit::platform::modifier_supplement::KeyEventExtModifierSupplement;
use winit::window::{Fullscreen, Icon, Window};

use super::desktop::{self, Desktop};
use super::error::WindowError;
use super::keys;
use super::link::Link;
use super::present::{Choice, Presented, Presenter, Scene};
use super::room::{DEFAULT_CANVAS, Room, SMALLEST_WINDOW};
use super::view::{self, Size, View};
use crate::hosts::devices::commands::Request;
use crate::hosts::devices::controls::Source;
use crate::runtime::gfx::{Canvas, Overlay};
use crate::runtime::input::Button;

/// How far a touchpad scrolls for one notch of a wheel.
const PIXELS_PER_NOTCH: f64 = 40.0;
/// How soon a frame that the window could not take is tried again, if the game brings no other.
const RETRY: Duration = Duration::from_millis(10);

pub(super) struct Open {
    link: Arc<Link>,
    presenter: Presenter,
    window: Arc<Window>,
    desktop: Box<dyn Desktop>,
    canvas: Canvas,
    overlay: Overlay,
    title: String,
    /// What the game last asked for, which F11 may since have overruled.
    fullscreen: bool,
    reads_text: bool,
    hides_cursor: bool,
    /// The size of canvas that the window was last sized for.
    sized_for: Size,
    view: Option<View>,
    /// When to try the last frame again.
    pub retry: Option<Instant>,
    pointer: Option<PhysicalPosition<f64>>,
    pointer_has_left: bool,
    /// `None` until the window first has the focus.
    focused: Option<bool>,
    /// The next turn of the wheel only repeats the last.
    pub wheel_echoes: bool,
}

impl Open {
    pub fn new(
        event_loop: &ActiveEventLoop,
        link: Arc<Link>,
        mut desktop: Box<dyn Desktop>,
        choice: Choice,
        icon: Option<Icon>,
    ) -> Result<Open, WindowError> {
        let mut canvas = Canvas::new(1, 1);
        if link.take_frame(&mut canvas) == 0 {
            canvas.resize(DEFAULT_CANVAS.width, DEFAULT_CANVAS.height);
        }
        let state = link.state();
        let (title, fullscreen, overlay) = (state.title.clone(), state.fullscreen, state.overlay.clone());
        drop(state);
        let sized_for = view::size_of(&canvas);
        let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
        let attributes = desktop::with_icon(desktop::with_app_id(Window::default_attributes()), icon)
            .with_title(&title)
            .with_inner_size(size_for(sized_for, &mut *desktop, monitor))
            .with_min_inner_size(SMALLEST_WINDOW)
            .with_fullscreen(fullscreen.then_some(Fullscreen::Borderless(None)));
        let window = Arc::new(event_loop.create_window(attributes).map_err(WindowError::failed)?);
        let presenter = Presenter::new(Arc::clone(&window), choice);
        Ok(Open {
            link,
            presenter,
            window,
            desktop,
            canvas,
            overlay,
            title,
            fullscreen,
            reads_text: false,
            hides_cursor: false,
            sized_for,
            view: None,
            retry: None,
            pointer: None,
            pointer_has_left: false,
            focused: None,
            wheel_echoes: false,
        })
    }

    pub fn follow_game(&mut self) -> Result<(), WindowError> {
        self.follow_keyboard();
        let state = self.link.state();
        let is_stale = state.taken != state.shown || state.overlay != self.overlay;
        let title = (state.title != self.title).then(|| state.title.clone());
        let (fullscreen, reads_text, awaited) = (state.fullscreen, state.reads_text, state.awaited);
        let hides_cursor = state.hides_cursor;
        drop(state);
        if std::mem::replace(&mut self.hides_cursor, hides_cursor) != hides_cursor {
            self.window.set_cursor_visible(!hides_cursor);
        }
        if let Some(title) = title {
            self.window.set_title(&title);
            self.title = title;
        }
        if std::mem::replace(&mut self.fullscreen, fullscreen) != fullscreen {
            self.set_fullscreen(fullscreen);
        }
        // On macOS dead keys work only through the input method, which would swallow the keys of a game that is not typing.
        if std::mem::replace(&mut self.reads_text, reads_text) != reads_text && cfg!(target_os = "macos") {
            self.window.set_ime_allowed(reads_text);
        }
        if awaited {
            // A hidden window may never be asked to redraw.
            self.draw()?;
        } else if self.retry.take_if(|due| *due <= Instant::now()).is_some() || is_stale {
            self.window.request_redraw();
        }
        Ok(())
    }

    pub fn draw(&mut self) -> Result<(), WindowError> {
        let frame = self.link.take_frame(&mut self.canvas);
        let state = self.link.state();
        if self.overlay != state.overlay {
            self.overlay = state.overlay.clone();
        }
        let awaited = state.awaited;
        drop(state);
        self.follow_canvas();
        self.retry = None;
        if let Some(view) = self.measure().filter(|_| !self.is_minimised()) {
            let scene = Scene { canvas: &self.canvas, overlay: &self.overlay, view, awaited };
            if self.presenter.present(scene)? == Presented::NotYet {
                self.retry = Some(Instant::now() + RETRY);
            }
        }
        self.link.mark_presented(frame);
        Ok(())
    }

    /// A window that fills the screen keeps its size, and catches up when it stops doing so.
    fn follow_canvas(&mut self) {
        let size = view::size_of(&self.canvas);
        if size != self.sized_for && self.window.fullscreen().is_none() && !self.window.is_maximized() {
            self.sized_for = size;
            let wanted = size_for(size, &mut *self.desktop, self.window.current_monitor());
            self.desktop.make_way(&self.window, wanted.to_physical(self.window.scale_factor()));
            let _ = self.window.request_inner_size(wanted);
        }
    }

    /// Asking is a round trip to the display, which a focused window can spare itself.
    fn is_minimised(&self) -> bool {
        self.focused == Some(false) && self.window.is_minimized() == Some(true)
    }

    /// Asks for the size at every frame, since a resize may come with no event.
    fn measure(&mut self) -> Option<View> {
        let scaling = self.link.state().scaling;
        let view = View::new(view::size_of(&self.canvas), self.window.inner_size(), scaling)?;
        if self.view.replace(view).map(|old| old.window) != Some(view.window) {
            self.link.state().controls.resize(view.window.width, view.window.height);
        }
        self.report_pointer();
        Some(view)
    }

    pub fn handle(&mut self, event: WindowEvent) {
        match event {
            WindowEvent::Resized(_) | WindowEvent::Occluded(false) => self.window.request_redraw(),
            // Every window starts unfocused, which must not pause a game that pauses when the player leaves.
            WindowEvent::Focused(false) if self.focused.is_none() => {
                self.desktop.take_unclaimed_focus(&self.window)
            }
            WindowEvent::Focused(focused) => {
                self.focused = Some(focused);
                self.window.request_redraw();
                self.desktop.doubt_layout();
                self.link.state().controls.set_focus(focused);
                self.follow_pointer(self.pointer_has_left);
            }
            WindowEvent::CursorEntered { .. } => self.follow_pointer(false),
            WindowEvent::CursorLeft { .. } => self.follow_pointer(true),
            WindowEvent::KeyboardInput { event, is_synthetic, .. } => self.key(&event, is_synthetic),
            WindowEvent::Ime(Ime::Commit(text)) => self.link.state().controls.type_text(&text),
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

    /// A synthetic press is of a key that was down before the window had the focus.
    fn key(&mut self, event: &KeyEvent, is_synthetic: bool) {
        let (key, unshifted) = (event.physical_key, &event.key_without_modifiers());
        if !event.state.is_pressed() {
            return self.link.state().controls.release(Source::Key(key));
        }
        // Where the layout cannot be asked for, this is how it is learnt. Elsewhere it shows that it has changed.
        if self.link.state().controls.learn_label(key, keys::label(unshifted)) {
            self.desktop.doubt_layout();
        }
        if event.repeat {
            self.link.state().controls.repeat(Source::Key(key));
        }
        if is_synthetic || event.repeat {
            self.link.state().controls.find_held(Source::Key(key), keys::key(key, unshifted));
        } else {
            self.press(Source::Key(key), keys::key(key, unshifted));
        }
        if let Some(text) = event.text_with_all_modifiers().filter(|_| !is_synthetic) {
            self.link.state().controls.type_text(text);
        }
    }

    fn follow_keyboard(&mut self) {
        follow_layout(&mut *self.desktop, &self.link);
        if self.focused == Some(true) {
            for (key, unshifted) in self.desktop.keys_held_on_entry() {
                self.link.state().controls.find_held(Source::Key(key), keys::key(key, &unshifted));
            }
        }
    }

    fn follow_pointer(&mut self, has_left: bool) {
        self.pointer_has_left = has_left;
        if has_left {
            self.link.state().controls.forget_hidden_mouse_buttons();
        }
    }

    fn press(&self, source: Source<winit::keyboard::PhysicalKey>, button: Option<Button>) {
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

/// Tells the game what is printed on the keys, if that has changed.
pub(super) fn follow_layout(desktop: &mut dyn Desktop, link: &Link) {
    let layout = desktop.new_layout();
    let controls = &mut link.state().controls;
    for (key, unshifted) in layout {
        controls.learn_label(key, keys::label(&unshifted));
    }
}

/// In logical units, since Wayland does not know a new window's density.
fn size_for(canvas: Size, desktop: &mut dyn Desktop, monitor: Option<MonitorHandle>) -> LogicalSize<f64> {
    let room = monitor.map_or(Room::UNKNOWN, |monitor| desktop.room(&monitor));
    let size = room.window_for(canvas, || desktop.frame()).to_logical::<f64>(room.density);
    // Wayland has only whole logical units, and one too few would lose a row of the canvas.
    if desktop.has_whole_logical_sizes() {
        LogicalSize::new(size.width.ceil(), size.height.ceil())
    } else {
        size
    }
}
