//! Names in expressions, alone or after a dot.

use super::build::int;
use super::built_in::is_standard;
use super::calls::Callee;
use super::expression::{Meaning, Target};
use super::operators::length;
use super::order::before_dot;
use super::scope::Entity;
use super::types::{self, OBJECT, STRING, UNKNOWN, array_parts, class_of, instance};
use super::{CheckResult, Checker, Reported, Reporter};
use crate::frontend::blitzmax::syntax::ast::{Name, TypeName};
use crate::ir::{Expr, ROOT_CLASS, Type, VariableId};

impl Checker<'_> {
    pub(super) fn name(&mut self, name: &Name, tag: Option<&TypeName>) -> CheckResult<Meaning> {
        let key = name.key();
        let is_new = self.find(&key, |_| true).is_none() && !is_standard(&key);
        if is_new && !self.is_strict() && self.folding == 0 {
            return self.implicit_variable(name, tag).map(Meaning::Target);
        }
        let meaning = self.declared_name(name)?;
        self.tagged(meaning, name, tag)
    }

    pub(super) fn declared_name(&mut self, name: &Name) -> CheckResult<Meaning> {
        let key = name.key();
        match self.find(&key, |_| true) {
            Some(entity) => {
                let class = match entity {
                    Entity::Field(class, _) => Some(class),
                    Entity::Callable(callable) => self.callables[callable].class,
                    _ => None,
                };
                let is_member_of_this = |&this: &VariableId| {
                    class.is_some_and(|class| self.extends(&self.program[this].ty, &instance(class)))
                };
                self.entity(
                    entity,
                    self.frame.this.filter(is_member_of_this).map(|this| self.load(this)),
                    name,
                )
            }
            None if ["brl", "pub"].contains(&&*key) => Ok(Meaning::Modules(1)),
            None => self.library_variable(&key).ok_or_else(|| self.not_found(name, "the name")),
        }
    }

    /// `object` is what it has been found in, if anything.
    fn entity(&mut self, entity: Entity, object: Option<Expr>, name: &Name) -> CheckResult<Meaning> {
        Ok(match (entity, object) {
            (Entity::Local(variable, _) | Entity::Global(variable), _) => {
                Meaning::Target(Target::Variable(variable))
            }
            (Entity::Constant(constant), _) => Meaning::Value(self.named_constant(constant)?),
            (Entity::Class(class), _) => Meaning::Type(instance(class)),
            (Entity::Field(owner, index), Some(object)) => Meaning::Target(self.field(object, owner, index)),
            (Entity::Callable(id), receiver) if receiver.is_some() || !self.callables[id].is_method => {
                Meaning::Callable(Callee { id, receiver, is_virtual: true })
            }
            _ => {
                return Err(
                    self.error(name.span, format!("{} belongs to an object, not to its Type", name.text))
                );
            }
        })
    }

    /// A tag after a name must be the type that the name was declared with.
    pub(super) fn tagged(
        &mut self,
        meaning: Meaning,
        name: &Name,
        tag: Option<&TypeName>,
    ) -> CheckResult<Meaning> {
        let Some(tag) = tag.map(|tag| self.resolve(tag)) else { return Ok(meaning) };
        let mut ty = match &meaning {
            Meaning::Value(value) => value.ty.clone(),
            Meaning::Target(target) => self.type_of(target),
            Meaning::Callable(callee) => self.callables[callee.id].signature.result.clone(),
            _ => return Ok(meaning),
        };
        if let Some(set) = types::function_set_of(&ty) {
            ty = self.signature_of_set(set).result.clone();
        }
        let layers = std::iter::successors(Some(&ty), |ty| array_parts(ty).map(|(element, _)| element));
        if tag == UNKNOWN || { layers }.any(|layer| *layer == tag || *layer == UNKNOWN) {
            return Ok(meaning);
        }
        let (ty, tag) = (self.describe(&ty), self.describe(&tag));
        Err(self.error(name.span, format!("{} is declared as {ty}, not {tag}", name.text)))
    }

    pub(super) fn member(&mut self, whole: Meaning, name: &Name) -> CheckResult<Meaning> {
        let key = name.key();
        let (ty, object) = match whole {
            Meaning::Modules(1) => return Ok(Meaning::Modules(2)),
            Meaning::Modules(_) => {
                return match self.scopes.library.get(&key) {
                    Some(&entity) => self.entity(entity, None, name),
                    None => self.library_variable(&key).ok_or_else(|| self.not_found(name, "the name")),
                };
            }
            Meaning::Super => return self.inherited(name),
            Meaning::Type(ty) => (ty, None),
            meaning => {
                self.value_of(meaning, name.span).map(|value| (value.ty.clone(), Some(before_dot(value))))?
            }
        };
        let members = match array_parts(&ty) {
            _ if ty == STRING => Some(&self.scopes.string_members),
            array => array.map(|_| &self.scopes.array_members),
        };
        let found = members.and_then(|members| members.get(&key).copied());
        match (object, array_parts(&ty)) {
            (Some(object), _) if members.is_some() && key == "length" => Ok(Meaning::Value(length(object))),
            (Some(_), Some((_, count))) if key == "numberofdimensions" => {
                Ok(Meaning::Value(int(count as i128)))
            }
            (object, _) => {
                let class = class_of(&ty).or(members.map(|_| ROOT_CLASS));
                let Some(entity) = found.or_else(|| self.member_of(class?, &key)) else {
                    return Err(self.no_member(&ty, name));
                };
                let is_boxed = members.is_some() && found.is_none();
                let object = object.map(|object| if is_boxed { self.widen(object, &OBJECT) } else { object });
                self.entity(entity, object, name)
            }
        }
    }

    fn no_member(&mut self, ty: &Type, name: &Name) -> Reported {
        let (owner, is_declared) = (
            self.describe(ty),
            class_of(ty).is_some_and(|class| self.classes[class.0].declaration.is_some()),
        );
        if !is_declared && !ty.is_number() && super::missing::is_member(&name.key()) {
            return self.unsupported(name.span, &format!("{owner}.{}", name.text));
        }
        self.error(name.span, format!("{owner} has no member {}", name.text))
    }

    /// `Super.name`.
    fn inherited(&mut self, name: &Name) -> CheckResult<Meaning> {
        let base = self.frame.class.and_then(|class| self.base_of(class)).unwrap_or(ROOT_CLASS);
        let Some(entity) = self.member_of(base, &name.key()) else {
            return Err(self.no_member(&instance(base), name));
        };
        Ok(match self.entity(entity, self.frame.this.map(|this| self.load(this)), name)? {
            Meaning::Callable(callee) => Meaning::Callable(Callee { is_virtual: false, ..callee }),
            meaning => meaning,
        })
    }
}
