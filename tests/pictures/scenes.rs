//! What a game's script does in each frame. A scene is a set of moves, of which the dice pick three
//! a frame. Each move writes an instruction in hex, in the notation of [`Script::op`], and the
//! comment above it says what that does.

use vm_core::Input;

use crate::art::{COSTUME_FRAMES, OBJECTS_PER_ROOM};
use crate::dice::Dice;
use crate::game::ROOM_WIDTHS;
use crate::game::Release::{self, Monkey2, Samnmax, Tentacle};
use crate::script::Script;

const ACTORS: i32 = 5;
const VERBS: i32 = 5;
/// A global that messages quote.
const QUOTED: i32 = 200;
// The engine's own globals.
const EGO: i32 = 1;
const JIFFIES_PER_FRAME: i32 = 19;
const JIFFIES_PER_LETTER: i32 = 37;
const CAMERA_JUMPS: i32 = 26;

/// A kind of game, about one part of the screen.
pub struct Scene {
    pub name: &'static str,
    pub releases: &'static [Release],
    /// Whether its rooms have colour cycles.
    pub cycling: bool,
    /// Writes one frame of the script.
    pub frame: fn(&mut Stage),
}

const ALL: &[Release] = &[Monkey2, Tentacle, Samnmax];
const BOTH: &[Release] = &[Monkey2, Tentacle];

pub const SCENES: &[Scene] = &[
    Scene {
        name: "scenery",
        releases: ALL,
        cycling: false,
        frame: |stage| stage.any(&[Stage::object, Stage::object, Stage::camera, Stage::paint]),
    },
    Scene {
        name: "actors",
        releases: ALL,
        cycling: false,
        frame: |stage| {
            stage.any(&[
                Stage::actor,
                Stage::actor,
                Stage::actor,
                Stage::watch,
                Stage::camera,
                Stage::object,
            ])
        },
    },
    Scene {
        name: "talk",
        releases: BOTH,
        cycling: false,
        frame: |stage| {
            stage.any(&[
                Stage::talk,
                Stage::caption,
                Stage::font,
                Stage::actor,
                Stage::camera,
                Stage::watch,
            ])
        },
    },
    Scene {
        name: "verbs",
        releases: BOTH,
        cycling: false,
        frame: |stage| stage.any(&[Stage::verb, Stage::verb, Stage::point, Stage::font]),
    },
    Scene {
        name: "colors",
        releases: ALL,
        cycling: true,
        frame: |stage| stage.any(&[Stage::color, Stage::actor, Stage::watch]),
    },
    Scene {
        name: "rooms",
        releases: BOTH,
        cycling: true,
        frame: |stage| stage.any(&[Stage::travel, Stage::watch, Stage::talk, Stage::object]),
    },
    Scene {
        name: "lights",
        releases: &[Monkey2],
        cycling: false,
        frame: |stage| {
            stage.any(&[
                Stage::light,
                Stage::actor,
                Stage::camera,
                Stage::talk,
                Stage::object,
            ])
        },
    },
    Scene {
        name: "blasts",
        releases: &[Tentacle, Samnmax],
        cycling: false,
        frame: |stage| stage.any(&[Stage::blast, Stage::blast, Stage::actor, Stage::camera]),
    },
];

/// What a move works with.
pub struct Stage {
    pub dice: Dice,
    pub script: Script,
    /// The room that the script is in by then.
    pub room: i32,
    /// The player's actions after this frame.
    pub input: Vec<Input>,
}

