//! TYPE: its fields, its layout in a file, and its aliases.

use super::Checker;
use super::blocks::Kind;
use super::procedures::{Signature, SignatureId};
use super::symbols::{NamespaceId, Symbol, declare};
use super::types::Ty;
use super::value::Value;
use super::variables::name_of;
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{Declarator, Expr, ExprKind, Name, Storage};
use crate::ir::{self, Owner, Parameter, Place, Procedure, ProcedureId, RecordId, Step, Stmt, VariableId};
use crate::source::Span;

/// The most runs of fields and padding that GET and PUT are told of.
const MOST_RUNS: usize = 4096;

/// Every stage walks the fields of fields, so both their depth and their number are limited.
const DEEPEST: usize = 64;
const MOST_FIELDS: usize = 100_000;

pub(super) struct Record {
    pub namespace: NamespaceId,
    pub fields: Vec<Ty>,
    /// Where each field starts.
    offsets: Vec<i64>,
    /// Its size, and its alignment.
    pub measure: (i64, i64),
    /// How deep TYPEs nest in it, and how many fields it has with all of theirs.
    extent: (usize, usize),
    pub is_complete: bool,
    /// Makes a value whose fields are initialised and constructed, if any need it.
    pub builder: Option<ProcedureId>,
    /// Destroys its fields, if any need it.
    pub destroyer: Option<ProcedureId>,
    pub assigns_by_field: bool,
    /// Whether a copy is a new value that is then assigned to, as it is in fbc once a TYPE holds more than numbers.
    pub copies_by_assignment: bool,
}

/// A TYPE whose END TYPE has not come.
pub(super) struct OpenRecord {
    pub id: RecordId,
    /// The value that `initialisers` work on.
    this: VariableId,
    initialisers: Vec<Stmt>,
    most_alignment: i64,
}

impl Checker {
    pub(super) fn procedures_in(&self, namespace: NamespaceId, key: &str) -> Vec<SignatureId> {
        if let Some(Symbol::Procedures(overloads)) = self[namespace].table.values.get(key) {
            overloads.clone()
        } else {
            Vec::new()
        }
    }

    /// The overloads of a member procedure, such as `constructor` or `operator let`.
    pub(super) fn members(&self, ty: &Ty, key: &str) -> Vec<SignatureId> {
        ty.as_record()
            .map(|record| self.procedures_in(self.records[record.0].namespace, key))
            .unwrap_or_default()
    }

    /// The TYPE of this name that is declared here, which may be new and empty.
    fn record_named(&mut self, name: &Name) -> CheckResult<RecordId> {
        if let Some(&Symbol::Type(Ty::Record(id))) = self.current_table().types.get(&*name.key)
            && !self.records[id.0].is_complete
        {
            return Ok(id);
        }
        let hint = if &*name.key == "comma" { "Type" } else { "" };
        let rust_name = format!("{}{}{hint}", self[self.namespace].prefix, name.spelling);
        let id =
            self.program.add_record(ir::Record { name: rust_name, fields: Vec::new(), has_layout: false });
        let namespace = self.add_namespace(&name.spelling);
        self.records.push(Record {
            namespace,
            fields: Vec::new(),
            offsets: Vec::new(),
            measure: (0, 1),
            extent: (0, 0),
            is_complete: false,
            builder: None,
            destroyer: None,
            assigns_by_field: false,
            copies_by_assignment: false,
        });
        declare(&mut self.current_table().types, &name.key, name, Symbol::Type(Ty::Record(id))).map(|()| id)
    }

    pub(super) fn open_record(&mut self, name: Option<&Name>, alignment: Option<&Expr>) -> CheckResult {
        let name = name.ok_or_else(|| Fault::unsupported(self.origin.span, "a TYPE without a name"))?;
        let most_alignment =
            alignment.map_or(Ok(8), |alignment| self.constant_integer(alignment))?.clamp(1, 8);
        let id = self.record_named(name)?;
        let this = self.temporary("this", Ty::Record(id).lowered()).variable;
        self.open_block(Kind::Type(OpenRecord { id, this, initialisers: Vec::new(), most_alignment }));
        self.namespace = self.records[id.0].namespace;
        Ok(())
    }

    pub(super) fn declare_fields(&mut self, declarators: &[Declarator]) {
        self.declare_each(declarators, |checker, declarator| checker.declare_field(Storage::Dim, declarator));
    }

