//! From the name that a game gives to a file, forgiving the habits of another system.

use std::path::{Path, PathBuf};

use crate::platform::{Store, shown, spelling_elsewhere};
use crate::source::nearest;

pub(super) enum Found {
    Exactly(PathBuf),
    /// With other letter case or with `\`. The text is the right spelling.
    Loosely(PathBuf, String),
    Nowhere {
        tried: Vec<String>,
        near: Option<String>,
    },
}

pub(super) fn find(store: &dyn Store, name: &str, folders: &[&Path]) -> Found {
    let mut exact = folders.iter().map(|folder| folder.join(name));
    if let Some(path) = exact.clone().find(|path| store.identify(path).is_some()) {
        return match spelling_elsewhere(store, &path, name) {
            Some(spelling) => Found::Loosely(path, spelling),
            None => Found::Exactly(path),
        };
    }
    let same_letters = |part: &str, names: Vec<String>| {
        names.into_iter().filter(|each| each.to_lowercase() == part.to_lowercase()).min()
    };
    if let Some((folder, spelling)) =
        folders.iter().find_map(|folder| Some((folder, respell(store, folder, name, same_letters)?)))
    {
        return Found::Loosely(folder.join(&spelling), spelling);
    }
    let mut tried = Vec::new();
    for path in exact.by_ref().map(|path| shown(&path)) {
        if !tried.contains(&path) {
            tried.push(path);
        }
    }
    Found::Nowhere { tried, near: folders.iter().find_map(|folder| near(store, folder, name)) }
}

/// The name under a folder that this one is most likely a misspelling of.
pub(super) fn near(store: &dyn Store, folder: &Path, name: &str) -> Option<String> {
    respell(store, folder, name, |part, names| {
        // Windows hides endings, so people leave them out, double them, and do not know which a file has.
        let stem = |name: &str| name.split('.').next().unwrap_or_default().to_lowercase();
        let is_code = |name: &str| name.ends_with(".mg");
        let namesake =
            || names.iter().filter(|name| stem(name) == stem(part) && !is_code(name)).min().cloned();
        nearest(part, &names).or_else(namesake)
    })
}

/// Follows a name down from a folder, letting `choose` replace each part that is not there.
fn respell(
    store: &dyn Store,
    folder: &Path,
    name: &str,
    choose: impl Fn(&str, Vec<String>) -> Option<String>,
) -> Option<String> {
    let mut spelling = String::new();
    for (index, part) in name.split(['/', '\\']).enumerate() {
        if index > 0 {
            spelling.push('/');
        }
        let so_far = folder.join(&spelling);
        let is_there = part.is_empty() || store.identify(&so_far.join(part)).is_some();
        spelling += &if is_there { part.to_owned() } else { choose(part, store.names_in(&so_far))? };
    }
    Some(spelling)
}
