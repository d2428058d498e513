//! Lists of statements, `let`s and choices.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::code::{Precedence, without_semicolon};
use super::expression::has_own_type;
use super::lints::is_lone_if;
use super::routine::Routine;
use super::text;
use crate::ir::falls_through;
use crate::ir::{
    Arm, Branch, Declaration, Expr, ExprKind, Intrinsic, Label, Origin, Stmt, StmtKind, Type, VariableId,
    Visit,
};

/// A loop or block that a statement inside it may leave.
pub(super) struct Enclosing {
    /// `None` is the loop of the state machine.
    pub label: Option<Label>,
    pub is_loop: bool,
    /// What it is called if something needs to name it.
    pub wanted: String,
    pub name: Option<Lifetime>,
}

/// What comes after the last statement of a list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tail {
    Nothing,
    /// A state, after which the machine's loop goes round by itself.
    State,
    /// The function, so that a result needs no `return`.
    Function,
    /// The value of this variable's `let`.
    Value(VariableId),
}

/// Whether each way through `stmt` ends by assigning `variable`, and does not mention it before.
fn gives_value(stmt: &Stmt, variable: VariableId) -> bool {
    let ends_well = |body: &&Vec<Stmt>| match body.iter().rposition(|stmt| !stmt.is_comment()) {
        _ if !falls_through(body) => !body.mentions(variable),
        Some(last) => gives_value(&body[last], variable) && !body[..last].mentions(variable),
        None => false,
    };
    match &stmt.kind {
        StmtKind::Assign(place, _) => *place == variable.into(),
        StmtKind::If(..) | StmtKind::Switch(..) => stmt.bodies().iter().all(ends_well),
        _ => false,
    }
}

fn is_blank_line(stmt: &Stmt) -> bool {
    let StmtKind::Eval(call) = &stmt.kind else { return false };
    call.arguments_of(Intrinsic::NewLine).is_some_and(<[_]>::is_empty)
}

