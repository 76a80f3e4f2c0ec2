//! Moves a loop's test to its end, so that each turn takes one branch and not two. Cranelift does not.

use super::inline::Renaming;
use crate::compiler::ir::*;

/// The test is copied, so it must be short.
const LONGEST_TEST: usize = 5;

pub(super) fn rotate(function: &mut Function) {
    let (mut body, temps) = (std::mem::take(&mut function.body), function.temps.clone());
    each_statement_mut(&mut body, &mut |stmt| {
        let Stmt::Loop { label, body: turn, poll } = stmt else { return };
        let test_length = turn.iter().take_while(|stmt| matches!(stmt, Stmt::Let(..))).count();
        let only_leaves = turn.get(test_length).and_then(Stmt::as_guard).is_some();
        let is_innermost = !has_loop(turn);
        if !only_leaves || !is_innermost || test_length > LONGEST_TEST {
            return;
        }
        let [mut before, at_end] = [(); 2].map(|()| {
            let mut test = turn[..=test_length].to_vec();
            Renaming::default().apply(&mut test, &temps, None, function);
            test
        });
        // The values stay, for whatever else in the loop uses them.
        turn.remove(test_length);
        turn.extend(at_end);
        before.push(Stmt::Loop { label: function.new_label(), body: std::mem::take(turn), poll: *poll });
        *stmt = Stmt::Block { label: *label, result: None, body: before };
    });
    function.body = body;
}
