//! `foreach`, over objects and over items.

use super::Writer;
use super::value::{Location, Value};
use crate::abi::{Runtime, SiteId, Ty};
use crate::compiler::ir::{LabelId, Operand, Stmt};
use crate::compiler::typed::{LocalId, Sequence, Statement};
use crate::source::Span;

/// A sequence that has been evaluated.
enum Items {
    Array(Location, u32),
    /// A local that holds a list or a string.
    Handle(Location),
    /// A local that holds the test, and the sides.
    Choice(Location, Box<[Items; 2]>),
}

impl Writer<'_, '_> {
    pub(super) fn foreach(&mut self, variable: LocalId, sequence: &Sequence, body: &[Statement], span: Span) {
        let site = self.site(span);
        if let Sequence::Objects(ty) = *sequence {
            let order = self.unit.order(self.program.family(ty));
            let (count, node, present) = self.code.open_order(order, ty);
            self.when(present, |this| this.turn(variable, Value::Node(ty, node), body, count.label, span));
            return self.code.close_count(count, site);
        }
        let items = self.items(sequence, false);
        let count = self.code.open_counter();
        let length = self.count_items(&items, span);
        self.code.count_below(&count, length);
        let item = self.item(&items, count.index, &self.body.locals[variable], site, span);
        self.turn(variable, item, body, count.label, span);
        self.code.close_count(count, site);
    }

    fn turn(&mut self, variable: LocalId, item: Value, body: &[Statement], on_break: LabelId, span: Span) {
        let location = self.variable_holding(item, span);
        self.locals.insert(variable, location);
        self.loop_body(body, on_break);
    }

    /// What one side of a choice evaluates must go in locals, to outlast its branch.
    fn items(&mut self, sequence: &Sequence, is_side: bool) -> Items {
        match sequence {
            Sequence::Objects(_) => unreachable!("objects are no side of a choice"),
            Sequence::Items(items) => {
                let (value, span) = (self.expr(*items), self.body.exprs[*items].span);
                match value.ty() {
                    Ty::Array(_, length) if is_side && !matches!(value, Value::Constant(..)) => {
                        Items::Array(self.variable_holding(value, span), length)
                    }
                    Ty::Array(_, length) => Items::Array(self.array_location(value, span), length),
                    _ => Items::Handle(self.variable_holding(value, span)),
                }
            }
            Sequence::Choice(test, sides) => {
                let (condition, span) = (self.scalar(*test), self.body.exprs[*test].span);
                let test = self.variable_holding(Value::Scalar(Ty::Bool, condition), span);
                let [(then, yes), (otherwise, no)] =
                    sides.each_ref().map(|side| self.nested(|this| this.items(side, true)));
                self.code.emit(Stmt::If { condition, then, otherwise });
                Items::Choice(test, Box::new([yes, no]))
            }
        }
    }

    fn count_items(&mut self, items: &Items, span: Span) -> Operand {
        match items {
            Items::Array(_, length) => Operand::Int(*length as i32),
            Items::Handle(handle) => self.length(Value::Place(handle.clone()), span),
            Items::Choice(test, sides) => {
                let test = self.operand(Value::Place(test.clone()), span);
                let length = self.choose(test, &Ty::Int, span, |this, side| {
                    Value::Scalar(Ty::Int, this.count_items(&sides[side], span))
                });
                self.operand(length, span)
            }
        }
    }

    /// The index is below the length.
    fn item(&mut self, items: &Items, index: Operand, ty: &Ty, site: SiteId, span: Span) -> Value {
        let item = match items {
            Items::Array(array, _) => Value::Place(array.element(index)),
            Items::Handle(variable) => {
                let handle = self.operand(Value::Place(variable.clone()), span);
                match variable.ty.element() {
                    Some(element) => Value::Place(Location::item(element, handle, index, site)),
                    None => Value::Scalar(
                        Ty::Char,
                        self.code.runtime(Ty::Char, Runtime::CharAt, &[handle, index], site),
                    ),
                }
            }
            Items::Choice(test, sides) => {
                let test = self.operand(Value::Place(test.clone()), span);
                self.choose(test, ty, span, |this, side| this.item(&sides[side], index, ty, site, span))
            }
        };
        self.convert(item, ty, span)
    }
}
