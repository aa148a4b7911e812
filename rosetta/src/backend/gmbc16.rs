//! GameMaker bytecode 16. It is a stack machine whose instructions state their operands' types, so
//! the compiler tracks a type for each value and converts where one does not fit.
//!
//! It has real calls and no threads. A script becomes an object, and each run of it an instance
//! whose Step event goes on from where it last stopped.

use std::fmt::{self, Display};

use super::output::{Output, emit};
use crate::FRAMES_PER_SECOND;
use crate::tree::{
    Action, Call, Expr, Item, Junction, Kind, Label, Module, Name, Operator, Place, Routine, Test,
};

/// The instance number that stands for the globals.
const GLOBAL: i32 = -5;
/// A script reads `argument0` to `argument15`.
const ARGUMENTS: usize = 16;
/// The script that ends a run of a Rosetta script, and the game after the last.
const STOP: &str = "stop_script";

/// The type of a value on the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Double,
    Int,
    Long,
    Bool,
    Variable,
    Text,
}

impl Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(["d", "i", "l", "b", "v", "s"][*self as usize])
    }
}

struct Bc16<'m> {
    out: Output<'m>,
    /// Each local of the current routine, with its scope.
    locals: Vec<String>,
    /// Where the script goes on after each of its waits, and how many of those have been compiled.
    resumptions: Vec<Label>,
    waits: usize,
}

pub(super) fn translate(module: &Module) -> Output<'_> {
    let mut gm = Bc16 {
        out: Output::new(module),
        locals: Vec::new(),
        resumptions: Vec::new(),
        waits: 0,
    };
    gm.out.directive(".machine gmbc16");
    for global in &module.globals {
        gm.out
            .name_global(&global.name.text, format!("global.{}", global.name.text));
    }
    (0..module.routines.len()).for_each(|number| gm.routine(number));
    gm.stop_script();
    gm.out.directive(format_args!(
        ".room rm_main 320 200 speed={FRAMES_PER_SECOND}"
    ));
    gm.out.directive(".instance obj_main 0 0");
    gm.out
}

/// A prefix keeps it apart from the variables that every instance has, such as `x` and `speed`.
fn instance_variable(routine: &Routine, local: usize) -> String {
    format!("self.my_{}", routine.locals[local].text)
}

