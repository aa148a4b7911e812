//! Placing, walking, dressing and asking about actors.

use scumm_engine::Engine;
use scumm_engine::actors::{Actor, ActorId};
use scumm_engine::geometry::{Point, direction};
use scumm_engine::objects::ObjectId;
use vm_core::{Fault, Flow, Step};

use super::unless;
use crate::Scumm5;
use crate::instruction::Call;
use crate::opcodes::{ActorOp, ActorSetting, Op};

/// Where an actor goes when it is put at an object that is not there.
const NO_OBJECT: Point = Point::new(240, 120);
/// The distance that means "as far as their widths need".
const NATURAL_DISTANCE: i32 = 0xFF;

pub(super) fn actor(m: &mut Scumm5, op: ActorOp, call: &Call) -> Step {
    use ActorOp::*;
    let [who, a, b] = m.args(call)?;
    let engine = &mut m.engine;
    let ask = |question: fn(&Actor) -> i32| {
        Ok::<_, Fault>(question(&engine.actors[engine.actor_id(who)?]))
    };
    let answer = match op {
        Set | Put | PutInRoom | PutAtObject | WalkTo | WalkToObject | Face => {
            let id = engine.actor_id(who)?;
            command(m, op, id, [a, b], call)?;
            return Ok(Flow::Next);
        }
        // Shipped games give these two actors that do not exist, and ask the room of such actors too.
        WalkToActor | Animate => {
            if let Some(id) = engine.actors.id(who) {
                command(m, op, id, [a, b], call)?;
            }
            return Ok(Flow::Next);
        }
        Room => ask(|actor| actor.room.into()).unwrap_or(0),
        IsInBox => {
            return unless(
                engine
                    .room
                    .boxes
                    .contains(a, engine.actors[engine.actor_id(who)?].position),
                call,
            );
        }
        AtPoint => engine
            .actor_at(Point::new(who, a))
            .map_or(0, ActorId::number),
        X => engine.reported_position(who).x,
        Y => engine.reported_position(who).y,
        Facing => ask(|actor| direction::to_code(actor.facing))?,
        Elevation => ask(|actor| actor.elevation)?,
        Moving => ask(|actor| actor.moving.into())?,
        Costume => ask(|actor| actor.costume.into())?,
        Scale => ask(|actor| actor.scale_x.into())?,
        Width => ask(|actor| actor.width)?,
        WalkBox => ask(|actor| actor.walk_box.into())?,
        AnimationCounter => ask(|actor| actor.puppet.counter.into())?,
        Distance => engine.distance_between(who, a),
        Closest => engine.closest_to(who),
    };
    m.give(call, answer)
}

fn command(
    m: &mut Scumm5,
    op: ActorOp,
    id: ActorId,
    [a, b]: [i32; 2],
    call: &Call,
) -> Result<(), Fault> {
    let engine = &mut m.engine;
    let room = engine.actors[id].room;
    let place_of = |object: ObjectId| {
        engine
            .whereabouts(object)
            .and(engine.standing_place(object))
    };
    match op {
        ActorOp::Put => engine.put_actor(id, Point::new(a, b), room),
        ActorOp::PutInRoom if a as u8 == 0 => engine.put_actor(id, Point::default(), 0),
        ActorOp::PutInRoom => engine.set_actor_room(id, a as u8),
        ActorOp::PutAtObject => {
            engine.put_actor(id, place_of(a.into()).map_or(NO_OBJECT, |(at, _)| at), room)
        }
        ActorOp::WalkTo => engine.walk_to(id, Point::new(a, b), -1),
        ActorOp::WalkToObject => {
            if let Some((at, degrees)) = place_of(a.into()) {
                engine.walk_to(id, at, degrees);
            }
        }
        ActorOp::WalkToActor => {
            if let Some(other) = engine.actors.id(a) {
                let natural =
                    engine.actors[id].scaled_width() + engine.actors[other].scaled_width() / 2;
                engine.walk_to_actor(id, other, if b == NATURAL_DISTANCE { natural } else { b });
            }
        }
        ActorOp::Face => engine.face_towards(id, a),
        ActorOp::Animate => engine.animate_actor(id, a),
        _ => {
            for clause in &call.clauses {
                if let Op::ActorSetting(setting) = clause.op() {
                    let values = m.args(clause)?;
                    set(&mut m.engine, id, setting, values, &clause.text)?;
                }
            }
        }
    }
    Ok(())
}

fn set(
    engine: &mut Engine,
    id: ActorId,
    setting: ActorSetting,
    [a, b]: [i32; 2],
    text: &[u8],
) -> Result<(), Fault> {
    use ActorSetting::*;
    let actor = &mut engine.actors[id];
    match setting {
        Dummy | Animation => {}
        Init => engine.reset_actor(id),
        Costume => engine.set_costume(id, a),
        Speed => engine.set_walk_speed(id, Point::new(a, b)),
        IgnoreBoxes => engine.set_ignores_boxes(id, true),
        FollowBoxes => engine.set_ignores_boxes(id, false),
        Sound => actor.sounds[0] = a as u16,
        InitAnimation => actor.puppet.init_frame = a as u8,
        WalkAnimation => actor.puppet.walk_frame = a as u8,
        StandAnimation => actor.puppet.stand_frame = a as u8,
        TalkAnimation => {
            (actor.puppet.talk_start_frame, actor.puppet.talk_stop_frame) = (a as u8, b as u8)
        }
        DefaultAnimations => actor.puppet.reset_frames(),
        AnimationSpeed => actor.puppet.set_speed(a as u8),
        Palette => actor.puppet.set_color(a, b as u8)?,
        Shadow => actor.puppet.shadow_mode = a as u8,
        Elevation => actor.set_elevation(a),
        TalkColor => actor.talk_color = a as u8,
        Name => actor.name = text.to_vec(),
        Width => actor.width = a,
        Scale => {
            actor.box_scale = a as u16;
            actor.set_scale(a, b);
        }
        NeverClip => actor.force_clip = 0,
        AlwaysClip => actor.force_clip = a as u8,
    }
    Ok(())
}
