//! Finds the strokes of a crowded band that later, opaque ones hide completely.
//!
//! It goes from front to back with one bit for each pixel that is known to end up opaque. Leaving out what is
//! hidden changes no pixel, and makes a crowd cost about as much as the part of it that shows.

use std::ops::Range;

use super::color::is_opaque;
use super::geometry::Area;
use super::stroke::{Paint, Stroke};

const BITS: usize = u64::BITS as usize;

/// Removes from `indices`, which lists the band's strokes from back to front, those that cannot be seen.
/// It takes longer to tell what a turned one hides, so they count only if `heeds_turned`.
pub(super) fn drop_hidden(indices: &mut Vec<u32>, strokes: &[Stroke], band: Area, heeds_turned: bool) {
    let rows = band.height();
    let mut cover = Cover { words: vec![0; band.width().div_ceil(BITS) * rows], rows };
    indices.reverse();
    indices.retain(|&index| {
        let stroke = &strokes[index as usize];
        let area = stroke.area.within(band).moved(0, -band.top);
        let shows = !cover.hides(area);
        if shows && (heeds_turned || !matches!(stroke.paint, Paint::Turned(_))) {
            cover.add(&stroke.paint, area, band.top);
        }
        shows
    });
    indices.reverse();
}

struct Cover {
    /// Strips of 64 columns, each a word per row, so that testing a sprite reads consecutive words.
    words: Vec<u64>,
    rows: usize,
}

impl Cover {
    fn hides(&self, area: Area) -> bool {
        strips(area.left..area.right).all(|(strip, mask)| {
            let words = &self.words[strip * self.rows + area.top as usize..][..area.height()];
            words.iter().fold(mask, |covered, word| covered & word) == mask
        })
    }

    fn add(&mut self, paint: &Paint, area: Area, band_top: i32) {
        let rows = area.top..area.bottom;
        match *paint {
            Paint::Fill(color) if is_opaque(color) => {
                rows.for_each(|row| self.mark(row, area.left..area.right))
            }
            Paint::Image { image, x, y, tint } if is_opaque(tint) => {
                for row in rows {
                    let solid = image.rows()[(row + band_top - y) as usize].solid;
                    let (start, end) = (x + i32::from(solid.start), x + i32::from(solid.end));
                    self.mark(row, start.max(area.left)..end.min(area.right));
                }
            }
            Paint::Turned(ref turned) if is_opaque(turned.tint) => {
                let core =
                    turned.picture.solid_core(turned.source).moved(-turned.source.left, -turned.source.top);
                for row in rows.filter(|_| !core.is_empty()) {
                    let across = turned.u.surely_in(&(core.left..core.right), row + band_top);
                    let down = turned.v.surely_in(&(core.top..core.bottom), row + band_top);
                    self.mark(
                        row,
                        across.start.max(down.start).max(area.left)..across.end.min(down.end).min(area.right),
                    );
                }
            }
            Paint::Shape(ref shape, color) if is_opaque(color) => {
                for row in rows {
                    for span in shape.spans(row + band_top) {
                        self.mark(row, span.start.max(area.left)..span.end.min(area.right));
                    }
                }
            }
            _ => {}
        }
    }

    #[inline]
    fn mark(&mut self, row: i32, columns: Range<i32>) {
        if !columns.is_empty() {
            for (strip, mask) in strips(columns) {
                self.words[strip * self.rows + row as usize] |= mask;
            }
        }
    }
}

/// The strips that some columns cross, each with the bits of those columns.
#[inline]
fn strips(columns: Range<i32>) -> impl Iterator<Item = (usize, u64)> {
    let (first, last) = (columns.start as usize, columns.end as usize - 1);
    (first / BITS..last / BITS + 1).map(move |strip| {
        let from_first = u64::MAX << first.saturating_sub(strip * BITS);
        let to_last = u64::MAX >> (strip * BITS + BITS - 1).saturating_sub(last);
        (strip, from_first & to_last)
    })
}
