//! The big parts of the runtime that many games have no use for, and that `pack --web` then leaves out of the page.
//!
//! All ways into such a part go through a *gate*, a function that is never inlined. Packing finds the gates by their
//! names, empties those that the game does not need, and removes whatever only they led to.

macro_rules! parts {
    ($($(#[$doc:meta])* $part:ident: $gate:ident),* $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Optional {
            $($(#[$doc])* $part),*
        }

        impl Optional {
            pub const ALL: &[Optional] = &[$(Optional::$part),*];

            /// What the symbol of each of its gates has in it.
            pub fn gate(self) -> &'static str {
                [$(stringify!($gate)),*][self as usize]
            }

            /// `None` in a page that was packed without this part. `self` must be a constant.
            #[inline(always)]
            pub fn enter<T>(self, call: impl FnOnce() -> T) -> Option<T> {
                let mut result = None;
                match self {
                    _ if !cfg!(target_family = "wasm") => result = Some(call()),
                    $(Optional::$part => $gate(call, &mut result)),*
                }
                result
            }
        }

        $(
            #[inline(never)]
            fn $gate<T>(call: impl FnOnce() -> T, result: &mut Option<T>) {
                // The optimiser must not learn that there is always a result, or take one gate for another.
                if std::hint::black_box(Optional::$part) == Optional::$part {
                    *result = Some(call());
                }
            }
        )*
    };
}

parts! {
    Png: gate_to_png,
    Jpeg: gate_to_jpeg,
    Gif: gate_to_gif,
    Bmp: gate_to_bmp,
    Aseprite: gate_to_aseprite,
    /// Reading the files of Tiled and LDtk.
    Levels: gate_to_levels,
    Fonts: gate_to_fonts,
    /// Taking sound files apart. Each kind of sound in them has a decoder of its own.
    SoundFiles: gate_to_sound_files,
    Vorbis: gate_to_vorbis,
    Mp3: gate_to_mp3,
    Flac: gate_to_flac,
    Pcm: gate_to_pcm,
    /// Reading an input script, and what only one can ask for.
    Scripts: gate_to_scripts,
    /// Moving a game to new code, which no page does.
    Reload: gate_to_reload,
}
