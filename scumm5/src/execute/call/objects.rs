//! Objects and the inventory.

use scumm_engine::geometry::Point;
use scumm_engine::objects::ObjectId;
use vm_core::{Flow, Step};

use super::unless;
use crate::Scumm5;
use crate::instruction::Call;
use crate::opcodes::{DrawOp, ObjectOp};

/// The x that leaves an object where it is.
const IN_PLACE: i32 = 255;

pub(super) fn object(m: &mut Scumm5, op: ObjectOp, call: &Call) -> Step {
    use ObjectOp::*;
    let [first, second] = m.args(call)?;
    let (id, classes) = (ObjectId::from(first), m.list(call)?);
    let engine = &mut m.engine;
    let answer = match op {
        SetState => return engine.set_object_state(id, second).and(Ok(Flow::Next)),
        SetOwner => return engine.set_owner(id, second).and(Ok(Flow::Next)),
        SetName => return engine.rename_object(id, &call.text).and(Ok(Flow::Next)),
        Pickup => return engine.pick_up(id, second as u8).and(Ok(Flow::Next)),
        SetClass => {
            return classes
                .iter()
                .try_for_each(|&class| engine.objects.change_class(id, class))
                .and(Ok(Flow::Next));
        }
        IsClass => {
            let mut tests = classes
                .iter()
                .map(|&class| engine.objects.passes_class_test(id, class));
            return unless(
                tests.try_fold(true, |all, passed| passed.map(|passed| all && passed))?,
                call,
            );
        }
        State => engine.objects.state(id)?.into(),
        Owner => engine.objects.owner(id)?.into(),
        AtPoint => engine.object_at(Point::new(first, second)).number(),
        InventoryCount => engine.objects.carried_by(first).count() as i32,
        FindInventory => engine.objects.nth_carried(first, second).number(),
        VerbEntry => engine.verb_entry_point(id, second),
    };
    m.give(call, answer)
}

pub(super) fn draw(m: &mut Scumm5, op: DrawOp, call: &Call) -> Step {
    let [object, a, b] = m.args(call)?;
    let (state, strips) = match op {
        DrawOp::Plain => (1, None),
        DrawOp::At => (1, (a != IN_PLACE).then_some(Point::new(a, b))),
        DrawOp::State => (a, None),
    };
    m.engine.draw_object_alone(object.into(), state, strips)?;
    Ok(Flow::Next)
}
