//! Loading and playing sounds.

use super::thunk::{Builtin, action, public, query};
use super::values::{Sound, Str};
use super::{Fault, Machine, Outcome};
use crate::runtime::assets::{Kind, Recipe};
use crate::runtime::audio::{Clip, ClipId, MAX_PLAYS, Tone, Wave};
use crate::source::{Diagnostic, Severity};

pub(super) const TABLE: &[Builtin] = &[
    public(action("load_sound", load)),
    public(action("play_sound", |m: &mut Machine, sound| play(m, sound, false))),
    public(action("play_sound", play)),
    public(action("loop_sound", |m: &mut Machine, sound| play(m, sound, true))),
    public(action("stop_sound", |m: &mut Machine, sound: Sound| m.state.voices.stop(sound.voice()))),
    action("std::snd::tone", |m: &mut Machine, wave, hz, seconds| tone(m, wave, hz, hz, seconds)),
    action("std::snd::sweep", tone),
    action("std::snd::overlap", |m: &mut Machine, s: Sound| {
        m.state.voices.play_overlapping(s.voice(), s.clip());
        mention_overflow(m);
    }),
    action("std::snd::pause", |m: &mut Machine, s: Sound| m.state.voices.pause(s.voice())),
    action("std::snd::resume", |m: &mut Machine, s: Sound| m.state.voices.resume(s.voice())),
    action("std::snd::stop_all", |m: &mut Machine| m.state.voices.stop_all()),
    query("std::snd::is_playing", |m: &mut Machine, s: Sound| m.state.voices.is_playing(s.voice())),
    query("std::snd::position", |m: &mut Machine, s: Sound| m.state.voices.position(s.voice())),
    query("std::snd::length", |m: &mut Machine, s: Sound| {
        m.assets.clips.get(s.clip().0 as usize).map_or(0.0, Clip::duration)
    }),
    query("std::snd::volume", |m: &mut Machine, s: Sound| m.state.voices.volume(s.voice())),
    action("std::snd::set_volume", |m: &mut Machine, s: Sound, to| m.state.voices.set_volume(s.voice(), to)),
    action("std::snd::set_pitch", |m: &mut Machine, s: Sound, to| m.state.voices.set_pitch(s.voice(), to)),
    action("std::snd::set_pan", |m: &mut Machine, s: Sound, to| m.state.voices.set_pan(s.voice(), to)),
    action("std::snd::fade", |m: &mut Machine, s: Sound, to, seconds| {
        m.state.voices.fade(s.voice(), to, seconds)
    }),
    query("std::snd::master_volume", |m: &mut Machine| m.state.voices.master_volume()),
    action("std::snd::set_master_volume", |m: &mut Machine, to| m.state.voices.set_master_volume(to)),
];

fn tone(m: &mut Machine, wave: i32, from_hz: f64, to_hz: f64, seconds: f64) -> Outcome<Sound> {
    const WAVES: [Wave; 5] = [Wave::Sine, Wave::Triangle, Wave::Square, Wave::Saw, Wave::Noise];
    let Some(&wave) = WAVES.get(wave as usize) else {
        return Err(Fault::new(format!("{wave} is not a kind of wave"))
            .hint("the first argument is `std::snd::Sine`, `Triangle`, `Square`, `Saw` or `Noise`"));
    };
    let clip = m.make_asset(Recipe::Tone(Tone { wave, from_hz, to_hz, seconds }))?;
    Ok(Sound::new(ClipId(clip), m.state.voices.new_voice()))
}

fn load(m: &mut Machine, name: Str) -> Outcome<Sound> {
    Ok(Sound::new(ClipId(m.load_asset(Kind::Sound, name)?), m.state.voices.new_voice()))
}

fn play(m: &mut Machine, sound: Sound, looping: bool) {
    if looping {
        m.state.voices.play_looping(sound.voice(), sound.clip());
    } else {
        m.state.voices.play(sound.voice(), sound.clip());
    }
    mention_overflow(m);
}

fn mention_overflow(m: &mut Machine) {
    if m.state.voices.take_overflow() {
        let message =
            format!("at most {MAX_PLAYS} sounds play at once, so an older one was cut off for this one");
        let hint = "stop the sounds that are no longer needed: one that is paused or faded to 0 still counts";
        m.warn_once(Diagnostic::new(Severity::Advice, None, message).hint(hint));
    }
}
