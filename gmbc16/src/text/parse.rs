//! One line of code as an instruction: the reverse of the `print` module.

use gmbc16_runner::arithmetic::Relation;
use gmbc16_runner::game::scope;
use vm_core::source::Scanner;

use super::assemble::Assembler;
use super::print::row_scope;
use super::words::{Name, Parsed, label, name, real, starts_number, string};
use crate::decode::{SWAP_WITH_INDEX, SWAP_WITHOUT_INDEX, WORD};
use crate::instruction::*;
use crate::link::Class;
use crate::opcodes::{OPCODES, Operation, Row};

impl Assembler {
    /// Reads the instruction that is to go at `offset`. A jump to a label comes back aimed at
    /// itself, with the label.
    pub(super) fn instruction(
        &mut self,
        line: &mut Scanner,
        offset: u32,
    ) -> Parsed<(Instruction, Option<Name>)> {
        let row = mnemonic(line)?;
        if row.types > 0 {
            return Ok((self.typed(line, row)?, None));
        }
        if row.operation == Operation::PopEnv && line.eat("<drop>") {
            return Ok((PopEnv(None).into(), None));
        }

        let (target, label) = target(line, offset)?;
        let jump = match row.operation {
            Operation::Branch { when } => Branch { when, target }.into(),
            Operation::PushEnv => PushEnv(target).into(),
            Operation::PopEnv => PopEnv(Some(target)).into(),
            _ => Jump(target).into(),
        };
        Ok((jump, label))
    }

    /// Reads the rest of any instruction but a jump: its types, and then its operand.
    fn typed(&mut self, line: &mut Scanner, row: &Row) -> Parsed<Instruction> {
        let first = type_suffix(line)?;
        let second = if row.types > 1 {
            type_suffix(line)?
        } else {
            first
        };

        let opcode = row.code;
        Ok(match row.operation {
            Operation::Binary(operator) => Binary {
                operator,
                right: first,
                left: second,
            }
            .into(),
            Operation::Convert => Convert {
                from: first,
                to: second,
            }
            .into(),
            Operation::Compare => {
                let relation = relation(line)?;
                Compare {
                    relation,
                    right: first,
                    left: second,
                }
                .into()
            }
            Operation::Pop if first == Type::Short => {
                let with_index = swap_has_index(line)?;
                Swap {
                    value: second,
                    with_index,
                }
                .into()
            }
            Operation::Pop => {
                let variable = self.variable(line)?;
                Pop {
                    order: first,
                    value: second,
                    variable,
                }
                .into()
            }
            Operation::Dup => {
                let extra = line.integer("a count")?;
                Dup { unit: first, extra }.into()
            }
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
            _ if first == Type::Variable => {
                let variable = self.variable(line)?;
                PushVariable { opcode, variable }.into()
            }
            _ => {
                let constant = self.constant(line, first)?;
                PushConstant { opcode, constant }.into()
            }
        })
    }

    fn constant(&mut self, line: &mut Scanner, kind: Type) -> Parsed<Constant> {
        let symbols = &self.symbols;
        Ok(match kind {
            Type::Double => Constant::Double(real(line, "a number")?),
            Type::Float => Constant::Float(real(line, "a number")?),
            Type::Int => Constant::Int(symbols.read_integer(line, "a 32-bit integer")?),
            Type::Long => Constant::Long(symbols.read_integer(line, "a 64-bit integer")?),
            Type::Bool => Constant::Bool(symbols.read_integer(line, "true or false")?),
            Type::Short | Type::Variable => {
                Constant::Short(symbols.read_integer(line, "a 16-bit integer")?)
            }
            Type::String => Constant::String(self.string_index(line)?),
        })
    }

    /// Reads `"text"` or `"text"@12`. The index only says which of several equal strings is meant.
    fn string_index(&mut self, line: &mut Scanner) -> Parsed<u32> {
        let text = string(line, "a string in quotes")?;
        if line.eat("@") {
            let index: u32 = line.integer("a string's index")?;
            let known = self.game.strings.get(index as usize);
            if known.is_some_and(|known| **known == text) {
                return Ok(index);
            }
        }
        Ok(self.symbols.string(&mut self.game, &text))
    }

    /// Reads `name(argc=2)`.
    fn call(&mut self, line: &mut Scanner) -> Parsed<Call> {
        let name = name(line, "a function's name")?.text;
        for part in ["(", "argc", "="] {
            line.expect(part)?;
        }
        let arguments = line.integer("the number of arguments")?;
        line.expect(")")?;

        let function = match self.row_suffix(line, self.game.functions.len())? {
            Some(row) => row,
            None => self.symbols.function(&mut self.game, &name),
        };
        Ok(Call {
            function,
            arguments,
        })
    }

