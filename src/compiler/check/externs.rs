//! Links each called `extern` to a host function or a native library.

use std::sync::Arc;

use super::Checker;
use super::routines::Signature;
use crate::abi::{Audience, HostFunction, Intrinsic, Ty};
use crate::compiler::load::RoutineId;
use crate::compiler::typed::Callee;
use crate::source::{Diagnostic, Span};

impl Signature {
    fn fits(&self, host: &HostFunction) -> bool {
        if self.takes_data() {
            return matches!(host.intrinsic, Some(Intrinsic::WriteData | Intrinsic::ReadData));
        }
        self.parameters.iter().cloned().eq(host.parameters.iter().map(|each| Some(each.ty())))
            && self.result == Some(host.result.ty())
    }
}

impl Checker<'_> {
    pub(super) fn check_plain_data(&self) {
        let (types, records) = (self.types(), &self.program.schema.records);
        for (ty, span) in &self.data_types {
            let is_other = |ty: &&Ty| {
                matches!(ty, Ty::Void | Ty::None | Ty::Sprite | Ty::Sound | Ty::Object(_) | Ty::Function(_))
            };
            let Some(other) = records.types_within(ty).find(is_other) else { continue };
            let message = match other == ty {
                true => format!("{} is not plain data", types.describe(ty)),
                false => format!(
                    "{} is not plain data, since it holds {}",
                    types.describe(ty),
                    types.describe(other)
                ),
            };
            let hint = match other {
                Ty::Sprite | Ty::Sound => "keep the name of its file, and load it from that",
                Ty::Object(_) => "copy the members that you want to keep into a struct",
                _ => {
                    "plain data is a number, bool, char, string or enum, or a struct, array, list or map of those"
                }
            };
            self.report.error_with_hint(*span, message, hint);
        }
    }

    /// `span` is the call that needs it.
    pub(super) fn link(&mut self, routine: RoutineId, span: Span) -> Option<Callee> {
        let (signature, name) = (self.signature(routine), self.routine(routine).name().clone());
        if signature.is_damaged {
            return None;
        }
        let (linker, in_library) = (self.options.linker, self.is_in_library(routine));
        // The library's own host functions go by their full names, so that it needs no wrappers around them.
        let mut candidates = linker.host_functions(&self.routine_identity(routine).name);
        candidates.extend(linker.host_functions(&name.text));
        candidates.retain(|each| in_library || each.function.audience == Audience::Anyone);
        if let Some(&found) = candidates.iter().find(|each| signature.fits(each.function)) {
            self.program.sets_pen |= found.function.sets_pen;
            self.program.pauses |= found.function.pauses;
            return Some(Callee::Host(found));
        }
        let types = self.types();
        let error = if let Some(known) = candidates.first() {
            let parameters: Vec<String> =
                known.function.parameters.iter().map(|ty| types.name(&ty.ty())).collect();
            let (result, parameters) = (types.name(&known.function.result.ty()), parameters.join(", "));
            Diagnostic::error(name.span, format!("the real `{name}` has other types than this `extern` says"))
                .hint(format!("it takes ({parameters}) and gives `{result}`"))
        } else if linker.native_function(&name.text).is_some() {
            let crosses =
                |ty: &Ty| matches!(ty, Ty::Void | Ty::Bool | Ty::Int | Ty::Float | Ty::Char | Ty::String);
            let mut used = signature.parameters.iter().chain([&signature.result]).flatten();
            let Some(ty) = used.find(|ty| !crosses(ty)) else {
                return Some(Callee::Native(Arc::from(&*name.text)));
            };
            Diagnostic::error(
                name.span,
                format!("a native function cannot take or give {}", types.describe(ty)),
            )
            .hint("only `int`, `float`, `bool`, `char` and `string` can cross")
        } else {
            Diagnostic::error(span, format!("mgjit has no function called `{name}`"))
                .related(name.span, "declared `extern` here")
                .hint("if it is in a native library that you trust, name that library with `--link`")
        };
        self.report.add(error);
        None
    }
}
