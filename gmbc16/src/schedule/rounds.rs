//! A round: one duty, done by many instances in turn.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::Task;
use crate::error::Result;
use crate::game::{Event, VIEWS, asset, scope};
use crate::link::Links;
use crate::machine::Gmbc16;
use crate::world::Slot;

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) enum Duty {
    Answer(Event),
    Draw(Event),
    Animate,
    Alarm(Event),
    Timeline,
    UnderMouse(Event),
    /// The event is due when the mouse being over the instance changes to this.
    Hover(Event, bool),
    Move,
    /// Leaving a view, or the room.
    Outside(Event, Option<u8>),
    /// Being across the edge of a view, or of the room.
    Boundary(Event, Option<u8>),
    Collide,
    /// Being left behind in a room.
    Depart,
}

impl Duty {
    pub fn at_edge(event: Event) -> Option<Duty> {
        let view_after =
            |first: Event| (0..VIEWS as u8).find(|&view| first.nth(view.into()) == event);
        match (
            event,
            view_after(Event::OUTSIDE_VIEW),
            view_after(Event::VIEW_BOUNDARY),
        ) {
            (Event::OUTSIDE_ROOM, view, _) | (_, view @ Some(_), _) => {
                Some(Duty::Outside(event, view))
            }
            (Event::BOUNDARY, _, view) | (_, _, view @ Some(_)) => {
                Some(Duty::Boundary(event, view))
            }
            _ => None,
        }
    }

    /// The objects whose instances have this duty.
    pub fn objects(self, links: &Links) -> &[i32] {
        match self {
            Duty::Answer(event)
            | Duty::Draw(event)
            | Duty::Alarm(event)
            | Duty::UnderMouse(event)
            | Duty::Hover(event, _)
            | Duty::Outside(event, _)
            | Duty::Boundary(event, _) => links.responders(event),
            Duty::Collide => &links.colliders,
            Duty::Animate | Duty::Timeline | Duty::Move | Duty::Depart => &[],
        }
    }
}

/// Whose turn comes when the queue is empty.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
enum Refill {
    Everyone,
    ByDepth,
    /// The instances of all the duty's objects, one object after another.
    AllObjects,
    /// The instances of the duty's object with this position, and later those of the next.
    Object(u32),
    Nobody,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Round {
    duty: Duty,
    /// Noted in advance, so that an instance made during the round sits it out. The next is last.
    queue: Vec<Slot>,
    refill: Refill,
}

impl Round {
    pub fn by_age(duty: Duty) -> Round {
        Round {
            duty,
            queue: Vec::new(),
            refill: Refill::Everyone,
        }
    }

    /// By object, and within an object by age.
    pub fn by_object(duty: Duty) -> Round {
        let refill = if matches!(duty, Duty::Answer(_)) {
            Refill::AllObjects
        } else {
            Refill::Object(0)
        };
        Round {
            duty,
            queue: Vec::new(),
            refill,
        }
    }

    /// From the back of the picture to the front.
    pub fn by_depth(event: Event) -> Round {
        Round {
            duty: Duty::Draw(event),
            queue: Vec::new(),
            refill: Refill::ByDepth,
        }
    }
}

impl Gmbc16 {
    /// Gives the next instance its turn, if a round is on top of the agenda and has one waiting.
    /// The round stays there, beneath whatever the instance sets off.
    #[inline]
    pub(super) fn continue_round(&mut self) -> Result<bool> {
        let Some(Task::Round(Round { duty, queue, .. })) = self.agenda.tasks.last_mut() else {
            return Ok(false);
        };
        let (duty, Some(slot)) = (*duty, queue.pop()) else {
            return Ok(false);
        };
        if self.world.instances[slot].is_active() {
            self.do_duty(duty, slot)?;
        }
        Ok(true)
    }

    /// Takes a round whose queue is empty, and puts it back if anybody else is to come.
    pub(super) fn refill_round(&mut self, mut round: Round) {
        if self.refill(&mut round) {
            self.agenda.tasks.push(Task::Round(round));
        }
    }

    fn refill(&self, round: &mut Round) -> bool {
        let (instances, objects) = (&self.world.instances, round.duty.objects(&self.links));
        let of_all_objects = || {
            objects
                .iter()
                .flat_map(|&object| instances.of_exactly(object))
        };
        match std::mem::replace(&mut round.refill, Refill::Nobody) {
            Refill::Nobody => return false,
            Refill::Everyone => round.queue = instances.members(scope::ALL).to_vec(),
            Refill::AllObjects => of_all_objects().for_each(|slot| round.queue.push(slot)),
            Refill::ByDepth => {
                round.queue.extend(of_all_objects());
                round.queue.sort_by_cached_key(|&slot| {
                    Reverse((instances[slot].traits.depth, instances[slot].id))
                });
            }
            Refill::Object(position) => {
                let Some(&object) = objects.get(position as usize) else {
                    return false;
                };
                round.queue.extend(instances.of_exactly(object));
                round.refill = Refill::Object(position + 1);
            }
        }
        round.queue.reverse();
        true
    }

