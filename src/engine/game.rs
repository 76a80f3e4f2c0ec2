//! One running game: its start, its frames, its snapshots, and its move to new code.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::explain::{Moment, explain};
use super::{Build, GameSource, Limits, Stop, Watchdog};
use crate::abi::{Control, Entry, Initialised, Interruption, MapTy, Offset, Unwound};
use crate::platform::Optional;
use crate::runtime::assets::Assets;
use crate::runtime::builtins::{Cause, Fault, Machine, Output, Outside, Running, State};
use crate::runtime::input::{Fact, FrameInput};
use crate::runtime::world::{self, Changes, Full, Migrated, NewField, World};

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

enum Call {
    Plain(Entry),
    /// With a node.
    On(Entry, Offset),
    ForField(Entry, NewField),
    /// No game code runs for this.
    Index(Offset, Arc<MapTy>),
}

impl Call {
    fn make(&self, build: &Build, machine: &mut Machine) -> Result<(), Unwound> {
        let call = |machine: &mut Machine, entry, at| {
            let (at, world) = (machine.world.memory.address_of(at), machine.world.memory.base());
            // SAFETY: the world has this build's layout, the host functions are the builtins, which expect a
            // machine, and both are borrowed for the call. No slot is freed until the frame ends, after this.
            unsafe { build.code.call(entry, world, (&raw mut *machine).cast(), at) }
        };
        let outcome = match *self {
            Call::Plain(entry) => return call(machine, entry, Offset::NULL),
            Call::On(entry, node) => return call(machine, entry, node),
            Call::ForField(entry, ref field) => match machine.world.lend_struct(field) {
                Ok(Some(copy)) => {
                    return call(machine, entry, copy).map(|()| machine.world.take_field_back(field, copy));
                }
                other => other.map(drop),
            },
            Call::Index(map, ref ty) => machine.world.index_entries(map, ty).map(drop),
        };
        outcome.map_err(|full| {
            machine.fault = Some(full.into());
            Unwound
        })
    }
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
        self.run(Moment::Start, facts, &[Call::Plain(self.build.code.entries().start)])
    }

    pub(super) fn run_frame(&mut self, input: &FrameInput) -> Result<(), Stop> {
        let Machine { state, drawing, .. } = &mut self.machine;
        state.begin_frame();
        state.input.begin_frame(&input.events);
        drawing.clear();
        let entries = self.build.code.entries();
        self.run(Moment::Frame(self.frame()), &input.facts, &[entries.step, entries.draw].map(Call::Plain))?;
        self.machine.draw_cursor();
        let Machine { state, assets, .. } = &mut self.machine;
        state.voices.advance(1.0 / f64::from(state.clock.fps()), &assets.clips);
        Ok(())
    }

    /// Runs only the draw events, for their picture. The caller must put the game back afterwards.
    pub(super) fn draw_again(&mut self) -> Result<(), Stop> {
        self.machine.drawing.clear();
        self.run(Moment::Frame(self.frame()), &[], &[Call::Plain(self.build.code.entries().draw)])?;
        self.machine.draw_cursor();
        Ok(())
    }

    /// Moves the game to new code. On an error it is as it was.
    pub(super) fn adopt(&mut self, build: Arc<Build>, facts: &[Fact]) -> Result<Changes, Stop> {
        let moment = Moment::Reload(self.frame());
        let Migrated { world, changes, new_globals, new_fields, uninitialised, rekeyed } = Optional::Reload
            .enter(|| self.machine.world.migrate(&build.layout))
            .unwrap_or(Err(Full::System))
            .map_err(|full| self.full(full, moment))?;
        let entries = build.code.entries();
        let initialisers: FxHashMap<_, _> = entries.initialisers.iter().copied().collect();
        let globals = entries
            .initialisers
            .iter()
            .filter(|(it, _)| matches!(it, Initialised::Global(id) if new_globals.contains(id)));
        let fields = new_fields
            .into_iter()
            .filter_map(|it| Some(Call::ForField(*initialisers.get(&it.initialised())?, it)));
        let maps = rekeyed.into_iter().map(|(map, ty)| Call::Index(map, ty));
        let members = uninitialised.into_iter();
        let members = members.filter_map(|(node, member)| {
            Some(Call::On(*initialisers.get(&Initialised::Member(member))?, node))
        });
        let globals = globals.map(|&(_, entry)| Call::Plain(entry));
        let calls = Vec::from_iter(
            globals.chain(fields).chain(maps).chain(members).chain([Call::Plain(entries.reload)]),
        );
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

    /// Each entry is of the current build. After an error the world is left in the
    /// middle of a frame, and is only fit to be restored or replaced.
    fn run(&mut self, moment: Moment, facts: &[Fact], calls: &[Call]) -> Result<(), Stop> {
        self.machine.outside.give(facts);
        self.machine.forget_unfinished_work();
        let (outcome, is_late) = self
            .watchdog
            .guard(|| calls.iter().try_for_each(|call| call.make(&self.build, &mut self.machine)));
        let late = || Fault::of(Cause::Interrupted { reason: Interruption::Timeout, in_prologue: false });
        // In a page, a panic ends the call with no fault noted.
        let fault = outcome.err().map(|_| self.machine.fault.take().unwrap_or_else(Fault::bug));
        if let Some(fault) = fault.or_else(|| is_late.then(late)) {
            return Err(explain(&fault, &self.build, moment, self.limits));
        }
        self.machine.finish_with_outside();
        self.machine.forget_unfinished_work();
        self.machine.world.unpin_holders();
        self.machine.world.end_frame();
        Ok(())
    }

    fn full(&self, full: Full, moment: Moment) -> Stop {
        explain(&Fault::of(Cause::Full(full)), &self.build, moment, self.limits)
    }

    pub(super) fn snapshot(&mut self, spare: Option<Snapshot>) -> Snapshot {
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
