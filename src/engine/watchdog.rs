//! Interrupts game code that has run for too long. The game's thread pays two stores a frame for it, and reads no clock.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use crate::abi::{Control, Interruption};
use crate::platform::{self, Instant};

const LOOK_EVERY: Duration = Duration::from_millis(20);
/// A frame that is merely slow should end by itself, so that what it printed and played is not done twice.
const PATIENCE: Duration = Duration::from_millis(200);
const STUCK: Duration = Duration::from_secs(2);

pub struct Watchdog {
    control: Arc<Control>,
    /// Odd while game code runs.
    turns: AtomicU64,
    wanted: AtomicBool,
    /// Held to interrupt and to end a turn, so that an interruption never lands on the turn after.
    ending: Mutex<()>,
    on_stuck: OnceLock<Box<dyn Fn() + Send + Sync>>,
}

impl Watchdog {
    pub fn start(control: Arc<Control>, timeout: Option<Duration>) -> Arc<Watchdog> {
        let watchdog = Arc::new(Watchdog {
            control,
            turns: AtomicU64::new(0),
            wanted: AtomicBool::new(false),
            ending: Mutex::new(()),
            on_stuck: OnceLock::new(),
        });
        let weak = Arc::downgrade(&watchdog);
        let mut watch = Watch { timeout, turn: 0, since: Instant::now(), has_told: false };
        // Without the thread there is no timeout, which is no reason not to run.
        platform::repeat_in_background("watchdog", LOOK_EVERY, move || {
            weak.upgrade().map(|watchdog| watch.look(&watchdog)).is_some()
        });
        watchdog
    }

    /// Calls this, on the watchdog's thread, once for each frame that seems not to end.
    pub fn when_stuck(&self, tell: impl Fn() + Send + Sync + 'static) {
        self.on_stuck.get_or_init(|| Box::new(tell));
    }

    /// Asks for the game's thread back, even from an endless loop.
    pub fn want(&self) {
        self.wanted.store(true, SeqCst);
    }

    /// Comes just before looking for what was wanted.
    pub fn attend(&self) {
        self.wanted.store(false, SeqCst);
    }

    /// Also returns whether time ran out, which code that is nearly done may not notice.
    pub(super) fn guard<T>(&self, game_code: impl FnOnce() -> T) -> (T, bool) {
        self.turns.fetch_add(1, SeqCst);
        let result = game_code();
        let _ending = self.ending.lock();
        self.turns.fetch_add(1, SeqCst);
        let interruption = self.control.interruption();
        if let Some(reason @ (Interruption::Wanted | Interruption::Timeout)) = interruption {
            self.control.dismiss(reason);
        }
        (result, interruption == Some(Interruption::Timeout))
    }
}

/// The turn that was last seen, and how long it has lasted.
struct Watch {
    timeout: Option<Duration>,
    turn: u64,
    since: Instant,
    has_told: bool,
}

impl Watch {
    fn look(&mut self, watchdog: &Watchdog) {
        let _ending = watchdog.ending.lock();
        let (turn, lasted) = (watchdog.turns.load(SeqCst), self.since.elapsed());
        if turn != self.turn || turn.is_multiple_of(2) {
            *self = Watch { turn, since: Instant::now(), has_told: false, ..*self };
        } else if self.timeout.is_some_and(|timeout| lasted >= timeout) {
            watchdog.control.interrupt(Interruption::Timeout);
        } else if watchdog.wanted.load(SeqCst) && lasted >= PATIENCE {
            watchdog.control.interrupt(Interruption::Wanted);
        } else if lasted >= STUCK
            && !std::mem::replace(&mut self.has_told, true)
            && let Some(tell) = watchdog.on_stuck.get()
        {
            tell();
        }
    }
}
