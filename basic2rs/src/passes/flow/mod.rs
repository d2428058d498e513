//! Turns labels, jumps and error handlers into control flow that Rust has.
//!
//! A routine that jumps is first cut into states (`machine`), which is a lowering in itself.
//! To recover structure from those, `guards` makes the error handler a subroutine, `subroutines`
//! makes subroutines functions, `structure` nests each function's states into loops and blocks,
//! `polish` removes the blocks and jumps that Rust does not need, and `outline` splits what is too long.

mod arming;
mod boundaries;
mod conditions;
mod graph;
mod guards;
mod irreducible;
mod machine;
mod merging;
mod naming;
mod notes;
mod outcomes;
mod outline;
mod plan;
mod polish;
mod structure;
mod subroutines;
mod tidy;

use std::collections::{HashMap, HashSet};

pub(crate) use conditions::match_on_chains;
pub(crate) use polish::polish;

use crate::diagnostic::Problem;
use crate::ir::{
    Enumeration, EnumerationId, MAIN, Machine, Node, Origin, ProcedureId, Program, State, Stmt, StmtKind,
    VariableId, Visit, machine_of,
};
use crate::passes::{ControlFlow, Settings};
use crate::source::Sources;

struct Lowering<'a> {
    program: &'a mut Program,
    sources: &'a Sources,
    /// Each state machine that is left, and why.
    machines: Vec<Problem>,
    /// The variable that counts the GOSUBs that never return.
    abandoned: Option<VariableId>,
    /// For each routine, the type by which its functions say where to go on.
    next_types: HashMap<ProcedureId, EnumerationId>,
    /// The name of the label before each statement that has one, by where the statement starts.
    labelled: HashMap<u32, String>,
}

/// Gives a note for each state machine that the program is left with.
pub(crate) fn lower(program: &mut Program, sources: &Sources, options: &Settings) -> Vec<Problem> {
    let mut lowering = Lowering {
        program,
        sources,
        machines: Vec::new(),
        abandoned: None,
        next_types: HashMap::new(),
        labelled: HashMap::new(),
    };
    if options.annotate {
        notes::annotate(lowering.program, sources);
    }
    let mut routines: Vec<_> =
        lowering.program.procedure_ids().filter_map(|id| Some((id, lowering.cut(id)?))).collect();
    let recovers = options.control_flow == ControlFlow::Structured;
    let trapping = if recovers { guards::replace_traps(lowering.program, &mut routines).err() } else { None };
    let (mut handlers, jumping): (_, HashSet<_>) =
        (HashMap::new(), routines.iter().map(|routine| routine.0).collect());
    for (id, machine) in routines {
        let reason = match trapping {
            _ if !recovers => Some("--control-flow asks for one"),
            Some(reason) if machine.traps => Some(reason),
            _ => plan::obstacle(&machine.states),
        };
        match reason {
            Some(reason) => lowering.program[id].body = lowering.keep_machine(machine, reason),
            None => lowering.extract_subroutines(id, machine.states, &mut handlers),
        }
    }
    if lowering.program.reenters_main() {
        share_handler_variables(lowering.program);
    }
    for id in lowering.program.procedure_ids() {
        let mut body = std::mem::take(&mut lowering.program[id].body);
        polish(&mut body);
        if !jumping.is_empty() && conditions::drop_first_tests(lowering.program, &mut body) {
            polish(&mut body);
        }
        lowering.program[id].body = body;
    }
    lowering.outline(&jumping);
    naming::lift_heading(&mut lowering.program[MAIN].body);
    lowering.machines
}

