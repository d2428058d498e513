//! Programs in parts: finds those that CHAIN and RUN can reach, and checks them all together.
//!
//! A name that the program works out cannot be known here. So once any part has one, each string
//! that a part assigns, or holds as a constant or DATA, is tried as the name of a `.bas` file.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use basic2rs_runtime::internal::part_name;

use crate::diagnostic::{Level, Problem};
use crate::frontend::microsoft::check::{self, Links};
use crate::frontend::microsoft::syntax::{
    self, BinaryOperator, DeclarationKind, Expr, ExprKind, Opener, Statement, StatementKind as Kind, Tree,
};
use crate::frontend::microsoft::with_evidence;
use crate::frontend::{Computer, Dialect};
use crate::ir::{Part, Program};
use crate::source::{Encoding, Loader, Sources, Span};

/// How far above the first program the root of its drive is looked for.
const DEEPEST_FOLDER: usize = 3;
const LONGEST_PATH: usize = 260;

/// A CHAIN or a RUN of a file.
struct Transfer {
    /// `None` if it is worked out.
    file: Option<String>,
    is_chain: bool,
    line: Option<u32>,
    span: Span,
}

/// What one program says about others.
#[derive(Default)]
struct Survey {
    transfers: Vec<Transfer>,
    guesses: Vec<String>,
    /// Those that CHDIR names.
    folders: Vec<String>,
    links: Links,
    /// The texts of the string constants that are in scope.
    constants: HashMap<String, String>,
}

impl Survey {
    fn new(tree: &Tree) -> Self {
        let mut survey = Self::default();
        let is_procedure = |statement: &&Statement| match &statement.kind {
            Kind::Block(opener, ..) => matches!(**opener, Opener::Procedure(_)),
            _ => false,
        };
        // A procedure sees all of the module's constants, and its own are seen nowhere else.
        for statement in tree.statements.iter().filter(|statement| !is_procedure(statement)) {
            Statement::each(std::slice::from_ref(statement), &mut |statement| {
                survey.note_constants(statement)
            });
        }
        for statement in &tree.statements {
            let outer = is_procedure(&statement).then(|| survey.constants.clone());
            Statement::each(std::slice::from_ref(statement), &mut |statement| survey.note(statement));
            if let Some(outer) = outer {
                survey.constants = outer;
            }
        }
        survey.guesses.retain(|guess| {
            let is_allowed = |letter: char| letter.is_ascii_alphanumeric() || "\\/:._-$#&!~".contains(letter);
            guess.contains(char::is_alphabetic) && guess.chars().all(is_allowed)
        });
        survey
    }

    fn note(&mut self, statement: &Statement) {
        match &statement.kind {
            Kind::Call(name, arguments) if name.key == "CHDIR" => {
                self.folders.extend(arguments.first().and_then(|folder| self.name_in(folder)))
            }
            Kind::RunFile { file, .. } => self.note_transfer(file, false, None),
            Kind::Chain(chain) => {
                self.links.passes_all |= chain.passes_all;
                self.note_transfer(&chain.file, true, chain.line.as_ref().and_then(Expr::line_number));
            }
            Kind::Declare { kind: DeclarationKind::Common, names, .. } => self
                .links
                .common
                .extend(names.iter().map(|common| (common.name.key.clone(), common.bounds.is_some()))),
            Kind::Const(constants) => {
                self.note_constants(statement);
                constants.iter().for_each(|(_, value)| self.guess_from(value, false));
            }
            Kind::Assign(_, value) => self.guess_from(value, false),
            Kind::Data(items) => {
                self.guesses.extend(items.split(',').map(|item| item.trim_matches([' ', '"']).into()))
            }
            _ => {}
        }
    }

    fn note_constants(&mut self, statement: &Statement) {
        let Kind::Const(constants) = &statement.kind else { return };
        for (name, value) in constants {
            self.constants.extend(self.text_of(value).map(|text| (name.key.clone(), text)));
        }
    }

    /// The value, if it is made of literals and constants, and is short enough to be a path.
    fn text_of(&self, value: &Expr) -> Option<String> {
        let text = match &value.kind {
            ExprKind::Text(text) => text.clone(),
            ExprKind::Parenthesized(inner) => self.text_of(inner)?,
            ExprKind::Binary(BinaryOperator::Add, left, right) => {
                self.text_of(left)? + &self.text_of(right)?
            }
            ExprKind::Reference(name) if name.arguments.is_none() => {
                self.constants.get(&name.name.key)?.clone()
            }
            _ => return None,
        };
        (text.len() <= LONGEST_PATH).then_some(text)
    }

    fn name_in(&self, value: &Expr) -> Option<String> {
        self.text_of(value).map(|text| text.trim().into())
    }

    fn note_transfer(&mut self, name: &Expr, is_chain: bool, line: Option<u32>) {
        let file = self.name_in(name);
        if file.is_none() {
            self.guess_from(name, true);
        }
        self.transfers.push(Transfer { file, is_chain, line, span: name.span });
    }

