//! The layout of a QBasic program.

use super::{Printer, list};
use crate::random::language::QB64;
use crate::random::model::{Program, Routine, RoutineKind, Shape, Storage, Variable};

pub(super) fn program(printer: &mut Printer, program: &Program) {
    if printer.language.is(QB64) {
        // One use of a feature of QB64 gives the whole program its rules.
        printer.line("DIM wide AS _INTEGER64");
    }
    program.constants.iter().for_each(|(name, _, value)| printer.line(format!("CONST {name} = {value}")));
    if let Some(ty) = program.field_type.map(|ty| printer.language.type_name(ty)) {
        printer.line(format!("TYPE Pair\n  x AS {ty}\n  y AS {ty}\nEND TYPE"));
    }
    let is_named_in_procedures = |variable: &&Variable| {
        program.is_old_style && variable.storage == Storage::Shared && variable.shape == Shape::Scalar
    };
    let (named, declared): (Vec<_>, Vec<_>) = program.variables.iter().partition(is_named_in_procedures);
    declared.into_iter().for_each(|variable| declare(printer, variable));
    let is_def = |routine: &&Routine| matches!(routine.kind, RoutineKind::Def | RoutineKind::Formula(_));
    let (defs, procedures): (Vec<_>, Vec<_>) = program.routines.iter().partition(is_def);
    defs.into_iter().for_each(|def| routine(printer, def, &[]));
    printer.block(&program.main);
    printer.line("END");
    printer.block(&program.tail);
    if !program.data.is_empty() {
        printer.line(format!("DATA {}", program.data.join(", ")));
    }
    procedures.into_iter().for_each(|procedure| routine(printer, procedure, &named));
    printer.text = printer.text.replace('@', if program.is_old_style { "" } else { "Label" });
}

fn declare(printer: &mut Printer, variable: &Variable) {
    let keyword = match (variable.storage, variable.shape) {
        (Storage::Static, _) => "STATIC",
        (Storage::Shared, Shape::Dynamic) => "REDIM SHARED",
        (Storage::Shared, _) => "DIM SHARED",
        (_, Shape::Scalar) => return,
        (_, Shape::Dynamic) => "REDIM",
        _ => "DIM",
    };
    let shape = match variable.shape {
        Shape::Scalar => "",
        Shape::Array => "(1 TO 4)",
        Shape::Dynamic => "(5)",
        Shape::Grid => "(4, -1 TO 4)",
        Shape::Record => " AS Pair",
        Shape::Records => "(4) AS Pair",
    };
    printer.line(format!("{keyword} {}{shape}", variable.name));
}

fn routine(printer: &mut Printer, routine: &Routine, shared: &[&Variable]) {
    let parameter = |Variable { name, shape, .. }: &Variable| match shape {
        Shape::Scalar => name.clone(),
        Shape::Record => format!("{name} AS Pair"),
        _ => format!("{name}()"),
    };
    let signature = match &routine.parameters[..] {
        [] => routine.name.clone(),
        parameters => format!("{} ({})", routine.name, list(parameters, parameter)),
    };
    let keyword = match &routine.kind {
        RoutineKind::Formula(value) => return printer.line(format!("DEF {signature} = {value}")),
        RoutineKind::Def => "DEF",
        _ if routine.result.is_some() => "FUNCTION",
        _ => "SUB",
    };
    let is_static = routine.kind == RoutineKind::Static;
    printer.line(format!("{keyword} {signature} {}", if is_static { "STATIC" } else { "" }));
    printer.depth += 1;
    if !shared.is_empty() {
        printer.line(format!("SHARED {}", list(shared, |variable| variable.name.clone())));
    }
    routine.locals.iter().for_each(|local| declare(printer, local));
    printer.block(&routine.body);
    printer.depth -= 1;
    printer.line(format!("END {keyword}"));
}
