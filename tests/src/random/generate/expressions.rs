//! Literals and expressions, from templates.
//!
//! A template has these holes. A `$` in it is dropped where functions have no suffix.
//!
//! | | | | |
//! |---|---|---|---|
//! | `{n}` a number | `{v}` one that is not constant | `{x}` a numeric scalar | `{k}` 1, 2 or 3 |
//! | `{d}` a divisor | `{i}` a subscript | `{c}` a condition | `{r}` a comparison operator |
//! | `{t}` a string | `{s}` one that is not constant | | |
//!
//! Each operator has a side that is not constant, because a compiler may refuse a constant that overflows.

use super::Generator;
use crate::random::language::{ALL, BLITZ, FREE, Languages, MICROSOFT, QUICK, Type};
use crate::random::model::Variable;

pub(super) type Templates = [(Languages, &'static str)];

pub(super) const COMPARISONS: [&str; 6] = ["<", "<=", "=", "<>", ">=", ">"];
const DEEPEST: usize = 2;

const ARITHMETIC: &Templates = &[
    (ALL, "{v} + {k}"),
    (ALL, "{v} + {n}"),
    (ALL, "{v} + {n}"),
    (ALL, "{v} - {k}"),
    (ALL, "{n} - {v}"),
    (ALL, "{v} * {k}"),
    (ALL, "{v} * {n}"),
    (ALL, "-{v}"),
    (ALL, "{v} MOD {d}"),
    (ALL, "{v} MOD {d}"),
    (ALL, "ABS({v})"),
    (ALL, "SGN({v})"),
    (ALL, "INT({v} / {d})"),
    (ALL, "LEN({t})"),
    (ALL, "({v} {r} {n})"),
    (MICROSOFT | FREE, "{v} \\ {d}"),
    (MICROSOFT | FREE, "{v} AND {n}"),
    (MICROSOFT | FREE, "{v} OR {k}"),
    (MICROSOFT | FREE, "{v} XOR {n}"),
    (MICROSOFT | FREE, "NOT {v}"),
    (MICROSOFT | FREE, "FIX({v})"),
    (MICROSOFT | FREE, "CINT({v})"),
    (MICROSOFT | FREE, "CSNG({v})"),
    (MICROSOFT | FREE, "INSTR({t}, \"b\")"),
    (MICROSOFT | FREE, "ASC({s} + \"a\")"),
    (MICROSOFT | FREE, "({v} MOD 5) ^ 2"),
    (QUICK | FREE, "CLNG({v})"),
    (FREE, "IIf({c}, {n}, {n})"),
    (FREE, "CUByte({v})"),
    (FREE, "CShort({v})"),
    (FREE, "{v} Shl {k}"),
    (BLITZ, "Int({v}) Shl {k}"),
    (FREE, "{v} Shr {k}"),
    (BLITZ, "Int({v}) Shr {k}"),
    (BLITZ, "{v} / {d}"),
    (BLITZ, "Int({v}) & Int({n})"),
    (BLITZ, "Int({v}) | {k}"),
    (BLITZ, "Int({v}) Sar {k}"),
    (BLITZ, "Byte({v})"),
    (BLITZ, "Min({v}, {n})"),
    (BLITZ, "Max({n}, {v})"),
];

const FRACTIONS: &Templates =
    &[(ALL, "{v} / {d}"), (ALL, "{v} * .5"), (ALL, "{v} + .25"), (ALL, "SQR(ABS({v}))")];

/// No form doubles a string without cutting it, so that strings stay short in a loop.
const STRINGS: &Templates = &[
    (ALL, "{s} + \"b\""),
    (ALL, "\"c\" + {s}"),
    (ALL, "LEFT$({t} + {t}, 7)"),
    (ALL, "RIGHT$({t}, {i})"),
    (ALL, "MID$({t}, {i}, {k})"),
    (ALL, "CHR$(96 + {i})"),
    (MICROSOFT | FREE, "STR$({v})"),
    (MICROSOFT | FREE, "STRING$({i}, \"z\")"),
    (QUICK | FREE, "UCASE$({t})"),
    (BLITZ, "String({v})"),
    (BLITZ, "{s}[..{k}]"),
];

const CONDITIONS: &Templates = &[
    (ALL, "{x} {r} {k}"),
    (ALL, "{x} {r} {n}"),
    (ALL, "{v} {r} {n}"),
    (ALL, "{v} {r} {n}"),
    (ALL, "{n} {r} {v}"),
    (ALL, "{v} MOD 2 = 0"),
    (ALL, "{v}"),
    (ALL, "{s} {r} {t}"),
    (ALL, "({c}) AND ({c})"),
    (ALL, "({c}) OR ({c})"),
    (ALL, "NOT ({c})"),
    (FREE, "({c}) AndAlso ({c})"),
    (FREE, "({c}) OrElse ({c})"),
];

/// `text` in a form that can stand beside any operator.
pub(super) fn operand(text: String) -> String {
    let mut depth = 0;
    let has_operator = text.chars().any(|next| {
        depth += i32::from("([".contains(next)) - i32::from(")]".contains(next));
        depth == 0 && " -".contains(next)
    });
    if has_operator { format!("({text})") } else { text }
}

impl Generator {
    /// One of the templates that the language has, filled in.
    pub(super) fn one_of(&mut self, templates: &Templates) -> String {
        let available = templates.iter().filter(|row| self.language.is(row.0));
        self.fill_any(&available.map(|row| row.1).collect::<Vec<_>>())
    }

    pub(super) fn fill_any(&mut self, templates: &[&str]) -> String {
        let template = self.pick(templates);
        self.fill(template)
    }

    pub(super) fn fill(&mut self, template: &str) -> String {
        let template = template.replace('$', self.language.suffix(Type::String));
        let mut pieces = template.split('{');
        let mut text = pieces.next().unwrap_or_default().to_string();
        self.expression_depth += 1;
        for piece in pieces {
            let (hole, rest) = piece.split_once('}').unwrap();
            text += &match hole {
                "n" => operand(self.number()),
                "v" => operand(self.varying_number()),
                "x" => self.scalar(),
                "k" => self.random.u8(1..=3).to_string(),
                "d" => self.divisor(),
                "i" => operand(self.subscript()),
                "c" => self.condition(),
                "r" => self.pick(&COMPARISONS).into(),
                "t" => operand(self.string()),
                "s" => self.varying_string(),
                _ => unreachable!("no hole is called {hole}"),
            };
            text += rest;
        }
        self.expression_depth -= 1;
        text
    }

    /// Whether an expression here gets operands of its own. `percent` is the chance at the top.
    pub(super) fn nests(&mut self, percent: u32) -> bool {
        self.expression_depth < DEEPEST && self.chance(percent >> (2 * self.expression_depth))
    }

    /// A constant that `ty` can hold.
    pub(super) fn literal(&mut self, ty: Type) -> String {
        if ty == Type::String {
            return format!("\"{}\"", self.pick(&["", "a", "ab", "abc", "b", "cab"]));
        }
        if self.tastes.has_edges && self.chance(35) {
            self.note(if ty.is_float() {
                "edge of a float's whole numbers"
            } else {
                "edge of an integer type"
            });
            let [least, greatest] = ty.edges();
            let value = self.pick(&[least, least + 1, greatest / 2 + 1, greatest - 1, greatest, greatest]);
            return self.language.literal(value, ty);
        }
        if ty.is_float() && self.chance(6) {
            self.note("negative zero");
            return "-0.0".into();
        }
        if ty.is_float() && self.tastes.has_fractions && self.chance(40) {
            return self.pick(&[".5", "1.5", "2.5", "-.5", "-1.25", ".1"]).into();
        }
        self.random.i32(if ty.is_unsigned() { 0 } else { -3 }..=7).to_string()
    }

    fn divisor(&mut self) -> String {
        if self.dares() {
            return self.scalar();
        }
        let divisor = self.pick(&["2", "2", "3", "4", "5", "(-1)", "(-2)", "(-3)"]);
        self.note_if(divisor.contains('-'), "negative divisor");
        divisor.into()
    }

    /// Something to store in a variable of type `ty`.
    pub(super) fn value(&mut self, ty: Type) -> String {
        match ty {
            Type::String => self.string(),
            _ if self.chance(20) => self.literal(ty),
            _ => self.varying_number(),
        }
    }

    pub(super) fn number(&mut self) -> String {
        let ty = self.number_type();
        if self.chance(40) { self.literal(ty) } else { self.varying_number() }
    }

    pub(super) fn varying_number(&mut self) -> String {
        if self.nests(65) {
            let is_fraction = self.tastes.has_fractions && self.chance(25);
            return self.one_of(if is_fraction { FRACTIONS } else { ARITHMETIC });
        }
        let call = if self.chance(22) { self.function_call(false) } else { None };
        self.note_if(call.is_some() && self.expression_depth > 0, "call in an operand");
        call.unwrap_or_else(|| self.place(Variable::is_number).unwrap().text)
    }

    pub(super) fn string(&mut self) -> String {
        match self.random.bool() {
            _ if self.nests(60) => self.one_of(STRINGS),
            true => self.literal(Type::String),
            false => self.varying_string(),
        }
    }

    fn varying_string(&mut self) -> String {
        let call = if self.chance(30) { self.function_call(true) } else { None };
        call.or_else(|| self.place(|variable| !variable.is_number()).map(|place| place.text))
            .unwrap_or_else(|| self.fill(self.language.choose("STR$({x})", "Str({x})", "String({x})")))
    }

    pub(super) fn condition(&mut self) -> String {
        let calls = self.routine.calls;
        let is_deep = self.expression_depth >= DEEPEST - 1;
        let condition = self.one_of(if is_deep { &CONDITIONS[..4] } else { CONDITIONS });
        self.note_if(self.routine.calls > calls, "call in a condition");
        condition
    }
}
