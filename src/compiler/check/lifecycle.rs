//! `create`, `destroy`, `delete` and `as`.

use super::dispatch::Choice;
use super::*;
use crate::compiler::ir::{Callee, Comparison, Operand, Root, Stmt};
use crate::compiler::syntax::ast::{self, Expr, Moment, Path, Prefix};
use crate::source::nearest;

impl Checker<'_> {
    /// The function that creates `main`.
    pub(super) fn start_function(&mut self, start_of_file: Span) -> Option<FuncId> {
        let root = &self.namespaces.all[NamespaceId::MAIN];
        let Some(&main) = root.types.get("main") else {
            if !root.broken && self.options.needs_main {
                self.report_missing_main(start_of_file);
            }
            return None;
        };
        let (ty, span) = (self.object_type(main)?, self.object_declarations[main].ast.name.span);
        if let Some(event) = self.find_event(ty, Moment::Create)
            && let Some(first) = self.routines[event].source.parameters().first()
        {
            let hint = "the game starts by creating `main` with no arguments; give `main` a `create` event that takes none";
            self.error_with_hint(
                first.name.span,
                "the `create` event of `main` cannot have parameters",
                hint,
            );
            return None;
        }
        let function = self.new_function("start".to_owned(), None);
        self.write_function(function, Frame::made_up(), |this| drop(this.create_object(ty, &[], span)));
        Some(function)
    }

    fn report_missing_main(&mut self, start_of_file: Span) {
        let root = &self.namespaces.all[NamespaceId::MAIN];
        let (span, hint) = if let Some(near) = nearest("main", root.types.keys()) {
            (self.object_declarations[root.types[&*near]].ast.name.span, format!("rename `{near}` to `main`"))
        } else {
            let start = "a game starts at `object main { event create { ... } }`";
            match root.functions.get("main") {
                Some(overloads) => (
                    self.routines[overloads[0]].name().span,
                    format!("the `( )` make this a function; {start}"),
                ),
                None => (start_of_file, start.to_owned()),
            }
        };
        let error = Diagnostic::error(span, "this game has no object called `main`").hint(hint);
        let part = "to check a file that is only part of a game, use `mgjit check --no-main`";
        self.report(error.note(part));
    }

    pub(super) fn create(&mut self, path: &Path, arguments: &[Expr], span: Span) -> Value {
        let Some(ty) = self.named_type(path) else {
            self.values(arguments);
            return Value::Error;
        };
        self.create_object(ty, arguments, span)
    }

    fn create_object(&mut self, ty: TypeId, arguments: &[Expr], span: Span) -> Value {
        let site = self.site(span);
        let node = self.code.runtime(Ty::Node(ty), Runtime::Create, &[Operand::Int(ty.0 as i32)], site);
        if let Some(initialise) = self.objects[ty].initialise {
            self.code.invoke(initialise, &[node], site);
        }
        let arguments = self.values(arguments);
        let callee = format!("create {}", self.schema.types[ty].name());
        match self.find_event(ty, Moment::Create) {
            Some(event) => {
                if let Some(values) = self.fit_arguments(event, &callee, arguments, span) {
                    let function = Callee::Function(self.own_function(event));
                    self.emit_call(function, Some(node), values, Some(Ty::Void), span);
                }
            }
            None if arguments.is_empty() || self.objects[ty].lost_parent => {}
            None => {
                let hint =
                    "to take arguments, give it an event such as `event create(int x) { ... }`".to_owned();
                self.wrong_count(&callee, 0, arguments.len(), span, hint);
            }
        }
        Value::Node(ty, node)
    }

    pub(super) fn remove(&mut self, prefix: Prefix, object: &Expr, span: Span) -> Value {
        let value = self.value(object);
        let ty = match value.ty() {
            Some(Ty::Object(ty)) => ty,
            Some(Ty::None) => return Value::Void,
            _ => {
                let role = if prefix == Prefix::Destroy { "`destroy` removes" } else { "`delete` removes" };
                return self.mismatch(&value, &Ty::Object(TypeId::ROOT), object.span, role);
            }
        };
        let (label, site) = (self.code.function.new_label(), self.site(span));
        let (body, ()) = self.nested(|this| {
            let node = match value {
                Value::Node(_, node) => node,
                value => {
                    let reference = this.operand(value, span);
                    this.node_or_break(ty, reference, label, None)
                }
            };
            let life = this.code.load(Ty::Bool, Root::Life(node));
            let alive = this.code.compare(Comparison::Equal, life, Operand::life(Life::Alive));
            this.code.break_unless(alive, label, None);
            if prefix == Prefix::Destroy {
                this.code.store(Root::Life(node), Operand::life(Life::Dying));
                let event = this.dispatcher(ty, Choice::Destroy);
                this.code.invoke(event, &[node], site);
            }
            this.code.runtime(Ty::Void, Runtime::Remove, &[node], site);
        });
        self.code.emit(Stmt::Block { label, result: None, body });
        Value::Void
    }

    pub(super) fn cast(&mut self, value: Value, span: Span, written: &ast::Type) -> Value {
        let (Some(from), Some(to)) = (value.ty(), self.written_object_type(written)) else {
            return Value::Error;
        };
        let wanted = Ty::Object(to);
        if !matches!(from, Ty::Object(_) | Ty::None) {
            return self.mismatch(&value, &Ty::Object(TypeId::ROOT), span, "`as` takes");
        }
        if !self.is_subtype(&from, &wanted) && !self.is_subtype(&wanted, &from) {
            let message = format!("{} can never be {}", self.describe(&from), self.describe(&wanted));
            return self.error_with_hint(
                span.to(written.span),
                message,
                "neither type descends from the other",
            );
        }
        let reference = self.operand(value, span);
        if self.is_subtype(&from, &wanted) {
            return Value::Scalar(wanted, reference);
        }
        let function = Callee::Function(self.dispatcher(to, Choice::Cast));
        self.emit_call(function, None, vec![Value::Scalar(from, reference)], Some(wanted), span)
    }
}
