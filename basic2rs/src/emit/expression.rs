//! Values and places.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{Code, Precedence, literal, tuple};
use super::routine::{ParameterMode, Routine};
use crate::ir::{Expr, ExprKind, Operator, Place, Step, Type, Visit};

/// The Rust type that a string expression has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// `&str`.
    Literal,
    /// `Text`.
    Borrowed,
    /// A `Str` or `Fixed` that stays where it is.
    Variable,
    /// A `Str` of its own.
    Owned,
}

/// Whether Rust can tell the type of the expression without its context.
pub(super) fn has_own_type(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Default => !expr.ty.is_int() && !expr.ty.is_float(),
        ExprKind::Choose(parts) => parts[1..].iter().any(has_own_type),
        ExprKind::Block(_, Some(value)) => has_own_type(value),
        ExprKind::Negate(inner) | ExprKind::Not(inner) => has_own_type(inner),
        ExprKind::Binary(operator, left, right) => {
            operator.is_comparison() || has_own_type(left) || has_own_type(right)
        }
        ExprKind::Runtime(function, arguments) if function.is_generic => {
            arguments.iter().filter_map(|argument| argument.value()).any(has_own_type)
        }
        _ => true,
    }
}

pub(super) fn operator_tokens(operator: Operator) -> (TokenStream, Precedence) {
    match operator {
        Operator::Add => (quote!(+), Precedence::Sum),
        Operator::Subtract => (quote!(-), Precedence::Sum),
        Operator::Multiply => (quote!(*), Precedence::Product),
        Operator::Divide => (quote!(/), Precedence::Product),
        Operator::Remainder => (quote!(%), Precedence::Product),
        Operator::And => (quote!(&), Precedence::And),
        Operator::Or => (quote!(|), Precedence::Or),
        Operator::Xor => (quote!(^), Precedence::Xor),
        Operator::AndThen => (quote!(&&), Precedence::AndThen),
        Operator::OrElse => (quote!(||), Precedence::OrElse),
        Operator::Equal => (quote!(==), Precedence::Comparison),
        Operator::NotEqual => (quote!(!=), Precedence::Comparison),
        Operator::Less => (quote!(<), Precedence::Comparison),
        Operator::LessOrEqual => (quote!(<=), Precedence::Comparison),
        Operator::Greater => (quote!(>), Precedence::Comparison),
        Operator::GreaterOrEqual => (quote!(>=), Precedence::Comparison),
    }
}

/// `expr` without the conversions that do not change its value.
pub(super) fn without_widening(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::Cast(inner)
            if inner.ty.as_int().zip(expr.ty.as_int()).is_some_and(|(from, to)| to.holds_all(from)) =>
        {
            without_widening(inner)
        }
        _ => expr,
    }
}

