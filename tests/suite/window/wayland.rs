//! Games under a headless sway, on a monitor of 1920 x 1080 at scale 1.25.

use std::fs::{self, File};
use std::os::unix::fs::{MetadataExt, chown};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use image::Rgb;
use serde_json::Value;

use super::Folder;
use super::keyboard::reporting;
use super::server::{Process, eventually};

const CONFIGURATION: &str = "output * resolution 1920x1080 scale 1.25
    for_window [title=\".*\"] floating enable
    xwayland disable
    swaybg_command -";

struct Sway {
    _process: Process,
    /// Its configuration and sockets, and the game.
    folder: Folder,
}

impl Sway {
    fn start() -> Sway {
        const NOBODY: u32 = 65534;
        let folder = Folder::with("sway.conf", CONFIGURATION);
        let mut sway = Command::new("sway");
        sway.arg("--config").arg(folder.path("sway.conf")).env_clear().env("PATH", "/usr/bin:/bin");
        sway.envs([("WLR_BACKENDS", "headless"), ("WLR_RENDERER", "pixman")]);
        sway.env("XDG_RUNTIME_DIR", folder.path("")).env("SWAYSOCK", folder.path("control"));
        // sway is made to be run by an ordinary user.
        if fs::metadata(folder.path("")).unwrap().uid() == 0 {
            chown(folder.path(""), Some(NOBODY), Some(NOBODY)).unwrap();
            sway.uid(NOBODY).gid(NOBODY);
        }
        let process = Process(sway.stderr(Stdio::null()).spawn().expect("these tests need sway"));
        let sway = Sway { _process: process, folder };
        eventually(|| sway.ask(&["-t", "get_outputs"])?[0]["scale"].as_f64().filter(|&scale| scale == 1.25))
            .expect("sway should start");
        sway
    }

    fn socket(&self) -> PathBuf {
        self.folder.path("wayland-1")
    }

    fn ask(&self, arguments: &[&str]) -> Option<Value> {
        let answer =
            Command::new("swaymsg").arg("-s").arg(self.folder.path("control")).args(arguments).output();
        serde_json::from_slice(&answer.unwrap().stdout).ok()
    }

    #[track_caller]
    fn order(&self, command: &str) {
        assert_eq!(self.ask(&[command]).unwrap()[0]["success"], true, "{command}");
    }

    fn client<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command.env("WAYLAND_DISPLAY", self.socket()).env("XDG_RUNTIME_DIR", self.folder.path(""))
    }

    fn play(&self, source: &str, presenter: &str) -> Process {
        let mut mgjit = self.folder.write("game.mg", source).write("alsa.conf", "").command();
        mgjit
            .arg("game.mg")
            .env("MGJIT_PRESENTER", presenter)
            .env("ALSA_CONFIG_PATH", self.folder.path("alsa.conf"));
        Process(
            self.client(&mut mgjit)
                .stdout(File::create(self.folder.path("stdout")).unwrap())
                .spawn()
                .unwrap(),
        )
    }

    /// What sway knows of the game's window.
    fn window(&self) -> Value {
        fn find(node: &Value) -> Option<Value> {
            let mut children =
                ["nodes", "floating_nodes"].into_iter().filter_map(|list| node[list].as_array()).flatten();
            if node["pid"].is_number() { Some(node.clone()) } else { children.find_map(find) }
        }
        eventually(|| find(&self.ask(&["-t", "get_tree"])?)).expect("a window should open")
    }

    #[track_caller]
    fn shows(&self, width: usize, height: usize) {
        self.shows_while(width, height, || {});
    }

    /// Waits until a red canvas takes this many of the monitor's pixels, but for its blurred edges.
    #[track_caller]
    fn shows_while(&self, width: usize, height: usize, repeat: impl Fn()) {
        let mut seen = (0, 0);
        let found = eventually(|| {
            repeat();
            let shot = self
                .client(Command::new("grim").args(["-l", "0", "-"]))
                .output()
                .expect("these tests need grim");
            let screen = image::load_from_memory(&shot.stdout).ok()?.into_rgb8();
            let is_red = |x, y| screen[(x, y)] == Rgb([255, 0, 0]);
            seen = (
                (0..1920).filter(|&x| is_red(x, 540)).count(),
                (0..1080).filter(|&y| is_red(960, y)).count(),
            );
            (seen.0.abs_diff(width) <= 2 && seen.1.abs_diff(height) <= 2).then_some(())
        });
        assert!(found.is_some(), "the canvas takes {seen:?}");
    }

    #[track_caller]
    fn last_says(&self, line: &str) {
        let said = || String::from_utf8(self.folder.read("stdout")).unwrap();
        assert!(eventually(|| (said().lines().last() == Some(line)).then_some(())).is_some(), "{}", said());
    }
}

fn red(size: &str) -> String {
    format!(
        r#"using std::window;
        object main {{ event create {{ set_size({size}); set_clear(255, 0, 0); set_title("Red"); }} }}"#
    )
}

fn shows_the_whole_canvas(presenter: &str) {
    let sway = Sway::start();
    let _game = sway.play(&red("1600, 900"), presenter);
    let window = sway.window();
    assert_eq!([&window["name"], &window["app_id"]], ["Red", "mgjit"]);
    sway.shows(1600, 900);
    sway.order("fullscreen enable");
    sway.shows(1920, 1080);
    sway.order("fullscreen disable");
    let resize = |step: u32| {
        sway.order(&format!(
            "border none, resize set {} {}, move position center",
            640 + 16 * step,
            360 + 9 * step
        ));
    };
    (0..20).rev().for_each(resize);
    // sway gives a floating window the size of its last frame, and so forgets an order that came during that frame.
    sway.shows_while(800, 450, || resize(0));
}

through_both_presenters!(shows_the_whole_canvas);

#[test]
#[ignore = "needs sway"]
fn the_layout_and_a_key_that_is_held_are_known_on_entry() {
    let sway = Sway::start();
    let state =
        r#"key::label(key::at(key::W)) + " " + key::is_down(key::Z) + " " + key::is_down(key::at(key::W))"#;
    let _game = sway.play(&reporting(state, ""), "softbuffer");
    sway.window();
    sway.order("workspace 2");
    // wtype makes a layout of the keys that it is given, in order, and the 17th place is that of W.
    let mut wtype = Command::new("wtype");
    wtype
        .args(('a'..='p').flat_map(|letter| ["-p".to_owned(), letter.to_string()]))
        .args(["-P", "z", "-s", "600000"]);
    let _keyboard = Process(sway.client(&mut wtype).spawn().expect("these tests need wtype"));
    for _ in 0..2 {
        sway.order("workspace 1");
        sway.last_says("Z true true");
        sway.order("workspace 2");
        sway.last_says("Z false false");
    }
}
