//! Renders kira's mixer to a WAV file, one game frame at a time.

use std::convert::Infallible;
use std::io::{self, BufWriter, Seek, Write};

use hound::{SampleFormat, WavSpec, WavWriter};
use kira::backend::{Backend, Renderer};

use super::SAMPLE_RATE;
use super::clip::Clip;
use super::samples::quantise;
use super::stage::{Order, Stage};

/// A WAV file counts its bytes, header included, in 32 bits.
const MAX_WAV_SAMPLES: usize = (u32::MAX as usize - 100) / 2;

pub(super) trait Sink: Write + Seek + Send {}

impl<T: Write + Seek + Send> Sink for T {}

/// A back end with no clock of its own: it renders when asked.
pub struct OnDemand(Option<Renderer>);

impl OnDemand {
    pub fn render(&mut self, interleaved: &mut [f32]) {
        if let Some(renderer) = &mut self.0 {
            renderer.on_start_processing();
            renderer.process(interleaved, 2);
        }
    }
}

impl Backend for OnDemand {
    type Settings = ();
    type Error = Infallible;

    fn setup((): (), _: usize) -> Result<(Self, u32), Infallible> {
        Ok((Self(None), SAMPLE_RATE))
    }

    fn start(&mut self, renderer: Renderer) -> Result<(), Infallible> {
        self.0 = Some(renderer);
        Ok(())
    }
}

pub(super) struct Recorder {
    stage: Stage<OnDemand>,
    /// After the first error, that error.
    wav: hound::Result<WavWriter<BufWriter<Box<dyn Sink>>>>,
    /// The fraction of a sample left over from earlier frames.
    owed: f64,
    buffer: Vec<f32>,
}

impl Recorder {
    pub fn new(sink: Box<dyn Sink>) -> Self {
        let Ok(stage) = Stage::new(Clip::decode);
        let spec = WavSpec {
            channels: 2,
            sample_rate: SAMPLE_RATE,
            bits_per_sample: 16,
            sample_format: SampleFormat::Int,
        };
        Self { stage, wav: WavWriter::new(BufWriter::new(sink), spec), owed: 0.0, buffer: Vec::new() }
    }

    pub fn perform(&mut self, orders: Vec<Order>) {
        self.stage.perform(orders);
    }

    pub fn render_frame(&mut self, fps: u32) {
        self.owed += f64::from(SAMPLE_RATE) / f64::from(fps.max(1));
        // The nudge keeps three thirds from rounding down to nothing.
        let count = (self.owed + 1e-6).floor();
        self.owed -= count;
        self.buffer.resize(count as usize * 2, 0.0);
        self.stage.backend().render(&mut self.buffer);
        if let Err(error) = self.write_buffer() {
            self.wav = Err(error);
        }
    }

    fn write_buffer(&mut self) -> hound::Result<()> {
        let Ok(wav) = &mut self.wav else { return Ok(()) };
        if wav.len() as usize + self.buffer.len() > MAX_WAV_SAMPLES {
            return Err(io::Error::other("a WAV file holds only the first 6 hours of sound").into());
        }
        self.buffer.iter().try_for_each(|&sample| wav.write_sample(quantise(sample)))
    }

    pub fn has_failed(&self) -> bool {
        self.wav.is_err()
    }

    pub fn finish(self) -> io::Result<()> {
        self.wav.and_then(WavWriter::finalize).map_err(|error| match error {
            hound::Error::IoError(error) => error,
            other => io::Error::other(other),
        })
    }
}
