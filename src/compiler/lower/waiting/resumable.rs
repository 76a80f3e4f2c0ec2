//! Rewrites a function so that it can return at each wait, and come back to it.
//!
//! Called with a frame, it loads its locals from that, and sets the local `wanted` to the number of the wait. While
//! that is not 0, each body on the way skips to the statement that holds the wait, and there it becomes 0 again.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::crossings::{Crossings, holds_wait, is_wait};
use super::{ARGUMENT, Named, Point, Waits};
use crate::abi::{CALLEE, Closure, ClosureCode, ClosureId, Ordinal, Repr, Role, Runtime, SiteId, Ty};
use crate::compiler::ir::{
    self, Argument, Body, Call, Callee, Comparison, LocalId, Operand, Root, Stmt, TempId, Unary,
};
use crate::compiler::lower::target::Target;
use crate::compiler::lower::value::Value;
use crate::compiler::lower::{NOWHERE, Writer};
use crate::compiler::typed::FunctionId;
use crate::source::Span;

/// What a frame calls a value that is no variable.
const INTERMEDIATE: &str = "#value";

/// A wait, and the locals that its frame has a field for. The callee's frame, if any, is in one too.
struct Frame {
    closure: ClosureId,
    locals: Vec<LocalId>,
}

struct Rewrite {
    points: FxHashMap<SiteId, Point>,
    frames: Vec<Frame>,
    /// The local that stands in for each temporary that needs one. A node's holds a reference, and has the site at
    /// which to say that the object has gone.
    demoted: FxHashMap<TempId, (LocalId, SiteId)>,
    /// The frame that the function was called with.
    given: Operand,
    wanted: Root,
    callee: LocalId,
    /// How many waits have been rewritten.
    passed: usize,
}

impl Rewrite {
    fn waits_in(&self, body: &[Stmt]) -> usize {
        let mut count = 0;
        ir::each_statement(body, &mut |stmt| count += usize::from(is_wait(stmt, &self.points)));
        count
    }
}

impl Writer<'_, '_> {
    pub(super) fn make_resumable(
        &mut self,
        id: FunctionId,
        given: Operand,
        Waits { named, points, .. }: Waits,
    ) {
        let Crossings { temps, locals, sites, .. } = Crossings::of(&self.code.function, &points);
        let mut kept = Vec::from_iter(sites.iter().map(|site| points[site].scope.clone()));
        let named = FxHashSet::from_iter(named);
        let unnamed = locals.iter().filter(|(local, _)| !named.contains(local));
        let mut lives = Vec::from_iter(unnamed.filter_map(|(local, times)| Some((local, (*times)?, ""))));
        let mut demoted = FxHashMap::default();
        for (temp, life) in temps
            .iter()
            .filter_map(|(temp, life)| Some((temp, life.as_ref().filter(|it| it.leaves_its_run)?)))
        {
            let function = &mut self.code.function;
            let ty = if let Ty::Node(ty) = function.temps[temp] {
                Ty::Object(ty)
            } else {
                function.temps[temp].clone()
            };
            let local = function.locals.push(ty);
            demoted.insert(temp, (local, function.site));
            lives.push((local, life.times, &life.purpose));
        }
        for (local, times, purpose) in lives {
            let name = Rc::<str>::from(format!("{INTERMEDIATE} {purpose}"));
            times.waits().for_each(|number| kept[number as usize - 1].push((name.clone(), local)));
        }

        let callee = self.code.function.locals.push(Ty::Frame);
        let frames = kept.into_iter().zip(&sites).enumerate().map(|(number, (mut kept, site))| {
            let awaits = points[site].awaits.clone();
            kept.extend(awaits.as_ref().map(|_| (CALLEE.into(), callee)));
            self.add_frame(id, Ordinal { number, of: sites.len() }, self.unit.sites[*site].span, kept, awaits)
        });
        let (frames, body) = (frames.collect(), std::mem::take(&mut self.code.function.body));
        let wanted = self.code.variable(Ty::Int, Operand::Int(0));
        let mut rewrite = Rewrite { points, frames, demoted, given, wanted, callee, passed: 0 };
        self.load_frame(&rewrite);
        self.resumable_body(body, &mut rewrite);
        self.return_anything();
    }

    fn add_frame(
        &mut self,
        id: FunctionId,
        place: Ordinal,
        span: Option<Span>,
        kept: Vec<Named>,
        awaits: Option<Ty>,
    ) -> Frame {
        let (function, mut counts) = (&self.program.functions[id], FxHashMap::<&str, usize>::default());
        let fields = kept.iter().map(|(name, local)| {
            let count = counts.entry(name).and_modify(|count| *count += 1).or_default();
            (
                if *count == 0 { name.to_string() } else { format!("{name}#{count}") },
                self.code.function.locals[*local].clone(),
            )
        });
        let record = self.unit.schema.records.add(fields).id;
        let is_argument =
            |&field: &usize| &*kept[field].0 == ARGUMENT || field == 0 && function.owner.is_some();
        let role = Role::Wait {
            result: function.result.clone(),
            place,
            span,
            arguments: (0..kept.len()).filter(is_argument).collect(),
            awaits,
        };
        let closure =
            self.unit.schema.closures.push(Closure { identity: function.identity.clone(), record, role });
        self.unit.frames.push((closure, id));
        Frame { closure, locals: kept.into_iter().map(|(_, local)| local).collect() }
    }