    pub(super) fn declare_field(&mut self, storage: Storage, declarator: &Declarator) -> CheckResult {
        let name = name_of(declarator.target.as_call().0)?;
        let declared = self.declared(name, declarator, storage == Storage::ReDim);
        let Some(Kind::Type(open)) = self.blocks.last().map(|block| &block.kind) else {
            return Err(super::follow_on_fault(name.span));
        };
        let (id, this, most_alignment) = (open.id, open.this, open.most_alignment);
        let (declared, is_const) = (declared?, self.is_const(declarator.ty.as_ref()));
        if storage == Storage::Static {
            let variable = self.program.add_variable(
                declared.variable(format!("{}{}", self[self.namespace].prefix, name.spelling), Owner::Module),
            );
            self.read_only.variables.extend(is_const.then_some(variable));
            return declare(
                &mut self.current_table().values,
                &name.key,
                name,
                Symbol::Variable(variable.into(), declared.ty),
            );
        }
        let inner = declared.ty.element().as_record().map_or((0, 0), |inner| self.records[inner.0].extent);
        let ((size, alignment), record) = (self.measure(&declared.ty), &mut self.records[id.0]);
        let extent = (record.extent.0.max(inner.0 + 1), record.extent.1 + inner.1 + 1);
        if extent.0 > DEEPEST || extent.1 > MOST_FIELDS {
            return Err(Fault::invalid(
                name.span,
                format!("TYPEs may nest {DEEPEST} deep, with {MOST_FIELDS} fields in all"),
            ));
        }
        record.extent = extent;
        let (index, alignment) = (record.fields.len(), alignment.min(most_alignment));
        let offset = aligned(record.measure.0, alignment);
        record.measure = (offset.saturating_add(size), record.measure.1.max(alignment));
        record.offsets.push(offset);
        record.fields.push(declared.ty.clone());
        self.read_only.fields.extend(is_const.then_some((id, index)));
        self.program[id].fields.push(declared.variable(name.spelling.to_string(), Owner::Call));
        declare(&mut self.current_table().values, &name.key, name, Symbol::Field(id, index))?;

        let place = Place::from(this).then(Step::Field(index));
        let (statements, outcome) = self.capture(|checker| {
            if declared.ty.as_array().is_some_and(|array| array.bounds.is_none())
                && !declared.bounds.is_empty()
            {
                return checker.resize(
                    Value::variable(&checker.program, place, declared.ty),
                    declared.bounds,
                    false,
                    name.span,
                );
            }
            checker
                .initialise(place, &declared.ty, declared.initialiser, true, name.span)
                .map(|()| checker.destroy_temporaries(0))
        });
        if let Some(Kind::Type(open)) = self.blocks.last_mut().map(|block| &mut block.kind) {
            open.initialisers.extend(statements);
        }
        outcome
    }

    /// `Dim Type.member As …`, which gives a static field its bounds and first value.
    pub(super) fn define_static_member(&mut self, target: &Expr, declarator: &Declarator) -> CheckResult {
        let (member, ExprKind::Member(_, name)) = (self.variable(target)?, &target.kind) else {
            return Err(super::follow_on_fault(target.span));
        };
        let declared = self.declared(
            name,
            declarator,
            member.ty.as_array().is_some_and(|array| array.bounds.is_none()),
        )?;
        let place = member
            .place()
            .filter(|place| place.steps.is_empty() && declared.ty.lowered() == member.ty.lowered())
            .cloned();
        let place =
            place.ok_or_else(|| Fault::invalid(target.span, "this is not a static field of that type"))?;
        if member.ty.as_array().is_some_and(|array| array.bounds.is_none()) && !declared.bounds.is_empty() {
            self.resize(member.clone(), declared.bounds, false, name.span)?;
        }
        let (statements, outcome) = self.capture(|checker| {
            checker.initialise(place.clone(), &member.ty, declared.initialiser, true, name.span)
        });
        self.initialise_once(&place, &member.ty, statements);
        outcome
    }

    pub(super) fn close_record(&mut self, OpenRecord { id, this, initialisers, .. }: OpenRecord) {
        let (ty, fields, name) =
            (Ty::Record(id), self.records[id.0].fields.clone(), self.program[id].name.clone());
        let builder = (!initialisers.is_empty()).then(|| {
            self.program.add_procedure(Procedure {
                name: format!("blank_{name}"),
                result: Some(this),
                body: initialisers,
                ..Procedure::default()
            })
        });
        let (body, ()) = self.capture(|checker| {
            fields
                .iter()
                .enumerate()
                .rev()
                .for_each(|(index, ty)| checker.destroy(Place::from(this).then(Step::Field(index)), ty));
        });
        let destroyer = (!body.is_empty()).then(|| {
            let parameters = vec![Parameter { variable: this, by_reference: true }];
            self.program.add_procedure(Procedure {
                name: format!("{name}_destroy_fields"),
                parameters,
                body,
                method_of: Some(id),
                ..Procedure::default()
            })
        });
        let assigns_by_field = fields
            .iter()
            .map(Ty::element)
            .any(|field| self.has_operator_let(field) || self.assigns_by_field(field));
        let is_object = |field: &Ty| {
            *field == Ty::String || field.as_record().is_some() && self.needs_construction(field)
        };
        let copies_by_assignment =
            assigns_by_field || self.has_operator_let(&ty) && fields.iter().any(is_object);
        let record = &mut self.records[id.0];
        record.measure.0 = aligned(record.measure.0, record.measure.1);
        (record.builder, record.destroyer, record.is_complete) = (builder, destroyer, true);
        (record.assigns_by_field, record.copies_by_assignment) = (assigns_by_field, copies_by_assignment);
    }

