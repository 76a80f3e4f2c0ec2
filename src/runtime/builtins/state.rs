//! What a game can observe outside its world: time, input, sounds, the pen and the window.

use std::collections::BTreeMap;

use super::Machine;
use super::clock::Clock;
use super::drawing::View;
use super::outside::Known;
use super::random::Random;
use super::saving::Saved;
use super::screen::WindowSettings;
use super::thunk::{Builtin, action, public};
use crate::runtime::audio::Voices;
use crate::runtime::gfx::Pen;
use crate::runtime::input::InputState;

pub(super) const TABLE: &[Builtin] = &[public(action("end_game", |m: &mut Machine| m.state.ended = true))];

/// Plain data: rewinding copies it.
#[derive(Clone, Default)]
pub struct State {
    pub clock: Clock,
    pub input: InputState,
    pub voices: Voices,
    pub window: WindowSettings,
    /// The game has asked to end after this frame.
    pub ended: bool,
    /// Each key whose press has fired an event in this frame, and the serial of the newest object at that moment.
    pub(super) answered_keys: BTreeMap<i32, u64>,
    pub(super) pen: Pen,
    pub(super) view: View,
    pub(super) random: Random,
    pub(super) known: Known,
    pub(super) saved: Saved,
}

impl State {
    pub fn seeded(seed: u64) -> State {
        State { random: Random(seed), ..Default::default() }
    }

    /// Roughly the memory that a copy takes.
    pub fn bytes(&self) -> usize {
        size_of::<State>() + self.voices.heap_size() + self.saved.bytes
    }

    /// Comes before a frame's `step` events.
    pub fn begin_frame(&mut self) {
        self.clock.frame += 1;
        self.answered_keys.clear();
        self.reset_pen();
    }
}
