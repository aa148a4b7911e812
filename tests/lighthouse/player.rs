//! Plays `lighthouse` with the mouse alone, from wherever a session stands.

use vmzoo::vm_core::{Input, InputPlan, Pause, Session};

type Point = (i32, i32);

// The numbers of `names.asm` and the rooms' files.
const SHORE: i32 = 1;
const KITCHEN: i32 = 2;
const LAMP_ROOM: i32 = 3;
const ON_CHOICE: i32 = 4;
const SENTENCE_SCRIPT: &str = "SCRP-3";
const POINTED_AT: &str = "g102";
const TIN: i32 = 503;
const OIL: i32 = 504;
const SARDINE: i32 = 505;
const KEY: i32 = 506;
const DAMP_MATCHES: i32 = 507;
const MATCHES: i32 = 508;

// Where the verbs are on the screen.
const GIVE: Point = (24, 172);
const PICK_UP: Point = (70, 172);
const USE: Point = (112, 172);
const TALK_TO: Point = (120, 187);

// Where things are in their rooms.
const NOTHING: Point = (160, 2);
const GULL: Point = (116, 84);
const CRAB: Point = (332, 112);
const FRONT_DOOR: Point = (545, 84);
const WAY_OUT: Point = (30, 80);
const TIN_ON_DRESSER: Point = (96, 80);
const STOVE: Point = (160, 90);
const TOLLIVER: Point = (220, 80);
const TOWER_DOOR: Point = (280, 70);
const WAY_DOWN: Point = (50, 124);
const LAMP: Point = (168, 60);

/// No scene of the game lasts this many frames.
const PATIENCE: u32 = 2000;

/// A run of the game, and the input that it has been given.
pub struct Player {
    pub session: Box<dyn Session>,
    /// All that it has done, for replaying.
    pub plan: InputPlan,
}

impl Player {
    pub fn new(mut session: Box<dyn Session>) -> Self {
        session.run_through(0, &InputPlan::default(), None);
        Self {
            session,
            plan: InputPlan::default(),
        }
    }

    pub fn has_finished(&self) -> bool {
        self.session.pause() == Pause::Finished
    }

    /// Gives one input, and lets some frames pass.
    pub fn act(&mut self, input: Input, frames: u32) {
        self.plan.push(self.session.frame(), input);
        self.wait(frames);
    }

    /// Lets some frames pass, in which the game must not halt.
    pub fn wait(&mut self, frames: u32) {
        self.session
            .run_through(self.session.frame() + frames, &self.plan, None);
        if let Some(halt) = self.session.halt() {
            panic!("{halt}\nafter this input:\n{}", self.plan);
        }
    }

    fn read(&self, variable: &str) -> i32 {
        self.session
            .view()
            .variable(variable)
            .unwrap()
            .parse()
            .unwrap()
    }

    /// The room and the camera's place in it.
    fn view(&self) -> (i32, i32) {
        (self.read("room"), self.read("camera_x"))
    }

    /// Waits until the game has nothing more to do or say. A click as a room opens would be lost.
    fn settle(&mut self) {
        for _ in 0..PATIENCE {
            let view = self.view();
            self.wait(2);
            let is_walking = self
                .session
                .view()
                .threads()
                .iter()
                .any(|thread| thread.name == SENTENCE_SCRIPT);
            let is_busy =
                is_walking || self.read("user_input") <= 0 || self.read("have_message") != 0;
            if self.has_finished() || !is_busy && view == self.view() {
                return;
            }
        }
        panic!(
            "the game never gives control back after this input:\n{}",
            self.plan
        );
    }

    fn click(&mut self, (x, y): Point) {
        self.act(Input::Click(x, y), 2);
        self.settle();
    }

    /// Walks until a point of the room is on the screen, and gives its place there.
    fn find(&mut self, (x, y): Point) -> Point {
        for _ in 0..10 {
            let on_screen = x - self.read("camera_x") + 160;
            if (0..320).contains(&on_screen) {
                return (on_screen, y);
            }
            self.act(Input::Click(on_screen.clamp(4, 315), 122), 50);
            self.settle();
        }
        panic!(
            "the camera never reaches x = {x} after this input:\n{}",
            self.plan
        );
    }

    /// Where an item is in the inventory, found by pointing at each of its four places.
    fn pocket(&mut self, item: i32) -> Option<Point> {
        (0..4).map(|nth| (172 + 40 * nth, 180)).find(|&(x, y)| {
            self.act(Input::Move(x, y), 2);
            self.read(POINTED_AT) == item
        })
    }

    /// Clicks on a verb, and then on a thing.
    fn order(&mut self, verb: Point, thing: Point) {
        self.click(verb);
        self.click(thing);
    }

    /// Takes an item to something in a room, if Wren has that item.
    fn bring(&mut self, verb: Point, item: i32, room: i32, target: Point) {
        let Some(pocket) = self.pocket(item) else {
            return;
        };
        self.go(room);
        let target = self.find(target);
        self.order(verb, pocket);
        self.click(target);
    }

    /// Walks to a room, through any that lie between.
    fn go(&mut self, room: i32) {
        for _ in 0..4 {
            let exit = match self.read("room") {
                here if here == room || self.has_finished() => return,
                SHORE => FRONT_DOOR,
                KITCHEN if room == SHORE => WAY_OUT,
                KITCHEN => TOWER_DOOR,
                _ => WAY_DOWN,
            };
            let exit = self.find(exit);
            self.click(exit);
        }
        panic!(
            "room {room} cannot be reached after this input:\n{}",
            self.plan
        );
    }

    /// Chooses a line of a dialogue, counted from 1.
    fn say(&mut self, line: i32) {
        self.click((30, 141 + 12 * line));
    }

    /// Plays to the end. Every step does no harm if it has been done before.
    pub fn win(&mut self) {
        self.settle();
        for _ in 0..2 {
            if self.read("input_script") == ON_CHOICE {
                self.say(4);
            }
        }
        if self.has_finished() {
            return;
        }
        self.order(PICK_UP, NOTHING); // This drops any half-made sentence.
        self.go(KITCHEN);
        self.order(TALK_TO, TOLLIVER);
        for line in [1, 3, 4, 4] {
            self.say(line);
        }
        self.order(PICK_UP, TIN_ON_DRESSER);
        self.bring(USE, DAMP_MATCHES, KITCHEN, STOVE);
        self.bring(USE, TIN, SHORE, CRAB);
        self.bring(GIVE, SARDINE, SHORE, GULL);
        self.bring(USE, KEY, KITCHEN, TOWER_DOOR);
        self.bring(USE, OIL, LAMP_ROOM, LAMP);
        self.bring(USE, MATCHES, LAMP_ROOM, LAMP);
    }
}