    /// The lengths of each run of fields and of the padding after it, as GET and PUT take them. Empty if there is no padding.
    pub(super) fn layout(&mut self, ty: &Ty, span: Span) -> CheckResult<Vec<(i64, i64)>> {
        let Some(id) = ty.element().as_record() else { return Ok(Vec::new()) };
        self.program[id].has_layout = true;
        let (mut runs, record) = (Vec::<(i64, i64)>::new(), &self.records[id.0]);
        let ends = record.offsets.iter().skip(1).copied().chain([record.measure.0]);
        let fields: Vec<_> = record
            .fields
            .iter()
            .cloned()
            .zip(record.offsets.iter().zip(ends).map(|(start, end)| end - start))
            .collect();
        for (field, room) in fields {
            let count = field
                .as_array()
                .map_or(Some(1), |array| array.count())
                .filter(|_| *field.element() != Ty::String);
            let count = count.ok_or_else(|| {
                Fault::unsupported(
                    span,
                    "a pointer, as the bytes of a string or array of variable length in a TYPE are,",
                )
            })?;
            let (inner, size) = (self.layout(&field, span)?, self.measure(&field).0);
            if runs.len() + inner.len().saturating_mul(count as usize) > MOST_RUNS {
                return Err(Fault::unsupported(span, "a TYPE with so much padding in a file"));
            }
            let field_runs = if inner.is_empty() { vec![(size, 0)] } else { inner.repeat(count as usize) };
            for (length, gap) in field_runs.into_iter().chain([(0, room - size)]) {
                match runs.last_mut() {
                    Some((last_length, last_gap)) if *last_gap == 0 || length == 0 => {
                        *last_length += length;
                        *last_gap += gap;
                    }
                    _ => runs.push((length, gap)),
                }
            }
        }
        Ok(if runs.iter().all(|&(_, gap)| gap == 0) { Vec::new() } else { runs })
    }

    /// `Type name As other`. If `other` is not declared yet, it is a TYPE that will be.
    pub(super) fn declare_alias(&mut self, name: &Name, other: &Expr) -> CheckResult {
        if self.is_const(Some(other)) {
            self.read_only.aliases.insert(name.key.clone());
        }
        let other = if let ExprKind::Const(plain) = &other.kind { plain } else { other };
        let ty = match other.as_name() {
            Some(other)
                if self.type_named(other).is_none() && super::library::unsupported(&other.key).is_none() =>
            {
                Ty::Record(self.record_named(other)?)
            }
            _ => self.ty(other)?,
        };
        match self.current_table().types.get(&*name.key) {
            Some(Symbol::Type(earlier)) if *earlier == ty => Ok(()),
            _ => self.declare_type(name, ty),
        }
    }

    /// Declares an enum or an alias. Earlier aliases of its name, which assumed a TYPE to come, are redirected to it.
    pub(super) fn declare_type(&mut self, name: &Name, ty: Ty) -> CheckResult {
        if let Some(&Symbol::Type(Ty::Record(id))) = self.current_table().types.get(&*name.key)
            && !self.records[id.0].is_complete
        {
            let awaited = Ty::Record(id);
            let mentions = |signature: &Signature| {
                signature.result == awaited
                    || signature.parameters.iter().any(|parameter| *parameter.ty.element() == awaited)
            };
            if self.signatures.iter().any(mentions) {
                let feature = "a procedure that uses a forward alias of anything but a TYPE";
                return Err(Fault::unsupported(name.span, feature));
            }
            let types = &mut self.current_table().types;
            types.remove(&*name.key);
            let aliases =
                types.values_mut().filter(|symbol| matches!(symbol, Symbol::Type(ty) if *ty == awaited));
            aliases.for_each(|alias| *alias = Symbol::Type(ty.clone()));
        }
        declare(&mut self.current_table().types, &name.key, name, Symbol::Type(ty))
    }
}

fn aligned(offset: i64, alignment: i64) -> i64 {
    offset.saturating_add(alignment - 1) / alignment * alignment
}
