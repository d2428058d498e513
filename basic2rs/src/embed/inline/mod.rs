//! BASIC inside a Rust file: all that `basic!` does, short of reading and placing the compiler's tokens.
//!
//! Rust's variables and functions are declared to the front end in BASIC (`prelude`), so every dialect
//! checks their uses by its own rules. They are then marked in the typed form (`binding`).

mod binding;
mod prelude;

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::exports;
use super::recorder::Recorder;
use crate::diagnostic::{Diagnostic, Level, Problem};
use crate::driver::{Analysis, Caller, Input, Options, with_deep_stack};
use crate::emit::embedded::{Bound, LineShift, Shape, expansion};
use crate::frontend::{Computer, Dialect};
use crate::passes::{Arithmetic, Pass};
use crate::source::{Encoding, Notice, Sources, Span};
use binding::Binder;
use prelude::Prelude;

/// One use of the macro.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// The BASIC file, or the Rust file that the BASIC is written in.
    pub path: PathBuf,
    /// The bytes of the BASIC.
    pub source: Vec<u8>,
    /// For BASIC in a Rust file, the line there on which it starts.
    pub first_line: Option<u32>,
    /// `None` has it detected.
    pub dialect: Option<Dialect>,
    /// `None` has it chosen by what the program uses.
    pub computer: Option<Computer>,
    /// That of the program's strings, and of a file that is not Unicode.
    pub encoding: Option<Encoding>,
    /// Whether warnings are errors.
    pub strict: bool,
    /// Whether the files that it names must be inside its folder.
    pub sandbox: bool,
    /// What the operators become.
    pub arithmetic: Arithmetic,
    /// Whether to skip every optional pass.
    pub plain: bool,
    /// The passes to skip.
    pub skipped: Vec<Pass>,
    /// The path and text of a names file.
    pub names: Option<(PathBuf, String)>,
    /// Whether to offer the procedures, and not only to run the program.
    pub is_module: bool,
    /// What the two languages exchange.
    pub bindings: Vec<Binding>,
}

/// A name after `use` or `yield`.
#[derive(Clone, Debug)]
pub struct Binding {
    /// As the BASIC spells it.
    pub name: String,
    /// The Rust type.
    pub ty: String,
    /// Whether it follows `yield`.
    pub is_result: bool,
}

/// What [`expand`] gives.
#[derive(Clone, Debug, Default)]
pub struct Expansion {
    /// Items, among which is `program::interface`. That holds the module's public items, or else a function
    /// `run` of the host and the bindings after `use`. A module calls the function `n` as `rust::Fn`.
    pub items: Option<String>,
    /// Why there are no items.
    pub mistakes: Vec<Mistake>,
    /// Why the dialect may be the wrong one, if that is not among the mistakes.
    pub warning: Option<Mistake>,
    /// The files that the source includes.
    pub files: Vec<PathBuf>,
}

/// A compile error, or a warning.
#[derive(Clone, Debug)]
pub struct Mistake {
    /// What to underline.
    pub place: Place,
    /// One line.
    pub message: String,
    /// What to do.
    pub help: Option<String>,
}

/// Where a [`Mistake`] is.
#[derive(Clone, Debug)]
pub enum Place {
    /// In the name of the binding at this index.
    Name(usize),
    /// In its type.
    Type(usize),
    /// In the BASIC. The bytes are given if they are those of [`Request::source`].
    Source(Option<Range<usize>>, Diagnostic),
}

/// More than this are seldom read, and often follow from the first.
const MOST_MISTAKES: usize = 20;

const LENIENCE: &str = "`strict = false;` before the BASIC lets this through, as for a legacy file";

const TYPES: &str = "`use` takes numbers, `bool`, `&str`, `String`, a slice or `Vec` of those, `&mut` any of them, \
    and `fn` types of single values; `yield` takes those that are not borrowed";

/// Converts the BASIC.
pub fn expand(request: &Request) -> Expansion {
    let (mut recorder, mut warning) = (Recorder::default(), None);
    let outcome = shapes_of(request)
        .and_then(|bound| with_deep_stack(|| convert(request, bound, &mut recorder, &mut warning)));
    let (items, mistakes) =
        outcome.map_or_else(|mistakes| (None, mistakes), |items| (Some(items), Vec::new()));
    Expansion { items, mistakes, warning, files: recorder.files }
}

