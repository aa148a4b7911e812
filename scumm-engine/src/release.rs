//! Everything that differs between the engine's releases, as one table.
//!
//! Each game shipped with its own build of the engine. No other part asks which version or game it
//! runs: it asks the [`Release`] about the one difference that concerns it.

use crate::container::Version;
use crate::patches::{self, Patch};
use crate::variables::Var;
use crate::variables::system::{self, Global};

/// Where Monkey Island's CD engine reports the length of the disc's second track.
const CD_TRACK_LENGTH: Global = Global(74);

/// The globals that Fate of Atlantis and Day of the Tentacle carry across their own loads.
const ATLANTIS_KEEPS: Global = Global(98);
const TENTACLE_KEEPS: Global = Global(120);

/// How one release of the engine behaves where releases differ.
#[derive(Debug)]
pub(crate) struct Release {
    /// How many actors there are, counting the unused actor 0.
    pub(crate) actors: usize,
    /// What the engine writes to globals before the boot script, beyond [`system::AT_BOOT`].
    pub(crate) at_boot: &'static [(Global, i32)],
    /// The boot script's argument.
    pub(crate) boot_parameter: i32,
    /// The script that runs after the game has loaded a save of its own, or 0.
    pub(crate) after_load_script: i32,
    /// A load from a slot that is empty takes the game's last save. ScummVM gives this version one
    /// slot, whatever the number.
    pub(crate) empty_slot_loads_last_save: bool,
    /// The globals that such a load leaves as they are, beyond the player's reading pace.
    pub(crate) kept_by_load: &'static [Global],
    /// What the engine writes to globals after it.
    pub(crate) after_load: &'static [(Global, i32)],
    /// The repairs that the game's own scripts need.
    pub(crate) patches: &'static [Patch],
    /// A global script that has no `stop` ends at its last byte. ScummVM keeps zeros after each,
    /// and zero is that version's opcode for stopping.
    pub(crate) scripts_need_no_stop: bool,
    /// The digit keys arrive as the keypad's arrows, which the fist fights ask for.
    pub(crate) digits_are_keypad: bool,
    /// The globals that receive each room's width and height.
    pub(crate) room_size: Option<SizeGlobals>,
    /// The globals that say whether the left and right buttons are down.
    pub(crate) buttons_held: Option<ButtonGlobals>,
    /// The global that is set when the current room is read from disk.
    pub(crate) room_loaded: Option<Global>,
    /// An object's header gives pixels, and its image says where to stand. Otherwise the header
    /// gives strips of 8 pixels, and the place to stand.
    pub(crate) objects_in_pixels: bool,
    /// The inventory script is told which object changed hands.
    pub(crate) inventory_script_gets_object: bool,
    /// Picking up what is already in an inventory only changes its owner.
    pub(crate) pickup_can_transfer: bool,
    /// The ego is moved to the corner before a room change that takes it along.
    pub(crate) ego_leaves_its_place: bool,
    /// The end of an object's script ends every other script of that object.
    pub(crate) object_scripts_end_together: bool,
    /// Resetting an actor also restarts the count towards its next animation step.
    pub(crate) reset_restarts_animation: bool,
    /// A costume's sound cue plays the actor's first sound at the end of the frame.
    pub(crate) actor_sounds_end_the_frame: bool,
    /// A box can opt out of scaling, with the flag that elsewhere means "player only".
    pub(crate) boxes_can_keep_scale: bool,
    /// Every click goes to the input script as a click on the scene: the scripts draw their own
    /// verbs.
    pub(crate) clicks_bypass_verbs: bool,
    /// The camera is on the ego, and queued sounds are started, before a new room's entry script
    /// runs.
    pub(crate) settles_before_entry: bool,
    /// How many bytes a costume has before its first field.
    pub(crate) costume_prefix: usize,
    /// The global that says how the room is lit. Without one, it always is.
    pub(crate) lights: Option<Global>,
    /// The global that says how high over an actor talk goes. Without one, each actor has its own
    /// place.
    pub(crate) talk_height: Option<Global>,
    /// The variable that turns the picture black and white.
    pub(crate) grey_switch: Option<Var>,
    /// iMUSE has the later set of commands, with more triggers and volume groups.
    pub(crate) later_imuse: bool,
    /// The music timer counts the jiffies of a CD track, and not the beats of a piece.
    pub(crate) music_is_on_cd: bool,
    /// A part that is transposed by more semitones than this is brought back by octaves.
    pub(crate) widest_transposition: i32,
    /// How many jiffies ahead of a voice the mouth moves.
    pub(crate) lip_lead: u8,
    /// A message quotes a string through a variable that holds its number.
    pub(crate) strings_quoted_by_variable: bool,
    /// Printed text becomes part of the scenery, unless it is mumbled.
    pub(crate) text_marks_scenery: bool,
    /// Centred talk that would start off the screen starts at its own place, and not at the edge.
    pub(crate) wide_talk_keeps_its_place: bool,
    /// An actor's layer counts towards its depth. Otherwise its number breaks ties.
    pub(crate) actors_have_layers: bool,
    /// Of two objects that overlap, the one in the later slot is in front.
    pub(crate) later_objects_in_front: bool,
    /// An object of the class that ignores boxes hides every actor.
    pub(crate) objects_can_hide_all: bool,
    /// Setting the shadows of some colours takes away those of the rest.
    pub(crate) shadows_start_afresh: bool,
    /// The length of a jiffy in nanoseconds. It is nominally 1/60 s; each release divides the PC's
    /// timer in its own way.
    pub(crate) jiffy_nanos: u32,
}

/// The globals that hold a width and a height.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SizeGlobals {
    pub(crate) width: Global,
    pub(crate) height: Global,
}

