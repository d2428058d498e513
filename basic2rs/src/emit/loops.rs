//! Loops and labelled blocks, and the jumps that leave them.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::code::Precedence;
use super::expression::has_own_type;
use super::routine::Routine;
use super::statement::Enclosing;
use crate::ir::{Counted, Expr, ExprKind, Label, Origin, Stmt, StmtKind, Type, Visit, ZeroStep};

impl Counted {
    /// The step, if the loop is one of Rust's ranges.
    pub(super) fn range_step(&self) -> Option<i128> {
        let ExprKind::Int(step) = self.step.kind else { return None };
        // A range that goes down has its limit first.
        let (start, limit) = (&self.start, &self.limit);
        let have_order = || start.acts() || limit.acts() || start.can_fail() && limit.can_fail();
        let can_reverse = || start.is_timeless() || limit.is_timeless() || !have_order();
        (!self.may_overflow && (step > 0 || step < 0 && can_reverse())).then_some(step)
    }
}

impl Routine<'_> {
    /// The loop or block that `build` makes, with a label if something inside it needs one.
    pub fn labelled(
        &mut self,
        label: Option<Label>,
        is_loop: bool,
        wanted: String,
        build: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let is_taken = self.enclosing.iter().any(|outer| outer.wanted == wanted);
        let wanted = if is_taken { format!("{wanted}_{}", self.enclosing.len()) } else { wanted };
        self.enclosing.push(Enclosing { label, is_loop, wanted, name: None });
        let code = build(self);
        let name = self.enclosing.pop().and_then(|enclosing| enclosing.name).map(|name| quote!(#name:));
        quote!(#name #code)
    }

    pub fn leave(&mut self, keyword: TokenStream, label: Option<Label>) -> TokenStream {
        let Some(depth) = self.enclosing.iter().rposition(|enclosing| enclosing.label == label) else {
            unreachable!("a jump out of no block")
        };
        let is_innermost = depth + 1 == self.enclosing.len();
        let target = &mut self.enclosing[depth];
        if is_innermost && target.is_loop {
            return quote!(#keyword;);
        }
        let name = target
            .name
            .get_or_insert_with(|| Lifetime::new(&format!("'{}", target.wanted), Span::call_site()));
        quote!(#keyword #name;)
    }

    fn line_of(&self, origin: Origin) -> u32 {
        self.program.target.line_of(origin, self.emitter.sources)
    }

    /// A block is named after the line that follows it, where its `break`s go.
    pub fn block(&mut self, label: Label, body: &[Stmt], origin: Origin) -> TokenStream {
        let wanted = match &*self.program[label] {
            "" if origin.is_made_up() => format!("to_{}", self.line_of(origin)),
            "" => format!("block_{}", self.line_of(origin)),
            name => heck::ToSnakeCase::to_snake_case(&*format!("to {name}")),
        };
        self.labelled(Some(label), false, wanted, |routine| {
            let body = routine.statements(body);
            quote!({ #body })
        })
    }

    pub fn loop_statement(&mut self, label: Label, body: &[Stmt], origin: Origin) -> TokenStream {
        let first = body.iter().position(|stmt| !stmt.is_comment()).unwrap_or(0);
        let test = match body.get(first).map(|first| &first.kind) {
            Some(StmtKind::If(branches, otherwise)) if otherwise.is_empty() && branches.len() == 1 => {
                Some(&branches[0])
            }
            _ => None,
        };
        let leaves =
            |body: &[Stmt]| matches!(body, [Stmt { kind: StmtKind::Break(left), .. }] if *left == label);
        let test =
            test.filter(|test| leaves(&test.body) && !matches!(test.condition.kind, ExprKind::Bool(_)));
        let test = test.filter(|test| !(test.condition.can_fail() && self.emitter.notes_lines(self.id)));
        let (above, body) =
            if test.is_some() { (&body[..first], &body[first + 1..]) } else { (&[][..], body) };
        let (above, marker) = (
            self.statements(above),
            test.filter(|test| test.condition.can_fail()).map(|test| self.mark(test.origin)),
        );
        let code = self.labelled(Some(label), true, format!("line_{}", self.line_of(origin)), |routine| {
            let condition = test.map(|test| routine.condition(&test.condition.clone().not()));
            let body = routine.statements(body);
            condition.map_or_else(|| quote!(loop { #body }), |condition| quote!(while #condition { #body }))
        });
        quote!(#above #marker #code)
    }

    pub fn for_statement(&mut self, counted: &Counted, origin: Origin) -> TokenStream {
        let has_failing_bound =
            [&counted.start, &counted.limit, &counted.step].iter().any(|bound| bound.can_fail());
        let blamed = if has_failing_bound {
            Some(origin)
        } else {
            counted.overflow_origin.filter(|_| counted.may_overflow)
        };
        let (marker, values) = (blamed.map(|origin| self.mark(origin)), self.counter_values(counted));
        let name = self.locals[&counted.counter].to_string();
        let wanted = format!("each_{}", name.trim_start_matches('_'));
        let counter = if name.starts_with('_') {
            quote!(_)
        } else {
            quote::ToTokens::to_token_stream(&self.locals[&counted.counter])
        };
        let code = self.labelled(Some(counted.label), true, wanted, |routine| {
            let body = routine.statements(&counted.body);
            quote!(for #counter in #values { #body })
        });
        quote!(#marker #code)
    }

    fn counter_values(&mut self, counted: &Counted) -> TokenStream {
        let Counted { start, limit, step, .. } = counted;
        let is_typed = [start, limit, step].into_iter().any(has_own_type) || start.ty == Type::LONG;
        let (first, last) = (self.value(start, is_typed), self.value(limit, true));
        let Some(size) = counted.range_step() else {
            let wraps = (start.ty.is_int() && counted.overflow_origin.is_none() && counted.may_overflow)
                .then(|| quote!(.wrapping()));
            if step.literal() == Some(1.0) {
                return quote!(count(#first, #last) #wraps);
            }
            let as_gw = (counted.zero_step == ZeroStep::StopsAtLimit
                && self.program.constant_number(step).is_none_or(|step| step == 0.0))
            .then(|| quote!(.as_gw()));
            let step = self.value(step, true);
            return quote!(steps(#first, #last, #step) #wraps #as_gw);
        };
        self.lints.note_range(
            self.program,
            if size > 0 { [start, limit] } else { [limit, start] },
            counted.is_exclusive,
        );
        let (first, stride) =
            (first.at_least(Precedence::OrElse), Literal::u128_unsuffixed(size.unsigned_abs()));
        // `0..n` is how a person writes `0 TO n - 1`.
        let upward = match &limit.kind {
            ExprKind::Binary(crate::ir::Operator::Subtract, end, one)
                if one.literal() == Some(1.0) && size == 1 && !counted.is_exclusive =>
            {
                Some(&**end)
            }
            _ => counted.is_exclusive.then_some(limit),
        };
        let (end, last) = (
            upward.map(|end: &Expr| self.value(end, true).at_least(Precedence::OrElse)),
            last.at_least(Precedence::OrElse),
        );
        match size {
            1 => end.map_or_else(|| quote!(#first..=#last), |end| quote!(#first..#end)),
            -1 => quote!((#last..=#first).rev()),
            2.. => quote!((#first..=#last).step_by(#stride)),
            _ => quote!((#last..=#first).rev().step_by(#stride)),
        }
    }
}
