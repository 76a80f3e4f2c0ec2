//! Walks the frames of generated code, for stack traces and for the collector.

use super::Machine;
use crate::abi::*;
use crate::source::Span;

/// The frame that called the running host function. It means nothing at any other time, so nothing else looks at it.
#[derive(Clone, Copy, Default)]
pub(super) struct Caller(Option<Frame>);

#[derive(Clone, Copy)]
struct Frame {
    function: FuncId,
    site: Option<SiteId>,
    pointer: *const usize,
}

impl Caller {
    #[inline(always)]
    pub fn new(origin: CallOrigin, pointer: *const usize) -> Caller {
        Caller(Some(Frame { function: origin.function(), site: origin.site(), pointer }))
    }
}

impl Machine {
    /// Innermost first.
    fn frames(&self) -> impl Iterator<Item = Frame> {
        std::iter::successors(self.caller.0, |frame| {
            // SAFETY: this is the frame pointer of running generated code, at which both processors keep the caller's
            // frame pointer and then the return address.
            let [pointer, return_address] = unsafe { frame.pointer.cast::<[usize; 2]>().read() };
            let (function, site) = self.code.map.call_returning_to(return_address)?;
            Some(Frame { function, site, pointer: pointer as *const usize })
        })
    }

    pub(super) fn trace(&self) -> Vec<SiteId> {
        self.frames().filter_map(|frame| frame.site).collect()
    }

    /// The innermost place in the game's own files.
    pub(super) fn users_span(&self) -> Option<Span> {
        let sites = self.frames().filter_map(|frame| frame.site).flat_map(|site| self.code.map.expand(site));
        sites.filter_map(|site| site.span).find(|&span| !self.code.sources.is_library(span))
    }

    /// Only for a host function that the compiler knows may collect, before it has made anything.
    #[inline]
    pub(super) fn collect_if_due(&mut self) {
        if self.world.collection_is_due() {
            self.collect();
        }
    }

    #[cold]
    fn collect(&mut self) {
        let mut handles = Vec::new();
        for frame in self.frames() {
            let RootArea { below_frame_pointer, words } = self.code.map.functions[frame.function].roots;
            // SAFETY: the map says where this function keeps its roots, and its prologue has zeroed them.
            handles.extend(unsafe {
                std::slice::from_raw_parts(
                    frame.pointer.byte_sub(below_frame_pointer as usize).cast::<Offset>(),
                    words as usize,
                )
            });
        }
        self.world.collect(handles);
    }
}
