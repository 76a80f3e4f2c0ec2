//! Puts a frame in the window: through pixels on a real GPU, and through softbuffer otherwise.

mod cpu;
mod gpu;

use std::sync::Arc;

use winit::window::Window;

use self::cpu::Cpu;
use self::gpu::Gpu;
use super::error::WindowError;
use super::view::View;
use crate::gfx::{Canvas, Overlay};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Choice {
    Automatic,
    Pixels,
    Softbuffer,
}

impl Choice {
    pub fn from_environment() -> Result<Choice, WindowError> {
        Choice::named(&std::env::var_os("MGJIT_PRESENTER").unwrap_or_default().to_string_lossy())
    }

    fn named(name: &str) -> Result<Choice, WindowError> {
        match name {
            "" => Ok(Choice::Automatic),
            "pixels" => Ok(Choice::Pixels),
            "softbuffer" => Ok(Choice::Softbuffer),
            _ => Err(WindowError::UnknownPresenter(name.to_owned())),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub canvas: &'a Canvas,
    pub overlay: &'a Overlay,
    pub view: View,
    /// Presenting should not return before the display has the frame.
    pub awaited: bool,
}

impl Scene<'_> {
    fn paint(&self, window_pixels: &mut [u32]) {
        self.view.paint(self.canvas.pixels(), window_pixels);
        self.overlay.paint(window_pixels, self.view.window.width, self.view.window.height);
    }
}

pub(super) struct Presenter {
    window: Arc<Window>,
    choice: Choice,
    gpu: Option<Gpu>,
    cpu: Option<Cpu>,
}

impl Presenter {
    pub fn new(window: Arc<Window>, choice: Choice) -> Presenter {
        let choice =
            if choice == Choice::Automatic && !gpu::may_exist() { Choice::Softbuffer } else { choice };
        Presenter { window, choice, gpu: None, cpu: None }
    }

    /// Unless pixels was demanded, softbuffer takes over for good whenever it fails.
    pub fn present(&mut self, scene: Scene) -> Result<(), WindowError> {
        if self.choice != Choice::Softbuffer {
            match self.present_on_gpu(scene) {
                Ok(()) => return Ok(()),
                Err(cause) if self.choice == Choice::Pixels => {
                    return Err(WindowError::NoGpu(cause.to_string()));
                }
                Err(_) => (self.choice, self.gpu) = (Choice::Softbuffer, None),
            }
        }
        let cpu = match &mut self.cpu {
            Some(cpu) => cpu,
            None => self.cpu.insert(Cpu::new(&self.window).map_err(WindowError::failed)?),
        };
        cpu.present(scene).map_err(WindowError::failed)
    }

    fn present_on_gpu(&mut self, scene: Scene) -> Result<(), gpu::Failure> {
        let gpu = match &mut self.gpu {
            Some(gpu) => gpu,
            None => self.gpu.insert(Gpu::new(&self.window, scene.view)?),
        };
        if self.choice == Choice::Automatic && gpu.is_emulated() {
            return Err("an emulated GPU is slower than none".into());
        }
        gpu.present(scene)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_misspelt_presenter_is_refused() {
        let known = [Choice::Automatic, Choice::Pixels, Choice::Softbuffer];
        assert_eq!(["", "pixels", "softbuffer"].map(Choice::named), known.map(Ok));
        assert_eq!(Choice::named("pixel"), Err(WindowError::UnknownPresenter("pixel".into())));
    }
}
