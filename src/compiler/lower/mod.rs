//! A typed program to IR. It cannot fail.
//!
//! It starts from the functions that the host calls, and writes only what those reach. Besides the program's own
//! functions there are generated ones: the passes of a frame, and whatever chooses code by an object's real type.

mod calls;
mod control;
mod convert;
mod dispatch;
mod expressions;
mod foreach;
mod lifecycle;
mod lists;
mod notify;
mod operators;
mod passes;
mod value;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ir::{self, Builder, LabelId, Operand, Root, Stmt};
use super::typed::{self, FunctionId, LocalId, Moment, VirtualId};
use crate::abi::{
    Constant, Entries, FuncId, IdVec, Initial, MemberId, OrderId, Repr, Schema, Site, SiteId, StringId,
    TableId, Ty, TypeId,
};
use crate::source::Span;

/// `start` creates `main`. A program that replaces a running one must also be able to initialise each member alone.
pub fn lower(program: &typed::Program, start: FunctionId, is_reload: bool) -> ir::Program {
    let mut unit = Unit::new(program);
    let initialisers = program.objects.values().flat_map(|object| &object.initialisers);
    let computed = initialisers
        .filter(|(member, _)| is_reload && program.schema.members[*member].initial == Initial::Computed);
    let entries = Entries {
        start: unit.function(Target::Written(start)),
        step: unit.function(Target::Pass(Moment::Step)),
        draw: unit.function(Target::Pass(Moment::Draw)),
        reload: unit.function(Target::Pass(Moment::Reload)),
        initialisers: computed
            .map(|&(member, function)| (member, unit.function(Target::Written(function))))
            .collect(),
    };
    while let Some((target, id)) = unit.waiting.pop() {
        unit.write(target, id);
    }
    ir::Program { schema: unit.schema, functions: unit.functions, sites: unit.sites, entries }
}

/// What a function of the IR is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Target {
    Written(FunctionId),
    /// Runs a type's member initialisers, inherited ones first.
    Initialise(TypeId),
    Virtual(VirtualId),
    /// Runs the destroy event of an object of this static type.
    Destroy(TypeId),
    Downcast(TypeId),
    /// Calls a member's handlers. It takes the node, the old value and the new.
    Notify(MemberId),
    /// Visits every object that has something to run at that moment.
    Pass(Moment),
    /// An object's turn in the step pass, where that is more than its `step` event.
    StepTurn(TypeId),
    /// The same for the draw pass.
    DrawTurn(TypeId),
}

/// The program that is being made.
struct Unit<'a> {
    program: &'a typed::Program,
    schema: Schema,
    functions: IdVec<FuncId, ir::Function>,
    sites: IdVec<SiteId, Site>,
    known: FxHashMap<Target, FuncId>,
    waiting: Vec<(Target, FuncId)>,
    strings: FxHashMap<Arc<String>, StringId>,
    /// The same by address, which spares hashing a long `const` at each use. The typed program keeps these alive.
    string_addresses: FxHashMap<*const String, StringId>,
    /// By the address of the elements.
    tables: FxHashMap<(*const Constant, Ty), TableId>,
    orders: FxHashMap<Vec<TypeId>, OrderId>,
}

