//! The opening exchange: what the editor can do, and what the server offers.

use std::path::PathBuf;

use lsp_server::{Message, Notification, Request, Response};
use lsp_types::MarkupKind;
use serde_json::{Value, json};

use super::documents::Documents;
use super::requests::MAIN_FILE_COMMAND;
use super::{Server, uri};
use crate::assist::Workspace;
use crate::project::Links;

pub(super) struct Client {
    pub markup: MarkupKind,
    pub takes_nested_outline: bool,
    can_watch_files: bool,
}

impl Client {
    pub fn request_to_watch(&self) -> Option<Message> {
        let watchers = json!({ "watchers": [{ "globPattern": "**/*.mg" }] });
        let registration = json!({ "id": "sources", "method": "workspace/didChangeWatchedFiles", "registerOptions": watchers });
        let params = json!({ "registrations": [registration] });
        self.can_watch_files
            .then(|| Request::new(1.into(), "client/registerCapability".to_owned(), params).into())
    }
}

/// Editors add to their parameters with each version, so only the few that matter here are read.
pub(super) fn start(Request { id, params, .. }: Request) -> (Server, Vec<Message>) {
    let list = |pointer| params.pointer(pointer).and_then(Value::as_array).into_iter().flatten();
    let is_set = |pointer| params.pointer(pointer) == Some(&Value::Bool(true));
    let takes_markdown =
        list("/capabilities/textDocument/hover/contentFormat").any(|format| format == "markdown");
    let client = Client {
        markup: if takes_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText },
        takes_nested_outline: is_set(
            "/capabilities/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport",
        ),
        can_watch_files: is_set("/capabilities/workspace/didChangeWatchedFiles/dynamicRegistration"),
    };
    let folders = list("/workspaceFolders").map(|folder| &folder["uri"]).chain([&params["rootUri"]]);
    let mut folders = Vec::from_iter(folders.filter_map(|folder| uri::path(folder.as_str()?)));
    folders.dedup();
    let libraries =
        Vec::from_iter(list("/initializationOptions/link").filter_map(Value::as_str).map(PathBuf::from));

    let mut messages = vec![Response::new_ok(id, offer()).into()];
    let links = Links::open(&libraries).unwrap_or_else(|why| {
        messages.push(
            Notification::new("window/showMessage".to_owned(), json!({ "type": 1, "message": why })).into(),
        );
        Links::default()
    });
    let documents = Documents::new(Workspace::new(&folders, links));
    (Server { client, documents, published: Default::default() }, messages)
}

fn offer() -> Value {
    const INCREMENTAL: u8 = 2;
    json!({
        "serverInfo": { "name": "mgjit", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": { "includeText": false } },
            "codeActionProvider": { "codeActionKinds": ["quickfix"] },
            "completionProvider": { "triggerCharacters": [".", ":", "\"", "/"] },
            "hoverProvider": true,
            "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": { "prepareProvider": true },
            "documentSymbolProvider": true,
            "documentFormattingProvider": true,
            "colorProvider": true,
            "executeCommandProvider": { "commands": [MAIN_FILE_COMMAND] },
        },
    })
}
