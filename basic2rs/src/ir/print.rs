//! The typed form as text, for `--emit ir` and for the tests of passes.
//!
//! ```text
//! proc main() {
//!   var n: i16 module
//!   'a: loop {
//!     if (n >= 3_i16) {
//!       break 'a
//!     }
//!     n = add?(n, 1_i16)
//!   }
//! }
//! ```
//!
//! `?` marks a call that may raise an error. Variables of one name are told apart as `n`, `n'2` and so on.
//! Those and the labels are numbered as they appear, so the text does not depend on what else the program holds.

use std::collections::{HashMap, HashSet};

use super::{
    Argument, Block, Counted, Expr, ExprKind, Function, Label, MAIN, Machine, Node, ObjectOperation,
    ObjectType, Operator, Owner, Place, ProcedureId, Program, Receiver, Resume, Step, Stmt, StmtKind, Type,
    VariableId, Visit,
};

pub(crate) fn print(program: &Program) -> String {
    let (text, variables, taken, labels) = Default::default();
    let mut printer = Printer { program, text, depth: 0, variables, taken, labels };
    printer.items();
    printer.text
}

struct Printer<'a> {
    program: &'a Program,
    text: String,
    depth: usize,
    variables: HashMap<VariableId, String>,
    /// How many variables have each name.
    taken: HashMap<String, usize>,
    labels: HashMap<Label, String>,
}

fn word(name: &str) -> String {
    name.to_lowercase().replace(' ', "_")
}

fn symbol(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "+",
        Operator::Subtract => "-",
        Operator::Multiply => "*",
        Operator::Divide => "/",
        Operator::Remainder => "%",
        Operator::And => "&",
        Operator::Or => "|",
        Operator::Xor => "^",
        Operator::AndThen => "&&",
        Operator::OrElse => "||",
        Operator::Equal => "==",
        Operator::NotEqual => "!=",
        Operator::Less => "<",
        Operator::LessOrEqual => "<=",
        Operator::Greater => ">",
        Operator::GreaterOrEqual => ">=",
    }
}

