//! Copies a procedure with some of its BYREF parameters replaced, and rewrites a call to suit the copy.
//!
//! ```text
//! proc note(ref x) { a[0] = x }          proc note_on_a(x_index) { a[0] = a[x_index] }
//! call note(ref a[i])              =>    a[i]; call note_on_a(i)
//! ```
//!
//! BASIC finds the element at the call, so a subscript that is out of range must still fail there.

use std::collections::HashMap;

use crate::ir::{
    Access, Argument, Block, Expr, ExprKind, Intrinsic, Node, NodeMut, Origin, Owner, Parameter, Place,
    Procedure, ProcedureId, Program, Step, Stmt, StmtKind, Type, Variable, VariableId, Visit,
};

/// What a parameter of a copy stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Binding {
    pub root: Root,
    pub steps: Vec<StepShape>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Root {
    Shared(VariableId),
    /// A new parameter of this type, which takes the place of the one at this index.
    Passed(usize, Type),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum StepShape {
    Field(usize),
    /// The types of the subscripts.
    Index(Vec<Type>),
}

pub(super) fn shapes(steps: &[Step]) -> Vec<StepShape> {
    let shape = |step: &Step| match step {
        Step::Field(index) => StepShape::Field(*index),
        Step::Index(subscripts) => {
            StepShape::Index(subscripts.iter().map(|subscript| subscript.ty.clone()).collect())
        }
    };
    steps.iter().map(shape).collect()
}

/// A call of `copy`, which has these bindings, in place of one with these arguments.
pub(super) fn call_of_copy(
    program: &mut Program,
    copy: ProcedureId,
    (arguments, bindings): (&[Argument], &[Option<Binding>]),
    ty: Type,
    origin: Origin,
) -> Expr {
    // If no argument changes anything, the subscripts can be tried before the call and then worked out again.
    let is_repeatable = !arguments.iter().any(|argument| {
        let parts =
            argument.value().into_iter().chain(argument.place().into_iter().flat_map(Place::subscripts));
        parts.into_iter().any(Expr::acts)
    });
    let (mut passed, mut checks) = (Vec::new(), Vec::new());
    for (index, (argument, binding)) in arguments.iter().zip(bindings).enumerate() {
        let (Some(binding), Some(place)) = (binding, argument.place()) else {
            passed.push(argument.clone());
            continue;
        };
        if matches!(binding.root, Root::Passed(first, _) if first == index) {
            let steps = place.steps[..place.steps.len() - binding.steps.len()].to_vec();
            passed.push(Argument::Reference(Place { variable: place.variable, steps }));
        }
        if is_repeatable {
            passed.extend(place.subscripts().cloned().map(Argument::Exact));
            checks.extend(
                place.is_indexed().then(|| Stmt::new(StmtKind::Eval(program.load(place.clone())), origin)),
            );
        } else {
            passed.extend(subscripts_once(program, place.clone(), origin).into_iter().map(Argument::Exact));
        }
    }
    let call = Expr::new(ExprKind::Call(copy, passed), ty);
    if checks.is_empty() { call } else { Expr::block(checks, Some(call)) }
}

/// The subscripts of `place`, of which the first works them all out and tries them.
fn subscripts_once(program: &mut Program, mut place: Place, origin: Origin) -> Vec<Expr> {
    let mut statements = Vec::new();
    for subscript in place.subscripts_mut() {
        let kept = program.add_variable(Variable::new("index", subscript.ty.clone(), Owner::Call));
        let value = std::mem::replace(subscript, program.load(kept.into()));
        statements.push(Stmt::new(StmtKind::Assign(kept.into(), value), origin));
    }
    let mut subscripts: Vec<Expr> = place.subscripts().cloned().collect();
    statements.push(Stmt::new(StmtKind::Eval(program.load(place)), origin));
    if let Some(first) = subscripts.first_mut() {
        *first = Expr::block(statements, Some(first.clone()));
    }
    subscripts
}

/// Makes statements of the checks that `call_of_copy` put before a call, if that call is the first thing in its statement.
pub(super) fn lift_checks(body: &mut Vec<Stmt>) {
    let is_check = |stmt: &Stmt| matches!(&stmt.kind, StmtKind::Eval(Expr { kind: ExprKind::Load(_), .. }));
    Stmt::rewrite(body, &mut |mut stmt, out| {
        while let StmtKind::Eval(value) | StmtKind::Assign(_, value) = &mut stmt.kind
            && let ExprKind::Block(Block(checks), Some(call)) = &mut value.kind
            && checks.iter().all(is_check)
        {
            out.append(checks);
            *value = (**call).clone();
        }
        out.push(stmt);
    });
}

pub(super) fn copy(
    program: &mut Program,
    original: ProcedureId,
    bindings: &[Option<Binding>],
) -> ProcedureId {
    let mut procedure = Procedure { method_of: None, ..program[original].clone() };
    let (mut replacements, mut roots) = (HashMap::new(), HashMap::new());
    for (parameter, binding) in std::mem::take(&mut procedure.parameters).into_iter().zip(bindings) {
        let Some(binding) = binding else {
            procedure.parameters.push(parameter);
            continue;
        };
        let name = program[parameter.variable].name.clone();
        let mut add_parameter = |program: &mut Program, name: String, ty: &Type, by_reference| {
            let variable = program.add_variable(Variable::new(name, ty.clone(), Owner::Call));
            procedure.parameters.push(Parameter { variable, by_reference });
            variable
        };
        let root = match &binding.root {
            Root::Shared(variable) => *variable,
            Root::Passed(first, ty) => *roots.entry(first).or_insert_with(|| {
                add_parameter(
                    program,
                    if binding.steps.is_empty() { name.clone() } else { "whole".into() },
                    ty,
                    true,
                )
            }),
        };
        let mut place = Place::from(root);
        for step in &binding.steps {
            let subscript = |ty| {
                let variable = add_parameter(program, format!("{name}_index"), ty, false);
                program.load(variable.into())
            };
            place.steps.push(match step {
                StepShape::Field(index) => Step::Field(*index),
                StepShape::Index(types) => Step::Index(types.iter().map(subscript).collect()),
            });
        }
        replacements.insert(parameter.variable, place);
    }
    procedure.name +=
        &bindings.iter().flatten().next().map_or_else(String::new, |binding| match binding.root {
            Root::Shared(variable) => format!("_on_{}", program[variable].name),
            Root::Passed(..) => "_aliased".into(),
        });
    procedure.body.visit_mut(&mut |node| {
        if let NodeMut::Place(place) = node
            && let Some(replacement) = replacements.get(&place.variable)
        {
            place.variable = replacement.variable;
            place.steps.splice(..0, replacement.steps.iter().cloned());
        }
    });
    let mut fields =
        Vec::from_iter(replacements.values().filter(|place| *program.type_of(place) == Type::Field));
    fields.sort_by_key(|place| place.variable);
    adapt_to_fields(program, &mut procedure.body, &fields);
    program.add_procedure(procedure)
}

/// Mends the uses of the string parameters that have become FIELD variables.
fn adapt_to_fields(program: &mut Program, body: &mut [Stmt], fields: &[&Place]) {
    body.visit_mut(&mut |node| match node {
        NodeMut::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) => {
            for (argument, parameter) in arguments.iter_mut().zip(&program[*callee].parameters) {
                // An earlier copy may take the FIELD variable itself, and copying it again would never end.
                if let Argument::Reference(place) = argument
                    && fields.contains(&&*place)
                    && program[parameter.variable].ty != Type::Field
                {
                    *argument = Argument::Copied(place.clone());
                }
            }
        }
        NodeMut::Stmt(stmt) if stmt.bodies().is_empty() => {
            for field in fields {
                if needs_plain_string(program, stmt, field) {
                    work_on_copy(program, stmt, field);
                }
            }
        }
        _ => {}
    });
}

