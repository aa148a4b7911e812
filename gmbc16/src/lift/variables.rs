//! Loads and stores, and the idioms that are built on them.
//!
//! ```text
//! a[i, j]      owner, i, chkindex, push 32000, mul, j, chkindex, add, push [array]a
//! a[i] += v    owner, i, dup, push [array]a, v, add, pop.i [array]a
//! x++          push x, dup, push.e 1, add, pop x        `++x` has its `dup` after the `add`
//! ```

use gmbc16_runner::arithmetic::Operator;
use gmbc16_runner::value::ROW_STRIDE;

use super::{
    Constant, Expression, Literal, Operation, PUSH, Part, Place, Reader, Statement, Variable,
    applies, pushes,
};
use crate::instruction::{self as decoded, Access, Instruction, Type};

/// What follows the load in `x++` and its like.
struct Increment {
    length: usize,
    by: i8,
    gives_old_value: bool,
    /// A statement has no use for the value, and so no `dup`.
    is_statement: bool,
}

impl Reader<'_> {
    pub(super) fn load(&mut self, variable: decoded::Variable) -> Option<()> {
        // A `dup` of the owner and index says that a store to the same place will follow.
        let keeps_address = variable.access.uses_stack() && self.is_part(0, Part::Copy);
        if keeps_address {
            self.lifter.pop()?;
        }
        let place = self.pop_place(variable)?;

        if keeps_address == variable.access.uses_stack()
            && let Some(increment) = increment_of(variable, self.rest())
        {
            return self.increment(place, increment);
        }
        if keeps_address {
            self.push_call(Operation::Part(Part::Address), Vec::new());
        }
        self.push(Expression::Load(place))
    }

    fn increment(&mut self, place: Place, increment: Increment) -> Option<()> {
        self.take(increment.length);
        let change = Expression::Increment {
            place,
            by: increment.by,
            gives_old_value: increment.gives_old_value,
        };
        if increment.is_statement {
            self.emit(Statement::Do(change))
        } else {
            self.push(change)
        }
    }

    pub(super) fn store(&mut self, pop: decoded::Pop) -> Option<()> {
        let has_address = pop.variable.access.uses_stack();
        if has_address && pop.value_is_on_top() {
            let value = self.lifter.pop()?;
            self.pop_part(Part::Address)?;
            return self.update(value, pop.variable);
        }

        let place = self.pop_place(pop.variable)?;
        let value = self.lifter.pop()?;
        if self.takes_return_from_blocks(pop.variable) {
            self.emit(Statement::Return(Some(value)))
        } else if !has_address && self.is_plain_update(&value, pop.variable) {
            self.update(value, pop.variable)
        } else {
            self.emit(Statement::Set(place, value))
        }
    }

    /// `variable += operand`, from the value `variable + operand`.
    fn update(&mut self, value: Expression, variable: decoded::Variable) -> Option<()> {
        let Expression::Binary(operator, left, operand) = value else {
            return None;
        };
        let Expression::Load(place) = *left else {
            return None;
        };
        let is_same_place = self.instructions[self.index_of(place.at)?].variable()? == variable;
        is_same_place.then(|| self.emit(Statement::Update(place, operator, *operand)))?
    }

    /// Whether a store is `x += 1`, as opposed to `x = x + 1`. The two often have the same bytes,
    /// and then it is taken for the shorter. But `+=` always loads with the general `push`, never
    /// converts what it has loaded, and does not make a divisor real.
    fn is_plain_update(&self, value: &Expression, variable: decoded::Variable) -> bool {
        let Expression::Binary(_, left, _) = value else {
            return false;
        };
        let Expression::Load(place) = &**left else {
            return false;
        };
        let [.., before, Instruction::Binary(last)] = self.instructions[..self.taken.start] else {
            return false;
        };

        let general_push = decoded::PushVariable {
            opcode: PUSH,
            variable,
        };
        let load = self.index_of(place.at).map(|at| self.instructions[at]);
        let is_made_real = matches!(before, Instruction::Convert(conv) if conv.to == Type::Double);
        let has_a_short_form =
            !matches!(last.operator, Operator::Rem | Operator::Shl | Operator::Shr);
        load == Some(general_push.into())
            && last.left == Type::Variable
            && !is_made_real
            && has_a_short_form
    }

    /// The place that an instruction names, with whatever of it is on the stack.
    fn pop_place(&mut self, variable: decoded::Variable) -> Option<Place> {
        let mut owner = variable.target();
        let mut selectors = Vec::new();
        if variable.access == Access::Array {
            selectors = match self.is_part(0, Part::Cell) {
                true => self.pop_part(Part::Cell)?,
                false => vec![self.pop_as(Type::Int)?],
            };
        }
        if variable.access.uses_stack() {
            match self.pop_as(Type::Int)? {
                // An array's owner is always pushed, even if it is only `self`.
                Expression::Constant(Constant {
                    value: Literal::Int(number),
                    ..
                }) if variable.access == Access::Array => owner = Some(number),
                worked_out => selectors.insert(0, worked_out),
            }
        }

        let row = variable.row;
        let name = self.game.variables.get(row as usize)?.name.as_str().into();
        Some(Place {
            variable: Variable { owner, row, name },
            selectors,
            at: self.here(),
        })
    }

    /// Two indices reach the machine as the one number `row * 32000 + column`.
    pub(super) fn check_index(&mut self) -> Option<()> {
        let index = self.pop_as(Type::Int)?;
        match self.rest() {
            [stride, multiply, ..]
                if pushes(stride, ROW_STRIDE as i32) && applies(multiply, Operator::Mul) =>
            {
                self.take(2);
                self.push_call(Operation::Part(Part::Row), vec![index])
            }
            [add, ..] if applies(add, Operator::Add) => {
                self.take(1);
                let mut indices = self.pop_part(Part::Row)?;
                indices.push(index);
                self.push_call(Operation::Part(Part::Cell), indices)
            }
            _ => None,
        }
    }

    /// Pops a part of an idiom, and gives what it holds.
    pub(super) fn pop_part(&mut self, part: Part) -> Option<Vec<Expression>> {
        match self.lifter.pop()? {
            Expression::Call(call) if call.operation == Operation::Part(part) => {
                Some(call.arguments)
            }
            _ => None,
        }
    }
}

