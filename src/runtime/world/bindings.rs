//! Which handlers hear of assignments to which members.
//!
//! Generated code walks a member's bindings by their turns, which only go up, so handlers may bind and unbind freely.

use std::collections::BTreeMap;

use super::*;

/// A binding's place in binding order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn(pub u64);

#[derive(Clone, Default)]
pub(super) struct Bindings {
    by_member: BTreeMap<(Offset, MemberId, Turn), Binding>,
    by_target: BTreeMap<Listening, Turn>,
    newest: Turn,
}

/// What makes two bindings the same one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Listening {
    target: Offset,
    node: Offset,
    member: MemberId,
    handler: HandlerId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binding {
    pub handler: HandlerId,
    /// The object whose method it is, or `none`.
    pub target: Reference,
}

impl Bindings {
    pub fn bytes(&self) -> usize {
        /// Both entries, in trees whose nodes are two thirds full.
        const EACH: usize = 84;
        self.by_member.len() * EACH
    }

    fn end(&mut self, listening: Listening) {
        if let Some(turn) = self.by_target.remove(&listening) {
            self.by_member.remove(&(listening.node, listening.member, turn));
        }
    }

    fn first_of_member(&self, node: Offset) -> Option<(MemberId, Binding)> {
        let (&(found, member, _), &binding) = self.by_member.range((node, MemberId(0), Turn(0))..).next()?;
        (found == node).then_some((member, binding))
    }

    fn first_of_target(&self, target: Offset) -> Option<Listening> {
        let least = Listening { target, node: Offset::NULL, member: MemberId(0), handler: HandlerId(0) };
        self.by_target.range(least..).next().map(|(&each, _)| each).filter(|each| each.target == target)
    }
}

impl World {
    fn listening(&self, node: Offset, member: MemberId, binding: Binding) -> Listening {
        let handler = self.shape.layout.schema.handlers[binding.handler].same_as;
        Listening { target: binding.target.node(), node, member, handler }
    }

    pub fn bind(&mut self, node: Offset, member: MemberId, binding: Binding) -> Result<(), Full> {
        if !self.lasts(node, binding) {
            return Ok(());
        }
        if self.metadata.bindings.bytes() > self.metadata.space.unused() {
            return Err(Full::World);
        }
        for end in [node, binding.target.node()].into_iter().filter(|&end| end != Offset::NULL) {
            self.memory.at_mut::<Node>(end).watched = 1;
        }
        let listening = self.listening(node, member, binding);
        let Bindings { by_member, by_target, newest } = &mut self.metadata.bindings;
        by_target.entry(listening).or_insert_with(|| {
            newest.0 += 1;
            by_member.insert((node, member, *newest), binding);
            *newest
        });
        Ok(())
    }

    pub fn unbind(&mut self, node: Offset, member: MemberId, binding: Binding) {
        let listening = self.listening(node, member, binding);
        self.metadata.bindings.end(listening);
    }

    pub fn newest_turn(&self) -> Turn {
        self.metadata.bindings.newest
    }

    /// The member's first binding after a turn.
    pub fn next_turn(&mut self, node: Offset, member: MemberId, after: Turn) -> Option<Turn> {
        let later = (node, member, Turn(after.0 + 1))..=(node, member, Turn(u64::MAX));
        loop {
            let (&(.., turn), &binding) = self.metadata.bindings.by_member.range(later.clone()).next()?;
            if self.lasts(node, binding) {
                return Some(turn);
            }
            self.unbind(node, member, binding);
        }
    }

    /// The turn is one that `next_turn` has just given.
    pub fn binding(&self, node: Offset, member: MemberId, turn: Turn) -> Binding {
        self.metadata.bindings.by_member[&(node, member, turn)]
    }

    /// Each binding, in binding order for any one member. The frame must have ended.
    pub(super) fn all_bindings(&self) -> impl Iterator<Item = (Offset, MemberId, Binding)> {
        self.metadata.bindings.by_member.iter().map(|(&(node, member, _), &binding)| (node, member, binding))
    }

    fn lasts(&self, node: Offset, binding: Binding) -> bool {
        self.memory.at::<Node>(node).life != Life::Removed as u8
            && (binding.target == Reference::NONE || self.alive(binding.target).is_some())
    }

    /// Those of the objects that this frame removed, whose slots are about to be reused.
    pub(super) fn drop_ended_bindings(&mut self) {
        if self.metadata.bindings.by_member.is_empty() {
            return;
        }
        for index in 0..self.metadata.objects.removed.len() {
            let node = self.metadata.objects.removed[index];
            if self.memory.at::<Node>(node).watched == 0 {
                continue;
            }
            while let Some((member, binding)) = self.metadata.bindings.first_of_member(node) {
                self.unbind(node, member, binding);
            }
            while let Some(listening) = self.metadata.bindings.first_of_target(node) {
                self.metadata.bindings.end(listening);
            }
        }
    }
}
