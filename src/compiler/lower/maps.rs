//! Finding the entries of maps, and their methods. The runtime adds and removes entries.

use std::sync::Arc;

use super::location::{Access, Base, Entry, Key, Location};
use super::target::{Missing, Target};
use super::value::Value;
use super::{NOWHERE, Writer};
use crate::abi::{EntryField, HASHED, MapTy, Piece, Runtime, StringId, Ty};
use crate::compiler::ir::{Argument, Binary, Comparison, LabelId, MapField, Operand, Place, Root, Stmt};
use crate::compiler::typed::{ExprId, MapMethod};
use crate::source::Span;

pub(super) fn map_type(ty: Ty) -> Arc<MapTy> {
    let Ty::Map(map) = ty else { unreachable!("the checker found a map here") };
    map
}

impl Writer<'_, '_> {
    /// A map, and a key that is evaluated now.
    fn entry(&mut self, map: Value, key: ExprId, missing: Missing, span: Span) -> Entry {
        let (ty, map, key) = (map_type(map.ty()), self.operand(map, span), self.value(key));
        Entry { map, ty, key: self.key(key, span), missing, found: None, span }
    }

    fn key(&mut self, key: Value, span: Span) -> Key {
        if self.is_big(&key.ty()) {
            Key::Big(self.location_of(key, span))
        } else {
            Key::Scalars(self.scalars(key, span))
        }
    }

    pub(super) fn take_key(&mut self, map: &MapTy) -> Key {
        match self.take_parameter(&map.key) {
            Value::Place(location) => Key::Big(Location { access: Access::Constant, ..location }),
            key => self.key(key, NOWHERE),
        }
    }

    pub(super) fn key_arguments(&mut self, key: &Key, span: Span) -> Vec<Argument> {
        match key {
            Key::Scalars(scalars) => scalars.iter().copied().map(Argument::Value).collect(),
            Key::Big(location) => self.arguments(vec![Value::Place(location.clone())], span),
        }
    }

    fn key_value(entry: &Entry) -> Value {
        match &entry.key {
            Key::Scalars(scalars) => Self::value_of(&entry.ty.key, scalars),
            Key::Big(location) => Value::Place(location.clone()),
        }
    }

    /// One that may be added is not looked for until it is used, so that the right side of `=` sees the map as it was.
    pub(super) fn index_map(&mut self, map: Value, key: ExprId, missing: Missing, span: Span) -> Value {
        let mut location = Location::entry(self.entry(map, key, missing, span));
        if missing == Missing::Fault {
            self.find_now(&mut location);
        }
        Value::Place(location)
    }

    /// If it is in a map, finds it, so that its uses need only see that the map has kept its shape.
    pub(super) fn find_now(&mut self, location: &mut Location) {
        if let Base::Entry(entry) = &mut location.base {
            let index = self.find(entry);
            let version = self.code.load(Ty::Int, Root::Map(entry.map, MapField::Version));
            // After a wait and a reload, these two could be other numbers.
            entry.found = self.waits.is_none().then_some([index, version]);
        }
    }

    pub(super) fn entry_value(&mut self, entry: &Entry) -> Place {
        let index = self.find(entry);
        let value = self.entry_field(entry.map, &entry.ty, index, EntryField::Value);
        self.place(&value)
    }

    /// It holds only until the map changes.
    pub(super) fn entry_field(
        &mut self,
        map: Operand,
        ty: &MapTy,
        index: Operand,
        field: EntryField,
    ) -> Location {
        let entry = Ty::Record(ty.entry.clone());
        let root = self.code.item(&entry, map, index);
        Location::new(entry, root, Access::Writable).field(field as usize, &self.unit.schema)
    }

    pub(super) fn entry_word(
        &mut self,
        map: Operand,
        ty: &MapTy,
        index: Operand,
        field: EntryField,
    ) -> Operand {
        let word = self.entry_field(map, ty, index, field);
        self.operand(Value::Place(word), NOWHERE)
    }

