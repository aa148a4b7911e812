//! Runs of the corpus's real games and loops, where `VMZOO_CORPUS` has them.

use std::fs;
use std::path::Path;

use serde_json::Value;
use testkit::scummvm::Recording;
use vm_core::{Dispatch, InputPlan, Observer, Options, Program, Session};
use vmzoo::{Choice, Folder};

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

enum Expected {
    Instructions(u64),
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
        let open = |name| {
            let path = format!("gmbc16/bench/{name}.win");
            let program = open(&path)?;
            let expected = Expected::Output(
                fs::read_to_string(testkit::corpus(&path).with_extension("txt")).unwrap(),
            );
            let options = Options::default().with_max_steps(0);
            Some(Self {
                name,
                program,
                options,
                plan: InputPlan::default(),
                frames: 2,
                expected,
            })
        };
        ["bench-local", "bench-self", "bench-fib"]
            .into_iter()
            .filter_map(open)
            .collect()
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
        let dump = fs::read(testkit::corpus(&format!(
            "gmbc16/games/{name}/idle/frame300.json"
        )))
        .unwrap();
        let expected = Expected::Instances(ids(
            &serde_json::from_slice::<Value>(&dump).unwrap()["instances"],
        ));
        Some(Self {
            name,
            program,
            options: Options::default(),
            plan: InputPlan::default(),
            frames: 300,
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
                assert_eq!(ids(&session.view().json()["instances"]), *expected)
            }
            Expected::Output(text) => {
                assert_eq!(testkit::output(session), text.lines().collect::<Vec<_>>())
            }
        }
    }
}

fn open(path: &str) -> Option<Box<dyn Program>> {
    let found = std::env::var_os("VMZOO_CORPUS")
        .map(|_| testkit::corpus(path))
        .filter(|path| Path::exists(path));
    if found.is_none() {
        eprintln!("skipped {path}: VMZOO_CORPUS does not have it");
    }
    Some(
        vmzoo::open(&Folder::at(&found?).source(), &Choice::default())
            .unwrap_or_else(|error| panic!("{error}")),
    )
}

fn ids(instances: &Value) -> Vec<Value> {
    instances
        .as_array()
        .expect("a list of instances")
        .iter()
        .map(|instance| instance["id"].clone())
        .collect()
}