impl Routine<'_> {
    /// A number or condition, or a string in its own [`Form`]. If `is_type_fixed`, the context fixes the type.
    pub fn value(&mut self, expr: &Expr, is_type_fixed: bool) -> Code {
        match &expr.kind {
            ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Text(_) => {
                self.emitter.literal(expr, is_type_fixed)
            }
            ExprKind::Constant(constant) => {
                let name = &self.emitter.names.constants[constant.0];
                Code::atom(quote!(#name))
            }
            ExprKind::Load(place) => self.load(place),
            ExprKind::Negate(inner) => {
                let operand = self.value(inner, is_type_fixed);
                let operand =
                    if operand.precedence == Precedence::Prefix && !matches!(inner.kind, ExprKind::Load(_)) {
                        quote!((#operand))
                    } else {
                        operand.at_least(Precedence::Prefix)
                    };
                Code::prefix(quote!(-#operand))
            }
            ExprKind::Not(inner) => {
                if let Some(guard) = inner.as_guard().filter(|guard| guard.fallback.is_none()) {
                    return Code::atom(self.guard_value(&guard, true));
                }
                if let ExprKind::Binary(operator, left, right) = &inner.kind
                    && let Some(opposite) = operator.opposite()
                {
                    if !self.program.target.has_nan {
                        return self.binary(left, opposite, right, true);
                    }
                    self.lints.allow_if(true, "clippy::neg_cmp_op_on_partial_ord");
                }
                let operand = self.value(inner, is_type_fixed).at_least(Precedence::Prefix);
                Code::prefix(quote!(!#operand))
            }
            ExprKind::Binary(operator, left, right) => self.binary(left, *operator, right, is_type_fixed),
            ExprKind::Cast(inner) => self.cast(inner, &expr.ty),
            ExprKind::Runtime(..) | ExprKind::Call(..) | ExprKind::Object(..) => {
                self.call(expr, is_type_fixed).into_value()
            }
            ExprKind::Default if expr.ty.is_number() && expr.ty != Type::Bool => {
                literal(&Expr::whole(0, expr.ty.clone()), is_type_fixed)
            }
            ExprKind::Default => Code::atom(self.emitter.default_value(&expr.ty)),
            ExprKind::Choose(parts) => {
                let condition = self.value(&parts[0], true).at_least(Precedence::OrElse);
                let (first, second) = (
                    self.result(&parts[1], is_type_fixed || has_own_type(&parts[2])),
                    self.result(&parts[2], true),
                );
                Code {
                    tokens: quote!(if #condition { #first } else { #second }),
                    precedence: Precedence::Block,
                }
            }
            ExprKind::Block(statements, value) => {
                let (statements, value) = (
                    self.statements(&statements.0),
                    value.as_ref().map(|value| self.result(value, is_type_fixed)),
                );
                Code { tokens: quote!({ #statements #value }), precedence: Precedence::Block }
            }
        }
    }

    /// The value that a block gives.
    fn result(&mut self, expr: &Expr, is_type_fixed: bool) -> TokenStream {
        let code = if expr.ty.is_number() { self.value(expr, is_type_fixed) } else { self.owned(expr) };
        code.tokens
    }

    /// For a parameter that takes any type of number.
    pub fn any_number(&mut self, expr: &Expr) -> Code {
        let expr = without_widening(expr);
        match expr.kind {
            ExprKind::Int(value) => literal(expr, i32::try_from(value).is_ok()),
            _ => self.value(expr, false),
        }
    }

    fn cast(&mut self, inner: &Expr, ty: &Type) -> Code {
        let is_exact = match (&inner.ty, ty) {
            (Type::Int(from), Type::Int(to)) => to.holds_all(*from),
            (Type::Int(from), Type::Single) => from.bits <= 16,
            (Type::Int(from), Type::Double) => from.bits <= 32,
            (from, to) => *from == Type::Single && *to == Type::Double,
        };
        let (operand, ty) = (self.value(inner, false), self.emitter.rust_type(ty));
        if is_exact {
            return Code::atom(quote!(#ty::from(#operand)));
        }
        let operand = operand.at_least(Precedence::Cast);
        Code { tokens: quote!(#operand as #ty), precedence: Precedence::Cast }
    }

    fn binary(&mut self, left: &Expr, operator: Operator, right: &Expr, is_type_fixed: bool) -> Code {
        if let Some(test) = self.range_test(left, operator, right) {
            return test;
        }
        let (symbol, precedence) = operator_tokens(operator);
        let first = match self.form(left) {
            _ if left.ty != Type::String => {
                self.value(left, is_type_fixed && !operator.is_comparison() || has_own_type(right))
            }
            Form::Literal => {
                let literal = self.value(left, true);
                Code::atom(quote!(text(#literal)))
            }
            _ if self.changes_variables(right) => self.owned(left),
            _ => self.value(left, true),
        };
        let second = self.value(right, true);
        // Rust would read the `<` after a type as the start of its generics.
        let ends_with_type = first
            .tokens
            .clone()
            .into_iter()
            .collect::<Vec<_>>()
            .iter()
            .rev()
            .nth(1)
            .is_some_and(|token| token.to_string() == "as");
        let is_bitwise = matches!(operator, Operator::And | Operator::Or | Operator::Xor);
        let mixes = |operand: &Code| {
            operand.precedence != precedence
                && (is_bitwise && operand.precedence < Precedence::Cast
                    || operand.precedence == Precedence::AndThen)
        };
        let wraps_first = first.precedence < precedence
            || first.precedence == Precedence::Comparison && operator.is_comparison()
            || mixes(&first);
        let first = if wraps_first || ends_with_type && operator == Operator::Less {
            quote!((#first))
        } else {
            first.tokens
        };
        let second =
            if second.precedence <= precedence || mixes(&second) { quote!((#second)) } else { second.tokens };
        Code { tokens: quote!(#first #symbol #second), precedence }
    }

    /// `x >= 1 && x <= 9` is `(1..=9).contains(&x)`, and its opposite likewise.
    fn range_test(&mut self, left: &Expr, operator: Operator, right: &Expr) -> Option<Code> {
        let is_inside = match operator {
            Operator::AndThen => true,
            Operator::OrElse => false,
            _ => return None,
        };
        // A variable, a comparison that holds inside the range, and a constant.
        let bound = |test: &'_ Expr| -> Option<(Expr, Operator, Expr)> {
            let (is_negated, test) =
                if let ExprKind::Not(inner) = &test.kind { (true, &**inner) } else { (false, test) };
            let ExprKind::Binary(comparison, value, bound) = &test.kind else { return None };
            let is_variable = matches!(&value.kind, ExprKind::Load(place) if place.steps.is_empty())
                && value.ty.is_number();
            let comparison = if is_negated == is_inside {
                comparison.opposite().filter(|_| !self.program.target.has_nan || value.ty.is_int())?
            } else {
                *comparison
            };
            (is_variable && self.program.constant_number(bound).is_some())
                .then(|| ((**value).clone(), comparison, (**bound).clone()))
        };
        let (earlier, left) = match &left.kind {
            ExprKind::Binary(inner, earlier, last) if *inner == operator => (Some(earlier), &**last),
            _ => (None, left),
        };
        let ((tested, from, low), (other, to, high)) = match (bound(left)?, bound(right)?) {
            (upper, lower @ (_, Operator::GreaterOrEqual, _)) => (lower, upper),
            in_order => in_order,
        };
        if tested != other
            || from != Operator::GreaterOrEqual
            || !matches!(to, Operator::Less | Operator::LessOrEqual)
        {
            return None;
        }
        self.lints.note_range(self.program, [&low, &high], to == Operator::Less);
        let earlier = earlier.map(|earlier| self.value(earlier, true));
        let [value, first, last] = [&tested, &low, &high].map(|part| self.value(part, true));
        let (dots, not, value) = (
            if to == Operator::Less { quote!(..) } else { quote!(..=) },
            (!is_inside).then(|| quote!(!)),
            value.borrowed(),
        );
        let test = quote!(#not (#first #dots #last).contains(#value));
        let (symbol, precedence) = operator_tokens(operator);
        Some(match earlier {
            Some(earlier) if earlier.precedence == precedence || earlier.precedence > Precedence::AndThen => {
                Code { tokens: quote!(#earlier #symbol #test), precedence }
            }
            Some(earlier) => Code { tokens: quote!((#earlier) #symbol #test), precedence },
            None => Code::prefix(test),
        })
    }

    /// A function's result. A local variable is moved, not cloned.
    pub fn moved(&mut self, expr: &Expr) -> Code {
        match &expr.kind {
            ExprKind::Load(place)
                if place.steps.is_empty()
                    && self.program[place.variable].ty == expr.ty
                    && self.locals.contains_key(&place.variable)
                    && self
                        .parameters
                        .get(&place.variable)
                        .is_none_or(|mode| *mode == ParameterMode::Owned) =>
            {
                self.place(place)
            }
            _ => self.owned(expr),
        }
    }

    pub fn form(&self, expr: &Expr) -> Form {
        match &expr.kind {
            ExprKind::Text(_) | ExprKind::Constant(_) => Form::Literal,
            ExprKind::Load(place)
                if *self.program.type_of(place) == Type::Field || place.subscripts().any(Visit::has_call) =>
            {
                Form::Owned
            }
            ExprKind::Load(place) if self.parameters.get(&place.variable) == Some(&ParameterMode::Text) => {
                Form::Borrowed
            }
            ExprKind::Load(_) => Form::Variable,
            ExprKind::Runtime(function, _) if function.borrows => Form::Borrowed,
            _ => Form::Owned,
        }
    }

    /// A string for a parameter that is `impl AsRef<[u8]>`, or if `is_lent`, `impl Into<Text>`.
    pub fn string(&mut self, expr: &Expr, is_lent: bool) -> Code {
        match (self.form(expr), &expr.kind) {
            (Form::Variable, ExprKind::Load(place)) => self.place(place).borrowed(),
            (Form::Owned, _) if is_lent => self.value(expr, false).borrowed(),
            _ => self.value(expr, false),
        }
    }

    /// A value that borrows nothing, for a context that fixes its type.
    pub fn owned(&mut self, expr: &Expr) -> Code {
        match (&expr.kind, self.form(expr)) {
            (ExprKind::Text(text), _) if text.is_empty() => Code::atom(quote!(Str::new())),
            (ExprKind::Load(place), Form::Variable)
                if !self.emitter.is_copy(&expr.ty) && self.program.type_of(place) == &expr.ty =>
            {
                let place = self.receiver(place);
                Code::atom(quote!(#place.clone()))
            }
            (_, form) if expr.ty == Type::String && form != Form::Owned => {
                let borrowed = self.string(expr, false);
                Code::atom(quote!(Str::from(#borrowed)))
            }
            _ => self.value(expr, true),
        }
    }

    /// Whether `value` is the same at any point of the statement, so that it need not be worked out early.
    pub fn is_invariant(&self, value: &Expr) -> bool {
        let is_written = |variable: crate::ir::VariableId| {
            self.program[variable].is_shared || self.program[self.id].effects.local_writes.contains(&variable)
        };
        value.is_literal()
            || matches!(value.kind, ExprKind::Constant(_))
            || value.ty.is_number() && value.variable().is_some_and(|variable| !is_written(variable))
    }

    fn load(&mut self, place: &Place) -> Code {
        let mut prelude = TokenStream::new();
        let is_hoisted = place.subscripts().any(Visit::has_call);
        let code = self.place_after(place, is_hoisted.then_some(&mut prelude));
        let value = match self.program.type_of(place) {
            Type::Field => {
                let receiver = self.strip_dereference(place, code);
                Code::atom(quote!(#receiver.get()))
            }
            ty if is_hoisted && ty.is_string() => Code::atom(quote!(Str::from(&#code))),
            ty if is_hoisted && !self.emitter.is_copy(ty) => Code::atom(quote!(#code.clone())),
            _ => code,
        };
        Code::after(prelude, value)
    }

    pub fn place(&mut self, place: &Place) -> Code {
        self.place_after(place, None)
    }

    /// The place, for a method to be called on.
    pub fn receiver(&mut self, place: &Place) -> TokenStream {
        let code = self.place(place);
        self.strip_dereference(place, code)
    }

    /// A method call or a reborrow needs no `*` on a parameter that is a reference.
    pub fn strip_dereference(&self, place: &Place, code: Code) -> TokenStream {
        match self.locals.get(&place.variable) {
            Some(name) if code.precedence == Precedence::Prefix => quote!(#name),
            _ => code.tokens,
        }
    }

    /// With a `prelude`, the subscripts are worked out there, so that the place itself uses no other variable.
    pub fn place_after(&mut self, place: &Place, mut prelude: Option<&mut TokenStream>) -> Code {
        let mut code = match (self.locals.get(&place.variable), self.parameters.get(&place.variable)) {
            (Some(name), Some(ParameterMode::Mutable | ParameterMode::Borrowed))
                if place.steps.is_empty() =>
            {
                return Code::prefix(quote!(*#name));
            }
            (Some(name), _) => quote!(#name),
            (None, _) => {
                let name = &self.emitter.names.shared[&place.variable];
                quote!(shared.#name)
            }
        };
        let mut ty = &self.program[place.variable].ty;
        for step in &place.steps {
            match (step, ty) {
                (Step::Field(index), Type::Record(record)) => {
                    let name = &self.emitter.names.records[record.0].1[*index];
                    code.extend(quote!(.#name));
                    ty = &self.program[*record].fields[*index].ty;
                }
                (Step::Field(_), _) => unreachable!("a field of {ty:?}"),
                (Step::Index(subscripts), _) => {
                    let subscripts = self.subscripts(subscripts, prelude.as_deref_mut());
                    code.extend(quote!([#subscripts]));
                    ty = ty.element();
                }
            }
        }
        Code::atom(code)
    }

    pub fn subscripts(&mut self, subscripts: &[Expr], mut prelude: Option<&mut TokenStream>) -> TokenStream {
        let subscript = |subscript: &Expr| match (self.any_number(subscript), prelude.as_deref_mut()) {
            (code, Some(prelude)) if !self.is_invariant(subscript) => {
                let name = self.scratch("index");
                prelude.extend(quote!(let #name = #code;));
                quote!(#name)
            }
            (code, _) => code.tokens,
        };
        tuple(subscripts.iter().map(subscript).collect())
    }
}
