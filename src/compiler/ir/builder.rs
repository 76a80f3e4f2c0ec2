//! Appends statements to a function.

use super::*;

pub struct Builder {
    pub function: Function,
    /// The bodies around the one being written, which is `function.body`.
    outer: Vec<Body>,
}

impl Builder {
    pub fn new(name: Arc<str>, site: SiteId) -> Builder {
        Builder::resume(Function {
            name,
            site,
            parameters: Vec::new(),
            result: Ty::Void,
            temps: IdVec::default(),
            locals: IdVec::default(),
            label_count: 1,
            is_rare: false,
            body: Vec::new(),
        })
    }

    pub fn resume(function: Function) -> Builder {
        Builder { function, outer: Vec::new() }
    }

    pub fn emit(&mut self, stmt: Stmt) {
        self.function.body.push(stmt);
    }

    pub fn extend(&mut self, body: Body) {
        self.function.body.extend(body);
    }

    /// Sends statements to a new body, until `close`.
    pub fn open(&mut self) {
        self.outer.push(std::mem::take(&mut self.function.body));
    }

    pub fn close(&mut self) -> Body {
        std::mem::replace(&mut self.function.body, self.outer.pop().expect("a body is open"))
    }

    pub fn temp(&mut self, ty: Ty) -> TempId {
        self.function.temps.push(ty)
    }

    pub fn local(&mut self, ty: Ty) -> Root {
        Root::Local(self.function.locals.push(ty))
    }

    pub fn parameter(&mut self, ty: Ty) -> Operand {
        let temp = self.temp(ty);
        self.function.parameters.push(Parameter::Value(temp));
        Operand::Temp(temp)
    }

    pub fn aggregate_parameter(&mut self, ty: Ty) -> Root {
        let local = self.function.locals.push(ty);
        self.function.parameters.push(Parameter::Aggregate(local));
        Root::Local(local)
    }

    pub fn value(&mut self, ty: Ty, op: Op) -> Operand {
        let temp = self.temp(ty);
        self.emit(Stmt::Let(temp, op));
        Operand::Temp(temp)
    }

    pub fn load(&mut self, ty: Ty, place: impl Into<Place>) -> Operand {
        self.value(ty, Op::Load(place.into()))
    }

    pub fn store(&mut self, place: impl Into<Place>, value: Operand) {
        self.emit(Stmt::Store { place: place.into(), value });
    }

    pub fn unary(&mut self, ty: Ty, op: Unary, a: Operand) -> Operand {
        fold::unary(op, a).unwrap_or_else(|| self.value(ty, Op::Unary(op, a)))
    }

    pub fn binary(&mut self, ty: Ty, op: Binary, a: Operand, b: Operand) -> Operand {
        fold::binary(op, a, b).unwrap_or_else(|| self.value(ty, Op::Binary(op, a, b)))
    }

    pub fn compare(&mut self, test: Comparison, a: Operand, b: Operand) -> Operand {
        self.binary(Ty::Bool, Binary::Compare(test), a, b)
    }

    pub fn int(&mut self, op: Binary, a: Operand, b: Operand) -> Operand {
        self.binary(Ty::Int, op, a, b)
    }

    pub fn select(&mut self, ty: Ty, condition: Operand, [yes, no]: [Operand; 2]) -> Operand {
        self.value(ty, Op::Select(condition, yes, no))
    }

    /// A new local that starts with this value.
    pub fn variable(&mut self, ty: Ty, value: Operand) -> Root {
        let local = self.local(ty);
        self.store(local, value);
        local
    }

    pub fn deref(&mut self, ty: TypeId, reference: Operand, site: SiteId) -> Operand {
        let node = self.temp(Ty::Node(ty));
        self.emit(Stmt::Deref { node, reference, site });
        Operand::Temp(node)
    }

    /// The result is meaningless if `result` is `Void`.
    pub fn call(&mut self, result: Ty, callee: Callee, arguments: Vec<Argument>, site: SiteId) -> Operand {
        let result = (result != Ty::Void).then(|| self.temp(result));
        self.emit(Stmt::Call(Call { result, callee, arguments, site }));
        result.map_or(Operand::FALSE, Operand::Temp)
    }

    pub fn runtime(&mut self, result: Ty, operation: Runtime, values: &[Operand], site: SiteId) -> Operand {
        self.call(
            result,
            Callee::Runtime(operation),
            values.iter().copied().map(Argument::Value).collect(),
            site,
        )
    }

    pub fn invoke(&mut self, function: FuncId, values: &[Operand], site: SiteId) {
        self.call(
            Ty::Void,
            Callee::Function(function),
            values.iter().copied().map(Argument::Value).collect(),
            site,
        );
    }

    pub fn break_unless(&mut self, condition: Operand, label: LabelId, value: Option<Operand>) {
        self.emit(Stmt::If { condition, then: Vec::new(), otherwise: vec![Stmt::Break(label, value)] });
    }

    /// Breaks if the test holds.
    pub fn break_if(
        &mut self,
        test: Comparison,
        [a, b]: [Operand; 2],
        label: LabelId,
        value: Option<Operand>,
    ) {
        let condition = self.compare(test, a, b);
        self.emit(Stmt::If { condition, then: vec![Stmt::Break(label, value)], otherwise: Vec::new() });
    }

    /// Opens a loop whose index counts up from zero while it is below `length`, which is computed on each turn.
    pub fn open_count(&mut self, length: impl FnOnce(&mut Builder) -> Operand) -> Count {
        let count = self.open_counter();
        let length = length(self);
        self.count_below(&count, length);
        count
    }

    /// Opens such a loop, for `count_below` to give it its test.
    pub fn open_counter(&mut self) -> Count {
        let counter = self.variable(Ty::Int, Operand::Int(0));
        let label = self.function.new_label();
        self.open();
        Count { label, index: self.load(Ty::Int, counter), counter }
    }

    pub fn count_below(&mut self, count: &Count, length: Operand) {
        let more = self.compare(Comparison::Less, count.index, length);
        self.break_unless(more, count.label, None);
    }

    pub fn close_count(&mut self, count: Count, site: SiteId) {
        let next = self.binary(Ty::Int, Binary::Add, count.index, Operand::Int(1));
        self.store(count.counter, next);
        let body = self.close();
        self.emit(Stmt::Loop { label: count.label, body, poll: Some(site) });
    }

    /// Opens a loop over an order, and gives its node for this turn and whether that is still in the game.
    pub fn open_order(&mut self, order: OrderId, ty: TypeId) -> (Count, Operand, Operand) {
        let count = self.open_count(|code| code.load(Ty::Int, Root::Length(Operand::Order(order))));
        let item = self.item(&Ty::Int, Operand::Order(order), count.index);
        let offset = self.load(Ty::Int, item);
        let node = self.unary(Ty::Node(ty), Unary::NodeAt, offset);
        let present = self.is_present(node);
        (count, node, present)
    }

    pub fn is_present(&mut self, node: Operand) -> Operand {
        let life = self.load(Ty::Bool, Root::Life(node));
        self.compare(Comparison::NotEqual, life, Operand::life(Life::Removed))
    }

    /// A list's item, at an index that is already checked.
    pub fn item(&mut self, element: &Ty, list: Operand, index: Operand) -> Root {
        Root::Item(self.load(Ty::Items(Arc::new(element.clone())), Root::Items(list)), index)
    }
}

pub struct Count {
    pub label: LabelId,
    pub index: Operand,
    pub counter: Root,
}
