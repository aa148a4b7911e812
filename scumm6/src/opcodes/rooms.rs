//! The rows for rooms, the camera, walk boxes, palettes, resources and sound.

use scumm_engine::actors::ActorId;
use scumm_engine::geometry::Point;
use scumm_engine::objects::ObjectId;

use super::{Argument, Body, Pop, Row, Shape};
use crate::stack::List;

pub(super) const GROUPS: &[&[Row]] = &[SCENES, SETTINGS, RESOURCES, SOUNDS];

/// Room numbers from here up can stand for other rooms.
const FIRST_PSEUDO_ROOM: i32 = 0x80;
/// The number that scripts give the first set of boxes in a room.
const FIRST_BOX_SET: i32 = 2;

const SCENES: &[Row] = rows! { |vm, inline|
    /// Runs this room's exit code, changes rooms, and runs the new room's entry code.
    [0x7B] "loadRoom" (room: u8) => vm.engine.load_room(room)?;
    /// Changes rooms with the player at an object, then walks to a point unless x is -1.
    [0x85] "loadRoomWithEgo" (object: ObjectId, room: u8, x, y) =>
        vm.engine.load_room_with_ego(room, object, Point::new(x, y))?;
    /// Makes room numbers from 128 up stand for a real room.
    [0xA1] "pseudoRoom" (room: u8, aliases: List<100>) => {
        for &alias in aliases.iter().filter(|&&alias| alias >= FIRST_PSEUDO_ROOM) {
            vm.engine.room.set_pseudo_room(alias as u8, room);
        }
    };
    /// Sets the camera gliding to a place.
    [0x78] "panCameraTo" (x) => vm.engine.camera.pan_to(x);
    /// Makes the camera follow an actor, into another room if need be.
    [0x79] "actorFollowCamera" (actor: ActorId) => vm.engine.follow_actor(actor)?;
    /// Moves the camera at once.
    [0x7A] "setCameraAt" (x) => vm.engine.set_camera(x)?;
    /// Sets the flags of some walk boxes; 128 closes them.
    [0x99] "setBoxFlags" (boxes: List<65>, flags) =>
        boxes.iter().for_each(|&id| vm.engine.room.boxes.set_flags(id, flags));
    /// Works out the routes between walk boxes again.
    [0x9A] "createBoxMatrix" () => vm.engine.room.boxes.rebuild_routes();
    /// Changes to another of the room's sets of walk boxes, counting from 2.
    [0xE4] "setBoxSet" (set) => vm.engine.use_box_set(set.wrapping_sub(FIRST_BOX_SET) as u16 as usize)?;
    /// Fills a rectangle of the screen.
    [0xA6] "drawBox" (left, top, right, bottom, color) =>
        vm.engine.draw_box(Point::new(left, top), Point::new(right, bottom), color);
    /// Gives the palette entry at a point of the screen, or -1 outside it.
    [0xE1] "getPixel" (x, y) -> color => vm.engine.screen.pixel(Point::new(x, y)).map_or(-1, i32::from);
};

const SETTINGS: &[Row] = rows! { |vm, inline|
    /// Sets how far the camera may go.
    [0x9C 0xAC] "room.scroll" (least, greatest) => vm.engine.limit_camera(least, greatest);
    /// Sets the rows of the screen that the room takes.
    [0x9C 0xAE] "room.screen" (top, bottom) => vm.engine.divide_screen(top, bottom);
    /// Sets one colour of the palette.
    [0x9C 0xAF] "room.palette" (red, green, blue, color) => vm.engine.set_color(color, [red, green, blue])?;
    /// Starts shaking the screen.
    [0x9C 0xB0] "room.shakeOn" () => vm.engine.set_shake(true);
    /// Stops shaking the screen.
    [0x9C 0xB1] "room.shakeOff" () => vm.engine.set_shake(false);
    /// Dims or brightens a range of colours; 255 leaves them as they are.
    [0x9C 0xB3] "room.intensity" (scale, first, last) => vm.engine.scale_palette([scale; 3], first, last);
    /// Asks for the game to be saved (1) or loaded (2). There is one such save, whatever the slot.
    [0x9C 0xB4] "room.saveGame" (action, _slot) => vm.engine.request_save_or_load(action);
    /// Chooses the effects for entering (low byte) and leaving (high byte) a room; 0 fades in now.
    [0x9C 0xB5] "room.fade" (effects) => vm.engine.set_room_effects(effects);
    /// Scales the red, green and blue of a range of colours.
    [0x9C 0xB6] "room.rgbIntensity" (red, green, blue, first, last) =>
        vm.engine.scale_palette([red, green, blue], first, last);
    /// Works out what colours become in shadow, choosing from a range.
    [0x9C 0xB7] "room.shadow" (red, green, blue, first, last) =>
        vm.engine.set_shadows([red, green, blue], (first, last), (0, 256));
    /// Would write a string to a file. Its operands are unknown, so it is only counted.
    [0x9C 0xB8] "room.saveString" () => vm.engine.outbox.unmodelled("room.saveString")?;
    /// Would read a string from a file. Its operands are unknown, so it is only counted.
    [0x9C 0xB9] "room.loadString" () => vm.engine.outbox.unmodelled("room.loadString")?;
    /// Blends a range of colours into another of the room's palettes, over some frames.
    [0x9C 0xBA] "room.transform" (palette, start, end, frames) => vm.engine.blend_to_palette(palette, start, end, frames)?;
    /// Sets how fast one of the room's colour cycles turns.
    [0x9C 0xBB] "room.cycleSpeed" (cycle, speed) => vm.engine.set_cycle_speed(cycle, speed)?;
    /// Takes up another of the room's palettes.
    [0x9C 0xD5] "room.newPalette" (palette) => vm.engine.select_palette(palette)?;
};

