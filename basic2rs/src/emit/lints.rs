//! The lints that a function must allow, because of what its BASIC says.

use std::collections::BTreeSet;
use std::f64::consts;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::Emitter;
use super::assignment::{looks_like_update, update};
use crate::ir::{
    Access, Branch, Expr, ExprKind, Node, Operator, ProcedureId, Program, Step, Stmt, StmtKind, VariableId,
    Visit,
};

const MOST_PARAMETERS: usize = 7;

#[derive(Default)]
pub(super) struct Lints(BTreeSet<&'static str>);

impl ToTokens for Lints {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let paths = self.0.iter().map(|lint| {
            let parts = lint.split("::").map(|part| format_ident!("{part}"));
            quote!(#(#parts)::*)
        });
        tokens.extend((!self.0.is_empty()).then(|| quote!(#[allow(#(#paths),*)])));
    }
}

/// Whether clippy would take the literal for one of Rust's constants. Using that would change the value.
fn is_near_constant(literal: &Expr) -> bool {
    use consts::*;
    const KNOWN: [f64; 19] = [
        E,
        PI,
        TAU,
        SQRT_2,
        LN_2,
        LN_10,
        LOG2_E,
        LOG2_10,
        LOG10_E,
        LOG10_2,
        FRAC_1_PI,
        FRAC_2_PI,
        FRAC_2_SQRT_PI,
        FRAC_1_SQRT_2,
        FRAC_PI_2,
        FRAC_PI_3,
        FRAC_PI_4,
        FRAC_PI_6,
        FRAC_PI_8,
    ];
    let ExprKind::Float(value) = literal.kind else { return false };
    if !KNOWN.iter().any(|known| (known - value.abs()).abs() < 0.01) {
        return false;
    }
    let written = if literal.ty == crate::ir::Type::Single {
        (value.abs() as f32).to_string()
    } else {
        value.abs().to_string()
    };
    written.len() > 3
        && KNOWN.iter().any(|known| {
            known.to_string().starts_with(&written) || format!("{known:.*}", written.len() - 2) == written
        })
}

fn are_alike(first: &[Stmt], second: &[Stmt]) -> bool {
    let code = |body: &[Stmt]| {
        body.iter().filter(|stmt| !stmt.is_comment()).map(|stmt| stmt.kind.clone()).collect::<Vec<_>>()
    };
    let is_alike = |(first, second): (StmtKind, StmtKind)| match (&first, &second) {
        (StmtKind::Assign(place, value), StmtKind::Assign(other_place, other)) => {
            place == other_place && value == other
        }
        (StmtKind::Eval(value), StmtKind::Eval(other)) | (StmtKind::Give(value), StmtKind::Give(other)) => {
            value == other
        }
        (StmtKind::Break(label), StmtKind::Break(other))
        | (StmtKind::Continue(label), StmtKind::Continue(other)) => label == other,
        _ => std::mem::discriminant(&first) == std::mem::discriminant(&second),
    };
    let is_short = |body: &[Stmt]| {
        body.len() < 8 && body.iter().all(|stmt| stmt.bodies().iter().all(|inner| inner.len() < 8))
    };
    is_short(first)
        && is_short(second)
        && code(first).len() == code(second).len()
        && code(first).into_iter().zip(code(second)).all(is_alike)
}

/// Whether a loop starts by testing only local variables that it never changes.
fn has_fixed_test(emitter: &Emitter<'_>, id: ProcedureId, body: &[Stmt]) -> bool {
    let Some(StmtKind::If(branches, _)) = body.iter().find(|stmt| !stmt.is_comment()).map(|stmt| &stmt.kind)
    else {
        return false;
    };
    let (program, test) = (emitter.program, &branches[0]);
    let is_reference = |variable| {
        program[id]
            .parameters
            .iter()
            .any(|parameter| parameter.by_reference && parameter.variable == variable)
    };
    let may_change = |variable: VariableId| {
        program[variable].is_shared
            || is_reference(variable)
            || body.any(|node| match node {
                Node::Place(place, Access::Pass(callee, index)) => {
                    place.variable == variable && program.writes_argument(callee, index)
                }
                node => node.written_variable() == Some(variable),
            })
    };
    matches!(test.body[..], [Stmt { kind: StmtKind::Break(_), .. }])
        && test.condition.is_inert()
        && !test.condition.any(|node| node.reads_runtime() || node.variable_id().is_some_and(may_change))
}

/// Whether the statement makes no choice, as a guard does.
fn is_straight(stmt: &Stmt) -> bool {
    stmt.bodies().is_empty()
        && !stmt.any(|node| matches!(node, Node::Expr(call) if call.as_guard().is_some()))
}

pub(super) fn is_lone_if(body: &[Stmt]) -> bool {
    let mut code = body.iter().filter(|stmt| !stmt.is_comment()).map(|stmt| &stmt.kind);
    let (Some(StmtKind::If(inner, otherwise)), None) = (code.next(), code.next()) else { return false };
    inner.len() == 1 && otherwise.is_empty()
}

impl Lints {
    pub fn of_procedure(emitter: &Emitter<'_>, id: ProcedureId) -> Self {
        let mut lints = Self::default();
        lints.allow_if(!emitter.usage.procedures.contains(&id), "dead_code");
        let procedure = &emitter.program[id];
        lints.allow_if(
            procedure.effects.is_recursive
                && !procedure.role.is_handler()
                && procedure.body.iter().all(is_straight),
            "unconditional_recursion",
        );
        procedure.body.visit(&mut |node| match node {
            Node::Expr(expr) => lints.note_expression(emitter.program, expr),
            Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) => {
                let is_idle = matches!(&value.kind, ExprKind::Load(loaded) if loaded == place);
                lints.allow_if(is_idle, "clippy::self_assignment");
                lints.allow_if(is_idle, "dead_code");
                let is_spelled_out = update(place, value).is_none() && looks_like_update(place, value);
                lints.allow_if(is_spelled_out, "clippy::assign_op_pattern");
            }
            Node::Stmt(Stmt { kind: StmtKind::Loop(_, body), .. }) => {
                lints.allow_if(body.iter().all(Stmt::is_comment), "clippy::empty_loop");
                lints.allow_if(has_fixed_test(emitter, id, body), "clippy::while_immutable_condition");
            }
            Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => {
                let repeats = counted.body.any(|node| match node {
                    Node::Stmt(Stmt { kind: StmtKind::Continue(label), .. }) => *label == counted.label,
                    _ => false,
                });
                lints.allow_if(!repeats && !crate::ir::falls_through(&counted.body), "clippy::never_loop");
            }
            _ => {}
        });
        lints
    }

    /// For a constant, which may be unused.
    pub fn of_value(program: &Program, value: &Expr, is_used: bool) -> Self {
        let mut lints = Self::default();
        lints.note_expression(program, value);
        lints.allow_if(!is_used, "dead_code");
        lints
    }

    pub fn allow_if(&mut self, applies: bool, lint: &'static str) {
        self.0.extend(applies.then_some(lint));
    }

    fn note_expression(&mut self, program: &Program, expr: &Expr) {
        use Operator::*;
        self.allow_if(is_near_constant(expr), "clippy::approx_constant");
        let ExprKind::Binary(operator, left, right) = &expr.kind else { return };
        let compares_text = |side: &Expr| match &side.kind {
            ExprKind::Binary(operator, text, _) => operator.is_ordering() && text.ty.is_string(),
            _ => false,
        };
        self.allow_if(
            matches!(operator, AndThen | OrElse) && compares_text(left) && compares_text(right),
            "clippy::manual_range_contains",
        );
        let is_extreme = |side: &Expr| {
            side.ty
                .as_int()
                .zip(side.literal())
                .is_some_and(|(int, value)| value == int.highest() as f64 || value == int.lowest() as f64)
        };
        for lint in ["unused_comparisons", "clippy::absurd_extreme_comparisons"] {
            self.allow_if(
                matches!(operator, Less | LessOrEqual | Greater | GreaterOrEqual)
                    && (is_extreme(left) || is_extreme(right)),
                lint,
            );
        }
        let is_off_by_one = |side: &Expr| match &side.kind {
            ExprKind::Binary(Add | Subtract, first, second) => {
                [first, second].iter().any(|operand| operand.kind == ExprKind::Int(1))
            }
            _ => false,
        };
        self.allow_if(
            matches!(operator, LessOrEqual | GreaterOrEqual) && (is_off_by_one(left) || is_off_by_one(right)),
            "clippy::int_plus_one",
        );
        let is_odd_with_itself = !matches!(operator, Add | Multiply | Remainder);
        self.allow_if(is_odd_with_itself && left == right && left.is_inert(), "clippy::eq_op");
        let either = |value: f64| {
            left.ty.is_int() && [left, right].iter().any(|side| program.constant_number(side) == Some(value))
        };
        let second = |value: f64| left.ty.is_int() && program.constant_number(right) == Some(value);
        let changes_nothing = match operator {
            Add | Or | Xor => either(0.0),
            Subtract => second(0.0),
            Multiply => either(1.0),
            Divide => second(1.0),
            And => either(-1.0),
            _ => false,
        };
        self.allow_if(changes_nothing, "clippy::identity_op");
        self.allow_if(matches!(operator, Multiply | And | Divide) && either(0.0), "clippy::erasing_op");
        self.allow_if(*operator == Remainder && second(1.0), "clippy::modulo_one");
        self.allow_if(
            *operator == Multiply && [left, right].iter().any(|side| side.literal() == Some(-1.0)),
            "clippy::neg_multiply",
        );
    }

    /// For the statements of one list.
    pub fn note_sequence(&mut self, body: &[Stmt]) {
        // `clamp` treats NaN and crossed bounds differently from BASIC's two IFs.
        let bounded = |stmt: &Stmt| {
            let StmtKind::If(branches, _) = &stmt.kind else { return Vec::new() };
            let bounded = |branch: &Branch| match (&branch.condition.kind, &branch.body[..]) {
                (
                    ExprKind::Binary(operator, _, bound),
                    [Stmt { kind: StmtKind::Assign(place, value), .. }],
                ) => (operator.is_ordering() && **bound == *value).then(|| place.clone()),
                _ => None,
            };
            branches.iter().filter_map(bounded).collect()
        };
        for pair in body.windows(2) {
            let sets_field = match (&pair[0].kind, &pair[1].kind) {
                (StmtKind::Declare(declaration), StmtKind::Assign(place, _)) => {
                    declaration.has_default
                        && place.variable == declaration.variable
                        && matches!(place.steps[..], [Step::Field(_)])
                }
                _ => false,
            };
            self.allow_if(sets_field, "clippy::field_reassign_with_default");
        }
        let mut last = None;
        for stmt in body.iter().filter(|stmt| !stmt.is_comment()) {
            let places = bounded(stmt);
            let clamps = places
                .first()
                .is_some_and(|first| last.as_ref() == Some(first) || places.get(1) == Some(first));
            self.allow_if(clamps, "clippy::manual_clamp");
            last = places.into_iter().next_back();
        }
    }

    pub fn note_signature(&mut self, parameters: usize) {
        self.allow_if(parameters > MOST_PARAMETERS, "clippy::too_many_arguments");
    }

    pub fn note_branches(&mut self, branches: &[Branch], bodies: &[&[Stmt]]) {
        self.allow_if(bodies.windows(2).any(|pair| are_alike(pair[0], pair[1])), "clippy::if_same_then_else");
        // Conditions from two lines stay apart, so that an error names the right one.
        self.allow_if(
            branches.len() == bodies.len() && branches.last().is_some_and(|last| is_lone_if(&last.body)),
            "clippy::collapsible_if",
        );
        // To clippy, two conditions that start with a test of constants may be the same.
        let is_never = |branch: &Branch| matches!(&branch.condition.kind, ExprKind::Binary(Operator::AndThen, first, _) if first.is_timeless());
        let repeats = |(index, branch): (usize, &Branch)| {
            branches[index.saturating_sub(40)..index]
                .iter()
                .any(|earlier| earlier.condition == branch.condition || is_never(earlier) && is_never(branch))
        };
        self.allow_if(branches.iter().enumerate().any(repeats), "clippy::ifs_same_cond");
    }

    pub fn note_range(&mut self, program: &Program, [low, high]: [&Expr; 2], is_exclusive: bool) {
        let bounds = program.constant_number(low).zip(program.constant_number(high));
        self.allow_if(
            bounds.is_some_and(|(low, high)| low > high || is_exclusive && low == high),
            "clippy::reversed_empty_ranges",
        );
    }
}
