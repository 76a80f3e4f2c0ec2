//! Which tokens on one line have a space between them.

use super::tokens::{Gap, Token};
use crate::compiler::syntax::grammar::Rule;

pub(super) fn decide(tokens: &mut [Token]) {
    // For each `?` that still lacks its `:`, the bracket that it is in.
    let mut questions = Vec::new();
    for index in 1..tokens.len() {
        let token = &tokens[index];
        questions.extend((token.text == "?").then_some(token.opener));
        let is_operator = token.text == ":" && token.rule == Rule::infix;
        let ends_key = is_operator && questions.pop_if(|opener| *opener == token.opener).is_none();
        if !token.starts_line() && !ends_key && has_space(&tokens[index - 1], token) {
            tokens[index].before = Gap::Space;
        }
    }
}

fn has_space(left: &Token, right: &Token) -> bool {
    let is_in_type = |token: &Token| matches!(token.rule, Rule::list_type | Rule::map_type);
    match (left.text, right.text) {
        _ if right.is_line_comment() => true,
        ("{", _) => true,
        // These would run together.
        (_, "-" | "--") if left.text.ends_with('-') => true,
        (_, ".") if left.rule == Rule::number => true,
        (_, "," | ";" | ")" | "]") | ("(" | "[", _) => false,
        _ if left.is_comment() || right.is_comment() => true,
        (_, "." | "::") | ("." | "::", _) => false,
        _ if right.rule == Rule::step || right.ends_label() => false,
        _ if left.rule == Rule::prefix => left.text.starts_with(char::is_alphabetic),
        (_, "<" | ">") if is_in_type(right) => false,
        ("<", _) if is_in_type(left) => false,
        (_, "[") => right.rule == Rule::array,
        // Only the checker knows whether these are operators or a game's own functions.
        ("not" | "start", "(") if right.rule == Rule::arguments => !right.gap.is_empty(),
        (_, "(") => !matches!(right.rule, Rule::arguments | Rule::parameters | Rule::fn_type | Rule::event),
        _ => true,
    }
}
