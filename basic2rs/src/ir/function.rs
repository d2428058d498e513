//! What the translator knows about a function of the runtime.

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Function {
    pub name: &'static str,
    pub receiver: Receiver,
    /// It may raise a BASIC error.
    pub can_fail: bool,
    /// It matters when, and how often, it is called.
    pub acts: bool,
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
            can_fail: false,
            acts: false,
            is_generic: false,
            is_inferred: false,
            borrows: false,
        }
    }

    pub const fn fallible(name: &'static str) -> Self {
        Self { can_fail: true, ..Self::pure(name) }
    }

    pub const fn of_basic(name: &'static str) -> Self {
        Self { receiver: Receiver::Basic, acts: true, ..Self::fallible(name) }
    }

    pub const fn method(name: &'static str) -> Self {
        Self { receiver: Receiver::First, ..Self::of_basic(name) }
    }

    pub const fn path(name: &'static str) -> Self {
        Self { receiver: Receiver::Path, ..Self::pure(name) }
    }

    pub const fn infallible(self) -> Self {
        Self { can_fail: false, ..self }
    }

    /// It changes nothing, and cannot fail.
    pub const fn reading(self) -> Self {
        Self { acts: false, ..self.infallible() }
    }

    /// It does nothing but give its value or report an error.
    pub const fn soft(self) -> Self {
        Self { acts: false, ..self }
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
