//! Declaring and defining procedures. A constructor is a function that gives the new value.

use super::blocks;
use super::expression::Entity;
use super::symbols::{GLOBAL, NamespaceId, Scope, Symbol, declare};
use super::types::{Array, Ty};
use super::value::Value;
use super::{Checker, Routine};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{self, ExprKind, Header, Name, ProcedureKind as Kind, Qualifier};
use crate::ir::{self, Owner, Place, Procedure, ProcedureId, RecordId, StmtKind, Variable};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SignatureId(pub usize);

#[derive(Clone)]
pub(super) struct Signature {
    pub kind: Kind,
    pub name: String,
    /// The TYPE that it is a member of, unless it is static.
    pub owner: Option<RecordId>,
    pub namespace: NamespaceId,
    pub parameters: Vec<Parameter>,
    pub result: Ty,
    pub returns_reference: bool,
    /// Whether it is a `Const` method.
    pub is_const: bool,
    /// Given when it is first called or defined.
    pub id: Option<ProcedureId>,
    pub is_defined: bool,
    pub first_call: Option<Span>,
    /// For a BYREF function, its setter (see `references`), and whether some use calls both.
    pub setter: Option<ProcedureId>,
    pub is_reread: bool,
}

#[derive(Clone)]
pub(super) struct Parameter {
    pub ty: Ty,
    pub by_reference: bool,
    pub is_const: bool,
    /// Whether it is a `ZString`, for which fbc passes the address of the characters.
    pub is_buffer: bool,
    pub default: Option<Value>,
}

/// The procedure whose body is being checked.
pub(super) struct Open {
    pub signature: SignatureId,
    pub id: ProcedureId,
    pub this: Option<Value>,
    pub result: Option<Place>,
    /// Whether all its variables are static.
    pub is_static: bool,
    /// Whether some RETURN gives a value, and whether some assignment does.
    pub returns_value: bool,
    pub assigns_result: bool,
}

impl Signature {
    /// The type of the object that it is called on.
    pub fn object(&self) -> Option<RecordId> {
        self.owner.filter(|_| self.kind != Kind::Constructor)
    }

    fn is_same_overload(&self, other: &Self) -> bool {
        let key = |parameter: &Parameter| {
            (parameter.ty.element().clone(), parameter.ty.as_array().map(|array| array.rank))
        };
        let agree = |(first, second)| match (key(first), key(second)) {
            ((first, Some(None)), (second, Some(_))) | ((first, Some(_)), (second, Some(None))) => {
                first == second
            }
            (first, second) => first == second,
        };
        let is_cast = self.name.eq_ignore_ascii_case("operator cast");
        self.parameters.len() == other.parameters.len()
            && self.parameters.iter().zip(&other.parameters).all(agree)
            && (self.result == other.result || !is_cast && self.kind != Kind::Property)
    }

    /// A name for Rust.
    fn identifier(&self) -> String {
        const SYMBOLS: [(&str, &str); 14] = [
            ("[]", "index"),
            ("<>", "ne"),
            ("<=", "le"),
            (">=", "ge"),
            (" =", " eq"),
            ("=", " assign"),
            ("<", "lt"),
            (">", "gt"),
            ("+", "add"),
            ("-", "sub"),
            ("*", "mul"),
            ("/", "div"),
            ("\\", "idiv"),
            ("^", "pow"),
        ];
        match self.kind {
            Kind::Constructor => "new".into(),
            Kind::Destructor => "destroy".into(),
            Kind::Property if self.result == Ty::Void => format!("set_{}", self.name),
            _ => SYMBOLS
                .iter()
                .fold(self.name.replace('&', "concat"), |name, (symbol, word)| name.replace(symbol, word)),
        }
    }
}

impl std::ops::Index<SignatureId> for Checker {
    type Output = Signature;

    fn index(&self, id: SignatureId) -> &Signature {
        &self.signatures[id.0]
    }
}

impl Checker {
    pub(super) fn this(&self) -> Option<Value> {
        self.routine.procedure.as_ref()?.this.clone()
    }

