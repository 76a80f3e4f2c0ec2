//! A kira back end for Windows and macOS. kira's own panics if a device goes and its successor cannot be opened.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{Device, ErrorKind, Stream, StreamConfig};
use kira::backend::{Backend, Renderer};

use super::{NoDevice, Output};

pub(super) struct CpalBackend {
    /// The sound stops when this is dropped.
    stream: Option<Stream>,
    device: Device,
    config: StreamConfig,
    is_lost: Arc<AtomicBool>,
}

impl Backend for CpalBackend {
    type Settings = ();
    type Error = NoDevice;

    fn setup((): (), _: usize) -> Result<(Self, u32), NoDevice> {
        let device = cpal::default_host().default_output_device().ok_or(NoDevice)?;
        let config = device.default_output_config().map_err(|_| NoDevice)?.config();
        if config.channels == 0 || config.sample_rate == 0 {
            return Err(NoDevice);
        }
        Ok((Self { stream: None, device, config, is_lost: Arc::default() }, config.sample_rate))
    }

    fn start(&mut self, mut renderer: Renderer) -> Result<(), NoDevice> {
        let (channels, is_lost) = (self.config.channels, self.is_lost.clone());
        let mix = move |samples: &mut [f32], _: &_| {
            renderer.on_start_processing();
            renderer.process(samples, channels);
        };
        // Windows also says this when another device becomes the default, as headphones do.
        let notice = move |error: cpal::Error| {
            if matches!(error.kind(), ErrorKind::DeviceNotAvailable | ErrorKind::StreamInvalidated) {
                is_lost.store(true, Relaxed);
            }
        };
        let stream = self.device.build_output_stream(self.config, mix, notice, None).map_err(|_| NoDevice)?;
        self.stream.insert(stream).play().map_err(|_| NoDevice)
    }
}

impl Output for CpalBackend {
    fn is_lost(&self) -> bool {
        self.is_lost.load(Relaxed)
    }
}
