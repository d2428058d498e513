//! Names, types and lifetimes. Statements come one at a time, and a stack of open blocks gives them structure.

mod aliases;
mod arrays;
mod assignment;
mod blocks;
mod builtins;
mod calls;
mod constant;
mod convert;
mod data;
mod directives;
mod effects;
mod expression;
mod files;
mod initialisers;
mod intrinsics;
mod jumps;
mod library;
mod lifetimes;
mod literal;
mod loops;
mod namespaces;
mod operators;
mod order;
mod print;
mod procedures;
mod qualifiers;
mod records;
mod references;
mod reserved;
mod select;
mod statement;
mod symbols;
mod types;
mod value;
mod variables;

use std::collections::{HashMap, HashSet};

pub(crate) use library::all_builtins;

use super::language::Language;
use super::preprocess::Line;
use super::syntax::{self, Class, Context, Name, Piece, Token};
use crate::diagnostic::Problem;
use crate::frontend::common::{Builder, CheckResult, Fault, FaultKind};
use crate::ir::{Expr, MAIN, Origin, Place, Program, Stmt, StmtKind, Type, VariableId};
use crate::source::{Charset, Encoding, Span};
use types::Ty;

/// What OPTION and DEFINT have set so far.
struct Options {
    base: i64,
    by_value: bool,
    explicit: bool,
    escapes: bool,
    dynamic: bool,
    gosub: bool,
    /// For each first letter.
    default_types: [Ty; 26],
}

/// The procedure being checked, or the module's own code.
#[derive(Default)]
struct Routine {
    procedure: Option<procedures::Open>,
    /// Innermost last.
    scopes: Vec<symbols::Scope>,
    /// The latest definition that is in scope.
    live: lifetimes::Live,
    jumps: jumps::Jumps,
    counters: HashMap<(String, Type), Place>,
}

pub(super) struct Checker {
    program: Program,
    language: Language,
    options: Options,
    /// The characters of bytes from 128 up; empty for UTF-8.
    upper_half: Vec<char>,
    has_charset: bool,
    /// The headers of FreeBASIC's that have been included.
    headers: HashSet<library::Header>,
    /// The keywords that the program has taken for itself.
    freed: HashSet<String>,

    namespaces: Vec<symbols::Namespace>,
    namespace: symbols::NamespaceId,
    records: Vec<records::Record>,
    enums: Vec<namespaces::Enum>,
    signatures: Vec<procedures::Signature>,
    /// The names that some TYPE has a property of.
    properties: HashSet<String>,
    read_only: qualifiers::ReadOnly,
    has_destructors: bool,
    definitions: Vec<lifetimes::Definition>,
    data: data::Data,
    errors: jumps::Errors,
    /// Each variable that is assigned a string, and where that statement starts.
    string_assignments: HashSet<(VariableId, u32)>,
    calls_with_copies: Vec<aliases::CallWithCopies>,
    passes_other_sign: bool,

    routine: Routine,
    blocks: Vec<blocks::Block>,
    /// The statements of the innermost open block.
    out: Vec<Stmt>,
    module: lifetimes::Module,
    /// What the current statement has made, and must destroy.
    temporaries: Vec<(Place, Ty)>,
    origin: Origin,
    is_unicode: bool,
    is_in_directive: bool,

    problems: Vec<Problem>,
    state: State,
}

/// How far later errors can be trusted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    Sound,
    /// A statement could not be read, so it may have declared a name or opened a block.
    Misread,
    /// Valid code was passed over, so only more such code is worth reporting.
    Incomplete,
    /// Blocks nest too deeply to go on.
    Abandoned,
}

/// A fault that only follows from one that has been reported.
fn follow_on_fault(span: Span) -> Fault {
    Fault::invalid(span, "")
}

impl Builder for Checker {
    fn program(&mut self) -> &mut Program {
        &mut self.program
    }

    fn output(&mut self) -> &mut Vec<Stmt> {
        &mut self.out
    }

    fn origin(&self) -> Origin {
        self.origin
    }

    fn is_constant(&self, value: &Expr) -> bool {
        self.constant(value).is_some()
    }
}

impl Checker {
    pub fn new(program: Program, language: Language) -> Self {
        let default_type = if language == Language::Qb { Ty::Single } else { Ty::INTEGER };
        Self {
            program,
            language,
            options: Options {
                base: 0,
                by_value: false,
                explicit: !language.is_lenient(),
                escapes: false,
                dynamic: false,
                gosub: language == Language::Qb,
                default_types: std::array::from_fn(|_| default_type.clone()),
            },
            upper_half: Vec::new(),
            has_charset: false,
            headers: HashSet::new(),
            freed: HashSet::new(),
            namespaces: vec![symbols::Namespace::default()],
            namespace: symbols::GLOBAL,
            records: Vec::new(),
            enums: Vec::new(),
            signatures: Vec::new(),
            properties: HashSet::new(),
            read_only: qualifiers::ReadOnly::default(),
            has_destructors: false,
            definitions: Vec::new(),
            data: data::Data::default(),
            errors: jumps::Errors::default(),
            string_assignments: HashSet::new(),
            calls_with_copies: Vec::new(),
            passes_other_sign: false,
            routine: Routine { scopes: vec![symbols::Scope::default()], ..Routine::default() },
            blocks: Vec::new(),
            out: Vec::new(),
            module: lifetimes::Module::default(),
            temporaries: Vec::new(),
            origin: Origin::default(),
            is_unicode: false,
            is_in_directive: false,
            problems: Vec::new(),
            state: State::Sound,
        }
    }

