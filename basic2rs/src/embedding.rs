//! What the macro and build scripts share: a program whose procedures Rust may call.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Gravity, Problem};
use crate::dialect::{self, Dialect};
use crate::ir::{
    Argument, Expr, ExprKind, Node, ObjectType, Owner, Parameter, Procedure, ProcedureId, Program, Step,
    Stmt, StmtKind, Type, Variable, Visit,
};
use crate::options::Options;
use crate::parts::Part;
use crate::source::{FileLoader, Loader, Sources, Span};
use crate::stages;

/// Reads files from disk and notes which, so that an edit to one can trigger a build.
#[derive(Default)]
pub(crate) struct Recorder {
    pub files: Vec<PathBuf>,
}

impl Loader for Recorder {
    fn load(&mut self, from: &Path, name: &str) -> io::Result<(PathBuf, Vec<u8>)> {
        let (path, bytes) = FileLoader::new().load(from, name)?;
        self.files.extend((!self.files.contains(&path)).then(|| path.clone()));
        Ok((path, bytes))
    }
}

/// A program that has been through its front end.
pub(crate) struct Checked {
    pub program: Program,
    pub sources: Sources,
    pub parts: Option<Vec<Part>>,
    pub problems: Vec<Problem>,
    /// The procedures that Rust may call, once it is refined.
    pub exports: Vec<ProcedureId>,
}

impl Checked {
    /// Decodes a source and settles its dialect. Only the name of a BASIC file says anything about that.
    pub fn open(
        path: &Path,
        source: &[u8],
        options: &Options,
        is_file: bool,
    ) -> (Sources, Dialect, Vec<Problem>) {
        let mut sources = Sources::new(options.encoding);
        let is_bmx =
            is_file && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("bmx"));
        sources.assumes_windows = options.dialect.map_or(is_bmx, |dialect| dialect == Dialect::BlitzMax);
        let refusal = sources.add(&path.to_string_lossy(), source).1.err();
        // A mark that the caller added only says that the text is Unicode.
        sources.files[0].has_mark &= is_file;
        let dialect = options.dialect.unwrap_or_else(|| dialect::detect(&sources.files[0]));
        (sources, dialect, Vec::from_iter(refusal.map(|reason| Problem::error(Span::default(), reason))))
    }

    pub fn new(
        mut sources: Sources,
        dialect: Dialect,
        mut problems: Vec<Problem>,
        options: &Options,
        loader: &mut dyn Loader,
    ) -> Self {
        let (program, parts) = stages::front_end(&mut sources, dialect, options, loader, &mut problems);
        problems.append(&mut sources.notes);
        Self { program, sources, parts, problems, exports: Vec::new() }
    }

    /// Makes it ready to be emitted, unless it has errors. With `private`, every other procedure is exported.
    pub fn refine(&mut self, options: &Options, private: Option<&[ProcedureId]>) {
        if self.all_problems().any(|found| found.0.gravity == Gravity::Error) {
            return;
        }
        if let Some(private) = private {
            self.exports = exportable(&self.program, &self.sources);
            self.exports.retain(|id| !private.contains(id));
        }
        let options = &options.clone().library(private.is_some());
        let caller = add_caller(&mut self.program, &self.exports);
        stages::refine(&mut self.program, &self.sources, options, &mut self.problems);
        self.program[caller] = Procedure { name: "host".into(), is_superseded: true, ..Procedure::default() };
        for part in self.parts.iter_mut().flatten() {
            stages::refine(&mut part.program, &part.sources, options, &mut part.problems);
            self.program.features.append(&mut part.program.features);
        }
    }

    /// Each problem with the sources that it is in, in the order of those.
    pub fn all_problems(&self) -> impl Iterator<Item = (&Problem, &Sources)> {
        let parts = self.parts.iter().flatten().map(|part| (&part.problems, &part.sources));
        [(&self.problems, &self.sources)].into_iter().chain(parts).flat_map(|(problems, sources)| {
            let mut problems: Vec<_> = problems.iter().collect();
            problems.sort_by_key(|problem| problem.span);
            problems.dedup_by_key(|problem| (problem.span, &problem.message));
            problems.into_iter().map(move |problem| (problem, sources))
        })
    }
}

