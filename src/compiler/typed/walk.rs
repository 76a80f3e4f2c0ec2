//! Ways to visit the parts of a body, and what each part may call.

use super::body::{Body, Expr, ExprId, ExprKind, ListMethod, MapMethod, Operation, Sequence, Statement};
use super::{Callee, Function, FunctionId, Moment, Program};
use crate::abi::{Intrinsic, Ty};

impl Function {
    /// Every expression that it uses.
    pub fn used(&self) -> impl Iterator<Item = ExprId> {
        self.body.used_after(Vec::from_iter(self.key), &self.body.statements)
    }
}

impl Body {
    /// Every expression that the statements use, after those of `roots`.
    fn used_after(&self, mut roots: Vec<ExprId>, statements: &[Statement]) -> impl Iterator<Item = ExprId> {
        add_roots(statements, &mut roots);
        roots.reverse();
        self.below(roots)
    }

    /// An expression and all that is inside it.
    pub fn within(&self, root: ExprId) -> impl Iterator<Item = ExprId> {
        self.below(vec![root])
    }

    /// The variable, member or list item that a place is, or is a part of.
    pub fn root_of(&self, mut place: ExprId) -> &ExprKind {
        loop {
            match self.exprs[place].kind {
                ExprKind::Apply(array, Operation::Index(_)) if self.exprs[array].ty.is_array() => {
                    place = array
                }
                ExprKind::Apply(
                    target,
                    Operation::Field(_) | Operation::Assign(_) | Operation::Update(..),
                ) => place = target,
                ref root => return root,
            }
        }
    }

    fn below(&self, mut waiting: Vec<ExprId>) -> impl Iterator<Item = ExprId> {
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            let first = waiting.len();
            self.exprs[next].kind.add_operands(&mut waiting);
            waiting[first..].reverse();
            Some(next)
        })
    }
}

fn add_roots(statements: &[Statement], roots: &mut Vec<ExprId>) {
    for statement in statements {
        match statement {
            Statement::Declare { value, .. } | Statement::Return(value, _) => roots.extend(value),
            Statement::Expr(expr) => roots.push(*expr),
            Statement::Block(statements) => add_roots(statements, roots),
            Statement::Switch { value, cases, otherwise } => {
                roots.push(*value);
                cases.iter().for_each(|(_, body)| add_roots(body, roots));
                add_roots(otherwise, roots);
            }
            Statement::If { arms, otherwise } => {
                for (condition, then) in arms {
                    roots.push(*condition);
                    add_roots(then, roots);
                }
                add_roots(otherwise, roots);
            }
            Statement::Loop { condition, body, step, .. } => {
                roots.extend(condition);
                add_roots(body, roots);
                roots.extend(step);
            }
            Statement::Foreach { sequence, body, .. } => {
                sequence.add_roots(roots);
                add_roots(body, roots);
            }
            Statement::Break | Statement::Continue => {}
        }
    }
}

impl Sequence {
    fn add_roots(&self, roots: &mut Vec<ExprId>) {
        match self {
            Sequence::Objects(_) => {}
            Sequence::Items(items) => roots.push(*items),
            Sequence::Choice(test, sides) => {
                roots.push(*test);
                for side in &**sides {
                    side.add_roots(roots);
                }
            }
        }
    }
}

impl ExprKind {
    fn add_operands(&self, operands: &mut Vec<ExprId>) {
        match self {
            ExprKind::Nothing
            | ExprKind::Constant(_)
            | ExprKind::This
            | ExprKind::Local(_)
            | ExprKind::Global(_) => {}
            ExprKind::Elements(each)
            | ExprKind::Entries(each)
            | ExprKind::Construct(each)
            | ExprKind::Closure(_, each)
            | ExprKind::Create { arguments: each, .. } => operands.extend(each),
            ExprKind::Wait(_, operand) => operands.push(*operand),
            ExprKind::Start { call, owner } => operands.extend(std::iter::once(call).chain(owner)),
            ExprKind::Call(call) => operands.extend(&call.arguments),
            ExprKind::Logic { first, later, .. } => {
                operands.push(*first);
                operands.extend(later.iter().map(|each| each.value));
            }
            ExprKind::Conditional { test, sides: [yes, no] } => operands.extend([test, yes, no]),
            ExprKind::Apply(first, operation) => {
                operands.push(*first);
                operation.add_operands(operands);
            }
        }
    }
}

