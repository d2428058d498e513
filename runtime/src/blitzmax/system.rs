//! The console, the clock and the command line.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::{Array, Str, Text};
use crate::devices::tape::observe;
use crate::program::Basic;

/// `Print`.
#[track_caller]
pub fn print(basic: &Basic<'_>, text: impl Text) {
    write_stdout(basic, (text, "\n"));
}

/// `WriteStdout`.
#[track_caller]
pub fn write_stdout(basic: &Basic<'_>, text: impl Text) {
    let mut console = basic.console.borrow_mut();
    console.show(String::from_utf16_lossy(text.into_str().units()).as_bytes());
    console.after_output();
}

/// `WriteStderr`.
#[track_caller]
pub fn write_stderr(basic: &Basic<'_>, text: impl Text) {
    basic.console.borrow_mut().flush();
    basic.tape.print_error(text.into_str().to_string().as_bytes());
}

/// `DebugLog`, which writes to standard error.
#[track_caller]
pub fn debug_log(basic: &Basic<'_>, text: impl Text) {
    write_stderr(basic, ("DebugLog:", text, "\n"));
}

/// `Input`. After the last line of input, it ends the program with an error.
#[track_caller]
pub fn input(basic: &Basic<'_>, prompt: impl Text) -> Str {
    write_stdout(basic, prompt);
    let line = basic.console.borrow_mut().ask(b"", true);
    Str::from(&*basic.decode(line))
}

/// `ReadStdin`: a line of input, which is empty after the last.
#[track_caller]
pub fn read_stdin(basic: &Basic<'_>) -> Str {
    basic.console.borrow_mut().flush();
    let has_input = basic.console.borrow_mut().has_input();
    if has_input { input(basic, "") } else { Str::new() }
}

/// `Delay`.
#[track_caller]
pub fn delay(basic: &Basic<'_>, milliseconds: i32) {
    basic.console.borrow_mut().sleep(Duration::from_millis(milliseconds.max(0) as u64));
}

/// `MilliSecs`: the low 31 bits of a count of milliseconds.
#[track_caller]
pub fn milliseconds(basic: &Basic<'_>) -> i32 {
    observe!(basic.tape, "milliseconds", milli_secs())
}

/// As [`milliseconds`], but no recording holds it. Rust from the first release calls this.
pub fn milli_secs() -> i32 {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_millis() as i32 & i32::MAX
}

/// `CurrentTime`, as `23:59:59`.
#[track_caller]
pub fn current_time(basic: &Basic<'_>) -> Str {
    basic.console.borrow_mut().read_clock();
    Str::from(&*observe!(basic.tape, "time", basic.clock.time()))
}

/// `CurrentDate`, as `31 Dec 1999`.
#[track_caller]
pub fn current_date(basic: &Basic<'_>) -> Str {
    let (year, month, day) = observe!(basic.tape, "date", basic.clock.date());
    let name = &"JanFebMarAprMayJunJulAugSepOctNovDec"[month.clamp(1, 12) as usize * 3 - 3..][..3];
    Str::from(&*format!("{day:02} {name} {year}"))
}

/// `AppArgs`: the program's name, and then its arguments.
#[track_caller]
pub fn app_args(basic: &Basic<'_>) -> Array<Str> {
    [basic.own_name()].into_iter().chain(basic.arguments()).map(|word| Str::from(&*word)).collect()
}
