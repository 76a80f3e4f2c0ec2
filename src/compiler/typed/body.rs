//! Statements and expressions.
//!
//! Expressions lie in one table and name each other by index. A long run such as `a + b + c` or `a.b.c` is deep only
//! along the first operands of [`ExprKind::Apply`], which a walk must follow with a loop. All other nesting is bounded.

use std::rc::Rc;

use super::{Callee, FunctionId};
use crate::abi::{
    ClosureId, Constant, GlobalId, HandlerId, IdVec, MemberId, SortKey, Ty, TypeId, define_ids,
};
use crate::compiler::ir::{Binary, Unary};
use crate::source::Span;

define_ids! { ExprId, LocalId }

#[derive(Default)]
pub struct Body {
    pub locals: IdVec<LocalId, Ty>,
    pub names: IdVec<LocalId, Rc<str>>,
    /// Some may be unused, such as the side of a `? :` that a constant rules out.
    pub exprs: IdVec<ExprId, Expr>,
    pub statements: Vec<Statement>,
}

pub enum Statement {
    /// With no value, the local gets its type's starting value.
    Declare {
        local: LocalId,
        value: Option<ExprId>,
        span: Span,
    },
    Expr(ExprId),
    /// Its locals end with it, as those of any other list of statements do.
    Block(Vec<Statement>),
    /// No two labels are equal.
    Switch {
        value: ExprId,
        cases: Vec<(Vec<Constant>, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    },
    If {
        arms: Vec<(ExprId, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    },
    Loop {
        condition: Option<ExprId>,
        body: Vec<Statement>,
        step: Option<ExprId>,
        span: Span,
    },
    /// Each item converts to the variable's type.
    Foreach {
        /// Only for a map.
        key: Option<LocalId>,
        variable: LocalId,
        sequence: Sequence,
        body: Vec<Statement>,
        span: Span,
    },
    Return(Option<ExprId>, Span),
    Break,
    Continue,
}

/// What `foreach` goes through.
pub enum Sequence {
    /// The objects of a type and its descendants.
    Objects(TypeId),
    /// An array, a list, a string or a map.
    Items(ExprId),
    /// The sides of a `? :`, whose items may differ in type until each has been converted.
    Choice(ExprId, Box<[Sequence; 2]>),
}

pub struct Expr {
    pub kind: ExprKind,
    pub ty: Ty,
    /// Where a fault in it is reported.
    pub span: Span,
}

/// Operands are evaluated from left to right. A variable, a member, an element and an assignment are places, which are
/// read only when something needs their value.
pub enum ExprKind {
    /// Does nothing, and gives nothing.
    Nothing,
    Constant(Constant),
    This,
    Local(LocalId),
    Global(GlobalId),
    /// A new array or list.
    Elements(Vec<ExprId>),
    /// A new map: each key, and then its value.
    Entries(Vec<ExprId>),
    /// A struct, with its first fields.
    Construct(Vec<ExprId>),
    /// A function as a value, with what it holds.
    Closure(ClosureId, Vec<ExprId>),
    Wait(Wait, ExprId),
    /// The call is of a function or a method. A method's object owns the task, and otherwise `owner` does.
    Start {
        call: ExprId,
        owner: Option<ExprId>,
    },
    Call(Box<Call>),
    Create {
        ty: TypeId,
        event: Option<FunctionId>,
        arguments: Vec<ExprId>,
    },
    /// A run of `||`, which true decides, or of `&&`, which false does.
    Logic {
        decides: bool,
        first: ExprId,
        later: Vec<LaterOperand>,
    },
    Conditional {
        test: ExprId,
        sides: [ExprId; 2],
    },
    Apply(ExprId, Operation),
}

#[derive(Clone, Copy)]
pub enum Wait {
    Seconds,
    Frames,
    Until,
}

pub struct Call {
    pub callee: Callee,
    pub arguments: Vec<ExprId>,
}

pub struct LaterOperand {
    pub value: ExprId,
    pub span: Span,
    /// If so, it runs even once the answer is decided.
    pub has_effects: bool,
    /// It follows the word `and` or `or`, so its effects do not count.
    pub is_lazy: bool,
}

/// What to do with a first operand.
pub enum Operation {
    /// Gives a place's value as it is now.
    Read,
    /// To the expression's type.
    Convert,
    /// Drops the operand, and gives this.
    Then(Constant),
    Unary(Unary),
    Square,
    Binary(Operator, ExprId),
    /// Of a string, a list or a map.
    Length,
    Index(ExprId),
    /// A map's value, which is added if it is missing.
    Entry(ExprId),
    Field(usize),
    /// Of a struct, which it may change in place.
    StructMethod(Box<Call>),
    /// Calls a function that is a value.
    Invoke(Vec<ExprId>),
    /// An enum, a struct, an array, a list or a map as a string.
    Text,
    /// An int as the expression's enum.
    ToEnum,
    Map(MapMethod),
    /// `object` is where to report that there is no object.
    Member {
        member: MemberId,
        object: Span,
    },
    Method {
        call: Box<Call>,
        object: Span,
    },
    List(ListMethod),
    /// To a descendant of the operand's type, or else to `none`.
    Downcast(TypeId),
    /// `destroy`, or `delete`.
    Remove {
        runs_event: bool,
    },
    /// The operand is a member.
    Bind(Binding),
    Unbind(Binding),
    Assign(ExprId),
    /// `+=` and the like, and a `++` or `--` before its operand.
    Update(Operator, ExprId),
    /// The same, but it gives the value from before.
    UpdateAfter(Operator, ExprId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    /// Both operands have one type, or are both references.
    Plain(Binary),
    Power,
    /// On each field of a `vec2`, with another or with a float.
    Vector(Binary),
    /// At least one operand is a string.
    Join,
}

#[derive(Clone, Copy)]
pub enum ListMethod {
    Add(ExprId),
    Insert {
        index: ExprId,
        value: ExprId,
    },
    Remove(ExprId),
    Pop,
    Clear,
    /// The value may be a float where the items are ints.
    Contains(ExprId),
    Copy,
    Sort(SortKey),
    SortBy(ExprId),
    IndexOf(ExprId),
    Reverse,
    Shuffle,
    Resize(ExprId),
    RemoveIf(ExprId),
}

#[derive(Clone, Copy)]
pub enum MapMethod {
    Get { key: ExprId, fallback: ExprId },
    Has(ExprId),
    Remove(ExprId),
    Clear,
    Copy,
    Keys,
    Values,
}

#[derive(Clone, Copy)]
pub struct Binding {
    pub handler: HandlerId,
    /// For a method, its object.
    pub target: Option<(ExprId, Span)>,
}
