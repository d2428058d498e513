//! Whether each array and function is sure to be defined before it is used, and OPTION BASE before any array.
//!
//! An array that a use may find without its DIM is made by that use, as in the interpreter. Others need no such test:
//!
//! ```text
//! 10 IF X THEN DIM A(20)      =>      let mut a = AutoArray::default(); if x != 0.0 { a.dim([0..=20]) }
//! 20 A(X) = 1: B(X) = 2               a[x] = 1; let mut b = Array::new([0..=10]); b[x] = 2;
//! ```

use std::collections::{BTreeSet, HashMap, HashSet};

use super::default_types::TypeFlow;
use super::graph::Graph;
use crate::frontend::microsoft::syntax::{DeclarationKind, Name, Primitive, StatementKind as Kind};

/// An array, or a function, whose name starts with FN.
#[derive(Default)]
pub(super) struct Subject {
    /// Its DIM or DEF statements.
    pub definitions: Vec<usize>,
    uses: Vec<usize>,
    ranks: BTreeSet<usize>,
    /// Whether only running the program tells if, or how, it is defined at a use.
    pub is_uncertain: bool,
    /// Whether the array may be made before OPTION BASE runs.
    pub precedes_option: bool,
}

#[derive(Default)]
pub(super) struct Existence {
    subjects: HashMap<(String, Primitive), Subject>,
    /// What the first OPTION BASE gives.
    pub base: i32,
    /// The statements that may make an array before OPTION BASE 1, and those OPTION statements.
    pub marks_arrays: HashSet<usize>,
    pub options_after_arrays: HashSet<usize>,
    /// Marks the statements that may run before OPTION BASE 1.
    pub precede_option: Vec<bool>,
    /// How many statements at the start use no variable and are not jumped to.
    pub prologue: usize,
}

impl Existence {
    pub fn new(graph: &Graph<'_>, types: &TypeFlow) -> Self {
        let mut existence = Self::default();
        let mut bodies: HashMap<&str, Vec<(&Name, Option<usize>)>> = HashMap::new();
        for node in graph.indices() {
            if let Kind::DefFn(signature, body) = graph.kind(node) {
                body.each_name(&mut |name, rank| {
                    bodies.entry(&signature.name.key).or_default().push((name, rank))
                });
            }
        }
        graph.indices().for_each(|node| existence.note_mentions(graph, types, node, &bodies));

        let starts: Vec<usize> = graph.indices().filter(|&node| node == 0 || graph.clears(node)).collect();
        for ((name, _), subject) in &mut existence.subjects {
            if subject.definitions.is_empty() {
                subject.is_uncertain |= subject.ranks.len() > 1;
            } else if !subject.is_uncertain {
                let undefined =
                    graph.reach(starts.iter().copied(), |node, _| !subject.definitions.contains(&node));
                let is_redefined = name.starts_with("FN") && subject.definitions.len() > 1;
                subject.is_uncertain = is_redefined || subject.uses.iter().any(|&node| undefined[node]);
            }
        }
        existence.find_base(graph, &starts);
        existence.find_prologue(graph);
        existence
    }

    pub fn subject(&self, name: &Name, primitive: Primitive) -> Option<&Subject> {
        self.subjects.get(&(name.key.clone(), primitive))
    }

    pub fn is_used(&self, name: &Name, primitive: Primitive) -> bool {
        self.subject(name, primitive).is_some_and(|subject| !subject.uses.is_empty())
    }

    fn note_mentions<'a>(
        &mut self,
        graph: &Graph<'a>,
        types: &TypeFlow,
        node: usize,
        bodies: &HashMap<&str, Vec<(&'a Name, Option<usize>)>>,
    ) {
        let (defined, erases): (Vec<&Name>, _) = match graph.kind(node) {
            Kind::Declare { kind: DeclarationKind::Dim, names, .. } => {
                (names.iter().map(|declared| &declared.name).collect(), false)
            }
            Kind::Declare { .. } => return,
            Kind::DefFn(signature, _) => (vec![&signature.name], false),
            kind => (Vec::new(), matches!(kind, Kind::Erase(_))),
        };
        let (mut mentions, mut called) = (Vec::new(), HashSet::new());
        graph.nodes[node].statement.each_name(&mut |name, rank| mentions.push((name, rank)));
        while let Some((name, rank)) = mentions.pop() {
            let (is_function, defines) =
                (name.key.starts_with("FN"), defined.iter().any(|&declared| std::ptr::eq(declared, name)));
            if is_function && !defines && called.insert(&name.key) {
                mentions.extend(bodies.get(&*name.key).into_iter().flatten());
            }
            let is_builtin = crate::frontend::microsoft::tables::Vocabulary::of(crate::frontend::Dialect::Gw)
                .is_reserved(&name.spelling());
            if is_builtin || rank.is_none() && !is_function && !erases {
                continue;
            }
            let mut primitives = types.primitives(node, name);
            if primitives.is_empty() {
                // The statement never runs, but it is checked under some table, and must find its subject.
                primitives.extend(name.suffix.map_or(
                    vec![Primitive::Integer, Primitive::Single, Primitive::Double, Primitive::String],
                    |suffix| vec![suffix],
                ));
            }
            for &primitive in &primitives {
                let subject = self.subjects.entry((name.key.clone(), primitive)).or_default();
                if defines { &mut subject.definitions } else { &mut subject.uses }.push(node);
                subject.ranks.extend(rank.filter(|_| !is_function));
                subject.is_uncertain |= erases || defines && primitives.len() > 1;
            }
        }
    }

    fn find_base(&mut self, graph: &Graph<'_>, starts: &[usize]) {
        let base_at = |node| {
            if let Kind::Option(_, Some(value)) = graph.kind(node) {
                value.digits.parse::<i32>().ok()
            } else {
                None
            }
        };
        self.base = graph.indices().find_map(base_at).filter(|&base| base == 1).unwrap_or(0);
        if self.base == 0 {
            return;
        }
        let unset = graph.reach(starts.iter().copied(), |node, _| base_at(node).is_none());
        for (_, subject) in self.subjects.iter_mut().filter(|((name, _), _)| !name.starts_with("FN")) {
            let early: Vec<usize> = subject
                .definitions
                .iter()
                .chain(&subject.uses)
                .copied()
                .filter(|&node| unset[node])
                .collect();
            subject.precedes_option = !early.is_empty();
            self.marks_arrays.extend(early);
        }
        let late = graph.reach(self.marks_arrays.iter().copied(), |node, _| base_at(node).is_none());
        self.options_after_arrays
            .extend(graph.indices().filter(|&node| late[node] && base_at(node).is_some()));
        self.precede_option = unset;
        if self.options_after_arrays.is_empty() {
            self.marks_arrays.clear();
        }
    }

    fn find_prologue(&mut self, graph: &Graph<'_>) {
        let predecessors = graph.predecessors();
        let is_quiet = |&node: &usize| {
            let mut has_names = matches!(graph.kind(node), Kind::DefType(..) | Kind::GoSub(_));
            graph.nodes[node].statement.each_name(&mut |_, _| has_names = true);
            !has_names && predecessors[node].iter().all(|&(_, from)| from < node)
        };
        self.prologue = graph.indices().take_while(is_quiet).count();
    }
}
