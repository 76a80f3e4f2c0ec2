//! The call whose arguments are being written.

use std::path::Path;
use std::rc::Rc;

use super::Workspace;
use crate::compiler::check::{Description, Role};
use crate::compiler::syntax::tokens::{self, Kind};

pub struct Call {
    /// It has at least one form.
    pub callee: Rc<Description>,
    /// The form that fits best, and the argument that the offset is in.
    pub form: usize,
    pub argument: usize,
}

pub fn call_at(workspace: &mut Workspace, path: &Path, offset: usize) -> Option<Call> {
    let file = workspace.file(path)?;
    let tokens = tokens::scan(&file.text[..offset]);
    let (mut depth, mut argument) = (0_usize, 0);
    for (index, token) in tokens.iter().enumerate().rev() {
        let before = index.checked_sub(1).map(|index| &tokens[index]);
        match token.text {
            ")" | "]" | "}" => depth += 1,
            "(" | "[" | "{" if depth > 0 => depth -= 1,
            "," if depth == 0 => argument += 1,
            ";" | "{" if depth == 0 => return None,
            "(" if let Some(name) = before.filter(|before| before.kind == Kind::Word) => {
                let analysis = workspace.indexed(path);
                let Some(entry) = analysis.name_at(path, name.start) else {
                    // It follows `if`, `return` or the like, or a name that means nothing.
                    argument = 0;
                    continue;
                };
                let callee = entry.meaning.clone();
                let is_declaration = callee.definition == Some(entry.name) && callee.role != Role::Local;
                let has_room = |form: &usize| argument < callee.forms[*form].parameters.len().max(1);
                let chosen = (0..callee.forms.len())
                    .find(|&form| callee.forms[form].to_string() == callee.declaration);
                let form =
                    chosen.into_iter().chain(0..callee.forms.len()).find(has_room).or(chosen).unwrap_or(0);
                return (!is_declaration && !callee.forms.is_empty()).then_some(Call {
                    callee,
                    form,
                    argument,
                });
            }
            "(" | "[" => argument = 0,
            _ => {}
        }
    }
    None
}
