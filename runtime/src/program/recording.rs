//! The end of a run that is recorded or replayed.

use super::{Basic, Program};
use crate::core::error::{Error, Halt, Unwind};
use crate::devices::tape::Quoted;

impl Program {
    /// As `close`. An error's line is no part of a recording, since editing the Rust changes it.
    pub(super) fn close_recorded(&self, basic: &Basic<'_>, mut stopped: Option<Unwind>) -> Result<(), Error> {
        basic.console.borrow_mut().record_stop();
        let has_stopped = matches!(stopped, Some(Unwind { halt: Halt::Stop, .. }));
        let is_replay = basic.tape.is_replay();
        if is_replay {
            // A replay says nothing but its verdict.
            stopped = stopped.filter(|_| !has_stopped).map(|unwind| Unwind { reason: None, ..unwind });
        }
        let result = self.close(basic, stopped);
        let ending = match &result {
            Err(error) => format!("end with error {} {}", error.code, Quoted(&error.message)),
            Ok(()) if has_stopped => "end with STOP".into(),
            Ok(()) => format!("end {}", basic.status.get()),
        };
        if is_replay {
            basic.status.set(0);
        }
        basic.tape.end(ending, result)
    }
}
