//! Makes v6's commands read as v5's do: one line for a row of settings, and v5's names.

use scumm_engine::source::compile::Style;
use scumm_engine::source::decompile::rewrite::each_expression;
use scumm_engine::source::lifted::{
    self, Call, Command, Condition, Expression, Operation, Role, Statement, Step, as_call,
    as_number, name_of,
};
use vm_core::lift::Binary;

use crate::text::names::{ALIASES, SPEAKERS, clause_name, family_of};
use crate::text::table;

/// A wait that goes back to where its own operand is pushed needs no label. No other has a spelling.
pub(super) fn wait(steps: &[Step]) -> Option<(usize, Statement)> {
    let mut step = steps.first()?.clone();
    let Statement::Branch {
        unless: Condition::True(Expression::Call(call)),
        target,
    } = &step.statement
    else {
        return None;
    };
    if family_of(name_of(call)) != Some("wait") {
        return None;
    }

    if *target == step.span.start {
        return Some((1, Statement::Do(Expression::Call(call.clone()))));
    }
    step.make_opaque();
    Some((1, step.statement))
}

/// An instruction that opens a row of settings, and that row, as one command with clauses.
pub(super) fn with_clauses(steps: &[Step], style: Style) -> Option<(usize, Statement)> {
    let opener = as_call(&steps.first()?.statement)?;
    let rest = &steps[1..];
    let (count, call) = match name_of(opener) {
        "actor.select" => {
            let clauses = clauses_of("actor", rest);
            (!clauses.is_empty()).then(|| (clauses.len(), renamed(opener, "actorOps", clauses)))?
        }
        "verb.select" => {
            let clauses = clauses_of("verb", rest);
            is_named(rest.get(clauses.len())?, "verb", "draw")
                .then(|| (clauses.len() + 1, renamed(opener, "verbOps", clauses)))?
        }
        "talkActor" | "talkEgo" => (0, talk(opener)?),
        name if name.ends_with(".begin") => print(opener, rest, style)?,
        _ => return None,
    };
    Some((count + 1, Statement::Do(Expression::Call(call))))
}

/// The steps of a family that come next, as clauses. A text is always the last.
fn clauses_of(family: &str, steps: &[Step]) -> Vec<Expression> {
    let mut clauses = Vec::new();
    for call in steps.iter().map_while(|step| as_call(&step.statement)) {
        let mnemonic = name_of(call);
        let Some(name) = clause_name(mnemonic).filter(|_| family_of(mnemonic) == Some(family))
        else {
            break;
        };

        let roles = roles_of(call);
        let operation = Operation::Clause(Command { name, roles });
        clauses.push(Expression::call(operation, call.arguments.clone(), call.at));
        if name == "text" {
            break;
        }
    }
    clauses
}

fn is_named(step: &Step, family: &str, member: &str) -> bool {
    let mnemonic = as_call(&step.statement).map(name_of);
    mnemonic.and_then(|mnemonic| mnemonic.split_once('.')) == Some((family, member))
}

fn roles_of(call: &Call) -> Vec<Role> {
    match &call.operation {
        Operation::Command(command) => command.roles.clone(),
        _ => Vec::new(),
    }
}

/// A call under another name, with clauses after its own arguments.
fn renamed(call: &Call, name: &'static str, clauses: Vec<Expression>) -> Call {
    let arguments = [call.arguments.clone(), clauses].concat();
    lifted::command(name, roles_of(call), arguments, call.at)
}

/// Whether a call's first argument is a speaker that would make `print` choose another family.
fn has_special_speaker(call: &Call) -> bool {
    let speaker = call.arguments.first().and_then(as_number);
    SPEAKERS
        .iter()
        .any(|(special, _)| Some(*special) == speaker)
}

/// `talkActor` is `print` with only a text, and `talkEgo` is the same for `printEgo`.
fn talk(call: &Call) -> Option<Call> {
    let name = match name_of(call) {
        "talkEgo" => "printEgo",
        _ => "print",
    };
    (!has_special_speaker(call)).then(|| renamed(call, name, Vec::new()))
}

