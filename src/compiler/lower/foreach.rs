//! `foreach`, over objects, items and entries.

use super::location::{Access, Location};
use super::maps::map_type;
use super::target::Target;
use super::value::Value;
use super::{NOWHERE, Writer};
use crate::abi::{EntryField, Runtime, SiteId, Ty, TypeId};
use crate::compiler::ir::{Binary, Comparison, LabelId, MapField, Operand, Root, Stmt};
use crate::compiler::typed::{ExprId, LocalId, Sequence, Statement};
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
    pub(super) fn foreach(
        &mut self,
        key: Option<LocalId>,
        variable: LocalId,
        sequence: &Sequence,
        body: &[Statement],
        span: Span,
    ) {
        let site = self.site(span);
        match (key, sequence) {
            (_, &Sequence::Objects(ty))
                if self.waits.is_some() && self.program.may_wait_in(self.body, body) =>
            {
                self.objects_across_frames(ty, variable, body, span)
            }
            (_, &Sequence::Objects(ty)) => {
                let order = self.unit.order(self.program.family(ty));
                let (count, node, present) = self.code.open_order(order, ty);
                self.when(present, |this| {
                    this.turn(variable, Value::Node(ty, node), body, count.label, span)
                });
                self.code.close_count(count, site);
            }
            (Some(key), &Sequence::Items(map)) => self.entries(map, [key, variable], body, span),
            _ => {
                let items = self.items(sequence, false);
                let count = self.code.open_counter();
                self.keep_while_waiting("#index", &Location::new(Ty::Int, count.counter, Access::Writable));
                let length = self.count_items(&items, span);
                self.code.count_below(&count, length);
                let item = self.item(&items, count.index, &self.body.locals[variable], site, span);
                self.turn(variable, item, body, count.label, span);
                self.code.close_count(count, site);
            }
        }
    }

    fn turn(&mut self, variable: LocalId, item: Value, body: &[Statement], on_break: LabelId, span: Span) {
        self.declare(variable, item, span);
        self.loop_body(body, on_break);
    }

    /// A local that a loop needs from one turn to the next. A reload knows it by its role.
    fn loop_state(&mut self, role: &str, ty: Ty, value: Operand) -> Root {
        let local = self.code.variable(ty.clone(), value);
        self.keep_while_waiting(role, &Location::new(ty, local, Access::Writable));
        local
    }

    /// When entries have moved, it finds its place again by the serial of the last one that it visited.
    fn entries(&mut self, map: ExprId, variables: [LocalId; 2], body: &[Statement], span: Span) {
        let (map_ty, handle, site) = (&self.body.exprs[map].ty, self.scalar(map), self.site(span));
        let (ty, version) =
            (map_type(map_ty.clone()), self.code.load(Ty::Int, Root::Map(handle, MapField::Version)));
        // If some are removed, it begins as after a change, which skips those at the front.
        let [length, count] =
            [Root::Length(handle), Root::Map(handle, MapField::Count)].map(|it| self.code.load(Ty::Int, it));
        let removed = self.code.int(Binary::Subtract, length, count);
        let version = self.code.int(Binary::Xor, version, removed);
        let held = self.loop_state("#map", map_ty.clone(), handle);
        let [next, serial, seen_version] =
            [("#index", Operand::Int(0)), ("#serial", Operand::Int(0)), ("#version", version)]
                .map(|(role, value)| self.loop_state(role, Ty::Int, value));
        self.repeat(Some(site), |this, label| {
            let map = this.code.load(map_ty.clone(), held);
            let [seen, version] =
                [seen_version, Root::Map(map, MapField::Version)].map(|it| this.code.load(Ty::Int, it));
            let has_changed = this.code.compare(Comparison::NotEqual, seen, version);
            this.when(has_changed, |Writer { code, .. }| {
                let last = code.load(Ty::Int, serial);
                let index = code.runtime(Ty::Int, Runtime::EntryAfter, &[map, last], site);
                code.store(next, index);
                code.store(seen_version, version);
            });
            let [index, length] = [next, Root::Length(map)].map(|place| this.code.load(Ty::Int, place));
            this.code.break_if(Comparison::GreaterEqual, [index, length], label, None);
            this.advance(next, index);
            let [hash, its_serial] =
                [EntryField::Hash, EntryField::Serial].map(|field| this.entry_word(map, &ty, index, field));
            let is_there = this.code.compare(Comparison::NotEqual, hash, Operand::Int(0));
            this.when(is_there, |this| {
                this.code.store(serial, its_serial);
                for (variable, field) in variables.into_iter().zip([EntryField::Key, EntryField::Value]) {
                    let part = Value::Place(this.entry_field(map, &ty, index, field));
                    let part = this.convert(part, &this.body.locals[variable], span);
                    this.declare(variable, part, span);
                }
                this.loop_body(body, label);
            });
        });
    }

    /// An order closes up between frames, so a loop that waits goes through a list of its own.
    fn objects_across_frames(&mut self, ty: TypeId, variable: LocalId, body: &[Statement], span: Span) {
        let (element, site) = (Ty::Object(ty), self.site(span));
        let list = self.new_list(&element, span);
        let held = self.loop_state("#objects", Ty::list(element.clone()), list);
        let next = self.loop_state("#index", Ty::Int, Operand::Int(0));
        self.repeat(Some(site), |this, label| {
            let (list, index) =
                (this.code.load(Ty::list(element.clone()), held), this.code.load(Ty::Int, next));
            this.block(|this, has_more| {
                let length = this.code.load(Ty::Int, Root::Length(list));
                this.code.break_if(Comparison::Less, [index, length], has_more, None);
                this.invoke(Target::AddNewer(ty), &[list], site);
                let length = this.code.load(Ty::Int, Root::Length(list));
                this.code.break_if(Comparison::GreaterEqual, [index, length], label, None);
            });
            this.advance(next, index);
            let object = this.operand(Value::Place(Location::item(&element, list, index, site)), span);
            let is_alive = this.is_alive(object);
            this.when(is_alive, |this| {
                this.turn(variable, Value::Scalar(element.clone(), object), body, label, span)
            });
        });
    }

    /// Those of the list that are still in the game are the first of the order.
    pub(super) fn add_newer_objects(&mut self, ty: TypeId) {
        let (element, site) = (Ty::Object(ty), self.site(None));
        let list = self.code.parameter(Ty::list(element.clone()));
        let [listed, passed] = [(); 2].map(|()| self.code.variable(Ty::Int, Operand::Int(0)));
        let count = self.code.open_count(|code| code.load(Ty::Int, Root::Length(list)));
        let object = self.operand(Value::Place(Location::item(&element, list, count.index, site)), NOWHERE);
        let (is_alive, so_far) = (self.is_alive(object), self.code.load(Ty::Int, listed));
        self.when(is_alive, |this| this.advance(listed, so_far));
        self.code.close_count(count, site);

        let order = self.unit.order(self.program.family(ty));
        let (count, node, present) = self.code.open_order(order, ty);
        self.when(present, |this| {
            let [before, known] = [passed, listed].map(|local| this.code.load(Ty::Int, local));
            this.advance(passed, before);
            let is_new = this.code.compare(Comparison::GreaterEqual, before, known);
            this.when(is_new, |this| this.add_item(list, Value::Node(ty, node), NOWHERE));
        });
        self.code.close_count(count, site);
    }

    /// What one side of a choice evaluates must go in locals, to outlast its branch.
    fn items(&mut self, sequence: &Sequence, is_side: bool) -> Items {
        match sequence {
            Sequence::Objects(_) => unreachable!("objects are no side of a choice"),
            Sequence::Items(items) => {
                let (value, span) = (self.expr(*items), self.body.exprs[*items].span);
                let location = match value {
                    Value::Constant(Ty::Array(..), _) => self.location_of(value, span),
                    _ if value.ty().is_array() && !is_side => self.location_of(value, span),
                    _ => self.variable_holding(value, span),
                };
                self.keep_while_waiting_once("#items", &location);
                match location.ty {
                    Ty::Array(_, length) => Items::Array(location, length),
                    _ => Items::Handle(location),
                }
            }
            Sequence::Choice(test, sides) => {
                let (condition, span) = (self.scalar(*test), self.body.exprs[*test].span);
                let test = self.variable_holding(Value::Scalar(Ty::Bool, condition), span);
                self.keep_while_waiting("#test", &test);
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
