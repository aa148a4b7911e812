//! Kernel functions: engine calls that were added without spending an opcode. The function's number
//! and its arguments are all one list, so a new one changed neither the compiler nor the decoder.

use scumm_engine::geometry::Point;
use scumm_engine::objects::RoomObject;
use scumm_engine::screen::Blast;
use scumm_engine::variables::system;
use vm_core::{Fault, fault};

use crate::Scumm6;
use crate::stack::List;

const NOTHING: i32 = 3;
const GRAB_CURSOR: i32 = 4;
const FADE_OUT: i32 = 5;
const FADE_IN: i32 = 6;
const START_MANIAC_MANSION: i32 = 8;
const STOP_OTHER_SCRIPTS: i32 = 9;
const FREE_FLOATING_OBJECTS: i32 = 104;
const SCALE_ACTOR_ACROSS: i32 = 107;
const SHADOWS: i32 = 108;
const SHADOWS_AGAIN: i32 = 109;
const CLEAR_TEXT_MASK: i32 = 110;
const ACTOR_SHADOW: i32 = 111;
const SOME_SHADOWS: i32 = 112;
const FILM_NOIR: i32 = 114;
const FREEZE_ALL: i32 = 117;
const BLAST_OBJECT: i32 = 119;
const SWAP_COLORS: i32 = 120;
const SOUND_COMMAND: i32 = 122;
const COPY_COLOR: i32 = 123;
const SAVE_SOUND: i32 = 124;

const PIXEL: i32 = 113;
const SPECIAL_BOX: i32 = 115;
const IS_IN_BOX: i32 = 116;
const NEAREST_COLOR: i32 = 206;
const OBJECT_X: i32 = 207;
const OBJECT_Y: i32 = 208;
const OBJECT_WIDTH: i32 = 209;
const OBJECT_HEIGHT: i32 = 210;
const IS_KEY_HELD: i32 = 211;
const ACTOR_ANIMATION: i32 = 212;
const VERB_X: i32 = 213;
const VERB_Y: i32 = 214;
const BOX_FLAGS: i32 = 215;

/// A freeze that no script resists.
const IRRESISTIBLE: i32 = 0x80;
const ALL_COLORS: (i32, i32) = (0, 256);

impl Scumm6 {
    pub(crate) fn kernel_set(&mut self, list: &List<30>) -> Result<(), Fault> {
        let engine = &mut self.engine;
        match list.padded {
            [NOTHING | SAVE_SOUND, ..] => {}
            [GRAB_CURSOR, x, y, width, height, ..] => {
                engine.grab_cursor(Point::new(x, y), Point::new(width, height))
            }
            [FADE_OUT, effect, ..] => engine.fade_out(effect as u8),
            [FADE_IN, effect, ..] => engine.redraw_and_fade_in(effect as u8),
            [STOP_OTHER_SCRIPTS, ..] => engine.stop_other_scripts(),
            [FREEZE_ALL, ..] => engine.freeze_scripts(IRRESISTIBLE),
            [FREE_FLOATING_OBJECTS, _, first, last, ..] => {
                engine.room.free_floating(first.max(0).into()..=last.into())
            }
            [SCALE_ACTOR_ACROSS, actor, scale, ..] => {
                let actor = engine.actor_id(actor)?;
                engine.actors[actor].set_scale(scale & 0xFF, -1);
            }
            [ACTOR_SHADOW, actor, mode, more, ..] => {
                let actor = engine.actor_id(actor)?;
                engine.actors[actor].puppet.shadow_mode = mode.wrapping_add(more) as u8;
            }
            [SHADOWS | SHADOWS_AGAIN, first, last, red, green, blue, ..] => {
                engine.set_shadows([red, green, blue], (first, last), ALL_COLORS);
            }
            [SOME_SHADOWS, first, last, red, green, blue, start, end, ..] => {
                engine.set_shadows([red, green, blue], (first, last), (start, end));
            }
            [CLEAR_TEXT_MASK, ..] => engine.clear_front_stencil(),
            [
                BLAST_OBJECT,
                object,
                x,
                y,
                width,
                height,
                across,
                down,
                image,
                ..,
            ] => {
                let (at, size, scale) = (
                    Point::new(x, y),
                    Point::new(width, height),
                    (across as u8, down as u8),
                );
                engine.blast_object(Blast {
                    object: object.into(),
                    at,
                    size,
                    scale,
                    image: image as u8,
                })?;
            }
            [SWAP_COLORS, a, b, ..] => engine.swap_colors(a, b)?,
            [COPY_COLOR, from, to, ..] => engine.copy_color(from, to)?,
            [SOUND_COMMAND, ..] => engine.sound_command_now(&list[1..])?,
            [START_MANIAC_MANSION, ..] => engine.outbox.unmodelled("starting Maniac Mansion")?,
            // The script has set a bit first, and the engine shows greys for as long as that is set.
            [FILM_NOIR, ..] => {}
            [other, ..] => return Err(fault!("kernelSet has no function {other}")),
        }
        Ok(())
    }

    pub(crate) fn kernel_get(&self, list: &List<30>) -> Result<i32, Fault> {
        let engine = &self.engine;
        Ok(match list.padded {
            [PIXEL, x, y, ..] => engine
                .screen
                .room_pixel(Point::new(x, y))
                .map_or(0, i32::from),
            [SPECIAL_BOX, x, y, ..] => engine
                .room
                .boxes
                .special_box_at(Point::new(x, y))
                .map_or(-1, i32::from),
            [IS_IN_BOX, x, y, walk_box, ..] => engine
                .room
                .boxes
                .contains(walk_box, Point::new(x, y))
                .into(),
            [BOX_FLAGS, walk_box, ..] => engine.room.boxes.flags(walk_box as u8).into(),
            [NEAREST_COLOR, red, green, blue, ..] => engine.nearest_color([red, green, blue]),
            [OBJECT_X, object, ..] => self.room_object(object)?.position.x,
            [OBJECT_Y, object, ..] => self.room_object(object)?.position.y,
            [OBJECT_WIDTH, object, ..] => self.room_object(object)?.width,
            [OBJECT_HEIGHT, object, ..] => self.room_object(object)?.height,
            [IS_KEY_HELD, key, ..] => engine.input.is_held(key).into(),
            [ACTOR_ANIMATION, actor, ..] => {
                engine.actors[engine.actor_id(actor)?].puppet.frame.into()
            }
            [VERB_X, verb, ..] => engine.verbs[engine.verbs.slot(verb)].origin.x,
            [VERB_Y, verb, ..] => engine.verbs[engine.verbs.slot(verb)].origin.y,
            [other, ..] => return Err(fault!("kernelGet has no function {other}")),
        })
    }

    fn room_object(&self, number: i32) -> Result<&RoomObject, Fault> {
        self.engine
            .room
            .object(number.into())
            .ok_or_else(|| fault!("object {number} is not in this room"))
    }

    /// Noon on 25 June 1993. Years count from 1900 and months from 0, as in C.
    pub(crate) fn store_date(&mut self) -> Result<(), Fault> {
        use system::{DAY, HOUR, MINUTE, MONTH, YEAR};
        for (global, value) in [(YEAR, 93), (MONTH, 5), (DAY, 25), (HOUR, 12), (MINUTE, 0)] {
            self.engine.vars[global] = value;
        }
        self.engine.outbox.unmodelled("the real date and time")
    }
}
