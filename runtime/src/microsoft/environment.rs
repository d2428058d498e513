//! COMMAND$, ENVIRON and FRE.

use crate::core::dialect::Dialect;
use crate::core::error::{Code, OrRaise, ranged, require};
use crate::devices::tape::{Quoted, observe};
use crate::program::Basic;
use crate::values::text::Str;

impl Basic<'_> {
    /// `COMMAND$`: the arguments with spaces between. They keep their case, since file names need it.
    #[track_caller]
    pub fn command(&self) -> Str {
        self.encode_name(&self.arguments().join(" "))
    }

    /// QB64's `COMMAND$(number)`: one argument, from 1.
    #[track_caller]
    pub fn command_word(&self, number: impl Into<i64>) -> Str {
        let arguments = self.arguments();
        self.encode_name(arguments.get(number.into().wrapping_sub(1) as usize).map_or("", |word| word))
    }

    /// `ENVIRON$(name)`.
    #[track_caller]
    pub fn environ(&self, name: impl AsRef<[u8]>) -> Str {
        self.require_unconfined("the environment").or_raise();
        let (name, variables) = (self.decode(name), self.environment.variables().borrow());
        let value = || variables.iter().find(|pair| pair.0 == name).map_or("", |pair| &pair.1).to_owned();
        self.encode_name(&observe!(self.tape, format_args!("environ {}", Quoted(&name)), value()))
    }

    /// `ENVIRON$(number)`: an entry as `NAME=value`.
    #[track_caller]
    pub fn environ_entry(&self, number: impl Into<i64>) -> Str {
        self.require_unconfined("the environment").or_raise();
        let variables = self.environment.variables().borrow();
        let number = ranged(number, 1, 32767);
        let entry = variables.get(number - 1).map(|(name, value)| format!("{name}={value}"));
        self.encode_name(&observe!(self.tape, format_args!("environ {number}"), entry.unwrap_or_default()))
    }

    /// `ENVIRON "NAME=value"`.
    #[track_caller]
    pub fn set_environ(&self, entry: impl AsRef<[u8]>) {
        self.require_unconfined("the environment").or_raise();
        let entry = self.aliases.decode(entry.as_ref());
        let Some((name, value)) = entry.split_once(['=', ' ']) else { Code::ILLEGAL_CALL.raise() };
        require(!name.is_empty());
        self.tape.output(format_args!("set environ {}", Quoted(&entry)));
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
