//! BASIC assigns a function's result and leaves later; Rust gives it on leaving.
//!
//! ```text
//! if c { f = 1 } else { f = 2 }; exit      =>      if c { give 1 } else { give 2 }
//! ```

use crate::ir::{ExprKind, Owner, Parameter, Program, Stmt, StmtKind, VariableId, falls_through};

/// Has each way out of `body` that gives nothing yet give `result`.
pub(super) fn give_at_exits(program: &Program, body: &mut Vec<Stmt>, result: VariableId) {
    exit_at_end(body);
    Stmt::rewrite(body, &mut |stmt, out| {
        out.push(match stmt.kind {
            StmtKind::Exit => Stmt { kind: StmtKind::Give(program.load(result.into())), ..stmt },
            _ => stmt,
        })
    });
}

fn exit_at_end(body: &mut Vec<Stmt>) {
    let origin = body.last().map(|last| last.origin).unwrap_or_default();
    body.extend(falls_through(body).then_some(Stmt::new(StmtKind::Exit, origin)));
}

/// Has each way out of `body` give `result`, or straight away the value that was just assigned to it.
pub(super) fn give(program: &Program, parameters: &[Parameter], body: &mut Vec<Stmt>, result: VariableId) {
    exit_at_end(body);
    give_in(program, parameters, body, result);
}

fn last_code(body: &[Stmt]) -> Option<usize> {
    body.iter().rposition(|stmt| !stmt.is_comment())
}

/// Whether some way through `body` ends by assigning the result.
fn ends_by_assigning(body: &[Stmt], result: VariableId) -> bool {
    last_code(body).is_some_and(|last| match &body[last].kind {
        StmtKind::Assign(place, _) => *place == result.into(),
        StmtKind::If(..) | StmtKind::Switch(..) => {
            body[last].bodies().into_iter().any(|inner| ends_by_assigning(inner, result))
        }
        _ => false,
    })
}

fn give_in(program: &Program, parameters: &[Parameter], body: &mut Vec<Stmt>, result: VariableId) {
    if let Some(last) = last_code(body).filter(|&last| matches!(body[last].kind, StmtKind::Exit)) {
        let exit = body.remove(last);
        match last_code(body).filter(|_| ends_by_assigning(body, result)).map(|before| &mut body[before]) {
            Some(stmt) if matches!(stmt.kind, StmtKind::Assign(..)) => {
                if let StmtKind::Assign(_, value) = std::mem::replace(&mut stmt.kind, StmtKind::Exit) {
                    stmt.kind = StmtKind::Give(value);
                }
                give_directly(program, parameters, body);
            }
            Some(choice)
                if choice
                    .bodies()
                    .iter()
                    .all(|inner| ends_by_assigning(inner, result) || !falls_through(inner)) =>
            {
                choice
                    .bodies_mut()
                    .into_iter()
                    .filter(|inner| falls_through(inner))
                    .for_each(|inner| inner.push(exit.clone()));
            }
            _ => body.insert(last, Stmt { kind: StmtKind::Give(program.load(result.into())), ..exit }),
        }
    }
    body.iter_mut().flat_map(Stmt::bodies_mut).for_each(|inner| give_in(program, parameters, inner, result));
}

/// A `let` that is given straight away is not needed.
pub(super) fn give_without_let(program: &Program, body: &mut Vec<Stmt>) {
    Stmt::rewrite(body, &mut |mut stmt, out| {
        if let StmtKind::Give(given) = &mut stmt.kind
            && let Some(variable) = given.variable()
            && program[variable].ty == given.ty
            && !given.ty.is_array()
            && let Some(Stmt { kind: StmtKind::Declare(declaration), .. }) = out.last()
            && declaration.variable == variable
            && declaration.has_default
        {
            out.pop();
            given.kind = ExprKind::Default;
        }
        out.push(stmt);
    });
}

/// `x = value` and then giving `x` is giving `value`, if `x` ends with the call.
fn give_directly(program: &Program, parameters: &[Parameter], body: &mut Vec<Stmt>) {
    let [
        ..,
        Stmt { kind: StmtKind::Assign(place, value), origin, .. },
        Stmt { kind: StmtKind::Give(given), .. },
    ] = &body[..]
    else {
        return;
    };
    let assigned = &program[place.variable];
    if *given == program.load(place.clone())
        && assigned.ty == given.ty
        && assigned.owner == Owner::Call
        && !assigned.is_shared
        && !parameters.iter().any(|parameter| parameter.variable == place.variable)
    {
        let give = Stmt::new(StmtKind::Give(value.clone()), *origin);
        body.splice(body.len() - 2.., [give]);
    }
}
