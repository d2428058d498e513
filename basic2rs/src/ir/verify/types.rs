//! Every conversion is explicit, and the cases of a `Switch` are disjoint.

use super::{Verdict, Violation};
use crate::ir::{
    Argument, Arm, Counted, Expr, ExprKind, Function, Intrinsic, Node, Operator, Overflow, Place,
    ProcedureId, Program, Step, Stmt, StmtKind, Type, Visit,
};
use crate::source::Span;

/// What is wrong, if anything.
type Finding = Result<(), &'static str>;

fn require(holds: bool, message: &'static str) -> Finding {
    if holds { Ok(()) } else { Err(message) }
}

pub(super) fn check(program: &Program, id: ProcedureId) -> Verdict {
    let (mut verdict, mut span) = (Ok(()), Span::default());
    program[id].body.visit(&mut |node| {
        let finding = match node {
            _ if verdict.is_err() => return,
            Node::Stmt(stmt) => {
                span = stmt.origin.span;
                statement(program, id, stmt)
            }
            Node::Expr(expr) => expression(program, expr),
            Node::Place(accessed, _) => place(program, accessed),
            Node::Reset(_) => Ok(()),
        };
        verdict = finding.map_err(|message| Violation { span, message: message.into() });
    });
    verdict
}

/// Whether a place of type `holder` takes a value of type `value` as it is.
fn holds(holder: &Type, value: &Type) -> bool {
    match (holder, value) {
        (Type::Array(holder), Type::Array(value)) => holder.element == value.element,
        _ => holder == value || holder.is_string() && value.is_string() || *value == Type::Never,
    }
}

fn statement(program: &Program, id: ProcedureId, stmt: &Stmt) -> Finding {
    match &stmt.kind {
        StmtKind::Assign(place, value) => {
            require(holds(program.type_of(place), &value.ty), "a value of another type is assigned")
        }
        StmtKind::Swap(first, second) => {
            require(program.type_of(first) == program.type_of(second), "two types are swapped")
        }
        StmtKind::Give(value) => require(
            program[id].result.is_some_and(|result| holds(&program[result].ty, &value.ty)),
            "what is given is not of the result's type",
        ),
        StmtKind::If(branches, _) => {
            require(!branches.is_empty(), "an If has no branch")?;
            require(
                branches.iter().all(|branch| branch.condition.ty == Type::Bool),
                "a condition is not a bool",
            )
        }
        StmtKind::Switch(selector, arms, _) => switch(program, selector, arms),
        StmtKind::For(counted) => for_loop(program, counted),
        _ => Ok(()),
    }
}

/// The values of a type that a `Switch` can choose by.
fn values_of(program: &Program, ty: &Type) -> Option<(i128, i128)> {
    match ty {
        Type::Int(int) => Some((int.lowest(), int.highest())),
        Type::Enum(id) => Some((0, program[*id].variants.len() as i128 - 1)),
        _ => None,
    }
}

fn switch(program: &Program, selector: &Expr, arms: &[Arm]) -> Finding {
    let (lowest, highest) =
        values_of(program, &selector.ty).ok_or("a Switch does not choose by an integer")?;
    require(arms.iter().all(|arm| !arm.values.is_empty()), "a case has no values")?;
    let ranges = || arms.iter().flat_map(|arm| arm.values.iter().copied());
    require(
        ranges().all(|(low, high)| lowest <= low && low <= high && high <= highest),
        "a case's range is empty, or outside the selector's type",
    )?;
    require(Arm::are_disjoint(ranges()), "the cases of a Switch overlap")
}

fn for_loop(program: &Program, counted: &Counted) -> Finding {
    let ty = &program[counted.counter].ty;
    require(
        [&counted.start, &counted.limit, &counted.step].iter().all(|bound| bound.ty == *ty),
        "a For's start, limit or step is not of its counter's type",
    )?;
    require(
        !counted.is_exclusive || counted.step.kind == ExprKind::Int(1) && !counted.may_overflow,
        "a For that stops short of its limit does not count by the literal 1",
    )
}

fn place(program: &Program, place: &Place) -> Finding {
    let mut ty = &program[place.variable].ty;
    for step in &place.steps {
        ty = match (step, ty) {
            (Step::Index(subscripts), Type::Array(array)) => {
                let is_subscript = |subscript: &Expr| {
                    matches!(subscript.ty, Type::Int(_) | Type::Single | Type::Double | Type::Runtime(_))
                };
                require(
                    !subscripts.is_empty() && subscripts.iter().all(is_subscript),
                    "a subscript is not a number",
                )?;
                &array.element
            }
            (Step::Field(index), Type::Record(record)) => {
                &program[*record].fields.get(*index).ok_or("there is no such field")?.ty
            }
            _ => return Err("a step does not suit the type of its place"),
        };
    }
    Ok(())
}

