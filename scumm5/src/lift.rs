//! From v5's instructions to the lifted form. With no stack, each instruction is one statement.

use scumm_engine::container::{Script, Version};
use scumm_engine::source::lifted::{
    self, Code, Command, Condition, Constant, Expression, Operation, Role, Size, Statement,
    Variable,
};
use scumm_engine::source::{Item, instructions};
use vm_core::lift::{Binary, Lifter, Unary};
use vm_core::limits::EXPRESSION_DEPTH;

use crate::compile::RESULT;
use crate::decode::decode;
use crate::instruction::{self, Call, Index, Instruction, Operand, Operator, Place, Term};
use crate::opcodes::Field;
use crate::text::signs::{ARITHMETIC, COMPARISONS};
use crate::text::{table, targets};

/// A script in the lifted form.
pub(crate) fn lift(script: &Script) -> Code {
    let items = instructions(script, decode, targets);
    let mut lifter = Lifter::default();

    let mut rest = &items[..];
    while let [item, after @ ..] = rest {
        rest = after;
        let (at, mut end) = (item.range.start as u32, item.range.end as u32);

        let statement = if let Some((skip_to, jump_end)) = as_override(item, after.first()) {
            (rest, end) = (&after[1..], jump_end);
            let call = lifted::command("override", Vec::new(), Vec::new(), at);
            Statement::Open { call, end: skip_to }
        } else {
            let instruction = item.instruction.as_ref();
            let lifted = instruction.and_then(|instruction| Site { at }.statement(instruction));
            lifted.unwrap_or_else(|| Statement::Opaque {
                targets: instruction.map(targets).unwrap_or_default(),
            })
        };
        lifter.begin(at..end);
        lifter.emit(statement);
    }
    lifter.finish(script.entries())
}

/// `beginOverride` steps over the jump that follows it, so the two are one statement. This gives the
/// jump's target, and its end.
fn as_override(item: &Item<Instruction>, next: Option<&Item<Instruction>>) -> Option<(u32, u32)> {
    let next = next?;
    match (&item.instruction, &next.instruction) {
        (Some(Instruction::Call(call)), Some(Instruction::Jump(jump)))
            if call.row.mnemonic == "beginOverride" =>
        {
            Some((jump.target, next.range.end as u32))
        }
        _ => None,
    }
}

/// The instruction that is being lifted, by its offset.
#[derive(Clone, Copy)]
struct Site {
    at: u32,
}

impl Site {
    fn statement(self, instruction: &Instruction) -> Option<Statement> {
        Some(match instruction {
            Instruction::Move(assignment) => {
                Statement::Set(self.place(assignment.to), self.operand(assignment.value))
            }
            Instruction::Update(update) => {
                let operator = binary(update.operator)?;
                Statement::Update(self.place(update.to), operator, self.operand(update.value))
            }
            Instruction::Increment(increment) => Statement::Do(Expression::Increment {
                place: self.place(increment.to),
                by: increment.by as i8,
                gives_old_value: true,
            }),
            Instruction::Jump(jump) => Statement::Jump(jump.target),
            Instruction::Compare(compare) => {
                let found = COMPARISONS.iter().find(|(own, _)| *own == compare.relation);
                let (left, right) = (self.load(compare.variable), self.operand(compare.value));
                branch(Expression::binary(left, found?.1, right), compare.target)
            }
            Instruction::TestZero(test) if test.zero => branch(
                Expression::unary(Unary::Not, self.load(test.variable)),
                test.target,
            ),
            Instruction::TestZero(test) => branch(self.load(test.variable), test.target),
            Instruction::SetRange(range) => {
                let values = range
                    .values
                    .iter()
                    .map(|&value| Operand::Literal(value.into()));
                let arguments = vec![self.load(range.first), self.list(values)];
                let name = instruction.row().mnemonic;
                Statement::Do(Expression::Call(lifted::command(
                    name,
                    Vec::new(),
                    arguments,
                    self.at,
                )))
            }
            Instruction::Expression(expression) => {
                Statement::Set(self.place(expression.to), self.formula(expression)?)
            }
            Instruction::Call(call) => self.call_statement(call)?,
            Instruction::Patched(patched) => self.statement(&patched.original)?,
        })
    }

    fn call_statement(self, call: &Call) -> Option<Statement> {
        let value = self.call(call)?;
        Some(match (call.result, call.row.mnemonic) {
            (Some(result), _) => Statement::Set(self.place(result), value),
            _ if call.row.has_target() => branch(value, call.target),
            (_, "stop" | "stopObjectCode" | "chainScript") => Statement::Return(Some(value)),
            _ => Statement::Do(value),
        })
    }

