//! CHAIN, RUN "file" and COMMON. GW-BASIC passes variables by name, and QBasic by their order.

use std::collections::{BTreeSet, HashSet};

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{self, Chain, Label};
use crate::ir::{Argument, Arm, Expr, Function, Hazard, StmtKind, Type, VariableId};
use crate::source::Span;

/// Placeholder calls, which `pass_variables` replaces once all the variables are known.
const PASS_COMMON: &str = "pass_common";
const PASS_ALL: &str = "pass_rest";

/// What a program must know about the others that it is converted with.
#[derive(Clone, Default)]
pub(crate) struct Links {
    /// Whether some CHAIN may lead to it.
    pub is_chained_to: bool,
    /// The names in any part's COMMON, in capitals, and whether each is an array's.
    pub common: HashSet<(String, bool)>,
    /// Whether any part has `CHAIN …, ALL`.
    pub passes_all: bool,
    /// The lines at which a CHAIN may start it.
    pub entries: BTreeSet<u32>,
}

impl Links {
    pub(super) fn may_pass(&self, key: &str, is_array: bool) -> bool {
        self.passes_all || self.common.contains(&(key.into(), is_array))
    }
}

impl Checker<'_> {
    pub(super) fn run_file(&mut self, file: &syntax::Expr, keeps_files: bool) -> CheckResult {
        if let Some(word) =
            file.reference().filter(|word| word.arguments.is_none() && word.name.suffix.is_none())
            && !self.rules.is_listing
            && !self.names_variable(word)
            && self.non_variable(word).is_none()
        {
            return Err(self.missing_label(&Label::named(word.name.clone())));
        }
        let file = Argument::Exact(self.string(file)?);
        match keeps_files {
            false => self.halt(Function::of_basic("run").can(Hazard::RunProgram), [file]),
            true if self.rules.is_listing => self.halt(
                Function::of_basic("chain").can(Hazard::RunProgram),
                [file, Argument::Exact(Expr::long(0))],
            ),
            true => return Err(Code::Syntax.at(self.origin.span, "only GW-BASIC's RUN takes `, R`")),
        }
        Ok(())
    }

    pub(super) fn chain(&mut self, Chain { file, line, passes_all }: &Chain) -> CheckResult {
        let file = Argument::Exact(self.string(file)?);
        if !self.rules.is_listing && (line.is_some() || *passes_all) {
            return Err(Code::Syntax.at(self.origin.span, "only GW-BASIC's CHAIN takes a line or ALL"));
        }
        let line = line.as_ref().map_or(Ok(0), |line| {
            line.line_number()
                .ok_or_else(|| Fault::unsupported(line.span, "CHAIN to a line that is worked out"))
        })?;
        self.perform(Function::of_basic(if *passes_all { PASS_ALL } else { PASS_COMMON }).infallible(), []);
        self.halt(
            Function::of_basic("chain").can(Hazard::RunProgram),
            [file, Argument::Exact(Expr::long(line))],
        );
        Ok(())
    }

    /// What the runtime knows a variable by.
    fn common_name(&self, variable: VariableId) -> Argument {
        let declared = &self.program[variable];
        let suffix = match declared.ty.element() {
            Type::Single => '!',
            Type::Double => '#',
            Type::Int(_) => '%',
            _ => '$',
        };
        Argument::Exact(Expr::text(match self.common.iter().position(|&common| common == variable) {
            Some(index) if !self.rules.is_listing => (index + 1).to_string(),
            _ => format!(
                "{}{suffix}{}",
                declared.name.to_ascii_uppercase(),
                if declared.ty.is_array() { "()" } else { "" }
            ),
        }))
    }

    fn is_record(&self, variable: VariableId) -> bool {
        matches!(self.program[variable].ty.element(), Type::Record(_))
    }

    fn receive(&mut self, variable: VariableId) {
        let function =
            Function::of_basic(if self.is_record(variable) { "receive_record" } else { "receive" });
        self.perform(function, [self.common_name(variable), Argument::Mutable(variable.into())]);
    }

    /// Notes a variable of a COMMON statement, which in QBasic also takes in its value.
    pub(super) fn note_common(&mut self, variable: VariableId, span: Span) -> CheckResult {
        if self.common.contains(&variable) || self.links.common.is_empty() {
            return Ok(());
        }
        self.common.push(variable);
        if self.is_record(variable) {
            let declared = self.program[variable].clone();
            if declared.ty.is_array() && declared.bounds.is_none() {
                return Err(Fault::unsupported(span, "Chaining with a dynamic array of a TYPE"));
            }
            self.require_layout(&declared.ty, span)?;
        }
        if self.links.is_chained_to && !self.rules.is_listing {
            self.receive(variable);
        }
        Ok(())
    }

    /// What a listing that is chained to does first: it takes in its variables, and goes to its line.
    pub(super) fn enter_listing(&mut self) {
        if !self.links.is_chained_to || !self.rules.is_listing {
            return;
        }
        for variable in self.module.all_variables() {
            let declared = &self.program[variable];
            if self.links.may_pass(&declared.name.to_ascii_uppercase(), declared.ty.is_array()) {
                self.receive(variable);
            }
        }
        let mut arms = Vec::new();
        for line in self.links.entries.clone() {
            let label = Label { text: line.to_string(), key: line.to_string(), span: self.origin.span };
            let body = self.nested(|checker| {
                checker.jump(&label, StmtKind::GoTo).unwrap_or_else(|_| checker.raise(Code::UndefinedLabel))
            });
            arms.push(Arm { values: vec![(line.into(), line.into())], body });
        }
        if !arms.is_empty() {
            let line = Expr::runtime(Function::of_basic("first_line").reading(), [], Type::LONG);
            self.push(StmtKind::Switch(line, arms, Vec::new()));
        }
    }

    pub(super) fn pass_variables(&mut self) {
        for id in self.program.procedure_ids() {
            let mut body = std::mem::take(&mut self.program[id].body);
            super::replace_each(&mut body, &mut |stmt| {
                let (variables, rest) = match super::runtime_call(stmt)?.0 {
                    PASS_COMMON => (self.common.clone(), None),
                    PASS_ALL => (self.module.all_variables(), Some(stmt.clone())),
                    _ => return None,
                };
                let pass = |variable: VariableId| {
                    let (function, value) = match self.program[variable].ty {
                        Type::String | Type::Field => {
                            ("pass_text", Argument::Exact(self.program.load(variable.into())))
                        }
                        _ if self.is_record(variable) => ("pass_record", Argument::Borrow(variable.into())),
                        _ => ("pass", Argument::Borrow(variable.into())),
                    };
                    super::call_beside(
                        stmt,
                        Function::of_basic(function).infallible(),
                        [self.common_name(variable), value],
                    )
                };
                Some(variables.into_iter().map(pass).chain(rest).collect())
            });
            self.program[id].body = body;
        }
    }
}
