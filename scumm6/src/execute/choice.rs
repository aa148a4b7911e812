//! The handlers that choose a value: from a list, at random, or from a shuffled deck.

use scumm_engine::variables::{Var, system};
use vm_core::{Fault, Flow, Step, fault};

use crate::arrays::ElementType;
use crate::instruction::Call;
use crate::machine::Scumm6;
use crate::variables::Operand;

/// The longest list to choose from.
const CHOICES: usize = 100;

/// Every draw is from this range first, so small ranges are not quite even.
const RANDOM_MAX: u32 = 0x7FFF;

/// A deck is an array. This element holds the index of the card to deal next.
const NEXT_CARD: i32 = 0;
/// The cards follow it, from this element on.
const FIRST_CARD: i32 = 1;

pub fn abs(vm: &mut Scumm6, _: &Call) -> Step {
    let value = vm.stack.pop()?;

    vm.stack.push(value.wrapping_abs())?;
    Ok(Flow::Next)
}

pub fn is_any_of(vm: &mut Scumm6, _: &Call) -> Step {
    let list = vm.stack.pop_list::<CHOICES>()?;
    let value = vm.stack.pop()?;

    let is_listed = list.contains(&value);
    vm.stack.push(is_listed.into())?;
    Ok(Flow::Next)
}

pub fn pick_one_of(vm: &mut Scumm6, _: &Call) -> Step {
    let list = vm.stack.pop_list::<CHOICES>()?;
    let index = vm.stack.pop()?;

    let value = match list.get(index as usize) {
        Some(&value) => value,
        None if index as usize == list.len() => 0,
        None => {
            let length = list.len();
            return Err(fault!("cannot pick value {index} from a list of {length}"));
        }
    };
    vm.stack.push(value)?;
    Ok(Flow::Next)
}

pub fn pick_one_of_default(vm: &mut Scumm6, _: &Call) -> Step {
    let default = vm.stack.pop()?;
    let list = vm.stack.pop_list::<CHOICES>()?;
    let index = vm.stack.pop()?;

    let value = list.get(index as usize).copied().unwrap_or(default);
    vm.stack.push(value)?;
    Ok(Flow::Next)
}

pub fn get_random_number(vm: &mut Scumm6, _: &Call) -> Step {
    let greatest = vm.stack.pop()?;

    let number = random_between(vm, 0, greatest)?;
    vm.stack.push(number)?;
    Ok(Flow::Next)
}

pub fn get_random_number_range(vm: &mut Scumm6, _: &Call) -> Step {
    let greatest = vm.stack.pop()?;
    let least = vm.stack.pop()?;

    let number = random_between(vm, least, greatest)?;
    vm.stack.push(number)?;
    Ok(Flow::Next)
}

pub fn shuffle(vm: &mut Scumm6, call: &Call) -> Step {
    let last = vm.stack.pop()?;
    let first = vm.stack.pop()?;

    shuffle_range(vm, call.variable(), first, last)?;
    Ok(Flow::Next)
}

/// It gives each value once before any comes again, and none twice running.
pub fn pick_var_random(vm: &mut Scumm6, call: &Call) -> Step {
    let list = vm.stack.pop_list::<CHOICES>()?;

    let deck = call.variable();
    let card = if vm.array_number(deck)? == 0 {
        make_deck(vm, deck, &list)?;
        FIRST_CARD
    } else {
        next_card(vm, deck)?
    };
    vm.store(Operand::element(deck, NEXT_CARD), card + 1)?;

    let value = vm.load(Operand::element(deck, card))?;
    vm.stack.push(value)?;
    Ok(Flow::Next)
}

/// Draws a number from a range, ends included, and leaves it in the global for that.
fn random_between(vm: &mut Scumm6, least: i32, greatest: i32) -> Result<i32, Fault> {
    let draw = vm.engine.random.up_to(RANDOM_MAX) as i32;
    let choices = greatest.wrapping_sub(least).wrapping_add(1);
    let Some(choice) = draw.checked_rem(choices) else {
        return Err(fault!("there is no number from {least} to {greatest}"));
    };

    let number = least.wrapping_add(choice);
    vm.engine.vars[system::RANDOM_NUMBER] = number;
    Ok(number)
}

/// Swaps random pairs of elements, twice as often as the range is long.
fn shuffle_range(vm: &mut Scumm6, array: Var, first: i32, last: i32) -> Result<(), Fault> {
    let Ok(span) = u16::try_from(i64::from(last) - i64::from(first)) else {
        return Err(fault!("cannot shuffle elements {first} to {last}"));
    };
    let span = u32::from(span);

    for _ in 0..2 * span {
        let one = Operand::element(array, first + vm.engine.random.up_to(span) as i32);
        let other = Operand::element(array, first + vm.engine.random.up_to(span) as i32);

        let value_of_one = vm.load(one)?;
        let value_of_other = vm.load(other)?;
        vm.store(one, value_of_other)?;
        vm.store(other, value_of_one)?;
    }
    Ok(())
}

/// Makes an array that holds the cards in a random order.
fn make_deck(vm: &mut Scumm6, deck: Var, cards: &[i32]) -> Result<(), Fault> {
    let last_card = cards.len() as i32;

    vm.define_array(deck, ElementType::Word, 0, last_card)?;
    vm.fill_row(deck, 0, FIRST_CARD, cards)?;
    shuffle_range(vm, deck, FIRST_CARD, last_card)
}

/// The index of the card to deal. A deck that has run out is shuffled first.
fn next_card(vm: &mut Scumm6, deck: Var) -> Result<i32, Fault> {
    let next = vm.load(Operand::element(deck, NEXT_CARD))?;
    let number = vm.array_number(deck)?;
    let last_card = match vm.arrays.shape(number) {
        Some(shape) => shape.columns - 1,
        None => 0,
    };
    if next <= last_card {
        return Ok(next);
    }

    let just_dealt = vm.load(Operand::element(deck, next - 1))?;
    shuffle_range(vm, deck, FIRST_CARD, last_card)?;

    let on_top = vm.load(Operand::element(deck, FIRST_CARD))?;
    if on_top == just_dealt {
        Ok(FIRST_CARD + 1)
    } else {
        Ok(FIRST_CARD)
    }
}
