//! Each kind of fault that a pass has made, or could, is found.

use super::{Stage, verify};
use crate::ir::*;
use crate::source::Charset;

struct Sample {
    program: Program,
    number: VariableId,
    label: Label,
}

impl Sample {
    fn new() -> Self {
        let target = Target {
            module: "",
            dialect: "",
            counts_line_numbers: false,
            rounds_halves_to_even: true,
            has_nan: false,
            longest_string: 255,
            largest_bound: 100,
            dims_before_use: false,
            has_fixed_arrays: false,
        };
        let mut program = Program::new(target, Charset::Utf8);
        let number = program.add_variable(Variable::new("n", Type::LONG, Owner::Module));
        let label = program.add_label(String::new());
        Self { program, number, label }
    }

    fn set(&self, value: Expr) -> StmtKind {
        StmtKind::Assign(self.number.into(), value)
    }

    fn declare(&self) -> StmtKind {
        StmtKind::Declare(Declaration { variable: self.number, has_default: true, is_mutable: true })
    }

    fn count(&self, step: i32, is_exclusive: bool, body: Vec<Stmt>) -> StmtKind {
        StmtKind::For(Box::new(Counted {
            label: self.label,
            counter: self.number,
            start: Expr::long(0),
            limit: Expr::long(9),
            step: Expr::long(step),
            zero_step: ZeroStep::CountsUp,
            is_exclusive,
            may_overflow: false,
            overflow_origin: None,
            body,
        }))
    }

    /// What is wrong with a main routine of these statements; empty if nothing is.
    fn judge<const N: usize>(&mut self, stage: Stage, body: [StmtKind; N]) -> String {
        self.program[MAIN].body = list(body);
        verify(&self.program, stage).err().map(|fault| fault.message).unwrap_or_default()
    }
}

fn list<const N: usize>(kinds: [StmtKind; N]) -> Vec<Stmt> {
    kinds.map(|kind| Stmt::new(kind, Origin::default())).into()
}

#[test]
fn a_conversion_must_be_explicit() {
    let (mut sample, half) = (Sample::new(), Expr::float(0.5, Type::Single));
    assert_eq!(sample.judge(Stage::Typed, [sample.set(half.clone().cast(Type::LONG))]), "");
    assert_eq!(sample.judge(Stage::Typed, [sample.set(half.clone())]), "a value of another type is assigned");
    let sum = Expr::binary(Expr::long(1), Operator::Add, half);
    assert_eq!(sample.judge(Stage::Typed, [sample.set(sum)]), "an operator's operands have two types");
    assert_eq!(
        sample.judge(Stage::Typed, [sample.set(Expr::long(1_i64 << 40))]),
        "an integer does not fit its type"
    );
}

#[test]
fn arithmetic_that_raises_must_say_that_it_can_fail() {
    let mut sample = Sample::new();
    let sum = |add| Expr::generic(add, [Expr::long(1), Expr::long(2)]);
    let add = Function::integer(Operator::Add, Overflow::Raises);
    assert_eq!(sample.judge(Stage::Typed, [sample.set(sum(add))]), "");
    assert!(
        sample.judge(Stage::Typed, [sample.set(sum(add.infallible()))]).contains("promise of its intrinsic")
    );
}

#[test]
fn cases_must_not_overlap() {
    let switch = |second| {
        let arms = [(1, 5), second].map(|range| Arm { values: vec![range], body: Vec::new() });
        StmtKind::Switch(Expr::long(0), arms.into(), Vec::new())
    };
    assert_eq!(Sample::new().judge(Stage::Typed, [switch((6, 9))]), "");
    assert_eq!(Sample::new().judge(Stage::Typed, [switch((5, 9))]), "the cases of a Switch overlap");
}

#[test]
fn a_jump_must_have_somewhere_to_go() {
    let mut sample = Sample::new();
    let label = sample.label;
    assert_eq!(sample.judge(Stage::Typed, [StmtKind::Label(label), StmtKind::GoTo(label)]), "");
    assert_eq!(sample.judge(Stage::Typed, [StmtKind::GoTo(label)]), "a jump leads nowhere");
    assert_eq!(sample.judge(Stage::Lowered, [StmtKind::Label(label)]), "a label or a boundary is left");
    assert_eq!(sample.judge(Stage::Typed, [StmtKind::Break(label)]), "a Break is outside its block");
    let block = StmtKind::Block(label, list([StmtKind::Continue(label)]));
    assert_eq!(sample.judge(Stage::Typed, [block]), "a Continue is outside its loop");
    let escape = StmtKind::Eval(Expr::block(list([StmtKind::Break(label)]), None));
    assert_eq!(
        sample.judge(Stage::Typed, [StmtKind::Loop(label, list([escape]))]),
        "a Break is outside its block"
    );
}

#[test]
fn a_variable_must_be_in_scope() {
    let (mut sample, one) = (Sample::new(), Expr::long(1));
    assert_eq!(sample.judge(Stage::Declared, [sample.declare(), sample.set(one.clone())]), "");
    assert_eq!(sample.judge(Stage::Shared, [sample.set(one.clone())]), "");
    assert_eq!(sample.judge(Stage::Declared, [sample.set(one.clone())]), "`n` has no `let`");
    let inner = StmtKind::Eval(Expr::block(list([sample.declare(), sample.set(one.clone())]), None));
    assert_eq!(sample.judge(Stage::Declared, [inner.clone()]), "");
    assert_eq!(
        sample.judge(Stage::Declared, [inner, sample.set(one)]),
        "`n` is used outside the scope of its `let`"
    );
}

#[test]
fn only_a_for_changes_its_counter() {
    let mut sample = Sample::new();
    assert_eq!(sample.judge(Stage::Declared, [sample.count(1, true, Vec::new())]), "");
    assert!(sample.judge(Stage::Declared, [sample.count(2, true, Vec::new())]).contains("stops short"));
    let counted = sample.count(1, false, list([sample.set(Expr::long(1))]));
    assert_eq!(sample.judge(Stage::Declared, [counted]), "`n` is changed inside the For that counts it");
}

#[test]
fn a_variable_that_a_call_changes_has_one_name() {
    let mut sample = Sample::new();
    let parameters = ["a", "b"].map(|name| Parameter {
        variable: sample.program.add_variable(Variable::new(name, Type::LONG, Owner::Call)),
        by_reference: true,
    });
    let callee =
        sample.program.add_procedure(Procedure { parameters: parameters.into(), ..Procedure::default() });
    let twice = vec![Argument::Reference(sample.number.into()); 2];
    let call = StmtKind::Eval(Expr::new(ExprKind::Call(callee, twice), Type::Unit));
    assert_eq!(sample.judge(Stage::Shared, [call.clone()]), "");
    sample.program[callee].effects.local_writes.insert(parameters[0].variable);
    assert_eq!(sample.judge(Stage::Shared, [call]), "`n` has two names in a call that changes it");
}
