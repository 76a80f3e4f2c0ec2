//! Sound effects made from a few numbers, the same on every machine.

use std::f64::consts::TAU;
use std::hash::{Hash, Hasher};

use super::samples::{Stereo, quantise};
use super::{SAMPLE_RATE, bounded};

const RATE: f64 = SAMPLE_RATE as f64;
const MAX_SECONDS: f64 = 60.0;
const ATTACK_SECONDS: f64 = 0.003;
/// The share of a tone over which it dies away.
const RELEASE_SHARE: f64 = 0.3;
/// Leaves room for three tones at once before the mix clips.
const PEAK: f64 = 0.33;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wave {
    Sine,
    Square,
    Triangle,
    Saw,
    /// A rumble at low frequencies and a hiss at high ones.
    Noise,
}

/// A wave that glides evenly in pitch. Frequencies are held to 1..=20,000 and seconds to 0..=60.
/// Tones compare by their bits, so one can be the key of a cache.
#[derive(Clone, Copy, Debug)]
pub struct Tone {
    pub wave: Wave,
    pub from_hz: f64,
    pub to_hz: f64,
    pub seconds: f64,
}

impl Tone {
    pub(super) fn len(self) -> usize {
        (bounded(self.seconds, 0.0..=MAX_SECONDS, 0.0) * RATE).round() as usize
    }

    pub(super) fn samples(self) -> impl Iterator<Item = Stereo> {
        let len = self.len();
        let [from, to] = [self.from_hz, self.to_hz].map(|hz| bounded(hz, 1.0..=20_000.0, 1.0));
        let glide = libm::pow(to / from, 1.0 / len.max(1) as f64);
        let mut oscillator = Oscillator { phase: 0.0, step: from / RATE, noise: 0x9E37_79B9 };
        (0..len).map(move |index| {
            let attack = index as f64 / (ATTACK_SECONDS * RATE);
            let release = (len - 1 - index) as f64 / (len as f64 * RELEASE_SHARE);
            let level = oscillator.level(self.wave) * attack.min(release).min(1.0) * PEAK;
            oscillator.advance(glide);
            [quantise(level as f32); 2]
        })
    }

    fn bits(self) -> (Wave, [u64; 3]) {
        (self.wave, [self.from_hz, self.to_hz, self.seconds].map(f64::to_bits))
    }
}

impl PartialEq for Tone {
    fn eq(&self, other: &Self) -> bool {
        self.bits() == other.bits()
    }
}

impl Eq for Tone {}

impl Hash for Tone {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bits().hash(state);
    }
}

struct Oscillator {
    /// How far through the cycle, from 0 to 1.
    phase: f64,
    /// Cycles per sample, always under a half.
    step: f64,
    noise: u32,
}

impl Oscillator {
    fn level(&self, wave: Wave) -> f64 {
        let phase = self.phase;
        match wave {
            Wave::Sine => libm::sin(phase * TAU),
            Wave::Square => {
                let level = if phase < 0.5 { 1.0 } else { -1.0 };
                level + self.soften_jump(phase) - self.soften_jump((phase + 0.5).fract())
            }
            Wave::Triangle => 1.0 - 4.0 * ((phase + 0.25).fract() - 0.5).abs(),
            Wave::Saw => 2.0 * phase - 1.0 - self.soften_jump(phase),
            Wave::Noise => f64::from(self.noise.cast_signed()) / f64::from(i32::MAX),
        }
    }

    /// PolyBLEP: rounds off a jump at phase 0, whose overtones would otherwise fold back out of tune.
    fn soften_jump(&self, phase: f64) -> f64 {
        let after = (1.0 - phase / self.step).max(0.0);
        let before = (1.0 - (1.0 - phase) / self.step).max(0.0);
        before * before - after * after
    }

    fn advance(&mut self, glide: f64) {
        let next = self.phase + self.step;
        // A new random level each half cycle puts the noise at about the pitch of the other waves.
        if (next * 2.0).floor() != (self.phase * 2.0).floor() {
            self.noise ^= self.noise << 13;
            self.noise ^= self.noise >> 17;
            self.noise ^= self.noise << 5;
        }
        self.phase = next.fract();
        self.step *= glide;
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{hertz, peak};
    use super::*;

    const WAVES: [Wave; 5] = [Wave::Sine, Wave::Square, Wave::Triangle, Wave::Saw, Wave::Noise];

    fn render(wave: Wave, from_hz: f64, to_hz: f64, seconds: f64) -> Vec<Stereo> {
        Tone { wave, from_hz, to_hz, seconds }.samples().collect()
    }

    #[test]
    fn each_pitched_wave_has_its_frequency() {
        for wave in &WAVES[..4] {
            let measured = hertz(&render(*wave, 440.0, 440.0, 0.5));
            assert!((measured - 440.0).abs() <= 4.0, "{wave:?}: {measured}");
        }
    }

    #[test]
    fn a_glide_is_even_in_pitch() {
        let sweep = render(Wave::Sine, 500.0, 2000.0, 1.0);
        assert!((hertz(&sweep[21_600..26_400]) - 1000.0).abs() <= 15.0);
    }

    #[test]
    fn tones_start_and_end_without_a_click() {
        for wave in WAVES {
            let tone = render(wave, 300.0, 900.0, 0.1);
            assert!(peak(&tone) > 0.25, "{wave:?}");
            assert!(peak(&tone[..4]) < 0.01 && peak(&tone[tone.len() - 4..]) < 0.01, "{wave:?}");
        }
    }

    #[test]
    fn odd_arguments_are_bounded() {
        let odd = [f64::NAN, f64::INFINITY, -5.0, 0.0, 1e300];
        for wave in WAVES {
            for (from, to) in odd.into_iter().flat_map(|from| odd.map(|to| (from, to))) {
                assert!(peak(&render(wave, from, to, 0.01)) <= 0.34, "{wave:?} {from} {to}");
            }
        }
        let lengths = odd.map(|seconds| Tone { wave: Wave::Saw, from_hz: 1.0, to_hz: 1.0, seconds }.len());
        assert_eq!(lengths, [0, 2_880_000, 0, 0, 2_880_000]);
    }
}