    /// The start of a name, as in `"LEVEL" + N$`, is tried with each digit and letter after it.
    fn guess_from(&mut self, value: &Expr, is_file: bool) {
        if let Some(whole) = self.name_in(value) {
            return self.guesses.push(whole);
        }
        let mut first = value;
        while let ExprKind::Binary(_, left, _) = &first.kind {
            first = left;
        }
        match self.name_in(first) {
            Some(start) if is_file || start.contains('\\') => {
                self.guesses.extend(('0'..='9').chain('a'..='z').map(|last| format!("{start}{last}")));
                self.folders.extend(start.strip_suffix('\\').map(str::to_owned));
            }
            _ => {}
        }
    }
}

/// A program that has been parsed.
struct Unit {
    name: String,
    tree: Tree,
    survey: Survey,
    sources: Sources,
    problems: Vec<Problem>,
    /// Whether some statement names it outright.
    is_named: bool,
}

struct Finder<'a> {
    /// The first is the program that was asked for.
    units: Vec<Unit>,
    by_name: HashMap<String, usize>,
    folders: BTreeSet<String>,
    dialect: Dialect,
    encoding: Option<Encoding>,
    loader: &'a mut dyn Loader,
}

impl Finder<'_> {
    fn add(&mut self, mut sources: Sources, mut problems: Vec<Problem>) -> usize {
        let tree = syntax::parse(&mut sources, self.dialect, self.loader, &mut problems);
        let (name, survey) = (part_name(&sources.files[0].name), Survey::new(&tree));
        self.folders.extend(survey.folders.iter().map(|folder| folder.to_lowercase()));
        self.by_name.insert(name.clone(), self.units.len());
        self.units.push(Unit { name, tree, survey, sources, problems, is_named: false });
        self.units.len() - 1
    }

    /// Looks beside the file that has the name, beside the first, and in each folder that CHDIR names.
    fn load(&mut self, from: usize, name: &str) -> io::Result<(PathBuf, Vec<u8>)> {
        let [caller, first] = [from, 0].map(|index| PathBuf::from(&self.units[index].sources.files[0].name));
        let name = match name.rsplit_once('.') {
            Some((stem, extension)) if extension.eq_ignore_ascii_case("exe") => format!("{stem}.bas"),
            Some((_, extension)) if !extension.contains(['\\', '/']) => name.to_owned(),
            _ => format!("{name}.bas"),
        };
        let in_folders =
            self.folders.iter().filter(|_| !name.contains('\\')).map(|folder| format!("{folder}\\{name}"));
        let mut places: Vec<(&Path, String)> = vec![(&caller, name.clone()), (&first, name.clone())];
        places.dedup();
        places.extend(in_folders.map(|path| (&*first, path)));
        let mut failure = io::Error::from(ErrorKind::NotFound);
        for (beside, path) in places {
            let path = path.split_once(':').map_or(&*path, |(_, rest)| rest);
            let from_root = path.strip_prefix('\\');
            for depth in 0..=from_root.map_or(0, |_| DEEPEST_FOLDER) {
                match self.loader.load(beside, &("..\\".repeat(depth) + from_root.unwrap_or(path))) {
                    Err(error) if error.kind() == ErrorKind::PermissionDenied && depth == 0 => {
                        failure = error
                    }
                    Err(_) => {}
                    loaded => return loaded,
                }
            }
        }
        Err(failure)
    }

    /// The unit of the file that unit `from` calls `name`, or why there is none.
    fn reach(&mut self, from: usize, name: &str) -> Result<usize, String> {
        let known = self.by_name.get(&part_name(name)).copied();
        let (path, bytes) = match self.load(from, name) {
            Ok(loaded) => loaded,
            Err(error) if error.kind() == ErrorKind::NotFound => {
                return known.ok_or_else(|| format!("cannot find the program `{name}`"));
            }
            Err(error) => return known.ok_or_else(|| format!("cannot read the program `{name}`: {error}")),
        };
        let mut sources = Sources::new(self.encoding);
        sources
            .add(&path.to_string_lossy(), &bytes)
            .1
            .map_err(|reason| format!("cannot convert `{name}`: {reason}"))?;
        match known {
            Some(index) if self.units[index].sources.files[0].text == sources.files[0].text => Ok(index),
            Some(index) => {
                let taken = &self.units[index].sources.files[0].name;
                let problem = Problem::warning(
                    self.units[from]
                        .survey
                        .transfers
                        .first()
                        .map_or(Span::default(), |transfer| transfer.span),
                    format!("two programs are called `{name}`"),
                );
                let problem =
                    problem.help(format!("parts are known by their names alone, so {taken} stands for both"));
                self.units[from].problems.push(problem);
                Ok(index)
            }
            None => Ok(self.add(sources, Vec::new())),
        }
    }

    fn find_all(&mut self) {
        let (mut named, mut guessed, mut tried, mut must_guess) = (0, 0, HashSet::new(), false);
        while named < self.units.len() || must_guess && guessed < self.units.len() {
            if named == self.units.len() {
                for guess in std::mem::take(&mut self.units[guessed].survey.guesses) {
                    let could_be_basic = !part_name(&guess).contains('.');
                    if could_be_basic && tried.insert(guess.to_lowercase()) {
                        _ = self.reach(guessed, &guess);
                    }
                }
                guessed += 1;
                continue;
            }
            for index in 0..self.units[named].survey.transfers.len() {
                let Transfer { file, span, .. } = &self.units[named].survey.transfers[index];
                must_guess |= file.is_none();
                let (Some(file), span) = (file.clone(), *span) else { continue };
                match self.reach(named, &file) {
                    Ok(found) => self.units[found].is_named = true,
                    Err(message) => self.units[named].problems.push(
                        Problem::warning(span, message)
                            .help("the statement raises an error if it is reached"),
                    ),
                }
            }
            named += 1;
        }
    }

    /// The computer of each unit. Unless the first is for a PC, the others run on its computer.
    fn computers(&mut self, given: Option<Computer>) -> Vec<Computer> {
        let mut for_all = if self.dialect == Dialect::Gw { given } else { Some(Computer::Pc) };
        let mut computers = Vec::new();
        for unit in &mut self.units {
            let choose = || with_evidence(&unit.sources.files[0], |evidence| evidence.computer());
            let choice = for_all.is_none().then(choose).flatten();
            let computer = for_all.or(choice.as_ref().map(|choice| choice.computer)).unwrap_or(Computer::Pc);
            // The driver gives the first unit's note, in its caller's terms.
            if computers.is_empty() {
                for_all = for_all.or(Some(computer).filter(|&computer| computer != Computer::Pc));
            } else {
                unit.problems.extend(choice.map(|choice| choice.note));
            }
            computers.push(computer);
        }
        computers
    }

    /// What each unit must know about all of them.
    fn links(&self) -> Vec<Links> {
        let (mut shared, mut to_any) = (Links::default(), Vec::new());
        let mut to_each = vec![Vec::new(); self.units.len()];
        for survey in self.units.iter().map(|unit| &unit.survey) {
            let chains = || survey.transfers.iter().filter(|transfer| transfer.is_chain);
            shared.common.extend(survey.links.common.iter().filter(|_| chains().next().is_some()).cloned());
            shared.passes_all |= survey.links.passes_all;
            for chain in chains() {
                match chain.file.as_ref().map(|file| self.by_name.get(&part_name(file))) {
                    None => to_any.push(chain.line),
                    Some(target) => target.into_iter().for_each(|&target| to_each[target].push(chain.line)),
                }
            }
        }
        let links = |lines: Vec<Option<u32>>| Links {
            is_chained_to: !lines.is_empty() || !to_any.is_empty(),
            entries: lines.iter().chain(&to_any).flatten().copied().collect(),
            ..shared.clone()
        };
        to_each.into_iter().map(links).collect()
    }
}

