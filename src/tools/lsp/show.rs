//! Descriptions of names, as an editor shows them.

use lsp_types::{
    CompletionItem, CompletionItemKind, DocumentSymbol, Documentation, Location, MarkupContent, MarkupKind,
    ParameterInformation, ParameterLabel, SignatureInformation, SymbolInformation, SymbolKind, Uri,
};

use super::positions;
use crate::assist::{Heading, Suggestion, SuggestionKind};
use crate::compiler::check::{Description, Form, Role};
use crate::source::SourceFile;

fn kinds(role: Role) -> (CompletionItemKind, SymbolKind) {
    match role {
        Role::Local | Role::Global => (CompletionItemKind::VARIABLE, SymbolKind::VARIABLE),
        Role::Member => (CompletionItemKind::FIELD, SymbolKind::FIELD),
        Role::Method => (CompletionItemKind::METHOD, SymbolKind::METHOD),
        Role::Event => (CompletionItemKind::EVENT, SymbolKind::EVENT),
        Role::EnumValue => (CompletionItemKind::ENUM_MEMBER, SymbolKind::ENUM_MEMBER),
        Role::Constant => (CompletionItemKind::CONSTANT, SymbolKind::CONSTANT),
        Role::Function => (CompletionItemKind::FUNCTION, SymbolKind::FUNCTION),
        Role::Object => (CompletionItemKind::CLASS, SymbolKind::CLASS),
        Role::Struct => (CompletionItemKind::STRUCT, SymbolKind::STRUCT),
        Role::Enum => (CompletionItemKind::ENUM, SymbolKind::ENUM),
        Role::Namespace => (CompletionItemKind::MODULE, SymbolKind::NAMESPACE),
    }
}

/// A comment is text, apart from what it has in backticks. As Markdown it could show a picture from anywhere.
fn prose(text: &str, kind: &MarkupKind) -> String {
    if *kind == MarkupKind::PlainText {
        return text.to_owned();
    }
    let escape = |text: &str| {
        String::from_iter(
            text.chars().flat_map(|c| "\\`*_[]<>#&|~".contains(c).then_some('\\').into_iter().chain([c])),
        )
    };
    let line = |line: &str| {
        if line.contains("``") || line.matches('`').count() % 2 == 1 {
            return escape(line);
        }
        let parts = line
            .split('`')
            .enumerate()
            .map(|(at, part)| if at % 2 == 0 { escape(part) } else { part.to_owned() });
        Vec::from_iter(parts).join("`")
    };
    Vec::from_iter(text.split('\n').map(line)).join("\n")
}

fn documentation(about: Option<&String>, kind: &MarkupKind) -> Option<Documentation> {
    about.map(|about| match kind {
        MarkupKind::PlainText => Documentation::String(about.clone()),
        MarkupKind::Markdown => {
            Documentation::MarkupContent(MarkupContent { kind: kind.clone(), value: prose(about, kind) })
        }
    })
}

pub(super) fn description(description: &Description, kind: &MarkupKind) -> MarkupContent {
    let mut code = description.home.iter().map(|home| format!("// in {home}\n")).collect::<String>()
        + &description.declaration;
    if *kind == MarkupKind::Markdown {
        let fence = "`".repeat(3 + code.matches('`').count());
        code = format!("{fence}makergame\n{code}\n{fence}");
    }
    let about = description.about.iter().map(|about| format!("\n\n{}", prose(about, kind)));
    MarkupContent { kind: kind.clone(), value: code + &String::from_iter(about) }
}

pub(super) fn suggestion(Suggestion { text, kind }: Suggestion, markup: &MarkupKind) -> CompletionItem {
    let item = |kind| CompletionItem { label: text, kind: Some(kind), ..Default::default() };
    match kind {
        SuggestionKind::Keyword => item(CompletionItemKind::KEYWORD),
        SuggestionKind::File(_) => item(CompletionItemKind::FILE),
        SuggestionKind::Name(it) => CompletionItem {
            documentation: documentation(it.about.as_ref(), markup),
            detail: Some(it.declaration),
            ..item(kinds(it.role).0)
        },
    }
}

/// A parameter is given by its place, since the text of `float x` is in `float x2` too.
pub(super) fn form(form: &Form, kind: &MarkupKind) -> SignatureInformation {
    let width = |text: &str| text.encode_utf16().count() as u32;
    let mut next = width(&form.head) + width("(");
    let parameters = form.parameters.iter().map(|parameter| {
        let (start, end) = (next, next + width(parameter));
        next = end + width(", ");
        ParameterInformation { label: ParameterLabel::LabelOffsets([start, end]), documentation: None }
    });
    SignatureInformation {
        parameters: Some(parameters.collect()),
        label: form.to_string(),
        documentation: documentation(form.about.as_ref(), kind),
        active_parameter: None,
    }
}

#[expect(deprecated, reason = "the protocol's type still has the field")]
pub(super) fn nested(headings: &[Heading], file: &SourceFile) -> Vec<DocumentSymbol> {
    let symbol = |heading: &Heading| DocumentSymbol {
        name: heading.name.clone(),
        detail: Some(heading.detail.clone()),
        kind: kinds(heading.role).1,
        range: positions::range(file, heading.range.clone()),
        selection_range: positions::range(file, heading.name_range.clone()),
        children: Some(nested(&heading.children, file)),
        tags: None,
        deprecated: None,
    };
    headings.iter().map(symbol).collect()
}

#[expect(deprecated, reason = "the protocol's type still has the field")]
pub(super) fn flat(
    headings: &[Heading],
    parent: Option<&str>,
    file: &SourceFile,
    uri: &Uri,
) -> Vec<SymbolInformation> {
    let with_children = |heading: &Heading| {
        let symbol = SymbolInformation {
            name: heading.name.clone(),
            kind: kinds(heading.role).1,
            location: Location::new(uri.clone(), positions::range(file, heading.range.clone())),
            container_name: parent.map(str::to_owned),
            tags: None,
            deprecated: None,
        };
        std::iter::once(symbol).chain(flat(&heading.children, Some(&heading.name), file, uri))
    };
    headings.iter().flat_map(with_children).collect()
}
