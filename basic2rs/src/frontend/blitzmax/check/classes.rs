//! Types: what each extends, its fields, and how its objects are made.

use std::rc::Rc;

use super::build::operation;
use super::calls::Body;
use super::expression::Target;
use super::names::{Namespace, stem};
use super::scope::{Entity, Names};
use super::types::instance;
use super::{CheckResult, Checker, Frame, Reporter};
use crate::frontend::blitzmax::syntax::ast::{self, DEEPEST, StatementKind as Kind, Storage};
use crate::frontend::common::Builder;
use crate::ir::{
    self, Argument, ClassField, ClassId, Expr, FieldPath, ObjectOperation, ProcedureId, ROOT_CLASS, StmtKind,
};
use crate::source::Span;

pub(super) struct Class<'a> {
    pub name: Rc<str>,
    /// `None` for those of the library.
    pub declaration: Option<&'a ast::Type>,
    pub members: Names,
    pub children: Vec<ClassId>,
    /// Its `Method New`, among the callables.
    pub new: Option<usize>,
    /// Gives the fields of an object their first values, and runs `New`. If no Type extends this
    /// one, it also makes the object, and so is the same procedure as `maker`.
    pub initialiser: Option<ProcedureId>,
    /// Makes an object and initialises it.
    maker: Option<ProcedureId>,
    /// Its first abstract function, or an empty name if only its heading says that it is abstract.
    abstract_function: Option<Rc<str>>,
    /// Gives a new object of the class of its argument.
    pub maker_from_model: Option<ProcedureId>,
}

impl<'a> Class<'a> {
    pub fn scope(&self) -> Option<usize> {
        self.declaration.map(|declaration| declaration.members.scope)
    }

    pub fn is_abstract(&self) -> bool {
        self.abstract_function.is_some()
    }

    fn statements(&self) -> &'a [ast::Statement] {
        self.declaration.map_or(&[], |declaration| &declaration.members.statements)
    }

    fn declarators(&self, wanted: Storage) -> impl Iterator<Item = &'a ast::Declarator> + use<'a> {
        self.statements().iter().flat_map(move |statement| match &statement.kind {
            Kind::Declare(storage, declarators) if *storage == wanted => &declarators[..],
            _ => &[],
        })
    }
}

fn has_initial_value(field: &&ast::Declarator) -> bool {
    field.value.is_some() || !field.sizes.is_empty()
}

impl<'a> Checker<'a> {
    pub(super) fn add_class(&mut self, name: Rc<str>, declaration: Option<&'a ast::Type>) -> ClassId {
        let is_root = self.classes.is_empty();
        self.program.classes.all.push(ir::Class {
            name: if is_root { "Root".into() } else { self.type_names.camel(&name) },
            base: (!is_root).then_some(ROOT_CLASS),
            remarks: declaration.map(|declaration| declaration.remarks.clone()).unwrap_or_default(),
            is_built_in: declaration.is_none(),
            ..ir::Class::default()
        });
        self.classes.push(Class {
            name,
            declaration,
            members: Names::new(),
            children: Vec::new(),
            new: None,
            initialiser: None,
            maker: None,
            abstract_function: None,
            maker_from_model: None,
        });
        ClassId(self.classes.len() - 1)
    }

    pub(super) fn base_of(&self, class: ClassId) -> Option<ClassId> {
        self.program.classes.all[class.0].base
    }

