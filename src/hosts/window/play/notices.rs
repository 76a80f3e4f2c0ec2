//! What shows over the game: errors, help, passing notices and the timeline.

use std::time::{Duration, Instant};

use super::OnSave;
use crate::engine::{Session, Stop};
use crate::runtime::gfx::{Overlay, Panel, PanelKind, Timeline};

const TOAST_TIME: Duration = Duration::from_secs(3);
/// Figures that changed every frame could not be read.
const HELP_REFRESH: Duration = Duration::from_millis(250);
const KEYS: &str = "\
F5        restart
F6        pause, or go on from here
F7 F8     back and forward a frame; hold to scrub
F9        inspect objects and tasks
F11       full screen
F12       screenshot
";

pub(super) struct Notices {
    developing: bool,
    on_save: OnSave,
    bad_code: Option<Panel>,
    failure: Option<Panel>,
    /// Its text, and when that was written.
    help: Option<(String, Option<Instant>)>,
    toast: Option<(String, Instant)>,
}

fn error_panel(title: &str, stop: &Stop, footer: &str) -> Option<Panel> {
    Some(Panel {
        kind: PanelKind::Error,
        title: title.to_owned(),
        body: stop.report.to_string(),
        footer: footer.to_owned(),
    })
}

impl Notices {
    pub fn new(developing: bool, on_save: OnSave) -> Notices {
        Notices { developing, on_save, bad_code: None, failure: None, help: None, toast: None }
    }

    pub fn code_is_bad(&mut self, stop: &Stop, footer: &str) {
        // The last reload's notice would read as if this one had landed.
        self.toast = None;
        self.bad_code = error_panel("This code has an error", stop, footer);
    }

    pub fn code_is_good(&mut self) {
        self.bad_code = None;
    }

    pub fn game_failed(&mut self, stop: &Stop, had_started: bool) {
        let footer = match (self.developing, had_started) {
            (false, _) => "Close the window to leave.",
            (true, false) => "Save a fix to start again.",
            (true, true) if self.on_save == OnSave::Restart => "Save a fix to start again. F7 goes back.",
            (true, true) => "Save a fix to go on from this frame. F7 goes back, F5 restarts.",
        };
        self.failure = error_panel("The game has stopped", stop, footer);
    }

    pub fn game_recovered(&mut self) {
        self.failure = None;
    }

    pub fn toggle_help(&mut self) {
        self.help = if self.help.is_some() { None } else { Some((String::new(), None)) };
    }

    pub fn clear_toast(&mut self) {
        self.toast = None;
    }

    pub fn toast(&mut self, text: String) {
        self.toast = self.developing.then(|| (text, Instant::now()));
    }

    pub fn overlay(&mut self, paused: Option<&Session>, statistics: impl FnOnce() -> Vec<String>) -> Overlay {
        self.toast.take_if(|(_, since)| since.elapsed() > TOAST_TIME);
        if let Some(help) =
            self.help.as_mut().filter(|(_, written)| written.is_none_or(|at| at.elapsed() > HELP_REFRESH))
        {
            let save = match self.on_save {
                OnSave::Reload => "change the running game",
                OnSave::Restart => "restart with the change",
            };
            *help = (format!("{KEYS}save      {save}\n\n{}", statistics().join("\n")), Some(Instant::now()));
        }
        let help = self.help.as_ref().map(|(body, _)| Panel {
            kind: PanelKind::Help,
            title: "mgjit".to_owned(),
            body: body.clone(),
            footer: "F1 closes this.".to_owned(),
        });
        Overlay {
            panel: help.or_else(|| self.bad_code.clone()).or_else(|| self.failure.clone()),
            toast: self.toast.as_ref().map(|(text, _)| text.clone()),
            timeline: paused.and_then(timeline),
            sidebar: None,
        }
    }
}

fn timeline(session: &Session) -> Option<Timeline> {
    let ((oldest, newest), frame) = (session.timeline.span()?, session.timeline.frame());
    let seconds = (newest - frame) as f64 / f64::from(session.machine().state.clock.fps());
    let when = if frame == newest { "paused".to_owned() } else { format!("{seconds:.2} s back") };
    let position = if newest == oldest { 1.0 } else { (frame - oldest) as f64 / (newest - oldest) as f64 };
    Some(Timeline { position, label: format!("frame {frame}, {when}  F7 back  F8 forward  F6 play") })
}
