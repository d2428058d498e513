//! The statements of the screen and the machine that need more than a row of the table, and the
//! parts of the runtime that a program needs for them.

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{self, Name, Statement, StatementKind};
use crate::ir::{Argument, Expr, ExprKind, Function, Node, Program, Receiver, Type, Visit};
use crate::source::Span;

/// The ports that the runtime has something behind.
const PORTS: [u16; 11] = [0x40, 0x60, 0x3c4, 0x3c5, 0x3c7, 0x3c8, 0x3c9, 0x3ce, 0x3cf, 0x3d9, 0x3da];

/// The runtime's functions that need single keys or a whole screen.
#[rustfmt::skip]
const FULL_SCREEN: [&str; 16] = [
    "inkey", "inp", "input_keys", "locate", "locate_cursor", "pcopy", "peek", "poke", "bload", "screen", "screen_at",
    "sleep", "trap_key", "view_print", "wait_for_key", "input_bytes",
];

/// What the program as a whole does, as far as single statements depend on it.
#[derive(Default)]
pub(super) struct Devices {
    /// Whether it has a screen or sound to show off, so that its empty loops are there to take time.
    is_paced: bool,
    /// Whether it gives function keys a text, so that KEY ON has something to show.
    has_soft_keys: bool,
    reads_keyboard_file: bool,
}

impl Devices {
    pub fn survey(statements: &[Statement]) -> Self {
        let mut devices = Self::default();
        Statement::each(statements, &mut |statement| match &statement.kind {
            StatementKind::Call(name, arguments) => {
                devices.is_paced |=
                    ["BEEP", "CLS", "COLOR", "LOCATE", "PLAY", "SCREEN", "SOUND"].contains(&&*name.key);
                devices.has_soft_keys |= name.key == "KEY" && arguments.len() == 2;
            }
            StatementKind::Open(open) => devices.reads_keyboard_file |= names_device(&open.name, "KYBD:"),
            _ => {}
        });
        devices
    }

    /// Names the cargo features of the runtime that `program` calls into.
    pub fn note_features(&self, program: &mut Program) {
        let (mut is_full_screen, mut draws) = (false, false);
        for procedure in &program.procedures {
            procedure.body.visit(&mut |node| {
                let Node::Expr(Expr { kind: ExprKind::Runtime(function, arguments), .. }) = node else {
                    return;
                };
                let is_own = function.receiver == Receiver::Basic
                    && (function.name != "input_bytes" || self.reads_keyboard_file);
                is_full_screen |= is_own && FULL_SCREEN.contains(&function.name);
                let mode = arguments.first().and_then(Argument::value).filter(|_| function.name == "screen");
                draws |= mode.is_some_and(|mode| program.constant_number(mode) != Some(0.0));
            });
        }
        program.features.extend(["graphics", "terminal"].into_iter().filter(|_| is_full_screen));
        program.features.extend(draws.then_some("window"));
    }
}

fn names_device(name: &syntax::Expr, start: &str) -> bool {
    match &name.kind {
        syntax::ExprKind::Text(text) => text.to_ascii_uppercase().starts_with(start),
        syntax::ExprKind::Binary(_, left, _) => names_device(left, start),
        _ => false,
    }
}

