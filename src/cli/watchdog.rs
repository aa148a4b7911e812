//! Stops a frame that takes too long.
//!
//! The runaway guard counts instructions, but one instruction may copy a long string or load a room,
//! and ten million of those take hours. A machine has no clock, so the host keeps this one.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Weak};
use std::time::Duration;

use vm_core::{Observer, Pause, Session, fault};

/// Time is counted in naps and not read from the clock, so that a suspended process loses none.
const NAPS_PER_SECOND: u32 = 10;
/// How many instructions run between two looks at the time.
const SLICE: u64 = 8192;
/// The count while no frame is running.
const IDLE: u32 = u32::MAX;
/// How long an overdue frame has to reach the end of its slice, where it can halt with a snapshot.
const GRACE_SECONDS: u32 = 5;

pub struct Watchdog {
    seconds: Option<u32>,
    /// How long the present frame has run.
    naps: Arc<AtomicU32>,
}

impl Watchdog {
    /// Gives each frame so many seconds, or any number.
    pub fn new(seconds: Option<u32>) -> Self {
        let naps = Arc::new(AtomicU32::new(IDLE));
        if let Some(seconds) = seconds {
            let naps = Arc::downgrade(&naps);
            // Where there is no thread to be had, the count of instructions still guards the run.
            std::thread::Builder::new()
                .stack_size(1 << 16)
                .spawn(move || keep_watch(&naps, seconds))
                .ok();
        }
        Self { seconds, naps }
    }

    /// Runs to the end of the frame, or halts the machine.
    pub fn run_frame(&self, session: &mut dyn Session, mut observer: Option<&mut dyn Observer>) {
        let Some(seconds) = self.seconds else {
            session.run(u64::MAX, observer);
            return;
        };
        self.naps.store(0, Relaxed);
        while session.run(
            SLICE,
            observer.as_mut().map(|observer| &mut **observer as _),
        ) == Pause::InFrame
        {
            if self.naps.load(Relaxed) > seconds * NAPS_PER_SECOND {
                session.abort(&fault!("{}", reason(seconds)));
            }
        }
        self.naps.store(IDLE, Relaxed);
    }
}

fn keep_watch(naps: &Weak<AtomicU32>, seconds: u32) {
    while let Some(naps) = naps.upgrade() {
        let count = naps.fetch_update(Relaxed, Relaxed, |count| count.checked_add(1));
        if count.is_ok_and(|count| count > (seconds + GRACE_SECONDS) * NAPS_PER_SECOND) {
            super::note(format_args!(
                "halted: {}\n  the machine did not stop in time, so there is no snapshot",
                reason(seconds)
            ));
            std::process::exit(1);
        }
        std::thread::sleep(Duration::from_secs(1) / NAPS_PER_SECOND);
    }
}

fn reason(seconds: u32) -> String {
    format!(
        "runaway loop: over {seconds} seconds in one frame; with --max-steps only instructions count"
    )
}

#[cfg(test)]
mod tests {
    use vm_core::Options;

    use super::*;

    fn start(code: &[u8]) -> Box<dyn Session> {
        let program = vmzoo::machine("scumm5").unwrap().wrap(code, None).unwrap();
        program.start(&Options::default().with_max_steps(0))
    }

    #[test]
    fn an_overdue_frame_halts_with_its_snapshot() {
        // A jump to itself.
        let mut session = start(&[0x18, 0xfd, 0xff]);
        Watchdog::new(Some(0)).run_frame(&mut *session, None);
        let halt = session.halt().unwrap();
        assert_eq!((&halt.reason, halt.opcode), (&reason(0), 0x18));
    }

    #[test]
    fn a_frame_of_many_slices_runs_to_its_end() {
        // increment g100; isEqual g100, 30000, or else back to the start; breakHere
        let mut session = start(&[0x46, 100, 0, 0x48, 100, 0, 0x30, 0x75, 0xf6, 0xff, 0x80]);
        Watchdog::new(Some(3600)).run_frame(&mut *session, None);
        assert_eq!(
            (session.pause(), session.instructions()),
            (Pause::BetweenFrames, 2 * 30_000 + 1)
        );
    }
}