impl Bc16<'_> {
    fn routine(&mut self, number: usize) {
        let routine = self.out.begin_routine(number);
        // A `local.` lasts for one event, so what must outlive a wait or a start belongs to the instance.
        let lasting =
            |local| routine.kind == Kind::Script && (routine.waits() || local < routine.parameters);
        let scoped = |(local, name): (usize, &Name)| {
            if lasting(local) {
                instance_variable(routine, local)
            } else {
                format!("local.{}", name.text)
            }
        };
        self.locals = routine.locals.iter().enumerate().map(scoped).collect();
        routine
            .locals
            .iter()
            .zip(&self.locals)
            .for_each(|(name, known)| self.out.name_local(&name.text, known.clone()));
        if routine.kind == Kind::Script {
            self.open_object(routine)
        } else {
            self.open_procedure(routine)
        }
        for step in &routine.steps {
            self.out.begin_step(step.span);
            self.step(&step.action);
        }
    }

    fn open_procedure(&mut self, routine: &Routine) {
        self.out
            .open_code(format_args!(".script scr_{}", routine.name.text));
        if routine.parameters > ARGUMENTS {
            let why = format!(
                "a GameMaker script reads `argument0` to `argument15`, so it has {ARGUMENTS} parameters at most"
            );
            self.out.refuse(routine.locals[ARGUMENTS].span, why);
        }
        for parameter in 0..routine.parameters {
            emit!(self.out, "pushbltn.v self.argument{parameter}");
            emit!(self.out, "pop.v.v {}", self.locals[parameter]);
        }
    }

    fn open_object(&mut self, routine: &Routine) {
        let waits = routine
            .steps
            .iter()
            .filter(|step| matches!(step.action, Action::Wait(_)));
        (self.resumptions, self.waits) = (waits.map(|_| self.out.new_label()).collect(), 0);
        self.out
            .open_code(format_args!(".object obj_{}", routine.name.text));
        if routine.waits() {
            let first = self.out.lines.len();
            self.out.open_code(".event create");
            for variable in ["resume"]
                .into_iter()
                .chain(routine.waits_for_time().then_some("sleep"))
            {
                emit!(self.out, "pushi.e 0");
                emit!(self.out, "pop.v.i self.{variable}");
            }
            self.out.set_apart(first);
        }
        self.out.open_code(".event step");
        if routine.waits_for_time() {
            self.count_down();
        }
        for (number, label) in (1..).zip(self.resumptions.clone()) {
            emit!(self.out, "push.v self.resume");
            self.push(&Expr::Number(number));
            emit!(self.out, "cmp.i.v EQ");
            emit!(self.out, "bt {}", self.out.label(label));
        }
    }

    fn wait(&mut self, time: Option<&Expr>) {
        self.out
            .lower("no threads: a wait notes its place and leaves, and the next Step event jumps back there");
        if let Some(time) = time {
            let kind = self.push_number(time);
            emit!(self.out, "push.d {}", f64::from(FRAMES_PER_SECOND) / 1000.0);
            emit!(self.out, "mul.d.{kind}");
            emit!(self.out, "pop.v.{} self.sleep", wider(kind, Type::Double));
        }
        self.waits += 1;
        self.push(&Expr::Number(self.waits as i32));
        emit!(self.out, "pop.v.i self.resume");
        emit!(self.out, "exit.i");
        self.out.place_label(self.resumptions[self.waits - 1]);
    }

    /// `sleep -= 1; if (sleep > 0) exit`.
    fn count_down(&mut self) {
        let awake = self.out.new_label();
        let code = [
            "push.v self.sleep",
            "pushi.e 1",
            "sub.i.v",
            "pop.v.v self.sleep",
            "push.v self.sleep",
            "pushi.e 0",
            "cmp.i.v GT",
        ];
        code.into_iter().for_each(|line| emit!(self.out, "{line}"));
        emit!(self.out, "bf {}", self.out.label(awake));
        emit!(self.out, "exit.i");
        self.out.place_label(awake);
    }

    /// `instance_destroy(); if (!instance_exists(all)) game_end()`.
    fn stop_script(&mut self) {
        let (first, end) = (self.out.lines.len(), self.out.new_label());
        self.out.span = self.out.module.routines[0]
            .steps
            .last()
            .map_or(self.out.span, |step| step.span);
        self.out.open_code(format_args!(".script {STOP}"));
        let code = [
            "call.i instance_destroy(argc=0)",
            "popz.v",
            "pushi.e -3",
            "conv.i.v",
            "call.i instance_exists(argc=1)",
            "conv.v.b",
        ];
        code.into_iter().for_each(|line| emit!(self.out, "{line}"));
        emit!(self.out, "bt {}", self.out.label(end));
        emit!(self.out, "call.i game_end(argc=0)");
        emit!(self.out, "popz.v");
        self.out.place_label(end);
        self.out.set_apart(first);
    }

    fn step(&mut self, action: &Action) {
        match action {
            // Reading an unset variable is an error. A store makes an array, and fills it with zeros.
            Action::Declare(global) => {
                let last = |length: usize| {
                    Place::Element(*global, Box::new(Expr::Number(length as i32 - 1)))
                };
                let place = self.out.module.globals[*global]
                    .length
                    .map_or(Place::Global(*global), last);
                self.assign(&place, &Expr::Number(0));
            }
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
            Action::Return(None) => {
                if self.out.routine().kind == Kind::Script {
                    emit!(self.out, "call.i {STOP}(argc=0)");
                    emit!(self.out, "popz.v");
                }
                emit!(self.out, "exit.i");
            }
            Action::Label(label) => self.out.place_label(*label),
            Action::Jump(label) => emit!(self.out, "b {}", self.out.label(*label)),
            Action::Unless(test, label) => {
                self.test(test);
                emit!(self.out, "bf {}", self.out.label(*label));
            }
        }
    }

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
            let kind = self.push(value);
            emit!(self.out, "pop.v.{kind} {}", self.name(place));
        }
    }

    fn push(&mut self, value: &Expr) -> Type {
        match value {
            Expr::Number(number) => {
                emit!(
                    self.out,
                    "{} {number}",
                    if i16::try_from(*number).is_ok() {
                        "pushi.e"
                    } else {
                        "push.i"
                    }
                );
                return Type::Int;
            }
            Expr::Read(place @ Place::Element(_, index)) => {
                self.push_index(index);
                emit!(self.out, "push.v [array]{}", self.name(place));
            }
            Expr::Read(place @ Place::Global(_)) => {
                emit!(self.out, "pushglb.v {}", self.name(place))
            }
            Expr::Read(place) => {
                let name = self.name(place);
                emit!(
                    self.out,
                    "{}.v {name}",
                    if name.starts_with("local.") {
                        "pushloc"
                    } else {
                        "push"
                    }
                );
            }
            Expr::Binary(operator, a, b) => return self.binary(*operator, a, b),
            Expr::Call(call) => self.call(call),
            Expr::Truth(test) => {
                self.test(test);
                return Type::Bool;
            }
        }
        Type::Variable
    }

    /// An instruction names its right operand's type first. `rem` is GML's `div`, the whole quotient.
    fn binary(&mut self, operator: Operator, a: &Expr, b: &Expr) -> Type {
        let (left, right) = if matches!(operator, Operator::BitAnd | Operator::BitOr) {
            (self.push_as(a, Type::Long), self.push_as(b, Type::Long))
        } else {
            match (self.push_number(a), self.push_number(b)) {
                // Two Int32s would wrap, and no GML number does.
                (Type::Int, Type::Int) => (Type::Int, self.convert(Type::Int, Type::Double)),
                types => types,
            }
        };
        emit!(
            self.out,
            "{}.{right}.{left}",
            ["add", "sub", "mul", "rem", "mod", "and", "or"][operator as usize]
        );
        wider(left, right)
    }

    fn convert(&mut self, from: Type, to: Type) -> Type {
        if from != to {
            emit!(self.out, "conv.{from}.{to}");
        }
        to
    }

    fn push_as(&mut self, value: &Expr, to: Type) -> Type {
        let from = self.push(value);
        self.convert(from, to)
    }

    fn push_number(&mut self, value: &Expr) -> Type {
        match self.push(value) {
            Type::Bool => self.convert(Type::Bool, Type::Int),
            Type::Long => self.convert(Type::Long, Type::Double),
            other => other,
        }
    }

    /// An element is addressed by the array's owner and an index, both on the stack.
    fn push_index(&mut self, index: &Expr) {
        emit!(self.out, "pushi.e {GLOBAL}");
        self.push_as(index, Type::Int);
    }

    fn test(&mut self, test: &Test) {
        match test {
            Test::Compare(relation, a, b) => {
                let (left, right) = (self.push_number(a), self.push_number(b));
                emit!(
                    self.out,
                    "cmp.{right}.{left} {}",
                    ["EQ", "NEQ", "LT", "LTE", "GT", "GTE"][*relation as usize]
                );
            }
            Test::Not(test) => {
                self.test(test);
                emit!(self.out, "not.b");
            }
            Test::Join(junction, a, b) => {
                let (settled, end) = (self.out.new_label(), self.out.new_label());
                self.test(a);
                emit!(
                    self.out,
                    "{} {}",
                    if *junction == Junction::And {
                        "bf"
                    } else {
                        "bt"
                    },
                    self.out.label(settled)
                );
                self.test(b);
                emit!(self.out, "b {}", self.out.label(end));
                self.out.place_label(settled);
                emit!(self.out, "push.e {}", u8::from(junction.settled_by()));
                self.out.place_label(end);
            }
        }
    }

    fn call(&mut self, call: &Call) {
        for argument in call.arguments.iter().rev() {
            self.push_as(argument, Type::Variable);
        }
        let name = &self.out.module.routines[call.routine].name.text;
        emit!(self.out, "call.i scr_{name}(argc={})", call.arguments.len());
    }

    /// The arguments wait on the stack until there is an instance to store them in.
    fn start(&mut self, call: &Call) {
        self.out
            .lower("no threads: a script is an object, and starting it makes an instance");
        let script = &self.out.module.routines[call.routine];
        for argument in &call.arguments {
            self.push_as(argument, Type::Variable);
        }
        for argument in [&format!("obj_{}", script.name.text), "0", "0"] {
            emit!(self.out, "pushi.e {argument}");
            emit!(self.out, "conv.i.v");
        }
        emit!(self.out, "call.i instance_create(argc=3)");
        emit!(
            self.out,
            "{}",
            if call.arguments.is_empty() {
                "popz.v"
            } else {
                "pop.v.v local._new"
            }
        );
        for parameter in (0..script.parameters).rev() {
            emit!(self.out, "pushloc.v local._new");
            emit!(self.out, "conv.v.i");
            emit!(
                self.out,
                "pop.v.v [stacktop]{}",
                instance_variable(script, parameter)
            );
        }
    }

    /// `show_debug_message("text " + string(value) + ...)`.
    fn print(&mut self, items: &[Item]) {
        let (mut line, mut text) = (None, String::new());
        for (index, item) in items.iter().enumerate() {
            text += if index > 0 { " " } else { "" };
            match item {
                Item::Text(more) => text += more,
                Item::Value(value) => {
                    self.append_text(&mut line, std::mem::take(&mut text));
                    self.push_as(value, Type::Variable);
                    emit!(self.out, "call.i string(argc=1)");
                    self.append(&mut line, Type::Variable);
                }
            }
        }
        self.append_text(&mut line, text);
        self.convert(line.unwrap_or(Type::Variable), Type::Variable);
        emit!(self.out, "call.i show_debug_message(argc=1)");
        emit!(self.out, "popz.v");
    }

    fn append_text(&mut self, line: &mut Option<Type>, text: String) {
        if !text.is_empty() {
            emit!(self.out, "push.s \"{text}\"");
            self.append(line, Type::Text);
        }
    }

    fn append(&mut self, line: &mut Option<Type>, right: Type) {
        line.iter()
            .for_each(|left| emit!(self.out, "add.{right}.{left}"));
        *line = Some(line.map_or(right, |left| wider(left, right)));
    }
}

/// The type of the result of an operator.
fn wider(a: Type, b: Type) -> Type {
    [Type::Variable, Type::Double]
        .into_iter()
        .find(|&kind| a == kind || b == kind)
        .unwrap_or(a)
}
