//! How a reload knows a declaration again.

use std::path::Path;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

/// A file is known by its path, whichever `open` or alias leads to it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Identity {
    /// The qualified name, as messages give it.
    pub name: String,
    /// Absent in the library, and in a page, which must not tell of its maker's machine.
    #[serde(skip)]
    pub file: Option<Arc<Path>>,
    /// Where the part of the name that its file declares starts.
    pub start_in_file: usize,
}

impl Identity {
    pub fn in_library(&self) -> bool {
        self.file.is_none()
    }

    /// The identity of something inside this.
    pub fn with_suffix(&self, suffix: &str) -> Identity {
        Identity { name: format!("{}{suffix}", self.name), file: self.file.clone(), ..*self }
    }

    /// Without what tells functions of one name apart.
    pub fn function_name(&self) -> &str {
        self.name.split('#').next().unwrap_or_default()
    }

    pub fn name_in_file(&self) -> &str {
        &self.name[self.start_in_file..]
    }

    fn place(&self) -> (Option<&Path>, &str) {
        (self.file.as_deref(), self.name_in_file())
    }
}

/// Finds each new declaration that is an old one.
///
/// Those of the same name in the same file are. Of the rest, so are those with the same qualified name, if a namespace
/// has moved into or out of a file of its own, or if the old file is one of `vanished`, as after a renaming.
pub fn pair_up<'a, Old, New: Copy>(
    old: impl Iterator<Item = (Old, &'a Identity)>,
    new: impl Iterator<Item = (New, &'a Identity)>,
    vanished: &FxHashSet<Arc<Path>>,
) -> Vec<(Old, New)> {
    let mut unclaimed: FxHashMap<_, _> =
        new.map(|(id, identity)| (identity.place(), (id, identity))).collect();
    let (mut pairs, mut left) = (Vec::new(), Vec::new());
    for (id, identity) in old {
        match unclaimed.remove(&identity.place()) {
            Some((now, _)) => pairs.push((id, now)),
            None => left.push((id, identity)),
        }
    }
    let by_name: FxHashMap<&str, _> = unclaimed.into_values().map(|each| (&*each.1.name, each)).collect();
    for (id, was) in left {
        if let Some(&(now, identity)) = by_name.get(&*was.name)
            && (identity.start_in_file != was.start_in_file
                || was.file.as_ref().is_some_and(|file| vanished.contains(file)))
        {
            pairs.push((id, now));
        }
    }
    pairs
}
