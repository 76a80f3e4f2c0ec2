//! Carries out orders on kira's mixer, whichever back end that feeds.

use std::collections::BTreeMap;
use std::mem;

use kira::backend::Backend;
use kira::clock::{ClockHandle, ClockSpeed};
use kira::track::MainTrackBuilder;
use kira::{AudioManager, AudioManagerSettings};

use super::clip::{Clip, ClipId};
use super::cue::{Levels, PlayId, Start};
use super::player::{Player, Remote};
use super::voices::MAX_PLAYS;

/// `Voices` keeps to `MAX_PLAYS`; the rest is room for stopped sounds to ramp down.
const CAPACITY: usize = 8 * MAX_PLAYS;

/// A cue or a call to the mixer, with all that it needs to cross to another thread.
pub enum Order {
    Start(Start, Clip),
    Adjust(PlayId, Levels),
    Stop(PlayId),
    StopAll,
    Freeze(bool),
    Swap(ClipId, Clip),
}

pub struct Stage<B: Backend> {
    manager: AudioManager<B>,
    /// Ordered, since the order in which sounds are added up decides how the sum rounds.
    live: BTreeMap<PlayId, (Start, Remote)>,
    frozen: bool,
    decode: fn(&Clip),
}

impl<B: Backend<Settings: Default>> Stage<B> {
    /// `decode` is called on each clip that is about to play.
    pub fn new(decode: fn(&Clip)) -> Result<Self, B::Error> {
        let main_track_builder = MainTrackBuilder::new().sound_capacity(CAPACITY);
        let manager = AudioManager::new(AudioManagerSettings { main_track_builder, ..Default::default() })?;
        Ok(Self { manager, live: BTreeMap::new(), frozen: false, decode })
    }

    pub fn backend(&mut self) -> &mut B {
        self.manager.backend_mut()
    }

    /// A clock that runs only while the back end is taking sound.
    pub fn start_clock(&mut self) -> Option<ClockHandle> {
        let mut clock = self.manager.add_clock(ClockSpeed::TicksPerSecond(1000.0)).ok()?;
        clock.start();
        Some(clock)
    }

    pub fn perform(&mut self, orders: impl IntoIterator<Item = Order>) {
        self.live.retain(|_, (_, remote)| !remote.is_finished());
        for order in orders {
            match order {
                Order::Start(start, clip) => self.start(start, clip),
                Order::Adjust(play, levels) => {
                    if let Some((start, remote)) = self.live.get_mut(&play) {
                        start.levels = levels;
                        remote.set(heard(levels, self.frozen));
                    }
                }
                Order::Stop(play) => drop(self.live.remove(&play)),
                Order::StopAll => self.live.clear(),
                Order::Freeze(frozen) => {
                    self.frozen = frozen;
                    self.live.values().for_each(|(start, remote)| remote.set(heard(start.levels, frozen)));
                }
                Order::Swap(id, clip) => self.swap(id, &clip),
            }
        }
    }

    fn start(&mut self, start: Start, clip: Clip) {
        (self.decode)(&clip);
        let (player, remote) =
            Player::new(clip, &Start { levels: heard(start.levels, self.frozen), ..start });
        // kira is full only if the device has stopped taking sound, and then there is nothing to miss.
        if self.manager.play(player).is_ok() {
            self.live.insert(start.play, (start, remote));
        }
    }

    fn swap(&mut self, id: ClipId, clip: &Clip) {
        for (play, (start, remote)) in mem::take(&mut self.live) {
            if start.clip == id {
                self.start(Start { position: remote.position(), ..start }, clip.clone());
            } else {
                self.live.insert(play, (start, remote));
            }
        }
    }
}

fn heard(levels: Levels, frozen: bool) -> Levels {
    Levels { paused: levels.paused || frozen, ..levels }
}
