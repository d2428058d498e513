//! Which variable or constant a name stands for.

use std::collections::HashMap;

use super::Checker;
use crate::frontend::common::{CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{self, Block, Name, Primitive, Reference};
use crate::frontend::microsoft::tables::{Vocabulary, is_function};
use crate::ir::{Expr, Owner, Place, Step, Type, Variable, VariableId};
use crate::source::Span;

const DEFAULT_UPPER_BOUND: i32 = 10;

/// `a`, `a$` and `a()` are three variables, so a name has a list of them.
#[derive(Default)]
pub(super) struct Scope {
    variables: HashMap<String, Vec<Binding>>,
    pub constants: HashMap<String, Expr>,
}

#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub variable: VariableId,
    /// Declared with AS, so that the name needs no suffix.
    pub has_as: bool,
    /// Visible in every procedure.
    pub is_shared: bool,
    pub rank: Option<usize>,
}

impl Scope {
    pub fn all_variables(&self) -> Vec<VariableId> {
        let mut all: Vec<_> = self.variables.values().flatten().map(|binding| binding.variable).collect();
        all.sort();
        all
    }

    pub fn bind(&mut self, key: &str, binding: Binding) {
        let bindings = self.variables.entry(key.into()).or_default();
        bindings.retain(|other| other.variable != binding.variable);
        bindings.push(binding);
    }
}

impl From<Primitive> for Type {
    fn from(primitive: Primitive) -> Self {
        match primitive {
            Primitive::Byte => Self::int(8, true),
            Primitive::UnsignedByte => Self::int(8, false),
            Primitive::Integer => Self::INTEGER,
            Primitive::UnsignedInteger => Self::int(16, false),
            Primitive::Long => Self::LONG,
            Primitive::UnsignedLong => Self::int(32, false),
            Primitive::Int64 => Self::INT64,
            Primitive::UnsignedInt64 => Self::int(64, false),
            Primitive::Single => Self::Single,
            Primitive::Double => Self::Double,
            Primitive::String => Self::String,
        }
    }
}

/// Whether `suffix` may follow the name of something of type `ty`.
pub(super) fn suffix_fits(suffix: Primitive, ty: &Type) -> bool {
    Type::from(suffix) == *ty || suffix == Primitive::String && ty.is_string()
}

fn no_array(span: Span) -> Fault {
    Code::Syntax.at(span, "this must be the name of an array")
}

