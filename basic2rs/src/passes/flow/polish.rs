//! Rewrites structured code the way a person would have written it: no jump to where control goes
//! anyway, `else` in place of labelled blocks, and tests at the tops of loops.
//!
//! ```text
//! 'a: block { if c { x; break 'a }; y }      =>      if c { x } else { y }
//! ```
//!
//! Statements only move into a branch or out of a loop, never past each other, so this needs no effects. A `let`
//! moves together with the rest of its list.

use super::conditions::{merge_guards, simplify_if, simplify_switch};
use super::tidy::drop_unreachable;
use crate::ir::{Branch, Jump, Label, Node, Stmt, StmtKind, Visit, falls_through, statement_count};

/// A labelled block is easier to read than more levels of `if` than this.
const DEEPEST_ELSE: usize = 4;
/// The most statements that are indented to save a `continue` or `return`.
const SHORT: usize = 10;

pub(super) fn code(body: &[Stmt]) -> impl DoubleEndedIterator<Item = &Stmt> + Clone {
    body.iter().filter(|stmt| !stmt.is_comment())
}

/// The branch of an IF that has only one.
pub(super) fn lone_branch(stmt: &Stmt) -> Option<&Branch> {
    match &stmt.kind {
        StmtKind::If(branches, otherwise) if branches.len() == 1 && code(otherwise).next().is_none() => {
            branches.first()
        }
        _ => None,
    }
}

/// The jump that is all that `body` does.
pub(super) fn lone_jump(body: &[Stmt]) -> Option<Jump> {
    code(body).next().and_then(Jump::of)
}

pub(crate) fn polish(body: &mut Vec<Stmt>) {
    const MOST_PASSES: usize = 8;
    let shape = |body: &[Stmt]| {
        let mut count = 0;
        body.visit(&mut |node| count += usize::from(matches!(node, Node::Stmt(_))));
        (count, body.len())
    };
    for pass in 0..MOST_PASSES {
        let before = shape(body);
        polish_list(body, &[Jump::Exit]);
        if pass > 0 && shape(body) == before {
            break;
        }
    }
    drop_unreachable(body);
}

/// `tail` holds the jumps that are the same as running off the end of `body`, innermost last.
fn polish_list(body: &mut Vec<Stmt>, tail: &[Jump]) {
    // From the end, so that what follows a statement is polished before the statement is.
    let mut rest: Vec<Stmt> = Vec::with_capacity(body.len());
    while let Some(mut stmt) = body.pop() {
        let after: Vec<Jump> = match code(&rest).next_back().map(Jump::of) {
            None => tail.to_vec(),
            Some(next) => Vec::from_iter(next),
        };
        if Jump::of(&stmt).is_some_and(|jump| after.contains(&jump)) {
            continue;
        }
        match &mut stmt.kind {
            StmtKind::Block(label, inner) => {
                let is_dissolved = dissolve_block(*label, inner, &after);
                if is_dissolved {
                    body.append(inner);
                    continue;
                }
            }
            StmtKind::Loop(label, inner) => {
                let goes_round = polish_loop(*label, inner, &after);
                if !goes_round {
                    body.push(Stmt { kind: StmtKind::Block(*label, std::mem::take(inner)), ..stmt });
                    continue;
                }
                if let Some(sequel) = move_exit_code_out(*label, inner) {
                    body.extend([stmt].into_iter().chain(sequel));
                    continue;
                }
            }
            StmtKind::For(counted) => _ = polish_loop(counted.label, &mut counted.body, &after),
            StmtKind::Machine(machine) => {
                machine.states.iter_mut().for_each(|state| polish_list(&mut state.body, &[]))
            }
            StmtKind::If(..) | StmtKind::Switch(..) => {
                if arrange_guard(&mut stmt, &mut rest, tail) || fill_last_arm(&mut stmt, &mut rest, tail) {
                    body.push(stmt);
                    body.extend(rest.drain(..).rev());
                    continue;
                }
                // A `return` reads well wherever it stands, unless it is the last thing in the function.
                let goes_on = falls_through(std::slice::from_ref(&stmt));
                let after: Vec<Jump> = after
                    .into_iter()
                    .filter(|jump| *jump != Jump::Exit || tail.contains(jump) || goes_on)
                    .collect();
                stmt.bodies_mut().into_iter().for_each(|inner| polish_list(inner, &after));
                let simplified = simplify_if(simplify_switch(stmt));
                rest.extend(simplified.into_iter().rev().map(test_at_top));
                merge_guards(&mut rest);
                continue;
            }
            _ => {}
        }
        rest.push(stmt);
    }
    body.extend(rest.into_iter().rev());
}

