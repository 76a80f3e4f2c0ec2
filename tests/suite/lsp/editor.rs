//! The editor's end of `mgjit lsp`. In a document's text, `$` marks the cursor.

use std::collections::BTreeMap;
use std::io::BufReader;
use std::process::{Child, ChildStdin, ChildStdout, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::support::{Folder, mgjit};

pub struct Editor {
    pub folder: Folder,
    pub server: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    next_id: i32,
    /// By URI.
    texts: BTreeMap<String, String>,
    diagnostics: BTreeMap<String, Value>,
    cursor: Value,
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

pub fn position(before: &str) -> Value {
    let line = before.rsplit('\n').next().unwrap();
    json!({ "line": before.matches('\n').count(), "character": line.encode_utf16().count() })
}

fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|part| position[part].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units = Vec::from_iter(text[start..].encode_utf16().take(column));
    start + String::from_utf16(&units).unwrap().len()
}

pub fn part<'a>(text: &'a str, range: &Value) -> &'a str {
    &text[offset(text, &range["start"])..offset(text, &range["end"])]
}

pub fn apply(text: &str, edits: &Value) -> String {
    let mut edits = Vec::from_iter(edits.as_array().unwrap());
    edits.sort_by_key(|edit| offset(text, &edit["range"]["start"]));
    edits.iter().rev().fold(text.to_owned(), |mut result, edit| {
        let range = offset(text, &edit["range"]["start"])..offset(text, &edit["range"]["end"]);
        result.replace_range(range, edit["newText"].as_str().unwrap());
        result
    })
}

impl Editor {
    /// `MGJIT_SERVER` names another build to test.
    pub fn uninitialised(folder: Folder) -> Editor {
        let mut command = std::env::var_os("MGJIT_SERVER")
            .map_or_else(|| mgjit(&folder.path("")), std::process::Command::new);
        command.arg("lsp").env("XDG_CACHE_HOME", folder.path(".cache"));
        let mut server =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (input, output) = (server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()));
        let (texts, diagnostics, cursor) = Default::default();
        Editor { folder, server, input, output, next_id: 0, texts, diagnostics, cursor }
    }

    pub fn start(folder: Folder) -> Editor {
        let mut editor = Editor::uninitialised(folder);
        let document = json!({
            "hover": { "contentFormat": ["markdown"] },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        });
        let params = json!({ "rootUri": editor.uri(""), "capabilities": { "textDocument": document } });
        editor.request("initialize", params).unwrap();
        editor.notify("initialized", json!({}));
        editor
    }

    /// With one file, which is not on disk.
    pub fn with(text: &str) -> Editor {
        let mut editor = Editor::start(Folder::new());
        editor.edit("game.mg", text);
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.folder.path(name).display().to_string().replace('\\', "/");
        let byte = |byte: u8| match byte {
            b'/' | b':' | b'.' | b'-' | b'_' | b'~' => char::from(byte).to_string(),
            _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        format!("file:///{}", String::from_iter(path.trim_start_matches('/').bytes().map(byte)))
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.to_owned(), params)).write(&mut self.input).unwrap();
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, String> {
        self.send_request(method, params);
        self.response()
    }

    pub fn send_request(&mut self, method: &str, params: Value) {
        self.next_id += 1;
        Message::from(Request::new(self.next_id.into(), method.to_owned(), params))
            .write(&mut self.input)
            .unwrap();
    }

    /// They come in order. The error is the server's message.
    pub fn response(&mut self) -> Result<Value, String> {
        loop {
            if let Message::Response(response) = self.receive() {
                return response.response_result.map_err(|error| error.message);
            }
        }
    }

    fn receive(&mut self) -> Message {
        let message = Message::read(&mut self.output).unwrap().expect("the server has ended");
        if let Message::Notification(Notification { params, .. }) = &message
            && let Some(uri) = params["uri"].as_str()
        {
            self.diagnostics.insert(uri.to_owned(), params.clone());
        }
        message
    }

    /// Opens a file or replaces its text, and moves the cursor there.
    pub fn edit(&mut self, name: &str, marked: &str) {
        let (before, after) = marked.split_once('$').unwrap_or((marked, ""));
        let (uri, text) = (self.uri(name), format!("{before}{after}"));
        if self.texts.insert(uri.clone(), text.clone()).is_none() {
            self.next_id += 1;
            let document =
                json!({ "uri": uri, "languageId": "makergame", "version": self.next_id, "text": text });
            self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        } else {
            self.change(name, json!({ "text": text }));
        }
        self.cursor = json!({ "textDocument": { "uri": uri }, "position": position(before) });
    }

    pub fn close(&mut self, name: &str) {
        self.texts.remove(&self.uri(name));
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    pub fn change(&mut self, name: &str, change: Value) {
        self.next_id += 1;
        let document = json!({ "uri": self.uri(name), "version": self.next_id });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    /// A request about the document and the place that the cursor is in.
    pub fn ask_with(&mut self, method: &str, more: Value) -> Result<Value, String> {
        let mut params = self.cursor.clone();
        params.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn ask(&mut self, method: &str) -> Value {
        self.ask_with(method, json!({})).unwrap()
    }

    /// Those of a file, once the server has seen the last change to the document `changed`.
    pub fn diagnostics_after(&mut self, changed: &str, name: &str) -> Vec<Value> {
        while self.diagnostics.get(&self.uri(changed)).is_none_or(|last| last["version"] != self.next_id) {
            self.receive();
        }
        // The other files' messages have been sent by the time that this is answered.
        let version = self.next_id;
        self.request("nothing", json!({})).unwrap_err();
        self.next_id = version;
        self.diagnostics
            .get(&self.uri(name))
            .map_or(Vec::new(), |last| last["diagnostics"].as_array().unwrap().clone())
    }

    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.diagnostics_after(name, name)
    }

    pub fn completions(&mut self) -> Vec<String> {
        self.ask("completion")
            .as_array()
            .unwrap()
            .iter()
            .map(|item| item["label"].as_str().unwrap().to_owned())
            .collect()
    }

    /// The name of a file in the folder, and its text as the editor has it or would read it.
    pub fn file(&self, uri: &str) -> (String, String) {
        let name = uri
            .strip_prefix(&self.uri(""))
            .unwrap_or_else(|| panic!("{uri} is elsewhere"))
            .replace("%20", " ");
        let text = self
            .texts
            .get(uri)
            .cloned()
            .unwrap_or_else(|| String::from_utf8(self.folder.read(&name)).unwrap());
        (name, text)
    }

    /// As in `game.mg:3 hero`.
    pub fn show(&self, location: &Value) -> String {
        let ((name, text), range) = (self.file(location["uri"].as_str().unwrap()), &location["range"]);
        format!("{name}:{} {}", range["start"]["line"].as_u64().unwrap() + 1, part(&text, range))
    }

    /// Returns the exit code, and what was written to standard error.
    pub fn leave(mut self) -> (i32, String) {
        self.notify("exit", Value::Null);
        std::io::copy(&mut self.output, &mut std::io::sink()).unwrap();
        let stderr = std::io::read_to_string(self.server.stderr.take().unwrap()).unwrap();
        (self.server.wait().unwrap().code().unwrap(), stderr)
    }
}
