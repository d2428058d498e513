//! BlitzMax's types, as types of the typed form. A `Bool` is an `Int` that is 0 or 1.

use std::rc::Rc;

use super::scope::Entity;
use super::{Checker, Reporter};
use crate::frontend::blitzmax::syntax::ast::{self, Primitive, TypeName};
use crate::ir::{ClassId, ObjectType, ROOT_CLASS, Type};

pub(super) const BYTE: Type = Type::int(8, false);
pub(super) const SHORT: Type = Type::int(16, false);
pub(super) const INT: Type = Type::int(32, true);
pub(super) const LONG: Type = Type::int(64, true);
pub(super) const STRING: Type = Type::Object(ObjectType::String);
pub(super) const OBJECT: Type = instance(ROOT_CLASS);
pub(super) const NULL: Type = Type::Object(ObjectType::Null);
/// The type of what was declared with one that does not exist. Its uses are not reported again.
pub(super) const UNKNOWN: Type = Type::Runtime("Unknown");
/// A closure that compares two objects, for the runtime.
pub(super) const COMPARISON: Type = Type::Runtime("Comparison");

pub(super) const fn instance(class: ClassId) -> Type {
    Type::Object(ObjectType::Instance(class))
}

pub(super) fn array(element: Type, dimensions: usize) -> Type {
    if element == UNKNOWN { UNKNOWN } else { Type::Object(ObjectType::Array(element.into(), dimensions)) }
}

pub(super) fn class_of(ty: &Type) -> Option<ClassId> {
    if let Type::Object(ObjectType::Instance(class)) = ty { Some(*class) } else { None }
}

/// The type of the elements, and the number of dimensions.
pub(super) fn array_parts(ty: &Type) -> Option<(&Type, usize)> {
    if let Type::Object(ObjectType::Array(element, count)) = ty { Some((element, *count)) } else { None }
}

pub(super) fn function_set_of(ty: &Type) -> Option<usize> {
    if let Type::Object(ObjectType::Function(set)) = ty { Some(*set) } else { None }
}

/// Whether it extends `Object`.
pub(super) fn is_reference(ty: &Type) -> bool {
    matches!(ty, Type::Object(ObjectType::String | ObjectType::Instance(_) | ObjectType::Array(..)))
}

pub(super) fn primitive(primitive: Primitive) -> Type {
    match primitive {
        Primitive::Byte => BYTE,
        Primitive::Short => SHORT,
        Primitive::Int => INT,
        Primitive::Long => LONG,
        Primitive::Float => Type::Single,
        Primitive::Double => Type::Double,
        Primitive::String => STRING,
        Primitive::Object => OBJECT,
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Signature {
    /// Each with whether it is `Var`.
    pub parameters: Vec<(Type, bool)>,
    /// `Int` for a function that gives nothing.
    pub result: Type,
}

impl Checker<'_> {
    pub(super) fn resolve(&mut self, ty: &TypeName) -> Type {
        match ty {
            TypeName::Primitive(name) => primitive(*name),
            TypeName::Class(name) => self.class_named(name).map_or(UNKNOWN, instance),
            TypeName::Array(element, dimensions) => array(self.resolve(element), *dimensions),
            TypeName::Function(signature) => {
                if let Some(value) =
                    signature.parameters.iter().find_map(|parameter| parameter.declarator.value.as_ref())
                {
                    self.error(value.span, "only the declaration of a function can give default values");
                }
                let signature = self.resolve_signature(signature);
                self.function_type(signature)
            }
        }
    }

    pub(super) fn resolve_signature(&mut self, signature: &ast::Signature) -> Rc<Signature> {
        let parameters = signature
            .parameters
            .iter()
            .map(|parameter| (self.resolve(&parameter.declarator.ty), parameter.is_var));
        let parameters = parameters.collect();
        Rc::new(Signature {
            parameters,
            result: signature.result.as_ref().map_or(INT, |ty| self.resolve(ty)),
        })
    }

    pub(super) fn class_named(&mut self, name: &ast::Name) -> super::CheckResult<ClassId> {
        match self.find(&name.key(), |entity| matches!(entity, Entity::Class(_))) {
            Some(Entity::Class(class)) => Ok(class),
            _ => Err(self.not_found(name, "the Type")),
        }
    }

    /// Whether a value of type `ty` is also one of type `other`.
    pub(super) fn extends(&self, ty: &Type, other: &Type) -> bool {
        if let Some(((element, rank), (other_element, other_rank))) = array_parts(ty).zip(array_parts(other))
        {
            return rank == other_rank && self.extends(element, other_element);
        }
        let is_subclass = |(class, base)| self.lineage(class).any(|ancestor| ancestor == base);
        ty == other
            || is_reference(ty) && *other == OBJECT
            || class_of(ty).zip(class_of(other)).is_some_and(is_subclass)
    }

    /// Whether a function with this signature can be called as one with `other`.
    pub(super) fn is_callable_as(&self, signature: &Signature, other: &Signature) -> bool {
        let fits = |from: &Type, to: &Type| self.extends(from, to) || [from, to].contains(&&UNKNOWN);
        let takes = |((taken, takes_var), (given, gives_var)): (&(Type, bool), &(Type, bool))| {
            takes_var == gives_var && (taken == given || !takes_var && fits(given, taken))
        };
        fits(&signature.result, &other.result)
            && signature.parameters.len() == other.parameters.len()
            && signature.parameters.iter().zip(&other.parameters).all(takes)
    }

    /// The type as BlitzMax writes it.
    pub(super) fn describe(&self, ty: &Type) -> String {
        match ty {
            Type::Object(ObjectType::Instance(class)) => self.classes[class.0].name.to_string(),
            Type::Object(ObjectType::Array(element, dimensions)) => {
                format!("{}[{}]", self.describe(element), ",".repeat(dimensions - 1))
            }
            Type::Object(ObjectType::Function(set)) => self.describe_signature(self.signature_of_set(*set)),
            ty => {
                let names =
                    [(BYTE, "Byte"), (SHORT, "Short"), (LONG, "Long"), (STRING, "String"), (NULL, "Null")];
                let floats = [(Type::Single, "Float"), (Type::Double, "Double")];
                names
                    .iter()
                    .chain(&floats)
                    .find(|(named, _)| named == ty)
                    .map_or("Int", |&(_, name)| name)
                    .into()
            }
        }
    }

    pub(super) fn describe_signature(&self, signature: &Signature) -> String {
        let parameter = |(ty, is_var): &(Type, bool)| self.describe(ty) + if *is_var { " Var" } else { "" };
        let parameters: Vec<_> = signature.parameters.iter().map(parameter).collect();
        format!("{}({})", self.describe(&signature.result), parameters.join(", "))
    }
}
