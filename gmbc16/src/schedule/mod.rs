//! Who runs next. GameMaker has no threads: the runner goes through the phases of a step, each
//! phase goes through the instances, and each event runs to its end.
//!
//! A native runner does that with nested loops and calls. Here the loops are tasks on a stack, the
//! agenda, so that the machine can stop between any two instructions.

mod collisions;
mod lives;
mod rooms;
mod rounds;
mod step;

use serde::{Deserialize, Serialize};
use vm_core::{Flow, Turn};

use crate::error::Result;
use crate::execute::Context;
use crate::game::{CodeId, Event, NONE, kind};
use crate::machine::Gmbc16;
use crate::world::{Life, Slot};
use collisions::Search;
use rounds::{Duty, Round};
use step::Phase;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) enum Task {
    Phase(Phase),
    /// Something for each of many instances to do.
    Round(Round),
    /// One event for one instance, answered by `object` or its nearest ancestor that can.
    Event {
        me: Slot,
        other: Slot,
        event: Event,
        object: Option<i32>,
    },
    /// Code that is no event: creation code, or a moment of a timeline.
    Code {
        me: Slot,
        code: CodeId,
    },
    /// Back to the code that set off the tasks above this one.
    Resume(Context),
    /// The rest of an instance's collisions.
    Collide(Search),
    /// The partner's turn in a collision with something solid.
    Answer {
        me: Slot,
        other: Slot,
        target: i32,
    },
    /// The end of a collision with something solid.
    Separate(Slot, Slot),
    /// The end of `instance_destroy`.
    Remove(Slot),
    /// The middle of `instance_change`.
    Become {
        me: Slot,
        object: i32,
    },
    /// The movement of an instance whose Path End event had to run first.
    Advance(Slot),
    /// The motion that an action gives to a new instance, after its Create event.
    Launch {
        me: Slot,
        speed: f32,
        direction: f32,
    },
    /// The Draw events for one view follow.
    View(i32),
    /// Gives the "relative" setting of drag-and-drop actions back to the code that resumes next.
    Relative(bool),
}

impl Task {
    pub fn event(me: Slot, event: Event) -> Task {
        Task::Event {
            me,
            other: me,
            event,
            object: None,
        }
    }
}

/// What the game has asked for. It happens once the step is over.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Request {
    Room(i32),
    Restart,
    End,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Agenda {
    /// The next task is on top.
    tasks: Vec<Task>,
    /// What the running instruction or task has set off, in order.
    fired: Vec<Task>,
    pub request: Option<Request>,
}

impl Default for Agenda {
    fn default() -> Agenda {
        Agenda {
            tasks: vec![Task::Phase(Phase::Boot)],
            fired: Vec::new(),
            request: None,
        }
    }
}

impl Agenda {
    /// Has a task run as soon as the running instruction or task is over, after any fired before it.
    pub fn fire(&mut self, task: Task) {
        self.fired.push(task);
    }

    #[inline]
    pub fn has_fired(&self) -> bool {
        !self.fired.is_empty()
    }

    /// Puts what has been fired on top, with the first of it uppermost.
    #[inline]
    fn admit_fired(&mut self) {
        while let Some(task) = self.fired.pop() {
            self.tasks.push(task);
        }
    }

    /// The contexts of the events that wait for others to end, outermost first.
    pub fn suspended(&self) -> impl Iterator<Item = Context> {
        self.tasks.iter().filter_map(|task| {
            if let Task::Resume(context) = task {
                Some(*context)
            } else {
                None
            }
        })
    }
}

