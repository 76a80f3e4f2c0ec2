//! The names in sight at one point of a declaration or a body.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::abi::{IdVec, TypeId, define_ids};
use crate::compiler::load::{Kind, Names, NamespaceId, ObjectId};
use crate::compiler::reporter::Mark;
use crate::compiler::syntax::ast::Name;
use crate::source::Span;

define_ids! {
    /// One declaration of a local, a local constant or a parameter. They count up in the order of declaring.
    LocalName,
}

pub struct Scope {
    pub namespace: NamespaceId,
    pub owner: Option<TypeId>,
    /// The struct that this is in, where there is no owner.
    pub structure: Option<ObjectId>,
    /// Names whose block has ended.
    pub(super) ended: FxHashSet<Rc<str>>,
    /// Each name that has been reported as unknown, and that error.
    pub(super) unknown: FxHashMap<(Kind, Rc<str>), Mark>,
    definitions: IdVec<LocalName, Span>,
    /// The locals of the open blocks, each with the one that it hides.
    open: Vec<(Rc<str>, Option<LocalName>)>,
    innermost: Names<LocalName>,
    block: Block,
}

#[derive(Clone, Copy, Default)]
pub struct Block {
    first_open: usize,
    first_defined: usize,
}

impl Scope {
    pub fn new(namespace: NamespaceId, owner: Option<TypeId>) -> Scope {
        Scope {
            namespace,
            owner,
            structure: None,
            ended: Default::default(),
            unknown: Default::default(),
            definitions: IdVec::default(),
            open: Vec::new(),
            innermost: Names::default(),
            block: Block::default(),
        }
    }

    /// Returns the outer block, for `leave_block`.
    pub fn enter_block(&mut self) -> Block {
        let inner = Block { first_open: self.open.len(), first_defined: self.definitions.len() };
        std::mem::replace(&mut self.block, inner)
    }

    pub fn leave_block(&mut self, outer: Block) {
        for (name, hidden) in self.open.drain(self.block.first_open..).rev() {
            match hidden {
                Some(hidden) => self.innermost.insert(name.clone(), hidden),
                None => self.innermost.remove(&name),
            };
            self.ended.insert(name);
        }
        self.block = outer;
    }

    pub fn local(&self, name: &str) -> Option<LocalName> {
        self.innermost.get(name).copied()
    }

    pub fn definition(&self, local: LocalName) -> Span {
        self.definitions[local]
    }

    pub fn local_names(&self) -> impl Iterator<Item = Rc<str>> {
        self.innermost.keys().cloned()
    }

    /// Brings a name into scope, and returns any other of that name in the same block.
    pub fn declare(&mut self, name: &Name) -> Option<LocalName> {
        let hidden = self.innermost.insert(name.text.clone(), self.definitions.push(name.span));
        self.open.push((name.text.clone(), hidden));
        hidden.filter(|hidden| hidden.0 as usize >= self.block.first_defined)
    }
}
