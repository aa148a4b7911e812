//! State that grows: old saves of both formats, read into types that have changed since.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use vm_core::conformance::save_schema;
use vm_core::save::{self, Save, SaveError};
use vm_core::{CodeId, Cursor, Fault, Machine, Outbox, Step, Turn};

/// The types that wrote format 1.
mod released {
    use super::*;

    #[derive(Serialize)]
    pub struct Game {
        pub scores: BTreeMap<(u8, u8), i64>,
        pub position: [i16; 2],
        pub world: World,
        pub unused: String,
        pub jobs: Vec<Job>,
        /// A `World`, as bytes.
        pub snapshot: Option<Vec<u8>>,
        pub private: Vec<u8>,
    }

    #[derive(Serialize)]
    pub struct World {
        pub gravity: f32,
        pub live: u128,
    }

    #[derive(Serialize)]
    pub enum Job {
        Idle,
        Walk { to: u8 },
        Say(String, char),
    }
}

const LAYOUT: &str = "
root Game
struct Game
    scores: Map<(u8, u8), i64>
    hero.x: i16    # an array became named fields, in a struct of their own
    hero.y: i16
    ..: World
    _: String
    hero.tasks: Vec<Job>
    snapshot: Option<Nested<World>>
    private: Encoded<World>
struct World
    gravity: f32
    live: u128
enum Job
    Rest
    Walk: Job.Walk
    Say: (String, char)
struct Job.Walk
    goal: u8
";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Game {
    hero: Hero,
    scores: BTreeMap<(u8, u8), i64>,
    gravity: f32,
    live: u128,
    snapshot: Option<World>,
    private: Vec<u8>,
    #[serde(default)]
    volume: u8,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Hero {
    x: i32,
    y: i32,
    tasks: Vec<Task>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct World {
    gravity: f32,
    live: u128,
}

/// The variants are in another order, and one is new.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Task {
    Jump,
    Say(String, char),
    Walk { goal: u8 },
    Rest,
}

fn format_1() -> Vec<u8> {
    use released::{Game, Job, World};
    let world = |gravity| World {
        gravity,
        live: 1 << 100,
    };
    let game = Game {
        scores: BTreeMap::from([((1, 2), -300)]),
        position: [-5, 700],
        world: world(9.8),
        unused: "gone".into(),
        jobs: vec![Job::Walk { to: 200 }, Job::Idle, Job::Say("hé".into(), '!')],
        snapshot: Some(postcard::to_stdvec(&world(1.5)).unwrap()),
        private: postcard::to_stdvec(&world(2.5)).unwrap(),
    };
    postcard::to_stdvec(&game).unwrap()
}

#[test]
fn format_1_is_read_into_fields_that_were_renamed_moved_dropped_and_added() {
    let game: Game = save::from_format_1(&[LAYOUT], &format_1()).unwrap();
    let world = |gravity| World {
        gravity,
        live: 1 << 100,
    };
    let tasks = vec![
        Task::Walk { goal: 200 },
        Task::Rest,
        Task::Say("hé".into(), '!'),
    ];
    let expected = Game {
        hero: Hero {
            x: -5,
            y: 700,
            tasks,
        },
        scores: BTreeMap::from([((1, 2), -300)]),
        gravity: 9.8,
        live: 1 << 100,
        snapshot: Some(world(1.5)),
        private: save::to_bytes(&world(2.5)),
        volume: 0,
    };
    assert_eq!(game, expected);
}

#[test]
fn damaged_format_1_is_an_error() {
    let whole = format_1();
    for length in 0..whole.len() {
        let result = save::from_format_1::<Game>(&[LAYOUT], &whole[..length]);
        assert!(matches!(result, Err(SaveError::Damaged(_))), "{length}");
    }

    // A count far beyond the bytes, and a list that nests without end.
    let huge = [0xff, 0xff, 0xff, 0xff, 0x0f];
    assert!(save::from_format_1::<Vec<()>>(&["root Vec<()>"], &huge).is_err());
    let endless = "root List\nstruct List\n  next: Option<List>";
    assert!(save::from_format_1::<()>(&[endless], &[1; 100_000]).is_err());
}

