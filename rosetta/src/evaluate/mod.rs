//! The reference evaluator, a *tree-walking interpreter* that says what a program means with no
//! machine in the way. By its *plain rules* integers are exact, everything is worked out from left
//! to right, and a bad index is an error. It can also be told to follow a machine's quirks.

mod expressions;
mod quirks;
mod schedule;

pub use self::quirks::Quirk;
pub(crate) use self::quirks::{Rules, Uses};
use self::schedule::Scheduler;
use crate::limits::{EVALUATOR_DEPTH, OUTPUT_LINES, STEPS};
use crate::transcript::{Ending, Transcript};
use crate::tree::{Action, Call, Expr, Module, Place, PrintItem, Routine};

/// A number. This is wide enough to show what a machine's narrower ones have lost.
type Value = i128;
/// An evaluation that cannot go on gives its ending as an error.
type Outcome<T = ()> = Result<T, Box<Ending>>;

/// One run of a procedure or a script.
struct CallFrame {
    routine: usize,
    /// The index of the statement that runs next.
    pc: usize,
    locals: Vec<Value>,
}

/// Why a routine has stopped running.
enum Exit {
    Returned(Value),
    Waits { frames: u64 },
}

/// The state of one evaluation.
struct Evaluator<'m> {
    module: &'m Module,
    /// For each routine, the index of the statement that each label stands at.
    label_targets: Vec<Vec<usize>>,
    /// The elements of each global. One that is no array has a single element.
    globals: Vec<Vec<Value>>,
    scheduler: Scheduler,
    rules: Rules,
    printed: Vec<String>,
    /// How many lines may be printed before the evaluation is stopped.
    line_limit: usize,
    /// Where the running statement is in the source.
    offset: usize,
    statements_run: u64,
    /// How many calls and operators are under way.
    depth: usize,
}

/// What an evaluation printed, and its rules, which have counted how often each quirk was used.
pub(crate) struct Evaluation {
    pub transcript: Transcript,
    pub rules: Rules,
}

impl Module {
    /// Runs the program by the plain rules.
    pub fn evaluate(&self) -> Transcript {
        self.evaluate_with(&[])
    }

    /// Runs the program by the plain rules, except for some quirks.
    pub fn evaluate_with(&self, quirks: &[Quirk]) -> Transcript {
        self.evaluate_by(Rules::new(quirks), OUTPUT_LINES)
            .transcript
    }

    /// Runs the program by some rules, until it ends or would print more than so many lines.
    pub(crate) fn evaluate_by(&self, rules: Rules, line_limit: usize) -> Evaluation {
        let mut globals = Vec::new();
        for global in &self.globals {
            globals.push(vec![0; global.length.unwrap_or(1)]);
        }
        let mut evaluator = Evaluator {
            module: self,
            label_targets: self.routines.iter().map(label_targets).collect(),
            globals,
            scheduler: Scheduler::default(),
            rules,
            printed: Vec::new(),
            line_limit,
            offset: 0,
            statements_run: 0,
            depth: 0,
        };

        let ending = match evaluator.run_frames() {
            Ok(()) => Ending::Finished,
            Err(ending) => *ending,
        };
        Evaluation {
            transcript: Transcript {
                lines: evaluator.printed,
                ending,
            },
            rules: evaluator.rules,
        }
    }
}

/// The index of the statement that each of a routine's labels stands at.
fn label_targets(routine: &Routine) -> Vec<usize> {
    let mut targets = vec![0; routine.label_count + 1];
    for (index, statement) in routine.statements.iter().enumerate() {
        if let Action::Label(label) = statement.action {
            targets[label.0] = index;
        }
    }
    targets
}

/// Stops at one of the evaluator's own limits. The program itself has done nothing wrong.
fn give_up<T>(reason: String) -> Outcome<T> {
    Err(Box::new(Ending::Running { reason }))
}

