//! Lifts a condition: ANDOR, its tests, and the jump that reads their flag, as one branch.
//!
//! Every test of a list runs, whatever the ones before it gave. So AND and OR are lifted as
//! operators on values, and not as the lifted form's `&&` and `||`, which stop early.

use scm_gta3_format::commands::OR_LIST;
use scm_gta3_format::limits::TESTS_IN_LIST;
use vm_core::lift::Binary;

use super::{
    Condition, Expression, Lifted, Literal, Located, Operation, Statement, Survey, single,
};
use crate::opcodes::Operation::BranchIf;

/// The branch that a run of instructions begins with, if it begins with one.
pub(super) fn lift(survey: &Survey, run: &[Located]) -> Option<Lifted> {
    let (value, length) = list(survey, run)
        .or_else(|| count(survey, run))
        .or_else(|| lone_test(survey, run))
        .or_else(|| flag(survey, run))?;

    let jump = &run[length];
    let target = survey.near_target(jump, 0)?;
    let unless = match jumps_if(survey, jump)? {
        false => Condition::True(value),
        true => Condition::False(value),
    };
    Some((Statement::Branch { unless, target }, length + 1))
}

/// The value of the flag at which a conditional jump is taken.
fn jumps_if(survey: &Survey, instruction: &Located) -> Option<bool> {
    match single::operation(survey, instruction)? {
        BranchIf(flag) => Some(flag),
        _ => None,
    }
}

/// The first `length` instructions of a run, if a conditional jump follows them.
fn before_jump<'a>(survey: &Survey, run: &'a [Located], length: usize) -> Option<&'a [Located]> {
    jumps_if(survey, run.get(length)?)?;
    Some(&run[..length])
}

/// ANDOR, and as many tests as it announces.
fn list(survey: &Survey, run: &[Located]) -> Option<(Expression, usize)> {
    let andor = run.first().filter(|first| first.name() == "ANDOR")?;
    let bias = survey.image.game.andor_bias();
    let (connective, tests) = match andor.int(0)? {
        0 => (Binary::And, 1),
        operand @ 1..=8 => (Binary::And, (operand + bias) as usize),
        operand @ 21..=28 => (Binary::Or, (operand - OR_LIST + bias) as usize),
        _ => return None,
    };

    let tests = &before_jump(survey, run, 1 + tests)?[1..];
    if tests.len() > TESTS_IN_LIST || !tests.iter().all(|test| can_be_tested(survey, test)) {
        return None;
    }
    let values = tests.iter().map(|test| single::test(survey, test));
    let joined = values.reduce(|left, right| Expression::binary(left, connective, right))?;
    Some((joined, 1 + tests.len()))
}

/// Any command may stand in a list, as GOSUB often does, so long as the next comes after it.
fn can_be_tested(survey: &Survey, instruction: &Located) -> bool {
    let goes_on = instruction.command().falls_through(survey.image.game);
    goes_on && !instruction.is_jump() && instruction.name() != "ANDOR"
}

/// `i += 1`, `i >= n` and a jump back, which end a REPEAT. Together they are the test `++i >= n`.
fn count(survey: &Survey, run: &[Located]) -> Option<(Expression, usize)> {
    let [step, test] = before_jump(survey, run, 2)? else {
        return None;
    };
    let Statement::Update(place, Binary::Add, Expression::Constant(Literal::Int(1))) =
        single::statement(survey, step)
    else {
        return None;
    };
    let Expression::Binary(Binary::GreaterOrEqual, _, limit) = single::test(survey, test) else {
        return None;
    };

    let is_same_counter = step.operands()[0] == test.operands()[0];
    let goes_back = survey.near_target(&run[2], 0)? <= step.at.offset;
    if !is_same_counter || !goes_back || test.int(1).is_none() {
        return None;
    }
    let counted = Expression::Increment {
        place,
        by: 1,
        gives_old_value: false,
    };
    Some((
        Expression::binary(counted, Binary::GreaterOrEqual, *limit),
        2,
    ))
}

/// One test needs no ANDOR.
fn lone_test(survey: &Survey, run: &[Located]) -> Option<(Expression, usize)> {
    let test = &before_jump(survey, run, 1)?[0];
    let is_a_call = matches!(test.name(), "GOSUB" | "CLEO_CALL" | "CALL" | "CALLNOT");
    let sets_the_flag = is_a_call || test.command().is_test;

    // In a list that is still open, the flag would hold more than this test's result.
    let is_alone = !survey.may_end_a_list(test);
    (sets_the_flag && is_alone && can_be_tested(survey, test))
        .then(|| (single::test(survey, test), 1))
}

/// A conditional jump that no test comes straight before.
fn flag(survey: &Survey, run: &[Located]) -> Option<(Expression, usize)> {
    before_jump(survey, run, 0)?;
    Some((
        Expression::call(Operation::Flag, Vec::new(), run[0].at.offset),
        0,
    ))
}
