//! Rust's names for BASIC's. They follow Rust's conventions and stay recognisable.

use std::collections::{BTreeMap, HashMap, HashSet};

use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use quote::format_ident;
use syn::Ident;

use crate::ir::{
    Expr, ExprKind, Node, ProcedureId, Program, Receiver, Stmt, StmtKind, Type, Variable, VariableId, Visit,
};

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn", "else",
    "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod",
    "move", "mut", "override", "priv", "pub", "ref", "return", "self", "Self", "static", "struct", "super", "trait",
    "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// The names that generated code uses by itself, other than the runtime's functions.
#[rustfmt::skip]
const RESERVED: &[&str] = &[
    "basic", "shared", "program", "module", "main", "run", "run_with", "text", "foo", "baz", "quux", "Abandoned", "DATA", "LINES", "LINE_PAIRS", "PROGRAM",
    "GW_BASIC", "QBASIC", "Array", "AutoArray", "Basic", "Charset", "Clone", "Copy", "Default", "Err", "Error", "FieldStr",
    "FileAccess", "FileLock", "Fixed", "FixedArray", "FixedGrid", "Host", "Lines", "Loops", "Mode", "ModuleState", "None", "Ok", "Option", "Program", "ProgramPart", "PROGRAM_PART", "PutAction", "EventTrap", "Record", "Result", "Resume", "Returns",
    "Shared", "Some", "Spc", "State", "Str", "String", "Tab", "Text", "Trapped", "Vec", "Zone",
];

/// The methods that every TYPE has from a trait. Rust prefers one of them to an inherent method of the
/// same name if it finds it with less borrowing, as `&self` is found before `&mut self`.
#[rustfmt::skip]
const TRAIT_METHODS: &[&str] = &[
    "clone", "clone_from", "clone_into", "default", "into", "load", "new", "store", "to_owned", "try_into",
];

/// The names that are taken in one scope.
#[derive(Clone, Default)]
pub(super) struct Namespace {
    taken: HashSet<String>,
    /// The next number to try after each name that was wanted twice.
    numbers: HashMap<String, usize>,
    /// Those that are free again after the statement that claimed them.
    scratch: Vec<String>,
}

impl Namespace {
    fn take(&mut self, outer: &Self, name: &str) -> bool {
        !KEYWORDS.contains(&name) && !outer.taken.contains(name) && self.taken.insert(name.into())
    }

    /// `wanted` if it is free, then with `hint` after it, then with a number.
    pub fn claim_beside(&mut self, outer: &Self, wanted: &str, hint: &str) -> Ident {
        let is_camel = wanted.starts_with(char::is_uppercase) && wanted.contains(char::is_lowercase);
        let separator = if is_camel { "" } else { "_" };
        let mut name = wanted.to_owned();
        if !self.take(outer, &name) {
            name = format!("{wanted}{separator}{hint}");
            while name.len() == wanted.len() + separator.len() || !self.take(outer, &name) {
                let number = self.numbers.entry(wanted.into()).and_modify(|number| *number += 1).or_insert(2);
                name = format!("{wanted}{separator}{number}");
            }
        }
        format_ident!("{name}")
    }

    pub fn claim_scratch(&mut self, outer: &Self, wanted: &str) -> Ident {
        let mut candidates =
            [wanted.to_owned()].into_iter().chain((2..).map(|number| format!("{wanted}_{number}")));
        let name = candidates.find(|name| self.take(outer, name)).unwrap_or_default();
        self.scratch.push(name.clone());
        format_ident!("{name}")
    }

    pub fn scratch_count(&self) -> usize {
        self.scratch.len()
    }

