//! FOR, NEXT, WHILE and WEND in a listing: a block where they nest, and jumps where they do not.
//!
//! A NEXT that is a jump steps the counter and goes back to just after its FOR:
//!
//! ```text
//! 10 FOR I = 1 TO 9                          i = 1; body:
//! 20 IF RND < .5 THEN NEXT I: END     =>     if rnd() < 0.5 { i += 1; if i <= 9 { goto body }; exit }
//! 30 PRINT I: NEXT I                         println(i); i += 1; if i <= 9 { goto body }
//! ```

use std::collections::HashMap;

use super::pairing::for_head;
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::check::Checker;
use crate::frontend::microsoft::check::loops::Counter;
use crate::frontend::microsoft::syntax::{
    Block, Closer, ForHead, LoopTest, Opener, Statement, StatementKind as Kind,
};
use crate::ir::{
    Argument, Arm, Expr, Function, Label, Operator, Overflow, Owner, Place, Stmt, StmtKind, Type, Variable,
    VariableId,
};

/// Deeper loops stay flat, so that no listing nests the later stages deeply.
const DEEPEST_BLOCK: usize = 32;

#[derive(Default)]
pub(super) struct FlatLoops {
    /// The place just after each FOR, NEXT or WEND, and just before each WHILE.
    labels: HashMap<usize, Label>,
    /// Each FOR's counter and first statements. A NEXT that comes earlier in the text needs the counter.
    starts: HashMap<usize, (CheckResult<Counter>, Vec<Stmt>)>,
    latest: HashMap<usize, VariableId>,
    /// The numbers that the stack knows each FOR by, with the type of its counter.
    sites: HashMap<(usize, Type), i128>,
}

impl<'a> Checker<'a> {
    /// The run-time stack of FOR loops, if the GOSUB or RETURN being checked starts or ends a frame on it.
    pub(in crate::frontend::microsoft::check) fn loop_stack(&mut self) -> Option<Place> {
        (self.listing.changes_frame.get(self.listing.current) == Some(&true)).then(|| self.loops())
    }

    /// For a NEXT that may continue several FORs, the variable that says which of them ran last, from 1.
    fn latest_for(&mut self, next: usize) -> Place {
        let name = format!("loop_of_next_{}", self.listing.graph.line_number(next).unwrap_or(0));
        let add = || self.program.add_variable(Variable::new(name, Type::LONG, Owner::Module));
        (*self.listing.loops.latest.entry(next).or_insert_with(add)).into()
    }

    fn loops(&mut self) -> Place {
        self.hidden_variable("loops", Type::Runtime("Loops"))
    }

    fn on_loops(&mut self, function: Function, arguments: impl IntoIterator<Item = Expr>, ty: Type) -> Expr {
        Expr::runtime(
            function,
            [Argument::Mutable(self.loops())].into_iter().chain(arguments.into_iter().map(Argument::Exact)),
            ty,
        )
    }

    fn label_at(&mut self, node: usize) -> Label {
        *self.listing.loops.labels.entry(node).or_insert_with(|| self.program.add_label(String::new()))
    }

    fn place_label(&mut self, node: usize) {
        let label = self.label_at(node);
        self.push(StmtKind::Label(label));
    }