    fn find(&mut self, entry: &Entry) -> Operand {
        self.value_block(Ty::Int, |this, label| {
            match entry.found {
                Some([index, version]) => {
                    let now = this.code.load(Ty::Int, Root::Map(entry.map, MapField::Version));
                    this.code.break_if(Comparison::Equal, [now, version], label, Some(index));
                }
                None => _ = this.probe(entry, |this, index| this.code.emit(Stmt::Break(label, Some(index)))),
            }
            let first =
                [vec![Argument::Value(entry.map)], this.key_arguments(&entry.key, entry.span)].concat();
            let index = this.call_target(
                Target::Find(entry.ty.clone(), entry.missing),
                first,
                Vec::new(),
                &Ty::Int,
                entry.span,
            );
            this.operand(index, entry.span)
        })
    }

    /// Looks through the slots, and gives the key's hash. `found` gets the entry's index, and must break.
    fn probe(&mut self, entry: &Entry, found: impl FnOnce(&mut Self, Operand)) -> Operand {
        let (map, ty, span) = (entry.map, &*entry.ty, entry.span);
        let hash = self.hash(Operand::Int(0), Self::key_value(entry), span);
        let hash = self.code.int(Binary::Or, hash, Operand::Int(HASHED));
        let next = self.code.variable(Ty::Int, hash);
        self.repeat(None, |this, absent| {
            let (wanted, mask) =
                (this.code.load(Ty::Int, next), this.code.load(Ty::Int, Root::Map(map, MapField::Mask)));
            let slot = this.code.int(Binary::And, wanted, mask);
            let slots = this.code.load(Ty::Items(Arc::new(Ty::Int)), Root::Map(map, MapField::Slots));
            let held = this.code.load(Ty::Int, Root::Item(slots, slot));
            this.code.break_if(Comparison::Equal, [held, Operand::Int(0)], absent, None);
            let index = this.code.int(Binary::Subtract, held, Operand::Int(1));
            let its_hash = this.entry_word(map, ty, index, EntryField::Hash);
            let is_likely = this.code.compare(Comparison::Equal, its_hash, hash);
            this.when(is_likely, |this| {
                let its_key = Value::Place(this.entry_field(map, ty, index, EntryField::Key));
                let is_equal = this.equal([its_key, Self::key_value(entry)], span);
                this.when(is_equal, |this| found(this, index));
            });
            let after = this.code.int(Binary::Add, slot, Operand::Int(1));
            this.code.store(next, after);
        });
        hash
    }

    pub(super) fn find_slowly(&mut self, ty: &Arc<MapTy>, missing: Missing) {
        let (map, key) = (self.code.parameter(Ty::Map(ty.clone())), self.take_key(ty));
        let (entry, site) =
            (Entry { map, ty: ty.clone(), key, missing, found: None, span: NOWHERE }, self.site(None));
        self.set_result(&Ty::Int);
        let give = |this: &mut Self, index| this.code.emit(Stmt::Break(LabelId::RETURN, Some(index)));
        let hash = self.probe(&entry, give);
        if missing == Missing::Fault {
            let text = self.quoted(Self::key_value(&entry));
            self.code.runtime(Ty::Void, Runtime::MissingKey, &[text], site);
            return self.return_anything();
        }
        let value = ty.value.may_need_starting().then(|| self.starting_value(&ty.value, NOWHERE));
        if self.program.schema.records.has_computed_start(&ty.value) {
            // An initialiser may have added it.
            self.probe(&entry, give);
        }
        let index = self.code.runtime(Ty::Int, Runtime::AddEntry, &[map, hash], site);
        for (field, value) in [(EntryField::Key, Some(Self::key_value(&entry))), (EntryField::Value, value)] {
            if let Some(value) = value {
                let location = self.entry_field(map, ty, index, field);
                self.store(&location, value, NOWHERE);
            }
        }
        give(self, index);
    }

    /// A key as a message shows it.
    fn quoted(&mut self, key: Value) -> Operand {
        let (quote, piece) = match key.ty() {
            Ty::String => ('"', Piece::String),
            Ty::Char => ('\'', Piece::Char),
            _ => return self.text(key, NOWHERE),
        };
        let (quote, site) = ((Piece::Char, Operand::Int(quote as i32)), self.site(None));
        [quote, (piece, self.operand(key, NOWHERE)), quote]
            .into_iter()
            .fold(Operand::String(StringId::EMPTY), |text, (piece, more)| {
                self.code.runtime(Ty::String, Runtime::Append(piece), &[text, more], site)
            })
    }

