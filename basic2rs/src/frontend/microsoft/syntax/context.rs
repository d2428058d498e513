//! Decides what a word is where it stands, which the lexer cannot tell and the grammar, with one token of
//! lookahead, cannot either.
//!
//! ```text
//! LINE (B, 0)-(9, 9), B, B     only the last B is a keyword
//! WIDTH 40                     WIDTH is a keyword
//! width = 40                   here it is a variable, as QB64 allows
//! Show (a) + 1                 Show is a SUB that is called
//! ```
//!
//! Tokens only change their kind here. None is added, dropped or moved.

use super::line::Context;
use super::token::{Spanned, Token};
use super::{EventSource, FileMode, Label, Loudspeaker, Name, Shape, Spacing};
use crate::frontend::Dialect;
use crate::frontend::microsoft::tables::{Keyword, statement_keyword};

/// `tokens` are those of one statement.
pub(super) fn classify(tokens: &mut [Spanned], context: &Context<'_>) {
    let dialect = context.dialect;
    let mut statement = Words(tokens);
    statement.promote("_UNSIGNED", Keyword::Unsigned, |_, next| matches!(next, Some(Token::Word(_))));
    if dialect != Dialect::Gw && is_field_declaration(statement.0) {
        let (first, span) = &mut statement.0[0];
        match first {
            Token::Word(name) => *first = Token::Field(name.clone()),
            Token::Keyword(Keyword::As) => {}
            _ => *first = Token::Field(Name::new(&(context.text)(*span), None, *span)),
        }
    } else if !is_assignment(statement.0) {
        if let Token::Word(name) = &statement.0[0].0 {
            let keyword = statement.first_keyword(dialect).filter(|_| !context.subs.contains(&name.key));
            statement.0[0].0 = keyword.map_or_else(|| Token::Callee(name.clone()), Token::Keyword);
        }
        if let Token::Keyword(keyword) = statement.0[0].0 {
            statement.inner_keywords(keyword, dialect);
        }
    }
    for index in 1..tokens.len() {
        if let [(Token::Word(_) | Token::Member(_) | Token::Field(_), _), (open @ Token::Open, _), ..] =
            &mut tokens[index - 1..]
        {
            *open = Token::OpenAfterName;
        }
    }
}

struct Words<'a>(&'a mut [Spanned]);

