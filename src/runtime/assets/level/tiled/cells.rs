//! The tiles of a layer or of a chunk, in each of Tiled's encodings.

use std::io::Read;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::read::{GzDecoder, ZlibDecoder};
use ruzstd::decoding::StreamingDecoder;
use serde_json::Value;

use super::tree::Node;
use crate::runtime::assets::level::model::Cell;

const DAMAGED: &str = "the tiles are damaged";

/// `layer` says how `data` is encoded.
pub(super) fn decode(layer: &Value, data: &Value, count: usize) -> Result<Vec<Cell>, String> {
    let cells: Option<Vec<Cell>> = match (data, layer.text("encoding")) {
        (Value::Array(numbers), _) => {
            numbers.iter().map(|it| it.as_u64()?.try_into().ok().map(Cell)).collect()
        }
        (Value::String(text), "base64") => {
            let bytes = unpack(text, layer.text("compression"), 4 * count)?;
            Some(bytes.as_chunks().0.iter().map(|&bytes| Cell(u32::from_le_bytes(bytes))).collect())
        }
        (Value::String(text), "csv" | "") => text
            .split(',')
            .map(str::trim)
            .filter(|it| !it.is_empty())
            .map(|it| it.parse().ok().map(Cell))
            .collect(),
        (Value::String(_), other) => return Err(format!("the tiles have the unknown encoding {other:?}")),
        _ => Some(Vec::new()),
    };
    match cells.ok_or(DAMAGED)? {
        cells if cells.len() == count => Ok(cells),
        cells if cells.len() > count => {
            Err(format!("there are more tiles than the {count} that its size holds"))
        }
        cells => Err(format!("there are {} tiles, and its size needs {count}", cells.len())),
    }
}

/// It stops just after the expected length.
fn unpack(text: &str, compression: &str, expected: usize) -> Result<Vec<u8>, String> {
    let packed = STANDARD.decode(String::from_iter(text.split_ascii_whitespace())).map_err(|_| DAMAGED)?;
    let source: Box<dyn Read> = match compression {
        "" => Box::new(&packed[..]),
        "zlib" => Box::new(ZlibDecoder::new(&packed[..])),
        "gzip" => Box::new(GzDecoder::new(&packed[..])),
        "zstd" => Box::new(StreamingDecoder::new(&packed[..]).map_err(|_| DAMAGED)?),
        other => return Err(format!("the tiles have the unknown compression {other:?}")),
    };
    let mut bytes = Vec::new();
    source.take(expected as u64 + 4).read_to_end(&mut bytes).map_err(|_| DAMAGED)?;
    Ok(bytes)
}
