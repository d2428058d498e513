//! Which errors a statement can raise, and from which of them a handler goes back to it.
//!
//! ```text
//! IF ERR = 53 THEN RESUME NEXT           OPEN f$ FOR INPUT AS 1     may be resumed
//! PRINT "Error"; ERR: END          =>    n = a(i) * 2               never is
//! ```
//!
//! It assumes that arithmetic, arrays and the functions that are not given the machine raise only the codes in
//! `COMPUTING`. Were that wrong, the program would stop with a message: see `Basic::cannot_resume`.

use std::collections::{HashMap, HashSet};
use std::ops::{BitOr, RangeInclusive};

use crate::ir::{
    Argument, Expr, ExprKind, Intrinsic, Label, Node, NodeMut, Operator, Program, Receiver, Resume, State,
    Stmt, StmtKind, Type, Value, VariableId, Visit,
};

/// From "Illegal function call" to "String formula too complex".
const COMPUTING: RangeInclusive<u8> = 5..=16;
const RETURN_WITHOUT_GOSUB: u8 = 3;

/// The errors that some code can raise. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Raises {
    Nothing,
    Computing,
    Anything,
}

impl Raises {
    /// What the node raises itself. A call of a procedure is for the caller to judge.
    pub fn of(node: Node<'_>) -> Self {
        use Intrinsic::{Arithmetic, Dim, Finite, Power, Redim};
        match node {
            Node::Stmt(_) | Node::Expr(Expr { kind: ExprKind::Call(..) | ExprKind::Block(..), .. }) => {
                Self::Nothing
            }
            _ if !node.can_fail() => Self::Nothing,
            Node::Expr(call) if call.is_short_text() => Self::Nothing,
            Node::Expr(Expr { kind: ExprKind::Runtime(function, _), ty, .. }) => match function.intrinsic {
                Some(Intrinsic::Resume | Intrinsic::Retry | Intrinsic::Fatal) => Self::Nothing,
                Some(Arithmetic(..) | Finite | Power | Dim | Redim) => Self::Computing,
                _ if function.receiver == Receiver::None && *ty != Type::Never => Self::Computing,
                _ => Self::Anything,
            },
            Node::Place(..) => Self::Computing,
            _ => Self::Anything,
        }
    }
}

/// The ways in which a handler may go back to the statement that failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Ways {
    pub retries: bool,
    pub skips: bool,
}

impl Ways {
    pub fn any(self) -> bool {
        self.retries || self.skips
    }
}

impl BitOr for Ways {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { retries: self.retries || other.retries, skips: self.skips || other.skips }
    }
}

/// How one handler goes back after each kind of error.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Resumptions {
    pub computing: Ways,
    pub unmatched_return: Ways,
    pub anything: Ways,
}

impl Resumptions {
    /// Follows the handler at `entry` for each value of ERR. `states` are those from which it may still go back.
    pub fn new(program: &Program, states: &HashMap<Label, &State>, entry: Label) -> Self {
        let ways = |code: u8| {
            let mut trace = Trace { program, code, pending: vec![(entry, None)], ways: Ways::default() };
            let mut seen = HashSet::new();
            while let Some((label, copy)) = trace.pending.pop() {
                if let Some(state) = states.get(&label).filter(|_| seen.insert((label, copy))) {
                    trace.list(&state.body, copy);
                }
            }
            trace.ways
        };
        let all = |codes: RangeInclusive<u8>| codes.map(ways).fold(Ways::default(), Ways::bitor);
        Self {
            computing: all(COMPUTING),
            unmatched_return: ways(RETURN_WITHOUT_GOSUB),
            anything: all(1..=u8::MAX),
        }
    }

    pub fn after(self, raises: Raises) -> Ways {
        match raises {
            Raises::Nothing => Ways::default(),
            Raises::Computing => self.computing,
            Raises::Anything => self.anything,
        }
    }
}

/// A walk through a handler that knows the error's code.
struct Trace<'a> {
    program: &'a Program,
    code: u8,
    /// The states still to walk, each with a variable that holds the code there.
    pending: Vec<(Label, Option<VariableId>)>,
    ways: Ways,
}

