//! A QBasic module: its labels, metacommands and included files.

use std::collections::HashSet;
use std::path::Path;

use super::limits::next_line;
use super::line::{Context, LineParser};
use super::token::{Spanned, Token};
use super::{Expr, ExprKind, Label, Lexer, Name, Opener, Reference, Statement, StatementKind as Kind};
use crate::diagnostic::Problem;
use crate::frontend::Dialect;
use crate::frontend::microsoft::tables::{Keyword, Vocabulary};
use crate::source::{Loader, Size, Sources, Span};

const DEEPEST_INCLUDE: usize = 32;

/// QB64's directives that only choose its window or its checks.
const HARMLESS_DIRECTIVES: [&str; 8] =
    ["CONSOLE", "SCREENHIDE", "SCREENSHOW", "CHECKING", "DEBUG", "ASSERTS", "EXEICON", "VERSIONINFO"];

struct ModuleParser<'a> {
    sources: &'a mut Sources,
    loader: &'a mut dyn Loader,
    problems: &'a mut Vec<Problem>,
    statements: Vec<Statement>,
    uses_qb64: bool,
    /// The names of the SUBs in the files opened so far.
    subs: HashSet<String>,
    size: Size,
    /// The files being read, outermost first.
    open_files: Vec<usize>,
    /// Whether a limit has been passed, after which nothing more is read.
    is_abandoned: bool,
}

/// The flat statements, and whether any of them needs QB64.
pub(super) fn parse(
    sources: &mut Sources,
    loader: &mut dyn Loader,
    problems: &mut Vec<Problem>,
) -> (Vec<Statement>, bool) {
    let mut parser = ModuleParser {
        sources,
        loader,
        problems,
        statements: Vec::new(),
        uses_qb64: false,
        subs: HashSet::new(),
        size: Size::default(),
        open_files: Vec::new(),
        is_abandoned: false,
    };
    parser.file(0);
    let labels = parser.statements.iter().filter_map(|statement| match &statement.kind {
        Kind::Label(label) => Some(label.key.clone()),
        _ => None,
    });
    let labels = labels.collect();
    find_files_to_run(&mut parser.statements, &labels);
    (if parser.is_abandoned { Vec::new() } else { parser.statements }, parser.uses_qb64)
}

impl ModuleParser<'_> {
    fn file(&mut self, index: usize) {
        let (text, offset) = (self.sources.files[index].text.clone(), self.sources.files[index].offset);
        let source = |span: Span| text[span.start as usize - offset..span.end as usize - offset].to_owned();
        let mut lexer = Lexer::new(&text, offset, Dialect::Qb);
        self.subs.extend(text.lines().filter_map(sub_name));
        self.open_files.push(index);
        while !lexer.is_done() && !self.is_abandoned {
            let Ok(mut tokens) =
                next_line(&mut lexer, &mut self.size).map_err(|problem| self.problems.push(problem))
            else {
                self.is_abandoned = true;
                break;
            };
            self.uses_qb64 |= needs_qb64(&tokens);
            let labels = take_labels(&mut tokens);
            let metacommands = match tokens.last() {
                Some((Token::Remark(remark), span)) if remark.trim_start().starts_with('$') => {
                    Some((remark.clone(), *span))
                }
                Some((Token::Directive(directive), span)) => {
                    self.directive(directive, *span);
                    continue;
                }
                _ => None,
            };
            let context = Context { dialect: Dialect::Qb, text: &source, subs: &self.subs };
            let mut line = LineParser::parse(tokens, &context);
            // A label on the line that opens a procedure is inside it.
            let opens_procedure = |statement: &Statement| match &statement.kind {
                Kind::Begin(opener) => matches!(**opener, Opener::Procedure(_)),
                _ => false,
            };
            let at = line.statements.iter().position(opens_procedure).map_or(0, |opener| opener + 1);
            line.statements.splice(at..at, labels);
            self.statements.extend(line.statements);
            self.problems.extend(line.warnings);
            if let Some((remark, span)) = metacommands {
                self.metacommands(&remark, span);
            }
        }
        self.open_files.pop();
    }

    fn directive(&mut self, directive: &str, span: Span) {
        let name = leading_word(directive);
        if matches!(&*name, "DYNAMIC" | "STATIC" | "INCLUDE") {
            self.metacommands(&format!("${directive}"), span);
        } else if !HARMLESS_DIRECTIVES.contains(&&*name) {
            self.problems.push(Problem::error(span, format!("${name} is not supported")));
        }
    }

    fn metacommands(&mut self, remark: &str, span: Span) {
        for (dollar, _) in remark.match_indices('$') {
            let command = &remark[dollar + 1..];
            match &*leading_word(command) {
                "DYNAMIC" => self.statements.push(Statement { kind: Kind::DynamicArrays(true), span }),
                "STATIC" => self.statements.push(Statement { kind: Kind::DynamicArrays(false), span }),
                "INCLUDE" => {
                    let result =
                        command.split('\'').nth(1).ok_or_else(|| "write this as $INCLUDE: 'name'".into());
                    let problem = result.and_then(|name| self.include(name.trim())).err();
                    return self.problems.extend(problem.map(|message| Problem::error(span, message)));
                }
                _ => {}
            }
        }
    }

    fn include(&mut self, name: &str) -> Result<(), String> {
        let from = &self.sources.files[self.open_files[self.open_files.len() - 1]].name;
        let (path, bytes) = self
            .loader
            .load(Path::new(from), name)
            .map_err(|error| format!("cannot include `{name}`: {error}"))?;
        let path = path.to_string_lossy();
        if self.open_files.iter().any(|&open| self.sources.files[open].name == path) {
            return Err(format!("`{name}` includes itself"));
        }
        if self.open_files.len() > DEEPEST_INCLUDE {
            self.is_abandoned = true;
            return Err(format!("includes are nested more than {DEEPEST_INCLUDE} deep"));
        }
        let (index, result) = self.sources.add(&path, &bytes);
        self.is_abandoned |= result.is_err();
        result.map_err(|reason| format!("cannot include `{name}`: {reason}"))?;
        self.file(index);
        Ok(())
    }
}

