//! Statements.

use smallvec::{SmallVec, smallvec};

use super::{Expr, Label, NodeId, Place, Type, VariableId, ZeroStep};
use crate::source::Span;

/// Where a statement comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Origin {
    pub span: Span,
    /// The last line number before it, or 0.
    pub number: u32,
}

impl Origin {
    /// For a statement that the source does not have, at the same place.
    pub fn made_up(self) -> Self {
        Self { span: Span { end: self.span.start, ..self.span }, ..self }
    }

    pub fn is_made_up(self) -> bool {
        self.span.start == self.span.end
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Stmt {
    pub kind: StmtKind,
    pub origin: Origin,
    pub id: NodeId,
}

#[derive(Clone, Debug)]
pub(crate) enum StmtKind {
    /// A remark.
    Comment(String),
    /// A comment that quotes the source.
    Quote(String),
    /// What is left of a statement that cannot run, until it is quoted.
    Unreachable,
    /// `let`.
    Declare(Declaration),
    /// The value is worked out before the subscripts of the place.
    Assign(Place, Expr),
    /// Stores the members of a tuple, from left to right.
    AssignEach(Vec<Place>, Expr),
    Swap(Place, Place),
    /// Gives variables their first values again, and forgets pending GOSUBs.
    Reset(Vec<VariableId>),
    Eval(Expr),

    /// The branches with conditions, and the ELSE.
    If(Vec<Branch>, Vec<Stmt>),
    /// Chooses by an integer. No value is in two arms. The last list is for values that no arm has.
    Switch(Expr, Vec<Arm>, Vec<Stmt>),
    Loop(Label, Vec<Stmt>),
    For(Box<Counted>),
    /// A run of statements that `Break` can leave.
    Block(Label, Vec<Stmt>),
    Break(Label),
    Continue(Label),
    /// Leaves the routine.
    Exit,
    /// Leaves a function with this result.
    Give(Expr),

    // The flow stage leaves the following only inside a `Machine`, or not at all.
    Label(Label),
    /// A BASIC statement starts here. `lands` says whether RESUME NEXT may go on at it.
    Boundary {
        lands: bool,
    },
    GoTo(Label),
    GoSub(Label),
    /// The first half of a GOSUB: notes the state to return to.
    PushReturn(Label),
    Return(Option<Label>),
    Resume(Resume),
    Machine(Box<Machine>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Declaration {
    pub variable: VariableId,
    /// Whether it starts with its type's first value. If not, it is assigned before it is read.
    pub has_default: bool,
    pub is_mutable: bool,
}

/// A loop that declares its counter, and is the only thing to change it.
#[derive(Clone, Debug)]
pub(crate) struct Counted {
    pub label: Label,
    pub counter: VariableId,
    /// These three are worked out once, in this order.
    pub start: Expr,
    pub limit: Expr,
    pub step: Expr,
    pub zero_step: ZeroStep,
    /// Whether it stops short of its limit. Its step is then 1.
    pub is_exclusive: bool,
    /// Whether the step after the last pass may leave the range of an integer counter.
    pub may_overflow: bool,
    /// The statement that such an overflow is an error of. Without one, the counter wraps round.
    pub overflow_origin: Option<Origin>,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub condition: Expr,
    pub origin: Origin,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub(crate) struct Arm {
    /// Inclusive ranges.
    pub values: Vec<(i128, i128)>,
    pub body: Vec<Stmt>,
}

impl Arm {
    pub fn has(&self, value: i128) -> bool {
        self.values.iter().any(|&(low, high)| (low..=high).contains(&value))
    }

    /// Whether no value is in two of the inclusive ranges.
    pub fn are_disjoint(ranges: impl IntoIterator<Item = (i128, i128)>) -> bool {
        let mut sorted = Vec::from_iter(ranges);
        sorted.sort_unstable();
        sorted.windows(2).all(|pair| pair[0].1 < pair[1].0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resume {
    Retry,
    Next,
    At(Label),
}

/// A routine as runs of statements, each of which ends by choosing the next. The first is the entry.
#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub states: Vec<State>,
    /// Whether it catches errors for the handler.
    pub traps: bool,
}

impl Machine {
    /// The machine as the whole of a routine.
    pub fn into_body(self) -> Vec<Stmt> {
        let origin = self.states[0].origin;
        vec![Stmt::new(StmtKind::Machine(self.into()), origin)]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    pub label: Label,
    pub origin: Origin,
    pub body: Vec<Stmt>,
    /// Where RESUME and RESUME NEXT go after an error in this state.
    pub resumes: Option<(Label, Label)>,
}

/// The machine that `body` is, if it is one. Only `let`s may come before it, and none if it traps.
pub(crate) fn machine_of(body: &[Stmt]) -> Option<&Machine> {
    if let [.., Stmt { kind: StmtKind::Machine(machine), .. }] = body { Some(machine) } else { None }
}

impl Stmt {
    pub fn new(kind: StmtKind, origin: Origin) -> Self {
        Self { kind, origin, id: NodeId::NONE }
    }

    pub fn is_comment(&self) -> bool {
        matches!(self.kind, StmtKind::Comment(_) | StmtKind::Quote(_) | StmtKind::Unreachable)
    }

    /// The label that it passes control to, now or at a later RETURN.
    pub fn target(&self) -> Option<Label> {
        use StmtKind::*;
        match self.kind {
            GoTo(label)
            | GoSub(label)
            | PushReturn(label)
            | Return(Some(label))
            | Resume(self::Resume::At(label)) => Some(label),
            _ => None,
        }
    }

    /// Replaces each statement, at any depth, by those that `expand` appends for it. It sees inner ones first.
    pub fn rewrite(body: &mut Vec<Self>, expand: &mut dyn FnMut(Self, &mut Vec<Self>)) {
        let room = Vec::with_capacity(body.len());
        for mut stmt in std::mem::replace(body, room) {
            stmt.bodies_mut().into_iter().for_each(|inner| Self::rewrite(inner, expand));
            expand(stmt, body);
        }
    }

    /// A copy with what `replace` gives for each list directly inside it.
    pub fn with_bodies(&self, mut replace: impl FnMut(&[Self]) -> Vec<Self>) -> Self {
        use StmtKind::*;
        let kind = match &self.kind {
            If(branches, otherwise) => {
                let copy = |branch: &Branch| Branch {
                    condition: branch.condition.clone(),
                    body: replace(&branch.body),
                    ..*branch
                };
                If(branches.iter().map(copy).collect(), replace(otherwise))
            }
            Switch(selector, arms, otherwise) => {
                let copy = |arm: &Arm| Arm { values: arm.values.clone(), body: replace(&arm.body) };
                Switch(selector.clone(), arms.iter().map(copy).collect(), replace(otherwise))
            }
            Loop(label, body) => Loop(*label, replace(body)),
            Block(label, body) => Block(*label, replace(body)),
            _ => {
                let mut copy = self.clone();
                copy.bodies_mut().into_iter().for_each(|inner| *inner = replace(inner));
                return copy;
            }
        };
        Self { kind, ..*self }
    }

    /// Whether it never passes control to the statement after it, whatever is inside it.
    pub fn is_jump(&self) -> bool {
        use StmtKind::*;
        match &self.kind {
            Eval(call) => call.ty == Type::Never,
            Break(_) | Continue(_) | Exit | Give(_) | GoTo(_) | Return(_) | Resume(_) => true,
            _ => false,
        }
    }
}

macro_rules! bodies {
    ($name:ident, $iter:ident $(, $mut:tt)?) => {
        /// The lists of statements directly inside this one.
        pub fn $name(&$($mut)? self) -> SmallVec<[&$($mut)? Vec<Stmt>; 2]> {
            match &$($mut)? self.kind {
                StmtKind::If(branches, otherwise) => branches.$iter().map(|branch| &$($mut)? branch.body).chain([otherwise]).collect(),
                StmtKind::Switch(_, arms, otherwise) => arms.$iter().map(|arm| &$($mut)? arm.body).chain([otherwise]).collect(),
                StmtKind::Loop(_, body) | StmtKind::Block(_, body) => smallvec![body],
                StmtKind::For(counted) => smallvec![&$($mut)? counted.body],
                StmtKind::Machine(machine) => machine.states.$iter().map(|state| &$($mut)? state.body).collect(),
                _ => SmallVec::new(),
            }
        }
    };
}

impl Stmt {
    bodies!(bodies, iter);
    bodies!(bodies_mut, iter_mut, mut);
}
