//! The one door through which a game learns anything of the machine that it runs on.
//!
//! A question has one answer for a whole frame. An answer is recorded when it differs from the last, and a replay
//! gives the recorded one from then on without looking, so a file that is read every frame costs one line.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Machine;
use crate::input::{Fact, Question};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Window,
    /// The clock is fixed, and saved values stay in memory.
    Headless,
}

pub struct Outside {
    pub setting: Setting,
    /// Frames that are run again in order to seek must write nothing.
    pub seeking: bool,
    /// Answers for this frame, from a script or from history.
    given: Vec<Fact>,
    /// The questions that a script has taken over.
    scripted: FxHashSet<Question>,
    learnt: Vec<Fact>,
}

/// The last answer to each question, and the frame in which it was asked.
#[derive(Clone, Default)]
pub(super) struct Known(Arc<FxHashMap<Question, (Option<Arc<str>>, u64)>>);

impl Outside {
    pub fn new(setting: Setting) -> Outside {
        Outside {
            setting,
            seeking: false,
            given: Vec::new(),
            scripted: FxHashSet::default(),
            learnt: Vec::new(),
        }
    }

    /// Sets the answers for what runs next.
    pub fn give(&mut self, facts: &[Fact]) {
        if !self.seeking {
            self.scripted.extend(facts.iter().map(|fact| fact.question.clone()));
        }
        facts.clone_into(&mut self.given);
    }

    /// The new answers since the last call.
    pub fn take_learnt(&mut self) -> Vec<Fact> {
        std::mem::take(&mut self.learnt)
    }
}

impl Machine {
    /// Takes in the given answers that nothing asked for, so that a hand-written fact holds from its frame on.
    pub fn keep_given_facts(&mut self) {
        while let Some(fact) = self.outside.given.first() {
            self.ask(fact.question.clone(), |_| None);
        }
    }

    /// `look` is called only if no record has the answer.
    pub(super) fn ask(
        &mut self,
        question: Question,
        look: impl FnOnce(&mut Machine) -> Option<String>,
    ) -> Option<Arc<str>> {
        let (frame, known) = (self.state.clock.frame, self.state.known.0.get(&question).cloned());
        let given = self.outside.given.iter().position(|fact| fact.question == question);
        let answer = match (given, &known) {
            (Some(at), _) => self.outside.given.remove(at).answer,
            (None, Some((last, asked)))
                if *asked == frame || self.outside.seeking || self.outside.scripted.contains(&question) =>
            {
                return last.clone();
            }
            (None, _) => look(self),
        };
        let shared = answer.as_deref().map(Arc::from);
        if known.is_none_or(|(last, _)| last != shared) {
            self.outside.learnt.push(Fact { question: question.clone(), answer });
        }
        self.remember(question, shared.clone());
        shared
    }

    /// Sets an answer for the rest of the frame, where the game itself has changed it.
    pub(super) fn remember(&mut self, question: Question, answer: Option<Arc<str>>) {
        Arc::make_mut(&mut self.state.known.0).insert(question, (answer, self.state.clock.frame));
    }
}
