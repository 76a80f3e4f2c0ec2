//! The machine that a game runs on, and every function of it that generated code can call.
//!
//! A host function is an ordinary Rust function that takes the [`Machine`] and typed arguments. It is named once, in
//! its file's table; `thunk` derives its signature and the code that calls it. lib/ declares it with `extern`.
//! A name such as `std::gfx::rect` is that module's own `extern`, with no wrapper in between.

mod animations;
mod canvases;
mod clock;
mod controls;
mod cursor;
mod data;
mod drawing;
mod environment;
mod fault;
mod files;
mod language;
mod level_drawing;
mod levels;
mod maths;
mod outside;
mod pen;
mod printing;
mod random;
mod rooms;
mod saving;
mod screen;
mod sounds;
mod sprites;
mod stack;
mod state;
mod strings;
mod text;
mod thunk;
mod turn_times;
mod values;

use std::ffi::CString;
use std::path::PathBuf;
use std::sync::Arc;

pub use environment::{Environment, Isolated};
pub use fault::{Cause, Fault, Removed};
pub use language::implementation;
pub use outside::Outside;
pub use printing::Output;
pub use state::State;
use thunk::Builtin;

use crate::abi::{Code, Control, Frame, HostId, Id};
use crate::runtime::assets::Assets;
use crate::runtime::gfx::{DrawList, Pen};
use crate::runtime::world::json::Datum;
use crate::runtime::world::{Full, World};
use crate::source::{Diagnostic, Report, SourceMap};

const TABLES: &[&[Builtin]] = &[
    animations::TABLE,
    canvases::TABLE,
    clock::TABLE,
    controls::TABLE,
    cursor::TABLE,
    data::TABLE,
    level_drawing::TABLE,
    levels::TABLE,
    pen::TABLE,
    files::TABLE,
    text::TABLE,
    maths::TABLE,
    drawing::TABLE,
    printing::TABLE,
    random::TABLE,
    rooms::TABLE,
    saving::TABLE,
    screen::TABLE,
    sounds::TABLE,
    sprites::TABLE,
    state::TABLE,
    strings::TABLE,
];

pub fn all() -> impl Iterator<Item = (HostId, &'static Builtin)> {
    TABLES.iter().copied().flatten().enumerate().map(|(index, builtin)| (HostId::new(index), builtin))
}

pub fn by_id(id: HostId) -> &'static Builtin {
    TABLES.iter().copied().flatten().nth(id.index()).expect("an id comes from `all`")
}

/// What a host function gives back, if it can fail.
type Outcome<T = ()> = Result<T, Box<Fault>>;

pub struct Machine {
    pub world: World,
    /// With the world, all that a game can observe, and so all that a snapshot holds.
    pub state: State,
    pub assets: Assets,
    /// What this frame has drawn.
    pub drawing: DrawList,
    /// One drawing on its way to a canvas.
    to_target: DrawList,
    /// The pens of the events that the running one is inside.
    outer_pens: Vec<pen::SavedPen>,
    /// The parts of values that are being built from JSON, with the next on top.
    unbuilt: Vec<Datum>,
    pub outside: Outside,
    pub output: Output,
    /// Warnings that have not been shown yet.
    pub warnings: Vec<Report>,
    /// Why the last call of generated code was abandoned.
    pub fault: Option<Box<Fault>>,
    pub running: Running,
    pub turn_times: turn_times::TurnTimes,
    memory_limit: u64,
    /// The frame that called the running host function. It means nothing at any other time.
    caller: Option<Frame>,
    /// Strings lent to a native function.
    c_strings: Vec<CString>,
}

/// What the host needs to know of the code that calls it.
#[derive(Clone)]
pub struct Running {
    pub control: Arc<Control>,
    pub code: Arc<dyn Code>,
    pub sources: SourceMap,
}

