//! INPUT, LINE INPUT, DATA, READ and RESTORE.

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code};
use crate::frontend::microsoft::syntax::{Input, Label, Reference, Statement, StatementKind};
use crate::ir::{Argument, Expr, Function, Place, StmtKind, Type};
use crate::source::Span;

impl Checker<'_> {
    /// A place that text can be read into, and the type to read for it.
    fn input_target(&mut self, target: &Reference, only_strings: bool) -> CheckResult<(Place, Type)> {
        let place = self.target(target)?;
        match self.program.load(place.clone()) {
            value if value.ty.is_number() && !only_strings => Ok((place, value.ty)),
            value => self.convert(value, &Type::String, target.span).map(|_| (place, Type::String)),
        }
    }

    /// Stores what `function` reads. Nothing is read if the target does not exist.
    fn read_into(
        &mut self,
        target: &Reference,
        only_strings: bool,
        function: Function,
        arguments: Option<Argument>,
    ) -> CheckResult {
        let (mut place, ty) = self.input_target(target, only_strings)?;
        self.find_first(&mut place, None);
        self.assign(place, Expr::runtime(function, arguments, ty));
        Ok(())
    }

    pub(super) fn input(&mut self, input: &Input, span: Span) -> CheckResult {
        if input.whole_line && input.targets.len() > 1 {
            return Err(Code::Syntax.at(span, "LINE INPUT reads one string"));
        }
        if let Some(file) = &input.file {
            let number = self.repeated_file_number(file, input.targets.len())?;
            let function = if input.whole_line {
                Function::of_basic("line_input_from")
            } else {
                Function::of_basic("input_from").inferred()
            };
            return input.targets.iter().try_for_each(|target| {
                self.read_into(target, input.whole_line, function, Some(number.clone()))
            });
        }
        let (text, asks) = input.prompt.as_ref().map_or(("", true), |(text, asks)| (text, *asks));
        let prompt = Argument::Exact(
            self.text_literal(&format!("{text}{}", if asks && !input.whole_line { "? " } else { "" })),
        );
        let function = match (input.whole_line, input.stays_on_line) {
            (false, false) => Function::of_basic("input").inferred(),
            (false, true) => Function::of_basic("input_inline").inferred(),
            (true, false) => Function::of_basic("line_input"),
            (true, true) => Function::of_basic("line_input_inline"),
        };
        // INPUT takes in the whole reply before it looks for its targets.
        if input.whole_line {
            return self.read_into(&input.targets[0], true, function, Some(prompt));
        }
        let mut targets = input
            .targets
            .iter()
            .map(|target| self.input_target(target, false))
            .collect::<CheckResult<Vec<_>>>()?;
        if targets.len() > 1 {
            let places = targets.into_iter().map(|(place, _)| place).collect();
            self.push(StmtKind::AssignEach(places, Expr::runtime(function, [prompt], Type::Unit)));
        } else if let Some((place, ty)) = targets.pop() {
            self.store(place, Expr::runtime(function, [prompt], ty));
        }
        Ok(())
    }

    pub(super) fn read(&mut self, targets: &[Reference]) -> CheckResult {
        targets
            .iter()
            .try_for_each(|target| self.read_into(target, false, Function::of_basic("read").inferred(), None))
    }

    /// Gathers the DATA statements, and notes for each label where RESTORE finds its data.
    pub(super) fn collect_data(&mut self, statements: &[Statement]) {
        let mut line = 0;
        Statement::each(statements, &mut |statement| {
            // The lines only have to ascend, as those of an included file would not.
            let source_line = self.sources.line_of(statement.span);
            match &statement.kind {
                StatementKind::Label(label) => {
                    line =
                        label.number().filter(|_| self.rules.is_listing).unwrap_or(source_line.max(line + 1));
                    self.jumps.data_lines.entry(label.key.clone()).or_insert(line);
                }
                StatementKind::Data(text) => {
                    line = if self.rules.is_listing && line > 0 { line } else { line.max(source_line) };
                    self.program.data.push((line, text.clone()));
                }
                _ => {}
            }
        });
    }

    pub(super) fn restore(&mut self, label: Option<&Label>) -> CheckResult {
        let line = match label.map(|label| (label, self.jumps.data_lines.get(&label.key))) {
            None => 0,
            Some((_, Some(line))) => *line,
            Some((label, None)) => return Err(self.missing_label(label)),
        };
        self.perform(
            Function::of_basic("restore").infallible(),
            [Argument::Exact(Expr::whole(line, Type::int(32, false)))],
        );
        Ok(())
    }
}
