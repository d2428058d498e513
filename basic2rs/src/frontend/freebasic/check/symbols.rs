//! Scopes and namespaces.

use std::collections::HashMap;

use super::lifetimes::Live;
use super::procedures::SignatureId;
use super::types::Ty;
use super::value::Value;
use super::{Checker, State, intrinsics, library};
use crate::diagnostic::did_you_mean;
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{Name, statement_words};
use crate::ir::{Place, RecordId};
use crate::source::Span;

#[derive(Clone)]
pub(super) enum Symbol {
    Variable(Place, Ty),
    Constant(Value),
    Field(RecordId, usize),
    Procedures(Vec<SignatureId>),
    Type(Ty),
    Namespace(NamespaceId),
    /// Its declaration had an error.
    Broken,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct NamespaceId(usize);

pub(super) const GLOBAL: NamespaceId = NamespaceId(0);

/// A type may have the name of a variable, so each has a table.
#[derive(Default)]
pub(super) struct Table {
    pub values: HashMap<String, Symbol>,
    pub types: HashMap<String, Symbol>,
    /// The members of the enums declared here, which any other name hides, even one from further out.
    pub members: HashMap<String, Symbol>,
    /// What USING has made visible here.
    pub imports: Vec<NamespaceId>,
}

#[derive(Default)]
pub(super) struct Scope {
    pub table: Table,
    /// What was live before it.
    pub outer_live: Live,
}

/// A NAMESPACE, or the members of a TYPE or ENUM.
#[derive(Default)]
pub(super) struct Namespace {
    /// With those of its parents, for the names of Rust items.
    pub prefix: String,
    pub parent: Option<NamespaceId>,
    pub table: Table,
}

impl Table {
    /// The names in it, in small letters.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        let keys = self.values.keys().chain(self.types.keys()).chain(self.members.keys());
        keys.filter_map(|key| key.split(' ').next())
    }

    fn get(&self, keys: &[String], wants_type: bool) -> Option<&Symbol> {
        let value = || keys.iter().find_map(|key| self.values.get(key));
        let ty = || keys.iter().find_map(|key| self.types.get(key));
        if wants_type { ty() } else { value().or_else(ty) }
    }

    fn member(&self, keys: &[String], wants_type: bool) -> Option<&Symbol> {
        keys.iter().find_map(|key| self.members.get(key)).filter(|_| !wants_type)
    }

    fn get_or_member(&self, keys: &[String], wants_type: bool) -> Option<&Symbol> {
        self.get(keys, wants_type).or_else(|| self.member(keys, wants_type))
    }
}

impl std::ops::Index<NamespaceId> for Checker {
    type Output = Namespace;

    fn index(&self, id: NamespaceId) -> &Namespace {
        &self.namespaces[id.0]
    }
}

impl Checker {
    pub(super) fn add_namespace(&mut self, name: &str) -> NamespaceId {
        let prefix = format!("{}{name}.", self[self.namespace].prefix);
        self.namespaces.push(Namespace { prefix, parent: Some(self.namespace), table: Table::default() });
        NamespaceId(self.namespaces.len() - 1)
    }

    pub(super) fn table_of(&mut self, id: NamespaceId) -> &mut Table {
        &mut self.namespaces[id.0].table
    }

    /// Whether declarations now belong to a namespace, where procedures see them.
    pub(super) fn is_at_module_level(&self) -> bool {
        self.routine.procedure.is_none()
            && (self.routine.scopes.len() == 1
                || !self.language.has_block_scope() && !self.is_in_scope_block())
            || self.holds_members()
    }

    /// Where a constant or type that is declared now goes.
    pub(super) fn current_table(&mut self) -> &mut Table {
        if self.is_at_module_level() { self.table_of(self.namespace) } else { self.local_table() }
    }

    /// Where a local variable that is declared now goes.
    pub(super) fn local_table(&mut self) -> &mut Table {
        let last = self.routine.scopes.len() - 1;
        &mut self.routine.scopes[last].table
    }

    /// In the older dialects `a$` and `a%` are two variables, and a plain `a` may be either.
    fn keys(&self, name: &Name) -> Vec<String> {
        let plain = name.key.to_string();
        match self.implied_key(name) {
            Some(suffixed) if name.suffix.is_some() => vec![suffixed, plain],
            Some(suffixed) => vec![plain, suffixed],
            None => vec![plain],
        }
    }

    /// The key of a variable whose type comes from its suffix or first letter.
    pub(super) fn implied_key(&self, name: &Name) -> Option<String> {
        let ty = self.language.is_lenient().then(|| self.implied_type(name).ok())??;
        Some(format!("{} {ty:?}", name.key))
    }