impl Gmbc16 {
    /// Takes tasks until one starts some code, or ends the frame or the game.
    pub(crate) fn work_through_agenda(&mut self) -> Result<Option<Turn>> {
        while !self.running {
            self.agenda.admit_fired();
            if self.continue_round()? {
                continue;
            }
            match self.agenda.tasks.pop() {
                None => return Ok(Some(Turn::Finished)),
                Some(Task::Phase(Phase::EndOfFrame)) => return Ok(Some(Turn::EndOfFrame)),
                Some(Task::Phase(phase)) => self.begin_phase(phase)?,
                Some(Task::Round(round)) => self.refill_round(round),
                Some(Task::Event {
                    me,
                    other,
                    event,
                    object,
                }) => self.start_event(me, other, event, object)?,
                Some(Task::Code { me, code }) => self.start(code, me, me, Event::CREATE, NONE)?,
                Some(Task::Resume(context)) => self.resume(context),
                Some(Task::Collide(search)) => self.collide(search),
                Some(Task::Answer { me, other, target }) => self.answer(me, other, target),
                Some(Task::Separate(a, b)) => self.separate(a, b),
                Some(Task::Remove(slot)) => {
                    self.world.instances.set_life(&self.game, slot, Life::Gone)
                }
                Some(Task::Become { me, object }) => self.become_object(me, object),
                Some(Task::Advance(slot)) => self.world.instances[slot].advance(),
                Some(Task::Launch {
                    me,
                    speed,
                    direction,
                }) => self.world.instances[me].motion.set_polar(speed, direction),
                Some(Task::View(view)) => self.world.current_view = view,
                Some(Task::Relative(relative)) => self.surroundings.relative = relative,
            }
        }
        Ok(None)
    }

    /// Sets the running code aside until the tasks that it has fired are done.
    pub(crate) fn suspend(&mut self) -> Flow {
        self.set_frame_aside();
        self.agenda.fire(Task::Relative(self.surroundings.relative));
        self.agenda.fire(Task::Resume(self.context));
        self.running = false;
        Flow::Switch
    }

    fn resume(&mut self, context: Context) {
        if let Some(frame) = self.callers.pop() {
            (self.frame, self.pc, self.context, self.running) = (frame, frame.pc, context, true);
        }
    }

    fn start_event(
        &mut self,
        me: Slot,
        other: Slot,
        event: Event,
        object: Option<i32>,
    ) -> Result<()> {
        let object = object.unwrap_or(self.world.instances[me].object);
        match self.game.handler(object, event) {
            Some((code, owner, event)) if !self.is_muted(me, event) => {
                self.start(code, me, other, event, owner)
            }
            _ => Ok(()),
        }
    }

    /// Once a new room has been asked for, the rest of the step is only for those who will be there.
    /// Clean Up is the exception: a destroyed instance would get no other chance.
    fn is_muted(&self, me: Slot, event: Event) -> bool {
        if !matches!(self.agenda.request, Some(Request::Room(_))) || event == Event::CLEAN_UP {
            return false;
        }
        let lasts = self.world.instances[me].traits.persistent || self.world.stage.persistent;
        !(lasts
            && matches!(
                event.kind,
                kind::CREATE | kind::PRE_CREATE | kind::DESTROY | kind::ALARM | kind::OTHER
            ))
    }

    fn start(
        &mut self,
        code: CodeId,
        me: Slot,
        other: Slot,
        event: Event,
        owner: i32,
    ) -> Result<()> {
        let layout = self.links.layout(code);
        let bottom = self.open_arguments(layout, 0)?;
        self.enter(code, layout, bottom, 0);
        self.context = Context {
            me,
            other,
            event,
            owner,
            depth: self.callers.len() as u32,
        };
        self.surroundings.relative = false;
        self.running = true;
        Ok(())
    }

    /// Sets off an event for every instance that answers it, oldest first.
    pub(crate) fn broadcast(&mut self, event: Event) {
        if !self.links.responders(event).is_empty() {
            self.agenda
                .fire(Task::Round(Round::by_age(Duty::Answer(event))));
        }
    }

    pub(crate) fn set_lives(&mut self, lives: f64) {
        if std::mem::replace(&mut self.world.lives, lives) > 0.0 && lives <= 0.0 {
            self.broadcast(Event::NO_MORE_LIVES);
        }
    }

    pub(crate) fn set_health(&mut self, health: f64) {
        if std::mem::replace(&mut self.world.health, health) > 0.0 && health <= 0.0 {
            self.broadcast(Event::NO_MORE_HEALTH);
        }
    }
}
