//! From addresses in generated code back to the source, and to each frame's strings and lists.

use std::sync::Arc;

use super::{FuncId, IdVec, SiteId};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Site {
    /// Absent in code that the compiler made up.
    pub span: Option<Span>,
    pub function: Arc<str>,
    /// The call that was replaced by this function's body.
    pub inlined_at: Option<SiteId>,
    /// Whether this is the call of a bound handler.
    pub calls_handler: bool,
}

#[derive(Clone, Debug, Default)]
pub struct FunctionMap {
    /// For each stretch of the function's code, its end and its site.
    pub sites: Vec<(u32, SiteId)>,
    pub roots: RootArea,
}

/// The words of a stack frame that hold handles. They start as zero, and each value is written there when it is made.
#[derive(Clone, Copy, Debug, Default)]
pub struct RootArea {
    pub below_frame_pointer: u32,
    pub words: u32,
}

#[derive(Debug, Default)]
pub struct CodeMap {
    pub sites: IdVec<SiteId, Site>,
    pub functions: IdVec<FuncId, FunctionMap>,
    /// Each function's code, in address order.
    pub ranges: Vec<(std::ops::Range<usize>, FuncId)>,
}

impl CodeMap {
    /// The function and site of the call that returns to `address`, if that is in generated code.
    pub fn call_returning_to(&self, address: usize) -> Option<(FuncId, Option<SiteId>)> {
        let inside = address.checked_sub(1)?;
        let (range, function) =
            self.ranges.get(self.ranges.partition_point(|(range, _)| range.end <= inside))?;
        let offset = inside.checked_sub(range.start)? as u32;
        let sites = &self.functions[*function].sites;
        Some((*function, sites.get(sites.partition_point(|&(end, _)| end <= offset)).map(|&(_, site)| site)))
    }

    /// A site, then each call that it was inlined into.
    pub fn expand(&self, site: SiteId) -> impl Iterator<Item = &Site> {
        std::iter::successors(Some(&self.sites[site]), |site| site.inlined_at.map(|outer| &self.sites[outer]))
    }
}
