//! Programs that were converted together, and can pass control to each other.

use std::any::Any;

use super::{Basic, Program};

/// A program that CHAIN or RUN can pass control to.
#[derive(Clone, Copy, Debug)]
pub struct ProgramPart {
    pub(crate) name: &'static str,
    pub(crate) program: Program,
    pub(crate) body: fn(&Basic<'_>),
}

impl ProgramPart {
    /// `name` is that of its file, in small letters and without folder or `.bas`.
    pub const fn new(name: &'static str, program: Program, body: fn(&Basic<'_>)) -> Self {
        Self { name, program, body }
    }
}

/// What a part is known by: the last piece of a DOS path, in small letters and without `.bas`.
pub fn part_name(path: &str) -> String {
    let file = path.trim().rsplit(['\\', '/', ':']).next().unwrap_or_default().to_lowercase();
    // A compiled QuickBASIC program names the others as they were once compiled.
    file.strip_suffix(".bas").or(file.strip_suffix(".exe")).unwrap_or(&file).trim_end_matches('.').into()
}

/// Variables, by name.
type Values = Vec<(String, Box<dyn Any>)>;

/// What CHAIN passes from one program to the next.
#[derive(Default)]
pub(crate) struct ChainState {
    /// The part that is running. `None` is the first.
    pub part: Option<&'static ProgramPart>,
    /// Where it is to start, or 0.
    pub line: i32,
    pub incoming: Values,
    pub outgoing: Values,
}

impl ChainState {
    pub fn forget(&mut self) {
        *self = Self { part: self.part, ..Self::default() };
    }
}

impl Basic<'_> {
    /// The settings of the part that is running.
    #[inline]
    pub(crate) fn part(&self) -> Program {
        self.chain_state.borrow().part.map_or(self.program, |part| part.program)
    }
}
