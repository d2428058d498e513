//! The variables that the strings of DRAW and PLAY name, as in `"U=SIZE;"` or through VARPTR$.
//!
//! Before each such statement, the program lends the runtime the values that its string may name.

use std::collections::BTreeMap;

use super::Checker;
use crate::frontend::common::{Builder, CheckResult};
use crate::frontend::microsoft::syntax::{self, Name, Number, Primitive, Reference};
use crate::ir::{Argument, Expr, ExprKind, Function, Owner, ProcedureId, Type, VariableId};
use crate::source::Span;

/// A variable that VARPTR$ has pointed to, and the routine that did so.
pub(super) type Pointed = (VariableId, ProcedureId);

/// What stands between each `=` or `X` and the next `;`, in capitals and without spaces.
fn mentions(text: &str) -> impl Iterator<Item = String> {
    text.rsplit(';').skip(1).flat_map(|command| {
        let command =
            command.rsplit(['"', '\n']).next().unwrap_or_default().to_ascii_uppercase().replace(' ', "");
        // A name may itself have an X in it, so each one may be the command.
        let starts = command.rmatch_indices(['=', 'X']).take(4);
        starts.map(|(at, _)| command[at + 1..].to_owned()).collect::<Vec<_>>()
    })
}

fn name_in(text: &str, span: Span) -> Option<Name> {
    let suffixes = [
        ('$', Primitive::String),
        ('%', Primitive::Integer),
        ('!', Primitive::Single),
        ('#', Primitive::Double),
    ];
    let suffix = suffixes.iter().find(|&&(sign, _)| text.ends_with(sign)).map(|&(_, primitive)| primitive);
    let stem = &text[..text.len() - usize::from(suffix.is_some())];
    let is_name = stem.starts_with(|first: char| first.is_ascii_alphabetic())
        && stem.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '.');
    is_name.then(|| Name::new(stem, suffix, span))
}

/// An element such as `A$(I,2)`, whose subscripts are names or digits.
fn element_in(text: &str, span: Span) -> Option<Reference> {
    let reference = |name, arguments| Reference { name, arguments, members: Vec::new(), span };
    let subscript = |text: &str| {
        let kind = match text.parse::<u16>() {
            Ok(_) => syntax::ExprKind::Number(Number { digits: text.into(), radix: 10, suffix: None }),
            Err(_) => syntax::ExprKind::Reference(reference(name_in(text, span)?, None).into()),
        };
        Some(syntax::Expr { kind, span })
    };
    let (name, subscripts) = text.strip_suffix(')')?.split_once('(')?;
    Some(reference(name_in(name, span)?, Some(subscripts.split(',').map(subscript).collect::<Option<_>>()?)))
}

fn number_argument(number: usize) -> Argument {
    Argument::Exact(Expr::whole(number as i128, Type::int(16, false)))
}

impl Checker<'_> {
    /// `VARPTR$`. An element or field stands for the value that it has now.
    pub(super) fn pointer_text(&mut self, argument: &syntax::Expr) -> CheckResult<Expr> {
        let place = self.target_argument(argument)?;
        let mut number = 0;
        if place.steps.is_empty() {
            let known = self.pointed.iter().position(|&(pointed, _)| pointed == place.variable);
            self.pointed.extend(known.is_none().then_some((place.variable, self.routine.id)));
            number = known.map_or(self.pointed.len(), |index| index + 1);
        }
        let value = self.printable(argument)?;
        Ok(Expr::runtime(
            Function::of_basic("varptr_text"),
            [number_argument(number), Argument::Generic(value)],
            Type::String,
        ))
    }

    /// Lends the elements that a string names outright.
    pub(super) fn lend_elements(&mut self, commands: &syntax::Expr) -> CheckResult {
        let syntax::ExprKind::Text(text) = &commands.kind else { return Ok(()) };
        for mention in mentions(text) {
            if let Some(element) =
                element_in(&mention, commands.span).filter(|element| self.names_variable(element))
            {
                let place = self.target(&element)?;
                let arguments =
                    [Argument::Exact(Expr::text(mention)), Argument::Generic(self.program.load(place))];
                self.perform(Function::of_basic("lend"), arguments);
            }
        }
        Ok(())
    }

    fn named_in(&self, text: &str) -> BTreeMap<String, VariableId> {
        let variable = |mention: &str| {
            let found = self.find_in(&self.module, &name_in(mention, Span::default())?, false)?.variable;
            Some(found)
                .filter(|&found| self.program[found].ty.is_number() || self.program[found].ty.is_string())
        };
        mentions(text).filter_map(|mention| variable(&mention).map(|variable| (mention, variable))).collect()
    }

    pub(super) fn lend_variables(&mut self) {
        let mut anywhere = None;
        for id in self.program.procedure_ids() {
            let mut body = std::mem::take(&mut self.program[id].body);
            super::replace_each(&mut body, &mut |stmt| {
                let ("draw" | "play" | "play_voices", strings) = super::runtime_call(stmt)? else {
                    return None;
                };
                let texts = strings.iter().map(|commands| match &commands.value()?.kind {
                    ExprKind::Text(text) if !text.contains(['x', 'X']) => Some(&**text),
                    _ => None,
                });
                let (named, pointed) = match texts.collect::<Option<Vec<&str>>>() {
                    Some(texts) => (self.named_in(&texts.join("\n")), &[][..]),
                    None => {
                        let all =
                            || self.sources.files.iter().flat_map(|file| self.named_in(&file.text)).collect();
                        (BTreeMap::clone(anywhere.get_or_insert_with(all)), &self.pointed[..])
                    }
                };
                let lend = |function: &'static str, key: Argument, variable: VariableId| {
                    let value = Argument::Generic(self.program.load(variable.into()));
                    super::call_beside(stmt, Function::of_basic(function).infallible(), [key, value])
                };
                let named = named
                    .into_iter()
                    .map(|(name, variable)| lend("lend", Argument::Exact(Expr::text(name)), variable));
                let visible = (1..).zip(pointed).filter(|&(_, &(variable, routine))| {
                    routine == id || self.program[variable].owner != Owner::Call
                });
                let pointed = visible
                    .map(|(number, &(variable, _))| lend("varptr_text", number_argument(number), variable));
                Some(named.chain(pointed).chain([stmt.clone()]).collect())
            });
            self.program[id].body = body;
        }
    }
}
