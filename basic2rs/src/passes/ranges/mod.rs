//! Works out the values that each number can have. Checks that cannot fail are then taken out, and
//! floating-point variables that hold only whole numbers become integers.
//!
//! It is an interval analysis of the whole program, with widening. For `FOR I = 1 TO 9: N% = N% \ 2 + 1: NEXT`:
//!
//! ```text
//! for i: f32 in 1.0..=9.0 { n = add(n / 2, 1) }    =>    for i: i32 in 1..=9 { n = n / 2 + 1 }
//! ```

mod bounds;
mod facts;
mod interval;
mod narrowing;
mod rewrite;
mod values;
mod walk;

use std::collections::HashSet;

use super::Context;
use crate::ir::{
    Block, Expr, ExprKind, Node, Program, Stmt, StmtKind, Type, VariableId, Visit, machine_of, number,
};
use facts::Ranges;
use interval::Interval;
use walk::Walk;

/// A range that has grown this often is widened.
const GROWTHS_BEFORE_WIDENING: u8 = 3;
/// After this many passes, a range that still grows is given up.
const ENOUGH_PASSES: usize = 16;
const MOST_PASSES: usize = 24;
/// These win back what widening lost.
const NARROWING_PASSES: usize = 3;

/// The ranges of a whole program.
struct Analysis {
    /// What variables hold before any code has run.
    initial: Ranges,
    ranges: Ranges,
    survives_errors: bool,
}

pub(super) fn apply_ranges(context: &mut Context<'_>) {
    let program = &mut *context.program;
    program.procedures.iter_mut().for_each(|procedure| number(&mut procedure.body));
    let analysis = Analysis::new(program, &context.foreign, context.settings.is_library);
    let bounds = bounds::sure_bounds(program);
    narrowing::rewrite_program(program, &analysis, &bounds);
    if program.handler.is_some() {
        for procedure in &mut program.procedures {
            Stmt::rewrite(&mut procedure.body, &mut |stmt, out| {
                out.extend((!is_idle_check(&stmt)).then_some(stmt))
            });
        }
    }
}

/// Whether the statement is a guard round nothing but a check that has been taken out, as that of a `For`'s step.
fn is_idle_check(stmt: &Stmt) -> bool {
    let StmtKind::Eval(call) = &stmt.kind else { return false };
    let Some(ExprKind::Block(Block(body), None)) = call.as_guard().map(|guard| &guard.body.kind) else {
        return false;
    };
    matches!(&body[..], [Stmt { kind: StmtKind::Eval(check), .. }] if check.is_inert())
}

pub(super) fn fix_arrays(context: &mut Context<'_>) {
    if context.program.target.has_fixed_arrays {
        let bounds = bounds::sure_bounds(context.program);
        bounds::fix_shapes(context.program, &bounds, &context.foreign);
    }
}

impl Analysis {
    fn new(program: &Program, foreign: &[VariableId], is_library: bool) -> Self {
        let (mut has_objects, mut has_closures) = (false, false);
        let mut is_called = vec![false; program.procedures.len()];
        let none = vec![Interval::EMPTY; program.variables.len()];
        let mut initial = Ranges { resting: none.clone(), extents: none };
        for procedure in program.procedures.iter().filter(|procedure| !procedure.is_superseded) {
            let mut declared: HashSet<VariableId> =
                procedure.parameters.iter().map(|parameter| parameter.variable).collect();
            let traps = machine_of(&procedure.body).is_some_and(|machine| machine.traps);
            procedure
                .result
                .into_iter()
                .filter(|_| traps)
                .for_each(|result| initial.rest(result, Interval::point(0.0)));
            procedure.body.visit(&mut |node| match node {
                Node::Stmt(Stmt { kind: StmtKind::Declare(declaration), .. }) => {
                    _ = declared.insert(declaration.variable)
                }
                Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => _ = declared.insert(counted.counter),
                Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => is_called[callee.0] = true,
                Node::Expr(Expr { kind: ExprKind::Object(..), .. }) => has_objects = true,
                Node::Expr(Expr { kind: ExprKind::Block(..), .. }) => has_closures = true,
                node => {
                    let starts_at_zero = |variable: &VariableId| {
                        !declared.contains(variable) || program[*variable].ty.is_array()
                    };
                    node.variable_id()
                        .filter(starts_at_zero)
                        .into_iter()
                        .for_each(|variable| initial.rest(variable, Interval::point(0.0)));
                }
            });
        }
        for (index, variable) in program.variables.iter().enumerate() {
            let automatic = if let Type::Array(array) = &variable.ty {
                array.automatic.map(|lower| (lower, 10))
            } else {
                None
            };
            for &(lower, upper) in variable.bounds.iter().flatten().chain(&automatic) {
                initial.extend(VariableId(index), Interval::whole(lower.into(), upper.into()));
            }
        }
        let mut unknown = foreign.to_vec();
        for id in program.procedure_ids().filter(|&id| !program[id].is_superseded) {
            let is_open = has_objects || !is_called[id.0] || is_library && program[id].parent.is_none();
            let parameters = program[id].parameters.iter().map(|parameter| parameter.variable).enumerate();
            unknown.extend(
                parameters
                    .filter(|&(index, parameter)| {
                        is_open || program[parameter].ty.is_array() || program.writes_argument(id, index)
                    })
                    .map(|(_, parameter)| parameter),
            );
        }
        for variable in unknown {
            initial.rest(variable, Interval::ANY);
            initial.extend(variable, Interval::ANY);
        }
        let survives_errors = is_library
            || has_objects
            || has_closures
            || program.traps_in_machine()
            || is_called[1..].contains(&false);
        let mut analysis = Self { ranges: initial.clone(), initial, survives_errors };
        analysis.solve(program);
        analysis
    }

    fn walk<'a>(&'a self, program: &'a Program) -> Walk<'a> {
        Walk::new(program, &self.ranges, self.initial.clone(), self.survives_errors)
    }

    fn solve(&mut self, program: &Program) {
        let mut loop_writes = Default::default();
        let mut run = |analysis: &Self| {
            let mut walk = analysis.walk(program);
            walk.loop_writes = std::mem::take(&mut loop_writes);
            program
                .procedure_ids()
                .filter(|&id| !program[id].is_superseded)
                .for_each(|id| walk.procedure(id, &program[id].body));
            loop_writes = walk.loop_writes;
            walk.found
        };
        // What the last pass found, if it changed nothing.
        let mut converged = None;
        let mut growths = vec![0u8; 2 * program.variables.len()];
        for pass in 0.. {
            let (mut found, mut has_grown) = (run(self), false);
            for ((old, new), growths) in self.ranges.all_mut().zip(found.all_mut()).zip(&mut growths) {
                let grown = old.join(*new);
                if pass == MOST_PASSES || grown != *old && pass >= ENOUGH_PASSES {
                    *old = Interval::ANY;
                } else if grown != *old {
                    *growths += 1;
                    *old = if *growths >= GROWTHS_BEFORE_WIDENING { old.widen(grown) } else { grown };
                } else {
                    continue;
                }
                has_grown = true;
            }
            if !has_grown || pass == MOST_PASSES {
                converged = (!has_grown).then_some(found);
                break;
            }
        }
        for _ in 0..NARROWING_PASSES {
            let found = converged.take().unwrap_or_else(|| run(self));
            if std::mem::replace(&mut self.ranges, found) == self.ranges {
                break;
            }
        }
    }
}
