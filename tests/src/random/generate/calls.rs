//! Calls, whose arguments are often two names for one variable.

use super::Generator;
use super::variables::Place;
use crate::random::language::{BLITZ, QUICK, Type};
use crate::random::model::{Block, Routine, RoutineKind, Shape, Statement, Storage, Variable, simple};

/// A routine that later ones may call.
#[derive(Clone, Default)]
pub(super) struct Callee {
    pub name: String,
    pub result: Option<Type>,
    pub parameters: Vec<Variable>,
    pub is_method: bool,
    /// Its first parameter is then how much deeper it may go.
    pub is_recursive: bool,
    pub may_throw: bool,
    /// The shared numbers that it stores in.
    pub written: Vec<Variable>,
    pub is_called: bool,
}

impl Callee {
    pub fn new(routine: &Routine) -> Self {
        Self {
            name: routine.name.clone(),
            result: routine.result,
            parameters: routine.parameters.clone(),
            is_method: routine.kind == RoutineKind::Method,
            ..Self::default()
        }
    }
}

/// A call as text, and the places that it passes by reference.
pub(super) struct Call {
    text: String,
    lent: Vec<Place>,
}

fn can_take(parameter: &Variable, place: &Place) -> bool {
    parameter.storage == Storage::ByReference
        && parameter.shape == Shape::Scalar
        && parameter.ty == place.variable.ty
        && can_lend(&place.variable)
}

/// No BASIC says what becomes of an element whose array is resized while a routine has it.
fn can_lend(variable: &Variable) -> bool {
    !variable.is_fixed && variable.shape != Shape::Dynamic
}

impl Generator {
    fn callee(&mut self, suits: impl Fn(&Callee) -> bool) -> Option<Callee> {
        let has_object = self.visible.iter().any(Variable::has_fields);
        let can_call =
            |callee: &Callee| (self.is_guarded || !callee.may_throw) && (has_object || !callee.is_method);
        let suitable = (0..self.callees.len())
            .filter(|&index| can_call(&self.callees[index]) && suits(&self.callees[index]));
        let index = self.random.choice(suitable.collect::<Vec<_>>())?;
        let callee = &mut self.callees[index];
        callee.is_called = true;
        self.routine.written.extend(callee.written.clone());
        Some(callee.clone())
    }

    /// A call of a function that gives a string, or else a number.
    pub(super) fn function_call(&mut self, gives_string: bool) -> Option<String> {
        self.function_call_with_writes(gives_string).map(|(call, _)| call)
    }

    pub(super) fn function_call_with_writes(
        &mut self,
        gives_string: bool,
    ) -> Option<(String, Vec<Variable>)> {
        if self.expression_depth > 2 {
            return None;
        }
        let callee =
            self.callee(|callee| callee.result.is_some_and(|ty| (ty == Type::String) == gives_string))?;
        Some((self.call_of(&callee, None, None).text, callee.written))
    }

    /// A call, after which what it may have changed is often printed.
    pub(super) fn call(&mut self) -> Option<Block> {
        let callee = self.callee(|_| true)?;
        Some(self.call_and_print(&callee))
    }

    fn call_and_print(&mut self, callee: &Callee) -> Block {
        let call = self.call_of(callee, None, None);
        let changed = call.lent.iter().map(|place| place.text.clone());
        let changed: Vec<_> =
            changed.chain(callee.written.iter().map(|variable| variable.name.clone())).take(2).collect();
        let mut block = vec![self.perform(callee, call)];
        block.extend((!changed.is_empty() && self.chance(70)).then(|| self.print(&changed)));
        block
    }

    /// A call that is lent `place`, or that stores in it by its own name.
    pub(super) fn call_that_changes(&mut self, place: &Place) -> Option<Block> {
        let callee = self.callee(|callee| {
            callee.written.contains(&place.variable)
                || callee.parameters.iter().any(|parameter| can_take(parameter, place))
        })?;
        let call = self.call_of(&callee, None, Some(place.clone()));
        Some(vec![self.perform(&callee, call)])
    }

