//! Presents with wgpu. The GPU scales the canvas, unless there is an overlay to paint at the window's size.
//!
//! A window can change size at any moment, so the size that a frame was measured for may already be wrong.
//! Nothing here tries again: the frame is given up, and the event loop comes back with a new measurement.

use std::sync::{Arc, OnceLock};

use wgpu::CurrentSurfaceTexture;
use winit::window::Window;

use super::scaler::Scaler;
use super::{Presented, Scene};
use crate::hosts::window::view::{Size, View};

pub(super) type Failure = Box<dyn std::error::Error>;

/// A surface that is out of date for this many frames on end is not being resized, but broken.
const MOST_OUTDATED: u32 = 100;

pub(super) struct Gpu {
    window: Arc<Window>,
    surface: wgpu::Surface<'static>,
    device: wgpu::Device,
    scaler: Scaler,
    config: wgpu::SurfaceConfiguration,
    is_configured: bool,
    was_suboptimal: bool,
    outdated_frames: u32,
    is_emulated: bool,
    composed: Vec<u32>,
    /// The first error that wgpu raised, at which it would otherwise panic, or why the device was lost.
    fault: Arc<OnceLock<String>>,
    /// The device failed while a frame was being drawn, which wgpu may therefore still hold.
    is_mid_frame: bool,
}

/// Asking wgpu takes longer than the whole launch, so this looks for a driver's device file instead.
pub(super) fn may_exist() -> bool {
    let is_renderer = |entry: std::fs::DirEntry| entry.file_name().to_string_lossy().starts_with("renderD");
    !cfg!(target_os = "linux")
        || std::fs::read_dir("/dev/dri").is_ok_and(|entries| entries.flatten().any(is_renderer))
        || std::path::Path::new("/dev/nvidiactl").exists()
}

impl Gpu {
    pub fn new(window: &Arc<Window>) -> Result<Gpu, Failure> {
        let usual = wgpu::InstanceDescriptor {
            backends: wgpu::Backends::PRIMARY,
            ..wgpu::InstanceDescriptor::new_without_display_handle()
        };
        let instance = wgpu::Instance::new(usual.with_env());
        let surface = instance.create_surface(Arc::clone(window))?;
        let adapter = pollster::block_on(instance.request_adapter(&wgpu::RequestAdapterOptions {
            compatible_surface: Some(&surface),
            power_preference: wgpu::PowerPreference::from_env().unwrap_or_default(),
            force_fallback_adapter: false,
        }))?;
        let wanted = wgpu::DeviceDescriptor { required_limits: adapter.limits(), ..Default::default() };
        let (device, queue) = pollster::block_on(adapter.request_device(&wanted))?;
        let fault = Arc::new(OnceLock::new());
        let (raised, lost) = (Arc::clone(&fault), Arc::clone(&fault));
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| _ = raised.set(error.to_string())));
        device.set_device_lost_callback(move |_, why| _ = lost.set(format!("the GPU was lost: {why}")));

        let config = configuration(&surface, &adapter).ok_or("the GPU cannot draw in this window")?;
        Ok(Gpu {
            window: Arc::clone(window),
            scaler: Scaler::new(&device, queue, config.format),
            surface,
            device,
            config,
            is_configured: false,
            was_suboptimal: false,
            outdated_frames: 0,
            is_emulated: adapter.get_info().device_type == wgpu::DeviceType::Cpu,
            composed: Vec::new(),
            fault,
            is_mid_frame: false,
        })
    }

    pub fn is_emulated(&self) -> bool {
        self.is_emulated
    }

    /// The longest side of a window that it can fill.
    pub fn longest_side(&self) -> u32 {
        self.device.limits().max_texture_dimension_2d
    }

    /// After a failure, the only thing to do is to [`close`](Self::close).
    pub fn present(&mut self, scene: Scene) -> Result<Presented, Failure> {
        let Some(target) = self.acquire(scene.view.window)? else { return Ok(Presented::NotYet) };
        let View { canvas, window, picture } = scene.view;
        // Uploading a canvas that is larger than the window would cost more than shrinking it here.
        if scene.overlay.is_empty() && canvas.width <= picture.width && canvas.height <= picture.height {
            self.scaler.draw(scene.canvas.pixels(), scene.view, &target.texture);
        } else {
            self.composed.resize(window.width as usize * window.height as usize, 0);
            scene.paint(&mut self.composed);
            self.scaler.draw(&self.composed, scene.view.unscaled(), &target.texture);
        }
        self.window.pre_present_notify();
        target.present();
        self.is_mid_frame = self.fault.get().is_some();
        self.check().map(|()| Presented::Done)
    }

    /// Frees the window for another presenter. This waits for the last frame, as dropping does.
    pub fn close(self) {
        // wgpu panics at dropping a surface whose frame it still holds, and a lost device will not give that up.
        if self.is_mid_frame {
            std::mem::forget(self);
        }
    }

    /// Gives `None` if the surface cannot take a frame just now.
    fn acquire(&mut self, size: Size) -> Result<Option<wgpu::SurfaceTexture>, Failure> {
        if !self.is_configured || Size::new(self.config.width, self.config.height) != size {
            self.config.width = size.width;
            self.config.height = size.height;
            self.is_configured = true;
            self.surface.configure(&self.device, &self.config);
        }
        // wgpu would panic if that had failed, and a failure that is the device's loss is reported no other way.
        self.check()?;
        let (target, is_suboptimal) = match self.surface.get_current_texture() {
            CurrentSurfaceTexture::Success(target) => (target, false),
            CurrentSurfaceTexture::Suboptimal(target) => (target, true),
            CurrentSurfaceTexture::Timeout | CurrentSurfaceTexture::Occluded => return Ok(None),
            CurrentSurfaceTexture::Outdated if self.outdated_frames < MOST_OUTDATED => {
                self.is_configured = false;
                self.outdated_frames += 1;
                return Ok(None);
            }
            CurrentSurfaceTexture::Outdated
            | CurrentSurfaceTexture::Lost
            | CurrentSurfaceTexture::Validation => {
                return self.check().and(Err("the GPU lost the window".into()));
            }
        };
        // Some drivers are never content, so one new configuration is all that they get.
        self.is_configured = !is_suboptimal || self.was_suboptimal;
        self.was_suboptimal = is_suboptimal;
        self.outdated_frames = 0;
        Ok(Some(target))
    }

    fn check(&self) -> Result<(), Failure> {
        self.fault.get().map_or(Ok(()), |fault| Err(fault.as_str().into()))
    }
}

/// All but the size.
fn configuration(surface: &wgpu::Surface, adapter: &wgpu::Adapter) -> Option<wgpu::SurfaceConfiguration> {
    use wgpu::PresentMode::{AutoVsync, Mailbox};
    use wgpu::TextureFormat::{Bgra8Unorm, Bgra8UnormSrgb, Rgba8Unorm, Rgba8UnormSrgb};

    let offered = surface.get_capabilities(adapter);
    // With sRGB, the edge between two of the canvas's pixels is mixed by brightness.
    let formats = [Bgra8UnormSrgb, Rgba8UnormSrgb, Bgra8Unorm, Rgba8Unorm];
    Some(wgpu::SurfaceConfiguration {
        format: formats.into_iter().find(|format| offered.formats.contains(format))?,
        // This neither tears nor holds up input. Where it is missing, presenting waits for the display.
        present_mode: if offered.present_modes.contains(&Mailbox) { Mailbox } else { AutoVsync },
        ..surface.get_default_config(adapter, 1, 1)?
    })
}
