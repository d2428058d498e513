//! Walks over the syntax tree.

use super::{Expr, ExprKind, Label, Name, Opener, PrintItem, Reference, Resume, Statement, StatementKind};

/// Called with a name, and how many subscripts or arguments follow it.
pub(crate) type VisitName<'v, 'a> = dyn FnMut(&'a Name, Option<usize>) + 'v;

impl Expr {
    pub fn each_name<'a>(&'a self, visit: &mut VisitName<'_, 'a>) {
        match &self.kind {
            ExprKind::Reference(reference) => reference.each_name(visit),
            ExprKind::Negate(inner)
            | ExprKind::Not(inner)
            | ExprKind::Parenthesized(inner)
            | ExprKind::FileNumber(inner) => {
                inner.each_name(visit);
            }
            ExprKind::Binary(_, left, right) => {
                left.each_name(visit);
                right.each_name(visit);
            }
            ExprKind::Point { coordinates, .. } => {
                coordinates.iter().for_each(|inner| inner.each_name(visit))
            }
            ExprKind::Number(_)
            | ExprKind::Text(_)
            | ExprKind::Switch(_)
            | ExprKind::Omitted
            | ExprKind::Invalid(_) => {}
        }
    }
}

impl Reference {
    pub fn each_name<'a>(&'a self, visit: &mut VisitName<'_, 'a>) {
        visit(&self.name, self.arguments.as_ref().map(Vec::len));
        self.arguments.iter().flatten().for_each(|argument| argument.each_name(visit));
    }
}

impl Statement {
    /// Visits every statement in the order of the text, those inside blocks too.
    pub fn each<'a>(statements: &'a [Self], visit: &mut dyn FnMut(&'a Self)) {
        for statement in statements {
            visit(statement);
            match &statement.kind {
                StatementKind::If(branches) => {
                    branches.iter().for_each(|branch| Self::each(&branch.body, visit))
                }
                StatementKind::Select(_, cases) => {
                    cases.iter().for_each(|case| Self::each(&case.body, visit))
                }
                StatementKind::Block(_, body, ..) => Self::each(body, visit),
                _ => {}
            }
        }
    }

    /// The labels that this statement can pass control to.
    pub fn targets(&self) -> Vec<&Label> {
        use StatementKind as Kind;
        match &self.kind {
            Kind::GoTo(label) | Kind::GoSub(label) | Kind::Resume(Resume::At(label)) => vec![label],
            Kind::Return(label) | Kind::Run(label) => label.iter().collect(),
            Kind::OnError(label) | Kind::OnEvent { handler: label, .. } if label.key != "0" => vec![label],
            Kind::On { targets, .. } => targets.iter().flatten().collect(),
            _ => Vec::new(),
        }
    }

    /// Visits the names that a statement of a listing uses when it is executed.
    pub fn each_name<'a>(&'a self, visit: &mut VisitName<'_, 'a>) {
        use StatementKind as Kind;
        let (mut values, mut targets): (Vec<&Expr>, Vec<&Reference>) = (Vec::new(), Vec::new());
        match &self.kind {
            Kind::Assign(target, value) | Kind::Justify { target, value, .. } => {
                (targets, values) = (vec![target], vec![value])
            }
            Kind::Call(_, arguments) => values.extend(arguments),
            Kind::Print { file, items } => {
                values.extend(file.iter().chain(items.iter().filter_map(|item| match item {
                    PrintItem::Value(value) | PrintItem::Using(value) => Some(value),
                    PrintItem::Comma | PrintItem::Semicolon => None,
                })))
            }
            Kind::Write { file, items } => values.extend(file.iter().chain(items)),
            Kind::Input(input) => {
                (targets, values) = (input.targets.iter().collect(), input.file.iter().collect())
            }
            Kind::Open(open) => {
                values.extend([&open.name, &open.number].into_iter().chain(&open.mode).chain(&open.length))
            }
            Kind::Field(file, parts) => {
                values.extend(parts.iter().map(|part| &part.0).chain([file]));
                targets.extend(parts.iter().map(|part| &part.1));
            }
            Kind::Rename(old, new) => values.extend([old, new]),
            Kind::Read(references) => targets.extend(references),
            Kind::Declare { names, .. } => {
                for declared in names {
                    visit(&declared.name, declared.bounds.as_ref().map(Vec::len));
                    values.extend(
                        declared
                            .bounds
                            .iter()
                            .flatten()
                            .flat_map(|bound| bound.lower.iter().chain([&bound.upper])),
                    );
                }
            }
            Kind::DefFn(signature, _) => visit(&signature.name, None),
            Kind::On { selector: value, .. } | Kind::Error(value) => values.push(value),
            Kind::OnEvent { argument, .. } => values.extend(argument),
            Kind::If(branches) => values.extend(branches.iter().flat_map(|branch| &branch.test)),
            Kind::Begin(opener) => match &**opener {
                Opener::For(head) => {
                    targets.push(&head.counter);
                    values.extend([&head.start].into_iter().chain(&head.limit).chain(&head.step));
                }
                Opener::Loop(_, tests) => values.extend(tests.iter().map(|test| &test.condition)),
                _ => {}
            },
            Kind::Close(closer) => targets.extend(&closer.counter),
            _ => {}
        }
        targets.into_iter().for_each(|target| target.each_name(visit));
        values.into_iter().for_each(|value| value.each_name(visit));
    }
}
