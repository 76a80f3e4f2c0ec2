//! What `std::game` needs of the world.

use super::Machine;
use super::thunk::{Builtin, action, intrinsic, pausing, query};
use crate::abi::{Intrinsic, Reference};

pub(super) const TABLE: &[Builtin] = &[
    intrinsic(
        Intrinsic::IsAlive,
        query("object_is_alive", |m: &mut Machine, object| m.world.alive(object).is_some()),
    ),
    intrinsic(
        Intrinsic::EndLooseTasks,
        action("end_loose_tasks", |m: &mut Machine| m.world.end_loose_tasks()),
    ),
    pausing(action("std::game::set_paused", |m: &mut Machine, on| m.world.set_paused(on))),
    action("end_pause", |m: &mut Machine| m.world.set_paused(false)),
    query("std::game::is_paused", |m: &mut Machine| m.world.is_paused()),
    action("std::game::run_while_paused", |m: &mut Machine, object| m.world.run_while_paused(object)),
    intrinsic(
        Intrinsic::IsHeld,
        query("is_held", |m: &mut Machine, object: Reference| {
            m.world.is_paused() && !m.world.runs_while_paused(object.node())
        }),
    ),
    action("keep_object", |m: &mut Machine, object| m.world.keep(object)),
    action("yields_to_room", |m: &mut Machine, object, room| m.world.yields_to_room(object, room)),
];