    /// Reads `[access]owner.name`, in which only the name is required.
    fn variable(&mut self, line: &mut Scanner) -> Parsed<Variable> {
        let access = access(line);
        let target = self.owner(line)?;
        let name = name(line, "a variable's name")?.text;

        let scope = match access {
            Access::RoomInstance => scope::SELF,
            _ => row_scope(target.into()),
        };
        let row = match self.row_suffix(line, self.game.variables.len())? {
            Some(row) => row,
            None if scope == scope::LOCAL => self.entry.locals.row(&mut self.game, &name),
            None => {
                let is_builtin = scope == scope::SELF && Class::provided(&name).is_some();
                self.symbols
                    .variable(&mut self.game, scope, &name, is_builtin)
            }
        };

        // With the owner on the stack, the one in the text has only served to pick the row.
        let scope = if access.uses_stack() { 0 } else { target };
        Ok(Variable { access, scope, row })
    }

    /// Reads an owner and its dot. A name alone belongs to object 0, as in UndertaleModTool.
    fn owner(&self, line: &mut Scanner) -> Parsed<i16> {
        if !starts_number(line) {
            let mut ahead = *line;
            name(&mut ahead, "a variable")?;
            if !ahead.eat(".") {
                return Ok(0);
            }
        }

        let target = self.symbols.read_integer(line, "a scope or an object")?;
        line.expect(".")?;
        Ok(target)
    }

    /// Reads `#12`, which picks one of several rows of a base file that have the same name.
    fn row_suffix(&self, line: &mut Scanner, rows: usize) -> Parsed<Option<u32>> {
        if line.eat("#") {
            self.base_row(line, rows)
        } else {
            Ok(None)
        }
    }

    /// Reads the number of a row. Without a base file it means nothing, and is passed over.
    pub(super) fn base_row(&self, line: &mut Scanner, rows: usize) -> Parsed<Option<u32>> {
        let start = line.here();
        let row: u32 = line.integer("a row")?;
        if self.base.is_none() {
            return Ok(None);
        }
        if row as usize >= rows {
            return Err(line.error(line.since(start), format!("there are only {rows} rows")));
        }
        Ok(Some(row))
    }
}

fn mnemonic(line: &mut Scanner) -> Parsed<&'static Row> {
    let (word, span) = line.word("an instruction, a label or a directive")?;
    let found = OPCODES
        .iter()
        .find(|row| row.mnemonic.eq_ignore_ascii_case(word));
    found.ok_or_else(|| {
        let unknown = line.error(span, format!("there is no instruction `{word}`"));
        unknown.suggest(word, OPCODES.iter().map(|row| row.mnemonic))
    })
}

/// Reads a dot and the letter of a type.
fn type_suffix(line: &mut Scanner) -> Parsed<Type> {
    let before = *line;
    if line.eat(".") {
        let (letters, _) = line.take_while(char::is_alphanumeric);
        for kind in Type::ALL {
            if letters.chars().eq([kind.letter()]) {
                return Ok(kind);
            }
        }
    }
    Err(before.expected("a type: .d, .f, .i, .l, .b, .v, .s or .e"))
}

fn access(line: &mut Scanner) -> Access {
    if line.eat("[array]") {
        Access::Array
    } else if line.eat("[stacktop]") {
        Access::StackTop
    } else if line.eat("[instance]") {
        Access::RoomInstance
    } else {
        Access::Plain
    }
}

/// Reads where the jump at `offset` leads: a distance in words, which has a sign, or a label.
fn target(line: &mut Scanner, offset: u32) -> Parsed<(u32, Option<Name>)> {
    if line.eat("+") || line.peek() == Some('-') {
        let words: i32 = line.integer("a distance in words")?;
        let bytes = words.wrapping_mul(WORD.cast_signed());
        Ok((offset.wrapping_add_signed(bytes), None))
    } else {
        Ok((offset, Some(label(line)?)))
    }
}

fn relation(line: &mut Scanner) -> Parsed<Relation> {
    for relation in RELATIONS {
        if line.eat_word(relation_word(relation)) {
            return Ok(relation);
        }
    }
    Err(line.expected("LT, LTE, EQ, NEQ, GTE or GT"))
}

/// Reads the operand of a `pop.e`.
fn swap_has_index(line: &mut Scanner) -> Parsed<bool> {
    let before = *line;
    match line.integer("5 or 6")? {
        SWAP_WITHOUT_INDEX => Ok(false),
        SWAP_WITH_INDEX => Ok(true),
        _ => Err(before.expected("5 or 6")),
    }
}
