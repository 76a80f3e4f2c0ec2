//! Where and how drawing lands: the camera, layers, clipping, blending, moves and the target.
//!
//! What `set_` functions choose lasts, in the [`View`]. The rest is only in the pen, which generated code resets before each
//! object's draw event, and puts back after any event that may choose a target.

use super::thunk::{Builtin, action, pen_setting, query, target_setting};
use super::values::Sprite;
use super::{Fault, Machine, Outcome, State};
use crate::abi::Offset;
use crate::runtime::gfx::{Affine, Blend, Camera, FontId, Pen, Projection, Rect, Tripod};

const MOST_PUSHES: usize = 10_000;

pub(super) const TABLE: &[Builtin] = &[
    action("std::gfx::set_camera", |m: &mut Machine, x, y| {
        m.state.aim(Camera { x, y, ..m.state.view.tripod.camera() })
    }),
    action("std::gfx::set_zoom", |m: &mut Machine, zoom| {
        m.state.aim(Camera { zoom, ..m.state.view.tripod.camera() })
    }),
    action("reset_camera", |m: &mut Machine| {
        m.state.view = View { font: m.state.view.font, ..View::default() };
        m.state.look_through(Projection::default());
    }),
    action("std::gfx::shake", shake),
    query("std::gfx::camera_x", |m: &mut Machine| m.state.view.tripod.camera().x),
    query("std::gfx::camera_y", |m: &mut Machine| m.state.view.tripod.camera().y),
    query("std::gfx::zoom", |m: &mut Machine| m.state.view.tripod.camera().zoom),
    query("view_left", |m: &mut Machine| m.view()[0]),
    query("view_top", |m: &mut Machine| m.view()[1]),
    query("view_right", |m: &mut Machine| m.view()[2]),
    query("view_bottom", |m: &mut Machine| m.view()[3]),
    pen_setting("std::gfx::use_layer", |m: &mut Machine, layer: i32| m.state.pen.layer = layer),
    pen_setting("std::gfx::use_screen", |m: &mut Machine| m.state.look_through(Projection::default())),
    pen_setting("std::gfx::use_camera", |m: &mut Machine| m.state.look_through(m.state.view.projection())),
    pen_setting("std::gfx::use_clip", |m: &mut Machine, x, y, w, h| m.state.pen.clip = Rect::new(x, y, w, h)),
    pen_setting("std::gfx::use_no_clip", |m: &mut Machine| m.state.pen.clip = Rect::ALL),
    pen_setting("std::gfx::use_blend", use_blend),
    pen_setting("std::gfx::use_smooth", |m: &mut Machine, on: bool| m.state.pen.manner.is_smooth = on),
    pen_setting("std::gfx::move", |m: &mut Machine, x, y| m.state.add_move(Affine::moving(x, y))),
    pen_setting("std::gfx::turn", |m: &mut Machine, angle| m.state.add_move(Affine::turning(angle))),
    pen_setting("std::gfx::scale", |m: &mut Machine, x, y| m.state.add_move(Affine::scaling(x, y))),
    pen_setting("std::gfx::push", push),
    pen_setting("std::gfx::pop", pop),
    target_setting("std::gfx::use_target", use_target),
    pen_setting("std::gfx::use_no_target", |m: &mut Machine| m.state.leave_target()),
];

/// What each draw event's pen starts with.
#[derive(Clone, Default)]
pub(super) struct View {
    tripod: Tripod,
    shake: Shake,
    pub font: FontId,
}

#[derive(Clone, Default)]
struct Shake {
    /// In pixels, and what each frame takes from that.
    reach: f64,
    decay: f64,
    offset: [i32; 2],
}

#[derive(Clone)]
pub(super) struct Moves {
    /// The projection without them.
    camera: Projection,
    all: Affine,
    pushed: Vec<Affine>,
}

#[derive(Clone)]
pub(super) struct Target {
    pub canvas: Offset,
    /// What the screen had.
    pen: Pen,
    moves: Option<Box<Moves>>,
}

pub(super) struct SavedPen(Pen, Option<Box<Moves>>, Option<Box<Target>>);

impl View {
    fn projection(&self) -> Projection {
        self.tripod.projection().shaken(self.shake.offset)
    }

    /// It takes no random number, so that a shake does not change how a game plays.
    pub fn go_on_shaking(&mut self, frame: u64) {
        let Shake { reach, decay, offset } = &mut self.shake;
        let sway = |rate: f64| libm::round(*reach * libm::sin(frame as f64 * rate)) as i32;
        *offset = if *reach > 0.0 { [sway(2.4), sway(1.7)] } else { [0; 2] };
        *reach = (*reach - *decay).max(0.0);
    }
}

impl State {
    #[inline]
    pub(super) fn reset_pen(&mut self) {
        self.pen = Pen { projection: self.view.projection(), font: self.view.font, ..Pen::default() };
        (self.moves, self.target) = (None, None);
    }

