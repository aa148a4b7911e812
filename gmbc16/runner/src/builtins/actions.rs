//! Drag-and-drop actions, which the compiler turns into calls. Those that are just another name
//! for a function stand beside that function.
//!
//! An action's "relative" box is a call of `action_set_relative` before it.

use std::cmp::Ordering;

use super::collision::destroy_at;
use super::motion::{bounce, head_for, move_to_contact, plus, solid_or_all};
use super::planning::{linear_step, potential_step};
use super::{Args, Builtin, command, done, function, give};
use crate::error::Result;
use crate::runner::Runner;
use crate::value::Value;
use crate::world::Filter;

pub(super) static TABLE: &[Builtin] = &[
    command("action_set_relative", 1, |vm, a| {
        done(vm.surroundings.relative = a.truth(0))
    }),
    // Moving.
    command("action_move", 2, move_fixed),
    command("action_set_motion", 2, |vm, a| {
        let (relative, motion) = (vm.surroundings.relative, &mut vm.me_mut().motion);
        done(if relative {
            motion.add(a.float(1), a.float(0))
        } else {
            motion.set_polar(a.float(1), a.float(0))
        })
    }),
    command("action_move_point", 3, |vm, a| {
        head_for(vm, place(vm, a, 0), a.float(2))
    }),
    command("action_set_hspeed", 1, |vm, a| {
        velocity(
            vm,
            float(vm, vm.me().motion.hspeed, a[0]),
            vm.me().motion.vspeed,
        )
    }),
    command("action_set_vspeed", 1, |vm, a| {
        velocity(
            vm,
            vm.me().motion.hspeed,
            float(vm, vm.me().motion.vspeed, a[0]),
        )
    }),
    command("action_reverse_xdir", 0, |vm, _| {
        velocity(vm, -vm.me().motion.hspeed, vm.me().motion.vspeed)
    }),
    command("action_reverse_ydir", 0, |vm, _| {
        velocity(vm, vm.me().motion.hspeed, -vm.me().motion.vspeed)
    }),
    command("action_set_gravity", 2, |vm, a| {
        vm.me_mut().motion.gravity_direction = float(vm, vm.me().motion.gravity_direction, a[0]);
        done(vm.me_mut().motion.gravity = float(vm, vm.me().motion.gravity, a[1]))
    }),
    command("action_set_friction", 1, |vm, a| {
        done(vm.me_mut().motion.friction = float(vm, vm.me().motion.friction, a[0]))
    }),
    command("action_move_to", 2, |vm, a| {
        let point = place(vm, a, 0);
        done(vm.me_mut().move_to(point.into()))
    }),
    command("action_move_start", 0, |vm, _| {
        done(vm.me_mut().position = vm.me().start)
    }),
    command("action_wrap", 1, wrap_around),
    command("action_move_contact", 3, |vm, a| {
        move_to_contact(vm, a[0], a[1], solid_or_all(a.truth(2)))
    }),
    command("action_bounce", 2, |vm, a| {
        bounce(vm, a.truth(0), solid_or_all(a.truth(1)))
    }),
    function("action_linear_step", 4, |vm, a| {
        linear_step(vm, place(vm, a, 0), a[2], solid_or_all(a.truth(3)))
    }),
    function("action_potential_step", 4, |vm, a| {
        potential_step(vm, place(vm, a, 0), a[2], solid_or_all(a.truth(3)))
    }),
    command("action_path_position", 1, |vm, a| {
        done(vm.me_mut().path.position = float(vm, vm.me().path.position, a[0]))
    }),
    command("action_path_speed", 1, |vm, a| {
        done(vm.me_mut().path.speed = float(vm, vm.me().path.speed, a[0]))
    }),
    // Instances.
    command("action_create_object", 3, |vm, a| {
        done(vm.create(a.int(0), place(vm, a, 1).into())?)
    }),
    command("action_create_object_motion", 5, |vm, a| {
        let me = vm.create(a.int(0), place(vm, a, 1).into())?;
        done(vm.queue.fire(crate::queue::Task::Launch {
            this: me,
            speed: a.float(3),
            direction: a.float(4),
        }))
    }),
    command("action_create_object_random", 6, |vm, a| {
        let objects: Vec<_> = (0..4)
            .map(|index| a.int(index))
            .filter(|&object| object >= 0)
            .collect();
        objects
            .get(vm.world.random.pick(objects.len()))
            .map_or(Ok(()), |&object| {
                done(vm.create(object, place(vm, a, 4).into())?)
            })
    }),
    command("action_kill_position", 2, |vm, a| {
        destroy_at(vm, place(vm, a, 0))
    }),
    command("action_sprite_set", 3, |vm, a| {
        let me = vm.me_mut();
        (me.properties.sprite, me.image.speed) = (a.int(0), a.float(2));
        done(
            me.image.index = if a[1] < 0.0 {
                me.image.index
            } else {
                a.float(1)
            },
        )
    }),
    command("action_sprite_transform", 4, |vm, a| {
        // The last argument has a bit for mirroring along each axis.
        let scale = [0, 1].map(|axis| {
            if a.int(3) >> axis & 1 == 1 {
                -a.float(axis)
            } else {
                a.float(axis)
            }
        });
        let image = &mut vm.me_mut().image;
        done((image.scale, image.angle) = (scale.into(), a.float(2)))
    }),
    command("action_sprite_color action_sprite_colour", 2, |vm, a| {
        let image = &mut vm.me_mut().image;
        done((image.blend, image.alpha) = (a.int(0), a.float(1)))
    }),
    // Timing.
    command("action_set_alarm", 2, |vm, a| {
        let Some(&old) = vm.me().alarms.get(a.position(1)) else {
            return Ok(());
        };
        done(
            vm.me_mut().alarms[a.position(1)] =
                amount(vm, old.max(0).into(), a[0]).round_ties_even() as i32,
        )
    }),
    command("action_timeline_set action_set_timeline", 2, |vm, a| {
        let timeline = &mut vm.me_mut().timeline;
        (timeline.index, timeline.position) = (a.int(0), a.float(1));
        done((timeline.running, timeline.looping) = (!a.truth(2), a.truth(3)))
    }),
    command("action_set_timeline_position", 1, |vm, a| {
        done(vm.me_mut().timeline.position = float(vm, vm.me().timeline.position, a[0]))
    }),
    command("action_set_timeline_speed", 1, |vm, a| {
        done(vm.me_mut().timeline.speed = float(vm, vm.me().timeline.speed, a[0]))
    }),
    command("action_timeline_start", 0, |vm, _| {
        done(vm.me_mut().timeline.running = true)
    }),
    command("action_timeline_pause", 0, |vm, _| {
        done(vm.me_mut().timeline.running = false)
    }),
    command("action_timeline_stop", 0, |vm, _| {
        let timeline = &mut vm.me_mut().timeline;
        done((timeline.running, timeline.position) = (false, 0.0))
    }),
    // Score.
    command("action_set_score", 1, |vm, a| {
        done(vm.world.score = amount(vm, vm.world.score, a[0]))
    }),
    command("action_set_life", 1, |vm, a| {
        done(vm.set_lives(amount(vm, vm.world.lives, a[0])))
    }),
    command("action_set_health", 1, |vm, a| {
        done(vm.set_health(amount(vm, vm.world.health, a[0])))
    }),
    // Questions.
    function("action_if", 1, |_, a| give(a.truth(0))),
    function("action_if_variable", 3, |vm, a| test(vm, a.value(0), a, 1)),
    function("action_if_score", 2, |vm, a| {
        test(vm, vm.world.score.into(), a, 0)
    }),
    function("action_if_life", 2, |vm, a| {
        test(vm, vm.world.lives.into(), a, 0)
    }),
    function("action_if_health", 2, |vm, a| {
        test(vm, vm.world.health.into(), a, 0)
    }),
    function("action_if_number", 3, |vm, a| {
        test(vm, vm.world.instances.count(vm.target(a, 0)).into(), a, 1)
    }),
    function("action_if_dice", 1, |vm, a| {
        give(vm.world.random.fraction() * a[0] < 1.0)
    }),
    function("action_if_empty", 3, |vm, a| {
        give(vm.is_free(place(vm, a, 0), solid_or_all(a.truth(2))))
    }),
    function("action_if_collision", 3, |vm, a| {
        give(!vm.is_free(place(vm, a, 0), solid_or_all(a.truth(2))))
    }),
    function("action_if_object", 3, |vm, a| {
        give(!vm.is_free(place(vm, a, 1), Filter::Target(vm.target(a, 0))))
    }),
];

