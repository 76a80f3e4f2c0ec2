//! Turns one run of characters into glyphs, with the font's ligatures, joining, kerning and marks.

use harfrust::{Buffer, Direction, GlyphInfo, GlyphPosition, Script, ShapeOptions, ShapePlan, ShaperFont};
use rustc_hash::FxHashMap;

use super::runs::{Run, direction_of};

const SOFT_HYPHEN: char = '\u{AD}';

/// What is kept from one run to the next, for one font. Making a plan takes far longer than shaping a line.
#[derive(Default)]
pub(super) struct Shaper {
    plans: FxHashMap<(Direction, Option<Script>), ShapePlan>,
    buffer: Buffer,
}

impl Shaper {
    /// The run's glyphs from left to right. A glyph's cluster is where its characters start in the paragraph.
    /// If the line `breaks` after the run, a soft hyphen at its end shows.
    pub fn shape(
        &mut self,
        font: &ShaperFont,
        paragraph: &str,
        run: &Run,
        breaks: bool,
    ) -> impl Iterator<Item = (&GlyphInfo, &GlyphPosition)> + use<'_> {
        let direction = direction_of(run.level);
        let buffer = &mut self.buffer;
        buffer.clear();
        buffer.set_direction(direction);
        buffer.set_script(run.script);
        for (offset, character) in paragraph[run.bytes.clone()].char_indices() {
            let at = run.bytes.start + offset;
            match character {
                '\r' => {}
                SOFT_HYPHEN if breaks && at + character.len_utf8() == run.bytes.end => {
                    buffer.push('-'.into(), at as u32)
                }
                _ => buffer.push(character.into(), at as u32),
            }
        }
        // Letters join to their neighbours even where a word is too long for its line.
        buffer.set_pre_context(&paragraph[..run.bytes.start]);
        buffer.set_post_context(&paragraph[run.bytes.end..]);
        let plan = self
            .plans
            .entry((direction, run.script))
            .or_insert_with(|| ShapePlan::new(font, direction, run.script, None, &[]));
        if harfrust::shape(font, buffer, ShapeOptions::new().plan(Some(plan))).is_err() {
            buffer.clear();
        }
        buffer.glyph_infos().iter().zip(buffer.glyph_positions())
    }
}
