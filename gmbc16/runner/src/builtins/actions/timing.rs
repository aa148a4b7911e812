//! The actions for alarms and timelines.

use super::relative::Amount;
use crate::builtins::parameters::Index;
use crate::builtins::{Builtin, function};
use crate::world::Instance;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("action_set_alarm", action_set_alarm),
        function(
            "action_timeline_set action_set_timeline",
            action_timeline_set,
        ),
        function("action_set_timeline_position", action_set_timeline_position),
        function("action_set_timeline_speed", action_set_timeline_speed),
        function("action_timeline_start", action_timeline_start),
        function("action_timeline_pause", action_timeline_pause),
        function("action_timeline_stop", action_timeline_stop),
    ]
}

/// Sets an alarm to go off after some steps. One that is not set counts as 0 to add to.
fn action_set_alarm(this: &mut Instance, steps: Amount, Index(alarm): Index) {
    if let Some(alarm) = this.alarms.get_mut(alarm) {
        let remaining = f64::from(*alarm).max(0.0);
        *alarm = steps.applied_to(remaining).round_ties_even() as i32;
    }
}

/// Gives the instance a timeline, from some moment on. By default it runs, and does not loop.
fn action_timeline_set(
    this: &mut Instance,
    timeline: i32,
    position: f32,
    paused: Option<bool>,
    looping: Option<bool>,
) {
    this.timeline.index = timeline;
    this.timeline.position = position;
    this.timeline.running = !paused.unwrap_or(false);
    this.timeline.looping = looping.unwrap_or(false);
}

/// Jumps to a moment of the instance's timeline.
fn action_set_timeline_position(this: &mut Instance, position: Amount) {
    this.timeline.position = position.applied_to_f32(this.timeline.position);
}

/// Sets how many moments of the instance's timeline pass in a step.
fn action_set_timeline_speed(this: &mut Instance, speed: Amount) {
    this.timeline.speed = speed.applied_to_f32(this.timeline.speed);
}

/// Plays the instance's timeline from where it is.
fn action_timeline_start(this: &mut Instance) {
    this.timeline.running = true;
}

/// Holds the instance's timeline where it is.
fn action_timeline_pause(this: &mut Instance) {
    this.timeline.running = false;
}

/// Stops the instance's timeline, and winds it back to its start.
fn action_timeline_stop(this: &mut Instance) {
    this.timeline.running = false;
    this.timeline.position = 0.0;
}
