//! Runs the instance's events on demand, and sets its alarms.

use super::parameters::Index;
use super::{Builtin, function};
use crate::game::{Event, NONE, asset};
use crate::queue::Task;
use crate::runner::Runner;
use crate::world::Instance;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("event_inherited action_inherited", event_inherited),
        function("event_perform", event_perform),
        function("event_perform_object", event_perform_object),
        function("event_user", event_user),
        function("alarm_get", alarm_get),
        function("alarm_set", alarm_set),
    ]
}

/// Has the instance answer an event, as `object` would or else as its own object does.
fn perform(runner: &mut Runner, event: Event, object: Option<i32>) {
    runner.queue.fire(Task::Event {
        this: runner.context.this,
        other: runner.context.other,
        event,
        object,
    });
}

/// Runs the parent object's code for the event that is running.
fn event_inherited(runner: &mut Runner) {
    let object = asset(&runner.game.objects, runner.context.object);
    let parent = object.map_or(NONE, |object| object.parent);
    perform(runner, runner.context.event, Some(parent));
}

/// Runs the instance's code for an event, as if that had happened.
fn event_perform(runner: &mut Runner, kind: u8, number: i32) {
    perform(runner, Event::new(kind, number), None);
}

/// Runs any object's code for an event, as the instance.
fn event_perform_object(runner: &mut Runner, object: i32, kind: u8, number: i32) {
    perform(runner, Event::new(kind, number), Some(object));
}

/// Runs one of the instance's 16 User events, which happen in no other way.
fn event_user(runner: &mut Runner, number: i32) {
    perform(runner, Event::USER.nth(number), None);
}

/// How many steps remain until an alarm goes off, or -1 if it is not set.
fn alarm_get(this: &Instance, Index(alarm): Index) -> i32 {
    this.alarms.get(alarm).copied().unwrap_or(-1)
}

/// Sets an alarm to go off after some steps.
fn alarm_set(this: &mut Instance, Index(alarm): Index, steps: i32) {
    if let Some(alarm) = this.alarms.get_mut(alarm) {
        *alarm = steps;
    }
}
