//! From the syntax tree to the typed form: names, scopes, types and each dialect's rules.
//!
//! One `Checker` walks the statements and appends typed ones to its output. Each file here adds
//! the methods for one family of statements or expressions.

mod assignment;
mod branches;
mod builtin;
mod calls;
mod chain;
mod commands;
mod convert;
mod declarations;
mod devices;
mod drives;
mod events;
mod expression;
mod files;
mod graphics;
mod input;
mod jumps;
mod listing;
mod literal;
mod loops;
mod memory;
mod operators;
mod print;
mod procedures;
mod scope;
mod statement;
mod tandy;
mod undeclared;

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Level, Problem};
use crate::frontend::Computer;
use crate::frontend::common::{Builder, CheckResult, Fault, FaultKind};
use crate::frontend::microsoft::syntax::{self, Block, Primitive, Tree};
use crate::frontend::microsoft::tables::Rules;
use crate::ir::{self, Argument, Expr, Function, Intrinsic, MAIN, Origin, Program, Stmt, StmtKind, Type};
use crate::source::{Sources, Span};
pub(crate) use chain::Links;

/// The type of a name without a suffix, by its first letter.
type DefaultTypes = [Primitive; 26];

struct Checker<'a> {
    rules: Rules,
    computer: Computer,
    sources: &'a Sources,
    problems: &'a mut Vec<Problem>,
    program: Program,
    /// The statements of the list being checked.
    output: Vec<Stmt>,
    origin: Origin,
    modes: Modes,
    module: scope::Scope,
    routine: Routine,
    /// The variables that a use has made, with that use.
    undeclared: Vec<(syntax::Name, ir::VariableId)>,
    records: HashMap<String, ir::RecordId>,
    procedures: procedures::Procedures,
    jumps: jumps::Jumps,
    /// The names of the strings that FIELD may lay over a record.
    field_names: HashSet<String>,
    listing: listing::Listing<'a>,
    devices: devices::Devices,
    events: events::Events,
    exposed: Vec<memory::Exposed>,
    pointed: Vec<commands::Pointed>,
    links: Links,
    /// The variables of the COMMON statements, if any program chains.
    common: Vec<ir::VariableId>,
}

/// What earlier statements in the text have set.
#[derive(Clone, Copy)]
struct Modes {
    default_types: DefaultTypes,
    base: i32,
    dynamic_arrays: bool,
    explicit: bool,
}

/// The main routine or procedure being checked.
struct Routine {
    id: ir::ProcedureId,
    /// `None` for the main routine.
    kind: Option<Block>,
    is_static: bool,
    scope: scope::Scope,
    /// The enclosing loops and SELECTs, outermost first.
    exits: Vec<loops::Exit>,
}

impl Routine {
    fn new(id: ir::ProcedureId, kind: Option<Block>, is_static: bool) -> Self {
        Self { id, kind, is_static, scope: scope::Scope::default(), exits: Vec::new() }
    }
}

pub(crate) fn check_part(
    tree: &Tree,
    sources: &Sources,
    links: Links,
    computer: Computer,
    problems: &mut Vec<Problem>,
) -> Program {
    let is_numbered = matches!(
        tree.statements.first(),
        Some(syntax::Statement { kind: syntax::StatementKind::Label(_), .. })
    );
    let target = ir::Target {
        module: tree.rules.runtime_module,
        dialect: tree.rules.runtime_dialect,
        counts_line_numbers: tree.rules.is_listing && is_numbered,
        rounds_halves_to_even: tree.rules.rounds_halves_to_even,
        has_nan: false,
        largest_bound: i32::MAX.into(),
        longest_string: if tree.rules.is_listing { 255 } else { ir::Target::ANY_LENGTH },
        // A listing's checker proves that DIM comes first, or makes the array automatic.
        dims_before_use: tree.rules.is_listing,
        has_fixed_arrays: true,
    };
    let mut checker = Checker {
        rules: tree.rules,
        computer,
        sources,
        problems,
        program: Program::new(target, sources.charset()),
        output: Vec::new(),
        origin: Origin::default(),
        modes: Modes {
            default_types: [Primitive::Single; 26],
            base: 0,
            dynamic_arrays: false,
            explicit: false,
        },
        module: scope::Scope::default(),
        routine: Routine::new(MAIN, None, false),
        undeclared: Vec::new(),
        records: HashMap::new(),
        procedures: procedures::Procedures::default(),
        jumps: jumps::Jumps::default(),
        field_names: files::field_names(&tree.statements),
        listing: listing::Listing::default(),
        devices: devices::Devices::survey(&tree.statements),
        events: events::Events::default(),
        exposed: Vec::new(),
        pointed: Vec::new(),
        links,
        common: Vec::new(),
    };
    checker.module(&tree.statements);
    checker.devices.note_features(&mut checker.program, computer == Computer::Pc);
    checker.program.drives = drives::named_drives(&checker.program);
    checker.program
}

