//! Rewrites v5's lifted code as the structured text has it. Each step undoes a habit of the compiler.

use std::collections::HashSet;

use scumm_engine::container::Script;
use scumm_engine::source::compile::Style;
use scumm_engine::source::decompile::Raiser;
use scumm_engine::source::decompile::rewrite::{count, merge};
use scumm_engine::source::lifted::{
    self, Code, Condition, Expression, Operation, Scumm, Size, Statement, Step, as_call, as_number,
    name_of,
};
use vm_core::Cursor;
use vm_core::decompile::{ChainReader, find_switches};
use vm_core::lift::{Binary, Mention, UseKind};

use crate::compile::RESULT;
use crate::limits::FRAMES_DELAYED;
use crate::opcodes::STOP_SENTENCE;
use crate::text::table;
use crate::{accesses, decode, lift};

/// v5's way from instructions to statements.
pub(crate) struct V5Raiser;

impl Raiser for V5Raiser {
    fn lift(&self, script: &Script) -> Code {
        lift::lift(script)
    }

    fn raise(&self, mut code: Code, _: Style, finds_switches: bool) -> Code {
        if finds_switches {
            find_switches(&mut code, &TestsOfOneVariable);
        }

        let readers = readers_of_result(&code);
        merge(&mut code, |steps| use_of_result(steps, &readers));
        merge(&mut code, |steps| {
            jump_if(steps).or_else(|| shorthand(steps))
        });
        code
    }

    fn accesses(&self, cursor: &mut Cursor) -> Vec<(u16, UseKind)> {
        let instruction = decode::decode(cursor);
        instruction.as_ref().map(accesses::of).unwrap_or_default()
    }

    fn commands(&self) -> Vec<&'static str> {
        let entries = table::entries().into_iter();
        let mnemonics = entries.map(|entry| entry.named_row().mnemonic);
        mnemonics.chain(["delayFrames", "stopSentence"]).collect()
    }
}

/// A v5 switch is a chain of `isEqual` on one variable.
struct TestsOfOneVariable;

impl ChainReader<Scumm> for TestsOfOneVariable {
    fn case<'c>(&self, test: &'c Condition) -> Option<(&'c Expression, &'c Expression)> {
        match test {
            Condition::True(Expression::Binary(Binary::Equal, subject, value)) => {
                Some((subject, value))
            }
            _ => None,
        }
    }

    /// Each knows the offset of its own instruction, so the two are not equal as they stand.
    fn is_same(&self, one: &Expression, other: &Expression) -> bool {
        match (one, other) {
            (Expression::Load(one), Expression::Load(other)) => {
                let mut indices = one.selectors.iter().zip(&other.selectors);
                one.variable == other.variable
                    && one.selectors.len() == other.selectors.len()
                    && indices.all(|(one, other)| self.is_same(one, other))
            }
            _ => one == other,
        }
    }
}

/// Whether an expression reads `result`, or indexes from it.
fn names_result(value: &Expression) -> bool {
    matches!(value, Expression::Load(place) if place.variable.word == RESULT)
}

/// The offsets of the instructions that read `result`.
fn readers_of_result(code: &Code) -> HashSet<u32> {
    let mut readers = HashSet::new();
    for mention in code.mentions() {
        if let Mention::Read(place) = mention
            && place.variable.word == RESULT
        {
            readers.insert(place.at);
        }
    }
    readers
}

/// `result = getActorRoom(2)` and then `unless result == 5 ...` is `unless getActorRoom(2) == 5 ...`.
/// They stay apart if what runs next reads `result` too, for then it is more than a temporary.
fn use_of_result(steps: &[Step], readers: &HashSet<u32>) -> Option<(usize, Statement)> {
    let [first, second, ..] = steps else {
        return None;
    };
    let Statement::Set(place, value) = &first.statement else {
        return None;
    };
    if place.variable.word != RESULT || !place.selectors.is_empty() || !is_computed(value) {
        return None;
    }

    let mut nexts = second
        .statement
        .targets()
        .into_iter()
        .chain([second.span.end]);
    let is_only_use = count(&first.statement, names_result) == 0
        && count(&second.statement, names_result) == 1
        && second.statement.assigned() != Some(&place.variable)
        && !nexts.any(|next| readers.contains(&next));
    if !is_only_use {
        return None;
    }

    let mut statement = second.statement.clone();
    let is_result = |operand: &&mut Expression| matches!(operand, Expression::Load(read) if read.variable == place.variable && read.selectors.is_empty());
    *operands(&mut statement).into_iter().find(is_result)? = value.clone();
    Some((2, statement))
}

