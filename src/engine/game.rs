//! One running game: its start, its frames, its snapshots, and its move to new code.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::explain::{Moment, explain};
use super::{Build, GameSource, Limits, Stop, Watchdog};
use crate::abi::{Control, Entry, Interruption, Offset};
use crate::platform::Optional;
use crate::runtime::assets::Assets;
use crate::runtime::builtins::{Cause, Fault, Machine, Output, Outside, Running, State};
use crate::runtime::input::{Fact, FrameInput};
use crate::runtime::world::{self, Changes, Full, Migrated, World};

pub struct Game {
    /// Its world always has the layout of `build`.
    pub machine: Machine,
    build: Arc<Build>,
    watchdog: Arc<Watchdog>,
    limits: Limits,
}

pub(super) struct Snapshot {
    pub world: world::Snapshot,
    pub state: State,
    build: Arc<Build>,
}

fn running(build: &Build, control: &Arc<Control>) -> Running {
    Running { control: control.clone(), code: build.code.clone(), sources: build.report.sources.clone() }
}

impl Game {
    /// A game whose `main` has not been created yet.
    pub(super) fn new(
        source: &dyn GameSource,
        build: Arc<Build>,
        limits: Limits,
        seed: u64,
        watchdog: Arc<Watchdog>,
        outside: Outside,
        output: Output,
    ) -> Result<Game, Stop> {
        let world = World::new(build.layout.clone(), limits.memory)
            .map_err(|full| explain(&Fault::of(Cause::Full(full)), &build, Moment::Start, limits))?;
        let assets = Assets::new(source.store(), source.main_folder());
        let code = running(&build, &source.control());
        let mut machine = Machine::new(world, code, assets, outside, output, limits.memory);
        machine.state = State::seeded(seed);
        Ok(Game { machine, build, watchdog, limits })
    }

    pub fn build(&self) -> &Arc<Build> {
        &self.build
    }

    pub fn frame(&self) -> u64 {
        self.machine.state.clock.frame
    }

    /// Back to before the creation of `main`.
    pub(super) fn reset(&mut self, build: Arc<Build>, seed: u64) -> Result<(), Stop> {
        let outcome = if Arc::ptr_eq(&build, &self.build) {
            // A page has room for only one world.
            self.machine.world.start_afresh()
        } else {
            World::new(build.layout.clone(), self.limits.memory)
                .map(|world| drop(self.switch_to(world, build)))
        };
        outcome.map_err(|full| self.full(full, Moment::Start))?;
        self.machine.state = State::seeded(seed);
        Ok(())
    }

    pub(super) fn start(&mut self, facts: &[Fact]) -> Result<(), Stop> {
        self.machine.drawing.clear();
        self.run(Moment::Start, facts, &[(self.build.code.entries().start, Offset::NULL)])
    }

    pub(super) fn run_frame(&mut self, input: &FrameInput) -> Result<(), Stop> {
        let Machine { state, drawing, .. } = &mut self.machine;
        state.begin_frame();
        state.input.begin_frame(&input.events);
        drawing.clear();
        let entries = self.build.code.entries();
        self.run(
            Moment::Frame(self.frame()),
            &input.facts,
            &[(entries.step, Offset::NULL), (entries.draw, Offset::NULL)],
        )?;
        let Machine { state, assets, .. } = &mut self.machine;
        state.voices.advance(1.0 / f64::from(state.clock.fps()), &assets.clips);
        Ok(())
    }

    /// Runs only the draw events, for their picture. The caller must put the game back afterwards.
    pub(super) fn draw_again(&mut self) -> Result<(), Stop> {
        self.machine.drawing.clear();
        self.run(Moment::Frame(self.frame()), &[], &[(self.build.code.entries().draw, Offset::NULL)])
    }

    /// Moves the game to new code. On an error it is as it was.
    pub(super) fn adopt(&mut self, build: Arc<Build>, facts: &[Fact]) -> Result<Changes, Stop> {
        let moment = Moment::Reload(self.frame());
        let Migrated { world, changes, uninitialised } = Optional::Reload
            .enter(|| self.machine.world.migrate(&build.layout))
            .unwrap_or(Err(Full::System))
            .map_err(|full| self.full(full, moment))?;
        let initialisers: FxHashMap<_, _> = build.code.entries().initialisers.iter().copied().collect();
        let calls =
            uninitialised.into_iter().filter_map(|(node, member)| Some((*initialisers.get(&member)?, node)));
        let calls: Vec<(Entry, Offset)> =
            calls.chain([(build.code.entries().reload, Offset::NULL)]).collect();

        let state = self.machine.state.clone();
        let (old_world, old_build) = self.switch_to(world, build);
        self.run(moment, facts, &calls).inspect_err(|_| {
            self.switch_to(old_world, old_build);
            self.machine.state = state;
        })?;
        Ok(changes)
    }

    fn switch_to(&mut self, world: World, build: Arc<Build>) -> (World, Arc<Build>) {
        self.machine.running = running(&build, &self.machine.running.control);
        (std::mem::replace(&mut self.machine.world, world), std::mem::replace(&mut self.build, build))
    }

    /// Each entry is of the current build, with the node that it takes, if any. After an error the world is left in the
    /// middle of a frame, and is only fit to be restored or replaced.
    fn run(&mut self, moment: Moment, facts: &[Fact], calls: &[(Entry, Offset)]) -> Result<(), Stop> {
        self.machine.outside.give(facts);
        let (outcome, is_late) = self.watchdog.guard(|| {
            calls.iter().try_for_each(|&(entry, node)| {
                let memory = &mut self.machine.world.memory;
                let (node, world) = (memory.address_of(node), memory.base());
                // SAFETY: the world has this build's layout, the host functions are the builtins, which expect a
                // machine, and both are borrowed for the call. No slot is freed until the frame ends, below.
                unsafe { self.build.code.call(entry, world, (&raw mut self.machine).cast(), node) }
            })
        });
        let late = || Fault::of(Cause::Interrupted { reason: Interruption::Timeout, in_prologue: false });
        // In a page, a panic ends the call with no fault noted.
        let fault = outcome.err().map(|_| self.machine.fault.take().unwrap_or_else(Fault::bug));
        if let Some(fault) = fault.or_else(|| is_late.then(late)) {
            return Err(explain(&fault, &self.build, moment, self.limits));
        }
        self.machine.finish_with_outside();
        self.machine.world.end_frame();
        Ok(())
    }

    fn full(&self, full: Full, moment: Moment) -> Stop {
        explain(&Fault::of(Cause::Full(full)), &self.build, moment, self.limits)
    }

    pub(super) fn snapshot(&self, spare: Option<Snapshot>) -> Snapshot {
        let world = self.machine.world.snapshot(spare.map(|spare| spare.world));
        Snapshot { world, state: self.machine.state.clone(), build: self.build.clone() }
    }

    pub(super) fn restore(&mut self, snapshot: &Snapshot) -> Result<(), Stop> {
        self.machine
            .world
            .restore(&snapshot.world)
            .map_err(|full| self.full(full, Moment::Frame(snapshot.state.clock.frame)))?;
        self.machine.running = running(&snapshot.build, &self.machine.running.control);
        self.machine.state = snapshot.state.clone();
        self.build = snapshot.build.clone();
        Ok(())
    }
}
