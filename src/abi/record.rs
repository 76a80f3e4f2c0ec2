//! Values with fields of several types, and where the handles are in any stretch of memory.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::ids::{IdVec, RecordId};
use super::memory::{Contents, WORD};
use super::types::{MAX_VALUE_BYTES, RecordTy, Ty};
use super::{Identity, Initial};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Records(pub IdVec<RecordId, Record>);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    /// Only a struct has one.
    pub identity: Option<Identity>,
    pub ty: Arc<RecordTy>,
    /// As declared, which need not be their order in memory.
    pub fields: Vec<Field>,
    /// The runs of its words that are handles.
    handles: Vec<Range<u32>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Field {
    pub name: String,
    pub ty: Ty,
    pub offset: u32,
    pub initial: Initial,
}

impl Record {
    pub fn name(&self) -> &str {
        self.identity.as_ref().map_or("record", |identity| &identity.name)
    }

    pub fn field(&self, name: &str) -> Option<usize> {
        self.fields.iter().position(|field| field.name == name)
    }
}

impl std::ops::Index<RecordId> for Records {
    type Output = Record;

    fn index(&self, id: RecordId) -> &Record {
        &self.0[id]
    }
}

impl Records {
    /// Lays out a record of the compiler's own.
    pub fn add(&mut self, fields: impl IntoIterator<Item = (impl Into<String>, Ty)>) -> Arc<RecordTy> {
        self.lay_out(None, fields.into_iter().map(|(name, ty)| (name.into(), ty)).collect(), false)
    }

    /// Each record that it holds in place has a lower id.
    pub fn lay_out(
        &mut self,
        identity: Option<Identity>,
        fields: Vec<(String, Ty)>,
        has_initialisers: bool,
    ) -> Arc<RecordTy> {
        let has_initialisers = has_initialisers
            || fields.iter().any(|(_, ty)| matches!(ty.leaf(), Ty::Record(inner) if inner.has_initialisers));
        let mut fields: Vec<Field> = fields
            .into_iter()
            .map(|(name, ty)| Field { name, ty, offset: 0, initial: Initial::Zero })
            .collect();
        // The most aligned first leaves no gaps.
        let mut in_memory: Vec<&mut Field> = fields.iter_mut().collect();
        in_memory.sort_by_key(|field| Reverse(field.ty.alignment()));
        let alignment = in_memory.first().map_or(1, |field| field.ty.alignment());
        let (mut end, mut handles) = (0, Vec::<Range<u32>>::new());
        for field in in_memory {
            field.offset = end;
            let runs = self.handles(field.ty.contents(), field.ty.size());
            for run in runs.map(|run| end / WORD + run.start..end / WORD + run.end) {
                match handles.last_mut() {
                    Some(Range { end, .. }) if *end == run.start => *end = run.end,
                    _ => handles.push(run),
                }
            }
            // Only a closure's record can be so big, and making that closure fails.
            end = (end + field.ty.size()).min(2 * MAX_VALUE_BYTES as u32);
        }
        let (id, size) = (RecordId(self.0.len() as u32), end.next_multiple_of(alignment));
        let ty =
            Arc::new(RecordTy { id, size, alignment, holds_handles: !handles.is_empty(), has_initialisers });
        self.0.push(Record { identity, ty: ty.clone(), fields, handles });
        ty
    }

    /// Whether a value is, or has in place, something of a type that passes the test.
    pub fn has_part(&self, ty: &Ty, test: &impl Fn(&Ty) -> bool) -> bool {
        let (mut waiting, mut seen) = (vec![ty], rustc_hash::FxHashSet::default());
        while let Some(ty) = waiting.pop() {
            match ty {
                _ if test(ty) => return true,
                Ty::Array(element, _) => waiting.push(element),
                Ty::Record(record) if seen.insert(record.id) => {
                    waiting.extend(self[record.id].fields.iter().map(|field| &field.ty))
                }
                _ => {}
            }
        }
        false
    }

    /// A type, and that of all that its values hold, in place or through lists and maps. Each struct is entered once.
    pub fn types_within<'a>(&'a self, ty: &'a Ty) -> impl Iterator<Item = &'a Ty> {
        let (mut waiting, mut seen) = (vec![ty], rustc_hash::FxHashSet::default());
        std::iter::from_fn(move || {
            let ty = waiting.pop()?;
            match ty {
                Ty::Map(map) => waiting.extend([&map.value, &map.key]),
                Ty::Record(record) if seen.insert(record.id) => {
                    waiting.extend(self[record.id].fields.iter().rev().map(|field| &field.ty))
                }
                _ => waiting.extend(ty.element()),
            }
            Some(ty)
        })
    }

    /// Whether copies of a value would share a list or a map.
    pub fn holds_shared(&self, ty: &Ty) -> bool {
        ty.holds_handles() && self.has_part(ty, &|part| matches!(part, Ty::List(_) | Ty::Map(_)))
    }

    /// Whether it takes code to give a value of this type its start.
    pub fn has_computed_start(&self, ty: &Ty) -> bool {
        let is_computed = |field: &Field| field.initial == Initial::Computed;
        matches!(ty.leaf(), Ty::Record(record) if record.has_initialisers)
            && self.has_part(
                ty,
                &|part| matches!(part, Ty::Record(it) if self[it.id].fields.iter().any(is_computed)),
            )
    }

    /// The runs of words that are handles, in so many bytes with these contents.
    pub fn handles(&self, contents: Contents, bytes: u32) -> impl Iterator<Item = Range<u32>> {
        let all = (contents == Contents::HANDLES).then_some(0..bytes / WORD);
        let in_records = contents.record().into_iter().flat_map(move |id| {
            let Record { ty, handles, .. } = &self[id];
            let starts = (0..bytes / WORD).step_by((ty.size / WORD) as usize);
            starts.flat_map(move |start| handles.iter().map(move |run| start + run.start..start + run.end))
        });
        all.into_iter().chain(in_records)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_packed_and_only_the_handles_are_listed() {
        let mut records = Records::default();
        let inner = records.add([("flag", Ty::Bool), ("n", Ty::Int), ("b", Ty::String)]);
        let inners = Ty::array(Ty::Record(inner.clone()), 2);
        let outer =
            records.add([("a", Ty::String), ("inners", inners), ("x", Ty::Float), ("last", Ty::Bool)]);
        let offsets = |id: RecordId| Vec::from_iter(records[id].fields.iter().map(|field| field.offset));
        assert_eq!((offsets(inner.id), inner.size), (vec![8, 0, 4], 12));
        assert_eq!((offsets(outer.id), outer.size, outer.alignment), (vec![8, 12, 0, 36], 40, 8));
        let pair = Ty::array(Ty::Record(outer), 2);
        assert_eq!(
            Vec::from_iter(records.handles(pair.contents(), pair.size()).flatten()),
            [2, 4, 7, 12, 14, 17]
        );
        assert!(!records.add([("x", Ty::Float)]).holds_handles);
    }
}
