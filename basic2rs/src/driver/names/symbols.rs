//! What a names file can rename in a program: its variables, procedures and labels, as the source has them.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::remarks::{self, Glossary, tidy, words};
use crate::ir::{
    Expr, ExprKind, IntType, Label, MAIN, Node, ObjectType, Origin, Owner, Parameter, ProcedureId, Program,
    Role, Stmt, StmtKind, Type, VariableId, Visit,
};
use crate::source::{Sources, Span};

/// The scope of all that is outside procedures.
pub(super) const MAIN_SCOPE: &str = "main";
const MOST_REMARKS: usize = 2;

/// One name may be several things: overloads, or variables of different blocks.
#[derive(Clone, PartialEq)]
pub(super) enum Target {
    Variables(Vec<VariableId>),
    Procedures(Vec<ProcedureId>),
    Label(Label),
}

pub(super) struct Symbol {
    pub scope: String,
    /// As the file has it, such as `A$()`, `SUB Draw` or `GOSUB 710`.
    pub key: String,
    /// The source's name alone.
    pub name: String,
    pub target: Target,
    /// Whether a new file has it in any case. A label that only GOTO uses is there if its code becomes a function.
    pub is_listed: bool,
    /// Where in the sources a label's code starts.
    pub start: Option<u32>,
    pub ty: Option<String>,
    /// Where a variable is used, or where a subroutine is called.
    pub lines: BTreeSet<u32>,
    pub remarks: Vec<String>,
}

impl Symbol {
    pub fn has_variable(&self, id: &VariableId) -> bool {
        matches!(&self.target, Target::Variables(ids) if ids.contains(id))
    }
}

/// Whether `text` has `name`, or of `a.b` the last part. The front ends' own variables and procedures fail this.
fn mentions(text: &str, name: &str) -> bool {
    let last = words(name).last().unwrap_or_default();
    !name.contains(' ') && words(text).any(|word| word.eq_ignore_ascii_case(last))
}

/// Where the first statement that does something starts.
pub(super) fn first_code<'a>(mut statements: impl Iterator<Item = &'a Stmt>) -> Option<u32> {
    let is_code = |stmt: &&Stmt| {
        use StmtKind::{Block, Boundary, Declare, Label, Loop};
        !stmt.is_comment()
            && !stmt.origin.is_made_up()
            && !matches!(stmt.kind, Label(_) | Boundary { .. } | Declare(_) | Loop(..) | Block(..))
    };
    statements.find(is_code).map(|stmt| stmt.origin.span.start)
}

/// A procedure's statements, and those within them, in order.
pub(super) fn statements(program: &Program, id: ProcedureId) -> Vec<&Stmt> {
    let mut statements = Vec::new();
    program[id].body.visit(&mut |node| {
        if let Node::Stmt(stmt) = node {
            statements.push(stmt);
        }
    });
    statements
}

fn type_name(program: &Program, ty: &Type) -> String {
    match ty {
        Type::Bool => "bool".into(),
        Type::Int(int) => format!("{}{}", if int.signed { 'i' } else { 'u' }, int.bits),
        Type::Single => "f32".into(),
        Type::Double => "f64".into(),
        Type::Field => "FIELD string".into(),
        Type::String | Type::Fixed(_) | Type::Object(ObjectType::String) => "string".into(),
        Type::Record(record) => program[*record].name.clone(),
        Type::Array(array) => format!("array of {}", type_name(program, &array.element)),
        Type::Object(ObjectType::Array(element, _)) => format!("array of {}", type_name(program, element)),
        Type::Object(ObjectType::Instance(class)) => program.classes.all[class.0].name.clone(),
        Type::Object(ObjectType::Function(_)) => "function".into(),
        _ => "object".into(),
    }
}

fn suffix(ty: &Type) -> &'static str {
    match ty.element() {
        ty if ty.is_string() => "$",
        Type::Int(IntType { bits: 16, .. }) => "%",
        Type::Int(_) => "&",
        Type::Single => "!",
        Type::Double => "#",
        _ => "",
    }
}

struct Survey<'a> {
    program: &'a Program,
    sources: &'a Sources,
    /// Whether `A`, `A$` and `A()` are different variables.
    has_suffixes: bool,
    /// The words of the source, in small letters.
    written: HashSet<String>,
    glossary: Glossary,
}

/// What the statements say about one variable.
#[derive(Default)]
struct Uses {
    procedure: Option<ProcedureId>,
    lines: BTreeSet<u32>,
    /// That of the statement that first sets it.
    remark: Option<Option<String>>,
}