impl Stage {
    /// Enters the first room with every actor and verb in place.
    pub fn open(&mut self) {
        let script = &mut self.script;
        script.set(JIFFIES_PER_FRAME, 10).set(EGO, 1).set(QUOTED, 2);
        // The band of the screen that shows the room.
        script.op(
            "33 03 W0 W1",
            "P0 P1 9c ae",
            &[self.dice.pick(&[0, 16]), 144],
        );
        for charset in [3, 2, 1] {
            // Loads each font, and chooses it.
            script.op("0c 12 B0 2c 0d B0", "P0 9b 75 P0 6b 9c", &[charset]);
        }
        // Shows the cursor, and enters room 1.
        script
            .op("2c 01 72 01", "6b 90 00 01 7b", &[])
            .set(JIFFIES_PER_LETTER, 1);
        for actor in 1..=ACTORS {
            // Starts it afresh, off the walk boxes, with a costume, a talk colour and then a name.
            script.actor(
                "08 14 01 B1 0c B2",
                "9d 53 9d 5f P1 9d 4c P2 9d 57",
                &[actor, 1 + actor % 4, 30 * actor],
            );
            script
                .op("13 B0 0d", "9d 58", &[actor])
                .text(b"Somebody@@")
                .op("ff", "", &[]);
            script.put_actor(actor, 1, 60 * actor, self.dice.roll(70..=120));
        }
        for verb in 1..=VERBS {
            // Makes it, with a name.
            script
                .op("7a B0 09 02", "P0 9e c4 9e 84 9e 7d", &[verb])
                .text(b"Use")
                .op("ff", "9e ff", &[]);
        }
    }

    /// Makes three moves.
    fn any(&mut self, moves: &[fn(&mut Self)]) {
        for _ in 0..3 {
            self.dice.pick(moves)(self);
        }
    }

    /// The width of the room.
    fn width(&self) -> i32 {
        ROOM_WIDTHS[self.room as usize - 1]
    }

    /// Draws, moves or hides an object.
    fn object(&mut self) {
        let Self { dice, script, .. } = self;
        let args = [
            100 * self.room + dice.roll(0..=OBJECTS_PER_ROOM - 1),
            dice.roll(0..=2),
            dice.roll(0..=30),
            dice.roll(0..=10),
        ];
        match dice.roll(0..=7) {
            // setState
            0 | 1 => script.op("07 W0 B1", "P0 P1 70", &args),
            // drawObject, in a state
            2 => script.op("05 W0 02 W1", "P0 P1 61", &args),
            // drawObject, at a place
            3 => script.op("05 W0 01 W2 W3", "P0 P2 P3 62", &args),
            // stampObject
            4 => script.op("", "P0 P2 P3 P1 cd", &args),
            // setClass
            5 => script.op("", "P0 P1 00 01 6e", &[args[0], dice.pick(&[22, 128 + 22])]),
            _ => script,
        };
    }

    /// Pans or moves the camera.
    fn camera(&mut self) {
        let x = self.dice.roll(100..=self.width());
        match self.dice.roll(0..=19) {
            // panCameraTo
            0 | 1 => self.script.op("12 W0", "P0 78", &[x]),
            // setCameraAt
            2 => self.script.op("32 W0", "P0 7a", &[x]),
            3 => self.script.set(CAMERA_JUMPS, self.dice.one_in(4).into()),
            _ => return,
        };
    }

    /// Fills a box with a colour, or in v6 with the background.
    fn paint(&mut self) {
        let Self { dice, script, .. } = self;
        let x = dice.roll(-20..=330);
        let y = dice.roll(0..=199);
        let color = if script.v6 && (20..140).contains(&y) && dice.one_in(3) {
            -1
        } else {
            dice.byte().into()
        };
        script.op(
            "3f W0 W1 05 W2 W3 B4",
            "P0 P1 P2 P3 P4 a6",
            &[
                x,
                y,
                x + dice.roll(-40..=40),
                y + dice.roll(-30..=30),
                color,
            ],
        );
    }

