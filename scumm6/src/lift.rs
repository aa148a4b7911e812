//! From v6's instructions to the lifted form, by running them on a stack of trees.
//!
//! A compiler's statement starts and ends with nothing on the stack, so nearly every value becomes
//! part of a tree. The rest really stay on the machine's stack for a while: a switch's subject, or
//! what one script leaves for another. Those are lifted as `push(x)`, and later `top()` and `pop()`.

use scumm_engine::container::{Script, Version};
use scumm_engine::source::instructions;
use scumm_engine::source::lifted::{
    self, Code, Condition, Constant, Expression, Operation, Place, Role, Scumm, Size, Statement,
    Variable, as_number,
};
use vm_core::lift::{Lifter, Unary};

use crate::decode::{Encoded, decode};
use crate::instruction::Instruction;
use crate::opcodes::{Field, OPERATORS, is_list};
use crate::text::target;

/// A script in the lifted form.
pub(crate) fn lift(script: &Script) -> Code {
    run_script(script, true)
}

/// The same, but with each jump as a statement, even those inside `a ? b : c`.
pub(crate) fn lift_keeping_jumps(script: &Script) -> Code {
    run_script(script, false)
}

fn run_script(script: &Script, finds_choices: bool) -> Code {
    let items = instructions(script, decode, |&encoded| Vec::from_iter(target(encoded)));
    let mut machine = TreeMachine {
        lifter: Lifter::default(),
        at: 0,
        finds_choices,
    };

    let mut items = items.iter().peekable();
    while let Some(item) = items.next() {
        machine.at = item.range.start as u32;
        machine.lifter.begin(machine.at..item.range.end as u32);

        // `beginOverride` steps over the jump that follows it, so the two are one statement.
        if is(item.instruction, "beginOverride")
            && let Some(jump) = items.next_if(|next| is(next.instruction, "jump"))
            && let Some(end) = jump.instruction.and_then(target)
        {
            machine
                .lifter
                .begin(jump.range.start as u32..jump.range.end as u32);
            let call = lifted::command("override", Vec::new(), Vec::new(), machine.at);
            machine.end_statement(Statement::Open { call, end });
        } else if let Some(encoded) = item.instruction {
            machine.run(encoded);
        } else {
            machine.end_statement(Statement::Opaque { targets: vec![] });
        }
    }
    machine.spill();
    machine.lifter.finish(script.entries())
}

fn is(instruction: Option<Encoded>, mnemonic: &str) -> bool {
    instruction.is_some_and(|encoded| encoded.row.mnemonic == mnemonic)
}

/// The machine that runs on trees.
struct TreeMachine {
    lifter: Lifter<Scumm>,
    /// The offset of the instruction that it is running.
    at: u32,
    finds_choices: bool,
}

impl TreeMachine {
    /// Does to the trees what an instruction would do to values.
    fn run(&mut self, encoded: Encoded) {
        match encoded.instruction() {
            Instruction::Push(push) => self.lifter.push(lifted::number(push.value, size(encoded))),
            Instruction::Load(_) | Instruction::LoadElement(_) => {
                let place = self.place(encoded, encoded.row.popped.len());
                self.lifter.push(Expression::Load(place));
            }
            Instruction::Store(_) | Instruction::StoreElement(_) => {
                let value = self.pop();
                let place = self.place(encoded, encoded.row.popped.len() - 1);
                self.end_statement(Statement::Set(place, value));
            }
            Instruction::Increment(step) => self.increment(encoded, step.by),
            Instruction::IncrementElement(step) => self.increment(encoded, step.by),
            Instruction::Duplicate(_) => {
                self.spill();
                self.lifter.push(self.operation(Operation::Top, Vec::new()));
            }
            Instruction::Not(_) => {
                let operand = self.pop();
                self.lifter.push(Expression::unary(Unary::Not, operand));
            }
<<<<<<< HEAD
            // Trees may wait on the stack across these two, as they do across `a ? b : c`.
            // ANCHOR: branch
            Instruction::Jump(jump) => self.lifter.emit(Statement::Jump(jump.target)),
=======
            Instruction::Jump(jump) => self.jump(Statement::Jump(jump.target)),
>>>>>>> main
            Instruction::Branch(branch) => {
                let (test, target) = (Condition::True(self.pop()), branch.target);
                let unless = if branch.when { test.negated() } else { test };
                self.jump(Statement::Branch { unless, target });
            }
            // ANCHOR_END: branch
            _ => match OPERATORS
                .iter()
                .find(|(opcode, _)| *opcode == encoded.row.opcode)
            {
                Some(&(_, operator)) => {
                    let (right, left) = (self.pop(), self.pop());
                    self.lifter.push(Expression::binary(left, operator, right));
                }
                None => self.command(encoded),
            },
        }
    }

