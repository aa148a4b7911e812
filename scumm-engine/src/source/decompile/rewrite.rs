//! What both versions use to rewrite lifted code.

use std::collections::HashSet;

use crate::source::lifted::{Code, Condition, Expression, Place, Statement, Step};

/// Goes down the code, and lets `join` make one statement of the steps that begin at each place.
///
/// `join` sees only steps that run as one piece, since nothing jumps to any but the first. It says
/// how many of them it takes, and what they come to.
pub fn merge(code: &mut Code, mut join: impl FnMut(&[Step]) -> Option<(usize, Statement)>) {
    let targets = code.steps.iter().flat_map(|step| step.statement.targets());
    let arrivals: HashSet<u32> = targets.chain(code.entries.iter().copied()).collect();

    let mut merged = Vec::with_capacity(code.steps.len());
    for mut run in code
        .steps
        .chunk_by(|_, next| !arrivals.contains(&next.span.start))
    {
        while let Some(first) = run.first() {
            let (count, statement) = join(run).unwrap_or_else(|| (1, first.statement.clone()));
            let span = first.span.start..run[count - 1].span.end;
            merged.push(Step { span, statement });
            run = &run[count..];
        }
    }
    code.steps = merged;
}

/// Calls `visit` with every expression in a statement, the inner ones first.
pub fn each_expression(statement: &mut Statement, visit: &mut dyn FnMut(&mut Expression)) {
    match statement {
        Statement::Set(place, value) | Statement::Update(place, _, value) => {
            in_place(place, visit);
            in_expression(value, visit);
        }
        Statement::Do(value) | Statement::Return(Some(value)) => in_expression(value, visit),
        Statement::Branch { unless, .. } => in_condition(unless, visit),
        Statement::Switch { subject, cases, .. } => {
            in_expression(subject, visit);
            for value in cases.iter_mut().filter_map(|case| case.value.as_mut()) {
                in_expression(value, visit);
            }
        }
        _ => {}
    }
}

/// How many of the expressions in a statement pass a test.
pub fn count(statement: &Statement, test: impl Fn(&Expression) -> bool) -> usize {
    let mut found = 0;
    each_expression(&mut statement.clone(), &mut |expression| {
        found += usize::from(test(expression));
    });
    found
}

fn in_expression(expression: &mut Expression, visit: &mut dyn FnMut(&mut Expression)) {
    match expression {
        Expression::Constant(_) => {}
        Expression::Load(place) | Expression::Increment { place, .. } => in_place(place, visit),
        Expression::Unary(_, operand) => in_expression(operand, visit),
        Expression::Binary(_, left, right) => {
            in_expression(left, visit);
            in_expression(right, visit);
        }
        Expression::Call(call) => {
            for argument in &mut call.arguments {
                in_expression(argument, visit);
            }
        }
        Expression::Choose {
            condition,
            then,
            otherwise,
        } => {
            in_condition(condition, visit);
            in_expression(then, visit);
            in_expression(otherwise, visit);
        }
    }
    visit(expression);
}

fn in_place(place: &mut Place, visit: &mut dyn FnMut(&mut Expression)) {
    for selector in &mut place.selectors {
        in_expression(selector, visit);
    }
}

fn in_condition(condition: &mut Condition, visit: &mut dyn FnMut(&mut Expression)) {
    match condition {
        Condition::True(value) | Condition::False(value) => in_expression(value, visit),
        Condition::All(parts) | Condition::Any(parts) => {
            for part in parts {
                in_condition(part, visit);
            }
        }
    }
}
