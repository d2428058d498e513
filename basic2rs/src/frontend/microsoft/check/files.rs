//! OPEN, CLOSE and FIELD, and the layout of variables in files.

use std::collections::HashSet;

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{self, ExprKind, Open, Reference, Statement, StatementKind};
use crate::ir::{Argument, Expr, Function, Operator, Place, Type, Variable};
use crate::source::Span;

/// The names in FIELD statements, and those that SWAP can pass a field to. An array's ends with `(`.
pub(super) fn field_names(statements: &[Statement]) -> HashSet<String> {
    let key = |reference: &Reference| {
        format!("{}{}", reference.name.key, if reference.arguments.is_some() { "(" } else { "" })
    };
    let (mut names, mut swaps) = (HashSet::new(), Vec::new());
    Statement::each(statements, &mut |statement| match &statement.kind {
        StatementKind::Field(_, parts) => names.extend(parts.iter().map(|part| key(&part.1))),
        StatementKind::Call(name, arguments) if name.key == "SWAP" => {
            swaps.push(arguments.iter().filter_map(syntax::Expr::reference).map(key).collect::<Vec<_>>());
        }
        _ => {}
    });
    while let Some(index) = swaps.iter().position(|pair| pair.iter().any(|name| names.contains(name))) {
        names.extend(swaps.swap_remove(index));
    }
    names
}

