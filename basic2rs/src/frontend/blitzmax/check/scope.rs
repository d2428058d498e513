//! What names stand for.

use std::collections::HashMap;

use super::{CheckResult, Checker, Reported, Reporter, missing};
use crate::frontend::blitzmax::syntax::Tree;
use crate::frontend::blitzmax::syntax::ast::Name;
use crate::ir::{ClassId, VariableId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Entity {
    /// The second part is the outermost scope of its function. Functions inside that one cannot see it.
    Local(VariableId, usize),
    Global(VariableId),
    Constant(usize),
    Callable(usize),
    Class(ClassId),
    Field(ClassId, usize),
}

pub(super) type Names = HashMap<String, Entity>;

#[derive(Clone, Default)]
struct Scope {
    outer: Option<usize>,
    unit: usize,
    /// For the scope of a Type, whose names are its members.
    class: Option<ClassId>,
    names: Names,
}

pub(super) struct Scopes {
    all: Vec<Scope>,
    /// What each file offers to those that import it.
    exports: Vec<Names>,
    /// The files that each imports, directly or not.
    imports: Vec<Vec<usize>>,
    /// Whether what is declared now is `Public`.
    pub is_exporting: bool,
    pub library: Names,
    pub string_members: Names,
    pub array_members: Names,
}

impl Scopes {
    pub fn new(tree: &Tree) -> Self {
        let mut imports: Vec<Vec<usize>> = Vec::new();
        for unit in &tree.units {
            let indirect = unit.imports.iter().flat_map(|&import| &imports[import]);
            let mut all: Vec<usize> = unit.imports.iter().chain(indirect).copied().collect();
            all.sort_by(|first, second| second.cmp(first));
            all.dedup();
            imports.push(all);
        }
        Self {
            all: vec![Scope::default(); tree.scope_count],
            exports: vec![Names::new(); tree.units.len()],
            imports,
            is_exporting: true,
            library: Names::new(),
            string_members: Names::new(),
            array_members: Names::new(),
        }
    }

    pub fn open(&mut self, scope: usize, outer: Option<usize>, unit: usize, class: Option<ClassId>) {
        self.all[scope] = Scope { outer, unit, class, names: Names::new() };
    }

    pub fn unit(&self, scope: usize) -> usize {
        self.all[scope].unit
    }

    pub fn class(&self, scope: usize) -> Option<ClassId> {
        self.all[scope].class
    }

    pub fn is_outermost(&self, scope: usize) -> bool {
        self.all[scope].outer.is_none()
    }
}

impl Checker<'_> {
    pub(super) fn declare(&mut self, scope: usize, name: &Name, entity: Entity) -> CheckResult {
        let current = &mut self.scopes.all[scope];
        let names = current.class.map_or(&mut current.names, |class| &mut self.classes[class.0].members);
        match (names.get(&name.key()), entity) {
            (Some(Entity::Callable(_)), Entity::Callable(_)) => {
                let feature = format!("BlitzMax NG's overloading (a second {})", name.text);
                return Err(self.unsupported(name.span, &feature));
            }
            (Some(_), _) => return Err(self.error(name.span, format!("{} is already declared", name.text))),
            (None, _) => names.insert(name.key(), entity),
        };
        if current.outer.is_none() && self.scopes.is_exporting && !matches!(entity, Entity::Local(..)) {
            self.scopes.exports[current.unit].insert(name.key(), entity);
        }
        Ok(())
    }

    /// Whether the function being checked can use what a scope around it declares.
    fn can_use(&self, entity: Entity, class: Option<ClassId>) -> bool {
        let has_this = self.frame.this.is_some() && self.frame.class == class;
        match entity {
            Entity::Local(_, owner) => owner == self.frame.scope,
            Entity::Field(..) => has_this,
            Entity::Callable(callable) => has_this || !self.callables[callable].is_method,
            _ => true,
        }
    }

    /// The nearest `wanted` meaning of the name `key`.
    pub(super) fn find(&self, key: &str, wanted: impl Fn(Entity) -> bool) -> Option<Entity> {
        let scopes = &self.scopes;
        let around =
            std::iter::successors(Some(&scopes.all[self.scope]), |inner| Some(&scopes.all[inner.outer?]));
        let declared = around.filter_map(|scope| {
            let entity =
                scope.class.map_or(scope.names.get(key).copied(), |class| self.member_of(class, key))?;
            self.can_use(entity, scope.class).then_some(entity)
        });
        let imported = scopes.imports[scopes.unit(self.scope)].iter().map(|&unit| &scopes.exports[unit]);
        let others = imported.chain([&scopes.library]).filter_map(|names| names.get(key).copied());
        declared.chain(others).find(|&entity| wanted(entity))
    }

    /// Reports a name that has no meaning here. `kind` says what it should have been.
    pub(super) fn not_found(&mut self, name: &Name, kind: &str) -> Reported {
        match missing::feature_of(&name.key()) {
            Some(module) => self.unsupported(name.span, &format!("{} ({module})", name.text)),
            None => {
                // Comparing with every name for each of very many mistakes would be slow.
                let around = std::iter::successors(Some(self.scope), |&scope| self.scopes.all[scope].outer)
                    .filter(|_| self.problems.len() < 200);
                let names = around.flat_map(|scope| self.scopes.all[scope].names.keys().map(String::as_str));
                let hint = crate::diagnostic::did_you_mean(&name.key(), names);
                self.error(name.span, format!("{kind} {} is not declared{hint}", name.text))
            }
        }
    }
}
