//! What the preprocessor asks of the checker.

use super::constant::{Constant, text_of};
use super::value::Value;
use super::{Checker, library};
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::preprocess::Declarations;
use crate::frontend::freebasic::syntax::{self, Expr, ExprKind, Name, Operator, Token};
use crate::ir;
use crate::source::Span;

impl Checker {
    /// The value of a directive's expression, in which a name that is not declared is its own spelling.
    fn directive_value(&mut self, tokens: &[Token], span: Span) -> CheckResult<(Constant, ir::Type)> {
        let expr = self.with_context(|context| {
            syntax::expression(tokens, span, &syntax::Context { region: syntax::Region::Module, ..*context })
        })?;
        self.is_in_directive = true;
        let value = self.value(&expr);
        self.is_in_directive = false;
        let value = value?.expr;
        Ok((self.constant(&value).ok_or_else(|| Fault::invalid(expr.span, "expected a constant"))?, value.ty))
    }

    /// The setting that a name such as `__FB_OPTION_GOSUB__` asks about.
    pub(super) fn option_named(&self, key: &str) -> Option<bool> {
        Some(match key.strip_prefix("__fb_option_")?.strip_suffix("__")? {
            "byval" => self.options.by_value,
            "dynamic" => self.options.dynamic,
            "escape" => self.options.escapes,
            "explicit" => self.options.explicit,
            "gosub" => self.options.gosub,
            _ => return None,
        })
    }

    /// `TypeOf(a) = b` in a directive, if the operands are such.
    pub(super) fn compare_types(
        &mut self,
        operator: Operator,
        operands: &[Expr],
    ) -> CheckResult<Option<Value>> {
        let is_type_of =
            |operand: &Expr| operand.as_call().0.as_name().is_some_and(|name| &*name.key == "typeof");
        if !matches!(operator, Operator::Equal | Operator::NotEqual) || !operands.iter().any(is_type_of) {
            return Ok(None);
        }
        let mut spell = |operand: &Expr| match &operand.kind {
            ExprKind::Text(text) => Ok(String::from_utf8_lossy(text).to_uppercase()),
            _ => self.type_of(operand).map(|ty| self.describe(&ty).to_uppercase()),
        };
        let are_equal = spell(&operands[0])? == spell(&operands[1])?;
        Ok(Some(Value::truth(ir::Expr::bool(are_equal == (operator == Operator::Equal)))))
    }
}

impl Declarations for Checker {
    fn depth(&self) -> usize {
        self.routine.scopes.len() - 1 + usize::from(self.routine.procedure.is_some())
    }

    fn is_declared(&self, name: &Token) -> bool {
        let declared = Name::new(&name.text, name.span);
        self.find(&declared, false).is_some()
            || self.type_named(&declared).is_some()
            || self.is_builtin(&declared)
            || self.with_context(|context| context.is_statement(name))
    }

    fn undeclare(&mut self, name: &Token) {
        let key = name.text.to_ascii_lowercase();
        let tables = self
            .routine
            .scopes
            .iter_mut()
            .rev()
            .map(|scope| &mut scope.table)
            .chain(self.namespaces.iter_mut().take(1).map(|global| &mut global.table));
        if !{ tables }.any(|table| table.values.remove(&key).or_else(|| table.types.remove(&key)).is_some()) {
            self.freed.insert(key);
        }
    }

    fn holds(&mut self, condition: &[Token], span: Span) -> CheckResult<bool> {
        let value = self.directive_value(condition, span)?.0;
        Ok(!matches!(
            value,
            Constant::Bool(false) | Constant::Int(0) | Constant::Float(0.0) | Constant::Text(_)
        ))
    }

    fn evaluate(&mut self, tokens: &[Token], span: Span) -> CheckResult<String> {
        let (value, ty) = self.directive_value(tokens, span)?;
        let text = String::from_utf8_lossy(&text_of(&value, &ty)).into_owned();
        Ok(if ty == ir::Type::String { format!("$\"{}\"", text.replace('"', "\"\"")) } else { text })
    }

    fn include(&mut self, name: &str) -> bool {
        library::headers_in(name).map(|headers| self.headers.extend(headers)).is_some()
    }
}