    pub(super) fn procedure_of(&mut self, id: SignatureId, call: Option<Span>) -> ProcedureId {
        let name = format!("{}{}", self[self[id].namespace].prefix, self[id].identifier());
        let name = if name.is_empty() { "procedure".into() } else { name };
        let signature = &mut self.signatures[id.0];
        signature.first_call = signature.first_call.or(call);
        *signature
            .id
            .get_or_insert_with(|| self.program.add_procedure(Procedure { name, ..Procedure::default() }))
    }

    pub(super) fn report_undefined_procedures(&mut self) {
        let undefined = self.signatures.iter().filter(|signature| !signature.is_defined);
        let message = |signature: &Signature| {
            format!(
                "`{}{}` is declared, but its body is not in the program",
                self[signature.namespace].prefix, signature.name
            )
        };
        let faults: Vec<_> = undefined
            .filter_map(|signature| Some(self.invalid_if_sound(signature.first_call?, message(signature))))
            .collect();
        faults.into_iter().for_each(|fault| self.report(fault));
    }

    fn parameter(&mut self, parameter: &syntax::Parameter, span: Span) -> CheckResult<Parameter> {
        let element = match (&parameter.ty, &parameter.name) {
            (Some(ty), _) => self.ty(ty)?,
            (None, Some(name)) => self.implied_type(name)?,
            (None, None) => return Err(Fault::invalid(span, "Syntax error: expected a parameter")),
        };
        let is_buffer = matches!(element, Ty::ZString(_));
        let ty = match &parameter.dimensions {
            Some(dimensions) => Ty::Array(
                Array { element, rank: (!dimensions.is_empty()).then_some(dimensions.len()), bounds: None }
                    .into(),
            ),
            None if element.is_string() => Ty::String,
            None => element,
        };
        let is_usual = if self.language.is_lenient() { !self.options.by_value } else { !ty.is_number() };
        let by_reference = parameter.by_reference.unwrap_or(is_usual) || ty.as_array().is_some();
        let default =
            parameter.default.as_ref().map(|default| self.default_argument(default, &ty)).transpose()?;
        Ok(Parameter { default, ty, by_reference, is_buffer, is_const: self.is_const(parameter.ty.as_ref()) })
    }

    fn default_argument(&mut self, expr: &syntax::Expr, ty: &Ty) -> CheckResult<Value> {
        let made = self.temporaries.len();
        let value = self.value_for(expr, Some(ty))?;
        if self.temporaries.len() == made && self.distance(&value.ty, ty).is_some() {
            return Ok(value);
        }
        // Each call that leaves the argument out must destroy what is made for it.
        self.temporaries.truncate(made);
        let value = self.full_expression(|checker| {
            checker.value_for(expr, Some(ty)).and_then(|value| checker.kept_as(value, ty, expr.span))
        })?;
        Ok(Value::new(value, ty.clone()))
    }

    /// The namespace that the header's procedure belongs to, and its name there.
    fn home_of(&mut self, header: &Header, kind: Kind) -> CheckResult<(NamespaceId, Name)> {
        let is_unnamed = matches!(kind, Kind::Constructor | Kind::Destructor);
        let (owner, name) = match (&header.path, header.path.as_ref().map(|path| &path.kind)) {
            (owner, _) if is_unnamed => {
                (owner.as_ref(), Name::new(&format!("{kind:?}").to_lowercase(), header.span))
            }
            (_, Some(ExprKind::Name(name))) => (None, name.clone()),
            (_, Some(ExprKind::Member(owner, name))) => (Some(&**owner), name.clone()),
            _ => return Err(Fault::invalid(header.span, "Syntax error: expected the procedure's name")),
        };
        let Some(owner) = owner else { return Ok((self.namespace, name)) };
        let entity: Entity = self.entity(owner, true)?;
        Ok((
            self.namespace_of(&entity)
                .ok_or_else(|| Fault::invalid(owner.span, "expected a TYPE or a namespace"))?,
            name,
        ))
    }

