//! CHAIN and RUN "file", between programs that were converted together.

use std::any::Any;

use crate::basic::Basic;
use crate::error::{Code, Halt};
use crate::field::FieldStr;
use crate::program::Program;
use crate::record::{Record, bytes_of};
use crate::text::Str;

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

type Values = Vec<(String, Box<dyn Any>)>;

/// What passes from one part to the next.
#[derive(Default)]
pub(crate) struct Handover {
    /// The part that is running. `None` is the first.
    pub part: Option<&'static ProgramPart>,
    line: i32,
    incoming: Values,
    outgoing: Values,
}

impl Handover {
    pub fn forget(&mut self) {
        *self = Self { part: self.part, ..Self::default() };
    }
}

impl Basic<'_> {
    /// The settings of the part that is running.
    #[inline]
    pub(crate) fn part(&self) -> Program {
        self.handover.borrow().part.map_or(self.program, |part| part.program)
    }

    /// Hands a COMMON variable to the part that is chained to next.
    pub fn pass<T: Any + Clone>(&self, name: impl AsRef<[u8]>, variable: &T) {
        self.handover.borrow_mut().outgoing.push((self.decode(name), Box::new(variable.clone())));
    }

    /// As `pass`, for a string.
    pub fn pass_text(&self, name: impl AsRef<[u8]>, text: impl AsRef<[u8]>) {
        self.pass(name, &Str::from(text.as_ref()));
    }

    /// As `pass`, for a TYPE, which each part defines for itself.
    pub fn pass_record(&self, name: impl AsRef<[u8]>, variable: &impl Record) {
        self.pass(name, &bytes_of(variable));
    }

    /// For `CHAIN …, ALL`: hands on the variables that this part was given and has no use for.
    pub fn pass_rest(&self) {
        let handover = &mut *self.handover.borrow_mut();
        handover.outgoing.append(&mut handover.incoming);
    }

    /// Gives `variable` the value that the last part passed under `name`, if it passed one.
    #[track_caller]
    pub fn receive<T: Any>(&self, name: impl AsRef<[u8]>, variable: &mut T) {
        let (name, incoming) = (self.decode(name), &mut self.handover.borrow_mut().incoming);
        let Some(index) = incoming.iter().position(|pair| pair.0 == name) else { return };
        let value = incoming.swap_remove(index).1;
        if let Some((field, text)) =
            (variable as &mut dyn Any).downcast_mut::<FieldStr>().zip(value.downcast_ref::<Str>())
        {
            return field.set(text);
        }
        let Ok(value) = value.downcast() else { Code::TYPE_MISMATCH.raise() };
        *variable = *value;
    }

    /// As `receive`, for a TYPE.
    #[track_caller]
    pub fn receive_record(&self, name: impl AsRef<[u8]>, variable: &mut impl Record) {
        let mut bytes = bytes_of(variable);
        let size = bytes.len();
        self.receive(name, &mut bytes);
        if bytes.len() != size {
            Code::TYPE_MISMATCH.raise()
        }
        variable.load(&mut &bytes[..]);
    }

    /// The line at which CHAIN has asked this part to start, or 0.
    pub fn first_line(&self) -> i32 {
        self.handover.borrow().line
    }

    /// `CHAIN name, line`. Files stay open. A `line` of 0 is the first.
    #[track_caller]
    pub fn chain(&self, name: impl AsRef<[u8]>, line: i32) -> ! {
        let (path, mut handover) = (self.decode(&name), self.handover.borrow_mut());
        let (wanted, passed) = (part_name(&path), std::mem::take(&mut handover.outgoing));
        let part = self.program.parts.iter().find(|part| part.name == wanted);
        if part.is_none() && wanted != self.program.name {
            if self.files.borrow().path_of_image(name.as_ref(), true).is_ok_and(|path| path.is_file()) {
                Halt::Fatal(Code::UNAVAILABLE, Some(format!("{path} was not converted with this program")))
                    .throw()
            }
            Code::FILE_NOT_FOUND.raise()
        }
        *handover = Handover { part, line, incoming: passed, outgoing: Vec::new() };
        Halt::Restart.throw()
    }

    /// `RUN name`, which closes all files.
    #[track_caller]
    pub fn run(&self, name: impl AsRef<[u8]>) -> ! {
        self.close_all();
        self.chain(name, 0)
    }
}
