//! `mgjit lsp`: the Language Server Protocol, over standard input and output. `assist` has the answers.
//!
//! One thread takes the messages in order, and works out the errors whenever none is waiting.

mod diagnostics;
mod documents;
mod positions;
mod requests;
mod show;
mod start;
mod uri;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notified, Notification as _};
use lsp_types::request::{Request as _, Shutdown};

use self::diagnostics::Published;
use self::documents::Documents;
use self::start::Client;
use crate::engine::{Exit, Stop};
use crate::platform::guarded;

pub(super) fn lsp() -> Result<Exit, Stop> {
    let (connection, threads) = Connection::stdio();
    let was_shut_down = serve(&connection);
    drop(connection);
    threads.join().map_err(|error| Stop::usage(format!("cannot talk to the editor: {error}")))?;
    // The protocol asks for this code.
    Ok(if was_shut_down { Exit::Success } else { Exit::CompileError })
}

struct Server {
    client: Client,
    documents: Documents,
    published: Published,
}

/// Returns whether the editor asked for a shutdown before it left.
fn serve(connection: &Connection) -> bool {
    // If the editor has gone, reading will show that too.
    let send = |message: Message| _ = connection.sender.send(message);
    let (mut server, mut was_shut_down) = (None::<Server>, false);
    loop {
        let next = connection.receiver.try_recv().or_else(|_| {
            let news =
                server.as_mut().and_then(|server| guarded(|| server.published.update(&mut server.documents)));
            news.into_iter().flatten().for_each(|notification| send(notification.into()));
            connection.receiver.recv()
        });
        match (next, &mut server) {
            (Err(_), _) => return was_shut_down,
            (Ok(Message::Notification(it)), _) if it.method == notified::Exit::METHOD => {
                return was_shut_down;
            }
            (Ok(Message::Request(request)), _) if was_shut_down => {
                send(refusal(request, ErrorCode::InvalidRequest, "the server has shut down"))
            }
            (Ok(Message::Request(request)), None) if request.method == "initialize" => {
                let (started, messages) = start::start(request);
                server = Some(started);
                messages.into_iter().for_each(send);
            }
            (Ok(Message::Request(request)), None) => {
                send(refusal(request, ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Ok(Message::Request(request)), Some(_)) if request.method == Shutdown::METHOD => {
                was_shut_down = true;
                server = None;
                send(Response::new_ok(request.id, ()).into());
            }
            (Ok(Message::Request(request)), Some(server)) => send(server.respond(request).into()),
            (Ok(Message::Notification(it)), Some(server)) if it.method == notified::Initialized::METHOD => {
                server.client.request_to_watch().into_iter().for_each(send)
            }
            (Ok(Message::Notification(notification)), Some(server)) => {
                _ = guarded(|| server.hear(notification))
            }
            (Ok(Message::Notification(_) | Message::Response(_)), _) => {}
        }
    }
}

fn refusal(request: Request, code: ErrorCode, why: &str) -> Message {
    Response::new_err(request.id, code as i32, why.to_owned()).into()
}

impl Server {
    /// One that makes no sense has nobody to be told so.
    fn hear(&mut self, Notification { method, params }: Notification) -> Option<()> {
        match &*method {
            notified::DidOpenTextDocument::METHOD => {
                self.documents.open(serde_json::from_value(params).ok()?)
            }
            notified::DidChangeTextDocument::METHOD => {
                self.documents.change(serde_json::from_value(params).ok()?)
            }
            notified::DidCloseTextDocument::METHOD => {
                self.documents.close(serde_json::from_value(params).ok()?)
            }
            notified::DidSaveTextDocument::METHOD | notified::DidChangeWatchedFiles::METHOD => {
                self.documents.workspace.forget()
            }
            _ => return None,
        }
        self.published.is_stale = true;
        Some(())
    }
}
