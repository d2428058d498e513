//! The arrays whose bounds are the same wherever an element is used.

use std::collections::HashMap;

use crate::ir::{Argument, Expr, ExprKind, Node, Program, Stmt, StmtKind, Type, VariableId, Visit};

pub(super) type SureBounds = HashMap<VariableId, Vec<(f64, f64)>>;

pub(super) fn sure_bounds(program: &Program) -> SureBounds {
    // `None` is an array that something else is done to as a whole.
    let mut found: HashMap<VariableId, Option<Vec<(f64, f64)>>> = HashMap::new();
    let constant = |bounds: &[(Expr, Expr)]| {
        let pair = |(lower, upper): &(Expr, Expr)| {
            program.constant_number(lower).zip(program.constant_number(upper))
        };
        bounds.iter().map(pair).collect::<Option<Vec<_>>>()
    };
    // A listing's checker has proved that DIM comes first, or has made the array automatic. But DIM may fail.
    let dims_first = program.target.module == "gw" && program.handler.is_none();
    for procedure in program.procedures.iter().filter(|procedure| !procedure.is_superseded) {
        let mut dimensioned = None;
        procedure.body.visit(&mut |node| {
            let (array, bounds) = match node {
                Node::Stmt(Stmt { kind: StmtKind::Assign(array, value), .. })
                    if value.arguments_of("Array::dynamic").is_some() && dims_first =>
                {
                    (array, value.arguments_of("Array::dynamic").and_then(<[_]>::first))
                }
                Node::Expr(Expr { kind: ExprKind::Runtime(function, arguments), .. })
                    if function.name == "dim" && dims_first =>
                {
                    let [Argument::Mutable(array), bounds] = &arguments[..] else { return };
                    (array, Some(bounds))
                }
                Node::Place(place, _) if dimensioned.is_some_and(|own| std::ptr::eq(own, place)) => return,
                Node::Place(place, _) if place.steps.is_empty() && program[place.variable].ty.is_array() => {
                    (place, None)
                }
                _ => return,
            };
            dimensioned = Some(array);
            let own = if let Some(Argument::Bounds(bounds)) = bounds { constant(bounds) } else { None };
            let known = found.entry(array.variable).or_insert_with(|| own.clone());
            known.take_if(|known| Some(&*known) != own.as_ref());
        });
    }
    let sure = |(index, variable): (usize, &crate::ir::Variable)| {
        let id = VariableId(index);
        let bounds = match (&variable.ty, &variable.bounds) {
            (Type::Array(array), _) if array.automatic.is_some() => return None,
            (_, Some(_)) if found.contains_key(&id) => return None,
            (_, Some(bounds)) => bounds.iter().map(|&(lower, upper)| (lower.into(), upper.into())).collect(),
            (_, None) => found.remove(&id)??,
        };
        Some((id, bounds))
    };
    program.variables.iter().enumerate().filter_map(sure).collect()
}
