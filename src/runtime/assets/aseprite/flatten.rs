//! Paints the cels of each frame's visible layers into one picture.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::rc::Rc;

use aseprite_loader::binary::blend_mode::BlendMode;
use aseprite_loader::binary::chunks::cel::{CelChunk, CelContent};
use aseprite_loader::binary::chunks::layer::{LayerChunk, LayerType};
use flate2::read::ZlibDecoder;

use super::blend::{blend, multiply};
use super::{File, damaged};
use crate::runtime::gfx::Image;

/// The bytes that may be unpacked and painted. A small file could otherwise take hours.
const MOST_WORK: u64 = 1 << 30;
const LARGEST_CEL: u64 = 1 << 28;
const VISIBLE: u16 = 1;
const BACKGROUND: u16 = 8;
const REFERENCE: u16 = 64;
/// Flags of the header.
const LAYERS_HAVE_OPACITY: u32 = 1;
const GROUPS_HAVE_OPACITY: u32 = 2;

struct Painter<'a> {
    file: &'a File<'a>,
    frame: usize,
    palette: [[u8; 4]; 256],
    pixels: Vec<[u8; 4]>,
    tilesets: BTreeMap<u32, Rc<[u8]>>,
    work: u64,
    left_out: BTreeSet<String>,
}

/// Also gives a clause for each thing that they lack.
pub(super) fn frames(file: &File) -> Result<(Vec<Image>, BTreeSet<String>), String> {
    let (width, height) = (u32::from(file.header.width), u32::from(file.header.height));
    let (pixels, tilesets, left_out) = Default::default();
    let mut painter = Painter { file, frame: 0, palette: [[0; 4]; 256], pixels, tilesets, work: 0, left_out };
    let (shown, mut colors, mut frames) = (painter.shown_layers(), file.colors.iter().peekable(), Vec::new());
    for (frame, cels) in file.cels.iter().enumerate() {
        while let Some(&(_, index, color)) = colors.next_if(|change| change.0 == frame) {
            painter.palette[usize::from(index)] = color;
        }
        (painter.frame, painter.pixels) = (frame, vec![[0; 4]; (width * height) as usize]);
        let mut cels = Vec::from_iter(
            cels.values().filter(|cel| shown.get(usize::from(cel.layer_index)) == Some(&true)),
        );
        cels.sort_by_key(|cel| (i32::from(cel.layer_index) + i32::from(cel.z_index), cel.z_index));
        cels.into_iter().try_for_each(|cel| painter.cel(cel))?;
        frames.push(
            Image::from_rgba(width, height, painter.pixels.as_flattened()).ok_or_else(|| damaged(frame))?,
        );
    }
    Ok((frames, painter.left_out))
}

impl<'a> Painter<'a> {
    fn shown_layers(&mut self) -> Vec<bool> {
        // Whether each group that the layer is in shows, outermost first.
        let mut groups = Vec::new();
        Vec::from_iter(self.file.layers.iter().map(|layer| {
            groups.truncate(layer.child_level.into());
            let shows =
                groups.last() != Some(&false) && layer.flags.bits() & (VISIBLE | REFERENCE) == VISIBLE;
            let is_blended = layer.opacity != u8::MAX || layer.blend_mode != BlendMode::Normal;
            if shows
                && layer.layer_type == LayerType::Group
                && is_blended
                && self.file.header.flags & GROUPS_HAVE_OPACITY != 0
            {
                self.left_out.insert("the opacity and blend mode of a group are left out".to_owned());
            }
            *groups.push_mut(shows)
        }))
    }

    fn spend(&mut self, bytes: u64) -> Result<(), String> {
        self.work += bytes;
        if self.work > MOST_WORK || bytes > LARGEST_CEL {
            return Err(
                "its layers hold too many pixels; flatten it, or split it into smaller files".to_owned()
            );
        }
        Ok(())
    }

    fn unpack(&mut self, packed: &[u8], length: u64) -> Result<Vec<u8>, String> {
        self.spend(length)?;
        let mut bytes = Vec::new();
        let outcome = ZlibDecoder::new(packed).take(length).read_to_end(&mut bytes);
        outcome.ok().filter(|&read| read as u64 == length).map(|_| bytes).ok_or_else(|| damaged(self.frame))
    }

    fn depth(&self) -> usize {
        self.file.header.color_depth.pixel_size().unwrap_or(1)
    }

