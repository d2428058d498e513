//! Ctrl-C, SIGTERM and SIGHUP. Only a program that is the whole process takes them.

#[cfg(all(feature = "signals", any(unix, windows)))]
pub(crate) use caught::{received, while_catching};

#[cfg(not(all(feature = "signals", any(unix, windows))))]
pub(crate) fn received() -> Option<u8> {
    None
}

#[cfg(not(all(feature = "signals", any(unix, windows))))]
pub(crate) fn while_catching<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Ends the process as the signal that was received would have, so that a shell's loop ends too.
pub(crate) fn resume_default() {
    #[cfg(all(feature = "signals", any(unix, windows)))]
    if let Some(signal) = received() {
        _ = signal_hook::low_level::emulate_default_handler(signal.into());
    }
}

#[cfg(all(feature = "signals", any(unix, windows)))]
mod caught {
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
    use std::sync::{Arc, OnceLock};

    use signal_hook::{consts, flag};

    #[derive(Default)]
    struct Flags {
        received: Arc<AtomicUsize>,
        /// A handler cannot be removed, so between programs it does what the system would.
        is_idle: Arc<AtomicBool>,
    }

    static FLAGS: OnceLock<Flags> = OnceLock::new();

    /// Whether the process runs under `nohup`. Where the system does not say, `nohup` has redirected its errors.
    #[cfg(unix)]
    fn ignores_hangup() -> bool {
        use std::io::IsTerminal;
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        match ignored.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()) {
            Some(mask) => mask >> (consts::SIGHUP - 1) & 1 != 0,
            None => !std::io::stderr().is_terminal(),
        }
    }

    fn install() -> Flags {
        #[cfg(unix)]
        let third = (!ignores_hangup()).then_some(consts::SIGHUP);
        #[cfg(windows)]
        let third = Some(consts::SIGBREAK);
        // A file that outgrows `ulimit -f` is then a full disk, and the other files are still written.
        #[cfg(unix)]
        let _ = flag::register(consts::SIGXFSZ, Arc::default());
        let flags = Flags::default();
        for signal in [consts::SIGINT, consts::SIGTERM].into_iter().chain(third) {
            _ = flag::register_usize(signal, Arc::clone(&flags.received), signal as usize);
            _ = flag::register_conditional_default(signal, Arc::clone(&flags.is_idle));
        }
        flags
    }

    /// The number of the last signal.
    pub(crate) fn received() -> Option<u8> {
        Some(FLAGS.get()?.received.load(SeqCst) as u8).filter(|&signal| signal != 0)
    }

    /// Runs `work`, during which a signal is only noted.
    pub(crate) fn while_catching<T>(work: impl FnOnce() -> T) -> T {
        let is_idle = &FLAGS.get_or_init(install).is_idle;
        is_idle.store(false, SeqCst);
        let result = work();
        is_idle.store(true, SeqCst);
        result
    }
}