/// Says whether the block is needed no more.
fn dissolve_block(label: Label, body: &mut Vec<Stmt>, after: &[Jump]) -> bool {
    let leave = Jump::Break(label);
    polish_list(body, &[after, &[leave]].concat());
    if !leave.is_in(&body[..]) {
        return true;
    }
    // An unlabelled `continue` or `return` does as well as nesting does, and keeps the code flat.
    let plain = after.iter().rev().find(|jump| !matches!(jump, Jump::Break(_))).or(after.last());
    if can_sink(body, leave, if plain.is_some() { DEEPEST_ELSE - 1 } else { 0 }, false) {
        sink(body, leave);
        polish_list(body, &[after, &[leave]].concat());
    }
    plain.into_iter().for_each(|&plain| leave.replace(body, plain));
    !leave.is_in(&body[..])
}

/// The one list inside a choice from which control goes on, if there is exactly one.
fn only_way_on(stmt: &Stmt) -> Option<usize> {
    let ways: Vec<usize> = stmt
        .bodies()
        .into_iter()
        .enumerate()
        .filter_map(|(way, body)| falls_through(body).then_some(way))
        .collect();
    (matches!(stmt.kind, StmtKind::If(..) | StmtKind::Switch(..)) && ways.len() == 1).then(|| ways[0])
}

/// Whether moving statements into branches can make each `leave` the last thing that `body` does.
/// If `is_followed`, more statements will be added to its end.
fn can_sink(body: &[Stmt], leave: Jump, mut depth: usize, is_followed: bool) -> bool {
    let (mut statements, mut follows_choice) = (code(body).peekable(), false);
    while let Some(stmt) = statements.next() {
        let chains = std::mem::take(&mut follows_choice) && matches!(stmt.kind, StmtKind::If(..));
        if Jump::of(stmt) == Some(leave) || !leave.is_in(std::slice::from_ref(stmt)) {
            continue;
        }
        if statements.peek().map_or(!is_followed, |next| Jump::of(next) == Some(leave)) {
            let is_loop = matches!(stmt.kind, StmtKind::Loop(..) | StmtKind::For(_));
            return is_loop || stmt.bodies().into_iter().all(|inner| can_sink(inner, leave, depth, false));
        }
        let Some(way) = only_way_on(stmt) else { return false };
        (depth, follows_choice) = (depth + usize::from(!chains), true);
        if depth > DEEPEST_ELSE
            || !stmt
                .bodies()
                .into_iter()
                .enumerate()
                .all(|(index, inner)| can_sink(inner, leave, depth, index == way))
        {
            return false;
        }
    }
    true
}

fn sink(body: &mut Vec<Stmt>, leave: Jump) {
    for index in (0..body.len()).rev() {
        if body[index].bodies().is_empty()
            || matches!(body[index].kind, StmtKind::Loop(..) | StmtKind::For(_))
            || !leave.is_in(&body[index..=index])
        {
            continue;
        }
        let rest = only_way_on(&body[index])
            .filter(|_| code(&body[index + 1..]).next().is_some())
            .map(|way| (way, body.split_off(index + 1)));
        let mut bodies = body[index].bodies_mut();
        if let Some((way, rest)) = rest {
            let needs_no_sinking = !leave.is_in(&bodies[way][..]);
            bodies[way].extend(rest);
            if needs_no_sinking {
                bodies.remove(way);
            }
        }
        bodies.into_iter().for_each(|inner| sink(inner, leave));
        let choice = body.remove(index);
        body.splice(index..index, simplify_if(vec![choice]));
    }
}

/// Says whether the loop can go round at all.
fn polish_loop(label: Label, body: &mut Vec<Stmt>, after: &[Jump]) -> bool {
    after.iter().filter(|&&jump| jump != Jump::Exit).for_each(|jump| jump.replace(body, Jump::Break(label)));
    polish_list(body, &[Jump::Continue(label)]);
    // `while` needs its test to be a `break`.
    if let Some(first) = body.iter_mut().find(|stmt| !stmt.is_comment())
        && after.contains(&Jump::Exit)
        && lone_branch(first).is_some_and(|test| lone_jump(&test.body) == Some(Jump::Exit))
    {
        Jump::Exit.replace(std::slice::from_mut(first), Jump::Break(label));
    }
    falls_through(body) || Jump::Continue(label).is_in(&body[..])
}