impl Printer<'_> {
    fn line(&mut self, text: &str) {
        self.text.extend([&"  ".repeat(self.depth), text, "\n"]);
    }

    fn items(&mut self) {
        let program = self.program;
        for record in &program.records {
            let fields: Vec<_> = record
                .fields
                .iter()
                .map(|field| format!("{}: {}", word(&field.name), self.ty(&field.ty)))
                .collect();
            self.line(&format!("type {} {{ {} }}", record.name, fields.join(", ")));
        }
        for enumeration in &program.enumerations {
            self.line(&format!("enum {} {{ {} }}", enumeration.name, enumeration.variants.join(", ")));
        }
        for constant in &program.constants {
            let value = self.expr(&constant.value);
            self.line(&format!("const {} = {value}", constant.name));
        }
        let emitted = || program.procedure_ids().filter(|&id| !program[id].is_superseded);
        let mut seen = HashSet::new();
        for id in emitted() {
            program[id].body.visit(&mut |node| {
                let shared = node.variable_id().filter(|&used| program[used].is_shared);
                if let Some(variable) = shared.filter(|&variable| seen.insert(variable)) {
                    let text = self.typed_variable(variable);
                    self.line(&format!("shared {text}"));
                }
            });
        }
        emitted().for_each(|id| self.procedure(id));
    }

    fn procedure_name(&self, id: ProcedureId) -> String {
        let name = &self.program[id].name;
        match self.program.procedures[..id.0].iter().filter(|other| other.name == *name).count() {
            _ if id == MAIN => "main".into(),
            0 => word(name),
            earlier => format!("{}'{}", word(name), earlier + 1),
        }
    }

    fn procedure(&mut self, id: ProcedureId) {
        let (program, procedure) = (self.program, &self.program[id]);
        let parameters = self.each(&procedure.parameters, |printer, parameter| {
            format!(
                "{}{}",
                if parameter.by_reference { "ref " } else { "" },
                printer.typed_variable(parameter.variable)
            )
        });
        let result = procedure.result.map(|result| format!(" -> {}", self.typed_variable(result)));
        procedure.remarks.iter().for_each(|remark| self.line(&format!("// {}", remark.trim())));
        self.line(&format!(
            "proc {}({parameters}){} {{",
            self.procedure_name(id),
            result.unwrap_or_default()
        ));
        let mut known: HashSet<_> =
            procedure.parameters.iter().map(|parameter| parameter.variable).chain(procedure.result).collect();
        self.depth += 1;
        procedure.body.visit(&mut |node| match node {
            Node::Stmt(Stmt { kind: StmtKind::Declare(declaration), .. }) => {
                _ = known.insert(declaration.variable)
            }
            Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => _ = known.insert(counted.counter),
            node => {
                let Some((variable, _)) = node.variable() else { return };
                if !program[variable].is_shared && known.insert(variable) {
                    let owner = match program[variable].owner {
                        Owner::Module => " module",
                        Owner::Static => " static",
                        Owner::Call => "",
                    };
                    let text = self.typed_variable(variable);
                    self.line(&format!("var {text}{owner}"));
                }
            }
        });
        if let Some(handler) = program.handler.filter(|_| id == MAIN && program.traps_in_machine()) {
            let label = self.label(handler);
            self.line(&format!("handler {label}"));
        }
        self.depth -= 1;
        self.body(&procedure.body);
        self.line("}");
    }

    fn each<T>(&mut self, items: &[T], mut print: impl FnMut(&mut Self, &T) -> String) -> String {
        items.iter().map(|item| print(self, item)).collect::<Vec<_>>().join(", ")
    }

    fn variable(&mut self, variable: VariableId) -> String {
        let name = self.variables.entry(variable).or_insert_with(|| {
            let name = word(&self.program[variable].name);
            match *self.taken.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1) {
                1 => name,
                count => format!("{name}'{count}"),
            }
        });
        name.clone()
    }

    fn typed_variable(&mut self, id: VariableId) -> String {
        let variable = &self.program[id];
        let bounds = variable.bounds.iter().flatten().map(|(lower, upper)| format!(" {lower}..={upper}"));
        let fixed = if variable.shape.is_some() { " fixed" } else { "" };
        format!("{}: {}{}{fixed}", self.variable(id), self.ty(&variable.ty), bounds.collect::<String>())
    }

    /// `'a` to `'z`, then `'a1` and so on, followed by the source's name for it.
    fn label(&mut self, label: Label) -> String {
        let count = self.labels.len();
        let name = self.labels.entry(label).or_insert_with(|| {
            let (letter, round) = (char::from(b'a' + (count % 26) as u8), count / 26);
            let round = if round == 0 { String::new() } else { round.to_string() };
            match &*self.program[label] {
                "" => format!("'{letter}{round}"),
                name => format!("'{letter}{round}_{}", word(name)),
            }
        });
        name.clone()
    }

    fn ty(&self, ty: &Type) -> String {
        match ty {
            Type::Bool => "bool".into(),
            Type::Int(int) => format!("{}{}", if int.signed { 'i' } else { 'u' }, int.bits),
            Type::Single => "f32".into(),
            Type::Double => "f64".into(),
            Type::String => "string".into(),
            Type::Fixed(length) => format!("string*{length}"),
            Type::Field => "field".into(),
            Type::Record(record) => self.program[*record].name.clone(),
            Type::Array(array) => {
                format!(
                    "[{}]{}",
                    self.ty(&array.element),
                    if array.automatic.is_some() { " auto" } else { "" }
                )
            }
            Type::Runtime(name) => (*name).into(),
            Type::Object(ObjectType::String) => "&string".into(),
            Type::Object(ObjectType::Instance(class)) => {
                format!("&{}", self.program.classes.all[class.0].name)
            }
            Type::Object(ObjectType::Array(element, rank)) => format!("&[{}; {rank}]", self.ty(element)),
            Type::Object(ObjectType::Function(set)) => self.program.classes.function_sets[*set].name.clone(),
            Type::Object(ObjectType::Null) => "null".into(),
            Type::Enum(enumeration) => self.program[*enumeration].name.clone(),
            Type::Unit => "()".into(),
            Type::Never => "!".into(),
        }
    }

    fn body(&mut self, body: &[Stmt]) {
        self.depth += 1;
        body.iter().for_each(|stmt| self.statement(stmt));
        self.depth -= 1;
    }

    fn block(&mut self, head: &str, body: &[Stmt]) {
        self.line(&format!("{head} {{"));
        self.body(body);
        self.line("}");
    }

    fn statement(&mut self, stmt: &Stmt) {
        let text = match &stmt.kind {
            StmtKind::Comment(text) | StmtKind::Quote(text) => format!("// {}", text.trim()),
            StmtKind::Unreachable => "unreachable".into(),
            StmtKind::Declare(declaration) => format!(
                "let {}{}{}",
                if declaration.is_mutable { "mut " } else { "" },
                self.typed_variable(declaration.variable),
                if declaration.has_default { " = default" } else { "" }
            ),
            StmtKind::Assign(place, value) => format!("{} = {}", self.place(place), self.expr(value)),
            StmtKind::AssignEach(places, value) => {
                format!("({}) = {}", self.each(places, Self::place), self.expr(value))
            }
            StmtKind::Swap(first, second) => format!("swap {}, {}", self.place(first), self.place(second)),
            StmtKind::Reset(variables) => {
                format!("reset({})", self.each(variables, |printer, &id| printer.variable(id)))
            }
            StmtKind::Eval(value) => self.expr(value),
            StmtKind::If(branches, otherwise) => {
                for (index, branch) in branches.iter().enumerate() {
                    let condition = self.expr(&branch.condition);
                    self.line(&format!("{}if {condition} {{", if index == 0 { "" } else { "} else " }));
                    self.body(&branch.body);
                }
                return if otherwise.is_empty() { self.line("}") } else { self.block("} else", otherwise) };
            }
            StmtKind::Switch(selector, arms, otherwise) => {
                let selector = self.expr(selector);
                self.line(&format!("switch {selector} {{"));
                self.depth += 1;
                for arm in arms {
                    let values = self.each(&arm.values, |_, (low, high)| {
                        if low == high { low.to_string() } else { format!("{low}..={high}") }
                    });
                    self.block(&values, &arm.body);
                }
                if !otherwise.is_empty() {
                    self.block("else", otherwise);
                }
                self.depth -= 1;
                "}".into()
            }
            StmtKind::Loop(label, body) | StmtKind::Block(label, body) => {
                let kind = if matches!(stmt.kind, StmtKind::Loop(..)) { "loop" } else { "block" };
                let head = format!("{}: {kind}", self.label(*label));
                return self.block(&head, body);
            }
            StmtKind::For(counted) => return self.for_loop(counted),
            StmtKind::Break(label) => format!("break {}", self.label(*label)),
            StmtKind::Continue(label) => format!("continue {}", self.label(*label)),
            StmtKind::Exit => "exit".into(),
            StmtKind::Give(value) => format!("give {}", self.expr(value)),
            StmtKind::Label(label) => format!("label {}", self.label(*label)),
            StmtKind::Boundary { lands } => if *lands { "boundary" } else { "inner boundary" }.into(),
            StmtKind::GoTo(label) => format!("goto {}", self.label(*label)),
            StmtKind::GoSub(label) => format!("gosub {}", self.label(*label)),
            StmtKind::PushReturn(label) => format!("push {}", self.label(*label)),
            StmtKind::Return(None) => "return".into(),
            StmtKind::Return(Some(label)) => format!("return to {}", self.label(*label)),
            StmtKind::Resume(Resume::Retry) => "resume".into(),
            StmtKind::Resume(Resume::Next) => "resume next".into(),
            StmtKind::Resume(Resume::At(label)) => format!("resume at {}", self.label(*label)),
            StmtKind::Machine(machine) => return self.machine(machine),
        };
        self.line(&text);
    }

    fn for_loop(&mut self, counted: &Counted) {
        let overflow = match (counted.may_overflow, counted.overflow_origin) {
            (false, _) => "",
            (true, Some(_)) => " checked",
            (true, None) => " wrapping",
        };
        let head = format!(
            "{}: for {} in {}{}{} step {}{overflow}",
            self.label(counted.label),
            self.typed_variable(counted.counter),
            self.expr(&counted.start),
            if counted.is_exclusive { ".." } else { "..=" },
            self.expr(&counted.limit),
            self.expr(&counted.step),
        );
        self.block(&head, &counted.body);
    }

    fn machine(&mut self, machine: &Machine) {
        self.line(if machine.traps { "machine that traps {" } else { "machine {" });
        self.depth += 1;
        for state in &machine.states {
            let mut head = format!("state {}", self.label(state.label));
            if let Some((retry, next)) = state.resumes {
                head += &format!(" (resume {}, next {})", self.label(retry), self.label(next));
            }
            self.block(&head, &state.body);
        }
        self.depth -= 1;
        self.line("}");
    }

    fn place(&mut self, place: &Place) -> String {
        let (mut text, mut ty) = (self.variable(place.variable), &self.program[place.variable].ty);
        for step in &place.steps {
            match (step, ty) {
                (Step::Field(index), Type::Record(record)) => {
                    let field = &self.program[*record].fields[*index];
                    text += &format!(".{}", word(&field.name));
                    ty = &field.ty;
                }
                (Step::Field(index), _) => text += &format!(".{index}"),
                (Step::Index(subscripts), _) => {
                    text += &format!("[{}]", self.each(subscripts, Self::expr));
                    ty = ty.element();
                }
            }
        }
        text
    }

    fn expr(&mut self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Bool(value) => value.to_string(),
            ExprKind::Int(value) => match &expr.ty {
                Type::Enum(id) => word(&self.program[*id].variants[*value as usize]),
                ty => format!("{value}_{}", self.ty(ty)),
            },
            ExprKind::Float(value) if expr.ty == Type::Single => format!("{:?}_f32", *value as f32),
            ExprKind::Float(value) => format!("{value:?}_f64"),
            ExprKind::Text(text) => format!("{text:?}"),
            ExprKind::Constant(constant) => self.program[*constant].name.clone(),
            ExprKind::Load(place) => self.place(place),
            ExprKind::Negate(inner) => format!("-{}", self.expr(inner)),
            ExprKind::Not(inner) => format!("!{}", self.expr(inner)),
            ExprKind::Binary(operator, left, right) => {
                format!("({} {} {})", self.expr(left), symbol(*operator), self.expr(right))
            }
            ExprKind::Cast(inner) => format!("{}({})", self.ty(&expr.ty), self.expr(inner)),
            ExprKind::Runtime(function, arguments)
            | ExprKind::Object(ObjectOperation::Runtime(function), arguments) => {
                self.runtime(*function, arguments)
            }
            ExprKind::Call(callee, arguments) => {
                format!("call {}({})", self.procedure_name(*callee), self.each(arguments, Self::argument))
            }
            ExprKind::Default => "default".into(),
            ExprKind::Choose(parts) => format!("choose({})", self.each(&parts[..], Self::expr)),
            ExprKind::Block(Block(statements), value) => {
                let outer = std::mem::take(&mut self.text);
                self.body(statements);
                if let Some(value) = value {
                    let value = self.expr(value);
                    self.line(&format!("  {value}"));
                }
                format!("{{\n{}{}}}", std::mem::replace(&mut self.text, outer), "  ".repeat(self.depth))
            }
            ExprKind::Object(operation, arguments) => {
                format!("{}({})", self.operation(operation, &expr.ty), self.each(arguments, Self::argument))
            }
        }
    }

    fn operation(&self, operation: &ObjectOperation, ty: &Type) -> String {
        let classes = &self.program.classes.all;
        match operation {
            ObjectOperation::WithClass(name, class) => format!("{name}<{}>", classes[class.0].name),
            ObjectOperation::WithType(name, ty) => format!("{name}<{}>", self.ty(ty)),
            ObjectOperation::Make(name) => format!("{name}<{}>", self.ty(ty)),
            ObjectOperation::Field(path, name) => {
                format!("{name}<.{}>", classes[path.owner.0].fields[path.index].name)
            }
            other => format!("{other:?}").to_lowercase(),
        }
    }

    fn runtime(&mut self, function: Function, arguments: &[Argument]) -> String {
        let name = format!("{}{}", function.name, if function.can_fail { "?" } else { "" });
        match (function.receiver, arguments) {
            (Receiver::Path, _) => name,
            (Receiver::Basic, _) => format!("basic.{name}({})", self.each(arguments, Self::argument)),
            (Receiver::First, [first, others @ ..]) => {
                format!("{}.{name}({})", self.argument(first), self.each(others, Self::argument))
            }
            _ => format!("{name}({})", self.each(arguments, Self::argument)),
        }
    }

    fn argument(&mut self, argument: &Argument) -> String {
        match argument {
            Argument::Exact(value)
            | Argument::Generic(value)
            | Argument::Count(value)
            | Argument::Optional(Some(value)) => self.expr(value),
            Argument::Optional(None) => "_".into(),
            Argument::Tuple(members) => format!("({})", self.each(members, Self::argument)),
            Argument::List(members) => format!("[{}]", self.each(members, Self::argument)),
            Argument::Closure(value) => format!("|| {}", self.expr(value)),
            Argument::Bounds(bounds) => self.each(bounds, |printer, (lower, upper)| {
                format!("{}..={}", printer.expr(lower), printer.expr(upper))
            }),
            Argument::Borrow(place) => format!("&{}", self.place(place)),
            Argument::Mutable(place) => format!("&mut {}", self.place(place)),
            Argument::Reference(place) => format!("ref {}", self.place(place)),
            Argument::Copied(place) => format!("copy {}", self.place(place)),
        }
    }
}