/// Checks the program in `sources`. If it passes control to any file, itself included, that gives
/// the other programs that it can reach.
pub(crate) fn check(
    sources: &mut Sources,
    dialect: Dialect,
    computer: Option<Computer>,
    encoding: Option<Encoding>,
    loader: &mut dyn Loader,
    problems: &mut Vec<Problem>,
) -> (Program, Option<Vec<Part>>) {
    let (units, by_name, folders) = Default::default();
    let mut finder = Finder { units, by_name, folders, dialect, encoding, loader };
    finder.add(std::mem::take(sources), std::mem::take(problems));
    finder.find_all();
    let (links, first_transfer) =
        (finder.links(), finder.units[0].survey.transfers.first().map(|transfer| transfer.span));
    let computers = finder.computers(computer);
    let mut checked = finder.units.into_iter().zip(links).zip(computers).map(|((unit, links), computer)| {
        let Unit { name, tree, sources, mut problems, is_named, .. } = unit;
        let program = check::check_part(&tree, &sources, links, computer, &mut problems);
        (Part { name, program, sources, problems }, is_named)
    });
    let (first, _) = checked.next().expect("the first program was added");
    (*sources, *problems) = (first.sources, first.problems);
    let mut parts = Vec::new();
    for (part, is_named) in checked {
        // A mistake in a file that was only guessed at must not stop the program from being converted.
        if is_named || part.problems.iter().all(|problem| problem.level != Level::Error) {
            parts.push(part);
        } else {
            let message =
                format!("{} has errors, and is not converted with this program", part.sources.files[0].name);
            problems.push(
                Problem::warning(first_transfer.unwrap_or_default(), message)
                    .help("check it by itself to see them"),
            );
        }
    }
    (first.program, first_transfer.map(|_| parts))
}
