//! The environment variables that change how a program runs.

use std::path::PathBuf;

use super::script::Script;
use crate::core::host::{Host, TapeUse};
use crate::devices::tape::Tape;

/// Noon on 1 January 1990, in seconds since 1970.
const VIRTUAL_START: f64 = 631_195_200.0;

#[derive(Default)]
pub(crate) struct Settings {
    pub screenshot: Option<PathBuf>,
    pub(super) keys: Option<Script>,
    /// Where a virtual clock starts.
    pub virtual_start: Option<f64>,
    pub stop_after: Option<f64>,
    /// Passes of an empty loop in a second.
    pub speed: Option<f64>,
    pub printer: Option<PathBuf>,
    pub tape: Tape,
    /// Whether a test drives the program, with scripted keys, a screenshot or a clock of its own.
    pub is_scripted: bool,
    /// Whether the program is embedded, and has not yet printed or drawn. It then leaves no screenshot.
    pub(super) awaits_output: bool,
    /// What stops such a program when it does.
    pub(super) mistake: Option<String>,
}

fn setting<T>(name: &str, wanted: &str, parse: impl Fn(&str) -> Option<T>) -> Result<Option<T>, String> {
    let Some(text) = std::env::var_os(name).filter(|text| !text.is_empty()) else { return Ok(None) };
    let value = text.to_str().and_then(parse);
    value.map(Some).ok_or_else(|| format!("{name} must be {wanted}, not `{}`", text.display()))
}

fn path(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|path| !path.is_empty()).map(PathBuf::from)
}

fn tape_in_environment(host: &Host<'_>) -> Result<Option<TapeUse>, String> {
    if host.input.is_some() || host.output.is_some() {
        return Ok(None);
    }
    match (path("BASIC_RECORD"), path("BASIC_REPLAY")) {
        (Some(_), Some(_)) => Err("BASIC_RECORD and BASIC_REPLAY must not both be set".into()),
        (record, replay) => Ok(record.map(TapeUse::Record).or(replay.map(TapeUse::Replay))),
    }
}

fn positive(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number| (f64::MIN_POSITIVE..1e12).contains(number))
}

impl Settings {
    /// The settings of a program on `host`. A mistake in one stops a program that is the whole process
    /// at once, and any other only when it uses the screen, which a pure function never does.
    pub fn for_host(host: &Host<'_>) -> Result<Self, String> {
        host.folders.check()?;
        let is_embedded = host.main_thread.is_none();
        let settings = match &host.tape {
            Some(wanted) => Ok(Self::with_tape(host, wanted, false)?),
            None => tape_in_environment(host).and_then(|wanted| match wanted {
                Some(wanted) => Self::with_tape(host, &wanted, is_embedded),
                None => Self::from_environment(host),
            }),
        };
        match settings {
            Ok(settings) => Ok(Self { awaits_output: is_embedded, ..settings }),
            Err(mistake) if is_embedded => {
                Ok(Self { mistake: Some(mistake), awaits_output: true, is_scripted: true, ..Self::default() })
            }
            Err(mistake) => Err(mistake),
        }
    }

    /// A replay has no user, and so none of the other settings.
    fn with_tape(host: &Host<'_>, wanted: &TapeUse, is_dormant: bool) -> Result<Self, String> {
        let settings = match wanted {
            TapeUse::Record(_) => Self::from_environment(host)?,
            TapeUse::Replay(_) => Self { virtual_start: Some(VIRTUAL_START), ..Self::default() },
        };
        Ok(Self { tape: Tape::open(wanted, host.folders.is_sandboxed(), is_dormant)?, ..settings })
    }

    /// The variables stand in for a user at the process's console, so they leave alone what `host` supplies.
    fn from_environment(host: &Host<'_>) -> Result<Self, String> {
        let clock = |text: &str| (text == "virtual").then_some(VIRTUAL_START);
        let mut settings = Self::default();
        match setting("BASIC_CLOCK", "`virtual`", clock) {
            Err(mistake) if host.output.is_none() => return Err(mistake),
            start => settings.virtual_start = start.unwrap_or_default(),
        }
        if host.input.is_none() {
            let wanted = "characters and names such as {Enter}, {Left} or {Wait 2}";
            settings.keys = setting("BASIC_KEYS", wanted, Script::parse)?;
        }
        if host.output.is_none() {
            let speed = |text: &str| if text == "max" { Some(f64::INFINITY) } else { positive(text) };
            settings.speed = setting("BASIC_SPEED", "a number of passes in a second, or `max`", speed)?;
            settings.screenshot = path("BASIC_SCREENSHOT");
        }
        if host.input.is_none() && host.output.is_none() {
            settings.stop_after = setting("BASIC_STOP_AFTER", "a number of seconds", positive)?;
        }
        if host.folders.start().as_os_str().is_empty() {
            settings.printer = path("BASIC_PRINTER");
        }
        if settings.screenshot.is_some() && !cfg!(feature = "graphics") {
            return Err("BASIC_SCREENSHOT needs the `graphics` feature of basic2rs-runtime: \
                        build the program again with BASIC_SCREENSHOT set"
                .into());
        }
        settings.is_scripted = settings.screenshot.is_some()
            || settings.keys.is_some()
            || settings.virtual_start.or(settings.stop_after).is_some();
        Ok(settings)
    }
}
