//! Walks the frames of generated code, for stack traces and for the collector.

use super::Machine;
use crate::abi::*;
use crate::source::Span;

impl Machine {
    /// Innermost first.
    fn frames(&self) -> impl Iterator<Item = Frame> {
        // SAFETY: a host function is running, so its caller's frame is there, and so is each frame above that.
        std::iter::successors(self.caller, |&frame| unsafe { self.running.code.caller_of(frame) })
    }

    fn sites(&self) -> impl Iterator<Item = SiteId> {
        self.frames().filter_map(|frame| self.running.code.map().call(frame.origin).site)
    }

    pub(super) fn trace(&self) -> Vec<SiteId> {
        self.sites().collect()
    }

    /// The innermost place in the game's own files.
    pub(super) fn users_span(&self) -> Option<Span> {
        let sites = self.sites().flat_map(|site| self.running.code.map().expand(site));
        sites.filter_map(|site| site.span).find(|&span| !self.running.sources.is_library(span))
    }

    /// Only before the host function has made anything, since nothing refers to that yet.
    #[inline]
    pub(super) fn collect_if_due(&mut self) {
        if self.world.collection_is_due() {
            self.collect();
        }
    }

    /// Does nothing during a call for which the compiler has kept no roots.
    #[cold]
    pub(super) fn collect(&mut self) {
        let mut handles = Vec::from_iter(self.targets());
        for Frame { origin, pointer } in self.frames() {
            let Some(position) = self.running.code.map().call(origin).position else { return };
            let roots = &self.running.code.map().functions[origin.function()].roots;
            // SAFETY: the map says where this function keeps its roots, and its prologue has zeroed them.
            let words = unsafe {
                let first = pointer.byte_sub(roots.below_frame_pointer as usize).cast::<Offset>().cast_mut();
                std::slice::from_raw_parts_mut(first, roots.words as usize)
            };
            roots.gather(words, position, &self.world.layout().schema.records, &mut handles);
        }
        self.world.collect(handles);
    }
}