impl Lowering<'_> {
    fn next_type(&mut self, routine: ProcedureId) -> EnumerationId {
        *self.next_types.entry(routine).or_insert_with(|| {
            let name =
                if routine == MAIN { "Next".into() } else { format!("{} Next", self.program[routine].name) };
            self.program.add_enumeration(Enumeration { name, variants: Vec::new() })
        })
    }

    /// Tidies a routine, and if it jumps, takes its body and gives it as states.
    fn cut(&mut self, id: ProcedureId) -> Option<Machine> {
        let mut body = std::mem::take(&mut self.program[id].body);
        let handler = self.program.handler.filter(|_| id == MAIN);
        boundaries::drop_needless(&mut body);
        tidy::simplify(&mut body, handler);
        let has = |wanted: fn(&StmtKind) -> bool| {
            body.any(|node| matches!(node, Node::Stmt(stmt) if wanted(&stmt.kind)))
        };
        let traps = handler.is_some() || has(|kind| matches!(kind, StmtKind::Boundary { .. }));
        use StmtKind::{GoSub, GoTo, Label, Resume, Return};
        if traps || has(|kind| matches!(kind, Label(_) | GoTo(_) | GoSub(_) | Return(_) | Resume(_))) {
            let mut machine = machine::build(self.program, id, body, traps);
            notes::quote_unreachable(
                machine.states.iter_mut().map(|state| &mut state.body).collect(),
                self.sources,
            );
            return Some(machine);
        }
        notes::quote_unreachable(vec![&mut body], self.sources);
        self.program[id].body = body;
        None
    }

    fn keep_machine(&mut self, mut machine: Machine, reason: &str) -> Vec<Stmt> {
        if !machine.traps {
            machine.states = merging::merge_states(machine.states);
            machine.states.iter_mut().for_each(|state| merging::loop_in_place(self.program, state));
        }
        self.report_machine(&machine.states.iter().collect::<Vec<_>>(), reason);
        vec![Stmt { origin: machine.states[0].origin, kind: StmtKind::Machine(machine.into()) }]
    }

    fn report_machine(&mut self, states: &[&State], reason: &str) {
        let mut origins: Vec<Origin> = states.iter().map(|state| state.origin).collect();
        for state in states {
            state.body.visit(&mut |node| {
                origins.extend(if let Node::Stmt(stmt) = node { Some(stmt.origin) } else { None })
            });
        }
        let line = |origin: &Origin| self.program.target.line_of(*origin, self.sources);
        if let Some((first, last)) =
            origins.iter().min_by_key(|origin| line(origin)).zip(origins.iter().map(line).max())
        {
            let message = format!("lines {} to {last} are a state machine", line(first));
            self.machines.push(Problem::note(first.span, message).help(reason));
        }
    }
}

/// The tables of a machine with more states would take over a gigabyte to write.
pub(crate) fn oversized_machine(program: &Program) -> Option<Problem> {
    const MOST_STATES: usize = 90_000;
    let mut machines = program.procedures.iter().filter_map(|procedure| machine_of(&procedure.body));
    let first_too_many = machines.find_map(|machine| machine.states.get(MOST_STATES))?;
    let message =
        format!("this routine is too large: it may have {MOST_STATES} places to jump to or resume at");
    Some(Problem::error(first_too_many.origin.span, message))
}

/// An error in a procedure runs the handler in a second call of the main routine, which must see
/// the first call's values of the variables that the handler can use before it resumes.
fn share_handler_variables(program: &mut Program) {
    let Some(machine) = machine_of(&program[MAIN].body) else { return };
    let states: HashMap<_, _> = machine.states.iter().map(|state| (state.label, state)).collect();
    let (mut pending, mut seen, mut used) = (Vec::from_iter(program.handler), HashSet::new(), Vec::new());
    while let Some(label) = pending.pop() {
        let Some(state) = states.get(&label).filter(|_| seen.insert(label)) else { continue };
        state.body.visit(&mut |node| match node {
            Node::Stmt(stmt) if !matches!(stmt.kind, StmtKind::Resume(_)) => pending.extend(stmt.target()),
            node => used.extend(node.variable().map(|used| used.0)),
        });
    }
    used.into_iter().for_each(|variable| program[variable].is_shared = true);
}