/// Whether Rust has an ordinary type for one value of `ty`.
fn is_plain(program: &Program, ty: &Type) -> bool {
    match ty {
        Type::Record(record) => program[*record].fields.iter().all(|field| is_plain(program, &field.ty)),
        ty => ty.is_number() || ty.is_string() || *ty == Type::Object(ObjectType::String),
    }
}

/// The type of the elements, if `ty` is an array that can have one dimension.
pub(crate) fn element_of(ty: &Type) -> Option<&Type> {
    match ty {
        Type::Array(array) => Some(&array.element),
        Type::Object(ObjectType::Array(element, 1)) => Some(element),
        _ => None,
    }
}

/// The name of a procedure or variable as the source has it. BlitzMax marks one that its runtime has too.
pub(crate) fn written_name(name: &str) -> &str {
    name.trim_start_matches("own ")
}

/// The procedures that the source defines outside any TYPE, and whose signatures Rust can spell.
fn exportable(program: &Program, sources: &Sources) -> Vec<ProcedureId> {
    // The front ends add procedures of their own, which no SUB or FUNCTION in the text names.
    let mut defined = HashSet::new();
    for line in sources.files.iter().flat_map(|file| file.text.lines()) {
        let line = line.to_lowercase();
        let words: Vec<_> = line
            .split(|own: char| !own.is_alphanumeric() && !"._".contains(own))
            .filter(|word| !word.is_empty())
            .collect();
        let names =
            words.windows(2).filter(|pair| matches!(pair[0], "sub" | "function") && words[0] != "private");
        defined.extend(names.map(|pair| pair[1].to_owned()));
    }
    let mut seen = HashSet::new();
    // A DEF FN with several bodies depends on which statement ran last.
    let redefined: HashSet<_> = program
        .procedures
        .iter()
        .filter(|own| own.is_formula && !seen.insert(&own.name))
        .map(|own| &own.name)
        .collect();
    let crosses = |ty: &Type| is_plain(program, element_of(ty).unwrap_or(ty));
    let is_exportable = |&id: &ProcedureId| {
        let own = &program[id];
        let is_table = |node: Node<'_>| {
            matches!(node, Node::Place(place, _) if own.parameters.iter().any(|own| own.variable == place.variable)
                && matches!(place.steps.first(), Some(Step::Index(subscripts)) if subscripts.len() > 1))
        };
        let is_written = match own.name.get(..2) {
            Some(start)
                if start.eq_ignore_ascii_case("FN")
                    && !redefined.contains(&own.name)
                    && !own.name.contains(' ') =>
            {
                true
            }
            _ => defined.contains(&written_name(&own.name).to_lowercase()),
        };
        let mut variables = own.parameters.iter().map(|parameter| parameter.variable).chain(own.result);
        is_written
            && own.method_of.is_none()
            && variables.all(|variable| crosses(&program[variable].ty))
            && !own.body.any(is_table)
    };
    program.procedure_ids().filter(is_exportable).collect()
}

/// Adds a procedure that stands for Rust, so that no stage takes the program's own calls for the only ones.
fn add_caller(program: &mut Program, exports: &[ProcedureId]) -> ProcedureId {
    let mut caller = Procedure { name: "host".into(), ..Procedure::default() };
    for &id in exports {
        let mut arguments = Vec::new();
        for Parameter { variable, by_reference } in program[id].parameters.clone() {
            let variable =
                program.add_variable(Variable::new("argument", program[variable].ty.clone(), Owner::Call));
            caller.parameters.push(Parameter { variable, by_reference });
            let place = variable.into();
            arguments.push(if by_reference {
                Argument::Reference(place)
            } else {
                Argument::Exact(program.load(place))
            });
        }
        let ty = program[id].result.map_or(Type::Unit, |result| program[result].ty.clone());
        let call = Expr { kind: ExprKind::Call(id, arguments), ty };
        caller.body.push(Stmt { kind: StmtKind::Eval(call), origin: Default::default() });
    }
    program.add_procedure(caller)
}
