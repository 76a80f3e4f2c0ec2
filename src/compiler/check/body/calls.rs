//! Calls of functions, methods and `super`.

use std::ops::RangeInclusive;

use super::BodyChecker;
use super::value::{Value, Written};
use crate::abi::Ty;
use crate::compiler::library::Mistake;
use crate::compiler::load::{Kind, RoutineId, Source};
use crate::compiler::reporter::{Mark, plural};
use crate::compiler::resolve::Symbol;
use crate::compiler::syntax::ast::{BaseType, EventKind, Expr, Name, Path};
use crate::compiler::typed::{Call, Callee, ExprId, ExprKind, Operation};
use crate::source::{Hint, Span};

impl BodyChecker<'_, '_> {
    pub(super) fn call(&mut self, path: &Path, arguments: &[Expr], span: Span) -> Value {
        let name = &path.name;
        if self.names_function_variable(path) {
            let (function, arguments) = (self.path_value(path, path.span()), self.values(arguments));
            return self.invoke((function, path.span()), arguments, span);
        }
        match (path.bare(), self.scope.owner) {
            (Some("super"), _) => return self.call_super(name, arguments, span),
            (Some(bare), Some(owner))
                if let Some(method) = self.checker.names.own_method(&self.scope, bare) =>
            {
                let (arguments, this) = (self.values(arguments), self.this(span));
                if !self.may_call(method, name) {
                    return Value::Error;
                }
                let callee = self.checker.method_callee(owner, method);
                match callee {
                    Callee::Function(function) => self.function.usage.passes_this_to.push(function),
                    _ => self.function.usage.uses_this = true,
                }
                return self.call_method((this, span), (method, callee), arguments, span);
            }
            (Some(bare @ ("bind" | "unbind")), _) if !self.finds(Kind::Function, bare) => {
                return self.bind(name, arguments, span);
            }
            (Some(bare), None) if let Some(method) = self.checker.names.own_method(&self.scope, bare) => {
                let (arguments, this) = (self.values(arguments), self.this(span));
                return self.call_struct_method((this, name.span), method, name, arguments, span);
            }
            (Some(bare @ ("wait" | "wait_frames" | "wait_until")), _)
                if !self.finds(Kind::Function, bare) =>
            {
                return self.wait(name, arguments, span);
            }
            _ => {}
        }
        let overloads = self.checker.names.overloads(path, &mut self.scope);
        let arguments = self.values(arguments);
        let Some(mut overloads) = overloads else { return Value::Error };
        self.drop_vector_forms(&mut overloads, &arguments);
        let routine = self.choose_overload(&overloads, &arguments);
        if !self.may_call(routine, name) {
            return Value::Error;
        }
        let (before, given) = (self.checker.report.mark(), arguments.len());
        let Some(arguments) = self.fit_arguments(routine, &path.to_string(), arguments, span) else {
            if let Some(error) = self.checker.report.last_since(before) {
                self.explain_call(error, &overloads, path, given);
            }
            return self.failed_call(routine, span);
        };
        match self.checker.function_callee(routine, span).zip(self.result_of(routine, &arguments)) {
            Some((callee, result)) => {
                self.temporary(result, ExprKind::Call(Box::new(Call { callee, arguments })), span)
            }
            None => Value::Error,
        }
    }

    /// Notes what a call names. In a constant the call has been refused, and to look further could lead back to the
    /// declaration that is being resolved.
    pub(super) fn may_call(&mut self, routine: RoutineId, name: &Name) -> bool {
        self.note(name.span, Symbol::Routine(routine));
        self.needs_constant.is_none()
    }

    fn result_of(&mut self, routine: RoutineId, arguments: &[ExprId]) -> Option<Ty> {
        match self.checker.signature(routine).result.clone()? {
            Ty::Data => Some(self.function.body.exprs[*arguments.last()?].ty.clone()),
            ty => Some(ty),
        }
    }

