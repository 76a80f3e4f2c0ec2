//! The shape of a program's data, with the names by which a reload matches it to the next program's.

use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::{
    Closure, ClosureId, Constant, EnumId, GlobalId, HandlerId, IdVec, Identity, MemberId, OrderId, Records,
    ShownId, StringId, TableId, Tasks, Ty, TypeId, pair_up,
};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Schema {
    pub types: IdVec<TypeId, ObjectType>,
    pub members: IdVec<MemberId, Member>,
    pub records: Records,
    pub enums: IdVec<EnumId, Enum>,
    pub closures: IdVec<ClosureId, Closure>,
    pub shown: IdVec<ShownId, Ty>,
    /// Absent if nothing waits.
    pub tasks: Option<Tasks>,
    /// The hidden global that says whether the game is paused. Absent if it never is.
    pub paused: Option<GlobalId>,
    pub globals: IdVec<GlobalId, Global>,
    pub tables: IdVec<TableId, (Ty, Constant)>,
    pub strings: IdVec<StringId, Arc<String>>,
    pub handlers: IdVec<HandlerId, Handler>,
    /// The types whose objects each order holds.
    pub orders: IdVec<OrderId, Vec<TypeId>>,
    /// The files of earlier versions of the game that no longer exist.
    #[serde(skip)]
    pub vanished_files: FxHashSet<Arc<Path>>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ObjectType {
    pub identity: Identity,
    pub parent: Option<TypeId>,
    /// Its own members, as written.
    pub members: Vec<MemberId>,
    /// If it can own tasks: the hidden members, which may be inherited, that hold the first and the last.
    pub tasks: Option<[MemberId; 2]>,
    /// What its `create` event is made of, so that a reload can tell when that changed. The event itself comes first.
    #[serde(skip)]
    pub create: Vec<Ingredient>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Enum {
    pub identity: Identity,
    pub values: Vec<Arc<String>>,
}

/// A constant or some code.
#[derive(Clone, Debug)]
pub struct Ingredient {
    pub identity: Identity,
    pub fingerprint: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Member {
    pub name: String,
    pub owner: TypeId,
    pub ty: Ty,
    pub initial: Initial,
    pub kind: MemberKind,
    /// The handlers that may be bound to it.
    pub handlers: Vec<HandlerId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MemberKind {
    Written,
    /// The hidden clock of an `event every`, in milliseconds times the frame rate.
    Clock,
    /// Hidden too: a part of a task, or the way to one.
    Task,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Initial {
    Zero,
    Constant(Constant),
    Computed,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Global {
    pub identity: Identity,
    pub ty: Ty,
    pub initial: Initial,
    /// Of its initialiser, if it has one, so that a reload can tell whether to run that again.
    pub fingerprint: Option<u64>,
}

impl Initial {
    pub fn constant(&self) -> Option<&Constant> {
        if let Initial::Constant(value) = self { Some(value) } else { None }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Handler {
    /// For a method, this is under the type through which `bind` named it, so that after a reload it means what the
    /// same `bind` would mean then.
    pub identity: Identity,
    /// That type.
    pub receiver: Option<TypeId>,
    /// The first handler that is the same function, or the same virtual method.
    pub same_as: HandlerId,
}

impl ObjectType {
    pub fn name(&self) -> &str {
        &self.identity.name
    }
}

impl Schema {
    /// What each type is in a later version of the game.
    pub fn types_in(&self, later: &Schema) -> IdVec<TypeId, Option<TypeId>> {
        self.pair_with(later, |schema| &schema.types, |ty| &ty.identity)
    }

    pub fn pair_with<I: super::Id, T>(
        &self,
        later: &Schema,
        table: fn(&Schema) -> &IdVec<I, T>,
        identity: fn(&T) -> &Identity,
    ) -> IdVec<I, Option<I>> {
        let [old, new] =
            [self, later].map(|schema| table(schema).iter().map(move |(id, each)| (id, identity(each))));
        let mut partners = table(self).map(|_| None);
        for (was, now) in pair_up(old, new, &later.vanished_files) {
            partners[was] = Some(now);
        }
        partners
    }

    /// The type itself, then each ancestor up to `object`.
    pub fn lineage(&self, ty: TypeId) -> impl Iterator<Item = TypeId> {
        std::iter::successors(Some(ty), |&each| self.types[each].parent)
    }

    pub fn descends(&self, ty: TypeId, ancestor: TypeId) -> bool {
        self.lineage(ty).any(|each| each == ancestor)
    }

    /// Whether a value of one type is, bit for bit, also a value of the other.
    pub fn is_subtype(&self, ty: &Ty, of: &Ty) -> bool {
        match (ty, of) {
            (Ty::None, Ty::Object(_)) => true,
            (Ty::Object(ty), Ty::Object(of)) => self.descends(*ty, *of),
            (Ty::Array(ty, length), Ty::Array(of, wanted)) => length == wanted && self.is_subtype(ty, of),
            _ => ty == of,
        }
    }

    /// Every member of an object of this type, inherited ones first.
    pub fn all_members(&self, ty: TypeId) -> Vec<MemberId> {
        let lineage: Vec<TypeId> = self.lineage(ty).collect();
        lineage.iter().rev().flat_map(|&each| self.types[each].members.iter().copied()).collect()
    }

    pub fn member_name(&self, member: MemberId) -> String {
        format!("{}.{}", self.types[self.members[member].owner].name(), self.members[member].name)
    }

    /// The type as a user would write it.
    pub fn type_name(&self, ty: &Ty) -> String {
        match ty {
            Ty::Void => "void".to_owned(),
            Ty::Bool => "bool".to_owned(),
            Ty::Int => "int".to_owned(),
            Ty::Float => "float".to_owned(),
            Ty::Char => "char".to_owned(),
            Ty::String => "string".to_owned(),
            Ty::Sprite => "sprite".to_owned(),
            Ty::Sound => "sound".to_owned(),
            Ty::None => "none".to_owned(),
            Ty::Object(id) => self.types[*id].name().to_owned(),
            Ty::Record(record) => self.records[record.id].name().to_owned(),
            Ty::Enum(id) => self.enums[*id].identity.name.clone(),
            Ty::Map(map) => format!("map<{}, {}>", self.type_name(&map.key), self.type_name(&map.value)),
            Ty::Function(function) => {
                let parameters =
                    Vec::from_iter(function.parameters.iter().map(|ty| self.type_name(ty))).join(", ");
                match &function.result {
                    Ty::Void => format!("fn({parameters})"),
                    result => format!("fn({parameters}) -> {}", self.type_name(result)),
                }
            }
            Ty::Frame => "frame".to_owned(),
            Ty::Pixel => "pixel".to_owned(),
            Ty::Data => "data".to_owned(),
            Ty::Node(id) => format!("node<{}>", self.types[*id].name()),
            Ty::List(element) => format!("list<{}>", self.type_name(element)),
            Ty::Items(element) => format!("items<{}>", self.type_name(element)),
            Ty::Array(..) => {
                let (mut name, mut inner) = (self.type_name(ty.leaf()), ty);
                while let Ty::Array(element, length) = inner {
                    name += &format!("[{length}]");
                    inner = element;
                }
                name
            }
        }
    }
}
