//! Puts pieces of code that have no cycles between them in order, with labelled blocks for their jumps.
//!
//! They are laid out along their dominator tree, in the source's order where there is a choice. A piece that one
//! jump leads to may take that jump's place. Any other follows a labelled block, which the jumps to it leave.
//!
//! ```text
//! a { if c { goto end }; goto b }   b { x; goto end }   end { y }
//!     =>  'end: block { if c { break 'end }; x }; y
//! ```

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::graph::{Edges, jumps, reach};
use crate::ir::{Label, Origin, Stmt, StmtKind, statement_count};

/// Deeper nesting is no easier to read than a state machine, and strains rustc.
pub(super) const DEEPEST: usize = 100;
const DEEPEST_INLINING: usize = 16;
/// Code of at most this many statements stands where it is jumped to from, even inside a loop.
const SHORT: usize = 16;

/// A state, or a whole loop.
pub(super) struct Piece {
    pub label: Label,
    pub origin: Origin,
    pub body: Vec<Stmt>,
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
pub(super) struct Layout {
    pieces: Vec<Piece>,
    index: HashMap<Label, usize>,
    /// Those that each piece dominates directly and that follow it, in order.
    followers: Vec<Vec<usize>>,
    is_inlined: Vec<bool>,
    /// How deeply the blocks that it has built nest.
    pub deepest: usize,
}

impl Layout {
    pub fn new(pieces: Vec<Piece>) -> Self {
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
        let mut sizes: Vec<usize> = pieces.iter().map(|piece| statement_count(&piece.body)).collect();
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
    pub fn build(
        &mut self,
        root: usize,
        depth: usize,
        new_label: &mut dyn FnMut(Label) -> Label,
    ) -> Vec<Stmt> {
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
