//! Writes the functions that `plan` has made of GOSUB routines.
//!
//! ```text
//! a { push b; goto sub }   b { x; exit }   sub { y; return }      =>      main { call sub(); x }   proc sub() { y }
//! ```

use std::collections::{BTreeMap, BTreeSet};

use super::catch::share_live_variables;
use super::graph::{indices, reach};
use super::plan::{Ending, Plan};
use super::{Findings, Lowering};
use crate::ir::{
    Argument, Arm, Enumeration, EnumerationId, Expr, ExprKind, Function, MAIN, Node, Origin, Owner,
    Parameter, Procedure, ProcedureId, State, Stmt, StmtKind, Type, Variable, VariableId, Visit,
};

const RETURN_WITHOUT_GOSUB: u8 = 3;

/// Writes one function's statements in terms of calls and returns.
struct Writer<'a, 'b> {
    lowering: &'a mut Lowering<'b>,
    plan: &'a Plan<'a>,
    /// The type that tells endings apart, and its values.
    next: Option<(EnumerationId, &'a [Ending])>,
    unmatched: Option<&'a UnmatchedReturns>,
    /// The index in the plan of the function being written. 0 is the routine itself.
    current: usize,
    is_main: bool,
}

/// The RETURNs of a subroutine that has several, and that the program can also run into without a GOSUB.
/// "RETURN without GOSUB" must name the line of the one that was reached.
struct UnmatchedReturns {
    lines: BTreeSet<u32>,
    /// Holds the line of the last one.
    last: VariableId,
}

impl Lowering<'_> {
    /// The RETURNs that can end the subroutine at `entry`, by line.
    fn returns_from(&self, plan: &Plan<'_>, entry: usize) -> BTreeMap<u32, Origin> {
        let mut returns = BTreeMap::new();
        for state in reach([entry], |state| plan.outcomes.next[state].clone()) {
            plan.states[state].body.visit(&mut |node| {
                if let Node::Stmt(Stmt { kind: StmtKind::Return(_), origin, .. }) = node {
                    returns.insert(self.program.target.line_of(*origin, self.sources), *origin);
                }
            });
        }
        returns
    }

    fn find_unmatched_returns(&mut self, plan: &Plan<'_>) -> Option<UnmatchedReturns> {
        let reached =
            plan.functions[0].states.iter().flat_map(|&state| &plan.outcomes.next[state]).chain(&[0]);
        let entries: BTreeSet<usize> =
            reached.copied().filter(|state| plan.function_at.contains_key(state)).collect();
        let several = entries
            .into_iter()
            .map(|entry| self.returns_from(plan, entry))
            .filter(|returns| returns.len() > 1);
        let lines: BTreeSet<u32> = several.flat_map(BTreeMap::into_keys).collect();
        let last = Variable::new("last_return", Type::LONG, Owner::Static);
        (!lines.is_empty()).then(|| UnmatchedReturns { lines, last: self.program.add_variable(last) })
    }

    /// Makes an entry of the main routine of each state that a handler escapes to, since no caller can pass that on.
    fn add_reentries(&mut self, plan: &mut Plan<'_>, handlers: &[usize]) {
        let mut reentries = BTreeSet::new();
        for handler in handlers {
            let endings = &mut plan.functions[plan.function_at[handler]].endings;
            reentries.extend(
                endings.iter().filter_map(|ending| {
                    if let Ending::Escape(state) = ending { Some(*state) } else { None }
                }),
            );
            endings.retain(|ending| !matches!(ending, Ending::Escape(_)));
        }
        let caught = self.found.catching.handlers.iter().filter(|handler| handler.is_caught);
        let caught = Vec::from_iter(caught.filter_map(|handler| plan.index.get(&handler.label).copied()));
        // The catch reads it, to pick the handler.
        if let Some(chosen) = self.program.chosen_handler.filter(|_| !caught.is_empty()) {
            self.program[chosen].is_shared = true;
        }
        share_live_variables(
            self.program,
            plan.states,
            &Vec::from_iter(caught.into_iter().chain(reentries.iter().copied())),
        );
        if reentries.is_empty() {
            return;
        }
        let entries = &mut plan.functions[0].entries;
        entries.extend(reentries.into_iter().filter(|&state| state != 0));
        let others = entries[1..].iter().map(|&entry| self.name_of(&plan.states[entry]));
        let variants = ["Start".into()].into_iter().chain(others).collect();
        let ty = Type::Enum(self.program.add_enumeration(Enumeration { name: "Entry".into(), variants }));
        let entry = Variable { is_shared: true, ..Variable::new("entry", ty, Owner::Module) };
        self.found.catching.entry = Some(self.program.add_variable(entry));
    }

