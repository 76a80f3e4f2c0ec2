//! How loud a play is from one sample to the next: straight lines for fades, and no jumps.

use kira::Frame;

use super::cue::Glide;

/// Every sudden change is spread over this long, since a jump would click.
const RAMP_SECONDS: f64 = 0.005;

#[derive(Clone, Copy)]
pub(super) struct Gain {
    /// What is heard. After a sudden change it takes `steps_left` samples to reach what is wanted.
    now: Frame,
    wanted: Frame,
    steps_left: u32,
    fade: Option<Line>,
}

#[derive(Clone, Copy)]
struct Line {
    glide: Glide,
    from: Frame,
    /// In samples.
    len: f64,
    done: f64,
}

fn frame([left, right]: [f32; 2]) -> Frame {
    Frame::new(left, right)
}

impl Gain {
    pub fn steady(gains: [f32; 2]) -> Self {
        Self { now: frame(gains), wanted: frame(gains), steps_left: 0, fade: None }
    }

    /// A fade that is under way goes on by its own count, since cues reach a device a little early or late.
    pub fn aim(&mut self, gains: [f32; 2], glide: Option<Glide>, rate: f64) {
        let course = |glide: Glide| (glide.serial, glide.gains);
        if glide.is_some() && glide.map(course) == self.fade.map(|line| course(line.glide)) {
            return;
        }
        let from = frame(gains);
        self.fade =
            glide.map(|glide| Line { glide, from, len: glide.seconds.max(RAMP_SECONDS) * rate, done: 0.0 });
        if from != self.wanted {
            self.wanted = from;
            self.steps_left = (RAMP_SECONDS * rate) as u32;
        }
    }

    pub fn next(&mut self) -> Frame {
        if let Some(line) = &mut self.fade {
            line.done += 1.0;
            let (to, share) = (frame(line.glide.gains), (line.done / line.len) as f32);
            let wanted = if share < 1.0 { line.from + (to - line.from) * share } else { to };
            self.now += wanted - self.wanted;
            self.wanted = wanted;
        }
        self.now = match self.steps_left {
            0 | 1 => self.wanted,
            steps => self.now + (self.wanted - self.now) / steps as f32,
        };
        self.steps_left = self.steps_left.saturating_sub(1);
        self.now
    }

    pub fn has_arrived(&self) -> bool {
        self.steps_left == 0
    }
}
