//! The layout of a BlitzMax program.

use super::{Printer, list};
use crate::random::language::{Language, Type};
use crate::random::model::{Program, Routine, RoutineKind, Shape, Storage, Variable};

fn name(ty: Type) -> &'static str {
    Language::BlitzMax.type_name(ty)
}

pub(super) fn program(printer: &mut Printer, program: &Program) {
    let routines = |printer: &mut Printer, kind: RoutineKind| {
        program.routines.iter().filter(|each| each.kind == kind).for_each(|each| routine(printer, each));
    };
    printer.line("SuperStrict");
    for (constant, ty, value) in &program.constants {
        printer.line(format!("Const {constant}:{} = {value}", name(*ty)));
    }
    if let Some(ty) = program.field_type.map(name) {
        printer.line(format!("Type Pair\n  Field x:{ty}, y:{ty}, link:Pair"));
        routines(printer, RoutineKind::Method);
        printer.line("End Type\nType Wider Extends Pair");
        routines(printer, RoutineKind::Override);
        printer.line("End Type");
    }
    program.variables.iter().for_each(|variable| declare(printer, variable));
    printer.block(&program.main);
    routines(printer, RoutineKind::Procedure);
    if !program.data.is_empty() {
        printer.line(format!("#numbers\nDefData {}", program.data.join(", ")));
    }
    printer.text = printer.text.replace('@', "label");
}

fn declare(printer: &mut Printer, variable: &Variable) {
    let ty = name(variable.ty);
    let rest = match variable.shape {
        Shape::Scalar => ty.into(),
        Shape::Array | Shape::Dynamic => format!("{ty}[5]"),
        Shape::Grid => format!("{ty}[5, 5]"),
        Shape::Record => "Pair = New Pair".into(),
        Shape::Records => "Pair[] = [New Pair, New Pair, Pair(New Wider), New Pair, New Pair]".into(),
    };
    let keyword = if variable.storage == Storage::Local { "Local" } else { "Global" };
    printer.line(format!("{keyword} {}:{rest}", variable.name));
}

fn routine(printer: &mut Printer, routine: &Routine) {
    let parameters = list(&routine.parameters, |parameter| {
        let ty = if parameter.shape == Shape::Record { "Pair" } else { name(parameter.ty) };
        let brackets = if parameter.shape == Shape::Array { "[]" } else { "" };
        let passing = if parameter.storage == Storage::ByReference { " Var" } else { "" };
        format!("{}:{ty}{brackets}{passing}", parameter.name)
    });
    let keyword = if routine.kind == RoutineKind::Procedure { "Function" } else { "Method" };
    let result = routine.result.map(|ty| format!(":{}", name(ty))).unwrap_or_default();
    printer.line(format!("{keyword} {}{result}({parameters})", routine.name));
    printer.depth += 1;
    routine.locals.iter().for_each(|local| declare(printer, local));
    printer.block(&routine.body);
    printer.depth -= 1;
    printer.line(format!("End {keyword}"));
}
