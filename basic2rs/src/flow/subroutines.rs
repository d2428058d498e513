//! Makes functions of GOSUB routines.
//!
//! GOSUB is a call and RETURN a return, whatever lies between; the work is in sharing out the states.
//! Each belongs to the entry that dominates it. One that several functions run into becomes a
//! function too, which they call last, or if it is small they each get a copy. Functions that jump
//! into each other in a cycle become one, since those calls would use stack where jumps did not.
//!
//! Code from which no RETURN can be reached does not care how many GOSUBs are pending. So a
//! subroutine that jumps back into such a part of the main routine *escapes*: it returns a value
//! that says where to go on, and its callers pass that up. `RETURN line` returns a value likewise.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use petgraph::algo::dominators;
use petgraph::graph::NodeIndex;

use super::Lowering;
use super::graph::{Edges, components, indices, petgraph_of, reach, reversed, weight};
use super::outcomes::Outcomes;
use crate::ir::{
    Argument, Arm, Enumeration, EnumerationId, Expr, ExprKind, Function, Label, MAIN, Node, Origin, Owner,
    Parameter, Procedure, ProcedureId, State, Stmt, StmtKind, Type, Variable, Visit,
};

/// Shared code of at most this many statements is copied instead of called.
const SMALL_TAIL: usize = 4;
/// Functions that jump into each other get copies of each other if they are this small together.
const SMALL_CYCLE: usize = 24;

/// Why the routine's GOSUBs cannot be calls, if they cannot.
pub(super) fn obstacle(states: &[State]) -> Option<&'static str> {
    let clears = |state: &State| {
        state.body.any(|node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Reset(_), .. })))
    };
    let outcomes = states.iter().any(clears).then(|| Outcomes::new(states))?;
    let called = reach((0..states.len()).flat_map(|state| outcomes.callees(state)), |state| {
        outcomes.next[state].clone()
    });
    called
        .into_iter()
        .any(|state| clears(&states[state]) && !outcomes.of[state].is_empty())
        .then_some("a subroutine may RETURN after CLEAR or RUN has forgotten its GOSUB")
}

/// How a function ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Ending {
    Escape(usize),
    ReturnTo(usize),
    Return,
}

struct Extracted {
    /// The states at which it can be entered. With several, it takes a parameter that says which.
    entries: Vec<usize>,
    states: Vec<usize>,
    endings: BTreeSet<Ending>,
    id: ProcedureId,
    entry_type: Option<EnumerationId>,
}

/// The states of one routine, shared out. Function 0 is the routine itself.
struct Plan<'a> {
    states: &'a [State],
    index: HashMap<Label, usize>,
    outcomes: Outcomes,
    is_escape: Vec<bool>,
    /// The function that each entry belongs to.
    function_at: BTreeMap<usize, usize>,
    functions: Vec<Extracted>,
}

