//! A GW-BASIC listing: numbered lines in any order, perhaps crunched.

use std::collections::{BTreeMap, HashSet};

use super::limits::next_line;
use super::line::{Context, Line, LineParser};
use super::{Label, Lexer, Statement, StatementKind};
use crate::diagnostic::Problem;
use crate::frontend::Dialect;
use crate::source::{Size, Span};

pub(crate) const HIGHEST_LINE: u32 = 65529;

/// The text of a line after its number.
struct Body<'a> {
    label: Option<Label>,
    text: &'a str,
    offset: usize,
}

pub(super) fn parse(text: &str, problems: &mut Vec<Problem>) -> Vec<Statement> {
    let source = |span: Span| text[span.start as usize..span.end as usize].to_owned();
    let (mut titles, bodies) = ordered_lines(text, problems);
    let context = Context { dialect: Dialect::Gw, text: &source, subs: &HashSet::new() };
    let parse_lines = |crunched: bool| {
        let mut size = Size::default();
        let parse_line = |body: &Body<'_>| {
            let tokens = next_line(
                &mut Lexer::new(body.text, body.offset, Dialect::Gw).crunched(crunched),
                &mut size,
            )?;
            Ok(LineParser::parse(tokens, &context))
        };
        bodies.iter().map(parse_line).collect::<Result<Vec<Line>, Problem>>()
    };
    let Ok(mut lines) = parse_lines(false).map_err(|problem| problems.push(problem)) else {
        return Vec::new();
    };

    // `FORM=4` sets FORM in GW-BASIC, and `A=BORC` is `B OR C` in 8K BASIC. A listing is read the
    // second way if more of its lines need that than suffer from it; otherwise only those that need it.
    if lines.iter().any(|line| line.syntax_errors > 0)
        && let Ok(crunched) = parse_lines(true)
    {
        let count = |better: &[Line], worse: &[Line]| {
            better.iter().zip(worse).filter(|(a, b)| a.syntax_errors < b.syntax_errors).count()
        };
        let is_crunched = count(&crunched, &lines) > 10 * count(&lines, &crunched);
        for (line, other) in lines.iter_mut().zip(crunched) {
            if other.syntax_errors < line.syntax_errors + usize::from(is_crunched) {
                *line = other;
            }
        }
    }

    let mut statements = Vec::new();
    for (body, line) in bodies.into_iter().zip(lines) {
        statements.extend(
            body.label.map(|label| Statement { span: label.span, kind: StatementKind::Label(label) }),
        );
        statements.append(&mut titles);
        statements.extend(line.statements);
        problems.extend(line.warnings);
    }
    statements
}

/// As when they are typed: lines are sorted, a number used again replaces its line, and a number alone deletes it.
/// Lines without a number become remarks.
fn ordered_lines<'a>(text: &'a str, problems: &mut Vec<Problem>) -> (Vec<Statement>, Vec<Body<'a>>) {
    let (mut numbered, mut unnumbered) = (BTreeMap::new(), Vec::new());
    let mut offset = 0;
    for whole in text.split('\n') {
        let line = whole.trim_start();
        let start = offset + whole.len() - line.len();
        offset += whole.len() + 1;
        let digits = super::lexer::spaced_digits(line);
        let span = Span::new(start, start + digits);
        let mut body = Body { label: None, text: &line[digits..], offset: start + digits };
        match line[..digits].replace(' ', "").parse::<u32>() {
            _ if line.is_empty() => {}
            _ if digits == 0 => unnumbered.push(body),
            Ok(number @ ..=HIGHEST_LINE) => {
                body.label = Some(Label { text: number.to_string(), key: number.to_string(), span });
                let is_empty = body.text.trim().is_empty();
                let replaced =
                    if is_empty { numbered.remove(&number) } else { numbered.insert(number, body) };
                if replaced.is_some() {
                    let effect = if is_empty { "deletes" } else { "replaces" };
                    problems.push(Problem::warning(span, format!("this {effect} the earlier line {number}")));
                }
            }
            _ => problems.push(Problem::error(span, format!("line numbers end at {HIGHEST_LINE}"))),
        }
    }
    let (Some(first), Some(last)) =
        (numbered.values().map(|body| body.offset).min(), numbered.values().map(|body| body.offset).max())
    else {
        return (Vec::new(), unnumbered);
    };
    let mut remarks = Vec::new();
    for Body { text, offset, .. } in unnumbered {
        let span = Span::new(offset, offset + text.len());
        let remark = text
            .strip_prefix('\'')
            .or(text.get(..3).filter(|word| word.eq_ignore_ascii_case("REM")).map(|_| &text[3..]));
        let is_command = ["OK", "RUN", "LIST", "SAVE", "SYSTEM"]
            .iter()
            .any(|word| text.to_ascii_uppercase().starts_with(word));
        match remark {
            Some(_) => {}
            None if offset < first || offset > last && is_command => {
                problems.push(
                    Problem::warning(span, "this line has no number, so it is not part of the program")
                        .help("it is kept as a comment"),
                );
            }
            None => {
                let help = "if it is the rest of the line above, join the two";
                problems.push(
                    Problem::error(span, "Direct statement in file: this line has no number").help(help),
                );
            }
        }
        remarks.push(Statement { kind: StatementKind::Remark(remark.unwrap_or(text).into()), span });
    }
    (remarks, numbered.into_values().collect())
}
