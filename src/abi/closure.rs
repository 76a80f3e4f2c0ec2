//! The code that a world may name: functions that are values, and the places where calls wait.

use serde::{Deserialize, Serialize};

use super::{GlobalId, Identity, MemberId, RecordId, Ty, TypeId};
use crate::source::Span;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Closure {
    /// That of the function that it is, or is in.
    pub identity: Identity,
    /// What it holds: a method's object, a lambda's captures, or a waiting call's locals.
    pub record: RecordId,
    pub role: Role,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Role {
    /// A function by its name, or a method through the type of its receiver.
    Named {
        ty: Ty,
        receiver: Option<TypeId>,
    },
    Lambda {
        ty: Ty,
        place: Ordinal,
        fingerprint: u64,
    },
    /// A call that is to start again from its top. Its fields are its arguments.
    Restart {
        result: Ty,
    },
    Wait {
        result: Ty,
        place: Ordinal,
        /// For the inspector.
        #[serde(skip)]
        span: Option<Span>,
        /// The fields that hold the call's arguments as they were given.
        arguments: Vec<usize>,
        /// The result of the call that it waits in, whose frame is its field [`CALLEE`]. Absent at a `wait` itself.
        awaits: Option<Ty>,
    },
}

/// Which of its function's lambdas or waits this is, in the order of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ordinal {
    pub number: usize,
    pub of: usize,
}

pub const CALLEE: &str = "#callee";
pub const THIS: &str = "this";

/// A task is an object of a hidden type. Those of one owner are linked in the order of their age.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Tasks {
    pub ty: TypeId,
    pub frame: MemberId,
    pub owner: MemberId,
    pub previous: MemberId,
    pub next: MemberId,
    /// It goes on once `now` has reached this.
    pub wake: MemberId,
    /// The first and last of those that have no owner.
    pub loose: [GlobalId; 2],
    /// Counts frames, as a float.
    pub now: GlobalId,
    /// While calls are returning in order to wait: the frame of the last to do so, and for how many frames.
    pub suspended: GlobalId,
    pub delay: GlobalId,
}
