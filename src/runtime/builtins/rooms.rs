//! What `std::game::room` and `keep` need of the world.

use super::Machine;
use super::thunk::action;
use crate::abi::HostFunction;

pub(super) const TABLE: &[HostFunction] = &[
    action("keep_object", |m: &mut Machine, object| m.world.keep(object)),
    action("yields_to_room", |m: &mut Machine, object, room| m.world.yields_to_room(object, room)),
];
