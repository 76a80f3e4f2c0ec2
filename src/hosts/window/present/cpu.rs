//! Presents with softbuffer, scaling straight into memory that the display shares.

use std::num::NonZeroU32;
use std::sync::Arc;

use softbuffer::{Context, SoftBufferError, Surface};
use winit::window::Window;

use super::Scene;

pub(super) struct Cpu {
    window: Arc<Window>,
    surface: Surface<Arc<Window>, Arc<Window>>,
}

impl Cpu {
    pub fn new(window: &Arc<Window>) -> Result<Cpu, SoftBufferError> {
        Ok(Cpu {
            window: Arc::clone(window),
            surface: Surface::new(&Context::new(Arc::clone(window))?, Arc::clone(window))?,
        })
    }

    pub fn present(&mut self, scene: Scene) -> Result<(), SoftBufferError> {
        let size = scene.view.window;
        let (Some(width), Some(height)) = (NonZeroU32::new(size.width), NonZeroU32::new(size.height)) else {
            return Ok(());
        };
        self.surface.resize(width, height)?;
        let mut buffer = self.surface.buffer_mut()?;
        scene.paint(&mut buffer);
        self.window.pre_present_notify();
        buffer.present()?;
        if scene.awaited {
            // The buffer is lent again only when the display has finished reading it.
            self.surface.buffer_mut()?;
        }
        Ok(())
    }
}
