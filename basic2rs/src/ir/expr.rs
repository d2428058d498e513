//! Expressions and places.

use super::{
    ConstantId, Function, Intrinsic, Node, NodeId, ObjectOperation, ProcedureId, Stmt, Type, VariableId,
    Visit, ZeroStep,
};

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub id: NodeId,
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.ty == other.ty
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ExprKind {
    Bool(bool),
    Int(i128),
    Float(f64),
    /// Its UTF-8 is the bytes that the program means.
    Text(String),
    Constant(ConstantId),
    Load(Place),
    /// Of a float, or of an integer that cannot overflow.
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// Rust's operator. Both operands have one type.
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// Rust's `as`.
    Cast(Box<Expr>),
    Runtime(Function, Vec<Argument>),
    Call(ProcedureId, Vec<Argument>),
    /// What a new variable of the type holds.
    Default,
    /// A condition, the value if it holds, and the value if not. Only one of the two is worked out.
    Choose(Box<[Expr; 3]>),
    /// Statements, then a value. No jump leads into or out of them, and they hold no labels.
    Block(Block, Option<Box<Expr>>),
    Object(ObjectOperation, Vec<Argument>),
}

/// Statements inside an expression. No two are equal, since each may act.
#[derive(Clone, Debug)]
pub(crate) struct Block(pub Vec<Stmt>);

impl PartialEq for Block {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Operator {
    Add, Subtract, Multiply, Divide, Remainder,
    And, Or, Xor,
    /// These two skip their right operand if the left decides.
    AndThen, OrElse,
    Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual,
}

impl Operator {
    /// For a comparison, the one with the other result.
    pub fn opposite(self) -> Option<Self> {
        Some(match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
            _ => return None,
        })
    }

    /// Whether it is `+`, `-` or `*`, which give a whole number for whole numbers in every type.
    pub fn keeps_whole(self) -> bool {
        matches!(self, Self::Add | Self::Subtract | Self::Multiply)
    }

    pub fn is_ordering(self) -> bool {
        self.is_comparison() && !matches!(self, Self::Equal | Self::NotEqual)
    }

    pub fn is_comparison(self) -> bool {
        self.opposite().is_some()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Argument {
    /// For a parameter of exactly the value's type.
    Exact(Expr),
    /// For a parameter that takes several types, and tells them apart.
    Generic(Expr),
    /// For a parameter that takes several types, and cares only for the value.
    Count(Expr),
    Optional(Option<Expr>),
    Tuple(Vec<Argument>),
    /// `[a, b, c]`.
    List(Vec<Argument>),
    /// `|| value`. The callee may run it once, or catch its error half way.
    Closure(Expr),
    Bounds(Vec<(Expr, Expr)>),
    Borrow(Place),
    Mutable(Place),
    /// A variable passed BYREF to a procedure.
    Reference(Place),
    /// As `Reference`, but the procedure works on a copy, which is stored back.
    Copied(Place),
}

/// The parts of a call of [`Intrinsic::ForTest`].
pub(crate) struct ForTest<'a> {
    pub counter: &'a Expr,
    pub limit: &'a Expr,
    pub step: &'a Expr,
    pub zero_step: ZeroStep,
}

/// The parts of a call of [`Intrinsic::Guard`].
pub(crate) struct Guarded<'a> {
    /// It runs again after a RESUME.
    pub body: &'a Expr,
    pub handler: ProcedureId,
    /// What ERL is to be, where the table of lines will not do.
    pub line: Option<&'a Expr>,
    /// The guard's value after a RESUME NEXT, in place of the body's. Without it, the value says whether there was one.
    pub fallback: Option<&'a Expr>,
}

impl Guarded<'_> {
    pub fn call(body: Expr, handler: ProcedureId, line: Option<Expr>, fallback: Option<Expr>) -> Expr {
        let ty = fallback.as_ref().map_or(Type::Bool, |fallback| fallback.ty.clone());
        let handler = Expr::new(ExprKind::Call(handler, Vec::new()), Type::Unit);
        let arguments = [
            Argument::Closure(body),
            Argument::Closure(handler),
            Argument::Optional(line),
            Argument::Optional(fallback),
        ];
        Expr::runtime(Function::of_basic("guard").is(Intrinsic::Guard), arguments, ty)
    }

    /// A guard for the same handler and line, round something else.
    pub fn with(&self, body: Expr, fallback: Option<Expr>) -> Expr {
        Self::call(body, self.handler, self.line.cloned(), fallback)
    }
}

/// A variable, or a part of one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Place {
    pub variable: VariableId,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step {
    /// Subscripts of any numeric type, which the array rounds, or a position in a type of the runtime's.
    Index(Vec<Expr>),
    Field(usize),
}

impl From<VariableId> for Place {
    fn from(variable: VariableId) -> Self {
        Self { variable, steps: Vec::new() }
    }
}

impl Place {
    pub fn then(mut self, step: Step) -> Self {
        self.steps.push(step);
        self
    }

    pub fn subscripts(&self) -> impl Iterator<Item = &Expr> {
        self.steps
            .iter()
            .flat_map(|step| if let Step::Index(subscripts) = step { &subscripts[..] } else { &[] })
    }