// Most of these are advice on what to keep in 640 KB. Here the whole game is always in memory.
const RESOURCES: &[Row] = rows! { |vm, inline|
    /// Advises reading a script ahead of need.
    [0x9B 0x64] "resource.loadScript" (_script) => {};
    /// Advises reading a sound ahead of need.
    [0x9B 0x65] "resource.loadSound" (_sound) => {};
    /// Advises reading a costume ahead of need.
    [0x9B 0x66] "resource.loadCostume" (_costume) => {};
    /// Advises reading a room ahead of need.
    [0x9B 0x67] "resource.loadRoom" (_room) => {};
    /// Advises that a script may be dropped from memory first.
    [0x9B 0x68] "resource.nukeScript" (_script) => {};
    /// Advises that a sound may be dropped from memory first.
    [0x9B 0x69] "resource.nukeSound" (_sound) => {};
    /// Advises that a costume may be dropped from memory first.
    [0x9B 0x6A] "resource.nukeCostume" (_costume) => {};
    /// Advises that a room may be dropped from memory first.
    [0x9B 0x6B] "resource.nukeRoom" (_room) => {};
    /// Advises keeping a script in memory.
    [0x9B 0x6C] "resource.lockScript" (_script) => {};
    /// Advises keeping a sound in memory.
    [0x9B 0x6D] "resource.lockSound" (_sound) => {};
    /// Advises keeping a costume in memory.
    [0x9B 0x6E] "resource.lockCostume" (_costume) => {};
    /// Advises keeping a room in memory.
    [0x9B 0x6F] "resource.lockRoom" (_room) => {};
    /// Withdraws the advice to keep a script.
    [0x9B 0x70] "resource.unlockScript" (_script) => {};
    /// Withdraws the advice to keep a sound.
    [0x9B 0x71] "resource.unlockSound" (_sound) => {};
    /// Withdraws the advice to keep a costume.
    [0x9B 0x72] "resource.unlockCostume" (_costume) => {};
    /// Withdraws the advice to keep a room.
    [0x9B 0x73] "resource.unlockRoom" (_room) => {};
    /// Advises dropping all that is not locked.
    [0x9B 0x74] "resource.clearHeap" () => {};
    /// Reads a font, and its colours with it.
    [0x9B 0x75] "resource.loadCharset" (charset: u8) => vm.engine.load_charset(charset);
    /// Advises dropping a font from memory.
    [0x9B 0x76] "resource.nukeCharset" (_charset) => {};
    /// Brings an object of another room into this one, where it floats until the room is left.
    [0x9B 0x77] "resource.loadObject" (object: ObjectId, room: u8) => vm.engine.load_floating_object(object, room)?;
};

const SOUNDS: &[Row] = rows! { |vm, inline|
    /// Queues a sound to start at the end of the frame.
    [0x74] "startSound" (sound) => vm.engine.start_sound(sound);
    /// Stops a sound.
    [0x75] "stopSound" (sound) => vm.engine.stop_sound(sound);
    /// Queues a piece of music, as `startSound` does.
    [0x76] "startMusic" (sound) => vm.engine.start_sound(sound);
    /// Stops all music, effects and speech.
    [0x69] "stopMusic" () => vm.engine.sound.stop_all();
    /// Gives 0 unless a sound is playing or queued.
    [0x98] "isSoundRunning" (sound) -> result => vm.engine.sound.status(sound);
    /// Queues a command for iMUSE, the music system. The command -1 runs the queue now.
    [0xAC] "soundKludge" (command: List<16>) => vm.engine.sound_command(&command)?;
};
