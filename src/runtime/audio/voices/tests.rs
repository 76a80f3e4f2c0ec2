use super::super::testing::sine;
use super::*;

const A: VoiceId = VoiceId(1);
const B: VoiceId = VoiceId(2);
const HALF_SECOND: ClipId = ClipId(0);
const MINUTE: ClipId = ClipId(1);

fn run(voices: &mut Voices, frames: usize) {
    let clips = [sine(440.0, 0.5), sine(440.0, 60.0)];
    for _ in 0..frames {
        voices.advance(1.0 / 60.0, &clips);
        voices.drain_cues();
    }
}

fn frames_left(voices: &mut Voices, voice: VoiceId) -> usize {
    (1..1000)
        .find(|_| {
            run(voices, 1);
            !voices.is_playing(voice)
        })
        .unwrap()
}

#[test]
fn a_sound_lasts_its_duration_over_its_pitch() {
    for (pitch, frames) in [(1.0, 30), (2.0, 15), (0.5, 60), (f64::NAN, 30), (-3.0, 480), (1e300, 2)] {
        let mut voices = Voices::default();
        voices.set_pitch(A, pitch);
        voices.play(A, HALF_SECOND);
        assert_eq!(frames_left(&mut voices, A), frames, "pitch {pitch}");
    }
}

#[test]
fn play_restarts_and_overlapping_adds() {
    let mut voices = Voices::default();
    voices.play(A, HALF_SECOND);
    run(&mut voices, 10);
    voices.play(A, HALF_SECOND);
    assert_eq!((voices.plays.len(), voices.position(A)), (1, 0.0));
    voices.play_overlapping(A, HALF_SECOND);
    voices.play(B, HALF_SECOND);
    assert_eq!(voices.plays.len(), 3);
    voices.stop(A);
    assert!(!voices.is_playing(A) && voices.is_playing(B));
    voices.stop_all();
    assert!(!voices.is_playing(B));
}

#[test]
fn pausing_holds_the_position() {
    let mut voices = Voices::default();
    voices.play(A, HALF_SECOND);
    run(&mut voices, 10);
    voices.pause(A);
    run(&mut voices, 100);
    assert!(!voices.is_playing(A));
    voices.resume(A);
    assert_eq!(frames_left(&mut voices, A), 20);
}

#[test]
fn a_loop_wraps_even_if_its_clip_is_missing() {
    let mut voices = Voices::default();
    voices.play_looping(A, HALF_SECOND);
    voices.play_looping(B, ClipId(99));
    run(&mut voices, 75);
    assert!((voices.position(A) - 0.25).abs() < 1e-9);
    assert!(voices.is_playing(B) && voices.position(B) == 0.0);
}

#[test]
fn a_fade_is_even_and_lands_exactly() {
    let mut voices = Voices::default();
    voices.fade(A, 0.2, 1.0);
    run(&mut voices, 30);
    assert!((voices.volume(A) - 0.6).abs() < 1e-9);
    run(&mut voices, 30);
    assert_eq!(voices.volume(A), 0.2);
    voices.fade(A, 0.0, f64::INFINITY);
    run(&mut voices, 1);
    assert_eq!(voices.volume(A), 0.2);
    voices.fade(A, 1e9, f64::NAN);
    run(&mut voices, 1);
    assert_eq!(voices.volume(A), MAX_VOLUME);
}

#[test]
fn idle_voices_with_default_settings_hold_no_memory() {
    let mut voices = Voices::default();
    for _ in 0..100 {
        let voice = voices.new_voice();
        voices.set_volume(voice, 0.5);
        voices.fade(voice, 1.0, 0.1);
        voices.set_pan(voice, 0.0);
        voices.play(voice, HALF_SECOND);
    }
    run(&mut voices, 30);
    assert!(voices.plays.is_empty() && voices.tuned.is_empty() && voices.fades.is_empty());
}

#[test]
fn a_flood_of_plays_is_bounded_and_spares_the_music() {
    let mut voices = Voices::default();
    voices.play_looping(A, HALF_SECOND);
    voices.play(B, MINUTE);
    run(&mut voices, 1);
    for id in 10..5000 {
        voices.play(VoiceId(id), HALF_SECOND);
    }
    assert!(voices.is_playing(A) && voices.is_playing(B) && voices.is_playing(VoiceId(4999)));
    assert!(!voices.is_playing(VoiceId(10)));
    assert_eq!(voices.drain_cues().count(), MAX_PLAYS - 2);
}

#[test]
fn a_flood_of_settings_is_bounded_and_spares_what_is_playing() {
    let mut voices = Voices::default();
    voices.set_volume(A, 0.25);
    voices.play_looping(A, MINUTE);
    let last = MAX_TUNED as u32 + 100;
    for id in 10..=last {
        voices.fade(VoiceId(id), 0.5, 0.01);
    }
    assert!(voices.tuned.len() <= MAX_TUNED && voices.fades.len() <= MAX_TUNED);
    run(&mut voices, 1);
    assert_eq!((voices.volume(A), voices.volume(VoiceId(last))), (0.25, 0.5));
}

#[test]
fn only_net_changes_are_cued() {
    let mut voices = Voices::default();
    voices.play_looping(A, MINUTE);
    run(&mut voices, 1);
    voices.play(B, MINUTE);
    voices.stop(B);
    voices.set_volume(A, 0.1);
    voices.set_volume(A, 1.0);
    assert_eq!(voices.drain_cues().count(), 0);
}
