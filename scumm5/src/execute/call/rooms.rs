//! Rooms: changing them, looking at them, colouring them and laying their floors.

use scumm_engine::boxes::ScaleRamp;
use scumm_engine::geometry::Point;
use vm_core::{Flow, Step};

use crate::Scumm5;
use crate::instruction::Call;
use crate::opcodes::{BoxOp, ResourceOp, RoomOp, SceneOp};

/// The last operand of `lights` says what the others are.
const LIGHT_BITS: i32 = 0;
const FLASHLIGHT_SIZE: i32 = 1;

pub(super) fn scene(m: &mut Scumm5, op: SceneOp, call: &Call) -> Step {
    let [a, b, c, d, e] = m.args(call)?;
    let aliases = m.list(call)?;
    let engine = &mut m.engine;
    match op {
        SceneOp::LoadRoom => engine.load_room(a as u8)?,
        SceneOp::LoadRoomWithEgo => {
            engine.load_room_with_ego(b as u8, a.into(), Point::new(c, d))?
        }
        SceneOp::PseudoRoom => aliases
            .iter()
            .for_each(|&alias| engine.room.set_pseudo_room(alias as u8, a as u8)),
        SceneOp::SetCamera => engine.set_camera(a)?,
        SceneOp::PanCamera => engine.camera.pan_to(a),
        SceneOp::FollowActor => engine.follow_actor(engine.actor_id(a)?)?,
        SceneOp::Lights if c == LIGHT_BITS => engine.set_lights(a),
        SceneOp::Lights if c == FLASHLIGHT_SIZE => engine.set_flashlight(a as u8, b as u8),
        SceneOp::Lights => engine.redraw_everything(),
        SceneOp::DrawBox => engine.draw_box(Point::new(a, b), Point::new(c, d), e),
    }
    Ok(Flow::Next)
}

pub(super) fn room(m: &mut Scumm5, op: RoomOp, call: &Call) -> Step {
    let [a, b, c, d, e] = m.args(call)?;
    let engine = &mut m.engine;
    match op {
        RoomOp::Scroll => engine.limit_camera(a, b),
        RoomOp::Screen => engine.divide_screen(a, b),
        RoomOp::Palette => engine.set_color(d, [a, b, c])?,
        RoomOp::ShakeOn => engine.set_shake(true),
        RoomOp::ShakeOff => engine.set_shake(false),
        // Here, and only here, the first slot is number 2.
        RoomOp::Scale => engine.room.scales.set(
            e.wrapping_sub(1),
            ScaleRamp {
                scales: [a as u16, c as u16],
                heights: [b as u16, d as u16],
            },
        )?,
        RoomOp::Intensity => engine.scale_palette([a; 3], b, c),
        RoomOp::RgbIntensity => engine.scale_palette([a, b, c], d, e),
        RoomOp::Shadow => engine.set_shadows([a, b, c], (d, e), (0, 256)),
        RoomOp::Transform => engine.blend_to_strings(a, b, c, d)?,
        RoomOp::CycleSpeed => engine.set_cycle_speed(a, b)?,
        RoomOp::Fade => engine.set_room_effects(a),
        RoomOp::SaveGame => engine.request_save_or_load(a),
        RoomOp::SaveString => engine.keep_string(a, &call.text)?,
        RoomOp::LoadString => engine.fetch_string(a, &call.text)?,
    }
    Ok(Flow::Next)
}

pub(super) fn boxes(m: &mut Scumm5, op: BoxOp, call: &Call) -> Step {
    let [id, value] = m.args(call)?;
    let boxes = &mut m.engine.room.boxes;
    match op {
        BoxOp::Flags => boxes.set_flags(id, value),
        BoxOp::Scale => boxes.set_scale(id, value),
        BoxOp::ScaleSlot => boxes.set_scale_slot(id, value),
        BoxOp::Rebuild => boxes.rebuild_routes(),
    }
    Ok(Flow::Next)
}

pub(super) fn resource(m: &mut Scumm5, op: ResourceOp, call: &Call) -> Step {
    let [number, object] = m.args(call)?;
    match op {
        ResourceOp::LoadCharset => m.engine.load_charset(number as u8),
        ResourceOp::LoadObject => m.engine.load_floating_object(object.into(), number as u8)?,
        // The rest manage a heap of a few hundred kilobytes. Here the whole game is always in memory.
        _ => {}
    }
    Ok(Flow::Next)
}