impl Routine<'_> {
    /// Says which BASIC line the following code is from, unless that is said already.
    pub fn mark(&mut self, origin: Origin) -> TokenStream {
        let sources = self.emitter.sources;
        let place @ (file, line) =
            (sources.index_of(origin.span), self.program.target.line_of(origin, sources));
        match self.program[self.id].is_formula {
            true => TokenStream::new(),
            false if self.emitter.notes_lines(self.id) => self.emitter.note_line(place),
            false if self.marked.replace(place) == Some(place) => TokenStream::new(),
            false => text::line_marker(file, line),
        }
    }

    pub fn statements(&mut self, body: &[Stmt]) -> TokenStream {
        self.sequence(body, Tail::Nothing)
    }

    pub fn sequence(&mut self, body: &[Stmt], tail: Tail) -> TokenStream {
        if let Some(start) =
            self.stack_check_at.and_then(|first| body.iter().position(|stmt| std::ptr::eq(stmt, first)))
        {
            self.stack_check_at = None;
            let (tests, marker) = (self.statements(&body[..start]), self.mark(body[start].origin));
            let (rest, end) = (
                self.sequence(&body[start..], tail),
                self.program[self.id].result.is_none().then(|| quote!(;)),
            );
            return quote!(#tests #marker basic.deeper(move || { #rest }) #end);
        }
        let last = body.iter().rposition(|stmt| !stmt.is_comment());
        // A value must be the last thing in its block, so the comments after it go before it.
        let gives = matches!(tail, Tail::Value(_))
            || tail == Tail::Function && self.program[self.id].result.is_some();
        let (body, moved) = body.split_at(last.filter(|_| gives).map_or(body.len(), |last| last + 1));
        self.lints.note_sequence(body);
        let (mut code, mut index) = (TokenStream::new(), 0);
        while let Some(stmt) = body.get(index) {
            if Some(index) == last {
                moved.iter().for_each(|comment| code.extend(self.statement(comment, Tail::Nothing)));
            }
            let scratch = self.namespace.scratch_count();
            match (&stmt.kind, body.get(index + 1)) {
                (StmtKind::Declare(declaration), Some(next))
                    if !declaration.has_default
                        && gives_value(next, declaration.variable)
                        && !self.program[declaration.variable].ty.is_set_by_method()
                        && Some(index + 1) != last.filter(|_| gives) =>
                {
                    code.extend(self.define(*declaration, next));
                    index += 1;
                }
                (_, Some(next)) if is_blank_line(stmt) && is_blank_line(next) => {
                    let count = body[index..].iter().take_while(|stmt| is_blank_line(stmt)).count();
                    let (marker, literal) = (self.marker_for(stmt), Literal::usize_unsuffixed(count));
                    code.extend(quote!(#marker basic.newlines(#literal);));
                    index += count - 1;
                }
                _ => {
                    code.extend(self.statement(stmt, if Some(index) == last { tail } else { Tail::Nothing }))
                }
            }
            self.namespace.release_scratch(scratch);
            index += 1;
        }
        code
    }

    /// `let name = value;`, where the value is that of an assignment or of a choice between several.
    fn define(&mut self, Declaration { variable, is_mutable, .. }: Declaration, stmt: &Stmt) -> TokenStream {
        let mut is_typed = !self.program[variable].ty.is_number();
        let mut is_inferred = false;
        stmt.visit(&mut |node| match node {
            crate::ir::Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. })
                if place.variable == variable =>
            {
                is_typed |= has_own_type(value);
                is_inferred |= matches!(value.kind, ExprKind::Runtime(function, _) if function.is_inferred)
                    || value.kind == ExprKind::Default
                        && !matches!(value.ty, Type::String | Type::Record(_) | Type::Object(_));
            }
            _ => {}
        });
        let (marker, value) = (self.marker_for(stmt), self.unmarked(stmt, Tail::Value(variable)));
        let (name, mutable) = (&self.locals[&variable], is_mutable.then(|| quote!(mut)));
        let ty = (!is_typed || is_inferred)
            .then(|| self.emitter.rust_type(&self.program[variable].ty))
            .map(|ty| quote!(: #ty));
        quote!(#marker let #mutable #name #ty = #value;)
    }

    fn marker_for(&mut self, stmt: &Stmt) -> Option<TokenStream> {
        let (needs_line, origin) = match &stmt.kind {
            StmtKind::If(branches, _) => (branches[0].condition.can_fail(), branches[0].origin),
            StmtKind::Switch(selector, ..) => (selector.can_fail(), stmt.origin),
            StmtKind::Loop(..) | StmtKind::For(_) | StmtKind::Block(..) | StmtKind::Machine(_) => {
                return None;
            }
            StmtKind::Eval(call) if call.ty == Type::Never => (true, stmt.origin),
            // With a table, the callee's errors name its own lines.
            StmtKind::Eval(Expr { kind: ExprKind::Call(callee, arguments), .. })
                if self.emitter.has_comments() && !self.program[*callee].is_formula =>
            {
                (arguments.can_fail(), stmt.origin)
            }
            _ => (stmt.can_fail(), stmt.origin),
        };
        needs_line.then(|| self.mark(origin))
    }

    fn statement(&mut self, stmt: &Stmt, tail: Tail) -> TokenStream {
        let (marker, code) = (self.marker_for(stmt), self.unmarked(stmt, tail));
        quote!(#marker #code)
    }

    pub fn unmarked(&mut self, stmt: &Stmt, tail: Tail) -> TokenStream {
        match &stmt.kind {
            StmtKind::Comment(text) | StmtKind::Quote(text) if self.emitter.has_comments() => {
                text::comment(text)
            }
            StmtKind::Comment(_) | StmtKind::Quote(_) | StmtKind::Unreachable => TokenStream::new(),
            StmtKind::Declare(declaration)
                if declaration.has_default || self.program[declaration.variable].ty.is_set_by_method() =>
            {
                self.declare_with_default(declaration.variable, declaration.is_mutable)
            }
            StmtKind::Declare(declaration) => {
                self.may_be_unset.insert(declaration.variable);
                let (name, mutable) =
                    (&self.locals[&declaration.variable], declaration.is_mutable.then(|| quote!(mut)));
                let ty = self.emitter.rust_type(&self.program[declaration.variable].ty);
                quote!(let #mutable #name: #ty;)
            }
            StmtKind::Assign(_, value) if matches!(tail, Tail::Value(_)) => self.owned(value).tokens,
            StmtKind::Assign(place, value) => self.assign(place, value),
            StmtKind::AssignEach(places, value) => self.assign_each(places, value),
            StmtKind::Swap(first, second) => self.swap(first, second),
            StmtKind::Reset(variables) => self.reset(variables),
            StmtKind::Eval(value) => self.evaluate(value),
            StmtKind::If(branches, otherwise) => self.if_statement(branches, otherwise, tail),
            StmtKind::Switch(selector, arms, otherwise) => self.switch(selector, arms, otherwise, tail),
            StmtKind::Loop(label, body) => self.loop_statement(*label, body, stmt.origin),
            StmtKind::For(counted) => self.for_statement(counted, stmt.origin),
            StmtKind::Block(label, body) => self.block(*label, body, stmt.origin),
            StmtKind::Break(label) => self.leave(quote!(break), Some(*label)),
            StmtKind::Continue(label) => self.leave(quote!(continue), Some(*label)),
            StmtKind::Exit => self
                .machine
                .as_ref()
                .and_then(|machine| machine.exit.clone())
                .unwrap_or_else(|| quote!(return;)),
            StmtKind::Give(value) => {
                let value = self.moved(value);
                if tail == Tail::Function { value.tokens } else { quote!(return #value;) }
            }
            StmtKind::Machine(machine) => self.machine(machine),
            kind => {
                let repeats = stmt.is_jump() && tail != Tail::State;
                let (change, repeat) =
                    (self.change_state(kind), repeats.then(|| self.leave(quote!(continue), None)));
                quote!(#change #repeat)
            }
        }
    }

    pub fn condition(&mut self, condition: &Expr) -> TokenStream {
        let code = self.value(condition, true);
        self.lints.allow_if(code.precedence == Precedence::Block, "clippy::blocks_in_conditions");
        code.tokens
    }

    fn if_statement(&mut self, branches: &[Branch], otherwise: &[Stmt], tail: Tail) -> TokenStream {
        let (mut code, mut bodies) = (TokenStream::new(), Vec::new());
        for (index, branch) in branches.iter().enumerate() {
            let mut condition = self.condition(&branch.condition);
            if index > 0 && branch.condition.can_fail() && self.emitter.notes_lines(self.id) {
                let note = self.mark(branch.origin);
                condition = quote!({ #note #condition });
            }
            let body = self.sequence(&branch.body, tail);
            // The next condition is printed on the line that closes this body.
            let next = branches
                .get(index + 1)
                .filter(|next| next.condition.can_fail() && !self.emitter.notes_lines(self.id));
            let (marker, joint) = (
                next.map(|next| self.mark_after(next.origin, &branch.body, tail)),
                (index > 0).then(|| quote!(else)),
            );
            let (before, after) = marker.unwrap_or_default();
            code.extend(quote!(#joint if #condition { #before #body #after }));
            bodies.push(&branch.body[..]);
        }
        if !otherwise.is_empty() {
            let body = self.sequence(otherwise, tail);
            code.extend(quote!(else { #body }));
            bodies.push(otherwise);
        }
        self.lints.note_branches(branches, &bodies);
        code
    }

    /// The markers to put before and after `body`, so that the line that closes it counts as from `origin`.
    /// Nothing can follow a block's value, so there the marker goes first, and the printer postpones it.
    fn mark_after(&mut self, origin: Origin, body: &[Stmt], tail: Tail) -> (TokenStream, TokenStream) {
        let gives = matches!(tail, Tail::Value(_)) && falls_through(body)
            || tail == Tail::Function && self.program[self.id].result.is_some();
        self.marked = self.marked.filter(|_| !gives);
        let marker = self.mark(origin);
        if gives { (text::postponed(marker), TokenStream::new()) } else { (TokenStream::new(), marker) }
    }

    fn switch(&mut self, selector: &Expr, arms: &[Arm], otherwise: &[Stmt], tail: Tail) -> TokenStream {
        let chosen = self.value(selector, false).at_least(Precedence::OrElse);
        let mut code = TokenStream::new();
        for arm in arms {
            let value = |value: i128| {
                self.emitter.literal(&Expr::new(ExprKind::Int(value), selector.ty.clone()), true)
            };
            let patterns = ranges(&arm.values, selector.ty.is_int()).into_iter().map(|(low, high)| {
                let (first, last) = (value(low), value(high));
                if low == high { quote!(#first) } else { quote!(#first..=#last) }
            });
            let patterns: Vec<_> = patterns.collect();
            self.lints.allow_if(
                otherwise.is_empty() && arms.len() == 1 && patterns.len() == 1,
                "clippy::single_match",
            );
            self.lints.allow_if(otherwise.is_empty() && is_lone_if(&arm.body), "clippy::collapsible_match");
            let body = self.arm(&arm.body, tail);
            code.extend(quote!(#(#patterns)|* => #body));
        }
        let last = match &selector.ty {
            Type::Enum(id) => {
                let taken =
                    |value: &i128| arms.iter().flat_map(|arm| &arm.values).any(|(low, _)| low == value);
                let others: Vec<i128> =
                    (0..self.program[*id].variants.len() as i128).filter(|value| !taken(value)).collect();
                if let [only] = others[..] {
                    self.emitter.literal(&Expr::new(ExprKind::Int(only), selector.ty.clone()), true).tokens
                } else {
                    quote!(_)
                }
            }
            _ => quote!(_),
        };
        let otherwise = self.arm(otherwise, tail);
        quote!(match #chosen { #code #last => #otherwise })
    }

    /// A lone jump, assignment or call of a SUB needs no braces.
    fn arm(&mut self, body: &[Stmt], tail: Tail) -> TokenStream {
        let code = self.sequence(body, tail);
        use StmtKind::{Assign, Break, Continue, Exit, Give};
        let is_short = |kind: &StmtKind| match kind {
            StmtKind::Eval(Expr { kind: ExprKind::Call(callee, _), .. }) => {
                self.program[*callee].result.is_none()
            }
            kind => matches!(kind, Break(_) | Continue(_) | Exit | Give(_) | Assign(..)),
        };
        if matches!(body, [only] if is_short(&only.kind))
            && let Some(expression) = without_semicolon(code.clone())
        {
            return quote!(#expression,);
        }
        quote!({ #code })
    }
}

/// Sorted, and with runs of three or more numbers as one range.
fn ranges(values: &[(i128, i128)], joins: bool) -> Vec<(i128, i128)> {
    let mut sorted = values.to_vec();
    sorted.sort_unstable();
    let runs = sorted.chunk_by(|(_, high), (low, _)| joins && high + 1 == *low);
    runs.flat_map(|run| {
        if run.len() > 2 || run.iter().any(|(low, high)| low != high) {
            vec![(run[0].0, run[run.len() - 1].1)]
        } else {
            run.to_vec()
        }
    })
    .collect()
}
