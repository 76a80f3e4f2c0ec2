//! Walks the frames of generated code, for stack traces and for the collector.

use super::Machine;
use crate::abi::*;
use crate::source::Span;

/// The frame that called the running host function. It means nothing at any other time, so nothing else looks at it.
#[derive(Clone, Copy, Default)]
pub(super) struct Caller(Option<Frame>);

#[derive(Clone, Copy)]
struct Frame {
    origin: CallOrigin,
    pointer: *const usize,
}

impl Caller {
    #[inline(always)]
    pub fn new(origin: CallOrigin, pointer: *const usize) -> Caller {
        Caller(Some(Frame { origin, pointer }))
    }
}

impl Machine {
    /// Innermost first.
    fn frames(&self) -> impl Iterator<Item = Frame> {
        std::iter::successors(self.caller.0, |frame| {
            // SAFETY: this is the frame pointer of running generated code, at which both processors keep the caller's
            // frame pointer and then the return address.
            let [pointer, return_address] = unsafe { frame.pointer.cast::<[usize; 2]>().read() };
            let origin = self.code.map.call_returning_to(return_address)?;
            Some(Frame { origin, pointer: pointer as *const usize })
        })
    }

    fn sites(&self) -> impl Iterator<Item = SiteId> {
        self.frames().filter_map(|frame| self.code.map.call(frame.origin).site)
    }

    pub(super) fn trace(&self) -> Vec<SiteId> {
        self.sites().collect()
    }

    /// The innermost place in the game's own files.
    pub(super) fn users_span(&self) -> Option<Span> {
        let sites = self.sites().flat_map(|site| self.code.map.expand(site));
        sites.filter_map(|site| site.span).find(|&span| !self.code.sources.is_library(span))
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
        let mut handles = Vec::new();
        for Frame { origin, pointer } in self.frames() {
            let Some(position) = self.code.map.call(origin).position else { return };
            let roots = &self.code.map.functions[origin.function()].roots;
            // SAFETY: the map says where this function keeps its roots, and its prologue has zeroed them.
            let words = unsafe {
                let first = pointer.byte_sub(roots.below_frame_pointer as usize).cast::<Offset>().cast_mut();
                std::slice::from_raw_parts_mut(first, roots.words as usize)
            };
            roots.gather(words, position, &mut handles);
        }
        self.world.collect(handles);
    }
}
