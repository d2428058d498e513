//! How each state's subroutine can return, and so where each GOSUB can go on.
//!
//! ```text
//! 10 GOSUB 50                 goes on at 20 or 30
//! 20 PRINT "back"       =>
//! 30 END
//! 50 IF X THEN RETURN 30      ends by `RETURN 30` or by a plain RETURN
//! 60 RETURN                   ends by a plain RETURN
//! ```

use std::collections::BTreeSet;

use super::graph::{Edges, indices};
use crate::ir::{Label, State, Stmt, StmtKind};

/// Calls `visit` with each subroutine that `body` calls, and the statements that follow the call.
pub(super) fn each_call<'a>(body: &'a [Stmt], visit: &mut dyn FnMut(Label, &'a [Stmt])) {
    for (index, stmt) in body.iter().enumerate() {
        match (&stmt.kind, body.get(index + 1).map(|next| &next.kind)) {
            (StmtKind::GoSub(subroutine), _) => visit(*subroutine, &body[index + 1..]),
            (StmtKind::PushReturn(_), Some(StmtKind::GoTo(subroutine))) => {
                visit(*subroutine, &body[index..=index])
            }
            _ => stmt.bodies().into_iter().for_each(|inner| each_call(inner, visit)),
        }
    }
}

/// A state's statements that pass control, as indices of states.
#[derive(Default)]
struct Exits {
    jumps: Vec<usize>,
    /// Each subroutine, with where control goes if it returns as usual.
    calls: Vec<(usize, Vec<usize>)>,
    /// `None` is a plain RETURN.
    returns: BTreeSet<Option<usize>>,
}

pub(super) struct Outcomes {
    /// For each state, the RETURNs that can end the subroutine that it runs in. `None` is a plain one.
    pub of: Vec<BTreeSet<Option<usize>>>,
    /// The states that can follow each in the same subroutine.
    pub next: Edges,
    exits: Vec<Exits>,
}

impl Outcomes {
    pub fn new(states: &[State]) -> Self {
        let index = indices(states);
        let exits_of = |state: &State| {
            let mut exits = Exits::default();
            collect(&state.body, &|label| index.get(&label).copied(), &mut exits);
            exits
        };
        let exits: Vec<Exits> = states.iter().map(exits_of).collect();
        let mut outcomes =
            Self { of: vec![BTreeSet::new(); states.len()], next: vec![Vec::new(); states.len()], exits };
        outcomes.solve();
        outcomes
    }

    fn solve(&mut self) {
        // The states whose outcomes depend on each.
        let mut users = vec![BTreeSet::new(); self.of.len()];
        let (mut pending, mut is_pending) = (Vec::from_iter(0..self.of.len()), vec![true; self.of.len()]);
        while let Some(state) = pending.pop() {
            is_pending[state] = false;
            let exits = &self.exits[state];
            let after_calls = exits.calls.iter().flat_map(|(subroutine, backs)| {
                self.of[*subroutine]
                    .iter()
                    .flat_map(move |outcome| outcome.as_ref().map_or(&backs[..], std::slice::from_ref))
            });
            let next: BTreeSet<usize> = exits.jumps.iter().chain(after_calls).copied().collect();
            next.iter()
                .chain(exits.calls.iter().map(|(subroutine, _)| subroutine))
                .for_each(|&used| _ = users[used].insert(state));
            let endings: BTreeSet<_> =
                next.iter().flat_map(|&next| &self.of[next]).chain(&exits.returns).copied().collect();
            self.next[state] = next.into_iter().collect();
            if endings != self.of[state] {
                self.of[state] = endings;
                pending.extend(
                    users[state].iter().filter(|&&user| !std::mem::replace(&mut is_pending[user], true)),
                );
            }
        }
    }

    pub fn callees(&self, state: usize) -> impl Iterator<Item = usize> {
        self.exits[state].calls.iter().map(|&(subroutine, _)| subroutine)
    }
}

fn collect(body: &[Stmt], index: &dyn Fn(Label) -> Option<usize>, exits: &mut Exits) {
    for (position, stmt) in body.iter().enumerate() {
        match (&stmt.kind, body.get(position + 1).map(|next| &next.kind)) {
            (StmtKind::PushReturn(back), Some(StmtKind::GoTo(subroutine))) => {
                return exits
                    .calls
                    .extend(index(*subroutine).map(|subroutine| (subroutine, Vec::from_iter(index(*back)))));
            }
            (StmtKind::GoSub(subroutine), _) => {
                let mut after = Exits::default();
                collect(&body[position + 1..], index, &mut after);
                return exits.calls.extend(index(*subroutine).map(|subroutine| (subroutine, after.jumps)));
            }
            (StmtKind::GoTo(label), _) => exits.jumps.extend(index(*label)),
            (StmtKind::Return(label), _) => _ = exits.returns.insert(label.and_then(index)),
            _ => stmt.bodies().into_iter().for_each(|inner| collect(inner, index, exits)),
        }
    }
}
