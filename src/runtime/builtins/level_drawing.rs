//! Draws the part of a level that can be seen, so the cost of a frame does not depend on the level's size.

use std::ops::Range;

use super::drawing::{fill, pack};
use super::thunk::{Builtin, action, query};
use super::values::{ListOf, Sprite};
use super::{Machine, Outcome};
use crate::abi::Offset;
use crate::runtime::assets::level::{Cell, Cells, Layer, Look, Stamp, Tileset};
use crate::runtime::assets::{LoadedLevel, Recipe};
use crate::runtime::gfx::{Blend, Color, Flip, ImageId, Rect, Transform};

/// A tiny repeating picture under a far camera would otherwise be drawn without end.
const MOST_REPEATS: usize = 1024;

pub(super) const TABLE: &[Builtin] = &[
    action("draw_level_layer", draw_layer),
    action("draw_level_background", |m: &mut Machine, source| {
        let loaded = m.assets.level(source).clone();
        loaded.level.background.map_or(Ok(()), |color| fill(m, pack(color)))?;
        let mut painter = Painter { m, loaded: &loaded, corner: [0.0; 2], tint: Color::WHITE };
        loaded.level.background_picture.iter().try_for_each(|stamp| painter.stamp(stamp))
    }),
    query("level_tile", |m: &mut Machine, source, tile| {
        let loaded = m.assets.level(source).clone();
        let (image, part) = picture(m, &loaded, tile)
            .map_or((ImageId::NONE, Rect::default()), |(image, part, _)| (image, part));
        if image == ImageId::NONE { Ok(Sprite::of(image)) } else { m.make_sprite(Recipe::Cut(image, part)) }
    }),
];

/// What a tile shows now.
#[inline]
fn picture<'a>(m: &Machine, loaded: &'a LoadedLevel, tile: i32) -> Option<(ImageId, Rect, &'a Tileset)> {
    let (tileset, mut number) = loaded.level.tileset_of(tile)?;
    if let Some(frames) =
        tileset.tiles.get(&number).map(|tile| &tile.frames).filter(|frames| !frames.is_empty())
    {
        let time = (m.state.clock.seconds() * 1000.0 + 1e-3) as u64 % frames.last()?.1;
        number = frames[frames.partition_point(|&(_, end)| end <= time)].0;
    }
    if let Some((image, part)) = tileset.tiles.get(&number).and_then(|tile| tile.picture) {
        let whole = m.assets.gallery.image(loaded.images[image]);
        let (width, height) = (part.width.min(whole.width() as i32), part.height.min(whole.height() as i32));
        return Some((loaded.images[image], Rect { width, height, ..part }, tileset));
    }
    let (image, &Tileset { tile_size: [width, height], margin, spacing, .. }) =
        (loaded.images[tileset.image?], tileset);
    let fitting =
        || (m.assets.gallery.image(image).width() as i32 - margin + spacing).checked_div(width + spacing);
    let columns = tileset.columns.or_else(fitting).filter(|&columns| columns > 0 && number >= 0)?;
    let top = (number / columns).checked_mul(height + spacing)?.checked_add(margin)?;
    Some((image, Rect::new(margin + number % columns * (width + spacing), top, width, height), tileset))
}

struct Painter<'a> {
    m: &'a mut Machine,
    loaded: &'a LoadedLevel,
    /// Where the layer's 0, 0 is.
    corner: [f64; 2],
    tint: Color,
}

