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

const GIVE: Point = (24, 172);
const PICK_UP: Point = (70, 172);
const USE: Point = (112, 172);
const TALK_TO: Point = (120, 187);

/// No scene of the game lasts this many frames.
const PATIENCE: u32 = 2000;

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
                .thread_list()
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

    fn pocket(&mut self, item: i32) -> Option<Point> {
        (0..4).map(|nth| (172 + 40 * nth, 180)).find(|&(x, y)| {
            self.act(Input::Move(x, y), 2);
            self.read(POINTED_AT) == item
        })
    }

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

    fn go(&mut self, room: i32) {
        for _ in 0..4 {
            let exit = match self.read("room") {
                here if here == room || self.has_finished() => return,
                SHORE => (545, 84),
                KITCHEN if room == SHORE => (30, 80),
                KITCHEN => (280, 70),
                _ => (50, 124),
            };
            let exit = self.find(exit);
            self.click(exit);
        }
        panic!(
            "room {room} cannot be reached after this input:\n{}",
            self.plan
        );
    }

    fn say(&mut self, line: i32) {
        self.click((30, 141 + 12 * line));
    }

    /// Every step does no harm if it has been done before.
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
        self.order(PICK_UP, (160, 2)); // Nothing is there: this drops any half-made sentence.
        self.go(KITCHEN);
        self.order(TALK_TO, (220, 80));
        [1, 3, 4, 4].into_iter().for_each(|line| self.say(line));
        self.order(PICK_UP, (96, 80));
        self.bring(USE, DAMP_MATCHES, KITCHEN, (160, 90));
        self.bring(USE, TIN, SHORE, (332, 112));
        self.bring(GIVE, SARDINE, SHORE, (116, 84));
        self.bring(USE, KEY, KITCHEN, (280, 70));
        self.bring(USE, OIL, LAMP_ROOM, (168, 60));
        self.bring(USE, MATCHES, LAMP_ROOM, (168, 60));
    }
}