/// If the loop's only way out is what its first test does, makes that a `break`, and gives what must then follow it.
fn move_exit_code_out(label: Label, body: &mut [Stmt]) -> Option<Vec<Stmt>> {
    let first = body.iter().position(|stmt| !stmt.is_comment())?;
    let test = lone_branch(&body[first]).filter(|test| !falls_through(&test.body))?;
    if Jump::Continue(label).is_in(&test.body[..]) || Jump::Break(label).is_in(&*body) {
        return None;
    }
    let leave = Stmt::new(StmtKind::Break(label), test.origin);
    Some(std::mem::replace(body[first].bodies_mut().swap_remove(0), vec![leave]))
}

/// Chooses between `if c { …; jump } rest`, the same with the two parts exchanged, and `if … else`.
/// `rest` is in reverse. Says whether anything changed.
fn arrange_guard(stmt: &mut Stmt, rest: &mut Vec<Stmt>, tail: &[Jump]) -> bool {
    const FARTHEST: usize = 60;
    let Some(branch) =
        lone_branch(stmt).filter(|branch| !falls_through(&branch.body) && rest.len() <= FARTHEST)
    else {
        return false;
    };
    let Some(last) = code(rest).next() else { return false };
    let is_needless = |stmt: &Stmt| Jump::of(stmt).is_some_and(|jump| tail.contains(&jump));
    let (branch_ends_needlessly, rest_goes_on) =
        (code(&branch.body).next_back().is_some_and(is_needless), falls_through(std::slice::from_ref(last)));
    let (branch_size, rest_size) = (statement_count(&branch.body), statement_count(rest));
    let continues_chain = code(rest).count() == 1 && matches!(last.kind, StmtKind::If(..));
    let exchanges = match (branch_ends_needlessly, rest_goes_on) {
        (true, false) => rest_size <= branch_size.max(SHORT / 2),
        (false, false) => rest_size * 3 < branch_size,
        (true, true)
            if branch_size > 1 && (rest_size <= SHORT || continues_chain) || rest_size <= SHORT / 2 =>
        {
            false
        }
        (_, true) => return false,
    };
    let StmtKind::If(branches, otherwise) = &mut stmt.kind else { return false };
    if rest_goes_on {
        otherwise.extend(rest.drain(..).rev());
    } else if exchanges {
        let branch = &mut branches[0];
        branch.condition = branch.condition.clone().not();
        rest.reverse();
        std::mem::swap(&mut branch.body, rest);
        rest.reverse();
    }
    rest_goes_on || exchanges
}

/// Moves what follows a `match` into its only arm that goes on, if that saves the others a jump.
fn fill_last_arm(stmt: &mut Stmt, rest: &mut Vec<Stmt>, tail: &[Jump]) -> bool {
    let is_short = rest.len() <= SHORT && code(rest).next().is_some() && statement_count(rest) <= SHORT;
    let Some(way) =
        (is_short && matches!(stmt.kind, StmtKind::Switch(..))).then(|| only_way_on(stmt)).flatten()
    else {
        return false;
    };
    let ends_needlessly = |body: &&Vec<Stmt>| {
        code(body).next_back().and_then(Jump::of).is_some_and(|jump| tail.contains(&jump))
    };
    let saves = stmt.bodies().iter().any(ends_needlessly);
    if saves {
        stmt.bodies_mut().swap_remove(way).extend(rest.drain(..).rev());
    }
    saves
}

/// `if c { loop { body; if !c { break } } }` is `while c { body }`.
fn test_at_top(mut stmt: Stmt) -> Stmt {
    let Some(outer) = lone_branch(&stmt) else { return stmt };
    let [Stmt { kind: StmtKind::Loop(label, body), .. }] = &outer.body[..] else { return stmt };
    let last = body.iter().rposition(|stmt| !stmt.is_comment());
    let repeats_test = |test: &Branch| {
        lone_jump(&test.body) == Some(Jump::Break(*label))
            && test.condition == outer.condition.clone().not()
            && test.condition.is_inert()
    };
    let Some(last) = last.filter(|&last| {
        lone_branch(&body[last]).is_some_and(repeats_test) && !Jump::Continue(*label).is_in(&body[..])
    }) else {
        return stmt;
    };
    let mut inner = stmt.bodies_mut().remove(0).remove(0);
    inner.bodies_mut().remove(0)[..=last].rotate_right(1);
    inner
}
