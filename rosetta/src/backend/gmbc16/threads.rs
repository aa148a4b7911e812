//! Makes threads out of what GameMaker has. A script becomes an object, and each run of it an
//! instance. Its Step event is a *state machine*: a wait notes its own number in `resume` and
//! leaves, and the next Step event opens by jumping back to that wait.

use super::expressions::Type;
use super::{Backend, instance_variable};
use crate::backend::output::emit;
use crate::tree::{Call, Expr, MAIN, Routine};
use crate::{FRAMES_PER_SECOND, MILLISECONDS_PER_SECOND};

/// The GameMaker script that ends a run of a Rosetta script, and ends the game after the last.
const STOP: &str = "stop_script";
/// The instance number that stands for every instance, which GML writes `all`.
const ALL: i32 = -3;

impl Backend<'_> {
    /// Writes all that comes before a script's own statements.
    pub(super) fn open_object(&mut self, routine: &Routine) {
        self.waits_compiled = 0;
        self.resume_points.clear();
        for _ in 0..routine.wait_count() {
            self.resume_points.push(self.out.new_label());
        }

        self.out
            .open_code(format_args!(".object obj_{}", routine.name.text));
        if !self.resume_points.is_empty() {
            self.create_event(routine);
        }

        self.out.open_code(".event step");
        if routine.waits_for_time() {
            self.count_down();
        }
        self.jump_to_resume_point();
    }

    /// `resume = 0; sleep = 0`.
    fn create_event(&mut self, routine: &Routine) {
        let first_line = self.out.lines.len();
        self.out.open_code(".event create");
        emit!(self.out, "pushi.e 0");
        emit!(self.out, "pop.v.i self.resume");
        if routine.waits_for_time() {
            emit!(self.out, "pushi.e 0");
            emit!(self.out, "pop.v.i self.sleep");
        }
        self.out.mark_as_support(first_line);
    }

    /// `sleep -= 1; if (sleep > 0) exit`.
    fn count_down(&mut self) {
        emit!(self.out, "push.v self.sleep");
        emit!(self.out, "pushi.e 1");
        emit!(self.out, "sub.i.v");
        emit!(self.out, "pop.v.v self.sleep");

        let awake = self.out.new_label();
        emit!(self.out, "push.v self.sleep");
        emit!(self.out, "pushi.e 0");
        emit!(self.out, "cmp.i.v GT");
        emit!(self.out, "bf {}", self.out.label_name(awake));
        emit!(self.out, "exit.i");
        self.out.define_label(awake);
    }

    /// Compares `resume` with the number of each wait. A 0 falls through, to the script's start.
    fn jump_to_resume_point(&mut self) {
        for (number, label) in (1..).zip(self.resume_points.clone()) {
            emit!(self.out, "push.v self.resume");
            self.push(&Expr::Number(number));
            emit!(self.out, "cmp.i.v EQ");
            emit!(self.out, "bt {}", self.out.label_name(label));
        }
    }

    /// `sleep = milliseconds * 0.03; resume = N; exit`.
    pub(super) fn wait(&mut self, milliseconds: Option<&Expr>) {
        self.out.note_lowering(
            "no threads: a wait notes its place and leaves, and the next Step event jumps back \
             there",
        );

        if let Some(milliseconds) = milliseconds {
            let frames_per_ms = f64::from(FRAMES_PER_SECOND) / f64::from(MILLISECONDS_PER_SECOND);
            let time_type = self.push_number(milliseconds);
            let product_type = Type::of_result(time_type, Type::Double);
            emit!(self.out, "push.d {frames_per_ms}");
            emit!(self.out, "mul.d.{time_type}");
            emit!(self.out, "pop.v.{product_type} self.sleep");
        }

        let resume_point = self.resume_points[self.waits_compiled];
        self.waits_compiled += 1;
        self.push(&Expr::Number(self.waits_compiled as i32));
        emit!(self.out, "pop.v.i self.resume");
        emit!(self.out, "exit.i");
        self.out.define_label(resume_point);
    }

    /// The arguments wait on the stack until there is an instance to store them in.
    pub(super) fn start(&mut self, call: &Call) {
        self.out
            .note_lowering("no threads: a script is an object, and starting it makes an instance");
        let script = &self.out.module.routines[call.routine];
        for argument in &call.arguments {
            self.push_as(argument, Type::Variable);
        }

        // `instance_create(0, 0, object)`, with its arguments from last to first.
        let object = format!("obj_{}", script.name.text);
        for argument in [&object, "0", "0"] {
            emit!(self.out, "pushi.e {argument}");
            emit!(self.out, "conv.i.v");
        }
        emit!(self.out, "call.i instance_create(argc=3)");
        if call.arguments.is_empty() {
            emit!(self.out, "popz.v");
            return;
        }

        emit!(self.out, "pop.v.v local._new");
        for parameter in (0..script.parameter_count).rev() {
            let variable = instance_variable(script, parameter);
            emit!(self.out, "pushloc.v local._new");
            emit!(self.out, "conv.v.i");
            emit!(self.out, "pop.v.v [stacktop]{variable}");
        }
    }

    /// Ends this run of a script.
    pub(super) fn stop(&mut self) {
        emit!(self.out, "call.i {STOP}(argc=0)");
        emit!(self.out, "popz.v");
        emit!(self.out, "exit.i");
    }

    /// `instance_destroy(); if (!instance_exists(all)) game_end()`.
    pub(super) fn define_stop_script(&mut self) {
        // These lines have no source of their own, so they are charged to the end of `main`.
        if let Some(last) = self.out.module.routines[MAIN].statements.last() {
            self.out.span = last.span;
        }
        let first_line = self.out.lines.len();
        self.out.open_code(format_args!(".script {STOP}"));
        emit!(self.out, "call.i instance_destroy(argc=0)");
        emit!(self.out, "popz.v");

        let end = self.out.new_label();
        emit!(self.out, "pushi.e {ALL}");
        emit!(self.out, "conv.i.v");
        emit!(self.out, "call.i instance_exists(argc=1)");
        emit!(self.out, "conv.v.b");
        emit!(self.out, "bt {}", self.out.label_name(end));
        emit!(self.out, "call.i game_end(argc=0)");
        emit!(self.out, "popz.v");
        self.out.define_label(end);

        self.out.mark_as_support(first_line);
    }
}
