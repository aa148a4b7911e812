//! What a short program leaves out: an object for loose code, a room, and tables for bare bytecode.

use vm_core::source::{Diagnostic, Error, TextFile, collect_lines};

use super::assemble::Assembler;
use super::names::Names;
use crate::decode::walk;
use crate::instruction::{Constant, Instruction, PushConstant};
use gmbc16_container::{Reference, Row};
use gmbc16_runner::game::*;

/// The object whose Create event is made of the instructions that come before any directive.
const MAIN: &str = "obj_main";
/// Ends a game that is nothing but such instructions.
const END_WITH_MAIN: &str = ".event game_start\ncall.i game_end(argc=0)\npopz.v";

/// A `data.win` round bare bytecode. Its references get made-up rows, and function 0 prints.
pub(crate) fn wrap(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    const MOST_ROWS: u32 = 1 << 16;
    let file = TextFile::new("the hex", "");
    if !bytes.len().is_multiple_of(4) {
        let message = format!(
            "GameMaker's instructions are whole words of 4 bytes, and these are {} bytes",
            bytes.len()
        );
        return Err(Diagnostic::new(file.name(), message).into());
    }
    let mut assembler = Assembler::new(&file);
    let code = assembler.current_entry(true).unwrap_or(0);
    let game = &mut assembler.game;
    (game.code[code].bytes, game.variables) = (bytes.to_vec(), Vec::new());
    for (range, instruction) in walk(bytes) {
        let row = match (
            instruction,
            instruction.and_then(|instruction| instruction.variable()),
        ) {
            (Some(Instruction::Call(call)), _) if call.function < MOST_ROWS => {
                let name = |row| {
                    if row == 0 {
                        "show_debug_message".into()
                    } else {
                        format!("function{row}")
                    }
                };
                game.functions
                    .extend((game.functions.len()..=call.function as usize).map(name));
                Row::Function(call.function as usize)
            }
            (_, Some(variable)) if variable.row < MOST_ROWS => {
                let made_up = |row| VariableRow {
                    name: format!("var{row}"),
                    scope: scope::SELF,
                    id: row as i32,
                };
                game.variables
                    .extend((game.variables.len()..=variable.row as usize).map(made_up));
                game.variables[variable.row as usize].scope =
                    super::print::row_scope(variable.scope.into());
                Row::Variable(variable.row as usize)
            }
            (
                Some(Instruction::PushConstant(PushConstant {
                    constant: Constant::String(index @ ..MOST_ROWS),
                    ..
                })),
                _,
            ) => {
                game.strings.extend(
                    (game.strings.len()..=index as usize)
                        .map(|index| format!("string{index}").into()),
                );
                continue;
            }
            _ => continue,
        };
        assembler.references.push(Reference {
            code,
            offset: range.start as usize,
            row,
        });
    }
    assembler.close_entry();
    assembler.complete()?;
    Ok(assembler.finish()?.0)
}

impl Assembler<'_> {
    pub(super) fn current_entry(&mut self, may_be_main: bool) -> Option<usize> {
        if self.entry.id.is_none() && may_be_main {
            self.main = Some(self.open_entry(format!("gml_Object_{MAIN}_Create_0")));
        }
        self.entry.id
    }

    /// Supplies what a short source leaves out: an object for loose code, and a room.
    pub(super) fn complete(&mut self) -> Result<(), Error> {
        let mut cast: Vec<i32> = (0..self.game.objects.len() as i32).collect();
        if let Some(code) = self.main {
            let events = [(Event::CREATE, code)].into();
            self.game.objects.push(Object {
                name: MAIN.into(),
                properties: Properties::default(),
                parent: NO_PARENT,
                events,
            });
            if cast.is_empty() {
                self.names = Names::of(&self.game);
                let map = std::mem::take(&mut self.map);
                collect_lines(TextFile::new("", END_WITH_MAIN).lines(';'), |line| {
                    self.line(line)
                })?;
                self.close_entry();
                self.map = map;
            }
            cast = vec![cast.len() as i32];
        } else if !self.game.rooms.is_empty() {
            cast.clear();
        }
        if self.game.rooms.is_empty() {
            self.game.rooms.push(Room::new(
                "room0".into(),
                self.game.header.window,
                &self.game.header,
            ));
        }
        if self.game.header.room_order.is_empty() {
            self.game.header.room_order = (0..self.game.rooms.len() as i32).collect();
        }
        for object in cast {
            let placement = Placement::new(self.new_instance_id(), object, [0, 0].into());
            let first = self.game.header.room_order[0] as usize;
            self.game
                .rooms
                .get_mut(first)
                .into_iter()
                .for_each(|room| room.instances.push(placement.clone()));
        }
        Ok(())
    }

    fn new_instance_id(&mut self) -> i32 {
        let counter = &mut self.game.header.instance_counter;
        std::mem::replace(counter, counter.saturating_add(1))
    }
}
