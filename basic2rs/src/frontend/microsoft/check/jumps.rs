//! Labels, the statements that go to them, and ON ERROR.

use std::collections::HashMap;

use super::Checker;
use crate::diagnostic::Problem;
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{
    self, Block, Label, Opener, Resume, Statement, StatementKind as Kind,
};
use crate::ir::{
    self, Argument, Arm, Expr, Function, Intrinsic, NodeMut, Owner, Stmt, StmtKind, Type, Variable,
    VariableId, Visit,
};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Jumps {
    /// By the start of the procedure that holds them, which is `None` in the main routine.
    labels: HashMap<(Option<u32>, String), ir::Label>,
    /// That start, for the routine being checked.
    pub routine: Option<u32>,
    /// Where each label is jumped to from.
    sources: HashMap<String, Vec<Span>>,
    /// The line that RESTORE gives the runtime for each label.
    pub data_lines: HashMap<String, u32>,
    /// Whether the program has an ON ERROR.
    pub traps: bool,
    /// Whether it needs to know the statement that failed, for RESUME or ERL.
    tracks_statements: bool,
    /// Whether a listing has a TRON, so that each line must announce itself.
    traces: bool,
    /// The keys of the labels that ON ERROR names.
    handlers: Vec<String>,
    /// Holds the index in `handlers`, if there are several.
    chosen_handler: Option<VariableId>,
}

