//! The statements that `dup` is a part of. Lifting has made each into a `push(x)`, and then steps
//! that use `top()` and `pop()`. Any that are left over stay as assembly.

use std::collections::HashSet;

use scumm_engine::source::decompile::rewrite::count;
use scumm_engine::source::lifted::{
    self, Call, Code, Command, Condition, Expression, Operation, Place, Scumm, Statement, Step,
    as_call, as_number, name_of,
};
use vm_core::decompile::ChainReader;
use vm_core::lift::Binary;
use vm_core::limits::EXPRESSION_DEPTH;

use crate::text::names::{LEFTOVER, PAIRS};

/// Whether an expression is one of the operations on the machine's own stack.
pub(crate) fn is(value: &Expression, operation: &Operation) -> bool {
    matches!(value, Expression::Call(call) if call.operation == *operation)
}

/// Whether a statement leaves a value on the stack, or takes one that another has left.
pub(crate) fn uses_stack(statement: &Statement) -> bool {
    use Operation::{Pop, PopList, Push, Top};
    count(statement, |value| {
        [Push, Pop, Top, PopList].iter().any(|own| is(value, own))
    }) > 0
}

/// The value of `push(value)`.
pub(crate) fn pushed(statement: &Statement) -> Option<&Expression> {
    let call = as_call(statement).filter(|call| call.operation == Operation::Push)?;
    call.arguments.first()
}

/// If a statement is a command whose one argument is `top()` or `pop()`: that call.
fn taking<'s>(step: &'s Step, operation: &Operation) -> Option<&'s Call> {
    let call = as_call(&step.statement)?;
    matches!(&call.arguments[..], [argument] if is(argument, operation)).then_some(call)
}

/// A v6 switch is a chain of tests on copies of the top of the stack.
pub(super) struct TestsOfTheTop;

impl ChainReader<Scumm> for TestsOfTheTop {
    fn case<'c>(&self, test: &'c Condition) -> Option<(&'c Expression, &'c Expression)> {
        let (subject, value) = match test {
            Condition::True(Expression::Binary(Binary::Equal, subject, value))
            | Condition::False(Expression::Binary(Binary::NotEqual, subject, value)) => {
                (&**subject, &**value)
            }
            Condition::True(Expression::Call(call)) if name_of(call) == "isAnyOf" => {
                (call.arguments.first()?, call.arguments.last()?)
            }
            _ => return None,
        };
        is(subject, &Operation::Top).then_some((subject, value))
    }

    fn is_same(&self, _: &Expression, _: &Expression) -> bool {
        true
    }

    fn pushed<'s>(&self, statement: &'s Statement) -> Option<&'s Expression> {
        pushed(statement)
    }

    fn drops(&self, statement: &Statement) -> bool {
        as_call(statement).is_some_and(|call| {
            name_of(call) == "pop"
                && call
                    .arguments
                    .iter()
                    .all(|value| is(value, &Operation::Pop))
        })
    }
}

/// A case that is taken drops the subject at once. That drop counts as a part of its test.
pub(super) fn case_test(steps: &[Step]) -> Option<(usize, Statement)> {
    let [test, drop, ..] = steps else {
        return None;
    };
    let Statement::Branch { unless, .. } = &test.statement else {
        return None;
    };
    let is_case = TestsOfTheTop.case(unless).is_some() && TestsOfTheTop.drops(&drop.statement);
    is_case.then(|| (2, test.statement.clone()))
}

/// The offsets that nothing leads to: those after a `stop`, and an object's code above its first verb.
pub(super) fn dead_ends(code: &Code) -> HashSet<u32> {
    let stops = code
        .steps
        .iter()
        .filter(|step| matches!(step.statement, Statement::Return(_)));
    let mut offsets: HashSet<u32> = stops.map(|stop| stop.span.end).collect();

    // Only an object's code starts past offset 0, since its table of verbs comes first.
    offsets.extend(Some(code.offset_of(0)).filter(|&start| start > 0));

    let targets = code.steps.iter().flat_map(|step| step.statement.targets());
    for reached in targets.chain(code.entries.iter().copied()) {
        offsets.remove(&reached);
    }
    offsets
}

