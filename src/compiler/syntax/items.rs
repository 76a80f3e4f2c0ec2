//! Declarations and types.

use std::rc::Rc;

use super::ast::*;
use super::{Builder, MAX_NESTING, Pair, Parsed, Parts, Rule, literals, too_deep};
use crate::source::Diagnostic;

pub(super) enum Definition {
    Variable(Variable),
    Function(Function),
}

impl Builder {
    pub(super) fn items(&mut self, parent: Pair) -> Parsed<Vec<Item>> {
        parent.into_inner().filter(|pair| pair.as_rule() != Rule::EOI).map(|pair| self.item(pair)).collect()
    }

    fn item(&mut self, pair: Pair) -> Parsed<Item> {
        Ok(match pair.as_rule() {
            Rule::namespace => Item::Namespace(Rc::new(self.namespace(pair)?)),
            Rule::object => Item::Object(Rc::new(self.object(pair)?)),
            Rule::using => {
                let (private, mut parts) = after_visibility(pair);
                Item::Using(Rc::new(Using { path: self.path(parts.required()), private }))
            }
            _ => match self.definition(pair)? {
                Definition::Variable(variable) => Item::Variable(Rc::new(variable)),
                Definition::Function(function) if function.is_virtual => {
                    let message = "only a method, inside an object, can be `virtual`";
                    return Err(Diagnostic::error(function.name.span, message)
                        .hint("remove `virtual`")
                        .into());
                }
                Definition::Function(function) => Item::Function(Rc::new(function)),
            },
        })
    }

    fn namespace(&mut self, pair: Pair) -> Parsed<Namespace> {
        let (private, mut parts) = after_visibility(pair);
        let name = self.name(&parts.required());
        let first = parts.required();
        let body = match first.as_rule() {
            Rule::items => NamespaceBody::Items(self.items(first)?),
            Rule::path => NamespaceBody::Alias(self.path(first)),
            _ => {
                let file = parts.required();
                NamespaceBody::File(literals::unescape(file.as_str(), self.span(&file))?, self.span(&file))
            }
        };
        Ok(Namespace { name, private, body })
    }

    fn object(&mut self, pair: Pair) -> Parsed<Object> {
        let mut parts = Parts::after_keyword(pair);
        let name = self.name(&parts.required());
        let parent =
            parts.optional(Rule::parent).map(|parent| self.object_type(Parts::of(parent).required()));
        let mut object = Object {
            name,
            parent,
            members: Vec::new(),
            methods: Vec::new(),
            events: Vec::new(),
            has_lost_part: false,
        };
        for part in parts.0 {
            if part.as_rule() == Rule::event {
                object.events.push(Rc::new(self.event(part)?));
                continue;
            }
            match self.definition(part)? {
                Definition::Variable(member) => object.members.push(Rc::new(member)),
                Definition::Function(method) => object.methods.push(Rc::new(method)),
            }
        }
        Ok(object)
    }

    fn event(&mut self, pair: Pair) -> Parsed<Event> {
        let mut parts = Parts::after_keyword(pair);
        let name = self.name(&parts.required());
        let kind = match &*name.text {
            "every" => EventKind::Every(self.expr(parts.required())?),
            "key" => EventKind::Key(self.expr(parts.required())?),
            "create" => EventKind::Single(Moment::Create),
            "step" => EventKind::Single(Moment::Step),
            "draw" => EventKind::Single(Moment::Draw),
            "destroy" => EventKind::Single(Moment::Destroy),
            _ => EventKind::Single(Moment::Reload),
        };
        let parameters = self.parameters(&mut parts)?.unwrap_or_default();
        if let Some(first) = parameters.first()
            && !matches!(kind, EventKind::Single(Moment::Create))
        {
            return Err(Diagnostic::error(first.name.span, format!("`event {name}` cannot have parameters"))
                .hint("only `event create` can; keep the value in a member instead")
                .into());
        }
        let block = parts.required();
        Ok(Event {
            kind,
            name,
            parameters,
            body: Body { span: self.span(&block), statements: Some(self.block(block)?) },
        })
    }

