//! The stack of open blocks, with IF, SCOPE and WITH.

use super::lifetimes::Live;
use super::loops::Loop;
use super::namespaces::OpenEnum;
use super::records::OpenRecord;
use super::select::Select;
use super::symbols::{NamespaceId, Scope};
use super::value::Value;
use super::{Checker, Routine, State};
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::syntax::{self, BlockKind, ProcedureKind, Region};
use crate::ir::{Branch, Expr, ExprKind, Origin, Stmt, StmtKind};
use crate::source::Span;

/// As in fbc.
const DEEPEST: usize = 128;

pub(super) struct Block {
    pub kind: Kind,
    origin: Origin,
    /// The statements before it, and the namespace around it.
    outer: Vec<Stmt>,
    namespace: NamespaceId,
    /// How many scopes were open, and what was live, as it began.
    scopes: usize,
    pub live: Live,
}

pub(super) enum Kind {
    If(If),
    Select(Select),
    Loop(Box<Loop>),
    Scope,
    /// `None` after an error.
    With(Option<Value>),
    /// With the routine that it interrupts.
    Procedure(ProcedureKind, Box<Routine>),
    Type(OpenRecord),
    Enum(OpenEnum),
    Namespace,
}

pub(super) struct If {
    /// The last has no body yet, unless ELSE has come.
    branches: Vec<Branch>,
    has_else: bool,
    is_inline: bool,
}

impl Kind {
    pub fn written(&self) -> BlockKind {
        match self {
            Self::If(_) => BlockKind::If,
            Self::Select(_) => BlockKind::Select,
            Self::Loop(open) => open.kind,
            Self::Scope => BlockKind::Scope,
            Self::With(_) => BlockKind::With,
            Self::Procedure(kind, _) => BlockKind::Procedure(*kind),
            Self::Type(_) => BlockKind::Type,
            Self::Enum(_) => BlockKind::Enum,
            Self::Namespace => BlockKind::Namespace,
        }
    }
}

impl Checker {
    pub(super) fn region(&self) -> Region {
        match self.blocks.last().map(|block| &block.kind) {
            Some(Kind::Type(_)) => Region::Type,
            Some(Kind::Enum(_)) => Region::Enum,
            _ if self.blocks.iter().any(|block| matches!(block.kind, Kind::Procedure(..))) => {
                Region::Procedure
            }
            _ => Region::Module,
        }
    }

    pub(super) fn holds_members(&self) -> bool {
        matches!(self.blocks.last().map(|block| &block.kind), Some(Kind::Type(_) | Kind::Enum(_)))
    }

    pub(super) fn is_in_scope_block(&self) -> bool {
        self.blocks.iter().any(|block| matches!(block.kind, Kind::Scope))
    }

    pub(super) fn with_object(&self) -> Option<Value> {
        self.blocks.iter().rev().find_map(|block| {
            if let Kind::With(object) = &block.kind { Some(object.clone()) } else { None }
        })?
    }

    pub(super) fn open_block(&mut self, kind: Kind) {
        if self.blocks.len() >= DEEPEST {
            self.report(Fault::invalid(self.origin.span, format!("blocks nest more than {DEEPEST} deep")));
            self.state = State::Abandoned;
        }
        let has_scope = matches!(kind, Kind::If(_) | Kind::Select(_) | Kind::Loop(_) | Kind::With(_));
        let (outer, is_scope) = (std::mem::take(&mut self.out), matches!(kind, Kind::Scope));
        self.blocks.push(Block {
            kind,
            origin: self.origin,
            outer,
            namespace: self.namespace,
            scopes: self.routine.scopes.len(),
            live: self.routine.live,
        });
        if is_scope || has_scope && self.language.has_block_scope() {
            self.open_scope();
        }
    }

    pub(super) fn open_scope(&mut self) {
        self.routine.scopes.push(Scope { outer_live: self.routine.live, ..Scope::default() });
    }

    /// Ends all but the first `kept` scopes, and destroys what they hold.
    pub(super) fn close_scopes(&mut self, kept: usize) {
        if let Some(live) = self.routine.scopes.get(kept).map(|outermost| outermost.outer_live) {
            self.destroy_down_to(live);
            self.routine.scopes.truncate(kept);
            self.routine.live = live;
        }
    }

    /// Ends one branch of the innermost block, and starts the scope of the next. Gives the branch.
    pub(super) fn next_branch(&mut self) -> Vec<Stmt> {
        self.close_scopes(self.blocks.last().map_or(1, |block| block.scopes));
        if self.language.has_block_scope() {
            self.open_scope();
        }
        std::mem::take(&mut self.out)
    }

    fn report_unclosed(&mut self) {
        if let Some(block) = self.blocks.last() {
            self.report(self.invalid_if_sound(
                block.origin.span,
                format!("this block has no `{}`", block.kind.written().closer()),
            ));
            self.close_innermost(None);
        }
    }

    pub(super) fn report_open_blocks(&mut self) {
        while !self.blocks.is_empty() && self.state != State::Abandoned {
            self.report_unclosed();
        }
    }