impl<'a> Plan<'a> {
    fn new(states: &'a [State], is_main: bool) -> Self {
        let outcomes = Outcomes::new(states);
        let calls = |state: usize| outcomes.callees(state).filter(|&callee| !outcomes.of[callee].is_empty());
        // A GOSUB that can never return is a jump.
        let next: Edges = (0..states.len())
            .map(|state| {
                outcomes.next[state]
                    .iter()
                    .copied()
                    .chain(outcomes.callees(state).filter(|&callee| outcomes.of[callee].is_empty()))
                    .collect()
            })
            .collect();
        let exits = |state: usize| {
            !is_main
                && states[state]
                    .body
                    .any(|node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Exit, .. })))
        };
        let previous = reversed(&next);
        let goes_on = reach(
            (0..states.len()).filter(|&state| calls(state).next().is_some() || exits(state)),
            |state| previous[state].clone(),
        );
        let (own, mut is_escape) = (reach([0], |state| next[state].clone()), vec![false; states.len()]);
        for state in goes_on.into_iter().filter(|&state| outcomes.of[state].is_empty()) {
            is_escape[state] = exits(state) || own.binary_search(&state).is_ok();
        }
        let live = reach(
            [0].into_iter().chain((0..states.len()).filter(|&state| previous[state].is_empty())),
            |state| next[state].iter().copied().chain(calls(state)).collect::<Vec<_>>(),
        );
        let called: BTreeSet<usize> = live.into_iter().flat_map(calls).collect();
        let mut plan = Self {
            states,
            index: indices(states),
            outcomes,
            is_escape,
            function_at: BTreeMap::new(),
            functions: Vec::new(),
        };
        plan.share_out(&next, &called);
        plan.find_endings(&next);
        plan
    }

    fn share_out(&mut self, next: &Edges, called: &BTreeSet<usize>) {
        let count = self.states.len();
        let inner = |state: usize| next[state].iter().copied().filter(|&to| !self.is_escape[to]);
        // Two more nodes: one for the routine itself, and a root above it and all that is called.
        let mut edges: Edges = (0..count).map(|state| inner(state).collect()).collect();
        edges.push([0].into_iter().chain((0..count).filter(|&state| self.is_escape[state])).collect());
        edges.push([count].into_iter().chain(called.iter().copied()).collect());
        let root = NodeIndex::new(count + 1);
        let tree = dominators::simple_fast(&petgraph_of(&edges), root);
        let joins: Vec<usize> = (0..count)
            .filter(|&state| tree.immediate_dominator(NodeIndex::new(state)) == Some(root))
            .collect();

        let is_join = |state: &usize| joins.binary_search(state).is_ok();
        let regions: Vec<Vec<usize>> =
            joins.iter().map(|&join| reach([join], |state| inner(state).filter(|to| !is_join(to)))).collect();
        let size =
            |join: usize| regions[join].iter().map(|&state| weight(&self.states[state].body)).sum::<usize>();
        let tails: Edges = regions
            .iter()
            .map(|region| {
                region
                    .iter()
                    .flat_map(|&state| inner(state))
                    .filter_map(|to| joins.binary_search(&to).ok())
                    .collect()
            })
            .collect();
        // For each entry, the entries whose code its function holds.
        let (mut groups, mut cycle_of) = (Vec::<Vec<usize>>::new(), HashMap::new());
        for (cycle, members) in components(&tails).into_iter().enumerate() {
            let entries = members.iter().map(|&member| joins[member]);
            let total: usize = members.iter().map(|&member| size(member)).sum();
            cycle_of.extend(entries.clone().map(|entry| (entry, cycle)));
            match members[..] {
                [only]
                    if total <= SMALL_TAIL
                        && !called.contains(&joins[only])
                        && tails[only].iter().all(|&tail| tail == only) => {}
                [_, _, ..] if total > SMALL_CYCLE => groups.push(entries.collect()),
                _ => groups.extend(entries.map(|entry| vec![entry])),
            }
        }
        groups.sort();
        let kept: BTreeSet<usize> = groups.iter().flatten().copied().collect();
        let new = |entries, states| Extracted {
            entries,
            states,
            endings: BTreeSet::new(),
            id: MAIN,
            entry_type: None,
        };
        let main = reach(edges[count].iter().copied().filter(|state| !kept.contains(state)), |state| {
            next[state].iter().copied().filter(|to| !kept.contains(to))
        });
        let mut functions = vec![new(vec![0], main)];
        for entries in groups {
            let is_own = |to: &usize| !kept.contains(to) || cycle_of[to] == cycle_of[&entries[0]];
            let states = reach(entries.iter().copied(), |state| inner(state).filter(is_own));
            self.function_at.extend(entries.iter().map(|&entry| (entry, functions.len())));
            functions.push(new(entries, states));
        }
        self.functions = functions;
    }

    fn find_endings(&mut self, next: &Edges) {
        let mut users = vec![Vec::new(); self.functions.len()];
        for (own, function) in self.functions.iter_mut().enumerate().skip(1) {
            let returns = function.entries.iter().flat_map(|&entry| &self.outcomes.of[entry]);
            function.endings.extend(returns.map(|outcome| outcome.map_or(Ending::Return, Ending::ReturnTo)));
            for &state in &function.states {
                function.endings.extend(
                    next[state].iter().filter(|&&to| self.is_escape[to]).map(|&to| Ending::Escape(to)),
                );
                let others = next[state]
                    .iter()
                    .copied()
                    .filter(|to| function.states.binary_search(to).is_err())
                    .chain(self.outcomes.callees(state));
                others
                    .filter_map(|entry| self.function_at.get(&entry))
                    .for_each(|&callee| users[callee].push(own));
            }
        }
        let mut pending = Vec::from_iter(1..self.functions.len());
        while let Some(callee) = pending.pop() {
            let escapes: Vec<Ending> = self.functions[callee]
                .endings
                .iter()
                .copied()
                .filter(|ending| matches!(ending, Ending::Escape(_)))
                .collect();
            for &user in &users[callee] {
                let before = self.functions[user].endings.len();
                self.functions[user].endings.extend(&escapes);
                pending.extend((self.functions[user].endings.len() > before).then_some(user));
            }
        }
    }
}

