//! The rows for rooms, the camera, walk boxes and the palette.

use super::row::Row;
use crate::execute::rooms;

pub(super) const GROUPS: &[&[Row]] = &[SCENES, ROOM_OPS];

/// Changing rooms, moving the camera and laying the floor.
const SCENES: &[Row] = &[
    Row::new(0x7B, "loadRoom")
        .pops(&["room"])
        .means("Runs this room's exit code, changes rooms, and runs the new room's entry code.")
        .runs(rooms::load_room),
    Row::new(0x85, "loadRoomWithEgo")
        .pops(&["object", "room", "x", "y"])
        .means("Changes rooms with the player at an object, then walks to a point unless x is -1.")
        .runs(rooms::load_room_with_ego),
    Row::new(0xA1, "pseudoRoom")
        .pops(&["room", "aliases..."])
        .means("Makes room numbers from 128 up stand for a real room.")
        .runs(rooms::pseudo_room),
    Row::new(0x78, "panCameraTo")
        .pops(&["x"])
        .means("Sets the camera gliding to a place.")
        .runs(rooms::pan_camera_to),
    Row::new(0x79, "actorFollowCamera")
        .pops(&["actor"])
        .means("Makes the camera follow an actor, into another room if need be.")
        .runs(rooms::actor_follow_camera),
    Row::new(0x7A, "setCameraAt")
        .pops(&["x"])
        .means("Moves the camera at once.")
        .runs(rooms::set_camera_at),
    Row::new(0x99, "setBoxFlags")
        .pops(&["boxes...", "flags"])
        .means("Sets the flags of some walk boxes; 128 closes them.")
        .runs(rooms::set_box_flags),
    Row::new(0x9A, "createBoxMatrix")
        .means("Works out the routes between walk boxes again.")
        .runs(rooms::create_box_matrix),
    Row::new(0xE4, "setBoxSet")
        .pops(&["set"])
        .means("Changes to another of the room's sets of walk boxes, counting from 2.")
        .runs(rooms::set_box_set),
    Row::new(0xA6, "drawBox")
        .pops(&["left", "top", "right", "bottom", "color"])
        .means("Fills a rectangle of the screen.")
        .runs(rooms::draw_box),
    Row::new(0xE1, "getPixel")
        .pops(&["x", "y"])
        .pushes(&["color"])
        .means("Gives the palette entry at a point of the screen, or -1 outside it.")
        .runs(rooms::get_pixel),
];

/// The `room` family, most of which changes how the room is shown.
const ROOM_OPS: &[Row] = &[
    Row::sub(0x9C, 0xAC, "room.scroll")
        .pops(&["least", "greatest"])
        .means("Sets how far the camera may go.")
        .runs(rooms::room_scroll),
    Row::sub(0x9C, 0xAE, "room.screen")
        .pops(&["top", "bottom"])
        .means("Sets the rows of the screen that the room takes.")
        .runs(rooms::room_screen),
    Row::sub(0x9C, 0xAF, "room.palette")
        .pops(&["red", "green", "blue", "color"])
        .means("Sets one colour of the palette.")
        .runs(rooms::room_palette),
    Row::sub(0x9C, 0xB0, "room.shakeOn")
        .means("Starts shaking the screen.")
        .runs(rooms::room_shake_on),
    Row::sub(0x9C, 0xB1, "room.shakeOff")
        .means("Stops shaking the screen.")
        .runs(rooms::room_shake_off),
    Row::sub(0x9C, 0xB3, "room.intensity")
        .pops(&["scale", "first", "last"])
        .means("Dims or brightens a range of colours; 255 leaves them as they are.")
        .runs(rooms::room_intensity),
    Row::sub(0x9C, 0xB4, "room.saveGame")
        .pops(&["action", "slot"])
        .means(
            "Asks for the game to be saved (1) or loaded (2). There is one such save, whatever \
             the slot.",
        )
        .runs(rooms::room_save_game),
    Row::sub(0x9C, 0xB5, "room.fade")
        .pops(&["effects"])
        .means(
            "Chooses the effects for entering (low byte) and leaving (high byte) a room; 0 fades \
             in now.",
        )
        .runs(rooms::room_fade),
    Row::sub(0x9C, 0xB6, "room.rgbIntensity")
        .pops(&["red", "green", "blue", "first", "last"])
        .means("Scales the red, green and blue of a range of colours.")
        .runs(rooms::room_rgb_intensity),
    Row::sub(0x9C, 0xB7, "room.shadow")
        .pops(&["red", "green", "blue", "first", "last"])
        .means("Works out what colours become in shadow, choosing from a range.")
        .runs(rooms::room_shadow),
    Row::sub(0x9C, 0xB8, "room.saveString")
        .means("Would write a string to a file. Its operands are unknown, so it is only counted.")
        .runs(rooms::room_save_string),
    Row::sub(0x9C, 0xB9, "room.loadString")
        .means("Would read a string from a file. Its operands are unknown, so it is only counted.")
        .runs(rooms::room_load_string),
    Row::sub(0x9C, 0xBA, "room.transform")
        .pops(&["palette", "start", "end", "frames"])
        .means("Blends a range of colours into another of the room's palettes, over some frames.")
        .runs(rooms::room_transform),
    Row::sub(0x9C, 0xBB, "room.cycleSpeed")
        .pops(&["cycle", "speed"])
        .means("Sets how fast one of the room's colour cycles turns.")
        .runs(rooms::room_cycle_speed),
    Row::sub(0x9C, 0xD5, "room.newPalette")
        .pops(&["palette"])
        .means("Takes up another of the room's palettes.")
        .runs(rooms::room_new_palette),
];