    /// Makes the nearest block of this kind the innermost. `word` is the statement that needs it.
    pub(super) fn reach(&mut self, kind: BlockKind, word: &str, span: Span) -> CheckResult<&mut Kind> {
        let Some(depth) = self.blocks.iter().rposition(|block| block.kind.written() == kind) else {
            return Err(self.invalid_if_sound(span, format!("`{word}` belongs to no open block")));
        };
        while self.blocks.len() > depth + 1 {
            self.report_unclosed();
        }
        Ok(&mut self.blocks[depth].kind)
    }

    pub(super) fn close_block(&mut self, kind: BlockKind, span: Span) -> CheckResult {
        self.reach(kind, &kind.closer(), span)?;
        self.close_innermost(None);
        Ok(())
    }

    /// `test` is the condition of a LOOP, and whether it is an UNTIL.
    pub(super) fn close_innermost(&mut self, test: Option<(&syntax::Expr, bool)>) {
        let Some(Block { kind, origin, outer, namespace, scopes, .. }) = self.blocks.pop() else { return };
        if let Kind::Procedure(_, module) = kind {
            self.close_procedure(*module);
            (self.out, self.namespace) = (outer, namespace);
            return;
        }
        self.close_scopes(scopes);
        let mut body = std::mem::replace(&mut self.out, outer);
        self.namespace = namespace;
        match kind {
            Kind::If(If { mut branches, has_else, .. }) => {
                if let Some(last) = branches.last_mut().filter(|_| !has_else) {
                    last.body = std::mem::take(&mut body);
                }
                self.out.push(Stmt::new(StmtKind::If(branches, body), origin));
            }
            Kind::Select(select) => self.close_select(select, body, origin),
            Kind::Loop(open) => self.close_loop(*open, body, test, origin),
            Kind::Type(record) => self.close_record(record),
            Kind::Enum(_) | Kind::Procedure(..) => {}
            Kind::With(_) => {
                self.out.extend(body);
                self.close_scopes(scopes - usize::from(self.language.has_block_scope()));
            }
            Kind::Scope | Kind::Namespace => self.out.extend(body),
        }
    }

    /// A condition, which after an error is false so that its block can still be checked.
    pub(super) fn test(&mut self, condition: &syntax::Expr) -> Expr {
        let checked = self.condition(condition);
        self.reported(checked).unwrap_or(Expr::bool(false))
    }

    pub(super) fn open_if(&mut self, condition: &syntax::Expr, is_inline: bool) {
        let branch = Branch { condition: self.test(condition), origin: self.origin, body: Vec::new() };
        self.open_block(Kind::If(If { branches: vec![branch], has_else: false, is_inline }));
    }

    /// Ends the innermost one-line IFs for which `ends`, given whether one has had its ELSE, holds.
    pub(super) fn close_inline_ifs(&mut self, ends: impl Fn(bool) -> bool) {
        while let Some(Block { kind: Kind::If(open), .. }) = self.blocks.last()
            && open.is_inline
            && ends(open.has_else)
        {
            self.close_innermost(None);
        }
    }

    /// ELSEIF, or without a condition ELSE.
    pub(super) fn otherwise(&mut self, condition: Option<&syntax::Expr>, span: Span) -> CheckResult {
        self.close_inline_ifs(|has_else| has_else);
        if matches!(self.reach(BlockKind::If, "else", span)?, Kind::If(If { has_else: true, .. })) {
            return Err(self.invalid_if_sound(span, "this `if` has had its `else`".into()));
        }
        let body = self.next_branch();
        let branch = condition.map(|condition| Branch {
            condition: self.test(condition),
            origin: self.origin,
            body: Vec::new(),
        });
        if let Kind::If(open) = self.reach(BlockKind::If, "else", span)? {
            open.branches.last_mut().into_iter().zip([body]).for_each(|(last, body)| last.body = body);
            open.has_else = branch.is_none();
            open.branches.extend(branch);
        }
        Ok(())
    }

    pub(super) fn open_namespace(&mut self, path: Option<&syntax::Expr>) -> CheckResult {
        if !self.is_at_module_level() {
            self.state = self.state.max(State::Misread);
            return Err(Fault::invalid(
                self.origin.span,
                "a namespace must be outside all procedures and blocks",
            ));
        }
        self.open_block(Kind::Namespace);
        path.map_or(Ok(()), |path| self.enter_namespace(path))
    }

    pub(super) fn open_with(&mut self, expr: &syntax::Expr) {
        // A temporary object lasts as long as the block.
        if self.language.has_block_scope() {
            self.open_scope();
        }
        let object = self.value(expr).and_then(|object| {
            object.ty.as_record().ok_or_else(|| self.mismatch("a TYPE", &object.ty, expr.span))?;
            let mut object = self.materialised(object);
            if !object.write_back.is_empty() {
                return Err(Fault::unsupported(expr.span, "With on the result of a BYREF function"));
            }
            if let ExprKind::Load(place) = &mut object.expr.kind {
                *place = self.pinned_place(place.clone());
            }
            Ok(object)
        });
        std::mem::take(&mut self.temporaries)
            .into_iter()
            .for_each(|(place, ty)| self.define("With", place, &ty));
        let object = self.reported(object);
        self.state = self.state.max(if object.is_some() { State::Sound } else { State::Misread });
        self.open_block(Kind::With(object));
    }
}