/// `edited` is empty, or else has the layer's tiles as the game has them.
fn draw_layer(m: &mut Machine, source: i32, index: i32, edited: ListOf<i32>) -> Outcome {
    let (loaded, view) = (m.assets.level(source).clone(), m.view());
    let Some(layer) =
        loaded.level.layers.get(index as usize).filter(|_| view.iter().all(|edge| edge.is_finite()))
    else {
        return Ok(());
    };
    let corner = [0, 1].map(|axis| {
        let off_origin = (view[axis] + view[axis + 2]) / 2.0 - loaded.level.parallax_origin[axis];
        layer.offset[axis] + off_origin * (1.0 - layer.parallax[axis])
    });
    let edited = Some(edited.0).filter(|&list| {
        layer.cells.as_ref().is_some_and(|it| it.cells.len() == m.world.items::<i32>(list).len())
    });
    let blend = m.state.pen.manner.blend;
    m.state.pen.manner.blend = if layer.blend == Blend::Normal { blend } else { layer.blend };
    let view = [0, 1, 2, 3].map(|edge| view[edge] - corner[edge % 2]);
    let outcome = Painter { m, loaded: &loaded, corner, tint: layer.tint }.layer(layer, view, edited);
    m.state.pen.manner.blend = blend;
    outcome
}

impl<'a> Painter<'a> {
    fn layer(&mut self, layer: &Layer, view: [f64; 4], edited: Option<Offset>) -> Outcome {
        match (&layer.look, &layer.cells) {
            (&Look::Cells { is_backwards }, Some(cells)) => {
                self.cells(cells, view, is_backwards, |m, index| {
                    Some(change(m, cells, edited, index).unwrap_or(cells.cells[index]))
                })
            }
            (Look::Stamps(stamps), cells) => {
                for stamp in stamps.near(view) {
                    if cells
                        .as_ref()
                        .zip(stamp.home)
                        .is_none_or(|(cells, home)| change(self.m, cells, edited, home).is_none())
                    {
                        self.stamp(stamp)?;
                    }
                }
                let Some(cells) = cells.as_ref().filter(|cells| cells.are_tiles && edited.is_some()) else {
                    return Ok(());
                };
                self.cells(cells, view, [false; 2], |m, index| change(m, cells, edited, index))
            }
            (&Look::Image { image, repeats }, _) => self.image(self.loaded.images[image], repeats, view),
            _ => Ok(()),
        }
    }

    /// The columns and rows whose tiles may reach into the view.
    fn span(&self, cells: &Cells, view: [f64; 4]) -> [Range<usize>; 2] {
        let [width, height] = cells.cell_size.map(f64::from);
        let reach = self.loaded.level.tilesets.iter().fold(0.0, |reach: f64, it| {
            let side = f64::from(it.tile_size[0].max(it.tile_size[1]));
            reach.max((side - width.min(height)).max(0.0) + it.offset[0].abs().max(it.offset[1].abs()))
        });
        [(0, width, cells.columns), (1, height, cells.rows)].map(|(axis, size, count)| {
            ((view[axis] - reach) / size) as usize
                ..(((view[axis + 2] + reach) / size).ceil() as usize).min(count)
        })
    }

    fn cells(
        &mut self,
        cells: &Cells,
        view: [f64; 4],
        is_backwards: [bool; 2],
        cell_at: impl Fn(&Machine, usize) -> Option<Cell>,
    ) -> Outcome {
        let (span, cell_size) = (self.span(cells, view), cells.cell_size.map(f64::from));
        let in_order = |axis: usize| {
            let Range { start, end } = span[axis];
            (start..end).map(move |line| if is_backwards[axis] { end - 1 - (line - start) } else { line })
        };
        for (column, row) in in_order(1).flat_map(|row| in_order(0).map(move |column| (column, row))) {
            let Some(cell) = cell_at(self.m, row * cells.columns + column).filter(|cell| cell.tile() >= 0)
            else {
                continue;
            };
            let Some((image, source, tileset)) = self.flipped(cell) else { continue };
            let natural = [source.width, source.height].map(f64::from);
            let (at, size) = (
                [column as f64 * cell_size[0], (row + 1) as f64 * cell_size[1]],
                if tileset.fills_cell { cell_size } else { natural },
            );
            let (x, y) = (
                self.corner[0] + at[0] + tileset.offset[0],
                self.corner[1] + at[1] - size[1] + tileset.offset[1],
            );
            if size == natural && self.tint == Color::WHITE {
                self.m.draw(|list, pen, _| list.sprite_rect(pen, image, x, y, source))?;
            } else {
                self.stamp(&Stamp {
                    cell,
                    at,
                    size,
                    anchor: [0.0, 1.0],
                    angle: 0.0,
                    opacity: u8::MAX,
                    home: None,
                })?;
            }
        }
        Ok(())
    }