    pub fn subscripts_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.steps
            .iter_mut()
            .flat_map(|step| if let Step::Index(subscripts) = step { &mut subscripts[..] } else { &mut [] })
    }

    /// Whether the two part ways at a field, before either has a subscript.
    pub fn is_other_field_than(&self, other: &Self) -> bool {
        let mut fields = self.steps.iter().zip(&other.steps).map_while(|pair| match pair {
            (Step::Field(field), Step::Field(other)) => Some(field != other),
            _ => None,
        });
        fields.any(|differs| differs)
    }

    pub fn is_indexed(&self) -> bool {
        self.subscripts().next().is_some()
    }
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type) -> Self {
        Self { kind, ty, id: NodeId::NONE }
    }

    pub fn bool(value: bool) -> Self {
        Self::new(ExprKind::Bool(value), Type::Bool)
    }

    /// `value` as a literal of any numeric type that holds it.
    pub fn whole(value: impl Into<i128>, ty: Type) -> Self {
        let value = value.into();
        if ty.is_float() { Self::float(value as f64, ty) } else { Self::new(ExprKind::Int(value), ty) }
    }

    pub fn long(value: impl Into<i128>) -> Self {
        Self::whole(value, Type::LONG)
    }

    pub fn float(value: f64, ty: Type) -> Self {
        Self::new(ExprKind::Float(if ty == Type::Single { f64::from(value as f32) } else { value }), ty)
    }

    pub fn text(text: impl Into<String>) -> Self {
        Self::new(ExprKind::Text(text.into()), Type::String)
    }

    pub fn binary(left: Self, operator: Operator, right: Self) -> Self {
        // `!x != 0` would be misread.
        if let (
            ExprKind::Not(inner),
            Operator::Equal | Operator::NotEqual,
            ExprKind::Int(0),
            Type::Int(int),
        ) = (&left.kind, operator, &right.kind, &left.ty)
        {
            return Self::binary((**inner).clone(), operator, Self::whole(int.wrap(-1), right.ty));
        }
        let ty = if operator.is_comparison() { Type::Bool } else { left.ty.clone() };
        Self::new(ExprKind::Binary(operator, left.into(), right.into()), ty)
    }

    pub fn runtime(function: Function, arguments: impl IntoIterator<Item = Argument>, ty: Type) -> Self {
        Self::new(ExprKind::Runtime(function, arguments.into_iter().collect()), ty)
    }

    /// A call whose arguments and result have one type.
    pub fn generic<const N: usize>(function: Function, operands: [Self; N]) -> Self {
        let ty = operands[0].ty.clone();
        Self::runtime(function.generic(), operands.map(Argument::Generic), ty)
    }

    /// `-self`, for a float or an integer that cannot overflow.
    pub fn negated(self) -> Self {
        let ty = self.ty.clone();
        Self::new(ExprKind::Negate(self.into()), ty)
    }

    /// `first` if `condition` holds, and otherwise `second`.
    pub fn choose(condition: Self, first: Self, second: Self) -> Self {
        let ty = first.ty.clone();
        Self::new(ExprKind::Choose([condition, first, second].into()), ty)
    }

    /// `statements`, and then the value if there is one.
    pub fn block(statements: Vec<Stmt>, value: Option<Self>) -> Self {
        let ty = value.as_ref().map_or(Type::Unit, |value| value.ty.clone());
        Self::new(ExprKind::Block(Block(statements), value.map(Box::new)), ty)
    }

    /// Marks a call of the runtime with what it means.
    pub fn meaning(mut self, intrinsic: Intrinsic) -> Self {
        if let ExprKind::Runtime(function, _) = &mut self.kind {
            function.intrinsic = Some(intrinsic);
        }
        self
    }

    pub fn cast(self, ty: Type) -> Self {
        match (&self.kind, &ty) {
            _ if self.ty == ty => self,
            (ExprKind::Int(value), Type::Int(int)) => Self::whole(int.wrap(*value), ty),
            (ExprKind::Int(value), _) => Self::whole(*value, ty),
            (ExprKind::Float(value), Type::Single | Type::Double) => Self::float(*value, ty),
            _ => Self::new(ExprKind::Cast(self.into()), ty),
        }
    }

    /// The opposite of a condition, or the complement of an integer.
    pub fn not(self) -> Self {
        let ty = self.ty.clone();
        if let Some(guard @ Guarded { fallback: Some(fallback), .. }) = self.as_guard() {
            return guard.with(guard.body.clone().not(), Some(fallback.clone().not()));
        }
        match self.kind {
            ExprKind::Bool(value) => Self::bool(!value),
            ExprKind::Not(inner) => *inner,
            // With NaN, neither of `a < b` and `a >= b` holds.
            ExprKind::Binary(operator, ref left, _) if left.ty.is_float() && operator.is_ordering() => {
                Self::new(ExprKind::Not(self.into()), ty)
            }
            ExprKind::Binary(operator, left, right) if operator.is_comparison() => {
                Self::new(ExprKind::Binary(operator.opposite().unwrap_or(operator), left, right), ty)
            }
            ExprKind::Binary(Operator::AndThen, left, right) => {
                Self::binary(left.not(), Operator::OrElse, right.not())
            }
            ExprKind::Binary(operator @ (Operator::And | Operator::Or), left, right) if ty == Type::Bool => {
                let other = if operator == Operator::And { Operator::Or } else { Operator::And };
                Self::binary(left.not(), other, right.not())
            }
            ExprKind::Binary(Operator::OrElse, left, right) => {
                Self::binary(left.not(), Operator::AndThen, right.not())
            }
            _ => Self::new(ExprKind::Not(self.into()), ty),
        }
    }

    pub fn is_literal(&self) -> bool {
        matches!(self.kind, ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Text(_))
    }

    /// The value of a numeric literal.
    pub fn literal(&self) -> Option<f64> {
        match self.kind {
            ExprKind::Int(value) => Some(value as f64),
            ExprKind::Float(value) => Some(value),
            _ => None,
        }
    }

    /// The variable, if this reads the whole of one.
    pub fn variable(&self) -> Option<VariableId> {
        match &self.kind {
            ExprKind::Load(place) if place.steps.is_empty() => Some(place.variable),
            _ => None,
        }
    }

    /// What it means, if it is a call of the runtime that says.
    pub fn intrinsic(&self) -> Option<Intrinsic> {
        if let ExprKind::Runtime(function, _) = &self.kind { function.intrinsic } else { None }
    }

    /// The arguments, if this is a call with that meaning.
    pub fn arguments_of(&self, intrinsic: Intrinsic) -> Option<&[Argument]> {
        match &self.kind {
            ExprKind::Runtime(function, arguments) if function.intrinsic == Some(intrinsic) => {
                Some(arguments)
            }
            _ => None,
        }
    }

    pub fn as_for_test(&self) -> Option<ForTest<'_>> {
        let ExprKind::Runtime(function, arguments) = &self.kind else { return None };
        let (Some(Intrinsic::ForTest(zero_step)), [counter, limit, step]) =
            (function.intrinsic, &arguments[..])
        else {
            return None;
        };
        Some(ForTest { counter: counter.value()?, limit: limit.value()?, step: step.value()?, zero_step })
    }

    pub fn as_guard(&self) -> Option<Guarded<'_>> {
        let [Argument::Closure(body), Argument::Closure(handler), line, fallback] =
            self.arguments_of(Intrinsic::Guard)?
        else {
            return None;
        };
        let ExprKind::Call(handler, _) = handler.kind else { return None };
        Some(Guarded { body, handler, line: line.value(), fallback: fallback.value() })
    }

    /// Whether this calls the runtime's function `name`. For a front end, which knows its own library.
    pub fn calls_named(&self, name: &str) -> bool {
        matches!(&self.kind, ExprKind::Runtime(function, _) if function.name == name)
    }

    /// Whether working it out changes something.
    pub fn acts(&self) -> bool {
        self.any(|node| match node {
            Node::Expr(Expr { kind: ExprKind::Runtime(function, _), .. }) => function.acts(),
            Node::Expr(Expr { kind: ExprKind::Object(operation, _), .. }) => operation.acts(),
            Node::Stmt(_) => true,
            node => node.is_call(),
        })
    }

    /// Whether this is a literal string, or as good as one, like the `CHR$(0) + "H"` that names a key.
    pub fn is_short_text(&self) -> bool {
        /// So many literals of so many bytes are not too long in any dialect.
        const SHORT: usize = 15;
        let ExprKind::Runtime(function, arguments) = &self.kind else {
            return matches!(&self.kind, ExprKind::Text(text) if text.len() <= SHORT);
        };
        match (function.intrinsic, &arguments[..]) {
            (Some(Intrinsic::Character), [code]) => {
                matches!(code.value().map(|code| &code.kind), Some(ExprKind::Int(0..=255)))
            }
            (Some(Intrinsic::Concat), [Argument::Tuple(parts)]) => {
                parts.len() <= SHORT && parts.iter().all(|part| part.value().is_some_and(Self::is_short_text))
            }
            _ => false,
        }
    }

    /// Whether it has one value wherever it stands.
    pub fn is_timeless(&self) -> bool {
        self.is_inert() && !self.any(|node| node.variable().is_some() || node.reads_runtime())
    }

    /// Whether nothing shows if it is worked out twice, or not at all. Its value may depend on when that is.
    pub fn is_inert(&self) -> bool {
        !self.acts() && !self.can_fail()
    }
}

impl Argument {
    /// The argument, if it is a single value.
    pub fn value(&self) -> Option<&Expr> {
        match self {
            Self::Exact(value) | Self::Generic(value) | Self::Count(value) | Self::Optional(Some(value)) => {
                Some(value)
            }
            _ => None,
        }
    }

    pub fn place(&self) -> Option<&Place> {
        match self {
            Self::Borrow(place) | Self::Mutable(place) | Self::Reference(place) | Self::Copied(place) => {
                Some(place)
            }
            _ => None,
        }
    }
}
