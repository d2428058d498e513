//! Nests states into loops and blocks.
//!
//! Each set of states that all lead to each other is a loop, and its inside is structured the same
//! way once the jumps to its head are `continue`s. What is left has no cycles, and is laid out along
//! its dominator tree, in the source's order where there is a choice. A piece that one jump leads to
//! takes that jump's place. Any other follows a labelled block, which the jumps to it leave.
//! (After Ramsey, "Beyond Relooper".)
//!
//! ```text
//! a { x; if c { goto a }; goto b }   b { y }      =>      loop { x; if c { continue }; break }; y
//! ```

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::Lowering;
use super::graph::{Edges, components, indices, jumps, reach};
use super::irreducible::IrreducibleLoop;
use super::merging::count_uses;
use super::tidy::drop_unreachable;
use crate::ir::{Label, Machine, Origin, State, Stmt, StmtKind, weight};

/// Deeper nesting is no easier to read than a state machine, and strains rustc.
const DEEPEST: usize = 100;
/// A loop with more entries is a state machine in all but name, and cannot be compiled in parts as one is.
const MOST_ENTRIES: usize = 200;
const DEEPEST_INLINING: usize = 16;
/// Code of at most this many statements stands where it is jumped to from, even inside a loop.
const SHORT: usize = 16;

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
        let (reported, size) =
            (self.found.machines.len(), states.iter().map(|state| weight(&state.body)).sum::<usize>());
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

/// A state, or a whole loop.
struct Piece {
    label: Label,
    origin: Origin,
    body: Vec<Stmt>,
}

/// Where in a piece a jump stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Site {
    /// It is the last statement.
    End,
    InBranch,
    InArm,
    InLoop,
    /// It is a case of a menu that is in a loop.
    MenuInLoop,
    /// It is the test that a loop starts or ends with.
    LoopTest,
}

fn each_site(body: &[Stmt], site: Site, visit: &mut dyn FnMut(Label, Site)) {
    for stmt in body {
        match (&stmt.kind, site) {
            (StmtKind::GoTo(label), _) => visit(*label, site),
            (StmtKind::Loop(_, inner), Site::End | Site::InBranch | Site::InArm) => {
                let test = loop_test(inner);
                each_site(inner, Site::InLoop, &mut |label, site| {
                    visit(label, if Some(label) == test { Site::LoopTest } else { site })
                });
            }
            (kind, _) => {
                let inner = match (kind, site) {
                    (StmtKind::If(..), Site::End) => Site::InBranch,
                    (StmtKind::Switch(..), Site::End | Site::InBranch) => Site::InArm,
                    (StmtKind::Switch(chosen, arms, _), Site::InLoop)
                        if arms.len() > 2 && chosen.ty.is_int() =>
                    {
                        Site::MenuInLoop
                    }
                    (_, Site::End) => Site::InBranch,
                    (_, Site::MenuInLoop) => Site::InLoop,
                    _ => site,
                };
                stmt.bodies().into_iter().for_each(|body| each_site(body, inner, visit));
            }
        }
    }
}

/// Where a loop goes when the test at its top fails, or else when it runs off its end.
fn loop_test(body: &[Stmt]) -> Option<Label> {
    let mut code = body.iter().filter(|stmt| !stmt.is_comment());
    let at_top = match &code.clone().next()?.kind {
        StmtKind::If(branches, _) => {
            if let [only] = &branches[0].body[..] {
                only.target()
            } else {
                None
            }
        }
        StmtKind::Block(_, inner) => {
            loop_test(&inner[..inner.iter().position(|stmt| !stmt.is_comment())? + 1])
        }
        _ => None,
    };
    at_top.or_else(|| code.next_back()?.target())
}

/// Pieces without cycles, in an order in which every jump goes forward.
struct Layout {
    pieces: Vec<Piece>,
    index: HashMap<Label, usize>,
    /// Those that each piece dominates directly and that follow it, in order.
    followers: Vec<Vec<usize>>,
    is_inlined: Vec<bool>,
    deepest: usize,
}

impl Layout {
    fn new(pieces: Vec<Piece>) -> Self {
        let pieces = forward_order(pieces);
        let index: HashMap<Label, usize> =
            pieces.iter().enumerate().map(|(index, piece)| (piece.label, index)).collect();
        let (mut parent, mut sites) = (vec![usize::MAX; pieces.len()], vec![Vec::new(); pieces.len()]);
        for (from, piece) in pieces.iter().enumerate() {
            each_site(&piece.body, Site::End, &mut |label, site| {
                let Some(&to) = index.get(&label) else { return };
                sites[to].push(site);
                let mut other = from;
                while parent[to] != usize::MAX && parent[to] != other {
                    if parent[to] > other { parent[to] = parent[parent[to]] } else { other = parent[other] }
                }
                parent[to] = other;
            });
        }
        let mut sizes: Vec<usize> = pieces.iter().map(|piece| weight(&piece.body)).collect();
        let mut children = vec![Vec::new(); pieces.len()];
        for child in (1..pieces.len()).rev() {
            sizes[parent[child]] += sizes[child];
            children[parent[child]].push(child);
        }
        let mut is_inlined = vec![false; pieces.len()];
        for (current, children) in children.iter_mut().enumerate() {
            children.reverse();
            let leaves_loop = |child: &usize| matches!(sites[*child][..], [Site::InLoop | Site::LoopTest]);
            // Something should follow a loop: what its test leads to, or else the most.
            let ends_in_loop = pieces[current]
                .body
                .iter()
                .rfind(|stmt| !stmt.is_comment())
                .is_some_and(|last| matches!(last.kind, StmtKind::Loop(..)));
            let after_loop = children.iter().copied().max_by_key(|&child| {
                (sites[child].contains(&Site::LoopTest), !leaves_loop(&child), sizes[child])
            });
            let has_join = children.iter().any(|&child| sites[child].len() > 1);
            for &child in children.iter() {
                is_inlined[child] = match sites[child][..] {
                    [Site::InArm | Site::MenuInLoop] => true,
                    [Site::InBranch] => sizes[child] <= SHORT || sizes[child] * 2 <= sizes[current],
                    [Site::LoopTest] if has_join => sizes[child] <= 2,
                    [Site::InLoop | Site::LoopTest] => {
                        sizes[child] <= SHORT && !(ends_in_loop && after_loop == Some(child))
                    }
                    _ => false,
                };
            }
            children.sort_by_key(|&child| sites[child] != [Site::End]);
        }
        Self { pieces, index, followers: children, is_inlined, deepest: 0 }
    }

