//! Choosing variables, and the places in them that hold one value.

use super::Generator;
use crate::random::language::{BLITZ, GW, Type};
use crate::random::model::{SUBSCRIPTS, Shape, Storage, Variable};

/// A scalar, an element or a field.
#[derive(Clone, Debug)]
pub(super) struct Place {
    pub text: String,
    pub variable: Variable,
}

impl From<Variable> for Place {
    fn from(variable: Variable) -> Self {
        Self { text: variable.name.clone(), variable }
    }
}

impl Variable {
    pub(super) fn is_number(&self) -> bool {
        self.ty != Type::String
    }

    pub(super) fn is_scalar_number(&self) -> bool {
        self.is_number() && self.shape == Shape::Scalar
    }

    pub(super) fn is_list(&self) -> bool {
        matches!(self.shape, Shape::Array | Shape::Dynamic)
    }

    pub(super) fn has_fields(&self) -> bool {
        matches!(self.shape, Shape::Record | Shape::Records)
    }
}

impl Generator {
    /// A local scalar that is not yet in scope.
    pub(super) fn new_variable(&mut self, stem: &str, ty: Type) -> Variable {
        self.new_shaped(stem, ty, Shape::Scalar)
    }

    pub(super) fn new_shaped(&mut self, stem: &str, ty: Type, shape: Shape) -> Variable {
        let suffix =
            if matches!(shape, Shape::Record | Shape::Records) { "" } else { self.language.suffix(ty) };
        Variable {
            name: format!("{stem}{}{suffix}", self.next_serial()),
            ty,
            shape,
            storage: Storage::Local,
            is_fixed: false,
            is_subscript: false,
        }
    }

    /// A constant of this value, or the value itself in a language that has none.
    pub(super) fn constant(&mut self, value: String) -> String {
        if self.language.is(GW) {
            return value;
        }
        let ty = if value.contains('.') { Type::Single } else { self.language.integer() };
        let name = format!("c{}", self.next_serial());
        self.program.constants.push((name.clone(), ty, value));
        name
    }

    /// One in scope that `suits`. The newest are the likeliest, as counters and parameters are in real code.
    pub(super) fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let suitable: Vec<_> = self.visible.iter().filter(|variable| suits(variable)).cloned().collect();
        let oldest = if self.chance(35) { suitable.len().saturating_sub(2) } else { 0 };
        self.random.choice(&suitable[oldest..]).cloned()
    }

    /// The name of a numeric scalar, of which every scope has one.
    pub(super) fn scalar(&mut self) -> String {
        self.variable(Variable::is_scalar_number).unwrap().name
    }

    pub(super) fn place(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Place> {
        let variable = self.variable(suits)?;
        Some(self.place_in(variable))
    }

    /// A place that is about to be stored in.
    pub(super) fn target(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Place> {
        let place = self.place(|variable| !variable.is_fixed && suits(variable))?;
        self.note_write(&place.variable);
        Some(place)
    }

    pub(super) fn note_write(&mut self, variable: &Variable) {
        if variable.storage == Storage::Shared && variable.is_scalar_number() {
            self.routine.written.push(variable.clone());
        }
    }

    pub(super) fn place_in(&mut self, variable: Variable) -> Place {
        let subscripts = match variable.shape {
            Shape::Scalar => return variable.into(),
            Shape::Record | Shape::Records => {
                let text = format!("{}.{}", self.record_in(&variable), self.pick(&["x", "y"]));
                return Place { text, variable };
            }
            Shape::Array | Shape::Dynamic => self.subscript(),
            Shape::Grid => format!("{}, {}", self.subscript(), self.subscript()),
        };
        Place { text: self.language.element(&variable.name, &subscripts), variable }
    }

    /// A whole record: `variable`, or one of its elements.
    pub(super) fn record_in(&mut self, variable: &Variable) -> String {
        match variable.shape {
            Shape::Records => self.language.element(&variable.name, &self.subscript()),
            // The link may be `Null`.
            _ if self.language.is(BLITZ) && self.dares() => format!("{}.link", variable.name),
            _ => variable.name.clone(),
        }
    }

    pub(super) fn record(&mut self) -> Option<String> {
        let variable = self.variable(Variable::has_fields)?;
        Some(self.record_in(&variable))
    }

    /// Nearly always one of [`SUBSCRIPTS`].
    pub(super) fn subscript(&mut self) -> String {
        if let Some(counter) = self.variable(|variable| variable.is_subscript).filter(|_| self.chance(70)) {
            return counter.name;
        }
        if self.dares() {
            return self.scalar();
        }
        if self.chance(50) {
            return self.random.i32(SUBSCRIPTS).to_string();
        }
        let call = if self.chance(30) { self.function_call(false) } else { None };
        self.note_if(call.is_some(), "call in a subscript");
        let value = call.unwrap_or_else(|| self.scalar());
        match self.random.bool() {
            true if self.language.is(BLITZ) => format!("(Int({value}) & 3) + 1"),
            true => format!("({value} AND 3) + 1"),
            false => format!("ABS({value} MOD 3) + 1"),
        }
    }
}