    #[inline]
    fn do_duty(&mut self, duty: Duty, me: Slot) -> Result<()> {
        let due = match duty {
            Duty::Answer(event) => Some(event),
            Duty::Draw(event) => self.is_drawn(me).then_some(event),
            Duty::Animate => self.animate(me).then_some(Event::ANIMATION_END),
            Duty::Alarm(event) => self.tick_alarm(me, event.number).then_some(event),
            Duty::UnderMouse(event) => self.is_under_mouse(me).then_some(event),
            Duty::Hover(event, wanted) => {
                let now = self.is_under_mouse(me);
                let before =
                    &mut self.world.instances.in_place(me).under_mouse[usize::from(wanted)];
                (std::mem::replace(before, now) != now && now == wanted).then_some(event)
            }
            Duty::Outside(event, view) => self.has_just_left(me, view).then_some(event),
            Duty::Boundary(event, view) => self
                .area(view)
                .filter(|&area| !self.world.bounds(&self.game, me).within(area))
                .map(|_| event),
            Duty::Depart => {
                (!self.world.instances[me].traits.persistent).then_some(Event::CLEAN_UP)
            }
            // These fire tasks of their own.
            Duty::Timeline | Duty::Move | Duty::Collide => {
                match duty {
                    Duty::Timeline => self.play_timeline(me),
                    Duty::Move => self.move_instance(me),
                    _ => self.begin_collisions(me),
                }
                None
            }
        };
        due.map_or(Ok(()), |event| self.start_event(me, me, event, None))
    }

    fn is_drawn(&self, me: Slot) -> bool {
        let instance = &self.world.instances[me];
        instance.traits.visible
            && self
                .world
                .stage
                .layer(instance.layer)
                .is_none_or(|layer| layer.visible)
    }

    /// Moves to the next image, and returns whether the animation went round.
    fn animate(&mut self, me: Slot) -> bool {
        let world = &mut self.world;
        let sprite = world
            .assets
            .sprite(&self.game, world.instances[me].traits.sprite);
        let rate = match sprite.and_then(|sprite| sprite.playback) {
            Some(playback) if playback.per_step => playback.speed.into(),
            Some(playback) => 1.0 / world.steps_per_second() * f64::from(playback.speed),
            None => 1.0,
        };
        let image = &mut world.instances.in_place(me).image;
        image.index = (f64::from(image.index) + rate * f64::from(image.speed)) as f32;
        let Some(frames) = sprite.map(|sprite| sprite.frames as f32) else {
            return false;
        };
        let went_round = image.index >= frames || image.index < 0.0;
        if went_round {
            image.index -= frames.copysign(image.index);
        }
        went_round
    }

    /// An alarm rings as it reaches 0, so one that is set to 0 never does.
    fn tick_alarm(&mut self, me: Slot, number: i32) -> bool {
        let Some(alarm @ 0..) = self
            .world
            .instances
            .in_place(me)
            .alarms
            .get_mut(number as usize)
        else {
            return false;
        };
        let rings = *alarm == 1;
        *alarm = if rings { -1 } else { *alarm - 1 };
        rings
    }

    /// The bounds of a view that is shown, or of the room.
    fn area(&self, view: Option<u8>) -> Option<crate::world::Bounds> {
        let stage = &self.world.stage;
        let Some(view) = view else {
            return Some(stage.bounds());
        };
        stage
            .shown_views()
            .find(|&shown| shown == usize::from(view))
            .and_then(|view| Some(stage.camera_of(view)?.bounds()))
    }

    fn has_just_left(&mut self, me: Slot, view: Option<u8>) -> bool {
        let Some(area) = self.area(view) else {
            return false;
        };
        let bounds = self.world.bounds(&self.game, me);
        // Touching the edge from outside still counts as inside, unless there is only a point.
        let is_point = self.world.shape(&self.game, me).is_none();
        let far = if is_point { bounds.near } else { bounds.far };
        let outside =
            (0..2).any(|axis| far[axis] < area.near[axis] || bounds.near[axis] > area.far[axis]);
        let (flags, bit) = (
            &mut self.world.instances.in_place(me).outside,
            1 << view.map_or(VIEWS, usize::from).min(VIEWS),
        );
        let was_outside = *flags & bit != 0;
        *flags = if outside { *flags | bit } else { *flags & !bit };
        outside && !was_outside
    }

    /// Fires the moments from the old position up to the new one, which is left for the next step.
    fn play_timeline(&mut self, me: Slot) {
        let state = &mut self.world.instances.in_place(me).timeline;
        let Some(timeline) = asset(&self.game.timelines, state.index).filter(|_| state.running)
        else {
            return;
        };
        let moments = &timeline.moments;
        let last = moments.keys().next_back().map_or(0.0, |&step| step as f32);
        let (from, to) = (state.position, state.position + state.speed);
        let passed = |step: f32| {
            if to > from {
                from <= step && step < to
            } else {
                to < step && step <= from
            }
        };
        let mut due: Vec<_> = moments
            .iter()
            .filter(|&(&step, _)| passed(step as f32))
            .collect();
        if to < from {
            due.reverse();
        }
        due.into_iter()
            .for_each(|(_, &code)| self.agenda.fire(Task::Code { me, code }));
        state.position = match state.looping {
            true if to > last && to > from => 0.0,
            true if to < 0.0 && to < from => last,
            _ => to,
        };
    }

    /// Friction, gravity, the path, and then the speed.
    fn move_instance(&mut self, me: Slot) {
        self.world.instances.in_place(me).motion.apply_forces();
        if self.follow_path(me) {
            self.agenda.fire(Task::event(me, Event::PATH_END));
            return self.agenda.fire(Task::Advance(me));
        }
        let motion = self.world.instances[me].motion;
        if motion.hspeed != 0.0 || motion.vspeed != 0.0 {
            self.world.instances[me].advance();
        }
    }

    /// Returns whether the instance reached an end of its path.
    #[inline]
    pub(super) fn follow_path(&mut self, me: Slot) -> bool {
        let path = self.world.instances[me].path.index;
        path >= 0
            && self
                .world
                .assets
                .line(&self.game, path)
                .is_some_and(|line| self.world.instances[me].follow(&line))
    }
}