/// Recognises the rest of `x++`, `--x` and their like, after the load of `x`.
fn increment_of(variable: decoded::Variable, after_load: &[Instruction]) -> Option<Increment> {
    let (is_copied_first, rest) = skip_copy(after_load);
    let [one, operator, rest @ ..] = rest else {
        return None;
    };
    let (is_copied_last, rest) = skip_copy(rest);
    let [Instruction::Pop(pop), rest @ ..] = rest else {
        return None;
    };

    // A 1 in the source is `pushi`. Only `++` and `--` push it in this way.
    let own_one = decoded::PushConstant {
        opcode: PUSH,
        constant: decoded::Constant::Short(1),
    };
    if *one != own_one.into() || pop.variable != variable || (is_copied_first && is_copied_last) {
        return None;
    }
    let by = match operator {
        add if applies(add, Operator::Add) => 1,
        subtract if applies(subtract, Operator::Sub) => -1,
        _ => return None,
    };
    Some(Increment {
        length: after_load.len() - rest.len(),
        by,
        gives_old_value: !is_copied_last,
        is_statement: !is_copied_first && !is_copied_last,
    })
}

/// Skips the instructions that copy a value, and that move the copy beneath its owner and index.
fn skip_copy(instructions: &[Instruction]) -> (bool, &[Instruction]) {
    match instructions {
        [Instruction::Dup(_), Instruction::Swap(_), rest @ ..] => (true, rest),
        [Instruction::Dup(_), rest @ ..] => (true, rest),
        rest => (false, rest),
    }
}
