//! PRINT, PRINT USING and WRITE.

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code};
use crate::frontend::microsoft::syntax::{self, Output, PrintItem, Spacing};
use crate::ir::{Argument, Expr, Function, Intrinsic, StmtKind, Type};

const PRINTER: Type = Type::Runtime("Printer");

/// A chain of calls, such as `basic.file(1).print(a).println(b)`, as far as it has got.
struct Chain {
    /// `None` is the screen, before any call.
    calls: Option<Expr>,
    /// The items of the next call.
    items: Vec<Argument>,
    has_format: bool,
}

impl Chain {
    fn call(&mut self, name: &'static str, argument: Option<Argument>) {
        let function = if self.calls.is_some() { Function::method(name) } else { Function::of_basic(name) };
        let intrinsic = match name {
            "print" | "println" => Some(Intrinsic::Print),
            "using" => Some(Intrinsic::PrintUsing),
            "newline" if self.calls.is_none() => Some(Intrinsic::NewLine),
            _ => None,
        };
        let function = Function { intrinsic, ..function };
        let receiver = self.calls.take().map(Argument::Exact);
        self.calls = Some(Expr::runtime(function, receiver.into_iter().chain(argument), PRINTER));
    }

    fn call_with_items(&mut self, name: &'static str) {
        let items = Argument::Tuple(std::mem::take(&mut self.items));
        self.call(name, Some(items));
    }

    fn flush(&mut self) {
        if !self.items.is_empty() {
            self.call_with_items(if self.has_format { "items" } else { "print" });
        }
    }

    /// What is printed so far must be out before an item that can fail, print or look at the cursor.
    fn add(&mut self, item: Expr) {
        if !item.is_inert() {
            self.flush();
        }
        self.items.push(if item.ty.is_int() { Argument::Count(item) } else { Argument::Generic(item) });
    }

    fn finish(mut self, ends_line: bool) -> Option<StmtKind> {
        match (ends_line, self.items.is_empty() && !self.has_format) {
            (true, true) => self.call("newline", None),
            (true, false) => self.call_with_items("println"),
            (false, true) => {}
            (false, false) => self.call_with_items("print"),
        }
        self.calls.map(|calls| StmtKind::Eval(Expr { ty: Type::Unit, ..calls }))
    }
}

impl Checker<'_> {
    fn start_chain(&mut self, output: &Output) -> CheckResult<Chain> {
        let calls = match output {
            Output::Screen => None,
            Output::Printer => Some(Expr::runtime(Function::of_basic("printer"), [], PRINTER)),
            Output::File(file) => {
                Some(Expr::runtime(Function::of_basic("file"), [self.file_number(file)?], PRINTER))
            }
        };
        Ok(Chain { calls, items: Vec::new(), has_format: false })
    }

    pub(super) fn print(&mut self, output: &Output, items: &[PrintItem]) -> CheckResult {
        let mut chain = self.start_chain(output)?;
        let ends_line = items.iter().try_fold(true, |_, item| self.print_item(&mut chain, item));
        // The items before one that has a fault are printed all the same.
        if let Some(statement) = chain.finish(matches!(ends_line, Ok(true))) {
            self.push(statement);
        }
        ends_line.map(drop)
    }

    /// Adds `item`, and says whether the line ends if it is the last.
    fn print_item(&mut self, chain: &mut Chain, item: &PrintItem) -> CheckResult<bool> {
        match item {
            PrintItem::Comma if !chain.has_format => {
                chain.add(Expr::runtime(Function::path("Zone"), [], Type::Runtime("Zone")))
            }
            PrintItem::Comma | PrintItem::Semicolon => {}
            PrintItem::Using(format) if chain.has_format => {
                return Err(Code::Syntax.at(format.span, "a PRINT has only one USING"));
            }
            PrintItem::Using(format) => {
                let format = self.string(format)?;
                chain.flush();
                chain.call("using", Some(Argument::Exact(format)));
                chain.has_format = true;
            }
            PrintItem::Value(value) => {
                chain.add(self.printable(value)?);
                return Ok(true);
            }
            PrintItem::Spacing(spacing, count) => {
                let name = if *spacing == Spacing::Tab { "Tab" } else { "Spc" };
                let count = Argument::Exact(self.typed(count, &Type::INTEGER)?);
                chain.add(Expr::runtime(Function::pure(name), [count], Type::Runtime(name)));
            }
        }
        Ok(false)
    }

    pub(super) fn printable(&mut self, item: &syntax::Expr) -> CheckResult<Expr> {
        match self.expression(item)? {
            // The runtime raises Overflow for what it cannot print; GW-BASIC must go on instead.
            value if value.ty.is_number() && self.rules.has_soft_errors => {
                Ok(self.full_precision(self.finite(self.numeric(value))))
            }
            value if value.ty.is_number() => Ok(self.numeric(value)),
            value => self.convert(value, &Type::String, item.span),
        }
    }

    pub(super) fn write(&mut self, output: &Output, items: &[syntax::Expr]) -> CheckResult {
        let mut chain = self.start_chain(output)?;
        chain.items = items
            .iter()
            .map(|item| self.printable(item).map(Argument::Generic))
            .collect::<CheckResult<_>>()?;
        chain.call_with_items("write");
        if let Some(statement) = chain.finish(false) {
            self.push(statement);
        }
        Ok(())
    }
}
