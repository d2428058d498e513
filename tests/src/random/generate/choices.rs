//! IF, SELECT and jumps forward.

use super::Generator;
use super::expressions::{COMPARISONS, operand};
use crate::random::language::{BLITZ, FREE, Type};
use crate::random::model::{Block, Statement, Test, Variable, simple};

/// Cases test for values up to this, and a loop around a choice tries them all.
pub(super) const GREATEST_CASE: i32 = 6;

impl Generator {
    pub(super) fn conditional(&mut self) -> Option<Block> {
        let branches = (0..self.pick(&[1, 1, 1, 2])).map(|_| (self.condition(), self.branch())).collect();
        let otherwise = if self.chance(45) { self.branch() } else { Block::new() };
        Some(vec![Statement::If(branches, otherwise)])
    }

    fn branch(&mut self) -> Block {
        if self.chance(15) { self.arm() } else { self.block() }
    }

    /// One of many alternatives, and so short: often nothing, or only a jump.
    fn arm(&mut self) -> Block {
        match self.random.u8(..11) {
            0..=2 => Block::new(),
            3..=5 => vec![self.exit().unwrap_or_else(|| self.print_tag())],
            6 | 7 => self.block(),
            _ => vec![self.print_tag()],
        }
    }

    /// Builds a choice on a scalar: either one that is there, or the counter of a loop around the choice.
    fn choice(&mut self, build: fn(&mut Self, Variable) -> Block) -> Option<Block> {
        if self.chance(70) {
            return Some(self.sweep(build));
        }
        let tested = self.variable(Variable::is_scalar_number)?;
        Some(build(self, tested))
    }

    pub(super) fn chain_of_ifs(&mut self) -> Option<Block> {
        self.choice(|generator, Variable { name, .. }| {
            generator.note("chain of IFs");
            let mut branches = Vec::new();
            for _ in 0..generator.random.u8(3..=4) {
                let [first, second] = [(); 2].map(|()| generator.random.i32(0..=GREATEST_CASE));
                let condition = match generator.random.u8(..10) {
                    0 | 1 => format!("{name} = {first} OR {name} = {second}"),
                    2 => format!("{name} {} {first}", generator.pick(&COMPARISONS)),
                    _ => format!("{name} = {first}"),
                };
                branches.push((condition, generator.arm()));
            }
            match generator.random.u8(..3) {
                0 => branches.into_iter().map(|(condition, arm)| Statement::when(condition, arm)).collect(),
                1 => vec![Statement::If(branches, generator.arm())],
                _ => vec![Statement::If(branches, Block::new())],
            }
        })
    }

    pub(super) fn select(&mut self) -> Option<Block> {
        if self.chance(8) {
            let selector = operand(self.string());
            let case = |_| (vec![Test::Equal(self.literal(Type::String))], self.arm());
            return Some(vec![Statement::Select(selector, (0..3).map(case).collect(), None)]);
        }
        self.choice(|generator, tested| {
            let selector =
                if generator.chance(80) { tested.name } else { operand(generator.varying_number()) };
            let (mut cases, mut taken) = (Vec::new(), Vec::new());
            for _ in 0..generator.random.u8(2..=4) {
                let (tests, values): (Vec<_>, Vec<_>) =
                    (0..generator.pick(&[1, 1, 1, 2])).map(|_| generator.test(&taken)).unzip();
                let (values, arm) = (values.concat(), generator.arm());
                generator.note_if(values.iter().any(|value| taken.contains(value)), "overlapping cases");
                generator.note_if(arm.is_empty(), "empty case");
                taken.extend(values);
                cases.push((tests, arm));
            }
            let otherwise = generator.chance(35).then(|| generator.arm());
            vec![Statement::Select(selector, cases, otherwise)]
        })
    }

    /// A test of a case, with the small values that are sure to pass it. Earlier cases have `taken`.
    fn test(&mut self, taken: &[i32]) -> (Test, Vec<i32>) {
        let earlier = self.random.choice(taken).copied().filter(|_| self.chance(30));
        let value = earlier.unwrap_or_else(|| self.random.i32(0..=GREATEST_CASE));
        match self.random.u8(..20) {
            0 => (Test::Equal(operand(self.varying_number())), Vec::new()),
            1 => (Test::Equal(self.constant(value.to_string())), vec![value]),
            2..=7 if !self.language.is(BLITZ) => {
                self.note("range of cases");
                // A range may be empty, or end in a fraction.
                let last = (value + self.random.i32(-1..=4)).max(0);
                let fraction = if self.tastes.has_fractions && self.chance(20) { ".25" } else { "" };
                (Test::Range(value.to_string(), format!("{last}{fraction}")), (value..=last).collect())
            }
            8..=11 if !self.language.is(BLITZ) => {
                let comparison = self.pick(&COMPARISONS);
                let passes = |tested: &i32| {
                    comparison.contains(['<', '=', '>'][(tested.cmp(&value) as i8 + 1) as usize])
                };
                (Test::Is(comparison, value.to_string()), (0..=GREATEST_CASE).filter(passes).collect())
            }
            _ => (Test::Equal(value.to_string()), vec![value]),
        }
    }

    /// A selector for ON, which may choose none of the targets.
    pub(super) fn position(&mut self) -> String {
        self.fill_any(&["{i}", "{i} - 1", "ABS({v} MOD 4)"])
    }

    pub(super) fn on_goto(&mut self) -> Option<Block> {
        self.note("ON GOTO");
        let (labels, end) = ([(); 3].map(|()| self.label()), self.label());
        let targets: Vec<_> = (0..self.random.u8(2..=4)).map(|_| self.pick(&labels).to_string()).collect();
        let mut block = vec![simple!("ON {} GOTO {}", self.position(), targets.join(", "))];
        for label in labels {
            block.extend(self.skippable(Self::arm));
            block.extend(self.chance(70).then(|| simple!("GOTO {end}")));
            block.push(Statement::Label(label));
        }
        block.extend([self.print_tag(), Statement::Label(end)]);
        Some(block)
    }

    pub(super) fn skip(&mut self) -> Option<Block> {
        let end = self.label();
        let jump = Statement::when(self.condition(), vec![simple!("GOTO {end}")]);
        Some([vec![jump], self.skippable(Self::block), vec![Statement::Label(end)]].concat())
    }

    /// Statements that a GOTO may pass over. FreeBASIC frowns on that if they declare anything.
    fn skippable(&mut self, build: fn(&mut Self) -> Block) -> Block {
        let block = build(self);
        let declares = block.iter().any(|statement| matches!(statement, Statement::Declare(_)));
        if declares && self.language.is(FREE) { vec![super::freebasic::scope_of(block)] } else { block }
    }
}
