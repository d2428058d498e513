//! The environment variables that change how a program runs.

use std::path::PathBuf;

use super::script::Script;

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
    /// Whether a test drives the program, with scripted keys, a screenshot or a clock of its own.
    pub is_scripted: bool,
}

fn setting<T>(name: &str, wanted: &str, parse: impl Fn(&str) -> Option<T>) -> Result<Option<T>, String> {
    let Some(text) = std::env::var_os(name).filter(|text| !text.is_empty()) else { return Ok(None) };
    let value = text.to_str().and_then(parse);
    value.map(Some).ok_or_else(|| format!("{name} must be {wanted}, not `{}`", text.display()))
}

fn positive(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number| (f64::MIN_POSITIVE..1e12).contains(number))
}

impl Settings {
    pub fn from_environment() -> Result<Self, String> {
        let path = |name: &str| std::env::var_os(name).filter(|path| !path.is_empty()).map(PathBuf::from);
        let speed = |text: &str| if text == "max" { Some(f64::INFINITY) } else { positive(text) };
        let mut settings = Self {
            screenshot: path("BASIC_SCREENSHOT"),
            keys: setting(
                "BASIC_KEYS",
                "characters and names such as {Enter}, {Left} or {Wait 2}",
                Script::parse,
            )?,
            virtual_start: setting("BASIC_CLOCK", "`virtual`", |text| {
                (text == "virtual").then_some(VIRTUAL_START)
            })?,
            stop_after: setting("BASIC_STOP_AFTER", "a number of seconds", positive)?,
            speed: setting("BASIC_SPEED", "a number of passes in a second, or `max`", speed)?,
            printer: path("BASIC_PRINTER"),
            is_scripted: false,
        };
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
