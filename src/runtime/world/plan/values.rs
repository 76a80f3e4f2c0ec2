//! How a value of an old type becomes one of a new type.

use super::Plan;
use crate::abi::*;

pub(in crate::runtime::world) enum Conversion {
    Bytes(u32),
    IntToFloat,
    FloatToInt,
    Text,
    Sprite,
    /// To a reference of this type.
    Reference(TypeId),
    /// The new number of each old one.
    Enum(Vec<u32>),
    /// By the plan's parts for this old struct.
    Struct(RecordId),
    /// To a list of these items.
    List(Ty, Box<Conversion>),
    /// From entries of this record, to a map of this type, with the conversions of its keys and values.
    Map(RecordId, Ty, Box<[Conversion; 2]>),
    /// By the plan's fate for its code.
    Closure,
    Array(Box<ArrayConversion>),
}

pub(in crate::runtime::world) struct ArrayConversion {
    pub overlap: u32,
    pub new_length: u32,
    pub new_element: Ty,
    pub old_stride: u32,
    pub new_stride: u32,
    pub element: Conversion,
    /// Whether some of the new array is not covered.
    pub grows: bool,
}

/// Where one field of a new record comes from.
pub(in crate::runtime::world) struct Part {
    /// The number of the old field.
    pub source: Option<(usize, Conversion)>,
    /// Its constant initialiser changed, so a struct that still holds the old one takes the new.
    pub follows_initialiser: bool,
}

impl Conversion {
    pub fn grows(&self) -> bool {
        matches!(self, Conversion::Array(array) if array.grows)
    }
}

/// A type, and a constant of it. `None` stands for having no initialiser.
type Typed<'a> = (&'a Ty, Option<&'a Constant>);

