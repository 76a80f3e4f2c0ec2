//! What is heard: turns cues into sound on a device or in a WAV file.

use std::io::{self, Seek, Write};
use std::iter;

use super::clip::{Clip, ClipId};
use super::cue::{Action, Cue};
use super::offline::Recorder;
use super::stage::Order;
use super::voices::Voices;

/// Something that plays in real time, which a host provides. Dropping it closes it.
pub trait Device {
    fn perform(&mut self, orders: Vec<Order>);
    /// Whether it needs to be told afresh what is playing.
    fn take_missed_orders(&self) -> bool;
}

pub struct Mixer {
    output: Output,
    paused: bool,
}

enum Output {
    Device(Box<dyn Device>),
    Wav(Box<Recorder>),
}

impl Mixer {
    pub fn device(device: Box<dyn Device>) -> Self {
        Self { output: Output::Device(device), paused: false }
    }

    /// Streams 16-bit stereo WAV to `writer`, which need not be buffered, as frames are rendered.
    pub fn offline(writer: impl Write + Seek + Send + 'static) -> Self {
        Self { output: Output::Wav(Box::new(Recorder::new(Box::new(writer)))), paused: false }
    }

    pub fn apply(&mut self, cues: impl IntoIterator<Item = Cue>, clips: &[Clip]) {
        self.perform(cues.into_iter().map(|cue| order(cue, clips)));
    }

    /// Makes what is heard match `voices`, after cues have been dropped or the state replaced.
    pub fn sync(&mut self, voices: &Voices, clips: &[Clip]) {
        self.perform(
            iter::once(Order::StopAll).chain(voices.cues_from_silence().map(|cue| order(cue, clips))),
        );
    }

    /// Does the same if a device has missed cues, as one that was plugged in just now has. Cheap to repeat each frame.
    pub fn catch_up(&mut self, voices: &Voices, clips: &[Clip]) {
        if matches!(&self.output, Output::Device(device) if device.take_missed_orders()) {
            self.perform([Order::Freeze(self.paused)]);
            self.sync(voices, clips);
        }
    }

    /// Holds every sound where it is, those started meanwhile included. Cheap to repeat each frame.
    pub fn set_paused(&mut self, paused: bool) {
        if paused != self.paused {
            self.paused = paused;
            self.perform([Order::Freeze(paused)]);
        }
    }

    /// Whatever is playing `id` carries on from the same time in `clip`.
    pub fn swap_clip(&mut self, id: ClipId, clip: &Clip) {
        self.perform([Order::Swap(id, clip.clone())]);
    }

    /// Writes one frame's worth of sound, after that frame's cues. A device keeps its own time and ignores this.
    pub fn render_frame(&mut self, fps: u32) {
        if let Output::Wav(recorder) = &mut self.output {
            recorder.render_frame(fps);
        }
    }

    pub fn has_failed(&self) -> bool {
        matches!(&self.output, Output::Wav(recorder) if recorder.has_failed())
    }

    /// Completes the WAV file and reports the first error in writing it, or closes the device.
    pub fn finish(self) -> io::Result<()> {
        match self.output {
            Output::Device(_) => Ok(()),
            Output::Wav(recorder) => recorder.finish(),
        }
    }

    fn perform(&mut self, orders: impl IntoIterator<Item = Order>) {
        let orders = Vec::from_iter(orders);
        match &mut self.output {
            _ if orders.is_empty() => {}
            Output::Device(device) => device.perform(orders),
            Output::Wav(recorder) => recorder.perform(orders),
        }
    }
}

fn order(Cue(action): Cue, clips: &[Clip]) -> Order {
    match action {
        Action::Start(start) => {
            Order::Start(start, start.clip.find(clips).cloned().unwrap_or_else(Clip::silence))
        }
        Action::Adjust(play, levels) => Order::Adjust(play, levels),
        Action::Stop(play) => Order::Stop(play),
    }
}

#[cfg(test)]
mod tests;
