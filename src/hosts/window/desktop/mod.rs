//! What winit does not tell of the desktop: the room for a window, and the state of the keyboard.

#[cfg(target_os = "linux")]
mod keysym;
#[cfg(target_os = "linux")]
mod wayland;
#[cfg(target_os = "linux")]
mod x11;

use winit::event_loop::ActiveEventLoop;
use winit::keyboard::{Key, PhysicalKey};
use winit::monitor::MonitorHandle;
use winit::window::{Icon, Window, WindowAttributes};

#[cfg(target_os = "linux")]
pub(super) use self::x11::skip_input_method;
use super::room::Room;
use super::view::Size;

/// Keys, each with what it types with no modifier.
pub(super) type Keys = Vec<(PhysicalKey, Key)>;

/// Each default is what can be done with winit alone.
pub(super) trait Desktop {
    fn room(&mut self, monitor: &MonitorHandle) -> Room {
        whole(monitor)
    }

    fn has_whole_logical_sizes(&self) -> bool {
        false
    }

    /// What a title bar and borders add to a window's size.
    fn frame(&self) -> Option<Size> {
        None
    }

    /// Moves a window that is about to take this size, if it would not fit where it is.
    fn make_way(&self, _: &Window, _: Size) {}

    /// For a new window that has not been given the focus.
    fn take_unclaimed_focus(&self, _: &Window) {}

    /// Says that the keyboard's layout may have changed, for a system that does not announce it.
    fn doubt_layout(&mut self) {}

    /// The whole layout, if it may differ from the last one given.
    fn new_layout(&mut self) -> Keys {
        Keys::new()
    }

    /// The keys that were down when the window gained the focus, once, unless winit reports them.
    fn keys_held_on_entry(&mut self) -> Keys {
        Keys::new()
    }
}

struct Plain;

impl Desktop for Plain {}

#[cfg_attr(not(target_os = "linux"), allow(unused_variables))]
pub(super) fn connect(event_loop: &ActiveEventLoop) -> Box<dyn Desktop> {
    #[cfg(target_os = "linux")]
    if let Some(x11) = x11::X11::connect(event_loop.owned_display_handle()) {
        return Box::new(x11);
    } else if let Some(wayland) = wayland::Wayland::connect(event_loop.owned_display_handle()) {
        return Box::new(wayland);
    }
    Box::new(Plain)
}

/// Gives a window the name by which task bars and window rules know it: `mgjit`, or that of a packed game.
pub(super) fn with_app_id(attributes: WindowAttributes) -> WindowAttributes {
    #[cfg(target_os = "linux")]
    let attributes = {
        use winit::platform::wayland::WindowAttributesExtWayland;

        let program = std::path::PathBuf::from(std::env::args_os().next().unwrap_or_default());
        let name = program.file_name().map_or("mgjit".into(), |name| name.to_string_lossy());
        // This is X11's WM_CLASS too.
        attributes.with_name(name.clone(), name)
    };
    attributes
}

pub(super) fn with_icon(attributes: WindowAttributes, icon: Option<Icon>) -> WindowAttributes {
    #[cfg(windows)]
    let attributes =
        winit::platform::windows::WindowAttributesExtWindows::with_taskbar_icon(attributes, icon.clone());
    attributes.with_window_icon(icon)
}

fn whole(monitor: &MonitorHandle) -> Room {
    Room { size: monitor.size(), density: monitor.scale_factor(), oversampling: 1.0 }
}
