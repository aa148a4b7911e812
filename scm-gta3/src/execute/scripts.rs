//! Starting and ending scripts and missions.

use vm_core::{CodeId, Flow, Position, Step, fault};

use crate::Game;
use crate::machine::Scm;
use crate::operand::{Address, CELL, Statement};

/// The arguments are copied bit for bit into the new script's first locals. It first runs in the next frame.
pub(super) fn start(vm: &mut Scm, statement: &Statement) -> Step {
    let label = vm.int(statement, 0)?;
    let (at, arguments) = (
        vm.resolve(label)?,
        vm.values(statement, 1..statement.operands.len())?,
    );
    if arguments.len() > vm.game.locals().into() {
        return Err(fault!(
            "{} arguments do not fit in a script's {} locals",
            arguments.len(),
            vm.game.locals()
        ));
    }
    let locals = vm.start_script(at)?.locals.as_chunks_mut().0;
    locals
        .iter_mut()
        .zip(arguments)
        .for_each(|(cell, value)| *cell = value.to_le_bytes());
    Ok(Flow::Next)
}

pub(super) fn launch_subscript(vm: &mut Scm, statement: &Statement) -> Step {
    let label = vm.int(statement, 0)?;
    let is_mission = vm.game != Game::SanAndreas;
    vm.start_script(vm.resolve(label)?)?.is_mission = is_mission;
    Ok(Flow::Next)
}

pub(super) fn launch_mission(vm: &mut Scm, statement: &Statement) -> Step {
    let stated = vm.int(statement, 0)?;
    // An exclusive mission's number has its bits inverted.
    let number = if stated < 0 { !stated } else { stated } as u32;
    let blocks = &vm.program.image.blocks;
    let block = blocks.get(number as usize + 1);
    let block = block.ok_or_else(|| {
        fault!(
            "there is no mission {number}: the header lists {}",
            blocks.len() - 1
        )
    })?;
    let at = Position {
        code: CodeId(number + 1),
        offset: block.start as u32,
    };
    if let Some(other) = vm
        .state
        .scripts
        .list
        .iter()
        .find(|script| script.holds_mission_block && !script.has_ended)
    {
        return Err(fault!(
            "mission {number} would be loaded over the running mission, {:?}",
            other.name
        ));
    }
    clear_mission_variables(vm);
    let script = vm.start_script(at)?;
    (script.is_mission, script.holds_mission_block) = (true, true);
    Ok(Flow::Next)
}

/// All missions share San Andreas's extra locals, and the Stories' last globals.
fn clear_mission_variables(vm: &mut Scm) {
    vm.state.memory.locals()[usize::from(vm.game.own_cells()) * CELL..].fill(0);
    if let Some(found) = vm.program.image.found() {
        let globals = &found.bodies[0];
        let shared = globals
            .len()
            .min(usize::from(found.header.mission_globals) * CELL);
        vm.state
            .memory
            .clear_globals(globals.end - shared..globals.end);
    }
}

fn name(vm: &mut Scm, statement: &Statement) -> Result<String, vm_core::Fault> {
    Ok(vm
        .text(statement, 0)?
        .chars()
        .take(8)
        .collect::<String>()
        .to_ascii_lowercase())
}

pub(super) fn set_name(vm: &mut Scm, statement: &Statement) -> Step {
    vm.script().name = name(vm, statement)?;
    Ok(Flow::Next)
}

pub(super) fn terminate_named(vm: &mut Scm, statement: &Statement) -> Step {
    let name = name(vm, statement)?;
    vm.state
        .scripts
        .list
        .iter_mut()
        .for_each(|script| script.has_ended |= script.name == name);
    vm.state.scripts.has_ended_any = true;
    if vm.script().has_ended {
        vm.terminate()
    } else {
        Ok(Flow::Next)
    }
}

pub(super) fn declare_mission_flag(vm: &mut Scm, statement: &Statement) -> Step {
    let flag = statement.variable(0)?;
    let slot = vm.locate(flag, CELL)?;
    if !matches!(flag.base, Address::Global(_))
        || flag.index.is_some()
        || !vm.state.memory.is_plain(slot, CELL)
    {
        return Err(statement.needs("a plain global", 0));
    }
    vm.state.mission_flag = Some(flag.base);
    Ok(Flow::Next)
}

pub(super) fn set_death_check(vm: &mut Scm, statement: &Statement) -> Step {
    vm.script().ignores_death = vm.int(statement, 0)? == 0;
    Ok(Flow::Next)
}
