//! What expressions stand for: values, places that can be assigned, types and functions.

use super::build::{self, default, int, operation, runtime, text};
use super::calls::Callee;
use super::types::{self, INT, NULL, STRING, UNKNOWN, array, array_parts, class_of, instance};
use super::{CheckResult, Checker, Reported, Reporter};
use crate::frontend::blitzmax::syntax::ast::{self, ExprKind as Kind, Name, TypeName};
use crate::frontend::common::Builder;
use crate::ir::{Argument, Expr, FieldPath, Function, ObjectOperation, StmtKind, Type, VariableId};
use crate::source::Span;

pub(super) enum Meaning {
    Value(Expr),
    Target(Target),
    Type(Type),
    Callable(Callee),
    Super,
    /// The start of a name such as `BRL.Math.Sin`, with how many of its parts have been read.
    Modules(usize),
}

/// What can be assigned.
#[derive(Clone)]
pub(super) enum Target {
    Variable(VariableId),
    Field(Expr, FieldPath),
    Element(Expr, Vec<Expr>),
}

/// Reads an element of an array, or a character of a string.
pub(super) const GET: Function = Function::method("get").checking();

pub(super) fn subscript_list(mut subscripts: Vec<Expr>) -> Argument {
    match subscripts.len() {
        1 => Argument::Exact(subscripts.remove(0)),
        _ => Argument::List(subscripts.into_iter().map(Argument::Exact).collect()),
    }
}

impl Target {
    /// A call of the field's or the array's method `name`.
    pub fn call(self, name: &'static str, value: Option<Argument>, ty: Type) -> Expr {
        let (access, mut operands) = match self {
            Self::Variable(variable) => {
                (ObjectOperation::Runtime(Function::method(name)), vec![Argument::Mutable(variable.into())])
            }
            Self::Field(object, path) => (ObjectOperation::Field(path, name), vec![Argument::Exact(object)]),
            Self::Element(array, subscripts) => (
                ObjectOperation::Runtime(if name == GET.name { GET } else { Function::method(name) }),
                vec![Argument::Exact(array), subscript_list(subscripts)],
            ),
        };
        operands.extend(value);
        operation(access, operands, ty)
    }
}

