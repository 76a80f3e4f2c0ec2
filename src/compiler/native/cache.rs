//! Keeps machine code from one compilation of a game to the next, so that a save compiles only what it has changed.
//!
//! The key is the whole of a function as Cranelift would get it, so nothing can be stale. For an edit elsewhere to leave
//! that as it was, a function keeps the number that it first had.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use cranelift_codegen::ir::Function;
use cranelift_module::ModuleReloc;
use rustc_hash::FxHashMap;

use crate::abi::{CallId, FuncId, Id, IdVec};

#[derive(Default)]
pub struct Cache(Mutex<Contents>);

#[derive(Default)]
struct Contents {
    /// By name, and by how many of that name came before.
    numbers: FxHashMap<(Arc<str>, usize), FuncId>,
    /// What this compilation has used, and what the one before it did.
    used: FxHashMap<Key, Arc<MachineCode>>,
    older: FxHashMap<Key, Arc<MachineCode>>,
}

pub(super) struct MachineCode {
    pub bytes: Vec<u8>,
    pub alignment: u64,
    pub relocations: Vec<ModuleReloc>,
    /// For each stretch of it that calls other generated code, the end of that and its call.
    pub returns: Vec<(u32, CallId)>,
    pub frame_bytes: usize,
    pub roots_below_frame_pointer: u32,
    pub listing: String,
}

/// All the bytes that a hash would be made from.
#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Key(Vec<u8>);

impl Hasher for Key {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        unreachable!("a key is never shortened")
    }
}

impl Key {
    pub fn of(function: &Function, is_optimised: bool) -> Key {
        let mut key = Key::default();
        (&function.stencil, is_optimised).hash(&mut key);
        function.params.user_named_funcs().values().for_each(|name| name.index.hash(&mut key));
        key
    }
}

impl Cache {
    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Begins a compilation of functions with these names, and gives each its number.
    pub(super) fn begin(&self, names: impl Iterator<Item = Arc<str>>) -> IdVec<FuncId, FuncId> {
        let (contents, mut counts) = (&mut *self.contents(), FxHashMap::<Arc<str>, usize>::default());
        contents.older = std::mem::take(&mut contents.used);
        let number = |name: Arc<str>| {
            let (before, next) = (
                counts.entry(name.clone()).and_modify(|count| *count += 1).or_default(),
                contents.numbers.len(),
            );
            *contents.numbers.entry((name, *before)).or_insert(FuncId::new(next))
        };
        names.map(number).collect()
    }

    /// How many functions the last compilation had to make, and how many it has.
    #[cfg(test)]
    pub fn made_and_used(&self) -> (usize, usize) {
        let contents = self.contents();
        (contents.used.keys().filter(|key| !contents.older.contains_key(key)).count(), contents.used.len())
    }

    pub(super) fn get_or_make<E>(
        &self,
        key: Key,
        make: impl FnOnce() -> Result<MachineCode, E>,
    ) -> Result<Arc<MachineCode>, E> {
        let known = self.contents().older.get(&key).cloned();
        let code = known.map_or_else(|| make().map(Arc::new), Ok)?;
        self.contents().used.insert(key, code.clone());
        Ok(code)
    }
}
