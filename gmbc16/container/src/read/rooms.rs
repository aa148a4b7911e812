//! Rooms, with their instances, views and layers.

use super::reader::{At, Result};
use gmbc16_runner::game::{Layer, Placement, Room, View};

/// The type of layer that holds instances.
pub(crate) const INSTANCE_LAYER: u32 = 2;

pub(super) fn room(at: At, has_layers: bool) -> Result<Room> {
    Ok(Room {
        name: at.string(0)?,
        caption: at.string(4)?,
        size: at.ints(8)?.into(),
        speed: at.i32(16)?,
        persistent: at.flag(20)?,
        creation_code: at.code(32)?,
        views_enabled: at.u32(36)? & 1 != 0,
        views: at.follow(44)?.list(view)?,
        instances: at.follow(48)?.list(placement)?,
        layers: if has_layers {
            at.follow(88)?.list(layer)?
        } else {
            Vec::new()
        },
    })
}

fn view(at: At) -> Result<View> {
    Ok(View {
        visible: at.flag(0)?,
        area: at.ints(4)?.into(),
        port: at.ints(20)?.into(),
        border: at.ints(36)?.into(),
        speed: at.ints(44)?.into(),
        follows: at.i32(52)?,
    })
}

fn placement(at: At) -> Result<Placement> {
    Ok(Placement {
        position: at.ints(0)?.into(),
        object: at.i32(8)?,
        id: at.i32(12)?,
        creation_code: at.code(16)?,
        scale: [at.f32(20)?, at.f32(24)?].into(),
        colour: at.u32(28)?,
        angle: at.f32(32)?,
        pre_create_code: at.code(36)?,
    })
}

fn layer(at: At) -> Result<Layer> {
    let holds_instances = at.u32(8)? == INSTANCE_LAYER;
    Ok(Layer {
        name: at.string(0)?,
        id: at.i32(4)?,
        depth: at.i32(12)?,
        visible: at.flag(32)?,
        instances: if holds_instances {
            at.plus(36).rows(4, |id| id.i32(0))?
        } else {
            Vec::new()
        },
    })
}
