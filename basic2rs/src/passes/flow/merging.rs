//! Gives a state machine fewer states, so that it chooses less often.
//!
//! ```text
//! a { x; goto b }   b { y; if c { goto a }; exit }      =>      a { loop { x; y; if c { continue }; exit } }
//! ```

use std::collections::HashMap;

use super::graph::{indices, jumps};
use crate::ir::{Label, Node, Program, State, Stmt, StmtKind, Visit};

/// How often each label is named by a jump, a GOSUB or a RETURN.
pub(super) fn count_uses(states: &[State]) -> HashMap<Label, usize> {
    let mut uses = HashMap::new();
    for state in states {
        state.body.visit(&mut |node| {
            let Node::Stmt(stmt) = node else { return };
            stmt.target().into_iter().for_each(|label| *uses.entry(label).or_default() += 1);
        });
    }
    uses
}

/// Has a state that jumps to itself go round in a loop of its own.
pub(super) fn loop_in_place(program: &mut Program, state: &mut State) {
    if !jumps(&state.body).contains(&state.label) {
        return;
    }
    let repeat = program.add_label(String::new());
    Stmt::rewrite(&mut state.body, &mut |stmt, out| match stmt.kind {
        StmtKind::GoTo(label) if label == state.label => {
            out.push(Stmt { kind: StmtKind::Continue(repeat), ..stmt })
        }
        _ => out.push(stmt),
    });
    state.body = vec![Stmt::new(StmtKind::Loop(repeat, std::mem::take(&mut state.body)), state.origin)];
}

/// Puts a state that only one jump leads to in that jump's place, if it is the next state or a case of a `match`.
/// None may be a place to resume at.
pub(super) fn merge_states(mut states: Vec<State>) -> Vec<State> {
    let uses = count_uses(&states);
    let only_jump_to = |stmt: &Stmt| match stmt.kind {
        StmtKind::GoTo(label) if uses[&label] == 1 => Some(label),
        _ => None,
    };
    states.dedup_by(|next, first| {
        let jump = first.body.pop_if(|last| only_jump_to(last) == Some(next.label));
        jump.map(|_| first.body.append(&mut next.body)).is_some()
    });
    let index = indices(&states);
    let mut is_merged = vec![false; states.len()];
    // A state that has been moved takes no others in, so nothing nests more than once.
    for current in 0..states.len() {
        let mut body = std::mem::take(&mut states[current].body);
        let choices = body.iter_mut().filter(|stmt| matches!(stmt.kind, StmtKind::Switch(..)));
        for case in choices.flat_map(Stmt::bodies_mut).filter(|case| case.len() == 1) {
            if let Some(later) =
                only_jump_to(&case[0]).map(|label| index[&label]).filter(|&later| later > current)
            {
                (*case, is_merged[later]) = (std::mem::take(&mut states[later].body), true);
            }
        }
        states[current].body = body;
    }
    states.into_iter().zip(is_merged).filter_map(|(state, is_merged)| (!is_merged).then_some(state)).collect()
}
