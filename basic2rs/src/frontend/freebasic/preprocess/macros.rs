//! Defining and expanding macros.

use super::{DEEPEST, Declarations, Preprocessor};
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::syntax::{Class, MOST_MADE, Token, spell};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Macro {
    /// In small letters. `None` if it takes no parentheses.
    parameters: Option<Vec<String>>,
    /// Whether the last parameter takes all remaining arguments.
    is_variadic: bool,
    /// Whether the arguments may run to the end of the statement, without parentheses.
    may_be_bare: bool,
    body: Vec<Token>,
}

impl Macro {
    pub fn plain(body: Vec<Token>) -> Self {
        Self { body, ..Self::default() }
    }

    /// Reads what follows `#define`, or what follows `#macro` if that has `lines`. Gives the name too.
    pub fn parse(tokens: &[Token], lines: Option<Vec<Token>>, span: Span) -> CheckResult<(String, Self)> {
        let Some((name, mut rest)) = tokens.split_first().filter(|(name, _)| name.class == Class::Word)
        else {
            return Err(Fault::invalid(span, "Syntax error: expected the macro's name"));
        };
        let mut definition = Self {
            may_be_bare: lines.is_some() && rest.first().is_some_and(|mark| mark.is("?")),
            ..Self::default()
        };
        rest = &rest[usize::from(definition.may_be_bare)..];
        if rest.first().is_some_and(|open| open.is("(") && (!open.is_spaced || lines.is_some())) {
            let close = rest
                .iter()
                .position(|token| token.is(")"))
                .ok_or_else(|| Fault::invalid(span, "Syntax error: expected `)`"))?;
            let names = rest[..close].iter().filter(|token| token.class == Class::Word);
            definition.parameters = Some(names.map(|name| name.text.to_ascii_lowercase()).collect());
            definition.is_variadic = rest[close - 1].is("...");
            rest = &rest[close + 1..];
        }
        // What follows the parameters of a `#macro` is its first line.
        definition.body = rest.to_vec();
        if let (Some(lines), Some(last)) = (&lines, rest.last())
            && (!lines.is_empty() || rest[0].is("#"))
        {
            definition.body.push(last.line_end());
        }
        definition.body.extend(lines.into_iter().flatten());
        Ok((name.text.to_ascii_lowercase(), definition))
    }
}

/// Cuts arguments at the commas outside brackets, into at most `most`.
pub(super) fn split_arguments(tokens: &[Token], most: usize) -> Vec<&[Token]> {
    let mut depth = 0;
    let separates = |token: &Token| {
        depth += i32::from(token.is_any(&["(", "{"])) - i32::from(token.is_any(&[")", "}"]));
        depth == 0 && token.is(",")
    };
    if tokens.is_empty() { Vec::new() } else { tokens.splitn(most, separates).collect() }
}

fn goes_on(token: &mut Token) -> bool {
    !matches!(token.class, Class::LineEnd | Class::Remark)
}

/// A literal that holds `text`.
pub(super) fn quoted(text: &str) -> String {
    format!("$\"{}\"", text.replace('"', "\"\""))
}

