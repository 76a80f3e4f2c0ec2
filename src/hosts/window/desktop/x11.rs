//! X11, through winit's connection.

use std::ffi::c_void;
use std::time::{Duration, Instant};

use libloading::Library;
use winit::dpi::PhysicalPosition;
use winit::event_loop::OwnedDisplayHandle;
use winit::monitor::MonitorHandle;
use winit::raw_window_handle::{HasDisplayHandle, RawDisplayHandle};
use winit::window::Window;
use x11rb::connection::{Connection, RequestConnection};
use x11rb::protocol::xkb::{self, MapPart};
use x11rb::protocol::xproto::{
    self, Atom, AtomEnum, ClientMessageEvent, ConnectionExt, EventMask, InputFocus, WindowClass,
    WindowWrapper,
};
use x11rb::xcb_ffi::XCBConnection;

use super::{Desktop, Keys, Room, Size, keysym};

/// How long a window manager has to say what frame it would give a window.
const PATIENCE: Duration = Duration::from_millis(200);

/// winit always opens an Xlib input method, which we never use, and which parses half a megabyte of compose
/// rules: the largest cost of a launch. Given a name that is no file, Xlib reads nothing, while xkbcommon,
/// which handles our dead keys, goes on to its usual places.
///
/// This does nothing once the process has a second thread.
pub fn skip_input_method() {
    let is_alone = std::fs::read_dir("/proc/self/task").is_ok_and(|threads| threads.count() == 1);
    if is_alone && std::env::var_os("XCOMPOSEFILE").is_none() {
        // SAFETY: there is no other thread to be reading the environment.
        unsafe {
            std::env::set_var("XCOMPOSEFILE", "");
            std::env::set_var("XMODIFIERS", "@im=none");
        }
    }
}

pub(super) struct X11 {
    connection: XCBConnection,
    root: xproto::Window,
    knows_layout: bool,
    /// It comes last, to keep the connection open until the rest has gone.
    _display: OwnedDisplayHandle,
}

/// A stretch of one axis of the screen.
#[derive(Clone, Copy)]
struct Span {
    start: i32,
    length: u32,
}

impl Span {
    fn end(self) -> i32 {
        self.start.saturating_add_unsigned(self.length)
    }

    fn overlap(self, other: Span) -> Option<Span> {
        let (start, end) = (self.start.max(other.start), self.end().min(other.end()));
        (start < end).then(|| Span { start, length: end.abs_diff(start) })
    }

    /// The nearest start at which this lies inside `outer`.
    fn start_within(self, outer: Span) -> i32 {
        self.start.min(outer.end().saturating_sub_unsigned(self.length)).max(outer.start)
    }
}

impl X11 {
    pub fn connect(display: OwnedDisplayHandle) -> Option<X11> {
        let RawDisplayHandle::Xlib(handle) = display.display_handle().ok()?.as_raw() else { return None };
        // SAFETY: winit has this library loaded, and the signature is that of Xlib-xcb.h. `display` keeps the
        // connection open, and x11rb is told not to close it.
        let connection = unsafe {
            let bridge = Library::new("libX11-xcb.so.1").ok()?;
            let connection_of =
                bridge.get::<unsafe extern "C" fn(*mut c_void) -> *mut c_void>(b"XGetXCBConnection").ok()?;
            XCBConnection::from_raw_xcb_connection(connection_of(handle.display?.as_ptr()), false).ok()?
        };
        let root = connection.setup().roots.get(usize::try_from(handle.screen).ok()?)?.root;
        Some(X11 { connection, root, knows_layout: false, _display: display })
    }

    fn atom(&self, name: &str) -> Option<Atom> {
        Some(self.connection.intern_atom(false, name.as_bytes()).ok()?.reply().ok()?.atom)
    }

    /// A property that is a list of numbers.
    fn numbers(&self, window: xproto::Window, name: &str) -> Option<Vec<u32>> {
        const MOST: u32 = 4096;
        let request = self.connection.get_property(false, window, self.atom(name)?, AtomEnum::ANY, 0, MOST);
        Some(request.ok()?.reply().ok()?.value32()?.collect())
    }

    /// What panels leave of a monitor, across and down.
    fn work_area(&self, monitor: &MonitorHandle) -> Option<[Span; 2]> {
        let areas = self.numbers(self.root, "_NET_WORKAREA")?;
        let current = self.numbers(self.root, "_NET_CURRENT_DESKTOP").and_then(|list| list.first().copied());
        let &[x, y, width, height] = areas.as_chunks().0.get(current.unwrap_or(0) as usize)?;
        let (corner, size) = (monitor.position(), monitor.size());
        Some([
            Span { start: x as i32, length: width }.overlap(Span { start: corner.x, length: size.width })?,
            Span { start: y as i32, length: height }
                .overlap(Span { start: corner.y, length: size.height })?,
        ])
    }

