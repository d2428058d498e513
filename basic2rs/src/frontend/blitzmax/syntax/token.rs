//! BlitzMax's tokens.

use super::ast::{Name, Operator, Primitive, TypeName};

macro_rules! keywords {
    ($($keyword:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Keyword { $($keyword),* }

        impl Keyword {
            pub fn find(word: &str) -> Option<Self> {
                const ALL: &[(&str, Keyword)] = &[
                    ("EndWhile", Keyword::Wend),
                    ("Self", Keyword::This),
                    $((stringify!($keyword), Keyword::$keyword)),*
                ];
                let found = ALL.iter().find(|row| row.0.eq_ignore_ascii_case(word) && row.0 != "This");
                found.map(|row| row.1)
            }
        }
    };
}
keywords! {
    Abs Abstract Asc Assert Case Catch Chr Const Continue Default DefData Delete EachIn Else ElseIf End
    EndExtern EndFunction EndIf EndMethod EndRem EndSelect EndTry EndType Exit Extends Extern False Field
    Final For Forever Framework Function Global Goto If Import Include Len Local Max Method Min Module
    ModuleInfo New Next NoDebug Not Null Pi Private Public ReadData Release Rem Repeat RestoreData Return Select
    Sgn SizeOf Step Strict Super SuperStrict Then This Throw To True Try Type Until Var Wend While
}

#[derive(Clone, Debug)]
pub(crate) enum Token {
    Name(Name),
    Keyword(Keyword),
    Integer(i64),
    Real(f64),
    Text(String),
    Primitive(Primitive),
    /// `%`, `#`, `$` and the like, or a colon and a name.
    Tag(TypeName),
    Operator(Operator),
    /// `:+` and the like.
    Update(Operator),
    /// `[]` or `[,]`, with the number of dimensions.
    Dimensions(usize),
    /// One of `( ) [ ] { } , . ;`.
    Mark(char),
    DotDot,
    LineEnd,
    /// `Ptr` or `VarPtr`.
    Pointer,
    /// A word of a feature that is not supported, with the feature's name.
    Unsupported(&'static str),
    /// Text that is no token, with what is wrong.
    Invalid(&'static str),
}

impl Token {
    pub fn is(&self, keyword: Keyword) -> bool {
        matches!(self, Self::Keyword(found) if *found == keyword)
    }

    pub fn is_mark(&self, mark: char) -> bool {
        matches!(self, Self::Mark(found) if *found == mark)
    }

    pub fn is_word(&self, word: &str) -> bool {
        matches!(self, Self::Name(name) if name.text.eq_ignore_ascii_case(word))
    }

    pub fn from_word(name: Name) -> Self {
        match &*name.key() {
            "byte" => Self::Primitive(Primitive::Byte),
            "short" => Self::Primitive(Primitive::Short),
            "int" => Self::Primitive(Primitive::Int),
            "long" => Self::Primitive(Primitive::Long),
            "float" => Self::Primitive(Primitive::Float),
            "double" => Self::Primitive(Primitive::Double),
            "string" => Self::Primitive(Primitive::String),
            "object" => Self::Primitive(Primitive::Object),
            "mod" => Self::Operator(Operator::Mod),
            "shl" => Self::Operator(Operator::Shl),
            "shr" => Self::Operator(Operator::Shr),
            "sar" => Self::Operator(Operator::Sar),
            "and" => Self::Operator(Operator::And),
            "or" => Self::Operator(Operator::Or),
            "ptr" | "varptr" => Self::Pointer,
            "incbin" | "incbinptr" | "incbinlen" => Self::Unsupported("Incbin"),

            word => Keyword::find(word).map_or(Self::Name(name), Self::Keyword),
        }
    }
}
