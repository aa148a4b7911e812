//! SCUMM v6. Every operand goes through the stack, so an expression is its own tree in postfix order.

use std::ops::RangeInclusive;

use super::operands::Operands;
use super::output::{Output, emit};
use super::scumm::{self, FRAME_LENGTH, JIFFIES_PER_FRAME, RESULT};
use crate::tree::{Action, Call, Expr, Module, Operator, Place, Test};

/// `delay` looks at 16 bits.
const LONGEST_DELAY: i32 = 0xFFFF;

struct V6<'m> {
    out: Output<'m>,
}

pub(super) fn translate(module: &Module) -> Output<'_> {
    let mut v6 = V6 {
        out: Output::new(module),
    };
    // An array lives on the heap, and its global holds only its number.
    let numbers = scumm::declare(&mut v6.out, "scumm6", |_| 1);
    scumm::name_globals(&mut v6.out, &numbers, |global, index| {
        format!("g{global}[{index}]")
    });
    let arrays = module
        .globals
        .iter()
        .filter(|global| global.length.is_some())
        .count();
    if arrays > 0 {
        v6.out
            .directive(format_args!(".limit arrays, {}", arrays + 1));
    }
    let set_pace = [
        format!("pushByte {JIFFIES_PER_FRAME}"),
        format!("writeWordVar {FRAME_LENGTH}"),
    ];
    scumm::scripts(&mut v6, &set_pace, V6::step);
    v6.out
}

impl V6<'_> {
    // ANCHOR: step
    fn step(&mut self, action: &Action) {
        match action {
            Action::Declare(global) => self.declare(*global),
            Action::Assign(place, value) => self.assign(place, value),
            Action::Call(call) => self.call(call),
            Action::Start(call) => self.start(call),
            Action::Print(items) => {
                let variables = self.printed(items, Self::variable);
                let message = scumm::message(&mut self.out, items, variables);
                emit!(self.out, "printDebug.begin");
                emit!(self.out, "printDebug.text {message}");
            }
            Action::Wait(None) => emit!(self.out, "breakHere"),
            Action::Wait(Some(time)) => self.delay(&scumm::jiffies(time)),
            Action::Return(value) => {
                if let Some(value) = value {
                    self.push(value);
                    emit!(self.out, "writeWordVar {RESULT}");
                }
                emit!(self.out, "stop");
            }
            Action::Label(label) => self.out.place_label(*label),
            Action::Jump(label) => emit!(self.out, "jump {}", self.out.label(*label)),
            Action::Unless(test, label) => {
                self.test(test);
                emit!(self.out, "ifNot {}", self.out.label(*label));
            }
        }
    }
    // ANCHOR_END: step

    fn push(&mut self, value: &Expr) {
        match value {
            Expr::Number(number @ 0..=255) => emit!(self.out, "pushByte {number}"),
            Expr::Number(number) if Self::LITERALS.contains(number) => {
                emit!(self.out, "pushWord {number}")
            }
            Expr::Number(number) => {
                let parts = scumm::wide_number(&mut self.out, *number);
                self.push(&parts);
            }
            Expr::Read(place @ Place::Element(_, index)) => {
                self.push(index);
                emit!(self.out, "wordArrayRead {}", scumm::name(&self.out, place));
            }
            Expr::Read(place) => emit!(self.out, "pushWordVar {}", scumm::name(&self.out, place)),
            Expr::Binary(operator, a, b) => self.binary(*operator, a, b),
            Expr::Call(call) => {
                self.call(call);
                emit!(self.out, "pushWordVar {RESULT}");
            }
            Expr::Truth(test) => self.test(test),
        }
    }

    fn binary(&mut self, operator: Operator, a: &Expr, b: &Expr) {
        let opcodes = [
            Some("add"),
            Some("sub"),
            Some("mul"),
            Some("div"),
            None,
            Some("band"),
            Some("bor"),
        ];
        let Some(opcode) = opcodes[operator as usize] else {
            let in_use = self.out.temporaries;
            let remainder = self.remainder(a, b);
            self.push(&remainder);
            self.out.temporaries = in_use;
            return;
        };
        self.push(a);
        self.push(b);
        emit!(self.out, "{opcode}");
    }

    /// A test leaves 1 or 0. `land` and `lor` take two of those, so both sides always run.
    fn test(&mut self, test: &Test) {
        match test {
            Test::Compare(relation, a, b) => {
                self.push(a);
                self.push(b);
                emit!(
                    self.out,
                    "{}",
                    ["eq", "neq", "lt", "le", "gt", "ge"][*relation as usize]
                );
            }
            Test::Not(test) => {
                self.test(test);
                emit!(self.out, "not");
            }
            Test::Join(junction, a, b) => {
                self.test(a);
                self.test(b);
                emit!(self.out, "{}", ["land", "lor"][*junction as usize]);
            }
        }
    }

    fn declare(&mut self, global: usize) {
        if let Some(length) = self.out.module.globals[global].length {
            self.push(&Expr::Number(length as i32 - 1));
            emit!(
                self.out,
                "dim.words {}",
                scumm::name(&self.out, &Place::Global(global))
            );
        }
    }

    /// A list is its values, and then their count. `Recursive` leaves other runs of the script alone.
    fn start(&mut self, call: &Call) {
        emit!(
            self.out,
            "pushByte {}",
            scumm::spelled(&self.out.module.routines[call.routine].name)
        );
        call.arguments
            .iter()
            .for_each(|argument| self.push(argument));
        self.push(&Expr::Number(call.arguments.len() as i32));
        emit!(self.out, "startScriptRecursive");
    }

    /// Scripts share one stack, so what the caller has pushed is still there afterwards.
    fn call(&mut self, call: &Call) {
        self.out.lower(
            "no calls: a procedure is a script that never waits, and a global carries its value",
        );
        self.start(call);
    }

    fn delay(&mut self, jiffies: &Expr) {
        if matches!(*jiffies, Expr::Number(jiffies) if jiffies > LONGEST_DELAY) {
            self.out.refuse(
                self.out.span,
                "scumm6's `delay` counts sixtieths of a second in 16 bits: 18 minutes at most",
            );
        }
        self.push(jiffies);
        emit!(self.out, "delay");
    }
}

impl<'m> Operands<'m> for V6<'m> {
    const LITERALS: RangeInclusive<i32> = scumm::WORDS;

    fn out(&mut self) -> &mut Output<'m> {
        &mut self.out
    }

    fn assign(&mut self, to: &Place, value: &Expr) {
        let name = scumm::name(&self.out, to);
        let counts =
            |operator: Operator| *value == operator.of(Expr::Read(to.clone()), Expr::Number(1));
        match to {
            Place::Element(_, index) => {
                self.push(index);
                self.push(value);
                emit!(self.out, "wordArrayWrite {name}");
            }
            _ if counts(Operator::Add) => emit!(self.out, "wordVarInc {name}"),
            _ if counts(Operator::Subtract) => emit!(self.out, "wordVarDec {name}"),
            _ => {
                self.push(value);
                emit!(self.out, "writeWordVar {name}");
            }
        }
    }
}
