//! The frames, tags and slices of Aseprite files. Any other sprite has one frame, and no tags.

use super::thunk::{Builtin, query};
use super::values::{Sprite, Str};
use super::{Machine, Outcome};
use crate::runtime::assets::{Animation, Recipe, Timing};
use crate::source::{Diagnostic, Severity, nearest};

pub(super) const TABLE: &[Builtin] = &[
    query("frame_count", |m: &mut Machine, sprite| {
        animation(m, sprite).map_or(1, |it| it.frames.len() as i32)
    }),
    query("frame_of", |m: &mut Machine, sprite, index: i32| frame(m, sprite, index as usize)),
    query("tag_frame", |m: &mut Machine, sprite, tag, seconds, is_once| {
        let index = by_tag(m, sprite, tag, |timing, tag| timing.frame_at(tag, seconds, is_once));
        frame(m, sprite, index)
    }),
    query("std::spr::duration", |m: &mut Machine, sprite, tag| {
        by_tag(m, sprite, tag, |timing, tag| timing.seconds(tag))
    }),
    query("std::spr::tags", tags),
    query("std::spr::slice", slice),
];

fn animation(m: &Machine, sprite: Sprite) -> Option<&Animation> {
    m.assets.animation(sprite.image())
}

fn frame(m: &Machine, sprite: Sprite, index: usize) -> Sprite {
    animation(m, sprite).and_then(|it| it.frames.get(index)).map_or(sprite, |&image| Sprite::of(image))
}

fn tags(m: &mut Machine, sprite: Sprite) -> Vec<String> {
    animation(m, sprite).iter().flat_map(|it| &it.timing.tags).map(|tag| tag.name.clone()).collect()
}

fn by_tag<T: Default>(
    m: &mut Machine,
    sprite: Sprite,
    tag: Str,
    ask: impl Fn(&Timing, &str) -> Option<T>,
) -> T {
    let name = m.world.text(tag.0);
    if let Some(answer) = animation(m, sprite).and_then(|it| ask(&it.timing, name)) {
        return answer;
    }
    if !name.is_empty() {
        let names = tags(m, sprite);
        warn_of_name(m, "this sprite has no tag", tag, &names);
    }
    T::default()
}

fn slice(m: &mut Machine, sprite: Sprite, name: Str) -> Outcome<Sprite> {
    let slices = animation(m, sprite).map_or(&[][..], |it| &it.slices);
    if let Some(&(_, part)) = slices.iter().find(|(each, _)| each == m.world.text(name.0)) {
        return m.make_sprite(Recipe::Cut(sprite.image(), part));
    }
    let names = Vec::from_iter(slices.iter().map(|(name, _)| name.clone()));
    warn_of_name(m, "this sprite has no slice", name, &names);
    Ok(sprite)
}

/// For a name that a file lacks. It is only a warning, since a save of the file may bring it.
pub(super) fn warn_of_name(m: &mut Machine, lack: &str, name: Str, names: &[String]) {
    const MOST_NAMES: usize = 12;
    const LONGEST: usize = 80;
    let quoted = |name: &str| format!("{:?}", &name[..name.floor_char_boundary(LONGEST)]);
    let name = m.world.text(name.0);
    let hint = match nearest(name, names) {
        Some(near) => format!("did you mean {}?", quoted(&near)),
        None if names.is_empty() => "it has none at all".to_owned(),
        None => format!(
            "it has {}",
            Vec::from_iter(names.iter().take(MOST_NAMES).map(|it| quoted(it))).join(", ")
        ),
    };
    m.warn_once(
        Diagnostic::new(Severity::Warning, None, format!("{lack} called {}", quoted(name))).hint(hint),
    );
}