/// The globals that hold something about each button of the mouse.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ButtonGlobals {
    pub(crate) left: Global,
    pub(crate) right: Global,
}

impl Release {
    /// Monkey Island 2, and any v5 game that is not named below.
    pub(crate) const V5: Release = Release {
        actors: 13,
        at_boot: &[(system::LIGHTS, 11), (system::TALK_STRING_Y, -80)],
        boot_parameter: 0,
        after_load_script: 0,
        empty_slot_loads_last_save: true,
        kept_by_load: &[],
        after_load: &[(system::ROOM_FLAG, 1)],
        patches: patches::MONKEY_ISLAND_2,
        scripts_need_no_stop: true,
        digits_are_keypad: false,
        room_size: None,
        buttons_held: None,
        room_loaded: Some(system::ROOM_FLAG),
        objects_in_pixels: false,
        inventory_script_gets_object: false,
        pickup_can_transfer: false,
        ego_leaves_its_place: false,
        object_scripts_end_together: true,
        reset_restarts_animation: false,
        actor_sounds_end_the_frame: true,
        boxes_can_keep_scale: false,
        clicks_bypass_verbs: false,
        settles_before_entry: false,
        costume_prefix: 0,
        lights: Some(system::LIGHTS),
        talk_height: Some(system::TALK_STRING_Y),
        grey_switch: None,
        later_imuse: false,
        music_is_on_cd: false,
        widest_transposition: 24,
        lip_lead: 0,
        strings_quoted_by_variable: false,
        text_marks_scenery: false,
        wide_talk_keeps_its_place: false,
        actors_have_layers: true,
        later_objects_in_front: false,
        objects_can_hide_all: false,
        shadows_start_afresh: false,
        jiffy_nanos: 16_667_211,
    };

    /// Monkey Island 1 on CD, whose engine also measures the disc's second track for the scripts.
    pub(crate) const V5_CD: Release = Release {
        at_boot: &[
            (system::LIGHTS, 11),
            (system::TALK_STRING_Y, -80),
            (CD_TRACK_LENGTH, 1225),
        ],
        patches: patches::MONKEY_ISLAND,
        music_is_on_cd: true,
        ..Release::V5
    };

    /// Fate of Atlantis, started as ScummVM starts it: with the argument that goes straight to the
    /// story.
    pub(crate) const V5_LATE: Release = Release {
        boot_parameter: -7873,
        after_load_script: 145,
        kept_by_load: &[ATLANTIS_KEEPS],
        patches: patches::ATLANTIS,
        digits_are_keypad: true,
        ..Release::V5
    };

    /// Day of the Tentacle.
    pub(crate) const V6: Release = Release {
        at_boot: &[
            (system::ROOM_WIDTH, 320),
            (system::ROOM_HEIGHT, 200),
            (system::VOICE_MODE, 1),
            (system::EMS_SPACE, 10_000),
        ],
        kept_by_load: &[TENTACLE_KEEPS],
        empty_slot_loads_last_save: false,
        after_load: &[(system::ROOM_FLAG, 1), (system::VOICE_MODE, 1)],
        patches: patches::TENTACLE,
        scripts_need_no_stop: false,
        room_size: Some(SizeGlobals {
            width: system::ROOM_WIDTH,
            height: system::ROOM_HEIGHT,
        }),
        buttons_held: Some(ButtonGlobals {
            left: system::LEFT_BUTTON_HELD,
            right: system::RIGHT_BUTTON_HELD,
        }),
        room_loaded: None,
        objects_in_pixels: true,
        inventory_script_gets_object: true,
        pickup_can_transfer: true,
        ego_leaves_its_place: true,
        object_scripts_end_together: false,
        reset_restarts_animation: true,
        actor_sounds_end_the_frame: false,
        lip_lead: 10,
        widest_transposition: 12,
        costume_prefix: 6,
        lights: None,
        talk_height: None,
        strings_quoted_by_variable: true,
        text_marks_scenery: true,
        wide_talk_keeps_its_place: true,
        jiffy_nanos: 16_947_198,
        ..Release::V5
    };

    /// Sam & Max Hit the Road: the same bytecode as [`Release::V6`], on a later engine.
    pub(crate) const V6_LATE: Release = Release {
        actors: 30,
        kept_by_load: &[],
        patches: patches::SAM_AND_MAX,
        boxes_can_keep_scale: true,
        clicks_bypass_verbs: true,
        settles_before_entry: true,
        grey_switch: Some(Var::Bit(0)),
        later_imuse: true,
        widest_transposition: Release::V5.widest_transposition,
        actors_have_layers: false,
        later_objects_in_front: true,
        objects_can_hide_all: true,
        shadows_start_afresh: true,
        jiffy_nanos: Release::V5.jiffy_nanos,
        ..Release::V6
    };

    /// The release that a game shipped with. Its data tells the version, but only the name of its
    /// files tells the release.
    pub(crate) fn of(version: Version, index_file: &str) -> &'static Release {
        let file_name = index_file.rsplit(['/', '\\']).next().unwrap_or_default();
        let stem = file_name.split('.').next().unwrap_or_default();
        let game = stem.to_ascii_lowercase();

        match version {
            Version::V5 => match game.as_str() {
                "atlantis" | "fate" | "indy4" | "indydemo" | "playfate" => &Release::V5_LATE,
                "monkey" | "monkey1" | "monkeyk" => &Release::V5_CD,
                _ => &Release::V5,
            },
            Version::V6 => match game.as_str() {
                "samnmax" | "ramnmax" | "samdemo" | "sdemo" | "snmdemo" | "snmidemo" => {
                    &Release::V6_LATE
                }
                _ => &Release::V6,
            },
        }
    }
}
