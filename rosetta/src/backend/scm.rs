//! GTA's SCM, as San Andreas runs it. A command does one thing to one variable, and has a name for
//! each mix of globals, locals and literals. Tests set a flag, and ANDOR joins them.
//!
//! GOSUB keeps only the place to return to, so a procedure's variables are globals.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::operands::Operands;
use super::output::{Output, emit};
use crate::tree::{
    Action, Call, Expr, Item, Junction, Kind, Label, Module, Operator, Place, Relation, Routine,
    Test,
};

const LOCALS: usize = 32;
const GOSUB_DEPTH: usize = 8;
/// An array's operand holds its length in one byte.
const ELEMENTS: usize = 255;
const TESTS_IN_LIST: usize = 8;
/// What ANDOR's operand has added for a list that is joined by `or`.
const OR_LIST: usize = 20;
/// Globals are cells of 4 bytes in the script's own image, after the jump that opens it.
const FIRST_GLOBAL: usize = 8;
const CELL: usize = 4;
const RESULT: &str = "$_result";

struct Scm<'m> {
    out: Output<'m>,
    /// The offset of each global.
    offsets: Vec<usize>,
    /// The procedures that each routine calls.
    callees: Vec<BTreeSet<usize>>,
    /// The routines that can lead back to the current one.
    callers: BTreeSet<usize>,
    needs_stack: bool,
}

pub(super) fn translate(module: &Module) -> Output<'_> {
    let callees = module
        .routines
        .iter()
        .map(|routine| routine.callees().into_iter().collect())
        .collect();
    let mut scm = Scm {
        out: Output::new(module),
        offsets: vec![],
        callees,
        callers: BTreeSet::new(),
        needs_stack: false,
    };
    scm.out.directive(".machine scm");
    scm.out.directive(".game sa");
    scm.globals();
    (0..module.routines.len()).for_each(|number| scm.routine(number));
    if module
        .routines
        .iter()
        .any(|routine| routine.kind == Kind::Procedure { gives_value: true })
    {
        scm.out.directive(".var _result");
    }
    if scm.needs_stack {
        scm.out.directive(".var _top");
        scm.out.directive(format_args!(".var _saved {ELEMENTS}"));
    }
    scm.out
}

fn entry(routine: &Routine) -> String {
    format!(
        "{}_{}",
        if routine.kind == Kind::Script {
            "script"
        } else {
            "proc"
        },
        routine.name.text
    )
}

/// How a command's name calls an operand.
fn flavour(operand: &str) -> &'static str {
    match operand.chars().next() {
        Some('$' | '&') => "INT_VAR",
        _ if operand.ends_with('@') => "INT_LVAR",
        _ => "VAL",
    }
}

