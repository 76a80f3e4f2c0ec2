//! The typed IR: all that the optimiser and the back end see.
//!
//! Control flow is structured, as in WebAssembly. Each intermediate value has a temporary that is assigned once and is
//! visible to the rest of the body that defines it. Every check is a statement of its own, with a site, so an
//! operation never faults, and removing a check means deleting a line. Arrays and records are only places.

mod builder;
pub mod calls;
pub mod fold;
pub mod lifetimes;
mod print;
pub mod roots;
mod walk;

use std::mem::offset_of;
use std::sync::Arc;

pub use builder::Builder;
pub use walk::{any_statement, count, diverges, each_statement, each_statement_mut, has_loop};

use crate::abi::*;

define_ids! { TempId, LocalId, LabelId }

impl LabelId {
    /// Breaking to this label returns from the function.
    pub const RETURN: LabelId = LabelId(0);
}

#[derive(Clone, Debug)]
pub struct Program {
    pub schema: Schema,
    pub functions: IdVec<FuncId, Function>,
    pub sites: IdVec<SiteId, Site>,
    pub entries: Entries<FuncId>,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Arc<str>,
    /// Where its prologue's check is reported.
    pub site: SiteId,
    /// A method's node comes first, and the place for an aggregate result last.
    pub parameters: Vec<Parameter>,
    /// `Void` if the result is an aggregate.
    pub result: Ty,
    pub temps: IdVec<TempId, Ty>,
    pub locals: IdVec<LocalId, Ty>,
    pub label_count: u32,
    /// It is seldom called, so its callers should pay nothing for having the call. It has no result, and calls only the host.
    pub is_rare: bool,
    /// Never runs off its end.
    pub body: Body,
}

impl Function {
    /// Leaves a function of the same name with nothing in it.
    pub fn take(&mut self) -> Function {
        std::mem::replace(self, Builder::new(self.name.clone(), self.site).function)
    }

    /// Whether it is so long, at thousands of lines, that compiling it quickly matters more than running it quickly.
    pub fn is_giant(&self) -> bool {
        count(&self.body) > 20_000
    }

    /// The room that its aggregates take, apart from those that its caller lends.
    pub fn own_aggregate_bytes(&self) -> u32 {
        let bytes = |local: LocalId| {
            if self.locals[local].is_aggregate() { u64::from(self.locals[local].size()) } else { 0 }
        };
        let lent = self
            .parameters
            .iter()
            .map(|&each| if let Parameter::Aggregate(local) = each { bytes(local) } else { 0 });
        (self.locals.ids().map(bytes).sum::<u64>() - lent.sum::<u64>()).try_into().unwrap_or(u32::MAX)
    }

    pub fn new_label(&mut self) -> LabelId {
        self.label_count += 1;
        LabelId(self.label_count - 1)
    }

    pub fn repr(&self, operand: Operand) -> Repr {
        match operand {
            Operand::Temp(temp) => self.temps[temp].repr(),
            Operand::Bool(_) => Repr::Byte,
            Operand::Int(_) => Repr::Word,
            Operand::Float(_) => Repr::Float,
            Operand::String(_) | Operand::Order(_) => Repr::Handle,
            Operand::Zero(repr) => repr,
        }
    }

