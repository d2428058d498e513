//! Which FOR each NEXT belongs to, and which WHILE each WEND.
//!
//! A NEXT continues the latest open loop over its variable. Going backwards from the NEXT along
//! every path finds the FORs that this can be. If that is always one and the same, the pair is
//! made here. If it is always one of a few, each of them notes in a variable that it was the last.
//! Otherwise those loops go on a stack at run time, as they did in the interpreter.
//!
//! ```text
//! 10 FOR I = 1 TO 9                       both NEXTs continue the FOR of line 10
//! 20 IF A(I) THEN NEXT I: END
//! 30 PRINT I: NEXT I
//!
//! 50 IF X THEN FOR J = 1 TO 2             this NEXT may find no FOR, so the loop goes on the stack
//! 60 NEXT J
//! ```
//!
//! That is the rule of 8K BASIC, under which every sound GW-BASIC program runs too. GW-BASIC itself
//! pairs by counting, and refuses the rest. A program with ON ERROR is no 8K listing and could tell
//! the difference, so there the stricter rule holds.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::default_types::TypeFlow;
use super::graph::{Edge, Graph};
use crate::frontend::microsoft::syntax::{
    self, Block, ForHead, Name, Opener, Primitive, Resume, StatementKind as Kind,
};

/// What a NEXT has in common with the FORs that it can continue.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Counter<'a> {
    Named(&'a str, Primitive),
    /// That of this NEXT and its partner alone.
    Of(usize),
}

#[derive(Default)]
pub(super) struct Pairing {
    /// The NEXT of each FOR and the WEND of each WHILE in the text, and for a WEND its WHILE.
    pub partner: HashMap<usize, usize>,
    /// The FORs that each NEXT may continue.
    pub openers: HashMap<usize, BTreeSet<usize>>,
    /// The NEXTs that may continue each FOR.
    pub closers: HashMap<usize, Vec<usize>>,
    /// The FORs and NEXTs that use the stack.
    pub dynamic: HashSet<usize>,
    /// The NEXTs that, unless they use the stack, have a variable say which FOR they continue.
    pub with_several_fors: HashSet<usize>,
    /// Whether loops pair by counting alone.
    pub is_strict: bool,
    /// The WENDs that may be reached while their loop is not running.
    pub unsure_wends: HashSet<usize>,
    /// The bare NEXTs that continue whichever loop is innermost.
    pub bare_for_any: HashSet<usize>,
}

pub(super) fn for_head<'a>(graph: &Graph<'a>, node: usize) -> Option<&'a ForHead> {
    let Kind::Begin(opener) = graph.kind(node) else { return None };
    if let Opener::For(head) = &**opener { Some(head) } else { None }
}

fn closes(graph: &Graph<'_>, node: usize, block: Block) -> bool {
    matches!(graph.kind(node), Kind::Close(closer) if closer.block == block)
}

impl Pairing {
    /// Also adds the loops' edges to `graph`.
    pub fn new(graph: &mut Graph<'_>, traps: bool) -> Self {
        let mut pairing = Self { is_strict: traps, ..Self::default() };
        pairing.pair_by_counting(graph, Block::While);
        let counters = if traps { pairing.pair_strictly(graph) } else { pairing.pair_in_text(graph) };
        for node in graph.indices() {
            if let Some(&partner) = pairing.partner.get(&node) {
                let edge = match graph.kind(node) {
                    Kind::Close(_) => Some((Edge::Repeat, partner)),
                    _ if for_head(graph, node).is_some() => {
                        graph.nodes[partner].next.map(|after| (Edge::Skip, after))
                    }
                    _ => graph.nodes[partner].next.map(|after| (Edge::Flow, after)),
                };
                graph.nodes[node].edges.extend(edge);
            }
        }
        pairing.pair_in_flow(graph, &counters);
        pairing.find_unsure_wends(graph);
        for (&next, openers) in &pairing.openers {
            let bodies: Vec<_> = openers.iter().filter_map(|&opener| graph.nodes[opener].next).collect();
            graph.nodes[next].edges.extend(bodies.into_iter().map(|body| (Edge::Repeat, body)));
        }
        pairing
    }

    fn pair_by_counting(&mut self, graph: &Graph<'_>, block: Block) {
        let mut open = Vec::new();
        for node in graph.indices() {
            if matches!(graph.kind(node), Kind::Begin(opener) if opener.block() == block) {
                open.push(node);
            } else if let Some(opener) = open.pop_if(|_| closes(graph, node, block)) {
                self.partner.insert(opener, node);
                self.partner.extend((block == Block::While).then_some((node, opener)));
            }
        }
    }

