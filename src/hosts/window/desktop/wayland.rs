//! Wayland, through a queue of our own on winit's connection.
//!
//! winit keeps three things to itself: the keymap, the keys that are down when the focus arrives, and a
//! monitor's logical size, which is the only sign of a scale such as 1.25 before a window is shown.

use std::fs::File;
use std::os::unix::fs::FileExt;
use std::ptr::NonNull;

use wayland_client::backend::Backend;
use wayland_client::globals::{Global, GlobalList, GlobalListContents, registry_queue_init};
use wayland_client::protocol::wl_keyboard::{self, KeyState, WlKeyboard};
use wayland_client::protocol::wl_output::WlOutput;
use wayland_client::protocol::wl_registry::{self, WlRegistry};
use wayland_client::protocol::wl_seat::{self, Capability, WlSeat};
use wayland_client::{Connection, Dispatch, EventQueue, Proxy, QueueHandle, WEnum, delegate_noop};
use wayland_protocols::xdg::xdg_output::zv1::client::zxdg_output_manager_v1::ZxdgOutputManagerV1;
use wayland_protocols::xdg::xdg_output::zv1::client::zxdg_output_v1::{self, ZxdgOutputV1};
use winit::dpi::LogicalSize;
use winit::event_loop::OwnedDisplayHandle;
use winit::keyboard::{Key, PhysicalKey};
use winit::monitor::MonitorHandle;
use winit::platform::wayland::MonitorHandleExtWayland;
use winit::raw_window_handle::{HasDisplayHandle, RawDisplayHandle};
use xkbcommon_dl::{self as xkb, XkbCommon};

use super::keysym::{self, KEYCODE_OFFSET};
use super::{Desktop, Keys, Room};

/// The version from which an output or a keyboard can be released.
const RELEASABLE: u32 = 3;

pub(super) struct Wayland {
    queue: EventQueue<Reports>,
    globals: GlobalList,
    reports: Reports,
    /// It comes last, to keep the connection open until the rest has gone.
    _display: OwnedDisplayHandle,
}

/// What the compositor has said.
#[derive(Default)]
struct Reports {
    logical_size: Option<LogicalSize<f64>>,
    keyboard: Option<WlKeyboard>,
    keymap: Option<Keymap>,
    /// Which of the keymap's layouts is in use.
    group: u32,
    has_new_layout: bool,
    held_on_entry: Vec<u32>,
}

impl Wayland {
    pub fn connect(display: OwnedDisplayHandle) -> Option<Wayland> {
        let RawDisplayHandle::Wayland(handle) = display.display_handle().ok()?.as_raw() else { return None };
        // SAFETY: this is a live `wl_display`, and `display` keeps it so for as long as the backend exists.
        let backend = unsafe { Backend::from_foreign_display(handle.display.as_ptr().cast()) };
        let (globals, queue) = registry_queue_init(&Connection::from_backend(backend)).ok()?;
        // With no seat there is no keyboard to ask about.
        let _ = globals.bind::<WlSeat, _, _>(&queue.handle(), 1..=RELEASABLE, ());
        Some(Wayland { queue, globals, reports: Reports::default(), _display: display })
    }

    fn logical_size(&mut self, monitor: &MonitorHandle) -> Option<LogicalSize<f64>> {
        let (queue, name) = (&self.queue.handle(), monitor.native_id());
        // To bind a monitor that has just been unplugged would end the connection.
        self.queue.roundtrip(&mut self.reports).ok()?;
        let mut globals = self.globals.contents().clone_list().into_iter();
        globals.find(|global| global.name == name && global.version >= RELEASABLE)?;
        let manager: ZxdgOutputManagerV1 = self.globals.bind(queue, 1..=1, ()).ok()?;
        let output: WlOutput = self.globals.registry().bind(name, RELEASABLE, queue, ());
        let details = manager.get_xdg_output(&output, queue, ());
        let answered = self.queue.roundtrip(&mut self.reports);
        details.destroy();
        output.release();
        manager.destroy();
        answered.ok().and(self.reports.logical_size.take())
    }

    /// winit has read the events into the queue along with its own, and will be the one to report an error.
    fn catch_up(&mut self) -> &mut Reports {
        let _ = self.queue.dispatch_pending(&mut self.reports);
        &mut self.reports
    }
}

impl Desktop for Wayland {
    fn room(&mut self, monitor: &MonitorHandle) -> Room {
        let whole = super::whole(monitor);
        let Some(logical) = self.logical_size(monitor) else { return whole };
        // The logical size turns with the monitor, and the other does not.
        let scale = f64::from(whole.size.width.max(whole.size.height)) / logical.width.max(logical.height);
        if !scale.is_normal() || scale < 0.0 {
            return whole;
        }
        let is_fractional = |global: &Global| global.interface == "wp_fractional_scale_manager_v1";
        let has_fractions = self.globals.contents().with_list(|globals| globals.iter().any(is_fractional));
        // That protocol counts in 120ths. Without it, windows are drawn at the next whole scale.
        let density = if has_fractions { (scale * 120.0).round() / 120.0 } else { whole.density };
        let oversampling = if has_fractions { 1.0 } else { density / scale };
        Room { size: logical.to_physical(density), density, oversampling }
    }

