//! Aseprite files, flattened to a picture for each frame.
//!
//! The crate parses each chunk, and copies nothing. Its own flattening knows no groups, tile maps or z-indices.

mod blend;
mod flatten;
mod timing;

use std::collections::{BTreeMap, BTreeSet};

use aseprite_loader::binary::chunks::cel::{CelChunk, parse_cel_chunk};
use aseprite_loader::binary::chunks::layer::{LayerChunk, parse_layer_chunk};
use aseprite_loader::binary::chunks::old_palette::parse_old_palette_chunk;
use aseprite_loader::binary::chunks::palette::parse_palette_chunk;
use aseprite_loader::binary::chunks::slice::parse_slice_chunk;
use aseprite_loader::binary::chunks::tags::{AnimationDirection, parse_tags_chunk};
use aseprite_loader::binary::chunks::tileset::{TilesetChunk, parse_tileset_chunk};
use aseprite_loader::binary::color_depth::ColorDepth;
use aseprite_loader::binary::header::{Header, parse_header};
pub use timing::Timing;

use self::timing::Tag;
use crate::runtime::gfx::{Image, Rect};

/// In all frames together.
const MOST_PIXELS: u64 = 1 << 26;
const MOST_CHUNKS: usize = 1 << 20;

pub(super) struct Sheet {
    /// There is at least one.
    pub frames: Vec<Image>,
    pub timing: Timing,
    pub slices: Vec<(String, Rect)>,
    /// A clause for each thing that the pictures lack.
    pub left_out: BTreeSet<String>,
}

struct File<'a> {
    header: Header,
    layers: Vec<LayerChunk<'a>>,
    tilesets: BTreeMap<u32, TilesetChunk<'a>>,
    /// Each frame's, by layer.
    cels: Vec<BTreeMap<u16, CelChunk<'a>>>,
    /// Each change: its frame, and an index with its colour.
    colors: Vec<(usize, u8, [u8; 4])>,
    timing: Timing,
    slices: Vec<(String, Rect)>,
}

pub(super) fn is_one(bytes: &[u8]) -> bool {
    bytes.get(4..6) == Some(b"\xE0\xA5")
}

fn damaged(frame: usize) -> String {
    format!("the Aseprite file is damaged or cut short in frame {}; try saving it again", frame + 1)
}

/// The error is a clause that can follow the file's name.
pub(super) fn read(bytes: &[u8]) -> Result<Sheet, String> {
    let (mut rest, header) = parse_header(bytes).map_err(|_| damaged(0))?;
    let [width, height, count] = [header.width, header.height, header.frames].map(u64::from);
    if width * height * count == 0 || header.color_depth.pixel_size().is_none() {
        return Err(damaged(0));
    } else if width * height * count > MOST_PIXELS || width.max(height) > Image::MAX_SIDE.into() {
        return Err(format!(
            "it is {width} x {height} pixels, times {count} for its frames, and the most allowed is {MOST_PIXELS} in all, and {} a side",
            Image::MAX_SIDE
        ));
    }
    let (layers, tilesets, cels, colors, timing, slices) = Default::default();
    let (mut file, mut chunks) =
        (File { header, layers, tilesets, cels, colors, timing, slices }, 0..MOST_CHUNKS);
    for frame in 0..count as usize {
        file.add_frame(&mut rest, &mut chunks).ok_or_else(|| damaged(frame))?;
    }
    let (frames, left_out) = flatten::frames(&file)?;
    Ok(Sheet { frames, timing: file.timing, slices: file.slices, left_out })
}

/// Takes a frame or a chunk, each of which starts with its size and its kind.
fn take_part<'a>(bytes: &mut &'a [u8]) -> Option<(u16, &'a [u8])> {
    let part = bytes.split_off(..u32::from_le_bytes(*bytes.first_chunk()?) as usize)?;
    let (head, body) = part.split_first_chunk::<6>()?;
    Some((u16::from_le_bytes([head[4], head[5]]), body))
}

