//! One algorithm, in Rosetta, in Lua and in Rust.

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

macro_rules! workloads {
    ($($name:ident)*) => {[$(Workload {
        name: stringify!($name),
        rosetta: include_str!(concat!("../workloads/", stringify!($name), ".ros")),
        lua: include_str!(concat!("../workloads/", stringify!($name), ".lua")),
        rust: native::$name,
    }),*]};
}

/// The workloads.
pub const WORKLOADS: [Workload; 5] = workloads!(arithmetic branches arrays calls threads);

impl Workload {
    /// The checksum that the Rosetta source states, and that all three languages must give.
    fn expected(&self) -> i64 {
        self.rosetta
            .rsplit("expect:")
            .next()
            .and_then(|text| text.trim().parse().ok())
            .expect("an `expect:` line")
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
        assert_eq!(
            session.run_through(u32::MAX, &InputPlan::default(), None),
            Pause::Finished,
            "{:?}",
            session.halt()
        );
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
        assert_eq!(
            function.call::<i64>(()).expect("no Lua error"),
            self.expected()
        );
    }

    /// Runs it as Rust.
    #[inline(never)]
    pub fn run_rust(&self) {
        assert_eq!((self.rust)(), self.expected());
    }
}