impl Plan<'_> {
    pub(super) fn conversion(&self, old: &Ty, new: &Ty) -> Option<Conversion> {
        Some(match (old, new) {
            (Ty::Int, Ty::Float) => Conversion::IntToFloat,
            (Ty::Float, Ty::Int) => Conversion::FloatToInt,
            (Ty::String, Ty::String) => Conversion::Text,
            (Ty::Sprite, Ty::Sprite) => Conversion::Sprite,
            (Ty::Object(_), Ty::Object(ty)) => Conversion::Reference(*ty),
            (Ty::List(old), Ty::List(new)) => {
                Conversion::List((**new).clone(), Box::new(self.conversion(old, new)?))
            }
            (Ty::Map(was), Ty::Map(now)) => {
                let both = [self.conversion(&was.key, &now.key)?, self.conversion(&was.value, &now.value)?];
                Conversion::Map(was.entry.id, new.clone(), Box::new(both))
            }
            (Ty::Array(old, old_length), Ty::Array(new, new_length)) => match self.conversion(old, new)? {
                Conversion::Bytes(size) if old_length == new_length => Conversion::Bytes(size * new_length),
                element => Conversion::Array(Box::new(ArrayConversion {
                    overlap: *old_length.min(new_length),
                    new_length: *new_length,
                    new_element: (**new).clone(),
                    old_stride: old.size(),
                    new_stride: new.size(),
                    grows: new_length > old_length || element.grows(),
                    element,
                })),
            },
            _ if !self.is_same_type(old, new) => return None,
            (Ty::Enum(was), Ty::Enum(now)) => {
                let names = &self.new.schema.enums[*now].values;
                let numbers: rustc_hash::FxHashMap<_, _> = names.iter().zip(0..).collect();
                let old_names = self.old.schema.enums[*was].values.iter();
                Conversion::Enum(old_names.map(|name| numbers.get(name).copied().unwrap_or(0)).collect())
            }
            (Ty::Record(was), Ty::Record(now)) if self.is_plain_copy(was, now) => Conversion::Bytes(now.size),
            (Ty::Record(was), _) => Conversion::Struct(was.id),
            (Ty::Function(_) | Ty::Frame, _) => Conversion::Closure,
            _ => Conversion::Bytes(new.size()),
        })
    }

    /// It is false for a struct that has not been planned yet, which is only slower.
    fn is_plain_copy(&self, was: &RecordTy, now: &RecordTy) -> bool {
        let (old, new) = (&self.old.schema.records[was.id].fields, &self.new.schema.records[now.id].fields);
        let stays = |(part, field): (&Part, &Field)| {
            !part.follows_initialiser
                && matches!(part.source, Some((from, Conversion::Bytes(_))) if old[from].offset == field.offset)
        };
        was.id.index() < self.parts.len()
            && was.size == now.size
            && self.parts[was.id].iter().zip(new).all(stays)
    }

    pub(super) fn is_same_type(&self, old: &Ty, new: &Ty) -> bool {
        match (old, new) {
            (Ty::Object(old), Ty::Object(new)) => self.types[*old] == Some(*new),
            (Ty::Record(old), Ty::Record(new)) => self.records[old.id] == Some(new.id),
            (Ty::Enum(old), Ty::Enum(new)) => self.enums[*old] == Some(*new),
            (Ty::List(old), Ty::List(new)) => self.is_same_type(old, new),
            (Ty::Map(old), Ty::Map(new)) => {
                self.is_same_type(&old.key, &new.key) && self.is_same_type(&old.value, &new.value)
            }
            (Ty::Array(old, before), Ty::Array(new, after)) => before == after && self.is_same_type(old, new),
            (Ty::Function(old), Ty::Function(new)) => {
                self.are_same_types(&old.parameters, &new.parameters)
                    && self.is_same_type(&old.result, &new.result)
            }
            _ => old == new,
        }
    }

    pub(super) fn are_same_types(&self, old: &[Ty], new: &[Ty]) -> bool {
        old.len() == new.len() && old.iter().zip(new).all(|(old, new)| self.is_same_type(old, new))
    }

    /// Whether a member or a field has another constant for its start.
    pub(super) fn is_retuned(&self, old: (&Ty, &Initial), new: (&Ty, &Initial)) -> bool {
        ![old.1, new.1].contains(&&Initial::Computed)
            && !self.same_initial((old.0, old.1.constant()), (new.0, new.1.constant()))
    }

    /// Whether two initialisers mean the same, whatever the types: `1` is `1.0`, and `0` is having none.
    pub(super) fn same_initial(&self, old: Typed, new: Typed) -> bool {
        let (before, after) = (&self.old.schema, &self.new.schema);
        let [a, b] = [old.1, new.1].map(|value| value.filter(|value| **value != Constant::Start));
        match (old.0, a, new.0, b) {
            (_, None, _, None) => true,
            (Ty::Enum(was), _, Ty::Enum(now), _) => {
                let number =
                    |value| if let Some(&Constant::Int(number)) = value { number as usize } else { 0 };
                before.enums[*was].values[number(a)] == after.enums[*now].values[number(b)]
            }
            (Ty::Record(was), _, Ty::Record(now), _) => {
                let (was, now) = (&before.records[was.id], &after.records[now.id]);
                (0..now.fields.len()).all(|at| match was.field(&now.fields[at].name) {
                    Some(from) => self.same_initial(field_of(was, from, a), field_of(now, at, b)),
                    None => is_start(after, field_of(now, at, b), &now.fields[at].initial),
                })
            }
            (_, Some(Constant::Int(int)), _, Some(Constant::Float(float)))
            | (_, Some(Constant::Float(float)), _, Some(Constant::Int(int))) => f64::from(*int) == *float,
            (_, Some(Constant::Float(a)), _, Some(Constant::Float(b))) => a.to_bits() == b.to_bits(),
            (_, Some(Constant::Elements(a)), _, Some(Constant::Elements(b))) => {
                let types = |ty: &Ty| match ty {
                    Ty::Map(map) => vec![map.key.clone(), map.value.clone()],
                    _ => Vec::from_iter(ty.element().cloned()),
                };
                let (old, new) = (types(old.0), types(new.0));
                let types = old.iter().zip(&new).cycle();
                (a.len(), old.len()) == (b.len(), new.len())
                    && a.iter()
                        .zip(&**b)
                        .zip(types)
                        .all(|((a, b), (old, new))| self.same_initial((old, Some(a)), (new, Some(b))))
            }
            (_, Some(a), _, Some(b)) => a == b,
            (_, Some(only), _, None) | (_, None, _, Some(only)) => is_zero(only),
        }
    }

    pub(super) fn plan_enums(&mut self) {
        for (id, was) in self.old.schema.enums.iter().filter(|(_, was)| !was.identity.in_library()) {
            let kept = self.enums[id]
                .map(|now| rustc_hash::FxHashSet::from_iter(&self.new.schema.enums[now].values));
            let gone =
                was.values.iter().filter(|name| kept.as_ref().is_some_and(|kept| !kept.contains(name)));
            self.changes.removed.extend(gone.map(|name| format!("{}::{name}", was.identity.name)));
        }
    }

    pub(super) fn plan_structs(&mut self) {
        let (old, new) = (&self.old.schema.records, &self.new.schema.records);
        let [before, after] = [old, new]
            .map(|all| all.0.iter().filter_map(|(id, record)| Some((id, record.identity.as_ref()?))));
        self.records = old.0.map(|_| None);
        for (was, now) in pair_up(before, after, &self.new.schema.vanished_files) {
            self.records[was] = Some(now);
        }
        for (id, was) in old.0.iter() {
            let parts = self.records[id].map(|now| self.plan_parts(was, &new[now]));
            self.parts.push(parts.unwrap_or_default());
        }
    }

    fn plan_parts(&mut self, was: &Record, now: &Record) -> Vec<Part> {
        let name = |field: &Field| format!("{}.{}", now.name(), field.name);
        self.changes
            .removed
            .extend(was.fields.iter().filter(|field| now.field(&field.name).is_none()).map(name));
        let parts = now.fields.iter().map(|field| {
            let Some(from) = was.field(&field.name) else {
                self.changes.added.push(name(field));
                return Part { source: None, follows_initialiser: false };
            };
            let old = &was.fields[from];
            let source = self.convert(&old.ty, &field.ty, name(field)).map(|conversion| (from, conversion));
            let follows_initialiser =
                source.is_some() && self.is_retuned((&old.ty, &old.initial), (&field.ty, &field.initial));
            self.changes.retuned.extend(follows_initialiser.then(|| name(field)));
            Part { source, follows_initialiser }
        });
        parts.collect()
    }
}

fn field_of<'a>(record: &'a Record, index: usize, whole: Option<&'a Constant>) -> Typed<'a> {
    let field = &record.fields[index];
    (
        &field.ty,
        if let Some(Constant::Elements(values)) = whole {
            Some(&values[index])
        } else {
            field.initial.constant()
        },
    )
}

/// Whether a value is what a field with this initialiser starts as.
fn is_start(schema: &Schema, (ty, value): Typed, initial: &Initial) -> bool {
    match (value, initial.constant(), ty) {
        (Some(value), Some(start), _) => value == start,
        (Some(Constant::Elements(_)), None, Ty::Record(record)) => {
            let record = &schema.records[record.id];
            (0..record.fields.len())
                .all(|at| is_start(schema, field_of(record, at, value), &record.fields[at].initial))
        }
        _ => value.is_none_or(is_zero),
    }
}

fn is_zero(value: &Constant) -> bool {
    match value {
        Constant::String(text) => text.is_empty(),
        Constant::Elements(elements) => elements.is_empty(),
        Constant::None | Constant::Start => true,
        _ => [Constant::Bool(false), Constant::Int(0), Constant::Float(0.0), Constant::Char('\0')]
            .contains(value),
    }
}
