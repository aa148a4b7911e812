//! The phases of one step, in their order.

use serde::{Deserialize, Serialize};

use super::rounds::{Duty, Round};
use super::{Request, Task};
use crate::error::Result;
use crate::game::{Event, kind};
use crate::machine::Gmbc16;
use crate::world::{ANY_KEY, NO_KEY, Slot, Stroke};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Phase {
    Boot,
    /// Puts one whole step on the agenda.
    Plan,
    Begin,
    Steps(Event),
    Alarms,
    Keys,
    Timelines,
    Mouse,
    Motion,
    Edges,
    Collisions,
    Views,
    EndIfAsked,
    EndOfFrame,
    Draw,
    /// Does what the game has asked for: another room, or to start again.
    Requests,
    LeaveRoom(i32),
    EnterRoom(i32),
    /// Enters the first room.
    Start(i32),
    Restart,
    Stop,
}

// ANCHOR: step
/// A frame ends before the Draw events, which run even though nothing is drawn: games keep logic there.
const STEP: [Phase; 16] = [
    Phase::Begin,
    Phase::Steps(Event::BEGIN_STEP),
    Phase::Alarms,
    Phase::Keys,
    Phase::Timelines,
    Phase::Mouse,
    Phase::Steps(Event::STEP),
    Phase::Motion,
    Phase::Edges,
    Phase::Collisions,
    Phase::Steps(Event::END_STEP),
    Phase::Views,
    Phase::EndIfAsked,
    Phase::EndOfFrame,
    Phase::Draw,
    Phase::Requests,
];
// ANCHOR_END: step

const SHIFT: i32 = 16;

impl Gmbc16 {
    pub(super) fn begin_phase(&mut self, phase: Phase) -> Result<()> {
        match phase {
            Phase::Boot => {
                self.boot();
                self.plan_phases([Phase::EndIfAsked, Phase::EndOfFrame, Phase::Plan]);
            }
            Phase::Plan => self.plan_phases(STEP.into_iter().chain([Phase::Plan])),
            Phase::Begin => self.begin_step()?,
            Phase::Steps(event) => self.by_object(Duty::Answer(event)),
            Phase::Alarms => self.for_answered(kind::ALARM, |_, event| Some(Duty::Alarm(event))),
            Phase::Keys => self.key_events(),
            Phase::Timelines if self.game.timelines.is_empty() => {}
            Phase::Timelines => self.agenda.fire(Task::Round(Round::by_age(Duty::Timeline))),
            Phase::Mouse => self.for_answered(kind::MOUSE, Gmbc16::mouse_duty),
            Phase::Motion => self.agenda.fire(Task::Round(Round::by_age(Duty::Move))),
            Phase::Edges => self.for_answered(kind::OTHER, |_, event| Duty::at_edge(event)),
            Phase::Collisions => self.by_object(Duty::Collide),
            Phase::Views => self.end_step(),
            Phase::EndIfAsked => self.end_game_if_asked(),
            Phase::Draw => self.draw_events(),
            Phase::Requests => self.grant_request()?,
            Phase::LeaveRoom(next) => self.leave_room(next),
            Phase::EnterRoom(room) => self.enter_room(room, false)?,
            Phase::Restart => self.restart(),
            Phase::Start(room) => self.enter_room(room, true)?,
            Phase::Stop => self.agenda.tasks.clear(),
            Phase::EndOfFrame => {}
        }
        Ok(())
    }

    pub(super) fn plan_phases(&mut self, phases: impl IntoIterator<Item = Phase>) {
        self.agenda
            .fired
            .extend(phases.into_iter().map(Task::Phase));
    }

    fn by_object(&mut self, duty: Duty) {
        if !duty.objects(&self.links).is_empty() {
            self.agenda.fire(Task::Round(Round::by_object(duty)));
        }
    }

    /// A round for each event of one type that any object answers.
    fn for_answered(&mut self, kind: u8, duty: fn(&Gmbc16, Event) -> Option<Duty>) {
        for event in self.links.clone().answered(kind) {
            if let Some(duty) = duty(self, event) {
                self.by_object(duty);
            }
        }
    }

    fn begin_step(&mut self) -> Result<()> {
        self.world.instances.sweep();
        self.world.microseconds += 1e6 / self.world.steps_per_second();
        for key in self.world.devices.begin_step() {
            self.type_key(
                key,
                self.world.devices.keys.check(Stroke::Held, SHIFT, ANY_KEY),
            )?;
        }
        self.world.instances.each_active(|instance| {
            instance.previous = instance.position;
            instance.path.previous = instance.path.position;
        });
        self.agenda.fire(Task::Round(Round::by_age(Duty::Animate)));
        Ok(())
    }