    fn aim(&mut self, camera: Camera) {
        self.view.tripod.aim(camera);
        self.look_through(self.view.projection());
    }

    fn look_through(&mut self, camera: Projection) {
        (self.pen.projection, self.pen.manner.warp) = match &mut self.moves {
            Some(moves) => {
                moves.camera = camera;
                camera.after(&moves.all)
            }
            None => (camera, None),
        };
    }

    fn change_moves<T>(&mut self, change: impl FnOnce(&mut Moves) -> T) -> T {
        let camera = self.pen.projection;
        let moves = self
            .moves
            .get_or_insert_with(|| Box::new(Moves { camera, all: Affine::default(), pushed: Vec::new() }));
        let (result, camera) = (change(moves), moves.camera);
        self.look_through(camera);
        result
    }

    fn add_move(&mut self, step: Affine) {
        self.change_moves(|moves| moves.all = moves.all.after(&step));
    }

    pub(super) fn leave_target(&mut self) {
        let Some(Target { pen, moves, .. }) = self.target.take().map(|target| *target) else { return };
        (self.pen.projection, self.pen.manner.warp) = (pen.projection, pen.manner.warp);
        (self.pen.clip, self.moves) = (pen.clip, moves);
    }

    /// Tells the camera of something that it may be following, by the point that decides its pixels.
    #[inline]
    pub(super) fn sight(&mut self, x: f64, y: f64) {
        self.view.tripod.sight(&self.pen.projection, x, y, (self.window.width, self.window.height));
    }
}

impl Machine {
    /// Of the canvas or the screen that is being drawn on.
    pub(super) fn surface_size(&self) -> (u32, u32) {
        let State { target, window, .. } = &self.state;
        target.as_ref().map_or((window.width, window.height), |target| self.world.canvas_size(target.canvas))
    }

    pub(super) fn view(&self) -> [f64; 4] {
        self.state.pen.view(self.surface_size())
    }

    /// The canvases that must not be freed, although the game may have let go of them.
    pub(super) fn targets(&self) -> impl Iterator<Item = Offset> {
        self.outer_pens
            .iter()
            .map(|saved| &saved.2)
            .chain([&self.state.target])
            .flatten()
            .map(|target| target.canvas)
    }

    pub(super) fn save_pen(&mut self) {
        let State { pen, moves, target, .. } = &self.state;
        self.outer_pens.push(SavedPen(pen.clone(), moves.clone(), target.clone()));
    }

    /// On the screen, a font or a camera that the event has set stays.
    pub(super) fn restore_pen(&mut self) {
        let Some(SavedPen(pen, moves, target)) = self.outer_pens.pop() else { return };
        let state = &mut self.state;
        if target.is_none() {
            state.leave_target();
            state.pen.manner.blend = pen.manner.blend;
            state.pen.manner.is_smooth = pen.manner.is_smooth;
        } else {
            (state.pen, state.moves, state.target) = (pen, moves, target);
        }
    }
}

/// A weaker one does not cut a stronger one short.
fn shake(m: &mut Machine, pixels: f64, seconds: f64) {
    let shake = &mut m.state.view.shake;
    if pixels.is_finite() && pixels >= shake.reach && seconds > 0.0 {
        (shake.reach, shake.decay) = (pixels, pixels / (seconds * f64::from(m.state.clock.fps())));
    }
}

fn use_blend(m: &mut Machine, mode: i32) -> Outcome {
    let Some(&blend) = [Blend::Normal, Blend::Add, Blend::Multiply, Blend::Erase].get(mode as usize) else {
        return Err(Fault::new(format!("{mode} is not a way to blend"))
            .hint("use `gfx::Normal`, `gfx::Add`, `gfx::Multiply` or `gfx::Erase`"));
    };
    m.state.pen.manner.blend = blend;
    Ok(())
}

fn push(m: &mut Machine) -> Outcome {
    let depth = m.state.change_moves(|moves| {
        moves.pushed.push(moves.all);
        moves.pushed.len()
    });
    if depth > MOST_PUSHES {
        return Err(Fault::new(format!(
            "`gfx::push` has been called {MOST_PUSHES} times more than `gfx::pop`"
        ))
        .hint("give each `push` its `pop`"));
    }
    Ok(())
}

fn pop(m: &mut Machine) -> Outcome {
    m.state.change_moves(|moves| moves.pushed.pop().map(|all| moves.all = all)).ok_or_else(|| {
        Fault::new("this `gfx::pop` has no `gfx::push` before it")
            .hint("each event, and each target, starts with none")
    })
}

fn use_target(m: &mut Machine, sprite: Sprite) -> Outcome {
    let (canvas, state) = (sprite.canvas().ok_or_else(Fault::not_a_canvas)?, &mut m.state);
    state.leave_target();
    state.target = Some(Box::new(Target { canvas, pen: state.pen.clone(), moves: state.moves.take() }));
    state.pen.clip = Rect::ALL;
    state.look_through(Projection::default());
    Ok(())
}
