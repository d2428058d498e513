//! What each piece of a program reads and changes, as far as the order of operands can show it.

use std::collections::BTreeSet;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::ir::{
    Access, Argument, ClassId, Expr, ExprKind, Node, ObjectOperation, ObjectType, Owner, Program, Type,
    VariableId, Visit,
};

/// The runtime's functions that look at arrays, and those that change them.
const ARRAY_READERS: &str = "get item slice slice_from concat join Str::from_codes";
/// Those that look at an array besides what else they do.
const ARRAY_USERS: &str = "TList::from_array save_byte_array";
const ARRAY_WRITERS: &str = "set sort sort_by";
/// Those that only look at collections, files or the clock, or that only make something new.
const OBSERVERS: &str = "count is_empty first last contains first_link last_link next_link prev_link value key \
    value_at_index value_for_key find_link to_array keys values copy reversed has_next eof pos size file_type \
    file_size current_dir milliseconds split dimensions to_text compare compare_objects";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Resource {
    Variable(VariableId),
    /// Of any object.
    Field(ClassId, usize),
    /// Of any array.
    Elements,
    /// All that the runtime keeps.
    World,
}

#[derive(Clone, Default)]
pub(super) struct Footprint {
    reads: BTreeSet<Resource>,
    writes: BTreeSet<Resource>,
}

impl Footprint {
    pub fn is_empty(&self) -> bool {
        self.reads.is_empty() && self.writes.is_empty()
    }

    pub fn writes(&self) -> bool {
        !self.writes.is_empty()
    }

    /// Whether this changes something that `other` uses.
    pub fn disturbs(&self, other: &Self) -> bool {
        !(self.writes.is_disjoint(&other.reads) && self.writes.is_disjoint(&other.writes))
    }

    fn note(&mut self, resource: Resource, is_written: bool) {
        if is_written { &mut self.writes } else { &mut self.reads }.insert(resource);
    }

    fn merge(&mut self, other: &Self) {
        self.reads.extend(&other.reads);
        self.writes.extend(&other.writes);
    }

    pub fn note_variable(&mut self, variable: VariableId, is_written: bool) {
        self.note(Resource::Variable(variable), is_written);
    }

    /// Adds what the node itself does, apart from its parts.
    pub fn note_node(&mut self, node: Node<'_>, procedures: &[Self]) {
        if let Some((variable, access)) = node.variable() {
            self.note_variable(variable, access != Access::Read);
        }
        let Node::Expr(Expr { kind, .. }) = node else { return };
        match kind {
            ExprKind::Call(callee, _) => {
                procedures.get(callee.0).into_iter().for_each(|called| self.merge(called))
            }
            ExprKind::Object(ObjectOperation::Field(path, name), _) => {
                self.note(Resource::Field(path.owner, path.index), *name != "get")
            }
            ExprKind::Runtime(function, arguments)
            | ExprKind::Object(ObjectOperation::Runtime(function), arguments) => {
                // A list has methods of the same names.
                let receiver = arguments.first().and_then(Argument::value).map(|receiver| &receiver.ty);
                let is_of_object = matches!(receiver, Some(Type::Object(ObjectType::Instance(_))));
                let is_among = |names: &str| names.split(' ').any(|name| name == function.name);
                if is_among(ARRAY_USERS) {
                    self.note(Resource::Elements, false);
                }
                if function.can_fail && !is_of_object && (is_among(ARRAY_READERS) || is_among(ARRAY_WRITERS))
                {
                    self.note(Resource::Elements, is_among(ARRAY_WRITERS));
                } else if function.acts() && function.name != "append" {
                    self.note(Resource::World, !is_among(OBSERVERS));
                }
            }
            _ => {}
        }
    }

    /// Of each procedure, together with all that it calls.
    pub fn of_procedures(program: &Program) -> Vec<Self> {
        let mut calls = DiGraph::<(), ()>::new();
        program.procedures.iter().for_each(|_| _ = calls.add_node(()));
        for (caller, procedure) in program.procedures.iter().enumerate() {
            procedure.body.visit(&mut |node| {
                if let Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) = node {
                    calls.add_edge(NodeIndex::new(caller), NodeIndex::new(callee.0), ());
                }
            });
        }
        let is_lasting = |resource: &Resource| match resource {
            Resource::Variable(id) => program[*id].owner != Owner::Call,
            _ => true,
        };
        let mut all = vec![Self::default(); program.procedures.len()];
        // Callees come first, and procedures that call each other share one footprint.
        for group in kosaraju_scc(&calls) {
            let mut shared = Self::default();
            for member in &group {
                program.procedures[member.index()].body.visit(&mut |node| shared.note_node(node, &all));
            }
            shared.reads.retain(is_lasting);
            shared.writes.retain(is_lasting);
            group.iter().for_each(|member| all[member.index()] = shared.clone());
        }
        all
    }
}
