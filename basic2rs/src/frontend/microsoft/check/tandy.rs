//! The statements that only the PCjr and the Tandy 1000 have. On a PC they are errors when they are reached.

use super::Checker;
use crate::frontend::Computer;
use crate::frontend::common::{Builder, CheckResult, Code};
use crate::frontend::microsoft::syntax::{self, ExprKind, Loudspeaker, Name};
use crate::ir::{Argument, Expr, Function, Type};
use crate::source::Span;

fn given(argument: Option<&syntax::Expr>) -> Option<&syntax::Expr> {
    argument.filter(|argument| !matches!(argument.kind, ExprKind::Omitted))
}

impl Checker<'_> {
    pub(super) fn is_on_pc(&self) -> bool {
        self.computer == Computer::Pc
    }

    /// What a program does before anything else.
    pub(super) fn choose_computer(&mut self) {
        let name = match self.computer {
            Computer::Pc => return,
            Computer::Pcjr => "emulate_pcjr",
            Computer::Tandy => "emulate_tandy",
        };
        self.perform(Function::of_basic(name).infallible(), []);
    }

    /// `code` is the error that a PC raises.
    fn refuse_on_pc(&self, code: Code, what: &str, span: Span) -> CheckResult {
        if self.is_on_pc() {
            Err(code.at(span, format!("only a PCjr or Tandy 1000 has {what}")))
        } else {
            Ok(())
        }
    }

    pub(super) fn switch_loudspeaker(&mut self, loudspeaker: Loudspeaker, is_on: bool) -> CheckResult {
        let (what, name) = match loudspeaker {
            Loudspeaker::BuiltIn => ("BEEP ON or OFF", "switch_beep"),
            Loudspeaker::External => ("SOUND ON or OFF", "switch_sound"),
        };
        self.refuse_on_pc(Code::Syntax, what, self.origin.span)?;
        self.perform(Function::of_basic(name).infallible(), [Argument::Exact(Expr::bool(is_on))]);
        Ok(())
    }

    /// The fourth argument of CLEAR, which has no use on a PC.
    pub(super) fn set_video_memory(&mut self, size: Option<&syntax::Expr>) -> CheckResult {
        if let Some(size) = size.filter(|_| !self.is_on_pc()) {
            let size = self.typed(size, &Type::Single)?;
            self.perform(Function::of_basic("set_video_memory"), [Argument::Exact(size)]);
        }
        Ok(())
    }

    /// `PLAY(voice)`.
    pub(super) fn notes_of_voice(&mut self, voice: &syntax::Expr) -> CheckResult<Expr> {
        let voice = Argument::Exact(self.typed(voice, &Type::INTEGER)?);
        Ok(Expr::runtime(Function::of_basic("notes_left_in"), [voice], Type::INTEGER))
    }

    /// `None` if the statement is not one of these.
    pub(super) fn tandy_statement(
        &mut self,
        name: &Name,
        arguments: &[syntax::Expr],
        span: Span,
    ) -> Option<CheckResult> {
        let (code, what, function) = match (&*name.spelling(), arguments.len()) {
            _ if !self.rules.is_listing => return None,
            ("NOISE", _) => (Code::Syntax, "NOISE", "noise"),
            ("SOUND", 3 | 4) => (Code::Syntax, "SOUND with a volume or voice", "sound_voice"),
            ("PLAY", 2 | 3) => (Code::IllegalCall, "PLAY with several voices", "play_voices"),
            ("SCREEN", 5) => (Code::IllegalCall, "SCREEN with five arguments", "screen_erasing"),
            _ => return None,
        };
        let passed =
            self.refuse_on_pc(code, what, span).and_then(|()| self.tandy_arguments(name, arguments, span));
        Some(passed.map(|passed| self.perform(Function::of_basic(function), passed)))
    }

    fn tandy_arguments(
        &mut self,
        name: &Name,
        arguments: &[syntax::Expr],
        span: Span,
    ) -> CheckResult<Vec<Argument>> {
        if given(arguments.last()).is_none() {
            return Err(Code::MissingOperand.at(span, format!("{} ends without its argument", name.key)));
        }
        let (required, count): (&[Type], usize) = match &*name.key {
            "NOISE" => (&[Type::INTEGER, Type::INTEGER, Type::Single], 3),
            "SOUND" => (&[Type::INTEGER, Type::Single], 4),
            "PLAY" => return (0..3).map(|voice| self.music(given(arguments.get(voice)))).collect(),
            _ => (&[], 5),
        };
        let wrong = || Code::Syntax.at(span, format!("{} does not take these arguments", name.key));
        let pass = |index: usize| match (given(arguments.get(index)), required.get(index)) {
            (Some(argument), Some(ty)) if arguments.len() <= count => {
                self.typed(argument, ty).map(Argument::Exact)
            }
            (argument, None) => self.optional(&argument.cloned(), &Type::INTEGER),
            _ => Err(wrong()),
        };
        (0..count).map(pass).collect()
    }

    fn music(&mut self, commands: Option<&syntax::Expr>) -> CheckResult<Argument> {
        let Some(commands) = commands else { return Ok(Argument::Exact(Expr::text(""))) };
        self.lend_elements(commands)?;
        self.string(commands).map(Argument::Exact)
    }
}