/// Whether the statement gives the variable itself to something that takes no FIELD variable.
fn needs_plain_string(program: &Program, stmt: &Stmt, field: &Place) -> bool {
    match &stmt.kind {
        StmtKind::Swap(first, second) => {
            [first, second].contains(&field) && program.type_of(first) != program.type_of(second)
        }
        StmtKind::Eval(Expr { kind: ExprKind::Runtime(function, arguments), .. }) => {
            function.intrinsic != Some(Intrinsic::Overwrite)
                && arguments.iter().any(|argument| argument.place() == Some(field))
        }
        _ => false,
    }
}

/// Has the statement use an ordinary string, which is then assigned if it may have changed.
fn work_on_copy(program: &mut Program, stmt: &mut Stmt, field: &Place) {
    let copy = Place::from(program.add_variable(Variable::new("text", Type::String, Owner::Call)));
    let is_changed = stmt.any(|node| matches!(node, Node::Place(place, Access::Modify) if place == field));
    let (mut inner, origin) = (stmt.clone(), stmt.origin);
    inner.visit_mut(&mut |node| match node {
        NodeMut::Place(place) if place == field => *place = copy.clone(),
        _ => {}
    });
    let assign = |to: &Place, from: &Place| {
        Stmt::new(StmtKind::Assign(to.clone(), program.load(from.clone())), origin)
    };
    let statements =
        [assign(&copy, field), inner].into_iter().chain(is_changed.then(|| assign(field, &copy)));
    stmt.kind = StmtKind::Eval(Expr::block(statements.collect(), None));
}
