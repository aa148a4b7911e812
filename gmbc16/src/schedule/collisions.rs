//! Collision events, and the stepping back and forth that solid instances cause.

use serde::{Deserialize, Serialize};

use super::Task;
use crate::game::{Event, kind};
use crate::machine::Gmbc16;
use crate::world::{Rank, Slot};

/// How far an instance has got through its collision events and their partners.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Search {
    me: Slot,
    /// The position among its collision events.
    event: u32,
    last_partner: Rank,
    /// The id of the newest instance when this event's turn came.
    newest: i32,
}

const BEFORE_EVERYONE: Rank = (i32::MIN, i32::MIN);

impl Gmbc16 {
    pub(super) fn begin_collisions(&mut self, me: Slot) {
        self.collide(Search {
            me,
            event: 0,
            last_partner: BEFORE_EVERYONE,
            newest: self.world.last_id,
        });
    }

    /// Finds the next collision, and fires its events with the rest of the search to follow.
    pub(super) fn collide(&mut self, mut search: Search) {
        let (me, object) = (search.me, self.world.instances[search.me].object);
        while let Some(&target) = self
            .links
            .collision_targets(object)
            .get(search.event as usize)
        {
            match self.world.next_partner(
                &self.game,
                me,
                target,
                search.last_partner,
                search.newest,
            ) {
                Some(other) => {
                    search.last_partner = self.world.rank(other);
                    if self.nearest_target(me, other) == Some(target) {
                        self.meet(me, other, target);
                        return self.agenda.fire(Task::Collide(search));
                    }
                }
                None => {
                    let (event, newest) = (search.event + 1, self.world.last_id);
                    search = Search {
                        me,
                        event,
                        last_partner: BEFORE_EVERYONE,
                        newest,
                    };
                }
            }
        }
    }

    /// Which of its collision events `me` answers `other` with: the one for the nearest ancestor.
    fn nearest_target(&self, me: Slot, other: Slot) -> Option<i32> {
        let targets = self
            .links
            .collision_targets(self.world.instances[me].object);
        self.game
            .lineage(self.world.instances[other].object)
            .find(|object| targets.contains(object))
    }

    /// If either is solid, both step back before the event, and the other's event follows at once:
    /// by its own turn they would no longer touch.
    fn meet(&mut self, me: Slot, other: Slot, target: i32) {
        self.agenda.fire(collision(me, other, target));
        let instances = &mut self.world.instances;
        if instances[me].traits.solid || instances[other].traits.solid {
            instances[me].step_back();
            instances[other].step_back();
            if let Some(target) = self.nearest_target(other, me) {
                self.agenda.fire(Task::Answer {
                    me: other,
                    other: me,
                    target,
                });
            }
            self.agenda.fire(Task::Separate(me, other));
        }
    }

    /// The events may have changed their speeds, so they try the step again, and give it up if
    /// they still collide.
    pub(super) fn separate(&mut self, a: Slot, b: Slot) {
        if !self.both_active(a, b) {
            return;
        }
        for slot in [a, b] {
            self.follow_path(slot);
            self.world.instances[slot].advance();
        }
        if self.world.overlap(&self.game, a, b) {
            [a, b]
                .into_iter()
                .for_each(|slot| self.world.instances[slot].step_back());
        }
    }

    /// The partner's side of a solid collision, unless the first event destroyed one of them.
    pub(super) fn answer(&mut self, me: Slot, other: Slot, target: i32) {
        if self.both_active(me, other) {
            self.agenda.fire(collision(me, other, target));
        }
    }

    fn both_active(&self, a: Slot, b: Slot) -> bool {
        self.world.instances[a].is_active() && self.world.instances[b].is_active()
    }
}

fn collision(me: Slot, other: Slot, target: i32) -> Task {
    Task::Event {
        me,
        other,
        event: Event::new(kind::COLLISION, target),
        object: None,
    }
}