    fn cel(&mut self, mut cel: &'a CelChunk<'a>) -> Result<(), String> {
        let (file, depth) = (self.file, self.depth());
        let layer = &file.layers[usize::from(cel.layer_index)];
        if let CelContent::LinkedCel { frame_position } = cel.content {
            let linked =
                file.cels.get(usize::from(frame_position)).and_then(|cels| cels.get(&cel.layer_index));
            cel = linked.ok_or_else(|| damaged(self.frame))?;
        }
        match cel.content {
            CelContent::Image(ref image) => {
                let (width, height) = (usize::from(image.width), usize::from(image.height));
                let length = width as u64 * height as u64 * depth as u64;
                let bytes = if image.compressed { &self.unpack(image.data, length)? } else { image.data };
                if (bytes.len() as u64) < length {
                    return Err(damaged(self.frame));
                }
                self.paint(layer, cel, [0, 0], [width, height], |x, y| bytes.get((y * width + x) * depth..))
            }
            CelContent::CompressedTilemap { bits_per_tile: 32, .. } => self.tile_map(layer, cel),
            CelContent::LinkedCel { .. } => Err(damaged(self.frame)),
            _ => {
                self.left_out.insert("a kind of cel that mgjit does not know is left out".to_owned());
                Ok(())
            }
        }
    }

    fn tile_map(&mut self, layer: &LayerChunk, cel: &CelChunk) -> Result<(), String> {
        // The crate has the names of the first two flips the wrong way round.
        let CelContent::CompressedTilemap {
            width: columns,
            height: rows,
            bitmask_tile_id,
            bitmask_y_flip: across,
            bitmask_x_flip: down,
            bitmask_diagonal_flip,
            data,
            ..
        } = cel.content
        else {
            return Ok(());
        };
        let tileset = layer
            .tileset_index
            .and_then(|id| self.file.tilesets.get(&id))
            .ok_or_else(|| damaged(self.frame))?;
        let Some(packed) = &tileset.tiles else {
            self.left_out.insert("a tile map whose tiles are in another file is left out".to_owned());
            return Ok(());
        };
        let ([width, height], depth) = ([tileset.width, tileset.height].map(usize::from), self.depth());
        if !self.tilesets.contains_key(&tileset.id) {
            let length =
                (width as u64 * height as u64 * depth as u64).saturating_mul(tileset.number_of_tiles.into());
            let tiles = self.unpack(packed.data, length.min(2 * LARGEST_CEL))?;
            self.tilesets.insert(tileset.id, tiles.into());
        }
        let (tiles, cells) = (
            self.tilesets[&tileset.id].clone(),
            self.unpack(data, 4 * u64::from(columns) * u64::from(rows))?,
        );
        for (index, cell) in cells.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes)).enumerate() {
            let (tile, column, row) =
                (cell & bitmask_tile_id, index % usize::from(columns), index / usize::from(columns));
            if tile < tileset.number_of_tiles {
                self.paint(layer, cel, [column * width, row * height], [width, height], |x, y| {
                    let x = if cell & across != 0 { width - 1 - x } else { x };
                    let y = if cell & down != 0 { height - 1 - y } else { y };
                    let (x, y) = if cell & bitmask_diagonal_flip != 0 { (y, x) } else { (x, y) };
                    (x < width && y < height)
                        .then(|| &tiles[((tile as usize * height + y) * width + x) * depth..])
                })?;
            }
        }
        Ok(())
    }

    /// `source` gives the bytes from a pixel on, for a box at some offset in the cel.
    fn paint<'b>(
        &mut self,
        layer: &LayerChunk,
        cel: &CelChunk,
        offset: [usize; 2],
        size: [usize; 2],
        source: impl Fn(usize, usize) -> Option<&'b [u8]>,
    ) -> Result<(), String> {
        let (header, depth) = (&self.file.header, self.depth());
        let corner = [i64::from(cel.x) + offset[0] as i64, i64::from(cel.y) + offset[1] as i64];
        let [columns, rows] = [(0, header.width), (1, header.height)]
            .map(|(axis, limit)| corner[axis].max(0)..(corner[axis] + size[axis] as i64).min(limit.into()));
        let pixels = (columns.end - columns.start).max(1) * (rows.end - rows.start).max(1);
        self.spend(4 * pixels as u64)?;
        let opacity = multiply(
            cel.opacity,
            if header.flags & LAYERS_HAVE_OPACITY != 0 { layer.opacity } else { u8::MAX },
        );
        for (x, y) in rows.flat_map(|y| columns.clone().map(move |x| (x, y))) {
            let color = match source((x - corner[0]) as usize, (y - corner[1]) as usize)
                .and_then(|it| it.get(..depth))
            {
                Some(&[r, g, b, a]) => [r, g, b, a],
                Some(&[grey, a]) => [grey, grey, grey, a],
                Some(&[index])
                    if index != header.transparent_index || layer.flags.bits() & BACKGROUND != 0 =>
                {
                    self.palette[usize::from(index)]
                }
                _ => continue,
            };
            let pixel = &mut self.pixels[(y * i64::from(header.width) + x) as usize];
            *pixel = blend(layer.blend_mode, *pixel, color, opacity);
        }
        Ok(())
    }
}
