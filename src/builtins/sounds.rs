//! Loading and playing sounds.

use super::thunk::{action, public};
use super::values::{Sound, Str};
use super::{Machine, Outcome};
use crate::abi::HostFunction;
use crate::assets::Kind;
use crate::audio::ClipId;

pub(super) const TABLE: &[HostFunction] = &[
    public(action("load_sound", load)),
    public(action("play_sound", |m: &mut Machine, sound| play(m, sound, false))),
    public(action("play_sound", play)),
    public(action("loop_sound", |m: &mut Machine, sound| play(m, sound, true))),
    public(action("stop_sound", |m: &mut Machine, sound: Sound| m.state.voices.stop(sound.voice()))),
];

fn load(m: &mut Machine, name: Str) -> Outcome<Sound> {
    Ok(Sound::new(ClipId(m.load_asset(Kind::Sound, name)?), m.state.voices.new_voice()))
}

fn play(m: &mut Machine, sound: Sound, looping: bool) {
    if looping {
        m.state.voices.play_looping(sound.voice(), sound.clip());
    } else {
        m.state.voices.play(sound.voice(), sound.clip());
    }
}