    /// An instruction that calls the engine. One whose sub-opcode is in no table has no name.
    fn call(self, call: &Call) -> Option<Expression> {
        let entry = table::find(call.row.mnemonic)?;
        let (command, mut arguments) = self.arguments(call, &entry.fields());
        for clause in &call.clauses {
            let (command, own) = self.arguments(clause, clause.row.fields);
            arguments.push(Expression::call(Operation::Clause(command), own, self.at));
        }
        Some(Expression::call(
            Operation::Command(command),
            arguments,
            self.at,
        ))
    }

    /// A call's name and roles, and an argument for each of its fields that has one.
    fn arguments(self, call: &Call, fields: &[Field]) -> (Command, Vec<Expression>) {
        let name = call.row.mnemonic;
        let (mut roles, mut arguments) = (Vec::new(), Vec::new());
        let mut values = call.values.iter();

        for &field in fields {
            let Some(operand) = field.operand() else {
                continue;
            };
            let text = || call.text.clone();
            arguments.push(match field {
                Field::List(_) | Field::Bytes(_) => self.list(call.list.iter().copied()),
                Field::Message(_) => Expression::Constant(Constant::Message(text(), Version::V5)),
                Field::Plain(_) => Expression::Constant(Constant::Plain(text())),
                _ => match values.next() {
                    Some(&value) => self.operand(value),
                    None => break,
                },
            });
            roles.push(Role::of(name, operand));
        }
        (Command { name, roles }, arguments)
    }

    /// Runs an expression's steps on a stack of trees, each with its depth.
    fn formula(self, expression: &instruction::Expression) -> Option<Expression> {
        let mut stack = Vec::new();
        for term in &expression.terms {
            let (tree, depth) = match term {
                Term::Push(operand) => (self.operand(*operand), 1),
                Term::Run(nested) => (self.nested(nested)?, 1),
                Term::Apply(operator) => {
                    let ((right, right_depth), (left, left_depth)) = (stack.pop()?, stack.pop()?);
                    let tree = Expression::binary(left, binary(*operator)?, right);
                    (tree, usize::max(left_depth, right_depth) + 1)
                }
                Term::Unknown(_) => return None,
            };
            if depth > EXPRESSION_DEPTH {
                return None;
            }
            stack.push((tree, depth));
        }

        match (stack.pop()?, stack.is_empty()) {
            ((tree @ Expression::Binary(..), _), true) => Some(tree),
            ((lone, _), true) => Some(Expression::call(Operation::Formula, vec![lone], self.at)),
            (_, false) => None,
        }
    }

    /// An instruction inside an expression is a value if what it leaves in `result` is its answer.
    fn nested(self, instruction: &Instruction) -> Option<Expression> {
        let Instruction::Call(call) = instruction else {
            return None;
        };
        let answers = match call.result {
            Some(place) => place.word == RESULT && place.index == Index::None,
            None => call.row.mnemonic.starts_with("start"),
        };
        self.call(call).filter(|_| answers)
    }

    fn list(self, values: impl Iterator<Item = Operand>) -> Expression {
        let items = values.map(|value| self.operand(value)).collect();
        Expression::call(Operation::List, items, self.at)
    }

    fn operand(self, operand: Operand) -> Expression {
        match operand {
            Operand::Literal(value) => lifted::number(value, Size::Word),
            Operand::Variable(place) => self.load(place),
        }
    }

    fn load(self, place: Place) -> Expression {
        Expression::Load(self.place(place))
    }

    fn place(self, place: Place) -> lifted::Place {
        let variable = |word| Variable {
            word,
            size: Size::Word,
        };
        let mut lifted = lifted::Place::new(variable(place.word), self.at);
        lifted.selectors.extend(match place.index {
            Index::None => None,
            Index::Literal(index) => Some(lifted::number(index.into(), Size::Word)),
            Index::Variable(word) => Some(Expression::load(variable(word), self.at)),
        });
        lifted
    }
}

/// Every one of v5's tests jumps when it fails.
fn branch(test: Expression, target: u32) -> Statement {
    let unless = Condition::True(test);
    Statement::Branch { unless, target }
}

fn binary(operator: Operator) -> Option<Binary> {
    let (_, binary) = ARITHMETIC.iter().find(|(own, _)| *own == operator)?;
    Some(*binary)
}
