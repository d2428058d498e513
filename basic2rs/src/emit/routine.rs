//! One function: its signature, variables and body.

use std::collections::{BTreeSet, HashMap, HashSet};

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Ident;

use super::Emitter;
use super::lints::Lints;
use super::names::Namespace;
use super::statement::{Enclosing, Tail};
use super::text::heading;
use crate::ir::{
    Access, Label, MAIN, Node, Parameter, ProcedureId, Program, Role, Stmt, StmtKind, Type, VariableId,
    Visit, machine_of,
};

/// How a parameter is passed in Rust.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ParameterMode {
    Owned,
    Borrowed,
    /// A string that is only read.
    Text,
    Mutable,
}

pub(super) fn parameter_mode(
    program: &Program,
    procedure: ProcedureId,
    parameter: Parameter,
) -> ParameterMode {
    let declared = &program[procedure];
    let is_written = declared.effects.local_writes.contains(&parameter.variable);
    match (&program[parameter.variable].ty, is_written) {
        (_, true) if parameter.by_reference => ParameterMode::Mutable,
        (Type::String, false) => ParameterMode::Text,
        (ty, false) if !ty.is_number() && !matches!(ty, Type::Enum(_)) => ParameterMode::Borrowed,
        _ => ParameterMode::Owned,
    }
}

pub(super) struct Routine<'a> {
    pub emitter: &'a Emitter<'a>,
    pub program: &'a Program,
    pub id: ProcedureId,
    pub namespace: Namespace,
    pub locals: HashMap<VariableId, Ident>,
    pub parameters: HashMap<VariableId, ParameterMode>,
    /// The variables that have a `let` among the statements.
    declared: HashSet<VariableId>,
    /// The variables whose `let` has no value, so that their first assignment must be a plain one.
    pub may_be_unset: HashSet<VariableId>,
    /// The loops and blocks around the statement being emitted, outermost first.
    pub enclosing: Vec<Enclosing>,
    pub machine: Option<super::machine::MachineNames>,
    pub states: HashMap<Label, Ident>,
    /// The file and line of the last line marker.
    pub marked: Option<(usize, u32)>,
    pub lints: Lints,
    /// The statement from which the rest of its list goes inside `basic.deeper`.
    pub stack_check_at: Option<&'a Stmt>,
    /// Items that must come just before the function.
    pub asides: Vec<TokenStream>,
}

/// The variables that rustc counts as read. The others need an underscore before their names.
fn variables_read(program: &Program, id: ProcedureId) -> HashSet<VariableId> {
    let (mut read, mut updated) = (HashSet::new(), None);
    program[id].body.visit(&mut |node| match node {
        // rustc does not count the `x` that `x += 1` reads.
        Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) => {
            updated = super::assignment::update(place, value).map(|update| update.old)
        }
        Node::Expr(expr) if updated.is_some_and(|old| std::ptr::eq(old, expr)) => {}
        Node::Place(place, Access::Read)
            if updated.is_some_and(
                |old| matches!(&old.kind, crate::ir::ExprKind::Load(loaded) if std::ptr::eq(loaded, place)),
            ) && !place.is_indexed() => {}
        Node::Place(place, access)
            if access != Access::Assign
                || place.is_indexed()
                || program.type_of(place).is_set_by_method() =>
        {
            _ = read.insert(place.variable)
        }
        _ => {}
    });
    let procedure = &program[id];
    read.extend(
        procedure
            .parameters
            .iter()
            .filter(|parameter| procedure.body.mentions(parameter.variable) && parameter.by_reference)
            .map(|parameter| parameter.variable),
    );
    read.extend(
        procedure.result.filter(|_| machine_of(&procedure.body).is_some_and(|machine| machine.traps)),
    );
    read
}