    /// Gives routine `id` a structured body, and adds a function for each of its subroutines.
    pub(super) fn extract_subroutines(&mut self, id: ProcedureId, mut states: Vec<State>) {
        // EXIT SUB in a subroutine is an escape to a state of the procedure's own.
        if id != MAIN {
            let (label, origin) =
                (self.program.add_label("Exit".into()), states[states.len() - 1].origin.made_up());
            for state in &mut states {
                Stmt::rewrite(&mut state.body, &mut |stmt, out| {
                    out.push(if matches!(stmt.kind, StmtKind::Exit) {
                        Stmt { kind: StmtKind::GoTo(label), ..stmt }
                    } else {
                        stmt
                    })
                });
            }
            states.push(State {
                label,
                origin,
                body: vec![Stmt::new(StmtKind::Exit, origin)],
                resumes: None,
            });
        }
        let (index, catching) = (indices(&states), &self.found.catching);
        let handlers: BTreeMap<usize, ProcedureId> = catching
            .handlers
            .iter()
            .filter_map(|handler| Some((*index.get(&handler.label)?, handler.id)))
            .collect();
        let starts = Vec::from_iter(handlers.keys().copied());
        let reentries =
            Vec::from_iter(catching.reentries.iter().filter_map(|label| index.get(label).copied()));
        let mut plan = Plan::new(&states, id == MAIN, &starts, &reentries);
        self.add_reentries(&mut plan, &starts);
        let told_apart = plan
            .functions
            .iter()
            .filter(|function| function.endings.len() > 1)
            .flat_map(|function| &function.endings);
        let endings: Vec<Ending> = told_apart.copied().collect::<BTreeSet<_>>().into_iter().collect();
        let variant = |ending: &Ending| match *ending {
            Ending::Return => "Return".into(),
            Ending::Escape(state) => format!("GoTo {}", self.name_of(&states[state])),
            Ending::ReturnTo(state) => format!("ReturnTo {}", self.name_of(&states[state])),
        };
        let variants: Vec<String> = endings.iter().map(variant).collect();
        let next = (!endings.is_empty()).then(|| self.next_type(id));
        if let Some(next) = next {
            self.program[next].variants = variants;
        }
        self.note_labels(&states);

        plan.functions[0].id = id;
        for function in &mut plan.functions[1..] {
            let mut procedure =
                Procedure { parent: Some(id), diverges: function.endings.is_empty(), ..Procedure::default() };
            procedure.name = self.subroutine_name(id, &states, function.entries[0]);
            procedure.result = next
                .filter(|_| function.endings.len() > 1)
                .map(|next| self.program.add_variable(Variable::new("next", Type::Enum(next), Owner::Call)));
            if function.entries.len() > 1 {
                let variants = function.entries.iter().map(|&entry| self.name_of(&states[entry])).collect();
                let entry_type = self
                    .program
                    .add_enumeration(Enumeration { name: format!("{} Entry", procedure.name), variants });
                let variable =
                    self.program.add_variable(Variable::new("entry", Type::Enum(entry_type), Owner::Call));
                procedure.parameters.push(Parameter { variable, by_reference: false });
                function.entry_type = Some(entry_type);
            }
            function.id = match handlers.get(&function.entries[0]) {
                Some(&id) => {
                    let name = self.handler_name(&states[function.entries[0]]);
                    self.program[id] =
                        Procedure { name, role: self.program[id].role, diverges: false, ..procedure };
                    id
                }
                None => self.program.add_procedure(procedure),
            };
        }
        let unmatched = self.find_unmatched_returns(&plan);
        for current in 0..plan.functions.len() {
            let mut writer = Writer {
                lowering: self,
                plan: &plan,
                next: next.map(|next| (next, &endings[..])),
                unmatched: unmatched.as_ref(),
                current,
                is_main: id == MAIN,
            };
            let function_states = writer.states();
            let mut body = self.structure(function_states);
            if current > 0 {
                self.program[plan.functions[current].id].remarks = super::naming::take_heading(&mut body);
            }
            self.program[plan.functions[current].id].body = body;
        }
    }
}

