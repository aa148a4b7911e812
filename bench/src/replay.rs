//! Runs of the corpus's real games and loops, where `VMZOO_CORPUS` has them.

use std::fs;

use serde_json::Value;
use testkit::scummvm::Recording;
use vm_core::{Dispatch, InputPlan, Observer, Options, Program, Session};
use vmzoo::{Choice, Folder};

/// The frame at which the corpus has a dump of a GameMaker game.
const DUMPED_FRAME: u32 = 300;

/// A program, its input, and what another engine made of them.
pub struct Replay {
    /// The game's name.
    pub name: &'static str,
    program: Box<dyn Program>,
    options: Options,
    plan: InputPlan,
    frames: u32,
    expected: Expected,
}

/// What the other engine gave, which each run is checked against.
enum Expected {
    /// How many instructions ran.
    Instructions(u64),
    /// All that was printed.
    Output(String),
    /// The ids of the instances at the end.
    Instances(Vec<Value>),
}

impl Replay {
    /// The real games. Those that the corpus lacks are named and passed over.
    pub fn games() -> Vec<Self> {
        let games = [
            Self::scumm("playfate", "scumm5/playfate", "walkthrough"),
            Self::scumm("dottdemo", "scumm6/dottdemo", "idle"),
            Self::game_maker("jtool"),
        ];
        games.into_iter().flatten().collect()
    }

    /// The GameMaker loops on which Butterscotch was timed.
    pub fn loops() -> Vec<Self> {
        let names = ["bench-local", "bench-self", "bench-fib"];
        names.into_iter().filter_map(Self::timed_loop).collect()
    }

    fn timed_loop(name: &'static str) -> Option<Self> {
        let program = open(&format!("gmbc16/bench/{name}.win"))?;
        let output = fs::read_to_string(testkit::corpus(&format!("gmbc16/bench/{name}.txt")));
        Some(Self {
            name,
            program,
            options: Options::default().with_max_steps(0),
            plan: InputPlan::default(),
            frames: 2,
            expected: Expected::Output(output.expect("the loop's output")),
        })
    }

    fn scumm(name: &'static str, folder: &str, run: &str) -> Option<Self> {
        let program = open(&format!("{folder}/game"))?;
        let recording = Recording::open(&testkit::corpus(&format!("{folder}/recordings/{run}")));
        let expected = Expected::Instructions(recording.rows().len() as u64);
        Some(Self {
            name,
            program,
            frames: recording.frames,
            options: recording.options,
            plan: recording.plan,
            expected,
        })
    }

    fn game_maker(name: &'static str) -> Option<Self> {
        let program = open(&format!("gmbc16/games/{name}/data.win"))?;
        let path = format!("gmbc16/games/{name}/idle/frame{DUMPED_FRAME}.json");
        let dump = fs::read(testkit::corpus(&path)).expect("the game's dump");
        let dump: Value = serde_json::from_slice(&dump).expect("JSON");
        let expected = Expected::Instances(ids(&dump["instances"]));
        Some(Self {
            name,
            program,
            options: Options::default(),
            plan: InputPlan::default(),
            frames: DUMPED_FRAME,
            expected,
        })
    }

    /// Its machine's name.
    pub fn machine(&self) -> &'static str {
        self.program.machine()
    }

    /// Its name, with its machine's.
    pub fn title(&self) -> String {
        format!("{} ({})", self.name, self.machine())
    }

    /// A machine that is ready to run it.
    pub fn start(&self, dispatch: Dispatch) -> Box<dyn Session> {
        self.program
            .start(&self.options.clone().with_dispatch(dispatch))
    }

    /// Runs it, engine and drawing included.
    pub fn run(&self, session: &mut dyn Session, observer: Option<&mut dyn Observer>) {
        session.run_through(self.frames, &self.plan, observer);
        match &self.expected {
            Expected::Instructions(count) => assert_eq!(session.instructions(), *count),
            Expected::Instances(expected) => {
                assert_eq!(ids(&session.view().summary()["instances"]), *expected)
            }
            Expected::Output(text) => {
                assert_eq!(testkit::output(session), text.lines().collect::<Vec<_>>())
            }
        }
    }
}

fn open(path: &str) -> Option<Box<dyn Program>> {
    if std::env::var_os("VMZOO_CORPUS").is_none() || !testkit::corpus(path).exists() {
        eprintln!("skipped {path}: VMZOO_CORPUS does not have it");
        return None;
    }

    let folder = Folder::at(&testkit::corpus(path));
    let program = vmzoo::open(&folder.source(), &Choice::default());
    Some(program.unwrap_or_else(|error| panic!("{error}")))
}

fn ids(instances: &Value) -> Vec<Value> {
    let list = instances.as_array().expect("a list of instances");
    list.iter().map(|instance| instance["id"].clone()).collect()
}
