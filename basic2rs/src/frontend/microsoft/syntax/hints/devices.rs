//! Gives the statements that have a syntax of their own, such as LINE, the form of a plain call.
//!
//! A statement of several words becomes one name with spaces in it, which no program can write.

use crate::frontend::Dialect;
use crate::frontend::microsoft::syntax::token::{Spanned, Token};
use crate::frontend::microsoft::syntax::{Name, Number, Primitive};
use crate::frontend::microsoft::tables::Keyword;
use crate::source::Span;

const EVENTS: [&str; 7] = ["KEY", "TIMER", "PEN", "STRIG", "COM", "PLAY", "UEVENT"];

struct Statement<'a>(&'a mut Vec<Spanned>);

/// Rewrites the statement, and says whether it is now a call.
pub(super) fn rewrite(tokens: &mut Vec<Spanned>, dialect: Dialect) -> bool {
    let mut statement = Statement(tokens);
    let (first, second, last) = (statement.word(0), statement.word(1), statement.word(statement.0.len() - 1));
    let (length, opens) = (statement.0.len(), statement.opens(1));
    match (&*first, &*second) {
        ("LINE", "INPUT") => return false,
        ("LINE", _) => statement.line(),
        ("PSET" | "PRESET" | "CIRCLE" | "PAINT", _) => _ = statement.mark_points(),
        ("VIEW", "PRINT") => {
            statement.join(2);
            statement
                .0
                .iter_mut()
                .filter(|token| token.0.is(Keyword::To))
                .for_each(|token| token.0 = Token::Comma);
        }
        ("VIEW" | "WINDOW", _) => {
            statement.join(1 + usize::from(second == "SCREEN"));
            statement.mark_points();
        }
        ("GET" | "PUT", _) if (opens || second == "STEP") && super::is_point(statement.0) => {
            statement.rename(&format!("{first} of an image"));
            let array = statement.mark_points() + 1;
            if statement.0.len() > array + 2 && ["PSET", "PRESET", "AND", "OR", "XOR"].contains(&&*last) {
                statement.mark_switch(statement.0.len() - 1);
            }
            statement.mark_array(array);
        }
        ("PALETTE", "USING") => {
            statement.join(2);
            statement.mark_array(1);
        }
        ("DEF", _) if second == "SEG" || dialect == Dialect::Gw && second.starts_with("USR") => {
            statement.join(2);
            statement.rename(&format!("DEF {}", &second[..3]));
            if let Some(equals) = statement.0.iter().position(|token| matches!(token.0, Token::Equals)) {
                statement.0.drain(1..=equals);
            }
        }
        ("KEY", "ON" | "OFF" | "LIST") if length == 2 => statement.join(2),
        (event, _)
            if EVENTS.contains(&event)
                && (opens || length == 2)
                && ["ON", "OFF", "STOP"].contains(&&*last) =>
        {
            statement.rename(&format!("{event} ON, OFF or STOP"));
            statement.mark_switch(length - 1);
            if opens {
                statement.insert(length - 1, [Token::Comma]);
            }
        }
        ("ON", event)
            if EVENTS.contains(&event) && statement.0.iter().any(|token| token.0.is(Keyword::GoSub)) =>
        {
            statement.0[1].0 = Token::Event(second);
            return false;
        }
        ("WIDTH", "LPRINT") => {
            statement.0[1].0 = Token::Text("LPT1:".into());
            statement.insert(2, [Token::Comma]);
        }
        ("LPRINT", _) => {
            statement.0[0].0 = Token::Keyword(Keyword::Print);
            statement.insert(1, [Token::Hash, Token::Switch(first), Token::Comma]);
            return false;
        }
        ("RUN", _) if !statement.names_a_file(dialect) => return false,
        ("RUN" | "CHAIN", _) | ("LOAD", _) if first != "LOAD" || dialect == Dialect::Gw && last == "R" => {
            statement.rename(if first == "CHAIN" { "CHAIN" } else { "RUN" });
            if length > 3 && last == if first == "CHAIN" { "ALL" } else { "R" } {
                statement.mark_switch(length - 1);
            }
        }
        _ => return false,
    }
    true
}