    /// Gives each pair a counter of its own, so that a NEXT finds no other FOR.
    fn pair_strictly<'a>(&mut self, graph: &Graph<'a>) -> HashMap<usize, Counter<'a>> {
        self.pair_by_counting(graph, Block::For);
        let mut counters: HashMap<_, _> = graph
            .indices()
            .filter(|&node| closes(graph, node, Block::For))
            .map(|next| (next, Counter::Of(next)))
            .collect();
        let openers = self.partner.iter().filter(|&(&node, _)| for_head(graph, node).is_some());
        counters.extend(openers.map(|(&opener, &next)| (opener, Counter::Of(next))));
        counters
    }

    fn find_unsure_wends(&mut self, graph: &Graph<'_>) {
        let predecessors = graph.predecessors();
        for (&wend, &opener) in self.partner.iter().filter(|&(&node, _)| closes(graph, node, Block::While)) {
            let (mut seen, mut pending) = (HashSet::from([wend]), vec![wend]);
            while let Some(node) = pending.pop() {
                // A handler that resumes inside the loop is taken to have come from there.
                let edges = predecessors[node]
                    .iter()
                    .filter(|(edge, _)| !matches!(edge, Edge::Handler | Edge::Transfer));
                for &(edge, from) in edges {
                    if edge == Edge::Call
                        || from == 0 && from != opener
                        || from == opener && Some(node) != graph.nodes[opener].next
                    {
                        self.unsure_wends.insert(wend);
                        pending.clear();
                        break;
                    }
                    pending.extend((from != opener && from != wend && seen.insert(from)).then_some(from));
                }
            }
        }
    }

    /// Pairs by the text alone, which decides where an empty loop skips to, and what a bare NEXT
    /// means. Gives the counter of each FOR, and of each NEXT that has a known one.
    fn pair_in_text<'a>(&mut self, graph: &Graph<'a>) -> HashMap<usize, Counter<'a>> {
        let mut types = [Primitive::Single; 26];
        for node in graph.indices() {
            if let Kind::DefType(primitive, ranges) = graph.kind(node) {
                _ = crate::frontend::microsoft::check::declarations::set_default_types(
                    &mut types, *primitive, ranges,
                );
            }
        }
        let counter = |name: &'a Name| Counter::Named(&name.key, name.suffix.unwrap_or(types[name.letter()]));
        let (mut counters, mut open) = (HashMap::new(), Vec::<usize>::new());
        // An outermost loop with all that is inside it, its bare NEXTs, and whether it has a NEXT too many.
        let mut nests: Vec<(Vec<usize>, Vec<usize>, bool)> = vec![Default::default()];
        for node in graph.indices() {
            if let Some(head) = for_head(graph, node) {
                if open.is_empty() {
                    nests.push(Default::default());
                }
                counters.insert(node, counter(&head.counter.name));
                open.push(node);
                nests.last_mut().into_iter().for_each(|(openers, ..)| openers.push(node));
            } else if let (Kind::Close(closer), Some((_, bare, has_extra_next))) =
                (graph.kind(node), nests.last_mut())
                && closer.block == Block::For
            {
                let named = closer.counter.as_ref().map(|reference| counter(&reference.name));
                let depth =
                    open.iter().rposition(|opener| named.is_none_or(|named| counters[opener] == named));
                counters.extend(
                    named.or(depth.map(|depth| counters[&open[depth]])).map(|counter| (node, counter)),
                );
                bare.extend(named.is_none().then_some(node));
                *has_extra_next |= depth.is_none();
                if let Some(depth) = depth {
                    self.partner.insert(open.remove(depth), node);
                }
            }
        }
        // A NEXT too many shows that the listing was written for 8K BASIC, which did not count them.
        for (openers, bare, _) in nests.into_iter().filter(|&(.., has_extra_next)| has_extra_next) {
            let only = Some(openers.iter().map(|opener| counters[opener]).collect::<HashSet<_>>())
                .filter(|all| all.len() == 1);
            for node in bare {
                match only.iter().flatten().next() {
                    Some(&counter) => _ = counters.insert(node, counter),
                    None => {
                        counters.remove(&node);
                        self.bare_for_any.insert(node);
                    }
                }
            }
        }
        counters
    }

    fn pair_in_flow(&mut self, graph: &Graph<'_>, counters: &HashMap<usize, Counter<'_>>) {
        let predecessors = graph.predecessors();
        let openers: Vec<usize> = graph.indices().filter(|&node| for_head(graph, node).is_some()).collect();
        let text_opener: HashMap<usize, usize> =
            self.partner.iter().map(|(&opener, &closer)| (closer, opener)).collect();
        let mut seen_from = vec![usize::MAX; graph.nodes.len()];
        for next in graph.indices().filter(|&node| closes(graph, node, Block::For)) {
            let counter = counters.get(&next);
            let is_same = |node: usize| counter.is_none() || counters.get(&node) == counter;
            let (mut found, mut calls, mut pending) = (BTreeSet::new(), Vec::new(), vec![next]);
            let (mut may_be_closed, mut may_be_any) = (false, counter.is_none());
            while let Some(node) = pending.pop() {
                if std::mem::replace(&mut seen_from[node], next) == next {
                    continue;
                }
                may_be_closed |= node == 0;
                for &(edge, from) in &predecessors[node] {
                    match edge {
                        Edge::Call => may_be_closed = true,
                        Edge::Handler | Edge::Transfer => may_be_any = true,
                        Edge::Repeat => {}
                        Edge::Flow if for_head(graph, from).is_some() && is_same(from) => {
                            _ = found.insert(from)
                        }
                        Edge::Flow | Edge::Skip if is_same(from) || self.bare_for_any.contains(&from) => {
                            may_be_any = true
                        }
                        _ => {
                            // The NEXT of an outer loop ends this one, which then only the stack knows.
                            let encloses = from > next
                                && text_opener
                                    .get(&from)
                                    .is_some_and(|outer| Some(outer) < text_opener.get(&next));
                            if self.is_strict && encloses && closes(graph, from, Block::For) {
                                self.dynamic.extend([from, next]);
                            }
                            calls.extend(
                                graph.nodes[from]
                                    .edges
                                    .iter()
                                    .filter(|(edge, _)| *edge == Edge::Call)
                                    .map(|&(_, node)| node),
                            );
                            pending.push(from);
                        }
                    }
                }
            }
            if may_be_any {
                found.extend(openers.iter().filter(|&&opener| is_same(opener)));
            } else if found.is_empty() && !may_be_closed {
                // It cannot be reached, so the text may as well decide.
                found.extend(text_opener.get(&next));
            }
            let is_static =
                !found.is_empty() && !may_be_closed && !may_be_any && !is_restarted(graph, &found, calls);
            self.with_several_fors.extend((found.len() > 1).then_some(next));
            self.dynamic.extend((!is_static).then_some(next));
            found.iter().for_each(|&opener| self.closers.entry(opener).or_default().push(next));
            self.openers.insert(next, found);
        }
        self.spread_dynamic();
    }

    /// A pair whose names may have several types, or differ in type, needs the stack after all. So does
    /// one whose FOR may fail, if RESUME NEXT would then run its body.
    pub fn respect_types(&mut self, graph: &Graph<'_>, types: &TypeFlow) {
        let resumes_next = self.is_strict
            && graph.indices().any(|node| matches!(graph.kind(node), Kind::Resume(Resume::Next)));
        for (&next, openers) in &self.openers {
            let Kind::Close(closer) = graph.kind(next) else { continue };
            let needs_stack = |&opener: &usize| {
                let counter_types =
                    for_head(graph, opener).map(|head| types.primitives(opener, &head.counter.name));
                let named = closer
                    .counter
                    .as_ref()
                    .map(|counter| types.primitives(next, &counter.name))
                    .filter(|all| !all.is_empty());
                let may_fail =
                    resumes_next && for_head(graph, opener).is_some_and(|head| may_fail(head, opener, types));
                may_fail
                    || types.variants(graph, opener).len() > 1
                    || named.is_some() && named != counter_types
            };
            self.dynamic.extend(openers.iter().any(needs_stack).then_some(next));
        }
        self.spread_dynamic();
    }

    fn spread_dynamic(&mut self) {
        let mut pending: Vec<usize> = self.dynamic.iter().copied().collect();
        while let Some(node) = pending.pop() {
            let linked = self
                .openers
                .get(&node)
                .into_iter()
                .flatten()
                .chain(self.closers.get(&node).into_iter().flatten());
            pending.extend(linked.filter(|&&other| self.dynamic.insert(other)));
        }
    }
}

