//! The function being checked: its local names, its loops, and what `this` and `super` mean in it.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::namespaces::Names;
use super::*;
use crate::compiler::ir::{LabelId, Operand, Root};
use crate::compiler::syntax::ast::Name;

pub(super) struct Frame {
    pub namespace: NamespaceId,
    pub owner: Option<TypeId>,
    pub this: Operand,
    pub routine: Option<RoutineId>,
    /// Whether the compiler wrote this function, so that stack traces should leave it out.
    pub is_made_up: bool,
    pub result: Typed,
    /// Where an array result goes.
    pub result_place: Option<Root>,
    pub loops: Vec<Exits>,
    /// Counts the assignments that the user wrote, to tell them from the compiler's own stores.
    pub assignments: usize,
    pub needs_constant: Option<variables::ConstantUse>,
    /// Whether a constant condition has ruled out what is being checked, so that it cannot fail.
    pub is_ruled_out: bool,
    /// The expressions that are an int divided by an int, and may have lost a remainder.
    pub quotients: FxHashMap<Span, advice::Quotient>,
    pub notes: finish::Notes,
    /// Names whose block has ended.
    pub ended: FxHashSet<Rc<str>>,
    /// Each name that has been reported as unknown, and the index of that error.
    pub unknown: FxHashMap<(lookup::Kind, Rc<str>), usize>,
    locals: Vec<Local>,
    innermost: Names<usize>,
    block_start: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Exits {
    pub on_break: LabelId,
    pub on_continue: LabelId,
}

struct Local {
    name: Name,
    value: Value,
    initialised: bool,
    hides: Option<usize>,
}

/// The block around the one that is open.
pub(super) struct OuterBlock(usize);

impl Frame {
    pub fn new(namespace: NamespaceId, owner: Option<TypeId>) -> Frame {
        Frame {
            namespace,
            owner,
            this: Operand::Zero(Repr::Address),
            routine: None,
            is_made_up: false,
            result: None,
            result_place: None,
            loops: Vec::new(),
            assignments: 0,
            needs_constant: None,
            is_ruled_out: false,
            quotients: Default::default(),
            notes: Default::default(),
            ended: Default::default(),
            unknown: Default::default(),
            locals: Vec::new(),
            innermost: Names::default(),
            block_start: 0,
        }
    }

    pub fn made_up() -> Frame {
        Frame { is_made_up: true, ..Frame::new(NamespaceId::MAIN, None) }
    }

    pub fn enter_block(&mut self) -> OuterBlock {
        OuterBlock(std::mem::replace(&mut self.block_start, self.locals.len()))
    }

    pub fn leave_block(&mut self, outer: OuterBlock) {
        for local in self.locals.drain(self.block_start..).rev() {
            match local.hides {
                Some(hidden) => self.innermost.insert(local.name.text.clone(), hidden),
                None => self.innermost.remove(&local.name.text),
            };
            self.ended.insert(local.name.text);
        }
        self.block_start = outer.0;
    }

    pub fn local(&self, name: &str) -> Option<&Value> {
        self.innermost.get(name).map(|&index| &self.locals[index].value)
    }

    pub fn local_span(&self, name: &str) -> Option<Span> {
        self.innermost.get(name).map(|&index| self.locals[index].name.span)
    }

    pub fn local_names(&self) -> impl Iterator<Item = Rc<str>> {
        self.innermost.keys().cloned()
    }

    /// Brings a name into scope. If this block has it already, says where, and whether that one had an initialiser.
    pub fn declare(&mut self, name: &Name, value: Value, initialised: bool) -> Option<(Span, bool)> {
        let hides = self.innermost.insert(name.text.clone(), self.locals.len());
        self.locals.push(Local { name: name.clone(), value, initialised, hides });
        let twin = &self.locals[hides.filter(|&index| index >= self.block_start)?];
        Some((twin.name.span, twin.initialised))
    }
}

impl Checker<'_> {
    /// Reserves a function, for `write_function` to fill.
    pub(super) fn new_function(&mut self, name: String, span: Option<Span>) -> FuncId {
        let function: Arc<str> = name.into();
        let site = self.sites.push(Site {
            span,
            function: function.clone(),
            inlined_at: None,
            calls_handler: false,
        });
        self.notes.push(Default::default());
        self.functions.push(Builder::new(function, site).function)
    }

    pub(super) fn write_function(&mut self, id: FuncId, frame: Frame, write: impl FnOnce(&mut Self)) {
        let code = Builder::resume(self.functions[id].clone());
        let (_, mut code, frame) = self.aside(code, frame, write);
        if code.function.result == Ty::Void {
            code.emit(ir::Stmt::Break(LabelId::RETURN, None));
        }
        self.functions[id] = code.function;
        self.notes[id] = frame.notes;
    }

    /// Resolves part of a declaration, which sees the names around itself and not those of whatever mentioned it.
    pub(super) fn at_declaration<T>(
        &mut self,
        namespace: NamespaceId,
        owner: Option<TypeId>,
        resolve: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.aside(Builder::new("".into(), SiteId(0)), Frame::new(namespace, owner), resolve).0
    }

    fn aside<T>(
        &mut self,
        code: Builder,
        frame: Frame,
        work: impl FnOnce(&mut Self) -> T,
    ) -> (T, Builder, Frame) {
        let (code, frame) =
            (std::mem::replace(&mut self.code, code), std::mem::replace(&mut self.frame, frame));
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        (result, std::mem::replace(&mut self.code, code), std::mem::replace(&mut self.frame, frame))
    }

    /// The statements that `write` emits, and what it returns.
    pub(super) fn nested<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> (ir::Body, T) {
        self.code.open();
        let result = write(self);
        (self.code.close(), result)
    }

    pub(super) fn ruled_out_if<T>(&mut self, is_ruled_out: bool, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.frame.is_ruled_out;
        self.frame.is_ruled_out |= is_ruled_out;
        let result = check(self);
        self.frame.is_ruled_out = outer;
        result
    }

    /// Whether what is being checked must give its value now, so that a fault in it is a compile error.
    pub(super) fn is_evaluating(&self) -> bool {
        self.frame.needs_constant.is_some() && !self.frame.is_ruled_out
    }

    pub(super) fn when(&mut self, condition: Operand, write: impl FnOnce(&mut Self)) {
        let (then, ()) = self.nested(write);
        self.code.emit(ir::Stmt::If { condition, then, otherwise: Vec::new() });
    }

    pub(super) fn take_this_parameter(&mut self) -> Operand {
        self.frame.this = self.code.parameter(Ty::Node(self.frame.owner.unwrap_or(TypeId::ROOT)));
        self.frame.this
    }
}
