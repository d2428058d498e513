//! The drives that a program's text names. With several, the runtime takes none of them for the current folder
//! where that could destroy a file.
//!
//! ```text
//! D$ = "B:": OPEN "I", 1, D$ + "STOCK"     B:
//! KILL "B:STOCK": KILL F$                  B: and "", for a name that may have no letter
//! KILL "B:" + F$: OPEN "I", 1, F$          those and ?:, since one file is on two drives
//! ```

use std::collections::{BTreeSet, HashMap};

use crate::ir::{Argument, Expr, ExprKind, Intrinsic, Node, Program, Receiver, StmtKind, VariableId, Visit};

/// The runtime's functions whose first argument names a file.
const TAKE_A_NAME: [&str; 7] = ["open", "open_with_length", "open_with", "kill", "rename", "bload", "bsave"];

/// One of the strings that are joined to make a name.
#[derive(PartialEq)]
enum Piece<'a> {
    /// In capitals.
    Text(String),
    Computed(&'a ExprKind),
}

fn values(arguments: &[Argument]) -> Vec<&Expr> {
    let mut found = Vec::new();
    for argument in arguments {
        match argument {
            Argument::Tuple(parts) => found.extend(values(parts)),
            _ => found.extend(argument.value()),
        }
    }
    found
}

fn pieces<'a>(program: &'a Program, expr: &'a Expr) -> Vec<Piece<'a>> {
    match &expr.kind {
        ExprKind::Text(text) => vec![Piece::Text(text.to_ascii_uppercase())],
        ExprKind::Constant(constant) => pieces(program, &program[*constant].value),
        ExprKind::Runtime(function, parts) if function.intrinsic == Some(Intrinsic::Concat) => {
            values(parts).into_iter().flat_map(|part| pieces(program, part)).collect()
        }
        other => vec![Piece::Computed(other)],
    }
}

/// The drive that `name` starts with, if that is written out, and the rest of it.
fn split_drive<'a>(program: &'a Program, name: &'a Expr) -> (Option<String>, Vec<Piece<'a>>) {
    let mut rest = pieces(program, name);
    let drive = match rest.first_mut() {
        Some(Piece::Text(text))
            if matches!(text.as_bytes(), [b'A'..=b'Z', b':', ..]) && !text.contains(' ') =>
        {
            Some(text.drain(..2).collect())
        }
        _ => None,
    };
    rest.retain(|piece| *piece != Piece::Text(String::new()));
    (drive, rest)
}

/// What a program does with strings that may be names.
#[derive(Default)]
struct Uses<'a> {
    names: Vec<&'a Expr>,
    /// The values that are assigned, or passed to a procedure.
    stored: Vec<&'a Expr>,
    assigned: HashMap<VariableId, Vec<&'a Expr>>,
    /// How many places change each variable, by assignment or otherwise.
    changes: HashMap<VariableId, usize>,
}

impl<'a> Uses<'a> {
    fn note(&mut self, node: Node<'a>) {
        if let Some(variable) = node.written_variable() {
            *self.changes.entry(variable).or_default() += 1;
        }
        match node {
            Node::Expr(Expr { kind: ExprKind::Runtime(function, arguments), .. })
                if function.receiver == Receiver::Basic && TAKE_A_NAME.contains(&function.name) =>
            {
                self.names.extend(values(arguments).first());
            }
            Node::Expr(Expr { kind: ExprKind::Call(_, arguments), .. }) => {
                self.stored.extend(values(arguments))
            }
            Node::Stmt(stmt) => {
                if let StmtKind::Assign(place, value) = &stmt.kind {
                    self.stored.push(value);
                    self.assigned.entry(place.variable).or_default().push(value);
                }
            }
            _ => {}
        }
    }

    /// The drives that `name` may start with, by what is assigned to its variables. `""` is any other start.
    fn drives(&self, program: &'a Program, name: &'a Expr) -> BTreeSet<String> {
        let (mut drives, mut pending, mut seen) = (BTreeSet::new(), vec![name], BTreeSet::new());
        while let Some(name) = pending.pop() {
            let (drive, rest) = split_drive(program, name);
            if drive.is_none()
                && let Some(Piece::Computed(ExprKind::Load(place))) = rest.first()
                && let Some(assigned) = self.assigned.get(&place.variable)
                && self.changes.get(&place.variable) == Some(&assigned.len())
            {
                pending.extend(seen.insert(place.variable).then_some(assigned).into_iter().flatten());
            } else {
                drives.insert(drive.unwrap_or_default());
            }
        }
        drives
    }
}

/// As `Program::drives` of the runtime takes them. A program that opens no file has none.
pub(super) fn named_drives(program: &Program) -> BTreeSet<String> {
    let mut uses = Uses::default();
    for procedure in &program.procedures {
        uses.changes.extend(procedure.parameters.iter().map(|parameter| (parameter.variable, 1)));
    }
    program.procedures.iter().for_each(|procedure| procedure.body.visit(&mut |node| uses.note(node)));
    let (mut named, mut with_letter, mut without) = (BTreeSet::new(), Vec::new(), Vec::new());
    for name in &uses.names {
        let drives = uses.drives(program, name);
        match split_drive(program, name) {
            (Some(_), rest) => with_letter.push(rest),
            (None, rest) if drives.contains("") => without.push(rest),
            (None, _) => {}
        }
        named.extend(drives);
    }
    if with_letter.iter().any(|name| without.contains(name)) {
        named.insert("?:".into());
    }
    // A string that is only stored may become a name. Beyond the usual letters it is likelier a label, as `X:` is.
    if named.contains("") {
        let stored = uses.stored.iter().filter_map(|value| split_drive(program, value).0);
        named.extend(stored.filter(|drive| ("A:".."G:").contains(&&**drive)));
    }
    named
}
