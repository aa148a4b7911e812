//! What scripts can ask of iMUSE. A command is a row of numbers, of which the first says what to do:
//! an instruction set like any other, and decoded like one.

use serde::{Deserialize, Serialize};

use super::Trigger;
use super::fade::Fadable;
use crate::resources::sound::message::{Loop, PartChange, Place, Transpose};

/// A command's first number. From 256 up, most are for one piece, which the second number names.
mod code {
    pub(super) const PAUSE: i32 = 2;
    pub(super) const RESUME: i32 = 3;
    pub(super) const SET_MASTER_VOLUME: i32 = 6;
    pub(super) const MASTER_VOLUME: i32 = 7;
    pub(super) const START: i32 = 8;
    pub(super) const STOP: i32 = 9;
    pub(super) const STOP_ALL: i32 = 10;
    pub(super) const SILENCE: i32 = 11;
    pub(super) const SET_PARAMETER: i32 = 12;
    pub(super) const STATUS: i32 = 13;
    pub(super) const FADE_PARAMETER: i32 = 14;
    pub(super) const SET_JUMP_HOOK: i32 = 15;
    pub(super) const JOIN_GROUP: i32 = 16;
    pub(super) const SET_GROUP_VOLUME: i32 = 17;
    pub(super) const LIMIT_GROUP: i32 = 18;
    pub(super) const CLEAR_TRIGGERS: i32 = 19;
    pub(super) const DEFER: i32 = 20;
    pub(super) const ASK: i32 = 256;
    pub(super) const SET_PRIORITY: i32 = 257;
    pub(super) const SET_VOLUME: i32 = 258;
    pub(super) const SET_PAN: i32 = 259;
    pub(super) const TRANSPOSE: i32 = 260;
    pub(super) const DETUNE: i32 = 261;
    pub(super) const SET_SPEED: i32 = 262;
    pub(super) const JUMP: i32 = 263;
    pub(super) const SCAN: i32 = 264;
    pub(super) const SET_LOOP: i32 = 265;
    pub(super) const CLEAR_LOOP: i32 = 266;
    pub(super) const SWITCH_PART: i32 = 267;
    pub(super) const SET_HOOK: i32 = 268;
    pub(super) const FADE_VOLUME: i32 = 269;
    pub(super) const AWAIT_MARKER: i32 = 270;
    pub(super) const ENQUEUE: i32 = 271;
    pub(super) const CLEAR_QUEUE: i32 = 272;
    pub(super) const ASK_AGAIN: i32 = 275;
    pub(super) const SET_HOOK_AGAIN: i32 = 276;
    pub(super) const SET_PART_VOLUME: i32 = 278;
    pub(super) const ASK_QUEUE: i32 = 279;
    pub(super) const NOTHING: i32 = 280;
    /// From here up, they are for other sound systems, and fail.
    pub(super) const FOREIGN: i32 = 512;

    /// The later iMUSE gives these four other jobs.
    pub(super) const LATER_SET_TRIGGER: i32 = SET_GROUP_VOLUME;
    pub(super) const LATER_COUNT_TRIGGERS: i32 = LIMIT_GROUP;
    pub(super) const LATER_ASK_PLACE: i32 = ASK;
    pub(super) const LATER_JUMP: i32 = SET_PRIORITY;
}

/// The parameters of `SET_PARAMETER` and `FADE_PARAMETER`.
mod parameter {
    pub(super) const FADE_VOLUME: i32 = 1;
    pub(super) const FADE_PITCH: i32 = 3;
    pub(super) const FADE_SPEED: i32 = 4;
    pub(super) const SET_VOLUME: i32 = 6;
    pub(super) const CANCEL_FADES: i32 = 127;
}

/// Enqueuing this in place of a command says that a marker's commands are complete.
const END_OF_COMMANDS: i32 = -1;

/// A command's number and its arguments.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(from = "[i32; 12]")]
pub(in crate::sound) struct Command([i32; 12]);

