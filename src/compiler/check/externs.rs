//! Links each called `extern` to an instruction, a host function or a native library.

use super::routines::Signature;
use super::*;
use crate::compiler::ir::{Callee, LabelId, Operand, Stmt, Unary};

/// C's maths functions that are one instruction, with the same result on every machine.
const INSTRUCTIONS: [(&str, Unary); 4] =
    [("sqrt", Unary::Sqrt), ("floor", Unary::Floor), ("ceil", Unary::Ceil), ("fabs", Unary::FloatAbs)];

impl Signature {
    fn is(&self, parameters: impl Iterator<Item = Ty>, result: Ty) -> bool {
        self.parameters.iter().cloned().eq(parameters.map(Some)) && self.result == Some(result)
    }
}

impl Checker<'_> {
    pub(super) fn call_extern(&mut self, routine: RoutineId, mut values: Vec<Value>, span: Span) -> Value {
        let (signature, name) = (self.signature(routine), self.routines[routine].name().clone());
        let in_library = self.namespaces.all[self.routines[routine].namespace].in_library;
        if let Some(&(_, operation)) = INSTRUCTIONS.iter().find(|(each, _)| **each == *name.text)
            && signature.is([Ty::Float].into_iter(), Ty::Float)
        {
            let operand = self.operand(values.remove(0), span);
            return Value::Scalar(Ty::Float, self.code.unary(Ty::Float, operation, operand));
        }
        if in_library && &*name.text == "object_is_alive" {
            let reference = self.operand(values.remove(0), span);
            return Value::Scalar(Ty::Bool, self.is_alive(reference));
        }

        // The library's own host functions go by their full names, so that it needs no wrappers around them.
        let full_name = format!("{}{name}", self.namespaces.all[self.routines[routine].namespace].prefix);
        let mut candidates = self.options.linker.host_functions(&full_name);
        candidates.extend(self.options.linker.host_functions(&name.text));
        self.dispatchers.resets_pen |= in_library && name.text.starts_with("use_");
        candidates.retain(|each| in_library || each.audience == Audience::Anyone);
        let fits =
            |each: &&HostFunction| signature.is(each.parameters.iter().map(|ty| ty.ty()), each.result.ty());
        if let Some(found) = candidates.iter().copied().find(fits) {
            return self.emit_call(Callee::Host(found), None, values, signature.result.clone(), span);
        }
        let error = if let Some(known) = candidates.first() {
            let parameters: Vec<String> =
                known.parameters.iter().map(|ty| self.schema.type_name(&ty.ty())).collect();
            let (result, parameters) = (self.schema.type_name(&known.result.ty()), parameters.join(", "));
            Diagnostic::error(name.span, format!("the real `{name}` has other types than this `extern` says"))
                .hint(format!("it takes ({parameters}) and gives `{result}`"))
        } else if let Some(address) = self.options.linker.native_function(&name.text) {
            let crosses =
                |ty: &Ty| matches!(ty, Ty::Void | Ty::Bool | Ty::Int | Ty::Float | Ty::Char | Ty::String);
            let Some(ty) =
                signature.parameters.iter().chain([&signature.result]).flatten().find(|ty| !crosses(ty))
            else {
                let callee = Callee::Native { name: Arc::from(&*name.text), address };
                return self.call_native(callee, values, signature.result.clone(), span);
            };
            Diagnostic::error(
                name.span,
                format!("a native function cannot take or give {}", self.describe(ty)),
            )
            .hint("only `int`, `float`, `bool`, `char` and `string` can cross")
        } else {
            Diagnostic::error(span, format!("mgjit has no function called `{name}`"))
                .related(name.span, "declared `extern` here")
                .hint("if it is in a native library that you trust, name that library with `--link`")
        };
        self.report(error)
    }

    fn is_alive(&mut self, reference: Operand) -> Operand {
        let (label, result) = (self.code.function.new_label(), self.code.temp(Ty::Bool));
        let (body, ()) = self.nested(|this| {
            let node = this.node_or_break(TypeId::ROOT, reference, label, Some(Operand::FALSE));
            let present = this.code.is_present(node);
            this.code.emit(Stmt::Break(label, Some(present)));
        });
        self.code.emit(Stmt::Block { label, result: Some(result), body });
        Operand::Temp(result)
    }

    /// The node of a reference; where there is none, this leaves a block instead of faulting.
    pub(super) fn node_or_break(
        &mut self,
        ty: TypeId,
        reference: Operand,
        label: LabelId,
        value: Option<Operand>,
    ) -> Operand {
        let usable = self.code.unary(Ty::Bool, Unary::IsUsable, reference);
        self.code.break_unless(usable, label, value);
        let site = self.site(None);
        self.code.deref(ty, reference, site)
    }

    fn call_native(&mut self, callee: Callee, values: Vec<Value>, result: Typed, span: Span) -> Value {
        const C_STRING: Ty = Ty::Node(TypeId::ROOT);
        let site = self.site(span);
        let values = values.into_iter().map(|value| {
            if value.ty() != Some(Ty::String) {
                return value;
            }
            let text = self.operand(value, span);
            Value::Scalar(C_STRING, self.code.runtime(C_STRING, Runtime::ToCString, &[text], site))
        });
        let values = values.collect();
        if result != Some(Ty::String) {
            return self.emit_call(callee, None, values, result, span);
        }
        let address = self.emit_call(callee, None, values, Some(C_STRING), span);
        let address = self.operand(address, span);
        Value::Scalar(Ty::String, self.code.runtime(Ty::String, Runtime::FromCString, &[address], site))
    }
}
