//! The typed form. Every conversion, check and runtime function is explicit in it, so no later
//! stage asks which dialect a program is in.

mod call_graph;
mod compilation;
mod control;
mod evaluate;
mod expr;
mod function;
mod intrinsic;
mod node_id;
mod objects;
mod print;
mod stmt;
mod target;
mod types;
mod variable_set;
mod verify;
mod visit;

use std::collections::{BTreeSet, HashMap};

pub(crate) use call_graph::{bottom_up, callees, handler_host};
pub(crate) use compilation::{Compilation, Part};
pub(crate) use control::{Jump, completes, falls_through, statement_count};
pub(crate) use evaluate::Value;
pub(crate) use expr::*;
pub(crate) use function::{Effect, Function, Hazard, Receiver};
pub(crate) use intrinsic::{Intrinsic, Overflow, ZeroStep};
pub(crate) use node_id::{NodeId, NodeTable, number};
pub(crate) use objects::*;
pub(crate) use print::print;
pub(crate) use stmt::*;
pub(crate) use target::Target;
pub(crate) use types::*;
pub(crate) use variable_set::VariableSet;
pub(crate) use verify::{Stage, verify};
pub(crate) use visit::{Access, Node, NodeMut, Visit};

use crate::source::Charset;

macro_rules! ids {
    ($($id:ident: $table:ident of $item:ty, $add:ident;)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) struct $id(pub usize);

        impl std::ops::Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$table[id.0]
            }
        }

        impl std::ops::IndexMut<$id> for Program {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$table[id.0]
            }
        }

        impl Program {
            pub fn $add(&mut self, item: $item) -> $id {
                self.$table.push(item);
                $id(self.$table.len() - 1)
            }
        }
    )*};
}
ids! {
    VariableId: variables of Variable, add_variable;
    ConstantId: constants of Constant, add_constant;
    RecordId: records of Record, add_record;
    ProcedureId: procedures of Procedure, add_procedure;
    EnumerationId: enumerations of Enumeration, add_enumeration;
    Label: labels of String, add_label;
}

/// The code outside all procedures.
pub(crate) const MAIN: ProcedureId = ProcedureId(0);

#[derive(Clone)]
pub(crate) struct Program {
    pub target: Target,
    /// The runtime's cargo features that it needs.
    pub features: BTreeSet<&'static str>,
    /// The drives that its text names, such as `B:`. The empty one stands for any other name.
    pub drives: BTreeSet<String>,
    pub classes: Classes,
    pub charset: Charset,
    pub variables: Vec<Variable>,
    pub constants: Vec<Constant>,
    pub records: Vec<Record>,
    pub enumerations: Vec<Enumeration>,
    pub procedures: Vec<Procedure>,
    /// For each variable that `scopes` has split off from another, that other.
    pub split_from: HashMap<VariableId, VariableId>,
    /// What each label is called in the source; empty for those that the translator made.
    pub labels: Vec<String>,
    /// Each DATA statement's line and text.
    pub data: Vec<(u32, String)>,
    /// Where in the main routine a trapped error goes.
    pub handler: Option<Label>,
    /// If there are several handlers, the variable by which a `Switch` at `handler` picks one.
    pub chosen_handler: Option<VariableId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub name: String,
    pub ty: Type,
    pub owner: Owner,
    /// The bounds of an array that exists from the start.
    pub bounds: Option<Vec<(i32, i32)>>,
    /// For an array whose bounds can be part of its Rust type.
    pub shape: Option<Shape>,
    /// Whether it is a field of the struct that procedures share.
    pub is_shared: bool,
}