impl Checker<'_> {
    pub(super) fn survey_jumps(&mut self, statements: &[Statement]) {
        for statement in statements {
            let is_procedure = match &statement.kind {
                Kind::Block(opener, ..) => matches!(**opener, Opener::Procedure(_)),
                _ => false,
            };
            let routine = is_procedure.then_some(statement.span.start);
            Statement::each(std::slice::from_ref(statement), &mut |statement| {
                self.survey_statement(statement, routine)
            });
        }
        let jumps = &mut self.jumps;
        jumps.handlers.retain(|key| jumps.labels.contains_key(&(None, key.clone())));
        jumps.traps = !jumps.handlers.is_empty();
        let mentions =
            |word: &str| self.sources.files.iter().any(|file| file.text.to_ascii_uppercase().contains(word));
        jumps.tracks_statements = jumps.traps && (jumps.tracks_statements || mentions("ERL"));
        if jumps.handlers.len() > 1 {
            jumps.chosen_handler =
                Some(self.program.add_variable(Variable::new("handler", Type::INTEGER, Owner::Module)));
        }
    }

    fn survey_statement(&mut self, statement: &Statement, routine: Option<u32>) {
        for target in statement.targets() {
            self.jumps.sources.entry(target.key.clone()).or_default().push(target.span);
        }
        match &statement.kind {
            Kind::Label(label) => {
                let id = self.program.add_label(label.text.clone());
                if self.jumps.labels.insert((routine, label.key.clone()), id).is_some() {
                    let message = Code::DuplicateLabel.message(false);
                    self.problems.push(Problem::error(
                        label.span,
                        format!("{message}: `{}` is defined twice", label.text),
                    ));
                }
            }
            Kind::OnError(label) if label.key != "0" && !self.jumps.handlers.contains(&label.key) => {
                self.jumps.handlers.push(label.key.clone())
            }
            Kind::Trace(true) => self.jumps.traces = self.rules.is_listing,
            Kind::Resume(Resume::Retry | Resume::Next) => self.jumps.tracks_statements = true,
            _ => {}
        }
    }

    /// Whether some statement outside `span` jumps to a label in `body`.
    pub(super) fn is_jumped_into(&self, body: &[Statement], span: Span) -> bool {
        let mut found = false;
        Statement::each(body, &mut |statement| {
            if let Kind::Label(label) = &statement.kind {
                found |= self
                    .jumps
                    .sources
                    .get(&label.key)
                    .is_some_and(|sources| sources.iter().any(|source| !span.contains(*source)));
            }
        });
        found
    }

    pub(super) fn define_label(&mut self, label: &Label) {
        self.origin.number = label.number().unwrap_or(self.origin.number);
        if let Ok(id) = self.find_label(label, self.jumps.routine) {
            self.push(StmtKind::Label(id));
        }
        if self.jumps.sources.contains_key(&label.key) {
            self.poll();
        }
        if self.jumps.traces {
            self.boundary();
            let line = Expr::whole(self.origin.number, Type::int(32, false));
            self.perform(Function::of_basic("trace").infallible(), [Argument::Exact(line)]);
        }
    }

    pub(super) fn trace(&mut self, is_on: bool) {
        if self.jumps.traces {
            self.perform(
                Function::of_basic("set_tracing").infallible(),
                [Argument::Exact(Expr::bool(is_on))],
            );
        } else if is_on {
            self.warn_of_no_effect("TRON", "it only highlights lines in QBasic's editor");
        }
    }

    pub(super) fn missing_label(&self, label: &Label) -> Fault {
        let detail = match self.jumps.data_lines.contains_key(&label.key) {
            true => format!("`{}` is in another part of the program", label.text),
            false if label.number().is_some() => format!("there is no line {}", label.text),
            false => {
                let names = self.jumps.data_lines.keys().map(String::as_str);
                format!("there is no `{}:`{}", label.text, self.near(&label.key, names))
            }
        };
        Code::UndefinedLabel.at(label.span, detail)
    }

    pub(super) fn find_label(&self, label: &Label, routine: Option<u32>) -> CheckResult<ir::Label> {
        self.jumps.labels.get(&(routine, label.key.clone())).copied().ok_or_else(|| self.missing_label(label))
    }

    /// Marks the start of a statement, in a program that can resume at one.
    pub(super) fn boundary(&mut self) {
        if self.jumps.tracks_statements && !self.program[self.routine.id].is_formula {
            self.push(StmtKind::Boundary { lands: true });
        }
    }

    pub(super) fn jump(&mut self, label: &Label, kind: impl FnOnce(ir::Label) -> StmtKind) -> CheckResult {
        let target = self.find_label(label, self.jumps.routine)?;
        self.push(kind(target));
        Ok(())
    }

    pub(super) fn gosub(&mut self, label: &Label) -> CheckResult {
        self.find_label(label, self.jumps.routine)?;
        self.tell_loops("enter_subroutine");
        self.tell_events("note_gosub");
        self.jump(label, StmtKind::GoSub)
    }

    pub(super) fn return_statement(&mut self, label: Option<&Label>) -> CheckResult {
        let target = label.map(|label| self.find_label(label, self.jumps.routine)).transpose()?;
        self.tell_loops("leave_subroutine");
        self.tell_events("note_return");
        self.push(StmtKind::Return(target));
        Ok(())
    }

    pub(super) fn on(
        &mut self,
        selector: &syntax::Expr,
        is_gosub: bool,
        targets: &[Option<Label>],
        span: Span,
    ) -> CheckResult {
        let selector = Expr::runtime(
            Function::fallible("on_index").is(Intrinsic::OnIndex),
            [self.count(selector)?],
            Type::int(8, false),
        );
        let mut arms = Vec::new();
        for (index, target) in (1..=255).zip(targets) {
            let body = self.nested(|checker| {
                checker.attempt(|checker| match target {
                    Some(label) if is_gosub => checker.gosub(label),
                    Some(label) => checker.jump(label, StmtKind::GoTo),
                    None => Err(Code::Syntax.at(span, format!("line number {index} of the list is missing"))),
                });
            });
            arms.push(Arm { values: vec![(index, index)], body });
        }
        self.push(StmtKind::Switch(selector, arms, Vec::new()));
        Ok(())
    }

    pub(super) fn on_error(&mut self, label: &Label) -> CheckResult {
        if label.key == "0" {
            self.perform(Function::of_basic("on_error_off").is(Intrinsic::DisarmHandler).infallible(), []);
            return Ok(());
        }
        let index = self
            .jumps
            .handlers
            .iter()
            .position(|key| *key == label.key)
            .ok_or_else(|| self.missing_label(label))?;
        if let Some(chosen) = self.jumps.chosen_handler {
            self.push(StmtKind::Assign(chosen.into(), Expr::whole(index as i128, Type::INTEGER)));
        }
        self.perform(Function::of_basic("on_error").is(Intrinsic::ArmHandler).infallible(), []);
        Ok(())
    }

    pub(super) fn resume(&mut self, resume: &Resume, span: Span) -> CheckResult {
        if self.routine.kind.is_some() {
            return Err(Fault::invalid(span, "RESUME must be outside all procedures, with its handler"));
        }
        let resume = match resume {
            Resume::Retry => ir::Resume::Retry,
            Resume::Next => ir::Resume::Next,
            Resume::At(label) => ir::Resume::At(self.find_label(label, None)?),
        };
        self.perform(Function::of_basic("resume").is(Intrinsic::Resume), []);
        // Without a handler there is never an error to resume from, so the call has ended the program.
        self.push(if self.jumps.traps { StmtKind::Resume(resume) } else { StmtKind::Exit });
        Ok(())
    }

    /// Ends the main routine of a program that traps errors, and adds the way to its handlers.
    pub(super) fn finish_trapping(&mut self) {
        if !self.jumps.traps {
            return;
        }
        self.origin = self.origin.made_up();
        self.halt(Function::of_basic("run_off_end").infallible(), []);
        let handlers: Vec<ir::Label> =
            self.jumps.handlers.iter().map(|key| self.jumps.labels[&(None, key.clone())]).collect();
        self.program.handler = Some(handlers[0]);
        if let Some(chosen) = self.jumps.chosen_handler {
            let entry = self.program.add_label("Trapped".into());
            (self.program.handler, self.program.chosen_handler) = (Some(entry), Some(chosen));
            self.push(StmtKind::Label(entry));
            let go_to = |label| vec![Stmt::new(StmtKind::GoTo(label), self.origin)];
            let arms = (1..)
                .zip(&handlers[1..])
                .map(|(index, &label)| Arm { values: vec![(index, index)], body: go_to(label) });
            self.push(StmtKind::Switch(self.program.load(chosen.into()), arms.collect(), go_to(handlers[0])));
        }
    }

    pub(super) fn end(&mut self, status: Option<&syntax::Expr>) -> CheckResult {
        match status {
            Some(status) => {
                let status = self.count(status)?;
                self.halt(Function::of_basic("end_with").infallible(), [status]);
            }
            None if self.routine.kind.is_none() && !self.jumps.traps => self.push(StmtKind::Exit),
            None => self.halt(Function::of_basic("end").infallible(), []),
        }
        Ok(())
    }

    pub(super) fn restart(&mut self, label: Option<&Label>, span: Span) -> CheckResult {
        let Some(label) = label else {
            self.halt(Function::of_basic("restart"), []);
            return Ok(());
        };
        self.find_label(label, None)?;
        self.clear(span)?;
        self.jump(label, StmtKind::GoTo)
    }

    pub(super) fn clear(&mut self, span: Span) -> CheckResult {
        if self.routine.kind.is_some_and(|kind| kind != Block::Def) {
            return Err(Fault::unsupported(span, "CLEAR, or RUN at a line, inside a procedure"));
        }
        self.perform(Function::of_basic("clear").is(Intrinsic::Clear), []);
        if !self.listing.is_before_all_variables(span) || self.links.is_chained_to {
            self.push(StmtKind::Reset(Vec::new()));
        }
        Ok(())
    }

    /// CLEAR forgets every variable, and they are all known only at the end.
    pub(super) fn fill_resets(&self, main: &mut [Stmt]) {
        let ids = (0..self.program.variables.len()).map(VariableId);
        let lasting: Vec<_> = ids.filter(|&id| self.program[id].owner != Owner::Call).collect();
        main.visit_mut(&mut |node| {
            if let NodeMut::Stmt(Stmt { kind: StmtKind::Reset(variables), .. }) = node {
                variables.clone_from(&lasting);
            }
        });
    }

    pub(super) fn tell_loops(&mut self, event: &'static str) {
        if let Some(loops) = self.loop_stack() {
            self.perform(Function::method(event).infallible(), [Argument::Mutable(loops)]);
        }
    }
}