/// Whether a subroutine that the loop calls may start it again, with another FOR, limit or step.
fn is_restarted(graph: &Graph<'_>, openers: &BTreeSet<usize>, calls: Vec<usize>) -> bool {
    let mut varies = openers.len() > 1;
    let heads = openers.iter().filter_map(|&opener| for_head(graph, opener));
    let bounds = heads.flat_map(|head| head.limit.iter().chain(&head.step));
    bounds.for_each(|bound| bound.each_name(&mut |_, _| varies = true));
    varies && !calls.is_empty() && {
        let reached = graph.reach(calls, |_, edge| !matches!(edge, Edge::Handler | Edge::Transfer));
        openers.iter().any(|&opener| reached[opener])
    }
}

fn may_fail(head: &ForHead, node: usize, types: &TypeFlow) -> bool {
    fn is_safe(value: &syntax::Expr, fits: &dyn Fn(&Name) -> bool, is_whole: bool) -> bool {
        use syntax::{BinaryOperator::*, ExprKind::*};
        match &value.kind {
            Number(number) => number.digits.parse().is_ok_and(|value: f64| value < 32767.5),
            Reference(reference) => reference.arguments.is_none() && fits(&reference.name),
            Negate(inner) | Parenthesized(inner) => is_safe(inner, fits, is_whole),
            Binary(Add | Subtract, left, right) => {
                !is_whole && [left, right].iter().all(|side| is_safe(side, fits, is_whole))
            }
            _ => false,
        }
    }
    let counter_types = types.primitives(node, &head.counter.name);
    let fits = |name: &Name| {
        !name.key.starts_with("FN")
            && types
                .primitives(node, name)
                .iter()
                .all(|ty| *ty == Primitive::Integer || counter_types.contains(ty))
    };
    ![&head.start]
        .into_iter()
        .chain(&head.limit)
        .chain(&head.step)
        .all(|value| is_safe(value, &fits, counter_types.contains(&Primitive::Integer)))
}
