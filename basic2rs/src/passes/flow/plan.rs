//! Decides which functions the GOSUB routines become.
//!
//! GOSUB is a call and RETURN a return, whatever lies between; the work is in sharing out the states.
//! Each belongs to the entry that dominates it. One that several functions run into becomes a
//! function too, which they call last, or if it is small they each get a copy. Functions that jump
//! into each other in a cycle become one, since those calls would use stack where jumps did not.
//!
//! Code from which no RETURN can be reached does not care how many GOSUBs are pending. So a
//! subroutine that jumps back into such a part of the main routine *escapes*: it returns a value
//! that says where to go on, and its callers pass that up. `RETURN line` returns a value likewise.
//!
//! ```text
//! 10 GOSUB 50: GOTO 10              loop { if sub_50() == Next::GoToLine20 { break } }
//! 20 GOSUB 90: END             =>
//! 50 IF DONE THEN 20 ELSE RETURN    fn sub_50() -> Next { if done { Next::GoToLine20 } else { Next::Return } }
//! ```
//!
//! It assumes that the depth of GOSUBs shows only in RETURN. The one exception is the "Out of memory" that ends
//! endless GOSUBs, which is reported but cannot be trapped once they are calls.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use petgraph::algo::dominators;
use petgraph::graph::NodeIndex;

use super::graph::{Edges, components, indices, petgraph_of, reach, reversed};
use super::outcomes::Outcomes;
use crate::ir::{
    EnumerationId, Label, MAIN, Node, ProcedureId, State, Stmt, StmtKind, Visit, statement_count,
};

/// Shared code of at most this many statements is copied instead of called.
const SMALL_TAIL: usize = 4;
/// Functions that jump into each other get copies of each other if they are this small together.
const SMALL_CYCLE: usize = 24;

/// Why the routine's GOSUBs cannot be calls, if they cannot.
pub(super) fn reason_against_calls(states: &[State]) -> Option<&'static str> {
    let clears = |state: &State| {
        state.body.any(|node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Reset(_), .. })))
    };
    let outcomes = states.iter().any(clears).then(|| Outcomes::new(states))?;
    let called = reach((0..states.len()).flat_map(|state| outcomes.callees(state)), |state| {
        outcomes.next[state].clone()
    });
    called
        .into_iter()
        .any(|state| clears(&states[state]) && !outcomes.of[state].is_empty())
        .then_some("a subroutine may RETURN after CLEAR or RUN has forgotten its GOSUB")
}

fn recurring(outcomes: &Outcomes) -> BTreeSet<usize> {
    let leads_to =
        |state: usize| outcomes.next[state].iter().copied().chain(outcomes.callees(state)).collect();
    let cycles = components(&(0..outcomes.next.len()).map(leads_to).collect());
    let called_within = |cycle: &Vec<usize>| {
        let callees = cycle.iter().flat_map(|&state| outcomes.callees(state));
        Vec::from_iter(callees.filter(|callee| cycle.binary_search(callee).is_ok()))
    };
    cycles.iter().flat_map(called_within).collect()
}

/// How a function ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Ending {
    Escape(usize),
    ReturnTo(usize),
    Return,
}

pub(super) struct Extracted {
    /// The states at which it can be entered. With several, it takes a parameter that says which.
    pub entries: Vec<usize>,
    pub states: Vec<usize>,
    pub endings: BTreeSet<Ending>,
    pub id: ProcedureId,
    pub entry_type: Option<EnumerationId>,
}

/// The states of one routine, shared out. Function 0 is the routine itself.
pub(super) struct Plan<'a> {
    pub states: &'a [State],
    pub index: HashMap<Label, usize>,
    pub outcomes: Outcomes,
    pub is_escape: Vec<bool>,
    /// The subroutines that may be called again before they return.
    pub recurring: BTreeSet<usize>,
    /// The function that each entry belongs to.
    pub function_at: BTreeMap<usize, usize>,
    pub functions: Vec<Extracted>,
}

