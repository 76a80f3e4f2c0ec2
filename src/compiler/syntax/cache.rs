//! Keeps trees from one compilation to the next, so that only a file that has changed is parsed again.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Bodies, Tree, ast};
use crate::source::{FileId, Origin, SourceFile, SourceMap, Span};

/// A tree has its file's id in every span, so that is a part of each key.
#[derive(Default)]
pub struct Cache {
    trees: RefCell<FxHashMap<(FileId, Origin), Parsed>>,
    library_bodies: RefCell<FxHashMap<(Span, Origin), Statements>>,
}

type Statements = Rc<[ast::Statement]>;

struct Parsed {
    file: Arc<SourceFile>,
    tree: Rc<Tree>,
}

impl Cache {
    /// The library's bodies are left for `library_body`.
    pub fn tree(&self, sources: &SourceMap, id: FileId) -> Rc<Tree> {
        let (file, mut trees) = (sources.file(id), self.trees.borrow_mut());
        let key = (id, file.origin.clone());
        if let Some(known) = trees.get(&key).filter(|known| file.is_library() || known.file.text == file.text)
        {
            return known.tree.clone();
        }
        let bodies = if file.is_library() { Bodies::WhenNeeded } else { Bodies::Now };
        let tree = Rc::new(super::parse(id, &file.text, bodies));
        trees.insert(key, Parsed { file: file.clone(), tree: tree.clone() });
        tree
    }

    pub fn library_body(&self, sources: &SourceMap, body: Span) -> Rc<[ast::Statement]> {
        let (file, mut bodies) = (sources.file(body.file), self.library_bodies.borrow_mut());
        let parse = || super::parse_body(&file.text, body).into();
        bodies.entry((body, file.origin.clone())).or_insert_with(parse).clone()
    }
}