/// LucasArts' compiler left pushes of numbers between an object's verbs, where they never run.
pub(super) fn leftover(steps: &[Step], dead_ends: &HashSet<u32>) -> Option<(usize, Statement)> {
    let at = steps.first()?.span.start;
    if !dead_ends.contains(&at) {
        return None;
    }

    let values = steps.iter().map_while(|step| pushed(&step.statement));
    let numbers: Vec<_> = values
        .take_while(|value| as_number(value).is_some())
        .cloned()
        .collect();
    let is_copied = steps
        .get(numbers.len())
        .is_some_and(|next| pushed(&next.statement).is_none() && uses_stack(&next.statement));
    if numbers.is_empty() || is_copied {
        return None;
    }

    let count = numbers.len();
    let call = lifted::command(LEFTOVER, Vec::new(), numbers, at);
    Some((count, Statement::Do(Expression::Call(call))))
}

/// A value that is pushed once and used twice.
pub(super) fn shared_value(steps: &[Step]) -> Option<(usize, Statement)> {
    let (first, rest) = steps.split_first()?;
    let value = pushed(&first.statement)?;

    let (count, statement) = row_of_assignments(value, rest)
        .or_else(|| update_of_element(value, rest.first()?))
        .or_else(|| lock_and_load(value, rest))?;
    Some((count + 1, statement))
}

/// `b = top()` and then `a = pop()` is `a = b = value`.
fn row_of_assignments(value: &Expression, steps: &[Step]) -> Option<(usize, Statement)> {
    let mut value = value.clone();
    for (index, step) in steps.iter().enumerate().take(EXPRESSION_DEPTH) {
        let Statement::Set(place, taken) = &step.statement else {
            return None;
        };
        if index > 0 && is(taken, &Operation::Pop) {
            return Some((index + 1, Statement::Set(place.clone(), value)));
        }
        if !is(taken, &Operation::Top) {
            return None;
        }
        let arguments = vec![Expression::Load(place.clone()), value];
        value = Expression::call(Operation::Assign, arguments, place.at);
    }
    None
}

/// `table[pop()] = table[top()] + 1` is `table[index] += 1`.
fn update_of_element(index: &Expression, step: &Step) -> Option<(usize, Statement)> {
    let Statement::Set(written, Expression::Binary(operator, left, value)) = &step.statement else {
        return None;
    };
    let Expression::Load(read) = &**left else {
        return None;
    };
    let is_indexed_by =
        |place: &Place, operation| matches!(&place.selectors[..], [own] if is(own, operation));

    let is_update = read.variable == written.variable
        && is_indexed_by(read, &Operation::Top)
        && is_indexed_by(written, &Operation::Pop);
    let place = Place {
        selectors: vec![index.clone()],
        ..written.clone()
    };
    is_update.then(|| (1, Statement::Update(place, *operator, (**value).clone())))
}

/// `lockScript(top())` and then `loadScript(pop())` is one command.
fn lock_and_load(value: &Expression, steps: &[Step]) -> Option<(usize, Statement)> {
    let first = taking(steps.first()?, &Operation::Top)?;
    let second = taking(steps.get(1)?, &Operation::Pop)?;
    let (name, _) = PAIRS
        .iter()
        .find(|(_, pair)| *pair == [name_of(first), name_of(second)])?;
    let Operation::Command(Command { roles, .. }) = &first.operation else {
        return None;
    };

    let roles = roles.clone();
    let operation = Operation::Command(Command { name, roles });
    Some((
        2,
        Statement::Do(Expression::call(operation, vec![value.clone()], first.at)),
    ))
}