impl Preprocessor<'_> {
    /// If `token` starts the use of a macro, puts the macro's text in its place, and says so.
    pub(super) fn expand(&mut self, token: &Token, program: &mut dyn Declarations) -> CheckResult<bool> {
        if token.class != Class::Word {
            return Ok(false);
        }
        let name = token.text.to_ascii_lowercase();
        let Some(definition) = self.macros.get(&name).cloned() else {
            let Some(text) = self.intrinsic(&name, token, program)? else { return Ok(false) };
            return self.insert(self.tokens_for(&text, token), token).map(|()| true);
        };
        let parameters = definition.parameters.as_deref().unwrap_or_default();
        let given = match definition.parameters {
            None => Vec::new(),
            // With a blank before it, a parenthesis is part of the first argument.
            Some(_)
                if definition.may_be_bare
                    && !self.input.last().is_some_and(|next| next.is("(") && !next.is_spaced) =>
            {
                let given = self.bare_arguments(&definition);
                self.expanded(&given, token, program)?
            }
            Some(_) => match self.argument_tokens(token)? {
                // A macro among the arguments may stand for a comma.
                Some(given) => self.expanded(&given, token, program)?,
                None => return Ok(false),
            },
        };
        let arguments = split_arguments(
            &given,
            if definition.is_variadic { parameters.len().max(1) } else { usize::MAX },
        );
        if arguments.len() > parameters.len()
            || arguments.len() + 1 + usize::from(definition.is_variadic) < parameters.len()
        {
            return Err(Fault::invalid(
                token.span,
                format!("the macro `{}` takes {} arguments", token.text, parameters.len()),
            ));
        }
        let argument = |token: &Token| {
            let index = parameters.iter().position(|parameter| token.is(parameter))?;
            Some(arguments.get(index).copied().unwrap_or_default())
        };
        let (mut result, mut rest, mut pastes) = (Vec::<Token>::new(), &definition.body[..], false);
        while let [first, after @ ..] = rest {
            rest = after;
            let mut part = match (argument(first), after.first().and_then(argument)) {
                _ if first.is("##") => {
                    pastes = true;
                    continue;
                }
                (_, Some(given)) if first.is("#") && !after[0].is_spaced => {
                    rest = &after[1..];
                    let text = quoted(&spell(given));
                    self.tokens_for(&text, token)
                }

                (Some(given), _) => given.to_vec(),
                (None, _) => vec![Token { span: token.span, depth: token.depth + 1, ..first.clone() }],
            };
            if let Some(start) = part.first_mut() {
                start.is_spaced = if result.is_empty() { token.is_spaced } else { first.is_spaced };
                if let Some(left) = result.pop_if(|left| pastes && left.class != Class::LineEnd) {
                    let mut joined = self.tokens_for(&format!("{}{}", left.text, start.text), token);
                    joined.iter_mut().take(1).for_each(|start| start.is_spaced = left.is_spaced);
                    part.splice(..1, joined);
                }
            }
            pastes = false;
            result.extend(part);
            if result.len() > MOST_MADE {
                break;
            }
        }
        self.insert(result, token).map(|()| true)
    }

    /// The arguments of a macro that is used without parentheses. They run to the end of the statement, or
    /// among the arguments of another macro, until there are enough.
    fn bare_arguments(&mut self, definition: &Macro) -> Vec<Token> {
        let is_limited = self.nesting > 0 && !definition.is_variadic;
        let (mut depth, mut wanted) = (0, definition.parameters.as_ref().map_or(0, Vec::len));
        let mut is_inside = |next: &mut Token| {
            depth += i32::from(next.is("(")) - i32::from(next.is(")"));
            let separates = depth == 0 && next.is(",");
            wanted = wanted.saturating_sub(separates.into());
            depth >= 0 && goes_on(next) && !next.is(":") && !(is_limited && separates && wanted == 0)
        };
        std::iter::from_fn(|| self.input.pop_if(&mut is_inside)).collect()
    }

    /// All that is between the parentheses after a macro's name, if there are any.
    pub(super) fn argument_tokens(&mut self, name: &Token) -> CheckResult<Option<Vec<Token>>> {
        if self.input.pop_if(|next| next.is("(")).is_none() {
            return Ok(None);
        }
        let (mut tokens, mut depth) = (Vec::new(), 1);
        while let Some(token) = self.input.pop_if(goes_on) {
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            if depth == 0 {
                // Reading them is work too, which nested uses repeat.
                self.made += tokens.len();
                return Ok(Some(tokens));
            }
            tokens.push(token);
        }
        Err(Fault::invalid(name.span, format!("Syntax error: the arguments of `{}` have no `)`", name.text)))
    }

    /// `tokens` with every macro in them expanded.
    pub(super) fn expanded(
        &mut self,
        tokens: &[Token],
        cause: &Token,
        program: &mut dyn Declarations,
    ) -> CheckResult<Vec<Token>> {
        if self.nesting >= DEEPEST {
            return Err(Fault::invalid(cause.span, format!("macros nest more than {DEEPEST} deep")));
        }
        let outer = std::mem::replace(&mut self.input, tokens.iter().rev().cloned().collect());
        let (mut result, mut outcome) = (Vec::new(), Ok(()));
        self.nesting += 1;
        while let Some(token) = self.input.pop().filter(|_| outcome.is_ok()) {
            outcome =
                self.expand(&token, program).map(|was_macro| result.extend((!was_macro).then_some(token)));
        }
        self.nesting -= 1;
        self.input = outer;
        outcome.map(|()| result)
    }
}
