//! Which words are keywords of a statement: its first, and those that the first brings with it.

use super::expression::Operator;
use super::lexer::Token;
use super::line::closing;
use super::statement::{BlockKind, Device, FileMode, ProcedureKind, Qualifier, Setting, Side, Storage};
use super::terminal::{Classifier, Terminal};
use super::{Context, Region};
use crate::frontend::common::{CheckResult, Fault};

/// The statements that start with these words are never assignments.
#[rustfmt::skip]
const STRUCTURAL: &[&str] = &[
    "if", "elseif", "else", "endif", "end", "while", "wend", "do", "loop", "select", "case", "for", "return", "with",
    "exit", "continue", "goto", "gosub", "on", "print", "scope", "namespace", "using", "enum", "option", "dim", "redim",
    "static", "var", "const", "declare", "call",
];

/// The words that start a statement unless a variable of that name is being assigned to.
#[rustfmt::skip]
const COMMANDS: &[&str] = &[
    "next", "data", "read", "restore", "erase", "swap", "lset", "rset", "close", "seek", "get", "put", "name", "error",
    "resume", "system", "stop", "lock", "unlock",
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
    (&["resume"], "Resume, which needs fbc's option -ex,"),
];

#[rustfmt::skip]
const STORAGES: &[(&str, Storage)] = &[
    ("dim", Storage::Dim), ("redim", Storage::ReDim), ("static", Storage::Static), ("var", Storage::Var),
    ("common", Storage::Common), ("shared", Storage::Shared),
];

#[rustfmt::skip]
const PROCEDURES: &[(&str, ProcedureKind)] = &[
    ("sub", ProcedureKind::Sub), ("function", ProcedureKind::Function), ("constructor", ProcedureKind::Constructor),
    ("destructor", ProcedureKind::Destructor), ("operator", ProcedureKind::Operator), ("property", ProcedureKind::Property),
];

/// What may stand before the kind of procedure.
const PROCEDURE_PREFIXES: &[&str] =
    &["declare", "private", "public", "static", "const", "virtual", "abstract"];

const CONVENTIONS: &[&str] = &["cdecl", "stdcall", "pascal", "__thiscall", "__fastcall", "overload"];

/// The blocks that `End` closes, besides procedures.
#[rustfmt::skip]
const ENDED: &[(&str, BlockKind)] = &[
    ("if", BlockKind::If), ("select", BlockKind::Select), ("while", BlockKind::While), ("scope", BlockKind::Scope),
    ("with", BlockKind::With), ("type", BlockKind::Type), ("enum", BlockKind::Enum), ("namespace", BlockKind::Namespace),
    ("union", BlockKind::Unsupported), ("asm", BlockKind::Unsupported), ("extern", BlockKind::Unsupported),
];

/// The blocks that `Exit` leaves, besides procedures.
const LEFT: &[(&str, BlockKind)] = &[
    ("for", BlockKind::For),
    ("while", BlockKind::While),
    ("do", BlockKind::Do),
    ("select", BlockKind::Select),
];

#[rustfmt::skip]
const MODES: &[(&str, FileMode)] = &[
    ("input", FileMode::Input), ("output", FileMode::Output), ("append", FileMode::Append), ("binary", FileMode::Binary),
    ("random", FileMode::Random),
];

#[rustfmt::skip]
const SETTINGS: &[(&str, Setting)] = &[
    ("byval", Setting::ByVal), ("explicit", Setting::Explicit), ("escape", Setting::Escape), ("private", Setting::Private),
    ("dynamic", Setting::Dynamic(true)), ("static", Setting::Dynamic(false)), ("gosub", Setting::GoSub(true)),
    ("nogosub", Setting::GoSub(false)),
];

#[rustfmt::skip]
const DEFAULT_TYPES: &[(&str, &str)] = &[
    ("defint", "integer"), ("defuint", "uinteger"), ("deflng", "long"), ("defulng", "ulong"), ("defsng", "single"),
    ("defdbl", "double"), ("defstr", "string"), ("defbyte", "byte"), ("defubyte", "ubyte"), ("defshort", "short"),
    ("defushort", "ushort"), ("deflongint", "longint"), ("defulongint", "ulongint"),
];

