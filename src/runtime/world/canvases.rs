//! Canvases: sprites whose pixels lie in the world, where generated code can reach them.
//!
//! Each also has a *picture*, a copy that never changes while anything else holds it. Draw lists and snapshots share
//! that, so a canvas that stays as it is costs neither of them anything. It catches up by the rows that have changed.

use std::collections::BTreeMap;
use std::ops::Range;

use super::*;
use crate::runtime::gfx::Image;

#[derive(Clone, Default)]
pub(super) struct Canvases {
    /// By their blocks.
    pictures: BTreeMap<Offset, Arc<Image>>,
    /// What the pixels of those take.
    pub bytes: usize,
}

fn pixels_of(canvas: Offset) -> Offset {
    canvas.plus(size_of32::<List>())
}

impl Canvases {
    /// All of a memory but the pixels.
    pub fn stretches_between(&self, top: u32) -> impl Iterator<Item = Range<u32>> {
        let starts =
            self.pictures.iter().map(|(&at, picture)| pixels_of(at).0 + size_of_val(picture.pixels()) as u32);
        let ends = self.pictures.keys().map(|&at| pixels_of(at).0);
        [0].into_iter().chain(starts).zip(ends.chain([top])).map(|(start, end)| start..end)
    }

    /// The memory of each picture is divided among all that hold it.
    pub fn share_of_pictures(&self) -> usize {
        self.pictures.values().map(|picture| picture.bytes() / Arc::strong_count(picture)).sum()
    }
}

impl World {
    /// A canvas that shows a picture, which is not empty.
    pub fn new_canvas(&mut self, picture: &Arc<Image>) -> Result<Offset, Full> {
        let (width, height, bytes) = (picture.width(), picture.height(), size_of_val(picture.pixels()));
        let (at, block) =
            self.allocate(BlockKind::Canvas, size_of32::<List>() + bytes as u32 + (height + 1) * WORD)?;
        let rows = List {
            block,
            items: pixels_of(at),
            length: height,
            capacity: width,
            item_size: width * WORD,
            ..Default::default()
        };
        *self.memory.at_mut(at) = rows;
        let (pixels, changed) = self.canvas_mut(at);
        pixels.copy_from_slice(picture.pixels());
        changed.fill(0);
        self.metadata.canvases.bytes += bytes;
        self.metadata.canvases.pictures.insert(at, picture.clone());
        Ok(at)
    }

    pub fn canvas_size(&self, canvas: Offset) -> (u32, u32) {
        let rows = self.memory.at::<List>(canvas);
        (rows.capacity, rows.length)
    }

    /// Its pixels, and a word for each row, which whoever changes that row must set.
    pub fn canvas_mut(&mut self, canvas: Offset) -> (&mut [u32], &mut [u32]) {
        let (width, height) = self.canvas_size(canvas);
        let words =
            bytemuck::cast_slice_mut(self.memory.bytes_mut(pixels_of(canvas), (width + 1) * height * WORD));
        words.split_at_mut((width * height) as usize)
    }

    /// The canvas as it is now.
    pub fn picture(&mut self, canvas: Offset) -> Arc<Image> {
        let (width, height) = self.canvas_size(canvas);
        let (pixels, changed) = self
            .memory
            .slice::<u32>(pixels_of(canvas), (width + 1) * height)
            .split_at((width * height) as usize);
        let picture = self.metadata.canvases.pictures.get_mut(&canvas).expect("each canvas has one");
        if changed.iter().fold(0, |any, row| any | row) == 0 {
            return picture.clone();
        }
        // A game may draw the same again in every frame.
        let row = |y: usize| y * width as usize..(y + 1) * width as usize;
        let rows = Vec::from_iter(
            (0..changed.len()).filter(|&y| changed[y] != 0 && pixels[row(y)] != picture.pixels()[row(y)]),
        );
        if !rows.is_empty() {
            Arc::make_mut(picture).update(pixels, rows.into_iter());
        }
        let picture = picture.clone();
        self.canvas_mut(canvas).1.fill(0);
        picture
    }

    pub(super) fn update_pictures(&mut self) {
        for canvas in Vec::from_iter(self.metadata.canvases.pictures.keys().copied()) {
            self.picture(canvas);
        }
    }

    pub(super) fn restore_pixels(&mut self) {
        for (&canvas, picture) in &self.metadata.canvases.pictures {
            let bytes = bytemuck::cast_slice(picture.pixels());
            self.memory.bytes_mut(pixels_of(canvas), bytes.len() as u32).copy_from_slice(bytes);
        }
    }

    /// Comes between marking and sweeping.
    pub(super) fn forget_unmarked_canvases(&mut self) {
        let Canvases { pictures, bytes } = &mut self.metadata.canvases;
        for (_, picture) in pictures.extract_if(.., |&at, _| self.memory.at::<Block>(at).marked == 0) {
            *bytes -= size_of_val(picture.pixels());
        }
    }

    /// The same canvas as one of another world.
    pub(super) fn copy_canvas(&mut self, old: &World, from: Offset) -> Result<Offset, Full> {
        let to = self.new_canvas(&old.metadata.canvases.pictures[&from])?;
        let (width, height) = old.canvas_size(from);
        let bytes = (width + 1) * height * WORD;
        self.memory.bytes_mut(pixels_of(to), bytes).copy_from_slice(old.memory.bytes(pixels_of(from), bytes));
        Ok(to)
    }
}