impl Evaluator<'_> {
    /// The line of the running statement.
    fn line(&self) -> u32 {
        self.module.file.line_number(self.offset)
    }

    /// Stops at a mistake of the program's.
    fn halt<T>(&self, reason: String) -> Outcome<T> {
        let line = self.line();
        Err(Box::new(Ending::Halted { line, reason }))
    }

    /// Does something that may nest, and then comes back to the same place in the source. The limit
    /// protects the host's stack.
    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.depth == EVALUATOR_DEPTH {
            let line = self.line();
            return give_up(format!(
                "calls and operators are {EVALUATOR_DEPTH} deep on line {line}"
            ));
        }

        let offset = self.offset;
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        self.offset = offset;
        outcome
    }

    /// Runs a routine until it returns or waits.
    fn run(&mut self, call_frame: &mut CallFrame) -> Outcome<Exit> {
        let CallFrame {
            routine,
            pc,
            locals,
        } = call_frame;
        let statements = &self.module.routines[*routine].statements;

        while self.statements_run < STEPS {
            let statement = &statements[*pc];
            *pc += 1;
            self.offset = statement.span.start;
            self.statements_run += 1;

            match &statement.action {
                Action::Declare(_) | Action::Label(_) => {}
                Action::Assign(place, value) => self.assign(place, value, locals)?,
                Action::Call(call) => {
                    self.call(call, locals)?;
                }
                Action::Start(call) => {
                    let script = self.new_call_frame(call, locals)?;
                    self.start(script)?;
                }
                Action::Print(items) => self.print(items, locals)?,
                Action::Wait(None) => return Ok(Exit::Waits { frames: 1 }),
                Action::Wait(Some(time)) => {
                    let milliseconds = self.value(time, locals)?;
                    let frames = self.frames_to_wait(milliseconds);
                    return Ok(Exit::Waits { frames });
                }
                Action::Return(None) => return Ok(Exit::Returned(0)),
                Action::Return(Some(value)) => {
                    return Ok(Exit::Returned(self.value(value, locals)?));
                }
                Action::Jump(label) => *pc = self.label_targets[*routine][label.0],
                Action::Unless(test, label) => {
                    if !self.holds(test, locals)? {
                        *pc = self.label_targets[*routine][label.0];
                    }
                }
            }
        }
        give_up(format!("{STEPS} steps have run"))
    }

    /// Whether to work some expressions out from last to first. Only a call among them can make
    /// that matter, so only then is [`Quirk::LastFirst`] counted as used.
    fn goes_backwards(&mut self, expressions: &[&Expr], detail: &str) -> bool {
        self.rules.has(Quirk::LastFirst)
            && expressions.len() > 1
            && expressions.iter().any(|expression| expression.has_call())
            && self
                .rules
                .apply(Quirk::LastFirst, self.offset, || detail.into())
    }

    fn assign(&mut self, place: &Place, value: &Expr, locals: &mut [Value]) -> Outcome {
        match *place {
            Place::Global(global) => self.globals[global][0] = self.value(value, locals)?,
            Place::Local(local) | Place::Temporary(local) => {
                locals[local] = self.value(value, locals)?
            }
            Place::Element(array, ref index) => self.assign_element(array, index, value, locals)?,
        }
        Ok(())
    }

    fn assign_element(
        &mut self,
        array: usize,
        index: &Expr,
        value: &Expr,
        locals: &[Value],
    ) -> Outcome {
        let position;
        let stored;
        if self.goes_backwards(&[index, value], "the value is worked out before the index") {
            stored = self.value(value, locals)?;
            position = self.value(index, locals)?;
        } else {
            position = self.value(index, locals)?;
            stored = self.value(value, locals)?;
        }

        let position = self.check_index(array, position)?;
        self.globals[array][position] = self.narrow_element(stored);
        Ok(())
    }

    /// Works a call's arguments out, into the first locals of a new call frame.
    fn new_call_frame(&mut self, call: &Call, caller_locals: &[Value]) -> Outcome<CallFrame> {
        let callee = &self.module.routines[call.routine];
        let arguments: Vec<&Expr> = call.arguments.iter().collect();

        let mut order: Vec<usize> = (0..arguments.len()).collect();
        if !callee.is_script()
            && self.goes_backwards(&arguments, "the last argument is worked out first")
        {
            order.reverse();
        }

        let mut locals = vec![0; callee.locals.len()];
        for parameter in order {
            locals[parameter] = self.value(arguments[parameter], caller_locals)?;
        }
        Ok(CallFrame {
            routine: call.routine,
            pc: 0,
            locals,
        })
    }

    /// Runs a procedure to its end, and gives its value.
    fn call(&mut self, call: &Call, caller_locals: &[Value]) -> Outcome<Value> {
        let mut call_frame = self.new_call_frame(call, caller_locals)?;

        // In SCUMM a call takes a slot, which decides the slot of any script that it starts.
        let slot = self.scheduler.claim_slot();
        let exit = self.nested(|evaluator| evaluator.run(&mut call_frame))?;
        self.scheduler.free_slot(slot);

        match exit {
            Exit::Returned(value) => Ok(value),
            Exit::Waits { .. } => unreachable!("the parser lets only a script wait"),
        }
    }

    fn print(&mut self, items: &[PrintItem], locals: &[Value]) -> Outcome {
        let mut pieces = Vec::new();
        for item in items {
            pieces.push(match item {
                PrintItem::Text(text) => text.clone(),
                PrintItem::Value(value) => self.value(value, locals)?.to_string(),
            });
        }

        if self.printed.len() == self.line_limit {
            return give_up(format!("{} lines have been printed", self.line_limit));
        }
        self.printed.push(pieces.join(" "));
        Ok(())
    }
}
