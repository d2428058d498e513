//! Declares the library from its tables, and calls it.

use std::rc::Rc;

use super::build::{self, as_text, basic, block, default, operation, runtime, text};
use super::calls::{Body, Callable};
use super::convert::{number_text, truth};
use super::expression::{Meaning, Target};
use super::library::{CLASSES, ROWS, Row, WRAPPERS};
use super::scope::Entity;
use super::types::{
    BYTE, COMPARISON, INT, LONG, SHORT, STRING, Signature, array, array_parts, class_of, instance,
};
use super::{Checked, Checker, Reporter, constants, missing};
use crate::frontend::blitzmax::syntax::ast;
use crate::frontend::common::Builder;
use crate::ir::{
    Argument, ClassField, ClassId, Expr, ExprKind, Function, Node, ObjectOperation, Receiver, StmtKind, Type,
    Visit,
};

fn class_named(name: &str) -> Option<ClassId> {
    CLASSES.iter().position(|class| class.0 == name).map(ClassId)
}

/// The type that a table spells so.
fn type_named(name: &str) -> Type {
    match name {
        "Byte" => BYTE,
        "Short" => SHORT,
        "Long" => LONG,
        "Float" => Type::Single,
        "Double" => Type::Double,
        "String" => STRING,
        "Order" => COMPARISON,
        "Handler" => HANDLER,
        "Url" => URL,
        _ => match name.strip_suffix("[]") {
            Some(element) => array(type_named(element), 1),
            None => class_named(name).map_or(INT, instance),
        },
    }
}

/// Stands for the type of `OnEnd`'s parameter, which only a program that calls it should have.
pub(super) const HANDLER: Type = Type::Runtime("Handler");

/// Stands for the type of a parameter that names a file to open.
pub(super) const URL: Type = Type::Runtime("Url");

/// Each parameter's type, and its default.
fn parameters(row: &Row) -> impl Iterator<Item = (&'static str, Option<&'static str>)> {
    let split =
        |own: &'static str| own.split_once('=').map_or((own, None), |(ty, default)| (ty, Some(default)));
    row.parameters.split_whitespace().map(split)
}

/// The Globals that `library_variable` knows, and the names that a module's name starts with.
const GLOBALS: [&str; 8] =
    ["appargs", "apptitle", "appdir", "appfile", "launchdir", "standardiostream", "brl", "pub"];

/// Whether the standard modules have `key`, apart from the functions and Types in the library's scope.
pub(super) fn is_standard(key: &str) -> bool {
    GLOBALS.contains(&key) || constants::value_of(key).is_some() || missing::find(key).is_some()
}

