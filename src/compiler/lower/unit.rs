//! The program that is being made.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::target::Target;
use crate::abi::{
    ClosureId, Constant, EnumId, FuncId, Global, IdVec, Identity, Initial, OrderId, Record, RecordId, Schema,
    ShownId, Site, SiteId, StringId, TableId, Ty, TypeId,
};
use crate::compiler::ir::{self, Builder, Step};
use crate::compiler::typed::{self, FunctionId};
use crate::source::Span;

/// A struct with no more scalars than this, and no array, is *small*. It is passed and held as those scalars.
const MOST_LEAVES: usize = 4;

/// A scalar in a small struct.
pub(super) struct Leaf {
    pub steps: Vec<Step>,
    pub ty: Ty,
}

pub(super) struct Unit<'a> {
    pub program: &'a typed::Program,
    pub times_turns: bool,
    pub schema: Schema,
    pub functions: IdVec<FuncId, ir::Function>,
    pub sites: IdVec<SiteId, Site>,
    /// Each place where a call may stand waiting, or start again, and its function.
    pub frames: Vec<(ClosureId, FunctionId)>,
    /// How many forms each method of a struct has.
    pub forms: FxHashMap<FunctionId, usize>,
    known: FxHashMap<Target, FuncId>,
    unwritten: Vec<(Target, FuncId)>,
    /// The functions that choose among `frames`, each with how many there were when it was written.
    resumers: Vec<(Target, FuncId, Option<usize>)>,
    leaves: IdVec<RecordId, Option<Rc<[Leaf]>>>,
    strings: FxHashMap<Arc<String>, StringId>,
    /// The same by address, which spares hashing a long `const` at each use. The typed program keeps these alive.
    string_addresses: FxHashMap<*const String, StringId>,
    /// By the address of the elements.
    tables: FxHashMap<(*const Constant, Ty), TableId>,
    enum_names: FxHashMap<EnumId, TableId>,
    shown: FxHashMap<Ty, ShownId>,
    orders: FxHashMap<Vec<TypeId>, OrderId>,
}

fn leaves_of(record: &Record, earlier: &IdVec<RecordId, Option<Rc<[Leaf]>>>) -> Option<Rc<[Leaf]>> {
    let mut leaves = Vec::new();
    for (index, field) in record.fields.iter().enumerate() {
        let step = Step::Field(record.ty.id, index);
        match &field.ty {
            Ty::Array(..) => return None,
            Ty::Record(inner) => leaves.extend(
                (earlier[inner.id].as_ref()?.iter())
                    .map(|leaf| Leaf { steps: [&[step], &leaf.steps[..]].concat(), ty: leaf.ty.clone() }),
            ),
            ty => leaves.push(Leaf { steps: vec![step], ty: ty.clone() }),
        }
    }
    (leaves.len() <= MOST_LEAVES).then(|| leaves.into())
}

impl<'a> Unit<'a> {
    pub fn new(program: &'a typed::Program, times_turns: bool) -> Unit<'a> {
        let (mut schema, mut leaves) = (program.schema.clone(), IdVec::default());
        let empty = schema.strings.push(Arc::default());
        schema.paused = program.pauses.then(|| {
            let identity = Identity { name: "#paused".to_owned(), ..Default::default() };
            schema.globals.push(Global { identity, ty: Ty::Bool, initial: Initial::Zero, fingerprint: None })
        });
        for record in schema.records.0.values() {
            leaves.push(leaves_of(record, &leaves));
        }
        Unit {
            program,
            times_turns,
            schema,
            functions: IdVec::default(),
            sites: IdVec::default(),
            frames: Vec::new(),
            forms: FxHashMap::default(),
            known: FxHashMap::default(),
            unwritten: Vec::new(),
            resumers: Vec::new(),
            leaves,
            strings: FxHashMap::from_iter([(Arc::default(), empty)]),
            string_addresses: FxHashMap::default(),
            tables: FxHashMap::default(),
            enum_names: FxHashMap::default(),
            shown: FxHashMap::default(),
            orders: FxHashMap::default(),
        }
    }

    /// Reserves the function, and sees that it gets written.
    pub fn function(&mut self, target: Target) -> FuncId {
        if let Some(&known) = self.known.get(&target) {
            return known;
        }
        let (name, span) = target.describe(self.program, &self.schema);
        let site = self.site(&name, span);
        let id = self.functions.push(Builder::new(name, site).function);
        self.known.insert(target.clone(), id);
        match target {
            Target::Resume(_) => self.resumers.push((target, id, None)),
            _ => self.unwritten.push((target, id)),
        }
        id
    }

    pub fn has(&self, target: &Target) -> bool {
        self.known.contains_key(target)
    }

    /// Those that choose among all frames come last, and again if more have turned up since.
    pub fn next_unwritten(&mut self) -> Option<(Target, FuncId)> {
        self.unwritten.pop().or_else(|| {
            let count = Some(self.frames.len());
            let (target, id, seen) = self.resumers.iter_mut().find(|(.., seen)| *seen != count)?;
            *seen = count;
            Some((target.clone(), *id))
        })
    }

    pub fn site(&mut self, function: &Arc<str>, span: Option<Span>) -> SiteId {
        let function = function.clone();
        self.sites.push(Site { span, function, inlined_at: None, calls_handler: false, implies_this: false })
    }

    /// Absent unless it is a small struct.
    pub fn leaves(&self, ty: &Ty) -> Option<Rc<[Leaf]>> {
        if let Ty::Record(record) = ty { self.leaves[record.id].clone() } else { None }
    }

    pub fn intern(&mut self, text: Arc<String>) -> StringId {
        *self.string_addresses.entry(Arc::as_ptr(&text)).or_insert_with(|| {
            *self.strings.entry(text).or_insert_with_key(|text| self.schema.strings.push(text.clone()))
        })
    }

    pub fn table(&mut self, ty: &Ty, elements: Arc<[Constant]>) -> TableId {
        let entry = self.tables.entry((elements.as_ptr(), ty.clone()));
        *entry.or_insert_with(|| self.schema.tables.push((ty.clone(), Constant::Elements(elements))))
    }

    pub fn names_of(&mut self, id: EnumId) -> TableId {
        *self.enum_names.entry(id).or_insert_with(|| {
            let names: Arc<[Constant]> =
                self.schema.enums[id].values.iter().cloned().map(Constant::String).collect();
            self.schema.tables.push((Ty::array(Ty::String, names.len() as u32), Constant::Elements(names)))
        })
    }

    pub fn shown(&mut self, ty: Ty) -> ShownId {
        *self.shown.entry(ty).or_insert_with_key(|ty| self.schema.shown.push(ty.clone()))
    }

    /// The list, in creation order, of the objects of these types.
    pub fn order(&mut self, types: Vec<TypeId>) -> OrderId {
        *self.orders.entry(types).or_insert_with_key(|types| self.schema.orders.push(types.clone()))
    }
}