/// Writes one function's statements in terms of calls and returns.
struct Writer<'a, 'b> {
    lowering: &'a mut Lowering<'b>,
    plan: &'a Plan<'a>,
    /// The type that tells endings apart, and its values.
    next: Option<(EnumerationId, &'a [Ending])>,
    handlers: &'a HashMap<Label, ProcedureId>,
    own: usize,
    is_main: bool,
}

impl Lowering<'_> {
    /// Gives routine `id` a structured body, and adds a function for each of its subroutines.
    pub(super) fn extract_subroutines(
        &mut self,
        id: ProcedureId,
        mut states: Vec<State>,
        handlers: &mut HashMap<Label, ProcedureId>,
    ) {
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
                body: vec![Stmt { kind: StmtKind::Exit, origin }],
                resumes: None,
            });
        }
        let mut plan = Plan::new(&states, id == MAIN);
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
        let name = if id == MAIN { "Next".into() } else { format!("{} Next", self.program[id].name) };
        let next =
            (!endings.is_empty()).then(|| self.program.add_enumeration(Enumeration { name, variants }));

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
            function.id = self.program.add_procedure(procedure);
        }
        if let Some(handler) = self.program.handler.filter(|_| id == MAIN) {
            handlers.extend(
                plan.function_at
                    .get(&plan.index[&handler])
                    .map(|&function| (handler, plan.functions[function].id)),
            );
        }
        for own in 0..plan.functions.len() {
            let mut writer = Writer {
                lowering: self,
                plan: &plan,
                next: next.map(|next| (next, &endings[..])),
                handlers,
                own,
                is_main: id == MAIN,
            };
            let own_states = writer.states();
            let mut body = self.structure(own_states);
            if own > 0 {
                self.program[plan.functions[own].id].remarks = super::naming::take_heading(&mut body);
            }
            self.program[plan.functions[own].id].body = body;
        }
    }
}

