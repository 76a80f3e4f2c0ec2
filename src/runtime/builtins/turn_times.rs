//! The time that each type's objects take, for the inspector. No game can observe it.

use std::sync::Arc;

use super::Machine;
use crate::abi::{IdVec, Layout, TypeId};
use crate::platform::Instant;

/// Up to this many objects, timing costs too little to notice, so the figures are there when the game is first paused.
const FEW_OBJECTS: usize = 2000;
/// The share of the newest frame in each average.
const NEWEST: f64 = 0.1;

#[derive(Default)]
pub struct TurnTimes {
    /// Whether to time a game that has many objects.
    pub is_wanted: bool,
    /// That of the types in `seconds`.
    layout: Option<Arc<Layout>>,
    /// Of stepping and of drawing, in a frame, on average. Each is absent until that pass has been timed.
    seconds: [Option<IdVec<TypeId, f64>>; 2],
    /// The share of this pass in its averages.
    weight: f64,
    running: Option<(TypeId, Instant)>,
}

impl TurnTimes {
    /// Its average step and draw, in seconds.
    pub fn of(&self, ty: TypeId, layout: &Arc<Layout>) -> [Option<f64>; 2] {
        let is_current = self.layout.as_ref().is_some_and(|own| Arc::ptr_eq(own, layout));
        self.seconds.each_ref().map(|pass| Some(pass.as_ref().filter(|_| is_current)?[ty]))
    }

    /// For a pass that a fault has cut short.
    pub(super) fn abandon_pass(&mut self) {
        self.running = None;
    }

    fn begin_pass(&mut self, pass: usize, layout: &Arc<Layout>) {
        if self.layout.as_ref().is_none_or(|own| !Arc::ptr_eq(own, layout)) {
            self.layout = Some(layout.clone());
            self.seconds = [None, None];
        }
        self.weight = if self.seconds[pass].is_some() { NEWEST } else { 1.0 };
        let averages = self.seconds[pass].get_or_insert_with(|| layout.schema.types.map(|_| 0.0));
        layout.schema.types.ids().for_each(|ty| averages[ty] *= 1.0 - NEWEST);
    }
}

/// A pass begins with a call for nobody while nobody is running.
pub(super) fn time_turns(machine: &mut Machine, ty: i32, is_drawing: bool) -> bool {
    let (times, world, pass) = (&mut machine.turn_times, &machine.world, usize::from(is_drawing));
    let (now, next) = (Instant::now(), u32::try_from(ty).ok().map(TypeId));
    match (times.running.take(), &mut times.seconds[pass]) {
        (Some((ty, since)), Some(averages)) => averages[ty] += (now - since).as_secs_f64() * times.weight,
        _ if next.is_some() => {}
        _ if times.is_wanted || world.object_count() <= FEW_OBJECTS => times.begin_pass(pass, world.layout()),
        _ => {
            times.layout = None;
            return false;
        }
    }
    times.running = next.map(|ty| (ty, now));
    true
}
