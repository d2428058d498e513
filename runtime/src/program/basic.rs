//! The state of one running program.

use std::cell::{Cell, OnceCell, RefCell};
use std::path::PathBuf;
use std::rc::Rc;

use super::Program;
use super::dialect_state::{DialectState, DialectStates};
use super::parts::ChainState;
use super::trap::Trap;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Halt};
use crate::core::host::{Folders, Host};
use crate::devices::aliases::Aliases;
use crate::devices::clock::Clock;
use crate::devices::console::{Console, Settings};
use crate::devices::environment::Environment;
use crate::devices::file_system::FileSystem;
use crate::devices::open_file::OwnFiles;
use crate::devices::random::Random;
use crate::devices::tape::{Tape, TapeGuard, observe};
use crate::devices::write_buffer::WriteBuffers;
use crate::values::text::Str;

const DEFAULT_STACK: usize = 768 << 10;

/// The machine that a program runs on: its console, files, DATA, random numbers and error state.
///
/// Every method takes `&self`, so that calls nest as freely as they did in BASIC.
pub struct Basic<'a> {
    pub(crate) program: Program,
    pub(crate) console: RefCell<Console<'a>>,
    pub(super) folders: Folders,
    /// Made on first use, since that asks the system about each folder.
    pub(super) file_system: OnceCell<RefCell<FileSystem>>,
    pub(crate) buffers: WriteBuffers,
    pub(crate) own_files: OwnFiles,
    pub(crate) aliases: Rc<Aliases>,
    /// Here, and not with Microsoft's state, because inner loops call RND.
    pub(crate) random: Cell<Random>,
    pub(crate) trap: Trap,
    /// The file that the user has named for the printer.
    pub(super) printer_path: Option<PathBuf>,
    pub(crate) tape: Tape,
    pub(crate) clock: Clock,
    pub(crate) environment: Environment,
    pub(crate) chain_state: RefCell<ChainState>,
    /// The BASIC file and line, where the program says so itself.
    pub(crate) place: Cell<Option<(&'static str, u32)>>,
    pub(crate) status: Cell<u8>,
    pub(super) dialect_states: DialectStates,
    /// After the dialects' state, whose files must be closed first.
    _tape_guard: TapeGuard,
    stack_floor: usize,
}

impl<'a> Basic<'a> {
    pub(crate) fn new(program: Program, mut host: Host<'a>, settings: Settings) -> Self {
        let console = Console::new(program.dialect, program.charset, &mut host, settings);
        Self {
            program,
            printer_path: console.settings.printer.clone(),
            folders: host.folders,
            file_system: OnceCell::new(),
            buffers: console.buffers().clone(),
            own_files: OwnFiles::default(),
            aliases: Rc::clone(&console.aliases),
            random: Cell::new(Random::new(program.dialect)),
            trap: Trap::default(),
            tape: console.tape.clone(),
            _tape_guard: TapeGuard(console.tape.clone()),
            clock: Clock::new(console.time.clone()),
            console: RefCell::new(console),
            chain_state: RefCell::default(),
            environment: Environment::new(host.arguments),
            place: Cell::new(None),
            status: Cell::new(0),
            dialect_states: DialectStates::default(),
            stack_floor: stack_position().saturating_sub(host.stack.unwrap_or(DEFAULT_STACK)),
        }
    }

    pub(crate) fn dialect(&self) -> Dialect {
        self.program.dialect
    }

    #[inline]
    pub(crate) fn dialect_state<T: DialectState>(&self) -> &T {
        self.dialect_states.get(self)
    }

    #[track_caller]
    pub(crate) fn arguments(&self) -> Vec<String> {
        observe!(self.tape, "arguments", self.environment.arguments())
    }

    /// The name that the program was started by.
    #[track_caller]
    pub(crate) fn own_name(&self) -> String {
        observe!(
            self.tape,
            "program",
            std::env::args_os().next().unwrap_or_default().to_string_lossy().into()
        )
    }

    /// Writes out what has been printed, so that other output may follow it.
    #[track_caller]
    pub fn flush(&self) {
        self.console.borrow_mut().flush();
    }

    /// The program's own bytes for `text`, which may hold characters beyond ASCII.
    pub fn encode(&self, text: &str) -> Str {
        self.program.charset.encode(text).into()
    }

    /// The characters that a BASIC string shows as.
    pub fn decode(&self, text: impl AsRef<[u8]>) -> String {
        self.program.charset.decode(text.as_ref())
    }

    /// Notes the BASIC line, for code that has no table of [`Lines`](crate::qb::Lines).
    #[inline]
    pub fn at(&self, file: &'static str, line: u32) {
        self.place.set(Some((file, line)));
    }

    /// Raises BASIC's own error before recursion overflows the stack.
    #[inline]
    #[track_caller]
    pub fn check_stack(&self) {
        if stack_position() < self.stack_floor {
            self.out_of_stack()
        }
    }

    /// Checks the stack, and runs the part of a function that recurs. What is left of the function is then
    /// small enough to be inlined, so that its base case costs no call.
    #[inline(never)]
    #[track_caller]
    pub fn deeper<T>(&self, part: impl FnOnce() -> T) -> T {
        self.check_stack();
        part()
    }

    #[cold]
    #[track_caller]
    fn out_of_stack(&self) -> ! {
        match self.dialect() {
            Dialect::Gw => Code::OUT_OF_MEMORY.raise(),
            _ => Halt::Fatal(Code::OUT_OF_STACK, None).throw(),
        }
    }

    /// `END` or `SYSTEM`.
    pub fn end(&self) -> ! {
        Halt::End.throw()
    }

    /// `END status`, which sets the exit status of a program that is the whole process.
    pub fn end_with(&self, status: impl Into<i64>) -> ! {
        self.status.set(status.into() as u8);
        self.end()
    }

    /// `STOP`.
    #[track_caller]
    pub fn stop(&self) -> ! {
        Halt::Stop.throw()
    }

    /// Forgets what a program that starts again must not inherit.
    pub(crate) fn reset(&self) {
        self.dialect_states.reset();
        self.trap.reset();
        self.console.borrow_mut().forget_events();
        if self.dialect() == Dialect::Gw {
            self.random.set(Random::new(Dialect::Gw));
        }
    }
}

#[inline(always)]
fn stack_position() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}