impl<'a> Unit<'a> {
    fn new(program: &'a typed::Program) -> Unit<'a> {
        let mut schema = program.schema.clone();
        let empty = schema.strings.push(Arc::default());
        Unit {
            program,
            schema,
            functions: IdVec::default(),
            sites: IdVec::default(),
            known: FxHashMap::default(),
            waiting: Vec::new(),
            strings: FxHashMap::from_iter([(Arc::default(), empty)]),
            string_addresses: FxHashMap::default(),
            tables: FxHashMap::default(),
            orders: FxHashMap::default(),
        }
    }

    /// Reserves the function, and sees that it gets written.
    fn function(&mut self, target: Target) -> FuncId {
        if let Some(&known) = self.known.get(&target) {
            return known;
        }
        let (name, span) = self.describe(target);
        let site =
            self.sites.push(Site { span, function: name.clone(), inlined_at: None, calls_handler: false });
        let id = self.functions.push(Builder::new(name, site).function);
        self.known.insert(target, id);
        self.waiting.push((target, id));
        id
    }

    fn describe(&self, target: Target) -> (Arc<str>, Option<Span>) {
        let (program, of) = (self.program, |ty: TypeId| self.schema.types[ty].name());
        let name = match target {
            Target::Written(id) => return (program.functions[id].name.clone(), program.functions[id].span),
            Target::Initialise(ty) => of(ty).to_owned(),
            Target::Virtual(id) => {
                format!("{}.{}#choose", of(program.virtuals[id].ty), program.virtuals[id].name)
            }
            Target::Destroy(ty) => format!("{}.destroy#choose", of(ty)),
            Target::Downcast(ty) => format!("{}.as#choose", of(ty)),
            Target::Notify(member) => self.schema.member_name(member),
            Target::Pass(moment) => format!("{moment:?}#all").to_lowercase(),
            Target::StepTurn(ty) => format!("{}#turn", of(ty)),
            Target::DrawTurn(ty) => format!("{}#draw", of(ty)),
        };
        (name.into(), None)
    }

    fn write(&mut self, target: Target, id: FuncId) {
        let (program, no_body) = (self.program, typed::Body::default());
        let code = Builder::resume(self.functions[id].take());
        let mut writer = Writer {
            is_generated: self.sites[code.function.site].span.is_none(),
            unit: self,
            program,
            code,
            body: if let Target::Written(function) = target {
                &program.functions[function].body
            } else {
                &no_body
            },
            this: Operand::Zero(Repr::Address),
            locals: FxHashMap::default(),
            loops: Vec::new(),
            result_place: None,
        };
        match target {
            Target::Written(function) => writer.written(&program.functions[function]),
            Target::Initialise(ty) => writer.initialise(ty),
            Target::Virtual(method) => writer.choose_method(&program.virtuals[method]),
            Target::Destroy(ty) => writer.choose_destroy_event(ty),
            Target::Downcast(ty) => writer.downcast(ty),
            Target::Notify(member) => writer.notify(member),
            Target::Pass(moment) => writer.pass(moment),
            Target::StepTurn(ty) => writer.step_turn(ty),
            Target::DrawTurn(ty) => writer.draw_turn(ty),
        }
        let mut function = writer.code.function;
        if function.result == Ty::Void {
            function.body.push(Stmt::Break(LabelId::RETURN, None));
        }
        self.functions[id] = function;
    }

    fn intern(&mut self, text: Arc<String>) -> StringId {
        *self.string_addresses.entry(Arc::as_ptr(&text)).or_insert_with(|| {
            *self.strings.entry(text).or_insert_with_key(|text| self.schema.strings.push(text.clone()))
        })
    }

    /// The list, in creation order, of the objects of these types.
    fn order(&mut self, types: Vec<TypeId>) -> OrderId {
        *self.orders.entry(types).or_insert_with_key(|types| self.schema.orders.push(types.clone()))
    }
}

/// The function that is being written.
struct Writer<'u, 'a> {
    unit: &'u mut Unit<'a>,
    program: &'a typed::Program,
    code: Builder,
    /// Empty for a generated function.
    body: &'u typed::Body,
    /// Stack traces leave out the calls in such a function.
    is_generated: bool,
    this: Operand,
    locals: FxHashMap<LocalId, value::Location>,
    loops: Vec<control::Exits>,
    /// Where an array result goes.
    result_place: Option<Root>,
}

impl Writer<'_, '_> {
    fn site(&mut self, span: impl Into<Option<Span>>) -> SiteId {
        let function = self.code.function.name.clone();
        self.unit.sites.push(Site { span: span.into(), function, inlined_at: None, calls_handler: false })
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

    fn take_this(&mut self, ty: TypeId) -> Operand {
        self.this = self.code.parameter(Ty::Node(ty));
        self.this
    }

    fn invoke(&mut self, target: Target, values: &[Operand], site: SiteId) {
        self.code.invoke(self.unit.function(target), values, site);
    }
}