/// Puts what `replace` gives in place of each statement for which it gives something.
fn replace_each(body: &mut Vec<Stmt>, replace: &mut dyn FnMut(&Stmt) -> Option<Vec<Stmt>>) {
    let mut replacements = HashMap::new();
    for (index, stmt) in body.iter_mut().enumerate() {
        stmt.bodies_mut().into_iter().for_each(|inner| replace_each(inner, replace));
        replacements.extend(replace(stmt).map(|others| (index, others)));
    }
    if !replacements.is_empty() {
        let old = std::mem::take(body).into_iter().enumerate();
        body.extend(old.flat_map(|(index, stmt)| replacements.remove(&index).unwrap_or_else(|| vec![stmt])));
    }
}

/// The name and arguments of the runtime's function that `stmt` calls, if that is all that it does.
fn runtime_call(stmt: &Stmt) -> Option<(&'static str, &[Argument])> {
    let StmtKind::Eval(Expr { kind: ir::ExprKind::Runtime(function, arguments), .. }) = &stmt.kind else {
        return None;
    };
    Some((function.name, arguments))
}

/// A call that belongs to the same BASIC statement as `stmt`.
fn call_beside(stmt: &Stmt, function: Function, arguments: [Argument; 2]) -> Stmt {
    Stmt::new(StmtKind::Eval(Expr::runtime(function, arguments, Type::Unit)), stmt.origin)
}

impl Builder for Checker<'_> {
    fn program(&mut self) -> &mut Program {
        &mut self.program
    }

    fn output(&mut self) -> &mut Vec<Stmt> {
        &mut self.output
    }

    fn origin(&self) -> Origin {
        self.origin
    }

    fn is_constant(&self, value: &Expr) -> bool {
        self.program.evaluate(value).is_some()
    }
}

impl<'a> Checker<'a> {
    fn module(&mut self, statements: &'a [syntax::Statement]) {
        self.survey_jumps(statements);
        self.survey_events(statements);
        self.collect_data(statements);
        if self.rules.is_listing {
            self.listing =
                listing::Listing::analyse(statements, self.jumps.traps, &self.links, self.problems);
        }
        let procedures = self.declare_module(statements);
        self.statements(statements);
        self.boundary();
        let mut main = std::mem::take(&mut self.output);
        procedures.into_iter().for_each(|procedure| self.define_procedure(procedure));
        main.extend(self.nested(Self::finish_trapping));
        main.extend(self.nested(Self::finish_events));
        let start = main.iter().take_while(|stmt| matches!(stmt.kind, StmtKind::Comment(_))).count();
        self.origin = main.first().map_or(self.origin, |first| first.origin);
        main.splice(start..start, self.nested(Self::enter_listing));
        main.splice(start..start, self.nested(Self::choose_computer));
        self.fill_resets(&mut main);
        self.program[MAIN].body = main;
        self.pass_variables();
        self.connect_exposed();
        self.report_undeclared();
        self.lend_variables();
        self.copy_main_for_events();
    }

    fn warn(&mut self, span: Span, message: impl Into<String>, help: &str) {
        self.problems.push(Problem::warning(span, message).help(help));
    }

    /// A suggestion for a name that is unknown. Only the first errors get one, since each search reads every name.
    fn near<'n>(&self, word: &str, names: impl IntoIterator<Item = &'n str>) -> String {
        const MOST_SEARCHES: usize = 200;
        if self.problems.len() < MOST_SEARCHES {
            crate::diagnostic::did_you_mean(word, names)
        } else {
            String::new()
        }
    }

    /// Reports a fault, and appends the error that the program raises when it gets here.
    fn fail(&mut self, Fault { span, kind }: Fault) {
        let cannot_run = |message: String, help: &str| Problem {
            level: Level::CannotRun,
            ..Problem::error(span, message).help(help)
        };
        let problem = match kind {
            FaultKind::Basic(code, detail) => {
                self.raise(code);
                let message = format!("{}: {detail}", code.message(self.rules.is_listing));
                match self.rules.is_listing {
                    true => {
                        cannot_run(message, "as in GW-BASIC, this is an error only if the program gets here")
                    }
                    false => Problem::error(span, message),
                }
            }
            FaultKind::Unsupported(feature) => {
                self.halt(
                    Function::fallible("unsupported").is(Intrinsic::Fatal),
                    [Argument::Exact(Expr::text(&feature))],
                );
                cannot_run(
                    format!("{feature} is not supported"),
                    "the program stops with this message if it gets here",
                )
            }
            FaultKind::Invalid(message) => Problem::error(span, message),
        };
        self.problems.push(problem);
    }

    /// Runs `work`, and reports its fault if it has one.
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> CheckResult<T>) -> Option<T> {
        work(self).map_err(|fault| self.fail(fault)).ok()
    }
}
