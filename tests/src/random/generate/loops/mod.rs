//! Loops that count, whether FOR does it or the program, and the ways out of them.
//!
//! Start, limit and step are each drawn from several forms. If all are tame, the loop provably ends and is
//! left as a person would write it. Any other gets a count of its passes:
//!
//! ```text
//! i = 1: n = 3          k = 0: i = 1
//! WHILE i <= n          WHILE i <> g
//!   …                     k = k + 1: IF k > 6 THEN EXIT WHILE
//!   i = i + 1             …
//! WEND                  WEND
//! ```

mod bounds;
mod exits;

pub(super) use exits::OpenLoop;

use super::Generator;
use super::choices::GREATEST_CASE;
use crate::random::language::{BLITZ, FREE, GW, Type};
use crate::random::model::{Block, Head, Statement, Variable, simple};
use bounds::Count;

/// Where a loop that is not a FOR has its test.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    While,
    DoWhile,
    DoUntil,
    LoopWhile,
    LoopUntil,
    /// `DO`, and an IF that leaves.
    Endless,
    /// A label, an IF that leaves, and a GOTO back.
    GotoTop,
    /// A label, and an IF that goes back.
    GotoBottom,
}

/// Comparisons that hold while a rising counter goes on, each with its mirror image, its opposite, and the
/// opposite's mirror image. A falling counter takes the mirror images.
const TESTS: [[&str; 4]; 4] =
    [["<=", ">=", ">", "<"], ["<", ">", ">=", "<="], ["<>", "<>", "=", "="], ["=", "=", "<>", "<>"]];

impl Generator {
    pub(super) fn for_loop(&mut self) -> Option<Block> {
        let mut count = self.count(true)?;
        let declares = count.is_new && self.language.is(FREE | BLITZ) && self.chance(70);
        let mut declared = count.declared.clone();
        if count.is_new && !declares && self.language.is(FREE | BLITZ) {
            declared.push((count.counter.clone(), "0".into()));
        }
        let is_exclusive = self.language.is(BLITZ) && self.random.bool();
        let head = Head::For {
            counter: count.counter.clone(),
            declares,
            start: count.start.clone(),
            limit: format!("{} {}", if is_exclusive { "Until" } else { "TO" }, count.limit),
            step: (count.step != "1").then(|| count.step.clone()),
        };
        self.open_loop("FOR", Some(&count.counter));
        let mut body = self.loop_body(&mut count);
        let guard = (!count.is_tame).then(|| self.guard(&mut body));
        let mut block = count.preparation.clone();
        block.extend(guard);
        block.extend((!declared.is_empty()).then_some(Statement::Declare(declared)));
        block.extend(self.close_loop(body, |body| vec![Statement::Loop(head, body)]));
        block.extend(self.sequel(&count, !declares));
        Some(block)
    }

    pub(super) fn tested_loop(&mut self) -> Option<Block> {
        use Form::*;
        let mut count = self.count(false)?;
        let form = self.pick(match () {
            () if count.is_textbook && self.language.is(GW | BLITZ) => &[While][..],
            () if count.is_textbook => &[While, DoWhile, DoUntil],
            () if self.language.is(GW) => &[While, GotoTop, GotoBottom],
            () if self.language.is(BLITZ) => &[While, LoopUntil, Endless],
            () => &[While, DoWhile, DoUntil, LoopWhile, LoopUntil, Endless, GotoTop],
        });
        let [goes_on, ends] = self.loop_tests(&mut count);
        let keyword = match form {
            While => "WHILE",
            GotoTop | GotoBottom => "",
            _ => "DO",
        };
        self.open_loop(keyword, None);
        let mut body = self.loop_body(&mut count);
        // CONTINUE may skip the step.
        count.is_tame &= !self.routine.loops.last().is_some_and(OpenLoop::skips_its_end);
        body.extend(self.continuation());
        let step = self.advance(&count);
        body.insert(if count.is_textbook || self.chance(65) { body.len() } else { 0 }, step);
        if matches!(form, Endless | GotoTop) {
            body.insert(0, Statement::when(ends.clone(), vec![self.leave_innermost()]));
        }
        let mut block = count.preparation.clone();
        block.extend((!count.is_tame).then(|| self.guard(&mut body)));
        block.extend(self.start(&count));
        let top = self.label();
        let do_loop = |top: String, bottom: String, body| vec![Statement::Loop(Head::Do(top, bottom), body)];
        block.extend(self.close_loop(body, |body| match form {
            While => vec![Statement::Loop(Head::While(goes_on), body)],
            DoWhile => do_loop(format!("WHILE {goes_on}"), String::new(), body),
            DoUntil => do_loop(format!("UNTIL {ends}"), String::new(), body),
            LoopWhile => do_loop(String::new(), format!("WHILE {goes_on}"), body),
            LoopUntil => do_loop(String::new(), format!("UNTIL {ends}"), body),
            Endless => do_loop(String::new(), String::new(), body),
            GotoTop => [vec![Statement::Label(top)], body, vec![simple!("GOTO {top}")]].concat(),
            GotoBottom => {
                let back = Statement::when(goes_on, vec![simple!("GOTO {top}")]);
                [vec![Statement::Label(top)], body, vec![back]].concat()
            }
        }));
        block.extend(self.sequel(&count, true));
        Some(block)
    }

