//! Why there is no window, and what to do about it.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub enum WindowError {
    NoDisplay,
    /// The environment names a display, and nothing answers there.
    Unreachable(String),
    MissingLibrary {
        file: &'static str,
        debian_package: &'static str,
    },
    /// The value of `MGJIT_PRESENTER`, which is the name of no presenter.
    UnknownPresenter(String),
    /// `MGJIT_PRESENTER` demands the GPU, which failed for this reason.
    NoGpu(String),
    /// The system's own words.
    Failed(String),
}

impl WindowError {
    pub(super) fn failed(cause: impl fmt::Display) -> WindowError {
        WindowError::Failed(plain_words(&cause.to_string()).to_owned())
    }
}

/// winit starts a message with a position in its own source, which tells a player nothing.
fn plain_words(message: &str) -> &str {
    let located = message.strip_prefix("os error at ").and_then(|rest| rest.split_once(": "));
    located.map_or(message, |(_, words)| words)
}

impl fmt::Display for WindowError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const HEADLESS: &str = "use `--headless` to run the game without a window";
        match self {
            Self::NoDisplay => write!(f, "there is no display to open a window on; {HEADLESS}"),
            Self::Unreachable(name) => write!(f, "cannot connect to the display {name:?}; {HEADLESS}"),
            Self::MissingLibrary { file, debian_package } => write!(
                f,
                "opening a window needs the library {file}; install it (on Debian and Ubuntu, the package is \
                 {debian_package}), or {HEADLESS}"
            ),
            Self::UnknownPresenter(name) => {
                write!(f, "MGJIT_PRESENTER is {name:?}, but it must be `pixels` or `softbuffer`, or not set")
            }
            Self::NoGpu(cause) => write!(
                f,
                "MGJIT_PRESENTER asks for `pixels`, which does not work here ({cause}); unset it to draw \
                 without a GPU"
            ),
            Self::Failed(cause) => write!(f, "cannot show the window ({cause}); {HEADLESS}"),
        }
    }
}

impl std::error::Error for WindowError {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_names_its_cause_and_no_source_file() {
        assert_eq!(
            WindowError::failed("os error at winit/src/mod.rs:7: no seat: really").to_string(),
            "cannot show the window (no seat: really); use `--headless` to run the game without a window"
        );
    }
}
