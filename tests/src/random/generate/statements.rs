//! The kinds of statement, and the simple ones that all languages have.

use fastrand::Rng;

use super::Generator;
use super::expressions::operand;
use super::variables::Place;
use crate::random::language::{ALL, BLITZ, FBLITE, FREE, GW, Language, Languages, MICROSOFT, QB64, QUICK};
use crate::random::model::{Block, SUBSCRIPTS, Shape, Statement, Variable, simple};

/// Writes statements of one kind, or nothing if what they need is not at hand.
type Kind = fn(&mut Generator) -> Option<Block>;

const DEEPEST: usize = 3;

/// The languages that have each kind, its usual weight, and whether it holds other statements.
const KINDS: &[(Languages, u32, bool, Kind)] = &[
    (ALL, 12, false, Generator::assignment),
    (ALL, 8, false, |generator| Some(vec![generator.print_something()])),
    (ALL, 12, false, Generator::call),
    (ALL, 5, false, Generator::conditional_exit),
    (ALL, 2, false, Generator::resize),
    (ALL & !GW, 3, false, Generator::copy_record),
    (MICROSOFT | FREE, 1, false, Generator::overwrite_string),
    (MICROSOFT | FBLITE, 8, false, Generator::gosub),
    (MICROSOFT, 5, false, Generator::use_random_file),
    (MICROSOFT, 5, false, Generator::control_errors),
    (MICROSOFT, 3, false, Generator::control_events),
    (BLITZ, 4, false, Generator::change_object),
    (BLITZ, 6, false, Generator::throw),
    (ALL, 12, true, Generator::for_loop),
    (ALL, 20, true, Generator::tested_loop),
    (ALL, 6, true, Generator::conditional),
    (ALL, 3, true, Generator::chain_of_ifs),
    (ALL, 10, true, Generator::select),
    (MICROSOFT | FREE, 2, true, Generator::on_goto),
    (MICROSOFT | FREE, 2, true, Generator::skip),
    (FREE, 2, true, Generator::scope),
    (FREE, 2, true, Generator::with),
    (BLITZ, 5, true, Generator::try_block),
    (BLITZ, 6, true, Generator::each_in),
];

/// How much one program likes each kind.
pub(super) fn draw_weights(random: &mut Rng, language: Language) -> Vec<u32> {
    let weight = |&(languages, weight, ..): &(Languages, u32, bool, Kind)| {
        u32::from(language.is(languages)) * weight * random.choice([1, 3, 3, 9]).unwrap()
    };
    KINDS.iter().map(weight).collect()
}

impl Generator {
    /// One statement of any kind, with those that prepare for it and that print its effects.
    pub(super) fn statement(&mut self) -> Block {
        self.budget = self.budget.saturating_sub(1);
        let may_nest = self.budget > 0 && self.block_depth < DEEPEST;
        loop {
            let mut rest = self.random.u32(..self.tastes.weights.iter().sum::<u32>());
            let mut weighted = KINDS.iter().zip(&self.tastes.weights);
            let (&(.., nests, kind), _) = weighted
                .find(|(_, weight)| rest.checked_sub(**weight).map(|less| rest = less).is_none())
                .unwrap();
            if (may_nest || !nests)
                && let Some(block) = kind(self)
            {
                return self.chance(4).then_some(Statement::Remark).into_iter().chain(block).collect();
            }
        }
    }

    pub(super) fn print(&mut self, values: &[String]) -> Statement {
        if self.language.is(BLITZ) {
            let values: Vec<_> = values.iter().cloned().map(operand).collect();
            return simple!("Print \"\" + {}", values.join(" + \" \" + "));
        }
        // FreeBASIC puts no space beside an unsigned number.
        let (separator, end) =
            if self.language.is(FREE) { (", ", "") } else { ("; ", self.pick(&["", ";"])) };
        simple!("PRINT {}{end}", values.join(separator))
    }

    /// Prints a word that nothing else does, to show that control came here.
    pub(super) fn print_tag(&mut self) -> Statement {
        simple!("PRINT \"t{}\"", self.next_serial())
    }

    fn print_something(&mut self) -> Statement {
        let values = match self.random.u8(..8) {
            0 => vec![self.string()],
            1 | 2 => vec![self.varying_number(), self.varying_number()],
            _ => vec![self.varying_number()],
        };
        self.print(&values)
    }

    /// Not all are printed, because what a pass may do depends on which are used again.
    pub(super) fn print_some_variables(&mut self) -> Block {
        let mut block = Block::new();
        for variable in self.visible.clone() {
            let values: Vec<_> = match variable.shape {
                _ if self.chance(25) => continue,
                Shape::Array | Shape::Dynamic => SUBSCRIPTS
                    .map(|index| self.language.element(&variable.name, &index.to_string()))
                    .collect(),
                Shape::Record => ["x", "y"].map(|field| format!("{}.{field}", variable.name)).into(),
                _ => vec![self.place_in(variable).text],
            };
            block.push(self.print(&values));
        }
        block
    }