fn expression(program: &Program, expr: &Expr) -> Finding {
    let ty = &expr.ty;
    match &expr.kind {
        ExprKind::Bool(_) => require(*ty == Type::Bool, "a truth value has another type"),
        ExprKind::Int(value) => require(
            values_of(program, ty).is_some_and(|(lowest, highest)| (lowest..=highest).contains(value)),
            "an integer does not fit its type",
        ),
        ExprKind::Float(_) => require(ty.is_float(), "a float has another type"),
        ExprKind::Text(_) => require(*ty == Type::String, "a string has another type"),
        ExprKind::Constant(constant) => {
            require(program[*constant].value.ty == *ty, "a constant is read as another type")
        }
        ExprKind::Load(place) => {
            require(holds(program.type_of(place), ty), "a place is read as another type")
        }
        ExprKind::Negate(inner) => require(
            inner.ty == *ty && (ty.is_float() || ty.as_int().is_some_and(|int| int.signed)),
            "what is negated has no sign, or changes its type",
        ),
        ExprKind::Not(inner) => {
            require(inner.ty == *ty && (ty.is_int() || *ty == Type::Bool), "Not has the wrong type")
        }
        ExprKind::Binary(operator, left, right) => binary(*operator, [&left.ty, &right.ty], ty),
        ExprKind::Cast(inner) => {
            require(inner.ty.is_number() && (ty.is_int() || ty.is_float()), "a cast is not between numbers")
        }
        ExprKind::Choose(parts) => require(
            parts[0].ty == Type::Bool && parts[1..].iter().all(|part| holds(ty, &part.ty)),
            "the parts of a Choose have the wrong types",
        ),
        ExprKind::Block(_, Some(value)) => require(holds(ty, &value.ty), "a block has not its value's type"),
        ExprKind::Call(callee, arguments) => call(program, *callee, arguments, ty),
        _ if expr.intrinsic() == Some(Intrinsic::Guard) => guard(program, expr),
        ExprKind::Runtime(function, arguments) => intrinsic(*function, arguments, ty),
        ExprKind::Default | ExprKind::Block(..) | ExprKind::Object(..) => Ok(()),
    }
}

fn binary(operator: Operator, [left, right]: [&Type; 2], ty: &Type) -> Finding {
    use Operator::*;
    // The runtime compares an object with a literal, and with an object of another class.
    let compares_object =
        operator.is_comparison() && [left, right].iter().any(|ty| matches!(ty, Type::Object(_)));
    require(left == right || compares_object, "an operator's operands have two types")?;
    let is_suited = match operator {
        Add | Subtract | Multiply | Divide | Remainder => ty == left && (ty.is_int() || ty.is_float()),
        And | Or | Xor => ty == left && (ty.is_int() || *ty == Type::Bool),
        AndThen | OrElse => ty == left && *ty == Type::Bool,
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => *ty == Type::Bool,
    };
    require(is_suited, "an operator does not suit its type")
}

fn call(program: &Program, callee: ProcedureId, arguments: &[Argument], ty: &Type) -> Finding {
    let procedure = &program[callee];
    require(!procedure.is_superseded, "a procedure that is not emitted is called")?;
    require(arguments.len() == procedure.parameters.len(), "a call has the wrong number of arguments")?;
    for (argument, parameter) in arguments.iter().zip(&procedure.parameters) {
        let wanted = &program[parameter.variable].ty;
        let is_suited = match argument {
            Argument::Exact(value) => holds(wanted, &value.ty),
            Argument::Reference(place) => wanted.element() == program.type_of(place).element(),
            Argument::Copied(place) => holds(wanted, program.type_of(place)),
            _ => false,
        };
        require(is_suited, "an argument does not suit its parameter")?;
    }
    // A call that is a statement may drop the result.
    let gives = procedure.result.is_some_and(|result| holds(&program[result].ty, ty));
    require(gives || matches!(ty, Type::Unit | Type::Never), "a call has not its result's type")
}

fn guard(program: &Program, call: &Expr) -> Finding {
    let is_suited = call.as_guard().is_some_and(|guard| {
        let handler = &program[guard.handler];
        let types = guard.fallback.map_or([&Type::Bool; 2], |fallback| [&fallback.ty, &guard.body.ty]);
        handler.role.is_handler()
            && handler.parameters.is_empty()
            && handler.result.is_none()
            && types == [&call.ty; 2]
    });
    require(is_suited, "a guard has the wrong type, or calls what is not a handler")
}

fn intrinsic(function: Function, arguments: &[Argument], ty: &Type) -> Finding {
    let has_operands = |count: usize| {
        arguments.len() == count
            && arguments.iter().all(|argument| argument.value().is_some_and(|value| value.ty == *ty))
    };
    let reports = |overflow: Overflow| overflow == Overflow::Wraps || function.can_fail || ty.is_float();
    let is_suited = match function.intrinsic {
        Some(Intrinsic::Arithmetic(_, overflow)) => has_operands(2) && reports(overflow) && !function.acts(),
        Some(Intrinsic::Negate(overflow) | Intrinsic::Abs(overflow)) => has_operands(1) && reports(overflow),
        Some(Intrinsic::Floor | Intrinsic::Truncate | Intrinsic::SquareRoot | Intrinsic::StepByOne) => {
            has_operands(1)
        }
        Some(Intrinsic::Round | Intrinsic::OnIndex) => {
            arguments.len() == 1 && ty.is_int() && function.can_fail
        }
        Some(Intrinsic::ForTest(_)) => arguments.len() == 3 && *ty == Type::Bool,
        Some(Intrinsic::Dim) => matches!(arguments, [Argument::Mutable(_), Argument::Bounds(_)]),
        Some(Intrinsic::Redim) => matches!(arguments, [Argument::Mutable(_), ..]),
        Some(Intrinsic::NewArray) => matches!(arguments, [Argument::Bounds(_)]) && ty.is_array(),
        _ => true,
    };
    require(is_suited, "a call does not keep the promise of its intrinsic")
}