    /// Finds the header's earlier declaration, or else declares it.
    pub(super) fn signature(&mut self, header: &Header) -> CheckResult<SignatureId> {
        let kind = header.kind;
        let (namespace, name) = self.home_of(header, kind)?;
        let record = self.records.iter().position(|record| record.namespace == namespace).map(RecordId);
        let outer = std::mem::replace(&mut self.namespace, namespace);
        let parameters: CheckResult<Vec<_>> =
            header.parameters.iter().map(|parameter| self.parameter(parameter, header.span)).collect();
        let result = match (&header.result, kind, record) {
            (Some(ty), ..) => self.ty(ty).map(|ty| if ty.is_string() { Ty::String } else { ty }),
            (None, Kind::Function, _) => self.implied_type(&name),
            (None, Kind::Constructor, Some(record)) => Ok(Ty::Record(record)),
            (None, Kind::Constructor | Kind::Destructor | Kind::Property, None) => {
                Err(Fault::invalid(header.span, "only a TYPE can have this"))
            }
            _ => Ok(Ty::Void),
        };
        self.namespace = outer;
        let new = Signature {
            kind,
            name: name.spelling.to_string(),
            owner: record.filter(|_| header.qualifier != Some(Qualifier::Static)),
            namespace,
            parameters: parameters?,
            result: result?,
            returns_reference: header.returns_reference,
            is_const: header.qualifier == Some(Qualifier::Const),
            id: None,
            is_defined: false,
            first_call: None,
            setter: None,
            is_reread: false,
        };
        if &*name.key == "operator let" && new.parameters.len() != 1
            || kind == Kind::Destructor && !new.parameters.is_empty()
        {
            return Err(Fault::invalid(header.span, "Argument-count mismatch in this declaration"));
        }
        let table = if kind == Kind::Operator && record.is_none() { GLOBAL } else { namespace };
        let mut overloads = self.procedures_in(table, &name.key);
        if let Some(&earlier) = overloads.iter().find(|&&earlier| self[earlier].is_same_overload(&new)) {
            let passes_alike = self[earlier]
                .parameters
                .iter()
                .zip(&new.parameters)
                .all(|(first, second)| first.by_reference == second.by_reference);
            if self[earlier].result != new.result || self[earlier].kind != kind || !passes_alike {
                return Err(Fault::invalid(name.span, format!("{name} does not match its declaration")));
            }
            let parameters = self.signatures[earlier.0].parameters.iter_mut().zip(new.parameters);
            parameters
                .for_each(|(earlier, later)| earlier.default = earlier.default.take().or(later.default));
            return Ok(earlier);
        }
        if record.is_some() && !self.holds_members() {
            return Err(self.invalid_if_sound(name.span, format!("the TYPE does not declare this {name}")));
        }
        overloads.push(SignatureId(self.signatures.len()));
        self.signatures.push(new);
        self.properties.extend((kind == Kind::Property).then(|| name.key.to_string()));
        self.has_destructors |= kind == Kind::Destructor;
        let (id, values) = (SignatureId(self.signatures.len() - 1), &mut self.table_of(table).values);
        if overloads.len() > 1 {
            values.remove(&*name.key);
        }
        declare(values, &name.key, &name, Symbol::Procedures(overloads)).map(|()| id)
    }

