//! One line of code as an instruction.

use vm_core::source::{Scanner, Span};

use super::assemble::Assembler;
use super::print::row_scope;
use super::words::{Parsed, name, real, starts_number, string};
use crate::decode::SWAP_WITHOUT_INDEX;
use crate::instruction::*;
use crate::link::Class;
use crate::opcodes::{OPCODES, Operation};
use gmbc16_runner::arithmetic::Relation;
use gmbc16_runner::game::scope;

/// A label as it was written.
pub(super) type Label = (String, Span);

/// `[name]` as UndertaleModTool has it, or a bare name.
pub(super) fn label(line: &mut Scanner) -> Parsed<Label> {
    let bracketed = line.eat("[");
    let before = *line;
    let (text, span) = line.take_while(|c| c.is_alphanumeric() || c == '_');
    if text.is_empty() {
        return Err(before.expected("a label"));
    }
    if bracketed {
        line.expect("]")?;
    }
    Ok((text.into(), span))
}

fn type_suffix(line: &mut Scanner) -> Parsed<Type> {
    const WHAT: &str = "a type: .d, .f, .i, .l, .b, .v, .s or .e";
    let mut ahead = *line;
    let letter = if ahead.eat(".") {
        ahead.take_while(char::is_alphanumeric).0
    } else {
        ""
    };
    let found = Type::ALL
        .into_iter()
        .find(|kind| letter.chars().eq([kind.letter()]));
    let kind = found.ok_or_else(|| line.expected(WHAT))?;
    *line = ahead;
    Ok(kind)
}

