//! `Throw` and `Try`, and the exceptions that the language itself throws.

use std::cell::Cell;
use std::panic::resume_unwind;

use super::{
    BLITZMAX, Class, Field, NULL_FUNCTION, NULL_METHOD, NULL_OBJECT, Object, Ref, STREAM_READ, STREAM_WRITE,
    State, Str, THROWN, Text,
};
use crate::core::error::{Code, Halt, Unwind};
use crate::core::messages::message;
use crate::program::{Basic, catch_halt};

/// What unwinds the stack must be `Send`, so the object that is thrown waits here.
#[derive(Default)]
pub(super) struct InFlight {
    object: Field<Object>,
    caught: Cell<Option<Unwind>>,
}

/// What the language's own exceptions extend.
#[derive(Default)]
#[non_exhaustive]
pub struct TBlitzException;

impl Class for TBlitzException {}

/// What `RuntimeError` and `Assert` throw.
#[derive(Default)]
#[non_exhaustive]
pub struct TRuntimeException {
    /// The message.
    pub error: Field<Str>,
}

impl TRuntimeException {
    /// `Create`.
    pub fn create(error: impl Text) -> Ref<Self> {
        Ref::new(Self { error: Field::new(error.into_str()) })
    }
}

impl Class for TRuntimeException {
    fn base(&self) -> Option<&dyn Class> {
        Some(&TBlitzException)
    }

    fn describe(&self) -> Option<Str> {
        Some(self.error.get())
    }
}

/// What the exceptions of streams extend.
#[derive(Default)]
#[non_exhaustive]
pub struct TStreamException;

impl Class for TStreamException {}

macro_rules! faults {
    ($($class:ident: $base:ident, $code:expr, $cause:literal $(, $function:ident)?;)*) => {
        $(
            #[doc = concat!("What is thrown for ", $cause, ".")]
            #[derive(Default)]
            #[non_exhaustive]
            pub struct $class;

            impl Class for $class {
                fn base(&self) -> Option<&dyn Class> {
                    Some(&$base)
                }

                fn describe(&self) -> Option<Str> {
                    Some(message(BLITZMAX, $code.0).into())
                }
            }

            $(
                #[doc = concat!("Throws a [`", stringify!($class), "`].")]
                #[track_caller]
                pub fn $function() -> ! {
                    $code.raise()
                }
            )?
        )*

        fn exception_for(code: Code) -> Option<Object> {
            $(if code == $code {
                return Some(Ref::new($class).upcast());
            })*
            None
        }
    };
}
faults! {
    TNullObjectException: TBlitzException, NULL_OBJECT, "a field or method of `Null`", null_object_error;
    TNullMethodException: TBlitzException, NULL_METHOD, "a call of an abstract method", null_method_error;
    TNullFunctionException: TBlitzException, NULL_FUNCTION, "a call of `Null`", null_function_error;
    TArrayBoundsException: TBlitzException, Code::SUBSCRIPT, "an index out of range", array_bounds_error;
    TOutOfDataException: TBlitzException, Code::OUT_OF_DATA, "a `ReadData` too many", out_of_data_error;
    TStreamReadException: TStreamException, STREAM_READ, "a read that fails";
    TStreamWriteException: TStreamException, STREAM_WRITE, "a write that fails";
}

/// A function value that is about to be called. Throws if it is `Null`.
#[inline]
#[track_caller]
pub fn callable<T: Default + PartialEq>(function: T) -> T {
    if function == T::default() {
        null_function_error()
    }
    function
}

fn unhandled(text: Str) -> Halt {
    Halt::Fatal(THROWN, Some(format!("Unhandled Exception: {text}")))
}

/// `Throw`.
#[cold]
#[track_caller]
pub fn throw(basic: &Basic<'_>, exception: Object) -> ! {
    let halt = unhandled(if exception.is_null() { "Null".into() } else { exception.to_text() });
    basic.dialect_state::<State>().exception.object.set(exception);
    halt.throw()
}

/// `RuntimeError`, or an `Assert` that fails.
#[cold]
#[track_caller]
pub fn runtime_error(basic: &Basic<'_>, message: impl Text) -> ! {
    throw(basic, TRuntimeException::create(message).upcast())
}

/// `Try`: runs `body`, and gives what it threw, or `Null`.
pub fn attempt(basic: &Basic<'_>, body: impl FnOnce()) -> Object {
    let Err(unwind) = catch_halt(body) else { return Object::null() };
    let state = &basic.dialect_state::<State>().exception;
    let exception = match unwind.halt {
        Halt::Fault(code) => exception_for(code),
        Halt::Fatal(THROWN, _) => Some(state.object.0.take()).filter(|object| !object.is_null()),
        _ => None,
    };
    let Some(exception) = exception else { resume_unwind(Box::new(unwind)) };
    state.caught.set(Some(unwind));
    exception
}

/// Passes on what [`attempt`] has just given, which no `Catch` takes. It keeps the line it came from.
#[track_caller]
pub fn rethrow(basic: &Basic<'_>, exception: Object) -> ! {
    let state = &basic.dialect_state::<State>().exception;
    let Some(unwind) = state.caught.take() else { throw(basic, exception) };
    state.object.set(exception);
    resume_unwind(Box::new(unwind))
}

/// Ends the program for what [`attempt`] has just given, with what its `ToString` makes of it.
#[track_caller]
pub fn report_unhandled(basic: &Basic<'_>, to_text: impl FnOnce() -> Str) -> ! {
    let caught = basic.dialect_state::<State>().exception.caught.take();
    let halt = unhandled(to_text());
    let Some(Unwind { location, .. }) = caught else { halt.throw() };
    resume_unwind(Box::new(Unwind { halt, location, reason: None }))
}

/// Runs `body` until it returns or reaches `End`, so that the functions of `OnEnd` can follow.
pub fn run_until_end(body: impl FnOnce()) {
    match catch_halt(body) {
        Ok(()) | Err(Unwind { halt: Halt::End, .. }) => {}
        Err(unwind) => resume_unwind(Box::new(unwind)),
    }
}
