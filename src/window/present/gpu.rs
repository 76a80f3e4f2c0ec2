//! Presents with pixels. The GPU scales the canvas, unless there is an overlay to paint at the window's size.

use std::sync::{Arc, OnceLock};

use pixels::{Pixels, PixelsBuilder, ScalingMode, SurfaceTexture, wgpu};
use winit::window::Window;

use super::Scene;
use crate::window::view::View;

pub(super) type Failure = Box<dyn std::error::Error>;

pub(super) struct Gpu {
    pixels: Pixels<'static>,
    /// What the texture and the surface are set up for.
    view: Option<View>,
    composed: Vec<u32>,
    /// The first error that wgpu raised. Left to itself, it would panic.
    fault: Arc<OnceLock<String>>,
}

/// Asking wgpu takes longer than the whole launch, so this looks for a driver's device file instead.
pub(super) fn may_exist() -> bool {
    let is_renderer = |entry: std::fs::DirEntry| entry.file_name().to_string_lossy().starts_with("renderD");
    !cfg!(target_os = "linux")
        || std::fs::read_dir("/dev/dri").is_ok_and(|entries| entries.flatten().any(is_renderer))
        || std::path::Path::new("/dev/nvidiactl").exists()
}

impl Gpu {
    pub fn new(window: &Arc<Window>, view: View) -> Result<Gpu, Failure> {
        // The surface's real size comes later, from a call that checks it against the GPU's limits.
        let surface = SurfaceTexture::new(
            view.window.width.min(2048),
            view.window.height.min(2048),
            Arc::clone(window),
        );
        let pixels = PixelsBuilder::new(1, 1, surface)
            .wgpu_backend(wgpu::Backends::from_env().unwrap_or(wgpu::Backends::PRIMARY))
            .texture_format(wgpu::TextureFormat::Bgra8UnormSrgb)
            .blend_state(wgpu::BlendState::REPLACE)
            // This neither tears nor holds up input. Where it is missing, pixels waits for the display.
            .present_mode(wgpu::PresentMode::Mailbox)
            .build()?;
        let fault = Arc::new(OnceLock::new());
        let noted = Arc::clone(&fault);
        pixels
            .device()
            .on_uncaptured_error(Arc::new(move |error: wgpu::Error| _ = noted.set(error.to_string())));
        Ok(Gpu { pixels, view: None, composed: Vec::new(), fault })
    }

    pub fn is_emulated(&self) -> bool {
        self.pixels.adapter().get_info().device_type == wgpu::DeviceType::Cpu
    }

    pub fn present(&mut self, scene: Scene) -> Result<(), Failure> {
        let View { canvas, window, .. } = scene.view;
        // Uploading a canvas that is larger than the window would cost more than shrinking it here.
        let source =
            if scene.overlay.is_empty() && canvas.width <= window.width && canvas.height <= window.height {
                self.arrange(Some(scene.view))?;
                scene.canvas.pixels()
            } else {
                self.arrange(View::new(window, window))?;
                self.composed.resize(window.width as usize * window.height as usize, 0);
                scene.paint(&mut self.composed);
                &self.composed
            };
        self.pixels.frame_mut().copy_from_slice(bytemuck::cast_slice(source));
        self.pixels.render()?;
        if scene.awaited {
            self.pixels.device().poll(wgpu::PollType::wait_indefinitely())?;
        }
        self.fault.get().map_or(Ok(()), |fault| Err(fault.as_str().into()))
    }

    fn arrange(&mut self, view: Option<View>) -> Result<(), Failure> {
        let old = std::mem::replace(&mut self.view, view);
        let Some(view) = view.filter(|_| view != old) else { return Ok(()) };
        if old.map(|old| old.canvas) != Some(view.canvas) {
            self.pixels.resize_buffer(view.canvas.width, view.canvas.height)?;
        }
        let mode = if view.is_whole_multiple() { ScalingMode::PixelPerfect } else { ScalingMode::Fill };
        self.pixels.set_scaling_mode(mode);
        Ok(self.pixels.resize_surface(view.window.width, view.window.height)?)
    }
}
