//! Built-in functions and statements: those in the dialect's table, and the few that need code.

use super::Checker;
use crate::frontend::common::builtins::{Parameter, note_choice};
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{self, ExprKind, Name, Reference};
use crate::frontend::microsoft::tables::{Kind, Row, builtins, unsupported_function};
use crate::ir::{Argument, Expr, Function, StmtKind, Type};
use crate::source::Span;

fn is_omitted(argument: &syntax::Expr) -> bool {
    matches!(argument.kind, ExprKind::Omitted)
}

/// Whether the arguments have the form that `row` wants, whatever their types.
fn has_shape(row: &Row, arguments: &[syntax::Expr]) -> bool {
    let fits = |(argument, parameter): (&syntax::Expr, &Parameter<Kind>)| match argument.kind {
        ExprKind::Omitted => parameter.default.is_some(),
        ExprKind::FileNumber(_) => parameter.kind == Kind::File,
        _ => true,
    };
    row.takes(arguments.len()) && arguments.iter().zip(row.parameters).all(fits)
}

impl Checker<'_> {
    pub(super) fn builtin_function(&mut self, reference: &Reference) -> Option<CheckResult<Expr>> {
        let (name, span) = (reference.name.spelling(), reference.span);
        let arguments = reference.arguments.as_deref().unwrap_or_default();
        let is_qb = !self.rules.is_listing;
        Some(match (&*name, arguments) {
            ("CINT", [value]) => self.typed(value, &Type::INTEGER),
            ("CLNG", [value]) if is_qb => self.typed(value, &Type::LONG),
            ("CSNG", [value]) => self.typed(value, &Type::Single),
            ("CDBL", [value]) => self.typed(value, &Type::Double),
            ("LBOUND" | "UBOUND", [array, dimension @ ..]) if is_qb && dimension.len() < 2 => {
                self.bound(name == "UBOUND", array, dimension.first())
            }
            ("LEN", [value]) if is_qb => self.length(value),
            ("VARPTR", [variable]) => self.address(&name, variable),
            ("VARSEG" | "SADD", [variable]) if is_qb => self.address(&name, variable),
            ("VARPTR$", [variable]) => self.pointer_text(variable),
            ("PLAY", [voice]) if !self.is_on_pc() => self.notes_of_voice(voice),
            ("PEN" | "STICK" | "STRIG", [_]) => {
                self.warn(span, format!("{name} is always 0"), "there is no joystick or light pen");
                self.evaluate_for_effect(&arguments[0]).map(|()| Expr::whole(0, Type::INTEGER))
            }
            _ if unsupported_function(&name, self.rules.dialect) => {
                Err(Fault::unsupported(reference.name.span, format!("The function {name}")))
            }
            _ => self.table_call(&name, arguments, span, false)?,
        })
    }

    /// A call of the first row of the table that fits, if there are rows for `name`.
    fn table_call(
        &mut self,
        name: &str,
        arguments: &[syntax::Expr],
        span: Span,
        as_statement: bool,
    ) -> Option<CheckResult<Expr>> {
        let rows =
            builtins(name, self.rules.dialect).filter(|row| (row.result == Kind::Nothing) == as_statement);
        rows.clone().next()?;
        let mut result = Err(Code::Syntax.at(span, format!("{name} does not take these arguments")));
        for (attempt, row) in rows.filter(|row| has_shape(row, arguments)).enumerate() {
            match self.apply(row, arguments) {
                Ok(call) => {
                    note_choice(row);
                    self.note_limits(&call, span);
                    return Some(Ok(call));
                }
                failure if attempt == 0 => result = failure,
                Err(_) => {}
            }
        }
        Some(result)
    }

    fn apply(&mut self, row: &Row, arguments: &[syntax::Expr]) -> CheckResult<Expr> {
        let mut passed = Vec::new();
        for (index, parameter) in row.parameters.iter().enumerate() {
            match arguments.get(index).filter(|argument| !is_omitted(argument)) {
                // GW-BASIC's ABS lets a string pass.
                Some(argument) if row.name == "ABS" && self.rules.is_listing => match self
                    .expression(argument)?
                {
                    value if value.ty.is_string() => return Ok(value),
                    value if value.ty.is_float() => passed.push(Argument::Generic(value)),
                    value => {
                        passed.push(Argument::Generic(self.convert(value, &Type::Single, argument.span)?))
                    }
                },
                Some(argument) if parameter.default.is_some() => passed
                    .push(Argument::Optional(Some(self.typed(argument, &self.type_for(parameter.kind))?))),
                Some(argument) => passed.extend(self.builtin_argument(parameter.kind, argument)?),
                None => passed.push(Argument::Optional(None)),
            }
        }
        let first = passed.first().and_then(Argument::value);
        let ty = match row.result {
            Kind::Number | Kind::Float => first.map_or(Type::Single, |first| first.ty.clone()),
            result => self.type_for(result),
        };
        if let Some(whole) = first.filter(|first| first.ty.is_int() && matches!(row.name, "INT" | "FIX")) {
            return Ok(whole.clone());
        }
        let function = Function {
            can_fail: row.function.can_fail && !(row.name == "ABS" && ty.is_float()),
            ..row.function
        };
        let call = Expr::runtime(function, passed, ty);
        Ok(if row.name == "VAL" && self.rules.is_listing { call.cast(Type::Single) } else { call })
    }

    fn type_for(&self, kind: Kind) -> Type {
        match kind {
            Kind::Length if self.rules.is_qb64() => Type::LONG,
            Kind::Integer | Kind::Length => Type::INTEGER,
            Kind::Long => Type::LONG,
            Kind::Int64 => Type::INT64,
            Kind::Single => Type::Single,
            Kind::Double => Type::Double,
            Kind::Text => Type::String,
            Kind::Truth => Type::Bool,
            _ => Type::Unit,
        }
    }

    fn builtin_argument(&mut self, kind: Kind, argument: &syntax::Expr) -> CheckResult<Option<Argument>> {
        Ok(Some(match kind {
            Kind::Count => self.count(argument)?,
            Kind::File => self.file_number(argument)?,
            Kind::Number => {
                let value = self.number(argument)?;
                Argument::Generic(value)
            }
            Kind::Float => {
                let value = self.number(argument)?;
                Argument::Generic(self.convert_number(value.clone(), &self.float_for(&value.ty)))
            }
            Kind::Whole => {
                let value = self.number(argument)?;
                let is_variable = matches!(value.kind, crate::ir::ExprKind::Load(_));
                let is_wide_result = self.rules.is_qb64() && value.ty == Type::INT64 && !is_variable;
                Argument::Generic(if is_wide_result {
                    Expr::runtime(Function::pure("fewest_bits"), [Argument::Exact(value)], Type::INT64)
                } else {
                    self.whole(value)
                })
            }
            Kind::Character => Argument::Exact(match self.expression(argument)? {
                code if code.ty.is_number() => {
                    Expr::runtime(Function::fallible("chr").borrowing(), [self.as_count(code)], Type::String)
                }
                text => self.convert(text, &Type::String, argument.span)?,
            }),
            Kind::Value => self.any_number(argument)?,
            Kind::Ignored => return self.evaluate_for_effect(argument).map(|()| None),
            _ => Argument::Exact(self.typed(argument, &self.type_for(kind))?),
        }))
    }

    /// Keeps what working out an unused argument does.
    pub(super) fn evaluate_for_effect(&mut self, argument: &syntax::Expr) -> CheckResult {
        let value = self.expression(argument)?;
        if value.acts() {
            self.push(StmtKind::Eval(value));
        }
        Ok(())
    }

    fn bound(
        &mut self,
        is_upper: bool,
        array: &syntax::Expr,
        dimension: Option<&syntax::Expr>,
    ) -> CheckResult<Expr> {
        let array = Argument::Borrow(self.whole_array(array)?);
        let dimension =
            dimension.map_or(Ok(Argument::Count(Expr::long(1))), |dimension| self.count(dimension))?;
        let names = if self.rules.is_qb64() { ["lbound_long", "ubound_long"] } else { ["lbound", "ubound"] };
        Ok(Expr::runtime(
            Function::method(names[usize::from(is_upper)]).checking(),
            [array, dimension],
            self.type_for(Kind::Length),
        ))
    }

    /// The length of a string, or the size of any other variable.
    fn length(&mut self, argument: &syntax::Expr) -> CheckResult<Expr> {
        let (value, ty) = (self.expression(argument)?, self.type_for(Kind::Length));
        match self.size_of(&value.ty) {
            _ if value.ty.is_string() => {
                let row = builtins("LEN", self.rules.dialect).next().expect("LEN has a row");
                note_choice(row);
                Ok(Expr::runtime(row.function, [Argument::Exact(value)], ty))
            }
            Some(size) if argument.reference().is_some() => Ok(self.convert_number(Expr::long(size), &ty)),
            _ => {
                Err(Code::VariableRequired
                    .at(argument.span, "LEN needs a string, or a variable of fixed size"))
            }
        }
    }

    pub(super) fn builtin_statement(
        &mut self,
        name: &Name,
        arguments: &[syntax::Expr],
        span: Span,
    ) -> Option<CheckResult> {
        if let Some(result) = self.device_statement(name, arguments, span) {
            return Some(result);
        }
        Some(match (&*name.spelling(), arguments) {
            // Output goes to the console.
            ("_DEST" | "_SOURCE", [_]) => Ok(()),
            (spelling, _) => {
                if let ("DRAW" | "PLAY", [commands]) = (spelling, arguments)
                    && let Err(fault) = self.lend_elements(commands)
                {
                    return Some(Err(fault));
                }
                self.table_call(spelling, arguments, span, true)?.map(|call| self.push(StmtKind::Eval(call)))
            }
        })
    }
}