impl Writer<'_, '_> {
    /// The function's states, after one that goes to its entry.
    fn states(&mut self) -> Vec<State> {
        let (plan, function) = (self.plan, &self.plan.functions[self.current]);
        let origin = plan.states[function.entries[0]].origin.made_up();
        let arms = function.entries.iter().map(|&entry| self.go_to(entry, origin)).collect();
        let selector =
            self.lowering.program[function.id].parameters.first().filter(|_| function.entry_type.is_some());
        let reentry =
            self.lowering.found.catching.entry.filter(|_| self.current == 0 && function.entries.len() > 1);
        let body = switch(
            selector
                .map(|entry| entry.variable)
                .or(reentry)
                .map(|entry| self.lowering.program.load(entry.into())),
            (0..).zip::<Vec<_>>(arms).collect(),
            origin,
        );
        let start =
            State { label: self.lowering.program.add_label(String::new()), origin, body, resumes: None };
        let written = function
            .states
            .iter()
            .map(|&state| State { body: self.list(&plan.states[state].body), ..plan.states[state] });
        [start].into_iter().chain(written).collect()
    }

    fn list(&mut self, body: &[Stmt]) -> Vec<Stmt> {
        let mut out = Vec::new();
        for (position, stmt) in body.iter().enumerate() {
            let (origin, index) = (stmt.origin, &self.plan.index);
            let comments = || body[position..].iter().filter(|stmt| stmt.is_comment()).cloned();
            match (&stmt.kind, body.get(position + 1).map(|next| &next.kind)) {
                (StmtKind::PushReturn(back), Some(StmtKind::GoTo(subroutine))) => {
                    let after = self.go_to(index[back], origin);
                    out.extend(self.gosub(index[subroutine], after, origin).into_iter().chain(comments()));
                    break;
                }
                (StmtKind::GoSub(handler), _) => {
                    let after = self.list(&body[position + 1..]);
                    out.extend(self.gosub(index[handler], after, origin));
                    break;
                }
                (StmtKind::GoTo(label), _) => out.extend(self.go_to(index[label], origin)),
                (StmtKind::Return(label), _) => {
                    let line = self.lowering.program.target.line_of(origin, self.lowering.sources);
                    let unmatched = self
                        .unmatched
                        .filter(|unmatched| self.current > 0 && unmatched.lines.contains(&line));
                    out.extend(unmatched.map(|unmatched| {
                        Stmt::new(StmtKind::Assign(unmatched.last.into(), Expr::long(line)), origin)
                    }));
                    out.extend(
                        self.end(
                            label.map_or(Ending::Return, |label| Ending::ReturnTo(index[&label])),
                            origin,
                        ),
                    );
                }
                (StmtKind::Exit, _) if self.current > 0 => {
                    out.push(halt(Function::of_basic("end").infallible(), None, origin))
                }
                _ => {
                    out.push(stmt.with_bodies(|inner| self.list(inner)));
                }
            }
        }
        out
    }

