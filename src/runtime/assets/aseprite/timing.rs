//! Which frame of a tag shows when.

#[derive(Default)]
pub struct Timing {
    /// Of each frame. None is 0.
    pub(super) milliseconds: Vec<u64>,
    pub tags: Vec<Tag>,
}

#[derive(Clone, Default)]
pub struct Tag {
    pub name: String,
    /// Its first frame and its last.
    pub(super) ends: [usize; 2],
    pub(super) is_reversed: bool,
    pub(super) bounces: bool,
    /// 0 is for ever. Each way of a bounce counts as one.
    pub(super) passes: u64,
}

impl Tag {
    /// The frames up to where it repeats.
    fn round(&self) -> impl Iterator<Item = usize> + Clone {
        let ([first, last], is_reversed) = (self.ends, self.is_reversed);
        let back = (1..last - first).rev().take(if self.bounces { usize::MAX } else { 0 });
        (0..=last - first).chain(back).map(move |step| if is_reversed { last - step } else { first + step })
    }
}

impl Timing {
    /// `""` is the whole file.
    fn tag(&self, name: &str) -> Option<Tag> {
        let whole =
            || name.is_empty().then(|| Tag { ends: [0, self.milliseconds.len() - 1], ..Tag::default() });
        self.tags
            .iter()
            .find(|tag| tag.name == name)
            .map(|tag| Tag { name: String::new(), ..*tag })
            .or_else(whole)
    }

    /// One that goes on for ever counts once through, or there and back.
    fn length(&self, tag: &Tag) -> u64 {
        let [first, last] = tag.ends;
        let (once, passes) = (self.milliseconds[first..=last].iter().sum::<u64>(), tag.passes.max(1));
        if !tag.bounces || first == last {
            return once * passes;
        }
        // A pass does not repeat the frame at which the one before it turned.
        let (passes, [start, turn]) = (
            if tag.passes == 0 { 2 } else { passes },
            if tag.is_reversed { [last, first] } else { [first, last] },
        );
        once * passes - self.milliseconds[turn] * (passes / 2) - self.milliseconds[start] * ((passes - 1) / 2)
    }

    pub fn seconds(&self, tag: &str) -> Option<f64> {
        Some(self.length(&self.tag(tag)?) as f64 / 1000.0)
    }

    pub fn frame_at(&self, tag: &str, seconds: f64, is_once: bool) -> Option<usize> {
        let (tag, mut time) = (self.tag(tag)?, (seconds * 1000.0 + 1e-3) as u64);
        if is_once || tag.passes > 0 {
            time = time.min(self.length(&tag) - 1);
        }
        time %= tag.round().map(|frame| self.milliseconds[frame]).sum::<u64>();
        tag.round()
            .find(|&frame| time.checked_sub(self.milliseconds[frame]).map(|rest| time = rest).is_none())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(is_reversed: bool, bounces: bool, passes: u64, is_once: bool) -> (String, f64) {
        let tag = Tag { name: "t".to_owned(), ends: [1, 3], is_reversed, bounces, passes };
        let timing = Timing { milliseconds: vec![500, 100, 100, 200], tags: vec![tag] };
        let frames =
            (0..12).map(|tenth| timing.frame_at("t", f64::from(tenth) / 10.0, is_once).unwrap().to_string());
        (frames.collect(), timing.seconds("t").unwrap())
    }

    #[test]
    fn each_direction_and_count_of_passes() {
        assert_eq!(shown(false, false, 0, false), ("123312331233".to_owned(), 0.4));
        assert_eq!(shown(true, false, 0, true), ("332111111111".to_owned(), 0.4));
        assert_eq!(shown(false, false, 2, false), ("123312333333".to_owned(), 0.8));
        assert_eq!(shown(false, true, 0, false), ("123321233212".to_owned(), 0.6));
        assert_eq!(shown(false, true, 0, true), ("123321111111".to_owned(), 0.6));
        assert_eq!(shown(true, true, 3, false), ("332123321111".to_owned(), 0.9));
    }
}
