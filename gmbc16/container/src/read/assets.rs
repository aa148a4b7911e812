//! Scripts, objects, sprites and the smaller assets.

use std::collections::BTreeMap;

use super::reader::{At, Chunks, Result};
use gmbc16_runner::game::*;

/// The kind of extension file that holds scripts.
const GML_FILE: u32 = 2;
/// The box mode that ignores the stored box and uses the whole image.
const WHOLE_IMAGE: u32 = 1;

pub(super) fn read(chunks: &Chunks, game: &mut Game) -> Result<()> {
    game.scripts = chunks.list("SCPT", |at| {
        Ok(Script {
            name: at.string(0)?,
            code: at.code(4)?,
        })
    })?;
    if let Some(chunk) = chunks.find("GLOB") {
        game.global_init = chunk.body.rows(4, |id| id.u32(0))?;
    }
    game.extensions = chunks
        .list("EXTN", |at| at.plus(12).list(extension))?
        .concat();
    game.objects = chunks.list("OBJT", object)?;
    game.sprites = chunks.list("SPRT", sprite)?;
    game.paths = chunks.list("PATH", path)?;
    game.timelines = chunks.list("TMLN", timeline)?;
    game.fonts = chunks.list("FONT", font)?;
    game.sounds = chunks.list("SOND", |at| at.string(0))?;
    game.backgrounds = chunks.list("BGND", background)?;
    Ok(())
}

fn extension(at: At) -> Result<Extension> {
    let functions = at
        .plus(16)
        .list(|function| Ok((function.string(0)?, function.string(16)?)))?;
    Ok(Extension {
        file: at.string(0)?,
        init: at.string(8)?,
        is_gml: at.u32(12)? == GML_FILE,
        functions,
    })
}

/// An object's lists of handlers, one for each type of event. They follow its physics shape.
pub(crate) fn event_lists(object: At) -> Result<Vec<At>> {
    object
        .plus(80)
        .plus(object.size(64)?.saturating_mul(8))
        .list(Ok)
}

fn object(at: At) -> Result<Object> {
    let mut events = BTreeMap::new();
    for (kind, handlers) in (0..usize::from(kind::COUNT) as u8).zip(event_lists(at)?) {
        for handler in handlers.list(Ok)? {
            if let Some(code) = action_code(handler.plus(4))? {
                events.insert(Event::new(kind, handler.i32(0)?), code);
            }
        }
    }
    let properties = Properties {
        sprite: at.i32(4)?,
        visible: at.flag(8)?,
        solid: at.flag(12)?,
        depth: at.i32(16)?,
        persistent: at.flag(20)?,
        mask: at.i32(28)?,
    };
    Ok(Object {
        name: at.string(0)?,
        properties,
        parent: at.i32(24)?,
        events,
    })
}

/// The compiler turns a whole list of drag-and-drop actions into one action that runs code.
fn action_code(actions: At) -> Result<Option<CodeId>> {
    Ok(actions
        .list(|action| action.code(32))?
        .into_iter()
        .flatten()
        .next())
}

fn sprite(at: At) -> Result<Sprite> {
    let size = at.ints(4)?.into();
    let [left, right, bottom, top] = at.ints(12)?;
    let whole = BoundingBox::whole_image(size);
    let mut sprite = Sprite {
        name: at.string(0)?,
        size,
        origin: at.ints(48)?.into(),
        bounds: if at.u32(40)? == WHOLE_IMAGE {
            whole
        } else {
            BoundingBox {
                left,
                top,
                right,
                bottom,
            }
        },
        precise: at.u32(44)? == 1,
        frames: 1,
        ..Sprite::default()
    };
    let mut frames = at.plus(56);
    // A frame count of -1 opens the longer form, which vector and skeletal sprites also use.
    if frames.i32(0)? == -1 {
        if frames.u32(8)? != 0 {
            return Ok(sprite);
        }
        sprite.playback = Some(Playback {
            speed: frames.f32(12)?,
            per_step: frames.flag(16)?,
        });
        frames = frames.plus(20);
    }
    let count = frames.rows(4, |_| Ok(()))?.len();
    sprite.frames = count as u32;
    let mask_size = sprite
        .stride()
        .saturating_mul(usize::try_from(size.height).unwrap_or(0));
    if sprite.precise && mask_size > 0 {
        sprite.masks = frames
            .plus(4 + 4 * count)
            .rows(mask_size, |mask| Ok(mask.bytes(mask_size)?.to_vec()))?;
    }
    Ok(sprite)
}

fn path(at: At) -> Result<Path> {
    let point = |at: At| {
        Ok(PathPoint {
            x: at.f32(0)?.into(),
            y: at.f32(4)?.into(),
            speed: at.f32(8)?.into(),
        })
    };
    let points = at.plus(16).rows(12, point)?;
    Ok(Path {
        name: at.string(0)?,
        smooth: at.flag(4)?,
        closed: at.flag(8)?,
        precision: at.u32(12)?,
        points,
    })
}

fn timeline(at: At) -> Result<Timeline> {
    let moments = at.plus(4).rows(8, |moment| {
        Ok(Some(moment.i32(0)?).zip(action_code(moment.follow(4)?)?))
    })?;
    Ok(Timeline {
        name: at.string(0)?,
        moments: moments.into_iter().flatten().collect(),
    })
}

fn font(at: At) -> Result<Font> {
    let glyphs = at.plus(40).list(|at| {
        let pair = |index: usize| {
            Ok((
                at.u16(16 + 4 * index)?,
                at.u16(18 + 4 * index)?.cast_signed(),
            ))
        };
        let kerning = (0..at.u16(14)?.into()).map(pair).collect::<Result<_>>()?;
        Ok((
            at.u16(0)?,
            Glyph {
                height: at.u16(8)?,
                advance: at.u16(10)?.cast_signed(),
                kerning,
            },
        ))
    })?;
    Ok(Font {
        name: at.string(0)?,
        size: at.i32(8)?,
        glyphs: glyphs.into_iter().collect(),
    })
}

fn background(at: At) -> Result<Background> {
    let page = at.follow(16)?;
    let size = if page.offset == 0 {
        [0; 2]
    } else {
        [page.u16(16)?.into(), page.u16(18)?.into()]
    };
    Ok(Background {
        name: at.string(0)?,
        size: size.into(),
    })
}