impl<'a> Routine<'a> {
    pub fn new(emitter: &'a Emitter<'a>, id: ProcedureId) -> Self {
        let (program, mut namespace) = (emitter.program, Namespace::default());
        let procedure = &program[id];
        let traps = machine_of(&procedure.body).is_some_and(|machine| machine.traps);
        let mut used: BTreeSet<VariableId> = procedure
            .parameters
            .iter()
            .map(|parameter| parameter.variable)
            .chain(procedure.result.filter(|_| traps))
            .collect();
        let mut declared = HashSet::new();
        procedure.body.visit(&mut |node| match node {
            Node::Stmt(Stmt { kind: StmtKind::Declare(declaration), .. }) => {
                _ = declared.insert(declaration.variable)
            }
            Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => _ = declared.insert(counted.counter),
            node => used.extend(node.variable_id().filter(|&variable| !program[variable].is_shared)),
        });
        used.extend(&declared);

        let name_owners = super::shadowing::find(program, &procedure.body, &used);
        let name_owner = |variable: VariableId| name_owners[&variable];
        let owners: BTreeSet<VariableId> = used.iter().map(|&variable| name_owner(variable)).collect();
        let names =
            namespace.claim_variables(&emitter.names.global, owners.into_iter().map(|id| (id, &program[id])));
        let read = variables_read(program, id);
        let name = |variable: VariableId| match &names[&name_owner(variable)] {
            _ if emitter.is_method(id) && variable == procedure.parameters[0].variable => {
                format_ident!("self")
            }
            name if read.contains(&variable) => name.clone(),
            name => format_ident!("_{name}"),
        };
        Self {
            emitter,
            program,
            id,
            namespace,
            locals: used.into_iter().map(|variable| (variable, name(variable))).collect(),
            parameters: procedure
                .parameters
                .iter()
                .map(|&parameter| (parameter.variable, parameter_mode(program, id, parameter)))
                .collect(),
            declared,
            may_be_unset: HashSet::new(),
            enclosing: Vec::new(),
            machine: None,
            states: HashMap::new(),
            marked: None,
            lints: Lints::of_procedure(emitter, id),
            asides: Vec::new(),
            stack_check_at: None,
        }
    }

    pub fn fresh(&mut self, wanted: &str) -> Ident {
        self.namespace.claim_beside(&self.emitter.names.global, wanted, "")
    }

    /// A name for a value that is needed only within the statement being emitted.
    pub fn scratch(&mut self, wanted: &str) -> Ident {
        self.namespace.claim_scratch(&self.emitter.names.global, wanted)
    }

