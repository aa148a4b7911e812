//! Asking what is where.

use super::{Args, Builtin, command, done, function, give};
use crate::error::Result;
use crate::game::scope;
use crate::geometry::Bounds;
use crate::runner::Runner;
use crate::value::Value;
use crate::world::{Filter, Region, Slot};

/// What `distance_to_object` gives when there is nobody.
const FAR_AWAY: f64 = 1e6;

pub(super) static TABLE: &[Builtin] = &[
    function("place_free", 2, |vm, a| {
        give(vm.is_free(a.point(0), Filter::Solid))
    }),
    function("place_empty", 2, |vm, a| {
        give(vm.is_free(
            a.point(0),
            Filter::Target(if a.values.len() > 2 {
                vm.target(a, 2)
            } else {
                scope::ALL
            }),
        ))
    }),
    function("place_meeting", 3, |vm, a| {
        give(!vm.is_free(a.point(0), Filter::Target(vm.target(a, 2))))
    }),
    function("instance_place", 3, |vm, a| {
        let found = vm.world.meeting(
            &vm.game,
            vm.context.this,
            a.point(0).into(),
            Filter::Target(vm.target(a, 2)),
        );
        vm.give_id(found)
    }),
    function("position_empty", 2, |vm, a| {
        give(at_point(vm, a.point(0), scope::ALL).is_none())
    }),
    function("position_meeting", 3, |vm, a| {
        give(at_point(vm, a.point(0), vm.target(a, 2)).is_some())
    }),
    function("instance_position", 3, |vm, a| {
        let found = at_point(vm, a.point(0), vm.target(a, 2));
        vm.give_id(found)
    }),
    command("position_destroy", 2, |vm, a| destroy_at(vm, a.point(0))),
    command("position_change", 4, |vm, a| {
        all_at(vm, a.point(0))
            .into_iter()
            .try_for_each(|slot| vm.change_object(slot, a.int(2), a.truth(3)))
    }),
    function("collision_point", 5, |vm, a| {
        search(vm, a, 2, Region::point(a.point(0).into()))
    }),
    function("collision_rectangle", 7, |vm, a| {
        search(
            vm,
            a,
            4,
            Region::Rectangle(a.point(0).into(), a.point(2).into()),
        )
    }),
    function("collision_ellipse", 7, |vm, a| {
        search(
            vm,
            a,
            4,
            Region::Ellipse(a.point(0).into(), a.point(2).into()),
        )
    }),
    function("collision_line", 7, |vm, a| {
        search(vm, a, 4, Region::Line(a.point(0).into(), a.point(2).into()))
    }),
    function("collision_circle", 6, |vm, a| {
        search(
            vm,
            a,
            3,
            Region::Ellipse(
                a.point(0).map(|it| it - a[2]).into(),
                a.point(0).map(|it| it + a[2]).into(),
            ),
        )
    }),
    function("distance_to_point", 2, |vm, a| {
        let Bounds {
            left,
            top,
            right,
            bottom,
        } = vm.world.bounds(&vm.game, vm.context.this);
        let (near, far) = ([left, top], [right, bottom]);
        let [x, y] = [0, 1].map(|axis| {
            (f64::from(near[axis]) - a[axis])
                .max(a[axis] - (f64::from(far[axis]) - 1.0))
                .max(0.0)
        });
        give(x.hypot(y))
    }),
    function("distance_to_object", 1, |vm, a| {
        let (world, me) = (&vm.world, vm.context.this);
        let (mine, others) = (
            world.bounds(&vm.game, me),
            world
                .instances
                .active(vm.target(a, 0))
                .filter(|&slot| slot != me),
        );
        give(
            others
                .map(|slot| mine.distance(world.bounds(&vm.game, slot)))
                .fold(FAR_AWAY, f64::min),
        )
    }),
];

impl Runner {
    /// Whether the running instance would touch nobody at `point`.
    pub(super) fn is_free(&mut self, point: [f64; 2], whom: Filter) -> bool {
        self.world
            .meeting(&self.game, self.context.this, point.into(), whom)
            .is_none()
    }
}

fn at_point(vm: &mut Runner, point: [f64; 2], target: i32) -> Option<Slot> {
    vm.world.found_in(
        &vm.game,
        Region::point(point.into()),
        target,
        true,
        Slot::NOBODY,
    )
}

fn all_at(vm: &Runner, point: [f64; 2]) -> Vec<Slot> {
    let covers = |&slot: &Slot| {
        vm.world
            .shape(&vm.game, slot)
            .is_some_and(|shape| Region::point(point.into()).touches(&shape, true))
    };
    vm.world
        .instances
        .active(scope::ALL)
        .filter(covers)
        .collect()
}

pub(super) fn destroy_at(vm: &mut Runner, point: [f64; 2]) -> Result<()> {
    done(
        all_at(vm, point)
            .into_iter()
            .for_each(|slot| vm.destroy(slot, true)),
    )
}

/// From `first` on, the arguments are whom to look for, whether precisely, and whether to leave self out.
fn search(vm: &mut Runner, a: &Args, first: usize, region: Region) -> Result<Value> {
    let except = if a.truth(first + 2) {
        vm.context.this
    } else {
        Slot::NOBODY
    };
    let found = vm.world.found_in(
        &vm.game,
        region.rounded(),
        vm.target(a, first),
        a.truth(first + 1),
        except,
    );
    vm.give_id(found)
}