    /// A call with no `vec2` in it means another form if there is one, which makes errors plainer and spares reading that type.
    fn drop_vector_forms(&mut self, overloads: &mut Vec<RoutineId>, arguments: &[Written]) {
        let is_plain = |&routine: &RoutineId| {
            let mut types = self.checker.routine(routine).source.parameters().iter().map(|it| &it.ty.base);
            !types.any(|ty| matches!(ty, BaseType::Named(path) if path.bare() == Some("vec2")))
        };
        let is_vector = |(value, _): &Written| value.ty().is_some_and(|ty| self.is_vector(&ty));
        if overloads.len() > 1 && overloads.iter().any(is_plain) && !arguments.iter().any(is_vector) {
            overloads.retain(is_plain);
        }
    }

    /// The first that needs the least converting.
    fn choose_overload(&mut self, overloads: &[RoutineId], arguments: &[Written]) -> RoutineId {
        if let [only] = overloads {
            return *only;
        }
        let distance = |&routine: &RoutineId| {
            let signature = self.checker.signature(routine);
            let costs = signature.parameters.iter().zip(arguments).map(|(wanted, (value, _))| {
                match (value.ty(), wanted) {
                    (Some(Ty::Float), Some(Ty::Int)) => 100,
                    (_, Some(Ty::Data)) => 200,
                    (Some(found), Some(wanted)) if found == *wanted => 0,
                    (Some(found), Some(wanted)) if self.types().converts(&found, wanted) => 1,
                    (None, Some(Ty::List(_) | Ty::Array(..) | Ty::Map(_) | Ty::Function(_))) => 1,
                    _ => 10_000,
                }
            });
            (
                arguments
                    .len()
                    .clamp(signature.least_arguments(), signature.parameters.len())
                    .abs_diff(arguments.len()),
                costs.sum::<u32>(),
            )
        };
        overloads.iter().copied().min_by_key(distance).expect("a name has a function")
    }

    /// A call with bad arguments still has its result's type, so what uses it can be checked.
    pub(super) fn failed_call(&mut self, routine: RoutineId, span: Span) -> Value {
        let signature = self.checker.signature(routine);
        match signature.result.clone() {
            Some(ty) if !signature.is_damaged && ty != Ty::Data => self.placeholder(ty, span),
            _ => Value::Error,
        }
    }

    pub(super) fn fit_arguments(
        &mut self,
        routine: RoutineId,
        callee: &str,
        arguments: Vec<Written>,
        span: Span,
    ) -> Option<Vec<ExprId>> {
        let (signature, source) =
            (self.checker.signature(routine), self.checker.routine(routine).source.clone());
        if signature.is_damaged {
            return None;
        }
        let counts = signature.least_arguments()..=signature.parameters.len();
        if !counts.contains(&arguments.len()) {
            let mut hint = format!("it is declared as `{}`", self.checker.signature_text(routine));
            let is_vector = |(value, _): &&Written| value.ty().is_some_and(|ty| self.is_vector(&ty));
            if let Some((_, at)) =
                arguments.iter().find(is_vector).filter(|_| arguments.len() < *counts.start())
            {
                hint += &format!("; for x and y, give `{0}.x, {0}.y`", self.bracketed(*at));
            }
            self.wrong_count(callee, counts, arguments.len(), span, hint);
            return None;
        }
        for ((value, at), parameter) in arguments.iter().zip(source.parameters()) {
            self.advise_on_argument(&parameter.name, value, *at, self.checker.is_in_library(routine));
        }
        let wanted = signature.parameters.iter().zip(source.parameters());
        let values = arguments.into_iter().zip(wanted).map(|((value, at), (ty, parameter))| match ty {
            Some(ty) if value.is(ty) => value,
            Some(Ty::Data) => {
                let value = self.with_natural_type(value, at);
                self.checker.data_types.extend(value.ty().map(|ty| (ty, at)));
                value
            }
            Some(ty) => {
                let (found, role) =
                    (value.ty(), format!("the parameter `{}` of `{callee}` is", parameter.name));
                let before = self.checker.report.mark();
                let value = self.convert(value, ty, at, &role);
                if let Some((found, message)) = found.zip(self.checker.report.last_since(before)) {
                    let (function, ty) =
                        (self.checker.routine(routine).name().text.clone(), self.types().name(&found));
                    self.use_librarys_hint(
                        message,
                        routine,
                        Mistake::Argument { function: &function, ty: &ty },
                    );
                }
                value
            }
            None => Value::Error,
        });
        let mut values: Vec<Value> = values.collect();
        let left_out = signature.parameters[values.len()..]
            .iter()
            .zip(&signature.defaults[values.len() - counts.start()..]);
        values.extend(left_out.map(|(ty, value)| {
            ty.clone().zip(value.clone()).map_or(Value::Error, |(ty, it)| Value::Constant(ty, it))
        }));
        self.nodes(values, span)
    }

