use std::io::Cursor;

use tempfile::NamedTempFile;

use super::super::samples::Stereo;
use super::super::testing::{hertz, peak, sine, wav};
use super::super::{Tone, VoiceId, Wave};
use super::*;

const A: VoiceId = VoiceId(1);
const CLIP: ClipId = ClipId(0);
/// Samples in a frame at 60 fps.
const FRAME: usize = 800;

/// Drives both halves as the engine does, and reads back the file.
struct Game {
    clips: Vec<Clip>,
    voices: Voices,
    mixer: Mixer,
    file: NamedTempFile,
}

impl Game {
    fn with(clip: Clip) -> Self {
        let file = NamedTempFile::new().unwrap();
        Self {
            clips: vec![clip],
            voices: Voices::default(),
            mixer: Mixer::offline(file.reopen().unwrap()),
            file,
        }
    }

    fn run(&mut self, frames: usize) {
        for _ in 0..frames {
            self.voices.advance(1.0 / 60.0, &self.clips);
            self.mixer.apply(self.voices.drain_cues(), &self.clips);
            self.mixer.render_frame(60);
        }
    }

    fn heard(self) -> Vec<Stereo> {
        self.mixer.finish().unwrap();
        let reader = hound::WavReader::open(self.file.path()).unwrap();
        reader.into_samples().map(Result::unwrap).collect::<Vec<i16>>().as_chunks().0.to_vec()
    }
}

fn steady(level: f64, len: u32) -> Clip {
    Clip::open(wav(1, 16, 48_000, len, |_, _| level)).unwrap()
}

/// Each sample's value is its index, so the output shows the position.
fn counting(len: u32, sign: f64) -> Clip {
    Clip::open(wav(1, 16, 48_000, len, |index, _| sign * f64::from(index) / 32768.0)).unwrap()
}

#[test]
fn a_sound_starts_on_its_frame_even_if_shorter_than_one() {
    let mut game = Game::with(steady(0.5, 100));
    game.run(3);
    game.voices.play(A, CLIP);
    game.run(2);
    let mut expected = vec![[0; 2]; 5 * FRAME];
    expected[3 * FRAME..][..100].fill([16_384; 2]);
    assert!(game.heard() == expected);
}

#[test]
fn frames_add_up_to_whole_seconds_at_any_rate() {
    let mut game = Game::with(Clip::silence());
    for fps in [7, 144, 59, 1] {
        (0..fps).for_each(|_| game.mixer.render_frame(fps));
    }
    assert_eq!(game.heard().len(), 4 * 48_000);
}

#[test]
fn a_loop_has_no_seam() {
    let mut game = Game::with(counting(333, 1.0));
    game.voices.play_looping(A, CLIP);
    game.run(3);
    assert!(game.heard().iter().enumerate().all(|(index, sample)| sample[0] as usize == index % 333));
}

#[test]
fn volume_pan_and_master_volume_multiply() {
    let mut game = Game::with(steady(0.5, 8000));
    game.voices.play(A, CLIP);
    game.voices.set_volume(A, 0.5);
    game.voices.set_pan(A, 0.5);
    game.run(1);
    game.voices.set_master_volume(0.5);
    game.voices.set_pan(A, -9.0);
    game.run(1);
    let heard = game.heard();
    assert_eq!((heard[0], heard[2 * FRAME - 1]), ([4096, 8192], [4096, 0]));
}

#[test]
fn pitch_and_the_clips_own_rate_set_the_frequency() {
    let wave = |index, _| libm::sin(f64::from(index) * std::f64::consts::TAU * 400.0 / 11_025.0) / 2.0;
    let mut game = Game::with(Clip::open(wav(1, 16, 11_025, 11_025, wave)).unwrap());
    game.voices.play(A, CLIP);
    game.run(15);
    game.voices.set_pitch(A, 1.5);
    game.run(15);
    let heard = game.heard();
    assert!((hertz(&heard[..15 * FRAME]) - 400.0).abs() <= 4.0);
    assert!((hertz(&heard[15 * FRAME..]) - 600.0).abs() <= 4.0);
}

#[test]
fn fading_and_stopping_do_not_click() {
    let mut game = Game::with(steady(0.5, 100));
    game.voices.play_looping(A, CLIP);
    game.run(1);
    game.voices.fade(A, 0.5, 0.1);
    game.run(7);
    game.voices.stop(A);
    game.run(1);
    let heard = game.heard();
    assert_eq!([heard[0][0], heard[8 * FRAME - 1][0], heard[8 * FRAME + 240][0]], [16_384, 8192, 0]);
    assert!(heard.windows(2).all(|pair| (0..=40).contains(&(pair[0][0] - pair[1][0]))));
}

#[test]
fn a_fade_is_one_straight_line() {
    // The second ends in the middle of a frame.
    for (from, to, len) in [(1.0, 0.0, 6 * FRAME), (0.0, 1.0, 2100)] {
        let mut game = Game::with(steady(0.5, 100));
        game.voices.set_volume(A, from);
        game.voices.play_looping(A, CLIP);
        game.voices.fade(A, to, len as f64 / 48_000.0);
        game.run(8);
        for (index, sample) in game.heard().iter().enumerate() {
            let line = 16_384.0 * (from + (to - from) * ((index + 1) as f64 / len as f64).min(1.0));
            assert!((f64::from(sample[0]) - line).abs() < 0.6, "{sample:?} at {index}, not {line}");
        }
    }
}

