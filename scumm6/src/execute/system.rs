//! The handlers for the game as a whole.

use scumm_engine::variables::system;
use vm_core::{Flow, Step};

use crate::arrays::Arrays;
use crate::instruction::Call;
use crate::machine::Scumm6;

pub fn restart(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.restart()?;
    // The player's choice of speech or text is written before the first boot only.
    vm.engine.vars[system::VOICE_MODE] = 0;

    vm.arrays = Arrays::new(vm.engine.data.sizes.arrays);
    vm.define_first_arrays()?;
    Ok(Flow::Next)
}

pub fn pause(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.outbox.unmodelled("pause")?;
    Ok(Flow::Next)
}

pub fn quit(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.quit();
    Ok(Flow::Next)
}

/// It is always noon on 25 June 1993. Years count from 1900 and months from 0, as in C.
pub fn get_date_time(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.vars[system::YEAR] = 93;
    vm.engine.vars[system::MONTH] = 5;
    vm.engine.vars[system::DAY] = 25;
    vm.engine.vars[system::HOUR] = 12;
    vm.engine.vars[system::MINUTE] = 0;

    vm.engine.outbox.unmodelled("the real date and time")?;
    Ok(Flow::Next)
}

pub fn dummy(_: &mut Scumm6, _: &Call) -> Step {
    Ok(Flow::Next)
}
