//! Writes a literal where its variable only carried it: to a subroutine, or to a loop as its step.
//!
//! The `let` has no default and one assignment, so rustc's own rule shows that every use sees that literal.
//!
//! ```text
//! let n = 2; sub_30(n)      =>      sub_30(2)
//! ```

use std::collections::HashMap;

use crate::ir::{
    Access, Argument, Expr, ExprKind, ForTest, Node, NodeMut, Operator, Program, Stmt, StmtKind, VariableId,
    Visit,
};

/// A `let` whose only value is a literal.
#[derive(Default)]
struct Carrier {
    value: Option<Expr>,
    writes: usize,
    /// All its uses, those that take just its value, and those that are arguments of subroutines.
    uses: usize,
    loads: usize,
    arguments: usize,
    is_step: bool,
}

fn carriers(program: &Program, body: &[Stmt]) -> HashMap<VariableId, Carrier> {
    let mut all: HashMap<VariableId, Carrier> = HashMap::new();
    body.visit(&mut |node| {
        if let Node::Stmt(Stmt { kind: StmtKind::Declare(declaration), .. }) = node {
            all.extend((!declaration.has_default).then(|| (declaration.variable, Carrier::default())));
        }
    });
    let mut note = |variable: Option<VariableId>, change: &dyn Fn(&mut Carrier)| {
        variable.and_then(|variable| all.get_mut(&variable)).into_iter().for_each(change)
    };
    body.visit(&mut |node| match node {
        Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. })
            if value.is_literal() && program[place.variable].ty == value.ty =>
        {
            note(Some(place.variable), &|carrier| carrier.value = Some(value.clone()))
        }
        Node::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. })
            if program[*callee].parent.is_some() =>
        {
            let values = arguments.iter().filter_map(Argument::value);
            values.for_each(|value| note(value.variable(), &|carrier| carrier.arguments += 1));
        }
        Node::Expr(expr) => {
            note(expr.variable(), &|carrier| carrier.loads += 1);
            note(step_of(expr).and_then(Expr::variable), &|carrier| carrier.is_step = true);
        }
        node => match node.variable() {
            Some((variable, Access::Assign)) => note(Some(variable), &|carrier| carrier.writes += 1),
            used => note(used.map(|(variable, _)| variable), &|carrier| carrier.uses += 1),
        },
    });
    all.retain(|_, carrier| {
        let is_needless = carrier.is_step || carrier.uses == 1 && carrier.arguments == 1;
        carrier.value.is_some() && carrier.writes == 1 && carrier.uses == carrier.loads && is_needless
    });
    all
}

fn step_of(test: &Expr) -> Option<&Expr> {
    test.as_for_test().map(|test| test.step)
}

pub(super) fn inline(program: &Program, body: &mut Vec<Stmt>) {
    let carriers = carriers(program, body);
    if carriers.is_empty() {
        return;
    }
    let value_of = |expr: &Expr| carriers.get(&expr.variable()?)?.value.as_ref();
    body.visit_mut(&mut |node| {
        let NodeMut::Expr(expr) = node else { return };
        let step = step_of(expr).and_then(value_of).and_then(Expr::literal).filter(|&step| step != 0.0);
        if let Some((step, ForTest { counter, limit, .. })) = step.zip(expr.as_for_test()) {
            let operator = if step > 0.0 { Operator::LessOrEqual } else { Operator::GreaterOrEqual };
            *expr = Expr::binary(counter.clone(), operator, limit.clone());
        } else if let Some(value) = value_of(expr) {
            *expr = value.clone();
        }
    });
    let mut drop_carriers = |stmt: Stmt, out: &mut Vec<Stmt>| match &stmt.kind {
        StmtKind::Declare(declaration) if carriers.contains_key(&declaration.variable) => {}
        StmtKind::Assign(place, _) if carriers.contains_key(&place.variable) => {}
        _ => out.push(stmt),
    };
    Stmt::rewrite(body, &mut drop_carriers);
    body.visit_mut(&mut |node| {
        if let NodeMut::Expr(Expr { kind: ExprKind::Block(block, _), .. }) = node {
            Stmt::rewrite(&mut block.0, &mut drop_carriers);
        }
    });
}
