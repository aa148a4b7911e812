//! Chooses a dispatch strategy while the program runs, without paying for the choice.
//!
//! The loop is generic, so the compiler makes a copy of it for each strategy. A [`Driver`] is one
//! such copy behind a trait object, which is called once a frame and not once an instruction.

use super::observer::{Unwatched, Watched};
use super::state::Budget;
use super::{Observer, State};
use crate::describe::Describe;
use crate::dispatch::{Blocks, Boxed, Closures, DecodeEachStep, Enumerated, Fused, Strategy};
use crate::{Dispatch, Predecode};

/// The run loop with one strategy, and whatever that strategy has decoded so far.
pub(super) trait Driver<M> {
    fn drive(&mut self, state: &mut State<M>, budget: Budget, observer: Option<&mut dyn Observer>);
}

impl<M: Describe, S: Strategy<M>> Driver<M> for S {
    fn drive(&mut self, state: &mut State<M>, budget: Budget, observer: Option<&mut dyn Observer>) {
        match observer {
            None => state.advance(budget, self, &mut Unwatched),
            Some(observer) => state.advance(budget, self, &mut Watched(observer)),
        }
    }
}

/// Makes a fresh driver for a strategy.
pub(super) type Strategies<M> = fn(Dispatch) -> Box<dyn Driver<M>>;

/// The driver that any machine can have.
pub(super) fn decoding<M: Describe>() -> Box<dyn Driver<M>> {
    Box::new(DecodeEachStep)
}

/// The [`Strategies`] of a machine whose code can be decoded once.
pub(super) fn predecoding<M: Describe + Predecode>(dispatch: Dispatch) -> Box<dyn Driver<M>> {
    if cfg!(target_family = "wasm") {
        // A page must download its code, and the other four would be a large part of it.
        return decoding();
    }
    match dispatch {
        Dispatch::Decode => decoding(),
        Dispatch::Dyn => Box::new(Blocks::<M, Boxed>::new()),
        Dispatch::Closure => Box::new(Blocks::<M, Closures>::new()),
        Dispatch::Enum => Box::new(Blocks::<M, Enumerated>::new()),
        Dispatch::Fused => Box::new(Blocks::<M, Fused>::new()),
    }
}
