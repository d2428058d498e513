//! Chooses the floating-point variables that become `i32`: those that can, and read better for it.
//!
//! ```text
//! for i: f32 in 1.0..=9.0 { a[i] = 0.0 }      =>      for i: i32 in 1..=9 { a[i] = 0.0 }
//! ```

use std::collections::HashMap;

use super::Analysis;
use super::bounds::SureBounds;
use super::interval::{EXACT_SINGLE, Interval};
use super::rewrite::Rewriter;
use super::values::only_dimensions;
use super::walk::Walk;
use crate::ir::{
    Access, Argument, Expr, ExprKind, Node, ProcedureId, Program, Stmt, StmtKind, Type, VariableId, Visit,
};

/// Each trial drops the variables that cost more conversions than they save, which may change what others cost.
const TRIALS: usize = 3;

/// Whether each variable may change its type, as far as its values and its uses go.
fn candidates(program: &Program, analysis: &Analysis) -> Vec<bool> {
    let holds = |variable: VariableId, values: Interval| {
        values.fits(&Type::LONG) && values.fits(program[variable].ty.element())
    };
    let mut values = analysis.ranges.resting.clone();
    let can_narrow = |(index, variable): (usize, &crate::ir::Variable)| {
        let is_open = values[index].is_empty() || holds(VariableId(index), values[index]);
        variable.ty.element().is_float() && !program.target.has_nan && is_open
    };
    let mut candidates: Vec<bool> = program.variables.iter().enumerate().map(can_narrow).collect();
    let mut walk = analysis.walk(program);
    for id in program.procedure_ids().filter(|&id| !program[id].is_superseded) {
        let procedure = &program[id];
        if !is_affected(program, id, &candidates) {
            continue;
        }
        let notes = walk.notes(id, &procedure.body);
        notes
            .assigned
            .iter()
            .for_each(|(variable, given)| values[variable.0] = values[variable.0].join(*given));
        // What the BASIC declares in a signature stays.
        let signature =
            procedure.parameters.iter().map(|parameter| parameter.variable).chain(procedure.result);
        signature.filter(|_| procedure.parent.is_none()).for_each(|variable| candidates[variable.0] = false);
        let mut dimensioned = None;
        procedure.body.visit(&mut |node| match node {
            Node::Expr(Expr { kind: ExprKind::Runtime(function, arguments), .. }) => {
                dimensioned =
                    arguments.first().and_then(Argument::place).filter(|_| only_dimensions(*function));
                lent(arguments, &mut |variable| candidates[variable.0] = false);
            }
            Node::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) => {
                let passed = arguments
                    .iter()
                    .zip(&program[*callee].parameters)
                    .filter(|(argument, _)| argument.place().is_some());
                passed.for_each(|(_, parameter)| candidates[parameter.variable.0] = false);
            }
            Node::Stmt(Stmt { kind: StmtKind::For(counted), id, .. }) => {
                // At its end a SINGLE stands still, and an integer does not.
                let is_exact =
                    notes.counters.get(*id).is_some_and(|values| values.is_within(EXACT_SINGLE - 1.0));
                let limit = notes.expressions.get(counted.limit.id);
                let rises = program.constant_number(&counted.step).is_some_and(|step| step > 0.0);
                // The values of the counter say nothing of a step that is never taken, yet its sign decides that.
                let step = notes.expressions.get(counted.step.id);
                candidates[counted.counter.0] &= step.is_some_and(|step| step.fits(&Type::Single))
                    && is_exact
                    && (rises || limit.is_some_and(|limit| limit.is_whole));
            }
            Node::Place(place, _) if dimensioned.is_some_and(|array| std::ptr::eq(array, place)) => {}
            Node::Place(place, Access::Pass(..)) => candidates[place.variable.0] = false,
            Node::Place(place, Access::Read) if program.type_of(place).is_array() => {
                candidates[place.variable.0] = false
            }
            _ => {}
        });
    }
    let fits = |(index, is_candidate): (usize, bool)| is_candidate && holds(VariableId(index), values[index]);
    candidates.into_iter().enumerate().map(fits).collect()
}

/// Whether the procedure uses one of the marked variables, or has it in its own or a callee's signature.
fn is_affected(program: &Program, id: ProcedureId, marked: &[bool]) -> bool {
    let in_signature = |&id: &ProcedureId| {
        let procedure = &program[id];
        procedure
            .parameters
            .iter()
            .map(|parameter| parameter.variable)
            .chain(procedure.result)
            .any(|variable| marked[variable.0])
    };
    program[id].effects.callees.iter().chain([&id]).any(in_signature)
        || program[id].body.any(|node| match node {
            Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => marked[counted.counter.0],
            node => node.variable_id().is_some_and(|used| marked[used.0]),
        })
}

