//! A sprite's pixels, premultiplied, with a summary of each row that lets drawing skip its clear ends,
//! copy its opaque middle, and tell what it hides.

use std::fmt;

use super::color::{Color, is_opaque};
use super::geometry::{Area, Rect};

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Image {
    width: u32,
    height: u32,
    pixels: Vec<u32>,
    rows: Vec<Row>,
    opaque: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Flip {
    LeftRight,
    TopBottom,
    /// Rows become columns.
    Diagonal,
}

/// Columns of one row of an image.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Span {
    pub start: u16,
    pub end: u16,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Row {
    /// From the first pixel that is not clear to the last.
    pub visible: Span,
    /// The longest run of opaque pixels.
    pub solid: Span,
}

impl Image {
    pub const MAX_SIDE: u32 = 16_384;

    /// From rows of straight-alpha red, green, blue and alpha bytes. `None` if a side is over
    /// [`Image::MAX_SIDE`] or the bytes are not four for each pixel.
    pub fn from_rgba(width: u32, height: u32, rgba: &[u8]) -> Option<Image> {
        if width.max(height) > Self::MAX_SIDE || rgba.len() != width as usize * height as usize * 4 {
            return None;
        }
        let mut pixels = Vec::with_capacity(rgba.len() / 4);
        // Most stretches of a picture have no translucent pixel, and those need no multiplying.
        for stretch in rgba.as_chunks::<4>().0.chunks(32) {
            if stretch.iter().fold(true, |plain, &[.., a]| plain & (a == 0 || a == u8::MAX)) {
                let words = stretch.iter().map(|&bytes| u32::from_le_bytes(bytes));
                let red_for_blue = |word: u32| word & 0xFF00_FF00 | (word & 0x00FF_00FF).rotate_left(16);
                pixels.extend(words.map(|word| if is_opaque(word) { red_for_blue(word) } else { 0 }));
            } else {
                pixels.extend(stretch.iter().map(|&[r, g, b, a]| Color { r, g, b, a }.premultiplied()));
            }
        }
        Some(Image::from_premultiplied(width, height, pixels))
    }

    pub fn clear(width: u32, height: u32) -> Image {
        let rows = vec![Row { visible: Span::default(), solid: Span::default() }; height as usize];
        Image { width, height, pixels: vec![0; width as usize * height as usize], rows, opaque: false }
    }

    /// Stands in for a missing or damaged file: a magenta and black check that no one takes for art.
    pub fn placeholder() -> Image {
        const SIDE: u32 = 32;
        let colors = [Color::rgb(255, 0, 255), Color::rgb(24, 0, 24)];
        let pixel = |at: u32| colors[((at % SIDE / 8 + at / SIDE / 8) % 2) as usize].opaque_pixel();
        Image::from_premultiplied(SIDE, SIDE, (0..SIDE * SIDE).map(pixel).collect())
    }

    pub fn from_premultiplied(width: u32, height: u32, pixels: Vec<u32>) -> Image {
        assert_eq!(pixels.len(), width as usize * height as usize);
        if pixels.is_empty() {
            return Image::default();
        }
        let rows: Vec<Row> = pixels.chunks(width as usize).map(Row::of).collect();
        let opaque = rows.iter().all(|row| u32::from(row.solid.end - row.solid.start) == width);
        Image { width, height, pixels, rows, opaque }
    }

    /// A copy of as much of `part` as lies inside the image.
    pub fn cut(&self, part: Rect) -> Image {
        let area = part.area().within(self.area());
        if area.is_empty() {
            return Image::default();
        }
        let rows = self.pixels.chunks(self.width as usize).skip(area.top as usize).take(area.height());
        let pixels = rows.flat_map(|row| &row[area.left as usize..area.right as usize]).copied().collect();
        Image::from_premultiplied(area.width() as u32, area.height() as u32, pixels)
    }

    pub fn flipped(&self, flip: Flip) -> Image {
        let rows = self.pixels.chunks(self.width.max(1) as usize);
        let pixels = match flip {
            Flip::LeftRight => rows.flat_map(|row| row.iter().rev()).copied().collect(),
            Flip::TopBottom => rows.rev().flatten().copied().collect(),
            Flip::Diagonal => {
                let columns = (0..self.width as usize).flat_map(|x| rows.clone().map(move |row| row[x]));
                return Image::from_premultiplied(self.height, self.width, columns.collect());
            }
        };
        Image::from_premultiplied(self.width, self.height, pixels)
    }

    /// A copy that is clear wherever this has the colour.
    pub fn without(&self, color: Color) -> Image {
        let pixels = self.pixels.iter().map(|&pixel| if pixel == color.opaque_pixel() { 0 } else { pixel });
        Image::from_premultiplied(self.width, self.height, pixels.collect())
    }

    /// Takes these rows from the pixels of a picture of the same size.
    pub fn update(&mut self, pixels: &[u32], rows: impl Iterator<Item = usize>) {
        let width = self.width as usize;
        for y in rows {
            let row = &pixels[y * width..][..width];
            self.pixels[y * width..][..width].copy_from_slice(row);
            self.rows[y] = Row::of(row);
        }
        self.opaque = self.rows.iter().all(|row| usize::from(row.solid.end - row.solid.start) == width);
    }

    pub fn width(&self) -> u32 {
        self.width
    }

    pub fn height(&self) -> u32 {
        self.height
    }

    /// The memory that the image holds.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.pixels[..]) + size_of_val(&self.rows[..])
    }

    pub(super) fn area(&self) -> Area {
        Area::sized(self.width, self.height)
    }

    pub fn pixels(&self) -> &[u32] {
        &self.pixels
    }

    pub(super) fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// A large opaque rectangle around the middle row of a part, which is inside the image. It may be empty.
    pub(super) fn solid_core(&self, part: Area) -> Area {
        let middle = (part.top + part.bottom) / 2;
        let mut core = Area { top: middle, bottom: middle, ..part };
        let mut best = core;
        while core.top > part.top && core.bottom < part.bottom && core.left < core.right {
            for Row { solid, .. } in [self.rows[core.top as usize - 1], self.rows[core.bottom as usize]] {
                core.left = core.left.max(solid.start.into());
                core.right = core.right.min(solid.end.into());
            }
            core.top -= 1;
            core.bottom += 1;
            if core.left < core.right && core.width() * core.height() > best.width() * best.height() {
                best = core;
            }
        }
        best
    }

    pub(super) fn is_opaque(&self) -> bool {
        self.opaque
    }
}

impl Row {
    fn of(pixels: &[u32]) -> Row {
        let start = leading(pixels, |pixel| pixel == 0) % pixels.len();
        let end = pixels[start..].iter().rposition(|&pixel| pixel != 0).map_or(0, |last| start + last + 1);
        let (mut solid, mut at) = (Span::default(), start);
        while at < end {
            let length = leading(&pixels[at..end], is_opaque);
            if length > usize::from(solid.end - solid.start) {
                solid = Span { start: at as u16, end: (at + length) as u16 };
            }
            at += length + leading(&pixels[at + length..end], |pixel| !is_opaque(pixel));
        }
        Row { visible: Span { start: start as u16, end: end as u16 }, solid }
    }
}

/// How many pixels at the start pass the test. It looks at several at a time.
fn leading(pixels: &[u32], test: impl Fn(u32) -> bool) -> usize {
    const GROUP: usize = 16;
    let groups = pixels.as_chunks::<GROUP>().0.iter();
    let whole =
        GROUP * groups.take_while(|group| group.iter().fold(true, |all, &pixel| all & test(pixel))).count();
    whole + pixels[whole..].iter().take_while(|&&pixel| test(pixel)).count()
}

impl fmt::Debug for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Image({} x {})", self.width, self.height)
    }
}
