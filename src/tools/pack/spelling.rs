//! Which file names a game could ask for, judged from the strings in it.
//!
//! A computed name such as `"img/" + kind + frame + ".png"` is not known until the game runs, but its parts are.

use std::collections::BTreeSet;

/// With no limit, a game that holds many short strings could spell anything.
const MOST_PARTS: u8 = 8;
const LONGEST: usize = 255;
const LEVELS: [&str; 3] = ["tmx", "tmj", "ldtk"];
const MEDIA: [&str; 14] =
    ["ase", "aseprite", "png", "jpg", "jpeg", "gif", "bmp", "ogg", "oga", "wav", "mp3", "flac", "ttf", "otf"];

/// Whether this is the name of an image, a sound, a font or a level.
pub(super) fn is_media(name: &str) -> bool {
    has_ending(name, &MEDIA) || is_level(name)
}

pub(super) fn is_level(name: &str) -> bool {
    has_ending(name, &LEVELS)
}

fn has_ending(name: &str, endings: &[&str]) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, ending)| endings.iter().any(|each| each.eq_ignore_ascii_case(ending)))
}

/// Loading forgives letter case and `\`.
pub(super) fn folded(name: &str) -> String {
    name.to_lowercase().replace('\\', "/")
}

#[derive(Default)]
pub(super) struct Parts {
    /// Whole strings, and the pieces that they might be split into.
    all: BTreeSet<String>,
    whole: BTreeSet<String>,
}

impl Parts {
    /// Takes in a string, or a file of text, and the lines and words that a game might split it into.
    pub fn learn(&mut self, text: &str) {
        let words = text.split(|c: char| c.is_whitespace() || ",;:|=\"'()[]{}<>".contains(c));
        let fields = text.split(['\n', ',', ';', '|', '"', '=']).map(str::trim);
        let pieces = words.chain(fields).filter(|piece| piece.len() > 1).chain([text]);
        self.all.extend(pieces.filter(|piece| (1..=LONGEST).contains(&piece.len())).map(folded));
        self.whole.extend((text.len() <= LONGEST).then(|| folded(text)));
    }

    /// The lengths of the starts of a name that parts and numbers can make, from 0 up.
    fn starts(&self, name: &str) -> Vec<usize> {
        let mut fewest = vec![u8::MAX; name.len() + 1];
        fewest[0] = 0;
        for start in 0..name.len() {
            let used = fewest[start];
            for end in (start + 1..=name.len()).take_while(|_| used < MOST_PARTS) {
                let is_part =
                    |part: &str| self.all.contains(part) || part.bytes().all(|b| b.is_ascii_digit());
                if name.get(start..end).is_some_and(is_part) {
                    fewest[end] = fewest[end].min(used + 1);
                }
            }
        }
        (0..=name.len()).filter(|&length| fewest[length] != u8::MAX).collect()
    }

    /// Whether a name may lie inside this folder, which ends with `/`.
    pub fn may_enter(&self, folder: &str) -> bool {
        let folder = folded(folder);
        self.starts(&folder)
            .into_iter()
            .map(|length| &folder[length..])
            .any(|rest| self.all.range(rest.to_owned()..).next().is_some_and(|part| part.starts_with(rest)))
    }

    /// Whether some string is the end of this name, extension and all.
    pub fn know_ending(&self, name: &str) -> bool {
        let name = folded(name);
        let Some(dot) = name.rfind('.') else { return false };
        (1..=dot).filter_map(|start| name.get(start..)).any(|ending| self.all.contains(ending))
    }

    /// Whether the game holds all of this name, or both of its ends.
    pub fn spell(&self, name: &str) -> bool {
        let name = folded(name);
        let (file_at, known) = (name.rfind('/').map_or(0, |slash| slash + 1), self.starts(&name));
        // A word of some sentence, such as "notes", does not ask for the file of that name.
        let is_whole = known.last() == Some(&name.len()) && (file_at > 0 || name.contains('.'));
        // Nor does a word or a number ask for every photo whose name starts with it.
        let is_stem = |&end: &usize| {
            end >= file_at.max(2)
                && (name[..end].ends_with(['/', '_', '-']) || end >= 3 && is_media(&name))
                && known.iter().any(|&start| start < end && self.whole.contains(&name[start..end]))
        };
        is_whole
            || known.iter().any(is_stem) && self.know_ending(&name)
            || is_media(&name) && self.all.contains(&name[..file_at])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_spelt_from_parts_numbers_and_both_ends() {
        let mut parts = Parts::default();
        for text in
            ["Img\\walk", ".png", "levels/", ".txt", "bat, big cat", "tile_", "Do not read the notes."]
        {
            parts.learn(text);
        }
        for name in
            ["img/walk12.png", "bat.png", "big cat.PNG", "levels/cave.txt", "tile_é.png", "levels/a.ogg"]
        {
            assert!(parts.spell(name), "{name}");
        }
        for name in [
            "img/run.png",
            "notes.txt",
            "read",
            "levels/todo.doc",
            "levels/old/a.txt",
            "notes 2.png",
            "20240101_me.png",
        ] {
            assert!(!parts.spell(name), "{name}");
        }
        assert_eq!(["IMG/", "levels/", "photos/"].map(|folder| parts.may_enter(folder)), [true, true, false]);
    }
}
