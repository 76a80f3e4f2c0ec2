//! What `std::game` needs of the world.

use super::Machine;
use super::thunk::{Builtin, action, intrinsic, query};
use crate::abi::Intrinsic;

pub(super) const TABLE: &[Builtin] = &[
    intrinsic(
        Intrinsic::IsAlive,
        query("object_is_alive", |m: &mut Machine, object| m.world.alive(object).is_some()),
    ),
    intrinsic(
        Intrinsic::EndLooseTasks,
        action("end_loose_tasks", |m: &mut Machine| m.world.end_loose_tasks()),
    ),
    action("keep_object", |m: &mut Machine, object| m.world.keep(object)),
    action("yields_to_room", |m: &mut Machine, object, room| m.world.yields_to_room(object, room)),
];
