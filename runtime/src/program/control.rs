//! FOR loops that are not Rust's ranges, counters, and the stack of GOSUB.
//!
//! ```
//! use basic2rs_runtime::control::{count, steps};
//!
//! assert!(count(0.5, 2.0).eq([0.5, 1.5]));
//! assert!(steps(10_i16, 1, -4).eq([10, 6, 2]));
//! ```

use crate::core::error::Code;
use crate::values::number::{Number, within, within_gw};

/// The values of a FOR loop's counter.
#[derive(Clone, Debug)]
pub struct Steps<T> {
    value: T,
    limit: T,
    step: T,
    /// The error waits until the pass before it has run.
    has_overflowed: bool,
    wraps: bool,
    /// GW-BASIC's rule for a step of 0: the loop runs unless the counter is at its limit.
    stops_at_limit: bool,
}

/// `FOR … = start TO limit`. An integer counter that passes the top of its type raises "Overflow".
#[inline]
pub fn count<T: Number>(start: T, limit: T) -> Steps<T> {
    steps(start, limit, T::from_f64(1.0))
}

/// `FOR … = start TO limit STEP step`.
#[inline]
pub fn steps<T: Number>(start: T, limit: T, step: T) -> Steps<T> {
    Steps { value: start, limit, step, has_overflowed: false, wraps: false, stops_at_limit: false }
}

impl<T> Steps<T> {
    /// Has the counter wrap round at the end of its type.
    #[inline]
    #[must_use]
    pub fn wrapping(self) -> Self {
        Self { wraps: true, ..self }
    }

    /// Has a step of 0 mean what it does in GW-BASIC.
    #[inline]
    #[must_use]
    pub fn as_gw(self) -> Self {
        Self { stops_at_limit: true, ..self }
    }
}

#[cold]
#[inline]
fn cold_path() {}

impl<T: Number> Iterator for Steps<T> {
    type Item = T;

    #[inline]
    #[track_caller]
    fn next(&mut self) -> Option<T> {
        if self.has_overflowed {
            Code::OVERFLOW.raise()
        }
        let Self { value, limit, step, .. } = *self;
        let goes_on = if step > T::default() {
            value <= limit
        } else {
            // Kept a branch, the test of direction moves out of the loop.
            cold_path();
            if self.stops_at_limit { within_gw(value, limit, step) } else { within(value, limit, step) }
        };
        if !goes_on {
            return None;
        }
        let (next, has_overflowed) = value.overflowing_plus(step);
        (self.value, self.has_overflowed) = (next, has_overflowed && !self.wraps);
        Some(value)
    }
}

/// The largest SINGLE below which every whole number is one too.
const LAST_WHOLE_SINGLE: i32 = 1 << 24;

/// Keeps the test a branch, which the next value need not wait for.
#[cold]
#[inline(never)]
fn saturated(value: i32) -> i32 {
    std::hint::black_box(value)
}

/// `value + 1` for a SINGLE that is kept as an integer. Like the SINGLE, it stands still at 2^24.
#[inline]
pub fn succ(value: i32) -> i32 {
    if value >= LAST_WHOLE_SINGLE {
        return saturated(value);
    }
    value + 1
}

/// `value - 1` for a SINGLE that is kept as an integer. Like the SINGLE, it stands still at -2^24.
#[inline]
pub fn pred(value: i32) -> i32 {
    if value <= -LAST_WHOLE_SINGLE {
        return saturated(value);
    }
    value - 1
}

/// Runs one part of a large state machine. rustc compiles each as a function of its own, which is much quicker.
#[inline(never)]
pub fn apart<T>(part: impl FnOnce() -> T) -> T {
    part()
}

/// Counts the GOSUBs that never return. Enough of them use up the memory, as they did.
#[derive(Clone, Debug, Default)]
pub struct Abandoned(usize);

impl Abandoned {
    /// One more.
    #[inline]
    #[track_caller]
    pub fn gosub(&mut self) {
        self.0 += 1;
        if self.0 > DEEPEST {
            Code::OUT_OF_MEMORY.raise()
        }
    }
}

/// Far beyond any original, so that a program that leaves subroutines by GOTO outlasts it.
const DEEPEST: usize = 1 << 22;

/// Where each pending GOSUB returns to.
#[derive(Debug)]
pub struct Returns<State>(Vec<State>);

impl<State> Default for Returns<State> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<State> Returns<State> {
    /// `GOSUB`.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, back: State) {
        if self.0.len() >= DEEPEST {
            Code::OUT_OF_MEMORY.raise()
        }
        self.0.push(back);
    }

    /// `RETURN`.
    #[inline]
    #[track_caller]
    pub fn pop(&mut self) -> State {
        let Some(back) = self.0.pop() else { Code::RETURN_WITHOUT_GOSUB.raise() };
        back
    }
}

/// The open FOR loops whose NEXT is known only when the program runs.
///
/// Each FOR statement has a number, its `site`, and so has each variable that is a `counter`.
#[derive(Debug, Default)]
pub struct Loops {
    open: Vec<OpenLoop>,
    /// A subroutine does not see the loops of its caller.
    depth: usize,
}

#[derive(Clone, Copy, Debug)]
struct OpenLoop {
    site: i32,
    counter: i32,
    limit: f64,
    step: f64,
    depth: usize,
}

impl Loops {
    fn find(&self, wanted: impl Fn(&OpenLoop) -> bool) -> Option<usize> {
        let visible = self.open.iter().enumerate().rev().take_while(|(_, open)| open.depth == self.depth);
        visible.filter(|(_, open)| wanted(open)).map(|(index, _)| index).next()
    }

    /// `FOR`. Starting a loop again ends its earlier run, and the loops inside that.
    pub fn open(&mut self, site: i32, counter: i32, limit: f64, step: f64) {
        if let Some(index) = self.find(|open| open.site == site) {
            self.open.truncate(index);
        }
        self.open.push(OpenLoop { site, counter, limit, step, depth: self.depth });
    }

    /// `NEXT`: makes the latest loop over `counter` the innermost, and gives its site.
    /// A `counter` of 0 stands for any.
    #[track_caller]
    pub fn select(&mut self, counter: i32) -> i32 {
        let Some(index) = self.find(|open| counter == 0 || open.counter == counter) else {
            Code::NEXT_WITHOUT_FOR.raise()
        };
        self.open.truncate(index + 1);
        self.open[index].site
    }

    /// The innermost loop's step.
    pub fn step(&self) -> f64 {
        self.open.last().map_or(0.0, |open| open.step)
    }

    /// Whether the innermost loop runs with its counter at `value`. If not, the loop is closed.
    pub fn repeats(&mut self, value: f64) -> bool {
        let repeats = self.open.last().is_some_and(|open| within_gw(value, open.limit, open.step));
        if !repeats {
            self.open.pop();
        }
        repeats
    }

    /// `GOSUB`.
    pub fn enter_subroutine(&mut self) {
        self.depth += 1;
    }

    /// `RETURN`, which ends the subroutine's loops.
    pub fn leave_subroutine(&mut self) {
        self.depth = self.depth.saturating_sub(1);
        while self.open.pop_if(|open| open.depth > self.depth).is_some() {}
    }
}
