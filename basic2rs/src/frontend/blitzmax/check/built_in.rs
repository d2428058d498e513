//! Declares the library from its tables, and calls it.

use std::rc::Rc;

use super::build::{self, as_text, basic, block, default, operation, runtime, text};
use super::calls::{Body, Callable};
use super::convert::{number_text, truth};
use super::expression::{Meaning, Target};
use super::library::{BUILTINS, CLASSES, Class, Kind, Owner, Row, WRAPPERS};
use super::scope::Entity;
use super::types::{
    BYTE, COMPARISON, INT, LONG, OBJECT, SHORT, STRING, Signature, array, array_parts, class_of, instance,
};
use super::{CheckResult, Checker, Reporter, constants, missing};
use crate::frontend::blitzmax::syntax::ast;
use crate::frontend::common::Builder;
use crate::frontend::common::builtins::{Fallback, Kind as _, note_choice};
use crate::ir::{
    Argument, ClassField, Expr, ExprKind, Function, Node, ObjectOperation, Receiver, StmtKind, Type, Visit,
};

/// The type that the program sees. What gives nothing gives the `Int` 0.
fn type_for(kind: Kind) -> Type {
    match kind {
        Kind::Int | Kind::Truth | Kind::Nothing | Kind::Never => INT,
        Kind::Long => LONG,
        Kind::Float => Type::Single,
        Kind::Double => Type::Double,
        Kind::Text => STRING,
        Kind::Ref(class) => instance(class.id()),
        Kind::Bytes => array(BYTE, 1),
        Kind::Shorts => array(SHORT, 1),
        Kind::Ints => array(INT, 1),
        Kind::Strings => array(STRING, 1),
        Kind::Objects => array(OBJECT, 1),
        Kind::Url => URL,
        Kind::Order | Kind::Compare => COMPARISON,
        Kind::Handler => HANDLER,
        Kind::Basic => basic().ty,
    }
}

/// Stands for the type of `OnEnd`'s parameter, which only a program that calls it should have.
pub(super) const HANDLER: Type = Type::Runtime("Handler");

/// Stands for the type of a parameter that names a file to open.
pub(super) const URL: Type = Type::Runtime("Url");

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
        for &(class, base, fields) in CLASSES {
            let (name, id) = (format!("{class:?}"), class.id());
            self.scopes.library.insert(name.to_lowercase(), Entity::Class(id));
            let added = self.add_class(name.into(), None);
            debug_assert_eq!(added, id);
            let class = &mut self.program.classes.all[id.0];
            class.base = base.map(Class::id);
            for &(name, kind) in fields {
                self.classes[id.0].members.insert(name.into(), Entity::Field(id, class.fields.len()));
                let (name, ty) = (name.trim_start_matches('_').into(), type_for(kind));
                class.fields.push(ClassField { name, ty, remarks: Vec::new(), is_used: true });
            }
        }
        BUILTINS.rows.iter().for_each(|row| self.declare_row(row));
        for wrapper in WRAPPERS {
            let is_wrapped =
                |row: &Row| row.scope == Owner::Method(wrapper.class) && row.name == wrapper.method;
            let id = BUILTINS.rows.iter().position(is_wrapped).expect("a wrapper's method has a row");
            let method = &self.callables[id];
            let mut signature = (*method.signature).clone();
            signature.parameters.insert(0, (instance(wrapper.class.id()), false));
            let defaults = [None].into_iter().chain(method.defaults.clone()).collect();
            self.scopes.library.insert(wrapper.name.to_lowercase(), Entity::Callable(self.callables.len()));
            self.callables.push(Callable::built_in(
                wrapper.name,
                signature,
                defaults,
                Body::Wrapper(id, wrapper),
            ));
        }
    }

    fn declare_row(&mut self, row: &'static Row) {
        let signature = Signature {
            parameters: row.written_parameters().map(|parameter| (type_for(parameter.kind), false)).collect(),
            result: type_for(row.result),
        };
        let defaults = row.written_parameters().map(|parameter| {
            Some(match parameter.default? {
                Fallback::Number(value) => Expr::whole(value, type_for(parameter.kind)),
                Fallback::Text(value) => text(value),
                Fallback::Absent => default(type_for(parameter.kind)),
            })
        });
        let (class, names) = match row.scope {
            Owner::Method(class) | Owner::Static(class) => {
                (Some(class.id()), &mut self.classes[class.id().0].members)
            }
            Owner::StringMethod | Owner::StringFunction => (None, &mut self.scopes.string_members),
            Owner::ArrayMethod => (None, &mut self.scopes.array_members),
            Owner::Global => (None, &mut self.scopes.library),
        };
        names.insert(row.name.to_lowercase(), Entity::Callable(self.callables.len()));
        let is_method = matches!(row.scope, Owner::Method(_) | Owner::StringMethod | Owner::ArrayMethod);
        let callable = Callable::built_in(row.name, signature, defaults.collect(), Body::BuiltIn(row));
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
            "standardiostream" => (
                "console",
                runtime(Function::fallible("standard_io_stream"), [], instance(Class::TStream.id())),
            ),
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

    pub(super) fn url(&mut self, written: &ast::Expr) -> CheckResult<Expr> {
        let value = self.value(written)?;
        if class_of(&value.ty).is_some() {
            return Err(self.unsupported(written.span, "an object in place of a file's name"));
        }
        let has_protocol = |node: Node<'_>| match node {
            Node::Expr(Expr { kind: ExprKind::Text(text), .. }) => text.contains("::"),
            _ => false,
        };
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
        note_choice(row);
        let ty = match row.result {
            Kind::Nothing => Type::Unit,
            Kind::Never => Type::Never,
            Kind::Truth => Type::Bool,
            kind => type_for(kind),
        };
        let mut given: Vec<Expr> = arguments.iter().filter_map(Argument::value).cloned().collect();
        match row.function.name {
            "create" => return operation(ObjectOperation::Make("create"), [], ty),
            "Str::concat" => return number_text(given.remove(0)),
            "on_end" => return self.add_end_handler(given.remove(0)),
            "collect" | "tune_collector" => {
                // An object is freed as soon as nothing refers to it, so there is nothing to do.
                self.whole.collects_garbage |= row.function.name == "collect";
                let effects = given.into_iter().filter(|value| !build::is_repeatable(value));
                return block(effects.map(|value| self.stmt(StmtKind::Eval(value))).collect(), None);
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
        for kind in row.parameters.iter().map(|parameter| parameter.kind) {
            let is_receiver = operands.is_empty() && function.receiver == Receiver::First;
            operands.push(match (kind, kind.is_written().then(|| given.next()).flatten()) {
                (Kind::Basic, _) => Argument::Exact(basic()),
                (Kind::Order, Some(Expr { kind: ExprKind::Default, .. })) | (_, None) => {
                    Argument::Exact(self.default_comparison())
                }
                (Kind::Truth, Some(value)) => Argument::Exact(truth(value)),
                (Kind::Text | Kind::Url, Some(value)) if !is_receiver => as_text(value),
                (_, Some(value)) => Argument::Exact(value),
            });
        }
        if row.scope == Owner::ArrayMethod && row.name == "Sort" {
            let element = operands[0]
                .value()
                .and_then(|array| array_parts(&array.ty))
                .map(|(element, _)| element.clone());
            if element.as_ref().and_then(class_of).is_some() {
                function.name = "sort_by";
                operands.push(Argument::Exact(self.default_comparison()));
            } else if !element.is_some_and(|element| element.is_number() || element == STRING) {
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
