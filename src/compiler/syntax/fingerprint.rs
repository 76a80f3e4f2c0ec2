//! A hash of what some statements say. Layout, comments, parentheses and the namespaces before names do not change it.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use rustc_hash::FxHasher;

use super::ast::{BaseType, Expr, ExprKind, LambdaBody, Parameter, Statement, Suffix, Type};

pub fn fingerprint(statements: &[Statement]) -> u64 {
    let mut fingerprint = Fingerprint(FxHasher::default());
    fingerprint.each(statements, Fingerprint::statement);
    fingerprint.0.finish()
}

pub fn fingerprint_of(expr: &Expr) -> u64 {
    let mut fingerprint = Fingerprint(FxHasher::default());
    fingerprint.expr(expr);
    fingerprint.0.finish()
}

struct Fingerprint(FxHasher);

impl Fingerprint {
    fn add(&mut self, value: impl Hash) {
        value.hash(&mut self.0);
    }

    /// Counting them keeps one run apart from the next.
    fn each<'a, T: 'a>(&mut self, parts: impl IntoIterator<Item = &'a T>, add: fn(&mut Self, &T)) {
        let mut count = 0;
        for part in parts {
            add(self, part);
            count += 1;
        }
        self.add(count);
    }

    fn statement(&mut self, statement: &Statement) {
        self.add(discriminant(statement));
        match statement {
            Statement::Variables(variables) => self.each(variables, |this, variable| {
                this.add((variable.constant, &variable.name.text));
                this.ty(&variable.ty);
                this.each(&variable.initialiser, Self::expr);
            }),
            Statement::Switch(ast) => {
                self.expr(&ast.value);
                self.each(&ast.cases, |this, case| {
                    this.add(case.defaults.len());
                    this.each(&case.labels, Self::expr);
                    this.each(&case.body, Self::statement);
                });
            }
            Statement::Expr(expr) => self.expr(expr),
            Statement::Block(statements) => self.each(statements, Self::statement),
            Statement::If { arms, otherwise } => {
                self.each(arms.iter().map(|(condition, _)| condition), Self::expr);
                self.each(arms.iter().map(|(_, then)| then).chain(otherwise.as_deref()), Self::statement);
            }
            Statement::Loop(ast) => {
                self.each(&ast.start, Self::statement);
                self.each(&ast.condition, Self::expr);
                self.each(&ast.step, Self::expr);
                self.statement(&ast.body);
            }
            Statement::Foreach(ast) => {
                self.each(ast.key.iter().chain([&ast.variable]), Self::parameter);
                self.each(&ast.source, Self::expr);
                self.statement(&ast.body);
            }
            Statement::Return(value, _) => self.each(value, Self::expr),
            Statement::Break(_) => {}
        }
    }

    fn parameter(&mut self, parameter: &Parameter) {
        self.add(&parameter.name.text);
        self.ty(&parameter.ty);
    }

    fn ty(&mut self, ty: &Type) {
        self.add(discriminant(&ty.base));
        match &ty.base {
            BaseType::List(element) => self.ty(element),
            BaseType::Map(both) => self.each(&**both, Self::ty),
            BaseType::Function(parameters, result) => {
                self.each(parameters, Self::ty);
                self.each(result.as_deref(), Self::ty);
            }
            BaseType::Named(path) => self.add(&path.name.text),
            _ => {}
        }
        self.each(&ty.dimensions, |this, dimension| this.each(&dimension.size, Self::expr));
    }

    fn expr(&mut self, expr: &Expr) {
        self.add(discriminant(&expr.kind));
        match &expr.kind {
            ExprKind::None => {}
            ExprKind::Int(value) => self.add(value),
            ExprKind::Float(value) => self.add(value.to_bits()),
            ExprKind::Bool(value) => self.add(value),
            ExprKind::Char(value) => self.add(value),
            ExprKind::String(value) => self.add(value),
            ExprKind::Error(parts) | ExprKind::Array(parts) | ExprKind::Map(parts) => {
                self.each(parts, Self::expr)
            }
            ExprKind::Lambda(lambda) => {
                self.each(&lambda.parameters, Self::parameter);
                match &lambda.body {
                    LambdaBody::Value(value) => self.expr(value),
                    LambdaBody::Block(statements) => self.each(statements, Self::statement),
                }
            }
            ExprKind::Path(path) => self.add(&path.name.text),
            ExprKind::Call(path, arguments) | ExprKind::Create(path, arguments) => {
                self.add(&path.name.text);
                self.each(arguments, Self::expr);
            }
            ExprKind::Prefix(prefix, operand) => {
                self.add(prefix);
                self.expr(operand);
            }
            ExprKind::Chain(first, rest) => {
                self.expr(first);
                self.each(rest, |this, (operator, operand)| {
                    this.add(operator);
                    this.expr(operand);
                });
            }
            ExprKind::Suffixes(base, suffixes) => {
                self.expr(base);
                self.each(suffixes.iter().map(|(suffix, _)| suffix), Self::suffix);
            }
            ExprKind::Assign { target, operator, value } => {
                self.add(operator);
                self.each([&**target, value], Self::expr);
            }
            ExprKind::Conditional { condition, then, otherwise } => {
                self.each([&**condition, then, otherwise], Self::expr)
            }
        }
    }

    fn suffix(&mut self, suffix: &Suffix) {
        self.add(discriminant(suffix));
        match suffix {
            Suffix::Member(name) => self.add(&name.text),
            Suffix::Method(name, arguments) => {
                self.add(&name.text);
                self.each(arguments, Self::expr);
            }
            Suffix::Call(arguments) => self.each(arguments, Self::expr),
            Suffix::Index(index) => self.expr(index),
            Suffix::Step(operator) => self.add(operator),
            Suffix::Cast(ty) => self.ty(ty),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::compiler::syntax::parse_body;
    use crate::source::{Origin, SourceFile, SourceMap, Span};

    fn of(statements: &str) -> u64 {
        let text = format!("{{ {statements} }}");
        let file = SourceMap::default().add(SourceFile::new("", Origin::Library(""), ""));
        super::fingerprint(&parse_body(&text, Span::new(file, 0..text.len())))
    }

    #[test]
    fn it_changes_with_the_meaning_and_not_with_the_spelling() {
        assert_eq!(of("a::T t = a::f(1 + x, 16);"), of("b::T t=b::c::f( (1+x), /* why */ 0x10 );\n"));
        let different = [
            "f(1);",
            "f(2);",
            "f(1.0);",
            "g(1);",
            "f(1, 1);",
            "f(1); f(1);",
            "f([1]);",
            "f(\"1\");",
            "create f(1);",
            "x.f(1);",
            "x.f;",
            "x[1];",
            "x++;",
            "x--;",
            "++x;",
            "x = 1;",
            "x += 1;",
            "x + 1;",
            "x - 1;",
            "1 - x;",
            "(x + 1) * x;",
            "x + 1 * x;",
            "int x;",
            "int x[1];",
            "float x;",
            "int x = 1;",
            "const int x = 1;",
            "if (x) f(1);",
            "if (x) f(1); else f(1);",
            "if (x) { f(1); f(1); }",
            "while (x) f(1);",
            "for (;; x) f(1);",
            "f([1: 1]);",
            "f([1, 1]);",
            "f(() => 1);",
            "f((x) => 1);",
            "f((int x) => 1);",
            "f(() => { 1; });",
            "start f(1);",
            "switch (x) { case 1: f(1); }",
            "switch (x) { default: f(1); }",
        ];
        assert_eq!(BTreeSet::from(different.map(of)).len(), different.len());
    }
}
