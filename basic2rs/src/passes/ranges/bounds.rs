//! The arrays whose bounds are the same wherever an element is used.

use std::collections::HashMap;

use crate::ir::{
    Argument, Expr, ExprKind, Intrinsic, Node, Program, Shape, Stmt, StmtKind, Type, VariableId, Visit,
};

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
    // With a handler, the program may go on after a DIM that failed.
    let dims_first = program.target.dims_before_use && program.handler.is_none();
    for procedure in program.procedures.iter().filter(|procedure| !procedure.is_superseded) {
        let mut dimensioned = None;
        procedure.body.visit(&mut |node| {
            let (array, bounds) = match node {
                Node::Stmt(Stmt { kind: StmtKind::Assign(array, value), .. })
                    if value.arguments_of(Intrinsic::NewArray).is_some() && dims_first =>
                {
                    (array, value.arguments_of(Intrinsic::NewArray).and_then(<[_]>::first))
                }
                Node::Expr(Expr { kind: ExprKind::Runtime(function, arguments), .. })
                    if function.intrinsic == Some(Intrinsic::Dim) && dims_first =>
                {
                    let [Argument::Mutable(array), bounds] = &arguments[..] else { return };
                    (array, Some(bounds))
                }
                Node::Place(place, _) if dimensioned.is_some_and(|seen| std::ptr::eq(seen, place)) => return,
                Node::Place(place, _) if place.steps.is_empty() && program[place.variable].ty.is_array() => {
                    (place, None)
                }
                _ => return,
            };
            dimensioned = Some(array);
            let given = if let Some(Argument::Bounds(bounds)) = bounds { constant(bounds) } else { None };
            let known = found.entry(array.variable).or_insert_with(|| given.clone());
            known.take_if(|known| Some(&*known) != given.as_ref());
        });
    }
    let sure = |(index, variable): (usize, &crate::ir::Variable)| {
        let id = VariableId(index);
        let bounds = match (&variable.ty, &variable.bounds) {
            (Type::Array(array), _) if array.automatic.is_some() => return None,
            // What was found of a record is about one of its fields.
            (Type::Record(_), _) => return None,
            (_, Some(_)) if found.contains_key(&id) => return None,
            (_, Some(bounds)) => bounds.iter().map(|&(lower, upper)| (lower.into(), upper.into())).collect(),
            (_, None) => found.remove(&id)??,
        };
        Some((id, bounds))
    };
    program.variables.iter().enumerate().filter_map(sure).collect()
}

/// Gives shapes to small shared arrays of numbers. rustc then sees that storing to one changes no other field.
pub(super) fn fix_shapes(program: &mut Program, bounds: &SureBounds, foreign: &[VariableId]) {
    // They are on the stack, at up to eight bytes for an element.
    const MOST_ELEMENTS: f64 = 8192.0;
    let mut sized = Vec::new();
    for (&id, bounds) in bounds {
        let count =
            |dimension: usize| bounds.get(dimension).map_or(1.0, |(lower, upper)| upper - lower + 1.0);
        let has_one_base = bounds
            .iter()
            .all(|&(lower, upper)| lower == bounds[0].0 && upper > lower && (0.0..=1.0).contains(&lower));
        let is_internal = program[id].is_shared && !foreign.contains(&id);
        if is_internal && has_one_base && bounds.len() <= 2 && program[id].ty.element().is_number() {
            let shape = Shape { rows: count(0) as u16, columns: count(1) as u16, lower: bounds[0].0 as i16 };
            sized.push((count(0) * count(1), id, shape));
        }
    }
    sized.sort_by(|(size, id, _), (other_size, other_id, _)| {
        size.total_cmp(other_size).then(id.cmp(other_id))
    });
    let mut total = 0.0;
    for (size, id, shape) in sized {
        total += size;
        program[id].shape = (total <= MOST_ELEMENTS).then_some(shape);
    }
}
