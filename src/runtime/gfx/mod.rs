//! Drawing, in software, with the same pixels on every machine.
//!
//! Draw events record into a [`DrawList`] with a [`Pen`]. Only when something looks at the frame does
//! [`rasterise`] turn the list into a [`Canvas`], using the images and fonts in a [`Gallery`]:
//!
//! ```text
//! list ─► raster ─────────► bands ───────────► cover ──────────► stroke ─► blit
//!         orders, clips,    splits the rows    drops what is     finds     blends
//!         lays out text     among threads      hidden            spans     with SIMD
//! ```
//!
//! This module knows nothing of the rest of the crate, and opens no file.

mod affine;
mod animation;
mod bands;
mod blend;
mod blit;
mod camera;
mod canvas;
mod color;
mod cover;
mod curves;
mod decode;
mod difference;
mod font;
mod gallery;
mod geometry;
mod image;
mod list;
mod listing;
mod overlay;
mod palette;
mod pen;
mod polygon;
mod ramp;
mod raster;
mod scaling;
mod shape;
mod smooth;
mod stroke;
#[cfg(test)]
mod tests;

pub use self::image::{Flip, Image};
pub use affine::Affine;
pub use animation::GifWriter;
pub use blend::Blend;
pub use camera::{Camera, Projection, Tripod};
pub use canvas::Canvas;
pub use color::Color;
pub use difference::difference;
pub use font::{Font, TextSize};
pub use gallery::{FontId, Gallery, ImageId};
pub use geometry::Rect;
pub use list::DrawList;
pub use listing::PanelKind;
pub use overlay::{Overlay, Panel, Row, Sidebar, Timeline};
pub use pen::{Align, Manner, Pen, Transform};
pub use ramp::RampKind;
pub use raster::{draw_onto, rasterise};
pub use scaling::Scaling;