impl Assembler<'_> {
    /// A branch to a label comes back aimed at itself, with the label.
    pub(super) fn instruction(
        &mut self,
        line: &mut Scanner,
        offset: u32,
    ) -> Parsed<(Instruction, Option<Label>)> {
        let (mnemonic, span) = line.word("an instruction, a label or a directive")?;
        let Some(row) = OPCODES
            .iter()
            .find(|row| row.mnemonic.eq_ignore_ascii_case(mnemonic))
        else {
            let unknown = line.error(span, format!("there is no instruction `{mnemonic}`"));
            return Err(unknown.suggest(mnemonic, OPCODES.iter().map(|row| row.mnemonic)));
        };
        match row.operation {
            operation @ (Operation::Jump
            | Operation::Branch { .. }
            | Operation::PushEnv
            | Operation::PopEnv) => branch(line, operation, offset),
            operation => Ok((self.typed(line, operation, row.code)?, None)),
        }
    }
    fn typed(
        &mut self,
        line: &mut Scanner,
        operation: Operation,
        opcode: u8,
    ) -> Parsed<Instruction> {
        let first = type_suffix(line)?;
        Ok(match operation {
            Operation::Binary(operator) => Binary {
                operator,
                right: first,
                left: type_suffix(line)?,
            }
            .into(),
            Operation::Convert => Convert {
                from: first,
                to: type_suffix(line)?,
            }
            .into(),
            Operation::Compare => Compare {
                right: first,
                left: type_suffix(line)?,
                relation: relation(line)?,
            }
            .into(),
            Operation::Pop if first == Type::Short => Swap {
                value: type_suffix(line)?,
                with_index: swap_size(line)?,
            }
            .into(),
            Operation::Pop => Pop {
                order: first,
                value: type_suffix(line)?,
                variable: self.variable(line)?,
            }
            .into(),
            Operation::Dup => Dup {
                unit: first,
                extra: line.integer("a count")?,
            }
            .into(),
            Operation::Negate => Negate(first).into(),
            Operation::Not => Not(first).into(),
            Operation::Discard => Discard(first).into(),
            Operation::Return => Return(first).into(),
            Operation::Exit => Exit(first).into(),
            Operation::CheckIndex => CheckIndex.into(),
            Operation::Call => self.call(line)?.into(),
            Operation::PushImmediate if first != Type::Short => {
                return Err(line.expected("`pushi.e`; other types need `push`"));
            }
            _ if first == Type::Variable => PushVariable {
                opcode,
                variable: self.variable(line)?,
            }
            .into(),
            _ => PushConstant {
                opcode,
                constant: self.constant(line, first)?,
            }
            .into(),
        })
    }

    fn constant(&mut self, line: &mut Scanner, kind: Type) -> Parsed<Constant> {
        Ok(match kind {
            Type::Double => Constant::Double(real(line, "a number")?),
            Type::Float => Constant::Float(real(line, "a number")?),
            Type::Int => Constant::Int(self.names.read_integer(line, "a 32-bit integer")?),
            Type::Long => Constant::Long(self.names.read_integer(line, "a 64-bit integer")?),
            Type::Bool => Constant::Bool(self.names.read_integer(line, "true or false")?),
            Type::Short | Type::Variable => {
                Constant::Short(self.names.read_integer(line, "a 16-bit integer")?)
            }
            Type::String => {
                let text = string(line, "a string in quotes")?;
                // The index only says which of several equal strings is meant.
                let hint: Option<u32> = if line.eat("@") {
                    Some(line.integer("a string's index")?)
                } else {
                    None
                };
                let fits = |&index: &u32| {
                    self.game
                        .strings
                        .get(index as usize)
                        .is_some_and(|known| **known == text)
                };
                Constant::String(
                    hint.filter(fits)
                        .unwrap_or_else(|| self.names.string(&mut self.game, &text)),
                )
            }
        })
    }

    fn call(&mut self, line: &mut Scanner) -> Parsed<Call> {
        let (name, _) = name(line, "a function's name")?;
        ["(", "argc", "="]
            .into_iter()
            .try_for_each(|part| line.expect(part))?;
        let arguments = line.integer("the number of arguments")?;
        line.expect(")")?;
        let row = self.row_suffix(line, self.game.functions.len())?;
        Ok(Call {
            function: row.unwrap_or_else(|| self.names.function(&mut self.game, &name)),
            arguments,
        })
    }

    fn variable(&mut self, line: &mut Scanner) -> Parsed<Variable> {
        let prefixes = [
            ("[array]", Access::Array),
            ("[stacktop]", Access::StackTop),
            ("[instance]", Access::RoomInstance),
        ];
        let access = prefixes
            .into_iter()
            .find(|(prefix, _)| line.eat(prefix))
            .map_or(Access::Plain, |(_, access)| access);
        // A name alone belongs to object 0, as in UndertaleModTool.
        let mut ahead = *line;
        let mut target: i16 = 0;
        if starts_number(line) || name(&mut ahead, "a variable").map(|_| ahead.eat("."))? {
            target = self.names.read_integer(line, "a scope or an object")?;
            line.expect(".")?;
        }
        let (name, _) = name(line, "a variable's name")?;
        let scope = if access == Access::RoomInstance {
            scope::SELF
        } else {
            row_scope(target.into())
        };
        let row = match self.row_suffix(line, self.game.variables.len())? {
            Some(row) => row,
            None if scope == scope::LOCAL => self.entry.locals.row(&mut self.game, &name),
            None => {
                let is_builtin = scope == scope::SELF && Class::provided(&name).is_some();
                self.names
                    .variable(&mut self.game, scope, &name, is_builtin)
            }
        };
        Ok(Variable {
            access,
            scope: if !access.uses_stack() { target } else { 0 },
            row,
        })
    }

    /// `#12` picks one of several rows of a base file that have the same name.
    fn row_suffix(&self, line: &mut Scanner, rows: usize) -> Parsed<Option<u32>> {
        if line.eat("#") {
            self.base_row(line, rows)
        } else {
            Ok(None)
        }
    }

    /// Rows mean nothing without a base file, and are then passed over.
    pub(super) fn base_row(&self, line: &mut Scanner, rows: usize) -> Parsed<Option<u32>> {
        let start = line.here();
        let row: u32 = line.integer("a row")?;
        if self.base.is_some() && row as usize >= rows {
            return Err(line.error(line.since(start), format!("there are only {rows} rows")));
        }
        Ok(self.base.as_ref().map(|_| row))
    }
}

fn branch(
    line: &mut Scanner,
    operation: Operation,
    offset: u32,
) -> Parsed<(Instruction, Option<Label>)> {
    if operation == Operation::PopEnv && line.eat("<drop>") {
        return Ok((PopEnv(None).into(), None));
    }
    let (target, label) = if line.eat("+") || line.peek() == Some('-') {
        (
            offset.wrapping_add_signed(line.integer::<i32>("a distance in words")?.wrapping_mul(4)),
            None,
        )
    } else {
        (offset, Some(label(line)?))
    };
    let instruction = match operation {
        Operation::Jump => Jump(target).into(),
        Operation::PushEnv => PushEnv(target).into(),
        Operation::PopEnv => PopEnv(Some(target)).into(),
        _ => Branch {
            when: operation == Operation::Branch { when: true },
            target,
        }
        .into(),
    };
    Ok((instruction, label))
}

fn relation(line: &mut Scanner) -> Parsed<Relation> {
    RELATIONS
        .into_iter()
        .find(|&relation| line.eat_word(relation_word(relation)))
        .ok_or_else(|| line.expected("LT, LTE, EQ, NEQ, GTE or GT"))
}

fn swap_size(line: &mut Scanner) -> Parsed<bool> {
    let before = *line;
    match line
        .integer::<i16>("5 or 6")?
        .wrapping_sub(SWAP_WITHOUT_INDEX)
    {
        extra @ (0 | 1) => Ok(extra == 1),
        _ => Err(before.expected("5 or 6")),
    }
}
