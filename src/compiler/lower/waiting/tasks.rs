//! Tasks: their hidden type, starting them, and running them in their owners' turns.

use crate::abi::{
    Closure, Global, Identity, Initial, Member, MemberKind, ObjectType, Repr, Role, Runtime, Schema, THIS,
    Tasks, Ty, TypeId,
};
use crate::compiler::ir::{Binary, Comparison, Operand, Root, Stmt};
use crate::compiler::lower::target::Target;
use crate::compiler::lower::unit::Unit;
use crate::compiler::lower::value::Value;
use crate::compiler::lower::{NOWHERE, Writer};
use crate::compiler::typed::{ExprId, ExprKind, Operation};
use crate::source::Span;

/// Adds what tasks need to the schema, and the code for those that a running game has.
pub(in crate::compiler::lower) fn keep_tasks_going(unit: &mut Unit) {
    let program = unit.program;
    let Some(owners) = &program.task_owners else { return };
    unit.schema.tasks = Some(declare_tasks(&mut unit.schema, owners));
    for &id in &program.kept_waiting {
        let function = &program.functions[id];
        let parameters = function
            .parameters
            .iter()
            .map(|&local| (&*function.body.names[local], function.body.locals[local].clone()));
        let fields = function.owner.map(|ty| (THIS, Ty::Object(ty))).into_iter().chain(parameters);
        let (identity, record) = (function.identity.clone(), unit.schema.records.add(fields).id);
        unit.frames.push((
            unit.schema.closures.push(Closure {
                identity,
                record,
                role: Role::Restart { result: function.result.clone() },
            }),
            id,
        ));
        unit.function(Target::Written(id));
    }
}

fn declare_tasks(schema: &mut Schema, owners: &[TypeId]) -> Tasks {
    let named = |name: &str| Identity { name: name.to_owned(), ..Default::default() };
    let ty = schema.types.push(ObjectType {
        identity: named("task"),
        parent: Some(TypeId::ROOT),
        ..Default::default()
    });
    let add_member = |schema: &mut Schema, owner: TypeId, name: &str, ty: Ty| {
        let (name, kind) = (name.to_owned(), MemberKind::Task);
        let member = schema.members.push(Member {
            name,
            owner,
            ty,
            initial: Initial::Zero,
            kind,
            handlers: Vec::new(),
        });
        *schema.types[owner].members.push_mut(member)
    };
    let owners = rustc_hash::FxHashSet::from_iter(owners);
    // A parent comes before its children.
    for id in schema.types.ids() {
        let inherited = schema.types[id].parent.and_then(|parent| schema.types[parent].tasks);
        schema.types[id].tasks = inherited.or_else(|| {
            owners
                .contains(&id)
                .then(|| ["#first", "#last"].map(|name| add_member(schema, id, name, Ty::Object(ty))))
        });
    }
    let link = || Ty::Object(ty);
    let [frame, owner, previous, next, wake] = [
        ("frame", Ty::Frame),
        ("owner", Ty::Object(TypeId::ROOT)),
        ("previous", link()),
        ("next", link()),
        ("wake", Ty::Float),
    ]
    .map(|(name, held)| add_member(schema, ty, name, held));
    let [first, last, now, suspended, delay] = [
        ("#first", link()),
        ("#last", link()),
        ("#now", Ty::Float),
        ("#suspended", Ty::Frame),
        ("#delay", Ty::Float),
    ]
    .map(|(name, ty)| {
        schema.globals.push(Global { identity: named(name), ty, initial: Initial::Zero, fingerprint: None })
    });
    Tasks { ty, frame, owner, previous, next, wake, loose: [first, last], now, suspended, delay }
}

impl Writer<'_, '_> {
    pub(in crate::compiler::lower) fn start_task(
        &mut self,
        call: ExprId,
        owner: Option<ExprId>,
        span: Span,
    ) -> Value {
        let expr = &self.body.exprs[call];
        let (call, node, values) = match &expr.kind {
            ExprKind::Apply(object, Operation::Method { call, object: at }) => {
                let object = self.expr(*object);
                let (node, values) = self.node_and_arguments(object, *at, call, expr.span);
                (call, Some(node), values)
            }
            ExprKind::Call(call) => (call, None, self.values(&call.arguments)),
            _ => unreachable!("the checker found a call here"),
        };
        let sets_target =
            self.program.targets(&call.callee).into_iter().any(|id| self.program.functions[id].sets_target);
        self.keeping_pen(sets_target, |this| {
            _ = this.call_plainly(&call.callee, node, values, &expr.ty, expr.span)
        });
        let task = match (node, owner) {
            _ if !self.program.may_wait(&call.callee) => Operand::NONE,
            (Some(node), _) => {
                let owner = self.operand(Value::Node(TypeId::ROOT, node), span);
                self.leave_as_task(owner, span)
            }
            (_, owner) => {
                let owner = owner.map_or(Operand::NONE, |this| self.scalar(this));
                self.leave_as_task(owner, span)
            }
        };
        Value::Scalar(Ty::Object(TypeId::ROOT), task)
    }

