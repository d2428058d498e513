//! Procedures, methods, DEF FN and subroutines.

use super::Generator;
use super::calls::Callee;
use super::loops::OpenLoop;
use crate::random::language::{BLITZ, FBLITE, FREE, GW, MICROSOFT, QUICK, Type};
use crate::random::model::{Block, Routine, RoutineKind, Shape, Statement, Storage, Variable, simple};

/// What is known of the routine that is being written.
#[derive(Default)]
pub(super) struct Context {
    /// The statement that leaves it. The main program and handlers have none.
    exit: Option<&'static str>,
    /// A function's name and type.
    result: Option<(String, Type)>,
    pub parameters: Vec<Variable>,
    pub loops: Vec<OpenLoop>,
    /// The shared numbers that it stores in, itself or by its calls.
    pub written: Vec<Variable>,
    /// How many calls it has so far.
    pub calls: usize,
}

impl Generator {
    /// Runs `build` for a routine of about `budget` statements. Also gives what it stores in.
    pub(super) fn inside<T>(
        &mut self,
        context: Context,
        budget: usize,
        build: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<Variable>) {
        let (outer, known) = (std::mem::replace(&mut self.routine, context), self.visible.len());
        self.visible.extend(self.routine.parameters.clone());
        self.budget = budget;
        let built = build(self);
        self.visible.truncate(known);
        (built, std::mem::replace(&mut self.routine, outer).written)
    }

    /// Statements until the budget is spent.
    pub(super) fn rest_of_routine(&mut self) -> Block {
        std::iter::from_fn(|| (self.budget > 0).then(|| self.statement())).flatten().collect()
    }

    pub(super) fn procedure(&mut self) {
        let result = match self.random.u8(..10) {
            0..=3 => None,
            4 => Some(Type::String),
            _ => Some(self.number_type()),
        };
        let has_methods = self.program.field_type.is_some() && !self.language.is(MICROSOFT | FBLITE);
        let kind = match self.random.u8(..10) {
            0..=3 if has_methods => RoutineKind::Method,
            4 | 5 if !self.language.is(BLITZ) => RoutineKind::Static,
            _ => RoutineKind::Procedure,
        };
        let mut routine = self.heading(if result.is_some() { "Calc" } else { "Work" }, kind, result);
        routine.parameters = (0..self.pick(&[0, 1, 1, 2, 2, 3])).map(|_| self.parameter()).collect();
        let is_recursive = routine.kind != RoutineKind::Method && self.chance(20);
        if is_recursive {
            let depth = self.new_variable("depth", self.language.integer());
            routine.parameters.insert(0, Variable { storage: Storage::ByValue, is_fixed: true, ..depth });
        }
        // In BlitzMax, a routine that may throw is called only where that is caught.
        let (was_guarded, may_throw) = (self.is_guarded, self.language.is(BLITZ) && self.chance(20));
        self.is_guarded |= may_throw;
        let mut callee = Callee { is_recursive, may_throw, ..Callee::new(&routine) };
        if routine.kind == RoutineKind::Method && self.language.is(BLITZ) && self.chance(70) {
            self.note("overridden method");
            self.define(Routine { kind: RoutineKind::Override, ..routine.clone() }, &callee);
        }
        callee.written = self.define(routine, &callee);
        self.is_guarded = was_guarded;
        self.callees.push(callee);
    }

    fn heading(&mut self, stem: &str, kind: RoutineKind, result: Option<Type>) -> Routine {
        let name =
            format!("{stem}{}{}", self.next_serial(), result.map_or("", |ty| self.language.suffix(ty)));
        Routine { name, kind, result, parameters: Vec::new(), locals: Vec::new(), body: Block::new() }
    }

    fn parameter(&mut self) -> Variable {
        // Its type and shape are those of a shared variable, so that every caller has something to pass.
        let model = self.variable(|variable| !variable.is_fixed).unwrap();
        let shape = match model.shape {
            Shape::Array | Shape::Dynamic if self.chance(60) => Shape::Array,
            Shape::Record | Shape::Records if self.chance(60) => Shape::Record,
            _ => Shape::Scalar,
        };
        let by_reference = match shape {
            Shape::Scalar => self.language.is(QUICK) || self.chance(70),
            _ => !self.language.is(BLITZ),
        };
        let storage = if by_reference { Storage::ByReference } else { Storage::ByValue };
        Variable { storage, ..self.new_shaped("p", model.ty, shape) }
    }

