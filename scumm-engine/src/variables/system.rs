//! The globals that the engine reads or writes, by name. They are how it and the scripts talk to
//! each other outside instructions: a script sets [`INPUT_SCRIPT`], and reads [`MOUSE_X`].

/// The number of a global that means something to the engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Global(pub u8);

impl Global {
    /// The same variable, as scripts name it.
    #[inline]
    pub(crate) const fn var(self) -> super::Var {
        super::Var::Global(self.0 as u16)
    }
}

/// A list of globals with the names that listings give them.
pub(crate) type Names = &'static [(Global, &'static str)];

/// Makes a constant of each row, and a list of them all. A row has the global's number, its
/// constant, its name in listings, and its meaning.
macro_rules! globals {
    (
        $(#[$about:meta])*
        $list:ident: $($number:literal $constant:ident $name:literal $meaning:literal)*
    ) => {
        $(#[doc = $meaning] pub const $constant: Global = Global($number);)*
        $(#[$about])* pub const $list: Names = &[$(($constant, $name)),*];
    };
}

globals! {
    /// What both versions name alike.
    SHARED:
    0 RESULT "result" "An instruction inside an expression leaves its result here."
    1 EGO "ego" "The actor that the player controls."
    2 CAMERA_X "camera_x" "The x of the middle of the view."
    3 HAVE_MESSAGE "have_message" "Not zero while a line of talk is showing."
    4 ROOM "room" "The current room."
    5 OVERRIDE "override" "1 when the player has skipped the cutscene."
    6 MACHINE_SPEED "machine_speed" "How fast the computer is."
    7 ME "me" "The object that a script belongs to."
    8 ACTOR_COUNT "actor_count" "How many actors the game uses."
    10 DRIVE "drive" "The drive that the game runs from."
    11 TIMER_1 "timer_1" "Counts jiffies."
    12 TIMER_2 "timer_2" "Counts jiffies."
    13 TIMER_3 "timer_3" "Counts jiffies."
    14 MUSIC_TIMER "music_timer" "How far the music has played, in half beats."
    15 ACTOR_RANGE_MIN "actor_range_min" "The least number tried in a search for the closest actor."
    16 ACTOR_RANGE_MAX "actor_range_max"
        "The greatest number tried in a search for the closest actor."
    17 CAMERA_MIN_X "camera_min_x" "The camera's least x."
    18 CAMERA_MAX_X "camera_max_x" "The camera's greatest x."
    19 TIMER_NEXT "timer_next" "The length of the next frame, in jiffies."
    20 ROOM_MOUSE_X "room_mouse_x" "The mouse's x in the room."
    21 ROOM_MOUSE_Y "room_mouse_y" "The mouse's y in the room, or -1 outside it."
    22 ROOM_RESOURCE "room_resource" "The room whose data the current room uses."
    23 LAST_SOUND "last_sound" "The sound started last."
    24 SKIP_KEY "skip_key" "The key that skips a cutscene."
    25 TALK_ACTOR "talk_actor" "The actor who is talking."
    26 CAMERA_FAST "camera_fast" "Not zero makes the camera jump instead of scroll."
    27 SCROLL_SCRIPT "scroll_script" "Runs when the camera has moved."
    28 ENTRY_SCRIPT "entry_script" "Runs before a room's own entry script."
    29 ENTRY_SCRIPT_2 "entry_script_2" "Runs after a room's own entry script."
    30 EXIT_SCRIPT "exit_script" "Runs before a room's own exit script."
    31 EXIT_SCRIPT_2 "exit_script_2" "Runs after a room's own exit script."
    32 INPUT_SCRIPT "input_script" "Runs for each click and key."
    33 SENTENCE_SCRIPT "sentence_script" "Runs for each sentence."
    34 INVENTORY_SCRIPT "inventory_script" "Runs when the inventory may have changed."
    35 CUTSCENE_START_SCRIPT "cutscene_start_script" "Runs when a cutscene begins."
    36 CUTSCENE_END_SCRIPT "cutscene_end_script" "Runs when a cutscene ends."
    37 JIFFIES_PER_LETTER "jiffies_per_letter"
        "How long each letter keeps a line of talk on the screen."
    38 WALK_TO_OBJECT "walk_to_object" "The object by which the ego is entering a room."
    39 DEBUG_MODE "debug_mode" "Not zero in the developers' mode."
    40 HEAP_SPACE "heap_space" "Kilobytes of free memory."
    42 RESTART_KEY "restart_key" "The key that restarts the game."
    43 PAUSE_KEY "pause_key" "The key that pauses the game."
    44 MOUSE_X "mouse_x" "The mouse's x on the screen."
    45 MOUSE_Y "mouse_y" "The mouse's y on the screen."
    46 TIMER "timer" "The length of this frame, in jiffies."
    47 TIMER_TOTAL "timer_total" "Jiffies since the game began."
    48 SOUND_CARD "sound_card" "The kind of sound card."
    49 VIDEO_MODE "video_mode" "The BIOS video mode."
    50 MENU_KEY "menu_key" "The key that opens the menu."
    51 FIXED_DISK "fixed_disk" "1 when the game runs from a hard disk."
    52 CURSOR_STATE "cursor_state" "Above zero while the cursor shows."
    53 USER_INPUT "user_input" "Above zero while clicks and keys reach the scripts."
    56 SOUND_RESULT "sound_result" "The answer to the last sound command."
    57 NEXT_LINE_KEY "next_line_key" "The key that ends a line of talk."
    59 FADE_DELAY "fade_delay" "The pace of room transitions."
    64 SOUND_PARAMETER_1 "sound_parameter_1" "A sound card setting."
    65 SOUND_PARAMETER_2 "sound_parameter_2" "A sound card setting."
    66 SOUND_PARAMETER_3 "sound_parameter_3" "A sound card setting."
    67 INPUT_MODE "input_mode" "3 for a mouse."
    68 MEMORY_SPEED "memory_speed" "How fast memory is."
    69 VIDEO_SPEED "video_speed" "How fast the video card is."
    70 ROOM_FLAG "room_flag" "1 when the room has just been read from disk."
    71 GAME_LOADED "game_loaded" "How the game's own last save or load went."
    72 NEW_ROOM "new_room" "The room being entered, for exit scripts."
}

globals! {
    /// What only v5 has.
    ONLY_V5:
    9 LIGHTS "lights"
        "Bits: 1 actors use the room's palette, 2 the room is lit, 4 flashlight, \
         8 actors in colour."
    54 TALK_STRING_Y "talk_string_y" "How far above an actor's feet the talk goes."
    60 NO_SUBTITLES "no_subtitles" "Not zero hides the text of spoken lines."
}

globals! {
    /// What only v6 has.
    ONLY_V6:
    41 ROOM_WIDTH "room_width" "The current room's width."
    54 ROOM_HEIGHT "room_height" "The current room's height."
    60 VOICE_MODE "voice_mode" "0 speech, 1 speech and text, 2 text."
    61 BEFORE_MENU_SCRIPT "before_menu_script" "Runs before the menu opens."
    62 AFTER_MENU_SCRIPT "after_menu_script" "Runs after the menu closes."
    74 LEFT_BUTTON_HELD "left_button_held" "1 while the left button is down."
    75 RIGHT_BUTTON_HELD "right_button_held" "1 while the right button is down."
    76 EMS_SPACE "ems_space" "Kilobytes of expanded memory."
    118 RANDOM_NUMBER "random_number" "The last random number."
    119 YEAR "year" "The date's year."
    125 HOUR "hour" "The time's hour."
    126 MINUTE "minute" "The time's minute."
    128 DAY "day" "The date's day."
    129 MONTH "month" "The date's month."
}

/// What both versions write before the boot script: a VGA screen, a mouse and a hard disk.
pub(crate) const AT_BOOT: &[(Global, i32)] = &[
    (JIFFIES_PER_LETTER, 3),
    (HEAP_SPACE, 1400),
    (VIDEO_MODE, 19),
    (FIXED_DISK, 1),
    (FADE_DELAY, 3),
    (INPUT_MODE, 3),
];

/// The name of global `number`, among the shared names and one version's `own`.
pub fn name(own: Names, number: u16) -> Option<&'static str> {
    for &(global, name) in SHARED.iter().chain(own) {
        if u16::from(global.0) == number {
            return Some(name);
        }
    }
    None
}

/// The number of the global called `name`, among the shared names and one version's `own`.
pub(crate) fn number(own: Names, name: &str) -> Option<u16> {
    for &(global, known) in SHARED.iter().chain(own) {
        if known == name {
            return Some(global.0.into());
        }
    }
    None
}
