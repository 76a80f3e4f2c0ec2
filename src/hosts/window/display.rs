//! Connects to the system's display.

use winit::event_loop::EventLoop;

use super::error::WindowError;

#[cfg(not(target_os = "linux"))]
pub(super) fn connect() -> Result<EventLoop<()>, WindowError> {
    EventLoop::new().map_err(WindowError::failed)
}

/// winit allows one try, and panics at some missing libraries, so the choice is made and checked first.
#[cfg(target_os = "linux")]
pub(super) fn connect() -> Result<EventLoop<()>, WindowError> {
    use winit::platform::wayland::EventLoopBuilderExtWayland;
    use winit::platform::x11::EventLoopBuilderExtX11;

    let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
    let mut builder = EventLoop::builder();
    let name = match linux::choose(variable, linux::load)? {
        linux::Server::Wayland(name) => {
            builder.with_wayland();
            name
        }
        linux::Server::X11(name) => {
            builder.with_x11();
            name
        }
    };
    builder.build().map_err(|_| WindowError::Unreachable(name))
}

#[cfg(target_os = "linux")]
mod linux {
    use std::path::Path;

    use super::WindowError;

    /// Each file, with the Debian package that holds it.
    type Libraries = &'static [(&'static str, &'static str)];

    const WAYLAND: Libraries =
        &[("libwayland-client.so.0", "libwayland-client0"), ("libxkbcommon.so.0", "libxkbcommon0")];
    const X11: Libraries = &[
        ("libxcb.so.1", "libxcb1"),
        ("libX11.so.6", "libx11-6"),
        ("libX11-xcb.so.1", "libx11-xcb1"),
        ("libXcursor.so.1", "libxcursor1"),
        ("libXi.so.6", "libxi6"),
        ("libxkbcommon.so.0", "libxkbcommon0"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
    ];

    #[derive(Debug, PartialEq)]
    pub enum Server {
        Wayland(String),
        X11(String),
    }

    /// Wayland if it can work, else X11.
    pub fn choose(
        variable: impl Fn(&str) -> Option<String>,
        load: impl Fn(&str) -> bool,
    ) -> Result<Server, WindowError> {
        let require = |libraries: Libraries| match libraries.iter().find(|(file, _)| !load(file)) {
            Some(&(file, debian_package)) => Err(WindowError::MissingLibrary { file, debian_package }),
            None => Ok(()),
        };
        let folder = variable("XDG_RUNTIME_DIR").unwrap_or_default();
        let wayland = match (variable("WAYLAND_SOCKET"), variable("WAYLAND_DISPLAY")) {
            (None, None) => Err(WindowError::NoDisplay),
            (None, Some(name)) if !Path::new(&folder).join(&name).exists() => {
                Err(WindowError::Unreachable(name))
            }
            (Some(name), _) | (None, Some(name)) => require(WAYLAND).map(|()| Server::Wayland(name)),
        };
        match variable("DISPLAY") {
            Some(name) if wayland.is_err() => require(X11).map(|()| Server::X11(name)),
            _ => wayland,
        }
    }

    /// The library stays loaded, so that winit finds it ready.
    pub fn load(file: &str) -> bool {
        // SAFETY: these are the system's own libraries, which winit would load next in any case.
        unsafe { libloading::Library::new(file) }.map(std::mem::forget).is_ok()
    }

    #[cfg(test)]
    mod tests {
        use super::*;

        fn chosen(variables: &[(&str, &str)], missing: &str) -> Result<Server, WindowError> {
            let variable =
                |name: &str| variables.iter().find(|pair| pair.0 == name).map(|pair| pair.1.to_owned());
            choose(variable, |file| file != missing)
        }

        #[test]
        fn x11_stands_in_for_a_wayland_that_cannot_work() {
            let socket = tempfile::NamedTempFile::new().unwrap();
            let name = socket.path().to_str().unwrap().to_owned();
            let both = [("DISPLAY", ":1"), ("WAYLAND_DISPLAY", &name)];
            assert_eq!(chosen(&both, ""), Ok(Server::Wayland(name.clone())));
            assert_eq!(chosen(&both, "libwayland-client.so.0"), Ok(Server::X11(":1".into())));
            drop(socket);
            assert_eq!(chosen(&both, ""), Ok(Server::X11(":1".into())));
            assert_eq!(chosen(&both[1..], ""), Err(WindowError::Unreachable(name.clone())));
        }

        #[test]
        fn errors_say_what_to_do() {
            assert!(chosen(&[], "").unwrap_err().to_string().contains("`--headless`"));
            let error = chosen(&[("DISPLAY", ":1")], "libxkbcommon-x11.so.0").unwrap_err();
            assert!(error.to_string().contains("the package is libxkbcommon-x11-0"));
        }
    }
}
