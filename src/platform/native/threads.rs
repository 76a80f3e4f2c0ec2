//! Work on other threads. The system may have none to spare, so each function says what happens then.

use std::sync::OnceLock;
use std::sync::mpsc::Receiver;
use std::thread::{self, Builder, JoinHandle};
use std::time::{Duration, Instant};

/// The compiler recurses as deep as the nesting limit lets it, and a game deeper still.
pub const BIG_STACK: usize = 256 << 20;

/// Starts a thread that can compile and run a game. Only the pages of stack that it touches take memory.
pub fn with_big_stack<T: Send + 'static>(
    name: &str,
    work: impl FnOnce() -> T + Send + 'static,
) -> std::io::Result<JoinHandle<T>> {
    Builder::new().name(name.to_owned()).stack_size(BIG_STACK).spawn(work)
}

pub fn processors() -> usize {
    static COUNT: OnceLock<usize> = OnceLock::new();
    *COUNT.get_or_init(|| thread::available_parallelism().map_or(1, usize::from))
}

/// Runs the work on this thread and on others, up to `threads` in all, and waits for them.
pub fn in_parallel(name: &str, threads: usize, work: impl Fn() + Sync) {
    thread::scope(|scope| {
        for _ in 1..threads {
            let _ = Builder::new().name(name.to_owned()).spawn_scoped(scope, &work);
        }
        work();
    });
}

/// Returns whether the work was started.
pub fn in_background(name: &str, work: impl FnOnce() + Send + 'static) -> bool {
    Builder::new().name(name.to_owned()).spawn(work).is_ok()
}

/// Does the work after each pause, until it returns false. With no thread, it is never done.
pub fn repeat_in_background(name: &str, pause: Duration, mut work: impl FnMut() -> bool + Send + 'static) {
    in_background(name, move || {
        thread::sleep(pause);
        while work() {
            thread::sleep(pause);
        }
    });
}

/// Waits for a message, and is punctual enough to time frames by if none comes.
pub fn receive_by<T>(messages: &Receiver<T>, deadline: Instant) -> Option<T> {
    const LOOK_EVERY: Duration = Duration::from_millis(2);
    let left = || deadline.saturating_duration_since(Instant::now());
    if !cfg!(windows) {
        return messages.recv_timeout(left()).ok();
    }
    // On Windows a wait for a message ends on a tick of 15.6 ms. Only `sleep` has a finer timer.
    loop {
        match messages.try_recv() {
            Err(_) if !left().is_zero() => thread::sleep(left().min(LOOK_EVERY)),
            outcome => return outcome.ok(),
        }
    }
}