    fn go_to(&mut self, state: usize, origin: Origin) -> Vec<Stmt> {
        match self.plan.function_at.get(&state) {
            _ if self.plan.functions[self.current].states.binary_search(&state).is_ok() => {
                vec![Stmt::new(StmtKind::GoTo(self.plan.states[state].label), origin)]
            }
            Some(_) => self.call(state, origin, &mut |writer, ending| match ending {
                Ending::Return | Ending::ReturnTo(_) if writer.current == 0 => {
                    writer.unmatched_return(state, origin)
                }
                _ => writer.end(ending, origin),
            }),
            None if self.plan.is_escape[state] => self.end(Ending::Escape(state), origin),
            // Only the statement after a GOSUB that never returns belongs to no function.
            None => Vec::new(),
        }
    }

    /// The error after the routine has run into the subroutine at `entry` without a GOSUB, at the RETURN that it came to.
    fn unmatched_return(&mut self, entry: usize, origin: Origin) -> Vec<Stmt> {
        let returns = self.lowering.returns_from(self.plan, entry);
        let selector = self
            .unmatched
            .filter(|_| returns.len() > 1)
            .map(|unmatched| self.lowering.program.load(unmatched.last.into()));
        match returns.is_empty() {
            true => return_without_gosub(origin),
            false => switch(
                selector,
                returns
                    .into_iter()
                    .map(|(line, origin)| (line.into(), return_without_gosub(origin)))
                    .collect(),
                origin,
            ),
        }
    }

    fn end(&mut self, ending: Ending, origin: Origin) -> Vec<Stmt> {
        let id = self.plan.functions[self.current].id;
        let result = self.lowering.program[id].result;
        match ending {
            Ending::Escape(state) if self.current == 0 => self.go_to(state, origin),
            _ if self.current == 0 => return_without_gosub(origin),
            Ending::Escape(state) if self.lowering.program[id].role.is_handler() => {
                self.reenter(state, id, origin)
            }
            _ => {
                let set = result
                    .zip(self.value_of(ending))
                    .map(|(result, value)| StmtKind::Assign(result.into(), value));
                set.into_iter().chain([StmtKind::Exit]).map(|kind| Stmt::new(kind, origin)).collect()
            }
        }
    }

    /// Leaves the handler `id`, and has the main routine go on at `state`.
    fn reenter(&mut self, state: usize, id: ProcedureId, origin: Origin) -> Vec<Stmt> {
        let Lowering { program, found: Findings { catching, .. }, .. } = &mut *self.lowering;
        let position = self.plan.functions[0].entries.iter().position(|&entry| entry == state);
        let (entry, position) = catching.entry.zip(position).expect("each escape of a handler is an entry");
        let value = Expr::new(ExprKind::Int(position as i128), program[entry].ty.clone());
        let leave = if catching.handlers.iter().any(|handler| handler.id == id && handler.is_called) {
            catching.unwinds = true;
            halt(Function::of_basic("reenter").infallible(), None, origin)
        } else {
            catching.repeats = true;
            Stmt::new(StmtKind::Exit, origin)
        };
        vec![Stmt::new(StmtKind::Assign(entry.into(), value), origin), leave]
    }

    fn value_of(&self, ending: Ending) -> Option<Expr> {
        let (id, endings) = self.next?;
        Some(Expr::new(ExprKind::Int(endings.binary_search(&ending).ok()? as i128), Type::Enum(id)))
    }

    fn gosub(&mut self, subroutine: usize, after: Vec<Stmt>, origin: Origin) -> Vec<Stmt> {
        if self.plan.outcomes.of[subroutine].is_empty() {
            // It still takes memory, which is how a GOSUB that calls itself for ever comes to an end.
            let is_counted = self.is_main && self.plan.recurring.contains(&subroutine);
            let count = is_counted.then(|| {
                let Lowering { program, found, .. } = &mut *self.lowering;
                let add = || {
                    program.add_variable(Variable::new(
                        "abandoned",
                        Type::Runtime("Abandoned"),
                        Owner::Module,
                    ))
                };
                let counter = Argument::Mutable((*found.abandoned.get_or_insert_with(add)).into());
                Stmt::new(
                    StmtKind::Eval(Expr::runtime(Function::method("gosub"), [counter], Type::Unit)),
                    origin,
                )
            });
            return count.into_iter().chain(self.go_to(subroutine, origin)).collect();
        }
        self.call(subroutine, origin, &mut |writer, ending| match ending {
            Ending::Return => after.clone(),
            Ending::ReturnTo(state) => writer.go_to(state, origin),
            Ending::Escape(_) => writer.end(ending, origin),
        })
    }

