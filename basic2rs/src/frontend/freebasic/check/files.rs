//! OPEN, GET, PUT and the other statements on files that have a syntax of their own.

use super::Checker;
use super::types::Ty;
use super::value::{Value, after, channel, facility, integer, method};
use crate::frontend::common::{Builder, CheckResult, Directions, Fault, Sharing};
use crate::frontend::freebasic::syntax::{
    self, Device, ExprKind, FileMode, Name, Open, OpenClauses, Transfer,
};
use crate::ir::{Argument, Expr, Function, Hazard, Type};
use crate::source::Span;

/// Each mode, its letter in the short form of OPEN, and its name in the runtime.
const MODES: [(FileMode, u8, &str); 5] = [
    (FileMode::Input, b'i', "Mode::Input"),
    (FileMode::Output, b'o', "Mode::Output"),
    (FileMode::Append, b'a', "Mode::Append"),
    (FileMode::Binary, b'b', "Mode::Binary"),
    (FileMode::Random, b'r', "Mode::Random"),
];

fn mode_value(mode: FileMode) -> Expr {
    let path = MODES.iter().find(|row| row.0 == mode).map_or("Mode::Random", |row| row.2);
    let hazard = (!matches!(mode, FileMode::Input | FileMode::Append)).then_some(Hazard::Overwrite);
    Expr::runtime(Function { hazard, ..Function::path(path) }, [], Type::Runtime("Mode"))
}

fn access_value(access: Option<Directions>) -> Expr {
    Expr::text(match access {
        None => "",
        Some(Directions::Read) => "read",
        Some(Directions::Write) => "write",
        Some(Directions::ReadWrite) => "read write",
    })
}

/// The small letters of a literal in the short form of OPEN.
fn letters(literal: &syntax::Expr, what: &str) -> CheckResult<Vec<u8>> {
    match &literal.kind {
        ExprKind::Text(text) => Ok(text.to_ascii_lowercase()),
        ExprKind::Omitted => Ok(Vec::new()),
        _ => Err(Fault::unsupported(literal.span, format!("Open with {what} that is not a literal"))),
    }
}

fn directions(letters: &[u8]) -> Option<Directions> {
    match letters {
        b"r" => Some(Directions::Read),
        b"w" => Some(Directions::Write),
        b"rw" => Some(Directions::ReadWrite),
        _ => None,
    }
}

fn on_disk(name: &'static str, sharing: Option<Sharing>, arguments: impl IntoIterator<Item = Expr>) -> Value {
    let mut disk = facility("disk");
    if sharing.is_some() {
        let ty = disk.ty.clone();
        disk = method(disk, "with_lock", [Argument::Exact(Sharing::value(sharing))], ty);
    }
    Value::new(method(disk, name, arguments.into_iter().map(Argument::Exact), Type::LONG), Ty::LONG)
}

impl Checker {
    pub(super) fn open(&mut self, open: &Open) -> CheckResult<Value> {
        match open {
            Open::Device(device, clauses) => {
                let number = self.typed(&clauses.number, &Ty::INTEGER)?;
                Ok(on_disk(
                    if *device == Device::Errors { "open_errors" } else { "open_console" },
                    None,
                    [number],
                ))
            }
            Open::File(name, clauses) => self.open_file(name, clauses),
            Open::Short { mode, number, name, rest } => {
                let letter = letters(mode, "a mode")?.first().copied();
                let found = MODES.iter().find(|row| Some(row.1) == letter);
                let found =
                    found.ok_or_else(|| Fault::invalid(mode.span, "expected the mode I, O, A, B or R"))?;
                if let Some(extra) = rest.get(3) {
                    return Err(Fault::invalid(extra.span, "Syntax error: `Open` has too many operands"));
                }
                let word = |index, what| rest.get(index).map_or(Ok(Vec::new()), |word| letters(word, what));
                let access = directions(&word(1, "an access")?);
                let sharing = match &word(2, "a lock")?[..] {
                    [b's', ..] => Some(Sharing::Shared),
                    lock => directions(lock).map(Sharing::Lock),
                };
                let length = rest.first().filter(|length| !length.is_omitted());
                let length = length.map_or(Ok(integer(0)), |length| self.typed(length, &Ty::INTEGER))?;
                let (name, number) = (self.typed(name, &Ty::String)?, self.typed(number, &Ty::INTEGER)?);
                let arguments =
                    [name, mode_value(found.0), number, access_value(access), Expr::text(""), length];
                Ok(on_disk("open_with", sharing, arguments))
            }
        }
    }