/// The number that was given, added to the old one if the action is relative.
fn amount(vm: &Runner, old: f64, given: f64) -> f64 {
    if vm.surroundings.relative {
        old + given
    } else {
        given
    }
}

fn float(vm: &Runner, old: f32, given: f64) -> f32 {
    amount(vm, old.into(), given) as f32
}

fn place(vm: &Runner, a: &Args, first: usize) -> [f64; 2] {
    if vm.surroundings.relative {
        plus(vm.me().point().to_array(), a.point(first))
    } else {
        a.point(first)
    }
}

fn velocity(vm: &mut Runner, hspeed: f32, vspeed: f32) -> Result<()> {
    done(vm.me_mut().motion.set_velocity(hspeed, vspeed))
}

/// The first argument has a digit for each of nine arrows, from the bottom left. One of those that
/// are 1 is picked, and the middle one stops.
fn move_fixed(vm: &mut Runner, a: &Args) -> Result<()> {
    const STOP: f32 = -1.0;
    const ARROWS: [f32; 9] = [225.0, 270.0, 315.0, 180.0, STOP, 0.0, 135.0, 90.0, 45.0];
    let chosen: Vec<_> = vm
        .text(a, 0)
        .bytes()
        .zip(ARROWS)
        .filter(|&(digit, _)| digit == b'1')
        .collect();
    let pick = if chosen.len() > 1 {
        vm.world.random.pick(chosen.len())
    } else {
        0
    };
    let speed = float(vm, vm.me().motion.speed, a[1]);
    let motion = &mut vm.me_mut().motion;
    match chosen.get(pick) {
        Some(&(_, STOP)) => motion.set_polar(0.0, motion.direction),
        Some(&(_, direction)) => motion.set_polar(speed, direction),
        None => {}
    }
    Ok(())
}