/// The name after RUN is that of a constant or a variable, unless it is one of `labels`.
fn find_files_to_run(statements: &mut [Statement], labels: &HashSet<String>) {
    for Statement { kind, .. } in statements {
        match kind {
            Kind::Run(Some(label))
                if label.key.starts_with(char::is_alphabetic) && !labels.contains(&label.key) =>
            {
                let name = Reference::plain(Name::new(&label.text, None, label.span));
                let file = Expr { span: label.span, kind: ExprKind::Reference(name.into()) };
                *kind = Kind::RunFile { file, keeps_files: false };
            }
            Kind::If(branches) => {
                branches.iter_mut().for_each(|branch| find_files_to_run(&mut branch.body, labels))
            }
            _ => {}
        }
    }
}

/// The name, in capitals, of the SUB that `line` starts or declares.
fn sub_name(line: &str) -> Option<String> {
    let words = line.split([' ', '\t', '(', ':']).filter(|word| !word.is_empty());
    let mut words =
        words.skip_while(|word| word.parse::<u32>().is_ok() || word.eq_ignore_ascii_case("DECLARE"));
    words.next().filter(|word| word.eq_ignore_ascii_case("SUB"))?;
    words.next().map(str::to_ascii_uppercase)
}

fn take_labels(tokens: &mut Vec<Spanned>) -> Vec<Statement> {
    let mut labels = Vec::new();
    if let [(Token::Number(number), span), ..] = &tokens[..] {
        labels.push(Label::numbered(number, *span));
    }
    if let [(Token::Word(name), _), (Token::Colon, _), ..] = &tokens[labels.len()..]
        && name.suffix.is_none()
        && !name.key.starts_with('_')
        && !Vocabulary::of(Dialect::Qb).is_reserved(&name.key)
    {
        labels.push(Label::named(name.clone()));
    }
    tokens.drain(..labels.len());
    labels.into_iter().map(|label| Statement { span: label.span, kind: Kind::Label(label) }).collect()
}

fn leading_word(text: &str) -> String {
    text.chars().take_while(char::is_ascii_alphabetic).collect::<String>().to_ascii_uppercase()
}

fn needs_qb64(tokens: &[Spanned]) -> bool {
    let uses_two_argument_asc = tokens
        .iter()
        .enumerate()
        .any(|(index, token)| token.0.is_word("ASC") && super::context::is_pair(&tokens[index..]));
    uses_two_argument_asc
        || tokens.iter().any(|(token, _)| match token {
            Token::Word(name) => {
                name.key.starts_with('_') || name.suffix.is_some_and(|suffix| suffix.is_of_qb64())
            }
            Token::Number(number) => number.suffix.is_some_and(|suffix| suffix.is_of_qb64()),
            Token::Directive(_) | Token::Keyword(Keyword::Preserve | Keyword::Continue) => true,
            _ => false,
        })
}
