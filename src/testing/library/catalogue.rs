//! Every public name in lib/, with its comment.

use crate::compiler::library;
use crate::compiler::syntax::ast::{self, EventKind, Item, Moment, NamespaceBody};
use crate::compiler::syntax::{self, Bodies};
use crate::source::{SourceMap, Span};

pub struct Module {
    pub name: String,
    pub about: String,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Variable,
    Function,
    Object,
    Create,
}

pub struct Entry {
    pub kind: Kind,
    /// The object that it is, or is part of.
    pub owner: Option<String>,
    pub name: String,
    /// Its type, its result's or its parent's.
    pub ty: String,
    /// Each one's type and name.
    pub parameters: Vec<(String, String)>,
    /// Those of the last parameters.
    pub defaults: Vec<String>,
    /// Empty if it shares that of the entry before: an overload does, and so does a run of variables.
    pub comment: String,
    pub is_documented: bool,
}

struct File {
    sources: SourceMap,
    items: Vec<Item>,
}

impl File {
    fn open(name: &str) -> Option<File> {
        let mut sources = SourceMap::default();
        let id = sources.add(library::open(name)?);
        let items = syntax::parse(id, &sources.file(id).text, Bodies::WhenNeeded).items;
        Some(File { sources, items })
    }

    fn header(&self) -> String {
        let text = &self.sources.files().next().unwrap().text;
        let lines = text.lines().map_while(|line| line.strip_prefix("///"));
        lines.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect::<Vec<_>>().join("\n")
    }

    /// The lines above the one that holds a name, nearest first, and whether a declaration precedes it on its own.
    fn before(&self, name: Span) -> (impl Iterator<Item = &str>, bool) {
        let mut lines = self.sources.file(name.file).text[..name.start as usize].rsplit('\n').map(str::trim);
        let start = lines.next().unwrap();
        let follows_another = start.contains(';') || start.ends_with(',');
        (lines, follows_another)
    }

    fn add(
        &self,
        entries: &mut Vec<Entry>,
        kind: Kind,
        owner: Option<&ast::Name>,
        name: &ast::Name,
        ty: String,
    ) {
        let (above, follows_another) = self.before(name.span);
        let mut above = above.peekable();
        let is_in_run = follows_another || above.peek().is_some_and(|line| line.ends_with(';'));
        let mut comment: Vec<&str> = above.map_while(|line| line.strip_prefix("/// ")).collect();
        comment.reverse();
        let comment = if follows_another { String::new() } else { comment.join(" ") };
        let shares = entries.last().is_some_and(|last| {
            last.kind == kind && if kind == Kind::Variable { is_in_run } else { last.name == *name.text }
        });
        let (owner, name) = (owner.map(ToString::to_string), name.to_string());
        let is_documented = shares || !comment.is_empty();
        entries.push(Entry {
            kind,
            owner,
            name,
            ty,
            parameters: Vec::new(),
            defaults: Vec::new(),
            comment,
            is_documented,
        });
    }

    fn type_text(&self, ty: &ast::Type) -> String {
        let dimensions = ty.dimensions.iter().map(|dimension| self.sources.text(dimension.span));
        [self.sources.text(ty.span)].into_iter().chain(dimensions).collect()
    }

    fn add_parameters(&self, entries: &mut [Entry], parameters: &[ast::Parameter]) {
        let entry = entries.last_mut().unwrap();
        entry.defaults = parameters
            .iter()
            .filter_map(|it| Some(self.sources.text(it.default.as_ref()?.span).to_owned()))
            .collect();
        entry.parameters =
            parameters.iter().map(|each| (self.type_text(&each.ty), each.name.to_string())).collect();
    }

    fn add_function(&self, entries: &mut Vec<Entry>, owner: Option<&ast::Name>, function: &ast::Function) {
        self.add(entries, Kind::Function, owner, &function.name, self.type_text(&function.result));
        self.add_parameters(entries, &function.parameters);
    }

    fn add_object(&self, entries: &mut Vec<Entry>, object: &ast::Object) {
        let owner = Some(&object.name);
        let parent = object.parent.as_ref().map(|parent| self.type_text(parent)).unwrap_or_default();
        self.add(entries, Kind::Object, owner, &object.name, parent);
        for event in
            object.events.iter().filter(|event| matches!(event.kind, EventKind::Single(Moment::Create)))
        {
            self.add(entries, Kind::Create, owner, &event.name, String::new());
            self.add_parameters(entries, &event.parameters);
        }
        for member in &object.members {
            self.add(entries, Kind::Variable, owner, &member.name, self.type_text(&member.ty));
        }
        for method in object.methods.iter() {
            self.add_function(entries, owner, method);
        }
    }

    fn add_all(&self, entries: &mut Vec<Entry>) {
        for item in &self.items {
            match item {
                Item::Variable(it) => {
                    self.add(entries, Kind::Variable, None, &it.name, self.type_text(&it.ty))
                }
                Item::Function(function) => self.add_function(entries, None, function),
                Item::Object(object) => self.add_object(entries, object),
                Item::Namespace(inner) => assert!(inner.private, "the namespace `{}` is public", inner.name),
                Item::Include(..) => panic!("each module of the library is one file"),
                Item::Using(using) => assert!(using.private, "`using {}` is public", using.path),
            }
        }
    }
}

pub fn introduction() -> String {
    File::open("std.mg").unwrap().header()
}

pub fn modules() -> Vec<Module> {
    let module = |item: &Item| {
        let Item::Namespace(namespace) = item else { panic!("std.mg holds only namespaces") };
        let NamespaceBody::File(name, _) = &namespace.body else { panic!("each module is a file") };
        let (first, mut entries) = (File::open(name).unwrap(), Vec::new());
        first.add_all(&mut entries);
        Module { name: namespace.name.to_string(), about: first.header(), entries }
    };
    File::open("std.mg").unwrap().items.iter().map(module).collect()
}
