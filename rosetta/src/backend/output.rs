//! The assembly text that a back end writes. Each line remembers the source that it came from.

use std::fmt::Display;

use vm_core::limits::ERRORS;
use vm_core::source::{Diagnostic, Span};

use crate::tree::{Label, MAIN, Module, Place, Routine};

/// Adds one instruction to an [`Output`], with the arguments of `format!`. The text is made before
/// the output is borrowed, so those arguments may use the output too.
macro_rules! emit {
    ($out:expr, $($text:tt)*) => {{
        let text = format!($($text)*);
        $out.instruction(text)
    }};
}
pub(super) use emit;

/// The sorts of line that assembly has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineKind {
    Directive,
    /// A label, or a directive that opens a piece of code. A comparison shows these.
    Label,
    Instruction,
}

/// One line of assembly, and what it was written for.
#[derive(Clone, Debug)]
pub(crate) struct AssemblyLine {
    pub kind: LineKind,
    pub text: String,
    pub span: Span,
    /// The routine whose body it is in, unless it only supports one.
    pub routine: Option<usize>,
    /// How deep the instruction's own stack gets, if it has one, as v5's `expression` does.
    pub own_stack_depth: usize,
}

/// A variable's two names, for the debugger.
#[derive(Clone, Debug)]
pub(crate) struct Alias {
    /// The routine that it is local to.
    pub routine: Option<usize>,
    pub source_name: String,
    pub machine_name: String,
}

/// What a back end has written so far, and where in the program it has got to.
pub(crate) struct Output<'m> {
    pub module: &'m Module,
    pub lines: Vec<AssemblyLine>,
    pub aliases: Vec<Alias>,
    /// What the machine lacks and how it was made up for, with each place that needed it.
    pub lowerings: Vec<(&'static str, Span)>,
    /// The reasons why the machine cannot take the program.
    pub refusals: Vec<Diagnostic>,

    /// The routine that lines are being written for.
    pub routine_number: usize,
    /// The source that lines are being written for.
    pub span: Span,
    /// How many temporaries are in use. They are taken and given back like a stack.
    pub temporaries: usize,
    /// The most that this routine has had in use at once.
    pub most_temporaries: usize,
    /// Whether this routine has been refused for its locals, which need be said only once.
    has_too_many_locals: bool,
    /// How many labels earlier routines had. In the text, labels are numbered through the program.
    earlier_labels: usize,
    /// How many labels this routine has: the parser's, and then the back end's.
    label_count: usize,
}

impl<'m> Output<'m> {
    pub fn new(module: &'m Module) -> Self {
        Self {
            module,
            lines: Vec::new(),
            aliases: Vec::new(),
            lowerings: Vec::new(),
            refusals: Vec::new(),
            routine_number: MAIN,
            span: module.routines[MAIN].name.span,
            temporaries: 0,
            most_temporaries: 0,
            has_too_many_locals: false,
            earlier_labels: 0,
            label_count: 0,
        }
    }

    /// The routine that lines are being written for.
    pub fn routine(&self) -> &'m Routine {
        &self.module.routines[self.routine_number]
    }

    pub fn begin_routine(&mut self, number: usize) -> &'m Routine {
        let routine = &self.module.routines[number];
        self.routine_number = number;
        self.span = routine.name.span;
        self.most_temporaries = 0;
        self.has_too_many_locals = false;

        self.earlier_labels += self.label_count;
        self.label_count = routine.label_count;
        routine
    }

    /// No temporary outlives its statement, so all of them are free again.
    pub fn begin_statement(&mut self, span: Span) {
        self.span = span;
        self.temporaries = 0;
    }

    fn add(&mut self, kind: LineKind, text: String) {
        self.lines.push(AssemblyLine {
            kind,
            text,
            span: self.span,
            routine: Some(self.routine_number),
            own_stack_depth: 0,
        });
    }

    pub fn instruction(&mut self, text: String) {
        self.add(LineKind::Instruction, text);
    }

    pub fn directive(&mut self, text: impl Display) {
        self.add(LineKind::Directive, text.to_string());
    }

    /// Adds a directive that opens a piece of code, such as a script.
    pub fn open_code(&mut self, directive: impl Display) {
        self.add(LineKind::Label, directive.to_string());
    }

    /// Marks the lines from `first` on as no part of any routine's body.
    pub fn mark_as_support(&mut self, first: usize) {
        for line in &mut self.lines[first..] {
            line.routine = None;
        }
    }

    pub fn new_label(&mut self) -> Label {
        self.label_count += 1;
        Label(self.label_count)
    }

    /// What the text calls a label of this routine.
    pub fn label_name(&self, label: Label) -> String {
        format!("L{}", self.earlier_labels + label.0)
    }

    pub fn define_label(&mut self, label: Label) {
        self.define_named_label(&self.label_name(label));
    }

    pub fn define_named_label(&mut self, name: &str) {
        self.add(LineKind::Label, format!("{name}:"));
    }

    pub fn new_temporary(&mut self) -> Place {
        let temporary = Place::Temporary(self.temporaries);
        self.temporaries += 1;
        self.most_temporaries = self.most_temporaries.max(self.temporaries);
        temporary
    }

    /// Tells the debugger what the machine calls a global.
    pub fn name_global(&mut self, source_name: impl Display, machine_name: String) {
        self.aliases.push(Alias {
            routine: None,
            source_name: source_name.to_string(),
            machine_name,
        });
    }

    /// Tells the debugger what the machine calls a local of this routine.
    pub fn name_local(&mut self, source_name: impl Display, machine_name: String) {
        self.aliases.push(Alias {
            routine: Some(self.routine_number),
            source_name: source_name.to_string(),
            machine_name,
        });
    }

    /// Notes a *lowering*: the machine lacks something, so this statement is built of simpler
    /// parts.
    pub fn note_lowering(&mut self, how: &'static str) {
        self.lowerings.push((how, self.span));
    }

    /// Notes that the program passes one of the machine's limits.
    pub fn refuse(&mut self, span: Span, why: impl Display) {
        if self.refusals.len() < ERRORS {
            self.refusals.push(self.module.file.error(span, why));
        }
    }

    /// Refuses the first local, or the first temporary, that does not fit in `room`. `rule` is the
    /// machine's limit in words.
    pub fn check_locals(&mut self, room: usize, rule: &str) {
        let routine = self.routine();
        let name = &routine.name.text;
        let locals = routine.locals.len();
        let temporaries = self.most_temporaries;
        if locals + temporaries <= room || self.has_too_many_locals {
            return;
        }
        self.has_too_many_locals = true;

        let mut need = format!("`{name}` has {locals}");
        let span = match routine.locals.get(room) {
            Some(one_too_many) => one_too_many.span,
            None => {
                need += &format!(" and needs {temporaries} more for the values in this statement");
                self.span
            }
        };
        self.refuse(
            span,
            format!("too many locals: {rule}, and {need}; make some global"),
        );
    }

    /// The whole text, with its instructions indented.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for line in &self.lines {
            if line.kind == LineKind::Instruction {
                text += "    ";
            }
            text += &line.text;
            text += "\n";
        }
        text
    }
}
