//! Choosing a value: by index, at random, or from a shuffled deck.

use scumm_engine::variables::{Var, system};
use vm_core::{Fault, fault};

use crate::Scumm6;
use crate::arrays::Element;

/// Every draw is from this range first, so small ranges are not quite even.
const RANDOM_MAX: u32 = 0x7FFF;

/// The element of a deck that says which card is next. The cards follow it.
const NEXT_CARD: i32 = 0;

pub(crate) fn pick(index: i32, list: &[i32]) -> Result<i32, Fault> {
    match list.get(index as usize) {
        Some(&value) => Ok(value),
        None if index as usize == list.len() => Ok(0),
        None => Err(fault!(
            "cannot pick value {index} from a list of {}",
            list.len()
        )),
    }
}

impl Scumm6 {
    pub(crate) fn random_between(&mut self, least: i32, greatest: i32) -> Result<i32, Fault> {
        let draw = self.engine.random.up_to(RANDOM_MAX) as i32;
        let reduced = draw.checked_rem(greatest.wrapping_sub(least).wrapping_add(1));
        let reduced =
            reduced.ok_or_else(|| fault!("there is no number from {least} to {greatest}"))?;
        let number = least.wrapping_add(reduced);
        self.engine.vars[system::RANDOM_NUMBER] = number;
        Ok(number)
    }

    /// Swaps random pairs, twice as often as the range is long.
    pub(crate) fn shuffle(&mut self, array: Var, first: i32, last: i32) -> Result<(), Fault> {
        let span = last
            .checked_sub(first)
            .and_then(|span| u16::try_from(span).ok());
        let span =
            u32::from(span.ok_or_else(|| fault!("cannot shuffle elements {first} to {last}"))?);
        for _ in 0..2 * span {
            let [a, b] = [(); 2].map(|()| first + self.engine.random.up_to(span) as i32);
            let (at_a, at_b) = (self.element(array, 0, a)?, self.element(array, 0, b)?);
            self.set_element(array, 0, a, at_b)?;
            self.set_element(array, 0, b, at_a)?;
        }
        Ok(())
    }

    /// Gives each of `cards` once before any comes again, and none twice running.
    pub(crate) fn deal(&mut self, deck: Var, cards: &[i32]) -> Result<i32, Fault> {
        let place = if self.engine.read(deck)? == 0 {
            self.define_array(deck, Element::Word, 0, cards.len() as i32)?;
            self.assign_row(deck, 0, 1, cards)?;
            self.shuffle(deck, 1, cards.len() as i32)?;
            1
        } else {
            self.next_card(deck)?
        };
        self.set_element(deck, 0, NEXT_CARD, place + 1)?;
        self.element(deck, 0, place)
    }

    fn next_card(&mut self, deck: Var) -> Result<i32, Fault> {
        let next = self.element(deck, 0, NEXT_CARD)?;
        let number = self.engine.read(deck)?;
        let last = self
            .arrays
            .shape(number)
            .map_or(0, |(_, columns)| columns - 1);
        if next <= last {
            return Ok(next);
        }
        let just_dealt = self.element(deck, 0, next - 1)?;
        self.shuffle(deck, 1, last)?;
        Ok(if self.element(deck, 0, 1)? == just_dealt {
            2
        } else {
            1
        })
    }
}
