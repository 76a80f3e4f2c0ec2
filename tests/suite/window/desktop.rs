//! Plays a game under Xvfb as a person would. Nothing here waits for a fixed time, only for a condition.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use image::{Rgb, RgbImage};
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ClientMessageEvent, ConnectionExt, EventMask, ImageFormat, Window};
use x11rb::rust_connection::RustConnection;

use crate::support::{Folder, Run};

const DEADLINE: Duration = Duration::from_secs(180);
/// The heading of an error over the game, and that of the help.
pub const ERROR: Rgb<u8> = Rgb([255, 112, 118]);
pub const HELP: Rgb<u8> = Rgb([118, 184, 255]);

/// It ends with the test, however that ends.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Game {
    mgjit: Process,
    connection: RustConnection,
    display: String,
    _server: Process,
    pub folder: Folder,
}

impl Game {
    /// Plays the folder's `game.mg`. There is no sound device, unless the folder's `alsa.conf` makes one.
    pub fn launch(folder: Folder, options: &[&str], environment: &[(&str, &str)]) -> Game {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(["-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp"]);
        let mut server = Process(
            xvfb.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("these tests need Xvfb"),
        );
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        let display = format!(":{}", number.trim().parse::<u32>().expect("Xvfb should start"));
        let (connection, _) = RustConnection::connect(Some(&display)).unwrap();

        File::options().create(true).append(true).open(folder.path("alsa.conf")).unwrap();
        let mut command = folder.command();
        command.arg("game.mg").args(options).env("DISPLAY", &display).env_remove("MGJIT_PRESENTER");
        command.env("ALSA_CONFIG_PATH", folder.path("alsa.conf")).envs(environment.iter().copied());
        command.env("HOME", folder.path("home")).env("XDG_DATA_HOME", folder.path("home"));
        command.stdout(File::create(folder.path("stdout")).unwrap());
        command.stderr(File::create(folder.path("stderr")).unwrap());
        Game { mgjit: Process(command.spawn().unwrap()), connection, display, _server: server, folder }
    }

    /// A file's text so far.
    pub fn text(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.folder.path(name)).unwrap_or_default()).into_owned()
    }

    #[track_caller]
    pub fn until<T>(&self, what: &str, mut look: impl FnMut() -> Option<T>) -> T {
        let began = Instant::now();
        loop {
            if let Some(found) = look() {
                return found;
            }
            let (stdout, stderr) = (self.text("stdout"), self.text("stderr"));
            assert!(
                began.elapsed() < DEADLINE && !stderr.contains("panicked at"),
                "gave up waiting for {what}\nstdout:\n{stdout}\nstderr:\n{stderr}"
            );
            std::thread::sleep(Duration::from_millis(25));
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
    fn window(&self) -> Window {
        const POINTER_ROOT: Window = 1;
        let focus = || self.connection.get_input_focus().unwrap().reply().unwrap().focus;
        self.until("the window", || Some(focus()).filter(|&window| window > POINTER_ROOT))
    }

    pub fn xdotool(&self, arguments: &[&str]) {
        self.window();
        let status = Command::new("xdotool").args(arguments).env("DISPLAY", &self.display).status();
        assert!(status.expect("these tests need xdotool").success());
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
            self.connection.get_image(ImageFormat::Z_PIXMAP, self.window(), 0, 0, width, height, !0);
        // The window may have shrunk since it was measured.
        let Ok(reply) = request.unwrap().reply() else { return RgbImage::new(1, 1) };
        let mut bytes = Vec::with_capacity(reply.data.len());
        reply.data.chunks(4).for_each(|pixel| bytes.extend_from_slice(&[pixel[2], pixel[1], pixel[0]]));
        RgbImage::from_raw(width.into(), height.into(), bytes).unwrap()
    }

    pub fn picture(&self) -> RgbImage {
        let size = self.connection.get_geometry(self.window()).unwrap().reply().unwrap();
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
        let atom = |name: &[u8]| self.connection.intern_atom(false, name).unwrap().reply().unwrap().atom;
        let (window, data) = (self.window(), [atom(b"WM_DELETE_WINDOW"), 0, 0, 0, 0]);
        let event = ClientMessageEvent::new(32, window, atom(b"WM_PROTOCOLS"), data);
        self.connection.send_event(false, window, EventMask::NO_EVENT, event).unwrap();
        self.connection.flush().unwrap();
        self.ends()
    }

    #[track_caller]
    pub fn ends(&mut self) -> Run {
        let began = Instant::now();
        loop {
            if let Some(status) = self.mgjit.0.try_wait().unwrap() {
                let [stdout, stderr] = ["stdout", "stderr"].map(|name| self.folder.read(name));
                return Run::from_output(Output { status, stdout, stderr });
            }
            assert!(began.elapsed() < DEADLINE, "the game did not end:\n{}", self.text("stderr"));
            std::thread::sleep(Duration::from_millis(25));
        }
    }
}
