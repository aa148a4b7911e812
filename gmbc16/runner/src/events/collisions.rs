//! Collision events, and the stepping back and forth that solid instances cause.

use crate::game::{Event, Game};
use crate::queue::{CollisionSearch, Task};
use crate::runner::Runner;
use crate::world::{Rank, Slot, World};

/// Starts on an instance's collisions for this step.
pub(super) fn begin(runner: &mut Runner, this: Slot) {
    resume(runner, search_from(&runner.world, this, 0));
}

/// The start of the search for the partners of one of an instance's collision events.
fn search_from(world: &World, this: Slot, event: u32) -> CollisionSearch {
    CollisionSearch {
        this,
        event,
        last_partner: Rank::BEFORE_EVERYONE,
        newest: world.last_id,
    }
}

/// Finds the next collision, and fires its events with the rest of the search to follow.
pub(super) fn resume(runner: &mut Runner, mut search: CollisionSearch) {
    let this = search.this;
    let targets = runner
        .responders
        .collision_targets(runner.world.instances[this].object);

    while let Some(&target) = targets.get(search.event as usize) {
        let world = &mut runner.world;
        let partner = world.next_partner(
            &runner.game,
            this,
            target,
            search.last_partner,
            search.newest,
        );
        let Some(other) = partner else {
            search = search_from(world, this, search.event + 1);
            continue;
        };

        search.last_partner = world.rank(other);
        if nearest_target(runner, this, other) == Some(target) {
            collide(runner, this, other, target);
            runner.queue.fire(Task::Collide(search));
            return;
        }
    }
}

/// Which of its collision events `this` answers `other` with: the one for the nearest ancestor.
fn nearest_target(runner: &Runner, this: Slot, other: Slot) -> Option<i32> {
    let instances = &runner.world.instances;
    let targets = runner.responders.collision_targets(instances[this].object);
    let mut ancestors = runner.game.lineage(instances[other].object);
    ancestors.find(|object| targets.contains(object))
}

/// If either is solid, both step back before the event, and the other's event follows at once: by
/// its own turn they would no longer touch.
fn collide(runner: &mut Runner, this: Slot, other: Slot, target: i32) {
    runner
        .queue
        .fire(Task::event(this, other, Event::collision(target)));

    let instances = &mut runner.world.instances;
    if !instances[this].properties.solid && !instances[other].properties.solid {
        return;
    }
    instances[this].step_back();
    instances[other].step_back();

    if let Some(target) = nearest_target(runner, other, this) {
        runner.queue.fire(Task::Answer {
            this: other,
            other: this,
            target,
        });
    }
    runner.queue.fire(Task::Separate { this, other });
}

/// The partner's side of a solid collision, unless the first event destroyed one of them.
pub(super) fn answer(runner: &mut Runner, this: Slot, other: Slot, target: i32) {
    if both_active(&runner.world, this, other) {
        runner
            .queue
            .fire(Task::event(this, other, Event::collision(target)));
    }
}

/// Ends a solid collision. The events may have changed their speeds, so the two try the step again,
/// and give it up if they still collide.
pub(super) fn separate(game: &Game, world: &mut World, this: Slot, other: Slot) {
    if !both_active(world, this, other) {
        return;
    }

    for slot in [this, other] {
        world.follow_path(game, slot);
        world.instances[slot].advance();
    }
    if world.overlap(game, this, other) {
        world.instances[this].step_back();
        world.instances[other].step_back();
    }
}

fn both_active(world: &World, this: Slot, other: Slot) -> bool {
    world.instances[this].is_active() && world.instances[other].is_active()
}