    /// A FOR loop over every value that a case tests for, around what `build` makes of its counter.
    pub(super) fn sweep(&mut self, build: fn(&mut Self, Variable) -> Block) -> Block {
        let ty = Some(self.number_type()).filter(|&ty| ty != Type::Double && self.chance(40));
        let counter =
            Variable { is_fixed: true, ..self.new_variable("i", ty.unwrap_or(self.language.integer())) };
        self.open_loop("FOR", Some(&counter));
        let body = self.scoped(|generator| {
            generator.visible.push(counter.clone());
            let mut body = build(generator, counter.clone());
            body.push(generator.print(std::slice::from_ref(&counter.name)));
            body
        });
        let limit = format!("TO {GREATEST_CASE}");
        let head = Head::For { counter, declares: true, start: "0".into(), limit, step: None };
        self.close_loop(body, |body| vec![Statement::Loop(head, body)])
    }

    /// The condition on which the loop goes on, and the one on which it ends.
    fn loop_tests(&mut self, count: &mut Count) -> [String; 2] {
        let kind = self.pick(if count.is_textbook { &[0, 1][..] } else { &[0, 0, 1, 1, 2, 2, 3] });
        let is_mirrored = !count.is_textbook && self.chance(35);
        let column = usize::from(count.is_rising == is_mirrored);
        count.is_tame &= kind < 2;
        let tests = if count.is_rising { ["i <= n", "i < n"] } else { ["i >= n", "i > n"] };
        self.note([tests[0], tests[1], "i <> n", "i = n"][kind]);
        let (left, right) = (&count.counter.name, &count.limit);
        let (left, right) = if is_mirrored { (right, left) } else { (left, right) };
        let [goes_on, ends] =
            [column, column + 2].map(|column| format!("{left} {} {right}", TESTS[kind][column]));
        if !count.is_textbook && self.chance(25) {
            let other = self.fill("{v} {r} {n}");
            return [format!("{goes_on} AND {other}"), format!("{ends} OR {other}")];
        }
        [goes_on, ends]
    }

    /// What comes just before a loop that is not a FOR.
    fn start(&mut self, count: &Count) -> Block {
        let declare = |variables: Vec<_>| (!variables.is_empty()).then_some(Statement::Declare(variables));
        let (first, others) = (vec![(count.counter.clone(), count.start.clone())], count.declared.clone());
        let statements = match self.random.u8(..5) {
            _ if !count.is_new => {
                [declare(others), Some(simple!("{} = {}", count.counter.name, count.start))]
            }
            _ if others.iter().any(|other| other.0.name == count.start) => [declare(others), declare(first)],
            0 => [declare(others), declare(first)],
            1 if !count.is_textbook => [declare(first), declare(others)],
            2 => [declare([others, first].concat()), None],
            _ => [declare([first, others].concat()), None],
        };
        statements.into_iter().flatten().collect()
    }

    fn advance(&mut self, count: &Count) -> Statement {
        match count.step.strip_prefix('-') {
            Some(size) => self.update(&count.counter.name, "-", size),
            None => self.update(&count.counter.name, "+", &count.step),
        }
    }

    fn loop_body(&mut self, count: &mut Count) -> Block {
        self.scoped(|generator| {
            // The body sees the loop's own variables, or does not, so that they have no other uses.
            let own = count.declared.iter().map(|declared| &declared.0).filter(|_| generator.chance(30));
            let own: Vec<_> = own.chain(count.is_new.then_some(&count.counter)).cloned().collect();
            let is_fixed = count.is_tame || generator.chance(70);
            generator.visible.extend(own.into_iter().map(|variable| Variable { is_fixed, ..variable }));
            let mut parts = vec![Block::new(); 2];
            if generator.chance(85) {
                parts[0].push(generator.print(std::slice::from_ref(&count.counter.name)));
            }
            if generator.chance(70) || parts[0].is_empty() {
                parts[1] = generator.block();
            }
            parts.insert(generator.random.usize(..=2), generator.disturb(count));
            let body = parts.concat();
            let declares = body.iter().any(|statement| matches!(statement, Statement::Declare(_)));
            // A GOTO may pass over the body.
            if declares
                && generator.language.is(FREE)
                && generator.routine.loops.last().is_some_and(OpenLoop::is_made_of_jumps)
            {
                vec![super::freebasic::scope_of(body)]
            } else {
                body
            }
        })
    }

    /// Makes `body` count its passes and leave after a few. Gives the declaration of the count.
    fn guard(&mut self, body: &mut Block) -> Statement {
        let passes = self.new_variable("k", self.language.integer());
        let test = format!("{} > {}", passes.name, self.random.u8(6..=8));
        let leave = Statement::when(test, vec![self.leave_innermost()]);
        body.splice(..0, [self.update(&passes.name, "+", "1"), leave]);
        Statement::Declare(vec![(passes, "0".into())])
    }

    /// Prints what the loop left in its variables, or leaves them unused.
    fn sequel(&mut self, count: &Count, has_counter: bool) -> Block {
        let mut block = Block::new();
        if has_counter && self.chance(if count.is_textbook { 10 } else { 50 }) {
            self.note("counter used afterwards");
            block.push(self.print(std::slice::from_ref(&count.counter.name)));
            let is_ordinary = count.is_new && self.chance(30);
            self.visible
                .extend(is_ordinary.then(|| Variable { is_subscript: false, ..count.counter.clone() }));
        } else {
            self.note_if(count.is_new, "counter not used afterwards");
        }
        for (variable, _) in &count.declared {
            let is_used = self.chance(60);
            if variable.name == count.limit {
                self.note(if is_used { "limit used afterwards" } else { "limit not used afterwards" });
            }
            block.extend(is_used.then(|| self.print(std::slice::from_ref(&variable.name))));
        }
        block
    }
}