impl Checker<'_> {
    /// A number of any type, of which the runtime takes only the value.
    pub(super) fn any_number(&mut self, argument: &syntax::Expr) -> CheckResult<Argument> {
        let value = self.number(argument)?;
        Ok(Argument::Count(self.exactly_whole(value)))
    }

    pub(super) fn point(&mut self, argument: &syntax::Expr) -> CheckResult<Argument> {
        let syntax::ExprKind::Point { is_step, coordinates } = &argument.kind else {
            return Err(Code::Syntax.at(argument.span, "expected a point, such as `(10, 20)`"));
        };
        let members = vec![self.any_number(&coordinates[0])?, self.any_number(&coordinates[1])?];
        Ok(match is_step {
            true => Argument::Exact(Expr::runtime(Function::pure("Step"), members, Type::Runtime("Step"))),
            false => Argument::Tuple(members),
        })
    }

    /// `None` if the statement is not one of these.
    pub(super) fn device_statement(
        &mut self,
        name: &Name,
        arguments: &[syntax::Expr],
        span: Span,
    ) -> Option<CheckResult> {
        Some(match (&*name.key, arguments) {
            ("GET of an image", [from, to, array]) => self.get_image([from, to], array),
            ("PUT of an image", [corner, array, action @ ..]) if action.len() < 2 => {
                self.put_image(corner, array, action.first())
            }
            ("PALETTE USING", [array]) => self.palette_using(array),
            ("KEY ON" | "KEY OFF", []) => {
                if self.devices.has_soft_keys {
                    let is_on = Argument::Exact(Expr::bool(name.key == "KEY ON"));
                    self.perform(Function::of_basic("show_keys").infallible(), [is_on]);
                }
                Ok(())
            }
            ("FILES", []) => {
                self.perform(Function::of_basic("list_files"), [Argument::Exact(Expr::text("*.*"))]);
                Ok(())
            }
            ("SHELL", []) => {
                self.perform(Function::of_basic("shell"), [Argument::Exact(Expr::text(""))]);
                Ok(())
            }
            ("DEF USR", [_]) => self.ignore(name, arguments, "machine code cannot run, so USR is an error"),
            ("PLAY", [_, _, ..]) | ("SOUND", [_, _, _, ..]) if self.rules.is_listing => {
                Err(Fault::unsupported(span, format!("The PCjr's {} with several voices", name.key)))
            }
            ("SCREEN", [_, _, _, _, _]) if self.rules.is_listing => {
                Err(Fault::unsupported(span, "The PCjr's SCREEN with five arguments"))
            }
            ("CHAIN" | "RUN", [_, ..]) => self.chain(name, arguments, span),
            (key, [.., _]) if key.ends_with(" ON, OFF or STOP") => self.switch_event(name, arguments),
            ("GET of an image" | "PUT of an image" | "PALETTE USING" | "DEF USR" | "CHAIN", _) => {
                Err(Code::Syntax.at(span, format!("{} does not take these arguments", name.key)))
            }
            _ => return None,
        })
    }

    fn get_image(&mut self, [from, to]: [&syntax::Expr; 2], array: &syntax::Expr) -> CheckResult {
        let (from, to, (array, offset)) = (self.point(from)?, self.point(to)?, self.array_from(array)?);
        self.perform(Function::of_basic("get_image"), [from, to, Argument::Mutable(array), offset]);
        Ok(())
    }

    fn put_image(
        &mut self,
        corner: &syntax::Expr,
        array: &syntax::Expr,
        action: Option<&syntax::Expr>,
    ) -> CheckResult {
        let (corner, (array, offset)) = (self.point(corner)?, self.array_from(array)?);
        let path = match action.map(|action| (action.switch(), action.span)) {
            None | Some((Some("XOR"), _)) => "PutAction::Xor",
            Some((Some("PSET"), _)) => "PutAction::Pset",
            Some((Some("PRESET"), _)) => "PutAction::Preset",
            Some((Some("AND"), _)) => "PutAction::And",
            Some((Some("OR"), _)) => "PutAction::Or",
            Some((_, span)) => return Err(Code::Syntax.at(span, "expected PSET, PRESET, AND, OR or XOR")),
        };
        let action = Argument::Exact(Expr::runtime(Function::path(path), [], Type::Runtime("PutAction")));
        self.perform(Function::of_basic("put_image"), [corner, Argument::Borrow(array), offset, action]);
        Ok(())
    }

    fn palette_using(&mut self, argument: &syntax::Expr) -> CheckResult {
        let (array, offset) = self.array_from(argument)?;
        let size = match self.program.type_of(&array).element() {
            Type::Int(int) if matches!(int.bits, 16 | 32) => Expr::long(int.bits / 8),
            _ => return Err(Code::TypeMismatch.at(argument.span, "the colours must be INTEGER or LONG")),
        };
        self.perform(
            Function::of_basic("palette_using"),
            [Argument::Borrow(array), offset, Argument::Exact(size)],
        );
        Ok(())
    }

    /// Warns of what a call from the table cannot do as the original did.
    pub(super) fn note_limits(&mut self, call: &Expr, span: Span) {
        let ExprKind::Runtime(function, arguments) = &call.kind else { return };
        let first =
            || self.program.constant_number(arguments.first()?.value()?).map(|value| value as i32 as u16);
        match function.name {
            "inp" | "out" | "wait" => {
                if let Some(port) = first().filter(|port| !PORTS.contains(port)) {
                    self.warn(
                        span,
                        format!("port &H{port:X} is not emulated"),
                        "it takes nothing, and gives 255",
                    );
                }
            }
            "screen" if self.rules.is_listing && matches!(first(), Some(3..=6)) => self.warn(
                span,
                "The PCjr's SCREEN 3 to 6 are not supported",
                "as on a VGA, this is an illegal function call",
            ),
            "shell" => self.warn(span, "SHELL runs the host's shell", "most of DOS's commands are not there"),
            _ => {}
        }
    }

    pub(super) fn note_serial_port(&mut self, name: &syntax::Expr) {
        if ["COM1:", "COM2:", "COM3:", "COM4:"].iter().any(|port| names_device(name, port)) {
            self.warn(
                name.span,
                "A serial port is not supported",
                "opening it raises \"Device unavailable\"",
            );
        }
    }

    /// Makes a pass of a FOR loop take time, if repeating it achieves nothing else.
    pub(super) fn pace(&mut self, body: &[Statement]) {
        let is_idle = |statement: &Statement| match &statement.kind {
            StatementKind::Label(_) | StatementKind::Remark(_) => true,
            StatementKind::Assign(target, value) => {
                let mut is_same_each_time = target.arguments.is_none();
                value.each_name(&mut |name, _| is_same_each_time &= name.key == "TIMER");
                is_same_each_time
            }
            _ => false,
        };
        if self.devices.is_paced && body.iter().all(is_idle) {
            self.perform(Function::of_basic("delay").infallible(), []);
        }
    }

    pub(super) fn ignore(&mut self, name: &Name, arguments: &[syntax::Expr], reason: &str) -> CheckResult {
        self.warn(name.span, format!("{} has no effect", name.key), reason);
        arguments.iter().try_for_each(|argument| self.evaluate_for_effect(argument))
    }
}
