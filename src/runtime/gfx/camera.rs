//! From game positions to canvas pixels.
//!
//! Everything is drawn at its nearest pixel. If the camera could stand between pixels, two things that stand still
//! would step to their next pixels at different moments, so the picture only ever moves by whole ones. That alone
//! would shake whatever the camera follows, unless the two step at the same moments. [`Tripod`] sees that they do.

use super::affine::Affine;
use super::geometry::{Point, snap_far};

/// How many of the camera's last positions a follower is looked for in.
const SIGHTINGS: usize = 4;
/// A follower moves on the canvas by less than this share of the camera's move, which allows for easing.
const SLACK: f64 = 1.0 / 16.0;

/// `x` and `y` are the game position that shows at the canvas's top-left corner. Nothing is drawn unless
/// `zoom` is positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub x: f64,
    pub y: f64,
    pub zoom: f64,
}

impl Default for Camera {
    fn default() -> Camera {
        Camera { x: 0.0, y: 0.0, zoom: 1.0 }
    }
}

impl Camera {
    /// Its position in pixels.
    fn corner(self) -> Point {
        Point { x: self.x * self.zoom, y: self.y * self.zoom }
    }
}

/// A camera that stands on a whole pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    corner: Point,
    pub(super) zoom: f64,
}

impl Default for Projection {
    fn default() -> Projection {
        Projection { corner: Point::default(), zoom: 1.0 }
    }
}

impl From<Camera> for Projection {
    fn from(camera: Camera) -> Projection {
        Projection::steady_at(Point::default(), camera)
    }
}

impl Projection {
    /// Rounds the camera up or down, so that what it shows at `spot` lands on the same pixel wherever it stands.
    fn steady_at(spot: Point, camera: Camera) -> Projection {
        let round = |corner: f64, spot: f64| snap_far(corner + spot) - snap_far(spot);
        let corner = camera.corner();
        Projection {
            corner: Point { x: round(corner.x, spot.x), y: round(corner.y, spot.y) },
            zoom: camera.zoom,
        }
    }

    pub fn camera(&self) -> Camera {
        Camera { x: self.corner.x / self.zoom, y: self.corner.y / self.zoom, zoom: self.zoom }
    }

    /// The picture moved by whole pixels.
    pub fn shaken(self, [x, y]: [i32; 2]) -> Projection {
        Projection { corner: self.corner.plus(x.into(), y.into()), ..self }
    }

    /// A projection and a warp that together do `moves` and then this. Only turning and uneven scaling need the warp.
    pub fn after(&self, moves: &Affine) -> (Projection, Option<Affine>) {
        let origin = self.project(moves.origin.x, moves.origin.y);
        if moves.is_upright() && moves.across.x == moves.down.y && moves.across.x > 0.0 {
            return (
                Projection { corner: Point { x: -origin.x, y: -origin.y }, zoom: self.zoom * moves.across.x },
                None,
            );
        }
        // What is warped is first laid out at its full size, so that it loses no detail.
        let scale = moves.across.distance(Point::default()).max(moves.down.distance(Point::default()));
        let warp = Affine { origin, ..moves.after(&Affine::scaling(1.0 / scale, 1.0 / scale)) };
        let scale = if (scale - 1.0).abs() < 1e-12 { 1.0 } else { scale };
        (Projection { corner: Point::default(), zoom: self.zoom * scale }, Some(warp))
    }

    pub(super) fn as_affine(&self) -> Affine {
        Affine { origin: self.project(0.0, 0.0), ..Affine::scaling(self.zoom, self.zoom) }
    }

    #[inline]
    pub(super) fn project(&self, x: f64, y: f64) -> Point {
        Point { x: x * self.zoom - self.corner.x, y: y * self.zoom - self.corner.y }
    }
}

/// Holds a game's camera, and keeps steady the thing that it follows: one near the canvas's middle that stays
/// where it is on the canvas while the camera moves.
#[derive(Clone, Debug, Default)]
pub struct Tripod {
    camera: Camera,
    projection: Projection,
    /// Until the camera stands between pixels, there is nothing to round.
    has_glided: bool,
    /// Where the follower was last seen on the canvas.
    steady_spot: Point,
    /// The thing nearest the middle since the camera last moved, and the square of its distance.
    nearest: Option<(Point, f64)>,
    /// The same for its earlier positions, newest first.
    sightings: [Option<Sighting>; SIGHTINGS],
}

#[derive(Clone, Copy, Debug)]
struct Sighting {
    spot: Point,
    camera_corner: Point,
}

impl Tripod {
    pub fn camera(&self) -> Camera {
        self.camera
    }

    pub fn projection(&self) -> Projection {
        self.projection
    }

    pub fn aim(&mut self, camera: Camera) {
        // Aiming at the same place again must not move the picture.
        if camera == self.camera {
            return;
        }
        if let Some((spot, _)) = self.nearest.take() {
            let camera_corner = self.camera.corner();
            let kept_pace = |earlier: &Sighting| {
                earlier.spot.distance(spot) < SLACK * earlier.camera_corner.distance(camera_corner)
            };
            if self.sightings.iter().flatten().any(kept_pace) {
                self.steady_spot = spot;
            }
            self.sightings.rotate_right(1);
            self.sightings[0] = Some(Sighting { spot, camera_corner });
        }
        self.camera = camera;
        self.projection = Projection::steady_at(self.steady_spot, camera);
        self.has_glided |= self.projection.corner != camera.corner();
    }

    /// Notes that something is being drawn at a game position, through `projection`, on a canvas of this size.
    #[inline]
    pub fn sight(&mut self, projection: &Projection, x: f64, y: f64, (width, height): (u32, u32)) {
        if !self.has_glided || *projection != self.projection {
            return;
        }
        // Tiles stand on whole units, and a row of them can seem to keep pace, as a wheel's spokes do in a film.
        let is_whole = |position: f64| f64::from(position as i32) == position;
        if is_whole(x) && is_whole(y) {
            return;
        }
        let Camera { x: left, y: top, zoom } = self.camera;
        let spot = Point { x: (x - left) * zoom, y: (y - top) * zoom };
        let off_middle = spot.plus(f64::from(width) / -2.0, f64::from(height) / -2.0);
        let distance = off_middle.x * off_middle.x + off_middle.y * off_middle.y;
        if distance < self.nearest.map_or(f64::INFINITY, |(_, least)| least) {
            self.nearest = Some((spot, distance));
        }
    }
}
