//! A kira back end for Linux that loads ALSA at run time.
//!
//! Linking it would make its headers a requirement for building and the library a requirement for
//! starting, even headless. PulseAudio and PipeWire are reached through ALSA's "default" device.

use std::ffi::{c_char, c_int, c_long, c_uint, c_ulong, c_void};
use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use kira::backend::{Backend, Renderer};
use libloading::Library;

use super::{NoDevice, Output};
use crate::runtime::audio::{SAMPLE_RATE, quantise};

const STREAM_PLAYBACK: c_int = 0;
const OPEN_NONBLOCK: c_int = 1;
const FORMAT_S16: c_int = if cfg!(target_endian = "little") { 2 } else { 3 };
const ACCESS_RW_INTERLEAVED: c_int = 3;
const LATENCY_MICROSECONDS: c_uint = 40_000;

/// Samples per channel in one write.
const BLOCK: usize = 240;
const BLOCK_TIME: Duration = Duration::from_micros(BLOCK as u64 * 1_000_000 / SAMPLE_RATE as u64);
/// How far ahead of the clock we run when the device does not hold us back.
const MAX_LEAD: Duration = Duration::from_millis(100);
const REOPEN_INTERVAL: Duration = Duration::from_secs(1);

pub(super) struct AlsaBackend {
    pcm: Option<Pcm>,
    closing: Arc<AtomicBool>,
    feeder: Option<JoinHandle<()>>,
}

impl Backend for AlsaBackend {
    type Settings = ();
    type Error = NoDevice;

    fn setup((): (), _: usize) -> Result<(Self, u32), NoDevice> {
        Ok((Self { pcm: Some(Pcm::open()?), closing: Arc::default(), feeder: None }, SAMPLE_RATE))
    }

    fn start(&mut self, renderer: Renderer) -> Result<(), NoDevice> {
        let (pcm, closing) = (self.pcm.take(), self.closing.clone());
        let feeder = thread::Builder::new().name("sound output".into());
        self.feeder = Some(feeder.spawn(move || feed(renderer, pcm, &closing)).map_err(|_| NoDevice)?);
        Ok(())
    }
}

impl Output for AlsaBackend {}

impl Drop for AlsaBackend {
    fn drop(&mut self) {
        self.closing.store(true, Ordering::Relaxed);
        if let Some(feeder) = self.feeder.take() {
            let _ = feeder.join();
        }
    }
}

/// Keeps mixing even while the device is unplugged, so that sound comes back in the right place.
fn feed(mut renderer: Renderer, mut pcm: Option<Pcm>, closing: &AtomicBool) {
    let mut mixed = [0.0; BLOCK * 2];
    let mut written_until = Instant::now();
    let mut last_opened = Instant::now();
    while !closing.load(Ordering::Relaxed) {
        renderer.on_start_processing();
        renderer.process(&mut mixed, 2);
        let before = Instant::now();
        pcm.take_if(|pcm| pcm.write(&mixed.map(quantise)).is_err());
        // A device that makes us wait is keeping time itself, and its clock must win over ours.
        if before.elapsed() < BLOCK_TIME / 4 {
            written_until = written_until.max(before) + BLOCK_TIME;
            thread::sleep(written_until.saturating_duration_since(Instant::now() + MAX_LEAD));
        }
        if pcm.is_none() && last_opened.elapsed() > REOPEN_INTERVAL {
            pcm = Pcm::open().ok();
            last_opened = Instant::now();
        }
    }
}

type Handle = *mut c_void;

struct Api {
    open: unsafe extern "C" fn(*mut Handle, *const c_char, c_int, c_int) -> c_int,
    nonblock: unsafe extern "C" fn(Handle, c_int) -> c_int,
    set_params: unsafe extern "C" fn(Handle, c_int, c_int, c_uint, c_uint, c_int, c_uint) -> c_int,
    writei: unsafe extern "C" fn(Handle, *const c_void, c_ulong) -> c_long,
    recover: unsafe extern "C" fn(Handle, c_int, c_int) -> c_int,
    close: unsafe extern "C" fn(Handle) -> c_int,
    forget_configuration: unsafe extern "C" fn() -> c_int,
    _library: Library,
}

