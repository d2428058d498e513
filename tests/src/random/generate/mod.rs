//! Makes up a typed program. This file has the generator's state and the outline of a program.
//!
//! Each program first draws its own tastes: two types of numbers, how much it likes each kind of
//! statement, and whether it has fractions, extreme values or a handler. So it is dense in a few
//! features, which then meet each other far more often than in an even mixture.
//!
//! It ends because every loop either provably does or counts its passes, a routine calls only
//! earlier ones, recursion counts its depth, and handlers count their calls.

mod blitzmax;
mod calls;
mod choices;
mod expressions;
mod freebasic;
mod loops;
mod microsoft;
mod routines;
mod statements;
mod variables;

use std::collections::BTreeSet;

use fastrand::Rng;

use super::language::{BLITZ, FBLITE, GW, Language, MICROSOFT, Type};
use super::model::{Block, Label, Program, Shape, Statement, Storage, Variable, simple};

struct Generator {
    random: Rng,
    language: Language,
    program: Program,
    features: BTreeSet<&'static str>,
    tastes: Tastes,
    /// The variables in scope, oldest first.
    visible: Vec<Variable>,
    callees: Vec<calls::Callee>,
    subroutines: Vec<Label>,
    /// The variables of the FIELD statement, if there is one.
    fields: Vec<Variable>,
    routine: routines::Context,
    /// Whether an error here would be caught.
    is_guarded: bool,
    /// How many more statements the current routine gets.
    budget: usize,
    block_depth: usize,
    expression_depth: usize,
    /// Each name, label and printed tag has its own number.
    serial: usize,
}

struct Tastes {
    /// Few, so that variables can be passed for each other.
    types: [Type; 2],
    /// For each of `statements::KINDS`.
    weights: Vec<u32>,
    has_fractions: bool,
    has_edges: bool,
    has_handler: bool,
    has_events: bool,
}

/// The program of `seed`, and the features that it was given.
pub(super) fn program(seed: u64, language: Language, is_long: bool) -> (Program, BTreeSet<&'static str>) {
    let mut random = Rng::with_seed(seed);
    let mut types = [(); 2].map(|()| *random.choice(language.number_types()).unwrap());
    let (has_edges, has_fractions) = (random.u8(..4) == 0, random.u8(..3) == 0);
    if has_fractions && !types[0].is_float() {
        types[1] = Type::Single;
    }
    // A long program with handlers would be one state machine, and not be split.
    let is_interrupted = language.is(MICROSOFT) && !is_long;
    let tastes = Tastes {
        types,
        weights: statements::draw_weights(&mut random, language),
        has_fractions,
        has_edges,
        // Extreme values overflow, which only these languages take for an error.
        has_handler: is_interrupted && random.u8(..10) < if has_edges { 7 } else { 2 },
        has_events: is_interrupted && random.u8(..8) == 0,
    };
    let mut generator = Generator {
        program: Program { is_old_style: random.u8(..3) == 0, ..Program::default() },
        random,
        language,
        features: BTreeSet::new(),
        is_guarded: tastes.has_handler,
        tastes,
        visible: Vec::new(),
        callees: Vec::new(),
        subroutines: Vec::new(),
        fields: Vec::new(),
        routine: routines::Context::default(),
        budget: 0,
        block_depth: 0,
        expression_depth: 0,
        serial: 0,
    };
    generator.whole_program(is_long);
    (generator.program, generator.features)
}

impl Generator {
    fn whole_program(&mut self, is_long: bool) {
        let mut main = self.module_variables(Storage::Shared);
        if self.language.is(MICROSOFT) && self.chance(20) {
            main.extend(self.random_file());
        }
        if !self.language.is(GW) {
            (0..self.pick(&[0, 1, 1, 1, 2, 2, 3])).for_each(|_| self.procedure());
        }
        main.extend(self.module_variables(Storage::Local));
        if self.language.is(MICROSOFT) && self.chance(30) {
            (0..self.random.u8(1..=2)).for_each(|_| self.def_fn());
        }
        if self.language.is(GW) || self.language.is(MICROSOFT | FBLITE) && self.chance(30) {
            (0..self.random.u8(1..=2)).for_each(|_| self.subroutine());
        }
        let resumption = self.label();
        if self.tastes.has_handler {
            main.push(self.error_handler(resumption));
        }
        if self.tastes.has_events {
            main.extend(self.event_handler());
        }
        self.budget = match self.random.u16(..500) {
            _ if is_long => 200,
            0..=5 => 50,
            _ => self.random.usize(3..=7) + 2 * usize::from(self.callees.is_empty()),
        };
        main.extend(self.rest_of_routine());
        main.extend(self.tastes.has_handler.then_some(Statement::Label(resumption)));
        main.extend(self.remaining_calls());
        main.extend(self.print_some_variables());
        self.program.main = main;
    }

    /// Declares variables, and gives the statements that set some of them.
    fn module_variables(&mut self, storage: Storage) -> Block {
        let ([first, second], has_records) = (self.tastes.types, !self.language.is(GW));
        let mut wanted = vec![(first, Shape::Scalar)];
        wanted.extend(self.chance(50).then_some((second, Shape::Scalar)));
        wanted.extend(self.chance(25).then_some((Type::String, Shape::Scalar)));
        if self.chance(40) {
            let shape = self.pick(&[Shape::Array, Shape::Array, Shape::Dynamic, Shape::Dynamic, Shape::Grid]);
            wanted.push((self.pick(&[first, first, first, second, Type::String]), shape));
        }
        if has_records && self.chance(if self.language.is(BLITZ) { 50 } else { 20 }) {
            self.program.field_type = Some(first);
            wanted.push((first, self.pick(&[Shape::Record, Shape::Record, Shape::Records])));
        }
        let mut assignments = Block::new();
        for (ty, shape) in wanted {
            let variable = self.new_shaped(if storage == Storage::Shared { "g" } else { "v" }, ty, shape);
            let variable = Variable { storage, ..variable };
            if shape == Shape::Scalar && self.chance(70) {
                assignments.push(simple!("{} = {}", variable.name, self.literal(ty)));
            }
            self.program.variables.push(variable.clone());
            self.visible.push(variable);
        }
        assignments
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    fn note(&mut self, feature: &'static str) {
        self.features.insert(feature);
    }

    fn note_if(&mut self, is_present: bool, feature: &'static str) {
        self.features.extend(is_present.then_some(feature));
    }

    fn next_serial(&mut self) -> usize {
        self.serial += 1;
        self.serial
    }

    fn label(&mut self) -> Label {
        Label(self.next_serial())
    }

    fn number_type(&mut self) -> Type {
        let [first, second] = self.tastes.types;
        self.pick(&[first, first, second])
    }

    /// Whether to write something that may well be an error.
    fn dares(&mut self) -> bool {
        self.random.u32(..1000) < if self.is_guarded { 200 } else { 5 }
    }

    /// Runs `build`, and then forgets the variables that it declared.
    fn scoped<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let known = self.visible.len();
        self.block_depth += 1;
        let built = build(self);
        self.block_depth -= 1;
        self.visible.truncate(known);
        built
    }

    /// One statement or a few, in a scope of their own.
    fn block(&mut self) -> Block {
        let count = self.pick(&[1, 1, 2, 2, 3]).min(self.budget.max(1));
        self.scoped(|generator| (0..count).flat_map(|_| generator.statement()).collect())
    }
}