impl Variable {
    pub fn new(name: impl Into<String>, ty: Type, owner: Owner) -> Self {
        Self { name: name.into(), ty, owner, bounds: None, shape: None, is_shared: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    Module,
    /// A procedure, which keeps it between calls.
    Static,
    /// One call of a routine.
    Call,
}

#[derive(Clone, Debug)]
pub(crate) struct Constant {
    pub name: String,
    /// A literal.
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub name: String,
    pub fields: Vec<Variable>,
    /// Whether GET, PUT or LSET needs its bytes.
    pub has_layout: bool,
}

/// A type that the translator makes to tell places in the code apart.
#[derive(Clone, Debug)]
pub(crate) struct Enumeration {
    pub name: String,
    pub variants: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Procedure {
    pub name: String,
    pub parameters: Vec<Parameter>,
    pub result: Option<VariableId>,
    pub body: Vec<Stmt>,
    /// The remarks just above it.
    pub remarks: Vec<String>,
    /// A one-line DEF FN, whose errors belong to the statement that calls it.
    pub is_formula: bool,
    /// The TYPE that it is a method of. Its first parameter is then the value that it works on.
    pub method_of: Option<RecordId>,
    /// For a GOSUB routine, the routine that it was part of.
    pub parent: Option<ProcedureId>,
    pub role: Role,
    /// Whether it never returns.
    pub diverges: bool,
    /// Whether all its calls now go to specialised copies, so that it is not emitted.
    pub is_superseded: bool,
    pub effects: Effects,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Ordinary,
    /// An error handler. It has no parameters and no result, so that any guard can call it.
    Handler {
        /// Whether it has a RESUME NEXT.
        skips: bool,
        /// Whether it has no statements, and calls the main routine's state machine at the handler's state.
        runs_main: bool,
    },
    /// What was the main routine, before a catch was put round it.
    MainPart,
    /// It stands for Rust code that calls the program's procedures.
    Host,
}

impl Role {
    pub fn is_handler(self) -> bool {
        matches!(self, Self::Handler { .. })
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter {
    pub variable: VariableId,
    pub by_reference: bool,
}

/// What a procedure does, together with all that it calls.
#[derive(Clone, Debug, Default)]
pub(crate) struct Effects {
    /// Those that it calls itself.
    pub callees: Vec<ProcedureId>,
    /// The shared variables that it reads or writes.
    pub touches: VariableSet,
    /// The shared variables that it writes.
    pub writes: VariableSet,
    /// Its own variables and parameters that it writes.
    pub local_writes: BTreeSet<VariableId>,
    pub uses_basic: bool,
    /// Whether it may read or change a record that FIELD variables are part of.
    pub uses_records: bool,
    pub is_recursive: bool,
}

impl Effects {
    pub fn uses_shared(&self) -> bool {
        !self.touches.is_empty()
    }

    pub fn changes_shared(&self) -> bool {
        !self.writes.is_empty()
    }
}

impl Program {
    pub fn new(target: Target, charset: Charset) -> Self {
        Self {
            target,
            features: BTreeSet::new(),
            drives: BTreeSet::new(),

            classes: Classes::default(),
            charset,
            variables: Vec::new(),
            constants: Vec::new(),
            records: Vec::new(),
            enumerations: Vec::new(),
            split_from: HashMap::new(),
            procedures: vec![Procedure::default()],
            labels: Vec::new(),
            data: Vec::new(),
            handler: None,
            chosen_handler: None,
        }
    }

    pub fn procedure_ids(&self) -> impl Iterator<Item = ProcedureId> + use<> {
        (0..self.procedures.len()).map(ProcedureId)
    }

    /// Lets `rewrite` change a body together with the program, in which that body is empty meanwhile.
    pub fn with_body(&mut self, id: ProcedureId, rewrite: impl FnOnce(&mut Self, &mut Vec<Stmt>)) {
        let mut body = std::mem::take(&mut self[id].body);
        rewrite(self, &mut body);
        self[id].body = body;
    }

    pub fn type_of(&self, place: &Place) -> &Type {
        place.steps.iter().fold(&self[place.variable].ty, |ty, step| match (ty, step) {
            (Type::Array(array), Step::Index(_)) => &array.element,
            (Type::Record(record), Step::Field(index)) => &self[*record].fields[*index].ty,
            _ => ty,
        })
    }

    pub fn load(&self, place: Place) -> Expr {
        let ty = self.type_of(&place);
        Expr::new(ExprKind::Load(place), if ty.is_string() { Type::String } else { ty.clone() })
    }

    /// Whether the value of `expr` can change though none of its variables is written, as a FIELD variable's can.
    pub fn is_volatile(&self, expr: &Expr) -> bool {
        expr.any(|node| {
            node.reads_runtime()
                || matches!(node, Node::Place(place, _) if *self.type_of(place).element() == Type::Field)
        })
    }

    /// Whether a call of `procedure` can change the argument at `index`.
    pub fn writes_argument(&self, procedure: ProcedureId, index: usize) -> bool {
        let parameter = self[procedure].parameters[index];
        let callee = &self[procedure];
        parameter.by_reference && callee.effects.local_writes.contains(&parameter.variable)
    }

    /// Whether the main routine is a state machine that catches errors.
    pub fn traps_in_machine(&self) -> bool {
        machine_of(&self[MAIN].body).is_some_and(|machine| machine.traps)
    }

    /// Whether an error in a procedure runs the handler by calling the main routine again.
    pub fn reenters_main(&self) -> bool {
        self.procedure_ids().any(|id| handler_host(self, id).is_some())
    }
}