    pub fn place_ty<'a>(&'a self, place: &Place, schema: &'a Schema) -> &'a Ty {
        const LIFE_OR_FLAG: &Ty = &Ty::Bool;
        const LENGTH: &Ty = &Ty::Int;
        const ADDRESS: &Ty = &Ty::Node(TypeId::ROOT);
        let root = match place.root {
            Root::Local(local) => &self.locals[local],
            Root::Global(global) => &schema.globals[global].ty,
            Root::Table(table) => &schema.tables[table].0,
            Root::Member(_, member) => &schema.members[member].ty,
            Root::Item(Operand::Temp(items), _) => {
                self.temps[items].element().expect("items have an element type")
            }
            Root::Item(..) => unreachable!("an address of items is never a constant"),
            Root::Life(_) | Root::Watched(_) => LIFE_OR_FLAG,
            Root::Items(_) | Root::Map(_, MapField::Slots) => ADDRESS,
            Root::Length(_) | Root::Capacity(_) | Root::Map(..) | Root::Code(_) => LENGTH,
        };
        place.steps.iter().fold(root, |ty, step| step.ty(ty, schema))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Value(TempId),
    /// A local whose storage the caller lends.
    Aggregate(LocalId),
}

pub type Body = Vec<Stmt>;

#[derive(Clone, Debug)]
pub enum Stmt {
    Let(TempId, Op),
    /// Faults unless the reference's members are usable, and gives its node.
    Deref {
        node: TempId,
        reference: Operand,
        site: SiteId,
    },
    Check {
        check: Check,
        site: SiteId,
    },
    Store {
        place: Place,
        value: Operand,
    },
    Copy {
        to: Place,
        from: Place,
    },
    /// Zeroes an aggregate.
    Clear(Place),
    Call(Call),
    If {
        condition: Operand,
        then: Body,
        otherwise: Body,
    },
    /// Runs the case that lists the value, if any.
    Switch {
        value: Operand,
        cases: Vec<(Vec<u32>, Body)>,
    },
    /// With a result, it is only left by a `Break` that gives one.
    Block {
        label: LabelId,
        result: Option<TempId>,
        body: Body,
    },
    /// Repeats until a `Break`. With a site, it tests for an interruption on each turn.
    Loop {
        label: LabelId,
        body: Body,
        poll: Option<SiteId>,
    },
    /// Leaves the block or loop with this label.
    Break(LabelId, Option<Operand>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Check {
    /// `0 <= index < length`, where the length is not negative.
    Index { index: Operand, length: Operand, code: FaultCode },
    /// `divisor != 0`. The message may show the dividend.
    Divisor { dividend: Operand, divisor: Operand, code: FaultCode },
}

#[derive(Clone, Debug)]
pub struct Call {
    pub result: Option<TempId>,
    pub callee: Callee,
    pub arguments: Vec<Argument>,
    pub site: SiteId,
}

#[derive(Clone, Debug)]
pub enum Callee {
    Function(FuncId),
    Host(Host),
    Runtime(Runtime),
    /// A C function in a library that the user named.
    Native(Arc<str>),
}

impl Callee {
    /// Whether it is a function of numbers alone, such as `sin`.
    pub fn is_arithmetic(&self) -> bool {
        match self {
            Callee::Host(host) => host.function.plain.is_some(),
            Callee::Runtime(operation) => matches!(operation, Runtime::FloatRemainder | Runtime::FloatPower),
            Callee::Function(_) | Callee::Native(_) => false,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Argument {
    Value(Operand),
    Aggregate(Place),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Temp(TempId),
    /// A byte: a bool, or a [`Life`].
    Bool(u8),
    /// An int or a char.
    Int(i32),
    /// The bits of a float.
    Float(u64),
    String(StringId),
    /// An order, as a list of node offsets.
    Order(OrderId),
    /// `none`, a sound that was never loaded, or the node of a method that ignores it.
    Zero(Repr),
}

impl Operand {
    pub const TRUE: Operand = Operand::Bool(1);
    pub const FALSE: Operand = Operand::Bool(0);
    pub const NONE: Operand = Operand::Zero(Repr::Wide);

    pub fn float(value: f64) -> Operand {
        Operand::Float(value.to_bits())
    }

    pub fn bool(value: bool) -> Operand {
        Operand::Bool(value.into())
    }

    pub fn life(life: Life) -> Operand {
        Operand::Bool(life as u8)
    }

    pub fn zero(repr: Repr) -> Operand {
        match repr {
            Repr::Byte => Operand::FALSE,
            Repr::Word => Operand::Int(0),
            Repr::Handle => Operand::String(StringId::EMPTY),
            Repr::Float => Operand::Float(0),
            Repr::Wide | Repr::Address => Operand::Zero(repr),
        }
    }

    pub fn temp(self) -> Option<TempId> {
        if let Operand::Temp(temp) = self { Some(temp) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub root: Root,
    pub steps: Vec<Step>,
}

/// From an aggregate to one of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// The index is already checked.
    Element(Operand),
    Field(RecordId, usize),
}

impl Step {
    /// The type of the part.
    pub fn ty<'a>(self, whole: &'a Ty, schema: &'a Schema) -> &'a Ty {
        match self {
            Step::Element(_) => whole.element().expect("only arrays are indexed"),
            Step::Field(record, field) => &schema.records[record].fields[field].ty,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Root {
    Local(LocalId),
    Global(GlobalId),
    Table(TableId),
    /// A member of a node.
    Member(Operand, MemberId),
    /// An item at an address of items, by an index that is already checked.
    Item(Operand, Operand),
    /// Fields of a node's header.
    Life(Operand),
    Watched(Operand),
    /// Fields of a list. A map reads as a list of its entries, and a closure as a list of its one record.
    Length(Operand),
    Capacity(Operand),
    Items(Operand),
    Map(Operand, MapField),
    /// A closure's [`ClosureCode`].
    Code(Operand),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MapField {
    /// As an address of items.
    Slots,
    Mask,
    Count,
    Version,
}

impl MapField {
    pub fn offset(self) -> usize {
        match self {
            MapField::Slots => offset_of!(Map, slots),
            MapField::Mask => offset_of!(Map, mask),
            MapField::Count => offset_of!(Map, count),
            MapField::Version => offset_of!(Map, version),
        }
    }
}

impl Place {
    /// Whether no index leads to it, so that it is there whenever its root is.
    pub fn has_only_fields(&self) -> bool {
        self.steps.iter().all(|step| matches!(step, Step::Field(..)))
    }

    /// The local that this is, or is part of.
    pub fn local(&self) -> Option<LocalId> {
        if let Root::Local(local) = self.root { Some(local) } else { None }
    }
}

impl From<Root> for Place {
    fn from(root: Root) -> Place {
        Place { root, steps: Vec::new() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Use(Operand),
    Load(Place),
    Unary(Unary, Operand),
    Binary(Binary, Operand, Operand),
    /// The second operand if the first is true, else the third.
    Select(Operand, Operand, Operand),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Not,
    Negate,
    Complement,
    IntToFloat,
    /// Truncates and saturates; NaN gives 0.
    FloatToInt,
    Sqrt,
    Floor,
    Ceil,
    FloatAbs,
    /// The number of chars in a string.
    TextLength,
    /// A string's hash if that is known, in which case it is negative.
    KnownHash,
    /// A sprite's canvas, or else the record at offset 0, which reads as one with no size.
    CanvasOf,
    /// As [`Reference::hash`].
    ReferenceHash,
    /// The reference to a node.
    ReferenceTo,
    /// The node at an offset that an order holds.
    NodeAt,
    /// The type of a node, or of what a reference refers or once referred to.
    TypeOf,
    /// Whether a reference's members are usable, which cannot change during a frame.
    IsUsable,
}

/// Each works on whichever machine form its operands have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    /// For ints, the divisor is already checked, and the quotient wraps.
    Divide,
    /// Ints only.
    Remainder,
    /// The same two, where neither operand is negative.
    DivideNatural,
    RemainderNatural,
    And,
    Or,
    Xor,
    /// The count is taken modulo 32.
    ShiftLeft,
    ShiftRight,
    Compare(Comparison),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl Comparison {
    /// The opposite test, unless the operands are floats.
    pub fn negated(self) -> Comparison {
        use Comparison::*;
        match self {
            Equal => NotEqual,
            NotEqual => Equal,
            Less => GreaterEqual,
            LessEqual => Greater,
            Greater => LessEqual,
            GreaterEqual => Less,
        }
    }

    /// The same test with its operands exchanged.
    pub fn swapped(self) -> Comparison {
        use Comparison::*;
        match self {
            Equal | NotEqual => self,
            Less => Greater,
            LessEqual => GreaterEqual,
            Greater => Less,
            GreaterEqual => LessEqual,
        }
    }

    pub fn holds<T: PartialOrd>(self, a: T, b: T) -> bool {
        match self {
            Comparison::Equal => a == b,
            Comparison::NotEqual => a != b,
            Comparison::Less => a < b,
            Comparison::LessEqual => a <= b,
            Comparison::Greater => a > b,
            Comparison::GreaterEqual => a >= b,
        }
    }
}
