//! A line of text inside each mgjit executable, by which another knows it, even on another system.
//!
//! ```text
//! mgjit-executable plain 0.1.0-5f3a… own
//! ```
//!
//! The last word is `dll` if it needs a C runtime that it does not carry. Packing turns `plain` into `games`.
//! No other constant spells out the first word, so a search finds only the label.

use std::hint::black_box;

use memchr::memmem;

const PLAIN: &str = "plain";
const PACKED: &str = "games";
const LONGEST: usize = 200;

#[inline(never)]
fn own_text() -> &'static str {
    // Packing changes these bytes, so the compiler must not take them for known.
    black_box(concat!("mgjit-executable plain ", env!("MGJIT_STAMP"), " ", env!("MGJIT_C_RUNTIME"), "\n"))
}

pub(super) struct Label<'a> {
    /// Where `plain` or `games` is.
    kind_at: usize,
    pub holds_game: bool,
    /// The version, and a hash of the source.
    pub stamp: &'a str,
    /// Whether it needs Visual C++'s runtime, which is no part of Windows.
    pub needs_dll: bool,
}

impl Label<'_> {
    pub fn own() -> Label<'static> {
        Label::find(own_text().as_bytes()).expect("it starts with its own first word")
    }

    pub fn find(executable: &[u8]) -> Option<Label<'_>> {
        let first_word = own_text().split_inclusive(' ').next()?;
        let kind_at = memmem::find(executable, first_word.as_bytes())? + first_word.len();
        let length = executable[kind_at..].iter().take(LONGEST).position(|&byte| byte == b'\n')?;
        let mut words = str::from_utf8(&executable[kind_at..][..length]).ok()?.split(' ');
        let holds_game = words.next().filter(|kind| [PLAIN, PACKED].contains(kind))? == PACKED;
        Some(Label { kind_at, holds_game, stamp: words.next()?, needs_dll: words.next() == Some("dll") })
    }
}

pub(super) fn mark_packed(executable: &mut [u8]) -> Option<()> {
    let at = Label::find(executable)?.kind_at;
    executable[at..][..PACKED.len()].copy_from_slice(PACKED.as_bytes());
    Some(())
}
