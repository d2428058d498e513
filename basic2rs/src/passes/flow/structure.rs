//! Nests states into loops and blocks.
//!
//! Each set of states that all lead to each other is a loop, and its inside is structured the same
//! way once the jumps to its head are `continue`s. What is left has no cycles, and `acyclic` puts it in order.
//! (After Ramsey, "Beyond Relooper".)
//!
//! ```text
//! a { x; if c { goto a }; goto b }   b { y }      =>      loop { x; if c { continue }; break }; y
//! ```

use std::collections::HashMap;

use super::Lowering;
use super::acyclic::{DEEPEST, Layout, Piece};
use super::graph::{Edges, components, indices, jumps, reach};
use super::irreducible::IrreducibleLoop;
use super::merging::count_uses;
use super::tidy::drop_unreachable;
use crate::ir::{Label, Machine, State, Stmt, StmtKind, statement_count};

/// A loop with more entries is a state machine in all but name, and cannot be compiled in parts as one is.
const MOST_ENTRIES: usize = 200;

struct TooDeep;

/// What structuring one function may still spend.
struct Budget {
    /// Statements that may be copied.
    copies: usize,
    /// Each state counts once for each loop around it, which keeps the work linear.
    visits: usize,
}

impl Lowering<'_> {
    /// The first state is the entry.
    pub(super) fn structure(&mut self, states: Vec<State>) -> Vec<Stmt> {
        let states = self.basic_blocks(states);
        let (reported, size) = (
            self.found.machines.len(),
            states.iter().map(|state| statement_count(&state.body)).sum::<usize>(),
        );
        let mut budget = Budget { copies: 60 + size / 4, visits: 100_000 + 6 * states.len() };
        match self.region(states.clone(), 0, &mut budget) {
            Ok((body, _)) => body,
            Err(TooDeep) => {
                self.found.machines.truncate(reported);
                self.keep_machine(
                    Machine { states, traps: false },
                    "its jumps cross each other too often to nest",
                )
            }
        }
    }

    /// Ends a state after each statement that may jump, so that a loop's last statement is its own,
    /// and puts a state that only ends the function wherever it is jumped to.
    fn basic_blocks(&mut self, states: Vec<State>) -> Vec<State> {
        let mut blocks: Vec<State> = Vec::new();
        for mut state in states {
            drop_unreachable(&mut state.body);
            let mut rest = std::mem::take(&mut state.body).into_iter();
            blocks.push(state);
            while let Some(stmt) = rest.next() {
                let Some(block) = blocks.last_mut() else { break };
                let more = rest
                    .as_slice()
                    .iter()
                    .find(|next| !next.is_comment())
                    .filter(|next| !matches!(next.kind, StmtKind::GoTo(_)));
                let is_cut = more.is_some() && may_leave(&stmt);
                block.body.push(stmt);
                if let Some(origin) = more.filter(|_| is_cut).map(|next| next.origin) {
                    let label = self.program.add_label(String::new());
                    block.body.push(Stmt::new(StmtKind::GoTo(label), origin.made_up()));
                    blocks.push(State { label, origin, body: Vec::new(), resumes: None });
                }
            }
        }
        let is_ending =
            |state: &&State| matches!(&state.body[..], [only] if only.is_jump() && only.target().is_none());
        let endings: HashMap<Label, Stmt> =
            blocks.iter().filter(is_ending).map(|state| (state.label, state.body[0].clone())).collect();
        let uses = count_uses(&blocks);
        for state in &mut blocks {
            Stmt::rewrite(&mut state.body, &mut |stmt, out| {
                out.push(
                    stmt.target()
                        .filter(|label| uses[label] > 1)
                        .and_then(|label| endings.get(&label))
                        .cloned()
                        .unwrap_or(stmt),
                )
            });
        }
        let edges = edges_of(&blocks);
        let mut live = reach([0], |state| edges[state].clone()).into_iter().peekable();
        blocks
            .into_iter()
            .enumerate()
            .filter(|(index, _)| live.next_if_eq(index).is_some())
            .map(|(_, state)| state)
            .collect()
    }

    /// Structures states of which the first is the entry, and no jump leads to it. Jumps to other labels stay.
    /// Also gives how deeply the result nests.
    fn region(
        &mut self,
        mut states: Vec<State>,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<(Vec<Stmt>, usize), TooDeep> {
        if depth > DEEPEST / 2 {
            return Err(TooDeep);
        }
        budget.visits = budget.visits.checked_sub(states.len()).ok_or(TooDeep)?;
        let (edges, mut groups) = self.reducible_groups(&mut states, &mut budget.copies)?;
        groups.sort_by_key(|group| states[group[0]].label != states[0].label);
        let mut states: Vec<Option<State>> = states.into_iter().map(Some).collect();
        let (mut pieces, mut deepest) = (Vec::new(), 0);
        for group in groups {
            let is_loop = group.len() > 1 || edges[group[0]].contains(&group[0]);
            let mut members: Vec<State> = group.iter().filter_map(|&member| states[member].take()).collect();
            let (label, origin) = (members[0].label, members[0].origin);
            let body = if is_loop {
                let loop_label = self.program.add_label(String::new());
                for member in &mut members {
                    Stmt::rewrite(&mut member.body, &mut |stmt, out| {
                        out.push(if stmt.target() == Some(label) {
                            Stmt { kind: StmtKind::Continue(loop_label), ..stmt }
                        } else {
                            stmt
                        })
                    });
                }
                let (body, nesting) = self.region(members, depth + 1, budget)?;
                deepest = deepest.max(nesting + 1);
                vec![Stmt::new(StmtKind::Loop(loop_label, body), origin)]
            } else {
                members.remove(0).body
            };
            pieces.push(Piece { label, origin, body });
        }
        let mut layout = Layout::new(pieces);
        let body = layout.build(0, 0, &mut |target| self.program.add_label(self.program[target].clone()));
        if layout.deepest + deepest > DEEPEST { Err(TooDeep) } else { Ok((body, layout.deepest + deepest)) }
    }

    /// Gives every loop a single entry. Gives the edges, and the groups of states that lead to each other, entry first.
    fn reducible_groups(
        &mut self,
        states: &mut Vec<State>,
        allowance: &mut usize,
    ) -> Result<(Edges, Vec<Vec<usize>>), TooDeep> {
        loop {
            let edges = edges_of(states);
            let mut groups = components(&edges);
            let mut group_of = vec![0; states.len()];
            groups
                .iter()
                .enumerate()
                .for_each(|(index, group)| group.iter().for_each(|&member| group_of[member] = index));
            let (mut entries, mut sources) = (vec![Vec::new(); groups.len()], vec![Vec::new(); groups.len()]);
            for (from, targets) in edges.iter().enumerate() {
                for &to in targets.iter().filter(|&&to| group_of[to] != group_of[from]) {
                    entries[group_of[to]].push(to);
                    sources[group_of[to]].push(from);
                }
            }
            let mut has_changed = false;
            // Later groups first, since a copy of an earlier one would bring new entries to them.
            for ((group, entries), sources) in groups.iter_mut().zip(&mut entries).zip(&mut sources) {
                sources.dedup();
                entries.sort_unstable();
                entries.dedup();
                match entries[..] {
                    [] => {}
                    [only] => group.sort_by_key(|&member| member != only),
                    _ if entries.len() > MOST_ENTRIES => return Err(TooDeep),
                    _ => {
                        self.make_reducible(
                            states,
                            &IrreducibleLoop { members: group, entries, sources, edges: &edges },
                            allowance,
                        );
                        has_changed = true;
                    }
                }
            }
            if !has_changed {
                return Ok((edges, groups));
            }
        }
    }
}

fn may_leave(stmt: &Stmt) -> bool {
    stmt.target().is_some()
        || stmt
            .bodies()
            .into_iter()
            .flatten()
            .any(|inner| matches!(inner.kind, StmtKind::Exit) || may_leave(inner))
}

fn edges_of(states: &[State]) -> Edges {
    let index = indices(states);
    states
        .iter()
        .map(|state| jumps(&state.body).iter().filter_map(|label| index.get(label).copied()).collect())
        .collect()
}
