//! The state of one running program.

use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};

use crate::clock::Clock;
use crate::commands::Lent;
use crate::console::{Console, Settings};
use crate::data::DataCursor;
use crate::dialect::Dialect;
use crate::environment::Environment;
use crate::error::{Code, Fallible, Halt, OrRaise};
use crate::files::Files;
use crate::host::Host;
use crate::parts::Handover;
use crate::pc::Pc;
use crate::program::Program;
use crate::random::Random;
use crate::text::Str;
use crate::trap::Trap;

const DEFAULT_STACK: usize = 768 << 10;

/// State that only one dialect has.
pub(crate) trait OwnState: Any {
    /// Called once the program has stopped, to write out what is pending.
    fn finish(&self) -> Fallible;
}

/// The machine that a program runs on: its console, files, DATA, random numbers and error state.
///
/// Every method takes `&self`, so that calls nest as freely as they did in BASIC.
pub struct Basic<'a> {
    pub(crate) program: Program,
    pub(crate) console: RefCell<Console<'a>>,
    pub(crate) files: RefCell<Files>,
    pub(crate) data: Cell<DataCursor>,
    pub(crate) random: Cell<Random>,
    pub(crate) trap: Trap,
    pub(crate) clock: Clock,
    pub(crate) environment: Environment,
    pub(crate) pc: RefCell<Pc>,
    pub(crate) lent: RefCell<Lent>,
    pub(crate) handover: RefCell<Handover>,
    /// The BASIC file and line, where the program says so itself.
    pub(crate) place: Cell<Option<(&'static str, u32)>>,
    pub(crate) status: Cell<u8>,
    /// What only one dialect keeps.
    own_state: OnceCell<Box<dyn OwnState>>,
    is_tracing: Cell<bool>,
    stack_floor: usize,
}

impl<'a> Basic<'a> {
    pub(crate) fn new(program: Program, mut host: Host<'a>, settings: Settings) -> Self {
        let console = Console::new(&program, &mut host, settings);
        Self {
            program,
            files: RefCell::new(Files::new(&program, host.directory, console.settings.printer.clone())),
            data: Cell::default(),
            random: Cell::new(Random::new(program.dialect)),
            trap: Trap::default(),
            clock: Clock::new(console.time.clone()),
            console: RefCell::new(console),
            pc: RefCell::default(),
            lent: RefCell::default(),
            handover: RefCell::default(),
            environment: Environment::new(host.arguments),
            place: Cell::new(None),
            status: Cell::new(0),
            own_state: OnceCell::new(),
            is_tracing: Cell::new(false),
            stack_floor: stack_position().saturating_sub(host.stack.unwrap_or(DEFAULT_STACK)),
        }
    }

    pub(crate) fn dialect(&self) -> Dialect {
        self.program.dialect
    }

    /// The dialect's own state, which is made on first use.
    #[inline]
    pub(crate) fn own<T: OwnState + Default>(&self) -> &T {
        let state: &dyn Any = &**self.own_state.get_or_init(|| Box::new(T::default()));
        state.downcast_ref().expect("a program has one dialect")
    }

    pub(crate) fn finish_own(&self) -> Fallible {
        self.own_state.get().map_or(Ok(()), |state| state.finish())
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

    /// `TRON` or `TROFF`.
    pub fn set_tracing(&self, is_on: bool) {
        self.is_tracing.set(is_on);
    }

    /// The start of a numbered line, which TRON shows as `[line]`.
    pub fn trace(&self, line: u32) {
        if self.is_tracing.get() {
            self.console.borrow_mut().show(format!("[{line}]").as_bytes());
        }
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

    /// `RUN`: starts the program again.
    #[track_caller]
    pub fn restart(&self) -> ! {
        self.close_all();
        self.handover.borrow_mut().forget();
        Halt::Restart.throw()
    }

    /// The part of `CLEAR` that is not variables: files, DATA, RND and ON ERROR.
    #[track_caller]
    pub fn clear(&self) {
        self.files.borrow_mut().close_all().or_raise();
        self.reset();
    }

    pub(crate) fn reset(&self) {
        self.data.take();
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