    pub(super) fn open_procedure(&mut self, header: &Header) -> CheckResult {
        let (kind, signature) = (header.kind, self.signature(header));
        if self.blocks.iter().any(|block| !matches!(block.kind, blocks::Kind::Namespace)) {
            self.report_open_blocks();
        }
        let remarks = std::iter::from_fn(|| {
            match self.out.pop_if(|last| matches!(last.kind, StmtKind::Comment(_)))?.kind {
                StmtKind::Comment(remark) => Some(remark),
                _ => None,
            }
        });
        let remarks = remarks.collect::<Vec<_>>().into_iter().rev().collect();
        let module = std::mem::replace(
            &mut self.routine,
            Routine { scopes: vec![Scope::default()], ..Routine::default() },
        );
        self.open_block(blocks::Kind::Procedure(kind, module.into()));
        let signature = signature.inspect_err(|_| self.state = self.state.max(super::State::Misread))?;
        if std::mem::replace(&mut self.signatures[signature.0].is_defined, true) {
            self.state = self.state.max(super::State::Misread);
            let earlier = &self[signature];
            let mut types = header.parameters.iter().map(|parameter| &parameter.ty).chain([&header.result]);
            if header.qualifier == Some(Qualifier::Const)
                || types.any(|ty| self.is_const(ty.as_ref()))
                || earlier.is_const
                || earlier.parameters.iter().any(|parameter| parameter.is_const)
            {
                return Err(Fault::unsupported(header.span, "an overload that differs only by Const"));
            }
            return Err(Fault::invalid(
                header.span,
                format!("Duplicate definition of `{}`", self[signature].name),
            ));
        }
        self.begin_body(header, signature, remarks)
    }

    fn begin_body(&mut self, header: &Header, id: SignatureId, remarks: Vec<String>) -> CheckResult {
        let (signature, procedure) = (self[id].clone(), self.procedure_of(id, None));
        self.namespace = signature.namespace;
        let this = signature
            .owner
            .map(|record| (self.temporary("this", Ty::Record(record).lowered()), Ty::Record(record)));
        let result = match (&signature.result, &this) {
            (Ty::Void, _) => None,
            (_, Some((this, _))) if signature.kind == Kind::Constructor => Some(this.clone()),
            (ty, _) => Some(self.temporary("result", ty.lowered())),
        };
        let mut parameters = Vec::from_iter(
            this.as_ref()
                .zip(signature.object())
                .map(|((this, _), _)| ir::Parameter { variable: this.variable, by_reference: true }),
        );
        self.local_table()
            .values
            .extend(this.clone().map(|(place, ty)| ("this".into(), Symbol::Variable(place, ty))));
        self.read_only
            .variables
            .extend(this.iter().filter(|_| signature.is_const).map(|(this, _)| this.variable));
        let this = this.map(|(place, ty)| Value::variable(&self.program, place, ty));
        let is_static = header.keeps_variables;
        self.routine.procedure = Some(Open {
            signature: id,
            id: procedure,
            this,
            result: result.clone(),
            is_static,
            returns_value: false,
            assigns_result: false,
        });
        for (written, Parameter { ty, by_reference, is_const, .. }) in
            header.parameters.iter().zip(signature.parameters.clone())
        {
            let variable = self.program.add_variable(Variable::new(
                written.name.as_ref().map_or("unnamed", |name| &name.spelling),
                ty.lowered(),
                Owner::Call,
            ));
            self.read_only.variables.extend(is_const.then_some(variable));
            parameters
                .push(ir::Parameter { variable, by_reference: by_reference || self.needs_destruction(&ty) });
            if let Some(name) = &written.name {
                let key = self
                    .implied_key(name)
                    .filter(|_| written.ty.is_none())
                    .unwrap_or_else(|| name.key.to_string());
                declare(&mut self.local_table().values, &key, name, Symbol::Variable(variable.into(), ty))?;
            }
        }
        let defined = &mut self.program[procedure];
        (defined.parameters, defined.result, defined.remarks, defined.method_of) =
            (parameters, result.map(|result| result.variable), remarks, signature.object());
        let Some((timing, priority)) = &header.timing else { return Ok(()) };
        if !signature.parameters.is_empty() || signature.kind != Kind::Sub || signature.owner.is_some() {
            let message = "only a SUB without parameters can run before or after the module";
            return Err(Fault::invalid(header.span, message));
        }
        let priority = priority.as_ref().map(|priority| self.constant_integer(priority)).transpose()?;
        let priority = priority.and_then(|priority| priority.try_into().ok()).unwrap_or(u32::MAX);
        let module = &mut self.module;
        let list =
            if *timing == Kind::Constructor { &mut module.constructors } else { &mut module.destructors };
        list.push((priority, procedure));
        Ok(())
    }

