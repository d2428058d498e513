//! Choosing among overloads, and passing arguments.

use super::Checker;
use super::aliases::CopiedArgument;
use super::procedures::{Parameter, SignatureId};
use super::references::Located;
use super::types::Ty;
use super::value::{Value, after};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{self, ExprKind, ProcedureKind};
use crate::ir::{self, Argument, Block, Expr, Stmt};
use crate::source::Span;

/// An argument and where it stands; `None` if it is left out.
pub(super) type Given = Option<(Value, Span)>;

/// An argument as it is passed.
struct Passed {
    argument: Argument,
    /// If it is a copy, what stores it back.
    write_back: Vec<Stmt>,
    /// Whether it is a copy of what fbc passes itself.
    stands_in: bool,
}

/// fbc passes no `Const` where it could be changed, so any other overload is nearer.
const DROPS_CONST: u32 = 1 << 16;

/// fbc lets a comma follow the last argument of an overloaded procedure.
pub(super) fn without_trailing_comma(arguments: &[syntax::Expr]) -> &[syntax::Expr] {
    &arguments[..arguments.len() - usize::from(arguments.last().is_some_and(syntax::Expr::is_omitted))]
}

impl Checker {
    /// How badly the arguments fit, if they do.
    fn overload_distance(&self, id: SignatureId, arguments: &[Given]) -> Option<u32> {
        let parameters = &self[id].parameters;
        let distance = |(index, parameter): (usize, &Parameter)| match arguments.get(index) {
            Some(Some((value, _))) => {
                let is_exposed = parameter.by_reference && !parameter.is_const && self.is_read_only(value);
                Some(self.distance(&value.ty, &parameter.ty)? + if is_exposed { DROPS_CONST } else { 0 })
            }
            _ => parameter.default.as_ref().map(|_| 0),
        };
        (arguments.len() <= parameters.len()).then(|| parameters.iter().enumerate().map(distance).sum())?
    }

    pub(super) fn nearest(&self, candidates: &[SignatureId], arguments: &[Given]) -> Option<SignatureId> {
        candidates
            .iter()
            .filter_map(|&id| Some((self.overload_distance(id, arguments)?, id)))
            .min()
            .map(|(_, id)| id)
    }

    /// Whether one of the overloads could take that many arguments. A method cannot hide a keyword otherwise.
    pub(super) fn takes(&self, candidates: &[SignatureId], arguments: &[syntax::Expr]) -> bool {
        let counts = |parameters: &[Parameter]| {
            parameters.iter().filter(|parameter| parameter.default.is_none()).count()..=parameters.len()
        };
        candidates.iter().any(|&id| {
            counts(&self[id].parameters).contains(&arguments.len())
                && self[id].kind != ProcedureKind::Property
        })
    }

    pub(super) fn arguments(
        &mut self,
        candidates: &[SignatureId],
        arguments: &[syntax::Expr],
    ) -> CheckResult<Vec<Given>> {
        let arguments = if candidates.len() > 1 { without_trailing_comma(arguments) } else { arguments };
        let check = |(index, argument): (usize, &syntax::Expr)| {
            let mut types = candidates
                .iter()
                .filter_map(|&id| self[id].parameters.get(index))
                .map(|parameter| &parameter.ty);
            let wanted = types.clone().find(|ty| ty.as_record().is_some()).or(types.next()).cloned();
            match argument.kind {
                ExprKind::Omitted => Ok(None),
                _ => Ok(Some((self.value_for(argument, wanted.as_ref())?, argument.span))),
            }
        };
        arguments.iter().enumerate().map(check).collect()
    }

    pub(super) fn call_overloaded(
        &mut self,
        candidates: &[SignatureId],
        this: Option<Value>,
        arguments: &[syntax::Expr],
        span: Span,
    ) -> CheckResult<Value> {
        let is_setter =
            |id: &SignatureId| self[*id].kind == ProcedureKind::Property && self[*id].result == Ty::Void;
        let candidates: Vec<_> = candidates.iter().copied().filter(|id| !is_setter(id)).collect();
        let arguments = self.arguments(&candidates, arguments)?;
        self.call_nearest(&candidates, this, arguments, span)
    }

    pub(super) fn call_nearest(
        &mut self,
        candidates: &[SignatureId],
        this: Option<Value>,
        arguments: Vec<Given>,
        span: Span,
    ) -> CheckResult<Value> {
        let chosen = if let [only] = candidates { Some(*only) } else { self.nearest(candidates, &arguments) };
        let id = chosen
            .ok_or_else(|| Fault::invalid(span, "no overload of this procedure takes these arguments"))?;
        self.call(id, this, arguments, span)
    }

