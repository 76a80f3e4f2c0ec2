//! An X server of a test's own, with or without a window manager.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    Atom, AtomEnum, ChangeWindowAttributesAux, ClientMessageEvent, ConnectionExt, CreateWindowAux, EventMask,
    PropMode, Window, WindowClass,
};
use x11rb::rust_connection::RustConnection;
use x11rb::wrapper::ConnectionExt as _;

use crate::support::Folder;

pub const SCREEN: (u32, u32) = (1280, 1024);
const DEADLINE: Duration = Duration::from_secs(180);

/// It ends with the test, however that ends.
pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Gives `None` only after so long that the thing will never come.
pub fn eventually<T>(mut look: impl FnMut() -> Option<T>) -> Option<T> {
    let began = Instant::now();
    loop {
        match look() {
            None if began.elapsed() < DEADLINE => std::thread::sleep(Duration::from_millis(25)),
            found => return found,
        }
    }
}

pub struct Server {
    pub connection: RustConnection,
    pub display: String,
    /// openbox, and its home.
    manager: Option<(Process, Folder)>,
    _xvfb: Process,
}

impl Server {
    pub fn bare() -> Server {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(["-displayfd", "1", "-nolisten", "tcp", "-screen", "0"])
            .arg(format!("{}x{}x24", SCREEN.0, SCREEN.1));
        let mut xvfb = Process(
            xvfb.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("these tests need Xvfb"),
        );
        let mut number = String::new();
        BufReader::new(xvfb.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        let display = format!(":{}", number.trim().parse::<u32>().expect("Xvfb should start"));
        let (connection, _) = RustConnection::connect(Some(&display)).unwrap();
        Server { connection, display, manager: None, _xvfb: xvfb }
    }

    pub fn with_openbox() -> Server {
        let (server, home) = (Server::bare(), Folder::new());
        let mut openbox = Command::new("openbox");
        openbox.arg("--startup").arg(format!("touch {}", home.path("ready").display()));
        openbox
            .env_clear()
            .env("DISPLAY", &server.display)
            .env("HOME", home.path(""))
            .env("PATH", "/usr/bin:/bin");
        let openbox = Process(
            openbox.stdout(Stdio::null()).stderr(Stdio::null()).spawn().expect("these tests need openbox"),
        );
        eventually(|| home.path("ready").exists().then_some(())).expect("openbox should start");
        Server { manager: Some((openbox, home)), ..server }
    }

    #[track_caller]
    pub fn run(&self, program: &str, arguments: &[&str]) {
        let status = Command::new(program).args(arguments).env("DISPLAY", &self.display).status();
        assert!(status.unwrap_or_else(|_| panic!("these tests need {program}")).success());
    }

    pub fn root(&self) -> Window {
        self.connection.setup().roots[0].root
    }

    pub fn atom(&self, name: &str) -> Atom {
        self.connection.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom
    }

    /// Empty if the window has no such property.
    pub fn numbers(&self, window: Window, name: &str) -> Vec<u32> {
        let request = self.connection.get_property(false, window, self.atom(name), AtomEnum::ANY, 0, 64);
        request.unwrap().reply().unwrap().value32().into_iter().flatten().collect()
    }

    /// The window that has the focus, unless that is none or the manager's own.
    pub fn focus(&self) -> Option<Window> {
        const POINTER_ROOT: Window = 1;
        let focus = self.connection.get_input_focus().unwrap().reply().unwrap().focus;
        let is_client =
            self.manager.is_none() || self.numbers(self.root(), "_NET_CLIENT_LIST").contains(&focus);
        (focus > POINTER_ROOT && is_client).then_some(focus)
    }

    /// Sends a window what a window manager would, such as `WM_DELETE_WINDOW`.
    pub fn send_protocol(&self, window: Window, name: &str) {
        let data = [self.atom(name), 0, window, 0, 0];
        let event = ClientMessageEvent::new(32, window, self.atom("WM_PROTOCOLS"), data);
        self.connection.send_event(false, window, EventMask::NO_EVENT, event).unwrap();
        self.connection.flush().unwrap();
    }

    /// Waits until a window's program has handled all its events so far, or the window has gone.
    pub fn ping(&self, window: Window) {
        let hears_answers = ChangeWindowAttributesAux::new().event_mask(EventMask::SUBSTRUCTURE_NOTIFY);
        self.connection.change_window_attributes(self.root(), &hears_answers).unwrap();
        self.send_protocol(window, "_NET_WM_PING");
        let question = [self.atom("_NET_WM_PING"), 0, window];
        let is_answer =
            |event| matches!(event, Event::ClientMessage(it) if it.data.as_data32()[..3] == question);
        eventually(|| {
            let has_gone = self.connection.get_geometry(window).unwrap().reply().is_err();
            let mut events = std::iter::from_fn(|| self.connection.poll_for_event().unwrap());
            (has_gone || events.any(is_answer)).then_some(())
        })
        .expect("a window should answer a ping");
    }

    /// Opens some other program's window, and waits for the manager to give it the focus.
    pub fn open_another_window(&self) {
        let window = self.new_window();
        self.connection.map_window(window).unwrap();
        eventually(|| self.focus().filter(|&focus| focus == window)).expect("a new window gets the focus");
    }

    /// Keeps the bottom of the screen for a task bar.
    pub fn add_panel(&self, height: u32) {
        let window = self.new_window();
        let set = |name, kind: AtomEnum, values: &[u32]| {
            self.connection
                .change_property32(PropMode::REPLACE, window, self.atom(name), kind, values)
                .unwrap();
        };
        set("_NET_WM_WINDOW_TYPE", AtomEnum::ATOM, &[self.atom("_NET_WM_WINDOW_TYPE_DOCK")]);
        set("_NET_WM_STRUT", AtomEnum::CARDINAL, &[0, 0, 0, height]);
        self.connection.map_window(window).unwrap();
        eventually(|| (self.numbers(self.root(), "_NET_WORKAREA")[3] == SCREEN.1 - height).then_some(()))
            .unwrap();
    }

    fn new_window(&self) -> Window {
        let (window, class) = (self.connection.generate_id().unwrap(), WindowClass::INPUT_OUTPUT);
        self.connection
            .create_window(0, window, self.root(), 0, 0, 20, 20, 0, class, 0, &CreateWindowAux::new())
            .unwrap();
        window
    }
}
