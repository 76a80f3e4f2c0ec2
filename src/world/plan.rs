//! Compares two layouts, and says for each global and member of the new one where its value comes from.
//! This looks at no world. Names are matched exactly, and nothing is guessed.

use rustc_hash::FxHashMap;

use super::*;

pub(super) struct Plan<'a> {
    pub old: &'a Layout,
    pub new: &'a Layout,
    pub types: IdVec<TypeId, Option<TypeId>>,
    pub handlers: IdVec<HandlerId, Option<HandlerId>>,
    /// Only those that keep their value: a new world starts with the others'.
    pub globals: Vec<(GlobalId, GlobalId, Conversion)>,
    /// By the old type.
    pub fields: IdVec<TypeId, Vec<Field>>,
    pub changes: Changes,
}

pub(super) struct Field {
    pub member: MemberId,
    pub source: Option<(MemberId, Conversion)>,
    /// Its constant initialiser changed, so an object that still holds the old one takes the new.
    pub follows_initialiser: bool,
}

pub(super) enum Conversion {
    Bytes(u32),
    IntToFloat,
    FloatToInt,
    Text,
    /// To a reference of this type.
    Reference(TypeId),
    /// To a list of these items.
    List(Arc<Ty>, Box<Conversion>),
    Array(Box<ArrayConversion>),
}

pub(super) struct ArrayConversion {
    pub overlap: u32,
    pub old_stride: u32,
    pub new_stride: u32,
    pub element: Conversion,
    /// Whether some of the new array is not covered.
    pub grows: bool,
}

/// What a reload did to the game's data, in the user's names.
#[derive(Debug, Default)]
pub struct Changes {
    pub added: Vec<String>,
    pub removed: Vec<String>,
    /// Those whose starting value changed.
    pub retuned: Vec<String>,
    pub converted: Vec<String>,
    /// Those whose type changed too much to keep the value.
    pub reset: Vec<String>,
    /// The handlers that lost a binding, because they are gone or no longer fit.
    pub unbound: Vec<String>,
    /// The types whose `create` event changed.
    pub recreated: Vec<String>,
}

impl Conversion {
    pub fn grows(&self) -> bool {
        matches!(self, Conversion::Array(array) if array.grows)
    }
}

pub(super) fn constant(initial: &Initial) -> Option<&Constant> {
    if let Initial::Constant(value) = initial { Some(value) } else { None }
}

/// Whether two initialisers mean the same, whatever the types: `1` is `1.0`, and `0` is having none.
fn same_initial(a: Option<&Constant>, b: Option<&Constant>) -> bool {
    match (a, b) {
        (Some(Constant::Int(int)), Some(Constant::Float(float)))
        | (Some(Constant::Float(float)), Some(Constant::Int(int))) => f64::from(*int) == *float,
        (Some(Constant::Float(a)), Some(Constant::Float(b))) => a.to_bits() == b.to_bits(),
        (Some(Constant::Elements(a)), Some(Constant::Elements(b))) => {
            a.len() == b.len() && a.iter().zip(&**b).all(|(a, b)| same_initial(Some(a), Some(b)))
        }
        (Some(a), Some(b)) => a == b,
        (None, None) => true,
        (Some(only), None) | (None, Some(only)) => match only {
            Constant::String(text) => text.is_empty(),
            Constant::Elements(elements) => elements.is_empty(),
            _ => [
                Constant::Bool(false),
                Constant::Int(0),
                Constant::Float(0.0),
                Constant::Char('\0'),
                Constant::None,
            ]
            .contains(only),
        },
    }
}

fn conversion(old: &Ty, new: &Ty) -> Option<Conversion> {
    Some(match (old, new) {
        (Ty::Int, Ty::Float) => Conversion::IntToFloat,
        (Ty::Float, Ty::Int) => Conversion::FloatToInt,
        (Ty::String, Ty::String) => Conversion::Text,
        (Ty::Object(_), Ty::Object(ty)) => Conversion::Reference(*ty),
        (Ty::List(old), Ty::List(new)) => Conversion::List(new.clone(), Box::new(conversion(old, new)?)),
        (Ty::Array(old, old_length), Ty::Array(new, new_length)) => match conversion(old, new)? {
            Conversion::Bytes(size) if old_length == new_length => Conversion::Bytes(size * new_length),
            element => Conversion::Array(Box::new(ArrayConversion {
                overlap: *old_length.min(new_length),
                old_stride: old.size(),
                new_stride: new.size(),
                grows: new_length > old_length || element.grows(),
                element,
            })),
        },
        _ if old == new => Conversion::Bytes(new.size()),
        _ => return None,
    })
}

fn by_name<'a, I: Id, T>(items: &'a IdVec<I, T>, name: impl Fn(&'a T) -> &'a str) -> FxHashMap<&'a str, I> {
    items.iter().map(|(id, item)| (name(item), id)).collect()
}

/// The name for a member that a type has in one schema and not in the other. It is the member's own, unless the other
/// schema declares it too, and the change is the type's parent.
fn name_in(schema: &Schema, ty: TypeId, member: MemberId, other: &Schema) -> String {
    let Member { name, owner, .. } = &schema.members[member];
    let namesake = other.types.values().find(|each| each.name == schema.types[*owner].name);
    match namesake.is_some_and(|owner| owner.members.iter().any(|&each| other.members[each].name == *name)) {
        true => format!("{}.{name}", schema.types[ty].name),
        false => schema.member_name(member),
    }
}