impl Words<'_> {
    fn token(&self, index: usize) -> Option<&Token> {
        self.0.get(index).map(|token| &token.0)
    }

    /// Empty if the token is not a word without a suffix.
    fn word(&self, index: usize) -> &str {
        self.token(index).map_or("", Token::word)
    }

    fn set(&mut self, index: usize, keyword: Keyword) {
        self.0[index].0 = Token::Keyword(keyword);
    }

    /// Makes a keyword of the word at `index`, if it is one of `words`.
    fn promote_at(&mut self, index: usize, words: &[(&str, Keyword)]) {
        if let Some(&(_, keyword)) = words.iter().find(|word| word.0 == self.word(index)) {
            self.set(index, keyword);
        }
    }

    /// Makes a keyword of `word` wherever the tokens before and after it fit.
    fn promote(&mut self, word: &str, keyword: Keyword, fits: impl Fn(&Token, Option<&Token>) -> bool) {
        for index in 1..self.0.len() {
            if self.word(index) == word && fits(&self.0[index - 1].0, self.token(index + 1)) {
                self.set(index, keyword);
            }
        }
    }

    /// The index after each comma that is outside all parentheses.
    fn after_commas(&self) -> Vec<usize> {
        let commas = depths(self.0).enumerate().filter(|(_, token)| matches!(token, (Token::Comma, 0)));
        commas.map(|(index, _)| index + 1).collect()
    }

    fn event_at(&self, index: usize) -> Option<Keyword> {
        EventSource::ALL.into_iter().find(|source| source.word() == self.word(index)).map(Keyword::Event)
    }

    fn first_keyword(&self, dialect: Dialect) -> Option<Keyword> {
        let last = self.0.len() - 1;
        let switches_event = ends_with_switch(self.0)
            && (matches!(self.token(1), Some(Token::Open)) || last == 1 && self.word(0) != "KEY");
        let switches_loudspeaker = dialect == Dialect::Gw && last == 1 && switches_event;
        match self.word(0) {
            "BEEP" if switches_loudspeaker => Some(Keyword::Loudspeaker(Loudspeaker::BuiltIn)),
            "SOUND" if switches_loudspeaker => Some(Keyword::Loudspeaker(Loudspeaker::External)),
            "CONTINUE" if is_at(self.0, 1, Keyword::ForIf) => Some(Keyword::Continue),
            "PALETTE" if is_at(self.0, 1, Keyword::Using) => Some(Keyword::Palette),
            // `LOAD file, R` is another way to write `RUN file, R`.
            "LOAD" if dialect == Dialect::Gw && self.word(last) == "R" => Some(Keyword::Run),
            word => self.event_at(0).filter(|_| switches_event).or_else(|| statement_keyword(word)),
        }
    }

    /// The words that are keywords only in the statement that `first` starts.
    fn inner_keywords(&mut self, first: Keyword, dialect: Dialect) {
        use Keyword::*;
        let last = self.0.len() - 1;
        match first {
            ForIf => self.promote("EXCEPT", Except, after_operand),
            LoopIf => self.promote("UNLESS", Unless, after_operand),
            Select => self.promote_at(1, &[("EVERYCASE", EveryCase)]),
            CaseIf => self.promote("ISNT", Isnt, |previous, next| {
                (previous.is(CaseIf) || matches!(previous, Token::Comma))
                    && matches!(next, Some(Token::Equals | Token::Relation(_)))
            }),
            Declare | Call => {
                self.promote("SEG", Seg, |_, next| matches!(next, Some(Token::Word(_))));
                if first == Declare {
                    self.promote_at(3, &[("CDECL", CDecl)]);
                    self.promote("ALIAS", Alias, |_, next| matches!(next, Some(Token::Text(_))));
                }
            }
            Print | LPrint => self.spacing(),
            Open => self.open_clauses(dialect),
            Line if !is_at(self.0, 1, Input) => {
                if let Some(&index) = self.after_commas().get(1) {
                    self.promote_at(
                        index,
                        &[("B", Shape(self::Shape::Box)), ("BF", Shape(self::Shape::FilledBox))],
                    );
                }
            }
            Put if is_pair(self.0) => {
                if let Some(&index) = self.after_commas().get(1) {
                    self.promote_at(index, &[("PSET", Pset), ("PRESET", Preset)]);
                }
            }
            View | Window => self.promote_at(1, &[("SCREEN", Screen)]),
            Width => self.promote_at(1, &[("LPRINT", LPrint)]),
            Def if dialect == Dialect::Gw && self.word(1).starts_with("USR") => self.set(1, Usr),
            Def => self.promote_at(1, &[("SEG", Seg)]),
            Key if last == 1 => self.promote_at(1, &[("OFF", Off), ("LIST", List)]),
            Event(_) | Loudspeaker(_) => self.promote_at(last, &[("OFF", Off), ("STOP", Stop)]),
            On if self.0.iter().any(|token| token.0.is(GoSub)) => {
                if let Some(event) = self.event_at(1) {
                    self.set(1, event);
                }
            }
            Chain => self.promote("ALL", All, ends_list),
            Run => {
                self.promote("R", KeepFiles, ends_list);
                self.line_to_run(dialect);
            }
            _ => {}
        }
    }

    /// RUN takes a line or the name of a file.
    fn line_to_run(&mut self, dialect: Dialect) {
        match &mut self.0[1..] {
            [first @ (Token::Number(_), _), ..] => mark_target(first),
            [only @ (Token::Word(Name { suffix: None, .. }), _)] if dialect != Dialect::Gw => {
                mark_target(only)
            }
            _ => {}
        }
    }

    /// TAB and SPC, where they start an item.
    fn spacing(&mut self) {
        let outermost: Vec<bool> = depths(self.0).map(|(_, depth)| depth == 0).collect();
        for index in (1..self.0.len()).filter(|&index| outermost[index]) {
            let previous = &self.0[index - 1].0;
            let starts_item =
                index == 1 || previous.ends_operand() || matches!(previous, Token::Comma | Token::Semicolon);
            if starts_item && matches!(self.token(index + 1), Some(Token::Open)) {
                let words = [("TAB", Spacing::Tab), ("SPC", Spacing::Spc)];
                self.promote_at(index, &words.map(|(word, spacing)| (word, Keyword::Spacing(spacing))));
            }
        }
    }

    fn open_clauses(&mut self, dialect: Dialect) {
        use FileMode::*;
        let modes = [("OUTPUT", Output), ("APPEND", Append), ("RANDOM", Random), ("BINARY", Binary)]
            .map(|(word, mode)| (word, Keyword::Mode(mode)));
        let modes = &modes[..modes.len() - usize::from(dialect == Dialect::Gw)];
        let clauses = [
            ("ACCESS", Keyword::Access),
            ("LOCK", Keyword::Lock),
            ("SHARED", Keyword::Shared),
            ("LEN", Keyword::Len),
        ];
        for index in 2..self.0.len() {
            match &self.0[index - 1].0 {
                Token::Keyword(Keyword::For) if is_at(self.0, index, Keyword::Input) => {
                    self.set(index, Keyword::Mode(Input))
                }
                Token::Keyword(Keyword::For) => self.promote_at(index, modes),
                Token::Keyword(Keyword::Mode(_) | Keyword::Read | Keyword::Write | Keyword::Shared) => {
                    self.promote_at(index, &clauses)
                }
                previous if previous.ends_operand() => self.promote_at(index, &clauses),
                _ => {}
            }
        }
    }
}

