//! ON KEY, ON TIMER and ON PLAY.
//!
//! The program looks for an event wherever it can repeat or wait. The main routine then calls the
//! handler as a GOSUB. A procedure cannot do that, so it calls a copy of the main routine that is
//! entered at the handler; all of the copy that the handlers cannot reach is dropped later.

use std::collections::HashMap;

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{
    Event, EventSource, Label, Statement, StatementKind as Kind, Trapping,
};
use crate::ir::{
    self, Argument, Arm, Expr, ExprKind, Function, MAIN, NodeMut, Procedure, ProcedureId, Stmt, StmtKind,
    Type, Visit,
};

#[derive(Default)]
pub(super) struct Events {
    /// The runtime knows a handler by its place here, from 1.
    handlers: Vec<ir::Label>,
    /// Where the main routine chooses the handler, if there are any.
    dispatcher: Option<ir::Label>,
    /// The copy of the main routine, once a procedure needs it.
    copy: Option<ProcedureId>,
}

fn is_emulated(source: EventSource) -> bool {
    matches!(source, EventSource::Key | EventSource::Timer | EventSource::Play)
}

impl Checker<'_> {
    pub(super) fn survey_events(&mut self, statements: &[Statement]) {
        Statement::each(statements, &mut |statement| {
            if let Kind::OnEvent(event, handler) = &statement.kind
                && let Ok(label) = self.find_label(handler, None)
                && is_emulated(event.source)
                && !self.events.handlers.contains(&label)
            {
                self.events.handlers.push(label);
            }
        });
        self.events.dispatcher =
            (!self.events.handlers.is_empty()).then(|| self.program.add_label("Event".into()));
    }

    fn absent_device(&mut self, source: EventSource) -> CheckResult {
        let (span, word) = (self.origin.span, source.word());
        let device = match source {
            EventSource::Pen => "light pen",
            EventSource::Strig => "joystick",
            EventSource::Com => "serial port",
            _ => return Err(Fault::unsupported(span, word)),
        };
        self.warn(span, format!("this {word} event never happens"), &format!("there is no {device}"));
        Ok(())
    }

    pub(super) fn on_event(
        &mut self,
        &Event { source, ref argument }: &Event,
        handler: &Label,
    ) -> CheckResult {
        if !is_emulated(source) {
            return self.absent_device(source);
        }
        let label = (handler.key != "0").then(|| self.find_label(handler, None)).transpose()?;
        let number =
            self.events.handlers.iter().position(|&known| Some(known) == label).map_or(0, |index| index + 1);
        let argument = argument
            .as_ref()
            .ok_or_else(|| Code::Syntax.at(self.origin.span, format!("expected `{}(n)`", source.word())))?;
        let (name, argument) = match source {
            EventSource::Timer => ("on_timer", Argument::Exact(self.typed(argument, &Type::Single)?)),
            EventSource::Key => ("on_key", self.count(argument)?),
            _ => ("on_play", self.count(argument)?),
        };
        self.perform(
            Function::of_basic(name),
            [argument, Argument::Exact(Expr::whole(number as i128, Type::INTEGER))],
        );
        Ok(())
    }

    /// `KEY(n) ON` and its kin.
    pub(super) fn trap(&mut self, event: &Event, trapping: Trapping) -> CheckResult {
        let (function, number) = match (event.source, &event.argument) {
            (EventSource::Key, Some(number)) => ("trap_key", Some(self.count(number)?)),
            (EventSource::Timer, None) => ("trap_timer", None),
            (EventSource::Play, None) => ("trap_play", None),
            (source, _) if is_emulated(source) => {
                return Err(Code::Syntax.at(self.origin.span, "only KEY has a number here"));
            }
            _ => return Ok(()),
        };
        let path = match trapping {
            Trapping::On => "EventTrap::On",
            Trapping::Off => "EventTrap::Off",
            Trapping::Stop => "EventTrap::Stop",
        };
        let trap = Argument::Exact(Expr::runtime(Function::path(path), [], Type::Runtime("EventTrap")));
        // What happened while the event was on, or stopped, gets its turn.
        if trapping != Trapping::On {
            self.poll();
        }
        self.perform(Function::of_basic(function), number.into_iter().chain([trap]));
        if trapping == Trapping::On {
            self.poll();
        }
        Ok(())
    }

    /// Runs the handler of an event that is due, in a program that has any.
    pub(super) fn poll(&mut self) {
        let Some(dispatcher) = self.events.dispatcher else { return };
        let body = self.nested(|checker| {
            if checker.routine.id == MAIN {
                checker.tell_loops("enter_subroutine");
                return checker.push(StmtKind::GoSub(dispatcher));
            }
            let copy = Procedure { name: "HandleEvent".into(), ..Procedure::default() };
            let copy = *checker.events.copy.get_or_insert_with(|| checker.program.add_procedure(copy));
            checker.push(StmtKind::Eval(Expr::new(ExprKind::Call(copy, Vec::new()), Type::Unit)));
        });
        self.push_if(Expr::runtime(Function::of_basic("has_event").infallible(), [], Type::Bool), body);
    }

    /// Polls after a statement that may have waited, or looked at the keyboard.
    pub(super) fn poll_after(&mut self, statement: &Statement) {
        if self.events.dispatcher.is_none() {
            return;
        }
        let mut waits = match &statement.kind {
            Kind::Call(name, _) => matches!(&*name.key, "SLEEP" | "PLAY" | "SOUND"),
            kind => matches!(kind, Kind::Input(_)),
        };
        if let Kind::Assign(_, value) = &statement.kind {
            value.each_name(&mut |name, _| waits |= matches!(&*name.key, "INKEY" | "INPUT"));
        }
        if waits {
            self.poll();
        }
    }

    /// Tells the runtime of a GOSUB or RETURN, so that it knows when a handler is done.
    pub(super) fn tell_events(&mut self, function: &'static str) {
        if self.events.dispatcher.is_some() {
            self.perform(Function::of_basic(function).infallible(), []);
        }
    }

    /// Ends the main routine, and adds the way to the handlers.
    pub(super) fn finish_events(&mut self) {
        let Some(dispatcher) = self.events.dispatcher else { return };
        _ = self.end(None);
        self.push(StmtKind::Label(dispatcher));
        let only = |kind| vec![Stmt::new(kind, self.origin)];
        let arms = (1..).zip(&self.events.handlers);
        let arms = arms.map(|(number, &label)| Arm {
            values: vec![(number, number)],
            body: only(StmtKind::GoTo(label)),
        });
        let event = Expr::runtime(Function::of_basic("take_event").infallible(), [], Type::INTEGER);
        self.push(StmtKind::Switch(event, arms.collect(), only(StmtKind::Return(None))));
    }

    pub(super) fn copy_main_for_events(&mut self) {
        let (Some(dispatcher), Some(copy)) = (self.events.dispatcher, self.events.copy) else { return };
        let entry = [StmtKind::GoSub(dispatcher), StmtKind::Exit].map(|kind| Stmt::new(kind, self.origin));
        let (mut body, mut labels) = (self.program[MAIN].body.clone(), HashMap::new());
        body.visit_mut(&mut |node| match node {
            NodeMut::Stmt(stmt @ Stmt { kind: StmtKind::Exit, .. }) => {
                stmt.kind =
                    StmtKind::Eval(Expr::runtime(Function::of_basic("end").infallible(), [], Type::Never))
            }
            NodeMut::Stmt(stmt @ Stmt { kind: StmtKind::Resume(_), .. }) => {
                let feature = Argument::Exact(Expr::text("RESUME in an event's handler"));
                stmt.kind =
                    StmtKind::Eval(Expr::runtime(Function::fallible("unsupported"), [feature], Type::Never))
            }
            _ => {}
        });
        super::replace_each(&mut body, &mut |stmt| matches!(stmt.kind, StmtKind::Comment(_)).then(Vec::new));
        body.splice(..0, entry);
        body.visit_mut(&mut |node| {
            use StmtKind::*;
            if let NodeMut::Stmt(Stmt {
                kind:
                    Label(label)
                    | GoTo(label)
                    | GoSub(label)
                    | Return(Some(label))
                    | Loop(label, _)
                    | Block(label, _)
                    | Break(label)
                    | Continue(label),
                ..
            }) = node
            {
                *label = *labels
                    .entry(*label)
                    .or_insert_with(|| self.program.add_label(self.program[*label].clone()));
            }
        });
        self.program[copy].body = body;
    }
}