impl Checker<'_> {
    /// Whether, without Strict, assigning to a name that the program has not declared makes a variable.
    pub(super) fn assignment_declares(&self, key: &str) -> bool {
        let is_global = GLOBALS.contains(&key) || missing::find(key).is_some_and(|missing| missing.is_global);
        // `Framework` leaves modules out, so a valid program may then have a variable named `Flip`.
        !is_standard(key) || !is_global && self.units.iter().any(|unit| unit.has_framework)
    }

    pub(super) fn declare_library(&mut self) {
        for (name, base, fields) in CLASSES {
            let class = self.add_class((*name).into(), None);
            self.scopes.library.insert(name.to_lowercase(), Entity::Class(class));
            let own = &mut self.program.classes.all[class.0];
            own.base = class_named(base);
            for (name, ty) in *fields {
                self.classes[class.0].members.insert((*name).into(), Entity::Field(class, own.fields.len()));
                let (name, ty) = (name.trim_start_matches('_').into(), type_named(ty));
                own.fields.push(ClassField { name, ty, remarks: Vec::new(), is_used: true });
            }
        }
        ROWS.iter().for_each(|row| self.declare_row(row));
        for &(name, method, gives_value) in WRAPPERS {
            let Some(id) = ROWS.iter().position(|row| row.name == method) else { continue };
            let own = &self.callables[id];
            let mut signature = (*own.signature).clone();
            signature.parameters.splice(..0, own.class.map(|class| (instance(class), false)));
            let defaults = [None].into_iter().chain(own.defaults.clone()).collect();
            self.scopes.library.insert(name.to_lowercase(), Entity::Callable(self.callables.len()));
            self.callables.push(Callable::built_in(
                name,
                signature,
                defaults,
                Body::Wrapper(id, gives_value),
            ));
        }
    }

    fn declare_row(&mut self, row: &'static Row) {
        let (owner, name) = row.name.split_once(['.', ':']).unwrap_or(("", row.name));
        let given = || parameters(row).filter(|own| own.0.starts_with(char::is_uppercase));
        let signature = Signature {
            parameters: given().map(|own| (type_named(own.0), false)).collect(),
            result: type_named(row.result),
        };
        let defaults = given().map(|(ty, value)| match (type_named(ty), value?) {
            (STRING, value) => Some(text(value)),
            (ty, value) => Some(value.parse::<i32>().map_or(default(ty.clone()), |own| Expr::whole(own, ty))),
        });
        let (class, is_method) = (class_named(owner), row.name.contains('.'));
        let names = match class {
            Some(class) => &mut self.classes[class.0].members,
            None if owner == "String" => &mut self.scopes.string_members,
            None if owner == "Array" => &mut self.scopes.array_members,
            None => &mut self.scopes.library,
        };
        names.insert(name.to_lowercase(), Entity::Callable(self.callables.len()));
        let callable = Callable::built_in(name, signature, defaults.collect(), Body::BuiltIn(row));
        self.callables.push(Callable { class, is_method, ..callable });
    }

    /// The library's Globals and constants. A Global is added to the program when it is first used.
    pub(super) fn library_variable(&mut self, key: &str) -> Option<Meaning> {
        if let Some(value) = constants::value_of(key) {
            return Some(Meaning::Value(build::int(value)));
        }
        let call = |name, ty| runtime(Function::fallible(name), [basic()], ty);
        let arguments = call("app_args", array(STRING, 1));
        let (name, value) = match key {
            "appargs" => ("own arguments", arguments),
            "appfile" => ("app file", self.fetch(Target::Element(arguments, vec![build::int(0)]))),
            "appdir" => ("app dir", call("current_dir", STRING)),
            "launchdir" => ("launch dir", call("current_dir", STRING)),
            "apptitle" => ("app title", text("BlitzMax Application")),
            "standardiostream" => {
                ("console", runtime(Function::fallible("standard_io_stream"), [], type_named("TStream")))
            }
            _ => return None,
        };
        let variable = self.whole.library_globals.get(name).copied().unwrap_or_else(|| {
            let variable = self.global(name, value.ty.clone());
            self.whole.startup.push(self.stmt(StmtKind::Assign(variable.into(), value)));
            variable
        });
        self.whole.library_globals.insert(name, variable);
        Some(Meaning::Target(Target::Variable(variable)))
    }

    pub(super) fn url(&mut self, written: &ast::Expr) -> Checked<Expr> {
        let value = self.value(written)?;
        if class_of(&value.ty).is_some() {
            return Err(self.unsupported(written.span, "an object in place of a file's name"));
        }
        let has_protocol = |node: Node<'_>| matches!(node, Node::Expr(Expr { kind: ExprKind::Text(own), .. }) if own.contains("::"));
        if value.any(has_protocol) {
            return Err(self.unsupported(written.span, "a stream's name with `::`"));
        }
        self.convert(value, &STRING, written.span)
    }

    pub(super) fn handler_type(&mut self) -> Type {
        self.function_type(Rc::new(Signature { parameters: Vec::new(), result: INT }))
    }

    /// `OnEnd`. The function that is added last runs first.
    fn add_end_handler(&mut self, handler: Expr) -> Expr {
        let ty = array(handler.ty.clone(), 1);
        let handlers = self.whole.end_handlers.unwrap_or_else(|| self.global("end handlers", ty.clone()));
        self.whole.end_handlers = Some(handlers);
        let new = operation(
            ObjectOperation::Make("from"),
            [Argument::List(vec![Argument::Exact(handler)])],
            ty.clone(),
        );
        let all = runtime(Function::method("concat"), [new, self.load(handlers)], ty);
        block(vec![self.stmt(StmtKind::Assign(handlers.into(), all))], None)
    }

    pub(super) fn call_built_in(
        &mut self,
        row: &Row,
        receiver: Option<Expr>,
        arguments: Vec<Argument>,
    ) -> Expr {
        let ty = match row.result {
            "" => Type::Unit,
            "Never" => Type::Never,
            "Truth" => Type::Bool,
            name => type_named(name),
        };
        let mut given: Vec<Expr> = arguments.iter().filter_map(Argument::value).cloned().collect();
        match row.function.name {
            "create" => return operation(ObjectOperation::Make("create"), [], ty),
            "Str::concat" => return number_text(given.remove(0)),
            "on_end" => return self.add_end_handler(given.remove(0)),
            "collect" | "tune_collector" => {
                // An object is freed as soon as nothing refers to it, so there is nothing to do.
                self.whole.collects_garbage |= row.function.name == "collect";
                let effects = given.into_iter().filter(|own| !build::is_repeatable(own));
                return block(effects.map(|own| self.stmt(StmtKind::Eval(own))).collect(), None);
            }
            "compare_objects" => {
                if let Some(call) = self.call_compare(arguments) {
                    return call;
                }
            }
            _ => {}
        }
        let (mut function, mut given) = (row.function, given.into_iter());
        let mut operands = Vec::from_iter(receiver.map(Argument::Exact));
        for (kind, _) in parameters(row) {
            let is_receiver = operands.is_empty() && function.receiver == Receiver::First;
            operands.push(
                match (kind, kind.starts_with(char::is_uppercase).then(|| given.next()).flatten()) {
                    ("basic", _) => Argument::Exact(basic()),
                    ("Order", Some(Expr { kind: ExprKind::Default, .. })) | (_, None) => {
                        Argument::Exact(self.default_comparison())
                    }
                    ("Truth", Some(value)) => Argument::Exact(truth(value)),
                    ("String" | "Url", Some(value)) if !is_receiver => as_text(value),
                    (_, Some(value)) => Argument::Exact(value),
                },
            );
        }
        if row.name == "Array.Sort" {
            let element =
                operands[0].value().and_then(|array| array_parts(&array.ty)).map(|own| own.0.clone());
            if element.as_ref().and_then(class_of).is_some() {
                function.name = "sort_by";
                operands.push(Argument::Exact(self.default_comparison()));
            } else if !element.is_some_and(|own| own.is_number() || own == STRING) {
                self.error(self.span, "only an array of numbers, strings or objects can be sorted");
            }
        }
        if operands.iter().all(|operand| operand.value().is_some_and(|value| value.ty.is_number())) {
            return Expr::runtime(function, operands, ty);
        }
        operation(ObjectOperation::Runtime(function), operands, ty)
    }
}

impl Callable<'_> {
    fn built_in(name: &str, signature: Signature, defaults: Vec<Option<Expr>>, body: Body) -> Self {
        Self {
            name: name.into(),
            parameter_names: vec!["argument".into(); signature.parameters.len()],
            signature: signature.into(),
            defaults,
            body,
            class: None,
            is_method: false,
            declaration: None,
            overriders: Vec::new(),
            dispatcher: None,
        }
    }
}
