//! DATA and RESTORE.

use std::collections::HashMap;

use super::Checker;
use super::jumps::key_of;
use super::value::{facility, integer, method};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{self, ExprKind, Name};
use crate::ir::{self, Argument, ConstantId, Expr, Intrinsic, Type};

#[derive(Default)]
pub(super) struct Data {
    /// How many items come before each label.
    pub starts: HashMap<String, usize>,
    /// The constant that will hold that, for each label that RESTORE names.
    restored: Vec<(Name, ConstantId)>,
}

impl Checker {
    pub(super) fn add_data(&mut self, item: &syntax::Expr) -> CheckResult {
        let text = match &item.kind {
            ExprKind::Omitted => Vec::new(),
            ExprKind::Name(name) if self.language == crate::frontend::freebasic::language::Language::Qb => {
                name.spelling.as_bytes().into()
            }
            _ => {
                let value = self.value(item)?.expr;
                match self.constant(&value).ok_or_else(|| Fault::invalid(item.span, "expected a constant"))? {
                    super::constant::Constant::Bool(holds) => (-i32::from(holds)).to_string().into(),
                    known => super::constant::text_of(&known, &value.ty),
                }
            }
        };
        let literal = self.literal(super::constant::Constant::Text(text), Type::String);
        let literal = literal
            .arguments_of(Intrinsic::Encode)
            .and_then(|arguments| arguments[0].value())
            .unwrap_or(&literal);
        let ir::ExprKind::Text(text) = &literal.kind else {
            return Err(Fault::unsupported(item.span, "DATA that is not text in the file's encoding"));
        };
        self.program.data.push((self.origin.number, text.clone()));
        Ok(())
    }

    pub(super) fn restore(&mut self, label: Option<Name>) {
        let index = label.map_or(integer(0), |label| {
            let known = self
                .data
                .restored
                .iter()
                .find(|(restored, _)| key_of(restored) == key_of(&label))
                .map(|&(_, constant)| constant);
            let constant = known.unwrap_or_else(|| {
                self.program.add_constant(ir::Constant {
                    name: format!("data_{}", label.spelling),
                    value: integer(0),
                })
            });
            self.data.restored.extend(known.is_none().then_some((label, constant)));
            Expr::new(ir::ExprKind::Constant(constant), Type::INT64)
        });
        self.run(method(facility("session"), "restore", [Argument::Exact(index)], Type::Unit));
    }

    pub(super) fn resolve_data(&mut self) {
        for (label, constant) in std::mem::take(&mut self.data.restored) {
            match self.data.starts.get(&key_of(&label)) {
                Some(&start) => self.program[constant].value = integer(start as i64),
                None => self.report(self.undefined_label(&label, self.data.starts.keys())),
            }
        }
    }
}