impl Trace<'_> {
    fn value(&self, expr: &Expr, copy: Option<VariableId>) -> Option<Value> {
        let mut known = expr.clone();
        known.visit_mut(&mut |node| match node {
            NodeMut::Expr(part)
                if part.intrinsic() == Some(Intrinsic::ErrorCode)
                    || copy.is_some() && part.variable() == copy =>
            {
                *part = Expr::whole(self.code, part.ty.clone())
            }
            _ => {}
        });
        self.program.evaluate(&known)
    }

    fn holds(&self, condition: &Expr, copy: Option<VariableId>) -> Option<bool> {
        use Operator::{And, AndThen, Or, OrElse};
        match &condition.kind {
            ExprKind::Not(inner) => self.holds(inner, copy).map(|holds| !holds),
            ExprKind::Binary(operator @ (And | AndThen | Or | OrElse), left, right) => {
                let (decisive, sides) =
                    (matches!(operator, Or | OrElse), [left, right].map(|side| self.holds(side, copy)));
                if sides.contains(&Some(decisive)) { Some(decisive) } else { sides[0].and(sides[1]) }
            }
            _ => self.value(condition, copy).map(|value| value == Value::Bool(true)),
        }
    }

    /// Says whether control may reach the end of `body`.
    fn list(&mut self, body: &[Stmt], mut copy: Option<VariableId>) -> bool {
        for stmt in body {
            let changes = |node: Node<'_>, held| node.is_call() || node.written_variable() == Some(held);
            // A test comes before whatever the statement's branches do, but a loop's does not.
            let is_choice = matches!(stmt.kind, StmtKind::If(..) | StmtKind::Switch(..));
            let head = if is_choice { stmt.with_bodies(|_| Vec::new()) } else { stmt.clone() };
            let before = copy.filter(|&held| !head.any(|node| changes(node, held)));
            copy = copy.filter(|&held| !stmt.any(|node| changes(node, held)));
            let goes_on = match &stmt.kind {
                StmtKind::Assign(place, value) if place.steps.is_empty() && is_code(value) => {
                    copy = Some(place.variable);
                    true
                }
                // In a handler, this ends the program.
                StmtKind::Eval(call) if call.intrinsic() == Some(Intrinsic::DisarmHandler) => false,
                StmtKind::If(branches, otherwise) => {
                    let (mut goes_on, mut is_reached) = (false, true);
                    for branch in branches {
                        let holds = self.holds(&branch.condition, before);
                        goes_on |= is_reached && holds != Some(false) && self.list(&branch.body, before);
                        is_reached &= holds != Some(true);
                    }
                    goes_on | (is_reached && self.list(otherwise, before))
                }
                StmtKind::Switch(selector, arms, otherwise) => match self.value(selector, before) {
                    Some(Value::Int(value)) => self.list(
                        arms.iter().find(|arm| arm.has(value)).map_or(otherwise, |arm| &arm.body),
                        before,
                    ),
                    _ => stmt.bodies().into_iter().filter(|inner| self.list(inner, before)).count() > 0,
                },
                StmtKind::Resume(resume) => {
                    self.ways = self.ways
                        | Ways { retries: *resume == Resume::Retry, skips: *resume == Resume::Next };
                    false
                }
                StmtKind::PushReturn(back) => {
                    self.pending.push((*back, None));
                    true
                }
                _ => {
                    self.pending.extend(stmt.target().map(|label| (label, before)));
                    stmt.bodies().into_iter().for_each(|inner| _ = self.list(inner, before));
                    !stmt.is_jump()
                }
            };
            if !goes_on {
                return false;
            }
        }
        true
    }
}

/// Whether `value` is ERR, in a type that holds every code.
fn is_code(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Cast(inner) => value.ty.as_int().is_none_or(|int| int.holds(255)) && is_code(inner),
        _ => value.intrinsic() == Some(Intrinsic::ErrorCode),
    }
}

/// Whether the table of lines will do for ERL, as it does for the message of an error that ends the program.
/// It will not if the table has other lines than ERL, or if the program may act on ERL and not only print it.
pub(super) fn table_gives_lines(program: &Program, routines: &[&[State]]) -> bool {
    fn printed(argument: &Argument) -> usize {
        match argument {
            Argument::Tuple(members) => members.iter().map(printed).sum(),
            _ => usize::from(argument.value().and_then(Expr::intrinsic) == Some(Intrinsic::ErrorLine)),
        }
    }
    let (mut reads, mut prints, mut has_numbers) = (0, 0, false);
    for state in routines.iter().copied().flatten() {
        state.body.visit(&mut |node| match node {
            Node::Stmt(stmt) => has_numbers |= stmt.origin.number != 0,
            Node::Expr(Expr { kind: ExprKind::Runtime(function, arguments), .. }) => match function.intrinsic
            {
                Some(Intrinsic::ErrorLine) => reads += 1,
                Some(Intrinsic::Print) if function.acts() => {
                    prints += arguments.iter().map(printed).sum::<usize>()
                }
                _ => {}
            },
            _ => {}
        });
    }
    reads == 0 || !has_numbers || reads == prints && program.target.counts_line_numbers
}
