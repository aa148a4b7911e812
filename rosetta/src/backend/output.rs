//! The assembly text that a back end writes. Each line remembers the source that it came from.

use std::fmt::Display;

use vm_core::source::{Diagnostic, Span};

use crate::tree::{Label, Module, Place, Routine};

/// Adds one instruction to an [`Output`].
macro_rules! emit {
    ($out:expr, $($text:tt)*) => {{
        let text = format!($($text)*);
        $out.instruction(text)
    }};
}
pub(super) use emit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Directive,
    /// A label, or a directive that opens a piece of code. A comparison shows these.
    Label,
    Instruction,
}

#[derive(Clone, Debug)]
pub(crate) struct Emitted {
    pub role: Role,
    pub text: String,
    pub span: Span,
    /// The routine whose body it is in, unless it only supports one.
    pub routine: Option<usize>,
    /// How deep the instruction's own stack gets, if it has one: v5's `expression` does.
    pub own_stack: usize,
}

/// A variable's name in the source, and the machine's name for it.
#[derive(Clone, Debug)]
pub(crate) struct Alias {
    /// The routine that it is local to.
    pub routine: Option<usize>,
    pub name: String,
    pub known: String,
}

pub(crate) struct Output<'m> {
    pub module: &'m Module,
    pub lines: Vec<Emitted>,
    pub aliases: Vec<Alias>,
    /// What the machine lacks and how it was made up for, with each place that needed it.
    pub lowerings: Vec<(&'static str, Span)>,
    pub refusals: Vec<Diagnostic>,
    /// The routine and the source that lines are being written for.
    pub number: usize,
    pub span: Span,
    /// The temporaries that are in use, and the most that this routine has had.
    pub temporaries: usize,
    pub most_temporaries: usize,
    /// Whether this routine has been refused for its locals.
    is_crowded: bool,
    /// Labels are numbered through the whole program, and each routine's own come first.
    first_label: usize,
    labels: usize,
}

impl<'m> Output<'m> {
    pub fn new(module: &'m Module) -> Self {
        Self {
            module,
            lines: Vec::new(),
            aliases: Vec::new(),
            lowerings: Vec::new(),
            refusals: Vec::new(),
            number: 0,
            span: module.routines[0].name.span,
            temporaries: 0,
            most_temporaries: 0,
            is_crowded: false,
            first_label: 0,
            labels: 0,
        }
    }

    pub fn routine(&self) -> &'m Routine {
        &self.module.routines[self.number]
    }

    pub fn begin_routine(&mut self, number: usize) -> &'m Routine {
        self.first_label += self.labels;
        (self.number, self.most_temporaries, self.is_crowded) = (number, 0, false);
        (self.span, self.labels) = (self.routine().name.span, self.routine().labels);
        self.routine()
    }

    pub fn begin_step(&mut self, span: Span) {
        (self.span, self.temporaries) = (span, 0);
    }

    fn add(&mut self, role: Role, text: String) {
        self.lines.push(Emitted {
            role,
            text,
            span: self.span,
            routine: Some(self.number),
            own_stack: 0,
        });
    }

    pub fn instruction(&mut self, text: String) {
        self.add(Role::Instruction, text);
    }

    pub fn directive(&mut self, text: impl Display) {
        self.add(Role::Directive, text.to_string());
    }

    pub fn open_code(&mut self, directive: impl Display) {
        self.add(Role::Label, directive.to_string());
    }

    /// Marks the lines from `first` on as no part of any routine's body.
    pub fn set_apart(&mut self, first: usize) {
        self.lines[first..]
            .iter_mut()
            .for_each(|line| line.routine = None);
    }

    pub fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    pub fn label(&self, label: Label) -> String {
        format!("L{}", self.first_label + label.0)
    }

    pub fn place_label(&mut self, label: Label) {
        self.place_name(self.label(label));
    }

    pub fn place_name(&mut self, name: String) {
        self.add(Role::Label, name + ":");
    }

    pub fn new_temporary(&mut self) -> Place {
        self.temporaries += 1;
        self.most_temporaries = self.most_temporaries.max(self.temporaries);
        Place::Temporary(self.temporaries - 1)
    }

    pub fn name_global(&mut self, name: impl Display, known: String) {
        self.aliases.push(Alias {
            routine: None,
            name: name.to_string(),
            known,
        });
    }

    pub fn name_local(&mut self, name: impl Display, known: String) {
        self.aliases.push(Alias {
            routine: Some(self.number),
            name: name.to_string(),
            known,
        });
    }

    /// Notes that the current step costs more here, because the machine lacks something.
    pub fn lower(&mut self, how: &'static str) {
        self.lowerings.push((how, self.span));
    }

    pub fn refuse(&mut self, span: Span, why: impl Display) {
        if self.refusals.len() < vm_core::limits::ERRORS {
            self.refusals.push(self.module.file.error(span, why));
        }
    }

    /// Refuses the first local, or the first temporary, that does not fit in `room`.
    pub fn check_locals(&mut self, room: usize, rule: &str) {
        let (routine, name) = (self.routine(), &self.routine().name.text);
        let needed = routine.locals.len() + self.most_temporaries;
        if needed <= room || std::mem::replace(&mut self.is_crowded, true) {
            return;
        }
        match routine.locals.get(room) {
            Some(local) => {
                let count = routine.locals.len();
                self.refuse(
                    local.span,
                    format!("too many locals: {rule}, and `{name}` has {count}; make some global"),
                );
            }
            None => {
                let (count, more) = (routine.locals.len(), self.most_temporaries);
                let need = format!(
                    "`{name}` has {count} and needs {more} more for the values in this statement"
                );
                self.refuse(
                    self.span,
                    format!("too many locals: {rule}, and {need}; make some global"),
                );
            }
        }
    }

    pub fn text(&self) -> String {
        let indent = |line: &Emitted| {
            if line.role == Role::Instruction {
                "    "
            } else {
                ""
            }
        };
        self.lines
            .iter()
            .flat_map(|line| [indent(line), &line.text, "\n"])
            .collect()
    }
}
