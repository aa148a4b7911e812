//! The reference evaluator: what a program means, with no machine in the way. Integers are exact,
//! everything is worked out from left to right, and a bad index is an error.

mod quirks;
mod schedule;
mod values;

pub use self::quirks::Quirk;
pub(crate) use self::quirks::Rules;
use self::schedule::Schedule;
use crate::limits::{EVALUATOR_DEPTH, OUTPUT_LINES, STEPS};
use crate::transcript::{Ending, Transcript};
use crate::tree::{Action, Call, Expr, Item, Kind, Module, Place, Routine};

type Value = i128;
/// An evaluation that cannot go on gives its ending as an error.
type Outcome<T = ()> = Result<T, Box<Ending>>;

/// One run of a procedure or a script.
struct Activation {
    routine: usize,
    next_step: usize,
    locals: Vec<Value>,
}

/// Why an activation has stopped running.
enum Exit {
    Returned(Value),
    Waits { frames: u64 },
}

struct Evaluator<'m> {
    module: &'m Module,
    /// For each routine, the step that each label stands at.
    labels: Vec<Vec<usize>>,
    globals: Vec<Vec<Value>>,
    schedule: Schedule,
    rules: Rules,
    printed: Vec<String>,
    most_lines: usize,
    /// Where the running step is in the source.
    offset: usize,
    steps: u64,
    depth: usize,
}

impl Module {
    /// Runs the program by the plain rules.
    pub fn evaluate(&self) -> Transcript {
        self.evaluate_with(&[])
    }

    /// Runs the program by the plain rules, except for some quirks.
    pub fn evaluate_with(&self, quirks: &[Quirk]) -> Transcript {
        self.trial(Rules::new(quirks, None), OUTPUT_LINES).0
    }

    /// Runs the program until it has printed `most_lines`, and gives the rules back with their counts.
    pub(crate) fn trial(&self, rules: Rules, most_lines: usize) -> (Transcript, Rules) {
        let mut evaluator = Evaluator {
            module: self,
            labels: self.routines.iter().map(label_places).collect(),
            globals: self
                .globals
                .iter()
                .map(|global| vec![0; global.length.unwrap_or(1)])
                .collect(),
            schedule: Schedule::default(),
            rules,
            printed: Vec::new(),
            most_lines,
            offset: 0,
            steps: 0,
            depth: 0,
        };
        let ending = evaluator
            .run_frames()
            .map_or_else(|ending| *ending, |()| Ending::Finished);
        (
            Transcript {
                lines: evaluator.printed,
                ending,
            },
            evaluator.rules,
        )
    }
}

fn label_places(routine: &Routine) -> Vec<usize> {
    let mut places = vec![0; routine.labels + 1];
    for (place, step) in routine.steps.iter().enumerate() {
        if let Action::Label(label) = step.action {
            places[label.0] = place;
        }
    }
    places
}

fn give_up<T>(reason: String) -> Outcome<T> {
    Err(Box::new(Ending::Running { reason }))
}

