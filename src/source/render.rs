//! Diagnostics as text for people and as JSON for editors.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use serde_json::{Value, json};

use super::{Diagnostic, Severity, SourceMap, Span};

/// Past this many, more messages only scroll the first ones away.
const MOST_SHOWN: usize = 100;
/// Bytes of a line kept on each side of a marked spot.
const CONTEXT: usize = 400;

/// Diagnostics together with the files that they point into.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub sources: SourceMap,
    pub diagnostics: Vec<Diagnostic>,
}

impl Report {
    pub fn single(sources: &SourceMap, diagnostic: Diagnostic) -> Report {
        Report { sources: sources.clone(), diagnostics: vec![diagnostic] }
    }

    /// An error with no position.
    pub fn error(message: impl Into<String>) -> Report {
        Report::single(&SourceMap::default(), Diagnostic::new(Severity::Error, None, message))
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|each| matches!(each.severity, Severity::Error | Severity::RuntimeError))
    }

    pub fn has_warnings(&self) -> bool {
        self.diagnostics.iter().any(|each| each.severity == Severity::Warning)
    }

    /// The text with terminal colours.
    pub fn styled(&self) -> String {
        self.render(&Renderer::styled())
    }

    pub fn to_json(&self) -> Value {
        let diagnostics: Vec<Value> =
            self.diagnostics.iter().map(|each| self.diagnostic_json(each)).collect();
        json!({ "version": 1, "ok": !self.has_errors(), "diagnostics": diagnostics })
    }

    fn diagnostic_json(&self, diagnostic: &Diagnostic) -> Value {
        let mut value = self.message_json(diagnostic.span, &diagnostic.message);
        value["severity"] = json!(diagnostic.severity.name());
        value["hint"] = json!(diagnostic.hint);
        value["notes"] = json!(diagnostic.notes);
        value["related"] =
            diagnostic.related.iter().map(|(span, label)| self.message_json(Some(*span), label)).collect();
        value
    }

    fn message_json(&self, span: Option<Span>, message: &str) -> Value {
        let Some(span) = span else { return json!({ "message": message }) };
        let file = self.sources.file(span.file);
        let (start, end) = (file.position(span.start), file.position(span.end));
        json!({
            "message": message, "file": file.name,
            "line": start.line, "column": start.column, "end_line": end.line, "end_column": end.column,
        })
    }

    fn render(&self, renderer: &Renderer) -> String {
        let shown = self.diagnostics.iter().take(MOST_SHOWN);
        let mut parts: Vec<String> = shown.map(|each| self.render_one(each, renderer)).collect();
        if self.diagnostics.len() > MOST_SHOWN {
            parts.push(format!("...and {} more", self.diagnostics.len() - MOST_SHOWN));
        }
        parts.join("\n\n")
    }

    fn render_one(&self, diagnostic: &Diagnostic, renderer: &Renderer) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::RuntimeError => Level::ERROR.with_name("run-time error"),
            Severity::Warning => Level::WARNING,
            Severity::Advice => Level::INFO.with_name("advice"),
        };
        let mut group = Group::with_title(level.primary_title(abridged(&diagnostic.message)));
        if let Some(span) = diagnostic.span {
            group = group.element(self.snippet(span, AnnotationKind::Primary, None));
        }
        if let Some((span, label)) = &diagnostic.related {
            group = group.element(self.snippet(*span, AnnotationKind::Context, Some(abridged(label))));
        }
        for note in &diagnostic.notes {
            group = group.element(Level::NOTE.message(abridged(note)));
        }
        if let Some(hint) = &diagnostic.hint {
            group = group.element(Level::HELP.with_name("hint").message(abridged(hint)));
        }
        let text = renderer.render(&[group]);
        // The renderer counts columns in what it was given, which for a very long line is only a part.
        match diagnostic.span {
            Some(span)
                if self.excerpt(span).0.start
                    > self.sources.file(span.file).line_around(span.start).start =>
            {
                let file = self.sources.file(span.file);
                let column = file.text[self.excerpt(span).0.start..span.start as usize].chars().count() + 1;
                let shown = format!("{}:{}:{column}", file.name, file.position(span.start).line);
                text.replacen(&shown, &self.sources.locate(span), 1)
            }
            _ => text,
        }
    }

    /// The part of the span's first line to show, and the marked range within that part.
    fn excerpt(&self, span: Span) -> (Range<usize>, Range<usize>) {
        let file = self.sources.file(span.file);
        let line = file.line_around(span.start);
        let at = span.start as usize;
        let start = file.text.floor_char_boundary(line.start.max(at.saturating_sub(CONTEXT)));
        let end = file.text.floor_char_boundary(line.end.min(at + CONTEXT));
        (start..end, at - start..(span.end as usize).min(end) - start)
    }

    fn snippet(
        &self,
        span: Span,
        kind: AnnotationKind,
        label: Option<String>,
    ) -> Snippet<'_, Annotation<'_>> {
        let file = self.sources.file(span.file);
        let (shown, marked) = self.excerpt(span);
        Snippet::source(&file.text[shown])
            .path(printable(&file.name))
            .line_start(file.position(span.start).line)
            .annotation(kind.span(marked).label(label))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

/// Text that cannot command a terminal: control characters other than line ends and tabs are spelt out.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() && c != '\n' && c != '\t' { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    safe
}

fn abridged(text: &str) -> String {
    const LONGEST: usize = 8000;
    let kept = &text[..text.floor_char_boundary(LONGEST)];
    printable(kept) + if kept.len() < text.len() { "..." } else { "" }
}
