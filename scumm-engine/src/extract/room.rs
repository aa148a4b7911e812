//! A room's background, z-planes and floors, and each state of its objects.

use std::collections::BTreeSet;

use png::ColorType;

use super::drawing::{self, Colors, Drawing};
use super::{Output, Stop, boxes, end_of_order, numbered};
use crate::boxes::Boxes;
use crate::container::Block;
use crate::resources::{ImageHeader, Resources};
use crate::screen::image::{STATES, Z_PLANES};
use crate::screen::{StoredImage, palette};

/// A script names a palette or a floor with a byte.
const ALTERNATIVES: std::ops::RangeInclusive<u8> = 0..=u8::MAX;

pub(super) fn extract(
    data: &Resources,
    number: u8,
    room: Block<'_>,
    output: &mut Output,
) -> Result<(), Stop> {
    let name = data.container.index().room_name(number).unwrap_or_default();
    let name = numbered(number.into(), name.as_bytes());

    if let Some(position) = end_of_order(room) {
        let why = format!("no whole block begins at byte {position}");
        output.skip(&format!("the rest of room {number}"), &why)?;
    }
    let Some(stored) = palette::stored(room, 0) else {
        return output.skip(&format!("room {number}"), "it has no palette");
    };
    let colors = drawing::filled_out(stored);

    background(room, &colors, &format!("rooms/{name}"), output)?;
    objects(data, number, room, &format!("objects/{name}"), output)
}

fn background(
    room: Block<'_>,
    colors: &Colors,
    folder: &str,
    output: &mut Output,
) -> Result<(), Stop> {
    let name = format!("{folder}/background.png");
    let Some((image, mut drawing)) = unpack(StoredImage::of_room(room), &name, output)? else {
        return Ok(());
    };

    // Nothing lies behind a room.
    for pixel in &mut drawing.pixels {
        pixel.get_or_insert(image.clear);
    }
    output.file(name, drawing.to_png(colors))?;

    for number in ALTERNATIVES
        .skip(1)
        .take_while(|_| room.child(b"CLUT").is_none())
    {
        let Some(stored) = palette::stored(room, number) else {
            break;
        };
        output.spend(drawing.pixels.len())?;
        let file = drawing.to_png(&drawing::filled_out(stored));
        output.file(format!("{folder}/background-palette-{number}.png"), file)?;
    }

    z_planes(&image, &format!("{folder}/"), output)?;
    floors(room, &drawing, colors, folder, output)
}

fn floors(
    room: Block<'_>,
    background: &Drawing,
    colors: &Colors,
    folder: &str,
    output: &mut Output,
) -> Result<(), Stop> {
    for (set, block) in ALTERNATIVES.zip(room.children_tagged(b"BOXD")) {
        let name = match set {
            0 => format!("{folder}/boxes.png"),
            _ => format!("{folder}/boxes-{}.png", u16::from(set) + 1),
        };
        let floor = Boxes::parse(block, None);
        if floor.outlines().next().is_some() {
            output.spend(background.pixels.len())?;
            output.file(name, boxes::over(background, colors, &floor))?;
        }
    }
    Ok(())
}

fn objects(
    data: &Resources,
    room_number: u8,
    room: Block<'_>,
    folder: &str,
    output: &mut Output,
) -> Result<(), Stop> {
    let mut seen = BTreeSet::new();
    for images in room.children_tagged(b"OBIM") {
        let place = format!("the object at byte {}", images.position());
        let Some(number) = ImageHeader::of(images).and_then(ImageHeader::object) else {
            output.skip(&place, "it has no whole IMHD block")?;
            continue;
        };
        if !seen.insert(number) {
            output.skip(&place, &format!("the room has two of object {number}"))?;
            continue;
        }
        if let Some(position) = end_of_order(images) {
            let why = format!("no whole block begins at byte {position}");
            output.skip(&format!("the rest of object {number}"), &why)?;
        }

        let mut in_room = data.room_objects(room_number).map(|(_, object)| object);
        let object = in_room.find(|object| object.id.0 == number);
        let name = numbered(number, object.map_or(&[], |object| &object.name));

        for state in 1..=STATES {
            let Some(image) = StoredImage::of_object(room, images, state) else {
                continue;
            };
            let stem = format!("{folder}/{name}-state-{state}");
            let name = format!("{stem}.png");
            if let Some((image, drawing)) = unpack(image, &name, output)? {
                let entries = palette::entries_in(&drawing.pixels);
                let colors = drawing::palette_for(&data.container, room, &entries);
                output.file(name, drawing.to_png(&drawing::filled_out(colors)))?;
                z_planes(&image, &format!("{stem}-"), output)?;
            }
        }
    }
    Ok(())
}

/// An image's pixels, unless it has none or is damaged.
fn unpack<'a>(
    image: Result<StoredImage<'a>, String>,
    name: &str,
    output: &mut Output,
) -> Result<Option<(StoredImage<'a>, Drawing)>, Stop> {
    let image = match image {
        Ok(image) if image.is_empty() => return Ok(None),
        Ok(image) => image,
        Err(why) => return output.skip(name, &why).map(|()| None),
    };

    let StoredImage { width, height, .. } = image;
    output.spend(width * height)?;
    match image.pixels() {
        Ok(pixels) => Ok(Some((
            image,
            Drawing {
                width,
                height,
                pixels,
            },
        ))),
        Err(why) => output.skip(name, &why).map(|()| None),
    }
}

/// Each z-plane as white on black, which is how `.zplane` takes one.
fn z_planes(image: &StoredImage, prefix: &str, output: &mut Output) -> Result<(), Stop> {
    for plane in 1..=Z_PLANES {
        let Some(covered) = image.z_plane(plane) else {
            continue;
        };
        output.spend(covered.len())?;

        let grey = |is_covered| if is_covered { u8::MAX } else { 0 };
        let greys: Vec<u8> = covered.into_iter().map(grey).collect();
        let file = drawing::plain_png(image.width, image.height, ColorType::Grayscale, &greys);
        output.file(format!("{prefix}zplane-{plane}.png"), file)?;
    }
    Ok(())
}
