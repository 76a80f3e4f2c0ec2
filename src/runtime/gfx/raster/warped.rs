//! The general forms of drawing, which any turn or scale can go through.

use super::Scene;
use crate::runtime::gfx::affine::Affine;
use crate::runtime::gfx::blit::UNTINTED;
use crate::runtime::gfx::color::Color;
use crate::runtime::gfx::font::Glyph;
use crate::runtime::gfx::geometry::{Area, snap_far};
use crate::runtime::gfx::image::Image;
use crate::runtime::gfx::polygon::{Contour, Polygon};
use crate::runtime::gfx::ramp::{Ramp, RampKind};
use crate::runtime::gfx::stroke::{Gradient, Paint, Picture, Turned};

/// From a box of this size at 0, 0 to one with these edges.
fn fitting([width, height]: [f64; 2], [left, top, right, bottom]: [f64; 4]) -> Affine {
    Affine::moving(left, top).after(&Affine::scaling((right - left) / width, (bottom - top) / height))
}

impl<'a> Scene<'a> {
    fn warp(&self) -> Affine {
        self.manner.warp.unwrap_or_default()
    }

    /// All that the warp may bring inside the clip.
    pub(super) fn unwarped_clip(&self) -> Area {
        let Some(warp) = self.manner.warp else { return self.clip };
        let [left, top, right, bottom] = warp.inverse().map_or([0.0; 4], |it| it.bounds(self.clip.edges()));
        Area::snapped(left, top, right, bottom)
    }

    pub(super) fn polygon(&mut self, contours: &[Contour], color: Color) {
        let warp = self.warp();
        if let Some(polygon) = Polygon::new(contours, |point| warp.apply(point)) {
            self.add(
                polygon.area.within(self.clip),
                Paint::Polygon(Box::new(polygon), color.premultiplied()),
            );
        }
    }

    pub(super) fn ramp(&mut self, edges: [f64; 4], kind: RampKind, colors: [Color; 2]) {
        let place = self.warp().after(&fitting([1.0; 2], edges));
        let Some(to_box) = place.inverse() else { return };
        let area = Area::around(&place.corners([0.0, 0.0, 1.0, 1.0])).within(self.clip);
        self.add(
            area,
            Paint::Ramp(Box::new(Ramp { kind, to_box, colors: colors.map(Color::premultiplied) })),
        );
    }

    pub(super) fn warped_fill(&mut self, area: Area, color: Color) {
        if !area.is_empty() {
            self.polygon(&[Affine::default().corners(area.edges()).to_vec()], color);
        }
    }

    pub(super) fn warped_image(&mut self, image: &'a Image, source: Area, x: i32, y: i32) {
        let source = source.within(image.area());
        let corner = Affine::moving((x + source.left).into(), (y + source.top).into());
        self.placed(Picture::Borrowed(image), source, &corner, UNTINTED);
    }

    pub(super) fn warped_glyph(&mut self, Glyph { picture, from, to, .. }: Glyph, tint: u32) {
        let (source, edges) = (picture.area(), [from.x, from.y, to.x, to.y].map(snap_far));
        self.placed(picture, source, &fitting([source.right.into(), source.bottom.into()], edges), tint);
    }

    /// `place` takes the source, with its corner at 0, 0, to where it is before the warp.
    pub(super) fn placed(&mut self, picture: Picture<'a>, source: Area, place: &Affine, tint: u32) {
        let (place, width, height) =
            (self.warp().after(place), source.width() as f64, source.height() as f64);
        let Some(inverse) = place.inverse().filter(|_| !source.is_empty()) else { return };
        let corners = place.corners([0.0, 0.0, width, height]);
        let is_plain = place.across.x.abs() == 1.0 && place.down.y.abs() == 1.0;
        if place.is_upright() && (is_plain || !self.manner.is_smooth) {
            return self.stretched(picture, source, corners[0], corners[2], tint);
        }
        let u = Gradient::new(corners[0], inverse.across.x, inverse.down.x, width);
        let v = Gradient::new(corners[0], inverse.across.y, inverse.down.y, height);
        let turned = Box::new(Turned { picture, source, u, v, tint });
        let paint = if self.manner.is_smooth { Paint::Smoothed(turned) } else { Paint::Turned(turned) };
        self.add(Area::around(&corners).within(self.clip), paint);
    }
}
