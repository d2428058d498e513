//! Chooses the floating-point variables that become `i32`: those that can, and read better for it.

use std::collections::HashMap;

use super::Analysis;
use super::interval::{EXACT_SINGLE, Interval};
use super::rewrite::Rewriter;
use super::values::only_dimensions;
use super::walk::Notes;
use crate::ir::{
    Access, Argument, ArrayType, Expr, ExprKind, Node, Program, Stmt, StmtKind, Type, VariableId, Visit,
};

/// Each trial drops the variables that cost more conversions than they save, which may change what others cost.
const TRIALS: usize = 3;

/// Whether each variable may change its type, as far as its values and its uses go.
fn candidates(program: &Program, analysis: &Analysis, notes: &Notes) -> Vec<bool> {
    let can_narrow = |(index, variable): (usize, &crate::ir::Variable)| {
        let given = notes.assigned.get(&VariableId(index)).copied().unwrap_or(Interval::EMPTY);
        let values = given.join(analysis.ranges.resting[index]);
        variable.ty.element().is_float()
            && !program.target.has_nan()
            && values.fits(&Type::LONG)
            && values.fits(variable.ty.element())
    };
    let mut candidates: Vec<bool> = program.variables.iter().enumerate().map(can_narrow).collect();
    for procedure in program.procedures.iter().filter(|procedure| !procedure.is_superseded) {
        // What the BASIC declares in a signature stays.
        let signature = procedure.parameters.iter().map(|own| own.variable).chain(procedure.result);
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
                    .filter(|pair| pair.0.place().is_some());
                passed.for_each(|(_, parameter)| candidates[parameter.variable.0] = false);
            }
            Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => {
                // At its end a SINGLE stands still, and an integer does not.
                let is_exact = notes
                    .counters
                    .get(&std::ptr::from_ref(&**counted))
                    .is_some_and(|own| own.is_within(EXACT_SINGLE - 1.0));
                let limit = notes.expressions.get(&std::ptr::from_ref(&counted.limit));
                let rises = program.constant_number(&counted.step).is_some_and(|step| step > 0.0);
                candidates[counted.counter.0] &=
                    is_exact && (rises || limit.is_some_and(|limit| limit.is_whole));
            }
            Node::Place(place, _) if dimensioned.is_some_and(|own| std::ptr::eq(own, place)) => {}
            Node::Place(place, Access::Pass(..)) => candidates[place.variable.0] = false,
            Node::Place(place, Access::Read) if program.type_of(place).is_array() => {
                candidates[place.variable.0] = false
            }
            _ => {}
        });
    }
    candidates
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

/// How many conversions each narrowed variable saves in `bodies`, less those that it adds.
fn tally(bodies: &[Vec<Stmt>], mut gains: HashMap<VariableId, i32>) -> HashMap<VariableId, i32> {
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
    bodies.iter().for_each(|body| {
        body.visit(&mut |node| match node {
            Node::Expr(Expr { kind: ExprKind::Cast(inner), ty }) if ty.is_float() => {
                credit(inner, -1, &mut gains)
            }
            Node::Expr(Expr { kind: ExprKind::Runtime(_, arguments), .. }) => {
                arguments
                    .iter()
                    .filter(|own| matches!(own, Argument::Count(_)))
                    .filter_map(Argument::value)
                    .for_each(|count| credit(count, 1, &mut gains));
            }
            Node::Place(place, _) => {
                place.subscripts().for_each(|subscript| credit(subscript, 2, &mut gains))
            }
            Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => {
                *gains.entry(counted.counter).or_default() += 2;
                [&counted.start, &counted.limit].into_iter().for_each(|bound| credit(bound, 1, &mut gains));
            }
            Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. })
                if value.ty.is_int() && matches!(&value.kind, ExprKind::Load(own) if own.is_indexed()) =>
            {
                // An array of subscripts is worth as much as they are.
                credit(value, 2 * i32::from(place.steps.is_empty()), &mut gains);
            }
            _ => {}
        })
    });
    gains
}

pub(super) fn rewrite_program(program: &mut Program, analysis: &Analysis) {
    let (mut narrowed, mut trial, bounds) = (None::<Vec<bool>>, 0, super::bounds::sure_bounds(program));
    let (bodies, narrowed) = loop {
        let mut bodies: Vec<Vec<Stmt>> =
            program.procedures.iter().map(|procedure| procedure.body.clone()).collect();
        let notes = analysis.notes(program, &bodies);
        let chosen = narrowed.take().unwrap_or_else(|| {
            let originals: Vec<&[Stmt]> =
                program.procedures.iter().map(|procedure| &procedure.body[..]).collect();
            candidates(
                program,
                analysis,
                &analysis.pass(program, &originals, Some(Notes::default())).1.unwrap_or_default(),
            )
        });
        let mut rewriter = Rewriter::new(program, &notes, &chosen, &bounds);
        program
            .procedure_ids()
            .filter(|&id| !program[id].is_superseded)
            .for_each(|id| rewriter.procedure(id, &mut bodies[id.0]));
        let gains = tally(&bodies, rewriter.gains);
        let pays = |index: usize| gains.get(&VariableId(index)).is_none_or(|&gain| gain >= 0);
        let kept: Vec<bool> =
            chosen.iter().enumerate().map(|(index, &is_chosen)| is_chosen && pays(index)).collect();
        trial += 1;
        if kept == chosen || trial == TRIALS {
            break (bodies, chosen);
        }
        narrowed = Some(kept);
    };
    program.procedures.iter_mut().zip(bodies).for_each(|(procedure, body)| procedure.body = body);
    for (variable, _) in program.variables.iter_mut().zip(narrowed).filter(|own| own.1) {
        variable.ty = match &variable.ty {
            Type::Array(array) => {
                Type::Array(ArrayType { element: Type::LONG, automatic: array.automatic }.into())
            }
            _ => Type::LONG,
        };
    }
}