/// The numbers have 16 bits, whatever a save says.
impl From<[i32; 12]> for Command {
    fn from(words: [i32; 12]) -> Self {
        Command::new(&words)
    }
}

/// A command, decoded.
pub(super) enum Action {
    Start(i32),
    Stop(i32),
    StopAll,
    Status(i32),
    SetMasterVolume(i32),
    MasterVolume,
    SetGroupVolume {
        group: i32,
        volume: i32,
    },
    LimitGroup(i32),
    /// The commands that are enqueued next wait for this marker.
    AwaitMarker {
        sound: u16,
        marker: u8,
    },
    Enqueue(Command),
    EndOfCommands,
    ClearQueue,
    AskQueue(i32),
    SetTrigger(Trigger),
    CountTriggers {
        sound: i32,
        marker: i32,
    },
    ClearTriggers {
        sound: i32,
        marker: i32,
    },
    Defer {
        hundredths: i32,
        command: Command,
    },
    ForPiece(i32, PieceAction),
    Nothing,
    Unknown,
}

/// A command for a piece that is playing.
pub(super) enum PieceAction {
    Ask {
        question: i32,
        channel: i32,
    },
    AskBar,
    AskBeat,
    SetPriority(u8),
    SetVolume(u8),
    SetPan(i8),
    Transpose(Transpose),
    Detune(i8),
    SetSpeed(u8),
    JoinGroup(i32),
    Jump(Place),
    /// A jump that sets up the parts as if the music had played all the way there.
    Scan(Place),
    SetLoop(Loop),
    ClearLoop,
    SetHook {
        class: i32,
        value: u8,
        channel: i32,
    },
    ChangePart {
        channel: i32,
        change: PartChange,
    },
    Fade {
        what: Fadable,
        to: i16,
        hundredths: i32,
    },
    CancelFades,
    Nothing,
}

impl Command {
    pub(crate) fn new(words: &[i32]) -> Self {
        let word = |index| words.get(index).map_or(0, |&word: &i32| word as i16);
        Command(std::array::from_fn(|index| word(index).into()))
    }

    pub(crate) fn is_known(code: i32) -> bool {
        use code::*;
        matches!(
            code,
            PAUSE | RESUME | SET_MASTER_VOLUME..=DEFER | ASK..=CLEAR_QUEUE | ASK_AGAIN..=NOTHING | FOREIGN..
        )
    }

    /// Whether it throws away what waits for markers.
    pub(crate) fn clears_queue(&self) -> bool {
        matches!(
            self.code(),
            code::CLEAR_QUEUE | code::STOP_ALL | code::SILENCE
        )
    }

    pub(super) fn code(&self) -> i32 {
        self.0[0]
    }

    /// The piece that it starts, if it starts one.
    pub(super) fn starts(&self) -> Option<i32> {
        match self.0 {
            [code::START, sound, ..] => Some(sound),
            _ => None,
        }
    }

    pub(crate) fn queues_start_of(&self, sound: u16) -> bool {
        self.code() == code::ENQUEUE && self.inner(1).starts() == Some(sound.into())
    }

    /// The command that this one carries from word `from` on.
    fn inner(&self, from: usize) -> Command {
        Command::new(&self.0[from..])
    }

