//! The keys that layouts move: the letters and punctuation. Every other key is in the same place everywhere.

/// Where a key is on the keyboard, named after what a US keyboard has there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place(u8);

/// What a US keyboard prints in each place: the 26 letters, then the punctuation, in order of key code.
const US_LABELS: &[u8; Place::COUNT] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ[];,.'/\\`=-";

impl Place {
    pub const COUNT: usize = 37;

    pub fn all() -> impl Iterator<Item = Place> {
        (0..Place::COUNT as u8).map(Place)
    }

    pub(super) fn from_index(index: usize) -> Option<Place> {
        (index < Place::COUNT).then_some(Place(index as u8))
    }

    pub(super) fn index(self) -> usize {
        self.0.into()
    }

    pub fn us_label(self) -> char {
        US_LABELS[self.index()].into()
    }
}

/// What is printed on the key in each place. It starts as on a US keyboard.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout([char; Place::COUNT]);

impl Default for Layout {
    fn default() -> Layout {
        Layout(US_LABELS.map(char::from))
    }
}

impl Layout {
    pub fn label(&self, place: Place) -> char {
        self.0[place.index()]
    }

    /// Says whether that was a change.
    pub fn set_label(&mut self, place: Place, label: char) -> bool {
        std::mem::replace(&mut self.0[place.index()], label) != label
    }
}