impl Checker<'_> {
    pub(super) fn file_number(&mut self, argument: &syntax::Expr) -> CheckResult<Argument> {
        self.count(if let ExprKind::FileNumber(number) = &argument.kind { number } else { argument })
    }

    /// A file number that several calls will use, worked out once.
    pub(super) fn repeated_file_number(
        &mut self,
        argument: &syntax::Expr,
        uses: usize,
    ) -> CheckResult<Argument> {
        Ok(match self.file_number(argument)? {
            Argument::Count(number) if uses > 1 && number.acts() => {
                Argument::Count(self.keep("file", number))
            }
            number => number,
        })
    }

    pub(super) fn open(&mut self, open: &Open) -> CheckResult {
        self.note_serial_port(&open.name);
        let mode = match &open.mode {
            Some(letter) => self.mode_from_letter(letter)?,
            None => self.mode_from_words(open)?,
        };
        let mut arguments = vec![
            Argument::Exact(self.string(&open.name)?),
            Argument::Exact(mode),
            self.file_number(&open.number)?,
        ];
        arguments.extend(open.length.as_ref().map(|length| self.count(length)).transpose()?);
        self.perform(
            Function::of_basic(if open.length.is_some() { "open_with_length" } else { "open" }),
            arguments,
        );
        Ok(())
    }

    fn mode_named(&self, word: &str) -> Option<Expr> {
        let modes = ["Mode::Input", "Mode::Output", "Mode::Append", "Mode::Random", "Mode::Binary"];
        let known = &modes[..modes.len() - usize::from(self.rules.is_listing)];
        let path = known
            .iter()
            .find(|path| [&path[6..], &path[6..7]].iter().any(|name| name.eq_ignore_ascii_case(word)))?;
        Some(Expr::runtime(Function::path(path), [], Type::Runtime("Mode")))
    }

    fn mode_from_letter(&mut self, letter: &syntax::Expr) -> CheckResult<Expr> {
        if let ExprKind::Text(word) = &letter.kind
            && let Some(mode) = self.mode_named(word)
        {
            return Ok(mode);
        }
        Ok(Expr::runtime(
            Function::of_basic("mode").soft(),
            [Argument::Exact(self.string(letter)?)],
            Type::Runtime("Mode"),
        ))
    }

    /// ACCESS and LOCK guard against other programs, and a converted program takes no such locks.
    fn mode_from_words(&mut self, open: &Open) -> CheckResult<Expr> {
        let (mode, rest) = match &open.words[..] {
            [first, mode, rest @ ..] if first.key == "FOR" => (&*mode.key, rest),
            rest => ("RANDOM", rest),
        };
        let stray =
            rest.iter().find(|word| !["ACCESS", "READ", "WRITE", "LOCK", "SHARED"].contains(&&*word.key));
        if let Some(lock) = rest.iter().find(|word| word.key == "LOCK") {
            self.warn(lock.span, "LOCK has no effect", "files are not locked against other programs");
        }
        match (stray, self.mode_named(mode).filter(|_| mode.len() > 1)) {
            (None, Some(mode)) => Ok(mode),
            (Some(word), _) => {
                Err(Code::Syntax.at(word.span, format!("`{}` does not belong in OPEN", word.text)))
            }
            (None, None) => {
                Err(Code::Syntax.at(open.words[1].span, "expected INPUT, OUTPUT, APPEND or another mode"))
            }
        }
    }

    pub(super) fn close(&mut self, numbers: &[syntax::Expr]) -> CheckResult {
        if numbers.is_empty() {
            self.perform(Function::of_basic("close_all"), []);
        }
        for number in numbers {
            let number = self.file_number(number)?;
            self.perform(Function::of_basic("close"), [number]);
        }
        Ok(())
    }

    pub(super) fn field(&mut self, file: &syntax::Expr, parts: &[(syntax::Expr, Reference)]) -> CheckResult {
        let number = self.repeated_file_number(file, parts.len())?;
        let mut offset = Expr::long(0);
        for (width, variable) in parts {
            let width = self.typed(width, &Type::INTEGER)?.cast(Type::LONG);
            let width = self.keep("field_width", width);
            let place = self.target(variable)?;
            match self.program.type_of(&place) {
                Type::Field => {}
                Type::String => return Err(Fault::unsupported(variable.span, "FIELD on a parameter")),
                _ => {
                    return Err(
                        Code::TypeMismatch.at(variable.span, "FIELD needs a string of variable length")
                    );
                }
            }
            let arguments = [
                number.clone(),
                Argument::Count(offset.clone()),
                Argument::Count(width.clone()),
                Argument::Mutable(place),
            ];
            self.perform(Function::of_basic("field"), arguments);
            offset = if offset.literal() == Some(0.0) {
                width
            } else {
                Expr::binary(offset, Operator::Add, width)
            };
            offset = self.program.folded(&offset).unwrap_or(offset);
        }
        Ok(())
    }

    /// The bytes that a variable of type `ty` takes in a file, if that is fixed.
    pub(super) fn size_of(&self, ty: &Type) -> Option<u32> {
        match ty {
            Type::Int(int) => Some(u32::from(int.bits / 8)),
            Type::Single => Some(4),
            Type::Double => Some(8),
            Type::Fixed(length) => Some(*length),
            Type::Record(record) => self.size_of_fields(&self.program[*record].fields),
            _ => None,
        }
    }

    pub(super) fn size_of_fields(&self, fields: &[Variable]) -> Option<u32> {
        fields.iter().try_fold(0u32, |size, field| {
            let mut counts = field.bounds.iter().flatten().map(|(lower, upper)| upper.abs_diff(*lower) + 1);
            size.checked_add(counts.try_fold(self.size_of(field.ty.element())?, u32::checked_mul)?)
        })
    }

    /// Has the code made that turns `ty` into bytes and back.
    pub(super) fn require_layout(&mut self, ty: &Type, span: Span) -> CheckResult {
        if *ty != Type::String && self.size_of(ty.element()).is_none() {
            return Err(Fault::unsupported(span, "Moving the bytes of a value without a fixed size"));
        }
        if let Type::Record(record) = *ty.element() {
            self.program[record].has_layout = true;
            let fields: Vec<Type> =
                self.program[record].fields.iter().map(|field| field.ty.clone()).collect();
            fields.iter().try_for_each(|field| self.require_layout(field, span))?;
        }
        Ok(())
    }

    /// The variable of GET, PUT or LSET, whose bytes are moved.
    pub(super) fn record_variable(&mut self, argument: &syntax::Expr) -> CheckResult<Place> {
        let place = match argument.reference() {
            Some(array) if array.arguments.as_ref().is_some_and(Vec::is_empty) => self.place(array)?,
            _ => self.target_argument(argument)?,
        };
        self.require_layout(&self.program.type_of(&place).clone(), argument.span)?;
        Ok(place)
    }
}
