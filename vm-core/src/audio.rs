//! Sound, as a host hears it.
//!
//! A machine stays a plain value, so it holds no synthesiser and no samples. It only says what is to
//! be heard and when, much as a score does. A [`Speaker`] stands beside the machine and turns that
//! into samples. It is no part of a save or a checkpoint, and a run that nobody listens to has none.

/// Samples in a second.
pub const RATE: u32 = 44_100;

/// The left and the right channel at one instant.
pub type Sample = [i16; 2];

/// Makes one machine's sound. [`Runner::with_speaker`](crate::Runner::with_speaker) names it.
pub trait Speaker<M> {
    /// Adds to `out` all that has been heard since the last call, on the game's own clock.
    fn render(&mut self, machine: &mut M, out: &mut Vec<Sample>);

    /// Tells the machine that nobody is listening any more.
    fn detach(&mut self, machine: &mut M);
}

/// Makes a speaker that begins with whatever the machine is playing at this moment.
pub type Attach<M> = fn(&mut M) -> Box<dyn Speaker<M>>;
