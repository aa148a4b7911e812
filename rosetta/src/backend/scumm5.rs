//! The back end for SCUMM v5. An instruction names its operands, and mode bits say which of them
//! are variables. A formula goes to the `expression` opcode, and a comparison is a jump that is
//! taken unless it holds.

use std::ops::RangeInclusive;

use super::operands::{Needed, Operands};
use super::output::{Output, emit};
use super::scumm::{self, Arrays, FRAME_LENGTH, RESULT};
use crate::JIFFIES_PER_FRAME;
use crate::tree::Operator::{Add, BitAnd, BitOr, Divide, Multiply, Remainder, Subtract};
use crate::tree::{Action, Call, Expr, Label, Module, Operator, Place, Relation, Test};

/// The actor whose lines go to the developers' log.
const LOG_ACTOR: u8 = 253;
/// A constant index has 12 bits.
const LAST_CONSTANT_INDEX: i32 = 0xFFF;
/// The operand of `delay` has 24 bits.
const LONGEST_DELAY: i32 = 0xFF_FFFF;

/// The state of this back end.
struct Backend<'m> {
    out: Output<'m>,
    /// The number of each global, or of an array's first element.
    global_numbers: Vec<usize>,
}

pub(super) fn translate(module: &Module) -> Output<'_> {
    let mut out = Output::new(module);
    let global_numbers = scumm::declare(&mut out, "scumm5", Arrays::InGlobals);
    let mut backend = Backend {
        out,
        global_numbers,
    };

    let set_frame_length = [format!("move {FRAME_LENGTH}, {JIFFIES_PER_FRAME}")];
    scumm::scripts(&mut backend, &set_frame_length, Backend::statement);
    backend.out
}

