//! Sets of numbers, and arithmetic on them.

use crate::ir::{Operator, Type};

/// Up to here a DOUBLE, and so an interval, holds every whole number.
const EXACT_DOUBLE: f64 = (1u64 << 53) as f64;
/// Up to here a SINGLE holds every whole number.
pub(super) const EXACT_SINGLE: f64 = (1 << 24) as f64;
/// Below the largest number of every dialect.
const FAR: f64 = 1e38;

/// The numbers from `low` to `high`. It is empty, as in code that never runs, if they are out of order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Interval {
    pub low: f64,
    pub high: f64,
    pub is_whole: bool,
}

impl Interval {
    pub const EMPTY: Self = Self::whole(f64::INFINITY, f64::NEG_INFINITY);
    pub const ANY: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY, is_whole: false };

    pub const fn whole(low: f64, high: f64) -> Self {
        Self { low, high, is_whole: true }
    }

    pub fn point(value: f64) -> Self {
        Self { low: value, high: value, is_whole: value.fract() == 0.0 }.outward()
    }

    pub fn of_type(ty: &Type) -> Self {
        ty.as_int().map_or(Self::ANY, |int| {
            Self::whole(int.lowest() as i64 as f64, int.highest() as u64 as f64).outward()
        })
    }

    /// Gives up the bounds that rounding may have moved inward.
    fn outward(self) -> Self {
        let outer =
            |bound: f64| if bound >= EXACT_DOUBLE { f64::INFINITY } else { bound.max(-EXACT_DOUBLE / 2.0) };
        Self { low: -outer(-self.low), high: outer(self.high), ..self }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn holds(self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// Nothing is claimed of an empty one: rustc may still refuse an overflow in code that never runs.
    pub fn is_within(self, size: f64) -> bool {
        !self.is_empty() && self.low >= -size && self.high <= size
    }

    /// Whether `ty` holds each value, exactly if they are whole.
    pub fn fits(self, ty: &Type) -> bool {
        match ty {
            Type::Int(int) => {
                self.is_whole
                    && self.is_within(EXACT_DOUBLE)
                    && self.low >= int.lowest() as i64 as f64
                    && self.high <= int.highest() as u64 as f64
            }
            Type::Single => self.is_whole && self.is_within(EXACT_SINGLE),
            _ => self.is_whole && self.is_within(EXACT_DOUBLE),
        }
    }

    pub fn is_finite(self) -> bool {
        self.is_within(FAR)
    }

    pub fn join(self, other: Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (_, true) => self,
            (true, _) => other,
            _ => Self {
                low: self.low.min(other.low),
                high: self.high.max(other.high),
                is_whole: self.is_whole && other.is_whole,
            },
        }
    }

    /// The values that lie between the bounds.
    pub fn between(self, low: f64, high: f64) -> Self {
        let (low, high) = if self.is_whole { (low.ceil(), high.floor()) } else { (low, high) };
        let met = Self { low: self.low.max(low), high: self.high.min(high), ..self };
        if met.is_empty() { Self::EMPTY } else { met }
    }

    /// The values for which `value operator other` can hold.
    pub fn satisfying(self, operator: Operator, other: Self) -> Self {
        let gap = if self.is_whole && other.is_whole { 1.0 } else { 0.0 };
        let only = (other.low == other.high).then_some(other.low);
        match operator {
            Operator::Equal => {
                Self { is_whole: self.is_whole || other.is_whole, ..self }.between(other.low, other.high)
            }
            Operator::NotEqual if only == Some(self.low) => self.between(self.low + gap, self.high),
            Operator::NotEqual if only == Some(self.high) => self.between(self.low, self.high - gap),
            Operator::Less => self.between(self.low, other.high - gap),
            Operator::LessOrEqual => self.between(self.low, other.high),
            Operator::Greater => self.between(other.low + gap, self.high),
            Operator::GreaterOrEqual => self.between(other.low, self.high),
            _ => self,
        }
    }

    /// Moves each bound that `grown` has moved far enough for the analysis to converge.
    pub fn widen(self, grown: Self) -> Self {
        let far = |bound: f64| if bound <= EXACT_SINGLE { EXACT_SINGLE } else { f64::INFINITY };
        Self {
            low: if grown.low < self.low { -far(-grown.low) } else { grown.low },
            high: if grown.high > self.high { far(grown.high) } else { grown.high },
            ..grown
        }
    }

    /// The image under a function that never falls.
    pub fn map(self, rising: impl Fn(f64) -> f64, is_whole: bool) -> Self {
        if self.is_empty() {
            self
        } else {
            Self { low: rising(self.low), high: rising(self.high), is_whole }.outward()
        }
    }

    pub fn negated(self) -> Self {
        Self { low: -self.high, high: -self.low, ..self }
    }

    pub fn magnitude(self) -> Self {
        self.join(self.negated()).between(self.low.max(-self.high).max(0.0), f64::INFINITY)
    }

    /// The values as `ty` stores them: rounded, or for an integer that they do not fit, any.
    pub fn stored_as(self, ty: &Type) -> Self {
        match ty {
            Type::Single => self.map(|bound| f64::from(bound as f32), self.is_whole),
            Type::Int(_) if !self.is_empty() && !self.fits(ty) => Self::of_type(ty),
            _ => self,
        }
    }

    /// The results with no limit on size. Integers divide toward zero.
    pub fn operate(self, operator: Operator, other: Self, are_integers: bool) -> Self {
        let is_whole = self.is_whole && other.is_whole;
        let corners = |apply: fn(f64, f64) -> f64, is_whole: bool| {
            let all = [
                apply(self.low, other.low),
                apply(self.low, other.high),
                apply(self.high, other.low),
                apply(self.high, other.high),
            ];
            match all.iter().any(|corner| corner.is_nan()) {
                true => Self { is_whole, ..Self::ANY },
                false => Self {
                    low: all.into_iter().fold(f64::INFINITY, f64::min),
                    high: all.into_iter().fold(f64::NEG_INFINITY, f64::max),
                    is_whole,
                }
                .outward(),
            }
        };
        let natural = |operand: Self| if operand.low >= 0.0 { operand.high } else { f64::INFINITY };
        match operator {
            _ if self.is_empty() || other.is_empty() => Self::EMPTY,
            Operator::Add => {
                Self { low: self.low + other.low, high: self.high + other.high, is_whole }.outward()
            }
            Operator::Subtract => self.operate(Operator::Add, other.negated(), are_integers),
            Operator::Multiply => corners(|left, right| left * right, is_whole),
            Operator::Divide if !other.holds(0.0) && are_integers => {
                corners(|left, right| (left / right).trunc(), true)
            }
            Operator::Divide if !other.holds(0.0) => corners(|left, right| left / right, false),
            Operator::Remainder if are_integers => {
                let largest = (other.magnitude().high - 1.0).max(0.0);
                self.join(Self::point(0.0)).between(-largest, largest)
            }
            Operator::And if self.low >= 0.0 || other.low >= 0.0 => {
                Self::whole(0.0, natural(self).min(natural(other)))
            }
            Operator::Or | Operator::Xor if self.low >= 0.0 && other.low >= 0.0 => {
                Self::whole(0.0, self.high + other.high).outward()
            }
            _ => Self { is_whole: are_integers, ..Self::ANY },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_hold_every_result_of_their_members() {
        let bounds = [-7, -2, -1, 0, 1, 3, 8];
        let intervals = || {
            bounds.into_iter().flat_map(|low| {
                bounds.into_iter().filter(move |&high| high >= low).map(move |high| low..=high)
            })
        };
        type Apply = fn(i32, i32) -> Option<i32>;
        let operations: [(Operator, Apply); 8] = [
            (Operator::Add, i32::checked_add),
            (Operator::Subtract, i32::checked_sub),
            (Operator::Multiply, i32::checked_mul),
            (Operator::Divide, i32::checked_div),
            (Operator::Remainder, i32::checked_rem),
            (Operator::And, |left, right| Some(left & right)),
            (Operator::Or, |left, right| Some(left | right)),
            (Operator::Xor, |left, right| Some(left ^ right)),
        ];
        for (lefts, rights) in
            intervals().flat_map(|lefts| intervals().map(move |rights| (lefts.clone(), rights)))
        {
            let [first, second] = [&lefts, &rights]
                .map(|range| Interval::whole((*range.start()).into(), (*range.end()).into()));
            for (operator, apply) in operations {
                let results = first.operate(operator, second, true);
                let mut actual =
                    lefts.clone().flat_map(|left| rights.clone().filter_map(move |right| apply(left, right)));
                assert!(
                    actual.all(|result| results.holds(result.into())),
                    "{lefts:?} {operator:?} {rights:?}"
                );
            }
        }
    }

    #[test]
    fn a_single_stops_counting_where_it_stops_being_exact() {
        let counted = Interval::whole(0.0, EXACT_SINGLE).operate(Operator::Add, Interval::point(1.0), false);
        assert_eq!(counted.stored_as(&Type::Single), Interval::whole(1.0, EXACT_SINGLE));
    }

    #[test]
    fn no_sum_of_large_integers_is_said_to_fit() {
        let large = Interval::point(i64::MAX as f64);
        assert!(!large.operate(Operator::Add, Interval::point(1.0), true).fits(&Type::INT64));
    }
}