    /// `part` gives each key and then its value, by its number and its type.
    pub(super) fn new_map(
        &mut self,
        ty: &Ty,
        parts: usize,
        span: Span,
        mut part: impl FnMut(&mut Self, usize, &Ty) -> Value,
    ) -> Operand {
        let (map, ty) = (self.starting_operand(ty, span), map_type(ty.clone()));
        for at in (0..parts).step_by(2) {
            let parts = [part(self, at, &ty.key), part(self, at + 1, &ty.value)];
            self.put_entry(map, &ty, parts, span);
        }
        map
    }

    /// By a call, since a long table would be slow to compile with a search written out for each entry.
    pub(super) fn put_entry(&mut self, map: Operand, ty: &Arc<MapTy>, [key, value]: [Value; 2], span: Span) {
        let (value, find) = (self.made(value, span), Target::Find(ty.clone(), Missing::Add));
        let index = self.call_target(find, vec![Argument::Value(map)], vec![key], &Ty::Int, span);
        let index = self.operand(index, span);
        let location = self.entry_field(map, ty, index, EntryField::Value);
        self.store(&location, value, span);
    }

    pub(super) fn map_method(&mut self, map: Value, method: MapMethod, result: &Ty, span: Span) -> Value {
        let site = self.site(span);
        let operand = match method {
            MapMethod::Get { key, fallback } => {
                let (entry, fallback) = (self.entry(map, key, Missing::Fault, span), self.value(fallback));
                return self.get(&entry, fallback);
            }
            MapMethod::Has(key) => {
                let entry = self.entry(map, key, Missing::Fault, span);
                self.value_block(Ty::Bool, |this, label| {
                    this.probe(&entry, |this, _| this.code.emit(Stmt::Break(label, Some(Operand::TRUE))));
                    Operand::FALSE
                })
            }
            MapMethod::Remove(key) => {
                let entry = self.entry(map, key, Missing::Fault, span);
                self.block(|this, label| {
                    this.probe(&entry, |this, index| {
                        this.code.runtime(Ty::Void, Runtime::RemoveEntry, &[entry.map, index], site);
                        this.code.emit(Stmt::Break(label, None));
                    });
                });
                return Value::Void;
            }
            MapMethod::Clear | MapMethod::Copy => {
                let operation = if *result == Ty::Void { Runtime::ClearMap } else { Runtime::CopyMap };
                let map = self.operand(map, span);
                self.code.runtime(result.clone(), operation, &[map], site)
            }
            MapMethod::Keys => self.list_of(map, EntryField::Key, result, span),
            MapMethod::Values => self.list_of(map, EntryField::Value, result, span),
        };
        if *result == Ty::Void { Value::Void } else { Value::Scalar(result.clone(), operand) }
    }

    fn get(&mut self, entry: &Entry, fallback: Value) -> Value {
        let (ty, span) = (&entry.ty.value, entry.span);
        let result = Location::new(ty.clone(), self.code.local(ty.clone()), Access::Owned);
        self.block(|this, label| {
            this.probe(entry, |this, index| {
                let value = this.entry_field(entry.map, &entry.ty, index, EntryField::Value);
                this.store(&result, Value::Place(value), span);
                this.code.emit(Stmt::Break(label, None));
            });
            this.store(&result, fallback, span);
        });
        self.read(Value::Place(result), span)
    }

    fn list_of(&mut self, map: Value, field: EntryField, result: &Ty, span: Span) -> Operand {
        let (ty, map) = (map_type(map.ty()), self.operand(map, span));
        let (list, site) = (self.starting_operand(result, span), self.site(span));
        let count = self.code.open_count(|code| code.load(Ty::Int, Root::Length(map)));
        let hash = self.entry_word(map, &ty, count.index, EntryField::Hash);
        let is_there = self.code.compare(Comparison::NotEqual, hash, Operand::Int(0));
        self.when(is_there, |this| {
            let item = Value::Place(this.entry_field(map, &ty, count.index, field));
            this.add_item(list, item, span);
        });
        self.code.close_count(count, site);
        list
    }
}