#[test]
fn a_fade_is_taken_up_after_a_pause_a_rewind_or_a_new_clip() {
    let upsets: [fn(&mut Game); 3] = [
        |game| {
            game.voices.pause(A);
            game.run(1);
            game.voices.resume(A);
        },
        |game| {
            game.run(1);
            game.mixer.sync(&game.voices, &game.clips);
        },
        |game| {
            game.voices.advance(1.0 / 60.0, &game.clips);
            game.mixer.apply(game.voices.drain_cues(), &game.clips);
            game.mixer.swap_clip(CLIP, &game.clips[0]);
            game.mixer.render_frame(60);
        },
    ];
    for upset in upsets {
        let mut game = Game::with(steady(0.5, 30_000));
        game.voices.play(A, CLIP);
        game.voices.fade(A, 0.0, 8.0 / 60.0);
        game.run(2);
        upset(&mut game);
        game.run(6);
        let heard = game.heard();
        assert_eq!([4, 6, 8].map(|frame| heard[frame * FRAME - 1][0]), [8192, 4096, 0]);
    }
}

#[test]
fn pausing_a_voice_or_the_mixer_loses_nothing() {
    let pauses: [fn(&mut Game, bool); 2] = [
        |game, paused| game.mixer.set_paused(paused),
        |game, paused| if paused { game.voices.pause(A) } else { game.voices.resume(A) },
    ];
    for pause in pauses {
        let mut game = Game::with(counting(30_000, 1.0));
        game.voices.play(A, CLIP);
        for paused in [false, true, false] {
            pause(&mut game, paused);
            game.run(2);
        }
        let heard = game.heard();
        assert_eq!(peak(&heard[2 * FRAME + 240..4 * FRAME]), 0.0);
        assert_eq!(heard[5 * FRAME][0] as usize, 3 * FRAME);
    }
}

#[test]
fn sync_resumes_music_from_a_snapshot_and_ends_later_sounds() {
    let mut game = Game::with(counting(30_000, 1.0));
    game.voices.play_looping(A, CLIP);
    game.run(5);
    let snapshot = game.voices.clone();
    game.voices.play(VoiceId(2), CLIP);
    game.run(5);
    game.voices = snapshot;
    game.mixer.sync(&game.voices, &game.clips);
    game.run(2);
    assert_eq!(game.heard()[11 * FRAME][0] as usize, 6 * FRAME);
}

#[test]
fn a_swapped_clip_carries_on_from_the_same_time() {
    let mut game = Game::with(Clip::silence());
    game.voices.play_looping(A, CLIP);
    for sign in [1.0, -1.0] {
        game.run(2);
        game.clips[0] = counting(30_000, sign);
        game.mixer.swap_clip(CLIP, &game.clips[0]);
    }
    game.run(2);
    let heard = game.heard();
    assert_eq!([heard[3 * FRAME][0], heard[5 * FRAME][0]], [800, -2400]);
}

#[test]
fn the_newest_sound_is_heard_through_a_flood() {
    let mut game = Game::with(steady(0.0, 48_000));
    game.clips.push(sine(440.0, 1.0));
    for _ in 0..12 {
        (0..200).for_each(|_| game.voices.play_overlapping(A, CLIP));
        game.run(1);
    }
    game.voices.play_overlapping(A, ClipId(1));
    game.run(1);
    assert!(peak(&game.heard()[12 * FRAME..]) > 0.3);
}

#[test]
fn the_mix_is_the_same_on_every_machine() {
    let mut game = Game::with(sine(440.0, 0.2));
    for wave in [Wave::Square, Wave::Triangle, Wave::Saw, Wave::Noise] {
        game.clips.push(Clip::synthesise(Tone { wave, from_hz: 900.0, to_hz: 70.0, seconds: 0.2 }));
    }
    for index in 0..5 {
        let voice = game.voices.new_voice();
        game.voices.set_pitch(voice, 0.7 + f64::from(index) / 7.0);
        game.voices.set_pan(voice, f64::from(index) / 3.0 - 0.6);
        game.voices.fade(voice, 0.3, 0.15);
        game.voices.play(voice, ClipId(index));
        game.run(2);
    }
    let digest = game.heard().as_flattened().iter().fold(0u64, |digest, sample| {
        (digest ^ u64::from(sample.cast_unsigned())).wrapping_mul(0x0100_0000_01B3)
    });
    assert_eq!(digest, 4_997_463_771_963_198_266);
}

#[test]
fn a_full_disk_is_reported_at_the_end() {
    let mut mixer = Mixer::offline(Cursor::new([0; 1000]));
    (0..10).for_each(|_| mixer.render_frame(60));
    assert_eq!(mixer.finish().unwrap_err().kind(), io::ErrorKind::WriteZero);
}
