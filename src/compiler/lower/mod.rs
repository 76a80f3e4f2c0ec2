//! A typed program to IR. It cannot fail.
//!
//! It starts from the functions that the host calls, and writes only what those reach. Besides the program's own
//! functions there are generated ones, which [`Target`] lists. `unit` keeps the program that is being made, and the
//! other files add to [`Writer`], which writes one function.

mod calls;
mod closures;
mod control;
mod convert;
mod data;
mod dispatch;
mod equality;
mod expressions;
mod foreach;
mod functions;
mod lifecycle;
mod lists;
mod location;
mod maps;
mod methods;
mod notify;
mod operators;
mod passes;
mod pixels;
mod sort;
mod starting;
mod structs;
mod target;
mod unit;
mod value;
mod waiting;

use rustc_hash::FxHashMap;

use self::target::{Receiver, Target};
use self::unit::Unit;
use self::value::Value;
use super::ir::{self, Builder, LabelId, Operand, Root, Stmt};
use super::typed::{self, FunctionId, LocalId, Moment};
use crate::abi::{Entries, FuncId, Initial, Initialised, SiteId, Ty, TypeId};
use crate::source::Span;

/// For code that the compiler makes up, whose sites have no place.
const NOWHERE: Span = Span::NOWHERE;

#[derive(Clone, Copy)]
pub struct Options {
    /// A program that replaces a running one must also be able to run each initialiser alone.
    pub is_reload: bool,
    /// The passes of a frame tell the host whose turn it is, for the inspector.
    pub times_turns: bool,
}

/// `start` creates `main`.
pub fn lower(program: &typed::Program, start: FunctionId, options: Options) -> ir::Program {
    let mut unit = Unit::new(program, options.times_turns);
    let initialisers = if options.is_reload { initialisers(program) } else { Vec::new() };
    let entries = Entries {
        start: unit.function(Target::Start(start)),
        step: unit.function(Target::Pass(Moment::Step)),
        draw: unit.function(Target::Pass(Moment::Draw)),
        reload: unit.function(Target::Pass(Moment::Reload)),
        initialisers: initialisers.into_iter().map(|(what, target)| (what, unit.function(target))).collect(),
    };
    waiting::keep_tasks_going(&mut unit);
    while let Some((target, id)) = unit.next_unwritten() {
        unit.functions[id] = write(&mut unit, target, id);
    }
    ir::Program { schema: unit.schema, functions: unit.functions, sites: unit.sites, entries }
}

fn initialisers(program: &typed::Program) -> Vec<(Initialised, Target)> {
    let globals = program
        .global_initialisers
        .iter()
        .map(|&(id, code)| (Initialised::Global(id), Target::Written(code)));
    let members = program.objects.values().flat_map(|object| &object.initialisers);
    let members = members
        .filter(|(member, _)| program.schema.members[*member].initial == Initial::Computed)
        .map(|&(member, code)| (Initialised::Member(member), Target::Written(code)));
    let fields = program.field_initialisers.iter();
    let fields = fields.map(|(&(record, field), &code)| {
        (Initialised::Field(record, field), Target::Method(code, Receiver::Lent))
    });
    globals.chain(members).chain(fields).collect()
}