impl Survey<'_> {
    fn line(&self, stmt: &Stmt) -> u32 {
        self.program.target.line_of(stmt.origin, self.sources)
    }

    fn is_written(&self, name: &str) -> bool {
        !name.contains(' ')
            && words(name).last().is_some_and(|word| self.written.contains(&word.to_lowercase()))
    }

    fn lines_of(&self, span: Span) -> impl Iterator<Item = &str> {
        let (file, first) = (self.sources.file_of(span), self.sources.line_of(span) as usize);
        (first..=first + self.sources.text_of(span).trim_end().matches('\n').count())
            .map(|number| file.line(number).1)
    }

    fn scope(&self, id: ProcedureId) -> String {
        let procedure = &self.program[id];
        match procedure.result {
            _ if id == MAIN => MAIN_SCOPE.into(),
            Some(_) => format!("FUNCTION {}", procedure.name),
            None => format!("SUB {}", procedure.name),
        }
    }

    fn uses(&self) -> BTreeMap<VariableId, Uses> {
        let mut uses = BTreeMap::<VariableId, Uses>::new();
        for id in self.program.procedure_ids() {
            let (procedure, statements) = (&self.program[id], statements(self.program, id));
            for Parameter { variable, .. } in &procedure.parameters {
                if self.is_written(&procedure.name) && self.is_written(&self.program[*variable].name) {
                    uses.entry(*variable).or_default().procedure = Some(id);
                }
            }
            for (index, stmt) in statements.iter().enumerate() {
                let mut note = |variable: VariableId, is_set: bool, origin: Origin| {
                    if !self.lines_of(origin.span).any(|line| mentions(line, &self.program[variable].name)) {
                        return;
                    }
                    let found = uses.entry(variable).or_default();
                    found.procedure.get_or_insert(id);
                    found.lines.insert(self.program.target.line_of(origin, self.sources));
                    if is_set {
                        found.remark.get_or_insert_with(|| remarks::near(self.sources, &statements, index));
                    }
                };
                stmt.visit_with_origins(&mut |node, origin| {
                    if let Some(variable) = node.variable_id() {
                        note(variable, node.written_variable().is_some(), origin);
                    }
                });
                match &stmt.kind {
                    StmtKind::For(counted) => note(counted.counter, true, stmt.origin),
                    StmtKind::Declare(declaration) => note(declaration.variable, true, stmt.origin),
                    _ => {}
                }
            }
        }
        uses
    }

    fn variables(&self) -> Vec<Symbol> {
        let (mut symbols, mut index_of) = (Vec::<Symbol>::new(), HashMap::new());
        for (id, Uses { procedure, lines, remark }) in self.uses() {
            let (variable, procedure) = (&self.program[id], procedure.unwrap_or(MAIN));
            let scope = self.scope(if variable.owner == Owner::Module { MAIN } else { procedure });
            let prefix = format!("{}.", self.program[procedure].name);
            let name = variable.name.strip_prefix(&prefix).filter(|_| variable.owner == Owner::Static);
            let name = name.unwrap_or(&variable.name).to_owned();
            let key = match self.has_suffixes {
                true => format!(
                    "{name}{}{}",
                    suffix(&variable.ty),
                    if variable.ty.is_array() { "()" } else { "" }
                ),
                false => name.clone(),
            };
            let index = *index_of.entry((scope.to_lowercase(), key.to_lowercase())).or_insert_with(|| {
                let remarks = self.glossary.look_up(&name);
                let (target, ty) =
                    (Target::Variables(Vec::new()), Some(type_name(self.program, &variable.ty)));
                symbols.push(Symbol {
                    scope,
                    key,
                    name,
                    target,
                    is_listed: true,
                    start: None,
                    ty,
                    lines: BTreeSet::new(),
                    remarks,
                });
                symbols.len() - 1
            });
            if let Symbol { target: Target::Variables(ids), lines: all, remarks, .. } = &mut symbols[index] {
                ids.push(id);
                all.extend(lines);
                remarks.extend(remark.flatten());
            }
        }
        symbols
    }

    fn procedures(&self) -> Vec<Symbol> {
        let mut symbols = Vec::<Symbol>::new();
        for id in self.program.procedure_ids().skip(1) {
            let (procedure, key) = (&self.program[id], self.scope(id));
            if let Some(Symbol { target: Target::Procedures(ids), .. }) =
                symbols.iter_mut().find(|other| other.key == key)
            {
                ids.push(id);
            } else if self.is_written(&procedure.name) && procedure.role == Role::Ordinary {
                let first = procedure.body.first().and_then(|stmt| {
                    if let StmtKind::Comment(text) = &stmt.kind { Some(text) } else { None }
                });
                symbols.push(Symbol {
                    scope: MAIN_SCOPE.into(),
                    key,
                    name: procedure.name.clone(),
                    target: Target::Procedures(vec![id]),
                    is_listed: true,
                    start: None,
                    ty: procedure.result.map(|result| type_name(self.program, &self.program[result].ty)),
                    lines: BTreeSet::new(),
                    remarks: procedure
                        .remarks
                        .iter()
                        .chain(first)
                        .filter_map(|remark| tidy(remark))
                        .collect(),
                });
            }
        }
        for stmt in self.program.procedure_ids().flat_map(|id| statements(self.program, id)) {
            stmt.visit_shallow(&mut |node| {
                let Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) = node else { return };
                let is_callee = |symbol: &&mut Symbol| matches!(&symbol.target, Target::Procedures(ids) if ids.contains(callee));
                symbols.iter_mut().filter(is_callee).for_each(|symbol| _ = symbol.lines.insert(self.line(stmt)));
            });
        }
        symbols
    }

    /// The labels that ON ERROR names. If there are several, a `Switch` at the program's handler leads to each.
    fn handlers(&self, statements: &[&Stmt]) -> Vec<Label> {
        if self.program.chosen_handler.is_none() {
            return Vec::from_iter(self.program.handler);
        }
        let is_start = |stmt: &&&Stmt| matches!(stmt.kind, StmtKind::Label(label) if self.program.handler == Some(label));
        let dispatch = statements.iter().skip_while(|stmt| !is_start(stmt)).skip(1);
        let dispatch = dispatch.take_while(|stmt| !matches!(stmt.kind, StmtKind::Label(_)));
        dispatch
            .filter_map(|stmt| if let StmtKind::GoTo(label) = stmt.kind { Some(label) } else { None })
            .collect()
    }

    fn labels(&self, id: ProcedureId) -> Vec<Symbol> {
        let (statements, mut calls) = (statements(self.program, id), HashMap::<Label, BTreeSet<u32>>::new());
        for stmt in &statements {
            if let StmtKind::GoSub(label) = stmt.kind {
                calls.entry(label).or_default().insert(self.line(stmt));
            }
        }
        let handlers = self.handlers(&statements);
        let symbol = |(index, stmt): (usize, &&Stmt)| {
            let StmtKind::Label(label) = stmt.kind else { return None };
            let (name, lines) = (self.program[label].clone(), calls.remove(&label));
            let heading = statements[index + 1..].iter().map_while(|stmt| match &stmt.kind {
                StmtKind::Comment(text) => Some(tidy(text)),
                StmtKind::Label(_) | StmtKind::Boundary { .. } | StmtKind::Quote(_) => Some(None),
                _ => None,
            });
            (!name.is_empty()).then(|| Symbol {
                scope: self.scope(id),
                key: format!("{} {name}", if lines.is_some() { "GOSUB" } else { "GOTO" }),
                name,
                target: Target::Label(label),
                is_listed: lines.is_some() || handlers.contains(&label),
                start: first_code(statements[index..].iter().copied()),
                ty: None,
                lines: lines.unwrap_or_default(),
                remarks: heading.flatten().chain(remarks::near(self.sources, &statements, index)).collect(),
            })
        };
        statements.iter().enumerate().filter_map(symbol).collect()
    }
}

