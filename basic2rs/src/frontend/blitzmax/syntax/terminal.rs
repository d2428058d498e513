//! What each token of a clause means where it stands. There is one terminal for each token, in order.
//!
//! A call needs no brackets, so the grammar must be told whether a bracket or a dot belongs to what is
//! before it (`^` below) or starts an operand:
//!
//! ```text
//! Show list[0].name, [1, 2]       Show(a + b)       Show (a + b) * 2
//!          ^  ^                       ^
//! ```

use super::ast::{Name, Operator, Prefix, Primitive, Storage, Strictness, TypeName};
use super::lexer::Spanned;
use super::token::{Keyword, Token};

#[derive(Clone, Debug)]
pub(super) enum Terminal {
    /// A token that stands for itself.
    Plain(Token),
    /// A `(`, `[` or `.` that belongs to what is before it.
    Postfix(char),
    /// The `#` before a label.
    Label,
    /// `If` or `ElseIf`.
    If,
    /// `And` or `Or`.
    Logical(Operator),
    /// Any comparison but `=`, which also assigns.
    Comparison(Operator),
    /// `&` or `|`.
    Bitwise(Operator),
    Sum(Operator),
    Product(Operator),
    Power(Operator),
    /// `Min` or `Max`.
    Extreme(Operator),
    /// `Not`, `Abs`, `Sgn` or `SizeOf`.
    Prefix(Prefix),
    /// `Len`, `Chr` or `Asc`, which bind more tightly than a dot or a subscript.
    Intrinsic(Prefix),
    /// A keyword that is a value.
    Constant(Keyword),
    /// `Function`, or if true `Method`.
    Routine(bool),
    /// `Global` or `Field`.
    Storage(Storage),
    /// `Private`, or if true `Public`.
    Exporting(bool),
    Strict(Strictness),
}

/// What the tokens so far end with.
#[derive(Clone, Copy, PartialEq)]
enum After {
    /// An operator, a keyword or nothing, so that an operand may start.
    Other,
    Operand,
    /// The type of a cast, and whether it has members.
    Cast(bool),
    New,
    /// `New` and a type.
    NewType,
}

impl After {
    fn is_postfix(self, token: &Token) -> bool {
        match (self, token) {
            (Self::Other | Self::New, _) | (Self::Cast(_), Token::Mark('[')) => false,
            (Self::Cast(has_members), Token::Mark('.')) => has_members,
            _ => matches!(token, Token::Mark('(' | '[' | '.') | Token::Dimensions(_)),
        }
    }

    fn then(self, token: &Token) -> Self {
        use Keyword::*;
        match (self, token) {
            (_, Token::Tag(_)) | (Self::NewType, Token::Dimensions(_)) => self,
            (Self::New, Token::Name(_) | Token::Primitive(_)) => Self::NewType,
            (_, Token::Keyword(New)) => Self::New,
            (_, Token::Primitive(ty)) => Self::Cast(matches!(ty, Primitive::String | Primitive::Object)),
            (Self::Operand | Self::Cast(_), Token::Dimensions(_)) => Self::Cast(false),
            (_, Token::Name(_) | Token::Integer(_) | Token::Real(_) | Token::Text(_))
            | (_, Token::Mark(')' | ']') | Token::Dimensions(_))
            | (_, Token::Keyword(True | False | Pi | Null | This | Super)) => Self::Operand,
            _ => Self::Other,
        }
    }
}