    /// Changes where an actor is, or how it looks.
    fn actor(&mut self) {
        let width = self.width();
        let Self { dice, script, .. } = self;
        let actor = dice.roll(1..=ACTORS);
        let x = dice.roll(-20..=width + 20);
        let y = dice.roll(0..=17) * 10;
        let scale = |dice: &mut Dice| {
            if dice.one_in(3) {
                255
            } else {
                dice.roll(10..=255)
            }
        };
        match dice.roll(0..=15) {
            0 => script.put_actor(actor, self.room, x, y),
            1 => script.put_actor(
                actor,
                self.room,
                dice.pick(&[0, 160, 320, width]) + dice.roll(-12..=12),
                y,
            ),
            // walkActorTo
            2 => script.op("1e B0 W1 W2", "P0 P1 P2 7e", &[actor, x, y]),
            // animateActor, to one of the costume's frames
            3 | 4 => script.op(
                "11 B0 B1",
                "P0 P1 82",
                &[actor, dice.roll(0..=COSTUME_FRAMES)],
            ),
            // animateActor, to turn, to face or to stop
            5 | 6 => script.op("11 B0 B1", "P0 P1 82", &[actor, dice.roll(244..=255)]),
            // Its scale.
            7 | 8 => script.actor("11 B1 B2", "P1 9d 5c", &[actor, scale(dice), scale(dice)]),
            // The z-plane that hides it.
            9 => script.actor("13 B1", "P1 9d 5e", &[actor, dice.roll(0..=3)]),
            // One of its colours.
            10 => script.actor(
                "0b B1 B2",
                "P1 P2 9d 56",
                &[actor, dice.roll(0..=15), dice.pick(&[13, 255, 99])],
            ),
            // Its costume.
            11 => script.actor("01 B1", "P1 9d 4c", &[actor, dice.roll(0..=4)]),
            // The speed of its animation, and its shadow.
            12 => script.actor(
                "16 B1 17 B2",
                "P1 9d 61 P2 9d 62",
                &[actor, dice.roll(0..=3), dice.pick(&[0, 0, 0x20])],
            ),
            // Its elevation, and in v6 its layer.
            13 => script.actor(
                "09 W1",
                "P1 9d 54 P2 9d e3",
                &[actor, dice.roll(-10..=30), dice.roll(0..=1)],
            ),
            // The room's table of shadow colours.
            14 => script.op(
                "33 0c W0 W1 W2 0c B3 B4",
                "P0 P1 P2 P3 P4 9c b7",
                &[100, 140, dice.roll(0..=300), 10, 200],
            ),
            _ => script.put_actor(actor, dice.pick(&[0, self.room]), x, y),
        };
    }

    /// Notes what scripts can see of the screen.
    fn watch(&mut self) {
        let args = [
            self.dice.roll(0..=self.width()),
            self.dice.roll(0..=143),
            self.dice.roll(1..=ACTORS),
            30_000,
        ];
        // The actor at a point, and an actor's count of animation cues.
        self.script
            .op("15 R W0 W1 22 R B2", "P0 P1 9f 43 R P2 ab 43 R", &args);
        // A random number, and whether a message is showing.
        self.script
            .op("16 R ff 9a R 03 00", "P3 87 43 R 02 03 43 R", &args);
    }

    /// Up to so many made-up words, with some of these escapes among them.
    fn message(&mut self, words: i32, escapes: &[&[u8]]) -> Vec<u8> {
        let mut message = Vec::new();
        for _ in 0..self.dice.roll(0..=words) {
            message.extend((0..self.dice.roll(1..=9)).map(|_| self.dice.roll(97..=122) as u8));
            if self.dice.one_in(4) {
                message.extend(self.dice.pick(escapes));
            }
            message.extend(self.dice.pick(&[&b" "[..], b" ", b" ", b"  ", b"@"]));
        }
        message
    }

    /// Prints a message at a random place. v5 names the speaker, and v6 has an opcode for each.
    fn print(&mut self, v5_speaker: i32, v6_opcode: &str, message: &[u8]) {
        let Self { dice, script, .. } = self;
        let mut clause = |v5: &str, v6: &str, args: &[i32]| {
            script.op(v5, &v6.replace('*', v6_opcode), args);
        };
        clause(
            "14 B0",
            if v6_opcode == "b8" { "P0 * fe" } else { "* fe" },
            &[v5_speaker],
        );
        // Its place and its colour.
        clause(
            "00 W0 W1 01 B2",
            "P0 P1 * 41 P2 * 42",
            &[dice.roll(0..=300), dice.roll(0..=170), dice.roll(1..=250)],
        );
        match dice.roll(0..=5) {
            // Centred.
            0 => clause("04", "* 45", &[]),
            // With a right edge.
            1 => clause("02 W0", "P0 * 43 * 4a", &[dice.roll(150..=319)]),
            2 => {}
            // Centred, and over the speaker's head.
            _ => clause("04 07", "* 45 * 48", &[]),
        }
        clause("0f", "* 4b", &[]);
        script.text(message);
    }