impl Operation {
    fn add_operands(&self, operands: &mut Vec<ExprId>) {
        match self {
            Operation::Binary(_, other)
            | Operation::Index(other)
            | Operation::Entry(other)
            | Operation::Map(MapMethod::Has(other) | MapMethod::Remove(other))
            | Operation::Assign(other)
            | Operation::Update(_, other)
            | Operation::UpdateAfter(_, other)
            | Operation::List(
                ListMethod::Add(other)
                | ListMethod::Remove(other)
                | ListMethod::Contains(other)
                | ListMethod::IndexOf(other)
                | ListMethod::SortBy(other)
                | ListMethod::Resize(other)
                | ListMethod::RemoveIf(other),
            ) => operands.push(*other),
            Operation::List(ListMethod::Insert { index, value }) => operands.extend([index, value]),
            Operation::Map(MapMethod::Get { key, fallback }) => operands.extend([key, fallback]),
            Operation::Invoke(arguments) => operands.extend(arguments),
            Operation::Method { call, .. } | Operation::StructMethod(call) => {
                operands.extend(&call.arguments)
            }
            Operation::Bind(binding) | Operation::Unbind(binding) => {
                operands.extend(binding.target.map(|(target, _)| target))
            }
            Operation::Read
            | Operation::Convert
            | Operation::Then(_)
            | Operation::Unary(_)
            | Operation::Square
            | Operation::Length
            | Operation::Field(_)
            | Operation::Text
            | Operation::ToEnum
            | Operation::Map(MapMethod::Clear | MapMethod::Copy | MapMethod::Keys | MapMethod::Values)
            | Operation::Member { .. }
            | Operation::List(
                ListMethod::Pop
                | ListMethod::Clear
                | ListMethod::Copy
                | ListMethod::Sort(_)
                | ListMethod::Reverse
                | ListMethod::Shuffle,
            )
            | Operation::Downcast(_)
            | Operation::Remove { .. } => {}
        }
    }
}

impl Expr {
    pub fn callee(&self) -> Option<&Callee> {
        match &self.kind {
            ExprKind::Call(call)
            | ExprKind::Apply(_, Operation::Method { call, .. } | Operation::StructMethod(call)) => {
                Some(&call.callee)
            }
            _ => None,
        }
    }
}

impl Program {
    /// It may also say so of statements that only start what waits.
    pub fn may_wait_in(&self, body: &Body, statements: &[Statement]) -> bool {
        body.used_after(Vec::new(), statements).map(|id| &body.exprs[id]).any(|expr| {
            matches!(expr.kind, ExprKind::Wait(..))
                || expr.callee().is_some_and(|callee| self.may_wait(callee))
        })
    }

    /// Adds the functions that an expression itself may call, apart from bound handlers.
    pub fn add_callees(&self, body: &Body, id: ExprId, callees: &mut Vec<FunctionId>) {
        let expr = &body.exprs[id];
        match (&expr.kind, expr.callee()) {
            (_, Some(Callee::Host(host))) if host.function.intrinsic == Some(Intrinsic::ReadData) => {
                let records = &self.schema.records;
                let structs = records
                    .types_within(&expr.ty)
                    .filter_map(|ty| if let Ty::Record(it) = ty { Some(it.id) } else { None });
                let fields =
                    structs.flat_map(|id| (0..records[id].fields.len()).map(move |field| (id, field)));
                callees.extend(fields.filter_map(|field| self.field_initialisers.get(&field)));
            }
            (_, Some(callee)) => callees.extend(self.targets(callee)),
            (
                ExprKind::Apply(function, Operation::Invoke(_))
                | ExprKind::Apply(
                    _,
                    Operation::List(ListMethod::SortBy(function) | ListMethod::RemoveIf(function)),
                ),
                _,
            ) => {
                let Expr { kind, ty, .. } = &body.exprs[*function];
                let may_be = |(id, closure): &(_, &super::Closure)| match kind {
                    ExprKind::Closure(known, _) => id == known,
                    _ => closure.ty == *ty,
                };
                callees.extend(
                    self.closures
                        .iter()
                        .filter(may_be)
                        .flat_map(|(_, closure)| self.targets(&closure.callee)),
                );
            }
            (ExprKind::Construct(given), _) if let Ty::Record(record) = &expr.ty => {
                let rest = given.len()..self.schema.records[record.id].fields.len();
                callees.extend(rest.filter_map(|field| self.field_initialisers.get(&(record.id, field))));
            }
            (ExprKind::Create { ty, event, .. }, _) => {
                let initialisers = self.inherited(*ty).flat_map(|object| &object.initialisers);
                callees.extend(initialisers.map(|&(_, function)| function).chain(*event));
            }
            (ExprKind::Apply(object, Operation::Remove { runs_event: true }), _) => {
                if let Ty::Object(ty) = body.exprs[*object].ty {
                    callees.extend(
                        self.family(ty).into_iter().filter_map(|each| self.event(each, Moment::Destroy)),
                    );
                }
            }
            _ => {}
        }
    }
}