    pub(super) fn decode(&self, is_later: bool) -> Action {
        let [code, first, second, third, fourth, ..] = self.0;
        let (sound, marker) = (first, third);
        match code {
            code::LATER_SET_TRIGGER if is_later && fourth == 0 => {
                Action::ClearTriggers { sound, marker }
            }
            code::LATER_SET_TRIGGER if is_later => Action::SetTrigger(Trigger {
                sound,
                marker,
                command: self.inner(4),
            }),
            code::LATER_COUNT_TRIGGERS if is_later => Action::CountTriggers { sound, marker },
            code::CLEAR_TRIGGERS => Action::ClearTriggers { sound, marker },

            code::START => Action::Start(sound),
            code::STOP => Action::Stop(sound),
            code::STOP_ALL | code::SILENCE => Action::StopAll,
            code::STATUS => Action::Status(sound),
            code::SET_MASTER_VOLUME => Action::SetMasterVolume(first),
            code::MASTER_VOLUME => Action::MasterVolume,
            code::SET_GROUP_VOLUME => Action::SetGroupVolume {
                group: first,
                volume: second,
            },
            code::LIMIT_GROUP => Action::LimitGroup(first),
            code::DEFER => Action::Defer {
                hundredths: first,
                command: self.inner(2),
            },
            code::AWAIT_MARKER => Action::AwaitMarker {
                sound: first as u16,
                marker: second as u8,
            },
            code::ENQUEUE if first == END_OF_COMMANDS => Action::EndOfCommands,
            code::ENQUEUE => Action::Enqueue(self.inner(1)),
            code::CLEAR_QUEUE => Action::ClearQueue,
            code::ASK_QUEUE => Action::AskQueue(first),
            code::PAUSE | code::RESUME | code::NOTHING => Action::Nothing,
            _ => match self.decode_for_piece(is_later) {
                Some(action) => Action::ForPiece(sound, action),
                None => Action::Unknown,
            },
        }
    }

    fn decode_for_piece(&self, is_later: bool) -> Option<PieceAction> {
        use PieceAction::*;
        let [code, _sound, first, second, third, fourth, fifth, sixth, ..] = self.0;
        let fade = |what, to, hundredths| Fade {
            what,
            to,
            hundredths,
        };
        let change_part = |change| ChangePart {
            channel: first,
            change,
        };

        Some(match code {
            code::LATER_ASK_PLACE if is_later => match second {
                1 => AskBar,
                2 => AskBeat,
                _ => return None,
            },
            code::LATER_JUMP if is_later => {
                Jump(Place::in_bar(second, third, fourth, sixth, fifth))
            }
            code::ASK | code::ASK_AGAIN => Ask {
                question: first,
                channel: second,
            },
            code::SET_PRIORITY => SetPriority(first as u8),
            code::SET_VOLUME => SetVolume(first as u8),
            code::SET_PAN => SetPan(first as i8),
            code::TRANSPOSE if first <= 1 && second.abs() <= self::Transpose::LIMIT => {
                Transpose(self::Transpose {
                    semitones: second as i8,
                    is_relative: first != 0,
                })
            }
            code::DETUNE => Detune(first as i8),
            code::SET_SPEED => SetSpeed(first as u8),
            code::JOIN_GROUP => JoinGroup(first),
            code::JUMP => Jump(Place::at_beat(first, second, third)),
            code::SCAN => Scan(Place::at_beat(first, second.max(1), third)),
            code::SET_LOOP => {
                let words = [first, second, third, fourth, fifth];
                SetLoop(words.map(|word| word as u16).into())
            }
            code::CLEAR_LOOP => ClearLoop,
            code::SET_HOOK | code::SET_HOOK_AGAIN => SetHook {
                class: first,
                value: second as u8,
                channel: third,
            },
            code::SET_JUMP_HOOK => SetHook {
                class: super::hooks::class::JUMP,
                value: second as u8,
                channel: 0,
            },
            code::SWITCH_PART => change_part(PartChange::Switch(second != 0)),
            code::SET_PART_VOLUME => change_part(PartChange::Volume(second as u8)),
            code::FADE_VOLUME => fade(Fadable::Volume, (first as u8).into(), second),
            code::SET_PARAMETER if second == parameter::SET_VOLUME => SetVolume(third as u8),
            code::FADE_PARAMETER => match second {
                parameter::FADE_VOLUME => fade(Fadable::Volume, (third as u8).into(), fourth),
                parameter::FADE_SPEED => fade(Fadable::Speed, (third as u8).into(), fourth),
                parameter::FADE_PITCH => fade(Fadable::Pitch, third as i16, fourth),
                parameter::CANCEL_FADES => CancelFades,
                _ => Nothing,
            },
            _ => return None,
        })
    }
}