    /// Has an actor or the narrator speak.
    fn talk(&mut self) {
        if self.dice.one_in(6) {
            let escapes: [&[u8]; 9] = [
                b"\xff\x01",
                b"\xff\x03",
                b"\xff\x03",
                b"\xff\x02",
                b"\xff\x08  z",
                b"\xff\x09\x06\0",
                b"\xff\x0c\x21\0",
                b"\xff\x0e\x02\0x",
                b"\xff\x06\xc8\0",
            ];
            let message = self.message(14, &escapes);
            let speaker = self.dice.pick(&[1, 2, 3, 255]);
            self.print(speaker, "b8", &message);
        }
    }

    /// Prints a text that stays on the picture.
    fn caption(&mut self) {
        if self.dice.one_in(4) {
            let message = self.message(
                4,
                &[
                    b"\xff\x01",
                    b"\xff\x0c\x21\0",
                    b"\xff\x0c\xff\0",
                    b"\xff\x04\xc8\0",
                    b"\xff\x05\xc8\0",
                ],
            );
            self.print(254, "b5", &message);
        }
    }

    /// Chooses a font, or its colours.
    fn font(&mut self) {
        let args = [
            self.dice.roll(1..=3),
            self.dice.byte().into(),
            self.dice.byte().into(),
        ];
        match self.dice.roll(0..=9) {
            0 | 1 => self.script.op("2c 0d B0", "P0 6b 9c", &args),
            2 => {
                let v5 = "01 W0 01 W1 01 W2 01 W1 ".repeat(4);
                let v6 = "P0 P1 P2 P1 ".repeat(4);
                self.script.op(
                    &format!("2c 0e {v5} ff"),
                    &format!("{v6} 00 10 6b 9d"),
                    &args,
                )
            }
            _ => return,
        };
    }

    /// Changes one verb.
    fn verb(&mut self) {
        let message = self.message(3, &[b"\xff\x08  z", b"\xff\x0c\x21\0", b"\xff\x06\xc8\0"]);
        let Self { dice, script, .. } = self;
        let verb = dice.roll(1..=VERBS);
        // Only the last two verbs get pictures, and they keep to the bottom band, where those fit.
        let pictorial = verb > VERBS - 2;
        let y = dice.pick(if pictorial {
            &[146, 152, 158][..]
        } else {
            &[2, 60, 146, 152, 158]
        });
        script.op("7a B0", "P0 9e c4", &[verb]);
        let colors = [(); 4].map(|()| dice.byte().into());
        match dice.roll(0..=11) {
            // Moves it, and turns it on.
            0..=2 => script.op("05 W0 W1 06", "P0 P1 9e 80 9e 81", &[dice.roll(0..=240), y]),
            // Its name.
            3 | 4 => script.op("02", "9e 7d", &[]).text(&message),
            // Its colours: plain, lit, dimmed and behind.
            5 | 6 => script.op(
                "03 B0 04 B1 10 B2 17 B3",
                "P0 9e 7e P1 9e 7f P2 9e 85 P3 9e 8c",
                &colors,
            ),
            // Off.
            7 => script.op("07", "9e 82", &[]),
            // Dimmed.
            8 => script.op("11", "9e 86", &[]),
            // Centred.
            9 => script.op("13", "9e 88", &[]),
            // An object's picture, in place of a name.
            10 if pictorial => script.op(
                "16 W0 02 05 W1 W2",
                "P0 00 02 9e 8b P1 P2 9e 80",
                &[200 + dice.roll(0..=3), dice.roll(0..=240), 150],
            ),
            // Makes it afresh.
            _ => script
                .op("09 06 02", "9e 84 9e 81 9e 7d", &[])
                .text(&message),
        };
        script.op("ff", "9e ff", &[]);
    }

    /// Moves the mouse, and notes the verb under it.
    fn point(&mut self) {
        let x = self.dice.roll(0..=260);
        let y = self.dice.pick(&[5, 64, 150, 156, 162]);
        self.input.push(Input::Move(x, y));
        self.script.op("", "P0 P1 94 43 R", &[x, y]);
    }