impl Writer<'_, '_> {
    /// The function's states, after one that goes to its entry.
    fn states(&mut self) -> Vec<State> {
        let (plan, function) = (self.plan, &self.plan.functions[self.own]);
        let origin = plan.states[function.entries[0]].origin.made_up();
        let arms = function.entries.iter().map(|&entry| self.go_to(entry, origin)).collect();
        let selector =
            self.lowering.program[function.id].parameters.first().filter(|_| function.entry_type.is_some());
        let body = switch(
            selector.map(|entry| self.lowering.program.load(entry.variable.into())),
            (0..).zip::<Vec<_>>(arms).collect(),
            origin,
        );
        let start =
            State { label: self.lowering.program.add_label(String::new()), origin, body, resumes: None };
        let own = function
            .states
            .iter()
            .map(|&state| State { body: self.list(&plan.states[state].body), ..plan.states[state] });
        [start].into_iter().chain(own).collect()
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
                    out.extend(match index.get(handler) {
                        Some(&handler) => self.gosub(handler, after, origin),
                        None => self.call_handler(*handler, after, origin),
                    });
                    break;
                }
                (StmtKind::GoTo(label), _) => out.extend(self.go_to(index[label], origin)),
                (StmtKind::Return(label), _) => out.extend(
                    self.end(label.map_or(Ending::Return, |label| Ending::ReturnTo(index[&label])), origin),
                ),
                (StmtKind::Exit, _) if self.own > 0 => {
                    out.push(halt(Function::of_basic("end").infallible(), None, origin))
                }
                _ => {
                    let mut own = stmt.clone();
                    own.bodies_mut()
                        .into_iter()
                        .zip(stmt.bodies())
                        .for_each(|(new, old)| *new = self.list(old));
                    out.push(own);
                }
            }
        }
        out
    }

    fn go_to(&mut self, state: usize, origin: Origin) -> Vec<Stmt> {
        match self.plan.function_at.get(&state) {
            _ if self.plan.functions[self.own].states.binary_search(&state).is_ok() => {
                vec![Stmt { kind: StmtKind::GoTo(self.plan.states[state].label), origin }]
            }
            Some(&function) => {
                let origin =
                    if self.own == 0 { self.first_return(function).unwrap_or(origin) } else { origin };
                self.call(state, origin, &mut |writer, ending| writer.end(ending, origin))
            }
            None if self.plan.is_escape[state] => self.end(Ending::Escape(state), origin),
            // Only the statement after a GOSUB that never returns belongs to no function.
            None => Vec::new(),
        }
    }

    /// Where the error is, if the routine runs into this subroutine without a GOSUB.
    fn first_return(&self, function: usize) -> Option<Origin> {
        let mut found = None;
        for state in reach(self.plan.functions[function].entries.iter().copied(), |state| {
            self.plan.outcomes.next[state].clone()
        }) {
            self.plan.states[state].body.visit(&mut |node| {
                if let Node::Stmt(Stmt { kind: StmtKind::Return(_), origin }) = node {
                    found.get_or_insert(*origin);
                }
            });
        }
        found
    }

    fn end(&mut self, ending: Ending, origin: Origin) -> Vec<Stmt> {
        const RETURN_WITHOUT_GOSUB: u8 = 3;
        let result = self.lowering.program[self.plan.functions[self.own].id].result;
        match ending {
            Ending::Escape(state) if self.own == 0 => self.go_to(state, origin),
            _ if self.own == 0 => vec![halt(
                Function::fallible("raise"),
                Some(Argument::Count(Expr::long(RETURN_WITHOUT_GOSUB))),
                origin,
            )],
            _ => {
                let set = result
                    .zip(self.value_of(ending))
                    .map(|(result, value)| StmtKind::Assign(result.into(), value));
                set.into_iter().chain([StmtKind::Exit]).map(|kind| Stmt { kind, origin }).collect()
            }
        }
    }

    fn value_of(&self, ending: Ending) -> Option<Expr> {
        let (id, endings) = self.next?;
        Some(Expr { kind: ExprKind::Int(endings.binary_search(&ending).ok()? as i128), ty: Type::Enum(id) })
    }

    fn gosub(&mut self, subroutine: usize, after: Vec<Stmt>, origin: Origin) -> Vec<Stmt> {
        if self.plan.outcomes.of[subroutine].is_empty() {
            // It still takes memory, which is how a GOSUB that calls itself for ever comes to an end.
            let (plan, label) = (self.plan, self.plan.states[subroutine].label);
            let recurs = reach([subroutine], |state| {
                plan.outcomes.next[state]
                    .iter()
                    .copied()
                    .chain(plan.outcomes.callees(state))
                    .collect::<Vec<_>>()
            })
            .into_iter()
            .any(|state| plan.outcomes.callees(state).any(|callee| callee == subroutine));
            let is_counted = recurs && self.is_main && Some(label) != self.lowering.program.handler;
            let count = is_counted.then(|| {
                let Lowering { program, abandoned, .. } = &mut *self.lowering;
                let add = || {
                    program.add_variable(Variable::new(
                        "abandoned",
                        Type::Runtime("Abandoned"),
                        Owner::Module,
                    ))
                };
                let counter = Argument::Mutable((*abandoned.get_or_insert_with(add)).into());
                Stmt {
                    kind: StmtKind::Eval(Expr::runtime(Function::method("gosub"), [counter], Type::Unit)),
                    origin,
                }
            });
            return count.into_iter().chain(self.go_to(subroutine, origin)).collect();
        }
        self.call(subroutine, origin, &mut |writer, ending| match ending {
            Ending::Return => after.clone(),
            Ending::ReturnTo(state) => writer.go_to(state, origin),
            Ending::Escape(_) => writer.end(ending, origin),
        })
    }

    fn call_handler(&mut self, handler: Label, after: Vec<Stmt>, origin: Origin) -> Vec<Stmt> {
        let id = self.handlers[&handler];
        let diverges = self.lowering.program[id].diverges;
        let call = Expr {
            kind: ExprKind::Call(id, Vec::new()),
            ty: if diverges { Type::Never } else { Type::Unit },
        };
        [Stmt { kind: StmtKind::Eval(call), origin }]
            .into_iter()
            .chain(after.into_iter().filter(|_| !diverges))
            .collect()
    }

    /// Calls the function at `entry`, and goes on with what `then` gives for the way that it ends.
    fn call(
        &mut self,
        entry: usize,
        origin: Origin,
        then: &mut dyn FnMut(&mut Self, Ending) -> Vec<Stmt>,
    ) -> Vec<Stmt> {
        let function = &self.plan.functions[self.plan.function_at[&entry]];
        let which = function.entry_type.zip(function.entries.iter().position(|&own| own == entry));
        let arguments = which.map(|(id, index)| {
            Argument::Exact(Expr { kind: ExprKind::Int(index as i128), ty: Type::Enum(id) })
        });
        let ty = match (function.endings.len(), self.next) {
            (0, _) => Type::Never,
            (2.., Some((next, _))) => Type::Enum(next),
            _ => Type::Unit,
        };
        let call = Expr { kind: ExprKind::Call(function.id, Vec::from_iter(arguments)), ty };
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
        match arms.len() {
            0 | 1 => [Stmt { kind: StmtKind::Eval(call), origin }]
                .into_iter()
                .chain(switch(None, arms, origin))
                .collect(),
            _ => switch(Some(call), arms, origin),
        }
    }
}

fn halt(function: Function, argument: Option<Argument>, origin: Origin) -> Stmt {
    Stmt { kind: StmtKind::Eval(Expr::runtime(function, argument, Type::Never)), origin }
}

/// Runs the arm for the value of `selector`. The last arm, which must end in a jump as they all do, follows the switch.
pub(super) fn switch(selector: Option<Expr>, mut arms: Vec<(i128, Vec<Stmt>)>, origin: Origin) -> Vec<Stmt> {
    let last = arms.pop().map(|arm| arm.1).unwrap_or_default();
    let arms: Vec<Arm> =
        arms.into_iter().map(|(value, body)| Arm { values: vec![(value, value)], body }).collect();
    selector
        .map(|selector| Stmt { kind: StmtKind::Switch(selector, arms, Vec::new()), origin })
        .into_iter()
        .chain(last)
        .collect()
}
