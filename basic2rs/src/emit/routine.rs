//! One function: its signature, variables and body.

use std::collections::{BTreeSet, HashMap};

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::Emitter;
use super::names::Namespace;
use super::statement::Enclosing;
use super::text::comment_attribute;
use crate::flow::falls_through;
use crate::ir::{
    Label, MAIN, Parameter, ProcedureId, Program, Stmt, StmtKind, Type, VariableId, Visit, machine_of,
};

/// How a function holds a parameter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holding {
    Owned,
    Borrowed,
    /// A string that is only read.
    Text,
    Mutable,
}

pub(super) fn holding(program: &Program, procedure: ProcedureId, parameter: Parameter) -> Holding {
    match (
        &program[parameter.variable].ty,
        program[procedure].effects.writes_own.contains(&parameter.variable),
    ) {
        _ if program[procedure].is_indirect => {
            if parameter.by_reference {
                Holding::Mutable
            } else {
                Holding::Owned
            }
        }
        (_, true) if parameter.by_reference => Holding::Mutable,
        (Type::String, false) => Holding::Text,
        (ty, false) if !ty.is_number() => Holding::Borrowed,
        _ => Holding::Owned,
    }
}

pub(super) struct Routine<'a> {
    pub emitter: &'a Emitter<'a>,
    pub program: &'a Program,
    pub id: ProcedureId,
    pub namespace: Namespace,
    pub locals: HashMap<VariableId, Ident>,
    pub parameters: HashMap<VariableId, Holding>,
    /// The loops and blocks around the statement being emitted, outermost first.
    pub enclosing: Vec<Enclosing>,
    pub machine: Option<super::machine::MachineNames>,
    pub states: HashMap<Label, Ident>,
    /// The file and line of the last line marker.
    pub marked: Option<(usize, u32)>,
}

impl<'a> Routine<'a> {
    pub fn new(emitter: &'a Emitter<'a>, id: ProcedureId) -> Self {
        let (program, mut namespace) = (emitter.program, Namespace::default());
        let procedure = &program[id];
        let mut used: BTreeSet<VariableId> =
            procedure.parameters.iter().map(|parameter| parameter.variable).chain(procedure.result).collect();
        procedure.body.visit(&mut |node| {
            used.extend(node.variable().map(|used| used.0).filter(|&variable| !program[variable].is_shared))
        });
        let locals =
            namespace.claim_variables(&emitter.names.global, used.into_iter().map(|id| (id, &program[id])));
        let parameters = procedure
            .parameters
            .iter()
            .map(|&parameter| (parameter.variable, holding(program, id, parameter)))
            .collect();
        Self {
            emitter,
            program,
            id,
            namespace,
            locals,
            parameters,
            enclosing: Vec::new(),
            machine: None,
            states: HashMap::new(),
            marked: None,
        }
    }

    pub fn fresh(&mut self, wanted: &str) -> Ident {
        self.namespace.claim_beside(&self.emitter.names.global, wanted, "")
    }

    /// The function, and any items that go with it.
    pub fn items(mut self) -> Vec<TokenStream> {
        let procedure = &self.program[self.id];
        let has_shared = self.emitter.has_shared();
        let make_shared =
            (has_shared && self.id == MAIN).then(|| quote!(let shared = &mut Shared::default();));
        if let Some(machine) =
            machine_of(&procedure.body).filter(|_| self.id == MAIN && self.emitter.reenters_main)
        {
            return self.reentrant_main(machine, make_shared);
        }
        let (name, parameters) = (&self.emitter.names.procedures[self.id.0], self.parameter_list());
        let result_type = procedure
            .result
            .map(|result| self.emitter.rust_type(&self.program[result].ty))
            .map(|ty| quote!(-> #ty));
        let remarks = procedure.remarks.iter().map(|remark| comment_attribute(remark));
        let blames_caller =
            (procedure.is_formula && procedure.body.can_fail()).then(|| quote!(#[track_caller]));
        let guard = procedure.effects.is_recursive.then(|| {
            let marker = procedure.body.first().map(|first| self.mark(first.origin));
            quote!(#marker basic.check_stack();)
        });
        let body = self.body();
        vec![
            quote!(#(#remarks)* #blames_caller fn #name(#(#parameters),*) #result_type { #guard #make_shared #body }),
        ]
    }

    fn parameter_list(&self) -> Vec<TokenStream> {
        let procedure = &self.program[self.id];
        let own = procedure.parameters.iter().map(|parameter| {
            let (name, ty) = (
                &self.locals[&parameter.variable],
                self.emitter.rust_type(&self.program[parameter.variable].ty),
            );
            match self.parameters[&parameter.variable] {
                Holding::Owned if procedure.effects.writes_own.contains(&parameter.variable) => {
                    quote!(mut #name: #ty)
                }
                Holding::Owned => quote!(#name: #ty),
                Holding::Borrowed => quote!(#name: &#ty),
                Holding::Text => quote!(#name: Text),
                Holding::Mutable => quote!(#name: &mut #ty),
            }
        });
        let basic = (procedure.effects.uses_basic || self.id == MAIN).then(|| quote!(basic: &Basic));
        basic.into_iter().chain(own).chain(self.shared_parameter().filter(|_| self.id != MAIN)).collect()
    }

    /// It comes last, so that the other arguments may use the shared variables.
    pub fn shared_parameter(&self) -> Option<TokenStream> {
        let effects = &self.program[self.id].effects;
        effects.uses_shared().then(|| {
            if !effects.changes_shared() { quote!(shared: &Shared) } else { quote!(shared: &mut Shared) }
        })
    }

    fn body(&mut self) -> TokenStream {
        let procedure = &self.program[self.id];
        if let ([only @ Stmt { kind: StmtKind::Assign(place, value), .. }], Some(result)) =
            (&procedure.body[..], procedure.result)
            && place.variable == result
            && !value.mentions(result)
        {
            let (marker, value) = (self.mark(only.origin), self.owned(value));
            let variables = self.variables(Some(result));
            return quote!(#variables #marker #value);
        }
        let (variables, statements) = (self.variables(None), self.statements(&procedure.body));
        let ends_here = falls_through(&procedure.body)
            || machine_of(&procedure.body).is_some_and(|machine| machine.traps);
        let result = procedure.result.filter(|_| ends_here).map(|result| &self.locals[&result]);
        quote!(#variables #statements #result)
    }

    /// Declares the local variables, other than `except`.
    pub fn variables(&self, except: Option<VariableId>) -> TokenStream {
        let mut locals: Vec<_> = self
            .locals
            .iter()
            .filter(|&(id, _)| !self.parameters.contains_key(id) && Some(*id) != except)
            .collect();
        locals.sort_by_key(|local| local.0);
        let declare = |(&id, name): (&VariableId, &Ident)| {
            let variable = &self.program[id];
            let mutable = self.program[self.id].effects.writes_own.contains(&id).then(|| quote!(mut));
            let is_plain = matches!(
                variable.ty,
                Type::Bool | Type::String | Type::Field | Type::Record(_) | Type::Runtime(_)
            );
            let ty = (!is_plain).then(|| self.emitter.rust_type(&variable.ty)).map(|ty| quote!(: #ty));
            let value = self.emitter.initial_value(variable);
            quote!(let #mutable #name #ty = #value;)
        };
        locals.into_iter().map(declare).collect()
    }
}