#[test]
fn format_2_takes_a_field_with_a_default_and_names_one_without() {
    #[derive(Debug, PartialEq, Deserialize)]
    struct Grown {
        #[serde(default)]
        wind: i32,
        #[serde(alias = "gravity")]
        pull: f32,
    }
    #[derive(Debug, Deserialize)]
    struct Careless {
        #[serde(rename = "wind")]
        _wind: i32,
    }

    let bytes = save::to_bytes(&World {
        gravity: 2.0,
        live: 1,
    });
    assert_eq!(save::from_bytes(&bytes), Ok(Grown { wind: 0, pull: 2.0 }));
    let refusal = save::from_bytes::<Careless>(&bytes).unwrap_err();
    assert!(
        refusal.to_string().ends_with("missing field `wind`"),
        "{refusal}"
    );
}

/// A machine that is never run, for the sake of its state's type and layout.
#[derive(Clone)]
struct Holder<const CASE: usize>(Outbox);

impl<const CASE: usize> Machine for Holder<CASE> {
    type Instruction = ();
    type Address = ();
    type Value = u8;

    fn code(&self, _: CodeId) -> &[u8] {
        &[]
    }
    fn decode(&self, _: CodeId, _: &mut Cursor) -> Result<(), Fault> {
        Ok(())
    }
    fn execute(&mut self, _: &()) -> Step {
        Ok(vm_core::Flow::Next)
    }
    fn set_pc(&mut self, _: u32) {}
    fn schedule(&mut self) -> Result<Turn, Fault> {
        Ok(Turn::Finished)
    }
    fn read(&self, _: &()) -> Result<u8, Fault> {
        Ok(0)
    }
    fn write(&mut self, _: &(), _: u8) -> Result<(), Fault> {
        Ok(())
    }
    fn outbox(&mut self) -> &mut Outbox {
        &mut self.0
    }
}

impl<const CASE: usize> Save for Holder<CASE> {
    type State = Game;
    const FORMAT_1: &'static [&'static str] = &[[
        LAYOUT,
        "root Game\nstruct Game\n  backup: Option<u8>",
        "root Game\nstruct Game\n  hero.x: i64",
        "root Game\nstruct Game\n  hero.tasks: Vec<Job>\nenum Job\n  Idle",
    ][CASE]];

    fn save(&self) -> Game {
        Game::default()
    }
    fn restore(&mut self, _: Game) -> Result<(), SaveError> {
        Ok(())
    }
}

#[test]
fn the_schema_has_every_field_and_variant() {
    let expected = "\
root Game

struct Game
    hero: Hero
    scores: Map<[u8; 2], i64>
    gravity: f32
    live: u128
    snapshot: Option<World>
    private: Vec<u8>
    volume: u8

struct Hero
    x: i32
    y: i32
    tasks: Vec<Task>

enum Task
    Jump
    Say: (String, char)
    Walk: Task.Walk
    Rest

struct Task.Walk
    goal: u8

struct World
    gravity: f32
    live: u128
";
    assert_eq!(save_schema::<Holder<0>>().unwrap(), expected);
}

#[test]
fn a_layout_that_would_lose_something_is_a_violation() {
    let reasons = [
        (
            save_schema::<Holder<1>>(),
            "`backup` of Game is not in Game",
        ),
        (
            save_schema::<Holder<2>>(),
            "`hero.x` of Game is i64 in the layout, but i32 today",
        ),
        (save_schema::<Holder<3>>(), "`Idle` of Job is not in Task"),
    ];
    for (result, reason) in reasons {
        let violation = result.unwrap_err().to_string();
        assert!(violation.ends_with(reason), "{violation}");
    }
}
