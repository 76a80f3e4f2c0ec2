//! Knows what an earlier `mgjit pack` made, so that it is not packed into the next.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use memchr::memmem;

use super::{native, web};
use crate::hosts::web::page;

/// The last bytes of a game from the first release.
const OLD_ENDING: &[u8] = b"mgjitpak";
const ENOUGH: u64 = 256;

pub(super) fn is_packed_game(path: &Path) -> bool {
    let Some([start, end]) = ends(path) else { return false };
    end.ends_with(OLD_ENDING)
        || end.ends_with(web::ZIP_COMMENT.as_bytes())
        || memmem::find(&start, page::GENERATOR.as_bytes()).is_some()
        || native::is_packed_game(path, &start)
}

fn ends(path: &Path) -> Option<[Vec<u8>; 2]> {
    let (mut file, mut start, mut end) = (File::open(path).ok()?, Vec::new(), Vec::new());
    file.by_ref().take(ENOUGH).read_to_end(&mut start).ok()?;
    file.seek(SeekFrom::End(-(start.len() as i64))).ok()?;
    file.take(ENOUGH).read_to_end(&mut end).ok()?;
    Some([start, end])
}
