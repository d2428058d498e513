//! Splits long routines into functions.
//!
//! Each long case of a menu becomes one, as a person would have it. So do runs of statements in a
//! routine that is still so long that rustc would labour over it. Such a function is a subroutine
//! like those of GOSUB: it shares its routine's variables, and returns where to go on.
//!
//! ```text
//! switch n { 1 => { …many statements… } }      =>      switch n { 1 => { from_line_100() } }
//! ```
//!
//! It runs before there are any `let`s, and leaves the variables to `link` and `unshare`.

use std::collections::{HashMap, HashSet};

use super::Lowering;
use super::naming::{name_in, take_heading};
use super::polish::{code, polish};
use super::subroutines::switch;
use super::tidy::drop_unreachable;
use crate::ir::{
    Arm, EnumerationId, Expr, ExprKind, Jump, Label, MAIN, Node, Origin, Owner, Procedure, ProcedureId, Stmt,
    StmtKind, Type, Variable, VariableId, Visit, falls_through, machine_of, statement_count,
};

// All are numbers of statements.
/// A routine of jumps that is longer than this has its cases taken out.
const LONG: usize = 120;
const SHORTEST_PART: usize = 12;
/// Any routine that is longer than this is cut into parts.
const TOO_LONG: usize = 600;
const LONGEST_PART: usize = 150;

/// A way out of some statements.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Jump(Jump),
    /// Out of the subroutine that they are in, with this value of `Next`.
    Ending(i128),
    RunsOff,
}

struct Outliner<'a, 'b> {
    lowering: &'a mut Lowering<'b>,
    /// The routine of the source that the code belongs to, and the function that it is in now.
    head: ProcedureId,
    id: ProcedureId,
    /// The result of that function, if it says where to go on. Each assignment to it ends the function.
    next: Option<VariableId>,
    /// Where each jump leads.
    destinations: HashMap<Jump, String>,
    made: Vec<ProcedureId>,
}

impl Lowering<'_> {
    pub(super) fn outline(&mut self) {
        let mut pending: Vec<ProcedureId> = self.program.procedure_ids().collect();
        pending.reverse();
        while let Some(id) = pending.pop() {
            let procedure = &self.program[id];
            let (head, size) = (procedure.parent.unwrap_or(id), statement_count(&procedure.body));
            let has_cases = size > LONG && self.found.jumping.contains(&head);
            if !has_cases && size <= TOO_LONG || machine_of(&procedure.body).is_some() {
                continue;
            }
            let next = procedure.result.filter(|_| procedure.parent.is_some());
            let mut body = std::mem::take(&mut self.program[id].body);
            next.into_iter().for_each(|next| exit_after_endings(&mut body, next));
            let mut outliner =
                Outliner { lowering: self, head, id, next, destinations: HashMap::new(), made: Vec::new() };
            outliner.name_destinations(&body, None);
            if has_cases {
                outliner.take_cases(&mut body);
            }
            pending.extend(outliner.made.drain(..).rev());
            if statement_count(&body) > TOO_LONG {
                outliner.shorten(&mut body, false);
            }
            polish(&mut body);
            self.program[id].body = body;
        }
    }
}

impl Outliner<'_, '_> {
    fn place_name(&self, origin: Origin) -> String {
        let Lowering { program, sources, found } = &*self.lowering;
        let line = || format!("Line {}", program.target.line_of(origin, sources));
        found.labelled.get(&origin.span.start).cloned().unwrap_or_else(line)
    }

