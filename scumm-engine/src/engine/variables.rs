//! Reading and writing variables, for instructions and for the debugger.

use vm_core::{Fault, fault};

use super::Engine;
use crate::limits::LOCALS;
use crate::scripts::Slot;
use crate::variables::{self, Address, Var, system};

/// An instruction has 15 bits for a bit variable's number.
const ADDRESSABLE_BITS: usize = 1 << 15;

impl Engine {
    /// The value of a variable. One out of range reads as 0, and is counted.
    #[inline]
    pub fn read(&mut self, var: Var) -> Result<i32, Fault> {
        if let Some(value) = self.vars.get(var) {
            return Ok(value);
        }
        self.out_of_range(var)?;
        Ok(0)
    }

    /// Stores into a variable, as a script does. A store out of range is dropped, and is counted.
    #[inline]
    pub fn write(&mut self, var: Var, value: i32) -> Result<(), Fault> {
        if self.ignores_store(var) {
            return Ok(());
        }
        match self.vars.set(var, value) {
            Some(()) => Ok(()),
            None => self.out_of_range(var),
        }
    }

    /// Whether a script's store into a variable is to be dropped. As in ScummVM, the player's
    /// reading pace outranks the default that a boot script sets.
    #[inline]
    pub fn ignores_store(&self, var: Var) -> bool {
        var == system::JIFFIES_PER_LETTER.var() && self.room.number == 0
    }

    /// Counts a script's use of a variable that is out of range. Shipped games have such uses in
    /// branches that never matter, so only a strict run halts.
    #[cold]
    pub fn out_of_range(&mut self, var: Var) -> Result<(), Fault> {
        variables::absorb_out_of_range(var, &mut self.outbox)
    }

    /// The address that `var` has for the running script.
    #[inline]
    pub fn address_of(&self, var: Var) -> Address {
        let owner = match var {
            Var::Local(_) => self.threads.current,
            Var::Global(_) | Var::Bit(_) => None,
        };
        Address { var, owner }
    }

    /// The value at an address, whichever script is running.
    #[inline]
    pub fn peek(&self, address: &Address) -> Result<i32, Fault> {
        let value = match self.waiting_local(address)? {
            Some((slot, index)) => self.threads[slot].locals.get(index).copied(),
            None => self.vars.get(address.var),
        };
        value.ok_or_else(|| no_such_variable(address.var))
    }

    /// Stores at an address, whichever script is running.
    #[inline]
    pub fn poke(&mut self, address: &Address, value: i32) -> Result<(), Fault> {
        let Some((slot, index)) = self.waiting_local(address)? else {
            let stored = self.vars.set(address.var, value);
            return stored.ok_or_else(|| no_such_variable(address.var));
        };
        let local = self.threads[slot].locals.get_mut(index);
        *local.ok_or_else(|| no_such_variable(address.var))? = value;
        Ok(())
    }

    /// The slot and index of a local whose script is not the running one. Such a local is in its
    /// slot, and every other variable is among [`Engine::vars`].
    #[inline]
    fn waiting_local(&self, address: &Address) -> Result<Option<(Slot, usize)>, Fault> {
        let Var::Local(number) = address.var else {
            return Ok(None);
        };
        let slot = address.owner.ok_or_else(no_locals)?;
        let is_waiting = self.threads.loaded != Some(slot);
        Ok(is_waiting.then_some((slot, number.into())))
    }

    /// The running script's locals, then the globals, then the bits, leaving out all that are zero.
    pub fn variables_in_use(&self) -> Vec<Address> {
        let locals = (0..LOCALS as u16).map(Var::Local);
        let globals = (0..self.vars.global_count() as u16).map(Var::Global);
        let bits = (0..self.vars.bit_count().min(ADDRESSABLE_BITS) as u16).map(Var::Bit);

        let mut in_use = Vec::new();
        for var in locals.chain(globals).chain(bits) {
            let address = self.address_of(var);
            if self.peek(&address).is_ok_and(|value| value != 0) {
                in_use.push(address);
            }
        }
        in_use
    }
}

#[cold]
fn no_such_variable(var: Var) -> Fault {
    fault!("{var} is out of range")
}

#[cold]
fn no_locals() -> Fault {
    fault!("no script is running, so there are no locals")
}
