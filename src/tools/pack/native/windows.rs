//! Makes a Windows program of mgjit.exe and a bundle. The offsets are those of Microsoft's PE format, for 64 bits.

use libsui::PortableExecutable;

use super::bundle::SECTION;
use crate::tools::pack::icon::Icon;

/// Where the file says that its headers start.
const HEADERS_AT: usize = 0x3C;
/// These count from there.
const SYMBOLS_AT: usize = 12;
const SUBSYSTEM: usize = 24 + 68;
const SIGNATURE_AT: usize = 24 + 144;
/// The subsystem for which Windows opens no console.
const GUI: u16 = 2;
/// Explorer's largest.
const LARGEST_ICON: u32 = 256;

/// `None` if the executable is damaged.
pub(super) fn embed(mut mgjit: Vec<u8>, bundle: Vec<u8>, icon: Option<&Icon>) -> Option<Vec<u8>> {
    let headers = number(&mgjit, HEADERS_AT)?;
    put(&mut mgjit, headers + SUBSYSTEM, &GUI.to_le_bytes())?;
    // A signature of mgjit's own ends the file, and would be a broken one on the game.
    if let signature @ 1.. = number(&mgjit, headers + SIGNATURE_AT)? {
        mgjit.truncate(signature);
        put(&mut mgjit, headers + SIGNATURE_AT, &[0; 8])?;
    }

    let mut program = PortableExecutable::from(&mgjit).ok()?;
    // Windows searches resources in order of kind, and libsui keeps them in the order given.
    if let Some(icon) = icon {
        program = program.set_icon(icon.png(LARGEST_ICON)).ok()?;
    }
    let mut game = Vec::new();
    program.write_resource(SECTION, bundle).ok()?.build(&mut game).ok()?;

    // MinGW's symbols lie after the last section, and so have moved.
    if let symbols @ 1.. = number(&game, headers + SYMBOLS_AT)? {
        let moved = u32::try_from((symbols + game.len()).checked_sub(mgjit.len())?).ok()?;
        put(&mut game, headers + SYMBOLS_AT, &moved.to_le_bytes())?;
    }
    Some(game)
}

fn number(file: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_le_bytes(*file.get(at..)?.first_chunk()?) as usize)
}

fn put(file: &mut [u8], at: usize, bytes: &[u8]) -> Option<()> {
    file.get_mut(at..at + bytes.len()).map(|place| place.copy_from_slice(bytes))
}
