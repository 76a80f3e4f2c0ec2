//! Declarations and types.

use std::rc::Rc;

use super::{Builder, Parts, literals};
use crate::compiler::syntax::ast::{
    Body, Event, EventKind, Function, Item, Moment, Namespace, NamespaceBody, Object, Parameter, TypeKind,
    Using, Variable,
};
use crate::compiler::syntax::grammar::{Pair, Rule};
use crate::source::Span;

pub(super) enum Definition {
    Variables(Vec<Variable>),
    Function(Function),
}

impl Builder {
    pub fn items(&mut self, parent: Pair) -> Vec<Item> {
        let mut items = Vec::new();
        for pair in Parts::of(parent).filter(|pair| pair.as_rule() != Rule::need_item) {
            self.item(pair, &mut items);
        }
        items
    }

    fn item(&mut self, pair: Pair, items: &mut Vec<Item>) {
        let item = match pair.as_rule() {
            Rule::namespace => Item::Namespace(Rc::new(self.namespace(pair))),
            Rule::object => Item::Object(Rc::new(self.object(pair, TypeKind::Object))),
            Rule::structure => Item::Object(Rc::new(self.structure(pair))),
            Rule::enumeration => Item::Object(Rc::new(self.enumeration(pair))),
            Rule::include => {
                let file = Parts::after_keyword(pair).required();
                let Some(name) = self.file_name(&file) else { return };
                Item::Include(name, self.span(&file))
            }
            Rule::using => {
                let (private, mut parts) = after_visibility(pair);
                Item::Using(Rc::new(Using { path: self.path(parts.required()), private }))
            }
            _ => match self.definition(pair) {
                Definition::Variables(all) => {
                    return items.extend(all.into_iter().map(Rc::new).map(Item::Variable));
                }
                Definition::Function(function) => {
                    self.refuse_virtual(&function);
                    Item::Function(Rc::new(function))
                }
            },
        };
        items.push(item);
    }

    fn refuse_virtual(&mut self, function: &Function) {
        if function.is_virtual {
            self.error(
                function.name.span,
                "only a method, inside an object, can be `virtual`",
                "remove `virtual`",
            );
        }
    }

    fn file_name(&mut self, string: &Pair) -> Option<String> {
        literals::unescape(string.as_str(), self.span(string)).map_err(|error| self.errors.push(*error)).ok()
    }

    fn namespace(&mut self, pair: Pair) -> Namespace {
        let (private, mut parts) = after_visibility(pair);
        let name = self.name(&parts.required());
        parts.optional(Rule::kw_open);
        let body = parts.next().map_or(NamespaceBody::Error, |pair| match pair.as_rule() {
            Rule::items => NamespaceBody::Items(self.items(pair)),
            Rule::path => NamespaceBody::Alias(self.path(pair)),
            Rule::string => self
                .file_name(&pair)
                .map_or(NamespaceBody::Error, |file| NamespaceBody::File(file, self.span(&pair))),
            _ => NamespaceBody::Error,
        });
        Namespace { name, private, body }
    }

    fn structure(&mut self, pair: Pair) -> Object {
        let mut ast = self.object(pair, TypeKind::Struct);
        if let Some(parent) = ast.parent.take() {
            let hint = "give it a field of that type, or make it an `object`";
            self.error(parent.span, "a struct cannot have a parent", hint);
            ast.has_lost_part = true;
        }
        for event in std::mem::take(&mut ast.events) {
            let hint = "give its fields initialisers and write methods, or make it an `object`";
            self.error(event.name.span, "a struct cannot have events", hint);
        }
        ast.methods.iter().for_each(|method| self.refuse_virtual(method));
        ast
    }

    fn enumeration(&mut self, pair: Pair) -> Object {
        let mut parts = Parts::after_keyword(pair);
        let name = self.name(&parts.required());
        let values = parts.map(|value| {
            let mut parts = Parts::of(value);
            let name = self.name(&parts.required());
            if let Some(number) = self.initialiser(&mut parts) {
                let hint = "they count from 0 in the order written, and `as int` gives that number";
                self.error(number.span, "an enum's values cannot be given numbers", hint);
            }
            name
        });
        let (kind, members, methods, events) =
            (TypeKind::Enum(values.collect()), Vec::new(), Vec::new(), Vec::new());
        Object { kind, name, parent: None, members, methods, events, has_lost_part: false }
    }

