//! Puts a frame in the window: through wgpu on a real GPU, and through softbuffer otherwise.

mod cpu;
mod gpu;
mod scaler;

use std::sync::Arc;
use std::time::{Duration, Instant};

use winit::window::Window;

use self::cpu::Cpu;
use self::gpu::Gpu;
use super::error::WindowError;
use super::view::View;
use crate::engine::console;
use crate::runtime::gfx::{Canvas, Overlay};

/// A GPU that fails is opened again, as after a driver's reset, unless it does so this often in this time.
const MOST_FAILURES: usize = 3;
const FAILURES_COUNT_FOR: Duration = Duration::from_secs(30);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Choice {
    Automatic,
    Gpu,
    Softbuffer,
}

impl Choice {
    pub fn from_environment() -> Result<Choice, WindowError> {
        Choice::named(&std::env::var_os("MGJIT_PRESENTER").unwrap_or_default().to_string_lossy())
    }

    fn named(name: &str) -> Result<Choice, WindowError> {
        match name {
            "" => Ok(Choice::Automatic),
            "pixels" => Ok(Choice::Gpu),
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
    /// The game ends after this frame, so the display must have it before the presenter is gone.
    pub awaited: bool,
}

impl Scene<'_> {
    fn paint(&self, window_pixels: &mut [u32]) {
        self.view.paint(self.canvas.pixels(), window_pixels);
        self.overlay.paint(window_pixels, self.view.window.width, self.view.window.height);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Presented {
    Done,
    /// The window could not take the frame, and should be measured and drawn again soon.
    NotYet,
}

/// At most one of its two ways is open at a time, since each wants the window to itself.
pub(super) struct Presenter {
    window: Arc<Window>,
    choice: Choice,
    gpu: Option<Gpu>,
    cpu: Option<Cpu>,
    /// The longest side of a window that the GPU can fill, once it has been opened.
    gpu_limit: Option<u32>,
    failures: Vec<Instant>,
}

impl Presenter {
    pub fn new(window: Arc<Window>, choice: Choice) -> Presenter {
        let choice =
            if choice == Choice::Automatic && !gpu::may_exist() { Choice::Softbuffer } else { choice };
        Presenter { window, choice, gpu: None, cpu: None, gpu_limit: None, failures: Vec::new() }
    }

    /// softbuffer stands in while the window is too big for the GPU, and for good once that is given up.
    pub fn present(&mut self, scene: Scene) -> Result<Presented, WindowError> {
        let side = scene.view.window.width.max(scene.view.window.height);
        if self.suits_gpu(side) {
            match self.present_on_gpu(scene, side) {
                Ok(Presented::Done) => return Ok(Presented::Done),
                Ok(Presented::NotYet) => {}
                Err(cause) => self.recover(&cause)?,
            }
        }
        if self.suits_gpu(side) {
            return Ok(Presented::NotYet);
        }
        self.gpu = None;
        let cpu = match &mut self.cpu {
            Some(cpu) => cpu,
            None => self.cpu.insert(Cpu::new(&self.window).map_err(WindowError::failed)?),
        };
        cpu.present(scene).map(|()| Presented::Done).map_err(WindowError::failed)
    }

    fn suits_gpu(&self, side: u32) -> bool {
        self.choice != Choice::Softbuffer && self.gpu_limit.is_none_or(|limit| side <= limit)
    }

    fn present_on_gpu(&mut self, scene: Scene, side: u32) -> Result<Presented, gpu::Failure> {
        self.cpu = None;
        let gpu = match &mut self.gpu {
            Some(gpu) => gpu,
            None => self.gpu.insert(Gpu::new(&self.window)?),
        };
        if self.choice == Choice::Automatic && gpu.is_emulated() {
            return Err("an emulated GPU is slower than none".into());
        }
        if side > *self.gpu_limit.insert(gpu.longest_side()) {
            return Ok(Presented::NotYet);
        }
        gpu.present(scene)
    }

    /// Only a GPU that was demanded and cannot even be opened is an error. No game ends because one stops working.
    fn recover(&mut self, cause: &gpu::Failure) -> Result<(), WindowError> {
        if let Some(gpu) = self.gpu.take() {
            gpu.close();
        }
        self.failures.retain(|at| at.elapsed() < FAILURES_COUNT_FOR);
        self.failures.push(Instant::now());
        match self.gpu_limit {
            None if self.choice == Choice::Gpu => return Err(WindowError::NoGpu(cause.to_string())),
            None => self.choice = Choice::Softbuffer,
            Some(_) if self.failures.len() < MOST_FAILURES => {}
            Some(_) => {
                console::line(&format!(
                    "the window is now drawn without the GPU, which keeps failing ({cause})"
                ));
                self.choice = Choice::Softbuffer;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_misspelt_presenter_is_refused() {
        let known = [Choice::Automatic, Choice::Gpu, Choice::Softbuffer];
        assert_eq!(["", "pixels", "softbuffer"].map(Choice::named), known.map(Ok));
        assert_eq!(Choice::named("pixel"), Err(WindowError::UnknownPresenter("pixel".into())));
    }
}
