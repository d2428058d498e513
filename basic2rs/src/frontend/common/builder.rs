//! Builds statements of the typed form, for the checker of any dialect.
//!
//! A checker appends statements to one list. `nested` swaps in an empty list for the inside of a block:
//!
//! ```text
//! let body = self.nested(|checker| checker.assign(x, one));     // x = 1
//! self.push_if(condition, body);                                // if condition { x = 1 }
//! ```

use crate::ir::{
    Argument, Branch, Expr, Function, Label, Origin, Owner, Place, Program, Stmt, StmtKind, Type, Variable,
    VariableId,
};

pub(crate) trait Builder: Sized {
    fn program(&mut self) -> &mut Program;

    /// The statements of the innermost open block.
    fn output(&mut self) -> &mut Vec<Stmt>;

    /// That of the statement that is being checked.
    fn origin(&self) -> Origin;

    /// Whether `value` is the same wherever it is worked out, so that `keep` need not store it.
    fn is_constant(&self, value: &Expr) -> bool;

    fn stmt(&self, kind: StmtKind) -> Stmt {
        Stmt::new(kind, self.origin())
    }

    fn push(&mut self, kind: StmtKind) {
        let stmt = self.stmt(kind);
        self.output().push(stmt);
    }

    fn assign(&mut self, place: Place, value: Expr) {
        self.push(StmtKind::Assign(place, value));
    }

    /// Works out `call` for its effect.
    fn run(&mut self, call: Expr) {
        self.push(StmtKind::Eval(call));
    }

    /// Calls a function of the runtime as a statement.
    fn perform(&mut self, function: Function, arguments: impl IntoIterator<Item = Argument>) {
        self.run(Expr::runtime(function, arguments, Type::Unit));
    }

    /// Calls a function of the runtime that does not return.
    fn halt(&mut self, function: Function, arguments: impl IntoIterator<Item = Argument>) {
        self.run(Expr::runtime(function, arguments, Type::Never));
    }

    fn push_if(&mut self, condition: Expr, body: Vec<Stmt>) {
        self.push(StmtKind::If(vec![Branch { condition, origin: self.origin(), body }], Vec::new()));
    }

    /// `IF condition THEN statement`.
    fn push_when(&mut self, condition: Expr, kind: StmtKind) {
        self.push_if(condition, vec![self.stmt(kind)]);
    }

    /// The statements that `build` appends, and what it gives.
    fn capture<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> (Vec<Stmt>, T) {
        let outer = std::mem::take(self.output());
        let given = build(self);
        (std::mem::replace(self.output(), outer), given)
    }

    /// The statements that `build` appends.
    fn nested(&mut self, build: impl FnOnce(&mut Self)) -> Vec<Stmt> {
        self.capture(build).0
    }

    /// A variable that lasts for one call of the routine.
    fn local(&mut self, name: impl Into<String>, ty: Type) -> VariableId {
        self.program().add_variable(Variable::new(name, ty, Owner::Call))
    }

    /// A local variable that the source does not name.
    fn temporary(&mut self, name: impl Into<String>, ty: Type) -> Place {
        self.local(name, ty).into()
    }

    /// Works out `value` now, and gives an expression for the result.
    fn keep(&mut self, name: impl Into<String>, value: Expr) -> Expr {
        if self.is_constant(&value) {
            return value;
        }
        let place = self.temporary(name, value.ty.clone());
        self.assign(place.clone(), value);
        self.program().load(place)
    }

    fn new_label(&mut self) -> Label {
        self.program().add_label(String::new())
    }
}