    /// The namespaces that `start` import, directly or not.
    fn imported(&self, start: impl Iterator<Item = NamespaceId>) -> Vec<NamespaceId> {
        let (mut found, mut pending) = (Vec::new(), Vec::from_iter(start));
        while let Some(id) = pending.pop() {
            if !found.contains(&id) {
                found.push(id);
                pending.extend(&self[id].table.imports);
            }
        }
        found
    }

    /// The nearest meaning of `name`: in a scope, then in an enclosing namespace, then among the members of their
    /// enums, then in an imported namespace.
    pub(super) fn find(&self, name: &Name, wants_type: bool) -> Option<Symbol> {
        let keys = self.keys(name);
        let namespaces = std::iter::successors(Some(self.namespace), |&id| self[id].parent);
        let scopes = self.routine.scopes.iter().rev().map(|scope| &scope.table);
        let members = self.holds_members().then(|| &self[self.namespace].table);
        let tables = members.into_iter().chain(scopes).chain(namespaces.map(|id| &self[id].table));
        let agrees = |symbol: &&Symbol| match (symbol, name.suffix) {
            (Symbol::Variable(_, ty), Some(suffix)) if self.language == Language::Qb => {
                *ty.element() == self.suffix_type(suffix) || suffix == '$' && ty.element().is_string()
            }
            _ => true,
        };
        let declared = tables.clone().find_map(|table| table.get(&keys, wants_type).filter(agrees));
        declared
            .or_else(|| tables.clone().find_map(|table| table.member(&keys, wants_type)))
            .cloned()
            .or_else(|| {
                let imports = self.imported(tables.flat_map(|table| table.imports.iter().copied()));
                imports.into_iter().find_map(|id| self[id].table.get_or_member(&keys, wants_type)).cloned()
            })
    }

    /// `namespace.name`.
    pub(super) fn find_in(&self, namespace: NamespaceId, name: &Name, wants_type: bool) -> Option<Symbol> {
        let keys = self.keys(name);
        self.imported([namespace].into_iter())
            .into_iter()
            .find_map(|id| self[id].table.get_or_member(&keys, wants_type))
            .cloned()
    }

    pub(super) fn type_named(&self, name: &Name) -> Option<Ty> {
        match self.find(name, true) {
            Some(Symbol::Type(ty)) => Some(ty),
            _ => Ty::named(self.language.keyword(&name.key), self.language),
        }
    }

    pub(super) fn has_members(&self, key: &str) -> bool {
        match self.find(&Name::new(key, Span::default()), false) {
            Some(Symbol::Variable(_, ty)) => ty.as_record().is_some(),
            symbol => matches!(symbol, Some(Symbol::Type(_) | Symbol::Namespace(_) | Symbol::Field(..))),
        }
    }

    pub(super) fn is_callable(&self, name: &Name) -> bool {
        matches!(self.find(name, false), Some(Symbol::Procedures(_))) || self.is_builtin(name)
    }

    /// The end of a message that suggests one of `keys` for `name`, or nothing.
    pub(super) fn suggestion<'a>(&self, name: &Name, keys: impl Iterator<Item = &'a str>) -> String {
        // Each search goes through all names, so only the first errors get one.
        const MOST_SEARCHES: usize = 200;
        let is_number = name.key.starts_with(|first: char| first.is_ascii_digit());
        if is_number || self.problems.len() >= MOST_SEARCHES || self.state != State::Sound {
            return String::new();
        }
        did_you_mean(&name.key, keys)
    }

    fn near_name(&self, name: &Name, what: &str) -> String {
        let namespaces =
            std::iter::successors(Some(self.namespace), |&id| self[id].parent).map(|id| &self[id].table);
        let tables = self.routine.scopes.iter().map(|scope| &scope.table).chain(namespaces);
        let built_in: Vec<_> = match what {
            "type" => Ty::keywords().collect(),
            "procedure" => statement_words().chain(library::names()).collect(),
            _ => intrinsics::names().chain(library::names()).collect(),
        };
        self.suggestion(name, tables.flat_map(Table::keys).chain(built_in))
    }

    pub(super) fn undeclared(&self, name: &Name, what: &str) -> Fault {
        if let Some(fault) = self.reservation(name) {
            return fault;
        }
        let help = library::header_of(&name.key)
            .map(|header| format!(": it needs #include \"{header}.bi\""))
            .unwrap_or_else(|| self.near_name(name, what));
        self.invalid_if_sound(name.span, format!("the {what} {name} is not declared{help}"))
    }
}

/// Adds a symbol, unless the table has one of that name.
pub(super) fn declare(
    table: &mut HashMap<String, Symbol>,
    key: &str,
    name: &Name,
    symbol: Symbol,
) -> CheckResult {
    if table.get(key).is_some_and(|earlier| !matches!(earlier, Symbol::Broken)) {
        return Err(Fault::invalid(name.span, format!("Duplicate definition of {name}")));
    }
    table.insert(key.into(), symbol);
    Ok(())
}