    fn load_frame(&mut self, rewrite: &Rewrite) {
        // A wait may save one that this path has not set. An aggregate that the caller lends is set before any wait.
        let mut saved = Vec::from_iter(rewrite.frames.iter().flat_map(|frame| frame.locals.iter().copied()));
        saved.sort_unstable();
        saved.dedup();
        saved.retain(|&local| !self.code.function.parameters.contains(&ir::Parameter::Aggregate(local)));
        saved.into_iter().for_each(|local| self.clear_local(local));

        let cases = (1..).zip(&rewrite.frames).map(|(number, frame)| {
            let (body, ()) = self.nested(|this| {
                let record = this.record_of_closure(frame.closure, rewrite.given);
                for (index, &local) in frame.locals.iter().enumerate() {
                    this.store(
                        &this.whole_local(local),
                        Value::Place(record.field(index, &this.unit.schema)),
                        NOWHERE,
                    );
                }
                this.code.store(rewrite.wanted, Operand::Int(number));
            });
            (vec![ClosureCode::of(frame.closure).0], body)
        });
        let (cases, value) = (cases.collect(), self.code.load(Ty::Int, Root::Code(rewrite.given)));
        self.code.emit(Stmt::Switch { value, cases });
    }

    fn clear_local(&mut self, local: LocalId) {
        let location = self.whole_local(local);
        match self.zeroes(&location.ty) {
            Some(zeroes) => self.store(&location, zeroes, NOWHERE),
            None => self.code.emit(Stmt::Clear(Root::Local(local).into())),
        }
    }

    /// Absent for a big value.
    pub(super) fn zeroes(&self, ty: &Ty) -> Option<Value> {
        match self.unit.leaves(ty) {
            Some(leaves) => Some(Value::Scalars(
                ty.clone(),
                leaves.iter().map(|leaf| Operand::zero(leaf.ty.repr())).collect(),
            )),
            None => (!ty.is_aggregate()).then(|| Value::Scalar(ty.clone(), Operand::zero(ty.repr()))),
        }
    }

    fn wanted_is(&mut self, test: Comparison, number: Operand, rewrite: &Rewrite) -> Operand {
        let wanted = self.code.load(Ty::Int, rewrite.wanted);
        self.code.compare(test, wanted, number)
    }

    fn resumable_body(&mut self, body: Body, rewrite: &mut Rewrite) {
        let mut run = Vec::new();
        for stmt in body {
            if !holds_wait(&stmt, &rewrite.points) {
                run.push(stmt);
                continue;
            }
            let runs = self.wanted_is(Comparison::Equal, Operand::Int(0), rewrite);
            self.when(runs, |this| this.plain_body(std::mem::take(&mut run), rewrite));
            let last = Operand::Int((rewrite.passed + rewrite.waits_in(std::slice::from_ref(&stmt))) as i32);
            let is_reached = self.wanted_is(Comparison::LessEqual, last, rewrite);
            self.when(is_reached, |this| this.holder(stmt, rewrite));
        }
        self.plain_body(run, rewrite);
    }

    /// Statements with no wait in them.
    fn plain_body(&mut self, body: Body, rewrite: &mut Rewrite) {
        for mut stmt in body {
            stmt.operands_mut(|operand| *operand = self.reloaded(*operand, rewrite));
            for inner in stmt.bodies_mut() {
                *inner = self.nested(|this| this.plain_body(std::mem::take(inner), rewrite)).0;
            }
            self.emit_and_keep(stmt, rewrite);
        }
    }

    fn reloaded(&mut self, operand: Operand, rewrite: &Rewrite) -> Operand {
        let Some((temp, &(local, site))) =
            operand.temp().and_then(|temp| Some((temp, rewrite.demoted.get(&temp)?)))
        else {
            return operand;
        };
        let value = self.code.load(self.code.function.locals[local].clone(), Root::Local(local));
        if let Ty::Node(ty) = self.code.function.temps[temp] {
            self.code.deref(ty, value, site)
        } else {
            value
        }
    }

    fn emit_and_keep(&mut self, mut stmt: Stmt, rewrite: &mut Rewrite) {
        let (result, own_site) = (stmt.result(), stmt.site_mut().copied());
        self.code.emit(stmt);
        let Some((temp, (local, site))) =
            result.and_then(|temp| Some((temp, rewrite.demoted.get_mut(&temp)?)))
        else {
            return;
        };
        *site = own_site.unwrap_or(*site);
        let value = match self.code.function.temps[temp] {
            Ty::Node(ty) => self.code.unary(Ty::Object(ty), Unary::ReferenceTo, Operand::Temp(temp)),
            _ => Operand::Temp(temp),
        };
        self.code.store(Root::Local(*local), value);
    }

