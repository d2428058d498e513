//! Waiting for a program as if it were this process.

use std::io;
use std::process::{Child, ExitCode};

/// Passes on the signals that ask for an end, so that the program writes out its files before the command returns.
#[cfg(unix)]
pub fn wait(mut child: Child) -> io::Result<ExitCode> {
    use std::os::unix::process::ExitStatusExt;

    use nix::sys::signal::{Signal, kill};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    const PASSED_ON: [i32; 3] = [SIGINT, SIGTERM, SIGHUP];
    let (mut signals, id) = (signal_hook::iterator::Signals::new(PASSED_ON)?, child.id());
    std::thread::spawn(move || {
        for signal in signals.forever() {
            _ = kill(nix::unistd::Pid::from_raw(id as i32), Signal::try_from(signal).ok());
        }
    });
    let status = child.wait()?;
    if let Some(signal) = status.signal().filter(|signal| PASSED_ON.contains(signal)) {
        signal_hook::low_level::emulate_default_handler(signal)?;
    }
    Ok(ExitCode::from(status.signal().map_or(status.code().unwrap_or(1), |signal| 128 + signal) as u8))
}

#[cfg(not(unix))]
pub fn wait(mut child: Child) -> io::Result<ExitCode> {
    Ok(ExitCode::from(child.wait()?.code().unwrap_or(1) as u8))
}
