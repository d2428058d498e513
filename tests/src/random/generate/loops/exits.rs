//! EXIT and CONTINUE, which are GOTOs in a language that cannot say them.

use crate::random::generate::Generator;
use crate::random::language::{BLITZ, FREE, QB64, QUICK};
use crate::random::model::{Block, Label, Statement, Variable, simple};

/// A loop whose body is being written.
pub(in crate::random::generate) struct OpenLoop {
    /// `FOR`, `WHILE` or `DO`, or nothing for a loop that is made of jumps.
    keyword: &'static str,
    /// The variable of a FOR, which no FOR inside may use.
    pub(super) counter: Option<String>,
    /// The labels that its body has used: BlitzMax's for the loop itself, and those after it and after its body.
    name: Option<Label>,
    end: Option<Label>,
    next: Option<Label>,
    is_continued: bool,
}

impl OpenLoop {
    pub(super) fn skips_its_end(&self) -> bool {
        self.is_continued
    }

    pub(super) fn is_made_of_jumps(&self) -> bool {
        self.keyword.is_empty()
    }
}

impl Generator {
    pub(in crate::random::generate) fn open_loop(
        &mut self,
        keyword: &'static str,
        counter: Option<&Variable>,
    ) {
        let counter = counter.map(|counter| counter.name.clone());
        let open = OpenLoop { keyword, counter, name: None, end: None, next: None, is_continued: false };
        self.routine.loops.push(open);
    }

    /// The label that ends a pass of the innermost loop, if its body jumps there.
    pub(super) fn continuation(&mut self) -> Option<Statement> {
        self.routine.loops.last_mut()?.next.take().map(Statement::Label)
    }

    /// The loop that `build` makes of `body`, with the labels that it needs.
    pub(in crate::random::generate) fn close_loop(
        &mut self,
        mut body: Block,
        build: impl FnOnce(Block) -> Block,
    ) -> Block {
        body.extend(self.continuation());
        let OpenLoop { name, end, .. } = self.routine.loops.pop().unwrap();
        name.map(Statement::Label).into_iter().chain(build(body)).chain(end.map(Statement::Label)).collect()
    }

    pub(in crate::random::generate) fn conditional_exit(&mut self) -> Option<Block> {
        let exit = self.exit()?;
        Some(vec![Statement::when(self.condition(), vec![exit])])
    }

    /// A jump out of a pass, a loop or the routine, if the program is in any.
    pub(in crate::random::generate) fn exit(&mut self) -> Option<Statement> {
        let count = self.routine.loops.len();
        if count == 0 || self.chance(10) {
            return self.leave_routine();
        }
        let depth = if self.chance(80) { count - 1 } else { self.random.usize(..count) };
        let continues = self.chance(60);
        Some(self.leave(depth, continues))
    }

    pub(super) fn leave_innermost(&mut self) -> Statement {
        self.leave(self.routine.loops.len() - 1, false)
    }

    fn leave(&mut self, depth: usize, continues: bool) -> Statement {
        let (language, unused) = (self.language, self.label());
        let (open, inner) = self.routine.loops[depth..].split_first_mut().unwrap();
        let (verb, keyword) = (if continues { "CONTINUE" } else { "EXIT" }, open.keyword);
        let levels = 1 + inner.iter().filter(|inner| inner.keyword == keyword).count();
        let statement = match keyword {
            _ if language.is(BLITZ) && inner.is_empty() => simple!("{verb}"),
            _ if language.is(BLITZ) => simple!("{verb} {}", open.name.get_or_insert(unused)),
            "FOR" | "WHILE" | "DO" if language.is(FREE) => {
                simple!("{verb} {}", vec![keyword; levels].join(", "))
            }
            "FOR" | "WHILE" | "DO" if language.is(QB64) && continues && inner.is_empty() => {
                simple!("_CONTINUE")
            }
            "FOR" | "DO" if language.is(QUICK) && !continues && levels == 1 => simple!("EXIT {keyword}"),
            _ if continues => return simple!("GOTO {}", open.next.get_or_insert(unused)),
            _ => return simple!("GOTO {}", open.end.get_or_insert(unused)),
        };
        open.is_continued |= continues;
        statement
    }
}