    fn has_whole_logical_sizes(&self) -> bool {
        true
    }

    fn new_layout(&mut self) -> Keys {
        let reports = self.catch_up();
        if std::mem::take(&mut reports.has_new_layout) {
            reports.keys(KEYCODE_OFFSET..256)
        } else {
            Keys::new()
        }
    }

    fn keys_held_on_entry(&mut self) -> Keys {
        let held = std::mem::take(&mut self.catch_up().held_on_entry);
        self.reports.keys(held.into_iter().map(|key| key.saturating_add(KEYCODE_OFFSET)))
    }
}

impl Reports {
    fn keys(&self, keycodes: impl Iterator<Item = u32>) -> Keys {
        keycodes.filter_map(|keycode| Some(self.keymap.as_ref()?.key(keycode, self.group))).collect()
    }
}

impl Dispatch<WlSeat, ()> for Reports {
    fn event(
        this: &mut Self,
        seat: &WlSeat,
        event: wl_seat::Event,
        _: &(),
        _: &Connection,
        queue: &QueueHandle<Self>,
    ) {
        let wl_seat::Event::Capabilities { capabilities: WEnum::Value(devices) } = event else { return };
        if devices.contains(Capability::Keyboard) {
            this.keyboard.get_or_insert_with(|| seat.get_keyboard(queue, ()));
        } else if let Some(keyboard) =
            this.keyboard.take().filter(|keyboard| keyboard.version() >= RELEASABLE)
        {
            keyboard.release();
        }
    }
}

impl Dispatch<WlKeyboard, ()> for Reports {
    fn event(
        this: &mut Self,
        _: &WlKeyboard,
        event: wl_keyboard::Event,
        _: &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        match event {
            wl_keyboard::Event::Keymap { fd, size, .. } => {
                this.keymap = Keymap::read(&fd.into(), size);
                this.has_new_layout = true;
            }
            wl_keyboard::Event::Modifiers { group, .. } => {
                this.has_new_layout |= std::mem::replace(&mut this.group, group) != group;
            }
            wl_keyboard::Event::Enter { keys, .. } => {
                this.held_on_entry = keys.as_chunks().0.iter().copied().map(u32::from_ne_bytes).collect();
            }
            wl_keyboard::Event::Key { key, state: WEnum::Value(KeyState::Released), .. } => {
                this.held_on_entry.retain(|&held| held != key);
            }
            wl_keyboard::Event::Leave { .. } => this.held_on_entry.clear(),
            _ => {}
        }
    }
}

impl Dispatch<ZxdgOutputV1, ()> for Reports {
    fn event(
        this: &mut Self,
        _: &ZxdgOutputV1,
        event: zxdg_output_v1::Event,
        _: &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        if let zxdg_output_v1::Event::LogicalSize { width, height } = event {
            this.logical_size = Some((width, height).into());
        }
    }
}

impl Dispatch<WlRegistry, GlobalListContents> for Reports {
    fn event(
        _: &mut Self,
        _: &WlRegistry,
        _: wl_registry::Event,
        _: &GlobalListContents,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
    }
}

delegate_noop!(Reports: ignore WlOutput);
delegate_noop!(Reports: ZxdgOutputManagerV1);

/// A keymap that xkbcommon has compiled.
struct Keymap {
    library: &'static XkbCommon,
    raw: NonNull<xkb::xkb_keymap>,
}

impl Keymap {
    fn read(file: &File, size: u32) -> Option<Keymap> {
        let (library, mut text) = (xkb::xkbcommon_option()?, vec![0; size as usize]);
        file.read_exact_at(&mut text, 0).ok()?;
        text.push(0);
        // SAFETY: the text ends in a zero, and the keymap takes its own reference to the context.
        let raw = unsafe {
            let context = NonNull::new((library.xkb_context_new)(
                xkb::xkb_context_flags::XKB_CONTEXT_NO_DEFAULT_INCLUDES,
            ))?;
            let raw = (library.xkb_keymap_new_from_string)(
                context.as_ptr(),
                text.as_ptr().cast(),
                xkb::xkb_keymap_format::XKB_KEYMAP_FORMAT_TEXT_V1,
                xkb::xkb_keymap_compile_flags::XKB_KEYMAP_COMPILE_NO_FLAGS,
            );
            (library.xkb_context_unref)(context.as_ptr());
            raw
        };
        Some(Keymap { library, raw: NonNull::new(raw)? })
    }

    fn key(&self, keycode: u32, group: u32) -> (PhysicalKey, Key) {
        let mut keysyms = std::ptr::null();
        // SAFETY: the keymap is alive, takes any key and group, and points at as many symbols as it says.
        let keysym = unsafe {
            let count = (self.library.xkb_keymap_key_get_syms_by_level)(
                self.raw.as_ptr(),
                keycode,
                group,
                0,
                &mut keysyms,
            );
            if count > 0 { *keysyms } else { xkb::keysyms::NoSymbol }
        };
        keysym::key(keycode, keysym)
    }
}

impl Drop for Keymap {
    fn drop(&mut self) {
        // SAFETY: this gives up the one reference that `read` got.
        unsafe { (self.library.xkb_keymap_unref)(self.raw.as_ptr()) }
    }
}
