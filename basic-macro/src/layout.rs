//! From Rust's tokens back to the lines of BASIC that they were written as.

use std::ops::Range;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// A line and a column, each from 1.
pub type Position = (usize, usize);

pub struct Token {
    pub text: String,
    pub span: Span,
}

/// Text, and which of its bytes each token is.
#[derive(Default)]
pub struct Layout {
    pub text: String,
    pub places: Vec<(Range<usize>, Span)>,
}

/// The tokens one after another, with brackets as tokens of their own and without doc comments.
pub fn flatten(stream: TokenStream) -> Vec<Token> {
    let (mut tokens, mut open) = (Vec::<Token>::new(), vec![(stream.into_iter(), None)]);
    while let Some((stream, _)) = open.last_mut() {
        match stream.next() {
            None => tokens.extend(open.pop().and_then(|(_, closer)| closer)),
            Some(TokenTree::Group(group)) => {
                let is_doc = group.stream().to_string().starts_with("doc =");
                let (first, last) = match group.delimiter() {
                    Delimiter::Bracket if is_doc && tokens.pop_if(|last| last.text == "#").is_some() => {
                        continue;
                    }
                    // What `macro_rules!` put in place of `$name`.
                    Delimiter::None => {
                        tokens.push(Token { text: group.stream().to_string(), span: group.span() });
                        continue;
                    }
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                };
                tokens.push(Token { text: first.into(), span: group.span_open() });
                open.push((
                    group.stream().into_iter(),
                    Some(Token { text: last.into(), span: group.span_close() }),
                ));
            }
            Some(token) => tokens.push(Token { text: token.to_string(), span: token.span() }),
        }
    }
    tokens
}

/// Puts each token where `places` says that it starts and ends. `None` if those are not the places of one text.
pub fn lay_out(tokens: &[Token], places: &[Range<Position>]) -> Option<Layout> {
    let (mut layout, mut end) = (Layout::default(), places.first().map_or((1, 1), |first| first.start));
    for (token, place) in tokens.iter().zip(places) {
        // The two tokens of `'remark` have one place.
        let is_glued = layout.text.ends_with('\'') && place.start < end;
        if place.is_empty() || place.start < end && !is_glued {
            return None;
        }
        let ((line, column), (last_line, last_column)) = (place.start, end);
        layout.text += &"\n".repeat(line.saturating_sub(last_line));
        layout.text += &" ".repeat(column.saturating_sub(if line > last_line { 1 } else { last_column }));
        let start = layout.text.len();
        layout.text += &token.text;
        layout.places.push((start..layout.text.len(), token.span));
        end = place.end;
    }
    Some(layout)
}

impl Layout {
    /// The first and last of the tokens that `bytes` touch, or else the one before them.
    pub fn spans(&self, bytes: &Range<usize>) -> Option<(Span, Span)> {
        let last = self.places.partition_point(|(token, _)| token.start < bytes.end).saturating_sub(1);
        let first = self.places.partition_point(|(token, _)| token.end <= bytes.start).min(last);
        Some((self.places.get(first)?.1, self.places[last].1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(places: &[Range<Position>]) -> Option<String> {
        lay_out(&flatten("A$ B".parse().unwrap()), places).map(|layout| layout.text)
    }

    #[test]
    fn gaps_and_lines_are_kept() {
        assert_eq!(text(&[(7, 5)..(7, 6), (7, 6)..(7, 7), (9, 3)..(9, 4)]).unwrap(), "A$\n\n  B");
    }

    #[test]
    fn tokens_without_positions_have_no_layout() {
        assert_eq!(text(&[(1, 1)..(1, 1), (1, 1)..(1, 1), (1, 1)..(1, 1)]), None);
        assert_eq!(text(&[(4, 1)..(6, 2), (4, 1)..(6, 2), (4, 1)..(6, 2)]), None);
    }
}