    pub(super) fn definition(&mut self, pair: Pair) -> Parsed<Definition> {
        let mut parts = Parts::of(pair);
        parts.optional(Rule::kw_extern);
        let constant = parts.optional(Rule::kw_const).map(|word| self.span(&word));
        let is_virtual = parts.optional(Rule::kw_virtual).map(|word| self.span(&word));
        let Parameter { ty, name } = self.typed_name(&mut parts)?;
        let Some(parameters) = self.parameters(&mut parts)? else {
            if let Some(word) = is_virtual {
                return Err(Diagnostic::error(word, "a variable cannot be `virtual`")
                    .hint("remove `virtual`")
                    .into());
            }
            let initialiser = parts.optional(Rule::initialiser);
            let initialiser = initialiser.map(|value| self.expr(Parts::of(value).required())).transpose()?;
            return Ok(Definition::Variable(Variable {
                constant: constant.is_some(),
                ty,
                name,
                initialiser,
            }));
        };
        if let Some(word) = constant {
            return Err(Diagnostic::error(word, "a function cannot be `const`")
                .hint("remove `const`")
                .into());
        }
        let block = parts.optional(Rule::block);
        let body_span = block.as_ref().map_or(name.span, |block| self.span(block));
        let body = block
            .map(|block| self.block(block))
            .transpose()?
            .map(|it| Body { span: body_span, statements: Some(it) });
        Ok(Definition::Function(Function {
            is_virtual: is_virtual.is_some(),
            result: ty,
            name,
            parameters,
            body,
        }))
    }

    fn parameters(&mut self, parts: &mut Parts) -> Parsed<Option<Vec<Parameter>>> {
        let Some(list) = parts.optional(Rule::parameters) else { return Ok(None) };
        list.into_inner().map(|each| self.typed_name(&mut Parts::of(each))).collect::<Parsed<_>>().map(Some)
    }

    /// A type, a name and the dimensions after it.
    pub(super) fn typed_name(&mut self, parts: &mut Parts) -> Parsed<Parameter> {
        let mut ty = self.type_name(parts.required())?;
        let name = self.name(&parts.required());
        ty.dimensions = self.dimensions(parts)?;
        Ok(Parameter { ty, name })
    }

    fn dimensions(&mut self, parts: &mut Parts) -> Parsed<Vec<Dimension>> {
        let mut dimensions = Vec::new();
        while let Some(pair) = parts.optional(Rule::dimension) {
            let span = self.span(&pair);
            if dimensions.len() == MAX_NESTING {
                return Err(too_deep(span));
            }
            let size = pair.into_inner().next().map(|size| self.expr(size)).transpose()?;
            dimensions.push(Dimension { size, span });
        }
        Ok(dimensions)
    }

    fn type_name(&mut self, pair: Pair) -> Parsed<Type> {
        let pair = Parts::of(pair).required();
        let span = self.span(&pair);
        let base = match (pair.as_rule(), pair.as_str()) {
            (Rule::list_type, _) => {
                let mut parts = Parts::after_keyword(pair);
                let mut element = self.type_name(parts.required())?;
                element.dimensions = self.dimensions(&mut parts)?;
                BaseType::List(Box::new(element))
            }
            (Rule::basic_type, "void") => BaseType::Void,
            (Rule::basic_type, "bool") => BaseType::Bool,
            (Rule::basic_type, "int") => BaseType::Int,
            (Rule::basic_type, "float") => BaseType::Float,
            (Rule::basic_type, "string") => BaseType::String,
            (Rule::basic_type, "sprite") => BaseType::Sprite,
            (Rule::basic_type, "sound") => BaseType::Sound,
            _ => return Ok(self.object_type(pair)),
        };
        Ok(Type { base, dimensions: Vec::new(), span })
    }

    /// A path, or the word `object`.
    pub(super) fn object_type(&self, pair: Pair) -> Type {
        if pair.as_rule() != Rule::path {
            return Type { base: BaseType::Object, dimensions: Vec::new(), span: self.span(&pair) };
        }
        let path = self.path(pair);
        Type { span: path.span(), base: BaseType::Named(path), dimensions: Vec::new() }
    }
}

/// Whether the declaration is private, and its parts after the keyword.
fn after_visibility(pair: Pair) -> (bool, Parts) {
    let mut parts = Parts::of(pair);
    let private = parts.optional(Rule::visibility).is_some_and(|word| word.as_str() == "private");
    parts.required();
    (private, parts)
}
