//! What is known of variables: a little about a few at each point, and one range for the rest of the time.
//!
//! A variable's value always lies in its fact, or if it has none, in its resting range. So a fact
//! that is given up is first added to that range. Which facts are kept depends on the code alone,
//! never on the ranges, so that each pass gives them up at the same points.

use super::interval::Interval;
use crate::ir::VariableId;

/// Keeps the analysis linear.
const MOST_FACTS: usize = 16;

#[derive(Clone, Copy)]
struct Fact {
    variable: VariableId,
    range: Interval,
    /// Whether the value may be one that the resting range has not seen.
    is_new: bool,
}

/// Oldest first.
#[derive(Clone, Default)]
pub(super) struct Facts(Vec<Fact>);

/// A range for each variable, or for an array, for its elements.
#[derive(Clone, PartialEq)]
pub(super) struct Ranges {
    pub resting: Vec<Interval>,
    /// The subscripts that each array can accept, in any dimension.
    pub extents: Vec<Interval>,
}

impl Ranges {
    pub fn rest(&mut self, variable: VariableId, range: Interval) {
        self.resting[variable.0] = self.resting[variable.0].join(range);
    }

    pub fn extend(&mut self, array: VariableId, range: Interval) {
        self.extents[array.0] = self.extents[array.0].join(range);
    }

    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut Interval> {
        self.resting.iter_mut().chain(&mut self.extents)
    }
}

impl Facts {
    pub fn get(&self, variable: VariableId) -> Option<Interval> {
        self.0.iter().find(|fact| fact.variable == variable).map(|fact| fact.range)
    }

    /// Notes a value that was just assigned, or if not `is_new`, more about the same value.
    pub fn learn(&mut self, variable: VariableId, range: Interval, is_new: bool, found: &mut Ranges) {
        let old = self.0.iter().position(|fact| fact.variable == variable).map(|index| self.0.remove(index));
        self.0.push(Fact { variable, range, is_new: is_new || old.is_some_and(|old| old.is_new) });
        if self.0.len() > MOST_FACTS {
            let oldest = self.0[0].variable;
            self.forget(|variable| variable == oldest, found);
        }
    }

    /// Adds the chosen variables' values to their resting ranges.
    pub fn flush(&mut self, is_chosen: impl Fn(VariableId) -> bool, found: &mut Ranges) {
        for fact in self.0.iter_mut().filter(|fact| fact.is_new && is_chosen(fact.variable)) {
            found.rest(fact.variable, fact.range);
            fact.is_new = false;
        }
    }

    pub fn forget(&mut self, is_chosen: impl Fn(VariableId) -> bool, found: &mut Ranges) {
        self.flush(&is_chosen, found);
        self.0.retain(|fact| !is_chosen(fact.variable));
    }

    /// What holds where two ways meet. `None` is a way that nothing takes.
    pub fn merge(first: Option<Self>, second: Option<Self>, found: &mut Ranges) -> Option<Self> {
        let (mut first, mut second) = match (first, second) {
            (Some(first), Some(second)) => (first, second),
            (first, second) => return first.or(second),
        };
        first.forget(|variable| second.get(variable).is_none(), found);
        second.forget(|variable| first.get(variable).is_none(), found);
        for fact in &mut first.0 {
            for other in second.0.iter().filter(|other| other.variable == fact.variable) {
                (fact.range, fact.is_new) = (fact.range.join(other.range), fact.is_new || other.is_new);
            }
        }
        Some(first)
    }
}
