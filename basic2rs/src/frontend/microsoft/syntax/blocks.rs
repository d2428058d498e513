//! Matches the openers and closers of blocks, which the grammar gives as flat statements.

use super::{Block, Branch, Closer, Opener, Statement, StatementKind as Kind};
use crate::diagnostic::Problem;
use crate::source::Span;

/// A block whose closer has not come yet.
struct OpenBlock {
    opener: Box<Opener>,
    span: Span,
    /// The statements before the first ELSEIF, ELSE or CASE.
    body: Vec<Statement>,
    /// Each of those, with the statements after it.
    parts: Vec<(Statement, Vec<Statement>)>,
}

struct Matcher<'a> {
    open: Vec<OpenBlock>,
    done: Vec<Statement>,
    problems: &'a mut Vec<Problem>,
}

pub(super) fn match_blocks(statements: Vec<Statement>, problems: &mut Vec<Problem>) -> Vec<Statement> {
    let mut matcher = Matcher { open: Vec::new(), done: Vec::new(), problems };
    statements.into_iter().for_each(|statement| matcher.take(statement));
    matcher.abandon_down_to(0);
    matcher.done
}

impl Block {
    /// The statements that open and close it.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::If => ("IF", "END IF"),
            Self::For => ("FOR", "NEXT"),
            Self::ForIf => ("FORIF", "NEXTIF"),
            Self::While => ("WHILE", "WEND"),
            Self::Do => ("DO", "LOOP"),
            Self::LoopIf => ("LOOPIF", "END LOOPIF"),
            Self::Select => ("SELECT", "END SELECT"),
            Self::SelectIf => ("SELECTIF", "END SELECTIF"),
            Self::Sub => ("SUB", "END SUB"),
            Self::Function => ("FUNCTION", "END FUNCTION"),
            Self::Def => ("DEF", "END DEF"),
            Self::Type => ("TYPE", "END TYPE"),
        }
    }

    fn mismatch(self, present: &str, absent: &str) -> String {
        match self {
            Self::ForIf => "Mismatched forif/nextif.".into(),
            Self::LoopIf => "Mismatched loopif/end loopif.".into(),
            _ => format!("{present} without {absent}"),
        }
    }
}

impl Matcher<'_> {
    fn push(&mut self, statement: Statement) {
        match self.open.last_mut() {
            Some(OpenBlock { parts, body, .. }) => {
                parts.last_mut().map_or(body, |part| &mut part.1).push(statement)
            }
            None => self.done.push(statement),
        }
    }

    fn take(&mut self, mut statement: Statement) {
        let span = statement.span;
        match statement.kind {
            Kind::Begin(opener) => {
                if matches!(opener.block(), Block::Sub | Block::Function) {
                    self.abandon_down_to(0);
                }
                self.open.push(OpenBlock { opener, span, body: Vec::new(), parts: Vec::new() });
            }
            Kind::Close(closer) => {
                if self.reach(closer.block, closer.block.words().1, span) {
                    self.close(closer, span);
                }
            }
            Kind::ElseIf(_) => self.divide(Block::If, "ELSEIF", statement),
            Kind::Else => self.divide(Block::If, "ELSE", statement),
            Kind::Case(block, _) => {
                self.divide(block, if block == Block::Select { "CASE" } else { "CASEIF" }, statement)
            }
            Kind::If(ref mut branches) => {
                for branch in branches {
                    branch.body = match_blocks(std::mem::take(&mut branch.body), self.problems);
                }
                self.push(statement);
            }
            _ => self.push(statement),
        }
    }

    fn divide(&mut self, block: Block, word: &str, divider: Statement) {
        if self.reach(block, word, divider.span)
            && let Some(open) = self.open.last_mut()
        {
            open.parts.push((divider, Vec::new()));
        }
    }

    /// Makes the nearest open `block` the innermost, and says whether there is one.
    fn reach(&mut self, block: Block, word: &str, span: Span) -> bool {
        let found = self.open.iter().rposition(|open| open.opener.block() == block);
        match found {
            Some(index) => self.abandon_down_to(index + 1),
            None => self.problems.push(Problem::error(span, block.mismatch(word, block.words().0))),
        }
        found.is_some()
    }

    fn abandon_down_to(&mut self, depth: usize) {
        while let Some(open) = self.open[depth..].last() {
            let (block, span) = (open.opener.block(), open.span);
            let (opening, closing) = block.words();
            let problem = Problem::error(span, block.mismatch(opening, closing));
            self.problems.push(problem.help(format!("this {opening} needs its {closing}")));
            self.close(Closer { block, counter: None, test: None }.into(), span);
        }
    }

    fn close(&mut self, closer: Box<Closer>, end: Span) {
        let Some(OpenBlock { opener, span, body, parts }) = self.open.pop() else { return };
        let kind = match *opener {
            Opener::If(condition) => {
                let others = parts.into_iter().map(|(divider, body)| {
                    let test =
                        if let Kind::ElseIf(condition) = divider.kind { Some(condition) } else { None };
                    Branch { test, span: divider.span, body }
                });
                Kind::If([Branch { test: Some(condition), span, body }].into_iter().chain(others).collect())
            }
            Opener::Select(head) => {
                for statement in body {
                    if !matches!(statement.kind, Kind::Remark(_) | Kind::Label(_) | Kind::Invalid(_)) {
                        self.problems.push(Problem::error(
                            statement.span,
                            "only remarks may come between SELECT and its first CASE",
                        ));
                    }
                    self.push(statement);
                }
                let cases = parts.into_iter().map(|(divider, body)| {
                    let test = if let Kind::Case(_, tests) = divider.kind { tests } else { Vec::new() };
                    Branch { test, span: divider.span, body }
                });
                Kind::Select(head.into(), cases.collect())
            }
            opener => Kind::Block(
                opener.into(),
                body.into_iter().chain(parts.into_iter().flat_map(|part| part.1)).collect(),
                closer,
                end,
            ),
        };
        self.push(Statement { kind, span });
    }
}
