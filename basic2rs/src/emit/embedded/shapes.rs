//! The Rust types that can cross to BASIC.

/// A type that holds one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scalar {
    /// One of `NUMBERS`.
    Number(&'static str),
    Bool,
    /// `&str`.
    Str,
    String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Container {
    One,
    Slice,
    Vec,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Variable { element: Scalar, container: Container, is_mutable: bool },
    Function { parameters: Vec<Scalar>, result: Option<Scalar> },
}

const NUMBERS: [&str; 12] =
    ["i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "isize", "usize", "f32", "f64"];

impl Scalar {
    fn parse(text: &str) -> Option<Self> {
        match text {
            "bool" => Some(Self::Bool),
            "&str" => Some(Self::Str),
            "String" => Some(Self::String),
            _ => NUMBERS.into_iter().find(|&number| number == text).map(Self::Number),
        }
    }

    /// A type that BASIC can give, which `&str` is not.
    fn parse_owned(text: &str) -> Option<Self> {
        Self::parse(text).filter(|&scalar| scalar != Self::Str)
    }

    pub fn is_text(self) -> bool {
        matches!(self, Self::Str | Self::String)
    }

    pub fn rust(self) -> &'static str {
        match self {
            Self::Number(name) => name,
            Self::Bool => "bool",
            Self::Str => "&str",
            Self::String => "String",
        }
    }
}

impl Shape {
    /// `is_result` is for a type after `yield`.
    pub fn parse(text: &str, is_result: bool) -> Option<Self> {
        let text = &*text.replace(char::is_whitespace, "");
        if let Some(rest) = text.strip_prefix("fn(").filter(|_| !is_result) {
            let (parameters, result) = rest.split_once(')')?;
            let parameters = parameters
                .split_terminator(',')
                .map(|parameter| Scalar::parse(parameter.rsplit(':').next()?));
            let result =
                if result.is_empty() { None } else { Some(Scalar::parse_owned(result.strip_prefix("->")?)?) };
            return Some(Self::Function { parameters: parameters.collect::<Option<_>>()?, result });
        }
        let (is_mutable, text) = text.strip_prefix("&mut").map_or((false, text), |rest| (true, rest));
        let inside = |start: &str, end: char| text.strip_prefix(start)?.strip_suffix(end);
        let (container, element) =
            match (inside(if is_mutable { "[" } else { "&[" }, ']'), inside("Vec<", '>')) {
                (Some(element), _) => (Container::Slice, element),
                (_, Some(element)) => (Container::Vec, element),
                _ => (Container::One, text),
            };
        let element =
            if is_mutable || is_result { Scalar::parse_owned(element) } else { Scalar::parse(element) }?;
        let is_borrowed = is_mutable || container == Container::Slice;
        (!is_result || !is_borrowed).then_some(Self::Variable { element, container, is_mutable })
    }
}