    pub(super) fn call(
        &mut self,
        id: SignatureId,
        this: Option<Value>,
        arguments: Vec<Given>,
        span: Span,
    ) -> CheckResult<Value> {
        let signature = self[id].clone();
        let miscounted = || {
            Fault::invalid(
                span,
                format!("Argument-count mismatch: `{}` takes {}", signature.name, signature.parameters.len()),
            )
        };
        if arguments.len() > signature.parameters.len() {
            return Err(miscounted());
        }
        let mut given = Vec::new();
        if let Some(record) = signature.object() {
            let this = this.filter(|this| this.ty == Ty::Record(record));
            let this = this.ok_or_else(|| {
                Fault::invalid(span, format!("the method `{}` needs an object", signature.name))
            })?;
            let ty = Ty::Record(record);
            let parameter =
                Parameter { ty, by_reference: true, is_const: false, is_buffer: false, default: None };
            given.push((this, span, parameter));
        }
        let mut arguments = arguments.into_iter();
        for parameter in &signature.parameters {
            let (value, span) = arguments
                .next()
                .flatten()
                .or_else(|| Some((parameter.default.clone()?, span)))
                .ok_or_else(miscounted)?;
            given.push((value, span, parameter.clone()));
        }
        // fbc works arguments out from the last to the first, which shows if several act.
        let is_ordered = given.iter().filter(|(value, ..)| value.expr.acts()).count() > 1;
        let (mut write_back, mut copies, made) = (Vec::new(), Vec::new(), self.temporaries.len());
        let (mut setup, passed) = self.capture(|checker| {
            let pass = |(index, (value, span, parameter))| {
                let passed = checker.pass(value, &parameter, span)?;
                if passed.stands_in {
                    copies.push(CopiedArgument { index, write_back: passed.write_back.clone(), span });
                }
                write_back.extend(passed.write_back);
                Ok(match passed.argument {
                    Argument::Exact(value) if is_ordered && value.acts() => {
                        Argument::Exact(checker.keep("argument", value))
                    }
                    argument => argument,
                })
            };
            given.into_iter().enumerate().rev().map(pass).collect::<CheckResult<Vec<_>>>()
        });
        // The last argument is made first, and is destroyed first too.
        self.temporaries[made..].reverse();
        let (callee, passed) = (self.procedure_of(id, Some(span)), Vec::from_iter(passed?.into_iter().rev()));
        self.note_copies(callee, &passed, copies);
        let kind = ir::ExprKind::Call(callee, passed);
        let mut expr = Expr::new(kind, signature.result.lowered());
        if signature.result == Ty::Void && !(setup.is_empty() && write_back.is_empty()) {
            setup.extend([self.stmt(ir::StmtKind::Eval(expr))].into_iter().chain(write_back));
            return Ok(Value::new(
                Expr::new(ir::ExprKind::Block(Block(setup), None), ir::Type::Unit),
                Ty::Void,
            ));
        }
        if signature.returns_reference {
            return Ok(Value {
                expr: after(setup, expr),
                ty: signature.result,
                is_variable: true,
                write_back,
            });
        }
        if !write_back.is_empty() {
            let (pinning, result) = self.capture(|checker| checker.keep("result", expr));
            setup.extend(pinning.into_iter().chain(write_back));
            expr = result;
        }
        let value = Value::new(after(setup, expr), signature.result);
        // A function's object is a temporary that is copied, where a constructor's is made in place.
        if signature.kind != ProcedureKind::Constructor && self.has_lifetime(&value.ty) {
            let (ty, located) = (value.ty.clone(), self.locate(value));
            return Ok(Value {
                expr: after(located.setup, self.program.load(located.place)),
                ty,
                is_variable: true,
                write_back: Vec::new(),
            });
        }
        Ok(value)
    }

    fn pass(&mut self, value: Value, parameter: &Parameter, span: Span) -> CheckResult<Passed> {
        let Parameter { ty, by_reference, .. } = parameter;
        if (ty.as_array().is_some() || value.ty.as_array().is_some())
            && self.distance(&value.ty, ty).is_none()
        {
            return Err(self.mismatch(&self.describe(ty), &value.ty, span));
        }
        let plain = |argument| Passed { argument, write_back: Vec::new(), stands_in: false };
        let bits = |ty: &ir::Type| ty.as_int().map(|int| int.bits);
        let has_same_size = |other: &ir::Type| bits(other).is_some() && bits(other) == bits(&ty.lowered());
        // A conversion that changes no bits, such as `CUnsg(n)`, leaves fbc with the variable.
        if let (ir::ExprKind::Cast(inner), true) = (&value.expr.kind, *by_reference)
            && let ir::ExprKind::Load(place) = &inner.kind
            && has_same_size(&inner.ty)
            && has_same_size(&value.expr.ty)
        {
            self.passes_other_sign = true;
            return Ok(plain(Argument::Reference(place.clone())));
        }
        let is_same = value.ty.lowered() == ty.lowered();
        if *by_reference && value.is_variable && (is_same || has_same_size(&value.ty.lowered())) {
            self.passes_other_sign |= !is_same;
            let Located { setup, place, write_back } = self.locate(value);
            self.out.extend(setup);
            return Ok(Passed {
                argument: Argument::Reference(place),
                stands_in: !write_back.is_empty(),
                write_back,
            });
        }
        if *by_reference
            && value.is_variable
            && value.ty.is_string()
            && *ty == Ty::String
            && !parameter.is_const
        {
            return Ok(self.pass_fixed_string(value, parameter.is_buffer));
        }
        let value = self.convert(value, ty, span)?;
        let expr = if *by_reference { value.expr } else { self.owned(value, span)? };
        if !self.needs_destruction(ty) {
            return Ok(plain(Argument::Exact(expr)));
        }
        // The caller destroys such an argument, so it keeps hold of it.
        let located = self.locate(Value::new(expr, ty.clone()));
        self.out.extend(located.setup);
        Ok(plain(Argument::Reference(located.place)))
    }

    /// A `String * n` or `ZString * n` is copied in and back, as fbc does too for a parameter that is a `String`.
    fn pass_fixed_string(&mut self, value: Value, is_buffer: bool) -> Passed {
        let ty = value.ty.clone();
        let located = self.locate(value);
        self.out.extend(located.setup);
        let (original, copy) =
            (self.pinned_place(located.place), self.temporary("argument", ir::Type::String));
        let text = self.plain(Value::variable(&self.program, original.clone(), ty.clone()));
        self.assign(copy.clone(), text.expr);
        let changed = self.program.load(copy.clone());
        let mut write_back = self.nested(|checker| checker.store_plain(original, &ty, changed));
        let stands_in = is_buffer || !located.write_back.is_empty();
        write_back.extend(located.write_back);
        Passed { argument: Argument::Reference(copy), write_back, stands_in }
    }
}
