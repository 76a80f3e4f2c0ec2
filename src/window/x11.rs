//! Two things that winit leaves undone on X11.

use std::ffi::{c_int, c_ulong, c_void};

use libloading::Library;
use winit::raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawDisplayHandle, RawWindowHandle};
use winit::window::Window;

/// Both X11's "focus follows the pointer" and its "go back to that afterwards".
const POINTER_ROOT: u8 = 1;
const CURRENT_TIME: u32 = 0;

/// winit always opens an Xlib input method, which we never use, and which parses half a megabyte of compose
/// rules: the largest cost of a launch. Given a name that is no file, Xlib reads nothing, while xkbcommon,
/// which handles our dead keys, goes on to its usual places.
///
/// This does nothing once the process has a second thread.
pub(super) fn skip_input_method() {
    let is_alone = std::fs::read_dir("/proc/self/task").is_ok_and(|threads| threads.count() == 1);
    if is_alone && std::env::var_os("XCOMPOSEFILE").is_none() {
        // SAFETY: there is no other thread to be reading the environment.
        unsafe {
            std::env::set_var("XCOMPOSEFILE", "");
            std::env::set_var("XMODIFIERS", "@im=none");
        }
    }
}

/// With no window manager, as under Xvfb or in a kiosk, nothing gives a window the focus, and winit drops
/// every key until something does.
pub(super) fn take_unclaimed_focus(window: &Window) -> Option<()> {
    let handles = (window.display_handle().ok()?.as_raw(), window.window_handle().ok()?.as_raw());
    let (RawDisplayHandle::Xlib(display), RawWindowHandle::Xlib(window)) = handles else { return None };
    let display = display.display?.as_ptr();
    type Handle = *mut c_void;
    // SAFETY: winit has these libraries loaded and keeps the display open, and the signatures are those of
    // Xlib.h, Xlib-xcb.h, xproto.h and xcb.h, where a cookie is a struct of one unsigned int.
    unsafe {
        let [xlib, bridge, xcb] =
            ["libX11.so.6", "libX11-xcb.so.1", "libxcb.so.1"].map(|file| Library::new(file).ok());
        let (xlib, bridge, xcb) = (xlib?, bridge?, xcb?);
        let get_focus = xlib
            .get::<unsafe extern "C" fn(Handle, *mut c_ulong, *mut c_int) -> c_int>(b"XGetInputFocus")
            .ok()?;
        let connection_of =
            bridge.get::<unsafe extern "C" fn(Handle) -> Handle>(b"XGetXCBConnection").ok()?;
        let set_focus = xcb
            .get::<unsafe extern "C" fn(Handle, u8, u32, u32) -> u32>(b"xcb_set_input_focus_checked")
            .ok()?;
        let discard_reply = xcb.get::<unsafe extern "C" fn(Handle, u32)>(b"xcb_discard_reply").ok()?;
        let flush = xcb.get::<unsafe extern "C" fn(Handle) -> c_int>(b"xcb_flush").ok()?;
        let (mut focus, mut revert_to) = (0, 0);
        get_focus(display, &mut focus, &mut revert_to);
        if focus == c_ulong::from(POINTER_ROOT) {
            // Through Xlib, a refusal would reach winit as an error of its own, and it would panic.
            let connection = connection_of(display);
            discard_reply(
                connection,
                set_focus(connection, POINTER_ROOT, window.window as u32, CURRENT_TIME),
            );
            flush(connection);
        }
    }
    Some(())
}