    fn use_librarys_hint(&mut self, message: Mark, routine: RoutineId, mistake: Mistake) {
        let module = self.checker.routine(routine).namespace;
        if let Some(hint) = self.checker.names.declared.hint(module, mistake) {
            self.checker.report.amend(message, |message| message.set_hint(hint));
        }
    }

    /// Improves an error about a call, with the library's other forms of the function.
    fn explain_call(&mut self, error: Mark, overloads: &[RoutineId], path: &Path, given: usize) {
        self.use_librarys_hint(error, overloads[0], Mistake::Count { function: &path.name.text, given });
        if overloads.len() == 1 {
            return;
        }
        let forms: Vec<String> = overloads.iter().map(|&each| self.checker.signature_text(each)).collect();
        let has_form = overloads.iter().any(|&each| self.checker.signature(each).parameters.len() == given);
        self.checker.report.amend(error, |error| {
            error.notes.push(format!("`{path}` has these forms:\n  {}", forms.join("\n  ")));
            if !has_form {
                error.message = format!("no form of `{path}` takes {}", plural(given, "argument"));
                error.clear_hint();
            }
        });
    }

    pub(super) fn wrong_count(
        &self,
        callee: &str,
        wanted: RangeInclusive<usize>,
        given: usize,
        span: Span,
        hint: String,
    ) -> Value {
        let wanted = match wanted.into_inner() {
            (_, 0) => "no arguments".to_owned(),
            (least, most) if least == most => plural(most, "argument"),
            (least, _) if given < least => format!("at least {}", plural(least, "argument")),
            (_, most) => format!("at most {}", plural(most, "argument")),
        };
        let given = if given == 0 { "none".to_owned() } else { given.to_string() };
        self.error_with_hint(span, format!("`{callee}` takes {wanted}, but this gives it {given}"), hint)
    }

    fn call_method(
        &mut self,
        (object, at): Written,
        (method, callee): (RoutineId, Callee),
        arguments: Vec<Written>,
        span: Span,
    ) -> Value {
        let written = match &self.checker.routine(method).source {
            Source::Function(ast) => ast.name.to_string(),
            Source::Event(_) => "super".to_owned(),
        };
        let Some(arguments) = self.fit_arguments(method, &written, arguments, span) else {
            return self.failed_call(method, span);
        };
        let Some(result) = self.checker.signature(method).result.clone() else { return Value::Error };
        self.apply(
            object,
            Operation::Method { call: Box::new(Call { callee, arguments }), object: at },
            result,
            span,
        )
    }

    pub(super) fn method(&mut self, left: Written, name: &Name, arguments: &[Expr], span: Span) -> Value {
        let arguments = self.values(arguments);
        let ty = match left.0.ty() {
            None => return Value::Error,
            Some(Ty::Object(ty)) => ty,
            Some(Ty::String | Ty::Array(..) | Ty::List(_) | Ty::Map(_))
                if let Some(error) = self.refuse_called_length(&left.0, name, span) =>
            {
                return error;
            }
            Some(Ty::List(element)) => return self.list_method(left.0, &element, name, arguments, span),
            Some(Ty::Map(map)) => return self.map_method(left.0, &map, name, arguments, span),
            Some(Ty::Record(record)) => return self.struct_method(left, record.id, name, arguments, span),
            Some(other) => {
                let hint = match other {
                    Ty::Array(..) => {
                        "an array has a fixed size; declare it as a `list<...>`, which can grow and has methods"
                    }
                    Ty::String => "`std::str` has functions for strings",
                    Ty::Sprite => "`std::spr` has functions for sprites, such as `std::spr::render(s, x, y)`",
                    Ty::Sound => "`std::snd` has functions for sounds, such as `std::snd::play(s)`",
                    Ty::Function(_) => "to call it, put the `( )` straight after it",
                    _ => "only objects, structs, lists and maps have methods",
                };
                return self.error_with_hint(
                    name.span,
                    format!("{} has no method called `{name}`", self.types().describe(&other)),
                    hint,
                );
            }
        };
        let Some(method) = self.checker.names.find_method(ty, &name.text) else {
            if self
                .checker
                .names
                .find_member(ty, &name.text)
                .is_some_and(|member| self.holds_function(member))
            {
                let at = left.1.to(name.span);
                let function = self.member(left, name, at);
                return self.invoke((function, at), arguments, span);
            }
            self.checker.names.report_missing_from_object(ty, Kind::Function, name);
            return Value::Error;
        };
        if !self.may_call(method, name) {
            return Value::Error;
        }
        let callee = self.checker.method_callee(ty, method);
        self.call_method(left, (method, callee), arguments, span)
    }