    fn frame_of(&self, window: xproto::Window) -> Option<Size> {
        let &[left, right, top, bottom] = self.numbers(window, "_NET_FRAME_EXTENTS")?.first_chunk()?;
        Some(Size::new(left.saturating_add(right), top.saturating_add(bottom)))
    }

    /// Asks the window manager about a window that is never shown.
    fn ask_for_frame(&self, question: Atom) -> Option<Size> {
        let (class, values) = (WindowClass::INPUT_OUTPUT, &Default::default());
        let sample =
            WindowWrapper::create_window(&self.connection, 0, self.root, 0, 0, 1, 1, 0, class, 0, values)
                .ok()?;
        let message = ClientMessageEvent::new(32, sample.window(), question, [0; 5]);
        let to_manager = EventMask::SUBSTRUCTURE_REDIRECT | EventMask::SUBSTRUCTURE_NOTIFY;
        self.connection.send_event(false, self.root, to_manager, message).ok()?.check().ok()?;
        // The event that announces the answer would go to winit.
        let deadline = Instant::now() + PATIENCE;
        loop {
            match self.frame_of(sample.window()) {
                None if Instant::now() < deadline => std::thread::sleep(Duration::from_millis(1)),
                frame => return frame,
            }
        }
    }

    fn move_into_work_area(&self, window: &Window, size: Size) -> Option<()> {
        let ([across, down], corner) =
            (self.work_area(&window.current_monitor()?)?, window.outer_position().ok()?);
        let frame = self.frame_of(id(window)).unwrap_or_default();
        let inside = PhysicalPosition::new(
            Span { start: corner.x, length: size.width.saturating_add(frame.width) }.start_within(across),
            Span { start: corner.y, length: size.height.saturating_add(frame.height) }.start_within(down),
        );
        (inside != corner).then(|| window.set_outer_position(inside))
    }

    fn layout(&self) -> Option<Keys> {
        let keyboard = xkb::ID::USE_CORE_KBD.into();
        let state = xkb::get_state(&self.connection, keyboard).ok()?;
        let request =
            xkb::GetMapRequest { device_spec: keyboard, full: MapPart::KEY_SYMS, ..Default::default() };
        let map = self.connection.send_trait_request_with_reply(request).ok()?.reply().ok()?;
        let group = usize::from(u8::from(state.reply().ok()?.group));
        let keys = (map.first_key_sym.into()..).zip(map.map.syms_rtrn?).filter_map(|(keycode, key)| {
            // A key that has fewer groups than the keyboard goes round them.
            let group = group.checked_rem((key.group_info & 0x0F).into())?;
            Some(keysym::key(keycode, *key.syms.get(group * usize::from(key.width))?))
        });
        Some(keys.collect())
    }
}

impl Desktop for X11 {
    fn room(&mut self, monitor: &MonitorHandle) -> Room {
        let size = self.work_area(monitor).map(|[across, down]| Size::new(across.length, down.length));
        Room { size: size.unwrap_or(monitor.size()), ..super::whole(monitor) }
    }

    fn frame(&self) -> Option<Size> {
        // With no window manager, there is no frame.
        let Some(supported) = self.numbers(self.root, "_NET_SUPPORTED") else { return Some(Size::new(0, 0)) };
        self.ask_for_frame(
            self.atom("_NET_REQUEST_FRAME_EXTENTS").filter(|question| supported.contains(question))?,
        )
    }

    fn make_way(&self, window: &Window, size: Size) {
        self.move_into_work_area(window, size);
    }

    /// With no window manager, as under Xvfb or in a kiosk, nothing gives a window the focus, and winit drops
    /// every key until something does.
    fn take_unclaimed_focus(&self, window: &Window) {
        let focus = self.connection.get_input_focus().ok().and_then(|request| request.reply().ok());
        if focus.is_some_and(|reply| reply.focus == u32::from(InputFocus::POINTER_ROOT)) {
            // A refusal that was not waited for would reach winit as an error of its own.
            let request =
                self.connection.set_input_focus(InputFocus::POINTER_ROOT, id(window), x11rb::CURRENT_TIME);
            let _ = request.map(|request| request.check());
        }
    }

    fn doubt_layout(&mut self) {
        self.knows_layout = false;
    }

    fn new_layout(&mut self) -> Keys {
        if std::mem::replace(&mut self.knows_layout, true) {
            Keys::new()
        } else {
            self.layout().unwrap_or_default()
        }
    }
}

fn id(window: &Window) -> xproto::Window {
    u64::from(window.id()) as xproto::Window
}