impl<'a> Plan<'a> {
    /// `handlers` start functions that no GOSUB calls. The routine may be entered again at `reentries`.
    pub fn new(states: &'a [State], is_main: bool, handlers: &[usize], reentries: &[usize]) -> Self {
        let outcomes = Outcomes::new(states);
        let calls = |state: usize| outcomes.callees(state).filter(|&callee| !outcomes.of[callee].is_empty());
        // A GOSUB that can never return is a jump.
        let next: Edges = (0..states.len())
            .map(|state| {
                outcomes.next[state]
                    .iter()
                    .copied()
                    .chain(outcomes.callees(state).filter(|&callee| outcomes.of[callee].is_empty()))
                    .collect()
            })
            .collect();
        let exits = |state: usize| {
            !is_main
                && states[state]
                    .body
                    .any(|node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Exit, .. })))
        };
        let previous = reversed(&next);
        let goes_on = reach(
            (0..states.len()).filter(|&state| calls(state).next().is_some() || exits(state)),
            |state| previous[state].clone(),
        );
        let (in_routine, mut is_escape) = (
            reach([0].into_iter().chain(reentries.iter().copied()), |state| next[state].clone()),
            vec![false; states.len()],
        );
        for state in goes_on.into_iter().filter(|&state| outcomes.of[state].is_empty()) {
            is_escape[state] = exits(state) || in_routine.binary_search(&state).is_ok();
        }
        reentries.iter().for_each(|&state| is_escape[state] = true);
        let live = reach(
            [0].into_iter().chain((0..states.len()).filter(|&state| previous[state].is_empty())),
            |state| next[state].iter().copied().chain(calls(state)).collect::<Vec<_>>(),
        );
        let called: BTreeSet<usize> =
            live.into_iter().flat_map(calls).chain(handlers.iter().copied()).collect();
        let mut plan = Self {
            states,
            index: indices(states),
            recurring: recurring(&outcomes),
            outcomes,
            is_escape,
            function_at: BTreeMap::new(),
            functions: Vec::new(),
        };
        plan.share_out(&next, &called);
        plan.find_endings(&next);
        plan
    }

    fn share_out(&mut self, next: &Edges, called: &BTreeSet<usize>) {
        let count = self.states.len();
        let inner = |state: usize| next[state].iter().copied().filter(|&to| !self.is_escape[to]);
        // Two more nodes: one for the routine itself, and a root above it and all that is called.
        let mut edges: Edges = (0..count).map(|state| inner(state).collect()).collect();
        edges.push([0].into_iter().chain((0..count).filter(|&state| self.is_escape[state])).collect());
        edges.push([count].into_iter().chain(called.iter().copied()).collect());
        let root = NodeIndex::new(count + 1);
        let tree = dominators::simple_fast(&petgraph_of(&edges), root);
        let joins: Vec<usize> = (0..count)
            .filter(|&state| tree.immediate_dominator(NodeIndex::new(state)) == Some(root))
            .collect();

        let is_join = |state: &usize| joins.binary_search(state).is_ok();
        let regions: Vec<Vec<usize>> =
            joins.iter().map(|&join| reach([join], |state| inner(state).filter(|to| !is_join(to)))).collect();
        let size = |join: usize| {
            regions[join].iter().map(|&state| statement_count(&self.states[state].body)).sum::<usize>()
        };
        let tails: Edges = regions
            .iter()
            .map(|region| {
                region
                    .iter()
                    .flat_map(|&state| inner(state))
                    .filter_map(|to| joins.binary_search(&to).ok())
                    .collect()
            })
            .collect();
        // For each entry, the entries whose code its function holds.
        let (mut groups, mut cycle_of) = (Vec::<Vec<usize>>::new(), HashMap::new());
        for (cycle, members) in components(&tails).into_iter().enumerate() {
            let entries = members.iter().map(|&member| joins[member]);
            let total: usize = members.iter().map(|&member| size(member)).sum();
            cycle_of.extend(entries.clone().map(|entry| (entry, cycle)));
            match members[..] {
                [only]
                    if total <= SMALL_TAIL
                        && !called.contains(&joins[only])
                        && tails[only].iter().all(|&tail| tail == only) => {}
                [_, _, ..] if total > SMALL_CYCLE => groups.push(entries.collect()),
                _ => groups.extend(entries.map(|entry| vec![entry])),
            }
        }
        groups.sort();
        let kept: BTreeSet<usize> = groups.iter().flatten().copied().collect();
        let new = |entries, states| Extracted {
            entries,
            states,
            endings: BTreeSet::new(),
            id: MAIN,
            entry_type: None,
        };
        let main = reach(edges[count].iter().copied().filter(|state| !kept.contains(state)), |state| {
            next[state].iter().copied().filter(|to| !kept.contains(to))
        });
        let mut functions = vec![new(vec![0], main)];
        for entries in groups {
            let belongs = |to: &usize| !kept.contains(to) || cycle_of[to] == cycle_of[&entries[0]];
            let states = reach(entries.iter().copied(), |state| inner(state).filter(belongs));
            self.function_at.extend(entries.iter().map(|&entry| (entry, functions.len())));
            functions.push(new(entries, states));
        }
        self.functions = functions;
    }

    fn find_endings(&mut self, next: &Edges) {
        let mut users = vec![Vec::new(); self.functions.len()];
        for (caller, function) in self.functions.iter_mut().enumerate().skip(1) {
            let returns = function.entries.iter().flat_map(|&entry| &self.outcomes.of[entry]);
            function.endings.extend(returns.map(|outcome| outcome.map_or(Ending::Return, Ending::ReturnTo)));
            for &state in &function.states {
                function.endings.extend(
                    next[state].iter().filter(|&&to| self.is_escape[to]).map(|&to| Ending::Escape(to)),
                );
                let others = next[state]
                    .iter()
                    .copied()
                    .filter(|to| function.states.binary_search(to).is_err())
                    .chain(self.outcomes.callees(state));
                others
                    .filter_map(|entry| self.function_at.get(&entry))
                    .for_each(|&callee| users[callee].push(caller));
            }
        }
        let mut pending = Vec::from_iter(1..self.functions.len());
        while let Some(callee) = pending.pop() {
            let escapes: Vec<Ending> = self.functions[callee]
                .endings
                .iter()
                .copied()
                .filter(|ending| matches!(ending, Ending::Escape(_)))
                .collect();
            for &user in &users[callee] {
                let before = self.functions[user].endings.len();
                self.functions[user].endings.extend(&escapes);
                pending.extend((self.functions[user].endings.len() > before).then_some(user));
            }
        }
    }
}
