//! Answers each request, in the protocol's words.

use std::collections::HashMap;
use std::path::PathBuf;

use lsp_server::{ErrorCode, Request, Response, ResponseError};
use lsp_types::request::{self as asked, Request as Method};
use lsp_types::{
    Color, ColorInformation, ColorPresentation, ColorPresentationParams, CompletionItem, CompletionParams,
    CompletionResponse, CompletionTextEdit, CompletionTriggerKind, DocumentColorParams,
    DocumentFormattingParams, DocumentSymbolParams, DocumentSymbolResponse, ExecuteCommandParams,
    GotoDefinitionParams, GotoDefinitionResponse, Hover, HoverContents, HoverParams, PrepareRenameResponse,
    ReferenceParams, RenameParams, SignatureHelp, SignatureHelpParams, TextDocumentPositionParams, TextEdit,
    WorkspaceEdit,
};
use serde_json::Value;

use super::{Server, diagnostics, positions, show};
use crate::assist::{self, Colour, Location, SuggestionKind};
use crate::compiler::syntax::format;
use crate::platform::guarded;
use crate::source::Span;

/// It takes a document's URI, and gives that of its game's main file.
pub(super) const MAIN_FILE_COMMAND: &str = "mgjit.mainFile";

fn error(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}

/// The handler's error is something to tell the user.
fn handle<M: Method>(
    params: Value,
    handler: impl FnOnce(M::Params) -> Result<M::Result, String>,
) -> Result<Value, ResponseError> {
    let params = serde_json::from_value(params).map_err(|why| error(ErrorCode::InvalidParams, why))?;
    let result = handler(params).map_err(|why| error(ErrorCode::RequestFailed, why))?;
    serde_json::to_value(result).map_err(|why| error(ErrorCode::InternalError, why))
}

