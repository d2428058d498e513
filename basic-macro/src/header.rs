//! The clauses that come before the BASIC.

use basic2rs::{Arithmetic, Computer, Dialect, Encoding, Pass};
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Expr, Ident, LitBool, LitStr, Result, Token, Type, Visibility};

const DIALECTS: [Dialect; 6] =
    [Dialect::Gw, Dialect::Qb, Dialect::Fb, Dialect::FbLite, Dialect::FbDeprecated, Dialect::BlitzMax];
const ARITHMETICS: [Arithmetic; 2] = [Arithmetic::Checked, Arithmetic::Native];
const COMPUTERS: [Computer; 3] = [Computer::Pc, Computer::Pcjr, Computer::Tandy];

/// All that is between a macro's brackets.
#[derive(Default)]
pub struct Input {
    pub module: Option<Module>,
    pub dialect: Option<Dialect>,
    pub computer: Option<Computer>,
    pub arithmetic: Option<Arithmetic>,
    pub encoding: Option<Encoding>,
    pub strict: Option<bool>,
    pub sandbox: Option<bool>,
    pub plain: Option<bool>,
    pub skipped: Vec<Pass>,
    pub names: Option<LitStr>,
    pub host: Option<Expr>,
    pub bindings: Vec<Binding>,
    /// What follows the clauses.
    pub rest: TokenStream,
}

pub struct Module {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
}

pub struct Binding {
    pub name: Ident,
    pub ty: Type,
    pub value: Option<Expr>,
    pub is_result: bool,
}

impl Parse for Module {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        input.parse::<Token![mod]>()?;
        Ok(Self { attributes, visibility, name: input.parse()? })
    }
}

impl Parse for Input {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut parsed = Self::default();
        if input.fork().parse::<Module>().is_ok() {
            parsed.module = Some(input.parse()?);
            end_of_clause(input)?;
        }
        loop {
            if (input.peek(Token![use]) || input.peek(Token![yield])) && input.peek2(Ident::peek_any) {
                parsed.bindings(input)?;
            } else if let Some(name) = setting(input) {
                parsed.setting(&name, input)?;
            } else if input.fork().parse::<Module>().is_ok() {
                return Err(input.error("`mod` must be the first clause"));
            } else {
                return Ok(Self { rest: input.parse()?, ..parsed });
            }
            end_of_clause(input)?;
        }
    }
}

fn end_of_clause(input: ParseStream<'_>) -> Result<()> {
    let missing = |error: Error| Error::new(error.span(), "expected `;` after the clause before this");
    input.parse::<Token![;]>().map_err(missing)?;
    // Between round brackets, rustfmt puts a comma after what looks like an item.
    input.parse::<Option<Token![,]>>().map(drop)
}

/// The name of the setting that comes next. BASIC has no statement `name = value;`, so this takes none of its own.
fn setting(input: ParseStream<'_>) -> Option<Ident> {
    let ahead = input.fork();
    let name = ahead.parse::<Ident>().ok().filter(|name| {
        [
            "arithmetic",
            "computer",
            "dialect",
            "encoding",
            "host",
            "names",
            "plain",
            "sandbox",
            "skip_pass",
            "strict",
        ]
        .iter()
        .any(|known| name == known)
    })?;
    ahead.parse::<Token![=]>().ok()?;
    // `dialect = gw` without its `;` would otherwise be an assignment, and quietly do nothing.
    let is_choice = ahead.fork().parse::<Ident>().is_ok_and(|value| {
        let value = value.to_string();
        match &*name.to_string() {
            "arithmetic" => named(&ARITHMETICS, &value).is_some(),
            "computer" => named(&COMPUTERS, &value).is_some(),
            _ => named(&DIALECTS, &value).is_some(),
        }
    });
    (is_choice || ahead.parse::<Expr>().is_ok() && (ahead.peek(Token![;]) || ahead.peek(Token![,])))
        .then_some(name)
}

fn named<T: Copy + ToString>(choices: &[T], name: &str) -> Option<T> {
    choices.iter().copied().find(|choice| choice.to_string().eq_ignore_ascii_case(name.trim_matches('"')))
}

/// The one of `choices` that comes next. `kind` is what they are called.
fn choice<T: Copy + ToString>(input: ParseStream<'_>, choices: &[T], kind: &str) -> Result<T> {
    let value: TokenTree = input.parse()?;
    named(choices, &value.to_string()).ok_or_else(|| {
        let known = choices.iter().map(T::to_string).collect::<Vec<_>>().join(", ");
        Error::new(value.span(), format!("unknown {kind}; the {kind}s are {known}"))
    })
}

impl Input {
    fn bindings(&mut self, input: ParseStream<'_>) -> Result<()> {
        let is_result = input.call(Ident::parse_any)? == "yield";
        loop {
            let name = input.call(Ident::parse_any)?;
            if input.parse::<Token![:]>().is_err() {
                return Err(Error::new(
                    name.span(),
                    format!("give `{name}` its Rust type, as in `{name}: f64`"),
                ));
            }
            let (ty, equals) = (input.parse()?, input.parse::<Option<Token![=]>>()?);
            if let Some(equals) = equals.as_ref().filter(|_| is_result) {
                return Err(Error::new(equals.span, "a result gets its value from the BASIC"));
            }
            let value = equals.map(|_| input.parse()).transpose()?;
            self.bindings.push(Binding { name, ty, value, is_result });
            if input.parse::<Option<Token![,]>>()?.is_none() || input.peek(Token![;]) {
                return Ok(());
            }
        }
    }

    fn setting(&mut self, name: &Ident, input: ParseStream<'_>) -> Result<()> {
        input.parse::<Ident>()?;
        input.parse::<Token![=]>()?;
        let at = |span: Span, message: String| Error::new(span, message);
        let was_set = match &*name.to_string() {
            "arithmetic" => self.arithmetic.replace(choice(input, &ARITHMETICS, "arithmetic")?).is_some(),
            "computer" => self.computer.replace(choice(input, &COMPUTERS, "computer")?).is_some(),
            "dialect" => self.dialect.replace(choice(input, &DIALECTS, "dialect")?).is_some(),
            "encoding" => {
                let value: LitStr = input.parse()?;
                let encoding = value
                    .value()
                    .parse()
                    .map_err(|error: basic2rs::Error| at(value.span(), error.to_string()))?;
                self.encoding.replace(encoding).is_some()
            }
            "names" => self.names.replace(input.parse()?).is_some(),
            "plain" => self.plain.replace(input.parse::<LitBool>()?.value).is_some(),
            "sandbox" => self.sandbox.replace(input.parse::<LitBool>()?.value).is_some(),
            "skip_pass" => {
                let value: LitStr = input.parse()?;
                let pass = Pass::all().find(|pass| pass.is_optional() && pass.name() == value.value());
                self.skipped
                    .push(pass.ok_or_else(|| at(value.span(), "this is not an optional pass".into()))?);
                false
            }
            "strict" => self.strict.replace(input.parse::<LitBool>()?.value).is_some(),
            _ if self.module.is_some() => {
                return Err(at(
                    name.span(),
                    "a module takes its host in `run_with` or `Instance::with_host`".into(),
                ));
            }
            _ => self.host.replace(input.parse()?).is_some(),
        };
        if was_set { Err(at(name.span(), format!("`{name}` is set twice"))) } else { Ok(()) }
    }
}
