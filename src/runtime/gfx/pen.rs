//! The settings that drawing calls share. All plain data, so that a rewind snapshot can copy it.

use super::affine::Affine;
use super::blend::Blend;
use super::camera::Projection;
use super::color::Color;
use super::gallery::FontId;
use super::geometry::Rect;

#[derive(Clone, Debug, PartialEq)]
pub struct Pen {
    /// For shapes and text. Sprites ignore it.
    pub color: Color,
    /// Higher layers cover lower ones; within a layer, later drawing covers earlier.
    pub layer: i32,
    pub projection: Projection,
    /// In canvas pixels, whatever the camera does. [`Rect::ALL`] hides nothing.
    pub clip: Rect,
    /// For lines and outlines, in game units. Never drawn thinner than a pixel.
    pub line_width: f64,
    pub font: FontId,
    /// In game units: a font file's em, or the built-in font's line height, rounded to a multiple of 12.
    pub text_size: f64,
    pub align: Align,
    pub manner: Manner,
}

/// The settings that most drawing leaves as they are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Manner {
    pub blend: Blend,
    pub is_smooth: bool,
    /// What the projection cannot do of a game's turns and scales. It comes after that.
    pub warp: Option<Affine>,
}

impl Pen {
    /// The left, top, right and bottom of a box, in game units, around all that can land on a canvas of this size.
    pub fn view(&self, (width, height): (u32, u32)) -> [f64; 4] {
        let (canvas, camera) = ([0.0, 0.0, width.into(), height.into()], self.projection.camera());
        let [left, top, right, bottom] = self
            .manner
            .warp
            .map_or(canvas, |warp| warp.inverse().map_or([f64::NAN; 4], |it| it.bounds(canvas)))
            .map(|edge| edge / camera.zoom);
        [camera.x + left, camera.y + top, camera.x + right, camera.y + bottom]
    }
}

impl Default for Pen {
    /// Black, since a new window is white.
    fn default() -> Pen {
        Pen {
            color: Color::BLACK,
            layer: 0,
            projection: Projection::default(),
            clip: Rect::ALL,
            line_width: 1.0,
            font: FontId::BUILTIN,
            text_size: 24.0,
            align: Align::Left,
            manner: Manner::default(),
        }
    }
}

/// Which part of each line of text sits at the x that it is drawn at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    #[default]
    Left,
    Center,
    Right,
}

/// How to draw a sprite: cut out `source`, then scale and turn it about its origin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    /// [`Rect::ALL`] is the whole image. Any part outside the image is clear.
    pub source: Rect,
    /// The point that lands on the position drawn at, in pixels from the source's top-left corner.
    pub origin_x: f64,
    pub origin_y: f64,
    /// Negative flips.
    pub scale_x: f64,
    pub scale_y: f64,
    /// Radians, clockwise on the screen.
    pub angle: f64,
    /// Multiplies each pixel, alpha too. White changes nothing.
    pub tint: Color,
}

impl Default for Transform {
    fn default() -> Transform {
        Transform {
            source: Rect::ALL,
            origin_x: 0.0,
            origin_y: 0.0,
            scale_x: 1.0,
            scale_y: 1.0,
            angle: 0.0,
            tint: Color::WHITE,
        }
    }
}