    /// The body is in `self.out`. `module` is the routine that the procedure interrupted.
    pub(super) fn close_procedure(&mut self, module: Routine) {
        self.destroy_down_to(None);
        self.resolve_jumps();
        let Some(open) = std::mem::replace(&mut self.routine, module).procedure else { return };
        let signature = self[open.signature].clone();
        let first = match signature.kind {
            _ if !self.needs_construction(&signature.result) || signature.returns_reference => None,
            Kind::Constructor => Some(self.blank(&signature.result))
                .filter(|blank| !open.assigns_result && blank.kind != ir::ExprKind::Default),
            _ if open.returns_value && !open.assigns_result => None,
            _ => {
                let fresh = self.fresh(&signature.result, self.origin.span);
                self.reported(fresh)
            }
        };
        let first = open.result.zip(first).map(|(result, value)| self.stmt(StmtKind::Assign(result, value)));
        self.program[open.id].body = first.into_iter().chain(std::mem::take(&mut self.out)).collect();
    }

    /// Whether assigning to `name` sets the result of the procedure being checked.
    pub(super) fn names_result(&self, name: &Name) -> bool {
        let Some(open) = self.routine.procedure.as_ref().filter(|open| open.result.is_some()) else {
            return false;
        };
        let Some(Symbol::Procedures(overloads)) = self.find(name, false) else { return false };
        overloads.contains(&open.signature)
    }

    /// `Function = value`, or the same with the keyword of another kind of procedure.
    pub(super) fn assign_result(&mut self, kind: Kind, source: &syntax::Expr) -> CheckResult {
        if self.routine.procedure.as_ref().is_some_and(|open| self[open.signature].kind == kind) {
            return self.set_result(source, false);
        }
        let keyword = syntax::BlockKind::Procedure(kind).opener();
        Err(self.invalid_if_sound(self.origin.span, format!("`{keyword} =` must be inside a `{keyword}`")))
    }

    /// RETURN constructs the result from the value, and `Function =` assigns to it.
    pub(super) fn set_result(&mut self, source: &syntax::Expr, is_return: bool) -> CheckResult {
        let open = self.routine.procedure.as_mut().filter(|open| {
            open.result.is_some() && self.signatures[open.signature.0].kind != Kind::Constructor
        });
        let Some(open) = open else {
            return Err(self.invalid_if_sound(source.span, "only a function gives a value".into()));
        };
        *(if is_return { &mut open.returns_value } else { &mut open.assigns_result }) = true;
        let (place, Signature { result: ty, returns_reference, .. }) = (
            open.result.clone().ok_or(super::follow_on_fault(source.span))?,
            self.signatures[open.signature.0].clone(),
        );
        let value = self.value_for(source, Some(&ty))?;
        if !is_return && !returns_reference {
            return self.store(Value::variable(&self.program, place, ty), value, source.span);
        }
        let value = if returns_reference {
            self.convert(value, &ty, source.span)?.expr
        } else {
            self.kept_as(value, &ty, source.span)?
        };
        self.assign(place, value);
        Ok(())
    }

    /// `Constructor(…)` inside another, which leaves the fields to it.
    pub(super) fn delegate(&mut self, arguments: &[syntax::Expr], span: Span) -> CheckResult {
        let open = self
            .routine
            .procedure
            .as_mut()
            .filter(|open| self.signatures[open.signature.0].kind == Kind::Constructor);
        let Some((open, this)) = open.and_then(|open| open.this.clone().map(|this| (open, this))) else {
            return Err(Fault::invalid(span, "only a constructor can call another"));
        };
        open.assigns_result = true;
        self.reconstruct(this, arguments, span)
    }

    /// `object.Constructor(…)`.
    pub(super) fn reconstruct(
        &mut self,
        object: Value,
        arguments: &[syntax::Expr],
        span: Span,
    ) -> CheckResult {
        let made = self.construct(&object.ty, arguments, span)?;
        self.modify(object, |checker, place| {
            checker.assign(place, made.expr);
            Ok(())
        })
    }
}
