//! Who runs next. By the plain rules a started script first runs in the next frame, and in each
//! frame the oldest script has the first turn.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Activation, Evaluator, Exit, Outcome, Quirk, Value, give_up};
use crate::limits::{EVALUATOR_SCRIPTS, FRAMES};
use crate::{FRAMES_PER_SECOND, JIFFIES_PER_SECOND};

/// The milliseconds in a frame of [`Quirk::LongFrames`].
const LONG_FRAME: u64 = 40;

struct Thread {
    own: Activation,
    /// How many scripts were started before it.
    age: i64,
    slot: i64,
    /// The frame of its next turn.
    due: u64,
}

#[derive(Default)]
pub(super) struct Schedule {
    frame: u64,
    waiting: Vec<Thread>,
    started: i64,
    slots: i64,
    free_slots: BinaryHeap<Reverse<i64>>,
}

impl Schedule {
    pub fn claim_slot(&mut self) -> i64 {
        self.slots += i64::from(self.free_slots.is_empty());
        self.free_slots
            .pop()
            .map_or(self.slots, |Reverse(slot)| slot)
    }

    pub fn free_slot(&mut self, slot: i64) {
        self.free_slots.push(Reverse(slot));
    }

    fn new_thread(&mut self, own: Activation) -> Thread {
        self.started += 1;
        Thread {
            own,
            age: self.started,
            slot: self.claim_slot(),
            due: self.frame + 1,
        }
    }
}

/// A quirk that orders the turns, and a thread's place in that order.
type Order = (Quirk, fn(&Thread) -> i64);

const ORDERS: [Order; 3] = [
    (Quirk::SlotOrder, |thread| thread.slot),
    (Quirk::NewestFirst, |thread| -thread.age),
    (Quirk::ObjectOrder, |thread| thread.own.routine as i64),
];

impl Evaluator<'_> {
    pub(super) fn run_frames(&mut self) -> Outcome {
        let locals = vec![0; self.module.routines[0].locals.len()];
        let main = self.schedule.new_thread(Activation {
            routine: 0,
            next_step: 0,
            locals,
        });
        self.give_turn(main)?;
        while let Some(frame) = self.schedule.waiting.iter().map(|thread| thread.due).min() {
            if frame > FRAMES.into() {
                return give_up(format!("{FRAMES} frames have passed"));
            }
            self.schedule.frame = frame;
            let mut due: Vec<_> = self
                .schedule
                .waiting
                .extract_if(.., |thread| thread.due == frame)
                .collect();
            due.sort_by_key(|thread| thread.age);
            self.reorder(&mut due);
            due.into_iter()
                .try_for_each(|thread| self.give_turn(thread))?;
        }
        Ok(())
    }

    fn give_turn(&mut self, mut thread: Thread) -> Outcome {
        match self.run(&mut thread.own)? {
            Exit::Returned(_) => self.schedule.free_slot(thread.slot),
            Exit::Waits { frames } => {
                thread.due = self.schedule.frame.saturating_add(frames);
                self.schedule.waiting.push(thread);
            }
        }
        Ok(())
    }

    fn reorder(&mut self, due: &mut [Thread]) {
        let routines = &self.module.routines;
        for (quirk, place) in ORDERS {
            let Some([older, newer]) = due
                .windows(2)
                .find(|pair| place(&pair[0]) > place(&pair[1]))
            else {
                continue;
            };
            let [older, newer] = [older, newer].map(|thread| &routines[thread.own.routine].name);
            let frame = self.schedule.frame;
            let detail = || {
                format!(
                    "in frame {frame}, `{}` has its turn before an older `{}`",
                    newer.text, older.text
                )
            };
            if self.rules.bend(quirk, newer.span.start, detail) {
                return due.sort_by_key(place);
            }
        }
    }

    pub(super) fn start(&mut self, script: Activation) -> Outcome {
        if self.schedule.waiting.len() >= EVALUATOR_SCRIPTS {
            return give_up(format!("{EVALUATOR_SCRIPTS} scripts are running"));
        }
        let name = &self.module.routines[script.routine].name.text;
        let thread = self.schedule.new_thread(script);
        if self.rules.bend(Quirk::StartsAtOnce, self.offset, || {
            format!("`{name}` runs before the next line does")
        }) {
            return self.deeper(|evaluator| evaluator.give_turn(thread));
        }
        self.schedule.waiting.push(thread);
        Ok(())
    }

    /// A wait ends in the first later frame that is at least that far on.
    pub(super) fn sleep(&mut self, milliseconds: Value) -> Exit {
        let time = milliseconds.clamp(i32::MIN.into(), i32::MAX.into()) as i64;
        let reaching = |elapsed: i64, frame: u64| (elapsed.max(1) as u64).div_ceil(frame);
        let passing = |jiffies: i64| {
            jiffies.max(0) as u64 / u64::from(JIFFIES_PER_SECOND / FRAMES_PER_SECOND) + 1
        };
        let jiffies = time * i64::from(JIFFIES_PER_SECOND) / 1000;
        let mut frames = reaching(time * i64::from(FRAMES_PER_SECOND), 1000);
        let clocks = [
            (Quirk::Jiffies, Some(passing(jiffies))),
            (
                Quirk::ShortDelays,
                u16::try_from(jiffies)
                    .is_err()
                    .then(|| passing(jiffies & 0xFFFF)),
            ),
            (Quirk::LongFrames, Some(reaching(time, LONG_FRAME))),
        ];
        for (quirk, bent) in clocks {
            let Some(bent) = bent.filter(|&bent| bent != frames) else {
                continue;
            };
            if self.rules.bend(quirk, self.offset, || {
                format!("{time} ms lasts {bent} frames, not {frames}")
            }) {
                frames = bent;
            }
        }
        Exit::Waits { frames }
    }
}
