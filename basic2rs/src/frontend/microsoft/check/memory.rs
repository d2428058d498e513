//! VARSEG, VARPTR and SADD, and arrays as runs of bytes.
//!
//! A variable whose address is taken is *exposed*: every PEEK and BSAVE that can see it is given its
//! bytes first, and it fetches its own after every such POKE and BLOAD. Others pay nothing.

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax;
use crate::ir::{
    Argument, Expr, ExprKind, Function, Node, NodeMut, Operator, Owner, Place, ProcedureId, Step, Stmt, Type,
    VariableId, Visit,
};
use crate::source::Span;

pub(super) struct Exposed {
    variable: VariableId,
    routine: ProcedureId,
    span: Span,
}

impl Checker<'_> {
    /// How many bytes of its variable lie before `place`.
    fn byte_offset(&self, place: &Place) -> Expr {
        let (mut outer, mut total) = (Place::from(place.variable), None);
        for step in &place.steps {
            let offset = match (step, self.program.type_of(&outer)) {
                (Step::Index(subscripts), _) => {
                    let subscripts =
                        Argument::Tuple(subscripts.iter().cloned().map(Argument::Count).collect());
                    let arguments = [Argument::Borrow(outer.clone()), subscripts];
                    Expr::runtime(Function::method("byte_offset").checking(), arguments, Type::LONG)
                }
                (Step::Field(index), Type::Record(record)) => {
                    Expr::long(self.size_of_fields(&self.program[*record].fields[..*index]).unwrap_or(0))
                }
                _ => Expr::long(0),
            };
            total =
                Some(total.map_or(offset.clone(), |earlier| Expr::binary(earlier, Operator::Add, offset)));
            outer = outer.then(step.clone());
        }
        total.unwrap_or(Expr::long(0))
    }

    /// The array of `a()` or `a(i)`, and the offset of that element.
    pub(super) fn array_from(&mut self, argument: &syntax::Reference) -> CheckResult<(Place, Argument)> {
        let place = self.place(argument)?;
        let ty = self.program[place.variable].ty.clone();
        if matches!(ty.element(), Type::String | Type::Field) {
            return Err(Code::TypeMismatch.at(argument.span, "this must be an array of numbers"));
        }
        self.require_layout(&ty, argument.span)?;
        Ok((place.variable.into(), Argument::Exact(self.byte_offset(&place))))
    }

    /// A string that is only read would be passed around as a `Text`, which has no layout.
    fn as_bytes(&self, variable: VariableId) -> Argument {
        let lend =
            if self.program[variable].ty == Type::String { Argument::Mutable } else { Argument::Borrow };
        lend(variable.into())
    }

    /// `function` is VARSEG, VARPTR or SADD.
    pub(super) fn address(&mut self, function: &str, argument: &syntax::Expr) -> CheckResult<Expr> {
        if matches!(argument.kind, syntax::ExprKind::FileNumber(_)) {
            return Err(Fault::unsupported(argument.span, "VARPTR of a file"));
        }
        let place = self.target_argument(argument)?;
        let (variable, is_string) = (place.variable, *self.program.type_of(&place) == Type::String);
        match function {
            "VARPTR" if is_string && !place.steps.is_empty() => {
                return Err(Fault::unsupported(argument.span, "VARPTR of a string in an array"));
            }
            "SADD" if !is_string => return Err(Code::TypeMismatch.at(argument.span, "SADD needs a string")),
            _ => self.require_layout(&self.program[variable].ty.clone(), argument.span)?,
        }
        if let (Type::Array(array), [Step::Index(subscripts)]) =
            (&self.program[variable].ty, &place.steps[..])
            && array.automatic.is_some()
        {
            // The real subscripts are worked out once, below.
            let any_element = Argument::Tuple(vec![Argument::Count(Expr::long(1)); subscripts.len()]);
            self.perform(Function::method("allocate"), [Argument::Mutable(variable.into()), any_element]);
        }
        let known = self.exposed.iter().position(|exposed| exposed.variable == variable);
        let number = known.unwrap_or_else(|| {
            self.exposed.push(Exposed { variable, routine: self.routine.id, span: argument.span });
            self.exposed.len() - 1
        });
        let mut arguments = vec![Argument::Exact(Expr::long(number as i128 + 1)), self.as_bytes(variable)];
        let name = match function {
            "VARPTR" if is_string => "varptr_of_string",
            "VARSEG" => "varseg",
            _ => "varptr",
        };
        arguments.extend((name != "varptr_of_string").then(|| Argument::Exact(self.byte_offset(&place))));
        Ok(Expr::runtime(Function::of_basic(name), arguments, Type::INTEGER))
    }

    pub(super) fn connect_exposed(&mut self) {
        let touches = |body: &[Stmt]| {
            let is_access =
                |expr: &Expr| ["peek", "poke", "bload", "bsave"].iter().any(|name| expr.calls_named(name));
            body.any(|node| matches!(node, Node::Expr(expr) if is_access(expr)))
        };
        let exposed = std::mem::take(&mut self.exposed);
        if exposed.is_empty() {
            return;
        }
        let touching: Vec<_> =
            self.program.procedure_ids().filter(|&id| touches(&self.program[id].body)).collect();
        let is_lasting =
            |checker: &Self, entry: &Exposed| checker.program[entry.variable].owner != Owner::Call;
        for entry in &exposed {
            if !is_lasting(self, entry) && !touching.is_empty() && !touching.contains(&entry.routine) {
                self.warn(
                    entry.span,
                    "PEEK and POKE in other procedures do not reach this variable",
                    "make it SHARED or STATIC",
                );
            }
        }
        for id in touching {
            let visible =
                (1..).zip(&exposed).filter(|(_, entry)| entry.routine == id || is_lasting(self, entry));
            let visible: Vec<_> = visible
                .map(|(number, entry)| (Argument::Exact(Expr::long(number)), self.as_bytes(entry.variable)))
                .collect();
            connect(&mut self.program[id].body, &visible);
        }
    }
}

/// `variables` holds each one that the routine can see, after its number.
fn connect(body: &mut Vec<Stmt>, variables: &[(Argument, Argument)]) {
    body.visit_mut(&mut |node| {
        let NodeMut::Expr(Expr { kind: ExprKind::Runtime(function, arguments), .. }) = node else { return };
        let (offset, exposing) = match function.name {
            "peek" => (&mut arguments[0], "exposing"),
            "bsave" => (&mut arguments[1], "exposing_all"),
            _ => return,
        };
        for (number, variable) in variables {
            let inner = [offset.clone(), number.clone(), variable.clone()];
            *offset = Argument::Count(Expr::runtime(Function::of_basic(exposing), inner, Type::LONG));
        }
    });
    super::replace_each(body, &mut |stmt| {
        let fetch = |(number, variable): &(Argument, Argument)| {
            let arguments = [number.clone(), Argument::Mutable(variable.place()?.clone())];
            Some(super::call_beside(stmt, Function::of_basic("fetch").infallible(), arguments))
        };
        let writes = matches!(super::runtime_call(stmt)?.0, "poke" | "bload");
        writes.then(|| [stmt.clone()].into_iter().chain(variables.iter().filter_map(fetch)).collect())
    });
}