/// Whether the compiler would need an instruction to work a value out, if it were an operand.
fn is_computed(value: &Expression) -> bool {
    match value {
        Expression::Call(call) if call.operation == Operation::Formula => {
            matches!(call.arguments[..], [Expression::Call(_)])
        }
        Expression::Call(_) => true,
        Expression::Binary(_, left, right) => {
            let varies =
                |side: &Expression| matches!(side, Expression::Load(_)) || is_computed(side);
            varies(left) || varies(right)
        }
        _ => false,
    }
}

/// The places in a statement where the compiler would use `result` for a computed value.
fn operands(statement: &mut Statement) -> Vec<&mut Expression> {
    match statement {
        Statement::Update(_, _, value) | Statement::Switch { subject: value, .. } => vec![value],
        Statement::Set(_, call) | Statement::Do(call) | Statement::Return(Some(call)) => {
            arguments(call)
        }
        Statement::Branch {
            unless: Condition::True(test),
            ..
        } => match test {
            Expression::Binary(_, left, right) => vec![left, right],
            Expression::Unary(_, operand) => vec![operand],
            Expression::Call(_) => arguments(test),
            variable => vec![variable],
        },
        _ => Vec::new(),
    }
}

/// The same among a command's arguments, with those in its lists and clauses.
fn arguments(command: &mut Expression) -> Vec<&mut Expression> {
    let Expression::Call(call) = command else {
        return Vec::new();
    };
    let name = name_of(call);
    if call.operation == Operation::Formula
        || name.starts_with("wait.")
        || name.starts_with("setVar")
    {
        return Vec::new();
    }

    let mut found = Vec::new();
    for argument in &mut call.arguments {
        match argument {
            Expression::Call(_) => found.extend(arguments(argument)),
            _ => found.push(argument),
        }
    }
    found
}

/// A test that jumps over a jump is one branch the other way round. That is how `||` is compiled,
/// and `if (...) break`.
fn jump_if(steps: &[Step]) -> Option<(usize, Statement)> {
    let [test, jump, ..] = steps else {
        return None;
    };
    match (&test.statement, &jump.statement) {
        (
            Statement::Branch {
                unless,
                target: over,
            },
            &Statement::Jump(target),
        ) if *over == jump.span.end => {
            let unless = unless.clone().negated();
            Some((2, Statement::Branch { unless, target }))
        }
        _ => None,
    }
}

/// Commands that the text spells as v6 does.
fn shorthand(steps: &[Step]) -> Option<(usize, Statement)> {
    let call = as_call(&steps.first()?.statement)?;
    let command = |name, arguments| {
        Statement::Do(Expression::Call(lifted::command(
            name,
            Vec::new(),
            arguments,
            call.at,
        )))
    };

    match (name_of(call), &call.arguments[..]) {
        ("breakHere", _) => {
            let yields = |step: &&Step| as_call(&step.statement).map(name_of) == Some("breakHere");
            let frames = steps.iter().take(FRAMES_DELAYED).take_while(yields).count();
            let arguments = vec![lifted::number(frames as i32, Size::Word)];
            (frames > 1).then(|| (frames, command("delayFrames", arguments)))
        }
        ("delayVariable", jiffies) => Some((1, command("delay", jiffies.to_vec()))),
        ("doSentence", [verb]) if as_number(verb) == Some(STOP_SENTENCE) => {
            Some((1, command("stopSentence", Vec::new())))
        }
        _ => None,
    }
}