/// The scopes are in the order of the source. In each, subroutines come first, then variables by name.
pub(super) fn of(program: &Program, sources: &Sources) -> Vec<Symbol> {
    let has_suffixes = !matches!(program.target.module, "fb" | "blitzmax");
    let written = sources.files.iter().flat_map(|file| words(&file.text)).map(str::to_lowercase).collect();
    let mut survey = Survey { program, sources, has_suffixes, written, glossary: Glossary::default() };
    for stmt in Vec::from_iter(program.procedure_ids().flat_map(|id| statements(program, id))) {
        if let StmtKind::Comment(text) = &stmt.kind {
            survey.glossary.learn(text);
        }
    }
    let (mut symbols, mut variables) = (survey.procedures(), survey.variables());
    variables.sort_by_cached_key(|symbol| symbol.key.to_lowercase());
    symbols.extend(program.procedure_ids().flat_map(|id| survey.labels(id)).chain(variables));
    let scopes = Vec::from_iter(program.procedure_ids().map(|id| survey.scope(id)));
    symbols.sort_by_cached_key(|symbol| scopes.iter().position(|scope| *scope == symbol.scope));
    for Symbol { name, remarks, .. } in &mut symbols {
        let mut seen = HashSet::new();
        remarks.retain(|remark| !remark.eq_ignore_ascii_case(name));
        remarks.retain(|remark| seen.len() < MOST_REMARKS && seen.insert(remark.clone()));
    }
    symbols
}
