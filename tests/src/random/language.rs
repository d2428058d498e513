//! The languages that typed programs are written in, with their types and literals.

use basic2rs::Dialect;

/// A dialect, with QB64 told apart from QBasic because its types and arithmetic differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Language {
    /// GW-BASIC.
    Gw,
    /// QBasic.
    Qb,
    /// QBasic with QB64's types.
    Qb64,
    /// FreeBASIC.
    Fb,
    /// FreeBASIC with `-lang fblite`.
    FbLite,
    /// BlitzMax, `SuperStrict`.
    BlitzMax,
}

/// A set of languages, with a bit for each.
pub(super) type Languages = u8;

pub(super) const GW: Languages = 1 << Language::Gw as u8;
pub(super) const QB64: Languages = 1 << Language::Qb64 as u8;
pub(super) const QUICK: Languages = 1 << Language::Qb as u8 | QB64;
pub(super) const MICROSOFT: Languages = GW | QUICK;
pub(super) const FBLITE: Languages = 1 << Language::FbLite as u8;
pub(super) const FREE: Languages = 1 << Language::Fb as u8 | FBLITE;
pub(super) const BLITZ: Languages = 1 << Language::BlitzMax as u8;
pub(super) const ALL: Languages = MICROSOFT | FREE | BLITZ;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    Single,
    Double,
    String,
}

impl Type {
    pub fn is_float(self) -> bool {
        matches!(self, Self::Single | Self::Double)
    }

    pub fn is_unsigned(self) -> bool {
        matches!(self, Self::U8 | Self::U16 | Self::U32 | Self::U64)
    }

    /// The least and the greatest whole number, of those that it holds without gaps.
    pub fn edges(self) -> [i128; 2] {
        let signed = |bits: u32| [-(1 << (bits - 1)), (1 << (bits - 1)) - 1];
        let unsigned = |bits: u32| [0, (1 << bits) - 1];
        match self {
            Self::I8 => signed(8),
            Self::U8 | Self::String => unsigned(8),
            Self::I16 => signed(16),
            Self::U16 => unsigned(16),
            Self::I32 => signed(32),
            Self::U32 => unsigned(32),
            Self::I64 => signed(64),
            Self::U64 => unsigned(64),
            Self::Single => [-(1 << 24), 1 << 24],
            Self::Double => [-(1 << 53), 1 << 53],
        }
    }

    fn suffix(self) -> &'static str {
        ["%%", "~%%", "%", "~%", "&", "~&", "&&", "~&&", "!", "#", "$"][self as usize]
    }
}

impl Language {
    pub(super) fn is(self, set: Languages) -> bool {
        set & 1 << self as u8 != 0
    }

    pub(super) fn dialect(self) -> Dialect {
        match self {
            Self::Gw => Dialect::Gw,
            Self::Qb | Self::Qb64 => Dialect::Qb,
            Self::Fb => Dialect::Fb,
            Self::FbLite => Dialect::FbLite,
            Self::BlitzMax => Dialect::BlitzMax,
        }
    }

    /// The usual type of a count.
    pub(super) fn integer(self) -> Type {
        match self {
            Self::Gw | Self::Qb | Self::Qb64 => Type::I16,
            Self::Fb | Self::FbLite => Type::I64,
            Self::BlitzMax => Type::I32,
        }
    }

    /// Its types of numbers. The commoner ones are repeated.
    pub(super) fn number_types(self) -> &'static [Type] {
        use Type::*;
        match self {
            Self::Gw => &[I16, I16, Single, Single, Single, Double],
            Self::Qb => &[I16, I16, I16, I32, Single, Single, Single, Double],
            Self::Qb64 => &[I8, U8, I16, U16, I32, U32, I64, U64, Single, Double],
            Self::Fb | Self::FbLite => &[I8, U8, I16, U16, I32, U32, I64, I64, I64, I64, U64, Single, Double],
            Self::BlitzMax => &[U8, U16, I32, I32, I32, I64, Single, Double],
        }
    }

    /// What a declaration calls `ty`.
    pub(super) fn type_name(self, ty: Type) -> &'static str {
        let [quick, free, blitz] = match ty {
            Type::I8 => ["_BYTE", "Byte", ""],
            Type::U8 => ["_UNSIGNED _BYTE", "UByte", "Byte"],
            Type::I16 => ["INTEGER", "Short", ""],
            Type::U16 => ["_UNSIGNED INTEGER", "UShort", "Short"],
            Type::I32 => ["LONG", "Long", "Int"],
            Type::U32 => ["_UNSIGNED LONG", "ULong", ""],
            Type::I64 => ["_INTEGER64", "Integer", "Long"],
            Type::U64 => ["_UNSIGNED _INTEGER64", "UInteger", ""],
            Type::Single => ["SINGLE", "Single", "Float"],
            Type::Double => ["DOUBLE", "Double", "Double"],
            Type::String => ["STRING", "String", "String"],
        };
        self.choose(quick, free, blitz)
    }

    /// The one for its family of languages.
    pub(super) fn choose<T>(self, microsoft: T, freebasic: T, blitzmax: T) -> T {
        match self {
            Self::Gw | Self::Qb | Self::Qb64 => microsoft,
            Self::Fb | Self::FbLite => freebasic,
            Self::BlitzMax => blitzmax,
        }
    }

    /// What follows the name of a variable or a function.
    pub(super) fn suffix(self, ty: Type) -> &'static str {
        self.choose(ty.suffix(), "", "")
    }

    pub(super) fn element(self, array: &str, subscript: &str) -> String {
        if self.is(BLITZ) { format!("{array}[{subscript}]") } else { format!("{array}({subscript})") }
    }

    /// A whole number of type `ty`, which may be too large to be written without saying so.
    pub(super) fn literal(self, value: i128, ty: Type) -> String {
        if value == i64::MIN.into() {
            return format!("({} - 1)", self.literal(value + 1, ty));
        }
        let suffix = match ty {
            _ if value.abs() < 1 << 15 => "",
            Type::Single => self.choose("!", "!", ".0"),
            Type::Double => self.choose("#", "#", ":Double"),
            Type::I64 => self.choose("&&", "ll", ":Long"),
            Type::U64 => self.choose("~&&", "ull", ""),
            _ => "",
        };
        format!("{value}{suffix}")
    }
}
