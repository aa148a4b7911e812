//! Writes the chunks from EXTN to OBJT. VariableMap that a headless runner ignores get the values that
//! a new asset has in GameMaker.

use super::output::Output;
use gmbc16_runner::game::*;

/// A place that must point at an item of the TPAG chunk, and the size of its picture.
pub(super) type Picture = (usize, [i32; 2]);

/// Studio 1 objects have no lists for gestures and Pre-Create.
const STUDIO_1_EVENT_KINDS: usize = 13;

pub(super) fn write(out: &mut Output, game: &Game, pictures: &mut Vec<Picture>) {
    out.chunk("EXTN", |out| {
        out.list(&game.extensions, extension);
        game.extensions.iter().for_each(|_| out.ints(&[0; 4])); // Product ids.
    });
    out.chunk("SOND", |out| {
        out.list(&game.sounds, |out, name| sound(out, name))
    });
    out.chunk("AGRP", |out| out.int(0));
    out.chunk("SPRT", |out| {
        out.list(&game.sprites, |out, it| sprite(out, it, pictures))
    });
    out.chunk("BGND", |out| {
        out.list(&game.backgrounds, |out, it| background(out, it, pictures))
    });
    out.chunk("PATH", |out| out.list(&game.paths, path));
    out.chunk("SCPT", |out| {
        out.list(&game.scripts, |out, script| {
            out.string(&script.name);
            out.code(script.code);
        });
    });
    out.chunk("GLOB", |out| {
        out.count(game.global_init.len());
        game.global_init
            .iter()
            .for_each(|&code| out.code(Some(code)));
    });
    out.chunk("SHDR", |out| out.int(0));
    out.chunk("FONT", |out| {
        out.list(&game.fonts, |out, it| font(out, it, pictures));
        // A table that maps the bytes from 128 up to '?'.
        (0..=255).for_each(|byte| out.shorts(&[if byte < 128 { byte } else { b'?'.into() }]));
    });
    out.chunk("TMLN", |out| out.list(&game.timelines, timeline));
    out.chunk("OBJT", |out| {
        out.list(&game.objects, |out, it| object(out, it, &game.header))
    });
}

/// Every picture is the texture page's one pixel, stretched.
pub(super) fn texture_items(out: &mut Output, pictures: &[Picture]) {
    out.list(pictures, |out, &(pointer, size)| {
        let [width, height] = size.map(|length| length as u16);
        out.point_here(pointer);
        out.shorts(&[0, 0, 1, 1, 0, 0, width, height, width, height, 0]);
    });
    out.align(4);
}

fn extension(out: &mut Output, extension: &Extension) {
    ["", &extension.file, ""]
        .into_iter()
        .for_each(|text| out.string(text));
    out.list([extension], |out, file| {
        [&file.file, "", &file.init]
            .into_iter()
            .for_each(|text| out.string(text));
        out.int(if file.is_gml { 2 } else { 1 });
        out.list(
            (1..).zip(&file.functions),
            |out, (id, (name, inner_name))| {
                out.string(name);
                out.ints(&[id, 11, 2]);
                out.string(inner_name);
                out.int(0);
            },
        );
    });
}

fn sound(out: &mut Output, name: &str) {
    out.string(name);
    out.int(100);
    out.string(".ogg");
    out.string(&format!("{name}.ogg"));
    out.int(0);
    out.float(1.0);
    out.ints(&[0, 0, NONE]);
}

fn sprite(out: &mut Output, sprite: &Sprite, pictures: &mut Vec<Picture>) {
    const MANUAL_BOX: i32 = 2;
    let BoundingBox {
        left,
        top,
        right,
        bottom,
    } = sprite.bounds;
    out.string(&sprite.name);
    out.ints(&sprite.size.to_array());
    out.ints(&[
        left,
        right,
        bottom,
        top,
        0,
        0,
        0,
        MANUAL_BOX,
        sprite.precise.into(),
    ]);
    out.ints(&sprite.origin.to_array());
    if let Some(playback) = sprite.playback {
        out.ints(&[-1, 1, 0]);
        out.float(playback.speed);
        out.int(playback.per_step.into());
    }
    out.count(sprite.frames as usize);
    pictures.extend((0..sprite.frames).map(|_| (out.pointer(), sprite.size.to_array())));
    out.count(sprite.masks.len());
    sprite.masks.iter().for_each(|mask| out.raw(mask));
    out.align(4);
}

fn background(out: &mut Output, background: &Background, pictures: &mut Vec<Picture>) {
    out.string(&background.name);
    out.ints(&[0; 3]);
    pictures.push((out.pointer(), background.size.to_array()));
}

fn path(out: &mut Output, path: &Path) {
    out.string(&path.name);
    out.ints(&[
        path.smooth.into(),
        path.closed.into(),
        path.precision.cast_signed(),
    ]);
    out.count(path.points.len());
    for point in &path.points {
        [point.x, point.y, point.speed]
            .into_iter()
            .for_each(|number| out.float(number as f32));
    }
}

fn font(out: &mut Output, font: &Font, pictures: &mut Vec<Picture>) {
    out.string(&font.name);
    out.string(&font.name);
    out.ints(&[font.size, 0, 0, 32, 127]);
    pictures.push((out.pointer(), [1, 1]));
    out.float(1.0);
    out.float(1.0);
    out.list(&font.glyphs, |out, (&character, glyph)| {
        let advance = glyph.advance.cast_unsigned();
        out.shorts(&[
            character,
            0,
            0,
            advance,
            glyph.height,
            advance,
            0,
            glyph.kerning.len() as u16,
        ]);
        glyph
            .kerning
            .iter()
            .for_each(|&(other, amount)| out.shorts(&[other, amount.cast_unsigned()]));
    });
}

fn timeline(out: &mut Output, timeline: &Timeline) {
    out.string(&timeline.name);
    out.count(timeline.moments.len());
    let mut pointers = Vec::new();
    for &step in timeline.moments.keys() {
        out.int(step);
        pointers.push(out.pointer());
    }
    for (pointer, &code) in pointers.into_iter().zip(timeline.moments.values()) {
        out.point_here(pointer);
        actions(out, code);
    }
}

fn object(out: &mut Output, object: &Object, header: &Header) {
    let Properties {
        sprite,
        mask,
        depth,
        visible,
        solid,
        persistent,
    } = object.properties;
    out.string(&object.name);
    out.ints(&[
        sprite,
        visible.into(),
        solid.into(),
        depth,
        persistent.into(),
        object.parent,
        mask,
    ]);
    out.ints(&[0; 12]); // No physics.
    let used = object
        .events
        .keys()
        .next_back()
        .map_or(0, |event| usize::from(event.kind) + 1);
    let kinds = if header.is_studio_2() {
        usize::from(kind::COUNT)
    } else {
        STUDIO_1_EVENT_KINDS.max(used)
    };
    out.list(0..kinds as u8, |out, kind| {
        out.list(
            object.events.iter().filter(|(event, _)| event.kind == kind),
            |out, (event, &code)| {
                out.int(event.number);
                actions(out, code);
            },
        );
    });
}

/// A list of one action: library 1's number 603, "execute a piece of code".
fn actions(out: &mut Output, code: CodeId) {
    out.list([code], |out, code| {
        out.ints(&[1, 603, 7, 0, 0, 1, 2]);
        out.string("");
        out.code(Some(code));
        out.ints(&[1, scope::SELF, 0, 0, 0]);
    });
}
