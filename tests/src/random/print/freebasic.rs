//! The layout of a FreeBASIC program.

use super::{Printer, list};
use crate::random::language::{FBLITE, Language};
use crate::random::model::{Program, Routine, RoutineKind, Shape, Storage, Variable};

pub(super) fn program(printer: &mut Printer, program: &Program) {
    let language = printer.language;
    if language.is(FBLITE) {
        printer.line("Option Gosub");
    }
    program.constants.iter().for_each(|(name, _, value)| printer.line(format!("Const {name} = {value}")));
    if let Some(ty) = program.field_type {
        printer.line(format!("Type Pair\n  As {} x, y", language.type_name(ty)));
        for method in program.routines.iter().filter(|routine| routine.kind == RoutineKind::Method) {
            printer.line(format!("  Declare {}", heading(method, "", language)));
        }
        printer.line("End Type");
    }
    program.variables.iter().for_each(|variable| declare(printer, variable));
    for routine in &program.routines {
        let owner = if routine.kind == RoutineKind::Method { "Pair." } else { "" };
        let lifetime = if routine.kind == RoutineKind::Static { "Static" } else { "" };
        printer.line(format!("{} {lifetime}", heading(routine, owner, language)));
        printer.depth += 1;
        routine.locals.iter().for_each(|local| declare(printer, local));
        printer.block(&routine.body);
        printer.depth -= 1;
        printer.line(if routine.result.is_some() { "End Function" } else { "End Sub" });
    }
    printer.block(&program.main);
    printer.line("End");
    printer.block(&program.tail);
    if !program.data.is_empty() {
        printer.line(format!("Data {}", program.data.join(", ")));
    }
    printer.text = printer.text.replace('@', "Label");
}

fn type_name(variable: &Variable, language: Language) -> &'static str {
    let is_record = matches!(variable.shape, Shape::Record | Shape::Records);
    if is_record { "Pair" } else { language.type_name(variable.ty) }
}

fn declare(printer: &mut Printer, variable: &Variable) {
    let keyword = match variable.storage {
        Storage::Static => "Static",
        _ if variable.shape == Shape::Dynamic => "ReDim",
        _ => "Dim",
    };
    let shared = if variable.storage == Storage::Shared { " Shared" } else { "" };
    let bounds = match variable.shape {
        Shape::Scalar | Shape::Record => "",
        Shape::Array => "(1 To 4)",
        Shape::Dynamic | Shape::Records => "(5)",
        Shape::Grid => "(4, -1 To 4)",
    };
    let ty = type_name(variable, printer.language);
    printer.line(format!("{keyword}{shared} {}{bounds} As {ty}", variable.name));
}

fn heading(routine: &Routine, owner: &str, language: Language) -> String {
    let parameters = list(&routine.parameters, |parameter| {
        let (name, ty) = (&parameter.name, type_name(parameter, language));
        match (parameter.shape, parameter.storage) {
            (Shape::Array, _) => format!("{name}() As {ty}"),
            (_, Storage::ByReference) => format!("ByRef {name} As {ty}"),
            _ => format!("ByVal {name} As {ty}"),
        }
    });
    match routine.result {
        Some(ty) => format!("Function {owner}{}({parameters}) As {}", routine.name, language.type_name(ty)),
        None => format!("Sub {owner}{}({parameters})", routine.name),
    }
}