/// The terminals of the clause that starts `tokens`, with where each starts and ends.
pub(super) fn terminals(tokens: &[Spanned]) -> impl Iterator<Item = (u32, Terminal, u32)> {
    use Keyword::*;
    let (argument, mut after) = (bracket_of_first_argument(tokens), After::Other);
    tokens.iter().enumerate().map(move |(index, &(ref token, span))| {
        let follows = |keyword| index > 0 && tokens[index - 1].0.is(keyword);
        let token = match token {
            Token::Keyword(keyword @ (New | Delete)) if follows(Method) => {
                Token::Name(Name { text: format!("{keyword:?}").into(), span })
            }
            Token::Primitive(Primitive::Object) if follows(Extends) => {
                Token::Name(Name { text: "Object".into(), span })
            }
            token => token.clone(),
        };
        let is_postfix = after.is_postfix(&token) && argument != Some(index);
        after = after.then(&token);
        let terminal = match token {
            Token::Mark(mark) if is_postfix => Terminal::Postfix(mark),
            // An empty array is Null.
            Token::Dimensions(_) if !is_postfix => Terminal::Constant(Null),
            Token::Tag(TypeName::Primitive(Primitive::Float)) if index == 0 => Terminal::Label,
            Token::Operator(operator) => of_operator(operator),
            Token::Keyword(keyword) => of_keyword(keyword),
            token => Terminal::Plain(token),
        };
        (span.start, terminal, span.end)
    })
}

/// The index of the `(` in `Print (a + b) * 2` or `Show (a), b`, which is a part of the first argument.
fn bracket_of_first_argument(tokens: &[Spanned]) -> Option<usize> {
    let (mut after, mut depth) = (After::Other, 0_usize);
    // The call's bracket that was opened last, while it may hold just one argument.
    let mut bracket = None;
    for (index, (token, _)) in tokens.iter().enumerate() {
        match (depth, token) {
            (_, Token::LineEnd | Token::Mark(';')) | (0, Token::Operator(Operator::Equal)) => break,
            (0, Token::Operator(_) | Token::Mark(',')) => return bracket.filter(|open| index > open + 2),
            (0, Token::Keyword(Keyword::New | Keyword::This | Keyword::Super)) if index == 0 => {}
            (0, Token::Keyword(_) | Token::Update(_)) => break,
            (0, Token::Tag(_)) => bracket = None,
            (0, _) if after.is_postfix(token) => bracket = token.is_mark('(').then_some(index),
            (0, _) if !matches!(after, After::Other | After::New) => break,
            (1, Token::Mark(',')) => bracket = None,
            _ => {}
        }
        match token {
            Token::Mark('(' | '[') => depth += 1,
            Token::Mark(')' | ']') => depth = depth.checked_sub(1)?,
            _ => {}
        }
        after = after.then(token);
    }
    None
}

fn of_operator(operator: Operator) -> Terminal {
    use Operator::*;
    match operator {
        Equal | BitXor => Terminal::Plain(Token::Operator(operator)),
        And | Or => Terminal::Logical(operator),
        NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => Terminal::Comparison(operator),
        BitAnd | BitOr => Terminal::Bitwise(operator),
        Add | Subtract => Terminal::Sum(operator),
        Multiply | Divide | Mod | Shl | Shr | Sar => Terminal::Product(operator),
        Power => Terminal::Power(operator),
        Min | Max => Terminal::Extreme(operator),
    }
}

fn of_keyword(keyword: Keyword) -> Terminal {
    use Keyword::*;
    match keyword {
        Min => Terminal::Extreme(Operator::Min),
        Max => Terminal::Extreme(Operator::Max),
        Not => Terminal::Prefix(Prefix::Not),
        Abs => Terminal::Prefix(Prefix::Abs),
        Sgn => Terminal::Prefix(Prefix::Sgn),
        SizeOf => Terminal::Prefix(Prefix::SizeOf),
        Len => Terminal::Intrinsic(Prefix::Len),
        Chr => Terminal::Intrinsic(Prefix::Chr),
        Asc => Terminal::Intrinsic(Prefix::Asc),
        True | False | Pi | Null | This | Super => Terminal::Constant(keyword),
        If | ElseIf => Terminal::If,
        Function | Method => Terminal::Routine(keyword == Method),
        Global => Terminal::Storage(Storage::Global),
        Field => Terminal::Storage(Storage::Field),
        Public | Private => Terminal::Exporting(keyword == Public),
        Strict => Terminal::Strict(Strictness::Strict),
        SuperStrict => Terminal::Strict(Strictness::Super),
        _ => Terminal::Plain(Token::Keyword(keyword)),
    }
}
