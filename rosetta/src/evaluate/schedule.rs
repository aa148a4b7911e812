//! Who runs next? By the plain rules a started script first runs in the next frame, and in each
//! frame the oldest script has the first turn.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{CallFrame, Evaluator, Exit, Outcome, Quirk, Value, give_up};
use crate::limits::{EVALUATOR_SCRIPTS, FRAMES};
use crate::tree::MAIN;
use crate::{FRAMES_PER_SECOND, JIFFIES_PER_FRAME, JIFFIES_PER_SECOND, MILLISECONDS_PER_SECOND};

/// The milliseconds in a frame of [`Quirk::LongFrames`].
const LONG_FRAME: u32 = 40;

/// One run of a script.
struct Thread {
    call_frame: CallFrame,
    /// Its place in the order in which scripts were started.
    serial_number: i64,
    /// The slot that SCUMM would have given it.
    slot: i64,
    /// The frame of its next turn.
    due: u64,
}

/// The scripts that are waiting, and the frame that time has reached.
#[derive(Default)]
pub(super) struct Scheduler {
    frame: u64,
    waiting: Vec<Thread>,
    threads_started: i64,
    /// The highest slot that has ever been claimed.
    highest_slot: i64,
    /// The slots below it that are free again, lowest on top.
    free_slots: BinaryHeap<Reverse<i64>>,
}

impl Scheduler {
    /// Takes the lowest slot that is free.
    pub fn claim_slot(&mut self) -> i64 {
        if let Some(Reverse(slot)) = self.free_slots.pop() {
            return slot;
        }
        self.highest_slot += 1;
        self.highest_slot
    }

    pub fn free_slot(&mut self, slot: i64) {
        self.free_slots.push(Reverse(slot));
    }

    fn new_thread(&mut self, call_frame: CallFrame) -> Thread {
        self.threads_started += 1;
        Thread {
            call_frame,
            serial_number: self.threads_started,
            slot: self.claim_slot(),
            due: self.frame + 1,
        }
    }

    /// The next frame in which any script is due. The frames before it can be skipped.
    fn next_busy_frame(&self) -> Option<u64> {
        self.waiting.iter().map(|thread| thread.due).min()
    }

    /// Moves on to a frame, and takes out the scripts that are due in it, oldest first.
    fn begin_frame(&mut self, frame: u64) -> Vec<Thread> {
        self.frame = frame;
        let is_due = |thread: &mut Thread| thread.due == frame;
        let mut due: Vec<Thread> = self.waiting.extract_if(.., is_due).collect();
        due.sort_by_key(|thread| thread.serial_number);
        due
    }
}

/// A quirk that gives the turns in another order.
struct TurnOrder {
    quirk: Quirk,
    /// The thread whose key is lowest goes first.
    key: fn(&Thread) -> i64,
}

const TURN_ORDERS: [TurnOrder; 3] = [
    TurnOrder {
        quirk: Quirk::SlotOrder,
        key: |thread| thread.slot,
    },
    TurnOrder {
        quirk: Quirk::NewestFirst,
        key: |thread| -thread.serial_number,
    },
    TurnOrder {
        quirk: Quirk::ObjectOrder,
        key: |thread| thread.call_frame.routine as i64,
    },
];

impl Evaluator<'_> {
    /// Runs `main`, and then frame after frame until no script is left.
    pub(super) fn run_frames(&mut self) -> Outcome {
        let main = self.scheduler.new_thread(CallFrame {
            routine: MAIN,
            pc: 0,
            locals: vec![0; self.module.routines[MAIN].locals.len()],
        });
        self.give_turn(main)?;

        while let Some(frame) = self.scheduler.next_busy_frame() {
            if frame > FRAMES.into() {
                return give_up(format!("{FRAMES} frames have passed"));
            }

            let mut due = self.scheduler.begin_frame(frame);
            self.reorder(&mut due);
            for thread in due {
                self.give_turn(thread)?;
            }
        }
        Ok(())
    }

    fn give_turn(&mut self, mut thread: Thread) -> Outcome {
        match self.run(&mut thread.call_frame)? {
            Exit::Returned(_) => self.scheduler.free_slot(thread.slot),
            Exit::Waits { frames } => {
                thread.due = self.scheduler.frame.saturating_add(frames);
                self.scheduler.waiting.push(thread);
            }
        }
        Ok(())
    }

    /// Puts a frame's turns in a quirk's order, if that differs from oldest first.
    fn reorder(&mut self, due: &mut [Thread]) {
        let frame = self.scheduler.frame;
        let name_of = |thread: &Thread| &self.module.routines[thread.call_frame.routine].name;

        for TurnOrder { quirk, key } in TURN_ORDERS {
            let mut neighbours = due.iter().zip(due.iter().skip(1));
            let Some((older, newer)) = neighbours.find(|(older, newer)| key(older) > key(newer))
            else {
                continue;
            };

            let older = &name_of(older).text;
            let newer = name_of(newer);
            let detail = || {
                format!(
                    "in frame {frame}, `{}` has its turn before an older `{older}`",
                    newer.text
                )
            };
            if self.rules.apply(quirk, newer.span.start, detail) {
                due.sort_by_key(key);
                return;
            }
        }
    }

    /// What the `start` statement does.
    pub(super) fn start(&mut self, script: CallFrame) -> Outcome {
        if self.scheduler.waiting.len() >= EVALUATOR_SCRIPTS {
            return give_up(format!("{EVALUATOR_SCRIPTS} scripts are running"));
        }
        let name = &self.module.routines[script.routine].name.text;
        let thread = self.scheduler.new_thread(script);

        let detail = || format!("`{name}` runs before the next line does");
        if self.rules.apply(Quirk::StartsAtOnce, self.offset, detail) {
            return self.nested(|evaluator| evaluator.give_turn(thread));
        }
        self.scheduler.waiting.push(thread);
        Ok(())
    }

    /// How many frames a `wait` lasts. It ends in the first later frame that is at least that far
    /// on.
    pub(super) fn frames_to_wait(&mut self, milliseconds: Value) -> u64 {
        let time = milliseconds.clamp(i32::MIN.into(), i32::MAX.into()) as i64;
        let jiffies = time * i64::from(JIFFIES_PER_SECOND) / i64::from(MILLISECONDS_PER_SECOND);

        let mut by_quirk = vec![(Quirk::Jiffies, frames_to_count_down(jiffies))];
        if u16::try_from(jiffies).is_err() {
            let short_jiffies = i64::from(jiffies as u16);
            by_quirk.push((Quirk::ShortDelays, frames_to_count_down(short_jiffies)));
        }
        by_quirk.push((Quirk::LongFrames, frames_to_reach(time, LONG_FRAME)));

        // Both sides are multiplied by the frame rate, since a frame is no whole number of ms.
        let scaled_time = time * i64::from(FRAMES_PER_SECOND);
        let mut frames = frames_to_reach(scaled_time, MILLISECONDS_PER_SECOND);
        for (quirk, other) in by_quirk {
            let detail = || format!("{time} ms lasts {other} frames, not {frames}");
            if other != frames && self.rules.apply(quirk, self.offset, detail) {
                frames = other;
            }
        }
        frames
    }
}

/// How many frames pass before a clock has gained some time. It is always at least one.
fn frames_to_reach(time: i64, frame_length: u32) -> u64 {
    (time.max(1) as u64).div_ceil(frame_length.into())
}

/// How many frames pass before SCUMM has counted a delay down to below zero.
fn frames_to_count_down(jiffies: i64) -> u64 {
    jiffies.max(0) as u64 / u64::from(JIFFIES_PER_FRAME) + 1
}
