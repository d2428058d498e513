//! COMMAND$, ENVIRON and FRE.

use std::cell::{OnceCell, RefCell};

use crate::basic::Basic;
use crate::dialect::Dialect;
use crate::error::{Code, require};
use crate::strings::ranged;
use crate::text::Str;

/// The program's own copy of the environment, so that ENVIRON changes no other thread's.
pub(crate) struct Environment {
    arguments: Option<Vec<String>>,
    variables: OnceCell<RefCell<Vec<(String, String)>>>,
}

impl Environment {
    pub(crate) fn new(arguments: Option<Vec<String>>) -> Self {
        Self { arguments, variables: OnceCell::new() }
    }

    pub(crate) fn arguments(&self) -> Vec<String> {
        let of_process = || std::env::args_os().skip(1).map(|word| word.to_string_lossy().into()).collect();
        self.arguments.clone().unwrap_or_else(of_process)
    }

    pub(crate) fn variables(&self) -> &RefCell<Vec<(String, String)>> {
        self.variables.get_or_init(|| {
            let pairs = std::env::vars_os();
            RefCell::new(
                pairs
                    .map(|pair| (pair.0.to_string_lossy().into(), pair.1.to_string_lossy().into()))
                    .collect(),
            )
        })
    }
}

impl Basic<'_> {
    /// `COMMAND$`: the arguments with spaces between. They keep their case, since file names need it.
    pub fn command(&self) -> Str {
        self.encode(&self.environment.arguments().join(" "))
    }

    /// QB64's `COMMAND$(number)`: one argument, from 1.
    pub fn command_word(&self, number: impl Into<i64>) -> Str {
        let arguments = self.environment.arguments();
        self.encode(arguments.get(number.into().wrapping_sub(1) as usize).map_or("", |word| word))
    }

    /// `ENVIRON$(name)`.
    pub fn environ(&self, name: impl AsRef<[u8]>) -> Str {
        let (name, variables) = (self.decode(name), self.environment.variables().borrow());
        self.encode(variables.iter().find(|pair| pair.0 == name).map_or("", |pair| &pair.1))
    }

    /// `ENVIRON$(number)`: an entry as `NAME=value`.
    #[track_caller]
    pub fn environ_entry(&self, number: impl Into<i64>) -> Str {
        let variables = self.environment.variables().borrow();
        let entry = variables.get(ranged(number, 1, 32767) - 1);
        entry.map(|(name, value)| self.encode(&format!("{name}={value}"))).unwrap_or_default()
    }

    /// `ENVIRON "NAME=value"`.
    #[track_caller]
    pub fn set_environ(&self, entry: impl AsRef<[u8]>) {
        let entry = self.decode(entry);
        let Some((name, value)) = entry.split_once(['=', ' ']) else { Code::ILLEGAL_CALL.raise() };
        require(!name.is_empty());
        let mut variables = self.environment.variables().borrow_mut();
        variables.retain(|pair| pair.0 != name);
        if !matches!(value, "" | ";") {
            variables.push((name.into(), value.into()));
        }
    }

    /// `FRE`. Memory does not run short as it did, so this is what the original had at its start.
    pub fn fre(&self) -> i32 {
        match self.dialect() {
            Dialect::Gw => 60_300,
            _ => 160_000,
        }
    }
}