    pub(super) fn listing_opener(
        &mut self,
        node: usize,
        opener: &'a Opener,
        rest: &'a [Statement],
    ) -> &'a [Statement] {
        let pairing = &self.listing.pairing;
        let partner = pairing.partner.get(&node).copied();
        let is_simple = match opener {
            Opener::For(head) if pairing.is_strict && self.refusal(head, partner).is_some() => false,
            Opener::For(_) => {
                !pairing.dynamic.contains(&node)
                    && partner.is_none_or(|next| !pairing.with_several_fors.contains(&next))
                    && pairing.closers.get(&node).is_some_and(|closers| closers[..] == *partner.as_slice())
            }
            _ => {
                self.listing.types.variants(&self.listing.graph, node).len() < 2
                    && partner.is_some_and(|wend| !pairing.unsure_wends.contains(&wend))
            }
        };
        let end = partner
            .filter(|_| is_simple && self.routine.exits.len() < DEEPEST_BLOCK)
            .map(|partner| self.listing.graph.nodes[partner].statement.span);
        let length = end.and_then(|end| rest.iter().position(|statement| statement.span == end));
        if let Some((body, [Statement { kind: Kind::Close(closer), span }, after @ ..])) =
            length.map(|length| rest.split_at(length))
        {
            match opener {
                Opener::For(head) => self.for_block(head, body, closer, *span),
                Opener::Loop(block, tests) => self.loop_block(*block, tests, body, None, *span),
                _ => {}
            }
            partner.into_iter().for_each(|partner| self.place_label(partner));
            return after;
        }
        match opener {
            Opener::For(head) => self.flat_for(node, head, partner),
            Opener::Loop(_, tests) => self.flat_while(node, &tests[0], partner),
            _ => {}
        }
        rest
    }

    fn flat_while(&mut self, node: usize, test: &LoopTest, partner: Option<usize>) {
        let Some(partner) = partner else {
            return self.fail(Code::WhileWithoutWend.at(self.origin.span, "no WEND follows"));
        };
        self.place_label(node);
        self.boundary();
        let (condition, after) = (self.listing_condition(node, &test.condition), self.label_at(partner));
        let Some(running) = self.running_flag(partner) else {
            return self.push_when(condition.not(), StmtKind::GoTo(after));
        };
        self.push(StmtKind::Assign(running.clone(), condition));
        self.push_when(self.program.load(running).not(), StmtKind::GoTo(after));
    }

    /// The variable that says whether a WHILE loop is running, if its WEND can be reached when it is not.
    fn running_flag(&mut self, wend: usize) -> Option<Place> {
        let unsure = &self.listing.pairing.unsure_wends;
        if !unsure.contains(&wend) {
            return None;
        }
        let line_of = |node: usize| self.sources.line_of(self.listing.graph.nodes[node].statement.span);
        let on_its_line = (0..wend).rev().take_while(|&earlier| line_of(earlier) == line_of(wend));
        let name = match on_its_line.filter(|earlier| unsure.contains(earlier)).count() {
            0 => format!("while_{}_is_running", line_of(wend)),
            earlier => format!("while_{}_{}_is_running", line_of(wend), earlier + 1),
        };
        Some(self.hidden_variable(&name, Type::Bool))
    }

    /// Why GW-BASIC would not start this loop, and for a wrong NEXT its line.
    fn refusal(&self, head: &ForHead, partner: Option<usize>) -> Option<(Fault, Option<u32>)> {
        let Some(next) = partner else {
            return Some((Code::ForWithoutNext.at(head.counter.span, "no NEXT follows"), None));
        };
        let Kind::Close(closer) = self.listing.graph.kind(next) else { return None };
        let (counter, named) = (&head.counter.name, &closer.counter.as_ref()?.name);
        let line = self.listing.graph.line_number(next);
        let differs = counter.key != named.key || self.primitive_of(counter) != self.primitive_of(named);
        differs.then(|| {
            (
                Code::NextWithoutFor
                    .at(named.span, format!("by counting, this closes the loop over `{}`", counter.text)),
                line,
            )
        })
    }

    /// Appends the error of a FOR that GW-BASIC would not start, and says whether there is one.
    fn refuse(&mut self, head: &ForHead, partner: Option<usize>) -> bool {
        let Some((fault, line)) = self.refusal(head, partner).filter(|_| self.listing.pairing.is_strict)
        else {
            return false;
        };
        if let Some(line) = line {
            let arguments = [
                Argument::Count(Expr::long(Code::NextWithoutFor as u8)),
                Argument::Exact(Expr::whole(line, Type::int(32, false))),
            ];
            self.halt(Function::of_basic("raise_in"), arguments);
        }
        self.fail(fault);
        true
    }

    fn flat_for(&mut self, node: usize, head: &'a ForHead, partner: Option<usize>) {
        // As in 8K BASIC, a loop that has no NEXT to skip to runs once.
        let skip_unless = |checker: &mut Self, runs: Expr| {
            if let Some(after) = partner.map(|partner| checker.label_at(partner)) {
                checker.push_when(runs.not(), StmtKind::GoTo(after));
            }
        };
        if self.listing.pairing.dynamic.contains(&node) {
            self.under_each_table(node, |checker| {
                if !checker.refuse(head, partner)
                    && let Some(counter) = checker.attempt(|checker| checker.start_counter(head, false))
                {
                    let runs = checker.open_on_stack(node, counter);
                    skip_unless(checker, runs);
                }
            });
        } else if !self.refuse(head, partner) {
            for next in self.listing.pairing.closers.get(&node).cloned().unwrap_or_default() {
                if self.listing.pairing.with_several_fors.contains(&next) {
                    let place =
                        Expr::long(self.listing.pairing.openers[&next].range(..=node).count() as i128);
                    let latest = self.latest_for(next);
                    self.push(StmtKind::Assign(latest, place));
                }
            }
            let counter = self.static_counter(node);
            self.output.extend(
                self.listing.loops.starts[&node]
                    .1
                    .iter()
                    .map(|stmt| Stmt { origin: self.origin, ..stmt.clone() }),
            );
            match counter {
                Ok(counter) => skip_unless(self, self.counter_test(&counter)),
                Err(fault) => self.fail(fault),
            }
        }
        self.place_label(node);
    }

    fn static_counter(&mut self, node: usize) -> CheckResult<Counter> {
        if let Some(head) =
            for_head(&self.listing.graph, node).filter(|_| !self.listing.loops.starts.contains_key(&node))
        {
            let table = self.listing.table;
            self.use_table(self.listing.types.tables_at(node).next().unwrap_or(table));
            let mut counter = None;
            let refusal = self
                .refusal(head, self.listing.pairing.partner.get(&node).copied())
                .filter(|_| self.listing.pairing.is_strict);
            let statements = self.nested(|checker| {
                counter =
                    Some(refusal.map_or_else(|| checker.start_counter(head, false), |(fault, _)| Err(fault)))
            });
            self.use_table(table);
            self.listing.loops.starts.extend(counter.map(|counter| (node, (counter, statements))));
        }
        self.listing.loops.starts[&node].0.clone()
    }

    fn site(&mut self, node: usize, counter: &Place) -> i128 {
        let next = self.listing.loops.sites.len() as i128 + 1;
        *self.listing.loops.sites.entry((node, self.program.type_of(counter).clone())).or_insert(next)
    }

    /// Appends the opening of a loop on the stack, and gives the test for its first pass.
    fn open_on_stack(&mut self, node: usize, counter: Counter) -> Expr {
        let numbers = [self.site(node, &counter.place), counter_number(&counter.place)].map(Expr::long);
        let bounds = [counter.limit, counter.step].map(|bound| bound.cast(Type::Double));
        let open = self.on_loops(
            Function::method("open").infallible(),
            numbers.into_iter().chain(bounds),
            Type::Unit,
        );
        self.push(StmtKind::Eval(open));
        self.repeats(counter.place)
    }

    fn repeats(&mut self, counter: Place) -> Expr {
        let value = self.program.load(counter).cast(Type::Double);
        self.on_loops(Function::method("repeats").infallible(), [value], Type::Bool)
    }

    pub(super) fn listing_closer(&mut self, node: usize, closer: &Closer) {
        self.poll();
        let span = self.origin.span;
        let openers = self.listing.pairing.openers.get(&node).cloned().unwrap_or_default();
        match (closer.block, self.listing.pairing.partner.get(&node), openers.first()) {
            (Block::While, Some(&opener), _) => {
                if let Some(running) = self.running_flag(node) {
                    let refusal = self.nested(|checker| checker.raise(Code::WendWithoutWhile));
                    self.push_if(self.program.load(running).not(), refusal);
                }
                let top = self.label_at(opener);
                self.push(StmtKind::GoTo(top));
            }
            (Block::While, None, _) => self.fail(Code::WendWithoutWhile.at(span, "no WHILE comes before")),
            (_, _, None) => self.fail(Code::NextWithoutFor.at(span, "no FOR leads here")),
            _ if self.listing.pairing.dynamic.contains(&node) => {
                self.under_each_table(node, |checker| {
                    _ = checker.attempt(|checker| checker.next_on_stack(node, closer))
                });
            }
            (_, _, Some(&opener)) if openers.len() == 1 => self.continue_static(opener),
            _ => {
                let mut arms: Vec<Arm> = (1..)
                    .zip(openers)
                    .map(|(place, opener)| Arm {
                        values: vec![(place, place)],
                        body: self.nested(|checker| checker.continue_static(opener)),
                    })
                    .collect();
                let (latest, last) = (self.latest_for(node), arms.pop().map(|last| last.body));
                self.push(StmtKind::Switch(self.program.load(latest), arms, last.unwrap_or_default()));
            }
        }
        self.place_label(node);
    }

    fn continue_static(&mut self, opener: usize) {
        let Ok(counter) = self.static_counter(opener) else { return self.raise(Code::NextWithoutFor) };
        self.advance_counter(&counter);
        let body = self.label_at(opener);
        self.push_when(self.counter_test(&counter), StmtKind::GoTo(body));
    }

    fn next_on_stack(&mut self, node: usize, closer: &Closer) -> CheckResult {
        let named = closer.counter.as_ref().map(|counter| self.target(counter)).transpose()?;
        let (table, mut arms, mut counters) = (self.listing.table, Vec::<Arm>::new(), Vec::new());
        for opener in self.listing.pairing.openers[&node].clone() {
            for opener_table in self.listing.types.tables_at(opener) {
                self.use_table(opener_table);
                let counter =
                    for_head(&self.listing.graph, opener).and_then(|head| self.counter_place(head).ok());
                let Some(counter) =
                    counter.filter(|counter| named.as_ref().is_none_or(|named| named == counter))
                else {
                    continue;
                };
                let site = self.site(opener, &counter);
                if arms.iter().all(|arm| arm.values[0].0 != site) {
                    counters.push(counter_number(&counter));
                    arms.push(Arm {
                        values: vec![(site, site)],
                        body: self.nested(|checker| checker.continue_on_stack(opener, counter)),
                    });
                }
            }
        }
        self.use_table(table);
        counters.dedup();
        let wanted = match (&named, &counters[..]) {
            (Some(named), _) => counter_number(named),
            (None, &[only]) if !self.listing.pairing.bare_for_any.contains(&node) => only,
            (None, _) => 0,
        };
        let site = self.on_loops(Function::method("select"), [Expr::long(wanted)], Type::LONG);
        let otherwise = self.nested(|checker| checker.raise(Code::NextWithoutFor));
        self.push(StmtKind::Switch(site, arms, otherwise));
        Ok(())
    }

    fn continue_on_stack(&mut self, opener: usize, counter: Place) {
        let value = self.program.load(counter.clone());
        let step = self.on_loops(Function::method("step").reading(), [], Type::Double).cast(value.ty.clone());
        let next = if value.ty.is_int() {
            Expr::generic(Function::integer(Operator::Add, Overflow::Raises), [value, step])
        } else {
            Expr::binary(value, Operator::Add, step)
        };
        self.push(StmtKind::Assign(counter.clone(), next));
        let (repeats, body) = (self.repeats(counter), self.label_at(opener));
        self.push_when(repeats, StmtKind::GoTo(body));
    }
}

/// The number that the stack knows a counter by.
fn counter_number(counter: &Place) -> i128 {
    counter.variable.0 as i128 + 1
}
