//! The object called `main`, by creating which a game starts.

use super::Checker;
use super::body::BodyChecker;
use crate::abi::Identity;
use crate::compiler::load::NamespaceId;
use crate::compiler::resolve::Scope;
use crate::compiler::syntax::ast::{Moment, TypeKind};
use crate::compiler::typed::FunctionId;
use crate::source::{Diagnostic, Hint, Span, nearest};

impl Checker<'_> {
    pub(super) fn start_function(&mut self) -> Option<FunctionId> {
        let Some(&main) = self.names.declared.namespaces[NamespaceId::MAIN].types.get("main") else {
            if self.options.needs_main
                && !self.names.may_have_lost(NamespaceId::MAIN, "main")
                && !self.names.declared.has_syntax_errors
            {
                self.report_missing_main();
            }
            return None;
        };
        let ast = &self.names.declared.objects[main].ast;
        if !matches!(ast.kind, TypeKind::Object) {
            let hint = format!("replace `{}` with `object`", ast.kind.word());
            self.report.error_with_hint(
                ast.name.span,
                "a game starts by creating `main`, so that must be an object type",
                hint,
            );
            return None;
        }
        let (ty, span) = (self.object_type(main)?, self.names.declared.objects[main].ast.name.span);
        if let Some(event) = self.names.find_event(ty, Moment::Create)
            && let Some(first) =
                self.routine(event).source.parameters().first().filter(|first| first.default.is_none())
        {
            let hint = "the game starts by creating `main` with no arguments; give `main` a `create` event that takes none";
            self.report.error_with_hint(
                first.name.span,
                "the `create` event of `main` cannot have parameters",
                hint,
            );
            return None;
        }
        let function =
            self.new_function(Identity { name: "start-up".to_owned(), ..Default::default() }, None, None);
        let mut body = BodyChecker::new(self, Scope::new(NamespaceId::MAIN, None));
        body.create_main(ty, span);
        body.finish(function);
        Some(function)
    }

    fn report_missing_main(&self) {
        let declared = &self.names.declared;
        let root = &declared.namespaces[NamespaceId::MAIN];
        let start = "a game starts at `object main { event create { ... } }`";
        let (span, hint) = if let Some(near) = nearest("main", root.types.keys()) {
            (
                declared.objects[root.types[&*near]].ast.name.span,
                Hint::from(format!("rename `{near}` to `main`")).replacing("main"),
            )
        } else if let Some(overloads) = root.functions.get("main") {
            (
                self.routine(overloads[0]).name().span,
                format!("the `( )` make this a function; {start}").into(),
            )
        } else {
            (Span::new(root.file.expect("the main file has been read"), 0..0), start.into())
        };
        let part = "to check a file that is only part of a game, use `mgjit check --no-main`";
        self.report
            .add(Diagnostic::error(span, "this game has no object called `main`").hint(hint).note(part));
    }
}
