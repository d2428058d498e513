//! Rust's names for BASIC's. They follow Rust's conventions and stay recognisable.

use std::collections::{HashMap, HashSet};

use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use quote::format_ident;
use syn::Ident;

use crate::ir::{Expr, ExprKind, Node, Program, Receiver, Type, Variable, VariableId, Visit};

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn", "else",
    "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod",
    "move", "mut", "override", "priv", "pub", "ref", "return", "self", "Self", "static", "struct", "super", "trait",
    "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// The names that generated code uses by itself, other than the runtime's functions.
#[rustfmt::skip]
const OWN: &[&str] = &[
    "basic", "shared", "program", "module", "main", "run", "run_with", "text", "DATA", "LINES", "LINE_PAIRS", "PROGRAM",
    "GW_BASIC", "QBASIC", "Array", "AutoArray", "Basic", "Charset", "Clone", "Copy", "Default", "Err", "Error", "FieldStr",
    "Fixed", "Host", "Lines", "Loops", "Mode", "ModuleState", "None", "Ok", "Option", "Program", "Record", "Result", "Resume", "Returns",
    "Shared", "Some", "Spc", "State", "Str", "String", "Tab", "Text", "Trapped", "Vec", "Zone",
];

/// The names that are taken in one scope.
#[derive(Clone, Default)]
pub(super) struct Namespace(HashSet<String>);

impl Namespace {
    /// `wanted` if it is free, then with `hint` after it, then with a number.
    pub fn claim_beside(&mut self, outer: &Self, wanted: &str, hint: &str) -> Ident {
        let separator = if wanted.starts_with(char::is_uppercase)
            && !wanted.chars().all(|letter| !letter.is_lowercase())
        {
            ""
        } else {
            "_"
        };
        let hinted = (!hint.is_empty()).then(|| format!("{wanted}{separator}{hint}"));
        let mut candidates = [wanted.to_owned()]
            .into_iter()
            .chain(hinted)
            .chain((2..).map(|number| format!("{wanted}{separator}{number}")));
        let name = candidates.find(|name| {
            !KEYWORDS.contains(&&**name) && !outer.0.contains(name) && self.0.insert(name.clone())
        });
        format_ident!("{}", name.unwrap_or_default())
    }

    pub fn claim(&mut self, wanted: &str, hint: &str) -> Ident {
        self.claim_beside(&Self::default(), wanted, hint)
    }

    /// Where `A`, `A$` and `A()` clash, the plain number keeps the plain name.
    pub fn claim_variables<'a>(
        &mut self,
        outer: &Self,
        variables: impl Iterator<Item = (VariableId, &'a Variable)>,
    ) -> HashMap<VariableId, Ident> {
        let mut variables: Vec<_> = variables.collect();
        variables
            .sort_by_key(|(id, variable)| (variable.ty.is_array(), variable.ty.element().is_string(), *id));
        variables
            .into_iter()
            .map(|(id, variable)| (id, self.claim_beside(outer, &snake(&variable.name), hint(&variable.ty))))
            .collect()
    }
}

fn hint(ty: &Type) -> &'static str {
    match ty {
        Type::Array(array) if array.element.is_string() => "texts",
        Type::Array(_) => "array",
        ty if ty.is_string() => "text",
        Type::Int(_) => "int",
        Type::Double => "double",
        _ => "value",
    }
}

fn or_fallback(name: String, prefix: &str) -> String {
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) { name } else { format!("{prefix}{name}") }
}

pub(super) fn snake(name: &str) -> String {
    or_fallback(name.to_snake_case(), "n")
}

pub(super) fn camel(name: &str, prefix: &str) -> String {
    or_fallback(name.to_upper_camel_case(), prefix)
}

/// The names that every routine shares.
pub(super) struct Names {
    /// What a local variable must not hide.
    pub global: Namespace,
    pub constants: Vec<Ident>,
    /// With the names of its fields.
    pub records: Vec<(Ident, Vec<Ident>)>,
    pub procedures: Vec<Ident>,
    pub shared: HashMap<VariableId, Ident>,
}

impl Names {
    pub fn new(program: &Program) -> Self {
        let mut global = Namespace(OWN.iter().map(|&name| name.into()).collect());
        for procedure in &program.procedures {
            procedure.body.visit(&mut |node| match node {
                Node::Expr(Expr { kind: ExprKind::Runtime(function, _), .. })
                    if function.receiver == Receiver::None && !global.0.contains(function.name) =>
                {
                    global.0.insert(function.name.into());
                }
                _ => {}
            });
        }
        let constants = program
            .constants
            .iter()
            .map(|constant| global.claim(&or_fallback(constant.name.to_shouty_snake_case(), "N"), "VALUE"))
            .collect();
        let records = program.records.iter().map(|record| {
            let mut own = Namespace::default();
            let name = camel(&record.name, "Type");
            let name = if name.len() == 1 {
                global.claim(&format!("{name}Type"), "")
            } else {
                global.claim(&name, "Type")
            };
            (
                name,
                record.fields.iter().map(|field| own.claim(&snake(&field.name), hint(&field.ty))).collect(),
            )
        });
        let records = records.collect();
        let procedure_name = |procedure: &crate::ir::Procedure| match procedure.name.split_at_checked(2) {
            Some((prefix, rest)) if procedure.is_formula && prefix.eq_ignore_ascii_case("FN") => {
                snake(&format!("fn {rest}"))
            }
            _ => snake(&procedure.name),
        };
        let procedures = program.procedures.iter().map(|procedure| match procedure.name.is_empty() {
            true => format_ident!("program"),
            false => global
                .claim(&procedure_name(procedure), if procedure.result.is_some() { "of" } else { "sub" }),
        });
        let procedures = procedures.collect();
        let shared = (0..).map(VariableId).zip(&program.variables).filter(|(_, variable)| variable.is_shared);
        Self {
            global,
            constants,
            records,
            procedures,
            shared: Namespace::default().claim_variables(&Namespace::default(), shared),
        }
    }
}
