//! The back end for GameMaker bytecode 16. It has real calls, so a procedure is simply one of its
//! scripts. It has no threads, which `threads` makes up for. It is a stack machine whose
//! instructions state their operands' types, which `expressions` keeps track of.

mod expressions;
mod threads;

use self::expressions::Type;
use super::output::{Output, emit};
use crate::FRAMES_PER_SECOND;
use crate::tree::{Action, Call, Expr, Label, Module, Place, PrintItem, Routine};

/// A script reads `argument0` to `argument15`.
const ARGUMENTS: usize = 16;

/// The state of this back end.
struct Backend<'m> {
    out: Output<'m>,
    /// The name of each local of the current routine, with its scope, as in `local.n`.
    locals: Vec<String>,
    /// Where the current script goes on after each of its waits.
    resume_points: Vec<Label>,
    /// How many of those waits have been compiled.
    waits_compiled: usize,
}

pub(super) fn translate(module: &Module) -> Output<'_> {
    let mut out = Output::new(module);
    out.directive(".machine gmbc16");
    for global in &module.globals {
        let name = &global.name.text;
        out.name_global(name, format!("global.{name}"));
    }

    let mut backend = Backend {
        out,
        locals: Vec::new(),
        resume_points: Vec::new(),
        waits_compiled: 0,
    };
    for number in 0..module.routines.len() {
        backend.routine(number);
    }
    backend.define_stop_script();

    // The game starts in its first room, with the instances that are placed there.
    let mut out = backend.out;
    out.directive(format_args!(
        ".room rm_main 320 200 speed={FRAMES_PER_SECOND}"
    ));
    out.directive(".instance obj_main 0 0");
    out
}

/// A prefix keeps it apart from the variables that every instance has, such as `x` and `speed`.
fn instance_variable(routine: &Routine, local: usize) -> String {
    format!("self.my_{}", routine.locals[local].text)
}

impl Backend<'_> {
    fn routine(&mut self, number: usize) {
        let routine = self.out.begin_routine(number);
        self.name_locals(routine);
        if routine.is_script() {
            self.open_object(routine);
        } else {
            self.open_procedure(routine);
        }

        for statement in &routine.statements {
            self.out.begin_statement(statement.span);
            self.statement(&statement.action);
        }
    }

    /// A `local.` lasts for one event, so what must outlive a wait or a start is the instance's.
    fn name_locals(&mut self, routine: &Routine) {
        let waits = routine.wait_count() > 0;
        self.locals.clear();
        for (local, name) in routine.locals.iter().enumerate() {
            let is_parameter = local < routine.parameter_count;
            let scoped_name = if routine.is_script() && (waits || is_parameter) {
                instance_variable(routine, local)
            } else {
                format!("local.{}", name.text)
            };
            self.out.name_local(&name.text, scoped_name.clone());
            self.locals.push(scoped_name);
        }
    }

    /// A procedure opens by copying its arguments into locals.
    fn open_procedure(&mut self, routine: &Routine) {
        self.out
            .open_code(format_args!(".script scr_{}", routine.name.text));
        if routine.parameter_count > ARGUMENTS {
            let why = format!(
                "a GameMaker script reads `argument0` to `argument15`, so it has {ARGUMENTS} \
                 parameters at most"
            );
            self.out.refuse(routine.locals[ARGUMENTS].span, why);
        }

        for parameter in 0..routine.parameter_count {
            emit!(self.out, "pushbltn.v self.argument{parameter}");
            emit!(self.out, "pop.v.v {}", self.locals[parameter]);
        }
    }

    fn statement(&mut self, action: &Action) {
        match action {
            Action::Declare(global) => self.declare(*global),
            Action::Assign(place, value) => self.assign(place, value),
            Action::Call(call) => {
                self.call(call);
                emit!(self.out, "popz.v");
            }
            Action::Start(call) => self.start(call),
            Action::Print(items) => self.print(items),
            Action::Wait(time) => self.wait(time.as_ref()),
            Action::Return(Some(value)) => {
                self.push_as(value, Type::Variable);
                emit!(self.out, "ret.v");
            }
            Action::Return(None) if self.out.routine().is_script() => self.stop(),
            Action::Return(None) => emit!(self.out, "exit.i"),
            Action::Label(label) => self.out.define_label(*label),
            Action::Jump(label) => emit!(self.out, "b {}", self.out.label_name(*label)),
            Action::Unless(test, label) => {
                self.push_test(test);
                emit!(self.out, "bf {}", self.out.label_name(*label));
            }
        }
    }

    /// Reading a variable that is not set is an error, so each is set to 0. A store into an array's
    /// last element makes the array, and fills it with zeros.
    fn declare(&mut self, global: usize) {
        let place = match self.out.module.globals[global].length {
            Some(length) => Place::element(global, Expr::Number(length as i32 - 1)),
            None => Place::Global(global),
        };
        self.assign(&place, &Expr::Number(0));
    }

    /// What the assembly calls a variable, or the array that an element is in.
    fn name(&self, place: &Place) -> String {
        match *place {
            Place::Global(global) | Place::Element(global, _) => {
                format!("global.{}", self.out.module.globals[global].name.text)
            }
            Place::Local(local) | Place::Temporary(local) => self.locals[local].clone(),
        }
    }

    fn assign(&mut self, place: &Place, value: &Expr) {
        if let Place::Element(_, index) = place {
            self.push_as(value, Type::Variable);
            self.push_index(index);
            emit!(self.out, "pop.v.v [array]{}", self.name(place));
        } else {
            let value_type = self.push(value);
            emit!(self.out, "pop.v.{value_type} {}", self.name(place));
        }
    }

    /// Arguments are pushed from last to first. A call always leaves a value.
    fn call(&mut self, call: &Call) {
        for argument in call.arguments.iter().rev() {
            self.push_as(argument, Type::Variable);
        }
        let name = &self.out.module.routines[call.routine].name.text;
        emit!(self.out, "call.i scr_{name}(argc={})", call.arguments.len());
    }

    /// `show_debug_message("text " + string(value) + ...)`.
    fn print(&mut self, items: &[PrintItem]) {
        // The type of the line so far, once any of it is on the stack.
        let mut line = None;
        // Text and blanks are gathered here, so that each run of them is one string.
        let mut pending_text = String::new();

        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                pending_text += " ";
            }
            match item {
                PrintItem::Text(text) => pending_text += text,
                PrintItem::Value(value) => {
                    self.append_text(&mut line, &pending_text);
                    pending_text.clear();

                    self.push_as(value, Type::Variable);
                    emit!(self.out, "call.i string(argc=1)");
                    self.append(&mut line, Type::Variable);
                }
            }
        }
        self.append_text(&mut line, &pending_text);

        self.convert(line.unwrap_or(Type::Variable), Type::Variable);
        emit!(self.out, "call.i show_debug_message(argc=1)");
        emit!(self.out, "popz.v");
    }

    fn append_text(&mut self, line: &mut Option<Type>, text: &str) {
        if !text.is_empty() {
            emit!(self.out, "push.s \"{text}\"");
            self.append(line, Type::String);
        }
    }

    /// Joins the value on top of the stack to the line beneath it, or starts the line with it.
    fn append(&mut self, line: &mut Option<Type>, right: Type) {
        let Some(left) = *line else {
            *line = Some(right);
            return;
        };
        emit!(self.out, "add.{right}.{left}");
        *line = Some(Type::of_result(left, right));
    }
}
