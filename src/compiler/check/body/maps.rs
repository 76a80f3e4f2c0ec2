//! The literals, entries and methods of maps.

use rustc_hash::FxHashMap;

use super::BodyChecker;
use super::value::{Access, Value, Written};
use crate::abi::{Constant, MapTy, Ty};
use crate::compiler::check::Typed;
use crate::compiler::check::built_in::Receiver;
use crate::compiler::resolve::Symbol;
use crate::compiler::syntax::ast::Name;
use crate::compiler::typed::{ExprId, ExprKind, MapMethod, Operation};
use crate::source::{Diagnostic, Hint, Span, nearest};

impl BodyChecker<'_, '_> {
    /// As with an index, a float is not cut to an int.
    fn key_value(&mut self, (key, span): Written, map: &MapTy) -> Value {
        const ROLE: &str = "each key of this map is";
        if key.is(&Ty::Float) && map.key == Ty::Int {
            let hint =
                self.casting(format!("write `{} as int`, or round it", self.bracketed(span)), span, &Ty::Int);
            return self.error_with_hint(span, format!("{ROLE} an `int`, but this is a `float`"), hint);
        }
        self.convert(key, &map.key, span, ROLE)
    }

    fn entry_value(&mut self, (value, span): Written, map: &MapTy) -> Value {
        self.convert(value, &map.value, span, "each value of this map is")
    }

    pub(super) fn convert_entries(&mut self, parts: Vec<Written>, to: &Ty, span: Span, role: &str) -> Value {
        let Ty::Map(map) = to else { return self.mismatch(&Value::Entries(parts), to, span, role) };
        let (mut values, mut firsts) = (Vec::new(), FxHashMap::default());
        for (index, part) in parts.into_iter().enumerate() {
            let at = part.1;
            let value = if index % 2 == 0 { self.key_value(part, map) } else { self.entry_value(part, map) };
            if let Some(key) = value.as_constant().filter(|_| index % 2 == 0)
                && let Some(first) = firsts.insert(format!("{key:?}"), at)
            {
                let warning = Diagnostic::warning(at, "this key comes twice, so its first value is lost");
                self.report(warning.related(first, "the first one is here").hint("remove one of them"));
            }
            values.push(value);
        }
        let constants = values.iter().map(|value| value.as_constant().cloned()).collect::<Option<_>>();
        if let Some(constants) = constants.filter(|_| 2 * firsts.len() == values.len()) {
            return Value::Constant(to.clone(), Constant::Elements(constants));
        }
        self.nodes(values, span)
            .map_or(Value::Error, |parts| self.temporary(to.clone(), ExprKind::Entries(parts), span))
    }

    pub(super) fn type_of_entries(&mut self, parts: &[Written], span: Span) -> Typed {
        let [key, value] = [0, 1].map(|first| {
            let column = Value::Literal(parts.iter().skip(first).step_by(2).cloned().collect());
            self.natural_type(&column, span)?.element().cloned()
        });
        self.checker.map_type(key?, value?, parts[0].1)
    }

    pub(super) fn entry(&mut self, (left, at): Written, map: &MapTy, key: Written, span: Span) -> Value {
        let key = self.key_value(key, map);
        let Some(key) = self.nodes(vec![key], span) else { return Value::Error };
        let kind = ExprKind::Apply(self.node(left, at), Operation::Index(key[0]));
        self.with_access(Access::Writable, map.value.clone(), kind, span)
    }

    /// For a map's entry that is being used as a test of whether it is there.
    pub(super) fn hint_for_entry(&self, value: &Value) -> Option<&'static str> {
        self.is_entry(value).then_some("to ask whether a map has a key, write `.has(key)`")
    }

    pub(super) fn is_entry(&self, value: &Value) -> bool {
        let exprs = &self.function.body.exprs;
        matches!(*value, Value::Expr(_, id, _) if matches!(exprs[id].kind, ExprKind::Apply(map, Operation::Index(_)) if matches!(exprs[map].ty, Ty::Map(_))))
    }

    /// Has each map on the way to a place add the entry, if that is missing.
    pub(super) fn add_missing_entries(&mut self, mut place: ExprId) {
        let exprs = &mut self.function.body.exprs;
        loop {
            let ExprKind::Apply(whole, ref operation) = exprs[place].kind else { return };
            match (operation, &exprs[whole].ty) {
                (&Operation::Index(key), Ty::Map(_)) => {
                    exprs[place].kind = ExprKind::Apply(whole, Operation::Entry(key))
                }
                (Operation::Field(_), _) | (Operation::Index(_), Ty::Array(..)) => {}
                _ => return,
            }
            place = whole;
        }
    }

    pub(super) fn map_method(
        &mut self,
        left: Value,
        map: &MapTy,
        name: &Name,
        arguments: Vec<Written>,
        span: Span,
    ) -> Value {
        let (parameters, result): (&[&str], Ty) = match &*name.text {
            "get" => (&["key", "fallback"], map.value.clone()),
            "has" => (&["key"], Ty::Bool),
            "remove" => (&["key"], Ty::Void),
            "clear" => (&[], Ty::Void),
            "copy" => (&[], left.ty().unwrap_or(Ty::Void)),
            "keys" => (&[], Ty::list(map.key.clone())),
            "values" => (&[], Ty::list(map.value.clone())),
            _ => return self.unknown_map_method(name),
        };
        let symbol = Symbol::BuiltIn { result: result.clone(), receiver: left.ty() };
        if !self.fits_built_in(name, symbol, parameters, arguments.len(), span) {
            return Value::Error;
        }
        let values = (0..)
            .zip(arguments)
            .map(|(at, each)| if at == 0 { self.key_value(each, map) } else { self.entry_value(each, map) });
        let values = values.collect();
        let Some(operands) = self.nodes(values, span) else { return Value::Error };
        let method = match &*name.text {
            "get" => MapMethod::Get { key: operands[0], fallback: operands[1] },
            "has" => MapMethod::Has(operands[0]),
            "remove" => MapMethod::Remove(operands[0]),
            "clear" => MapMethod::Clear,
            "copy" => MapMethod::Copy,
            "keys" => MapMethod::Keys,
            _ => MapMethod::Values,
        };
        self.apply(left, Operation::Map(method), result, span)
    }

    fn unknown_map_method(&self, name: &Name) -> Value {
        let hint = match &*name.text {
            "add" | "set" | "put" | "insert" => "assign to the key, as in `prices[\"key\"] = 5;`".into(),
            "contains" | "containsKey" | "ContainsKey" | "has_key" | "find" => Hint::did_you_mean("has"),
            "erase" | "delete" | "pop" => Hint::did_you_mean("remove"),
            "items" | "entries" | "pairs" => "write `foreach (var key, var value in prices)`".into(),
            other => match nearest(other, Receiver::Map.methods()) {
                Some(near) => Hint::did_you_mean(near),
                None => format!("a map has {}", Receiver::Map.listing()).into(),
            },
        };
        self.error_with_hint(name.span, format!("a map has no method called `{name}`"), hint)
    }
}
