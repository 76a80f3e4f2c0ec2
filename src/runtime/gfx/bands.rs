//! Paints strokes one band of rows at a time, so that the pixels being blended stay in the cache and bands
//! can go to different threads. Strokes are taken in batches, which bounds the memory that a frame needs.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::blit::Blitter;
use super::cover::drop_hidden;
use super::geometry::Area;
use super::stroke::{Band, Brush, Paint, Stroke};
use crate::platform;

const BAND_ROWS: usize = 64;
const BATCH_STROKES: usize = 1 << 18;
/// How much memory a batch may keep alive in glyphs that their cache has dropped.
const BATCH_GLYPH_BYTES: usize = 64 << 20;
/// Starting a thread costs about as much as blending a fifth of this many pixels.
const PIXELS_PER_THREAD: usize = 1_000_000;
const MAX_THREADS: usize = 8;
/// Looking for hidden strokes pays once a band would be painted over this many times.
const CROWDED: usize = 6;
/// A turned sprite hides much less than the box around it, so it takes this many times more.
const TURNED_CROWDED: usize = 3;

/// Choices that change how fast a picture is painted, and never the picture.
#[derive(Clone, Copy, Debug)]
pub(super) struct Strategy {
    pub blitter: Blitter,
    pub band_rows: usize,
    pub batch_strokes: usize,
    pub pixels_per_thread: usize,
    pub crowded: usize,
}

impl Default for Strategy {
    fn default() -> Strategy {
        Strategy {
            blitter: Blitter::best(),
            band_rows: BAND_ROWS,
            batch_strokes: BATCH_STROKES,
            pixels_per_thread: PIXELS_PER_THREAD,
            crowded: CROWDED,
        }
    }
}

pub(super) struct Bands<'a> {
    pixels: &'a mut [u32],
    area: Area,
    strategy: Strategy,
    strokes: Vec<Stroke<'a>>,
    glyph_bytes: usize,
    has_flushed: bool,
}

/// The strokes that touch one band, and roughly how many pixels' worth of work they are.
#[derive(Clone, Default)]
struct Bin {
    indices: Vec<u32>,
    work: usize,
}

impl<'a> Bands<'a> {
    /// `pixels` has exactly the rows of `area`, which is not empty.
    pub fn new(pixels: &'a mut [u32], area: Area, strategy: Strategy, expected_strokes: usize) -> Bands<'a> {
        let strokes = Vec::with_capacity(expected_strokes.min(strategy.batch_strokes));
        Bands { pixels, area, strategy, strokes, glyph_bytes: 0, has_flushed: false }
    }

    /// Queues the part of a stroke that is on the canvas.
    #[inline]
    pub fn add(&mut self, area: Area, paint: Paint<'a>) {
        let area = area.within(self.area);
        if !area.is_empty() {
            self.strokes.push(Stroke { area, paint });
            if self.strokes.len() >= self.strategy.batch_strokes {
                self.flush();
            }
        }
    }

    /// Notes that the next stroke holds a newly made glyph.
    pub fn hold_glyph(&mut self, bytes: usize) {
        if self.glyph_bytes > BATCH_GLYPH_BYTES {
            self.flush();
        }
        self.glyph_bytes += bytes;
    }

    /// Paints the few strokes that are queued, with none of the preparation that pays for many. Gives the rows that they touch.
    pub fn flush_few(&mut self) -> Range<usize> {
        let work: usize = self.strokes.iter().map(|stroke| stroke.area.width() * stroke.area.height()).sum();
        let areas = || self.strokes.iter().map(|stroke| stroke.area);
        let rows = areas().map(|it| it.top).min().unwrap_or(0) as usize
            ..areas().map(|it| it.bottom).max().unwrap_or(0) as usize;
        let rows = if self.has_flushed { 0..self.area.height() } else { rows };
        if work > 2 * self.strategy.pixels_per_thread {
            self.flush();
        }
        let (mut brush, mut band) =
            (Brush::new(self.strategy.blitter), Band { pixels: self.pixels, area: self.area });
        self.strokes.drain(..).for_each(|stroke| brush.paint(&stroke, &mut band));
        rows
    }

    /// Paints all that is queued.
    pub fn flush(&mut self) {
        let bins = self.bin();
        let (whole, strategy, strokes) = (self.area, self.strategy, &self.strokes);
        let wanted =
            (bins.iter().map(|bin| bin.work).sum::<usize>() / strategy.pixels_per_thread).min(bins.len());
        let threads = if wanted > 1 { wanted.min(platform::processors().min(MAX_THREADS)) } else { 1 };
        let queue =
            Mutex::new(self.pixels.chunks_mut(strategy.band_rows * whole.width()).zip(bins).enumerate());
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = || {
            let mut brush = Brush::new(strategy.blitter);
            while let Some((index, (pixels, mut bin))) = next() {
                let top = (index * strategy.band_rows) as i32;
                let area = Area { top, bottom: top + strategy.band_rows as i32, ..whole }.within(whole);
                let coats = bin.work / pixels.len();
                if coats >= strategy.crowded {
                    drop_hidden(&mut bin.indices, strokes, area, coats >= TURNED_CROWDED * strategy.crowded);
                }
                let mut band = Band { pixels, area };
                for &index in bin.indices.iter() {
                    brush.paint(&strokes[index as usize], &mut band);
                }
            }
        };
        platform::in_parallel("raster", threads, work);
        self.strokes.clear();
        self.glyph_bytes = 0;
        self.has_flushed = true;
    }

    fn bin(&self) -> Vec<Bin> {
        let rows = self.strategy.band_rows as u32;
        let mut bins = vec![Bin::default(); self.area.height().div_ceil(rows as usize)];
        for (index, &Stroke { area, .. }) in self.strokes.iter().enumerate() {
            let (top, bottom) = (area.top as u32, area.bottom as u32);
            for band in top / rows..(bottom - 1) / rows + 1 {
                let bin = &mut bins[band as usize];
                bin.indices.push(index as u32);
                bin.work += area.width() * (bottom.min((band + 1) * rows) - top.max(band * rows)) as usize;
            }
        }
        bins
    }
}