impl Backend<'_> {
    fn statement(&mut self, action: &Action) {
        match action {
            // Globals are zero at boot.
            Action::Declare(_) => {}
            Action::Assign(place, value) => self.store(place, value),
            Action::Call(call) => self.call(call),
            Action::Start(call) => self.start(call),
            Action::Print(items) => {
                let variables = self.printed_values(items, Self::variable);
                let message = scumm::message(&mut self.out, items, &variables);
                emit!(self.out, "print {LOG_ACTOR}, {message}");
            }
            Action::Wait(None) => emit!(self.out, "breakHere"),
            Action::Wait(Some(time)) => self.delay(&scumm::jiffies(time)),
            Action::Return(value) => {
                if let Some(value) = value {
                    self.evaluate(RESULT, value);
                }
                emit!(self.out, "stop");
            }
            Action::Label(label) => self.out.define_label(*label),
            Action::Jump(label) => emit!(self.out, "jump {}", self.out.label_name(*label)),
            Action::Unless(test, label) => self.jump_if(test, false, *label),
        }
    }

    fn delay(&mut self, jiffies: &Expr) {
        if let Expr::Number(literal @ ..=LONGEST_DELAY) = jiffies {
            emit!(self.out, "delay {literal}");
        } else {
            let variable = self.variable(jiffies, Needed::Now);
            emit!(self.out, "delayVariable {}", self.text(&variable));
        }
    }

    /// `recursive` leaves other runs of the same script alone.
    fn start(&mut self, call: &Call) {
        let mut arguments = Vec::new();
        for operand in self.operands(&call.arguments) {
            arguments.push(self.text(&operand));
        }

        let script = scumm::script_name(&self.out, call);
        let arguments = arguments.join(", ");
        emit!(self.out, "startScript.recursive {script}, [{arguments}]");
    }

    /// A started script runs at once, so one that never waits has ended by the next instruction.
    fn call(&mut self, call: &Call) {
        self.out.note_lowering(scumm::NO_CALLS);
        self.start(call);
    }

    /// Jumps if a test has this outcome. With no truth values, `and` and `or` are jumps too, which
    /// textbooks call *jumping code*.
    fn jump_if(&mut self, test: &Test, outcome: bool, target: Label) {
        match test {
            Test::Compare(relation, left, right) => {
                let falls_through = if outcome {
                    relation.negated()
                } else {
                    *relation
                };
                self.jump_unless(falls_through, left, right, target);
            }
            Test::Not(test) => self.jump_if(test, !outcome, target),
            // Either side having this outcome is enough.
            Test::Join(connective, left, right) if connective.settled_by() == outcome => {
                self.jump_if(left, outcome, target);
                self.jump_if(right, outcome, target);
            }
            // Both sides must have it.
            Test::Join(_, left, right) => {
                let past = self.out.new_label();
                self.jump_if(left, !outcome, past);
                self.jump_if(right, outcome, target);
                self.out.define_label(past);
            }
        }
    }

    /// One comparison, whose left side must be a variable.
    fn jump_unless(&mut self, relation: Relation, left: &Expr, right: &Expr, target: Label) {
        let in_use = self.out.temporaries;
        let left = if left.is_number() {
            self.temporary(left)
        } else {
            self.operand(left, Needed::after(right))
        };
        let right = self.operand(right, Needed::Now);

        let variable = self.text(&left);
        let value = self.text(&right);
        let target = self.out.label_name(target);
        match (relation, &right) {
            (Relation::Equal, Expr::Number(0)) => emit!(self.out, "equalZero {variable}, {target}"),
            (Relation::Unequal, Expr::Number(0)) => {
                emit!(self.out, "notEqualZero {variable}, {target}")
            }
            _ => {
                let opcode = comparison_opcode(relation);
                emit!(self.out, "{opcode} {variable}, {value}, {target}");
            }
        }
        self.out.temporaries = in_use;
    }

    /// Emits `target OPERATOR= value`.
    fn update(&mut self, target: &Place, operator: Operator, value: &Expr) {
        let target = self.place(target);
        match (operator, value) {
            (Add, Expr::Number(1)) => emit!(self.out, "increment {target}"),
            (Subtract, Expr::Number(1)) => emit!(self.out, "decrement {target}"),
            _ => {
                let opcode = update_opcode(operator);
                emit!(self.out, "{opcode} {target}, {}", self.text(value));
            }
        }
    }

    /// Emits `target = value`, as a `move` or as an `expression`.
    fn evaluate(&mut self, target: &str, value: &Expr) {
        let formula = self.formula(value);
        let text = self.text(&formula);
        if !matches!(formula, Expr::Binary(..)) {
            emit!(self.out, "move {target}, {text}");
            return;
        }

        emit!(self.out, "expression {target}, {text}");
        if let Some(line) = self.out.lines.last_mut() {
            line.own_stack_depth = stack_depth(&formula);
        }
    }

    /// A value as `expression` can take it, with only `+`, `-`, `*` and `/`. Anything else in it is
    /// worked out first.
    fn formula(&mut self, value: &Expr) -> Expr {
        match value {
            Expr::Binary(operator @ (Add | Subtract | Multiply | Divide), left, right) => {
                let left = if right.has_call() {
                    self.operand(left, Needed::AfterCall)
                } else {
                    self.formula(left)
                };
                let right = self.formula(right);
                Expr::binary(*operator, left, right)
            }
            Expr::Binary(Remainder, dividend, divisor) => self.remainder(dividend, divisor),
            Expr::Number(number) if !Self::LITERALS.contains(number) => {
                let parts = scumm::wide_number(&mut self.out, *number);
                self.formula(&parts)
            }
            _ => self.operand(value, Needed::Now),
        }
    }

    /// Stores 1 if a test holds, and 0 if not.
    fn store_truth(&mut self, target: &str, test: &Test) {
        self.out
            .note_lowering("no truth values: a comparison jumps to a 1 or to a 0");
        let otherwise = self.out.new_label();
        let end = self.out.new_label();

        self.jump_if(test, false, otherwise);
        emit!(self.out, "move {target}, 1");
        emit!(self.out, "jump {}", self.out.label_name(end));
        self.out.define_label(otherwise);
        emit!(self.out, "move {target}, 0");
        self.out.define_label(end);
    }

    /// A variable or an element, as assembly.
    fn place(&mut self, place: &Place) -> String {
        let name = scumm::variable_name(&self.out, place);
        let Place::Element(array, index) = place else {
            return name;
        };

        self.out.note_lowering(
            "no arrays: an index is added to the number of the first of a run of globals",
        );
        match **index {
            Expr::Number(index) if index > LAST_CONSTANT_INDEX => {
                format!("g{}", self.global_numbers[*array] + index as usize)
            }
            _ => format!("{name}[{}]", self.text(index)),
        }
    }

    /// An operand, or a formula of operands, as assembly. It has only the brackets that it needs.
    fn text(&mut self, value: &Expr) -> String {
        match value {
            Expr::Number(number) => number.to_string(),
            Expr::Read(place) => self.place(place),
            Expr::Binary(operator, left, right) => {
                let mut left_text = self.text(left);
                if precedence(left) < precedence(value) {
                    left_text = format!("({left_text})");
                }
                let mut right_text = self.text(right);
                if precedence(right) <= precedence(value) {
                    right_text = format!("({right_text})");
                }
                format!("{left_text} {} {right_text}", operator.sign())
            }
            Expr::Call(_) | Expr::Truth(_) => {
                unreachable!("`formula` and `operand` leave none of these")
            }
        }
    }
}

