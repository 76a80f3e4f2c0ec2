//! Plays on the machine's sound device, from a thread of its own.
//!
//! Opening a device can take a good part of a second, or hang on a broken sound server, so the game's
//! thread only ever posts orders. With no device the thread ends, and orders go nowhere.

use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use super::clip::Clip;
use super::stage::{Order, Stage};

#[cfg(target_os = "linux")]
type SystemBackend = super::alsa::AlsaBackend;
#[cfg(not(target_os = "linux"))]
type SystemBackend = kira::backend::cpal::CpalBackend;

/// Frames' worth of orders that may wait for the device to open.
const BACKLOG: usize = 2048;
/// A sound effect that would have ended this long ago is no longer worth playing.
const STALE_SECONDS: f64 = 0.25;
const CLOSING_TIME: Duration = Duration::from_millis(200);

type Batch = (Instant, Vec<Order>);

pub(super) struct Device {
    orders: Option<SyncSender<Batch>>,
    /// Disconnects when the thread has closed the device.
    closed: Receiver<()>,
}

impl Device {
    pub fn open() -> Self {
        let (orders, inbox) = mpsc::sync_channel(BACKLOG);
        let (running, closed) = mpsc::channel();
        // Having no thread is one more way of having no device.
        let _ = thread::Builder::new().name("sound".into()).spawn(move || {
            serve(inbox);
            drop(running);
        });
        Self { orders: Some(orders), closed }
    }

    pub fn perform(&self, orders: Vec<Order>) {
        if let Some(sender) = &self.orders {
            let _ = sender.try_send((Instant::now(), orders));
        }
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        self.orders = None;
        let _ = self.closed.recv_timeout(CLOSING_TIME);
    }
}

fn serve(inbox: Receiver<Batch>) {
    let Ok(mut stage) = Stage::<SystemBackend>::new(Clip::decode_in_background) else { return };
    for (sent, orders) in inbox {
        let late = sent.elapsed().as_secs_f64() - STALE_SECONDS;
        stage.perform(orders.into_iter().filter(|order| match order {
            Order::Start(start, clip) => start.looping || late * start.levels.pitch < clip.duration(),
            _ => true,
        }));
    }
}
