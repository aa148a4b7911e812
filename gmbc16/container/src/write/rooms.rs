//! Writes one record of the ROOM chunk.

use super::output::Output;
use crate::read::INSTANCE_LAYER;
use gmbc16_runner::game::{Header, Layer, NONE, Placement, Room, VIEWS, View};

const BACKGROUNDS: usize = 8;

pub(super) fn write(out: &mut Output, room: &Room, header: &Header) {
    out.string(&room.name);
    out.string(&room.caption);
    out.ints(&room.size.to_array());
    out.ints(&[room.speed, room.persistent.into(), 0, 1]);
    out.code(room.creation_code);
    out.int(room.views_enabled.into());
    let [backgrounds, views, instances, tiles] = [(); 4].map(|()| out.pointer());
    out.ints(&[0; 8]); // No physics.
    let layers = header.is_studio_2().then(|| out.pointer());

    out.point_here(backgrounds);
    out.list(0..BACKGROUNDS, |out, _| {
        out.ints(&[0, 0, NONE, 0, 0, 1, 1, 0, 0, 0])
    });
    out.point_here(views);
    out.list(0..VIEWS, |out, index| {
        view(out, room.views.get(index).copied().unwrap_or_default())
    });
    out.point_here(instances);
    out.list(&room.instances, placement);
    out.point_here(tiles);
    out.int(0);
    if let Some(layers) = layers {
        out.point_here(layers);
        out.list(&room.layers, layer);
    }
}

fn view(out: &mut Output, view: View) {
    out.int(view.visible.into());
    [
        &view.area.to_array()[..],
        &view.port.to_array(),
        &view.border.to_array(),
        &view.speed.to_array(),
    ]
    .into_iter()
    .for_each(|ints| out.ints(ints));
    out.int(view.follows);
}

fn placement(out: &mut Output, placement: &Placement) {
    out.ints(&placement.position.to_array());
    out.ints(&[placement.object, placement.id]);
    out.code(placement.creation_code);
    placement
        .scale
        .to_array()
        .into_iter()
        .for_each(|scale| out.float(scale));
    out.int(placement.colour.cast_signed());
    out.float(placement.angle);
    out.code(placement.pre_create_code);
}

fn layer(out: &mut Output, layer: &Layer) {
    out.string(&layer.name);
    out.ints(&[
        layer.id,
        INSTANCE_LAYER.cast_signed(),
        layer.depth,
        0,
        0,
        0,
        0,
        layer.visible.into(),
    ]);
    out.count(layer.instances.len());
    out.ints(&layer.instances);
}