    /// Frees all but the first `count` scratch names.
    pub fn release_scratch(&mut self, count: usize) {
        self.scratch.drain(count..).for_each(|name| _ = self.taken.remove(&name));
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

pub(crate) fn snake(name: &str) -> String {
    or_fallback(name.to_snake_case(), "n")
}

/// `DEF FNAREA` is `fn_area`.
pub(super) fn function_name(name: &str, is_formula: bool) -> String {
    match name.split_at_checked(2) {
        Some((prefix, rest)) if is_formula && prefix.eq_ignore_ascii_case("FN") => {
            snake(&format!("fn {rest}"))
        }
        _ => snake(name),
    }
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
    /// With the names of its variants.
    pub enumerations: Vec<(Ident, Vec<Ident>)>,
    pub procedures: Vec<Ident>,
    /// For each handler, the functions that guard statements and tests for it.
    pub guards: HashMap<ProcedureId, [Ident; 2]>,
    pub shared: HashMap<VariableId, Ident>,
}

impl Names {
    pub fn new(program: &Program) -> Self {
        let mut global =
            Namespace { taken: RESERVED.iter().map(|&name| name.into()).collect(), ..Namespace::default() };
        let mut handlers = BTreeMap::<ProcedureId, usize>::new();
        for procedure in &program.procedures {
            procedure.body.visit(&mut |node| match node {
                Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) if counted.range_step().is_none() => {
                    global
                        .taken
                        .insert(if counted.step.literal() == Some(1.0) { "count" } else { "steps" }.into());
                }
                Node::Expr(expr) if expr.as_guard().is_some() => expr
                    .as_guard()
                    .into_iter()
                    .for_each(|guard| *handlers.entry(guard.handler).or_default() += 1),
                Node::Expr(Expr { kind: ExprKind::Runtime(function, _), .. })
                    if function.receiver == Receiver::None && !global.taken.contains(function.name) =>
                {
                    global.taken.insert(function.name.into());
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
            let mut fields = Namespace::default();
            let name = camel(&record.name, "Type");
            let name = if name.len() == 1 {
                global.claim(&format!("{name}Type"), "")
            } else {
                global.claim(&name, "Type")
            };
            (
                name,
                record
                    .fields
                    .iter()
                    .map(|field| fields.claim(&snake(&field.name), hint(&field.ty)))
                    .collect(),
            )
        });
        let records = records.collect();
        let enumerations = program.enumerations.iter().map(|enumeration| {
            let (name, mut namespace) = (camel(&enumeration.name, "Kind"), Namespace::default());
            let variants = enumeration
                .variants
                .iter()
                .map(|variant| namespace.claim(&camel(variant, "Line"), ""))
                .collect();
            (global.claim(if name == "State" { "Entry" } else { &name }, ""), variants)
        });
        let enumerations = enumerations.collect();
        let mut methods: HashMap<_, Namespace> = HashMap::new();
        let procedures = program.procedure_ids().map(|id| match (&program[id], is_method(program, id)) {
            (procedure, _) if procedure.name.is_empty() => format_ident!("program"),
            (procedure, true) => {
                let traits = Namespace {
                    taken: TRAIT_METHODS.iter().map(|&name| name.into()).collect(),
                    ..Namespace::default()
                };
                let method = procedure.name.rsplit('.').next().unwrap_or_default();
                methods.entry(procedure.method_of).or_default().claim_beside(&traits, &snake(method), "own")
            }
            (procedure, false) => global.claim(
                &function_name(&procedure.name, procedure.is_formula),
                if procedure.result.is_some() { "of" } else { "sub" },
            ),
        });
        let procedures: Vec<Ident> = procedures.collect();
        let busiest = handlers.iter().max_by_key(|(_, count)| **count).map(|(id, _)| *id);
        let guard_name = |id: ProcedureId| match Some(id) == busiest {
            true => "guard".into(),
            false => format!("guard_{}", procedures[id.0]),
        };
        let guards = handlers
            .keys()
            .map(|&id| (id, ["", "_or"].map(|end| global.claim(&(guard_name(id) + end), "call"))))
            .collect();
        let mut touched = crate::ir::VariableSet::default();
        program.procedures.iter().for_each(|procedure| touched.extend(&procedure.effects.touches));
        let shared = (0..)
            .map(VariableId)
            .zip(&program.variables)
            .filter(|(id, variable)| variable.is_shared && touched.contains(id));
        Self {
            global,
            constants,
            records,
            enumerations,
            procedures,
            guards,
            shared: Namespace::default().claim_variables(&Namespace::default(), shared),
        }
    }
}

/// Says whether a name that the user has chosen comes out as it is.
pub(crate) struct NameCheck<'a>(&'a Program, Names);

impl<'a> NameCheck<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self(program, Names::new(program))
    }

    pub fn suits_variable(&self, name: &str) -> bool {
        !KEYWORDS.contains(&name) && !self.1.global.taken.contains(name)
    }

    /// A label that has not become a function needs only a name that Rust allows.
    pub fn suits_function(&self, name: &str) -> bool {
        let mut named = self.0.procedure_ids().filter(|&id| self.0[id].name == name).peekable();
        let is_function = named.peek().is_some();
        if is_function { named.any(|id| self.1.procedures[id.0] == name) } else { !KEYWORDS.contains(&name) }
    }
}

/// Whether the procedure works on a value of its TYPE, which it then calls `self`.
pub(super) fn is_method(program: &Program, id: ProcedureId) -> bool {
    let procedure = &program[id];
    let first = procedure.parameters.first().filter(|first| first.by_reference);
    procedure
        .method_of
        .zip(first)
        .is_some_and(|(owner, first)| program[first.variable].ty == Type::Record(owner))
}