    /// The class, and then each that it extends.
    pub(super) fn lineage(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&subclass| self.base_of(subclass))
    }

    /// The class, and all that extend it.
    pub(super) fn family(&self, class: ClassId) -> Vec<ClassId> {
        let (mut family, mut done) = (vec![class], 0);
        while let Some(next) = family.get(done) {
            family.extend(&self.classes[next.0].children);
            done += 1;
        }
        family
    }

    pub(super) fn member_of(&self, class: ClassId, key: &str) -> Option<Entity> {
        self.lineage(class).find_map(|ancestor| self.classes[ancestor.0].members.get(key).copied())
    }

    pub(super) fn link_classes(&mut self) {
        let all = (0..self.classes.len()).map(ClassId);
        for class in all.clone() {
            let Some(ast::Type { base: Some(name), members, .. }) = self.classes[class.0].declaration else {
                continue;
            };
            let Ok(base) = self.in_scope(members.scope, |checker| checker.class_named(name)) else {
                continue;
            };
            if self.lineage(base).take(DEEPEST).any(|ancestor| ancestor == class) {
                self.error(name.span, format!("{} extends itself", self.classes[class.0].name));
            } else if self.lineage(base).nth(DEEPEST).is_some() {
                self.error(name.span, format!("Types extend each other more than {DEEPEST} deep"));
            } else if self.classes[base.0].declaration.is_none() && name.key() == "tstream" {
                self.unsupported(name.span, "a Type that extends TStream");
            } else if self.classes[base.0].declaration.is_some_and(|declaration| declaration.is_final) {
                self.error(name.span, format!("{} is Final, so it cannot be extended", name.text));
            } else {
                self.program.classes.all[class.0].base = Some(base);
            }
        }
        for class in all {
            // A chain that is declared from its far end has passed the test above.
            if let Some(deepest) =
                self.classes[class.0].declaration.filter(|_| self.lineage(class).nth(DEEPEST + 1).is_some())
            {
                self.error(deepest.name.span, format!("Types extend each other more than {DEEPEST} deep"));
                self.program.classes.all[class.0].base = Some(ROOT_CLASS);
            }
            self.base_of(class).inspect(|base| self.classes[base.0].children.push(class));
        }
    }

    pub(super) fn declare_fields(&mut self, class: ClassId) {
        let Some(scope) = self.classes[class.0].scope() else { return };
        let (mut names, mut remarks) = (Namespace::with("base"), Vec::new());
        for statement in self.classes[class.0].statements() {
            match &statement.kind {
                Kind::Remark(remark) => remarks.push(remark.clone()),
                Kind::Declare(Storage::Field, declarators) => {
                    for ast::Declarator { name, ty, .. } in declarators {
                        let ty = self.in_scope(scope, |checker| checker.resolve(ty));
                        let fields = &mut self.program.classes.all[class.0].fields;
                        let (entity, remarks) =
                            (Entity::Field(class, fields.len()), std::mem::take(&mut remarks));
                        fields.push(ClassField {
                            name: names.snake(&name.text),
                            ty,
                            remarks,
                            is_used: false,
                        });
                        _ = self.declare(scope, name, entity);
                    }
                }
                _ => self.program.classes.all[class.0].remarks.append(&mut remarks),
            }
        }
        self.program.classes.all[class.0].remarks.append(&mut remarks);
    }

    pub(super) fn note_override(&mut self, id: usize) {
        let (Some((function, _)), Some(class)) = (self.callables[id].declaration, self.callables[id].class)
        else {
            return;
        };
        let (name, key) = (&function.name, function.name.key());
        let inherited = self.lineage(class).skip(1).filter_map(|ancestor| {
            match self.classes[ancestor.0].members.get(&key) {
                Some(&Entity::Callable(callable)) => Some(callable),
                _ => None,
            }
        });
        for overridden in inherited.collect::<Vec<_>>() {
            let (overrider, other) = (&self.callables[id], &self.callables[overridden]);
            if other.declaration.is_some_and(|(function, _)| function.is_final) {
                self.error(name.span, format!("{} is Final, so it cannot be overridden", name.text));
                return;
            }
            if overrider.is_method != other.is_method
                || !self.is_callable_as(&overrider.signature, &other.signature)
            {
                let kind = if other.is_method { "Method" } else { "Function" };
                let wanted = self.describe_signature(&other.signature);
                self.error(
                    name.span,
                    format!("{} differs from the {kind} that it overrides, {wanted}", name.text),
                );
                return;
            }
            self.callables[overridden].overriders.push(id);
        }
    }

    pub(super) fn plan_constructors(&mut self) {
        for (id, callable) in self.callables.iter().enumerate() {
            if let (Some((function, _)), Some(class)) = (callable.declaration, callable.class)
                && function.is_abstract
            {
                for subclass in self.family(class) {
                    if self.member_of(subclass, &function.name.key()) == Some(Entity::Callable(id)) {
                        self.classes[subclass.0].abstract_function.get_or_insert(callable.name.clone());
                    }
                }
            }
        }
        for index in 0..self.classes.len() {
            let class = &mut self.classes[index];
            if class.declaration.is_some_and(|declaration| declaration.is_abstract) {
                class.abstract_function.get_or_insert_default();
            }
            if class.new.is_none()
                && !class.declarators(Storage::Field).any(|field| has_initial_value(&field))
            {
                continue;
            }
            let (name, ty) = (stem(&class.name).to_owned(), instance(ClassId(index)));
            let procedure = if class.children.is_empty() {
                let maker = self.add_maker(ClassId(index));
                *self.classes[index].maker.insert(maker)
            } else {
                self.add_procedure(format!("init {name}"), vec![("this".into(), ty, false)], None)
            };
            self.classes[index].initialiser = Some(procedure);
        }
    }

    /// Adds a procedure that makes an object, and runs the initialiser that the class inherits.
    fn add_maker(&mut self, class: ClassId) -> ProcedureId {
        let maker =
            self.add_procedure(format!("new {}", stem(&self.classes[class.0].name)), Vec::new(), None);
        let this = self.local("this", instance(class));
        let body = vec![self.stmt(StmtKind::Assign(this.into(), create(class)))];
        (self.program[maker].result, self.program[maker].body) = (Some(this), body);
        maker
    }

    fn initialise_as(&mut self, class: Option<ClassId>, this: Expr) {
        let initialiser_of = |class: ClassId| Some((class, self.classes[class.0].initialiser?));
        if let Some((class, initialiser)) =
            class.and_then(|class| self.lineage(class).find_map(initialiser_of))
        {
            let this = Argument::Exact(self.widen(this, &instance(class)));
            self.push(StmtKind::Eval(self.call_procedure(initialiser, vec![this])));
        }
    }

    pub(super) fn check_constructor(&mut self, class: ClassId) {
        let known = &self.classes[class.0];
        let (Some(procedure), Some(declaration)) = (known.initialiser, known.declaration) else { return };
        let new = known.new.and_then(|new| self.callables[new].declaration).map(|(function, _)| function);
        let fields = known.declarators(Storage::Field);
        let this =
            self.program[procedure].result.unwrap_or_else(|| self.program[procedure].parameters[0].variable);
        let scope = new.filter(|new| !new.is_abstract).map_or(self.scope, |new| new.body.scope);
        self.frame =
            Frame { scope, class: Some(class), this: Some(this), is_constructor: true, ..Frame::default() };
        self.span = declaration.name.span;
        self.program[procedure].body.iter_mut().for_each(|stmt| stmt.origin.span = declaration.name.span);
        let body = self.nested(|checker| {
            checker.initialise_as(checker.base_of(class), checker.load(this));
            for (index, field) in fields.enumerate().filter(|(_, field)| has_initial_value(field)) {
                checker.span = field.name.span;
                let target = checker.field(checker.load(this), class, index);
                if let Ok(value) = checker.initial_value(field, &checker.type_of(&target)) {
                    checker.store(target, value);
                }
            }
            if let Some(new) = new {
                checker.program[procedure].remarks.clone_from(&new.remarks);
                checker.in_scope(scope, |checker| checker.function_body(&new.body));
            }
        });
        self.program[procedure].body.extend(body);
    }

    pub(super) fn initialise_type_globals(&mut self, unit: usize) {
        for index in 0..self.classes.len() {
            let Some(scope) = self.classes[index].scope().filter(|&scope| self.scopes.unit(scope) == unit)
            else {
                continue;
            };
            for global in self.classes[index].declarators(Storage::Global) {
                self.span = global.name.span;
                _ = self.in_scope(scope, |checker| checker.declare_global(global));
            }
        }
    }

    /// The field at `index` in `owner`, which the class of `object` is or extends.
    pub(super) fn field(&mut self, object: Expr, owner: ClassId, index: usize) -> Target {
        let class = super::types::class_of(&object.ty).unwrap_or(owner);
        let depth = self.lineage(class).take_while(|&ancestor| ancestor != owner).count();
        self.program.classes.all[owner.0].fields[index].is_used = true;
        Target::Field(object, FieldPath { owner, depth, index })
    }

    /// `New class`.
    pub(super) fn new_object(&mut self, class: ClassId, span: Span) -> CheckResult<Expr> {
        let known = &self.classes[class.0];
        match known.abstract_function.as_deref() {
            None => Ok(self.make(class)),
            Some("") => Err(self.error(span, format!("{} is Abstract, so New cannot make one", known.name))),
            Some(method) => {
                Err(self
                    .error(span, format!("New cannot make a {}, since its {method} is Abstract", known.name)))
            }
        }
    }

    pub(super) fn make(&mut self, class: ClassId) -> Expr {
        for ancestor in self.lineage(class).collect::<Vec<_>>() {
            self.program.classes.all[ancestor.0].is_made = true;
        }
        if self.lineage(class).all(|ancestor| self.classes[ancestor.0].initialiser.is_none()) {
            return create(class);
        }
        let maker = self.classes[class.0].maker.unwrap_or_else(|| {
            let maker = self.add_maker(class);
            let this = self.program[maker].result.map(|this| self.load(this));
            let body = self
                .nested(|checker| this.into_iter().for_each(|this| checker.initialise_as(Some(class), this)));
            self.program[maker].body.extend(body);
            maker
        });
        self.classes[class.0].maker = Some(maker);
        self.call_procedure(maker, Vec::new())
    }

    /// Whether the callable is one whose body gives a value.
    pub(super) fn gives_value(&self, callable: usize) -> bool {
        match self.callables[callable].body {
            Body::Procedure(procedure) => self.program[procedure].result.is_some(),
            Body::BuiltIn(row) => row.result != super::library::Kind::Nothing,
            Body::Wrapper(_, wrapper) => wrapper.gives_value,
            Body::Abstract => false,
        }
    }
}

fn create(class: ClassId) -> Expr {
    operation(ObjectOperation::Make("create"), [], instance(class))
}