    fn stamp(&mut self, stamp: &Stamp) -> Outcome {
        let Some((image, source, tileset)) = self.flipped(stamp.cell) else { return Ok(()) };
        let natural = [source.width, source.height].map(f64::from);
        let stretch = [0, 1].map(|axis| stamp.size[axis] / natural[axis]);
        let [scale_x, scale_y] = if tileset.keeps_shape { [stretch[0].min(stretch[1]); 2] } else { stretch };
        let [origin_x, origin_y] = [(0, scale_x), (1, scale_y)].map(|(axis, scale)| {
            natural[axis] / 2.0 + (stamp.anchor[axis] - 0.5) * stamp.size[axis] / scale - tileset.offset[axis]
        });
        let tint = self.tint.tinted(Color { a: stamp.opacity, ..Color::WHITE });
        let transform = Transform { source, origin_x, origin_y, scale_x, scale_y, angle: stamp.angle, tint };
        let (x, y) = (self.corner[0] + stamp.at[0], self.corner[1] + stamp.at[1]);
        self.m.draw(|list, pen, _| list.sprite_transformed(pen, image, x, y, &transform))
    }

    fn image(&mut self, image: ImageId, repeats: [bool; 2], view: [f64; 4]) -> Outcome {
        let (width, height) = self.m.size_of(Sprite::of(image));
        let [columns, rows] = [(0, width), (1, height)].map(|(axis, size)| {
            let (size, corner) = (f64::from(size.max(1)), self.corner[axis]);
            let first = if repeats[axis] { (view[axis] / size).floor() } else { 0.0 };
            let count = if repeats[axis] {
                ((view[axis + 2] / size - first).ceil() as usize).min(MOST_REPEATS)
            } else {
                1
            };
            (0..count).map(move |step| corner + (first + step as f64) * size)
        });
        let transform = Transform { tint: self.tint, ..Transform::default() };
        rows.flat_map(|y| columns.clone().map(move |x| (x, y))).try_for_each(|(x, y)| {
            self.m.draw(|list, pen, _| list.sprite_transformed(pen, image, x, y, &transform))
        })
    }

    /// A flipped tile is made once, and is then as quick and as exact as any other.
    fn flipped(&mut self, cell: Cell) -> Option<(ImageId, Rect, &'a Tileset)> {
        let (mut image, mut part, tileset) = picture(self.m, self.loaded, cell.tile())?;
        for (bit, flip) in
            [(Cell::DIAGONAL, Flip::Diagonal), (Cell::ACROSS, Flip::LeftRight), (Cell::DOWN, Flip::TopBottom)]
        {
            if cell.0 & bit != 0 {
                let assets = &mut self.m.assets;
                let whole = assets.gallery.image(image);
                if part != Rect::new(0, 0, whole.width() as i32, whole.height() as i32) {
                    image = ImageId(assets.make(Recipe::Cut(image, part)));
                }
                image = ImageId(assets.make(Recipe::Flip(image, flip)));
                let made = assets.gallery.image(image);
                part = Rect::new(0, 0, made.width() as i32, made.height() as i32);
            }
        }
        Some((image, part, tileset))
    }
}

/// What the game has put in a cell, if that is not what the file has.
#[inline]
fn change(m: &Machine, cells: &Cells, edited: Option<Offset>, index: usize) -> Option<Cell> {
    Some(m.world.items::<i32>(edited?)[index]).filter(|&tile| tile != cells.cells[index].tile()).map(Cell::of)
}
