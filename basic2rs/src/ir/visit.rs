//! Walks over the typed form. A node is visited before its parts, in the order of the text.

use super::{
    Argument, Block, Effect, Expr, ExprKind, Origin, Place, ProcedureId, Stmt, StmtKind, VariableId,
};

/// What is done with a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Read,
    /// It is given a new value.
    Assign,
    /// It is read and written.
    Modify,
    /// It is passed by reference, as this argument of this procedure.
    Pass(ProcedureId, usize),
}

#[derive(Clone, Copy)]
pub(crate) enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
    Place(&'a Place, Access),
    /// A variable that `Reset` assigns.
    Reset(&'a VariableId),
}

pub(crate) enum NodeMut<'a> {
    Stmt(&'a mut Stmt),
    Expr(&'a mut Expr),
    Place(&'a mut Place),
}

impl Node<'_> {
    /// Whether the node runs statements of the program.
    pub fn is_call(self) -> bool {
        matches!(self, Self::Expr(Expr { kind: ExprKind::Call(..) | ExprKind::Block(..), .. }))
    }

    pub fn variable(self) -> Option<(VariableId, Access)> {
        match self {
            Self::Place(place, access) => Some((place.variable, access)),
            Self::Reset(variable) => Some((*variable, Access::Assign)),
            Self::Stmt(_) | Self::Expr(_) => None,
        }
    }

    pub fn variable_id(self) -> Option<VariableId> {
        self.variable().map(|(variable, _)| variable)
    }

    /// The variable, if the node may change it. Passing it by reference counts.
    pub fn written_variable(self) -> Option<VariableId> {
        self.variable().and_then(|(variable, access)| (access != Access::Read).then_some(variable))
    }

    /// Whether its value depends on something that the runtime keeps, and that a statement may change.
    pub fn reads_runtime(self) -> bool {
        match self {
            Self::Expr(Expr { kind: ExprKind::Runtime(function, _), .. }) => function.effect != Effect::None,
            node => matches!(node, Self::Expr(Expr { kind: ExprKind::Object(..), .. })),
        }
    }

    /// Whether the node itself, apart from its parts, may raise an error.
    pub fn can_fail(self) -> bool {
        match self {
            Self::Expr(Expr { kind: ExprKind::Runtime(function, _), .. }) => function.can_fail,
            Self::Expr(Expr { kind: ExprKind::Object(operation, _), .. }) => operation.can_fail(),
            Self::Place(place, _) => place.is_indexed(),
            Self::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => {
                counted.may_overflow && counted.overflow_origin.is_some()
            }
            Self::Stmt(stmt) => matches!(
                stmt.kind,
                StmtKind::GoSub(_) | StmtKind::PushReturn(_) | StmtKind::Return(_) | StmtKind::Resume(_)
            ),
            node => node.is_call(),
        }
    }
}

pub(crate) trait Visit {
    fn visit<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>));
    fn visit_mut(&mut self, visit: &mut dyn FnMut(NodeMut<'_>));

    fn any(&self, mut wanted: impl FnMut(Node<'_>) -> bool) -> bool {
        let mut found = false;
        self.visit(&mut |node| found = found || wanted(node));
        found
    }

    fn can_fail(&self) -> bool {
        self.any(|node| node.can_fail())
    }

    fn has_call(&self) -> bool {
        self.any(|node| node.is_call())
    }

    fn mentions(&self, variable: VariableId) -> bool {
        self.any(|node| node.variable_id().is_some_and(|used| used == variable))
    }

    /// Whether it uses the variable of `place`, other than by a field that Rust borrows apart from it.
    fn touches(&self, place: &Place) -> bool {
        self.any(|node| match node {
            Node::Place(used, _) => used.variable == place.variable && !used.is_other_field_than(place),
            node => node.variable_id().is_some_and(|used| used == place.variable),
        })
    }
}

impl<T: Visit> Visit for [T] {
    fn visit<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>)) {
        self.iter().for_each(|item| item.visit(visit));
    }

    fn visit_mut(&mut self, visit: &mut dyn FnMut(NodeMut<'_>)) {
        self.iter_mut().for_each(|item| item.visit_mut(visit));
    }
}

fn visit_place<'a>(place: &'a Place, access: Access, visit: &mut dyn FnMut(Node<'a>)) {
    visit(Node::Place(place, access));
    place.subscripts().for_each(|subscript| subscript.visit(visit));
}

fn visit_place_mut(place: &mut Place, _: Access, visit: &mut dyn FnMut(NodeMut<'_>)) {
    visit(NodeMut::Place(place));
    place.subscripts_mut().for_each(|subscript| subscript.visit_mut(visit));
}

/// The parts of each kind of node, written once for both kinds of walk.
macro_rules! parts {
    (expr $kind:expr, $walk:ident, $place:ident, $visit:ident, $iter:ident) => {
        match $kind {
            ExprKind::Load(place) => $place(place, Access::Read, $visit),
            ExprKind::Negate(inner) | ExprKind::Not(inner) | ExprKind::Cast(inner) => inner.$walk($visit),
            ExprKind::Binary(_, left, right) => {
                [left, right].into_iter().for_each(|operand| operand.$walk($visit))
            }
            ExprKind::Runtime(_, arguments) | ExprKind::Object(_, arguments) => arguments.$walk($visit),
            ExprKind::Choose(parts) => parts.$walk($visit),
            ExprKind::Block(Block(statements), value) => {
                statements.$walk($visit);
                value.$iter().for_each(|value| value.$walk($visit));
            }
            ExprKind::Call(procedure, arguments) => {
                for (index, argument) in arguments.$iter().enumerate() {
                    match argument {
                        Argument::Reference(place) | Argument::Copied(place) => {
                            $place(place, Access::Pass(*procedure, index), $visit)
                        }
                        argument => argument.$walk($visit),
                    }
                }
            }
            ExprKind::Bool(_)
            | ExprKind::Int(_)
            | ExprKind::Float(_)
            | ExprKind::Text(_)
            | ExprKind::Constant(_)
            | ExprKind::Default => {}
        }
    };
    (argument $argument:expr, $walk:ident, $place:ident, $visit:ident) => {
        match $argument {
            Argument::Exact(value)
            | Argument::Generic(value)
            | Argument::Count(value)
            | Argument::Optional(Some(value))
            | Argument::Closure(value) => value.$walk($visit),
            Argument::Optional(None) => {}
            Argument::Tuple(members) | Argument::List(members) => members.$walk($visit),
            Argument::Bounds(bounds) => {
                for (lower, upper) in bounds {
                    lower.$walk($visit);
                    upper.$walk($visit);
                }
            }
            Argument::Borrow(place) => $place(place, Access::Read, $visit),
            Argument::Mutable(place) | Argument::Reference(place) | Argument::Copied(place) => {
                $place(place, Access::Modify, $visit)
            }
        }
    };
    (stmt $kind:expr, $walk:ident, $place:ident, $visit:ident, $iter:ident, $is_deep:expr) => {
        match $kind {
            StmtKind::Assign(place, value) => {
                value.$walk($visit);
                $place(place, Access::Assign, $visit);
            }
            StmtKind::AssignEach(places, value) => {
                value.$walk($visit);
                places.$iter().for_each(|place| $place(place, Access::Assign, $visit));
            }
            StmtKind::Swap(first, second) => {
                [first, second].into_iter().for_each(|place| $place(place, Access::Modify, $visit))
            }
            StmtKind::Eval(value) | StmtKind::Give(value) => value.$walk($visit),
            StmtKind::If(branches, otherwise) => {
                for branch in branches {
                    branch.condition.$walk($visit);
                    if $is_deep {
                        branch.body.$walk($visit);
                    }
                }
                if $is_deep {
                    otherwise.$walk($visit);
                }
            }
            StmtKind::Switch(selector, arms, otherwise) => {
                selector.$walk($visit);
                if $is_deep {
                    arms.$iter().for_each(|arm| arm.body.$walk($visit));
                    otherwise.$walk($visit);
                }
            }
            StmtKind::For(counted) => {
                counted.start.$walk($visit);
                counted.limit.$walk($visit);
                counted.step.$walk($visit);
                if $is_deep {
                    counted.body.$walk($visit);
                }
            }
            _ if !$is_deep => {}
            StmtKind::Loop(_, body) | StmtKind::Block(_, body) => body.$walk($visit),
            StmtKind::Machine(machine) => machine.states.$iter().for_each(|state| state.body.$walk($visit)),
            _ => {}
        }
    };
}

impl Visit for Expr {
    fn visit<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>)) {
        visit(Node::Expr(self));
        parts!(expr & self.kind, visit, visit_place, visit, iter);
    }

    fn visit_mut(&mut self, visit: &mut dyn FnMut(NodeMut<'_>)) {
        visit(NodeMut::Expr(self));
        parts!(expr &mut self.kind, visit_mut, visit_place_mut, visit, iter_mut);
    }
}

impl Visit for Argument {
    fn visit<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>)) {
        parts!(argument self, visit, visit_place, visit);
    }

    fn visit_mut(&mut self, visit: &mut dyn FnMut(NodeMut<'_>)) {
        parts!(argument self, visit_mut, visit_place_mut, visit);
    }
}

impl Stmt {
    fn walk<'a>(&'a self, is_deep: bool, visit: &mut dyn FnMut(Node<'a>)) {
        visit(Node::Stmt(self));
        if let StmtKind::Reset(variables) = &self.kind {
            variables.iter().for_each(|variable| visit(Node::Reset(variable)));
        }
        parts!(stmt & self.kind, visit, visit_place, visit, iter, is_deep);
    }

    fn walk_mut(&mut self, is_deep: bool, visit: &mut dyn FnMut(NodeMut<'_>)) {
        visit(NodeMut::Stmt(self));
        parts!(stmt &mut self.kind, visit_mut, visit_place_mut, visit, iter_mut, is_deep);
    }

    /// Visits the statement without the lists inside it.
    pub fn visit_shallow<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>)) {
        self.walk(false, visit);
    }

    /// As `visit_shallow`, with where each node comes from. Each condition of an `If` has its own place.
    pub fn visit_with_origins<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>, Origin)) {
        match &self.kind {
            StmtKind::If(branches, _) => {
                for branch in branches {
                    branch.condition.visit(&mut |node| visit(node, branch.origin));
                }
            }
            _ => self.visit_shallow(&mut |node| visit(node, self.origin)),
        }
    }

    pub fn visit_shallow_mut(&mut self, visit: &mut dyn FnMut(NodeMut<'_>)) {
        self.walk_mut(false, visit);
    }
}

impl Visit for Stmt {
    fn visit<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>)) {
        self.walk(true, visit);
    }

    fn visit_mut(&mut self, visit: &mut dyn FnMut(NodeMut<'_>)) {
        self.walk_mut(true, visit);
    }
}
