//! Mixes sound when the page asks for more.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use crate::platform::Instant;
use crate::runtime::audio::{Decoding, Device, OnDemand, Order, Stage};

/// For each block. Music is decoded while it plays, so that starting it drops no frame.
const TIME_TO_DECODE: Duration = Duration::from_millis(1);

#[derive(Clone, Default)]
pub(super) struct Speakers(Rc<RefCell<Shared>>);

#[derive(Default)]
struct Shared {
    /// Absent until the browser lets the page play, which is after the visitor's first key or touch.
    stage: Option<Stage<OnDemand>>,
    has_missed_orders: bool,
    decodings: Vec<Decoding>,
    samples: Vec<f32>,
}

impl Speakers {
    /// The next so many samples, left and right by turns. They are there until the next call.
    pub fn mix(&self, count: usize) -> *const f32 {
        let Shared { stage, decodings, samples, .. } = &mut *self.0.borrow_mut();
        let began = Instant::now();
        loop {
            decodings.retain_mut(|decoding| decoding.next().is_some());
            if decodings.is_empty() || began.elapsed() >= TIME_TO_DECODE {
                break;
            }
        }
        let stage = stage.get_or_insert_with(|| {
            let Ok(stage) = Stage::new(|_| ());
            stage
        });
        samples.resize(2 * count, 0.0);
        stage.backend().render(samples);
        samples.as_ptr()
    }
}

impl Device for Speakers {
    fn perform(&mut self, orders: Vec<Order>) {
        let Shared { stage, has_missed_orders, decodings, .. } = &mut *self.0.borrow_mut();
        let Some(stage) = stage else { return *has_missed_orders = true };
        for order in &orders {
            if let Order::Start(_, clip) = order {
                decodings.extend(clip.decode_in_steps());
            }
        }
        stage.perform(orders);
    }

    fn take_missed_orders(&self) -> bool {
        let shared = &mut *self.0.borrow_mut();
        shared.stage.is_some() && std::mem::take(&mut shared.has_missed_orders)
    }
}