    /// Calls of all that nothing has called yet.
    pub(super) fn remaining_calls(&mut self) -> Block {
        let mut block = Block::new();
        for callee in self.callees.clone().iter().filter(|callee| !callee.is_called) {
            let call = self.call_and_print(callee);
            block.extend(if callee.may_throw { vec![self.try_around(call)] } else { call });
        }
        let last = self.subroutines.last().copied();
        block.extend(last.map(|label| simple!("GOSUB {label}")));
        block
    }

    /// The statement that makes `call`, and prints its result if it has one.
    pub(super) fn perform(&mut self, callee: &Callee, call: Call) -> Statement {
        match callee.result {
            Some(_) => self.print(&[call.text]),
            None if self.language.is(QUICK) => simple!("CALL {}", call.text),
            None => Statement::Simple(call.text),
        }
    }

    /// `depth` is for a routine that calls itself, and `wanted` is passed wherever it can be.
    pub(super) fn call_of(&mut self, callee: &Callee, depth: Option<String>, wanted: Option<Place>) -> Call {
        self.routine.calls += 1;
        self.expression_depth += 1;
        let object = callee.is_method.then(|| self.record()).flatten().map(|object| object + ".");
        let (mut arguments, mut lent) = (Vec::new(), Vec::new());
        for (index, parameter) in callee.parameters.iter().enumerate() {
            let argument = match parameter.shape {
                _ if index == 0 && callee.is_recursive => depth.clone().unwrap_or_else(|| self.fill("{k}")),
                Shape::Scalar => {
                    let wanted = wanted.clone().filter(|place| can_take(parameter, place));
                    let place = wanted.or_else(|| self.reference(parameter, &lent));
                    lent.extend(place.clone());
                    place.map_or_else(|| self.copy(parameter.ty), |place| place.text)
                }
                Shape::Record => self.record().unwrap(),
                _ => {
                    self.note("array argument");
                    let array = self.variable(|array| array.is_list() && array.ty == parameter.ty).unwrap();
                    array.name + self.language.choose("()", "()", "")
                }
            };
            arguments.push(argument);
        }
        self.expression_depth -= 1;
        for (index, place) in lent.iter().enumerate() {
            self.note_if(
                lent[..index].iter().any(|earlier| earlier.text == place.text),
                "one variable passed twice",
            );
            self.note_if(callee.written.contains(&place.variable), "shared variable passed");
            self.note_if(place.variable.has_fields(), "field passed");
            self.note_if(matches!(place.variable.shape, Shape::Array | Shape::Grid), "element passed");
        }
        let is_bare = arguments.is_empty() && self.language.is(QUICK);
        let arguments = if is_bare { String::new() } else { format!("({})", arguments.join(", ")) };
        Call { text: format!("{}{}{arguments}", object.unwrap_or_default(), callee.name), lent }
    }

    /// A place for `parameter`, unless it is to get a value. `lent` went to the parameters before it.
    fn reference(&mut self, parameter: &Variable, lent: &[Place]) -> Option<Place> {
        // BlitzMax has no temporaries for `Var`.
        let needs_place = self.language.is(BLITZ);
        if parameter.storage != Storage::ByReference || !needs_place && self.chance(20) {
            return None;
        }
        match lent.iter().find(|earlier| can_take(parameter, earlier)) {
            Some(earlier) if self.chance(30) => Some(earlier.clone()),
            Some(earlier) if self.chance(30) => Some(self.place_in(earlier.variable.clone())),
            _ => self.target(|variable| variable.ty == parameter.ty && (needs_place || can_lend(variable))),
        }
    }

    /// A value that is no place, so that the routine gets a copy whatever its type.
    fn copy(&mut self, ty: Type) -> String {
        match ty {
            _ if self.chance(40) => self.literal(ty),
            Type::String => self.fill("{s} + \"\""),
            _ => self.fill_any(&["{v} + 0", "{v} + {k}", "{x} MOD 3"]),
        }
    }

    pub(super) fn gosub(&mut self) -> Option<Block> {
        let labels = self.subroutines.clone();
        let [first, second] = [self.random.choice(&labels)?, self.random.choice(&labels)?];
        if self.chance(70) {
            return Some(vec![simple!("GOSUB {first}")]);
        }
        self.note("ON GOSUB");
        Some(vec![simple!("ON {} GOSUB {first}, {second}", self.position())])
    }
}
