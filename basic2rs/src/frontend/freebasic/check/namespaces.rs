//! ENUM, NAMESPACE and USING. An enum is a namespace of constants.

use super::Checker;
use super::blocks::Kind;
use super::expression::Entity;
use super::symbols::{NamespaceId, Symbol, declare};
use super::types::Ty;
use super::value::integer;
use super::variables::name_of;
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::syntax::{Expr, ExprKind, Name};

pub(super) struct Enum {
    pub name: String,
    pub namespace: NamespaceId,
}

pub(super) struct OpenEnum {
    index: usize,
    next: i64,
    is_explicit: bool,
}

impl Checker {
    pub(super) fn open_enum(&mut self, name: Option<&Name>, is_explicit: bool) -> CheckResult {
        let (index, namespace) =
            (self.enums.len(), self.add_namespace(name.map_or("", |name| &name.spelling)));
        self.enums
            .push(Enum { name: name.map_or("an enum".into(), |name| name.spelling.to_string()), namespace });
        let outcome = name.map_or(Ok(()), |name| self.declare_type(name, Ty::Enum(index)));
        self.open_block(Kind::Enum(OpenEnum { index, next: 0, is_explicit }));
        self.namespace = namespace;
        outcome
    }

    pub(super) fn declare_enum_member(&mut self, name: &Name, value: Option<&Expr>) -> CheckResult {
        let given = value.map(|value| self.constant_integer(value)).transpose()?;
        let Some(Kind::Enum(open)) = self.blocks.last_mut().map(|block| &mut block.kind) else {
            return Err(super::follow_on_fault(name.span));
        };
        let (number, ty, is_explicit) = (given.unwrap_or(open.next), Ty::Enum(open.index), open.is_explicit);
        open.next = number.wrapping_add(1);
        // Unless the enum is explicit, its members also go by their own names, where it is declared.
        let (members, block) = (self.namespace, self.blocks.pop_if(|_| !is_explicit));
        self.namespace = self[members].parent.filter(|_| !is_explicit).unwrap_or(members);
        let symbol = Symbol::Constant(self.named_constant(&name.spelling, integer(number), ty));
        self.current_table().members.entry(name.key.to_string()).or_insert(symbol.clone());
        self.blocks.extend(block);
        self.namespace = members;
        declare(&mut self.table_of(members).values, &name.key, name, symbol)
    }

    /// Enters the namespace that `path` names, making any that are new.
    pub(super) fn enter_namespace(&mut self, path: &Expr) -> CheckResult {
        let name = match &path.kind {
            ExprKind::Member(outer, name) => self.enter_namespace(outer).map(|()| name)?,
            _ => name_of(path)?,
        };
        self.namespace = match self[self.namespace].table.types.get(&*name.key) {
            Some(Symbol::Namespace(earlier)) => *earlier,
            _ => {
                let new = self.add_namespace(&name.spelling);
                declare(&mut self.table_of(self.namespace).types, &name.key, name, Symbol::Namespace(new))
                    .map(|()| new)?
            }
        };
        Ok(())
    }

    pub(super) fn import(&mut self, path: &Expr) -> CheckResult {
        let Entity::Namespace(namespace) = self.entity(path, true)? else {
            return Err(Fault::invalid(path.span, "expected a namespace"));
        };
        self.current_table().imports.push(namespace);
        Ok(())
    }
}
