//! Decides what kind of statement some tokens are. Few of FreeBASIC's words are reserved
//! everywhere, and a call needs no parentheses, so this takes more lookahead than a grammar has.

use super::ast::{Name, Operator};
use super::lexer::{Class, Token};
use super::line::closing;
use super::terminal::{Terminal, Terminals};
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::source::Span;

/// What a statement is directly inside.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Region {
    Module,
    Procedure,
    Type,
    Enum,
}

pub(crate) struct Context<'a> {
    pub language: Language,
    pub region: Region,
    /// Whether OPTION ESCAPE holds.
    pub escapes: bool,
    /// The characters of bytes from 128 up; empty for UTF-8.
    pub upper_half: &'a [char],
    /// Whether a name, in small letters, is of something that has members.
    pub has_members: &'a dyn Fn(&str) -> bool,
    /// Whether `#undef` or OPTION NOKEYWORD has freed a word.
    pub is_freed: &'a dyn Fn(&str) -> bool,
}

/// The statements that start with these words are never assignments.
const STRUCTURAL: &[&str] = &[
    "if",
    "elseif",
    "else",
    "endif",
    "end",
    "while",
    "wend",
    "do",
    "loop",
    "select",
    "case",
    "for",
    "return",
    "with",
    "exit",
    "continue",
    "goto",
    "gosub",
    "on",
    "print",
    "scope",
    "namespace",
    "using",
    "enum",
    "option",
    "dim",
    "redim",
    "static",
    "var",
    "const",
    "declare",
    "call",
];

/// The other statements that are a keyword and its arguments.
const COMMANDS: &[&str] = &[
    "next", "data", "read", "restore", "erase", "swap", "lset", "rset", "close", "seek", "get", "put",
    "name", "error", "resume", "system", "stop", "lock", "unlock",
];

/// The statements with a syntax of their own that are not supported, with the feature that each is part of.
const UNSUPPORTED: &[(&[&str], &str)] = &[
    (&["line", "circle", "pset", "preset", "paint", "draw", "palette", "window"], "graphics"),
    (&["view"], "View"),
    (&["lprint"], "LPrint"),
    (&["union"], "Union"),
    (&["asm"], "inline assembly"),
    (&["extern", "import"], "linking with other modules (Extern)"),
    (&["delete", "poke"], "a pointer"),
    (&["threadcall"], "a thread"),
    (&["virtual", "abstract", "base", "class"], "inheritance"),
    (&["def"], "DEF"),
];

/// The words that start a statement.
pub(crate) fn statement_words() -> impl Iterator<Item = &'static str> {
    STRUCTURAL.iter().chain(COMMANDS).copied()
}

impl Context<'_> {
    /// The token in small letters, or nothing if it is a word that cannot be a keyword here.
    pub fn keyword(&self, token: &Token) -> String {
        let word = token.text.to_ascii_lowercase();
        match token.class {
            Class::Word if !(self.is_freed)(&word) => self.language.keyword(&word).into(),
            Class::Symbol => word,
            _ => String::new(),
        }
    }

    /// Whether the word is a statement by itself, and so cannot be a label.
    pub fn is_statement(&self, token: &Token) -> bool {
        let word = self.keyword(token);
        [STRUCTURAL, COMMANDS, &["write", "private", "public", "protected"]]
            .iter()
            .any(|words| words.contains(&&*word))
    }

    /// How many tokens the name at the start takes. The older dialects allow points inside one.
    pub(super) fn name_length(&self, tokens: &[Token]) -> usize {
        if !self.language.is_lenient() || (self.has_members)(&tokens[0].text.to_ascii_lowercase()) {
            return 1;
        }
        let goes_on = |pair: &&[Token]| {
            pair[0].is(".") && pair[1].class == Class::Word && !pair[0].is_spaced && !pair[1].is_spaced
        };
        1 + 2 * tokens[1..].chunks_exact(2).take_while(goes_on).count()
    }
}

/// Where the variable or procedure that `tokens` start with ends, and where its last parentheses start if it ends in some.
fn designator(tokens: &[Token]) -> (usize, Option<usize>) {
    let mut end = match tokens {
        [point, _, ..] if point.is_any(&[".", ".."]) => 2,
        [open, ..] if open.is("(") => closing(tokens, 0).map_or(1, |close| close + 1),
        _ => 1,
    };
    let mut group = None;
    loop {
        (end, group) = match &tokens[end..] {
            [point, name, ..] if point.is(".") && (!point.is_spaced || name.is_spaced) => (end + 2, None),
            [open, ..] if open.is_any(&["(", "["]) => match closing(tokens, end) {
                Some(close) => (close + 1, open.is("(").then_some(end)),
                None => return (end, None),
            },
            _ => return (end, group),
        };
    }
}