impl Scm<'_> {
    fn globals(&mut self) {
        let mut offset = FIRST_GLOBAL;
        for global in &self.out.module.globals {
            let (name, cells) = (&global.name.text, global.length.unwrap_or(1));
            self.out.span = global.name.span;
            self.out.directive(format_args!(".var {name} {cells}"));
            if global.length.is_none() {
                self.out.name_global(name, format!("&{offset}"));
            }
            if cells > ELEMENTS {
                let why = format!(
                    "an SCM array's operand holds its length in one byte, so it has {ELEMENTS} elements at most"
                );
                self.out.refuse(global.name.span, why);
            }
            self.offsets.push(offset);
            offset += cells * CELL;
        }
    }

    fn routine(&mut self, number: usize) {
        let routine = self.out.begin_routine(number);
        self.find_callers(number);
        self.out.place_name(entry(routine));
        for step in &routine.steps {
            self.out.begin_step(step.span);
            self.step(&step.action);
            if routine.kind == Kind::Script {
                self.out
                    .check_locals(LOCALS, &format!("a San Andreas script has {LOCALS}"));
            }
        }
        self.out.span = routine.name.span;
        for place in self.frame(self.out.most_temporaries) {
            let known = self.place(&place);
            if let Some(global) = known.strip_prefix('$') {
                self.out.directive(format_args!(".var {global}"));
            }
            if let Place::Local(local) = place {
                self.out.name_local(&routine.locals[local].text, known);
            }
        }
    }

    fn find_callers(&mut self, number: usize) {
        let mut pending = vec![number];
        self.callers.clear();
        while let Some(callee) = pending.pop() {
            let direct =
                (0..self.callees.len()).filter(|&caller| self.callees[caller].contains(&callee));
            pending.extend(direct.filter(|&caller| self.callers.insert(caller)));
        }
    }

    /// The current routine's locals, and some of its temporaries.
    fn frame(&self, temporaries: usize) -> Vec<Place> {
        (0..self.out.routine().locals.len())
            .map(Place::Local)
            .chain((0..temporaries).map(Place::Temporary))
            .collect()
    }

    fn step(&mut self, action: &Action) {
        match action {
            // The image holds zeros.
            Action::Declare(_) => {}
            Action::Assign(place, value) => self.store(place, value),
            Action::Call(call) => self.call(call),
            Action::Start(call) => {
                let arguments = self.operands(&call.arguments);
                let script = entry(&self.out.module.routines[call.routine]);
                emit!(
                    self.out,
                    "START_NEW_SCRIPT @{script}{}",
                    self.listed(&arguments)
                );
            }
            Action::Print(items) => self.print(items),
            Action::Wait(time) => {
                let time = self.operand(time.as_ref().unwrap_or(&Expr::Number(0)), false);
                emit!(self.out, "WAIT {}", self.text(&time));
            }
            Action::Return(_) if self.out.routine().kind == Kind::Script => {
                emit!(self.out, "TERMINATE_THIS_SCRIPT")
            }
            Action::Return(value) => {
                if let Some(value) = value {
                    let value = self.operand(value, false);
                    self.set(RESULT, &self.text(&value));
                }
                emit!(self.out, "RETURN");
            }
            Action::Label(label) => self.out.place_label(*label),
            Action::Jump(label) => emit!(self.out, "GOTO @{}", self.out.label(*label)),
            Action::Unless(test, label) => self.unless(test, *label),
        }
    }

    fn set(&mut self, to: &str, value: &str) {
        let scope = |operand| flavour(operand).trim_start_matches("INT_");
        match scope(value) {
            "VAL" => emit!(self.out, "SET_{}_INT {to} {value}", scope(to)),
            from => emit!(self.out, "SET_{}_INT_TO_{from}_INT {to} {value}", scope(to)),
        }
    }

    fn update(&mut self, to: &Place, operator: Operator, value: &Expr) {
        let (to, value) = (self.place(to), self.text(value));
        let (a, b) = (flavour(&to), flavour(&value));
        match operator {
            Operator::Add => emit!(self.out, "ADD_{b}_TO_{a} {to} {value}"),
            Operator::Subtract => emit!(self.out, "SUB_{b}_FROM_{a} {to} {value}"),
            Operator::Multiply => emit!(self.out, "MULT_{a}_BY_{b} {to} {value}"),
            Operator::Divide => emit!(self.out, "DIV_{a}_BY_{b} {to} {value}"),
            _ => {
                self.out
                    .lower("no `&` or `|`: these commands are the CLEO library's");
                emit!(
                    self.out,
                    "BIT_{} {to} {value} {to}",
                    if operator == Operator::BitAnd {
                        "AND"
                    } else {
                        "OR"
                    }
                );
            }
        }
    }

    /// Nothing may come between the tests of a list, so all their operands are worked out first.
    fn unless(&mut self, test: &Test, target: Label) {
        let (junction, tests) = self.list(test);
        let sides: Vec<_> = tests.iter().flat_map(|(_, a, b)| [a, b]).collect();
        let mut sides = self.in_order(&sides, Self::operand);
        for pair in sides
            .chunks_mut(2)
            .filter(|pair| matches!(pair, [Expr::Number(_), Expr::Number(_)]))
        {
            pair[0] = self.temporary(&pair[0]);
        }
        emit!(
            self.out,
            "ANDOR {}",
            tests.len() - 1
                + if junction == Some(Junction::Or) {
                    OR_LIST
                } else {
                    0
                }
        );
        for ((relation, ..), pair) in tests.iter().zip(sides.chunks(2)) {
            self.compare(*relation, &self.text(&pair[0]), &self.text(&pair[1]));
        }
        emit!(self.out, "GOTO_IF_FALSE @{}", self.out.label(target));
    }

    /// There are only `=`, `>` and `>=`. The rest swap their sides, or set the opcode's NOT bit.
    fn compare(&mut self, relation: Relation, a: &str, b: &str) {
        let [left, right] = [a, b].map(|side| flavour(side).replace("VAL", "NUMBER"));
        match relation {
            Relation::Equal => emit!(self.out, "IS_{left}_EQUAL_TO_{right} {a} {b}"),
            Relation::Unequal => emit!(self.out, "NOT IS_{left}_EQUAL_TO_{right} {a} {b}"),
            Relation::Greater => emit!(self.out, "IS_{left}_GREATER_THAN_{right} {a} {b}"),
            Relation::AtLeast => emit!(self.out, "IS_{left}_GREATER_OR_EQUAL_TO_{right} {a} {b}"),
            Relation::Less | Relation::AtMost => self.compare(relation.mirrored(), b, a),
        }
    }

    /// A test as one list of comparisons. A part that does not fit in the list becomes a flag.
    fn list(&mut self, test: &Test) -> (Option<Junction>, Vec<(Relation, Expr, Expr)>) {
        let (mut junction, mut tests, mut pending) = (None, Vec::new(), vec![(test, true)]);
        while let Some((test, wanted)) = pending.pop() {
            let sense = |relation: Relation| {
                if wanted {
                    relation
                } else {
                    relation.opposite()
                }
            };
            match test {
                Test::Compare(relation, a, b) => {
                    tests.push((sense(*relation), a.clone(), b.clone()))
                }
                Test::Not(test) => pending.push((test, !wanted)),
                Test::Join(written, a, b) => {
                    let meant = if (*written == Junction::And) == wanted {
                        Junction::And
                    } else {
                        Junction::Or
                    };
                    if *junction.get_or_insert(meant) == meant
                        && tests.len() + pending.len() + 2 <= TESTS_IN_LIST
                    {
                        pending.extend([(&**b, wanted), (&**a, wanted)]);
                    } else {
                        self.out.lower(
                            "a list has up to 8 tests, all `and` or all `or`: the rest go through a flag",
                        );
                        tests.push((
                            sense(Relation::Unequal),
                            test.clone().into_value(),
                            Expr::Number(0),
                        ));
                    }
                }
            }
        }
        (junction, tests)
    }

    fn truth(&mut self, to: &str, test: &Test) {
        let (no, end) = (self.out.new_label(), self.out.new_label());
        self.unless(test, no);
        self.set(to, "1");
        emit!(self.out, "GOTO @{}", self.out.label(end));
        self.out.place_label(no);
        self.set(to, "0");
        self.out.place_label(end);
    }

    fn call(&mut self, call: &Call) {
        self.out
            .lower("no call frames: a procedure's parameters, locals and value are globals");
        let may_come_back = self.callers.contains(&call.routine);
        let saved = if may_come_back {
            self.frame(self.out.temporaries)
        } else {
            Vec::new()
        };
        let mut arguments = self.operands(&call.arguments);
        if call.routine == self.out.number {
            // Setting one parameter must not change the argument for a later one.
            for (index, argument) in arguments.iter_mut().enumerate() {
                if (0..index).any(|earlier| argument.mentions(&Place::Local(earlier))) {
                    *argument = self.temporary(argument);
                }
            }
        }
        self.save(&saved);
        for (parameter, argument) in arguments.iter().enumerate() {
            self.set(
                &self.procedure_variable(call.routine, &Place::Local(parameter)),
                &self.text(argument),
            );
        }
        emit!(
            self.out,
            "GOSUB @{}",
            entry(&self.out.module.routines[call.routine])
        );
        for place in saved.iter().rev() {
            emit!(self.out, "SUB_VAL_FROM_INT_VAR $_top 1");
            self.set(&self.place(place), &format!("$_saved($_top,{ELEMENTS}i)"));
        }
    }

    fn save(&mut self, frame: &[Place]) {
        if frame.len() * GOSUB_DEPTH > ELEMENTS {
            let room = ELEMENTS / GOSUB_DEPTH;
            let why = format!(
                "SCM has no call frames, and the array that stands in for them holds {room} values a call"
            );
            self.out.refuse(
                self.out.span,
                format!(
                    "too many locals: {why}; this recursion must save {}",
                    frame.len()
                ),
            );
        }
        for place in frame {
            self.out.lower(
                "no call frames: recursion saves the caller's variables in an array, and restores them",
            );
            self.needs_stack = true;
            self.set(&format!("$_saved($_top,{ELEMENTS}i)"), &self.place(place));
            emit!(self.out, "ADD_VAL_TO_INT_VAR $_top 1");
        }
    }

    fn print(&mut self, items: &[Item]) {
        let values = self.printed(items, Self::operand);
        let values = self.listed(&values);
        match items {
            [Item::Text(text)] => emit!(self.out, "WRITE_DEBUG \"{text}\""),
            [Item::Value(_)] => emit!(self.out, "WRITE_DEBUG_WITH_INT \"\"{values}"),
            [Item::Text(text), Item::Value(_)] => {
                emit!(self.out, "WRITE_DEBUG_WITH_INT \"{text}\"{values}")
            }
            _ => {
                self.out.lower(
                    "a debug line has one number, at its end: others use the CLEO library's formatting",
                );
                let piece = |item: &Item| {
                    if let Item::Text(text) = item {
                        text.replace('%', "%%")
                    } else {
                        "%d".into()
                    }
                };
                let format = items.iter().map(piece).collect::<Vec<_>>().join(" ");
                emit!(self.out, "PRINT_FORMATTED_NOW \"{format}\" 0{values}");
            }
        }
    }

    /// The procedure's number keeps its variables apart from every other name.
    fn procedure_variable(&self, number: usize, place: &Place) -> String {
        match *place {
            Place::Local(local) => {
                format!(
                    "$_{number}_{}",
                    self.out.module.routines[number].locals[local].text
                )
            }
            Place::Temporary(temporary) => format!("$_{number}t{temporary}"),
            _ => self.place(place),
        }
    }

    fn place(&self, place: &Place) -> String {
        let (routine, globals) = (self.out.routine(), &self.out.module.globals);
        match *place {
            Place::Global(global) => format!("${}", globals[global].name.text),
            Place::Element(array, ref index) => match **index {
                Expr::Number(index) => format!("&{}", self.offsets[array] + index as usize * CELL),
                _ => format!(
                    "${}({},{}i)",
                    globals[array].name.text,
                    self.text(index),
                    globals[array].length.unwrap_or(1)
                ),
            },
            _ if routine.kind != Kind::Script => self.procedure_variable(self.out.number, place),
            Place::Local(local) => format!("{local}@"),
            Place::Temporary(number) => format!("{}@", routine.locals.len() + number),
        }
    }

    fn text(&self, operand: &Expr) -> String {
        match operand {
            Expr::Number(number) => number.to_string(),
            Expr::Read(place) => self.place(place),
            _ => unreachable!("`operand` leaves only numbers and places"),
        }
    }

    fn listed(&self, operands: &[Expr]) -> String {
        operands
            .iter()
            .flat_map(|operand| [" ".into(), self.text(operand)])
            .collect()
    }
}

impl<'m> Operands<'m> for Scm<'m> {
    const LITERALS: RangeInclusive<i32> = i32::MIN..=i32::MAX;

    fn out(&mut self) -> &mut Output<'m> {
        &mut self.out
    }

    fn assign(&mut self, to: &Place, value: &Expr) {
        match value {
            Expr::Number(_) | Expr::Read(_) => {
                let value = self.operand(value, false);
                self.set(&self.place(to), &self.text(&value));
            }
            Expr::Binary(Operator::Remainder, a, b) => {
                let remainder = self.remainder(a, b);
                self.assign(to, &remainder);
            }
            Expr::Binary(operator, a, b) => self.two_address(to, *operator, a, b, Self::update),
            Expr::Call(call) => {
                self.call(call);
                self.set(&self.place(to), RESULT);
            }
            Expr::Truth(test) => {
                self.out
                    .lower("no truth values: a comparison jumps to a 1 or to a 0");
                self.truth(&self.place(to), test);
            }
        }
    }
}