    /// fbc keeps the bytes of literals, whatever they stand for. The program shows them as the main file's
    /// code page does, or if that has none, as the file does that has the first literal outside ASCII.
    pub fn choose_charset(&mut self, code_page: Option<Encoding>) {
        if !std::mem::replace(&mut self.has_charset, true)
            && let Some(upper_half) = code_page.and_then(|page| page.upper_half())
        {
            self.upper_half = upper_half.into_iter().collect();
            self.program.charset = Charset::holding(&Default::default(), code_page);
        }
    }

    pub fn report(&mut self, fault: Fault) {
        let message = match fault.kind {
            _ if self.state == State::Abandoned => return,
            FaultKind::Unsupported(feature) => {
                self.state = State::Incomplete;
                format!("{feature} is not supported")
            }
            FaultKind::Invalid(message) if self.state < State::Incomplete && !message.is_empty() => message,
            _ => return,
        };
        self.problems.push(Problem::error(fault.span, message));
    }

    /// The value, or `None` once the fault is reported.
    fn reported<T>(&mut self, checked: CheckResult<T>) -> Option<T> {
        checked.map_err(|fault| self.report(fault)).ok()
    }

    /// A fault that is reported only if every statement so far was read, since one that was not may be its cause.
    fn invalid_if_sound(&self, span: Span, message: String) -> Fault {
        if self.state == State::Sound { Fault::invalid(span, message) } else { follow_on_fault(span) }
    }

    fn with_context<T>(&self, work: impl FnOnce(&Context<'_>) -> T) -> T {
        work(&Context {
            language: self.language,
            region: self.region(),
            escapes: self.options.escapes,
            has_members: &|name| self.has_members(name),
            is_freed: &|word| self.freed.contains(word),
        })
    }

    pub fn line(&mut self, line: Line) {
        (self.origin.number, self.is_unicode) = (line.number, line.is_unicode);
        if let Some(literal) =
            line.tokens.iter().find(|token| token.class == Class::Text && !token.text.is_ascii())
        {
            self.choose_charset(literal.code_page);
        }
        let may_be_label = |word: &Token| {
            let name = Name::new(&word.text, word.span);
            !self.holds_members()
                && !self.with_context(|context| context.is_statement(word))
                && !self.is_callable(&name)
                && self.missing_feature(&name).is_none()
        };
        let is_width = |pair: &&[Token]| pair[0].is(":") && pair[1].class == Class::Number;
        if let Some(width) = line.tokens.windows(2).find(is_width).filter(|_| self.holds_members()) {
            return self.report(Fault::unsupported(width[1].span, "a bit field"));
        }
        for piece in syntax::pieces(&line.tokens, may_be_label) {
            if self.state == State::Abandoned {
                return;
            }
            let outcome = self.piece(piece);
            self.reported(outcome);
            self.destroy_temporaries(0);
        }
        self.close_inline_ifs(|_| true);
    }

    fn piece(&mut self, piece: Piece<'_>) -> CheckResult {
        let (tokens, is_inline) = match piece {
            Piece::Remark(remark) => {
                self.push(StmtKind::Comment(remark.text.to_string()));
                return Ok(());
            }
            Piece::Label(label) => return self.define_label(&Name::new(&label.text, label.span)),
            Piece::Statement(tokens) => (tokens, false),
            Piece::InlineIf(tokens) => (tokens, true),
        };
        self.origin.span = syntax::span_of(tokens);
        let statement = self.with_context(|context| syntax::statement(tokens, context));
        let statement = statement.inspect_err(|_| self.state = self.state.max(State::Misread))?;
        self.statement(&statement, is_inline)
    }

    pub fn finish(mut self, problems: &mut Vec<Problem>) -> Program {
        self.report_open_blocks();
        self.destroy_down_to(None);
        self.resolve_jumps();
        self.resolve_data();
        self.resolve_errors();
        self.report_undefined_procedures();
        self.program[MAIN].body = std::mem::take(&mut self.out);
        self.build_setters();
        self.surround_module();
        if self.problems.is_empty() {
            self.match_signs();
            let summaries = effects::Summaries::new(&self.program);
            self.warn_of_visible_copies(&summaries);
            self.order_operands(&summaries);
        }
        problems.append(&mut self.problems);
        self.program
    }
}
