//! Work on other threads. The system may have none to spare, so each function says what happens then.

use std::sync::OnceLock;
use std::thread::{self, Builder, JoinHandle};
use std::time::Duration;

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