    /// Changes the palette.
    fn color(&mut self) {
        let Self { dice, script, .. } = self;
        let first = dice.roll(0..=120);
        let args = [
            dice.roll(0..=400),
            dice.roll(0..=255),
            dice.roll(0..=255),
            first,
            first + dice.roll(0..=130),
            dice.roll(1..=12),
            dice.roll(0..=1),
        ];
        match dice.roll(0..=11) {
            // One entry.
            0 => script.op("33 04 W0 W1 W2 04 B3", "P0 P1 P2 P3 9c af", &args),
            // The brightness of a range.
            1 => script.op("33 08 B1 B3 B4", "P1 P3 P4 9c b3", &args),
            // The red, green and blue of a range.
            2 => script.op("33 0b W0 W1 W2 0b B3 B4", "P0 P1 P2 P3 P4 9c b6", &args),
            // A cycle's speed.
            3 => script.op(
                "33 10 B0 B1",
                "P0 P1 9c bb",
                &[dice.roll(1..=3), dice.roll(0..=90)],
            ),
            // A fade: in v5 to the colours in three strings, and in v6 to another palette.
            4 => {
                for string in 10..=12 {
                    script.op(
                        "27 05 B0 ff 27 03 B0 B1 B2",
                        "",
                        &[string, first, dice.byte().into()],
                    );
                }
                script.op("33 0f 0a 0f B3 B4 0f B5", "P6 P3 P4 P5 9c ba", &args)
            }
            // Another of the room's palettes.
            5 => script.op("", "P6 9c d5", &args),
            // Swaps two entries, and copies one.
            6 => script.op("", "00 78 P1 P2 00 03 c9 00 7b P3 P4 00 03 c9", &args),
            // Notes the entry that is nearest to a colour.
            7 => script.op("", "00 ce P0 P1 P2 00 04 c8 43 R", &args),
            _ => script,
        };
    }

    /// Goes to the other room, with a transition on each side.
    fn travel(&mut self) {
        if self.dice.one_in(3) {
            let way_in = self
                .dice
                .pick(&[0, 1, 2, 3, 4, 5, 128, 129, 130, 131, 132, 133, 134, 135]);
            let way_out = self.dice.pick(&[1, 2, 3, 4, 128, 129, 134, 135]);
            self.room = 3 - self.room;
            // ScummVM 2.7 gives up on some wipes unless the room fills the screen.
            self.script.op("33 03 W0 W1", "P0 P1 9c ae", &[0, 200]);
            self.script.op(
                "33 0a W0 72 B1",
                "P0 9c b5 P1 7b",
                &[way_out << 8 | way_in, self.room],
            );
            self.script.put_actor(1, self.room, 100, 100);
        }
    }

    /// Changes v5's lights, or moves the actor who carries the flashlight.
    fn light(&mut self) {
        match self.dice.roll(0..=7) {
            // The room's lights.
            0 => self
                .script
                .op("70 B0 00 00", "", &[self.dice.pick(&[8, 11, 12, 12, 12])]),
            // The flashlight's size.
            1 => self.script.op(
                "70 B0 B1 01",
                "",
                &[self.dice.roll(2..=12), self.dice.roll(2..=12)],
            ),
            2 | 3 => self.script.op(
                "1e 01 W0 W1",
                "",
                &[self.dice.roll(0..=400), self.dice.roll(0..=143)],
            ),
            _ => return,
        };
    }

    /// Draws a sprite over the screen for one frame.
    fn blast(&mut self) {
        let Self { dice, script, .. } = self;
        let scale = |dice: &mut Dice| {
            if dice.one_in(2) {
                255
            } else {
                dice.roll(20..=254)
            }
        };
        let args = [
            100 + OBJECTS_PER_ROOM,
            dice.roll(-30..=330),
            dice.roll(-20..=140),
            dice.pick(&[0, 0, 16]),
            scale(dice),
            scale(dice),
            dice.roll(1..=3),
        ];
        match dice.roll(0..=2) {
            // drawBlastObject
            0 => script.op("", "P0 P1 P2 P3 P3 00 00 63", &args),
            // The kernel function, which also scales.
            _ => script.op("", "00 77 P0 P1 P2 P3 P3 P4 P5 P6 00 09 c9", &args),
        };
    }
}
