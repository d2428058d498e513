//! The one form of every dialect's table of built-ins, each of which is a call of the runtime.
//!
//! ```text
//! Core "asc" (String, Integer = 1) ULong => pure("asc");
//! ```
//!
//! is where it exists, its name, its parameters with their defaults, its result and the runtime's function. With
//! that row, `Asc(text)` becomes `asc(text, 1)`. Each dialect has its own scopes, and its own kinds of value.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::fmt::{self, Debug, Display};
use std::sync::OnceLock;

use crate::ir::Function;

/// What a dialect's built-ins take and give.
pub(crate) trait Kind: Copy + Debug + 'static {
    /// Whether the program writes this argument. Otherwise the front end supplies it.
    fn is_written(self) -> bool {
        true
    }
}

/// What stands for an argument that is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fallback {
    Number(i32),
    Text(&'static str),
    /// No value: the front end or the runtime decides what that means.
    Absent,
}

/// Lets a row spell its defaults as `1`, `""` or `Absent`.
pub(crate) struct Spelled<T>(pub T);

impl Spelled<i32> {
    pub const fn fallback(self) -> Fallback {
        Fallback::Number(self.0)
    }
}

impl Spelled<&'static str> {
    pub const fn fallback(self) -> Fallback {
        Fallback::Text(self.0)
    }
}

impl Spelled<Fallback> {
    pub const fn fallback(self) -> Fallback {
        self.0
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Parameter<K> {
    pub kind: K,
    /// `None` if the argument is required.
    pub default: Option<Fallback>,
}

pub(crate) struct Builtin<S, K: 'static> {
    /// Where it exists: in which dialects, after which header, or as a member of which type.
    pub scope: S,
    pub name: &'static str,
    /// The runtime's, in its order.
    pub parameters: &'static [Parameter<K>],
    pub result: K,
    pub function: Function,
}

impl<S: Debug, K: Kind> Builtin<S, K> {
    /// The parameters that the program writes arguments for.
    pub fn written_parameters(&self) -> impl Iterator<Item = Parameter<K>> + Clone + use<S, K> {
        self.parameters.iter().copied().filter(|parameter| parameter.kind.is_written())
    }

    /// Whether it can be called with `count` arguments, so that all after them have defaults.
    pub fn takes(&self, count: usize) -> bool {
        let parameters = self.written_parameters();
        count <= parameters.clone().count()
            && parameters.skip(count).all(|parameter| parameter.default.is_some())
    }
}

impl<S: Debug, K: Kind> Display for Builtin<S, K> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds = Vec::from_iter(self.written_parameters().map(|parameter| parameter.kind));
        let optional = self.written_parameters().filter(|parameter| parameter.default.is_some()).count();
        write!(out, "{} {kinds:?}, {optional} optional -> {:?}, in {:?}", self.name, self.result, self.scope)
    }
}

pub(crate) struct Table<S: 'static, K: 'static> {
    pub rows: &'static [Builtin<S, K>],
    by_name: OnceLock<HashMap<&'static str, Vec<&'static Builtin<S, K>>>>,
}

impl<S, K> Table<S, K> {
    pub const fn new(rows: &'static [Builtin<S, K>]) -> Self {
        Self { rows, by_name: OnceLock::new() }
    }

    /// The rows that are spelled `name`, in the table's order.
    pub fn named(
        &'static self,
        name: &str,
    ) -> impl Iterator<Item = &'static Builtin<S, K>> + Clone + use<S, K> {
        let by_name = self.by_name.get_or_init(|| {
            let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
            self.rows.iter().for_each(|row| by_name.entry(row.name).or_default().push(row));
            by_name
        });
        by_name.get(name).into_iter().flatten().copied()
    }
}

/// A [`Table`] of rows in the form that this module's example shows.
macro_rules! table {
    ($(
        $scope:ident $(($owner:ident))? $name:literal
        ($($kind:ident $(($of:ident))? $(= $default:expr)?),*) $result:ident $(($result_of:ident))? => $function:expr;
    )*) => {{
        use $crate::frontend::common::builtins::{Builtin, Parameter, Table, table};
        Table::new(const { &[$(Builtin {
            scope: $scope $(($owner))?,
            name: $name,
            parameters: &[$(Parameter { kind: $kind $(($of))?, default: table!(@default $($default)?) }),*],
            result: $result $(($result_of))?,
            function: $function,
        }),*] })
    }};
    (@default) => { None };
    (@default $default:expr) => { Some($crate::frontend::common::builtins::Spelled($default).fallback()) };
}
pub(crate) use table;

/// Short names for the kinds of function in a table.
pub(crate) mod shorthand {
    use crate::ir::Function;

    pub const fn pure(name: &'static str) -> Function {
        Function::pure(name)
    }

    pub const fn fallible(name: &'static str) -> Function {
        Function::fallible(name)
    }

    /// `basic.name(…)`, which may fail and may act.
    pub const fn basic(name: &'static str) -> Function {
        Function::of_basic(name)
    }

    /// `first.name(…)`, which may fail and may act.
    pub const fn method(name: &'static str) -> Function {
        Function::method(name)
    }
}

thread_local! {
    /// What has been chosen, while [`chosen_builtins`] is running.
    static CHOSEN: RefCell<Option<BTreeSet<String>>> = const { RefCell::new(None) };
}

/// A front end calls this with each row that it makes a call from.
pub(crate) fn note_choice(row: &impl Display) {
    CHOSEN.with_borrow_mut(|chosen| chosen.as_mut().map(|chosen| chosen.insert(row.to_string())));
}

/// The rows that the front ends choose while `translate` runs, so that a test can find those that no case uses.
pub fn chosen_builtins<T>(translate: impl FnOnce() -> T) -> (T, BTreeSet<String>) {
    CHOSEN.set(Some(BTreeSet::new()));
    (translate(), CHOSEN.take().unwrap_or_default())
}
