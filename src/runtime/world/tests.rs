//! The allocator and the collector, against plain models of what should be in use.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::space::Space;
use super::*;

const LIMIT: u64 = 8 << 20;

/// A world whose one global is a `list<list<string>>`, and that list.
fn world() -> (World, Offset) {
    let mut schema = Schema::default();
    let ty = Ty::list(Ty::list(Ty::String));
    let root = schema.globals.push(Global {
        identity: Identity::default(),
        ty,
        initial: Initial::Zero,
        fingerprint: None,
    });
    let world = World::new(Arc::new(Layout::of(schema)), LIMIT).unwrap();
    let list = *world.memory.at(world.layout().globals[root]);
    (world, list)
}

fn push(world: &mut World, list: Offset, item: Offset) {
    let end = world.items::<Offset>(list).len();
    world.open_gap(list, end as u32).unwrap();
    world.items_mut(list)[end] = item;
}

fn contents(world: &World, root: Offset) -> Vec<Vec<String>> {
    let texts = |&list| world.items::<Offset>(list).iter().map(|&text| world.text(text).to_owned()).collect();
    world.items::<Offset>(root).iter().map(texts).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn stretches_never_overlap_and_all_come_back(steps in vec((1..3000_u32, 0..100_usize), 1..200)) {
        let (mut space, mut taken) = (Space::new(32, 1 << 20), Vec::<(Offset, u32)>::new());
        for (bytes, choice) in steps {
            if choice % 3 == 0 && !taken.is_empty() {
                let (at, bytes) = taken.swap_remove(choice % taken.len());
                space.give_back(at, bytes);
                continue;
            }
            let at = space.take(bytes).unwrap();
            prop_assert!(at.0 >= 32 && at.0.is_multiple_of(16) && at.0 + bytes <= space.top());
            prop_assert!(taken.iter().all(|&(other, size)| other.plus(size) <= at || at.plus(bytes) <= other));
            taken.push((at, bytes));
        }
        for (at, bytes) in taken {
space.give_back(at, bytes);
}
        prop_assert_eq!((space.top(), space.used()), (32, 32));
    }

    #[test]
    fn collecting_keeps_all_that_is_reachable_and_nothing_else(
        steps in vec((0..8_u8, 0..100_usize, prop_oneof![1..40_usize, 1..1500_usize]), 1..200),
    ) {
        let (mut world, root) = world();
        // Growing the root first means that whatever else is in use at the end has leaked.
        (0..200).for_each(|_| world.open_gap(root, 0).unwrap());
        (0..200).for_each(|_| world.close_gap(root, 0));
        world.collect([]);
        let (empty, mut model) = (world.bytes(), Vec::<Vec<String>>::new());
        for (step, (kind, choice, length)) in steps.into_iter().enumerate() {
            let (at, text) = (choice % model.len().max(1), format!("{step}é").repeat(length));
            match (kind, world.items::<Offset>(root).get(at).copied()) {
                (0, _) | (_, None) => {
                    let list = world.new_list(size_of32::<Offset>(), Contents::HANDLES, 0).unwrap();
                    push(&mut world, root, list);
                    model.push(Vec::new());
                }
                (1, _) => world.collect([]),
                (2, _) => {
                    world.close_gap(root, at as u32);
                    model.remove(at);
                }
                // The longer string may keep its bytes in the one that it replaces.
                (3 | 4, Some(list)) if !model[at].is_empty() => {
                    world.items_mut(list)[0] = world.append(world.items(list)[0], &text).unwrap();
                    model[at][0] += &text;
                }
                (_, Some(list)) => {
                    let handle = world.new_text(&text).unwrap();
                    push(&mut world, list, handle);
                    model[at].push(text);
                }
            }
            prop_assert!(contents(&world, root) == model);
        }
        for _ in model.iter() {
world.close_gap(root, 0);
}
        world.collect([]);
        prop_assert_eq!(world.bytes(), empty);
    }
}

#[test]
fn a_gap_is_reused_and_a_full_space_refuses() {
    let mut space = Space::new(0, 96);
    let [_, middle, _] = [32; 3].map(|bytes| space.take(bytes).unwrap());
    assert_eq!((space.take(1), space.unused()), (Err(Full::World), 0));
    space.give_back(middle, 32);
    assert_eq!(
        [33, 16, 16].map(|bytes| space.take(bytes)),
        [Err(Full::World), Ok(middle), Ok(middle.plus(16))]
    );
}

#[test]
fn handles_on_the_stack_and_in_borrowed_buffers_are_roots() {
    let (mut world, _) = world();
    let [on_stack, in_buffer] = ["stack", "array"].map(|text| world.new_text(text).unwrap());
    let buffer = world.take_buffer(size_of32::<Offset>(), Contents::HANDLES).unwrap();
    *world.memory.at_mut(buffer.plus(size_of32::<Buffer>())) = in_buffer;
    world.collect([on_stack]);
    (0..1000).for_each(|_| _ = world.new_text("other").unwrap());
    assert_eq!([on_stack, in_buffer].map(|text| world.text(text)), ["stack", "array"]);
}

#[test]
fn garbage_far_past_the_limit_fits_when_frames_end() {
    let (mut world, _) = world();
    let text = "x".repeat(60_000);
    for frame in 0..4 * LIMIT as usize / 30_000 {
        world.new_text(&text[..1 + frame * 7919 % text.len()]).unwrap();
        world.end_frame();
    }
    assert!(world.metadata.space.top() < 1 << 20);
}

#[test]
fn a_snapshot_brings_back_what_was_collected_since() {
    let (mut world, root) = world();
    let text = world.new_text("kept").unwrap();
    let list = world.list_of(&[text], Contents::HANDLES).unwrap();
    push(&mut world, root, list);
    let snapshot = world.snapshot(None);
    world.close_gap(root, 0);
    world.collect([]);
    world.restore(&snapshot).unwrap();
    (0..1000).for_each(|_| _ = world.new_text("lost").unwrap());
    assert_eq!(contents(&world, root), [["kept"]]);
}
