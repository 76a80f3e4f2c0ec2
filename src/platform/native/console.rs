//! The console on Windows: joining one, doing without one as a packed game may have to, and its closing.

use std::ptr::null_mut;
use std::sync::OnceLock;

use windows_sys::Win32::Storage::FileSystem::{FILE_TYPE_UNKNOWN, GetFileType};
use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, CTRL_CLOSE_EVENT, GetStdHandle, STD_ERROR_HANDLE, STD_HANDLE,
    STD_OUTPUT_HANDLE, SetConsoleCtrlHandler, SetStdHandle,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{MB_ICONERROR, MB_SETFOREGROUND, MessageBoxW};

fn leads_somewhere(stream: STD_HANDLE) -> bool {
    // SAFETY: both only look, and a handle that is missing or stale has no type.
    unsafe { GetFileType(GetStdHandle(stream)) != FILE_TYPE_UNKNOWN }
}

/// Joins the console of the terminal that started this, if one did. It comes before anything is printed.
pub fn join_terminal() {
    let streams = [STD_OUTPUT_HANDLE, STD_ERROR_HANDLE];
    // SAFETY: these calls take no pointer, and each handle that is put back is still open.
    unsafe {
        // Joining may replace even a stream that `>` or `|` has sent elsewhere.
        let redirected =
            streams.map(|stream| leads_somewhere(stream).then(|| (stream, GetStdHandle(stream))));
        AttachConsole(ATTACH_PARENT_PROCESS);
        for (stream, handle) in redirected.into_iter().flatten() {
            SetStdHandle(stream, handle);
        }
    }
}

/// Shows the text in a box if standard error leads nowhere, as after a double click, and waits until it is dismissed.
pub fn alert_if_unheard(title: &str, text: &str) {
    if !leads_somewhere(STD_ERROR_HANDLE) {
        let [title, text] = [title, text].map(|text| Vec::from_iter(text.encode_utf16().chain([0])));
        // SAFETY: both strings end in a zero, and outlive the call.
        unsafe { MessageBoxW(null_mut(), text.as_ptr(), title.as_ptr(), MB_ICONERROR | MB_SETFOREGROUND) };
    }
}

/// Windows ends a process as soon as it has been told that its console is closing. This has it wait, for the five
/// seconds that it will, while `stop` brings the program to its own end. The handler that is set last is asked first.
pub fn when_console_closes(stop: impl Fn() + Send + Sync + 'static) {
    static STOP: OnceLock<Box<dyn Fn() + Send + Sync>> = OnceLock::new();
    extern "system" fn handle(event: u32) -> i32 {
        let Some(stop) = STOP.get().filter(|_| event == CTRL_CLOSE_EVENT) else { return 0 };
        stop();
        loop {
            std::thread::park();
        }
    }
    if STOP.set(Box::new(stop)).is_ok() {
        // SAFETY: the handler lasts as long as the program, and Windows calls it on a thread of its own.
        unsafe { SetConsoleCtrlHandler(Some(handle), 1) };
    }
}
