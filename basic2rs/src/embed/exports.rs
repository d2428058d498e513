//! Which of a program's procedures Rust may call.

use std::collections::HashSet;

use crate::driver::{Options, run_passes};
use crate::emit::embedded::{element_of, written_name};
use crate::ir::{
    Argument, Compilation, Expr, ExprKind, Node, ObjectType, Owner, Parameter, Procedure, ProcedureId,
    Program, Role, Step, Stmt, StmtKind, Type, Variable, Visit,
};
use crate::source::Sources;

/// Makes a program ready to be emitted, unless it has errors. With `private`, every other procedure is exported.
pub(super) fn prepare(compilation: &mut Compilation, options: &Options, private: Option<&[ProcedureId]>) {
    if compilation.has_errors() {
        return;
    }
    if let Some(private) = private {
        compilation.exports = exportable(&compilation.program, &compilation.sources);
        compilation.exports.retain(|id| !private.contains(id));
    }
    let caller = add_caller(&mut compilation.program, &compilation.exports);
    run_passes(compilation, &options.clone().library(private.is_some()));
    compilation.program[caller] =
        Procedure { name: "host".into(), is_superseded: true, ..Procedure::default() };
}

/// Whether Rust has an ordinary type for one value of `ty`.
fn is_plain(program: &Program, ty: &Type) -> bool {
    match ty {
        Type::Record(record) => program[*record].fields.iter().all(|field| is_plain(program, &field.ty)),
        ty => ty.is_number() || ty.is_string() || *ty == Type::Object(ObjectType::String),
    }
}

/// The procedures that the source defines outside any TYPE, and whose signatures Rust can spell.
fn exportable(program: &Program, sources: &Sources) -> Vec<ProcedureId> {
    // The front ends add procedures of their own, which no SUB or FUNCTION in the text names.
    let mut defined = HashSet::new();
    for line in sources.files.iter().flat_map(|file| file.text.lines()) {
        let line = line.to_lowercase();
        let words: Vec<_> = line
            .split(|character: char| !character.is_alphanumeric() && !"._".contains(character))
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
        .filter(|procedure| procedure.is_formula && !seen.insert(&procedure.name))
        .map(|procedure| &procedure.name)
        .collect();
    let can_cross = |ty: &Type| is_plain(program, element_of(ty).unwrap_or(ty));
    let is_exportable = |&id: &ProcedureId| {
        let procedure = &program[id];
        let indexes_matrix_parameter = |node: Node<'_>| {
            let Node::Place(place, _) = node else { return false };
            procedure.parameters.iter().any(|parameter| parameter.variable == place.variable)
                && matches!(place.steps.first(), Some(Step::Index(subscripts)) if subscripts.len() > 1)
        };
        let is_written = match procedure.name.get(..2) {
            Some(start)
                if start.eq_ignore_ascii_case("FN")
                    && !redefined.contains(&procedure.name)
                    && !procedure.name.contains(' ') =>
            {
                true
            }
            _ => defined.contains(&written_name(&procedure.name).to_lowercase()),
        };
        let mut variables =
            procedure.parameters.iter().map(|parameter| parameter.variable).chain(procedure.result);
        is_written
            && procedure.method_of.is_none()
            && variables.all(|variable| can_cross(&program[variable].ty))
            && !procedure.body.any(indexes_matrix_parameter)
    };
    program.procedure_ids().filter(is_exportable).collect()
}

/// Adds a procedure that calls each export as Rust may, so that no pass thinks that it sees every call.
fn add_caller(program: &mut Program, exports: &[ProcedureId]) -> ProcedureId {
    let mut caller = Procedure { name: "host".into(), role: Role::Host, ..Procedure::default() };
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
        let call = Expr::new(ExprKind::Call(id, arguments), ty);
        caller.body.push(Stmt::new(StmtKind::Eval(call), Default::default()));
    }
    program.add_procedure(caller)
}
