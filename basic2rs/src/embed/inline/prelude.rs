//! Declares Rust's variables and functions to the front end, as BASIC put before the user's own.
//!
//! GW-BASIC has no declarations, so there only functions are added. Variables are found by name.
//!
//! ```text
//! use prices: &[f64];       =>      REDIM SHARED prices(0) AS DOUBLE
//! yield total: f64;                 DIM SHARED total AS DOUBLE
//! ```

use std::ops::Range;

use crate::emit::embedded::{Container, Scalar, Shape};
use crate::frontend::Dialect;

/// The text that is added, and where.
#[derive(Default)]
pub(super) struct Prelude {
    pub at: usize,
    pub text: String,
    /// For each binding, its part of `text`.
    pub parts: Vec<Range<usize>>,
}

impl Prelude {
    pub fn new<'a>(
        dialect: Dialect,
        source: &str,
        bindings: impl Iterator<Item = (&'a str, &'a Shape)>,
    ) -> Self {
        let mut prelude = Self { at: start_of_code(dialect, source), ..Self::default() };
        for (name, shape) in bindings {
            let start = prelude.text.len();
            prelude.text += &match shape {
                Shape::Variable { element, container, .. } => {
                    variable(dialect, name, *element, *container != Container::One)
                }
                Shape::Function { parameters, result } => function(dialect, name, parameters, *result),
            };
            prelude.parts.push(start..prelude.text.len());
        }
        prelude
    }

    pub fn range(&self) -> Range<usize> {
        self.at..self.at + self.text.len()
    }
}

/// After GW-BASIC's first line number, and after the lines that BlitzMax needs to be first.
fn start_of_code(dialect: Dialect, source: &str) -> usize {
    match dialect {
        Dialect::Gw => {
            let numbered = source.split_inclusive('\n').scan(0, |start, line| {
                Some((std::mem::replace(start, *start + line.len()), line, line.trim_start()))
            });
            let ends = numbered.filter_map(|(start, line, text)| {
                let digits = text.bytes().take_while(u8::is_ascii_digit).count();
                Some((text[..digits].parse::<u32>().ok()?, start + line.len() - text.len() + digits))
            });
            ends.min().map_or(0, |(_, end)| end)
        }
        Dialect::BlitzMax => {
            let (mut end, mut at, mut in_remark) = (0, 0, false);
            for line in source.split_inclusive('\n') {
                end += line.len();
                let text = line.trim().to_lowercase();
                match text
                    .split(|character: char| !character.is_alphanumeric() && character != '_')
                    .next()
                    .unwrap_or_default()
                {
                    _ if in_remark => in_remark = !text.replace(' ', "").starts_with("endrem"),
                    "rem" => in_remark = true,
                    "strict" | "superstrict" | "nodebug" | "framework" | "import" => at = end,
                    "" if text.is_empty() || text.starts_with(['\'', '?']) => {}
                    _ => break,
                }
            }
            at
        }
        _ => 0,
    }
}

/// The narrowest type that holds the Rust type's values. Sizes are the exception: they take the usual integer.
fn type_name(dialect: Dialect, scalar: Scalar) -> &'static str {
    let [qb, fb, blitzmax] = match scalar.rust() {
        "i8" => ["INTEGER", "Byte", "Int"],
        "u8" => ["INTEGER", "UByte", "Byte"],
        "i16" => ["INTEGER", "Short", "Int"],
        "u16" => ["LONG", "UShort", "Short"],
        "i32" => ["LONG", "Long", "Int"],
        "u32" => ["_INTEGER64", "ULong", "Long"],
        "i64" => ["_INTEGER64", "LongInt", "Long"],
        "u64" => ["_UNSIGNED _INTEGER64", "ULongInt", "Long"],
        "isize" | "usize" => ["LONG", "Integer", "Int"],
        "f32" => ["SINGLE", "Single", "Float"],
        "f64" => ["DOUBLE", "Double", "Double"],
        "bool" => ["INTEGER", "Boolean", "Int"],
        _ => ["STRING", "String", "String"],
    };
    match dialect {
        Dialect::Gw | Dialect::Qb => qb,
        Dialect::BlitzMax => blitzmax,
        Dialect::Fb | Dialect::FbLite | Dialect::FbDeprecated => fb,
    }
}

fn variable(dialect: Dialect, name: &str, element: Scalar, is_array: bool) -> String {
    let ty = type_name(dialect, element);
    match (dialect, is_array) {
        (Dialect::Gw, _) => String::new(),
        (Dialect::BlitzMax, _) => format!("Global {name}:{ty}{}\n", if is_array { "[]" } else { "" }),
        (_, false) => format!("DIM SHARED {name} AS {ty}\n"),
        (Dialect::Qb, true) => format!("REDIM SHARED {name}(0) AS {ty}\n"),
        (_, true) => format!("Dim Shared {name}() As {ty}\n"),
    }
}

/// A procedure with the right signature. Its body is replaced later.
fn function(dialect: Dialect, name: &str, parameters: &[Scalar], result: Option<Scalar>) -> String {
    let parameter = |(index, &scalar): (usize, &Scalar)| match dialect {
        Dialect::Gw => format!("RUST{index}{}", if scalar.is_text() { '$' } else { '#' }),
        Dialect::BlitzMax => format!("rust_{index}:{}", type_name(dialect, scalar)),
        _ => format!("BYVAL rust_{index} AS {}", type_name(dialect, scalar)),
    };
    let list = parameters.iter().enumerate().map(parameter).collect::<Vec<_>>().join(", ");
    let list = if list.is_empty() && dialect != Dialect::BlitzMax { list } else { format!("({list})") };
    let nothing = if result.is_some_and(Scalar::is_text) { "\"\"" } else { "0" };
    match (dialect, result.map(|result| type_name(dialect, result))) {
        // The type of `FNX` depends on its suffix, or on a DEFINT that has run, so each is defined.
        (Dialect::Gw, _) => {
            let suffixes = if result.is_some_and(Scalar::is_text) { "$" } else { "%!#" };
            let name = name.replace('_', ".");
            suffixes.chars().map(|suffix| format!(" DEF FN{name}{suffix}{list}={nothing}:")).collect()
        }
        (Dialect::BlitzMax, Some(ty)) => {
            format!("Function {name}:{ty}{list}\nReturn {nothing}\nEnd Function\n")
        }
        (Dialect::BlitzMax, None) => format!("Function {name}{list}\nEnd Function\n"),
        (_, None) => format!("SUB {name} {list}\nEND SUB\n"),
        (Dialect::Qb, Some(ty)) => {
            let suffix = match ty {
                "INTEGER" => "%",
                "LONG" => "&",
                "_INTEGER64" => "&&",
                "SINGLE" => "!",
                "DOUBLE" => "#",
                "STRING" => "$",
                _ => "~&&",
            };
            format!("FUNCTION {name}{suffix} {list}\nEND FUNCTION\n")
        }
        (_, Some(ty)) => format!("Function {name} {list} As {ty}\nReturn {nothing}\nEnd Function\n"),
    }
}
