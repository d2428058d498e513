//! What the translator knows about a function of the runtime.

use super::{Intrinsic, Operator, Overflow};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Receiver {
    /// `name(arguments)`.
    None,
    /// `basic.name(arguments)`.
    Basic,
    /// `first.name(others)`.
    First,
    /// `name`, a constant.
    Path,
}

/// What a function does besides giving its value or raising an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// Its value depends on its arguments alone.
    None,
    /// It changes nothing, but its value depends on state that other calls change, as that of `POS` does.
    Reads,
    /// It matters when, and how often, it is called.
    Acts,
}

/// What a call can do that a user should hear of before running a stranger's program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Hazard {
    Delete,
    Rename,
    Overwrite,
    RunCommand,
    RunProgram,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Function {
    /// How Rust spells it. What it means is in `intrinsic`.
    pub name: &'static str,
    pub receiver: Receiver,
    pub intrinsic: Option<Intrinsic>,
    pub effect: Effect,
    pub hazard: Option<Hazard>,
    /// It may raise a BASIC error.
    pub can_fail: bool,
    /// Its arguments and its result have one type, which Rust infers.
    pub is_generic: bool,
    /// It gives whichever type is wanted of it.
    pub is_inferred: bool,
    /// It gives a borrowed string.
    pub borrows: bool,
}

impl Function {
    pub const fn pure(name: &'static str) -> Self {
        Self {
            name,
            receiver: Receiver::None,
            intrinsic: None,
            effect: Effect::None,
            hazard: None,
            can_fail: false,
            is_generic: false,
            is_inferred: false,
            borrows: false,
        }
    }

    pub const fn fallible(name: &'static str) -> Self {
        Self { can_fail: true, ..Self::pure(name) }
    }

    pub const fn of_basic(name: &'static str) -> Self {
        Self { receiver: Receiver::Basic, ..Self::fallible(name).acting() }
    }

    pub const fn method(name: &'static str) -> Self {
        Self { receiver: Receiver::First, ..Self::of_basic(name) }
    }

    pub const fn path(name: &'static str) -> Self {
        Self { receiver: Receiver::Path, ..Self::pure(name) }
    }

    /// `+`, `-` or `*` on integers. Each dialect's module has these names, with its own kind of overflow.
    pub const fn integer(operator: Operator, overflow: Overflow) -> Self {
        let name = match operator {
            Operator::Add => "add",
            Operator::Subtract => "sub",
            Operator::Multiply => "mul",
            _ => panic!("each dialect names its own divisions"),
        };
        let can_fail = !matches!(overflow, Overflow::Wraps);
        Self { can_fail, ..Self::pure(name).is(Intrinsic::Arithmetic(operator, overflow)) }
    }

    pub const fn is(self, intrinsic: Intrinsic) -> Self {
        Self { intrinsic: Some(intrinsic), ..self }
    }

    /// Has `basic2rs check` list each statement that uses it.
    pub const fn can(self, hazard: Hazard) -> Self {
        Self { hazard: Some(hazard), ..self }
    }

    pub const fn acts(self) -> bool {
        matches!(self.effect, Effect::Acts)
    }

    pub const fn acting(self) -> Self {
        Self { effect: Effect::Acts, ..self }
    }

    pub const fn infallible(self) -> Self {
        Self { can_fail: false, ..self }
    }

    /// It changes nothing, and cannot fail. A method of `basic` still depends on that value's state.
    pub const fn reading(self) -> Self {
        let effect = if matches!(self.receiver, Receiver::Basic) { Effect::Reads } else { Effect::None };
        Self { effect, ..self.infallible() }
    }

    /// It does nothing but give its value or report an error.
    pub const fn checking(self) -> Self {
        Self { effect: Effect::None, ..self }
    }

    pub const fn generic(self) -> Self {
        Self { is_generic: true, ..self }
    }

    pub const fn inferred(self) -> Self {
        Self { is_inferred: true, ..self }
    }

    pub const fn borrowing(self) -> Self {
        Self { borrows: true, ..self }
    }
}
