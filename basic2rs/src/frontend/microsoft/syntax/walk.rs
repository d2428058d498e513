//! Walks over the syntax tree.

use super::{
    Expr, ExprKind, Graphics, Label, Name, OpenMode, Opener, Output, Point, PrintItem, Reference, Resume,
    SoftKeys, Statement, StatementKind, Width,
};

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
            ExprKind::Number(_) | ExprKind::Text(_) | ExprKind::Omitted | ExprKind::Invalid(_) => {}
        }
    }
}

impl Reference {
    pub fn each_name<'a>(&'a self, visit: &mut VisitName<'_, 'a>) {
        visit(&self.name, self.arguments.as_ref().map(Vec::len));
        self.arguments.iter().flatten().for_each(|argument| argument.each_name(visit));
    }
}

impl Output {
    fn file(&self) -> Option<&Expr> {
        if let Self::File(file) = self { Some(file) } else { None }
    }
}

impl Graphics {
    fn each_name<'a>(&'a self, visit: &mut VisitName<'_, 'a>) {
        let (points, options): (Vec<&Point>, Vec<&Option<Expr>>) = match self {
            Self::Pset { point, colour, .. } => (vec![point], vec![colour]),
            Self::Line { from, to, colour, style, .. } => {
                (from.iter().chain([to]).collect(), vec![colour, style])
            }
            Self::Circle(circle) => {
                circle.radius.each_name(visit);
                (vec![&circle.centre], vec![&circle.colour, &circle.start, &circle.end, &circle.aspect])
            }
            Self::Paint { start, fill, border, background } => (vec![start], vec![fill, border, background]),
            Self::View { area, fill, border } => (area.corners.iter().collect(), vec![fill, border]),
            Self::Window(area) => (area.corners.iter().collect(), Vec::new()),
            Self::Get { corners, .. } => (corners.iter().collect(), Vec::new()),
            Self::Put { corner, .. } => (vec![corner], Vec::new()),
            Self::ResetView | Self::ResetWindow | Self::PaletteUsing(_) => Default::default(),
        };
        let coordinates = points.into_iter().flat_map(|point| [&point.x, &point.y]);
        coordinates.chain(options.into_iter().flatten()).for_each(|value| value.each_name(visit));
        if let Self::Get { array, .. } | Self::Put { array, .. } | Self::PaletteUsing(array) = self {
            array.each_name(visit);
        }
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
            Kind::OnError(label) | Kind::OnEvent(_, label) if label.key != "0" => vec![label],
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
            Kind::Swap(pair) => targets.extend(&**pair),
            Kind::Call(_, list) | Kind::CloseFiles(list) => values.extend(list),
            Kind::Clear(sizes, video_memory) => values.extend(sizes.iter().chain(video_memory)),
            Kind::Print(output, items) => {
                values.extend(output.file().into_iter().chain(items.iter().filter_map(|item| match item {
                    PrintItem::Value(value) | PrintItem::Using(value) | PrintItem::Spacing(_, value) => {
                        Some(value)
                    }
                    PrintItem::Comma | PrintItem::Semicolon => None,
                })))
            }
            Kind::Write(output, items) => values.extend(output.file().into_iter().chain(items)),
            Kind::Input(input) => {
                (targets, values) = (input.targets.iter().collect(), input.file.iter().collect())
            }
            Kind::Open(open) => {
                let letter = if let OpenMode::Letter(letter) = &open.mode { Some(letter) } else { None };
                values.extend([&open.name, &open.number].into_iter().chain(letter).chain(&open.length))
            }
            Kind::RecordAccess(access) => {
                values.extend([&access.file].into_iter().chain(&access.position).chain(&access.variable))
            }
            Kind::Lock(lock) => values.extend([&lock.file].into_iter().chain(&lock.first).chain(&lock.last)),
            Kind::Field(file, parts) => {
                values.extend(parts.iter().map(|part| &part.0).chain([file]));
                targets.extend(parts.iter().map(|part| &part.1));
            }
            Kind::Rename(first, second)
            | Kind::ViewPrint(Some((first, second)))
            | Kind::Width(Width::File(first, second))
            | Kind::SoftKeys(SoftKeys::Define { key: first, text: second }) => values.extend([first, second]),
            Kind::Width(Width::ScreenOrDevice(first, second)) => values.extend(first.iter().chain(second)),
            Kind::Graphics(graphics) => graphics.each_name(visit),
            Kind::Chain(chain) => values.extend([&chain.file].into_iter().chain(&chain.line)),
            Kind::Read(references) | Kind::Erase(references) => targets.extend(references),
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
            Kind::On { selector: value, .. }
            | Kind::Error(value)
            | Kind::Width(Width::Printer(value))
            | Kind::DefSeg(Some(value))
            | Kind::DefUsr(value)
            | Kind::RunFile { file: value, .. } => values.push(value),
            Kind::OnEvent(event, _) | Kind::Trap(event, _) => values.extend(&event.argument),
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