/// Never unloaded: ALSA's plugins may leave threads running in it.
static API: LazyLock<Option<Api>> = LazyLock::new(|| Api::load().ok());

impl Api {
    fn load() -> Result<Self, libloading::Error> {
        type SetErrorHandler = unsafe extern "C" fn(extern "C" fn()) -> c_int;
        extern "C" fn say_nothing() {}

        // SAFETY: libasound's initialisers are harmless, each type is that of the function in its headers,
        // and the pointers are kept with the library. The error handler is passed arguments, which in the
        // C calling convention a function may ignore.
        unsafe {
            let library = Library::new("libasound.so.2")?;
            library.get::<SetErrorHandler>(b"snd_lib_error_set_handler")?(say_nothing);
            Ok(Self {
                open: *library.get(b"snd_pcm_open")?,
                nonblock: *library.get(b"snd_pcm_nonblock")?,
                set_params: *library.get(b"snd_pcm_set_params")?,
                writei: *library.get(b"snd_pcm_writei")?,
                recover: *library.get(b"snd_pcm_recover")?,
                close: *library.get(b"snd_pcm_close")?,
                forget_configuration: *library.get(b"snd_config_update_free_global")?,
                _library: library,
            })
        }
    }
}

/// The default device, open for 16-bit stereo.
struct Pcm {
    api: &'static Api,
    handle: Handle,
}

// SAFETY: an ALSA handle may move between threads, and this one has a single owner.
unsafe impl Send for Pcm {}

impl Pcm {
    fn open() -> Result<Self, NoDevice> {
        let api = API.as_ref().ok_or(NoDevice)?;
        let mut handle = ptr::null_mut();
        // ALSA keeps what it first learnt of the cards and of the user's settings, and a new card is not in that.
        // SAFETY: it takes ALSA's own lock, and the configuration is read again when it is next needed.
        unsafe { (api.forget_configuration)() };
        // Opened without blocking, a device that another program holds is an error and not an endless wait.
        // SAFETY: both pointers are valid for the call.
        check(unsafe { (api.open)(&mut handle, c"default".as_ptr(), STREAM_PLAYBACK, OPEN_NONBLOCK) })?;
        let pcm = Self { api, handle };
        let (channels, may_resample) = (2, 1);
        // SAFETY: the handle has just been opened.
        unsafe {
            check((api.nonblock)(handle, 0))?;
            check((api.set_params)(
                handle,
                FORMAT_S16,
                ACCESS_RW_INTERLEAVED,
                channels,
                SAMPLE_RATE,
                may_resample,
                LATENCY_MICROSECONDS,
            ))?;
        }
        Ok(pcm)
    }

    /// Recovers from underruns and from suspension; fails if the device has gone.
    fn write(&mut self, mut interleaved: &[i16]) -> Result<(), NoDevice> {
        let mut setbacks = 0;
        while !interleaved.is_empty() {
            let count = (interleaved.len() / 2) as c_ulong;
            // SAFETY: the handle is open, and the slice holds `count` pairs in the format that was set.
            let written = unsafe { (self.api.writei)(self.handle, interleaved.as_ptr().cast(), count) };
            if written > 0 {
                interleaved = interleaved.get(written as usize * 2..).unwrap_or_default();
            } else if setbacks < 4 {
                setbacks += 1;
                let silently = 1;
                // SAFETY: the handle is open.
                check(unsafe { (self.api.recover)(self.handle, written as c_int, silently) })?;
            } else {
                return Err(NoDevice);
            }
        }
        Ok(())
    }
}

impl Drop for Pcm {
    fn drop(&mut self) {
        // SAFETY: the handle is open and is not used again.
        unsafe { (self.api.close)(self.handle) };
    }
}

fn check(status: c_int) -> Result<(), NoDevice> {
    if status < 0 { Err(NoDevice) } else { Ok(()) }
}
