//! Where a program's data lies: the offset of each member in its node, and of each global in the world.

use std::cmp::Reverse;

use super::*;

/// Room for the record at offset 0.
const NULL_BYTES: u64 = 32;

#[derive(Clone, Debug)]
pub struct Layout {
    pub schema: Schema,
    pub members: IdVec<MemberId, u32>,
    /// The size of each type's node, header included.
    pub node_sizes: IdVec<TypeId, u32>,
    /// The orders that each type's objects join.
    pub type_orders: IdVec<TypeId, Vec<OrderId>>,
    pub globals: IdVec<GlobalId, Offset>,
    pub tables: IdVec<TableId, Offset>,
    pub strings: IdVec<StringId, Offset>,
    pub orders: IdVec<OrderId, Offset>,
    /// The size of all the above, after which nodes and the heap begin. If that is more than a world can hold, the
    /// offsets mean nothing, and no world is made.
    pub fixed_bytes: u64,
}

impl Layout {
    pub fn of(schema: Schema) -> Layout {
        let mut members = schema.members.map(|_| 0);
        let mut node_sizes = IdVec::<TypeId, u32>::default();
        // A parent always has a lower index than its children.
        for ty in schema.types.values() {
            let mut end = ty.parent.map_or(size_of32::<Node>(), |parent| node_sizes[parent]);
            // Widest first leaves no gaps.
            let mut own = ty.members.clone();
            own.sort_by_key(|&member| Reverse(schema.members[member].ty.alignment()));
            for member in own {
                members[member] = end;
                end += schema.members[member].ty.size();
            }
            node_sizes.push(end.next_multiple_of(8));
        }

        let mut type_orders = schema.types.map(|_| Vec::new());
        for (order, types) in schema.orders.iter() {
            for &ty in types.iter() {
                type_orders[ty].push(order);
            }
        }

        let mut fixed_bytes = NULL_BYTES;
        let mut take = |bytes: u32| {
            let at = Offset(fixed_bytes as u32);
            fixed_bytes += u64::from(bytes).next_multiple_of(8);
            at
        };
        // What an edit is likeliest to move comes last, since code that names it must be compiled again.
        let orders = schema.orders.map(|_| take(size_of32::<List>()));
        let globals = schema.globals.map(|global| take(global.ty.size()));
        let tables = schema.tables.map(|(ty, _)| take(ty.size()));
        let strings = schema.strings.map(|text| {
            if text.is_empty() { Offset::NULL } else { take(size_of32::<Text>() + text.len() as u32) }
        });
        Layout { schema, members, node_sizes, type_orders, globals, tables, strings, orders, fixed_bytes }
    }
}