fn look_up<T: Clone>(table: &[(&str, T)], word: &str) -> Option<T> {
    table.iter().find(|row| row.0 == word).map(|row| row.1.clone())
}

fn among(words: &[&'static str], word: &str) -> Option<&'static str> {
    words.iter().copied().find(|known| *known == word)
}

fn block(table: &[(&str, BlockKind)], word: &str) -> Option<BlockKind> {
    look_up(table, word).or(look_up(PROCEDURES, word).map(BlockKind::Procedure))
}

/// The words that start a statement.
pub(crate) fn statement_words() -> impl Iterator<Item = &'static str> {
    STRUCTURAL.iter().chain(COMMANDS).copied()
}

/// The feature that the statement `word` is part of, if that is not supported.
pub(crate) fn unsupported_statement(word: &str) -> Option<&'static str> {
    UNSUPPORTED.iter().find(|row| row.0.contains(&word)).map(|row| row.1)
}

impl Context<'_> {
    /// Whether the word is a statement by itself, and so cannot be a label.
    pub fn is_statement(&self, token: &Token) -> bool {
        let word = self.keyword(token);
        statement_words().chain(["write", "private", "public", "protected"]).any(|known| known == word)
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

fn operator_of(token: &Token) -> Option<Operator> {
    Operator::spelled(&token.text.to_ascii_lowercase())
}

fn is_assignment(tokens: &[Token]) -> bool {
    match &tokens[designator(tokens).0..] {
        [equals, ..] if equals.is_any(&["=", "=>"]) => true,
        [operator, equals, ..] => equals.is_any(&["=", "=>"]) && operator_of(operator).is_some(),
        _ => false,
    }
}

/// Where the arguments of a call without parentheses start. In `Show (a + b) * 2` those that there are belong to the first.
fn first_argument(tokens: &[Token]) -> Option<usize> {
    let (end, group) = designator(tokens);
    let next = tokens.get(end)?;
    let goes_on = next.is(",") || operator_of(next).is_some_and(|operator| operator != Operator::Not);
    Some(group.filter(|_| goes_on).unwrap_or(end))
}

impl Classifier<'_> {
    fn is_header(&self) -> bool {
        let mut words = self.rest().iter().map(|token| self.context.keyword(token));
        let kind = words.find(|word| !PROCEDURE_PREFIXES.contains(&&**word));
        kind.is_some_and(|kind| look_up(PROCEDURES, &kind).is_some())
    }

    /// Whether all that is left after this word is in one pair of parentheses.
    fn is_function_form(&self, open: usize) -> bool {
        let rest = self.rest();
        rest.get(open).is_some_and(|token| token.is("(")) && closing(rest, open) == Some(rest.len() - 1)
    }

    /// Whether this is the name of a field, which may be any word.
    fn names_field(&self) -> bool {
        self.context.region == Region::Type
            && self.at == 0
            && self.next_is(&["as", "("])
            && !matches!(&*self.ahead(0), "dim" | "redim" | "static" | "const")
    }

    pub(super) fn must_be_name(&self) -> bool {
        let names_procedure = self.head == "procedure"
            && matches!(self.previous(), Some(Terminal::Procedure(_)))
            && !self.rest()[0].is_any(CONVENTIONS);
        names_procedure
            || self.names_field()
            || self.head == "option" && self.at > 1 && self.tokens[1].is("nokeyword")
    }

    /// The statement's first word, if it is a keyword.
    pub(super) fn opening_keyword(&mut self) -> CheckResult<Option<Terminal>> {
        let (rest, region) = (self.rest(), self.context.region);
        let (word, second) = (self.ahead(0).replace('?', "print"), self.ahead(1));
        let (head, terminal) = match (&*word, &*second) {
            ("end", _) if block(ENDED, &second).is_some() => ("end", None),
            _ if region == Region::Enum => {
                self.head = "enumerator";
                return Ok(None);
            }
            _ if self.names_field() => return Ok(None),
            ("private" | "public" | "protected", _) if rest.len() == 1 => ("access section", None),
            ("constructor", _) if region == Region::Procedure && (second == "(" || rest.len() == 1) => {
                return Ok(None);
            }
            ("private" | "public", "type" | "const" | "enum") => return Ok(self.prefix("visibility")),
            _ if self.is_header() => return self.header_keyword(&word),
            ("let", _) if rest.len() > 1 => ("let", None),
            ("lset" | "rset", _) if !is_assignment(rest) || rest.len() > 2 && is_assignment(&rest[1..]) => {
                ("justify", Some(Terminal::Justify(if word == "lset" { Side::Left } else { Side::Right })))
            }
            _ if !STRUCTURAL.contains(&&*word) && is_assignment(rest) => return Ok(None),
            ("type", "<" | "(") => return Ok(None),
            ("get" | "put" | "close" | "seek" | "open", _) if self.is_function_form(1) => return Ok(None),
            ("get" | "put", "(") => return self.unsupported("graphics"),
            ("open", _) if self.device(1)?.is_some() && self.is_function_form(2) => return Ok(None),
            ("line", "input") => ("line", None),
            ("name", _) if rest.iter().any(|token| token.is("as")) => ("rename", None),
            ("stop", _) => ("system", None),
            ("wend", _) => ("closer", Some(Terminal::Closer(BlockKind::While))),
            ("endif", _) => ("closer", Some(Terminal::Closer(BlockKind::If))),
            _ => match self.tabled_keyword(&word, &second)? {
                Some(found) => found,
                None => {
                    self.operand_start = first_argument(rest).map(|offset| self.at + offset);
                    return Ok(None);
                }
            },
        };
        (self.head, self.is_open) = (head, head == "open");
        Ok(Some(terminal.unwrap_or(Terminal::Plain(head))))
    }

    /// The head of the statement that `word` starts whatever follows, and its terminal if that is not plain.
    fn tabled_keyword(
        &self,
        word: &str,
        second: &str,
    ) -> CheckResult<Option<(&'static str, Option<Terminal>)>> {
        if let Some(feature) = unsupported_statement(word) {
            return if second != "." || word == "base" { self.unsupported(feature) } else { Ok(None) };
        }
        match (word, second) {
            ("width", "#") => return self.unsupported("Width of a file"),
            ("width", "lprint") => return self.unsupported("LPrint"),
            _ => {}
        }
        if let Some(&(head, storage)) = STORAGES.iter().find(|row| row.0 == word) {
            return Ok(Some((head, Some(Terminal::Storage(storage)))));
        }
        if let Some(ty) = look_up(DEFAULT_TYPES, word).filter(|_| self.context.language.is_lenient()) {
            return Ok(Some(("default type", Some(Terminal::DefaultType(ty)))));
        }
        let mut heads = statement_words().chain(["type", "write", "input", "open"]);
        Ok(heads.find(|head| *head == word && word != "name").map(|head| (head, None)))
    }

    /// A word that stands before the statement's own first.
    fn prefix(&mut self, name: &'static str) -> Option<Terminal> {
        self.start += 1;
        Some(Terminal::Plain(name))
    }

    fn header_keyword(&mut self, word: &str) -> CheckResult<Option<Terminal>> {
        Ok(match word {
            "virtual" | "abstract" => return self.unsupported("inheritance (a virtual method)"),
            "declare" => self.prefix("declare"),
            "private" | "public" => self.prefix("visibility"),
            "static" | "const" => {
                self.start += 1;
                let qualifier = if word == "static" { Qualifier::Static } else { Qualifier::Const };
                Some(Terminal::Qualifier((qualifier, self.rest()[0].span)))
            }
            _ => {
                let sets_result = self.context.region == Region::Procedure && self.next_is(&["=", "=>"]);
                self.head = if sets_result { "result" } else { "procedure" };
                look_up(PROCEDURES, word).map(Terminal::Procedure)
            }
        })
    }

    /// The device that the token this far ahead names, as in `Open Cons`.
    pub(super) fn device(&self, offset: usize) -> CheckResult<Option<Device>> {
        match self.rest().get(offset) {
            Some(word) if word.is_any(&["pipe", "com", "lpt"]) => {
                Err(Fault::unsupported(word.span, format!("Open {}", word.text)))
            }
            Some(word) if word.is_any(&["cons", "scrn"]) => Ok(Some(Device::Console)),
            word => Ok(word.filter(|word| word.is("err")).map(|_| Device::Errors)),
        }
    }

    /// A later word, if the statement makes a keyword of it.
    pub(super) fn inner_keyword(&mut self, word: &str) -> CheckResult<Option<Terminal>> {
        if self.is_open
            && let Some(keyword) = self.open_keyword(word)?
        {
            return Ok(Some(keyword));
        }
        let (token, place) = (&self.rest()[0], self.at.saturating_sub(self.start));
        let (is_second, is_last) = (place == 1, self.rest().len() == 1);
        let follows_storage = matches!(self.previous(), Some(Terminal::Storage(_)));
        let words: &[&str] = match self.head {
            "procedure" if self.depth == 0 && !self.follows(&["as"]) => return self.attribute(token),
            "end" if is_second => {
                return Ok(block(ENDED, word).map(|kind| Terminal::Block((kind, token.span))));
            }
            "exit" | "continue" => {
                return Ok(block(LEFT, word).map(|kind| Terminal::Block((kind, token.span))));
            }
            "option" if is_second => {
                let word = token.text.to_ascii_lowercase();
                let plain = among(&["base", "nokeyword"], &word).map(Terminal::Plain);
                return Ok(plain.or(look_up(SETTINGS, &word).map(Terminal::Setting)));
            }
            "print" if self.depth == 0 && self.next_is(&["("]) && matches!(word, "tab" | "spc") => {
                // These need no separator after them.
                self.operand_start = closing(self.tokens, self.at + 1).map(|close| close + 1);
                &["tab", "spc"]
            }
            "print" => &["using"],
            "if" | "elseif" => &["then", "goto"],
            "select" if is_second => &["case"],
            "case" if is_second => &["else"],
            "do" | "loop" if is_second => &["while", "until"],
            "for" if self.follows_operand() => &["step"],
            "on" if is_second && self.next_is(&["error"]) => &["local"],
            "on" => &["error", "goto", "gosub"],
            "line" if is_second => &["input"],
            "type" if place == 2 && self.follows_operand() => &["field"],
            "enum" if is_last => &["explicit"],
            "redim" if follows_storage && !is_last => &["preserve", "shared"],
            _ if (follows_storage || self.follows(&["preserve"])) && !is_last => &["shared"],
            _ => &[],
        };
        Ok(among(words, word).map(Terminal::Plain))
    }

    fn open_keyword(&self, word: &str) -> CheckResult<Option<Terminal>> {
        let words: &[&str] = match self.previous() {
            Some(Terminal::Plain("open" | "open function")) => {
                return Ok(self.device(0)?.map(Terminal::Device));
            }
            Some(Terminal::Plain("for")) => return Ok(look_up(MODES, word).map(Terminal::Mode)),
            Some(Terminal::Plain("access" | "lock" | "read")) if matches!(word, "read" | "write") => {
                &["read", "write"]
            }
            _ if word == "len" && self.next_is(&["=", "=>"]) => &["len"],
            _ => &["for", "encoding", "access", "shared", "lock"],
        };
        Ok(among(words, word).map(Terminal::Plain))
    }

    /// A word of a procedure's first line, outside its parameters.
    fn attribute(&self, token: &Token) -> CheckResult<Option<Terminal>> {
        let word = token.text.to_ascii_lowercase();
        Ok(match &*word {
            "lib" | "naked" => return self.unsupported("a procedure from a library"),
            "constructor" | "destructor" => look_up(PROCEDURES, &word).map(Terminal::Timing),
            "override" => Some(Terminal::Plain("export")),
            _ if CONVENTIONS.contains(&&*word) => Some(Terminal::Plain("convention")),
            _ => among(&["alias", "static", "export"], &word).map(Terminal::Plain),
        })
    }
}
