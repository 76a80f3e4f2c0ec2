//! The syntax tree. Runs of operators, suffixes and `else if` are flat lists, so that a tree's depth is bounded by the
//! nesting limit and later stages can recurse freely. Declarations are shared, since the checker visits them on demand.

use std::fmt;
use std::rc::Rc;

use crate::source::Span;

/// Its text is empty if it is missing.
#[derive(Clone)]
pub struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}

#[derive(Clone)]
pub struct Path {
    pub namespaces: Vec<Name>,
    pub name: Name,
}

impl Path {
    pub fn span(&self) -> Span {
        self.namespaces.first().unwrap_or(&self.name).span.to(self.name.span)
    }

    /// The name, if it has no `::`.
    pub fn bare(&self) -> Option<&str> {
        self.namespaces.is_empty().then_some(&self.name.text)
    }

    pub fn segments(&self) -> impl Iterator<Item = &Name> {
        self.namespaces.iter().chain([&self.name])
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.namespaces.iter().try_for_each(|namespace| write!(f, "{namespace}::"))?;
        self.name.fmt(f)
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[derive(Debug)]
pub enum Item {
    Variable(Rc<Variable>),
    Function(Rc<Function>),
    Object(Rc<Object>),
    Namespace(Rc<Namespace>),
    Using(Rc<Using>),
    Include(String, Span),
}

#[derive(Debug)]
pub struct Namespace {
    pub name: Name,
    pub private: bool,
    pub body: NamespaceBody,
}

#[derive(Debug)]
pub enum NamespaceBody {
    Items(Vec<Item>),
    Alias(Path),
    File(String, Span),
    Error,
}

#[derive(Debug)]
pub struct Using {
    pub path: Path,
    pub private: bool,
}

#[derive(Debug)]
pub struct Variable {
    pub constant: bool,
    pub ty: Type,
    pub name: Name,
    pub initialiser: Option<Expr>,
}

#[derive(Debug)]
pub struct Function {
    pub is_virtual: bool,
    pub result: Type,
    pub name: Name,
    pub parameters: Vec<Parameter>,
    /// Absent for `extern`.
    pub body: Option<Body>,
}

#[derive(Debug)]
pub struct Body {
    /// Absent if it has been left for `parse_body`.
    pub statements: Option<Vec<Statement>>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Parameter {
    pub ty: Type,
    pub name: Name,
    pub default: Option<Expr>,
}

#[derive(Debug)]
pub enum TypeKind {
    Object,
    Struct,
    Enum(Vec<Name>),
}

impl TypeKind {
    pub fn word(&self) -> &'static str {
        match self {
            TypeKind::Object => "object",
            TypeKind::Struct => "struct",
            TypeKind::Enum(_) => "enum",
        }
    }
}

/// An object type. A struct is written as one is, and an enum has only its name and kind.
#[derive(Debug)]
pub struct Object {
    pub kind: TypeKind,
    pub name: Name,
    pub parent: Option<Type>,
    pub members: Vec<Rc<Variable>>,
    pub methods: Vec<Rc<Function>>,
    pub events: Vec<Rc<Event>>,
    /// Something in it could not be read as any of those.
    pub has_lost_part: bool,
}

#[derive(Debug)]
pub struct Event {
    pub kind: EventKind,
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub body: Body,
}

#[derive(Debug)]
pub enum EventKind {
    Single(Moment),
    Every(Expr),
    Key(Expr),
    Error,
}

/// The events of which a type has at most one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Moment {
    Create,
    Step,
    Draw,
    Destroy,
    Reload,
}

#[derive(Debug)]
pub struct Type {
    pub base: BaseType,
    /// Outermost first.
    pub dimensions: Vec<Dimension>,
    pub span: Span,
}

#[derive(Debug)]
pub enum BaseType {
    Void,
    Bool,
    Int,
    Float,
    String,
    Sprite,
    Sound,
    Object,
    List(Box<Type>),
    Map(Box<[Type; 2]>),
    Function(Vec<Type>, Option<Box<Type>>),
    /// That of a lambda's parameter that has only a name.
    Unwritten,
    Named(Path),
    Error,
}

#[derive(Debug)]
pub struct Dimension {
    pub size: Option<Expr>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Statement {
    Variables(Vec<Variable>),
    Switch(Box<Switch>),
    Expr(Expr),
    Block(Vec<Statement>),
    If { arms: Vec<(Expr, Statement)>, otherwise: Option<Box<Statement>> },
    Loop(Box<Loop>),
    Foreach(Box<Foreach>),
    Return(Option<Expr>, Span),
    Break(Span),
}

/// A `for`, or a `while`, which has only a condition.
#[derive(Debug)]
pub struct Loop {
    pub start: Option<Statement>,
    pub condition: Option<Expr>,
    pub step: Option<Expr>,
    pub body: Statement,
    pub span: Span,
}

#[derive(Debug)]
pub struct Switch {
    pub value: Expr,
    pub cases: Vec<Case>,
    /// Of its head.
    pub span: Span,
}

#[derive(Debug, Default)]
pub struct Case {
    pub labels: Vec<Expr>,
    /// Each `default:` among them.
    pub defaults: Vec<Span>,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub struct Lambda {
    pub parameters: Vec<Parameter>,
    pub body: LambdaBody,
    pub span: Span,
}

#[derive(Debug)]
pub enum LambdaBody {
    Value(Expr),
    Block(Vec<Statement>),
}

#[derive(Debug)]
pub struct Foreach {
    /// The first of two variables.
    pub key: Option<Parameter>,
    pub variable: Parameter,
    pub source: Option<Expr>,
    pub body: Statement,
    pub span: Span,
}

pub struct Expr {
    pub kind: ExprKind,
    /// It includes any parentheses.
    pub span: Span,
    /// How many pairs are written around it.
    pub parentheses: u16,
}

impl Expr {
    pub fn new(span: Span, kind: ExprKind) -> Expr {
        Expr { kind, span, parentheses: 0 }
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&"(".repeat(self.parentheses.into()))?;
        self.kind.fmt(f)?;
        f.write_str(&")".repeat(self.parentheses.into()))
    }
}

#[derive(Debug)]
pub enum ExprKind {
    /// What could be read of something with a syntax error.
    Error(Vec<Expr>),
    Int(i32),
    Float(f64),
    Bool(bool),
    Char(char),
    String(String),
    None,
    Array(Vec<Expr>),
    /// Each key, and then its value.
    Map(Vec<Expr>),
    Lambda(Rc<Lambda>),
    Path(Path),
    Call(Path, Vec<Expr>),
    Create(Path, Vec<Expr>),
    Prefix(Prefix, Box<Expr>),
    /// Operators of one precedence, applied from left to right.
    Chain(Box<Expr>, Vec<(Infix, Expr)>),
    Suffixes(Box<Expr>, Vec<(Suffix, Span)>),
    Assign {
        target: Box<Expr>,
        operator: Option<Infix>,
        value: Box<Expr>,
    },
    Conditional {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
}

#[derive(Debug)]
pub enum Suffix {
    Member(Name),
    Method(Name, Vec<Expr>),
    Call(Vec<Expr>),
    Index(Expr),
    /// `++` or `--`, as `Add` or `Subtract`.
    Step(Infix),
    Cast(Type),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Prefix {
    Negate,
    Not,
    Complement,
    Step(Infix),
    Destroy,
    Delete,
    Start,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Infix {
    Or,
    And,
    /// The words `or` and `and`, whose right side never runs once the left decides.
    OrElse,
    AndThen,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

impl Infix {
    const SYMBOLS: [(Infix, &str); 21] = [
        (Infix::Add, "+"),
        (Infix::Subtract, "-"),
        (Infix::Multiply, "*"),
        (Infix::Divide, "/"),
        (Infix::Remainder, "%"),
        (Infix::Or, "||"),
        (Infix::And, "&&"),
        (Infix::OrElse, "or"),
        (Infix::AndThen, "and"),
        (Infix::Equal, "=="),
        (Infix::NotEqual, "!="),
        (Infix::Less, "<"),
        (Infix::LessEqual, "<="),
        (Infix::Greater, ">"),
        (Infix::GreaterEqual, ">="),
        (Infix::BitOr, "|"),
        (Infix::BitXor, "~"),
        (Infix::BitAnd, "&"),
        (Infix::ShiftLeft, "<<"),
        (Infix::ShiftRight, ">>"),
        (Infix::Power, "^"),
    ];

    pub fn from_symbol(symbol: &str) -> Option<Infix> {
        Infix::SYMBOLS.iter().find(|(_, each)| *each == symbol).map(|(operator, _)| *operator)
    }

    pub fn symbol(self) -> &'static str {
        Infix::SYMBOLS.iter().find(|(each, _)| *each == self).expect("every operator has a symbol").1
    }
}
