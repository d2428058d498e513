//! Why a statement cannot run. GW-BASIC finds that out when it gets there; QBasic, before it starts.

use basic2rs_runtime::internal::message;

use crate::source::Span;

pub(crate) type CheckResult<T = ()> = Result<T, Fault>;

#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub span: Span,
    pub kind: FaultKind,
}

#[derive(Clone, Debug)]
pub(crate) enum FaultKind {
    /// One of BASIC's own errors, and more about it.
    Basic(Code, String),
    /// Valid BASIC that basic2rs cannot convert, by name.
    Unsupported(String),
    /// A mistake that has no error number, since no program that has it ever starts.
    Invalid(String),
}

/// BASIC's error numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Code {
    NextWithoutFor = 1,
    Syntax = 2,
    IllegalCall = 5,
    Overflow = 6,
    UndefinedLabel = 8,
    Subscript = 9,
    Duplicate = 10,
    TypeMismatch = 13,
    UndefinedFunction = 18,
    MissingOperand = 22,
    ForWithoutNext = 26,
    WhileWithoutWend = 29,
    WendWithoutWhile = 30,
    DuplicateLabel = 33,
    UndefinedSub = 35,
    ArgumentCount = 37,
    UndefinedArray = 38,
    VariableRequired = 40,
}

impl Code {
    pub fn at(self, span: Span, detail: impl Into<String>) -> Fault {
        Fault { span, kind: FaultKind::Basic(self, detail.into()) }
    }

    /// The original's wording. An error that only one dialect has is worded as that one does.
    pub fn message(self, is_listing: bool) -> &'static str {
        use basic2rs_runtime::{gw::GW_BASIC, qb::QBASIC};
        let is_gw = self == Self::MissingOperand || is_listing && (self as u8) < Self::DuplicateLabel as u8;
        message(if is_gw { GW_BASIC } else { QBASIC }, self as u8)
    }
}

impl Fault {
    pub fn unsupported(span: Span, feature: impl Into<String>) -> Self {
        Self { span, kind: FaultKind::Unsupported(feature.into()) }
    }

    pub fn invalid(span: Span, message: impl Into<String>) -> Self {
        Self { span, kind: FaultKind::Invalid(message.into()) }
    }
}
