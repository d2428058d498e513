//! Operator precedence.

use super::{BinaryOperator, Expr, ExprKind};

/// An operator that is waiting for its right operand.
pub(crate) enum Link {
    /// With the position of the sign.
    Negate(usize),
    Not(usize),
    Plus,
    Binary(Expr, BinaryOperator),
}

fn strength(operator: BinaryOperator) -> u8 {
    use BinaryOperator::*;
    match operator {
        Imp => 1,
        Eqv => 2,
        Xor => 3,
        Or => 4,
        And => 5,
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => 7,
        Add | Subtract => 8,
        Modulo => 9,
        IntegerDivide => 10,
        Multiply | Divide => 11,
        Power => 13,
    }
}

impl Link {
    fn strength(&self) -> u8 {
        match self {
            Self::Not(_) => 6,
            Self::Negate(_) | Self::Plus => 12,
            Self::Binary(_, operator) => strength(*operator),
        }
    }

    fn apply(self, operand: Expr) -> Expr {
        let end = operand.span.end as usize;
        match self {
            Self::Negate(start) => Expr::new(start, ExprKind::Negate(operand.into()), end),
            Self::Not(start) => Expr::new(start, ExprKind::Not(operand.into()), end),
            Self::Plus => Expr { span: operand.span, kind: ExprKind::Parenthesized(operand.into()) },
            Self::Binary(left, operator) => Expr::binary(left, operator, operand),
        }
    }
}

/// The part of an expression before its last operand. Operators of equal strength group to the left.
#[derive(Default)]
pub(crate) struct Pending(Vec<Link>);

impl Pending {
    pub fn then(mut self, link: Link) -> Self {
        let link = match link {
            Link::Binary(operand, operator) => {
                Link::Binary(self.reduce(operand, strength(operator)), operator)
            }
            prefix => prefix,
        };
        self.0.push(link);
        self
    }

    pub fn finish(mut self, last: Expr) -> Expr {
        self.reduce(last, 0)
    }

    fn reduce(&mut self, mut operand: Expr, weakest: u8) -> Expr {
        while let Some(link) = self.0.pop_if(|link| link.strength() >= weakest) {
            operand = link.apply(operand);
        }
        operand
    }
}
