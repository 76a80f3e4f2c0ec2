//! The language server in the biggest game, against a whole `mgjit check` of it.

use std::io::BufReader;
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::lab::{Job, Lab, Outcome, median, project};
use crate::table::{self, Target, time};

const FILE: &str = "games/lantern/monsters.mg";
/// Each is typed at the start of the file's last `step` event.
const TYPED: [(&str, &str); 3] = [("a name", "h"), ("after `.`", "hero."), ("after `::`", "gfx::")];
const KEYSTROKES: usize = 9;

struct Server {
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Server {
    fn notify(&mut self, method: &str, params: Value) -> Outcome {
        Ok(Message::from(Notification::new(method.to_owned(), params)).write(&mut self.input)?)
    }

    fn request(&mut self, method: &str, params: Value) -> Outcome<Value> {
        Message::from(Request::new(0.into(), method.to_owned(), params)).write(&mut self.input)?;
        loop {
            if let Message::Response(response) = self.receive()? {
                return Ok(response.response_result.map_err(|error| error.message)?);
            }
        }
    }

    fn receive(&mut self) -> Outcome<Message> {
        Ok(Message::read(&mut self.output)?.ok_or("the server has ended")?)
    }

    fn errors_of(&mut self, version: usize) -> Outcome<usize> {
        loop {
            if let Message::Notification(Notification { params, .. }) = self.receive()?
                && params["version"] == version
            {
                return Ok(params["diagnostics"].as_array().map_or(0, Vec::len));
            }
        }
    }
}

pub fn run(lab: &Lab) -> Outcome {
    let mut child =
        Command::new(&lab.binary).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (input, output) = child.stdin.take().zip(child.stdout.take()).ok_or("the server has no streams")?;
    let mut server = Server { input, output: BufReader::new(output) };
    let outcome = measure(lab, &mut server);
    drop(server);
    child.wait()?;
    outcome
}

fn measure(lab: &Lab, server: &mut Server) -> Outcome {
    let text = std::fs::read_to_string(project(FILE))?;
    let path = project(FILE).display().to_string().replace('\\', "/").replace(' ', "%20");
    let uri = format!("file:///{}", path.trim_start_matches('/'));
    let event = text.rfind("event step {\n").ok_or("the file has no `step` event")?;
    let (before, after) = text.split_at(event + "event step {\n".len());
    server.request("initialize", json!({ "capabilities": {} }))?;
    let document = json!({ "uri": uri, "languageId": "makergame", "version": 0, "text": text });
    server.notify("textDocument/didOpen", json!({ "textDocument": document }))?;
    server.errors_of(0)?;
    let mut check = Command::new(&lab.binary);
    check.arg("check").arg(project("games/lantern/game.mg"));
    let (mut check, mut version) = (Job::new(check, ""), 0);

    table::measures();
    for (what, typed) in TYPED {
        let [mut checks, mut errors, mut completions] = [(); 3].map(|()| Vec::new());
        for keystroke in 0..KEYSTROKES {
            checks.push(lab.watch(&mut check, |_| Ok(()))?.seconds);
            // No two texts are the same.
            let line = " ".repeat(8 + keystroke) + typed;
            let (changes, began) = (json!([{ "text": format!("{before}{line}\n{after}") }]), Instant::now());
            version += 1;
            let document = json!({ "uri": uri, "version": version });
            server.notify(
                "textDocument/didChange",
                json!({ "textDocument": document, "contentChanges": changes }),
            )?;
            let error_count = server.errors_of(version)?;
            errors.push(began.elapsed().as_secs_f64());
            let (position, began) =
                (json!({ "line": before.lines().count(), "character": line.len() }), Instant::now());
            let offered = server.request(
                "textDocument/completion",
                json!({ "textDocument": { "uri": uri }, "position": position }),
            )?;
            completions.push(began.elapsed().as_secs_f64());
            if error_count == 0 || offered.as_array().is_none_or(|items| items.len() < 10) {
                return Err(format!("`{typed}` gave {error_count} errors, and {offered}").into());
            }
        }
        let whole = median(checks);
        for (answer, seconds) in [("errors", median(errors)), ("completion", median(completions))] {
            let readings = [time(seconds), format!("check {}", time(whole))];
            Target::AtMost(1.0).report(
                &format!("{answer} in Lantern, typing {what}: × `mgjit check`"),
                &readings,
                seconds / whole,
            );
        }
    }
    Ok(())
}