    fn refuse_called_length(&self, left: &Value, name: &Name, call: Span) -> Option<Value> {
        let noun = match (left.ty()?, &*name.text) {
            (Ty::List(_), "length" | "size" | "len" | "count") => "a list".to_owned(),
            (Ty::Map(_), "length" | "size" | "len" | "count") => "a map".to_owned(),
            (other, "length" | "size" | "len") => self.types().describe(&other),
            _ => return None,
        };
        let hint = Hint::from("write `.length`, with no `( )`").editing(name.span.to(call), "length");
        Some(self.error_with_hint(name.span, format!("{noun} has no method called `{name}`"), hint))
    }

    /// Notes a method of a list or a map, and says whether it has the right number of arguments.
    pub(super) fn fits_built_in(
        &mut self,
        name: &Name,
        symbol: Symbol,
        parameters: &[&str],
        given: usize,
        span: Span,
    ) -> bool {
        self.note(name.span, symbol);
        if given != parameters.len() {
            let hint = format!("write `.{name}({})`", parameters.join(", "));
            self.wrong_count(&name.text, parameters.len()..=parameters.len(), given, span, hint);
        }
        given == parameters.len()
    }

    fn call_super(&mut self, word: &Name, arguments: &[Expr], span: Span) -> Value {
        let arguments = self.values(arguments);
        if self.function.lambda.is_some() {
            return self.error_with_hint(
                span,
                "a lambda cannot call `super`",
                "call it before the lambda, and keep its result in a local",
            );
        }
        let (Some(owner), Some(routine)) = (self.scope.owner, self.function.routine) else {
            return self.error(span, "`super` only works in an object's events and virtual methods");
        };
        let (names, routine) = (&self.checker.names, self.checker.routine(routine));
        let name = routine.name();
        if names.types[owner].lost_parent || self.checker.report.is_silenced(name.span) {
            return Value::Error;
        }
        let has_written_parent = names.declaration(owner).is_some_and(|object| object.ast.parent.is_some());
        let Some(parent) = names.types[owner].parent.filter(|_| has_written_parent) else {
            let owner = names.type_name(owner);
            let hint = format!("give it one, as in `object {owner} : Parent`, or remove this call");
            return self.error_with_hint(
                span,
                format!("`{owner}` has no parent, so there is no `super` to call"),
                hint,
            );
        };
        let inherited = match &routine.source {
            Source::Event(event) if let EventKind::Single(moment) = event.kind => {
                names.find_event(parent, moment)
            }
            Source::Event(_) => {
                let hint = "the parent's timers and key events run by themselves";
                return self.error_with_hint(span, format!("`event {name}` has no `super`"), hint);
            }
            Source::Function(_) if let Some(method) = names.overridden(owner, &name.text) => Some(method),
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
                self.note(word.span, Symbol::Routine(inherited));
                let (this, callee) = (self.this(span), Callee::Function(self.checker.function_of(inherited)));
                self.call_method((this, span), (inherited, callee), arguments, span)
            }
            None if arguments.is_empty() => {
                self.note(word.span, Symbol::built_in(Ty::Void));
                self.placeholder(Ty::Void, span)
            }
            None => self.wrong_count(
                "super",
                0..=0,
                arguments.len(),
                span,
                format!("no ancestor has a `{name}` event"),
            ),
        }
    }
}