    fn assignment(&mut self) -> Option<Block> {
        let place = self.target(|_| true)?;
        let mut block = self.change(&place);
        if self.chance(30) {
            block.push(self.print(&[place.text]));
        }
        Some(block)
    }

    /// Stores in `place`, in one of all the ways that there are.
    pub(super) fn change(&mut self, place: &Place) -> Block {
        self.note_write(&place.variable);
        let (target, ty, is_number) = (&place.text, place.variable.ty, place.variable.is_number());
        let other_way = match self.random.u8(..20) {
            0 | 1 if !self.language.is(BLITZ) => self
                .target(|other| other.ty == ty)
                .map(|other| vec![simple!("SWAP {target}, {}", other.text)]),
            2 => Some(self.read(target)),
            3 => Some(self.input(place)),
            4..=6 => self.call_that_changes(place),
            7..=12 if is_number => {
                let operator = self.pick(&["+", "+", "-", "-", "*"]);
                let amount = self.fill_any(&["{k}", "{k}", "{n}"]);
                Some(vec![self.update(target, operator, &amount)])
            }
            _ => None,
        };
        other_way.unwrap_or_else(|| vec![simple!("{target} = {}", self.value(ty))])
    }

    /// `target = target + amount` or the like, which some languages can also write more briefly.
    pub(super) fn update(&mut self, target: &str, operator: &str, amount: &str) -> Statement {
        match self.chance(70) {
            true if self.language.is(FREE) => simple!("{target} {operator}= {amount}"),
            true if self.language.is(BLITZ) => simple!("{target} :{operator} {amount}"),
            _ => simple!("{target} = {target} {operator} {amount}"),
        }
    }

    fn small_numbers(&mut self, count: usize) -> Vec<String> {
        (0..count).map(|_| self.random.u8(..8).to_string()).collect()
    }

    fn read(&mut self, target: &str) -> Block {
        if self.program.data.is_empty() {
            self.program.data = self.small_numbers(12);
        }
        let (restore, read) =
            if self.language.is(BLITZ) { ("RestoreData numbers", "ReadData") } else { ("RESTORE", "READ") };
        let restores = self.block_depth > 1 && !self.dares();
        restores.then(|| simple!("{restore}")).into_iter().chain([simple!("{read} {target}")]).collect()
    }

    fn input(&mut self, place: &Place) -> Block {
        if self.program.input.is_empty() {
            self.program.input = self.small_numbers(100).join("\n") + "\n";
        }
        vec![match place.variable.is_number() {
            true if self.language.is(BLITZ) => simple!("{} = Int(Input(\"?\"))", place.text),
            false if self.language.is(BLITZ) => simple!("{} = Input(\"?\")", place.text),
            _ => simple!("INPUT {}", place.text),
        }]
    }

    fn resize(&mut self) -> Option<Block> {
        let array = self.variable(Variable::is_list)?;
        match array.shape {
            Shape::Dynamic => Some(self.redimension(&array)),
            // A parameter may stand for a dynamic array, which would be left without elements.
            _ if self.language.is(BLITZ | GW) || self.routine.parameters.contains(&array) => None,
            _ => Some(vec![simple!("ERASE {}", array.name)]),
        }
    }

    pub(super) fn redimension(&mut self, array: &Variable) -> Block {
        let name = &array.name;
        let upper = if self.dares() { self.fill("{i}") } else { self.fill_any(&["4", "7", "{i} + 3"]) };
        match self.random.u8(..3) {
            0 if self.language.is(BLITZ) => {
                vec![simple!("{name} = New {}[{upper} + 1]", self.language.type_name(array.ty))]
            }
            _ if self.language.is(BLITZ) => vec![simple!("{name} = {name}[..{upper} + 1]")],
            _ if self.language.is(GW) => {
                vec![simple!("ERASE {name}"), simple!("DIM {name}({})", self.random.u8(4..8))]
            }
            0 => vec![simple!("ERASE {name}"), simple!("REDIM {name}({})", self.random.u8(4..8))],
            1 if self.language.is(QB64) => vec![simple!("REDIM _PRESERVE {name}({upper})")],
            1 if !self.language.is(QUICK) => vec![simple!("ReDim Preserve {name}({upper})")],
            _ => vec![simple!("REDIM {name}({} TO {upper})", self.random.i32(-1..=1))],
        }
    }

    fn copy_record(&mut self) -> Option<Block> {
        let (first, second) = (self.record()?, self.record()?);
        let swaps = !self.language.is(BLITZ) && self.random.bool();
        Some(vec![if swaps { simple!("SWAP {first}, {second}") } else { simple!("{first} = {second}") }])
    }

    fn overwrite_string(&mut self) -> Option<Block> {
        let target = self.target(|variable| !variable.is_number())?.text;
        let statement = self.pick(&["MID$(?, 1) = {t}", "LSET ? = {t}", "RSET ? = {t}"]);
        let statement = self.fill(statement).replacen('?', &target, 1);
        Some(vec![Statement::when(format!("LEN({target}) > 0"), vec![Statement::Simple(statement)])])
    }
}
