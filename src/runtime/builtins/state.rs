//! What a game can observe outside its world: time, input, sounds, the pen and the window.

use std::collections::BTreeMap;

use super::Machine;
use super::clock::Clock;
use super::outside::Known;
use super::pen::{Moves, Target, View};
use super::random::Random;
use super::saving::Saved;
use super::screen::WindowSettings;
use super::thunk::{Builtin, action, public};
use crate::runtime::audio::Voices;
use crate::runtime::gfx::Pen;
use crate::runtime::input::{Axis, InputState, Pad, PadAxis};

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
    /// The first pad's axes in the frame before.
    pub(super) sticks_before: [f64; PadAxis::ALL.len()],
    pub(super) pen: Pen,
    /// Absent while there are none.
    pub(super) moves: Option<Box<Moves>>,
    pub(super) target: Option<Box<Target>>,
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

    /// Comes before a frame's input and its `step` events.
    pub fn begin_frame(&mut self) {
        self.clock.frame += 1;
        self.answered_keys.clear();
        self.sticks_before =
            PadAxis::ALL.map(|kind| self.input.axis(Axis { pad: Pad::ALL[0], kind }).fraction());
        self.view.go_on_shaking(self.clock.frame);
        self.reset_pen();
    }
}
