//! Why generated code stopped.

use crate::abi::{Interruption, SiteId};
use crate::runtime::world::Full;

#[derive(Debug)]
pub struct Fault {
    pub cause: Cause,
    pub hint: Option<String>,
    /// The call or check in each frame, innermost first.
    pub trace: Vec<SiteId>,
}

#[derive(Debug)]
pub enum Cause {
    Error(String),
    /// An access through `none`, or through an object that is gone.
    BadReference(Option<Removed>),
    StackOverflow,
    Full(Full),
    Interrupted {
        reason: Interruption,
        in_prologue: bool,
    },
    /// What the game prints has nowhere to go.
    Output(std::io::Error),
}

#[derive(Debug)]
pub struct Removed {
    pub ty: String,
    /// The type of the room that deleted it, if one did.
    pub room: Option<String>,
}

impl Fault {
    pub(super) fn not_a_canvas() -> Box<Fault> {
        Fault::new("this sprite is not a canvas, so it cannot be changed")
            .hint("make one with `spr::canvas(w, h)`; to start from a picture, draw that onto it")
    }

    pub fn of(cause: Cause) -> Box<Fault> {
        Box::new(Fault { cause, hint: None, trace: Vec::new() })
    }

    pub fn new(message: impl Into<String>) -> Box<Fault> {
        Fault::of(Cause::Error(message.into()))
    }

    pub fn bug() -> Box<Fault> {
        Fault::new("mgjit itself failed here")
            .hint("this is a bug in mgjit, not in your game; please report it")
    }

    pub fn hint(mut self: Box<Fault>, hint: impl Into<String>) -> Box<Fault> {
        self.hint = Some(hint.into());
        self
    }
}

impl From<Full> for Box<Fault> {
    #[cold]
    fn from(full: Full) -> Box<Fault> {
        Fault::of(Cause::Full(full))
    }
}