/// A family's `begin`, its settings, and its `text` or `end`. It gives how many follow the `begin`.
fn print(begin: &Call, rest: &[Step], style: Style) -> Option<(usize, Call)> {
    let opened = family_of(name_of(begin))?;
    let special = SPEAKERS.iter().find(|(_, family)| *family == opened);
    let family = special.map_or("printActor", |(_, family)| family);

    let mut clauses = clauses_of(family, rest);
    let has_text = clauses
        .len()
        .checked_sub(1)
        .is_some_and(|last| is_named(&rest[last], family, "text"));
    if !has_text && !is_named(rest.get(clauses.len())?, family, "end") {
        return None;
    }
    let count = clauses.len() + usize::from(!has_text);

    if let Some(&(speaker, _)) = special {
        clauses.insert(
            0,
            lifted::number(speaker, style.size_of_number(speaker, false)),
        );
    } else if has_special_speaker(begin) || (has_text && clauses.len() == 1) {
        // Written as a `print`, these would be compiled into other instructions.
        return None;
    }
    let name = if opened == "printEgo" {
        "printEgo"
    } else {
        "print"
    };
    Some((count, renamed(begin, name, clauses)))
}

/// Gives a statement's commands their shared names, and takes the shorter way to write it.
pub(super) fn respell(statement: &mut Statement, style: Style) {
    if let Some(shorter) = shorthand(statement, style) {
        *statement = shorter;
    }
    each_expression(statement, &mut |expression| {
        if let Expression::Call(call) = expression {
            take_alias(call, style);
        }
    });
}

/// Whether an argument is the number that the compiler would push there by itself.
fn is_implied(argument: Option<&Expression>, value: i32, style: Style) -> bool {
    argument == Some(&lifted::number(value, style.size_of_number(value, false)))
}

fn shorthand(statement: &Statement, style: Style) -> Option<Statement> {
    if let Statement::Set(place, Expression::Binary(operator, left, value)) = statement {
        use Binary::{Add, BitAnd, BitOr, Divide, Multiply, Subtract};
        let Expression::Load(read) = &**left else {
            return None;
        };
        let is_update = matches!(
            operator,
            Add | Subtract | Multiply | Divide | BitAnd | BitOr
        ) && (read.variable, read.variable.size)
            == (place.variable, place.variable.size)
            && read.selectors.is_empty()
            && place.selectors.is_empty();
        return is_update.then(|| Statement::Update(place.clone(), *operator, (**value).clone()));
    }

    let call = as_call(statement)?;
    match (name_of(call), &call.arguments[..]) {
        ("array.string", [Expression::Load(array), index, text])
            if is_implied(Some(index), 0, style) =>
        {
            let mut array = array.clone();
            array.variable.size = style.size_of_variable(array.variable.word, false);
            Some(Statement::Set(array, text.clone()))
        }
        ("pop", [answer @ Expression::Call(inner)]) if table::find(name_of(inner)).is_some() => {
            Some(Statement::Do(answer.clone()))
        }
        _ => None,
    }
}

/// Renames a command by the first alias that fits, and drops the arguments that the name implies.
fn take_alias(call: &mut Call, style: Style) {
    let Operation::Command(command) = &mut call.operation else {
        return;
    };

    // A variable that follows the opcode has only one size, so it needs no mark.
    let names_array = table::find(command.name).is_some_and(|row| row.names_array());
    if let Some(Expression::Load(array)) = call.arguments.first_mut().filter(|_| names_array) {
        array.variable.size = style.size_of_variable(array.variable.word, false);
    }

    let fits = |&(index, value): &(usize, i32)| is_implied(call.arguments.get(index), value, style);
    let mut aliases = ALIASES
        .iter()
        .filter(|alias| alias.mnemonic == command.name);
    let Some(alias) = aliases.find(|alias| alias.implied.iter().all(fits)) else {
        return;
    };

    command.name = alias.name;
    for &(index, _) in alias.implied.iter().rev() {
        call.arguments.remove(index);
        command.roles.remove(index);
    }
}