    /// Key by key, and then the events for any key and for none.
    fn key_events(&mut self) {
        const KINDS: [(Stroke, u8); 3] = [
            (Stroke::Held, kind::KEY_HELD),
            (Stroke::Pressed, kind::KEY_PRESS),
            (Stroke::Released, kind::KEY_RELEASE),
        ];
        let keys = &self.world.devices.keys;
        let mut due = Vec::new();
        for (stroke, kind) in KINDS {
            due.extend(
                self.links
                    .answered(kind)
                    .filter(|event| keys.check(stroke, event.number, ANY_KEY)),
            );
        }
        due.sort_by_key(|event| {
            (
                event.number == NO_KEY,
                event.number == ANY_KEY,
                event.number,
            )
        });
        due.into_iter()
            .for_each(|event| self.by_object(Duty::Answer(event)));
    }

    /// What a mouse event asks of the instances that answer it, if the buttons are right for it.
    fn mouse_duty(&self, event: Event) -> Option<Duty> {
        const NO_BUTTON: i32 = 3;
        const ENTER: i32 = 10;
        const LEAVE: i32 = 11;
        const ANYWHERE: i32 = 50;
        let buttons = &self.world.devices.buttons;
        let is = |stroke, first: i32| buttons.check(stroke, event.number - first + 1, NO_KEY);
        let happened = match event.number {
            0..NO_BUTTON => is(Stroke::Held, 0),
            NO_BUTTON => buttons.codes(Stroke::Held).is_empty(),
            4..7 => is(Stroke::Pressed, 4),
            7..ENTER => is(Stroke::Released, 7),
            ENTER | LEAVE => return Some(Duty::Hover(event, event.number == ENTER)),
            ANYWHERE..53 => is(Stroke::Held, ANYWHERE),
            53..56 => is(Stroke::Pressed, 53),
            56..59 => is(Stroke::Released, 56),
            _ => false,
        };
        happened.then_some(if event.number < ANYWHERE {
            Duty::UnderMouse(event)
        } else {
            Duty::Answer(event)
        })
    }

    fn end_step(&mut self) {
        for view in self.world.stage.shown_views().collect::<Vec<_>>() {
            let (id, room) = (self.world.stage.ports[view].camera, self.world.stage.size);
            let followed = self
                .world
                .stage
                .camera_of(view)
                .map(|camera| camera.follows)
                .filter(|&it| it >= 0);
            if let Some(slot) = followed.and_then(|target| self.instance(target))
                && let Some(camera) = self.world.stage.camera_mut(id)
            {
                camera.follow(self.world.instances[slot].position, room);
            }
        }
        self.world.instances.sweep();
    }

    /// Lets a game that has called `game_end` say its last words.
    fn end_game_if_asked(&mut self) {
        if self.agenda.request == Some(Request::End) {
            self.broadcast(Event::ROOM_END);
            self.broadcast(Event::GAME_END);
            self.plan_phases([Phase::Stop]);
        }
    }

    fn draw_events(&mut self) {
        let mut views: Vec<_> = self.world.stage.shown_views().collect();
        if views.is_empty() {
            views.push(0);
        }
        self.draw_rounds(&[Event::PRE_DRAW]);
        for view in views {
            self.agenda.fire(Task::View(view as i32));
            self.draw_rounds(&[Event::DRAW_BEGIN, Event::DRAW, Event::DRAW_END]);
        }
        self.agenda.fire(Task::View(0));
        self.draw_rounds(&[
            Event::POST_DRAW,
            Event::GUI_BEGIN,
            Event::DRAW_GUI,
            Event::GUI_END,
        ]);
    }

    fn draw_rounds(&mut self, events: &[Event]) {
        for &event in events
            .iter()
            .filter(|&&event| !self.links.responders(event).is_empty())
        {
            self.agenda.fire(Task::Round(Round::by_depth(event)));
        }
    }

    /// Whether the mouse is over an instance's shape.
    pub(super) fn is_under_mouse(&self, slot: Slot) -> bool {
        let mouse = crate::world::Region::point(self.world.mouse());
        self.world
            .shape(&self.game, slot)
            .is_some_and(|shape| mouse.touches(&shape, true))
    }
}
