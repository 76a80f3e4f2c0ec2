//! Values with fields of several types, and where the handles are in any stretch of memory.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::ids::{IdVec, RecordId};
use super::memory::{Contents, WORD};
use super::types::{RecordTy, Ty};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Records(IdVec<RecordId, Record>);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    pub name: String,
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
}

impl std::ops::Index<RecordId> for Records {
    type Output = Record;

    fn index(&self, id: RecordId) -> &Record {
        &self.0[id]
    }
}

impl Records {
    /// Lays out a new record.
    #[cfg_attr(not(test), expect(dead_code, reason = "the language cannot declare a record yet"))]
    pub fn add(&mut self, name: String, fields: Vec<(String, Ty)>) -> Ty {
        let mut fields: Vec<Field> =
            fields.into_iter().map(|(name, ty)| Field { name, ty, offset: 0 }).collect();
        // The most aligned first leaves no gaps.
        let mut in_memory: Vec<&mut Field> = fields.iter_mut().collect();
        in_memory.sort_by_key(|field| Reverse(field.ty.alignment()));
        let alignment = in_memory.first().map_or(1, |field| field.ty.alignment());
        let (mut end, mut handles) = (0, Vec::new());
        for field in in_memory {
            field.offset = end;
            let runs = self.handles(field.ty.contents(), field.ty.size());
            handles.extend(runs.map(|run| end / WORD + run.start..end / WORD + run.end));
            end += field.ty.size();
        }
        let (id, size) = (RecordId(self.0.len() as u32), end.next_multiple_of(alignment));
        let ty = Arc::new(RecordTy { id, size, alignment, holds_handles: !handles.is_empty() });
        self.0.push(Record { name, ty: ty.clone(), fields, handles });
        Ty::Record(ty)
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
