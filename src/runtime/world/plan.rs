//! Compares two layouts, and says for each global and member of the new one where its value comes from.
//! This looks at no world. Declarations are matched by their [`Identity`], and nothing is guessed.

use rustc_hash::FxHashMap;

use super::*;

pub(super) struct Plan<'a> {
    pub old: &'a Layout,
    pub new: &'a Layout,
    pub types: IdVec<TypeId, Option<TypeId>>,
    /// By the new type.
    old_types: IdVec<TypeId, Option<TypeId>>,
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
    pub recreated: Vec<Recreated>,
}

/// A type whose `create` event would now do otherwise.
#[derive(Debug)]
pub struct Recreated {
    pub(super) was: TypeId,
    pub name: String,
    /// The constants and functions that changed, unless the event itself did.
    pub causes: Vec<String>,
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
        _ if old == new && !new.holds_handles() => Conversion::Bytes(new.size()),
        _ => return None,
    })
}

/// The name for a member that a type has in one schema and not in the other. It is the member's own, unless its owner's
/// partner declares it too, and the change is the type's parent.
fn name_in(schema: &Schema, ty: TypeId, member: MemberId, other: &Schema, partner: Option<TypeId>) -> String {
    let name = &schema.members[member].name;
    match partner
        .is_some_and(|owner| other.types[owner].members.iter().any(|&each| other.members[each].name == *name))
    {
        true => format!("{}.{name}", schema.types[ty].name()),
        false => schema.member_name(member),
    }
}

impl<'a> Plan<'a> {
    pub fn between(old: &'a Layout, new: &'a Layout) -> Plan<'a> {
        let types = old.schema.types_in(&new.schema);
        let mut old_types = new.schema.types.map(|_| None);
        for (was, now) in types.iter() {
            if let Some(now) = *now {
                old_types[now] = Some(was);
            }
        }
        let mut plan = Plan {
            old,
            new,
            types,
            old_types,
            handlers: old.schema.pair_with(&new.schema, |schema| &schema.handlers, |each| &each.identity),
            globals: Vec::new(),
            fields: IdVec::default(),
            changes: Changes::default(),
        };
        plan.plan_globals();
        let fresh = new
            .schema
            .types
            .iter()
            .filter(|&(id, ty)| !ty.identity.in_library() && plan.old_types[id].is_none());
        plan.changes.added.extend(fresh.map(|(_, ty)| ty.name().to_owned()));
        for (id, was) in old.schema.types.iter() {
            let fields = plan.types[id].map(|ty| plan.plan_fields(id, ty));
            match plan.types[id] {
                Some(ty) => plan.compare_create_events(id, ty),
                None if was.identity.in_library() => {}
                None => plan.changes.removed.push(was.name().to_owned()),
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

    fn compare_create_events(&mut self, was: TypeId, now: TypeId) {
        let (old, new) = (&self.old.schema.types[was].create, &self.new.schema.types[now].create);
        let mut causes = Vec::new();
        if old.first().map(|event| event.fingerprint) == new.first().map(|event| event.fingerprint) {
            let [old, new] = [old, new].map(|all| all.iter().skip(1).map(|each| (each, &each.identity)));
            let pairs = pair_up(old, new, &self.new.schema.vanished_files);
            let changed = pairs.iter().filter(|(was, now)| was.fingerprint != now.fingerprint);
            causes.extend(changed.map(|(_, now)| now.identity.name.clone()));
            if causes.is_empty() {
                return;
            }
        }
        self.changes.recreated.push(Recreated {
            was,
            name: self.new.schema.types[now].name().to_owned(),
            causes,
        });
    }

    fn is_same_type(&self, old: &Ty, new: &Ty) -> bool {
        match (old, new) {
            (Ty::Object(old), Ty::Object(new)) => self.types[*old] == Some(*new),
            (Ty::List(old), Ty::List(new)) => self.is_same_type(old, new),
            (Ty::Array(old, before), Ty::Array(new, after)) => before == after && self.is_same_type(old, new),
            _ => old == new,
        }
    }

    fn convert(&mut self, old: &Ty, new: &Ty, name: String) -> Option<Conversion> {
        let conversion = conversion(old, new);
        if conversion.is_none() {
            self.changes.reset.push(name);
        } else if !self.is_same_type(old, new) {
            self.changes.converted.push(name);
        }
        conversion
    }

    fn plan_globals(&mut self) {
        let (old, new) = (&self.old.schema, &self.new.schema);
        let mut is_new = new.globals.map(|_| true);
        for (id, partner) in old.pair_with(new, |schema| &schema.globals, |each| &each.identity).iter() {
            let was = &old.globals[id];
            let Some(partner) = *partner else {
                self.changes.removed.extend((!was.identity.in_library()).then(|| was.identity.name.clone()));
                continue;
            };
            let now = &new.globals[partner];
            is_new[partner] = false;
            match self.convert(&was.ty, &now.ty, now.identity.name.clone()) {
                Some(conversion) if same_initial(was.initial.as_ref(), now.initial.as_ref()) => {
                    self.globals.push((id, partner, conversion));
                }
                Some(_) => self.changes.retuned.push(now.identity.name.clone()),
                None => {}
            }
        }
        let added = new.globals.iter().filter(|&(id, global)| is_new[id] && !global.identity.in_library());
        self.changes.added.extend(added.map(|(_, global)| global.identity.name.clone()));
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
        self.changes
            .removed
            .extend(gone.map(|id| name_in(old, old_type, id, new, self.types[old.members[id].owner])));

        let fields = members.into_iter().zip(sources).map(|(member, source)| {
            let (now, name) = (&new.members[member], new.member_name(member));
            let Some(id) = source else {
                self.changes.added.extend(
                    (!now.is_clock).then(|| name_in(new, new_type, member, old, self.old_types[now.owner])),
                );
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
