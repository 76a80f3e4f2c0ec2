//! The one door through which a game learns anything of the machine that it runs on.
//!
//! A question has one answer for a whole frame. An answer is recorded when it differs from the last, and a replay
//! gives the recorded one from then on without looking, so a file that is read every frame costs one line.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::saving::Stored;
use super::{Environment, Machine};
use crate::runtime::input::{Fact, Question};
use crate::source::Diagnostic;

pub struct Outside {
    pub(super) environment: Box<dyn Environment>,
    /// Frames that are run again in order to seek must write nothing.
    pub seeking: bool,
    /// The last frame in which the game looked at what was typed.
    pub(super) read_text_in: Option<u64>,
    /// Answers for this frame, from a script or from history.
    given: Vec<Fact>,
    /// The questions that a script has taken over.
    scripted: FxHashSet<Question>,
    learnt: Vec<Fact>,
    pub(super) stored: Stored,
    /// The messages that are given only once, and have been.
    complaints: FxHashSet<String>,
}

/// The last answer to each question, and the frame in which it was asked.
#[derive(Clone, Default)]
pub(super) struct Known {
    answers: Arc<FxHashMap<Question, (Answer, u64)>>,
    /// Roughly the memory that they take.
    pub bytes: usize,
}

type Answer = Option<Arc<str>>;

impl Outside {
    pub fn new(environment: Box<dyn Environment>) -> Outside {
        Outside {
            environment,
            seeking: false,
            read_text_in: None,
            given: Vec::new(),
            scripted: FxHashSet::default(),
            learnt: Vec::new(),
            stored: Stored::default(),
            complaints: FxHashSet::default(),
        }
    }

    /// Sets the answers for what runs next.
    pub fn give(&mut self, facts: &[Fact]) {
        if !self.seeking {
            self.scripted.extend(facts.iter().map(|fact| fact.question.clone()));
        }
        facts.clone_into(&mut self.given);
    }

    /// From now on the last answer stands until a record changes it.
    pub(super) fn take_over(&mut self, question: Question) {
        if !self.seeking {
            self.scripted.insert(question);
        }
    }

    /// Whether a message has yet to be given, which from now on it counts as having been.
    pub(super) fn is_news(&mut self, message: &str) -> bool {
        const MOST_COMPLAINTS: usize = 1000;
        self.complaints.len() < MOST_COMPLAINTS
            && !self.complaints.contains(message)
            && self.complaints.insert(message.to_owned())
    }

    /// The new answers since the last call.
    pub fn take_learnt(&mut self) -> Vec<Fact> {
        std::mem::take(&mut self.learnt)
    }
}

impl Machine {
    /// For what a game may do again in every frame.
    pub(super) fn warn_once(&mut self, warning: Diagnostic) {
        if self.outside.is_news(&warning.message) {
            self.warn(warning);
        }
    }

    /// Comes between frames, so that `event reload` does not get the answers of the frame before it.
    pub fn look_at_files_again(&mut self) {
        const NEVER: u64 = u64::MAX;
        for (question, (_, asked)) in Arc::make_mut(&mut self.state.known.answers) {
            if matches!(question, Question::File(_)) {
                *asked = NEVER;
            }
        }
    }

    /// Comes after game code has run to its end.
    pub fn finish_with_outside(&mut self) {
        // So that a hand-written fact holds from its frame on, even if nothing asked for it then.
        while let Some(fact) = self.outside.given.first() {
            self.ask(fact.question.clone(), |_| None);
        }
        self.store_saved_values();
    }

    /// The answer that `ask` will give, if a script or history has one.
    pub(super) fn recorded(&self, question: &Question) -> Option<Answer> {
        if let Some(fact) = self.outside.given.iter().find(|fact| fact.question == *question) {
            return Some(fact.answer.as_deref().map(Arc::from));
        }
        let is_recorded = self.outside.seeking || self.outside.scripted.contains(question);
        self.state.known.answers.get(question).filter(|_| is_recorded).map(|(last, _)| last.clone())
    }

    /// `look` is called only if no record has the answer.
    pub(super) fn ask(
        &mut self,
        question: Question,
        look: impl FnOnce(&mut Machine) -> Option<String>,
    ) -> Option<Arc<str>> {
        let (frame, known) = (self.state.clock.frame, self.state.known.answers.get(&question).cloned());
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
        let shared = match known {
            // Snapshots share an answer that has not changed.
            Some((last, _)) if last.as_deref() == answer.as_deref() => last,
            _ => {
                let shared = answer.as_deref().map(Arc::from);
                self.outside.learnt.push(Fact { question: question.clone(), answer });
                shared
            }
        };
        self.remember(question, shared.clone());
        shared
    }

    /// Sets an answer for the rest of the frame, where the game itself has changed it.
    pub(super) fn remember(&mut self, question: Question, answer: Option<Arc<str>>) {
        const BYTES_PER_ENTRY: usize = 128;
        let name = if let Question::File(name) | Question::Wrote(name) = &question { name.len() } else { 0 };
        let cost = |answer: &Answer| BYTES_PER_ENTRY + name + answer.as_deref().map_or(0, str::len);
        let Known { answers, bytes } = &mut self.state.known;
        *bytes += cost(&answer);
        let old = Arc::make_mut(answers).insert(question, (answer, self.state.clock.frame));
        *bytes -= old.map_or(0, |(old, _)| cost(&old));
    }
}
