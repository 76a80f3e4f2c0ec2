//! Plays a game under Xvfb as a person would. Nothing here waits for a fixed time, only for a condition.

use std::cell::OnceCell;
use std::fs::File;
use std::process::{Command, Output};

use image::{Rgb, RgbImage};
use x11rb::protocol::xproto::{ConnectionExt, ImageFormat, Window};

use super::server::{Process, Server, eventually};
use crate::support::{Folder, Run};

/// The heading of an error over the game, and that of the help.
pub const ERROR: Rgb<u8> = Rgb([255, 112, 118]);
pub const HELP: Rgb<u8> = Rgb([118, 184, 255]);

pub struct Game {
    mgjit: Process,
    window: OnceCell<Window>,
    pub server: Server,
    pub folder: Folder,
}

impl Game {
    /// Plays the folder's `game.mg`. There is no sound device, unless the folder's `alsa.conf` makes one.
    pub fn launch(folder: Folder, options: &[&str], environment: &[(&str, &str)]) -> Game {
        Game::launch_on(Server::bare(), folder, options, environment)
    }

    pub fn launch_on(server: Server, folder: Folder, options: &[&str], environment: &[(&str, &str)]) -> Game {
        let mut command = folder.command();
        command.arg("game.mg").args(options).env_remove("MGJIT_PRESENTER").envs(environment.iter().copied());
        Game::start(server, folder, command)
    }

    pub fn start(server: Server, folder: Folder, mut command: Command) -> Game {
        File::options().create(true).append(true).open(folder.path("alsa.conf")).unwrap();
        for (name, value) in
            [("DISPLAY", server.display.clone().into()), ("ALSA_CONFIG_PATH", folder.path("alsa.conf"))]
        {
            if command.get_envs().all(|(own, value)| own != name || value.is_none()) {
                command.env(name, value);
            }
        }
        command.env("HOME", folder.path("home")).env("XDG_DATA_HOME", folder.path("home"));
        // Mesa complains if there is none.
        command.env("XDG_RUNTIME_DIR", folder.path(""));
        command.stdout(File::create(folder.path("stdout")).unwrap());
        command.stderr(File::create(folder.path("stderr")).unwrap());
        Game { mgjit: Process(command.spawn().unwrap()), window: OnceCell::new(), server, folder }
    }

    /// A file's text so far.
    pub fn text(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.folder.path(name)).unwrap_or_default()).into_owned()
    }

    #[track_caller]
    pub fn until<T>(&self, what: &str, mut look: impl FnMut() -> Option<T>) -> T {
        let has_panicked = || self.text("stderr").contains("panicked at");
        match eventually(|| look().map(Some).or_else(|| has_panicked().then_some(None))).flatten() {
            Some(found) => found,
            None => panic!(
                "gave up waiting for {what}\nstdout:\n{}\nstderr:\n{}",
                self.text("stdout"),
                self.text("stderr")
            ),
        }
    }

    /// Does something, and waits until a file has `text` once more than it had.
    #[track_caller]
    pub fn adds_to(&self, file: &str, text: &str, action: impl FnOnce()) {
        let before = self.text(file).matches(text).count();
        action();
        self.until(text, || (self.text(file).matches(text).count() > before).then_some(()));
    }

    #[track_caller]
    pub fn wait_for(&self, file: &str, text: &str) {
        self.until(text, || self.text(file).contains(text).then_some(()));
    }

    /// Saves a file, and waits for mgjit to say `text` about it.
    #[track_caller]
    pub fn save(&self, name: &str, contents: impl AsRef<[u8]>, text: &str) {
        self.adds_to("stderr", text, || _ = self.folder.write(name, contents));
    }

    /// The game's window, once it can take keys.
    #[track_caller]
    pub fn window(&self) -> Window {
        *self.window.get_or_init(|| self.has_focus(|_| true))
    }

    /// winit asks which keys are down when it hears of the focus, and a tap in that moment would count as held.
    #[track_caller]
    fn has_focus(&self, is_wanted: impl Fn(&Window) -> bool) -> Window {
        let window = self.until("a window with the focus", || self.server.focus().filter(&is_wanted));
        self.server.ping(window);
        window
    }

    /// Has the window manager bring the game back.
    pub fn take_focus(&self) {
        self.xdotool(&["windowactivate", &self.window().to_string()]);
        self.has_focus(|&focus| focus == self.window());
    }

    pub fn xdotool(&self, arguments: &[&str]) {
        self.window();
        self.server.run("xdotool", arguments);
    }

    pub fn tap(&self, key: &str) {
        self.xdotool(&["key", "--delay", "0", key]);
    }

    pub fn holding(&self, key: &str, meanwhile: impl FnOnce()) {
        self.xdotool(&["keydown", key]);
        meanwhile();
        self.xdotool(&["keyup", key]);
    }

    fn grab(&self, width: u16, height: u16) -> RgbImage {
        let request =
            self.server.connection.get_image(ImageFormat::Z_PIXMAP, self.window(), 0, 0, width, height, !0);
        // The window may have shrunk since it was measured.
        let Ok(reply) = request.unwrap().reply() else { return RgbImage::new(1, 1) };
        let mut bytes = Vec::with_capacity(reply.data.len());
        reply.data.chunks(4).for_each(|pixel| bytes.extend_from_slice(&[pixel[2], pixel[1], pixel[0]]));
        RgbImage::from_raw(width.into(), height.into(), bytes).unwrap()
    }

    pub fn picture(&self) -> RgbImage {
        let size = self.server.connection.get_geometry(self.window()).unwrap().reply().unwrap();
        self.grab(size.width, size.height)
    }

    /// The colour of the top left corner, as 0xRRGGBB.
    pub fn number(&self) -> u32 {
        let Rgb([red, green, blue]) = self.grab(1, 1)[(0, 0)];
        u32::from_be_bytes([0, red, green, blue])
    }

    #[track_caller]
    pub fn shows(&self, number: u32) {
        self.until(&format!("the colour {number}"), || (self.number() == number).then_some(()));
    }

    #[track_caller]
    pub fn shows_one(&self, is_wanted: impl Fn(u32) -> bool) -> u32 {
        self.until("a colour", || Some(self.number()).filter(|&number| is_wanted(number)))
    }

    /// Waits for the panel with this heading to come or go.
    #[track_caller]
    pub fn has_panel(&self, heading: Rgb<u8>, wanted: bool) {
        self.until(&format!("a panel of {heading:?} to be there: {wanted}"), || {
            let picture = self.picture();
            let mut column = (0..picture.height()).map(|y| picture[(picture.width() / 2, y)]);
            let rows =
                column.by_ref().take(picture.height() as usize * 3 / 4).filter(|&each| each == heading);
            ((rows.count() > 10) == wanted).then_some(())
        });
    }

    /// Clicks the window's close button, as a window manager reports that.
    pub fn close(&mut self) -> Run {
        self.server.send_protocol(self.window(), "WM_DELETE_WINDOW");
        self.ends()
    }

    #[track_caller]
    pub fn ends(&mut self) -> Run {
        let status = eventually(|| self.mgjit.0.try_wait().unwrap());
        let status = status.unwrap_or_else(|| panic!("the game did not end:\n{}", self.text("stderr")));
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| self.folder.read(name));
        Run::from_output(Output { status, stdout, stderr })
    }
}