impl<'a> Plan<'a> {
    pub fn between(old: &'a Layout, new: &'a Layout) -> Plan<'a> {
        let (types, handlers) =
            (by_name(&new.schema.types, |ty| &ty.name), by_name(&new.schema.handlers, |each| &each.name));
        let mut plan = Plan {
            old,
            new,
            types: old.schema.types.map(|ty| types.get(&*ty.name).copied()),
            handlers: old.schema.handlers.map(|handler| handlers.get(&*handler.name).copied()),
            globals: Vec::new(),
            fields: IdVec::default(),
            changes: Changes::default(),
        };
        plan.plan_globals();
        let old_types = by_name(&old.schema.types, |ty| &ty.name);
        let fresh =
            new.schema.types.values().filter(|ty| !ty.in_library && !old_types.contains_key(&*ty.name));
        plan.changes.added.extend(fresh.map(|ty| ty.name.clone()));
        for (id, was) in old.schema.types.iter() {
            let fields = plan.types[id].map(|ty| plan.plan_fields(id, ty));
            match plan.types[id] {
                None if !was.in_library => plan.changes.removed.push(was.name.clone()),
                Some(ty)
                    if !new.schema.types[ty]
                        .create_text
                        .split_whitespace()
                        .eq(was.create_text.split_whitespace()) =>
                {
                    plan.changes.recreated.push(was.name.clone());
                }
                _ => {}
            }
            plan.fields.push(fields.unwrap_or_default());
        }
        let Changes { added, removed, retuned, converted, reset, .. } = &mut plan.changes;
        for names in [added, removed, retuned, converted, reset] {
            names.sort();
            names.dedup();
        }
        plan
    }

    fn convert(&mut self, old: &Ty, new: &Ty, name: String) -> Option<Conversion> {
        let conversion = conversion(old, new);
        if conversion.is_none() {
            self.changes.reset.push(name);
        } else if self.old.schema.type_name(old) != self.new.schema.type_name(new) {
            self.changes.converted.push(name);
        }
        conversion
    }

    fn plan_globals(&mut self) {
        let (old, new) = (&self.old.schema, &self.new.schema);
        let mut unclaimed = by_name(&old.globals, |global| &global.name);
        for (id, global) in new.globals.iter() {
            match unclaimed.remove(&*global.name) {
                None if global.in_library => {}
                None => self.changes.added.push(global.name.clone()),
                Some(was) => match self.convert(&old.globals[was].ty, &global.ty, global.name.clone()) {
                    Some(conversion)
                        if same_initial(old.globals[was].initial.as_ref(), global.initial.as_ref()) =>
                    {
                        self.globals.push((was, id, conversion));
                    }
                    Some(_) => self.changes.retuned.push(global.name.clone()),
                    None => {}
                },
            }
        }
        let gone = unclaimed.into_values().map(|id| &old.globals[id]).filter(|global| !global.in_library);
        self.changes.removed.extend(gone.map(|global| global.name.clone()));
    }

    fn plan_fields(&mut self, old_type: TypeId, new_type: TypeId) -> Vec<Field> {
        let (old, new) = (&self.old.schema, &self.new.schema);
        let (mut unclaimed, members) =
            (FxHashMap::<&str, Vec<MemberId>>::default(), new.all_members(new_type));
        old.all_members(old_type)
            .into_iter()
            .for_each(|id| unclaimed.entry(&old.members[id].name).or_default().push(id));
        // A child may declare a second member of one name, so first pair those that also have the same owner.
        let mut sources = vec![None; members.len()];
        for any_owner in [false, true] {
            for (source, &id) in sources.iter_mut().zip(&members).rev().filter(|(source, _)| source.is_none())
            {
                let Some(namesakes) = unclaimed.get_mut(&*new.members[id].name) else { continue };
                let fits = |&was: &MemberId| {
                    any_owner || self.types[old.members[was].owner] == Some(new.members[id].owner)
                };
                *source = namesakes.iter().rposition(fits).map(|at| namesakes.remove(at));
            }
        }
        let gone = unclaimed.into_values().flatten().filter(|&id| !old.members[id].is_clock);
        self.changes.removed.extend(gone.map(|id| name_in(old, old_type, id, new)));

        let fields = members.into_iter().zip(sources).map(|(member, source)| {
            let (now, name) = (&new.members[member], new.member_name(member));
            let Some(id) = source else {
                self.changes.added.extend((!now.is_clock).then(|| name_in(new, new_type, member, old)));
                return Field { member, source: None, follows_initialiser: false };
            };
            let was = &old.members[id];
            let source = self.convert(&was.ty, &now.ty, name.clone()).map(|conversion| (id, conversion));
            let follows_initialiser = source.is_some()
                && ![&was.initial, &now.initial].contains(&&Initial::Computed)
                && !same_initial(constant(&was.initial), constant(&now.initial));
            self.changes.retuned.extend(follows_initialiser.then_some(name));
            Field { member, source, follows_initialiser }
        });
        fields.collect()
    }
}