    /// The code of `root` and of all that it dominates.
    fn build(&mut self, root: usize, depth: usize, new_label: &mut dyn FnMut(Label) -> Label) -> Vec<Stmt> {
        let (mut sequence, mut pending) = (Vec::new(), vec![root]);
        while let Some(current) = pending.pop() {
            let (inlined, following): (Vec<_>, Vec<_>) = std::mem::take(&mut self.followers[current])
                .into_iter()
                .partition(|&child| self.is_inlined[child] && depth < DEEPEST_INLINING);
            pending.extend(following.into_iter().rev());
            let mut body = std::mem::take(&mut self.pieces[current].body);
            if !inlined.is_empty() {
                Stmt::rewrite(&mut body, &mut |stmt, out| match stmt
                    .target()
                    .and_then(|label| self.index.get(&label).copied())
                    .filter(|child| inlined.contains(child))
                {
                    Some(child) => out.extend(self.build(child, depth + 1, new_label)),
                    None => out.push(stmt),
                });
            }
            sequence.push(Piece { body, ..self.pieces[current] });
        }
        self.join(sequence, depth, new_label)
    }

    /// Puts pieces one after the other, with a block before each that is jumped to.
    fn join(
        &mut self,
        mut sequence: Vec<Piece>,
        depth: usize,
        new_label: &mut dyn FnMut(Label) -> Label,
    ) -> Vec<Stmt> {
        let position: HashMap<Label, usize> =
            sequence.iter().enumerate().map(|(index, piece)| (piece.label, index)).collect();
        let labels: Vec<Label> = sequence.iter().map(|piece| piece.label).collect();
        // For each piece that is jumped to: the first piece that does so, and the block's label.
        let mut blocks: Vec<Option<(usize, Label)>> = vec![None; sequence.len()];
        for (from, piece) in sequence.iter_mut().enumerate() {
            if let Some(last) = piece.body.iter().rposition(|stmt| !stmt.is_comment())
                && piece.body[last].target().and_then(|label| position.get(&label)) == Some(&(from + 1))
            {
                piece.body.remove(last);
            }
            Stmt::rewrite(&mut piece.body, &mut |stmt, out| match stmt
                .target()
                .and_then(|label| position.get(&label))
            {
                Some(&to) => out.push(Stmt {
                    kind: StmtKind::Break(blocks[to].get_or_insert_with(|| (from, new_label(labels[to]))).1),
                    ..stmt
                }),
                None => out.push(stmt),
            });
        }
        // Runs of statements: the first piece in each, and how deeply it nests.
        let mut runs: Vec<(usize, usize, Vec<Stmt>)> = Vec::new();
        for (index, piece) in sequence.into_iter().enumerate() {
            if let Some((from, label)) = blocks[index] {
                let first = runs.iter().rposition(|&(start, ..)| start <= from).unwrap_or(0);
                let (start, nesting) = (
                    runs[first].0,
                    runs[first..].iter().map(|&(_, nesting, _)| nesting).max().unwrap_or(0) + 1,
                );
                self.deepest = self.deepest.max(depth + nesting);
                if nesting > DEEPEST {
                    return Vec::new();
                }
                let body = runs.drain(first..).flat_map(|(.., statements)| statements).collect();
                runs.push((
                    start,
                    nesting,
                    vec![Stmt::new(StmtKind::Block(label, body), piece.origin.made_up())],
                ));
            }
            runs.push((index, 0, piece.body));
        }
        runs.into_iter().flat_map(|(.., statements)| statements).collect()
    }
}

/// Sorts so that every jump goes forward, and otherwise as in the source. The first piece stays first.
fn forward_order(pieces: Vec<Piece>) -> Vec<Piece> {
    let index: HashMap<Label, usize> =
        pieces.iter().enumerate().map(|(index, piece)| (piece.label, index)).collect();
    let edges: Edges = pieces
        .iter()
        .map(|piece| jumps(&piece.body).iter().filter_map(|label| index.get(label).copied()).collect())
        .collect();
    let mut waiting = vec![0; pieces.len()];
    reach([0], |piece| edges[piece].clone())
        .into_iter()
        .flat_map(|piece| &edges[piece])
        .for_each(|&to| waiting[to] += 1);
    let key = |piece: &Piece, index: usize| Reverse((piece.origin.number, piece.origin.span.start, index));
    let mut ready = BinaryHeap::from([key(&pieces[0], 0)]);
    let (mut pieces, mut ordered): (Vec<_>, _) = (pieces.into_iter().map(Some).collect(), Vec::new());
    while let Some(Reverse((.., current))) = ready.pop() {
        ordered.extend(pieces[current].take());
        for &to in &edges[current] {
            waiting[to] -= 1;
            ready.extend(pieces[to].as_ref().filter(|_| waiting[to] == 0).map(|piece| key(piece, to)));
        }
    }
    ordered
}