fn shapes_of(request: &Request) -> Result<Vec<Bound>, Vec<Mistake>> {
    let (mut bound, mut mistakes) = (Vec::new(), Vec::new());
    for (index, Binding { name, ty, is_result }) in request.bindings.iter().enumerate() {
        let mut fail = |place, message: String, help: &str| {
            mistakes.push(Mistake { place, message, help: Some(help.into()) })
        };
        if request.bindings[..index].iter().any(|other| other.name.eq_ignore_ascii_case(name)) {
            let help = "BASIC ignores case; to change a Rust variable, give it a `&mut` type";
            fail(Place::Name(index), format!("`{name}` is named twice"), help);
        } else if !name.starts_with(|first: char| first.is_ascii_alphabetic()) || !name.is_ascii() {
            fail(Place::Name(index), format!("`{name}` cannot be a name in BASIC"), &renaming(name));
        }
        match Shape::parse(ty, *is_result) {
            Some(Shape::Variable { .. }) if request.is_module => {
                let help = "pass values as the arguments of its procedures";
                fail(Place::Name(index), "a module can only use functions".into(), help)
            }
            Some(shape) => {
                bound.push(Bound { shape, is_result: *is_result, variable: None, procedures: Vec::new() })
            }
            None => fail(Place::Type(index), "this type cannot cross between Rust and BASIC".into(), TYPES),
        }
    }
    if mistakes.is_empty() { Ok(bound) } else { Err(mistakes) }
}

fn renaming(name: &str) -> String {
    format!("give it another name in BASIC, as in `use other: Type = {name};`")
}

fn convert(
    request: &Request,
    mut bound: Vec<Bound>,
    recorder: &mut Recorder,
    warning: &mut Option<Mistake>,
) -> Result<String, Vec<Mistake>> {
    // Inline BASIC that exchanges values with Rust keeps its strings in UTF-8, so that any Rust string fits.
    let exchanges_values = request.is_module || !bound.is_empty();
    let unicode = "utf-8".parse().ok().filter(|_| exchanges_values && request.first_line.is_some());
    let options = Options::new()
        .dialect(request.dialect)
        .computer(request.computer)
        .arithmetic(request.arithmetic)
        .encoding(request.encoding.or(unicode));
    let options = request
        .skipped
        .iter()
        .copied()
        .fold(options.plain(request.plain).sandbox(request.sandbox), Options::skip_pass);
    let options = request.names.iter().fold(options, |options, (path, text)| options.names(path, text));
    let open = |source: &[u8], options: &Options| match request.first_line {
        Some(_) => Input::read(&request.path, &["\u{feff}".as_bytes(), source].concat(), options, false),
        None => Input::read(&request.path, source, options, true),
    };
    let input = open(&request.source, &options);
    let (written, text) = (&input.sources, input.sources.files[0].text.clone());
    let prelude_for = |dialect| {
        let names = request.bindings.iter().map(|binding| &*binding.name);
        Prelude::new(dialect, &text, names.zip(bound.iter().map(|bound| &bound.shape)))
    };
    let with_prelude = |dialect| {
        let prelude = prelude_for(dialect);
        if prelude.text.is_empty() {
            return written.clone();
        }
        let text = written.files[0].joined_text();
        let whole = ["\u{feff}", &text[..prelude.at], &prelude.text, &text[prelude.at..]].concat();
        let Input { mut sources, .. } =
            Input::read(&request.path, whole.as_bytes(), &options.clone().dialect(dialect), false);
        sources.files[0].code_page = written.files[0].code_page;
        sources
    };
    let Analysis { dialect, mut compilation, caveat } =
        input.analyse_with(&with_prelude, &options, recorder, Caller::Macro);
    let prelude = prelude_for(dialect);

    let mut mistakes = Vec::new();
    let is_fatal = |problem: &Problem| match problem.level {
        Level::Error => true,
        Level::CannotRun | Level::Warning => request.strict,
        Level::Suspicion | Level::Note => false,
    };
    if !compilation.problems.iter().any(is_fatal) {
        let mut binder = Binder::new(&mut compilation.program, dialect, prelude.range());
        for (index, (Binding { name, .. }, bound)) in request.bindings.iter().zip(&mut bound).enumerate() {
            let unused = || format!("the BASIC never uses `{name}`");
            let outcome =
                binder.bind(name, bound).and_then(|()| binder.uses(bound).then_some(()).ok_or_else(unused));
            let help = matches!((dialect, &bound.shape), (Dialect::Gw, Shape::Function { .. }))
                .then(|| format!("GW-BASIC calls it as FN{}", name.replace('_', ".").to_uppercase()));
            mistakes.extend(outcome.err().map(|message| Mistake {
                place: Place::Name(index),
                message,
                help,
            }));
        }
        let hosts: Vec<_> = bound.iter().flat_map(|bound| bound.procedures.iter().copied()).collect();
        exports::prepare(&mut compilation, &options, request.is_module.then_some(&hosts));
    }
    let locator =
        Locator { request, prelude: &prelude, written, is_verbatim: *text.as_bytes() == *request.source };
    let suspicion = compilation.problems.iter().find(|problem| problem.level == Level::Suspicion);
    let misreading = written.notices.iter().find(|(_, notice)| matches!(notice, Notice::Mojibake { .. }));
    *warning = caveat
        .map(|caveat| locator.as_written(caveat))
        .or_else(|| suspicion.map(|problem| locator.mistake(problem.clone(), &compilation.sources, true)))
        .or_else(|| misreading.map(|notice| locator.as_written(Problem::from(*notice))));
    for (problem, sources) in
        compilation.all_problems().filter(|(problem, _)| is_fatal(problem)).take(MOST_MISTAKES)
    {
        let mistake = locator.mistake(problem.clone(), sources, std::ptr::eq(sources, &compilation.sources));
        let is_repeat = |other: &Mistake| match (&other.place, &mistake.place) {
            (Place::Name(first), Place::Name(second)) => first == second,
            _ => false,
        };
        if !mistakes.iter().any(is_repeat) {
            mistakes.push(mistake);
        }
    }
    if !mistakes.is_empty() {
        return Err(mistakes);
    }
    let lines = LineShift {
        added_after: text[..prelude.at].matches('\n').count() as u32,
        added: prelude.text.matches('\n').count() as u32,
        before: request.first_line.map_or(0, |first| first.saturating_sub(1)),
    };
    Ok(expansion(&mut compilation, &bound, lines, request.is_module).to_string())
}

