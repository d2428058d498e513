//! The statements of the screen and the machine that need more than a row of the table, and the
//! parts of the runtime that a program needs for them.

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code};
use crate::frontend::microsoft::syntax::{self, Name, SoftKeys, Statement, StatementKind, Width};
use crate::ir::{Argument, Expr, ExprKind, Function, Hazard, Node, Program, Receiver, Type, Visit};
use crate::source::Span;

/// The ports that the runtime has something behind.
const PORTS: [u16; 11] = [0x40, 0x60, 0x3c4, 0x3c5, 0x3c7, 0x3c8, 0x3c9, 0x3ce, 0x3cf, 0x3d9, 0x3da];

/// The runtime's functions that need single keys or a whole screen.
#[rustfmt::skip]
const FULL_SCREEN: [&str; 18] = [
    "inkey", "inp", "input_keys", "locate", "locate_cursor", "pcopy", "peek", "poke", "bload", "screen", "screen_at",
    "sleep", "trap_key", "view_print", "wait_for_key", "input_bytes", "screen_erasing", "move_to",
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
            StatementKind::Call(name, _) => {
                devices.is_paced |= ["BEEP", "CLS", "COLOR", "LOCATE", "NOISE", "PLAY", "SCREEN", "SOUND"]
                    .contains(&&*name.key);
            }
            StatementKind::SoftKeys(SoftKeys::Define { .. }) => devices.has_soft_keys = true,
            StatementKind::Open(open) => devices.reads_keyboard_file |= names_device(&open.name, "KYBD:"),
            _ => {}
        });
        devices
    }

    /// Names the cargo features of the runtime that `program` calls into.
    pub fn note_features(&self, program: &mut Program, is_on_pc: bool) {
        let (mut is_full_screen, mut draws) = (false, false);
        for procedure in &program.procedures {
            procedure.body.visit(&mut |node| {
                let Node::Expr(Expr { kind: ExprKind::Runtime(function, arguments), .. }) = node else {
                    return;
                };
                let is_of_basic = function.receiver == Receiver::Basic
                    && (function.name != "input_bytes" || self.reads_keyboard_file);
                is_full_screen |= is_of_basic && FULL_SCREEN.contains(&function.name);
                let Some(first) = arguments.first().and_then(Argument::value) else { return };
                draws |= match function.name {
                    "screen" | "screen_erasing" => program.constant_number(first) != Some(0.0),
                    "width" => {
                        !is_on_pc && program.constant_number(first).is_none_or(|columns| columns == 20.0)
                    }
                    _ => false,
                };
            });
        }
        program.features.extend(["graphics", "terminal"].into_iter().filter(|_| is_full_screen || draws));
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

    pub(super) fn view_print(&mut self, rows: Option<&(syntax::Expr, syntax::Expr)>) -> CheckResult {
        let (name, rows) = match rows {
            Some((top, bottom)) => ("view_print", vec![self.count(top)?, self.count(bottom)?]),
            None => ("reset_view_print", Vec::new()),
        };
        self.perform(Function::of_basic(name), rows);
        Ok(())
    }

    pub(super) fn width(&mut self, width: &Width) -> CheckResult {
        let (name, arguments) = match width {
            Width::File(file, columns) => ("file_width", [self.count(file)?, self.count(columns)?]),
            Width::Printer(columns) => return self.device_width(Expr::text("LPT1:"), columns),
            Width::ScreenOrDevice(None, None) => {
                return Err(Code::Syntax.at(self.origin.span, "expected a width"));
            }
            Width::ScreenOrDevice(None, rows) => {
                ("width", [Argument::Optional(None), self.optional(rows, &Type::INTEGER)?])
            }
            Width::ScreenOrDevice(Some(first), second) => match (self.expression(first)?, second) {
                (device, Some(columns)) if device.ty.is_string() => {
                    let device = self.convert(device, &Type::String, first.span)?;
                    return self.device_width(device, columns);
                }
                (columns, rows) => {
                    let columns = self.convert(columns, &Type::INTEGER, first.span)?;
                    ("width", [Argument::Optional(Some(columns)), self.optional(rows, &Type::INTEGER)?])
                }
            },
        };
        self.perform(Function::of_basic(name), arguments);
        Ok(())
    }

    fn device_width(&mut self, device: Expr, columns: &syntax::Expr) -> CheckResult {
        let arguments = [device, self.typed(columns, &Type::INTEGER)?];
        self.perform(Function::of_basic("device_width"), arguments.map(Argument::Exact));
        Ok(())
    }

    pub(super) fn soft_keys(&mut self, statement: &SoftKeys) -> CheckResult {
        match statement {
            SoftKeys::Define { key, text } => {
                let arguments = [self.count(key)?, Argument::Exact(self.string(text)?)];
                self.perform(Function::of_basic("set_key"), arguments);
            }
            SoftKeys::Show(is_on) if self.devices.has_soft_keys => self
                .perform(Function::of_basic("show_keys").infallible(), [Argument::Exact(Expr::bool(*is_on))]),
            SoftKeys::Show(_) => {}
            SoftKeys::List => self.perform(Function::of_basic("list_keys"), []),
        }
        Ok(())
    }

    pub(super) fn def_seg(&mut self, segment: Option<&syntax::Expr>) -> CheckResult {
        match segment.map(|segment| self.any_number(segment)).transpose()? {
            Some(segment) => self.perform(Function::of_basic("def_seg"), [segment]),
            None => self.perform(Function::of_basic("default_seg").infallible(), []),
        }
        Ok(())
    }

    pub(super) fn def_usr(&mut self, address: &syntax::Expr) -> CheckResult {
        self.warn_of_no_effect("DEF USR", "machine code cannot run, so USR is an error");
        self.evaluate_for_effect(address)
    }

    /// `None` if the statement is not one of these.
    pub(super) fn device_statement(
        &mut self,
        name: &Name,
        arguments: &[syntax::Expr],
        span: Span,
    ) -> Option<CheckResult> {
        Some(match (&*name.key, arguments) {
            ("FILES", []) => {
                self.perform(Function::of_basic("list_files"), [Argument::Exact(Expr::text("*.*"))]);
                Ok(())
            }
            ("SHELL", []) => {
                self.perform(
                    Function::of_basic("shell").can(Hazard::RunCommand),
                    [Argument::Exact(Expr::text(""))],
                );
                Ok(())
            }
            _ => return self.tandy_statement(name, arguments, span),
        })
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

    pub(super) fn warn_of_no_effect(&mut self, statement: &str, reason: &str) {
        self.warn(self.origin.span, format!("{statement} has no effect"), reason);
    }
}