impl Machine {
    pub fn new(
        world: World,
        running: Running,
        assets: Assets,
        outside: Outside,
        output: Output,
        memory_limit: u64,
    ) -> Machine {
        Machine {
            world,
            state: State::default(),
            assets,
            drawing: DrawList::new(),
            to_target: DrawList::new(),
            outer_pens: Vec::new(),
            unbuilt: Vec::new(),
            outside,
            output,
            warnings: Vec::new(),
            fault: None,
            running,
            turn_times: Default::default(),
            memory_limit,
            caller: Default::default(),
            c_strings: Vec::new(),
        }
    }

    /// All that counts against the memory limit.
    pub fn bytes(&self) -> usize {
        self.world.bytes() + self.assets.bytes() + self.drawing.bytes() + self.state.known.bytes
    }

    /// It may collect garbage, as any host function that can fail may.
    fn check_memory(&mut self) -> Outcome {
        let is_over = |machine: &Machine| machine.bytes() as u64 > machine.memory_limit;
        if is_over(self) {
            self.collect();
        }
        if is_over(self) { Err(Full::World.into()) } else { Ok(()) }
    }

    /// Makes something in the world, and collects garbage before giving up. `make` must be safe to try twice.
    #[inline(always)]
    fn allocate<T>(&mut self, mut make: impl FnMut(&mut World) -> Result<T, Full>) -> Outcome<T> {
        #[cfg(any(test, target_family = "wasm"))]
        if crate::runtime::world::ALWAYS_COLLECT.get() {
            self.collect();
        }
        match make(&mut self.world) {
            Ok(made) => Ok(made),
            Err(_) => self.allocate_after_collecting(&mut make),
        }
    }

    #[cold]
    #[inline(never)]
    fn allocate_after_collecting<T>(
        &mut self,
        make: &mut impl FnMut(&mut World) -> Result<T, Full>,
    ) -> Outcome<T> {
        self.collect();
        Ok(make(&mut self.world)?)
    }

    /// Records one more drawing. A loop that draws forever meets the memory limit here.
    #[inline(always)]
    fn draw(&mut self, record: impl FnOnce(&mut DrawList, &Pen, &World)) -> Outcome {
        if self.drawing.bytes() > 1 << 20 {
            self.check_memory()?;
        }
        let list = if self.state.target.is_some() { &mut self.to_target } else { &mut self.drawing };
        record(list, &self.state.pen, &self.world);
        if self.state.target.is_some() {
            self.draw_onto_target();
        }
        Ok(())
    }

    /// Comes before and after game code runs, which an error may have cut short.
    pub fn forget_unfinished_work(&mut self) {
        self.turn_times.abandon_pass();
        self.state.leave_target();
        self.to_target.clear();
        self.outer_pens.clear();
        self.unbuilt = Vec::new();
    }

    /// Warns at the line of the game that led to this call.
    fn warn(&mut self, warning: Diagnostic) {
        let warning = Diagnostic { span: self.users_span(), ..warning };
        self.warnings.push(Report::single(&self.running.sources, warning));
    }

    /// The index of the image or sound that a recipe makes.
    fn make_asset(&mut self, recipe: crate::runtime::assets::Recipe) -> Outcome<u32> {
        let index = self.assets.make(recipe);
        self.check_memory().map(|()| index)
    }

    /// The index of the image, sound or font that a string names.
    fn load_asset(&mut self, kind: crate::runtime::assets::Kind, name: values::Str) -> Outcome<u32> {
        let name = self.world.text(name.0);
        if let Some(index) = self.assets.loaded(kind, name, None) {
            return Ok(index);
        }
        let index = self.assets.load(kind, name, &self.callers_folder());
        self.warn_of_assets();
        self.check_memory().map(|()| index)
    }

    fn callers_folder(&self) -> PathBuf {
        self.users_span()
            .and_then(|span| self.running.sources.file(span.file).folder())
            .unwrap_or("".as_ref())
            .to_owned()
    }

    fn warn_of_assets(&mut self) {
        for problem in std::mem::take(&mut self.assets.problems) {
            self.warn(problem);
        }
    }

    /// Whether the game is looking at what is typed, as it does while it asks for a name.
    pub fn reads_text(&self) -> bool {
        self.outside.read_text_in.is_some_and(|frame| frame.abs_diff(self.state.clock.frame) <= 1)
    }
}