impl Server {
    pub(super) fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let bug = || {
            Err(error(
                ErrorCode::InternalError,
                "mgjit has a bug, and your game is not to blame; please report this",
            ))
        };
        Response { id, response_result: guarded(|| self.answer(&method, params)).unwrap_or_else(bug) }
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        macro_rules! handlers {
            ($($request:ident => $handler:expr,)*) => {
                match method {
                    $(asked::$request::METHOD => handle::<asked::$request>(params, $handler),)*
                    _ => Err(error(ErrorCode::MethodNotFound, format!("mgjit does not answer `{method}`"))),
                }
            };
        }
        handlers! {
            CodeActionRequest => |params| Ok(diagnostics::quick_fixes(&mut self.documents, params)),
            Completion => |params| Ok(self.completion(params)),
            HoverRequest => |params| Ok(self.hover(params)),
            SignatureHelpRequest => |params| Ok(self.signature_help(params)),
            GotoDefinition => |params| Ok(self.definition(params)),
            References => |params| Ok(self.references(params)),
            PrepareRenameRequest => |params| self.prepare_rename(&params).map(Some),
            Rename => |params| self.rename(params).map(Some),
            DocumentSymbolRequest => |params| Ok(self.outline(params)),
            Formatting => |params| Ok(self.formatting(params)),
            DocumentColor => |params| Ok(self.colours(params).unwrap_or_default()),
            ColorPresentationRequest => |params| Ok(Vec::from_iter(self.write_colour(params))),
            ExecuteCommand => |params| Ok(self.main_file(params)),
        }
    }

    fn place(&self, params: &TextDocumentPositionParams) -> Option<(PathBuf, usize)> {
        let (path, file) = self.documents.file(&params.text_document.uri)?;
        Some((path, positions::offset(&file, params.position)))
    }

    fn completion(&mut self, params: CompletionParams) -> Option<CompletionResponse> {
        let (path, offset) = self.place(&params.text_document_position)?;
        let is_asked =
            params.context.is_none_or(|it| it.trigger_kind != CompletionTriggerKind::TRIGGER_CHARACTER);
        let suggestions = assist::complete(&mut self.documents.workspace, &path, offset, is_asked);
        let file = self.documents.workspace.file(&path)?;
        let items = suggestions.into_iter().enumerate().map(|(place, suggestion)| {
            let text_edit = match &suggestion.kind {
                SuggestionKind::File(typed) => {
                    Some(TextEdit::new(positions::range(&file, typed.clone()), suggestion.text.clone()))
                }
                _ => None,
            };
            CompletionItem {
                sort_text: Some(format!("{place:05}")),
                text_edit: text_edit.map(CompletionTextEdit::Edit),
                ..show::suggestion(suggestion, &self.client.markup)
            }
        });
        Some(CompletionResponse::Array(items.collect()))
    }

    fn hover(&mut self, params: HoverParams) -> Option<Hover> {
        let (path, offset) = self.place(&params.text_document_position_params)?;
        let analysis = self.documents.workspace.indexed(&path);
        let entry = analysis.name_at(&path, offset)?;
        let name = analysis.locate(entry.name);
        let contents = HoverContents::Markup(show::description(&entry.meaning, &self.client.markup));
        Some(Hover { contents, range: Some(positions::range(&name.file, name.range)) })
    }

    fn signature_help(&mut self, params: SignatureHelpParams) -> Option<SignatureHelp> {
        let (path, offset) = self.place(&params.text_document_position_params)?;
        let call = assist::call_at(&mut self.documents.workspace, &path, offset)?;
        Some(SignatureHelp {
            signatures: call.callee.forms.iter().map(|form| show::form(form, &self.client.markup)).collect(),
            active_signature: Some(call.form as u32),
            active_parameter: Some(call.argument as u32),
        })
    }

    fn definition(&mut self, params: GotoDefinitionParams) -> Option<GotoDefinitionResponse> {
        let (path, offset) = self.place(&params.text_document_position_params)?;
        let found = self.documents.workspace.definition(&path, offset)?;
        self.documents.location(&found).map(GotoDefinitionResponse::Scalar)
    }

    fn references(&mut self, params: ReferenceParams) -> Option<Vec<lsp_types::Location>> {
        let (path, offset) = self.place(&params.text_document_position)?;
        let mut references = assist::references(&mut self.documents.workspace, &path, offset);
        references.retain(|reference| params.context.include_declaration || !reference.is_declaration);
        Some(references.iter().filter_map(|reference| self.documents.location(&reference.location)).collect())
    }

    fn place_to_rename(&self, params: &TextDocumentPositionParams) -> Result<(PathBuf, usize), String> {
        let place = self.place(params).filter(|(path, _)| !self.documents.is_library_copy(path));
        Ok(place.ok_or("this file is not a part of a game")?)
    }

    fn prepare_rename(
        &mut self,
        params: &TextDocumentPositionParams,
    ) -> Result<PrepareRenameResponse, String> {
        let (path, offset) = self.place_to_rename(params)?;
        let name = assist::renameable(&mut self.documents.workspace, &path, offset)?;
        Ok(PrepareRenameResponse::Range(positions::range(&name.file, name.range)))
    }

    #[expect(clippy::mutable_key_type, reason = "the protocol's own type has URIs for keys")]
    fn rename(&mut self, params: RenameParams) -> Result<WorkspaceEdit, String> {
        let (path, offset) = self.place_to_rename(&params.text_document_position)?;
        // A file that is not open may have changed with no word from the editor.
        self.documents.workspace.forget();
        let mut changes = HashMap::<_, Vec<_>>::new();
        for place in assist::rename(&mut self.documents.workspace, &path, offset, &params.new_name)? {
            let location =
                self.documents.location(&place).ok_or_else(|| format!("{} has no URI", place.file.name))?;
            changes
                .entry(location.uri)
                .or_default()
                .push(TextEdit::new(location.range, params.new_name.clone()));
        }
        Ok(WorkspaceEdit::new(changes))
    }

    fn outline(&mut self, params: DocumentSymbolParams) -> Option<DocumentSymbolResponse> {
        let (_, file) = self.documents.file(&params.text_document.uri)?;
        let headings = assist::outline(&file.text);
        Some(match self.client.takes_nested_outline {
            true => DocumentSymbolResponse::Nested(show::nested(&headings, &file)),
            false => {
                DocumentSymbolResponse::Flat(show::flat(&headings, None, &file, &params.text_document.uri))
            }
        })
    }

    /// A file that does not parse has its errors shown already, and saving it should bring no more.
    fn formatting(&mut self, params: DocumentFormattingParams) -> Option<Vec<TextEdit>> {
        let (_, file) = self.documents.file(&params.text_document.uri)?;
        let changes = format::format(Span::NOWHERE.file, &file.text).ok()?.into_iter();
        Some(
            changes
                .map(|it| self.documents.edit(&Location { file: file.clone(), range: it.old }, &it.new))
                .collect(),
        )
    }

    fn colours(&mut self, params: DocumentColorParams) -> Option<Vec<ColorInformation>> {
        let (_, file) = self.documents.file(&params.text_document.uri)?;
        let swatch = |(range, Colour(parts))| {
            let [red, green, blue, alpha] = parts.map(|part| f32::from(part) / 255.0);
            ColorInformation {
                range: positions::range(&file, range),
                color: Color { red, green, blue, alpha },
            }
        };
        Some(assist::colours(&file.text).into_iter().map(swatch).collect())
    }

    fn write_colour(&mut self, params: ColorPresentationParams) -> Option<ColorPresentation> {
        let (_, file) = self.documents.file(&params.text_document.uri)?;
        let Color { red, green, blue, alpha } = params.color;
        let colour = Colour([red, green, blue, alpha].map(|part| (part * 255.0).round() as u8));
        let label = colour.written_like(&file.text[positions::bytes(&file, params.range)]);
        Some(ColorPresentation {
            text_edit: Some(TextEdit::new(params.range, label.clone())),
            label,
            additional_text_edits: None,
        })
    }

    fn main_file(&mut self, params: ExecuteCommandParams) -> Option<Value> {
        let uri = params
            .arguments
            .first()
            .filter(|_| params.command == MAIN_FILE_COMMAND)?
            .as_str()?
            .parse()
            .ok()?;
        let main = self.documents.workspace.main_file(&self.documents.file(&uri)?.0);
        Some(self.documents.uri_of(&main)?.as_str().into())
    }
}
