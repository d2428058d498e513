//! OPEN, CLOSE and FIELD, and the layout of variables in files.

use std::collections::HashSet;

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code, Directions, Fault, Sharing};
use crate::frontend::microsoft::syntax::{
    self, ExprKind, FileMode, Lock, Open, OpenMode, RecordAccess, Reference, Statement, StatementKind,
};
use crate::ir::{Argument, Expr, Function, Hazard, Intrinsic, Operator, Place, Type, Variable};
use crate::source::Span;

/// The names in FIELD statements, and those that SWAP can pass a field to. An array's ends with `(`.
pub(super) fn field_names(statements: &[Statement]) -> HashSet<String> {
    let key = |reference: &Reference| {
        format!("{}{}", reference.name.key, if reference.arguments.is_some() { "(" } else { "" })
    };
    let (mut names, mut swaps) = (HashSet::new(), Vec::new());
    Statement::each(statements, &mut |statement| match &statement.kind {
        StatementKind::Field(_, parts) => names.extend(parts.iter().map(|(_, variable)| key(variable))),
        StatementKind::Swap(pair) => swaps.push(pair.each_ref().map(key)),
        _ => {}
    });
    while let Some(index) = swaps.iter().position(|pair| pair.iter().any(|name| names.contains(name))) {
        names.extend(swaps.swap_remove(index));
    }
    names
}

fn access_constant(access: Option<Directions>) -> Expr {
    let path = match access {
        None => "FileAccess::Default",
        Some(Directions::Read) => "FileAccess::Read",
        Some(Directions::Write) => "FileAccess::Write",
        Some(Directions::ReadWrite) => "FileAccess::ReadWrite",
    };
    Expr::runtime(Function::path(path), [], Type::Runtime("FileAccess"))
}

fn mode_constant(mode: FileMode) -> Expr {
    let path = match mode {
        FileMode::Input => "Mode::Input",
        FileMode::Output => "Mode::Output",
        FileMode::Append => "Mode::Append",
        FileMode::Random => "Mode::Random",
        FileMode::Binary => "Mode::Binary",
    };
    let hazard = (!matches!(mode, FileMode::Input | FileMode::Append)).then_some(Hazard::Overwrite);
    Expr::runtime(Function { hazard, ..Function::path(path) }, [], Type::Runtime("Mode"))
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
            OpenMode::Letter(letter) => self.mode_from_letter(letter)?,
            OpenMode::For(mode) => mode_constant(*mode),
        };
        let mut arguments = vec![Argument::Exact(self.string(&open.name)?), Argument::Exact(mode)];
        let has_clauses = open.access.is_some() || open.sharing.is_some();
        if has_clauses {
            arguments
                .extend([access_constant(open.access), Sharing::value(open.sharing)].map(Argument::Exact));
        }
        arguments.push(self.file_number(&open.number)?);
        let length = open.length.as_ref().map(|length| self.count(length)).transpose()?;
        let name = match length {
            _ if has_clauses => "open_with",
            Some(_) => "open_with_length",
            None => "open",
        };
        arguments.extend(length.or_else(|| has_clauses.then(|| Argument::Count(Expr::long(128)))));
        self.perform(Function::of_basic(name), arguments);
        Ok(())
    }

    fn mode_named(&self, word: &str) -> Option<FileMode> {
        Some(match &*word.to_ascii_uppercase() {
            "I" | "INPUT" => FileMode::Input,
            "O" | "OUTPUT" => FileMode::Output,
            "A" | "APPEND" => FileMode::Append,
            "R" | "RANDOM" => FileMode::Random,
            "B" | "BINARY" if !self.rules.is_listing => FileMode::Binary,
            _ => return None,
        })
    }

    fn mode_from_letter(&mut self, letter: &syntax::Expr) -> CheckResult<Expr> {
        if let ExprKind::Text(word) = &letter.kind
            && let Some(mode) = self.mode_named(word)
        {
            return Ok(mode_constant(mode));
        }
        Ok(Expr::runtime(
            Function::of_basic("mode").checking().can(Hazard::Overwrite),
            [Argument::Exact(self.string(letter)?)],
            Type::Runtime("Mode"),
        ))
    }

    pub(super) fn lock(&mut self, lock: &Lock) -> CheckResult {
        let file = self.file_number(&lock.file)?;
        let (first, last) =
            (self.optional(&lock.first, &Type::LONG)?, self.optional(&lock.last, &Type::LONG)?);
        self.perform(Function::of_basic(if lock.is_unlock { "unlock" } else { "lock" }), [file, first, last]);
        Ok(())
    }

    pub(super) fn record_access(&mut self, access: &RecordAccess) -> CheckResult {
        let mut arguments =
            vec![self.file_number(&access.file)?, self.optional(&access.position, &Type::LONG)?];
        let variable = access.variable.as_ref().map(|variable| self.record_variable(variable)).transpose()?;
        let function = match (access.is_put, &variable) {
            (false, None) => Function::of_basic("get").is(Intrinsic::Record),
            (true, None) => Function::of_basic("put").is(Intrinsic::Record),
            (false, Some(_)) => Function::of_basic("get_into"),
            (true, Some(_)) => Function::of_basic("put_from"),
        };
        arguments.extend(variable.map(if access.is_put { Argument::Borrow } else { Argument::Mutable }));
        self.perform(function, arguments);
        Ok(())
    }

    pub(super) fn close(&mut self, numbers: &[syntax::Expr]) -> CheckResult {
        if numbers.is_empty() {
            self.perform(Function::of_basic("close_all"), []);
        }
        for (index, number) in numbers.iter().enumerate() {
            if self.rules.is_listing && index + 1 == numbers.len() && matches!(number.kind, ExprKind::Omitted)
            {
                return Err(Code::MissingOperand.at(number.span, "expected the number of a file"));
            }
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
            self.perform(Function::of_basic("field").is(Intrinsic::Record), arguments);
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

    /// Asks for the code that turns a value of `ty` into bytes and back.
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