    /// `after` is the statement that follows `body`.
    fn name_destinations<'a>(&mut self, body: &'a [Stmt], mut after: Option<&'a Stmt>) {
        for stmt in code(body).rev() {
            if let StmtKind::Loop(label, _) | StmtKind::Block(label, _) = stmt.kind {
                let follows = after.filter(|_| matches!(stmt.kind, StmtKind::Loop(..))).unwrap_or(stmt);
                for (jump, to) in [(Jump::Break(label), follows), (Jump::Continue(label), stmt)] {
                    self.destinations.insert(jump, format!("GoTo {}", self.place_name(to.origin)));
                }
            }
            stmt.bodies().into_iter().for_each(|inner| self.name_destinations(inner, after));
            after = Some(stmt);
        }
    }

    fn take_cases(&mut self, body: &mut [Stmt]) {
        for stmt in body {
            let is_menu = match &stmt.kind {
                StmtKind::Switch(chosen, arms, _) => chosen.ty.is_int() && arms.len() > 1,
                _ => false,
            };
            for inner in stmt.bodies_mut() {
                match is_menu && statement_count(inner) >= SHORTEST_PART && self.can_move(inner) {
                    true => *inner = self.extract(std::mem::take(inner)),
                    false => self.take_cases(inner),
                }
            }
        }
    }

    /// Moves runs of statements out of `body`, the innermost first, until it is short.
    fn shorten(&mut self, body: &mut Vec<Stmt>, is_loop: bool) {
        for stmt in body.iter_mut().filter(|stmt| statement_count(std::slice::from_ref(stmt)) > LONGEST_PART)
        {
            let is_loop = matches!(stmt.kind, StmtKind::Loop(..));
            stmt.bodies_mut().into_iter().for_each(|inner| self.shorten(inner, is_loop));
            let is_wide =
                stmt.bodies().len() > 1 && statement_count(std::slice::from_ref(stmt)) > LONGEST_PART;
            for inner in stmt.bodies_mut().into_iter().filter(|_| is_wide) {
                *inner = self.part(std::mem::take(inner));
            }
        }
        if statement_count(body) <= LONGEST_PART {
            return;
        }
        // A loop keeps its test and its step.
        let step = body.pop_if(|_| is_loop);
        let mut rest = std::mem::take(body).into_iter();
        body.extend(rest.by_ref().take(is_loop.into()));
        let (mut run, mut size) = (Vec::<Stmt>::new(), 0);
        for stmt in rest {
            let stmt_size = statement_count(std::slice::from_ref(&stmt));
            let is_stray_exit = self.next.is_some() && run.is_empty() && matches!(stmt.kind, StmtKind::Exit);
            if is_stray_exit || !self.can_move(std::slice::from_ref(&stmt)) {
                body.extend(self.part(std::mem::take(&mut run)).into_iter().chain([stmt]));
                size = 0;
                continue;
            }
            if size + stmt_size > LONGEST_PART {
                // Its remarks, and the start of a FOR, go with the statement.
                let kept = run.iter().rposition(|last| !last.is_comment() && last.origin != stmt.origin);
                let carried = run.split_off(kept.map_or(0, |kept| kept + 1));
                body.extend(self.part(std::mem::replace(&mut run, carried)));
                size = statement_count(&run);
            }
            size += stmt_size;
            run.push(stmt);
        }
        body.extend(self.part(run).into_iter().chain(step));
    }

    fn part(&mut self, run: Vec<Stmt>) -> Vec<Stmt> {
        if statement_count(&run) >= SHORTEST_PART && self.can_move(&run) { self.extract(run) } else { run }
    }

    /// Whether `run` can become a function. It cannot if it declares a variable, gives the result, uses an object,
    /// reads the parameter that picks a subroutine's entry, or passes on a callee's value of `Next`.
    fn can_move(&self, run: &[Stmt]) -> bool {
        let procedure = &self.lowering.program[self.id];
        let entry = procedure.parameters.first().filter(|_| procedure.parent.is_some());
        !run.any(|node| match node {
            Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) => {
                Some(place.variable) == self.next && !value.is_literal()
            }
            Node::Stmt(stmt) => matches!(stmt.kind, StmtKind::Declare(_) | StmtKind::Give(_)),
            Node::Expr(expr) => matches!(expr.ty, Type::Object(_)),
            node => node.variable_id().zip(entry).is_some_and(|(used, entry)| used == entry.variable),
        })
    }

    fn way_of(&self, stmt: &Stmt, inside: &HashSet<Label>) -> Option<Way> {
        match &stmt.kind {
            StmtKind::Assign(place, Expr { kind: ExprKind::Int(ending), .. })
                if Some(place.variable) == self.next =>
            {
                Some(Way::Ending(*ending))
            }
            StmtKind::Break(label) | StmtKind::Continue(label) if inside.contains(label) => None,
            // It follows an ending.
            StmtKind::Exit if self.next.is_some() => None,
            _ => Jump::of(stmt).map(Way::Jump),
        }
    }

    /// Makes a function of `run`, and gives the statements that call it and go on as `run` did.
    fn extract(&mut self, mut run: Vec<Stmt>) -> Vec<Stmt> {
        let origin = code(&run).next().map(|first| first.origin).unwrap_or_default();
        let (mut inside, mut ways) = (HashSet::new(), Vec::new());
        run.visit(&mut |node| match node {
            Node::Stmt(Stmt { kind: StmtKind::Loop(label, _) | StmtKind::Block(label, _), .. }) => {
                inside.insert(*label);
            }
            Node::Stmt(stmt) => ways.extend(self.way_of(stmt, &inside).filter(|way| !ways.contains(way))),
            _ => {}
        });
        ways.extend(falls_through(&run).then_some(Way::RunsOff));

        let kind = (ways.len() > 1).then(|| self.lowering.next_type(self.head));
        let values = kind.map_or(vec![0], |kind| self.values_of(&ways, kind));
        let program = &mut *self.lowering.program;
        let result =
            kind.map(|kind| program.add_variable(Variable::new("next", Type::Enum(kind), Owner::Call)));
        let leave = |way: Way, origin: Origin| {
            let value = ways.iter().position(|&known| known == way).map(|index| values[index]);
            ending(result.zip(kind).zip(value), origin)
        };
        let runs_off = ways.contains(&Way::RunsOff).then(|| leave(Way::RunsOff, origin.made_up()));
        Stmt::rewrite(&mut run, &mut |stmt, out| match self.way_of(&stmt, &inside) {
            Some(way) => out.extend(leave(way, stmt.origin)),
            None if matches!(stmt.kind, StmtKind::Exit) => {}
            None => out.push(stmt),
        });
        run.extend(runs_off.into_iter().flatten());
        drop_unreachable(&mut run);
        polish(&mut run);

        let remarks = take_heading(&mut run);
        let name = match self.lowering.found.labelled.get(&origin.span.start) {
            Some(label) => label.clone(),
            None => (remarks.iter().find_map(|remark| name_in(remark)))
                .unwrap_or_else(|| format!("from {}", self.place_name(origin))),
        };
        let (parent, diverges) = (Some(self.head), ways.is_empty());
        let function =
            Procedure { name, remarks, result, parent, diverges, body: run, ..Procedure::default() };
        let function = self.lowering.program.add_procedure(function);
        self.made.push(function);

        let ty = kind.map_or(if diverges { Type::Never } else { Type::Unit }, Type::Enum);
        let call = Expr::new(ExprKind::Call(function, Vec::new()), ty);
        let arms: Vec<_> = values.into_iter().zip(ways.iter().map(|&way| self.go_on(way, origin))).collect();
        match kind {
            Some(_) if arms.len() > 2 => {
                let mut arms: Vec<Arm> = arms
                    .into_iter()
                    .map(|(value, body)| Arm { values: vec![(value, value)], body })
                    .collect();
                let last = arms.pop().map(|last| last.body).unwrap_or_default();
                vec![Stmt::new(StmtKind::Switch(call, arms, last), origin)]
            }
            Some(_) => switch(Some(call), arms, origin),
            None => [vec![Stmt::new(StmtKind::Eval(call), origin)], switch(None, arms, origin)].concat(),
        }
    }

    /// The variant that stands for each way. They differ from each other.
    fn values_of(&mut self, ways: &[Way], kind: EnumerationId) -> Vec<i128> {
        let variants = &mut self.lowering.program[kind].variants;
        let mut values = Vec::new();
        for way in ways {
            let name = match *way {
                Way::Ending(value) => variants[value as usize].clone(),
                Way::Jump(Jump::Exit) if self.id == MAIN => "End".into(),
                Way::Jump(Jump::Exit) => "Return".into(),
                Way::Jump(jump) => self.destinations[&jump].clone(),
                Way::RunsOff => "GoOn".into(),
            };
            let known =
                (0..).zip(&*variants).find(|(value, variant)| **variant == name && !values.contains(value));
            values.push(known.map(|(value, _)| value).unwrap_or_else(|| {
                variants.push(name);
                variants.len() as i128 - 1
            }));
        }
        values
    }

    /// What the caller does for a way out.
    fn go_on(&mut self, way: Way, origin: Origin) -> Vec<Stmt> {
        match way {
            Way::Jump(jump) => vec![Stmt::new(jump.kind(), origin)],
            Way::Ending(value) => {
                let kind = self.lowering.next_type(self.head);
                ending(self.next.map(|next| ((next, kind), value)), origin)
            }
            Way::RunsOff => Vec::new(),
        }
    }
}

/// Has an `Exit` follow each assignment to `next`, and stand nowhere else.
fn exit_after_endings(body: &mut Vec<Stmt>, next: VariableId) {
    Stmt::rewrite(body, &mut |stmt, out| {
        let ends = matches!(&stmt.kind, StmtKind::Assign(place, _) if place.variable == next);
        let exit = ends.then_some(Stmt::new(StmtKind::Exit, stmt.origin));
        out.extend([stmt].into_iter().chain(exit));
    });
    drop_unreachable(body);
}

/// Leaves a function, after giving its result, of this type, this value.
fn ending(result: Option<((VariableId, EnumerationId), i128)>, origin: Origin) -> Vec<Stmt> {
    let set = result.map(|((result, kind), value)| {
        StmtKind::Assign(result.into(), Expr::new(ExprKind::Int(value), Type::Enum(kind)))
    });
    set.into_iter().chain([StmtKind::Exit]).map(|kind| Stmt::new(kind, origin)).collect()
}
