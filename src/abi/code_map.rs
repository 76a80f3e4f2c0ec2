//! From the calls in generated code back to the source, and to each frame's strings and lists.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{CallId, CallOrigin, Contents, FuncId, IdVec, Offset, Records, SiteId, WORD};
use crate::source::Span;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Site {
    /// Absent in code that the compiler made up.
    pub span: Option<Span>,
    pub function: Arc<str>,
    /// The call that was replaced by this function's body.
    pub inlined_at: Option<SiteId>,
    /// Whether this is the call of a bound handler.
    pub calls_handler: bool,
    /// Whether this is the check of a `this` that is not written.
    pub implies_this: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct FunctionMap {
    pub calls: IdVec<CallId, CallPoint>,
    pub roots: RootArea,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct CallPoint {
    /// Absent for a call that is no part of the source.
    pub site: Option<SiteId>,
    /// Absent if no garbage may be collected during it.
    pub position: Option<Position>,
}

/// How far through its function's text a statement is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position(pub u32);

impl Position {
    pub const PROLOGUE: Position = Position(0);
}

/// The words of a stack frame that hold handles, or records with handles. They start as zero, and each value is
/// written there when it is made. A collection zeroes those that are not live, so none ever names a freed block.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct RootArea {
    pub below_frame_pointer: u32,
    pub words: u32,
    pub slots: Vec<RootSlot>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RootSlot {
    pub words: Range<u32>,
    pub contents: Contents,
    pub live: RangeInclusive<Position>,
}

impl RootArea {
    /// Adds the handles that are live at a position to `live`, and zeroes the words of no live value.
    pub fn gather(&self, words: &mut [Offset], at: Position, records: &Records, live: &mut Vec<Offset>) {
        let indices = |words: &Range<u32>| words.start as usize..words.end as usize;
        let mut slots: Vec<&RootSlot> = self.slots.iter().filter(|slot| slot.live.contains(&at)).collect();
        slots.sort_unstable_by_key(|slot| (slot.words.start, slot.words.end));
        let mut end = 0;
        for slot in slots {
            let own = indices(&slot.words);
            words[end..own.start].fill(Offset::NULL);
            end = own.end;
            for run in records.handles(slot.contents, WORD * own.len() as u32) {
                live.extend(&words[own.clone()][indices(&run)]);
            }
        }
        words[end..].fill(Offset::NULL);
    }
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct CodeMap {
    pub sites: IdVec<SiteId, Site>,
    pub functions: IdVec<FuncId, FunctionMap>,
}

impl CodeMap {
    pub fn call(&self, origin: CallOrigin) -> CallPoint {
        self.functions[origin.function()].calls[origin.call()]
    }

    /// A site, then each call that it was inlined into.
    pub fn expand(&self, site: SiteId) -> impl Iterator<Item = &Site> {
        std::iter::successors(Some(&self.sites[site]), |site| site.inlined_at.map(|outer| &self.sites[outer]))
    }
}