impl Checker<'_> {
    pub(super) fn primitive_of(&self, name: &Name) -> Primitive {
        name.suffix.unwrap_or(self.modes.default_types[name.letter()])
    }

    pub(super) fn find_in(&self, scope: &Scope, name: &Name, is_array: bool) -> Option<Binding> {
        let bindings = scope
            .variables
            .get(&name.key)?
            .iter()
            .filter(|binding| self.program[binding.variable].ty.is_array() == is_array);
        let declared = bindings.clone().find(|binding| binding.has_as && name.suffix.is_none());
        let fits = |binding: &&Binding| {
            suffix_fits(self.primitive_of(name), self.program[binding.variable].ty.element())
        };
        declared.or_else(|| { bindings }.find(fits)).copied()
    }

    /// A DEF FN sees all of the module's variables; a SUB or FUNCTION, those that are SHARED.
    pub(super) fn sees_module(&self) -> bool {
        matches!(self.routine.kind, None | Some(Block::Def))
    }

    pub(super) fn find(&self, name: &Name, is_array: bool) -> Option<Binding> {
        let of_module = || {
            self.find_in(&self.module, name, is_array)
                .filter(|binding| binding.is_shared || self.sees_module())
        };
        self.find_in(&self.routine.scope, name, is_array).or_else(of_module)
    }

    pub(super) fn find_constant(&self, name: &Name) -> Option<Expr> {
        let is_hidden = self.find_in(&self.routine.scope, name, false).is_some();
        let constant = self.routine.scope.constants.get(&name.key).or(self
            .module
            .constants
            .get(&name.key)
            .filter(|_| !is_hidden));
        constant
            .filter(|constant| {
                name.suffix.is_none_or(|suffix| constant.ty.is_string() == (suffix == Primitive::String))
            })
            .cloned()
    }

    /// The owner of a variable that is used without being declared.
    pub(super) fn implicit_owner(&self) -> Owner {
        match self.routine.is_static {
            _ if self.sees_module() => Owner::Module,
            true => Owner::Static,
            false => Owner::Call,
        }
    }

    pub(super) fn create(&mut self, name: &Name, ty: Type, owner: Owner) -> VariableId {
        let ty = match ty {
            Type::String if self.field_names.contains(&name.key) => Type::Field,
            Type::Array(array)
                if array.element == Type::String && self.field_names.contains(&format!("{}(", name.key)) =>
            {
                Type::Array(crate::ir::ArrayType { element: Type::Field, ..*array }.into())
            }
            ty => ty,
        };
        let text = match owner {
            Owner::Static => format!("{}.{}", self.program[self.routine.id].name, name.text),
            Owner::Module | Owner::Call => name.text.clone(),
        };
        self.program.add_variable(Variable::new(text, ty, owner))
    }

    pub(super) fn bind(&mut self, name: &Name, owner: Owner, binding: Binding) {
        if owner == Owner::Module { &mut self.module } else { &mut self.routine.scope }
            .bind(&name.key, binding);
    }

    pub(super) fn is_reserved(&self, name: &Name) -> bool {
        Vocabulary::of(self.rules.dialect).is_reserved(&name.spelling())
    }

    /// Refuses a name that cannot be a variable's.
    pub(super) fn require_free(&self, name: &Name) -> CheckResult {
        // QB64 programs name variables after statements, which leaves no doubt about what is meant.
        if if self.rules.is_listing {
            self.is_reserved(name)
        } else {
            is_function(&name.spelling(), self.rules.dialect)
        } {
            return Err(Code::Syntax.at(name.span, format!("`{}` is a reserved word", name.spelling())));
        }
        if self.rules.is_listing && name.key.starts_with("FN") {
            return Err(Code::Syntax.at(name.span, "only a function's name may start with FN"));
        }
        Ok(())
    }

    /// The variable or array that `name` stands for, which this use creates if it is the first.
    pub(super) fn variable(&mut self, name: &Name, rank: Option<usize>) -> CheckResult<VariableId> {
        if let Some(binding) = self.find(name, rank.is_some()) {
            if let (Some(declared), Some(used @ 1..)) = (binding.rank, rank)
                && declared != used
            {
                return Err(Fault::invalid(
                    name.span,
                    format!("Wrong number of dimensions: `{}` has {declared}", name.text),
                ));
            }
            return Ok(binding.variable);
        }
        self.require_free(name)?;
        if self.rules.is_listing && rank.is_some() && matches!(&*name.spelling(), "SPC" | "TAB") {
            return Err(Code::Syntax.at(name.span, format!("{} must be an item of PRINT", name.key)));
        }
        if self.find_constant(name).is_some() || self.procedures.find(name).is_some() {
            return Err(Code::Duplicate.at(name.span, format!("`{}` is not a variable", name.text)));
        }
        if self.modes.explicit || rank == Some(0) && !self.rules.is_listing {
            let scopes = [&self.routine.scope, &self.module];
            let names =
                scopes.into_iter().flat_map(|scope| scope.variables.keys().chain(scope.constants.keys()));
            let near = self.near(&name.key, names.map(String::as_str));
            return Err(match rank {
                Some(_) => Code::UndefinedArray.at(name.span, format!("`{}` has no DIM{near}", name.text)),
                None => Fault::invalid(
                    name.span,
                    format!("Variable not defined: `{}` has no DIM{near}", name.text),
                ),
            });
        }
        let (element, owner) = (Type::from(self.primitive_of(name)), self.implicit_owner());
        let (ty, base) = match rank {
            None => (element, None),
            Some(_) if self.rules.is_listing => {
                self.listing.array_type(name, self.primitive_of(name), self.links.may_pass(&name.key, true))
            }
            Some(_) => (Type::array(element), Some(self.modes.base)),
        };
        let variable = self.create(name, ty, owner);
        self.program[variable].bounds =
            base.zip(rank).map(|(base, rank)| vec![(base, DEFAULT_UPPER_BOUND); rank]);
        self.undeclared.push((name.clone(), variable));
        let rank = rank.filter(|_| !self.rules.is_listing);
        self.bind(name, owner, Binding { variable, has_as: false, is_shared: false, rank });
        Ok(variable)
    }

    /// A dot is a letter of a name, unless what comes before it is a record.
    fn split_record<'n>(&self, name: &'n Name) -> Option<(Place, &'n str)> {
        let (first, rest) = name.text.split_once('.')?;
        let binding = self.find(&Name::new(first, None, name.span), false)?;
        matches!(self.program[binding.variable].ty, Type::Record(_)).then(|| (binding.variable.into(), rest))
    }

    pub(super) fn names_variable(&self, reference: &Reference) -> bool {
        self.find(&reference.name, reference.arguments.is_some()).is_some()
            || self.split_record(&reference.name).is_some()
    }

    /// A variable, element or field. With empty parentheses, a whole array.
    pub(super) fn place(&mut self, reference: &Reference) -> CheckResult<Place> {
        let Reference { name, arguments, members, .. } = reference;
        let mut place = match self.split_record(name) {
            Some((record, path)) => self.select_fields(record, path, name)?,
            None => self.variable(name, arguments.as_ref().map(Vec::len))?.into(),
        };
        place = self.subscript(place, arguments.as_deref(), name)?;
        for (member, arguments) in members {
            place = self.select_fields(place, &member.text, member)?;
            place = self.subscript(place, arguments.as_deref(), member)?;
        }
        Ok(place)
    }

    /// A place that holds one value.
    pub(super) fn target(&mut self, reference: &Reference) -> CheckResult<Place> {
        let place = match self.result_variable(reference) {
            Some(result) => result.into(),
            None => self.place(reference)?,
        };
        if self.program.type_of(&place).is_array() {
            return Err(Code::Syntax.at(reference.span, "an array needs subscripts here"));
        }
        Ok(place)
    }

    pub(super) fn target_argument(&mut self, argument: &syntax::Expr) -> CheckResult<Place> {
        let code = if self.rules.is_listing { Code::Syntax } else { Code::VariableRequired };
        self.target(argument.reference().ok_or_else(|| code.at(argument.span, "this must be a variable"))?)
    }

    pub(super) fn whole_array(&mut self, argument: &syntax::Expr) -> CheckResult<Place> {
        self.named_array(argument.reference().ok_or_else(|| no_array(argument.span))?)
    }

    /// The array that `a` or `a()` names in ERASE, LBOUND and UBOUND.
    pub(super) fn named_array(&mut self, reference: &Reference) -> CheckResult<Place> {
        let mut reference = reference.clone();
        reference.arguments.get_or_insert_default();
        Some(self.place(&reference)?)
            .filter(|place| self.program.type_of(place).is_array())
            .ok_or_else(|| no_array(reference.span))
    }

    fn select_fields(&mut self, mut place: Place, path: &str, name: &Name) -> CheckResult<Place> {
        for part in path.split('.') {
            let Type::Record(record) = self.program.type_of(&place) else {
                return Err(
                    Code::TypeMismatch.at(name.span, format!("only a TYPE has fields such as `{part}`"))
                );
            };
            let record = &self.program[*record];
            let index = record.fields.iter().position(|field| field.name.eq_ignore_ascii_case(part));
            let missing = || {
                Fault::invalid(
                    name.span,
                    format!("Element not defined: TYPE {} has no `{part}`", record.name),
                )
            };
            place = place.then(Step::Field(index.ok_or_else(missing)?));
        }
        if name.suffix.is_some_and(|suffix| !suffix_fits(suffix, self.program.type_of(&place).element())) {
            return Err(Code::TypeMismatch.at(name.span, "the suffix is not that of the field's type"));
        }
        Ok(place)
    }

    fn subscript(
        &mut self,
        place: Place,
        arguments: Option<&[syntax::Expr]>,
        name: &Name,
    ) -> CheckResult<Place> {
        let Some(arguments @ [_, ..]) = arguments else { return Ok(place) };
        if !self.program.type_of(&place).is_array() {
            return Err(Code::UndefinedArray.at(name.span, format!("`{}` is not an array", name.text)));
        }
        let subscripts =
            arguments.iter().map(|argument| self.number(argument).map(|value| self.exactly_whole(value)));
        Ok(place.then(Step::Index(subscripts.collect::<CheckResult<_>>()?)))
    }
}
