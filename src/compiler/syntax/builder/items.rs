//! Declarations and types.

use std::rc::Rc;

use super::{Builder, Parts, literals};
use crate::compiler::syntax::ast::{
    BaseType, Body, Dimension, Event, EventKind, Function, Item, Moment, Namespace, NamespaceBody, Object,
    Parameter, Type, Using, Variable,
};
use crate::compiler::syntax::grammar::{Pair, Rule};
use crate::compiler::syntax::{MAX_NESTING, too_deep};
use crate::source::Span;

pub(super) enum Definition {
    Variable(Variable),
    Function(Function),
}

impl Builder {
    pub fn items(&mut self, parent: Pair) -> Vec<Item> {
        Parts::of(parent)
            .filter(|pair| pair.as_rule() != Rule::need_item)
            .map(|pair| self.item(pair))
            .collect()
    }

    fn item(&mut self, pair: Pair) -> Item {
        match pair.as_rule() {
            Rule::namespace => Item::Namespace(Rc::new(self.namespace(pair))),
            Rule::object => Item::Object(Rc::new(self.object(pair))),
            Rule::using => {
                let (private, mut parts) = after_visibility(pair);
                Item::Using(Rc::new(Using { path: self.path(parts.required()), private }))
            }
            _ => match self.definition(pair) {
                Definition::Variable(variable) => Item::Variable(Rc::new(variable)),
                Definition::Function(function) => {
                    if function.is_virtual {
                        let message = "only a method, inside an object, can be `virtual`";
                        self.error(function.name.span, message, "remove `virtual`");
                    }
                    Item::Function(Rc::new(function))
                }
            },
        }
    }

    fn namespace(&mut self, pair: Pair) -> Namespace {
        let (private, mut parts) = after_visibility(pair);
        let name = self.name(&parts.required());
        parts.optional(Rule::kw_open);
        let body = parts.next().map_or(NamespaceBody::Error, |pair| match pair.as_rule() {
            Rule::items => NamespaceBody::Items(self.items(pair)),
            Rule::path => NamespaceBody::Alias(self.path(pair)),
            Rule::string => match literals::unescape(pair.as_str(), self.span(&pair)) {
                Ok(file) => NamespaceBody::File(file, self.span(&pair)),
                Err(error) => {
                    self.errors.push(*error);
                    NamespaceBody::Error
                }
            },
            _ => NamespaceBody::Error,
        });
        Namespace { name, private, body }
    }

    fn object(&mut self, pair: Pair) -> Object {
        let mut parts = Parts::after_keyword(pair);
        let name = self.name(&parts.required());
        let parent =
            parts.optional(Rule::parent).map(|parent| self.object_type(Parts::of(parent).required()));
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
                    Definition::Variable(member) => members.push(Rc::new(member)),
                    Definition::Function(method) => {
                        has_lost_part |= &*method.name.text == "create";
                        methods.push(Rc::new(method));
                    }
                },
            }
        }
        Object { name, parent, members, methods, events, has_lost_part }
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
        let Parameter { ty, name } = self.typed_name(&mut parts);
        let Some(parameters) = self.parameters(&mut parts) else {
            if let Some(word) = is_virtual {
                self.error(word, "a variable cannot be `virtual`", "remove `virtual`");
            }
            let initialiser =
                parts.optional(Rule::initialiser).map(|value| self.expr(Parts::of(value).required()));
            return Definition::Variable(Variable { constant: constant.is_some(), ty, name, initialiser });
        };
        if let Some(word) = constant {
            self.error(word, "a function cannot be `const`", "remove `const`");
        }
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

    /// A type, a name and the dimensions after it.
    pub(super) fn typed_name(&mut self, parts: &mut Parts) -> Parameter {
        let mut ty = self.type_name(parts.required());
        let name = self.name(&parts.required());
        ty.dimensions = self.dimensions(parts);
        Parameter { ty, name }
    }

    fn dimensions(&mut self, parts: &mut Parts) -> Vec<Dimension> {
        let mut dimensions = Vec::new();
        while let Some(pair) = parts.optional(Rule::dimension) {
            let span = self.span(&pair);
            dimensions.push(Dimension { size: Parts::of(pair).next().map(|size| self.expr(size)), span });
        }
        if let Some(extra) = dimensions.get(MAX_NESTING) {
            self.errors.push(too_deep(extra.span));
            dimensions.truncate(MAX_NESTING);
        }
        dimensions
    }

    /// The pair may be the mark for a missing type.
    fn type_name(&mut self, pair: Pair) -> Type {
        let pair = Parts::of(pair.clone()).next().unwrap_or(pair);
        let span = self.span(&pair);
        let base = match (pair.as_rule(), pair.as_str()) {
            (Rule::list_type, _) => {
                let mut parts = Parts::after_keyword(pair);
                let mut element = self.type_name(parts.required());
                element.dimensions = self.dimensions(&mut parts);
                BaseType::List(Box::new(element))
            }
            (Rule::basic_type, "void") => BaseType::Void,
            (Rule::basic_type, "bool") => BaseType::Bool,
            (Rule::basic_type, "int") => BaseType::Int,
            (Rule::basic_type, "float") => BaseType::Float,
            (Rule::basic_type, "string") => BaseType::String,
            (Rule::basic_type, "sprite") => BaseType::Sprite,
            (Rule::basic_type, "sound") => BaseType::Sound,
            _ => return self.object_type(pair),
        };
        Type { base, dimensions: Vec::new(), span }
    }

    /// A path, the word `object`, or the mark for a missing one.
    pub(super) fn object_type(&self, pair: Pair) -> Type {
        let (span, base) = match pair.as_rule() {
            Rule::path => {
                let path = self.path(pair);
                (path.span(), BaseType::Named(path))
            }
            Rule::kw_object | Rule::basic_type => (self.span(&pair), BaseType::Object),
            _ => (self.span(&pair), BaseType::Error),
        };
        Type { base, dimensions: Vec::new(), span }
    }
}

/// Whether the declaration is private, and its parts after the keyword.
fn after_visibility(pair: Pair) -> (bool, Parts) {
    let mut parts = Parts::of(pair);
    let private = parts.optional(Rule::visibility).is_some_and(|word| word.as_str() == "private");
    parts.required();
    (private, parts)
}