impl<'m> Operands<'m> for Backend<'m> {
    const LITERALS: RangeInclusive<i32> = scumm::WORDS;

    fn out(&mut self) -> &mut Output<'m> {
        &mut self.out
    }

    fn assign(&mut self, target: &Place, value: &Expr) {
        let name = self.place(target);
        match value {
            Expr::Binary(operator, left, right) if needs_update(target, *operator, left, right) => {
                self.two_address(target, *operator, left, right, Self::update);
            }
            Expr::Call(call) => {
                self.call(call);
                emit!(self.out, "move {name}, {RESULT}");
            }
            Expr::Truth(test) => self.store_truth(&name, test),
            _ => self.evaluate(&name, value),
        }
    }
}

/// Whether `target = left OPERATOR right` goes to an opcode such as `add`, and not to `expression`.
/// That is shorter for `x = x + y`, and the only way for `&` and `|`.
fn needs_update(target: &Place, operator: Operator, left: &Expr, right: &Expr) -> bool {
    match operator {
        BitAnd | BitOr => true,
        Remainder => false,
        Add | Subtract | Multiply | Divide => {
            left.is_read_of(target) && matches!(right, Expr::Number(_) | Expr::Read(_))
        }
    }
}

fn update_opcode(operator: Operator) -> &'static str {
    match operator {
        Add => "add",
        Subtract => "subtract",
        Multiply => "multiply",
        Divide => "divide",
        BitAnd => "and",
        BitOr => "or",
        Remainder => unreachable!("a remainder is made of the other operators"),
    }
}

/// An opcode's name reads with the value first: `isLess x, 5` asks whether 5 is less than x.
fn comparison_opcode(relation: Relation) -> &'static str {
    match relation.mirrored() {
        Relation::Equal => "isEqual",
        Relation::Unequal => "isNotEqual",
        Relation::Less => "isLess",
        Relation::AtMost => "isLessEqual",
        Relation::Greater => "isGreater",
        Relation::AtLeast => "isGreaterEqual",
    }
}

/// How tightly a formula's outermost operator binds. An operand binds tightest of all.
fn precedence(formula: &Expr) -> u8 {
    match formula {
        Expr::Binary(Add | Subtract, ..) => 0,
        Expr::Binary(..) => 1,
        _ => 2,
    }
}

/// How many values `expression` has on its stack at once. The left one waits for the right.
fn stack_depth(formula: &Expr) -> usize {
    match formula {
        Expr::Binary(_, left, right) => stack_depth(left).max(1 + stack_depth(right)),
        _ => 1,
    }
}
