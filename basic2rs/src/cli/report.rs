//! Tells a person or a tool what became of each program, and of all together.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use basic2rs::internal::shown;
use basic2rs::{Diagnostic, Severity};
use serde_json::{Value, json};

use crate::batch::{Outcome, Verdict};
use crate::failure::Failure;
use crate::output;

/// How many unsupported features, and how many kinds of error, a summary for a person lists.
const MOST_LISTED: usize = 10;

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Source lines with carets, on standard error
    #[default]
    Human,
    /// One JSON object on each line
    Json,
}

/// What is wanted besides the diagnostics.
#[derive(Clone, Copy, Default)]
pub struct Report {
    pub format: Format,
    /// Whether standard output belongs to the Rust or to the running program.
    pub avoids_stdout: bool,
    pub has_verdicts: bool,
    pub has_summary: bool,
}

impl Report {
    /// Reports the outcomes, and gives the worst of their failures.
    pub fn show(self, outcomes: &[Outcome]) -> Result<(), Failure> {
        for outcome in outcomes {
            match self.format {
                Format::Human => self.describe(outcome)?,
                Format::Json => self.print(&records(outcome).map(json_line).collect::<String>())?,
            }
        }
        match self.format {
            Format::Json => self.print(&json_line(Summary::of(outcomes).record()))?,
            Format::Human if self.has_summary => self.print(&Summary::of(outcomes).text())?,
            Format::Human => {}
        }
        let worst = outcomes.iter().filter_map(|outcome| outcome.failure.as_ref()).map(Failure::status).max();
        worst.map_or(Ok(()), |status| Err(Failure::Reported(status)))
    }

    fn print(self, text: &str) -> Result<(), Failure> {
        if !self.avoids_stdout {
            return output::print(text.as_bytes());
        }
        _ = std::io::stderr().write_all(text.as_bytes());
        Ok(())
    }

    fn describe(self, outcome: &Outcome) -> Result<(), Failure> {
        outcome
            .diagnostics
            .iter()
            .chain(&outcome.hazards)
            .for_each(|diagnostic| _ = writeln!(anstream::stderr(), "{}\n", diagnostic.styled()));
        let file = shown(&outcome.job.file);
        match (&outcome.failure, outcome.dialect) {
            (Some(Failure::Internal(detail)), _) => {
                Failure::Internal(format!("while converting {file}: {detail}")).report()
            }
            (Some(failure @ Failure::Usage(_)), _) => failure.report(),
            (None, Some(dialect)) if self.has_verdicts => {
                self.print(&format!("{file}: converts as {dialect}\n"))?
            }
            (Some(_), Some(dialect)) if self.has_verdicts || self.has_summary => {
                self.print(&format!("{file}: does not convert as {dialect}\n"))?
            }
            _ => {}
        }
        Ok(())
    }
}

/// JSON must escape only the control characters of ASCII, but a terminal obeys the others too.
fn json_line(record: Value) -> String {
    let mut line = String::new();
    for character in record.to_string().chars() {
        match character.is_control() {
            true => line += &format!("\\u{:04x}", u32::from(character)),
            false => line.push(character),
        }
    }
    line + "\n"
}

fn records(outcome: &Outcome) -> impl Iterator<Item = Value> {
    let program = outcome.job.file.to_string_lossy();
    let output = outcome.job.output.as_ref().filter(|_| outcome.failure.is_none());
    let last = json!({
        "type": "program",
        "program": program,
        "dialect": outcome.dialect.map(|dialect| dialect.to_string()),
        "result": match outcome.verdict() {
            Verdict::Converted => "converted",
            Verdict::Warned => "converted_with_warnings",
            Verdict::Refused => "refused",
            Verdict::Failed => "failed",
        },
        "output": output.map(|path| path.to_string_lossy()),
        "failure": outcome.failure.as_ref().and_then(Failure::message),
    });
    let record = move |(diagnostic, is_hazard): (&Diagnostic, bool)| {
        json!({
            "type": "diagnostic",
            "program": program,
            "severity": match diagnostic.severity() {
                Severity::Error => "error",
                Severity::Warning => "warning",
                _ => "note",
            },
            "file": diagnostic.file(),
            "line": diagnostic.line(),
            "column": diagnostic.column(),
            "message": diagnostic.message(),
            "help": diagnostic.help(),
            "feature": diagnostic.unsupported_feature(),
            "hazard": is_hazard,
            "rendered": diagnostic.to_string(),
        })
    };
    let hazards = outcome.hazards.iter().map(|hazard| (hazard, true));
    outcome.diagnostics.iter().map(|diagnostic| (diagnostic, false)).chain(hazards).map(record).chain([last])
}

/// Names, each with the number of programs that have it, the commonest first.
type Ranking<'a> = Vec<(&'a str, usize)>;

struct Summary<'a> {
    outcomes: &'a [Outcome],
    features: Ranking<'a>,
    errors: Ranking<'a>,
}

fn rank<'a>(outcomes: &'a [Outcome], name: fn(&Diagnostic) -> Option<&str>) -> Ranking<'a> {
    let mut counts = BTreeMap::new();
    for outcome in outcomes {
        let names: BTreeSet<_> = outcome.diagnostics.iter().filter_map(name).collect();
        names.into_iter().for_each(|name| *counts.entry(name).or_default() += 1);
    }
    let mut ranking: Ranking<'a> = counts.into_iter().collect();
    ranking.sort_by_key(|&(_, count)| Reverse(count));
    ranking
}

/// An error's message without its particulars.
fn kind_of_error(diagnostic: &Diagnostic) -> Option<&str> {
    let is_mistake = diagnostic.severity() == Severity::Error && diagnostic.unsupported_feature().is_none();
    diagnostic.message().split(": ").next().filter(|_| is_mistake)
}

impl<'a> Summary<'a> {
    fn of(outcomes: &'a [Outcome]) -> Self {
        Self {
            outcomes,
            features: rank(outcomes, Diagnostic::unsupported_feature),
            errors: rank(outcomes, kind_of_error),
        }
    }

    fn counts(&self) -> [usize; 4] {
        use Verdict::*;
        [Converted, Warned, Refused, Failed]
            .map(|verdict| self.outcomes.iter().filter(|outcome| outcome.verdict() == verdict).count())
    }

    fn text(&self) -> String {
        let ([converted, warned, refused, failed], total) = (self.counts(), self.outcomes.len());
        let failed = if failed > 0 { format!(", {failed} failed") } else { String::new() };
        let noun = if total == 1 { "program" } else { "programs" };
        let mut text = format!(
            "\n{total} {noun}: {converted} converted, {warned} converted with warnings, {refused} refused{failed}\n"
        );
        for (title, ranking) in
            [("Unsupported features that block", &self.features), ("Errors that refuse", &self.errors)]
        {
            if !ranking.is_empty() {
                text += &format!("\n{title} the most programs:\n");
                text.extend(
                    ranking.iter().take(MOST_LISTED).map(|(name, count)| format!("{count:6}  {name}\n")),
                );
            }
        }
        text
    }

    fn record(&self) -> Value {
        let [converted, warned, refused, failed] = self.counts();
        let list = |ranking: &Ranking<'_>| -> Vec<Value> {
            ranking.iter().map(|(name, count)| json!({ "name": name, "programs": count })).collect()
        };
        json!({
            "type": "summary",
            "programs": self.outcomes.len(),
            "converted": converted,
            "converted_with_warnings": warned,
            "refused": refused,
            "failed": failed,
            "features": list(&self.features),
            "errors": list(&self.errors),
        })
    }
}