    fn open_file(&mut self, name: &syntax::Expr, clauses: &OpenClauses) -> CheckResult<Value> {
        let OpenClauses { mode, encoding, access, sharing, number, length } = clauses;
        let (number, name) = (self.typed(number, &Ty::INTEGER)?, self.typed(name, &Ty::String)?);
        let mode = mode_value(mode.unwrap_or(FileMode::Random));
        if access.is_none() && encoding.is_none() && length.is_none() {
            return Ok(on_disk("open", *sharing, [name, mode, number]));
        }
        let encoding =
            encoding.as_ref().map_or(Ok(Expr::text("")), |given| self.typed(given, &Ty::String))?;
        let length = length.as_ref().map_or(Ok(integer(0)), |given| self.typed(given, &Ty::INTEGER))?;
        Ok(on_disk("open_with", *sharing, [name, mode, number, access_value(*access), encoding, length]))
    }

    pub(super) fn lock(
        &mut self,
        is_unlock: bool,
        number: &syntax::Expr,
        records: &[syntax::Expr],
    ) -> CheckResult {
        let file = channel(Some(self.typed(number, &Ty::INTEGER)?));
        let mut record =
            |index| records.get(index).map_or(Ok(integer(0)), |record| self.typed(record, &Ty::INTEGER));
        let range = [record(0)?, record(1)?].map(Argument::Exact);
        self.discard(Value::new(
            method(file, if is_unlock { "unlock" } else { "lock" }, range, Type::LONG),
            Ty::LONG,
        ));
        Ok(())
    }

    /// `Dir` with a last argument that receives the entry's attributes.
    pub(super) fn dir_with_attributes(
        &mut self,
        dir: &Name,
        arguments: &[syntax::Expr],
        attributes: &syntax::Expr,
    ) -> CheckResult<Value> {
        let (statements, name) = self.capture(|checker| {
            let name = checker.builtin(dir, arguments, attributes.span)?;
            let (name, variable) = (checker.keep("entry", name.expr), checker.variable(attributes)?);
            let found = Value::new(method(facility("disk"), "dir_attributes", [], Type::INT64), Ty::INTEGER);
            checker.store(variable, found, attributes.span).map(|()| name)
        });
        Ok(Value::new(after(statements, name?), Ty::String))
    }

    /// `Get #` and `Put #`.
    pub(super) fn transfer(
        &mut self,
        is_put: bool,
        Transfer { number, position, data, rest }: &Transfer,
        span: Span,
    ) -> CheckResult<Value> {
        let count = match &rest[..] {
            [] => None,
            [amount, count] if amount.is_omitted() && !is_put => Some(count),
            _ => {
                return Err(Fault::unsupported(
                    span,
                    "Get or Put with an amount, which reaches past a variable as a pointer does,",
                ));
            }
        };
        let (setup, call) = self.capture(|checker| {
            let number = checker.typed(number, &Ty::INTEGER)?;
            let file = channel(Some(if count.is_some() { checker.keep("file", number) } else { number }));
            let position =
                position.as_ref().map_or(Ok(integer(0)), |position| checker.typed(position, &Ty::INTEGER))?;
            let value = if is_put { checker.value(data)? } else { checker.variable(data)? };
            if value.ty == Ty::Void || value.ty.as_array().is_some_and(|array| array.element == Ty::String) {
                return Err(checker.mismatch("a value or an array of fixed size", &value.ty, data.span));
            }
            let layout = checker.layout(&value.ty, data.span)?.into_iter().flat_map(<[i64; 2]>::from);
            let layout = Argument::List(layout.map(|length| Argument::Exact(integer(length))).collect());
            let is_direct = value.place().is_some() && value.write_back.is_empty() && count.is_none();
            let call = checker.modify(value, |checker, place| {
                let data = if is_put { Argument::Borrow(place) } else { Argument::Mutable(place) };
                let call = method(
                    file.clone(),
                    if is_put { "put" } else { "get" },
                    [Argument::Exact(position), data, layout],
                    Type::LONG,
                );
                Ok(if is_direct { call } else { checker.keep("outcome", call) })
            })?;
            if let Some(count) = count {
                let variable = checker.variable(count)?;
                checker.store(
                    variable,
                    Value::new(method(file, "bytes_read", [], Type::INT64), Ty::INTEGER),
                    count.span,
                )?;
            }
            Ok(call)
        });
        Ok(Value::new(after(setup, call?), Ty::LONG))
    }
}