/// Finds the variables that the runtime sees as they are.
fn lent(arguments: &[Argument], found: &mut dyn FnMut(VariableId)) {
    for argument in arguments {
        match argument {
            Argument::Borrow(place) => found(place.variable),
            Argument::Tuple(members) | Argument::List(members) => lent(members, found),
            _ => {}
        }
    }
}

/// How many conversions each narrowed variable saves in `body`, less those that it adds.
fn tally(body: &[Stmt], mut gains: HashMap<VariableId, i32>) -> HashMap<VariableId, i32> {
    /// Credits the variables whose values reach `expr` as integers.
    fn credit(expr: &Expr, amount: i32, gains: &mut HashMap<VariableId, i32>) {
        match &expr.kind {
            _ if !expr.ty.is_int() => {}
            ExprKind::Load(place) => *gains.entry(place.variable).or_default() += amount,
            ExprKind::Negate(inner) | ExprKind::Cast(inner) => credit(inner, amount, gains),
            ExprKind::Binary(_, left, right) => {
                [left, right].into_iter().for_each(|side| credit(side, amount, gains))
            }
            _ => {}
        }
    }
    body.visit(&mut |node| match node {
        Node::Expr(Expr { kind: ExprKind::Cast(inner), ty, .. }) if ty.is_float() => {
            credit(inner, -1, &mut gains)
        }
        Node::Expr(Expr { kind: ExprKind::Runtime(_, arguments), .. }) => {
            arguments
                .iter()
                .filter(|argument| matches!(argument, Argument::Count(_)))
                .filter_map(Argument::value)
                .for_each(|count| credit(count, 1, &mut gains));
        }
        Node::Place(place, _) => place.subscripts().for_each(|subscript| credit(subscript, 2, &mut gains)),
        Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => {
            *gains.entry(counted.counter).or_default() += 2;
            [&counted.start, &counted.limit].into_iter().for_each(|bound| credit(bound, 1, &mut gains));
        }
        Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. })
            if value.ty.is_int() && matches!(&value.kind, ExprKind::Load(loaded) if loaded.is_indexed()) =>
        {
            // An array of subscripts is worth as much as they are.
            credit(value, 2 * i32::from(place.steps.is_empty()), &mut gains);
        }
        _ => {}
    });
    gains
}

pub(super) fn rewrite_program(program: &mut Program, analysis: &Analysis, bounds: &SureBounds) {
    let mut narrowed = candidates(program, analysis);
    let rewrite = |walk: &mut Walk<'_>, id: ProcedureId, narrowed: &[bool]| {
        let mut body = program[id].body.clone();
        let notes = walk.notes(id, &body);
        let mut rewriter = Rewriter::new(program, &notes, narrowed, bounds);
        rewriter.procedure(id, &mut body);
        (id, tally(&body, rewriter.gains), body)
    };
    let (mut walk, ids) =
        (analysis.walk(program), program.procedure_ids().filter(|&id| !program[id].is_superseded));
    let mut rewritten: Vec<_> = ids.map(|id| rewrite(&mut walk, id, &narrowed)).collect();
    for _ in 1..TRIALS {
        let mut gains = vec![0; narrowed.len()];
        rewritten
            .iter()
            .flat_map(|(_, gains, _)| gains)
            .for_each(|(variable, gain)| gains[variable.0] += gain);
        let dropped: Vec<bool> =
            narrowed.iter().zip(gains).map(|(&is_narrowed, gain)| is_narrowed && gain < 0).collect();
        if !dropped.contains(&true) {
            break;
        }
        narrowed.iter_mut().zip(&dropped).for_each(|(is_narrowed, is_dropped)| *is_narrowed &= !is_dropped);
        for result in rewritten.iter_mut().filter(|(id, ..)| is_affected(program, *id, &dropped)) {
            let (id, ..) = *result;
            *result = rewrite(&mut walk, id, &narrowed);
        }
    }
    rewritten.into_iter().for_each(|(id, _, body)| program[id].body = body);
    for (variable, _) in program.variables.iter_mut().zip(narrowed).filter(|&(_, is_narrowed)| is_narrowed) {
        variable.ty = variable.ty.with_element(Type::LONG);
    }
}
