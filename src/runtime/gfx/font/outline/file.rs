//! Opens a font file, and says what is wrong with one that has nothing to draw.

use read_fonts::FontRef;
use read_fonts::model::Font;
use read_fonts::types::{GlyphId, Tag};

use super::{Metrics, bitmap};
use crate::runtime::gfx::font::FontError;

/// How many of a colour font's characters are tried, to see whether it can be drawn without its colours.
const SAMPLED_CHARACTERS: usize = 512;

/// Of a collection, this is the first font.
pub(super) fn open(bytes: &[u8]) -> Result<(Font, Metrics), FontError> {
    let file = FontRef::from_index(bytes, 0).map_err(|_| FontError::Damaged)?;
    let has = |tag: &&[u8; 4]| file.table_data(Tag::new(tag)).is_some();
    let font = Font::new(bytes.to_vec(), 0).ok_or(FontError::Damaged)?;
    if [b"CBDT", b"COLR", b"sbix", b"SVG "].iter().any(has) && !has_plain_glyphs(&font) {
        return Err(FontError::ColorFont);
    }
    // The parser takes a table that is cut short for one that is absent, and would then draw nothing.
    if !(0..font.num_glyphs()).any(|id| bitmap::has_outline(&font, GlyphId::new(id))) {
        return Err(if [b"EBDT", b"bdat"].iter().any(has) {
            FontError::BitmapFont
        } else {
            FontError::Damaged
        });
    }
    let line = font.metrics().h_line().ok_or(FontError::Damaged)?;
    let (ascent, height) = (line.ascender.to_f64(), line.ascender.to_f64() - line.descender.to_f64());
    if height <= 0.0 || ![b"head", b"hmtx"].iter().all(has) {
        return Err(FontError::Damaged);
    }
    let metrics = Metrics {
        em: font.units_per_em().into(),
        ascent,
        line_height: height + line.line_gap.to_f64().max(0.0),
    };
    Ok((font, metrics))
}

/// Whether its letters, or most of its characters, have outlines. Many colour fonts carry them for programs like this.
fn has_plain_glyphs(font: &Font) -> bool {
    let charmap = font.charmap();
    let sample: Vec<_> = charmap.unicodes().take(SAMPLED_CHARACTERS).collect();
    let plain: Vec<_> = sample.iter().filter(|(_, id)| bitmap::has_outline(font, *id)).collect();
    plain.len() * 2 > sample.len()
        || plain.iter().any(|(code, _)| char::from_u32(*code).is_some_and(char::is_alphabetic))
}