/// Takes problems from the text with its prelude back to the text as it was written.
struct Locator<'a> {
    request: &'a Request,
    prelude: &'a Prelude,
    written: &'a Sources,
    /// Whether decoding left every byte in its place.
    is_verbatim: bool,
}

impl Locator<'_> {
    fn mistake(&self, mut problem: Problem, sources: &Sources, is_first_program: bool) -> Mistake {
        let (start, added) = (problem.span.start as usize, self.prelude.range());
        let is_in_first_file = is_first_program && sources.index_of(problem.span) == 0;
        let part = self
            .prelude
            .parts
            .iter()
            .position(|part| added.contains(&start) && part.contains(&(start - added.start)));
        if let Some(index) = part.filter(|_| is_in_first_file) {
            let name = &self.request.bindings[index].name;
            let message = format!("`{name}` cannot be a name in this BASIC: {}", problem.message);
            return Mistake { place: Place::Name(index), message, help: Some(renaming(name)) };
        }
        if !matches!(problem.level, Level::Error | Level::Suspicion) {
            problem.help = Some(LENIENCE.into());
            problem.level = Level::Error;
        }
        if !is_in_first_file {
            let (message, help) = (problem.message.clone(), problem.help.clone());
            return Mistake {
                place: Place::Source(None, Diagnostic::new(problem, sources, true)),
                message,
                help,
            };
        }
        let back = |offset: u32| {
            if offset as usize >= added.end {
                offset as usize - added.len()
            } else {
                added.start.min(offset as usize)
            }
        };
        problem.span = Span::new(back(problem.span.start), back(problem.span.end));
        self.as_written(problem)
    }

    /// For a problem whose span is in the text without its prelude.
    fn as_written(&self, problem: Problem) -> Mistake {
        let bytes = problem.span.start as usize..problem.span.end as usize;
        let (message, help) = (problem.message.clone(), problem.help.clone());
        let diagnostic = Diagnostic::new(problem, self.written, true);
        Mistake { place: Place::Source(self.is_verbatim.then_some(bytes), diagnostic), message, help }
    }
}

impl Request {
    /// Reads [`Self::source`] from the file at `path`.
    pub fn read(&mut self, path: &Path) -> std::io::Result<()> {
        (self.path, self.source) = (path.into(), crate::FileLoader::read(path)?);
        Ok(())
    }
}