impl Evaluator<'_> {
    fn line(&self) -> u32 {
        self.module.file.line_number(self.offset)
    }

    fn halt<T>(&self, reason: String) -> Outcome<T> {
        Err(Box::new(Ending::Halted {
            line: self.line(),
            reason,
        }))
    }

    /// Does something that may nest, and then comes back to the same place in the source.
    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.depth == EVALUATOR_DEPTH {
            return give_up(format!(
                "calls and operators are {EVALUATOR_DEPTH} deep on line {}",
                self.line()
            ));
        }
        let offset = self.offset;
        self.depth += 1;
        let done = work(self);
        (self.depth, self.offset) = (self.depth - 1, offset);
        done
    }

    fn run(&mut self, own: &mut Activation) -> Outcome<Exit> {
        let steps = &self.module.routines[own.routine].steps;
        while self.steps < STEPS {
            let step = &steps[own.next_step];
            (self.offset, self.steps, own.next_step) =
                (step.span.start, self.steps + 1, own.next_step + 1);
            match &step.action {
                Action::Declare(_) | Action::Label(_) => {}
                Action::Assign(place, value) => self.assign(place, value, &mut own.locals)?,
                Action::Call(call) => drop(self.call(call, &own.locals)?),
                Action::Start(call) => self
                    .activate(call, &own.locals)
                    .and_then(|script| self.start(script))?,
                Action::Print(items) => self.print(items, &own.locals)?,
                Action::Wait(None) => return Ok(Exit::Waits { frames: 1 }),
                Action::Wait(Some(time)) => {
                    return self.value(time, &own.locals).map(|time| self.sleep(time));
                }
                Action::Return(None) => return Ok(Exit::Returned(0)),
                Action::Return(Some(value)) => {
                    return self.value(value, &own.locals).map(Exit::Returned);
                }
                Action::Unless(test, _) if self.holds(test, &own.locals)? => {}
                Action::Unless(_, label) | Action::Jump(label) => {
                    own.next_step = self.labels[own.routine][label.0]
                }
            }
        }
        give_up(format!("{STEPS} steps have run"))
    }

    /// The values of some expressions, which a machine with [`Quirk::LastFirst`] takes backwards.
    fn values(&mut self, list: &[&Expr], locals: &[Value], what: &str) -> Outcome<Vec<Value>> {
        let order_matters = || list.len() > 1 && list.iter().any(|value| value.calls());
        let backwards = self.rules.has(Quirk::LastFirst)
            && order_matters()
            && self
                .rules
                .bend(Quirk::LastFirst, self.offset, || what.into());
        let mut values = vec![0; list.len()];
        for turn in 0..list.len() {
            let index = if backwards {
                list.len() - 1 - turn
            } else {
                turn
            };
            values[index] = self.value(list[index], locals)?;
        }
        Ok(values)
    }

    fn assign(&mut self, place: &Place, value: &Expr, locals: &mut [Value]) -> Outcome {
        match *place {
            Place::Global(global) => self.globals[global][0] = self.value(value, locals)?,
            Place::Local(local) | Place::Temporary(local) => {
                locals[local] = self.value(value, locals)?
            }
            Place::Element(array, ref index) => {
                let both = self.values(
                    &[index, value],
                    locals,
                    "the value is worked out before the index",
                )?;
                let index = self.index(array, both[0])?;
                self.globals[array][index] = self.as_element(both[1]);
            }
        }
        Ok(())
    }

    fn activate(&mut self, call: &Call, caller: &[Value]) -> Outcome<Activation> {
        let routine = &self.module.routines[call.routine];
        let mut locals = if routine.kind == Kind::Script {
            call.arguments
                .iter()
                .map(|argument| self.value(argument, caller))
                .collect::<Outcome<_>>()?
        } else {
            let arguments: Vec<_> = call.arguments.iter().collect();
            self.values(&arguments, caller, "the last argument is worked out first")?
        };
        locals.resize(routine.locals.len(), 0);
        Ok(Activation {
            routine: call.routine,
            next_step: 0,
            locals,
        })
    }

    fn call(&mut self, call: &Call, caller: &[Value]) -> Outcome<Value> {
        let mut callee = self.activate(call, caller)?;
        // In SCUMM a call takes a slot, which decides the slot of any script that it starts.
        let slot = self.schedule.claim_slot();
        let exit = self.deeper(|evaluator| evaluator.run(&mut callee))?;
        self.schedule.free_slot(slot);
        Ok(if let Exit::Returned(value) = exit {
            value
        } else {
            0
        })
    }

    fn print(&mut self, items: &[Item], locals: &[Value]) -> Outcome {
        let mut pieces = Vec::new();
        for item in items {
            pieces.push(match item {
                Item::Text(text) => text.clone(),
                Item::Value(value) => self.value(value, locals)?.to_string(),
            });
        }
        if self.printed.len() == self.most_lines {
            return give_up(format!("{} lines have been printed", self.most_lines));
        }
        self.printed.push(pieces.join(" "));
        Ok(())
    }
}
