//! `sort` and `remove_if` with a function. That may do anything to the list, so they work on copies that nothing else
//! can see, and the list takes the items of the last.

use std::sync::Arc;

use super::closures::FunctionValue;
use super::target::Target;
use super::value::Value;
use super::{NOWHERE, Writer};
use crate::abi::{ClosureId, FunctionTy, Runtime, Ty};
use crate::compiler::ir::{Binary, Comparison, LabelId, Operand, Root};
use crate::source::Span;

impl Writer<'_, '_> {
    pub(super) fn remove_if(&mut self, element: &Ty, list: Operand, test: &FunctionValue, span: Span) {
        let (site, kept) = (self.site(span), self.code.variable(Ty::Int, Operand::Int(0)));
        let copy = self.code.runtime(Ty::list(element.clone()), Runtime::CopyList, &[list], site);
        let count = self.code.open_count(|code| code.load(Ty::Int, Root::Length(copy)));
        self.block(|this, next| {
            let item = Value::Place(this.unchecked_item(element, copy, count.index));
            let item = this.read(item, span);
            let goes = this.call_value(test, vec![item], span);
            let goes = this.operand(goes, span);
            this.code.break_if(Comparison::NotEqual, [goes, Operand::FALSE], next, None);
            let place = this.code.load(Ty::Int, kept);
            this.move_item(element, (copy, count.index), (copy, place));
            this.advance(kept, place);
        });
        self.code.close_count(count, site);
        let length = self.code.load(Ty::Int, kept);
        self.code.store(Root::Length(copy), length);
        self.code.runtime(Ty::Void, Runtime::TakeItems, &[list, copy], site);
    }

    pub(super) fn sort_by(&mut self, element: &Ty, list: Operand, order: &FunctionValue, span: Span) {
        let site = self.site(span);
        self.invoke(Target::Sort(element.clone(), order.known), &[list, order.handle], site);
    }

    /// It merges runs of 1, 2, 4 and so on from one copy into the other. No answer can lead it outside a run.
    pub(super) fn merge_sort(&mut self, element: &Ty, known: Option<ClosureId>) {
        let (list_ty, site) = (Ty::list(element.clone()), self.site(None));
        let ty = Arc::new(FunctionTy { parameters: vec![element.clone(); 2], result: Ty::Bool });
        let [list, handle] = [list_ty.clone(), Ty::Function(ty.clone())].map(|ty| self.code.parameter(ty));
        let (order, length) =
            (FunctionValue { ty, handle, known }, self.code.load(Ty::Int, Root::Length(list)));
        self.code.break_if(Comparison::Less, [length, Operand::Int(2)], LabelId::RETURN, None);
        let copies = [(); 2].map(|()| {
            let copy = self.code.runtime(list_ty.clone(), Runtime::CopyList, &[list], site);
            self.code.variable(list_ty.clone(), copy)
        });
        let run = self.code.variable(Ty::Int, Operand::Int(1));
        self.repeat(None, |this, sorted| {
            let (width, next) = (this.code.load(Ty::Int, run), this.code.variable(Ty::Int, Operand::Int(0)));
            this.code.break_if(Comparison::GreaterEqual, [width, length], sorted, None);
            let [from, to] = copies.map(|copy| this.code.load(list_ty.clone(), copy));
            this.repeat(None, |this, merged| {
                let low = this.code.load(Ty::Int, next);
                this.code.break_if(Comparison::GreaterEqual, [low, length], merged, None);
                let middle = this.sum_at_most(low, width, length);
                let high = this.sum_at_most(middle, width, length);
                this.merge(element, &order, [from, to], [low, middle, high]);
                this.code.store(next, high);
            });
            this.code.store(copies[0], to);
            this.code.store(copies[1], from);
            let doubled = this.code.int(Binary::Add, width, width);
            this.code.store(run, doubled);
        });
        let sorted = self.code.load(list_ty, copies[0]);
        self.code.runtime(Ty::Void, Runtime::TakeItems, &[list, sorted], site);
    }

    fn merge(
        &mut self,
        element: &Ty,
        order: &FunctionValue,
        [from, to]: [Operand; 2],
        [low, middle, high]: [Operand; 3],
    ) {
        let (cursors, site) =
            ([low, middle, low].map(|first| self.code.variable(Ty::Int, first)), self.site(None));
        self.repeat(Some(site), |this, done| {
            let [left, right, out] = cursors.map(|cursor| this.code.load(Ty::Int, cursor));
            this.code.break_if(Comparison::Equal, [out, high], done, None);
            // The right one goes first only if it must, which keeps equal items in their order.
            let takes_right = this.value_block(Ty::Bool, |this, label| {
                this.code.break_if(Comparison::Equal, [left, middle], label, Some(Operand::TRUE));
                this.code.break_if(Comparison::Equal, [right, high], label, Some(Operand::FALSE));
                let items = [right, left].map(|index| {
                    let item = Value::Place(this.unchecked_item(element, from, index));
                    this.read(item, NOWHERE)
                });
                let is_before = this.call_value(order, items.into(), NOWHERE);
                this.operand(is_before, NOWHERE)
            });
            // The answer is a toss-up, so nothing branches on it.
            let taken = this.code.select(Ty::Int, takes_right, [right, left]);
            this.move_item(element, (from, taken), (to, out));
            for (cursor, index, steps) in [(cursors[0], left, [0, 1]), (cursors[1], right, [1, 0])] {
                let step = this.code.select(Ty::Int, takes_right, steps.map(Operand::Int));
                let next = this.code.int(Binary::Add, index, step);
                this.code.store(cursor, next);
            }
            this.advance(cursors[2], out);
        });
    }

    fn sum_at_most(&mut self, a: Operand, b: Operand, most: Operand) -> Operand {
        let sum = self.code.int(Binary::Add, a, b);
        let fits = self.code.compare(Comparison::Less, sum, most);
        self.code.select(Ty::Int, fits, [sum, most])
    }

    /// Sets a local to one more than an index.
    pub(super) fn advance(&mut self, cursor: Root, index: Operand) {
        let next = self.code.int(Binary::Add, index, Operand::Int(1));
        self.code.store(cursor, next);
    }

    /// Each side is a list and an index.
    fn move_item(&mut self, element: &Ty, from: (Operand, Operand), to: (Operand, Operand)) {
        let [from, to] = [from, to].map(|(list, index)| self.unchecked_item(element, list, index));
        self.store(&to, Value::Place(from), NOWHERE);
    }
}
