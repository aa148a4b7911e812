//! Finds the steps that GML cannot say, so that they stay as assembly and the rest need not.

use std::collections::HashSet;
use std::ops::Range;

use gmbc16_runner::game::Game;
use vm_core::decompile::Exit;

use super::expressions::NEW_ARRAY;
use super::shapes::{
    Node, first_offset, parts, place_of, short_circuit, tested_values, with_all_inside,
};
use crate::decode::{DISTANCE_MASK, walk, walk_from};
use crate::gml::names;
use crate::instruction::Instruction;
use crate::lift::{Code, Condition, Expression, Literal, Operation, Place, Statement, lift};

/// The steps that have no words in GML, or that have a name which it could not read.
pub(super) fn unspeakable(code: &Code, locals: &HashSet<&str>) -> Vec<usize> {
    let steps = code.steps.iter().enumerate();
    let failing = steps.filter(|(_, step)| !can_say(&step.statement, locals));
    failing.map(|(index, _)| index).collect()
}

fn can_say(statement: &Statement, locals: &HashSet<&str>) -> bool {
    let is_a_statement = match statement {
        Statement::Opaque { .. } => false,
        Statement::Branch { unless, .. } => matches!(unless, Condition::True(_)),
        Statement::Do(Expression::Call(call)) => call.operation.to_string() != NEW_ARRAY,
        Statement::Do(value) => matches!(value, Expression::Increment { .. }),
        _ => true,
    };
    let can_name = |place: &Place| match place.variable.is_local() {
        true => locals.contains(&*place.variable.name),
        false => names::is_identifier(&place.variable.name),
    };

    let (assigned, trees) = parts(statement);
    let trees = with_all_inside(trees);
    let mut places = trees
        .iter()
        .filter_map(|tree| place_of(tree))
        .chain(assigned);
    is_a_statement && places.all(can_name) && trees.iter().all(|tree| can_say_top(tree))
}

/// The same for the top of a tree alone.
fn can_say_top(tree: &Expression) -> bool {
    match tree {
        Expression::Constant(constant) => match constant.value {
            Literal::Real(number) => number.is_finite(),
            Literal::Truth(_) => false,
            _ => true,
        },
        Expression::Call(call) => match &call.operation {
            Operation::Function { name, .. } => **name == *NEW_ARRAY || names::is_identifier(name),
            _ => false,
        },
        Expression::Choose { condition, .. } => {
            matches!(**condition, Condition::True(_)) || short_circuit(tree).is_some()
        }
        _ => true,
    }
}

/// The steps whose jumps became no statement. Another language would write `goto` for them.
pub(super) fn unstructured(code: &Code, nodes: &[Node]) -> Vec<usize> {
    let mut offsets = Vec::new();
    let mut labels = HashSet::new();
    Node::walk(nodes, &mut |node| match node {
        Node::Jump(Exit::Goto(label)) => drop(labels.insert(*label)),
        Node::JumpUnless(condition, _) => {
            offsets.extend(tested_values(condition).into_iter().find_map(first_offset));
        }
        Node::Plain(step) => {
            if matches!(
                step.statement,
                Statement::Switch { .. } | Statement::Open { .. } | Statement::Close
            ) {
                offsets.push(step.span.start);
            }
        }
        _ => {}
    });

    for step in &code.steps {
        if matches!(step.statement, Statement::Jump(target) if labels.contains(&target)) {
            offsets.push(step.span.start);
        }
    }
    steps_holding(code, offsets)
}

pub(super) fn steps_holding(code: &Code, offsets: Vec<u32>) -> Vec<usize> {
    let steps = offsets.into_iter().filter_map(|at| code.step_holding(at));
    steps.filter(|&index| index < code.steps.len()).collect()
}

/// The steps that came back from the compiler as other instructions. One that changed its length
/// has moved all that follows, so the new bytes are lifted too, and compared step by step.
pub(super) fn changed(game: &Game, code: &Code, original: &[u8], compiled: &[u8]) -> Vec<usize> {
    let again = lift(game, compiled);
    let pairs = code.steps.iter().zip(&again.steps).enumerate();
    let differing = pairs.filter(|(_, (step, other))| {
        without_distances(original, &step.span) != without_distances(compiled, &other.span)
    });

    // If a step has come or gone, only the first difference means anything.
    let trusted = if again.steps.len() == code.steps.len() {
        usize::MAX
    } else {
        1
    };
    differing.take(trusted).map(|(index, _)| index).collect()
}

/// A step's bytes, with the distance of each jump left out.
fn without_distances(bytes: &[u8], span: &Range<u32>) -> Vec<u8> {
    let bytes = &bytes[span.start as usize..span.end as usize];
    let mut masked = bytes.to_vec();
    for (range, instruction) in walk(bytes) {
        if instruction.as_ref().and_then(Instruction::target).is_some() {
            let word = masked[range.start as usize..].iter_mut();
            for (byte, mask) in word.zip(DISTANCE_MASK.to_le_bytes()) {
                *byte &= !mask;
            }
        }
    }
    masked
}

/// Makes some steps opaque, and says whether any was not so already.
///
/// A `with`, a `repeat` or a `switch` takes its whole body with it, since the ways out of that are
/// compiled to suit the block.
pub(super) fn keep_as_assembly(code: &mut Code, mut indices: Vec<usize>, bytes: &[u8]) -> bool {
    indices.sort_unstable();
    let mut has_changed = false;
    let mut next = 0;
    for first in indices {
        let mut end = code.steps[first].span.end;
        next = next.max(first);
        while let Some(step) = code
            .steps
            .get_mut(next)
            .filter(|step| step.span.start < end)
        {
            match step.statement {
                Statement::Open { end: after, .. } => end = end.max(after),
                Statement::Switch { end: last, .. } => end = end.max(last + 1),
                _ => {}
            }
            has_changed |= !matches!(step.statement, Statement::Opaque { .. });
            step.statement = opaque(bytes, &step.span);
            next += 1;
        }
    }
    has_changed
}

/// The opaque statement for some instructions, with every place that they name.
pub(super) fn opaque(bytes: &[u8], span: &Range<u32>) -> Statement {
    let instructions = walk_from(&bytes[..span.end as usize], span.start);
    let targets = instructions.filter_map(|(_, instruction)| instruction?.target());
    Statement::Opaque {
        targets: targets.collect(),
    }
}