impl Statement<'_> {
    /// The word at `index`, if it is one of those that matter here.
    fn word(&self, index: usize) -> String {
        use Keyword::*;
        match self.0.get(index).map(|token| &token.0) {
            Some(Token::Word(name)) if name.suffix.is_none() => name.key.clone(),
            Some(Token::Keyword(
                keyword @ (And | Def | Input | Line | On | Or | Print | Run | Step | Using | Xor),
            )) => format!("{keyword:?}").to_ascii_uppercase(),
            _ => String::new(),
        }
    }

    fn opens(&self, index: usize) -> bool {
        matches!(self.0.get(index), Some((Token::Open, _)))
    }

    /// QBasic's RUN takes a label too.
    fn names_a_file(&self, dialect: Dialect) -> bool {
        match &self.0[1..] {
            [] | [(Token::Number(_), _), ..] => false,
            [(Token::Word(name), _)] => dialect == Dialect::Gw || name.suffix == Some(Primitive::String),
            _ => true,
        }
    }

    fn insert(&mut self, index: usize, tokens: impl IntoIterator<Item = Token>) {
        let end = self.0[index - 1].1.end;
        self.0.splice(index..index, tokens.into_iter().map(|token| (token, Span { start: end, end })));
    }

    fn rename(&mut self, name: &str) {
        let span = self.0[0].1;
        self.0[0].0 = Token::Word(Name { text: name.into(), key: name.into(), suffix: None, span });
    }

    /// Makes one name of the first `count` words.
    fn join(&mut self, count: usize) {
        let name = (0..count).map(|index| self.word(index)).collect::<Vec<_>>().join(" ");
        self.0[0].1 = self.0[0].1.to(self.0[count - 1].1);
        self.0.drain(1..count);
        self.rename(&name);
    }

    fn mark_switch(&mut self, index: usize) {
        self.0[index].0 = Token::Switch(self.word(index));
    }

    /// Writes the `()` of a whole array.
    fn mark_array(&mut self, index: usize) {
        if matches!(self.0.get(index), Some((Token::Word(_), _))) && !self.opens(index + 1) {
            self.insert(index + 1, [Token::Open, Token::Close]);
        }
    }

    /// The first index from `start` that is outside all parentheses and holds a token that is `wanted`.
    fn find(&self, start: usize, wanted: fn(&Token) -> bool) -> usize {
        let mut depth = 0;
        let is_it = |&index: &usize| {
            let token = &self.0[index].0;
            depth += i32::from(matches!(token, Token::Open)) - i32::from(matches!(token, Token::Close));
            depth == 0 && wanted(token)
        };
        (start..self.0.len()).find(is_it).unwrap_or(self.0.len())
    }

    /// Marks the points that follow the name, as in `(x, y)-STEP(x, y)`, and gives the index after them.
    fn mark_points(&mut self) -> usize {
        let mut index = 1;
        loop {
            match self.word(index) == "STEP" {
                true => self.0[index].0 = Token::Point(true),
                false if self.opens(index) => self.insert(index, [Token::Point(false)]),
                false => return index,
            }
            index = self.find(index, |token| matches!(token, Token::Close)) + 1;
            let Some((dash @ Token::Minus, _)) = self.0.get_mut(index) else { return index };
            *dash = Token::Comma;
            index += 1;
        }
    }

    /// The B or BF of a box becomes part of the name.
    fn line(&mut self) {
        if matches!(self.0.get(1), Some((Token::Minus, _))) {
            let zero = || Token::Number(Number { digits: "0".into(), radix: 10, suffix: None });
            self.insert(
                1,
                [Token::Keyword(Keyword::Step), Token::Open, zero(), Token::Comma, zero(), Token::Close],
            );
        }
        let colour = self.mark_points() + 1;
        let comma = self.find(colour, |token| matches!(token, Token::Comma));
        let shape = Some(self.word(comma + 1)).filter(|shape| shape == "B" || shape == "BF");
        self.rename(&shape.as_ref().map_or("LINE".into(), |shape| format!("LINE with {shape}")));
        match (shape, self.0.get_mut(comma + 1)) {
            (Some(_), _) => _ = self.0.drain(comma..comma + 2),
            (None, Some((Token::Comma, _))) => _ = self.0.remove(comma),
            (None, Some(other)) => other.0 = Token::Unknown,
            (None, None) => {}
        }
    }
}