fn after_operand(previous: &Token, _: Option<&Token>) -> bool {
    previous.ends_operand()
}

fn ends_list(previous: &Token, next: Option<&Token>) -> bool {
    matches!((previous, next), (Token::Comma, None))
}

/// Makes a place to go to of a number or a word.
pub(super) fn mark_target((token, span): &mut Spanned) {
    match token {
        Token::Number(number) => *token = Token::Target(Label::numbered(number, *span)),
        Token::Word(name) => *token = Token::Target(Label::named(name.clone())),
        _ => {}
    }
}

pub(super) fn is_at(tokens: &[Spanned], index: usize, keyword: Keyword) -> bool {
    tokens.get(index).is_some_and(|token| token.0.is(keyword))
}

/// Whether the last word is ON, OFF or STOP.
pub(super) fn ends_with_switch(tokens: &[Spanned]) -> bool {
    tokens.last().is_some_and(|(last, _)| last.is(Keyword::On) || matches!(last.word(), "OFF" | "STOP"))
}

/// Each token, with the number of parentheses that are open after it.
pub(super) fn depths(tokens: &[Spanned]) -> impl Iterator<Item = (&Token, i32)> {
    tokens.iter().scan(0, |depth, (token, _)| {
        *depth += i32::from(matches!(token, Token::Open)) - i32::from(matches!(token, Token::Close));
        Some((token, *depth))
    })
}

/// Whether the first parentheses hold two values, as `(x, y)` does.
pub(super) fn is_pair(tokens: &[Spanned]) -> bool {
    let inside = depths(tokens).skip_while(|token| token.1 <= 0).take_while(|token| token.1 > 0);
    { inside }.any(|token| matches!(token, (Token::Comma, 1)))
}

/// The index after `a`, `a(…)` or `a(…).b(…)` at the start of the statement.
fn after_reference(tokens: &[Spanned]) -> usize {
    let continues = |(previous, depth): &(&Token, i32), next: &Token| match next {
        _ if *depth > 0 => true,
        Token::Open => !matches!(previous, Token::Close),
        next => matches!(next, Token::Member(_)),
    };
    1 + depths(tokens).zip(&tokens[1..]).take_while(|(previous, next)| continues(previous, &next.0)).count()
}

pub(super) fn is_assignment(tokens: &[Spanned]) -> bool {
    matches!(tokens[0].0, Token::Word(_))
        && matches!(tokens.get(after_reference(tokens)), Some((Token::Equals, _)))
}

/// A field of a TYPE may be named like a keyword.
fn is_field_declaration(tokens: &[Spanned]) -> bool {
    use Keyword::*;
    match &tokens[0].0 {
        Token::Keyword(As) => true,
        Token::Keyword(Dim | ReDim | Shared | Static | Common) => false,
        Token::Keyword(_) => is_at(tokens, 1, As),
        word @ Token::Word(_) => {
            is_at(tokens, if word.is_word("NAME") { 1 } else { after_reference(tokens) }, As)
        }
        _ => false,
    }
}