    /// A statement that is a wait, or has one inside it.
    fn holder(&mut self, mut stmt: Stmt, rewrite: &mut Rewrite) {
        match &mut stmt {
            Stmt::Call(call) => return self.wait_point(call.clone(), rewrite),
            Stmt::If { condition, then, otherwise } => {
                *condition =
                    self.way_in(*condition, &[(Operand::TRUE, then), (Operand::FALSE, otherwise)], rewrite);
            }
            Stmt::Switch { value, cases } => {
                let arms = Vec::from_iter(
                    cases.iter().map(|(labels, body)| (Operand::Int(labels[0] as i32), &body[..])),
                );
                *value = self.way_in(*value, &arms, rewrite);
            }
            _ => {}
        }
        for inner in stmt.bodies_mut() {
            *inner = self.nested(|this| this.resumable_body(std::mem::take(inner), rewrite)).0;
        }
        self.emit_and_keep(stmt, rewrite);
    }

    /// What a branch is to go by: its own value, or else the one that leads to the wanted wait.
    fn way_in(&mut self, own: Operand, arms: &[(Operand, &[Stmt])], rewrite: &Rewrite) -> Operand {
        let ty = if self.code.function.repr(own) == Repr::Byte { Ty::Bool } else { Ty::Int };
        self.value_block(ty, |this, label| {
            let goes_on = this.wanted_is(Comparison::NotEqual, Operand::Int(0), rewrite);
            this.when(goes_on, |this| {
                let (wanted, mut last) = (this.code.load(Ty::Int, rewrite.wanted), rewrite.passed);
                for &(value, body) in arms {
                    let before = last;
                    last += rewrite.waits_in(body);
                    if last > before {
                        this.code.break_if(
                            Comparison::LessEqual,
                            [wanted, Operand::Int(last as i32)],
                            label,
                            Some(value),
                        );
                    }
                }
            });
            this.reloaded(own, rewrite)
        })
    }

    fn wait_point(&mut self, call: Call, rewrite: &mut Rewrite) {
        let (number, site) = (rewrite.passed, call.site);
        rewrite.passed += 1;
        let (condition, suspended) = (
            self.wanted_is(Comparison::Equal, Operand::Int(0), rewrite),
            Root::Global(self.tasks().suspended),
        );
        self.code.store(rewrite.wanted, Operand::Int(0));
        let Some(awaits) = rewrite.points[&site].awaits.clone() else {
            return self.when(condition, |this| this.suspend(&rewrite.frames[number], site, rewrite));
        };
        let (otherwise, ()) = self.nested(|this| {
            let mut arguments = vec![Argument::Value(this.code.load(Ty::Frame, Root::Local(rewrite.callee)))];
            arguments.extend(call.arguments.last().filter(|_| awaits.is_aggregate()).cloned());
            let returned = if awaits.is_aggregate() { Ty::Void } else { awaits.clone() };
            let resume = Callee::Function(this.unit.function(Target::Resume(Some(awaits))));
            let result = this.code.call(returned, resume, arguments, site);
            if let Some(&(local, _)) = call.result.and_then(|temp| rewrite.demoted.get(&temp)) {
                this.code.store(Root::Local(local), result);
            }
        });
        let (then, ()) = self.nested(|this| this.plain_body(vec![Stmt::Call(call)], rewrite));
        self.code.emit(Stmt::If { condition, then, otherwise });
        let inner = self.code.load(Ty::Frame, suspended);
        let waits = self.code.compare(Comparison::NotEqual, inner, Operand::zero(Repr::Handle));
        self.when(waits, |this| {
            this.code.store(Root::Local(rewrite.callee), inner);
            this.suspend(&rewrite.frames[number], site, rewrite);
        });
    }

    fn suspend(&mut self, frame: &Frame, site: SiteId, rewrite: &Rewrite) {
        let handle = self.value_block(Ty::Frame, |this, label| {
            // A loop around one wait needs no new frame.
            let codes = [
                this.code.load(Ty::Int, Root::Code(rewrite.given)),
                Operand::Int(ClosureCode::of(frame.closure).0 as i32),
            ];
            this.code.break_if(Comparison::Equal, codes, label, Some(rewrite.given));
            this.code.runtime(Ty::Frame, Runtime::NewClosure, &[Operand::Int(frame.closure.0 as i32)], site)
        });
        let record = self.record_of_closure(frame.closure, handle);
        for (index, &local) in frame.locals.iter().enumerate() {
            self.store(
                &record.field(index, &self.unit.schema),
                Value::Place(self.whole_local(local)),
                NOWHERE,
            );
        }
        self.code.store(Root::Global(self.tasks().suspended), handle);
        self.return_anything();
    }
}