    fn object(&mut self, pair: Pair, kind: TypeKind) -> Object {
        let mut parts = Parts::after_keyword(pair);
        let name = self.name(&parts.required());
        let parent = parts.optional(Rule::parent).map(|parent| self.bare_type(Parts::of(parent).required()));
        let (mut members, mut methods, mut events, mut has_lost_part) =
            (Vec::new(), Vec::new(), Vec::new(), false);
        for part in parts {
            match part.as_rule() {
                Rule::need_member => has_lost_part = true,
                Rule::event => {
                    let event = self.event(part);
                    has_lost_part |= matches!(event.kind, EventKind::Error);
                    events.push(Rc::new(event));
                }
                _ => match self.definition(part) {
                    Definition::Variables(all) => members.extend(all.into_iter().map(Rc::new)),
                    Definition::Function(method) => {
                        has_lost_part |= &*method.name.text == "create";
                        methods.push(Rc::new(method));
                    }
                },
            }
        }
        Object { kind, name, parent, members, methods, events, has_lost_part }
    }

    fn event(&mut self, pair: Pair) -> Event {
        let mut parts = Parts::after_keyword(pair);
        let word = parts.required();
        let name = self.name(&word);
        let kind = match (word.as_rule(), word.as_str()) {
            (Rule::kw_every, _) => EventKind::Every(self.expr(parts.required())),
            (Rule::kw_key, _) => EventKind::Key(self.expr(parts.required())),
            (_, "create") => EventKind::Single(Moment::Create),
            (_, "step") => EventKind::Single(Moment::Step),
            (_, "draw") => EventKind::Single(Moment::Draw),
            (_, "destroy") => EventKind::Single(Moment::Destroy),
            (_, "reload") => EventKind::Single(Moment::Reload),
            _ => EventKind::Error,
        };
        let parameters = self.parameters(&mut parts).unwrap_or_default();
        if let Some(first) = parameters.first()
            && !matches!(kind, EventKind::Single(Moment::Create))
        {
            let hint = "only `event create` can; keep the value in a member instead";
            self.error(first.name.span, format!("`event {name}` cannot have parameters"), hint);
        }
        Event { body: self.body_of(name.span, parts), kind, name, parameters }
    }

    fn body_of(&mut self, name: Span, mut parts: Parts) -> Body {
        let Some(block) = parts.next() else { return Body { statements: Some(Vec::new()), span: name } };
        Body {
            span: self.span(&block),
            statements: (block.as_rule() == Rule::block).then(|| self.block(block)),
        }
    }

    pub(super) fn definition(&mut self, pair: Pair) -> Definition {
        let mut parts = Parts::of(pair);
        let is_extern = parts.optional(Rule::kw_extern).is_some();
        let constant = parts.optional(Rule::kw_const).map(|word| self.span(&word));
        let is_virtual = parts.optional(Rule::kw_virtual).map(|word| self.span(&word));
        let written_type = parts.required();
        let first = self.declarator(written_type.clone(), &mut parts);
        let Some(parameters) = self.parameters(&mut parts) else {
            if let Some(word) = is_virtual {
                self.error(word, "a variable cannot be `virtual`", "remove `virtual`");
            }
            let others = parts.map(|each| self.declarator(written_type.clone(), &mut Parts::of(each)));
            let variable = |Parameter { ty, name, default }| Variable {
                constant: constant.is_some(),
                ty,
                name,
                initialiser: default,
            };
            return Definition::Variables(std::iter::once(first).chain(others).map(variable).collect());
        };
        if let Some(word) = constant {
            self.error(word, "a function cannot be `const`", "remove `const`");
        }
        let Parameter { ty, name, .. } = first;
        let body = (!is_extern).then(|| self.body_of(name.span, parts));
        Definition::Function(Function {
            is_virtual: is_virtual.is_some(),
            result: ty,
            name,
            parameters,
            body,
        })
    }

    fn parameters(&mut self, parts: &mut Parts) -> Option<Vec<Parameter>> {
        let list = parts.optional(Rule::parameters)?;
        Some(Parts::of(list).map(|each| self.typed_name(&mut Parts::of(each))).collect())
    }
}

/// Whether the declaration is private, and its parts after the keyword.
fn after_visibility(pair: Pair) -> (bool, Parts) {
    let mut parts = Parts::of(pair);
    let private = parts.optional(Rule::visibility).is_some_and(|word| word.as_str() == "private");
    parts.required();
    (private, parts)
}