fn write(unit: &mut Unit, target: Target, id: FuncId) -> ir::Function {
    let (program, no_body) = (unit.program, typed::Body::default());
    let code = Builder::new(unit.functions[id].name.clone(), unit.functions[id].site);
    let mut writer = Writer {
        is_generated: unit.sites[code.function.site].span.is_none(),
        unit,
        program,
        code,
        body: target.source().map_or(&no_body, |function| &program.functions[function].body),
        this: Value::Void,
        locals: FxHashMap::default(),
        exits: Default::default(),
        result_place: None,
        waits: None,
    };
    match target {
        Target::Start(function) => writer.start_up(function),
        Target::Written(function) => writer.written(function),
        Target::Method(function, receiver) => writer.struct_method_body(function, &receiver),
        Target::Event(function) => writer.event_with_own_pen(function),
        Target::Decode(ty) => writer.build_from_data(&ty),
        Target::KeyEvent(function) => writer.key_event(function),
        Target::Initialise(ty) => writer.initialise(ty),
        Target::Virtual(method) => writer.choose_method(&program.virtuals[method]),
        Target::Destroy(ty) => writer.choose_destroy_event(ty),
        Target::Downcast(ty) => writer.downcast(ty),
        Target::Notify(member) => writer.notify(member),
        Target::Pass(moment) => writer.pass(moment),
        Target::StepTurn(ty) => writer.step_turn(ty),
        Target::DrawTurn(ty) => writer.draw_turn(ty),
        Target::Fill(record) => writer.fill_struct(record),
        Target::Finish(record) => writer.finish_struct(record),
        Target::Equal(record) => writer.compare_structs(record),
        Target::Hash(record) => writer.hash_struct(record),
        Target::Find(map, missing) => writer.find_slowly(&map, missing),
        Target::Invoke(ty) => writer.choose_closure(&ty),
        Target::Sort(element, known) => writer.merge_sort(&element, known),
        Target::AddNewer(ty) => writer.add_newer_objects(ty),
        Target::Reserve => writer.reserve(),
        Target::RunTasks => writer.run_tasks(),
        Target::Resume(result) => writer.choose_waiting_call(result.as_ref()),
        Target::GoOn(function) => writer.go_on(function),
    }
    let mut function = writer.code.function;
    if function.result == Ty::Void {
        function.body.push(Stmt::Break(LabelId::RETURN, None));
    }
    function
}

/// The function that is being written.
struct Writer<'u, 'a> {
    unit: &'u mut Unit<'a>,
    program: &'a typed::Program,
    code: Builder,
    /// Empty for a generated function.
    body: &'u typed::Body,
    /// Stack traces leave out such a function.
    is_generated: bool,
    this: Value,
    locals: FxHashMap<LocalId, location::Location>,
    exits: control::Exits,
    /// Where an aggregate result goes.
    result_place: Option<Root>,
    /// Absent unless the function waits.
    waits: Option<waiting::Waits>,
}

impl Writer<'_, '_> {
    fn site(&mut self, span: impl Into<Option<Span>>) -> SiteId {
        self.unit.site(&self.code.function.name, span.into().filter(|_| !self.is_generated))
    }

    /// The statements that `write` emits, and what it returns.
    fn nested<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> (ir::Body, T) {
        self.code.open();
        let result = write(self);
        (self.code.close(), result)
    }

    fn when(&mut self, condition: Operand, write: impl FnOnce(&mut Self)) {
        let (then, ()) = self.nested(write);
        self.code.emit(Stmt::If { condition, then, otherwise: Vec::new() });
    }

    /// A block that `write` may leave by the label that it is given.
    fn block(&mut self, write: impl FnOnce(&mut Self, LabelId)) {
        let label = self.code.function.new_label();
        let (body, ()) = self.nested(|this| write(this, label));
        self.code.emit(Stmt::Block { label, result: None, body });
    }

    /// The same, with a value: the one that `write` returns, unless it leaves early with another.
    fn value_block(&mut self, ty: Ty, write: impl FnOnce(&mut Self, LabelId) -> Operand) -> Operand {
        let (label, result) = (self.code.function.new_label(), self.code.temp(ty));
        let (mut body, last) = self.nested(|this| write(this, label));
        body.push(Stmt::Break(label, Some(last)));
        self.code.emit(Stmt::Block { label, result: Some(result), body });
        Operand::Temp(result)
    }

    /// A loop, which `write` leaves by the label. With no site it cannot be interrupted, so it must end soon.
    fn repeat(&mut self, poll: Option<SiteId>, write: impl FnOnce(&mut Self, LabelId)) {
        let label = self.code.function.new_label();
        let (body, ()) = self.nested(|this| write(this, label));
        self.code.emit(Stmt::Loop { label, body, poll });
    }

    fn take_this(&mut self, ty: TypeId) -> Operand {
        let node = self.code.parameter(Ty::Node(ty));
        self.this = Value::Node(ty, node);
        node
    }

    fn invoke(&mut self, target: Target, values: &[Operand], site: SiteId) {
        self.code.invoke(self.unit.function(target), values, site);
    }
}
