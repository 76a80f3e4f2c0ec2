//! Plays on the machine's sound device, from a thread of its own.
//!
//! Opening a device can take a good part of a second, or hang on a broken sound server, so the game's
//! thread only ever posts orders. With no device they go nowhere, and the thread keeps looking for one.

#[cfg(target_os = "linux")]
mod alsa;
#[cfg(not(target_os = "linux"))]
mod portable;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use kira::backend::Backend;
use kira::clock::{ClockHandle, ClockTime};

use crate::runtime::audio::{Clip, Device, Order, Stage};

#[cfg(target_os = "linux")]
type SystemBackend = alsa::AlsaBackend;
#[cfg(not(target_os = "linux"))]
type SystemBackend = portable::CpalBackend;

/// Frames' worth of orders that may wait for the device to open.
const BACKLOG: usize = 2048;
/// A sound effect that would have ended this long ago is no longer worth playing.
const STALE_SECONDS: f64 = 0.25;
const CLOSING_TIME: Duration = Duration::from_millis(200);
const CHECK_INTERVAL: Duration = Duration::from_secs(1);
/// A device that has taken no sound for this many checks has gone. Wireless ones can be slow to wake.
const MOST_IDLE_CHECKS: u32 = 3;

type Batch = (Instant, Vec<Order>);

struct NoDevice;

/// A way to a device.
trait Output: Backend<Settings: Default> {
    /// Whether the system has said that the device is gone.
    fn is_lost(&self) -> bool {
        false
    }
}

pub(super) struct Speakers {
    orders: Option<SyncSender<Batch>>,
    missed_orders: Arc<AtomicBool>,
    /// Disconnects when the thread has closed the device.
    closed: Receiver<()>,
}

impl Speakers {
    pub fn open() -> Self {
        let (orders, inbox) = mpsc::sync_channel(BACKLOG);
        let (running, closed) = mpsc::channel();
        let missed_orders = Arc::new(AtomicBool::new(false));
        let missed = missed_orders.clone();
        // Having no thread is one more way of having no device.
        let _ = thread::Builder::new().name("sound".into()).spawn(move || {
            serve(inbox, &missed);
            drop(running);
        });
        Self { orders: Some(orders), missed_orders, closed }
    }
}

impl Device for Speakers {
    fn perform(&mut self, orders: Vec<Order>) {
        if self.orders.as_ref().is_some_and(|sender| sender.try_send((Instant::now(), orders)).is_err()) {
            self.missed_orders.store(true, Relaxed);
        }
    }

    fn take_missed_orders(&self) -> bool {
        self.missed_orders.swap(false, Relaxed)
    }
}

impl Drop for Speakers {
    fn drop(&mut self) {
        self.orders = None;
        let _ = self.closed.recv_timeout(CLOSING_TIME);
    }
}

fn serve(inbox: Receiver<Batch>, missed_orders: &AtomicBool) {
    let mut connection = Connection::<SystemBackend>::open();
    let mut last_check = Instant::now();
    loop {
        match (inbox.recv_timeout(CHECK_INTERVAL.saturating_sub(last_check.elapsed())), &mut connection) {
            (Ok(batch), Some(connection)) => connection.perform(batch),
            (Err(RecvTimeoutError::Disconnected), _) => return,
            _ => {}
        }
        if last_check.elapsed() >= CHECK_INTERVAL {
            if Connection::renew(&mut connection) {
                missed_orders.store(true, Relaxed);
            }
            last_check = Instant::now();
        }
    }
}

/// An open device. Back ends differ in whether they say that theirs has gone, but all stop asking for sound.
struct Connection<B: Backend> {
    stage: Stage<B>,
    clock: ClockHandle,
    last_time: ClockTime,
    idle_checks: u32,
}

impl<B: Output> Connection<B> {
    fn open() -> Option<Self> {
        let mut stage = Stage::new(Clip::decode_in_background).ok()?;
        let clock = stage.start_clock()?;
        Some(Self { stage, last_time: clock.time(), clock, idle_checks: 0 })
    }

    /// Replaces a connection that is missing or dead, if it can. Returns whether there is a new one.
    fn renew(connection: &mut Option<Self>) -> bool {
        if connection.as_mut().is_some_and(Self::is_alive) {
            return false;
        }
        // The old one must let go of the device first.
        drop(connection.take());
        *connection = Self::open();
        connection.is_some()
    }

    fn is_alive(&mut self) -> bool {
        let time = self.clock.time();
        self.idle_checks = if time == self.last_time { self.idle_checks + 1 } else { 0 };
        self.last_time = time;
        self.idle_checks < MOST_IDLE_CHECKS && !self.stage.backend().is_lost()
    }

    fn perform(&mut self, (sent, orders): Batch) {
        let late = sent.elapsed().as_secs_f64() - STALE_SECONDS;
        self.stage.perform(orders.into_iter().filter(|order| match order {
            Order::Start(start, clip) => start.looping || late * start.levels.pitch < clip.duration(),
            _ => true,
        }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::audio::OnDemand;

    impl Output for OnDemand {}

    #[test]
    fn a_device_is_kept_while_it_takes_sound_and_replaced_once_it_stops() {
        let mut connection = None::<Connection<OnDemand>>;
        assert!(Connection::renew(&mut connection));
        for _ in 0..2 * MOST_IDLE_CHECKS {
            connection.as_mut().unwrap().stage.backend().render(&mut [0.0; 960]);
            assert!(!Connection::renew(&mut connection));
        }
        let renewals = [(); 3].map(|()| Connection::renew(&mut connection));
        assert_eq!(renewals, [false, false, true]);
    }
}
