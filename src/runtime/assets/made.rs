//! Pictures and sounds that a game makes as it runs. Each is made once, however often it is asked for.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Assets;
use crate::runtime::audio::{Clip, SAMPLE_RATE, Tone};
use crate::runtime::gfx::{Color, Flip, Gallery, Image, ImageId, Rect};

/// What the tables and the allocator take for even the smallest image or clip.
const OVERHEAD: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Recipe {
    Cut(ImageId, Rect),
    Flip(ImageId, Flip),
    /// With one colour made clear.
    Without(ImageId, Color),
    /// A pixel for each char. One that the palette lacks is clear.
    Art {
        rows: Vec<Box<str>>,
        palette: Vec<(char, Color)>,
    },
    Tone(Tone),
}

impl Recipe {
    fn source(&self) -> Option<ImageId> {
        match *self {
            Recipe::Cut(source, _) | Recipe::Flip(source, _) | Recipe::Without(source, _) => Some(source),
            Recipe::Art { .. } | Recipe::Tone(_) => None,
        }
    }

    fn image(&self, gallery: &Gallery) -> Image {
        match self {
            Recipe::Cut(source, part) => gallery.image(*source).cut(*part),
            Recipe::Flip(source, flip) => gallery.image(*source).flipped(*flip),
            Recipe::Without(source, color) => gallery.image(*source).without(*color),
            Recipe::Art { rows, palette } => paint(rows, palette),
            Recipe::Tone(_) => Image::default(),
        }
    }

    fn bytes(&self) -> usize {
        let Recipe::Art { rows, palette } = self else { return OVERHEAD };
        OVERHEAD
            + size_of_val(&rows[..])
            + size_of_val(&palette[..])
            + rows.iter().map(|row| row.len()).sum::<usize>()
    }
}

fn paint(rows: &[Box<str>], palette: &[(char, Color)]) -> Image {
    let palette: FxHashMap<char, Color> = palette.iter().rev().copied().collect();
    let width = rows.iter().map(|row| row.chars().count()).max().unwrap_or(0);
    let mut rgba = vec![[0; 4]; width * rows.len()];
    for (row, pixels) in rows.iter().zip(rgba.chunks_mut(width.max(1))) {
        for (letter, pixel) in row.chars().zip(pixels) {
            *pixel = palette.get(&letter).map_or([0; 4], |&Color { r, g, b, a }| [r, g, b, a]);
        }
    }
    Image::from_rgba(width as u32, rows.len() as u32, rgba.as_flattened()).unwrap_or_default()
}

impl Assets {
    /// The index of the image or clip.
    pub fn make(&mut self, recipe: Recipe) -> u32 {
        if let Some(&index) = self.made.get(&recipe) {
            return index;
        }
        let index = match recipe {
            // So a sprite that is turned round at every wall does not leave a trail of copies.
            Recipe::Flip(source, flip) => {
                let flipped = self.gallery.add_image(recipe.image(&self.gallery));
                self.made.insert(Recipe::Flip(flipped, flip), source.0);
                flipped.0
            }
            Recipe::Tone(tone) => {
                let clip = Clip::synthesise(tone);
                self.bytes += (clip.duration() * f64::from(SAMPLE_RATE)) as usize * size_of::<[i16; 2]>();
                self.add_clip(clip).0
            }
            _ => self.gallery.add_image(recipe.image(&self.gallery)).0,
        };
        self.bytes += recipe.bytes();
        self.made.insert(recipe, index);
        index
    }

    /// Brings up to date all that was made from images that have changed.
    pub(super) fn remake_from(&mut self, mut changed: FxHashSet<ImageId>) {
        let is_derived =
            |(recipe, index): &(&Recipe, &u32)| recipe.source().is_some_and(|source| source.0 < **index);
        let mut derived: Vec<_> = self.made.iter().filter(is_derived).collect();
        derived.sort_by_key(|&(_, index)| index);
        for (recipe, &index) in derived {
            if recipe.source().is_some_and(|source| changed.contains(&source)) {
                self.gallery.replace_image(ImageId(index), recipe.image(&self.gallery));
                changed.insert(ImageId(index));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::platform::Disk;
    use crate::runtime::assets::{Assets, Kind, Recipe};
    use crate::runtime::gfx::{Canvas, Flip, ImageId, Rect};

    #[test]
    fn sprites_made_from_a_picture_follow_its_file() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("a.png");
        std::fs::write(&file, Canvas::new(4, 4).to_png()).unwrap();
        let mut assets = Assets::new(std::sync::Arc::new(Disk), folder.path().to_owned());
        let sheet = ImageId(assets.load(Kind::Image, "a.png", "".as_ref()));
        let cell = ImageId(assets.make(Recipe::Cut(sheet, Rect::new(2, 0, 8, 8))));
        let flipped = ImageId(assets.make(Recipe::Flip(cell, Flip::LeftRight)));
        assert_eq!(assets.make(Recipe::Flip(flipped, Flip::LeftRight)), cell.0);
        assert_eq!(assets.gallery.image(flipped).width(), 2);
        std::fs::write(&file, Canvas::new(7, 4).to_png()).unwrap();
        assets.refresh(&[file]);
        assert_eq!(assets.gallery.image(flipped).width(), 5);
    }
}