fn is_assignment(tokens: &[Token]) -> bool {
    match &tokens[designator(tokens).0..] {
        [equals, ..] if equals.is_any(&["=", "=>"]) => true,
        [operator, equals, ..] => {
            equals.is_any(&["=", "=>"]) && Operator::spelled(&operator.text.to_ascii_lowercase()).is_some()
        }
        _ => false,
    }
}

pub(super) fn terminals(tokens: &[Token], context: &Context<'_>) -> CheckResult<Vec<(Terminal, Span)>> {
    let head = context.keyword(&tokens[0]).replace('?', "print");
    let mut terminals = Terminals { list: Vec::new(), context, head, is_open: false };
    terminals.statement(tokens)?;
    Ok(terminals.list)
}

impl Terminals<'_> {
    /// Starts a command with this name, whose first `used` tokens are not arguments.
    fn command(&mut self, name: &str, tokens: &[Token], used: usize) -> CheckResult {
        let span = super::span_of(&tokens[..used]);
        self.push(Terminal::Command(Name::new(name, span)), span);
        self.extend(&tokens[used..])
    }

    fn statement(&mut self, tokens: &[Token]) -> CheckResult {
        let (head, span) = (self.head.clone(), tokens[0].span);
        let word =
            |index: usize| tokens.get(index).map(|token| self.context.keyword(token)).unwrap_or_default();
        let (second, third) = (word(1), word(2));
        let region = self.context.region;
        let is_named_field =
            matches!(&*second, "as" | "(") && !matches!(&*head, "dim" | "redim" | "static" | "const");
        match (&*head, &*second) {
            (
                "end",
                "if" | "select" | "sub" | "function" | "type" | "enum" | "scope" | "with" | "namespace"
                | "union" | "asm" | "extern",
            )
            | ("end", "constructor" | "destructor" | "operator" | "property")
            | ("do" | "loop", "while" | "until") => self.command(&format!("{head} {second}"), tokens, 2),
            _ if region == Region::Enum => self.declaration("member", tokens),
            _ if region == Region::Type && (is_named_field || head == "as") => {
                self.declaration("dim", tokens)
            }
            ("private" | "public" | "protected", _) if tokens.len() == 1 => self.command("access", tokens, 1),
            ("private" | "public", "type" | "const" | "enum") if !self.is_header(tokens) => {
                self.head = second;
                self.statement(&tokens[1..])
            }
            ("function" | "operator" | "property", "=" | "=>") if region == Region::Procedure => {
                self.assignment(tokens)
            }
            ("constructor", _) if region == Region::Procedure && (second == "(" || tokens.len() == 1) => {
                self.call(tokens)
            }
            _ if self.is_header(tokens) => self.header(tokens),
            ("let", _) if second != "(" && tokens.len() > 1 => self.assignment(&tokens[1..]),
            ("lset" | "rset", _) if tokens.len() > 1 && is_assignment(&tokens[1..]) => {
                self.in_two(tokens, &["="])
            }
            _ if !STRUCTURAL.contains(&&*head) && is_assignment(tokens) => self.assignment(tokens),
            ("dim" | "redim" | "static" | "var" | "const" | "common" | "shared", _) => {
                self.declaration(&head, &tokens[1..])
            }
            ("type", _) if second == "as" || third == "as" => self.declaration("type", &tokens[1..]),
            ("type", "<" | "(") => self.call(tokens),
            ("type", _) if third == "field" => {
                self.command("type", &tokens[..2], 1)?;
                self.push(Terminal::Symbol(','), span);
                self.extend(&tokens[4.min(tokens.len())..])
            }
            ("enum", _) if word(tokens.len() - 1) == "explicit" => {
                self.command("explicit enum", &tokens[..tokens.len() - 1], 1)
            }
            ("end", "while") => self.command("wend", tokens, 2),
            ("endif", _) => self.command("end if", tokens, 1),
            ("select", "case") if third == "as" && word(3) == "const" => {
                self.command("select const", tokens, 4)
            }
            ("select", "case") => self.command("select", tokens, 2),
            ("case", "else") => self.command("case else", tokens, 2),
            ("option", _) if tokens.len() > 1 => {
                self.command(&format!("option {}", tokens[1].text), tokens, 2)
            }
            ("on", "error") if third == "goto" => self.command("on error", tokens, 3),
            ("on", "local") if word(3) == "goto" => self.command("on error", tokens, 4),
            ("on", _) => self.in_two(tokens, &["goto", "gosub"]),
            ("name", _) if tokens.iter().any(|token| token.is("as")) => self.in_two(tokens, &["as"]),
            ("name", _) => self.call(tokens),

            ("for", _) => {
                self.push(Terminal::For, span);
                self.extend(&tokens[1..])
            }
            ("call", _) if tokens.len() > 1 => self.call(&tokens[1..]),
            ("print" | "write" | "input", _) => self.items(&head, &tokens[1..], span),
            ("line", "input") => self.items("line input", &tokens[2..], span),
            ("open", _) => self.open(tokens),
            ("get" | "put" | "close" | "seek", "(") if closing(tokens, 1) == Some(tokens.len() - 1) => {
                self.command(&head, &tokens[..1], 1)?;
                self.extend(&tokens[2..tokens.len() - 1])
            }
            ("get" | "put", "(") => Err(Fault::unsupported(span, "graphics")),
            ("type", _) => self.command(&head, tokens, 1),
            _ if head.starts_with("def")
                && self.context.language.is_lenient()
                && tokens.len() > 1
                && is_default_type(&head) =>
            {
                self.command(&head, tokens, 1)
            }
            _ if STRUCTURAL.contains(&&*head) || COMMANDS.contains(&&*head) => self.command(&head, tokens, 1),
            _ => match UNSUPPORTED.iter().find(|row| row.0.contains(&&*head)) {
                Some((_, feature)) if second != "." || head == "base" => {
                    Err(Fault::unsupported(span, *feature))
                }
                _ => self.call(tokens),
            },
        }
    }

    /// A command whose first argument ends at one of `separators`, which becomes part of its name.
    fn in_two(&mut self, tokens: &[Token], separators: &[&str]) -> CheckResult {
        let Some(at) = tokens.iter().position(|token| token.is_any(separators)) else {
            return Err(Fault::invalid(
                tokens[0].span,
                format!("Syntax error: expected `{}`", separators[0]),
            ));
        };
        let name = if self.head == "on" { format!("on {}", tokens[at].text) } else { self.head.clone() };
        self.command(&name, &tokens[..at], 1)?;
        self.push(Terminal::Symbol(','), tokens[at].span);
        self.extend(&tokens[at + 1..])
    }

    fn assignment(&mut self, tokens: &[Token]) -> CheckResult {
        self.push(Terminal::Assign, tokens[0].span);
        self.extend(tokens)
    }

    fn call(&mut self, tokens: &[Token]) -> CheckResult {
        self.push(Terminal::Call, tokens[0].span);
        let (end, group) = designator(tokens);
        if end == tokens.len() || self.head == "type" {
            return self.extend(tokens);
        }
        // In `Show (a + b) * 2` the parentheses belong to the first argument.
        let next = &tokens[end];
        let goes_on = next.is(",")
            || Operator::spelled(&next.text.to_ascii_lowercase())
                .is_some_and(|operator| operator != Operator::Not);
        let (callee, arguments) = tokens.split_at(group.filter(|_| goes_on).unwrap_or(end));
        self.extend(callee)?;
        self.push(Terminal::Arguments, arguments[0].span);
        self.extend(arguments)
    }

    fn declaration(&mut self, kind: &str, mut rest: &[Token]) -> CheckResult {
        let span = rest.first().map(|first| first.span).unwrap_or_default();
        self.push(Terminal::Declaration, span);
        self.word(kind, span);
        while let [word, after @ ..] = rest
            && word.is_any(&["shared", "preserve", "byref"])
            && !after.is_empty()
        {
            self.word(&word.text, word.span);
            rest = after;
        }
        self.extend(rest)
    }

    /// `Tab` and `Spc` need no separator after them.
    fn items(&mut self, name: &str, mut rest: &[Token], span: Span) -> CheckResult {
        self.push(Terminal::List(Name::new(name, span)), span);
        while let Some(at) =
            rest.windows(2).position(|pair| pair[0].is_any(&["tab", "spc"]) && pair[1].is("("))
            && let Some(close) = closing(rest, at + 1)
        {
            self.extend(&rest[..=close])?;
            rest = &rest[close + 1..];
            if !rest.first().is_some_and(|next| next.is_any(&[",", ";"])) {
                self.push(Terminal::Symbol(';'), span);
            }
        }
        self.extend(rest)
    }

    fn open(&mut self, tokens: &[Token]) -> CheckResult {
        if !tokens.iter().any(|token| token.is("as")) {
            return self.command("open", tokens, 1);
        }
        self.push(Terminal::Call, tokens[0].span);
        let has_device = tokens[1].is_any(&["cons", "scrn", "err", "pipe", "com", "lpt"]);
        let rest = &tokens[1 + usize::from(has_device)..];
        if rest[0].is("(") && closing(rest, 0) == Some(rest.len() - 1) {
            return self.extend(tokens);
        }
        self.push(Terminal::OpenStatement, tokens[0].span);
        self.is_open = true;
        if has_device {
            self.device(&tokens[1])?;
        }
        self.extend(rest)
    }
}

fn is_default_type(word: &str) -> bool {
    [
        "int", "lng", "sng", "dbl", "str", "byte", "ubyte", "short", "ushort", "uint", "ulng", "longint",
        "ulongint",
    ]
    .contains(&&word[3..])
}
