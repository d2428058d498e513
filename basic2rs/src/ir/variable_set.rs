//! Sets of variables that are cheap to merge, since each procedure's holds those of all its callees.

use fixedbitset::FixedBitSet;

use super::VariableId;

#[derive(Clone, Debug, Default)]
pub(crate) struct VariableSet(FixedBitSet);

impl VariableSet {
    pub fn insert(&mut self, variable: VariableId) {
        self.0.grow_and_insert(variable.0);
    }

    pub fn extend(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    pub fn contains(&self, variable: &VariableId) -> bool {
        self.0.contains(variable.0)
    }

    /// The bit set grows only to hold a member, so one of no length has none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.count_ones(..)
    }
}