    /// The function, and any items that go with it.
    pub fn items(mut self) -> Vec<TokenStream> {
        let procedure = &self.program[self.id];
        let make_shared = (self.id == MAIN && self.emitter.main_makes_shared()).then(|| {
            let mutable = procedure.effects.changes_shared().then(|| quote!(mut));
            quote!(let shared = &#mutable Shared::default();)
        });
        if let Some(machine) =
            machine_of(&procedure.body).filter(|_| self.id == MAIN && self.emitter.reenters_main)
        {
            return self.reentrant_main(machine, make_shared);
        }
        let (name, parameters) = (&self.emitter.names.procedures[self.id.0], self.parameter_list());
        let result_type = match procedure.result {
            _ if procedure.diverges => Some(quote!(!)),
            result => result.map(|result| self.emitter.rust_type(&self.program[result].ty)),
        };
        let result_type = result_type.map(|ty| quote!(-> #ty));
        let remarks = heading(&procedure.remarks, self.emitter.has_comments());
        let blames_caller =
            (procedure.is_formula && procedure.body.can_fail()).then(|| quote!(#[track_caller]));
        let recurs = procedure.effects.is_recursive;
        if recurs && !procedure.diverges {
            self.stack_check_at = super::recursion::branching_part(self.program, &procedure.body, false);
        }
        let guard = (recurs && self.stack_check_at.is_none()).then(|| {
            let marker =
                procedure.body.iter().find(|stmt| !stmt.is_comment()).map(|first| self.mark(first.origin));
            quote!(#marker basic.check_stack();)
        });
        let (variables, statements) = (self.variables(), self.sequence(&procedure.body, Tail::Function));
        let traps = machine_of(&procedure.body).is_some_and(|machine| machine.traps);
        let result = procedure.result.filter(|_| traps).map(|result| &self.locals[&result]);
        // Without the pass `scopes`, each variable has a first value whether it needs one or not.
        self.lints.allow_if(!variables.is_empty() && !traps, "unused_assignments");
        self.lints.note_signature(parameters.len());
        let allow = &self.lints;
        let statements = match procedure.role {
            Role::Handler { runs_main: true, .. } => {
                let call = self.call_of_module();
                quote!(#call;)
            }
            _ => statements,
        };
        let body = quote!(#guard #make_shared #variables #statements #result);
        self.asides
            .push(quote!(#remarks #allow #blames_caller fn #name(#(#parameters),*) #result_type { #body }));
        self.asides
    }

    fn parameter_list(&self) -> Vec<TokenStream> {
        let procedure = &self.program[self.id];
        let is_method = self.emitter.is_method(self.id);
        let declared = procedure.parameters.iter().enumerate().map(|(index, parameter)| {
            let (name, ty) = (
                &self.locals[&parameter.variable],
                self.emitter.rust_type(&self.program[parameter.variable].ty),
            );
            match self.parameters[&parameter.variable] {
                ParameterMode::Mutable if is_method && index == 0 => quote!(&mut self),
                _ if is_method && index == 0 => quote!(&self),
                ParameterMode::Owned if procedure.effects.local_writes.contains(&parameter.variable) => {
                    quote!(mut #name: #ty)
                }
                ParameterMode::Owned => quote!(#name: #ty),
                ParameterMode::Borrowed => quote!(#name: &#ty),
                ParameterMode::Text => quote!(#name: Text),
                ParameterMode::Mutable => quote!(#name: &mut #ty),
            }
        });
        let mut all: Vec<TokenStream> = declared.collect();
        if procedure.effects.uses_basic || self.emitter.notes_lines(self.id) {
            all.insert(is_method.into(), quote!(basic: &Basic));
        } else if self.id == MAIN {
            all.push(quote!(_: &Basic));
        }
        all.extend(self.shared_parameter().filter(|_| self.id != MAIN || !self.emitter.main_makes_shared()));
        all
    }

    /// It comes last, so that the other arguments may use the shared variables.
    pub fn shared_parameter(&self) -> Option<TokenStream> {
        let effects = &self.program[self.id].effects;
        effects.uses_shared().then(|| {
            if effects.changes_shared() { quote!(shared: &mut Shared) } else { quote!(shared: &Shared) }
        })
    }

    /// Declares the local variables that no statement does.
    pub fn variables(&self) -> TokenStream {
        let mut locals: Vec<VariableId> = self
            .locals
            .keys()
            .copied()
            .filter(|id| !self.parameters.contains_key(id) && !self.declared.contains(id))
            .collect();
        locals.sort();
        locals
            .into_iter()
            .map(|id| self.declare_with_default(id, self.program[self.id].effects.local_writes.contains(&id)))
            .collect()
    }

    pub fn declare_with_default(&self, id: VariableId, is_mutable: bool) -> TokenStream {
        let (variable, name, mutable) =
            (&self.program[id], &self.locals[&id], is_mutable.then(|| quote!(mut)));
        let is_plain = matches!(
            variable.ty,
            Type::Bool
                | Type::String
                | Type::Field
                | Type::Record(_)
                | Type::Runtime(_)
                | Type::Enum(_)
                | Type::Object(_)
        );
        let ty = (!is_plain).then(|| self.emitter.rust_type(&variable.ty)).map(|ty| quote!(: #ty));
        let value = self.emitter.initial_value(variable);
        quote!(let #mutable #name #ty = #value;)
    }
}
