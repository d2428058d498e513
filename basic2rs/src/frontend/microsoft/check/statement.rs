//! Sends each statement to the code for its kind.

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{Block, Opener, Statement, StatementKind as Kind};
use crate::ir::{Argument, Function, Hazard, StmtKind};

impl<'a> Checker<'a> {
    pub(super) fn statements(&mut self, mut statements: &'a [Statement]) {
        while let [statement, rest @ ..] = statements {
            self.origin.span = statement.span;
            statements = rest;
            match &statement.kind {
                Kind::Label(label) => self.define_label(label),
                Kind::Remark(text) if !self.procedures.heads(statement) => {
                    self.push(StmtKind::Comment(text.clone()))
                }
                Kind::Remark(_) => {}
                _ if self.rules.is_listing => statements = self.listing_statement(statement, rest),
                _ => {
                    self.boundary();
                    self.attempt(|checker| checker.statement(statement));
                }
            }
            self.poll_after(statement);
        }
    }

    /// The statements of a branch or loop. An error in the last resumes at the block's own end.
    pub(super) fn body(&mut self, statements: &'a [Statement]) {
        self.statements(statements);
        self.boundary();
    }

    pub(super) fn statement(&mut self, statement: &'a Statement) -> CheckResult {
        let span = statement.span;
        match &statement.kind {
            Kind::Invalid(fault) => return Err(fault.clone()),
            Kind::DynamicArrays(dynamic) => self.modes.dynamic_arrays = *dynamic,

            Kind::Assign(target, value) => self.assignment(target, value)?,
            Kind::Justify { target, value, to_right } => self.justify(target, value, *to_right)?,
            Kind::Swap(pair) => self.swap(pair)?,
            Kind::Call(name, arguments) => self.call_statement(name, arguments, span)?,
            Kind::Print(output, items) => self.print(output, items)?,
            Kind::Write(output, items) => self.write(output, items)?,
            Kind::Input(input) => self.input(input, span)?,
            Kind::Read(targets) => self.read(targets)?,
            Kind::Restore(label) => self.restore(label.as_ref())?,

            Kind::Open(open) => self.open(open)?,
            Kind::CloseFiles(numbers) => self.close(numbers)?,
            Kind::Field(file, parts) => self.field(file, parts)?,
            Kind::RecordAccess(access) => self.record_access(access)?,
            Kind::Lock(lock) => self.lock(lock)?,
            Kind::Rename(old, new) => {
                let names = [self.string(old)?, self.string(new)?];
                self.perform(Function::of_basic("rename").can(Hazard::Rename), names.map(Argument::Exact));
            }

            Kind::Graphics(graphics) => self.graphics(graphics)?,
            Kind::ViewPrint(rows) => self.view_print(rows.as_ref())?,
            Kind::Width(width) => self.width(width)?,
            Kind::SoftKeys(keys) => self.soft_keys(keys)?,
            Kind::Switch(loudspeaker, is_on) => self.switch_loudspeaker(*loudspeaker, *is_on)?,
            Kind::DefSeg(segment) => self.def_seg(segment.as_ref())?,
            Kind::DefUsr(address) => self.def_usr(address)?,

            Kind::Declare { kind, shared, names } => self.declare(*kind, *shared, names)?,
            Kind::Const(constants) if self.routine.kind.is_some() => self.constants(constants),
            Kind::DefType(primitive, ranges) => {
                super::declarations::set_default_types(&mut self.modes.default_types, *primitive, ranges)?
            }
            Kind::Option(name, value) => self.option(name, value.as_ref())?,
            Kind::DefFn(signature, value) => self.define_formula(signature, value)?,
            Kind::Fields(_) => return Err(Code::Syntax.at(span, "a declaration outside a TYPE needs DIM")),
            Kind::Erase(arrays) => self.erase(arrays)?,
            Kind::Clear(_, video_memory) => {
                self.set_video_memory(video_memory.as_ref())?;
                self.clear(span)?
            }

            Kind::GoTo(label) => self.jump(label, StmtKind::GoTo)?,
            Kind::GoSub(label) => self.gosub(label)?,
            Kind::Return(label) => self.return_statement(label.as_ref())?,
            Kind::On { selector, is_gosub, targets } => self.on(selector, *is_gosub, targets, span)?,
            Kind::OnError(label) => self.on_error(label)?,
            Kind::OnEvent(event, handler) => self.on_event(event, handler)?,
            Kind::Trap(event, trapping) => self.trap(event, *trapping)?,
            Kind::Resume(resume) => self.resume(resume, span)?,
            Kind::Error(code) => {
                let code = self.count(code)?;
                self.halt(Function::fallible("raise"), [code]);
            }
            Kind::Run(label) => self.restart(label.as_ref(), span)?,
            Kind::RunFile { file, keeps_files } => self.run_file(file, *keeps_files)?,
            Kind::Chain(chain) => self.chain(chain)?,
            Kind::End(status) => self.end(status.as_ref())?,
            Kind::Stop => self.halt(Function::of_basic("stop").infallible(), []),
            Kind::Trace(is_on) => self.trace(*is_on),
            Kind::Exit(block, levels) => self.exit(*block, levels.as_ref(), span)?,
            Kind::Continue(block, levels) => self.continue_loop(*block, levels.as_ref(), span)?,

            Kind::If(branches) => self.if_statement(branches),
            Kind::Select(head, cases) => self.select(head, cases),
            Kind::Block(opener, body, closer, end) => match &**opener {
                Opener::For(head) => self.for_block(head, body, closer, *end),
                Opener::Loop(block, tests) => {
                    self.loop_block(*block, tests, body, closer.test.as_ref(), *end)
                }
                Opener::Procedure(signature) if signature.kind == Block::Def => {
                    self.define_def_block(signature, body, *end)?
                }
                Opener::Type(_) if self.routine.kind.is_some() => {
                    return Err(Fault::invalid(span, "a TYPE cannot be inside a procedure"));
                }
                Opener::Invalid(_) => self.statements(&body[..body.len().min(1)]),
                _ => {}
            },

            // These were dealt with before the first statement was checked.
            Kind::Const(_) | Kind::Data(_) | Kind::Prototype(_) | Kind::Label(_) | Kind::Remark(_) => {}
            Kind::Begin(_)
            | Kind::ElseIf(_)
            | Kind::Else
            | Kind::Case(..)
            | Kind::Close(_)
            | Kind::Next(_) => {
                return Err(Code::Syntax.at(span, "this is not part of a block"));
            }
        }
        Ok(())
    }
}