    fn increment(&mut self, encoded: Encoded, by: i32) {
        let place = self.place(encoded, encoded.row.popped.len());
        self.end_statement(Statement::Do(Expression::Increment {
            place,
            by: by as i8,
            gives_old_value: true,
        }));
    }

    /// Any other instruction is a call, with the arguments that its row says it pops.
    fn command(&mut self, encoded: Encoded) {
        let row = encoded.row;
        let mut arguments = Vec::new();
        if row.fields.contains(&Field::Message) {
            let text = Constant::Message(encoded.message.to_vec(), Version::V6);
            arguments.push((Expression::Constant(text), Role::Number));
        }
        for name in row.popped.iter().rev() {
            let value = if is_list(name) {
                self.pop_list()
            } else {
                self.pop()
            };
            arguments.push((value, Role::of(row.mnemonic, name)));
        }
        if row.names_array() {
            arguments.push((Expression::Load(self.place(encoded, 0)), Role::Number));
        }

        let (arguments, roles) = arguments.into_iter().rev().unzip();
        let call = Expression::Call(lifted::command(row.mnemonic, roles, arguments, self.at));
        if row.gives_value() {
            self.lifter.push(call);
        } else if let Some(target) = target(encoded) {
            // A wait goes on if the waiting is over, and otherwise goes back to its target.
            let unless = Condition::True(call);
            self.end_statement(Statement::Branch { unless, target });
        } else if matches!(row.mnemonic, "stop" | "stopObject" | "jumpToScript") {
            self.end_statement(Statement::Return(Some(call)));
        } else {
            self.end_statement(Statement::Do(call));
        }
    }

    /// The variable that follows the opcode, with so many indices from the stack.
    fn place(&mut self, encoded: Encoded, indices: usize) -> Place {
        let (word, size) = (encoded.operand as u16, size(encoded));
        let mut place = Place::new(Variable { word, size }, self.at);
        place.selectors = (0..indices).map(|_| self.pop()).collect();
        place.selectors.reverse();
        place
    }

    /// The top tree. If there is none to be had, the value comes from the machine's own stack.
    fn pop(&mut self) -> Expression {
        self.lifter.pop().unwrap_or_else(|| {
            self.spill();
            self.operation(Operation::Pop, Vec::new())
        })
    }

    /// A list's values are known only if its count is a number, and that many trees lie under it.
    fn pop_list(&mut self) -> Expression {
        let count = self.pop();
        let length = as_number(&count).and_then(|count| usize::try_from(count).ok());
        match length {
            Some(length) if length == 0 || self.lifter.peek(length - 1).is_some() => {
                let mut items: Vec<_> = (0..length).map(|_| self.pop()).collect();
                items.reverse();
                self.operation(Operation::List, items)
            }
            _ => {
                self.spill();
                self.operation(Operation::PopList, vec![count])
            }
        }
    }

    /// A statement may change what the waiting trees read, so they must be worked out before it.
    fn end_statement(&mut self, statement: Statement) {
        self.spill();
        self.lifter.emit(statement);
    }

    /// Trees may wait across a jump, since the lifter may yet find it to be a part of `a ? b : c`.
    fn jump(&mut self, statement: Statement) {
        if !self.finds_choices {
            self.spill();
        }
        self.lifter.emit(statement);
    }

    /// Leaves each waiting tree's value on the machine's own stack.
    fn spill(&mut self) {
        self.lifter
            .spill(|value, at| Statement::Do(Expression::call(Operation::Push, vec![value], at)));
    }

    fn operation(&self, operation: Operation, arguments: Vec<Expression>) -> Expression {
        Expression::call(operation, arguments, self.at)
    }
}

/// The size of the number or the variable that follows an opcode.
pub(crate) fn size(encoded: Encoded) -> Size {
    match encoded.row.fields.first() {
        Some(Field::Byte | Field::ByteVariable) => Size::Byte,
        _ => Size::Word,
    }
}
