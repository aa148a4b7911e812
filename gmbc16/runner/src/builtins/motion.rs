//! Moving the running instance.

use super::maths::{direction, step};
use super::{Builtin, command, done, function, give};
use crate::error::Result;
use crate::game::scope;
use crate::limits;
use crate::runner::Runner;
use crate::world::Filter;

pub(super) const EVERYONE: Filter = Filter::Target(scope::ALL);

pub(super) static TABLE: &[Builtin] = &[
    command("motion_set", 2, |vm, a| {
        done(vm.me_mut().motion.set_polar(a.float(1), a.float(0)))
    }),
    command("motion_add", 2, |vm, a| {
        done(vm.me_mut().motion.add(a.float(1), a.float(0)))
    }),
    command("move_towards_point", 3, |vm, a| {
        head_for(vm, a.point(0), a.float(2))
    }),
    command("move_snap action_snap", 2, |vm, a| {
        let snapped = on_grid(vm.me().point().to_array(), a.point(0));
        done(vm.me_mut().move_to(snapped.into()))
    }),
    function("place_snapped action_if_aligned", 2, |vm, a| {
        const TOLERANCE: f64 = 0.001;
        let point = vm.me().point().to_array();
        give(
            on_grid(point, a.point(0))
                .iter()
                .zip(point)
                .all(|(snapped, actual)| (snapped - actual).abs() < TOLERANCE),
        )
    }),
    command("move_random action_move_random", 2, |vm, a| {
        jump_anywhere(vm, a.point(0))
    }),
    command("move_wrap", 3, |vm, a| {
        wrap(vm, [a.truth(0), a.truth(1)], a[2])
    }),
    command("move_contact_solid", 2, |vm, a| {
        move_to_contact(vm, a[0], a[1], Filter::Solid)
    }),
    command("move_contact_all", 2, |vm, a| {
        move_to_contact(vm, a[0], a[1], EVERYONE)
    }),
    command("move_outside_solid", 2, |vm, a| {
        move_outside(vm, a[0], a[1], Filter::Solid)
    }),
    command("move_outside_all", 2, |vm, a| {
        move_outside(vm, a[0], a[1], EVERYONE)
    }),
    command("move_bounce_solid move_bounce", 1, |vm, a| {
        bounce(vm, a.truth(0), Filter::Solid)
    }),
    command("move_bounce_all", 1, |vm, a| {
        bounce(vm, a.truth(0), EVERYONE)
    }),
];

pub(super) fn solid_or_all(all: bool) -> Filter {
    if all { EVERYONE } else { Filter::Solid }
}

pub(super) fn plus(point: [f64; 2], step: [f64; 2]) -> [f64; 2] {
    [point[0] + step[0], point[1] + step[1]]
}

pub(super) fn head_for(vm: &mut Runner, goal: [f64; 2], speed: f32) -> Result<()> {
    let heading = direction(vm.me().point().to_array(), goal) as f32;
    done(vm.me_mut().motion.set_polar(speed, heading))
}

fn on_grid(point: [f64; 2], cell: [f64; 2]) -> [f64; 2] {
    [0, 1].map(|axis| {
        if cell[axis] > 0.0 {
            (point[axis] / cell[axis]).round_ties_even() * cell[axis]
        } else {
            point[axis]
        }
    })
}

/// Tries places in the room until one is free.
fn jump_anywhere(vm: &mut Runner, cell: [f64; 2]) -> Result<()> {
    const TRIES: usize = 100;
    let (bounds, here, room) = (
        vm.world.bounds(&vm.game, vm.context.this),
        vm.me().point().to_array(),
        vm.world.room.size.to_array(),
    );
    let (near, far) = ([bounds.left, bounds.top], [bounds.right, bounds.bottom]);
    for _ in 0..TRIES {
        let point = [0, 1].map(|axis| {
            let slack = f64::from(room[axis]) - (f64::from(far[axis]) - f64::from(near[axis]));
            let anywhere = here[axis] - f64::from(near[axis]) + vm.world.random.fraction() * slack;
            (anywhere / cell[axis].max(1.0)).floor() * cell[axis].max(1.0)
        });
        if vm.is_free(point, Filter::Solid) {
            return done(vm.me_mut().move_to(point.into()));
        }
    }
    Ok(())
}

fn wrap(vm: &mut Runner, axes: [bool; 2], margin: f64) -> Result<()> {
    let (here, room) = (
        vm.me().point().to_array(),
        vm.world.room.size.to_array().map(f64::from),
    );
    let wrapped = [0, 1].map(|axis| match here[axis] {
        at if axes[axis] && at < -margin => at + room[axis] + 2.0 * margin,
        at if axes[axis] && at > room[axis] + margin => at - room[axis] - 2.0 * margin,
        at => at,
    });
    done(vm.me_mut().move_to(wrapped.into()))
}

/// A distance of 0 or less means "as far as it takes", which is 1000 pixels.
fn pixels(distance: f64) -> i32 {
    if distance <= 0.0 {
        1000
    } else {
        (distance.round_ties_even() as i32).min(limits::CONTACT_STEPS)
    }
}

pub(super) fn move_to_contact(
    vm: &mut Runner,
    direction: f64,
    distance: f64,
    whom: Filter,
) -> Result<()> {
    if vm.is_free(vm.me().point().to_array(), whom) {
        for _ in 0..pixels(distance) {
            let next = plus(vm.me().point().to_array(), step(1.0, direction));
            if !vm.is_free(next, whom) {
                break;
            }
            vm.me_mut().move_to(next.into());
        }
    }
    Ok(())
}

fn move_outside(vm: &mut Runner, direction: f64, distance: f64, whom: Filter) -> Result<()> {
    for _ in 0..pixels(distance) {
        let here = vm.me().point().to_array();
        if vm.is_free(here, whom) {
            break;
        }
        vm.me_mut().move_to(plus(here, step(1.0, direction)).into());
    }
    Ok(())
}

pub(super) fn bounce(vm: &mut Runner, precisely: bool, whom: Filter) -> Result<()> {
    let was_stuck = !vm.is_free(vm.me().point().to_array(), whom);
    if was_stuck {
        vm.me_mut().step_back();
    }
    let (here, motion) = (vm.me().point().to_array(), vm.me().motion);
    let mut is_open = |step| vm.is_free(plus(here, step), whom);
    if precisely {
        // Turns each way until the next step is free. The wall's normal lies halfway between.
        const TURN: f64 = 10.0;
        let heading = (f64::from(motion.direction) / TURN).round() * TURN;
        if was_stuck || !is_open(step(motion.speed.into(), heading)) {
            let [left, right] = [TURN, -TURN].map(|turn| {
                let mut headings = (1..36).map(|turns| heading + turn * f64::from(turns));
                headings
                    .find(|&heading| is_open(step(motion.speed.into(), heading)))
                    .unwrap_or(heading)
            });
            vm.me_mut()
                .motion
                .set_polar(motion.speed, (left + right + 180.0 - heading) as f32);
        }
    } else {
        let [h, v] = [motion.hspeed, motion.vspeed];
        let (across, down, both) = (
            is_open([h.into(), 0.0]),
            is_open([0.0, v.into()]),
            is_open([h.into(), v.into()]),
        );
        let corner = across && down && !both;
        vm.me_mut().motion.set_velocity(
            if !across || corner { -h } else { h },
            if !down || corner { -v } else { v },
        );
    }
    Ok(())
}