    /// Comes straight after a call. It gives the task, or `none` if the call has finished.
    pub(in crate::compiler::lower) fn leave_as_task(&mut self, owner: Operand, span: Span) -> Operand {
        let (tasks, site) = (self.tasks(), self.site(span));
        self.value_block(Ty::Object(TypeId::ROOT), |this, label| {
            let frame = this.code.load(Ty::Frame, Root::Global(tasks.suspended));
            this.code.break_if(
                Comparison::Equal,
                [frame, Operand::zero(Repr::Handle)],
                label,
                Some(Operand::NONE),
            );
            let task = this.code.runtime(Ty::Node(tasks.ty), Runtime::NewTask, &[owner], site);
            this.put_to_sleep(task, frame);
            this.operand(Value::Node(tasks.ty, task), span)
        })
    }

    fn put_to_sleep(&mut self, task: Operand, frame: Operand) {
        let tasks = self.tasks();
        let [now, delay] =
            [tasks.now, tasks.delay].map(|global| self.code.load(Ty::Float, Root::Global(global)));
        let wake = self.code.binary(Ty::Float, Binary::Add, now, delay);
        self.code.store(Root::Member(task, tasks.wake), wake);
        self.code.store(Root::Member(task, tasks.frame), frame);
        self.code.store(Root::Global(tasks.suspended), Operand::zero(Repr::Handle));
    }

    pub(in crate::compiler::lower) fn begin_frame_for_tasks(&mut self) {
        let Some(Tasks { now, loose: [first, _], .. }) = self.unit.schema.tasks else { return };
        let before = self.code.load(Ty::Float, Root::Global(now));
        let after = self.code.binary(Ty::Float, Binary::Add, before, Operand::float(1.0));
        self.code.store(Root::Global(now), after);
        self.run_tasks_from(Root::Global(first));
    }

    pub(in crate::compiler::lower) fn run_tasks_from(&mut self, first: Root) {
        let (first, site) = (self.code.load(Ty::Object(self.tasks().ty), first), self.site(None));
        let has_any = self.code.compare(Comparison::NotEqual, first, Operand::NONE);
        self.when(has_any, |this| this.invoke(Target::RunTasks, &[first], site));
    }

    pub(in crate::compiler::lower) fn run_tasks(&mut self) {
        let (tasks, site) = (self.tasks(), self.site(None));
        let first = self.code.parameter(Ty::Object(tasks.ty));
        let next = self.code.variable(Ty::Object(tasks.ty), first);
        self.repeat(Some(site), |this, done| {
            let link = this.code.load(Ty::Object(tasks.ty), next);
            this.code.break_if(Comparison::Equal, [link, Operand::NONE], done, None);
            let task = this.code.deref(tasks.ty, link, site);
            this.block(|this, skip| {
                this.when_held(task, |Writer { code, .. }| {
                    let wake = code.load(Ty::Float, Root::Member(task, tasks.wake));
                    let later = code.binary(Ty::Float, Binary::Add, wake, Operand::float(1.0));
                    code.store(Root::Member(task, tasks.wake), later);
                    code.emit(Stmt::Break(skip, None));
                });
                let times = [Root::Member(task, tasks.wake), Root::Global(tasks.now)]
                    .map(|it| this.code.load(Ty::Float, it));
                this.code.break_if(Comparison::Greater, times, skip, None);
                let is_present = this.code.is_present(task);
                this.code.break_unless(is_present, skip, None);
                let frame = this.code.load(Ty::Frame, Root::Member(task, tasks.frame));
                let may_set_target = this.program.functions.values().any(|it| it.waits && it.sets_target);
                this.keeping_pen(may_set_target, |this| this.invoke(Target::Resume(None), &[frame], site));
                let frame = this.code.load(Ty::Frame, Root::Global(tasks.suspended));
                this.put_to_sleep(task, frame);
                this.code.break_if(Comparison::NotEqual, [frame, Operand::zero(Repr::Handle)], skip, None);
                this.remove(Value::Node(tasks.ty, task), false, NOWHERE);
            });
            let link = this.code.load(Ty::Object(tasks.ty), Root::Member(task, tasks.next));
            this.code.store(next, link);
        });
    }
}
