//! Loops that can be entered at several places, which Rust does not have.
//!
//! One entry is taken as the head. The code from each other entry up to the head is copied for
//! those who come from outside, if that is little. Otherwise the loop gets a new head that chooses
//! the entry by a variable: a state machine that covers only this loop.
//!
//! ```text
//! 10 IF X THEN 30                 if x == 0.0 { println("A") }      // a copy of line 20
//! 20 PRINT "A"                    loop {
//! 30 PRINT "B"              =>        println("B");
//! 40 IF RND < .5 THEN 20              if rnd() >= 0.5 { break }
//!                                     println("A");
//!                                 }
//! ```

use std::collections::{BTreeSet, HashMap};

use super::Lowering;
use super::graph::{jumps, reach, retarget};
use crate::ir::{
    Enumeration, Expr, ExprKind, Label, Owner, State, Stmt, StmtKind, Type, Variable, statement_count,
};

/// The most statements that are copied to give one loop a single entry.
const MOST_COPIED: usize = 30;

/// A loop of states that has several entries.
pub(super) struct IrreducibleLoop<'a> {
    /// Indices in ascending order.
    pub members: &'a [usize],
    pub entries: &'a [usize],
    /// The states outside it that jump to it.
    pub sources: &'a [usize],
    /// For each state, the states that it jumps to.
    pub edges: &'a [Vec<usize>],
}

impl IrreducibleLoop<'_> {
    fn has(&self, state: usize) -> bool {
        self.members.binary_search(&state).is_ok()
    }

    /// What is run from the other entries until `head` is reached.
    fn before(&self, head: usize) -> Vec<usize> {
        let starts = self.entries.iter().copied().filter(|&entry| entry != head);
        reach(starts, |state| self.edges[state].iter().copied().filter(|&to| to != head && self.has(to)))
    }
}

impl Lowering<'_> {
    /// Adds states, and changes jumps, so that the loop has one entry. `allowance` is how many statements may still be copied.
    pub(super) fn make_reducible(
        &mut self,
        states: &mut Vec<State>,
        cycle: &IrreducibleLoop<'_>,
        allowance: &mut usize,
    ) {
        const MOST_TRIED: usize = 12;
        let cost = |head: usize| {
            let copied = cycle.before(head);
            (copied.iter().map(|&state| statement_count(&states[state].body).max(1)).sum::<usize>(), copied)
        };
        let heads = cycle
            .entries
            .iter()
            .chain(cycle.members.iter().filter(|_| cycle.members.len() <= 4 * MOST_TRIED));
        let cheapest = heads
            .take(5 * MOST_TRIED)
            .filter(|_| cycle.entries.len() <= MOST_TRIED)
            .map(|&head| cost(head))
            .min_by_key(|&(cost, _)| cost);
        match cheapest.filter(|&(cost, _)| cost <= MOST_COPIED.min(*allowance)) {
            Some((cost, copied)) => {
                *allowance -= cost;
                self.copy_entries(states, cycle, &copied);
            }
            None => self.add_dispatch(states, cycle),
        }
    }

    fn copy_entries(&mut self, states: &mut Vec<State>, cycle: &IrreducibleLoop<'_>, copied: &[usize]) {
        let mut copies: HashMap<Label, Label> = HashMap::new();
        let first_copy = states.len();
        for &state in copied {
            let label = self.program.add_label(self.program[states[state].label].clone());
            copies.insert(states[state].label, label);
            states.push(State { label, ..states[state].clone() });
        }
        for outside in cycle.sources.iter().copied().chain(first_copy..states.len()) {
            retarget(&mut states[outside].body, |label| copies.get(&label).copied().unwrap_or(label));
        }
    }

    fn add_dispatch(&mut self, states: &mut Vec<State>, cycle: &IrreducibleLoop<'_>) {
        let names: Vec<String> = cycle.entries.iter().map(|&entry| self.name_of(&states[entry])).collect();
        let shown = if names.len() > 6 {
            format!("{} places", names.len())
        } else {
            names.join(" and ").replace("Line", "line")
        };
        let members: Vec<&State> = cycle.members.iter().map(|&member| &states[member]).collect();
        self.report_machine(&members, &format!("this loop is entered at {shown}"));

        let kind =
            Type::Enum(self.program.add_enumeration(Enumeration { name: "State".into(), variants: names }));
        let chosen = self.program.add_variable(Variable::new("state", kind.clone(), Owner::Call));
        let (head, origin) =
            (self.program.add_label(String::new()), states[cycle.entries[0]].origin.made_up());
        let numbers: HashMap<Label, i128> =
            cycle.entries.iter().map(|&entry| states[entry].label).zip(0..).collect();
        let owners = owners(cycle);
        for &index in cycle.sources.iter().chain(cycle.members) {
            // A jump back to the only entry that leads here is an ordinary inner loop, and needs no dispatch.
            let inner_head = owners.get(&index).copied().flatten().map(|entry| states[entry].label);
            if !jumps(&states[index].body).iter().any(|label| numbers.contains_key(label)) {
                continue;
            }
            Stmt::rewrite(&mut states[index].body, &mut |stmt, out| match stmt.kind {
                StmtKind::GoTo(label) if Some(label) != inner_head && numbers.contains_key(&label) => {
                    let value = Expr::new(ExprKind::Int(numbers[&label]), kind.clone());
                    out.extend(
                        [StmtKind::Assign(chosen.into(), value), StmtKind::GoTo(head)]
                            .map(|kind| Stmt::new(kind, stmt.origin)),
                    );
                }
                _ => out.push(stmt),
            });
        }
        let go_to = |&entry: &usize| vec![Stmt::new(StmtKind::GoTo(states[entry].label), origin)];
        let mut arms: Vec<_> = (0..)
            .zip(cycle.entries)
            .map(|(value, entry)| crate::ir::Arm { values: vec![(value, value)], body: go_to(entry) })
            .collect();
        let last = arms.pop().map(|arm| arm.body).unwrap_or_default();
        let body = vec![Stmt::new(StmtKind::Switch(self.program.load(chosen.into()), arms, last), origin)];
        states.push(State { label: head, origin, body, resumes: None });
    }
}

/// For each member, the entry that leads to it without passing another, or `None` if several do.
fn owners(cycle: &IrreducibleLoop<'_>) -> HashMap<usize, Option<usize>> {
    let entries: BTreeSet<usize> = cycle.entries.iter().copied().collect();
    let (mut owners, mut pending): (_, Vec<_>) =
        (HashMap::new(), cycle.entries.iter().map(|&entry| (entry, Some(entry))).collect());
    while let Some((state, owner)) = pending.pop() {
        let joined = owners.get(&state).map_or(owner, |known| owner.filter(|_| *known == owner));
        if owners.insert(state, joined) != Some(joined) {
            pending.extend(
                cycle.edges[state]
                    .iter()
                    .filter(|&&to| cycle.has(to) && !entries.contains(&to))
                    .map(|&to| (to, joined)),
            );
        }
    }
    owners
}
