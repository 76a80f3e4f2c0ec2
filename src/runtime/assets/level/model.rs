//! A level, whichever editor made it. Places and sizes are in pixels, with the level's top-left corner at 0, 0.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::runtime::gfx::{Blend, Color, Rect};

pub type Properties = BTreeMap<String, String>;

#[derive(Default)]
pub struct Level {
    pub size: [i32; 2],
    pub background: Option<Color>,
    pub background_picture: Option<Stamp>,
    /// Where the middle of the view is when every layer is in its own place.
    pub parallax_origin: [f64; 2],
    /// From the bottom up.
    pub layers: Vec<Layer>,
    /// In the order of their first tiles.
    pub tilesets: Vec<Tileset>,
    pub entities: Vec<Entity>,
    pub properties: Properties,
    pub group_properties: BTreeMap<String, Properties>,
    pub images: Vec<ImageFile>,
    /// Of all levels in its project.
    pub names: Vec<String>,
    /// A clause for each thing in the files that it lacks.
    pub left_out: BTreeSet<String>,
    /// Roughly the memory that it takes.
    pub bytes: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ImageFile {
    pub name: String,
    /// The colour that stands for clear.
    pub key: Option<Color>,
}

pub struct Layer {
    /// It tells the layer from others, also after a save.
    pub key: String,
    pub name: String,
    pub groups: Vec<String>,
    pub is_visible: bool,
    pub offset: [f64; 2],
    /// 1 moves with the level, and 0 with the camera.
    pub parallax: [f64; 2],
    pub tint: Color,
    pub blend: Blend,
    pub properties: Properties,
    pub cells: Option<Cells>,
    pub look: Look,
}

pub enum Look {
    /// Its cells, each way from the end or not.
    Cells {
        is_backwards: [bool; 2],
    },
    Stamps(Stamps),
    /// An index of the level's images, and whether it repeats each way.
    Image {
        image: usize,
        repeats: [bool; 2],
    },
}

pub struct Cells {
    pub columns: usize,
    pub rows: usize,
    pub cell_size: [i32; 2],
    pub cells: Vec<Cell>,
    /// If not, they are just numbers.
    pub are_tiles: bool,
}

/// As Tiled has it: a tile's number plus 1, or 0, under three bits that flip it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Cell(pub u32);

impl Cell {
    pub const ACROSS: u32 = 1 << 31;
    pub const DOWN: u32 = 1 << 30;
    pub const DIAGONAL: u32 = 1 << 29;
    pub const NUMBER: u32 = (1 << 28) - 1;

    pub fn of(tile: i32) -> Cell {
        Cell(u32::try_from(tile).ok().filter(|&tile| tile < Cell::NUMBER).map_or(0, |tile| tile + 1))
    }

    /// -1 for none.
    pub fn tile(self) -> i32 {
        (self.0 & Cell::NUMBER) as i32 - 1
    }
}

/// A tile that is placed freely.
pub struct Stamp {
    pub cell: Cell,
    pub at: [f64; 2],
    pub size: [f64; 2],
    /// The point of it that is `at`, as shares of its size.
    pub anchor: [f64; 2],
    pub angle: f64,
    pub opacity: u8,
    /// The index of the layer's cell that it belongs to, and goes with.
    pub home: Option<usize>,
}

#[derive(Default)]
pub struct Stamps {
    /// From the bottom up.
    all: Vec<Stamp>,
    by_square: FxHashMap<[i32; 2], Vec<u32>>,
    /// Those that may reach beyond the squares next to their own.
    large: Vec<u32>,
}

impl Stamps {
    const SQUARE: f64 = 128.0;

    fn square(place: f64) -> i32 {
        (place / Stamps::SQUARE).floor() as i32
    }

    /// `reach` is how far from its place it may show.
    pub fn add(&mut self, stamp: Stamp, reach: f64) {
        let list = if reach <= Stamps::SQUARE {
            self.by_square.entry(stamp.at.map(Stamps::square)).or_default()
        } else {
            &mut self.large
        };
        list.push(self.all.len() as u32);
        self.all.push(stamp);
    }

    /// All that may show between these edges, from the bottom up.
    pub fn near(&self, edges: [f64; 4]) -> impl Iterator<Item = &Stamp> {
        let [left, top, right, bottom] = edges.map(Stamps::square);
        let [columns, rows] =
            [(left, right), (top, bottom)].map(|(low, high)| low.saturating_sub(1)..=high.saturating_add(1));
        let mut found = self.large.clone();
        if (f64::from(right) - f64::from(left) + 3.0) * (f64::from(bottom) - f64::from(top) + 3.0)
            > self.by_square.len() as f64
        {
            found.extend(
                self.by_square
                    .iter()
                    .filter(|([x, y], _)| columns.contains(x) && rows.contains(y))
                    .flat_map(|it| it.1),
            );
        } else if left <= right {
            let squares = rows.flat_map(|y| columns.clone().map(move |x| [x, y]));
            found.extend(squares.filter_map(|square| self.by_square.get(&square)).flatten());
        }
        found.sort_unstable();
        found.into_iter().map(|index| &self.all[index as usize])
    }
}

#[derive(Default)]
pub struct Tileset {
    /// The level's number for its tile 0.
    pub first: i32,
    /// Absent if each tile has its own.
    pub image: Option<usize>,
    /// That of the largest, if they differ.
    pub tile_size: [i32; 2],
    /// Absent if it is as many as fit in the image.
    pub columns: Option<i32>,
    /// Absent if the file does not say.
    pub count: Option<i32>,
    pub margin: i32,
    pub spacing: i32,
    pub offset: [f64; 2],
    /// For [`Stamp::anchor`].
    pub anchor: [f64; 2],
    /// Whether a tile is stretched over its cell, and whether it then keeps its shape.
    pub fills_cell: bool,
    pub keeps_shape: bool,
    /// Only those that have something special.
    pub tiles: FxHashMap<i32, Tile>,
}

#[derive(Default)]
pub struct Tile {
    pub picture: Option<(usize, Rect)>,
    /// Each frame's tile in the same set, and the millisecond at which it ends.
    pub frames: Vec<(i32, u64)>,
    pub properties: Properties,
}

/// Its fields are those of `tiles::Entity`.
#[derive(Default, Serialize)]
pub struct Entity {
    pub id: String,
    pub name: String,
    pub class: String,
    pub layer: String,
    pub x: f64,
    pub y: f64,
    pub w: f64,
    pub h: f64,
    pub angle: f64,
    pub tile: i32,
    pub points: Vec<Point>,
    pub properties: Properties,
}

#[derive(Serialize)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Level {
    /// A tile's set, and its number there.
    pub fn tileset_of(&self, tile: i32) -> Option<(&Tileset, i32)> {
        let tileset = self.tilesets[..self.tilesets.partition_point(|it| it.first <= tile)].last()?;
        Some((tileset, tile - tileset.first))
    }

    pub fn has_tile(&self, tile: i32) -> bool {
        self.tileset_of(tile).is_some_and(|(set, number)| {
            set.image.is_some() && set.count.is_none_or(|count| number < count)
                || set.tiles.contains_key(&number)
        })
    }

    pub fn special_tile(&self, tile: i32) -> Option<&Tile> {
        self.tileset_of(tile).and_then(|(tileset, number)| tileset.tiles.get(&number))
    }
}