impl Checker<'_> {
    pub(super) fn type_of(&self, target: &Target) -> Type {
        match target {
            Target::Variable(variable) => self.program[*variable].ty.clone(),
            Target::Field(_, path) => self.program.classes.all[path.owner.0].fields[path.index].ty.clone(),
            Target::Element(array, _) => {
                array_parts(&array.ty).map_or(UNKNOWN, |(element, _)| element.clone())
            }
        }
    }

    pub(super) fn fetch(&self, target: Target) -> Expr {
        let ty = self.type_of(&target);
        if let Target::Variable(variable) = target {
            self.load(variable)
        } else {
            target.call("get", None, ty)
        }
    }

    pub(super) fn store(&mut self, target: Target, value: Expr) {
        self.push(match target {
            Target::Variable(variable) => StmtKind::Assign(variable.into(), value),
            target => StmtKind::Eval(target.call("set", Some(Argument::Exact(value)), Type::Unit)),
        });
    }

    /// The same place, in a form that can be read and then written without doing anything twice.
    pub(super) fn pin(&mut self, target: Target) -> Target {
        let is_repeatable = match &target {
            Target::Variable(_) => true,
            Target::Field(object, _) => build::is_repeatable(object),
            Target::Element(array, all) => all.iter().chain([array]).all(build::is_repeatable),
        };
        let mut keep = |name, value: Expr| {
            if is_repeatable || value.is_literal() { value } else { self.keep(name, value) }
        };
        match target {
            Target::Field(object, path) => Target::Field(keep("object", object), path),
            Target::Element(array, subscripts) => {
                let array = keep("array", array);
                Target::Element(array, subscripts.into_iter().map(|index| keep("index", index)).collect())
            }
            target => target,
        }
    }

    pub(super) fn target(&mut self, expr: &ast::Expr) -> CheckResult<Target> {
        if let Kind::Name(name, tag) = &expr.kind
            && !self.is_strict()
            && let (key, library) = (name.key(), &self.scopes.library)
            && self.find(&key, |_| true).is_none_or(|found| library.get(&key) == Some(&found))
            && self.assignment_declares(&key)
        {
            return self.implicit_variable(name, tag.as_ref());
        }
        match self.meaning(expr)? {
            Meaning::Target(target) if self.type_of(&target) == UNKNOWN => Err(Reported),
            Meaning::Target(target) => Ok(target),
            _ => Err(self.error(expr.span, "this must be a variable, a field or an element of an array")),
        }
    }

    pub(super) fn implicit_variable(&mut self, name: &Name, tag: Option<&TypeName>) -> CheckResult<Target> {
        let ty = tag.map_or(INT, |tag| self.resolve(tag));
        if self.scopes.class(self.scope).is_some() {
            return Err(self.not_found(name, "the name"));
        }
        self.add_local(name, ty, self.frame.scope).map(Target::Variable)
    }

    pub(super) fn value(&mut self, expr: &ast::Expr) -> CheckResult<Expr> {
        let meaning = self.meaning(expr)?;
        self.value_of(meaning, expr.span)
    }

    pub(super) fn value_of(&mut self, meaning: Meaning, span: Span) -> CheckResult<Expr> {
        let value = match meaning {
            Meaning::Value(value) => value,
            Meaning::Target(target) => self.fetch(target),
            Meaning::Callable(callee) => self.function_value(callee, None, span)?,
            _ => return Err(self.error(span, "this is not a value")),
        };
        if value.ty == UNKNOWN { Err(Reported) } else { Ok(value) }
    }

    pub(super) fn meaning(&mut self, expr: &ast::Expr) -> CheckResult<Meaning> {
        let span = expr.span;
        match &expr.kind {
            Kind::Name(name, tag) => self.name(name, tag.as_ref()),
            Kind::Outermost(name) => {
                let outermost = self.units[self.scopes.unit(self.scope)].body.scope;
                self.in_scope(outermost, |checker| checker.declared_name(name))
            }
            Kind::This | Kind::Super => match (self.frame.this, self.frame.class) {
                (_, None) => {
                    Err(self.error(span, "Self and Super can be used only in the functions of a Type"))
                }
                _ if matches!(expr.kind, Kind::Super) => Ok(Meaning::Super),
                (Some(this), _) => Ok(Meaning::Value(self.load(this))),
                (None, Some(class)) => Ok(Meaning::Type(instance(class))),
            },
            Kind::Primitive(primitive) => Ok(Meaning::Type(types::primitive(*primitive))),
            Kind::ArrayOf(element, dimensions) => {
                Ok(Meaning::Type(array(self.type_meant(element)?, *dimensions)))
            }
            Kind::Member(whole, name, tag) => {
                let whole = self.meaning(whole)?;
                let member = self.member(whole, name)?;
                self.tagged(member, name, tag.as_ref())
            }
            Kind::Invoke(callee, arguments) => self.invoke(callee, arguments, span),
            Kind::Index(whole, subscripts) => {
                let whole = self.value(whole)?;
                self.index(whole, subscripts, span)
            }
            _ => self.computed(expr).map(Meaning::Value),
        }
    }

    /// The expressions that can only be values.
    fn computed(&mut self, expr: &ast::Expr) -> CheckResult<Expr> {
        let span = expr.span;
        match &expr.kind {
            Kind::Integer(value, tag) => {
                self.number(Expr::whole(*value, types::LONG), tag.as_ref(), INT, span)
            }
            Kind::Real(value, tag) => {
                self.number(Expr::float(*value, Type::Double), tag.as_ref(), Type::Single, span)
            }
            Kind::Text(literal) => Ok(text(literal)),
            Kind::Pi if self.folding > 0 => Ok(Expr::float(std::f64::consts::PI, Type::Double)),
            Kind::Pi => Ok(Expr::runtime(Function::path("std::f64::consts::PI"), [], Type::Double)),
            Kind::Prefix(prefix, operand) => self.prefix(*prefix, operand, span),
            Kind::Chain(first, links) => {
                let start = self.value(first)?;
                links.iter().try_fold(start, |all, (operator, next)| {
                    let value = self.value(next)?;
                    self.binary(all, *operator, value, first.span.to(next.span))
                })
            }
            Kind::New(class) => self.made(class, span),
            Kind::NewArray(element, sizes) => {
                let ty = array(self.type_meant(element)?, sizes.len());
                self.new_array(sizes, ty)
            }
            Kind::List(members) => self.array_literal(members),
            Kind::Slice(whole, start, end) => self.slice(whole, start.as_deref(), end.as_deref()),
            _ => Ok(default(NULL)),
        }
    }

    fn number(&mut self, widest: Expr, tag: Option<&TypeName>, usual: Type, span: Span) -> CheckResult<Expr> {
        match tag.map_or(usual, |tag| self.resolve(tag)) {
            ty if ty.is_number() => Ok(super::convert::cast_number(widest, &ty)),
            UNKNOWN => Err(Reported),
            _ => Err(self.error(span, "a number can only be given a numeric type")),
        }
    }

    fn type_meant(&mut self, expr: &ast::Expr) -> CheckResult<Type> {
        if let Kind::Name(name, None) = &expr.kind {
            return self.class_named(name).map(instance);
        }
        match self.meaning(expr)? {
            Meaning::Type(ty) => Ok(ty),
            _ => Err(self.error(expr.span, "this must be a type")),
        }
    }

    /// What a name stands for where it does not declare a variable by being used.
    pub(super) fn meaning_without_declaring(&mut self, expr: &ast::Expr) -> CheckResult<Meaning> {
        let Kind::Name(name, tag) = &expr.kind else { return self.meaning(expr) };
        let meaning = self.declared_name(name)?;
        self.tagged(meaning, name, tag.as_ref())
    }

    fn made(&mut self, class: &ast::Expr, span: Span) -> CheckResult<Expr> {
        let (ty, model) = match self.meaning_without_declaring(class)? {
            Meaning::Type(ty) => (ty, None),
            meaning => self.value_of(meaning, span).map(|model| (model.ty.clone(), Some(model)))?,
        };
        match (class_of(&ty), model) {
            (Some(class), None) => self.new_object(class, span),
            (Some(class), Some(model)) => Ok(self.new_like(model, class)),
            (None, _) => Err(self.error(span, "New needs a Type or an object")),
        }
    }

    fn array_literal(&mut self, members: &[ast::Expr]) -> CheckResult<Expr> {
        let values =
            members.iter().map(|member| self.plain_value(member)).collect::<CheckResult<Vec<_>>>()?;
        let ty = values[0].ty.clone();
        if let Some(odd) = values.iter().position(|value| value.ty != ty || value.ty == NULL) {
            return Err(
                self.error(members[odd].span, "the elements of an array in brackets must all have one type")
            );
        }
        let values = Argument::List(values.into_iter().map(Argument::Exact).collect());
        Ok(operation(ObjectOperation::Make("from"), [values], array(ty, 1)))
    }

    fn slice(
        &mut self,
        whole: &ast::Expr,
        start: Option<&ast::Expr>,
        end: Option<&ast::Expr>,
    ) -> CheckResult<Expr> {
        let value = self.value(whole)?;
        let ty = value.ty.clone();
        if ty != STRING && array_parts(&ty).is_none_or(|(_, dimensions)| dimensions != 1) {
            return Err(self.error(whole.span, "only a string or an array of one dimension has slices"));
        }
        let start = start.map_or(Ok(int(0)), |start| self.value_as(start, &INT))?;
        let function = Function::method(if end.is_some() { "slice" } else { "slice_from" });
        let function = if ty == STRING { function.reading() } else { function };
        Ok(runtime(function, [value, start].into_iter().chain(self.subscripts(end)?), ty))
    }

    pub(super) fn index<'b>(
        &mut self,
        whole: Expr,
        subscripts: impl IntoIterator<Item = &'b ast::Expr>,
        span: Span,
    ) -> CheckResult<Meaning> {
        let (subscripts, ty) = (self.subscripts(subscripts)?, &whole.ty);
        let message = match array_parts(ty).map(|(_, dimensions)| dimensions).or((*ty == STRING).then_some(1))
        {
            Some(1) if *ty == STRING && subscripts.len() == 1 => {
                return Ok(Meaning::Value(runtime(GET, [whole].into_iter().chain(subscripts), INT)));
            }
            Some(count) if count == subscripts.len() => {
                return Ok(Meaning::Target(Target::Element(whole, subscripts)));
            }
            Some(count) => {
                format!("{} needs {count} subscripts, not {}", self.describe(ty), subscripts.len())
            }
            None if class_of(ty).is_some() => {
                return Err(self.unsupported(span, "BlitzMax NG's indexing of an object"));
            }
            None => format!("{} cannot be indexed", self.describe(ty)),
        };
        Err(self.error(span, message))
    }
}
