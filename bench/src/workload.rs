//! A workload is one algorithm, written in Rosetta, in Lua and in Rust.

use vm_core::source::{MemoryFiles, Source};
use vm_core::{Dispatch, InputPlan, Options, Pause, Program, Session};
use vmzoo::Choice;

use crate::native;

/// An algorithm that gives one checksum.
pub struct Workload {
    /// What it exercises.
    pub name: &'static str,
    /// Its source.
    pub rosetta: &'static str,
    lua: &'static str,
    rust: fn() -> i64,
}

/// The workloads.
pub const WORKLOADS: [Workload; 5] = [
    Workload {
        name: "arithmetic",
        rosetta: include_str!("../workloads/arithmetic.ros"),
        lua: include_str!("../workloads/arithmetic.lua"),
        rust: native::arithmetic,
    },
    Workload {
        name: "branches",
        rosetta: include_str!("../workloads/branches.ros"),
        lua: include_str!("../workloads/branches.lua"),
        rust: native::branches,
    },
    Workload {
        name: "arrays",
        rosetta: include_str!("../workloads/arrays.ros"),
        lua: include_str!("../workloads/arrays.lua"),
        rust: native::arrays,
    },
    Workload {
        name: "calls",
        rosetta: include_str!("../workloads/calls.ros"),
        lua: include_str!("../workloads/calls.lua"),
        rust: native::calls,
    },
    Workload {
        name: "threads",
        rosetta: include_str!("../workloads/threads.ros"),
        lua: include_str!("../workloads/threads.lua"),
        rust: native::threads,
    },
];

impl Workload {
    /// The checksum that the Rosetta source states, and that all three languages must give.
    fn expected(&self) -> i64 {
        let (_, stated) = self.rosetta.rsplit_once("expect:").expect("a checksum");
        stated.trim().parse().expect("a number")
    }

    /// Compiles it for a machine.
    pub fn compile(&self, machine: &str) -> Box<dyn Program> {
        Self::compile_text(self.rosetta, machine)
    }

    /// Compiles any Rosetta text for a machine.
    pub fn compile_text(text: &str, machine: &str) -> Box<dyn Program> {
        let files = MemoryFiles::single("workload.ros", text);
        let choice = Choice::new(Some(machine), None);
        vmzoo::open(&Source::file(&files, "workload.ros"), &choice)
            .unwrap_or_else(|error| panic!("{error}"))
    }

    /// A machine that is ready to run it. Nothing is decoded yet.
    pub fn start(program: &dyn Program, dispatch: Dispatch) -> Box<dyn Session> {
        program.start(&Options::default().with_dispatch(dispatch))
    }

    /// Runs it on a machine.
    #[inline(never)]
    pub fn run(&self, session: &mut dyn Session) {
        let pause = session.run_through(u32::MAX, &InputPlan::default(), None);
        assert_eq!(pause, Pause::Finished, "{:?}", session.halt());
        assert_eq!(testkit::output(session), [self.expected().to_string()]);
    }

    /// A Lua state, and the workload compiled in it.
    pub fn start_lua(&self) -> (mlua::Lua, mlua::Function) {
        let lua = mlua::Lua::new();
        let function = lua.load(self.lua).into_function().expect("valid Lua");
        (lua, function)
    }

    /// Runs it in Lua.
    #[inline(never)]
    pub fn run_lua(&self, function: &mlua::Function) {
        let checksum: i64 = function.call(()).expect("no Lua error");
        assert_eq!(checksum, self.expected());
    }

    /// Runs it as Rust.
    #[inline(never)]
    pub fn run_rust(&self) {
        assert_eq!((self.rust)(), self.expected());
    }
}