    /// Calls the function at `entry`, and goes on with what `then` gives for the way that it ends.
    fn call(
        &mut self,
        entry: usize,
        origin: Origin,
        then: &mut dyn FnMut(&mut Self, Ending) -> Vec<Stmt>,
    ) -> Vec<Stmt> {
        let function = &self.plan.functions[self.plan.function_at[&entry]];
        let which = function.entry_type.zip(function.entries.iter().position(|&known| known == entry));
        let arguments =
            which.map(|(id, index)| Argument::Exact(Expr::new(ExprKind::Int(index as i128), Type::Enum(id))));
        let ty = match (function.endings.len(), self.next) {
            (0, _) => Type::Never,
            (2.., Some((next, _))) => Type::Enum(next),
            _ => Type::Unit,
        };
        let call = Expr::new(ExprKind::Call(function.id, Vec::from_iter(arguments)), ty);
        // An entry of a function that has several may lack some of its endings.
        let returns = &self.plan.outcomes.of[entry];
        let is_possible = |ending: &Ending| match *ending {
            Ending::Return => returns.contains(&None),
            Ending::ReturnTo(state) => returns.contains(&Some(state)),
            Ending::Escape(_) => true,
        };
        let number = |writer: &Self, ending| {
            writer.value_of(ending).and_then(|value| value.literal()).unwrap_or_default() as i128
        };
        let arms: Vec<_> = function
            .endings
            .iter()
            .filter(|ending| is_possible(ending))
            .map(|&ending| (number(self, ending), then(self, ending)))
            .collect();
        let result = self.lowering.program[self.plan.functions[self.current].id].result;
        let passes_on = |(number, body): &(i128, Vec<Stmt>)| {
            matches!(&body[..], [Stmt { kind: StmtKind::Assign(place, value), .. }, _]
                if Some(place.variable) == result && value.kind == ExprKind::Int(*number))
        };
        if let Some(result) =
            result.filter(|_| self.current > 0 && arms.len() > 1 && arms.iter().all(passes_on))
        {
            return [StmtKind::Assign(result.into(), call), StmtKind::Exit]
                .map(|kind| Stmt::new(kind, origin))
                .into();
        }
        match arms.len() {
            0 | 1 => [Stmt::new(StmtKind::Eval(call), origin)]
                .into_iter()
                .chain(switch(None, arms, origin))
                .collect(),
            _ => switch(Some(call), arms, origin),
        }
    }
}

fn return_without_gosub(origin: Origin) -> Vec<Stmt> {
    vec![halt(Function::fallible("raise"), Some(Argument::Count(Expr::long(RETURN_WITHOUT_GOSUB))), origin)]
}

fn halt(function: Function, argument: Option<Argument>, origin: Origin) -> Stmt {
    Stmt::new(StmtKind::Eval(Expr::runtime(function, argument, Type::Never)), origin)
}

/// Runs the arm for the value of `selector`. The last arm, which must end in a jump as they all do, follows the switch.
pub(super) fn switch(selector: Option<Expr>, mut arms: Vec<(i128, Vec<Stmt>)>, origin: Origin) -> Vec<Stmt> {
    let last = arms.pop().map(|(_, body)| body).unwrap_or_default();
    let arms: Vec<Arm> =
        arms.into_iter().map(|(value, body)| Arm { values: vec![(value, value)], body }).collect();
    selector
        .map(|selector| Stmt::new(StmtKind::Switch(selector, arms, Vec::new()), origin))
        .into_iter()
        .chain(last)
        .collect()
}
