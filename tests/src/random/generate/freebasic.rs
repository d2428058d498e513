//! What only FreeBASIC has here: `Scope` and `With`.

use super::Generator;
use crate::random::model::{Block, Shape, Statement, Storage, Variable};

pub(super) fn scope_of(block: Block) -> Statement {
    Statement::Compound(vec![("Scope".into(), block)], "End Scope")
}

impl Generator {
    /// A scope whose variable hides an outer one.
    pub(super) fn scope(&mut self) -> Option<Block> {
        let outer = self.variable(|variable| {
            variable.is_scalar_number() && variable.storage == Storage::Local && !variable.is_fixed
        })?;
        let first = Statement::Declare(vec![(outer.clone(), self.literal(outer.ty))]);
        let inner = [vec![first], self.block(), vec![self.print(std::slice::from_ref(&outer.name))]].concat();
        Some(vec![scope_of(inner), self.print(&[outer.name])])
    }

    pub(super) fn with(&mut self) -> Option<Block> {
        let variable = self.variable(Variable::has_fields)?;
        let heading = format!("With {}", self.record_in(&variable));
        let body = self.scoped(|generator| {
            let field = Variable { shape: Shape::Scalar, storage: Storage::ByReference, ..variable };
            generator
                .visible
                .extend([".x", ".y"].map(|name| Variable { name: name.into(), ..field.clone() }));
            generator.block()
        });
        Some(vec![Statement::Compound(vec![(heading, body)], "End With")])
    }
}