impl<'a> File<'a> {
    fn add_frame(&mut self, bytes: &mut &'a [u8], allowed: &mut impl Iterator) -> Option<()> {
        const FRAME: u16 = 0xF1FA;
        let (head, mut chunks) =
            take_part(bytes).filter(|&(kind, _)| kind == FRAME)?.1.split_first_chunk::<10>()?;
        self.timing.milliseconds.push(u16::from_le_bytes([head[2], head[3]]).max(1).into());
        self.cels.push(BTreeMap::new());
        while !chunks.is_empty() {
            allowed.next()?;
            let (kind, body) = take_part(&mut chunks)?;
            self.add_chunk(kind, body)?;
        }
        Some(())
    }

    fn add_chunk(&mut self, kind: u16, body: &'a [u8]) -> Option<()> {
        const OLD_PALETTE: u16 = 0x0004;
        const LAYER: u16 = 0x2004;
        const CEL: u16 = 0x2005;
        const TAGS: u16 = 0x2018;
        const PALETTE: u16 = 0x2019;
        const SLICE: u16 = 0x2022;
        const TILESET: u16 = 0x2023;
        let (frame, has_palette) = (self.cels.len() - 1, self.header.color_depth == ColorDepth::Indexed);
        match kind {
            LAYER => self.layers.push(parse_layer_chunk(body).ok()?.1),
            CEL => {
                let cel = parse_cel_chunk(body).ok()?.1;
                self.cels[frame].insert(cel.layer_index, cel);
            }
            TILESET => self.tilesets.extend([parse_tileset_chunk(body).ok().map(|(_, it)| (it.id, it))?]),
            PALETTE if has_palette => {
                // The crate refuses colours past 255, which no pixel can name.
                let (mut body, last) = (body.to_vec(), u32::from_le_bytes(*body.get(8..)?.first_chunk()?));
                body[8..12].copy_from_slice(&last.min(255).to_le_bytes());
                let palette = parse_palette_chunk(&body).ok()?.1;
                let colors = palette
                    .entries
                    .iter()
                    .map(|it| [it.color.red, it.color.green, it.color.blue, it.color.alpha]);
                self.colors.extend(palette.indices.zip(colors).map(|(index, color)| (frame, index, color)));
            }
            // It may follow the new kind, which knows alpha too.
            OLD_PALETTE if has_palette && self.colors.last().is_none_or(|last| last.0 != frame) => {
                let mut indices = 0..=u8::MAX;
                for packet in parse_old_palette_chunk(body).ok()?.1.packets {
                    let colors =
                        packet.colors.iter().zip(indices.by_ref().skip(packet.entries_to_skip.into()));
                    self.colors.extend(
                        colors.map(|(it, index)| (frame, index, [it.red, it.green, it.blue, u8::MAX])),
                    );
                }
            }
            TAGS if self.timing.tags.is_empty() => {
                use AnimationDirection::{PingPong, PingPongReverse, Reverse};
                let last = self.header.frames - 1;
                self.timing.tags.extend(parse_tags_chunk(body).ok()?.1.tags.into_iter().map(|tag| Tag {
                    name: tag.name.to_owned(),
                    ends: [*tag.frames.start(), *tag.frames.end()].map(|end| end.min(last).into()),
                    is_reversed: matches!(tag.animation_direction, Reverse | PingPongReverse),
                    bounces: matches!(tag.animation_direction, PingPong | PingPongReverse),
                    passes: tag.animation_repeat.into(),
                }));
            }
            SLICE => {
                let slice = parse_slice_chunk(body).ok()?.1;
                let part = slice
                    .slice_keys
                    .first()
                    .map(|key| Rect::new(key.x, key.y, key.width as i32, key.height as i32));
                self.slices.push((slice.name.to_owned(), part.unwrap_or_default()));
            }
            _ => {}
        }
        Some(())
    }
}
