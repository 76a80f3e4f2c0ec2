//! Calls of functions, methods and `super`.

use super::lookup::Kind;
use super::routines::Source;
use super::*;
use crate::compiler::ir::{Argument, Callee, Operand};
use crate::compiler::syntax::ast::{EventKind, Expr, Name, Path};

/// Values that have been read, each with its place in the source.
pub(super) type Arguments = Vec<(Value, Span)>;

impl Checker<'_> {
    pub(super) fn call(&mut self, path: &Path, arguments: &[Expr], span: Span) -> Value {
        if let Some(name) = path.bare() {
            if name == "super" {
                return self.call_super(arguments, span);
            }
            if let Some(owner) = self.frame.owner
                && let Some(method) = self.find_method(owner, name)
            {
                let arguments = self.values(arguments);
                let function = self.method_function(owner, method);
                if self.is_virtual(owner, name) {
                    self.frame.notes.uses_this = true;
                } else {
                    self.frame.notes.passes_this_to.push(function);
                }
                return self.call_method(method, function, self.frame.this, arguments, span);
            }
            if self.find_unqualified(Kind::Function, name).is_none() {
                match name {
                    "bind" => return self.bind(Runtime::Bind, arguments, span),
                    "unbind" => return self.bind(Runtime::Unbind, arguments, span),
                    _ if self.frame.owner.is_some_and(|owner| self.objects[owner].lost_parent) => {
                        return Value::Error;
                    }
                    _ => {}
                }
            }
        }
        let overloads =
            self.home_of(Kind::Function, path).map(|home| home.functions[&path.name.text].clone());
        let arguments = self.values(arguments);
        let Some(overloads) = overloads else { return Value::Error };
        let routine = self.choose_overload(&overloads, &arguments);
        let (reported, given) = (self.diagnostics.len(), arguments.len());
        match self.fit_arguments(routine, &path.to_string(), arguments, span) {
            Some(values) => self.call_function(routine, values, span),
            None => {
                if self.diagnostics.len() > reported {
                    self.explain_call(&overloads, path, given);
                }
                self.failed_call(routine)
            }
        }
    }

    /// The first that needs the least converting.
    fn choose_overload(&mut self, overloads: &[RoutineId], arguments: &Arguments) -> RoutineId {
        if let [only] = overloads {
            return *only;
        }
        let distance = |&routine: &RoutineId| {
            let signature = self.signature(routine);
            let costs = signature.parameters.iter().zip(arguments).map(|(wanted, (value, _))| {
                match (value.ty(), wanted) {
                    (Some(Ty::Float), Some(Ty::Int)) => 100,
                    (Some(found), Some(wanted)) if found == *wanted => 0,
                    (Some(found), Some(wanted)) if self.converts(&found, wanted) => 1,
                    (None, Some(Ty::List(_) | Ty::Array(..))) => 1,
                    _ => 10_000,
                }
            });
            (signature.parameters.len().abs_diff(arguments.len()), costs.sum::<u32>())
        };
        overloads.iter().copied().min_by_key(distance).expect("a name has a function")
    }

    /// A call with bad arguments still has its result's type, so what uses it can be checked.
    fn failed_call(&mut self, routine: RoutineId) -> Value {
        match self.signature(routine).result.clone() {
            Some(Ty::Void) => Value::Void,
            Some(ty) if !ty.is_array() => Value::Scalar(ty.clone(), Operand::Temp(self.code.temp(ty))),
            _ => Value::Error,
        }
    }

    pub(super) fn fit_arguments(
        &mut self,
        routine: RoutineId,
        callee: &str,
        arguments: Arguments,
        span: Span,
    ) -> Option<Vec<Value>> {
        let (signature, source) = (self.signature(routine), self.routines[routine].source.clone());
        if arguments.len() != signature.parameters.len() {
            let hint = format!("it is declared as `{}`", self.signature_text(routine));
            self.wrong_count(callee, signature.parameters.len(), arguments.len(), span, hint);
            return None;
        }
        let in_library = self.namespaces.all[self.routines[routine].namespace].in_library;
        for ((value, at), parameter) in arguments.iter().zip(source.parameters()) {
            self.advise_on_argument(&parameter.name, value, *at, in_library);
        }
        let wanted = signature.parameters.iter().zip(source.parameters());
        let values = arguments.into_iter().zip(wanted).map(|((value, at), (ty, parameter))| match ty {
            Some(ty) if value.ty().as_ref() == Some(ty) => value,
            Some(ty) => {
                let (found, role) =
                    (value.ty(), format!("the parameter `{}` of `{callee}` is", parameter.name));
                let reported = self.diagnostics.len();
                let value = self.convert(value, ty, at, &role);
                if let Some(found) = found.filter(|_| self.diagnostics.len() > reported) {
                    self.explain_argument(routine, &found);
                }
                value
            }
            None => Value::Error,
        });
        let values: Vec<Value> = values.collect();
        (!values.iter().any(Value::has_error)).then_some(values)
    }

    pub(super) fn wrong_count(
        &mut self,
        callee: &str,
        wanted: usize,
        given: usize,
        span: Span,
        hint: String,
    ) -> Value {
        let wanted = if wanted == 0 { "no arguments".to_owned() } else { plural(wanted, "argument") };
        let given = if given == 0 { "none".to_owned() } else { given.to_string() };
        self.error_with_hint(span, format!("`{callee}` takes {wanted}, but this gives it {given}"), hint)
    }

    /// The values already have the parameters' types.
    pub(super) fn call_function(&mut self, routine: RoutineId, values: Vec<Value>, span: Span) -> Value {
        let result = self.signature(routine).result.clone();
        match self.declare_routine(routine) {
            Some(function) => self.emit_call(Callee::Function(function), None, values, result, span),
            None => self.call_extern(routine, values, span),
        }
    }

    pub(super) fn emit_call(
        &mut self,
        callee: Callee,
        node: Option<Operand>,
        values: Vec<Value>,
        result: Typed,
        span: Span,
    ) -> Value {
        let Some(result) = result else { return Value::Error };
        let array_result = result.is_array().then(|| self.new_array(result.clone()));
        let mut arguments = Vec::from_iter(node.map(Argument::Value));
        for value in values.into_iter().chain(array_result.clone().map(Value::Place)) {
            arguments.push(if value.ty().is_some_and(|ty| ty.is_array()) {
                let array = self.owned_array(value, span);
                Argument::Array(self.place(&array))
            } else {
                Argument::Value(self.operand(value, span))
            });
        }
        let site = self.site(Some(span).filter(|_| !self.frame.is_made_up));
        let returned = if result.is_array() { Ty::Void } else { result };
        let operand = self.code.call(returned.clone(), callee, arguments, site);
        match array_result {
            Some(array) => Value::Place(array),
            None if returned == Ty::Void => Value::Void,
            None => Value::Scalar(returned, operand),
        }
    }

    /// What to call for a method of an object whose static type is `ty`.
    pub(super) fn method_function(&mut self, ty: TypeId, method: RoutineId) -> FuncId {
        if self.is_virtual(ty, &self.routines[method].name().text) {
            return self.dispatcher(ty, dispatch::Choice::Method(method));
        }
        self.own_function(method)
    }

    pub(super) fn own_function(&mut self, routine: RoutineId) -> FuncId {
        self.declare_routine(routine).expect("methods and events have bodies")
    }

    fn call_method(
        &mut self,
        method: RoutineId,
        function: FuncId,
        node: Operand,
        arguments: Arguments,
        span: Span,
    ) -> Value {
        let name = match &self.routines[method].source {
            Source::Function(ast) => ast.name.to_string(),
            Source::Event(_) => "super".to_owned(),
        };
        let Some(values) = self.fit_arguments(method, &name, arguments, span) else {
            return self.failed_call(method);
        };
        let result = self.signature(method).result.clone();
        self.emit_call(Callee::Function(function), Some(node), values, result, span)
    }

    pub(super) fn method(
        &mut self,
        left: Value,
        left_span: Span,
        name: &Name,
        arguments: &[Expr],
        span: Span,
    ) -> Value {
        let left = self.read(left, left_span);
        let arguments = self.values(arguments);
        let ty = match left.ty() {
            None => return Value::Error,
            Some(Ty::Object(ty)) => ty,
            Some(Ty::List(element)) => {
                let list = self.operand(left, left_span);
                return self.list_method(&element, list, name, arguments, span);
            }
            Some(other) => {
                let hint = match other {
                    Ty::String | Ty::Array(..) if matches!(&*name.text, "length" | "size" | "len") => {
                        "write `.length`, with no `( )`"
                    }
                    Ty::Array(..) => "an array has a fixed size; a `list<...>` can grow and has methods",
                    Ty::String => "`std::str` has functions for strings",
                    Ty::Sprite => "`std::spr` has functions for sprites, such as `std::spr::render(s, x, y)`",
                    Ty::Sound => "`std::snd` has functions for sounds, such as `std::snd::play(s)`",
                    _ => "only objects and lists have methods",
                };
                return self.error_with_hint(
                    name.span,
                    format!("{} has no method called `{name}`", self.describe(&other)),
                    hint,
                );
            }
        };
        let Some(method) = self.find_method(ty, &name.text) else {
            return self.report_missing_from_object(ty, Kind::Function, name);
        };
        let function = self.method_function(ty, method);
        let is_checked_here = !matches!(left, Value::Node(..));
        let node = self.node(ty, left, left_span);
        if is_checked_here && !self.is_virtual(ty, &name.text) {
            self.frame.notes.receivers.insert(node, function);
        }
        self.call_method(method, function, node, arguments, span)
    }

    fn call_super(&mut self, arguments: &[Expr], span: Span) -> Value {
        let arguments = self.values(arguments);
        let (Some(owner), Some(routine)) = (self.frame.owner, self.frame.routine) else {
            return self.error(span, "`super` only works in an object's events and virtual methods");
        };
        let (name, object) = (self.routines[routine].name().clone(), &self.objects[owner]);
        if object.lost_parent {
            return Value::Error;
        }
        let Some(parent) = self.schema.types[owner].parent.filter(|_| object.has_written_parent) else {
            let owner = self.schema.types[owner].name();
            let hint = format!("give it one, as in `object {owner} : Parent`, or remove this call");
            return self.error_with_hint(
                span,
                format!("`{owner}` has no parent, so there is no `super` to call"),
                hint,
            );
        };
        let inherited = match self.routines[routine].source.clone() {
            Source::Event(event) if let EventKind::Single(moment) = event.kind => {
                self.find_event(parent, moment)
            }
            Source::Event(_) => {
                let message = format!("`event {name}` has no `super`");
                return self.error_with_hint(
                    span,
                    message,
                    "the parent's timers and key events run by themselves",
                );
            }
            Source::Function(_) if let Some(method) = self.overridden(owner, &name.text) => Some(method),
            Source::Function(_) => {
                let message = format!("`{name}` overrides nothing, so there is no `super` to call");
                return self.error_with_hint(
                    span,
                    message,
                    format!("the parent needs a `virtual` method called `{name}`"),
                );
            }
        };
        match inherited {
            Some(inherited) => {
                let function = self.own_function(inherited);
                self.call_method(inherited, function, self.frame.this, arguments, span)
            }
            None if arguments.is_empty() => Value::Void,
            None => self.wrong_count(
                "super",
                0,
                arguments.len(),
                span,
                format!("no ancestor has a `{name}` event"),
            ),
        }
    }
}