/// Brings an instance that is on its way out of the room round to just beyond the other side.
/// The argument is 0 for across, 1 for up and down, and 2 for both.
fn wrap_around(vm: &mut Runner, a: &Args) -> Result<()> {
    let size = vm
        .world
        .assets
        .sprite(&vm.game, vm.me().properties.sprite)
        .map_or([0; 2], |sprite| sprite.size.to_array());
    let (room, me) = (
        vm.world.room.size.to_array().map(|it| it as f32),
        vm.me_mut(),
    );
    let (mut position, scale) = (me.position.to_array(), me.image.scale.to_array());
    for axis in (0..2).filter(|&axis| a.position(0) != 1 - axis) {
        let (speed, at) = ([me.motion.hspeed, me.motion.vspeed][axis], position[axis]);
        if speed < 0.0 && at < 0.0 || speed > 0.0 && at >= room[axis] {
            position[axis] -= (room[axis] + size[axis] as f32 * scale[axis].abs()).copysign(speed);
        }
    }
    me.position = position.into();
    Ok(())
}

/// Compares with the argument at `first`, as the argument after it says.
fn test(vm: &Runner, value: Value, a: &Args, first: usize) -> Result<Value> {
    let tests = [
        Ordering::is_eq,
        Ordering::is_lt,
        Ordering::is_gt,
        Ordering::is_le,
        Ordering::is_ge,
    ];
    give(
        vm.order(value, a.value(first))
            .is_some_and(*tests.get(a.position(first + 1)).unwrap_or(&tests[0])),
    )
}