    /// Gives `routine` a body, and adds it to the program. Gives what it stores in.
    fn define(&mut self, mut routine: Routine, callee: &Callee) -> Vec<Variable> {
        let exit = match routine.result {
            _ if self.language.is(BLITZ) => "Return",
            _ if routine.kind == RoutineKind::Def => "EXIT DEF",
            Some(_) => "EXIT FUNCTION",
            None => "EXIT SUB",
        };
        let context = Context {
            exit: Some(exit),
            result: routine.result.map(|ty| (routine.name.clone(), ty)),
            parameters: routine.parameters.clone(),
            ..Context::default()
        };
        let budget = self.pick(if routine.result.is_some() { &[0, 0, 0, 1, 3] } else { &[1, 1, 2, 3, 4] });
        let (body, written) = self.inside(context, budget, |generator| {
            generator.declare_locals(&mut routine);
            let mut parts = vec![generator.rest_of_routine()];
            for parameter in &routine.parameters {
                if !parameter.is_fixed && generator.chance(40) {
                    let place = generator.place_in(parameter.clone());
                    parts.push(generator.change(&place));
                }
            }
            parts.extend(callee.is_recursive.then(|| generator.recursion(callee)));
            // Most have an effect that shows when they ran.
            let is_shared =
                |variable: &Variable| variable.storage == Storage::Shared && variable.is_scalar_number();
            if generator.chance(85)
                && let Some(shared) = generator.target(is_shared)
            {
                let (operator, amount) = (generator.pick(&["+", "-"]), generator.fill("{k}"));
                parts.push(vec![generator.update(&shared.text, operator, &amount)]);
            }
            // The first part may declare variables that the others use.
            generator.random.shuffle(&mut parts[1..]);
            if let Some(place) = generator.place(|_| true).filter(|_| generator.chance(60)) {
                parts.push(vec![generator.print(&[place.text])]);
            }
            parts.extend(generator.result().map(|result| vec![result]));
            parts.concat()
        });
        self.program.routines.push(Routine { body, ..routine });
        written
    }

    fn declare_locals(&mut self, routine: &mut Routine) {
        if let Some(ty) = self.program.field_type
            && matches!(routine.kind, RoutineKind::Method | RoutineKind::Override)
        {
            let field = Variable { storage: Storage::ByReference, ..self.new_variable("", ty) };
            self.visible.extend(["x", "y"].map(|name| Variable { name: name.into(), ..field.clone() }));
        }
        if routine.kind != RoutineKind::Def && self.chance(50) {
            let ty = self.number_type();
            let (storage, shape) = match self.random.u8(..10) {
                0..=3 => (Storage::Static, Shape::Scalar),
                4 if routine.kind != RoutineKind::Static => (Storage::Local, Shape::Array),
                _ => (Storage::Local, Shape::Scalar),
            };
            self.note_if(storage == Storage::Static, "static variable");
            routine.locals.push(Variable { storage, shape, ..self.new_variable("w", ty) });
            self.visible.extend(routine.locals.clone());
        }
    }

    fn recursion(&mut self, callee: &Callee) -> Block {
        self.note("recursion");
        let depth = self.routine.parameters[0].name.clone();
        let call = self.call_of(callee, Some(format!("{depth} - 1")), None);
        vec![Statement::when(format!("{depth} > 0"), vec![self.perform(callee, call)])]
    }

    /// The statement that sets a function's result. In some languages it also leaves.
    fn result(&mut self) -> Option<Statement> {
        let (name, ty) = self.routine.result.clone()?;
        let value = if ty != Type::String && self.chance(40) {
            self.random.u8(..6).to_string()
        } else {
            self.value(ty)
        };
        Some(match self.random.bool() {
            _ if self.language.is(BLITZ) => simple!("Return {value}"),
            true if self.language.is(FREE & !FBLITE) => simple!("Return {value}"),
            _ if self.language.is(FREE) => simple!("Function = {value}"),
            _ => simple!("{name} = {value}"),
        })
    }

    /// A statement that leaves the routine, or that only sets its result.
    pub(super) fn leave_routine(&mut self) -> Option<Statement> {
        let exit = self.routine.exit?;
        let result = if self.language.is(BLITZ) || self.random.bool() { self.result() } else { None };
        Some(result.unwrap_or_else(|| simple!("{exit}")))
    }

    pub(super) fn def_fn(&mut self) {
        let ty = self.number_type();
        let mut routine = self.heading("FNf", RoutineKind::Def, Some(ty));
        // The parameter may hide a variable of the program.
        let hidden =
            self.variable(|variable| variable.is_scalar_number() && variable.storage == Storage::Local);
        let parameter = hidden.filter(|_| self.random.bool()).unwrap_or_else(|| self.new_variable("p", ty));
        routine.parameters.push(Variable { storage: Storage::ByValue, ..parameter });
        let mut callee = Callee::new(&routine);
        if self.language.is(GW) || self.random.bool() {
            let context = Context { parameters: routine.parameters.clone(), ..Context::default() };
            let value;
            (value, callee.written) =
                self.inside(context, 0, |generator| generator.fill_any(&["{v} + {n}", "{v}"]));
            self.program.routines.push(Routine { kind: RoutineKind::Formula(value), ..routine });
        } else {
            callee.written = self.define(routine, &callee);
        }
        self.callees.push(callee);
    }

    pub(super) fn subroutine(&mut self) {
        let (label, budget) = (self.label(), self.random.usize(1..=3));
        let context = Context { exit: Some("RETURN"), ..Context::default() };
        let (mut body, _) = self.inside(context, budget, Self::rest_of_routine);
        if self.language.is(MICROSOFT) && self.chance(15) {
            self.note("recursion");
            let depth = self.new_variable("depth", Type::I16).name;
            let call =
                vec![self.update(&depth, "+", "1"), simple!("GOSUB {label}"), self.update(&depth, "-", "1")];
            body.extend([Statement::when(format!("{depth} < 2"), call), self.print_tag()]);
        }
        self.program.tail.extend([vec![Statement::Label(label)], body, vec![simple!("RETURN")]].concat());
        self.subroutines.push(label);
    }
}
