//! IF and SELECT CASE.

use super::Checker;
use super::loops::Exit;
use crate::frontend::common::{Builder, CheckResult, Code};
use crate::frontend::microsoft::syntax::{self, BinaryOperator, Block, Branch, CaseTest, SelectHead};
use crate::ir::{self, Arm, Expr, ExprKind, Operator, Stmt, StmtKind, Value, Visit};

/// One branch, after what must be done to test its condition.
struct Tested {
    preparation: Vec<Stmt>,
    /// The ELSE has a condition that is true.
    branch: ir::Branch,
}

impl<'a> Checker<'a> {
    pub(super) fn if_statement(&mut self, branches: &'a [Branch<Option<syntax::Expr>>]) {
        let conditions = |checker: &mut Self, test: &Option<syntax::Expr>| {
            test.as_ref().map_or(Expr::bool(true), |test| checker.condition(test))
        };
        self.choose(branches, conditions);
    }

    /// Runs the first branch whose condition holds.
    pub(super) fn choose<Test>(
        &mut self,
        branches: &'a [Branch<Test>],
        mut condition: impl FnMut(&mut Self, &'a Test) -> Expr,
    ) {
        let tested = branches
            .iter()
            .enumerate()
            .map(|(index, branch)| self.tested(branch, index == 0, &mut condition))
            .collect();
        self.output.extend(chain(tested));
    }

    fn tested<Test>(
        &mut self,
        branch: &'a Branch<Test>,
        is_first: bool,
        condition: &mut impl FnMut(&mut Self, &'a Test) -> Expr,
    ) -> Tested {
        self.origin.span = branch.span;
        let (origin, mut test) = (self.origin, Expr::bool(true));
        let mut preparation = self.nested(|checker| test = condition(checker, &branch.test));
        if !is_first && test.can_fail() {
            preparation.splice(..0, self.nested(Self::boundary));
        }
        let mut body = self.nested(|checker| checker.body(&branch.body));
        // After an error in an IF, GW-BASIC's RESUME NEXT looks for a colon, and THEN is none.
        if self.rules.is_listing
            && !branch.body.is_empty()
            && let Some(Stmt { kind: StmtKind::Boundary { lands }, .. }) = body.first_mut()
        {
            *lands = false;
        }
        Tested { preparation, branch: ir::Branch { condition: test, origin, body } }
    }

    pub(super) fn select(&mut self, head: &'a SelectHead, cases: &'a [Branch<Vec<CaseTest>>]) {
        let (origin, gate) = (self.origin, head.gate.as_ref().map(|gate| self.condition(gate)));
        let label = self.new_label();
        self.routine.exits.push(Exit { block: Block::Select, leave: label, repeat: None });
        let body = self.nested(|checker| checker.select_cases(head, cases));
        self.routine.exits.pop();
        let body = vec![Stmt::new(StmtKind::Block(label, body), origin)];
        self.origin = origin;
        match gate {
            Some(gate) => self.push_if(gate, body),
            None => self.output.extend(body),
        }
    }

    fn select_cases(&mut self, head: &'a SelectHead, cases: &'a [Branch<Vec<CaseTest>>]) {
        let origin = self.origin;
        let value = self.attempt(|checker| checker.expression(&head.value)).map(|value| self.numeric(value));
        if let Some(value) = &value
            && let Some(values) = self.constant_cases(value, cases).filter(|_| !head.every_case)
        {
            let mut arms: Vec<Arm> = (values.into_iter().zip(cases))
                .map(|(values, case)| Arm { values, body: self.nested(|checker| checker.body(&case.body)) })
                .collect();
            let otherwise =
                arms.pop_if(|last| last.values.is_empty()).map(|last| last.body).unwrap_or_default();
            return self.output.push(Stmt::new(StmtKind::Switch(value.clone(), arms, otherwise), origin));
        }
        // Only a call in a test could change a variable before the last test is made.
        let tests_call = cases.iter().flat_map(|case| &case.test).any(|test| self.may_call(test));
        let value = value.map(|value| match &value.kind {
            ExprKind::Load(place) if !place.is_indexed() && !tests_call && !head.every_case => value,
            _ => self.keep("selected", value),
        });
        let mut condition = |checker: &mut Self, tests: &'a Vec<CaseTest>| {
            let each = tests.iter().filter_map(|test| {
                checker
                    .attempt(|checker| value.as_ref().map(|value| checker.case_test(value, test)).transpose())
            });
            each.flatten()
                .reduce(|either, or| Expr::binary(either, Operator::OrElse, or))
                .unwrap_or(Expr::bool(tests.is_empty()))
        };
        if !head.every_case {
            return self.choose(cases, condition);
        }
        let matched = self.temporary("matched", ir::Type::Bool);
        self.push(StmtKind::Assign(matched.clone(), Expr::bool(false)));
        for case in cases {
            let mut tested = self.tested(case, false, &mut condition);
            match case.test.is_empty() {
                true => tested.branch.condition = self.program.load(matched.clone()).not(),
                false => tested
                    .branch
                    .body
                    .insert(0, Stmt::new(StmtKind::Assign(matched.clone(), Expr::bool(true)), origin)),
            }
            self.output.extend(chain(vec![tested]));
        }
    }

    fn may_call(&self, test: &CaseTest) -> bool {
        let values = match test {
            CaseTest::Compare { value, .. } => [value, value],
            CaseTest::Range(low, high) => [low, high],
        };
        let mut found = false;
        values
            .iter()
            .for_each(|value| value.each_name(&mut |name, _| found |= self.procedures.find(name).is_some()));
        found
    }

    fn case_test(&mut self, selected: &Expr, test: &CaseTest) -> CheckResult<Expr> {
        let mut compare = |operator, source: &syntax::Expr| {
            let value = self.expression(source)?;
            if value.ty.is_string() != selected.ty.is_string() {
                let detail = format!(
                    "the value being tested is {}, and this is {}",
                    self.describe(&selected.ty),
                    self.describe(&value.ty)
                );
                return Err(Code::TypeMismatch.at(source.span, detail));
            }
            self.binary(selected.clone(), operator, value, source.span)
        };
        match test {
            CaseTest::Compare { operator, value, negated } => {
                compare(*operator, value).map(|test| if *negated { test.not() } else { test })
            }
            CaseTest::Range(low, high) => {
                let (above, below) = (
                    compare(BinaryOperator::GreaterOrEqual, low)?,
                    compare(BinaryOperator::LessOrEqual, high)?,
                );
                let and = if below.acts() { Operator::And } else { Operator::AndThen };
                Ok(Expr::binary(above, and, below))
            }
        }
    }

    /// The values of each case, if they are integer constants that do not overlap. CASE ELSE has none.
    fn constant_cases(
        &mut self,
        selected: &Expr,
        cases: &[Branch<Vec<CaseTest>>],
    ) -> Option<Vec<Vec<(i128, i128)>>> {
        let int = selected.ty.as_int()?;
        let mut constant = |source: &syntax::Expr| {
            let mut is_constant = true;
            source.each_name(&mut |name, _| is_constant &= self.find_constant(name).is_some());
            match is_constant
                .then(|| self.expression(source))?
                .ok()
                .and_then(|value| self.program.evaluate(&value))?
            {
                Value::Int(value) if int.holds(value) => Some(value),
                _ => None,
            }
        };
        let mut range = |test: &CaseTest| match test {
            CaseTest::Compare { operator: BinaryOperator::Equal, value, negated: false } => {
                constant(value).map(|value| (value, value))
            }
            CaseTest::Range(low, high) => constant(low).zip(constant(high)).filter(|(low, high)| low <= high),
            CaseTest::Compare { .. } => None,
        };
        let values: Vec<Vec<_>> =
            cases.iter().map(|case| case.test.iter().map(&mut range).collect()).collect::<Option<_>>()?;
        let mut all: Vec<_> = values.iter().flatten().collect();
        all.sort();
        let else_is_last = values.iter().rev().skip(1).all(|values| !values.is_empty());
        (else_is_last && all.windows(2).all(|pair| pair[0].1 < pair[1].0)).then_some(values)
    }
}

/// Joins branches into one IF, which nests only where a condition needs statements before it.
fn chain(tested: Vec<Tested>) -> Vec<Stmt> {
    let (mut branches, mut otherwise) = (Vec::new(), Vec::new());
    let first = tested.len().saturating_sub(1);
    for (index, Tested { mut preparation, branch }) in tested.into_iter().rev().enumerate() {
        let origin = branch.origin;
        if branch.condition.kind == ExprKind::Bool(true) && index == 0 {
            otherwise = branch.body;
        } else {
            branches.push(branch);
        }
        if !preparation.is_empty() || index == first {
            branches.reverse();
            match branches.is_empty() {
                true => preparation.append(&mut otherwise),
                false => preparation
                    .push(Stmt::new(StmtKind::If(std::mem::take(&mut branches), otherwise), origin)),
            }
            otherwise = preparation;
        }
    }
    otherwise
}
