//! What a file declares, as a tree.

use std::ops::Range;

use crate::compiler::check::Role;
use crate::compiler::syntax::ast::{self, EventKind, Item, Name, NamespaceBody, TypeKind};
use crate::compiler::syntax::tokens::{self, Token, index_at};
use crate::compiler::syntax::{self, Bodies};
use crate::source::Span;

pub struct Heading {
    pub name: String,
    pub role: Role,
    /// Its type, its result's or its parent's.
    pub detail: String,
    pub name_range: Range<usize>,
    pub range: Range<usize>,
    pub children: Vec<Heading>,
}

pub fn outline(text: &str) -> Vec<Heading> {
    let tree = syntax::parse(Span::NOWHERE.file, text, Bodies::Now);
    File { text, tokens: tokens::scan(text) }.items(&tree.items)
}

struct File<'a> {
    text: &'a str,
    tokens: Vec<Token<'a>>,
}

impl File<'_> {
    fn items(&self, items: &[Item]) -> Vec<Heading> {
        in_order(items.iter().filter_map(|item| match item {
            Item::Variable(variable) => Some(self.variable(variable, Role::Global)),
            Item::Function(function) => Some(self.function(function, Role::Function)),
            Item::Object(object) => Some(self.object(object)),
            Item::Namespace(namespace) => {
                let inner = if let NamespaceBody::Items(items) = &namespace.body {
                    self.items(items)
                } else {
                    Vec::new()
                };
                Some(self.holder(&namespace.name, Role::Namespace, None, inner))
            }
            Item::Using(_) | Item::Include(..) => None,
        }))
    }

    /// `parts` are the others that it covers.
    fn heading(
        &self,
        name: &Name,
        role: Role,
        ty: Option<&ast::Type>,
        parts: impl IntoIterator<Item = Range<usize>>,
    ) -> Heading {
        let range = parts
            .into_iter()
            .fold(name.span.range(), |all, part| all.start.min(part.start)..all.end.max(part.end));
        let detail = ty.and_then(|ty| self.text.get(ty.span.range())).unwrap_or_default().to_owned();
        Heading {
            name: name.to_string(),
            role,
            detail,
            name_range: name.span.range(),
            range,
            children: Vec::new(),
        }
    }

    fn variable(&self, variable: &ast::Variable, role: Role) -> Heading {
        let role = if variable.constant { Role::Constant } else { role };
        self.heading(
            &variable.name,
            role,
            Some(&variable.ty),
            variable.initialiser.iter().map(|value| value.span.range()),
        )
    }

    fn function(&self, function: &ast::Function, role: Role) -> Heading {
        let parts = function.body.iter().map(|body| body.span).chain([function.result.span]);
        self.heading(&function.name, role, Some(&function.result), parts.map(Span::range))
    }

    fn event(&self, event: &ast::Event) -> Heading {
        let mut heading = self.heading(
            &event.name,
            Role::Event,
            None,
            [self.keyword_before(&event.name), event.body.span.range()],
        );
        if let EventKind::Key(trigger) | EventKind::Every(trigger) = &event.kind {
            heading.name += &format!("({})", self.text.get(trigger.span.range()).unwrap_or_default());
        }
        heading
    }

    fn object(&self, object: &ast::Object) -> Heading {
        let (role, values) = match &object.kind {
            TypeKind::Object => (Role::Object, &[][..]),
            TypeKind::Struct => (Role::Struct, &[][..]),
            TypeKind::Enum(values) => (Role::Enum, &values[..]),
        };
        let children = (values.iter().map(|value| self.heading(value, Role::EnumValue, None, [])))
            .chain(object.members.iter().map(|member| self.variable(member, Role::Member)))
            .chain(object.methods.iter().map(|method| self.function(method, Role::Method)))
            .chain(object.events.iter().map(|event| self.event(event)));
        self.holder(&object.name, role, object.parent.as_ref(), in_order(children))
    }

    /// It runs from its keyword to the `}` or `;` after all that is in it.
    fn holder(&self, name: &Name, role: Role, parent: Option<&ast::Type>, children: Vec<Heading>) -> Heading {
        let inside = children.iter().map(|child| child.range.end).max().unwrap_or(name.span.end as usize);
        let is_last = |token: &&Token| token.text == "}" || token.text == ";" && children.is_empty();
        let last = self.tokens[index_at(&self.tokens, inside)..].iter().find(is_last).map(Token::range);
        let parts = [self.keyword_before(name), inside..inside].into_iter().chain(last);
        Heading { children, ..self.heading(name, role, parent, parts) }
    }

    fn keyword_before(&self, name: &Name) -> Range<usize> {
        self.tokens[..index_at(&self.tokens, name.span.start as usize)]
            .last()
            .map_or(name.span.range(), Token::range)
    }
}

/// Without those whose names are still to be written.
fn in_order(headings: impl Iterator<Item = Heading>) -> Vec<Heading> {
    let mut headings = Vec::from_iter(headings.filter(|heading| !heading.name.is_empty()));
    headings.sort_by_key(|heading| heading.name_range.start);
    headings
}
