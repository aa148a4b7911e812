//! Prints a tree of statements as GML.

use std::collections::HashSet;

use vm_core::decompile::{Arm, Clause, Exit};

use super::expressions::{Phraser, sign};
use super::locals::Declarations;
use super::shapes::{Loop, Node, first_offset, tested_values};
use crate::lift::{Call, Condition, Expression, Gml, Operation, Statement, Step};
use crate::text::Assembly;

const INDENT: &str = "    ";

/// One entry's GML.
#[derive(Default)]
pub(super) struct Printed {
    pub text: String,
    /// For each line, an offset within the step that it shows, if it shows one.
    pub origins: Vec<Option<u32>>,
}

pub(super) struct Printer<'a, 'b> {
    phraser: &'b mut Phraser<'a>,
    declarations: Declarations<'b>,
    assembly: &'b Assembly<'a>,
    /// The offsets that assembly jumps to, and that have no label yet.
    unlabelled: HashSet<u32>,
    printed: Printed,
    depth: usize,
    /// How many nodes have been begun, which is how [`Declarations`] knows them.
    nodes_begun: usize,
    is_in_assembly: bool,
}

impl<'a, 'b> Printer<'a, 'b> {
    pub fn print(
        nodes: &[Node],
        phraser: &'b mut Phraser<'a>,
        declarations: Declarations<'b>,
        assembly: &'b Assembly<'a>,
    ) -> Printed {
        let mut unlabelled = HashSet::new();
        Node::walk(nodes, &mut |node| {
            if let Node::Plain(step) = node {
                unlabelled.extend(step.statement.targets());
            }
        });

        let mut printer = Printer {
            phraser,
            declarations,
            assembly,
            unlabelled,
            printed: Printed::default(),
            depth: 0,
            nodes_begun: 0,
            is_in_assembly: false,
        };
        printer.nodes(nodes);
        printer.printed
    }

    fn nodes(&mut self, nodes: &[Node]) {
        let mut follows_a_block = false;
        for (position, node) in nodes.iter().enumerate() {
            // A blank line sets off each of the script's own blocks.
            let is_block = !node.bodies().is_empty();
            if self.depth == 0 && position > 0 && (is_block || follows_a_block) {
                self.line("", None);
            }
            follows_a_block = is_block;

            let declared = self.declarations.before(self.nodes_begun);
            if !declared.is_empty() {
                self.line(&format!("var {};", declared.join(", ")), None);
            }
            self.nodes_begun += 1;
            self.node(node);
        }
        self.leave_assembly();
    }

    fn node(&mut self, node: &Node) {
        match node {
            Node::Plain(step) if matches!(step.statement, Statement::Opaque { .. }) => {
                self.raw(step);
            }
            Node::Plain(step) => {
                let text = self.simple(step) + ";";
                self.line(&text, Some(step.span.start));
            }
            Node::Label(offset) => self.label(*offset),
            Node::Jump(Exit::Break) => self.line("break;", None),
            Node::Jump(Exit::Continue) => self.line("continue;", None),
            Node::If { clauses, otherwise } => self.conditional(clauses, otherwise.as_deref()),
            Node::Loop(head, body) => self.any_loop(head, body),
            Node::Switch(subject, arms) => self.switch(subject, arms),
            Node::Block(call, body) => self.own_block(call, body),
            // GML has no `goto`, so these have been made assembly before anything is printed.
            Node::Jump(Exit::Goto(_)) | Node::JumpUnless(..) => {}
        }
    }

    /// A statement that has no body, without its semicolon.
    fn simple(&mut self, step: &Step) -> String {
        let phraser = &mut *self.phraser;
        match &step.statement {
            Statement::Set(place, value) => {
                let var = if self.declarations.is_at(place.at) {
                    "var "
                } else {
                    ""
                };
                format!(
                    "{var}{} = {}",
                    phraser.place(place),
                    phraser.expression(value)
                )
            }
            Statement::Update(place, operator, value) => {
                let (place, value) = (phraser.place(place), phraser.expression(value));
                format!("{place} {}= {value}", sign(*operator))
            }
            Statement::Do(value @ Expression::Call(call)) => {
                let store = phraser.store_by_accessor(call);
                store.unwrap_or_else(|| phraser.expression(value))
            }
            Statement::Do(value) => phraser.expression(value),
            Statement::Return(Some(value)) => format!("return {}", phraser.expression(value)),
            Statement::Return(None) => "exit".into(),
            _ => String::new(),
        }
    }

    fn conditional(&mut self, clauses: &[Clause<Gml>], otherwise: Option<&[Node]>) {
        let mut keyword = "if";
        for Clause { condition, body } in clauses {
            self.heading(keyword, condition, " {");
            self.body(body);
            keyword = "} else if";
        }
        if let Some(body) = otherwise {
            self.line("} else {", None);
            self.body(body);
        }
        self.line("}", None);
    }

    fn any_loop(&mut self, head: &Loop, body: &[Node]) {
        match head {
            Loop::While(condition) => self.heading("while", condition, " {"),
            Loop::Until(_) | Loop::Endless => self.line("do {", None),
            Loop::For {
                start,
                condition,
                step,
            } => {
                let start = start.as_ref().map(|start| self.simple(start));
                let (test, step) = (self.phraser.condition(condition), self.simple(step));
                let text = format!("for ({}; {test}; {step}) {{", start.unwrap_or_default());
                self.line(&text, None);
            }
        }
        self.body(body);
        match head {
            Loop::Until(condition) => self.heading("} until", condition, ";"),
            _ => self.line("}", None),
        }
    }

    fn switch(&mut self, subject: &Expression, arms: &[Arm<Gml>]) {
        let text = format!("switch ({}) {{", self.phraser.expression(subject));
        self.line(&text, first_offset(subject));

        self.depth += 1;
        for Arm { values, body } in arms {
            for value in values {
                let label = match value {
                    Some(value) => format!("case {}:", self.phraser.expression(value)),
                    None => "default:".into(),
                };
                self.line(&label, first_offset(subject));
            }
            self.body(body);
        }
        self.depth -= 1;
        self.line("}", None);
    }

    /// `with` or `repeat`.
    fn own_block(&mut self, call: &Call, body: &[Node]) {
        let value = match call.operation {
            Operation::With => self.phraser.target(&call.arguments[0]),
            _ => self.phraser.expression(&call.arguments[0]),
        };
        self.line(&format!("{} ({value}) {{", call.operation), Some(call.at));
        self.body(body);
        self.line("}", None);
    }

    fn heading(&mut self, keyword: &str, condition: &Condition, after: &str) {
        let text = format!("{keyword} ({}){after}", self.phraser.condition(condition));
        let origin = tested_values(condition).into_iter().find_map(first_offset);
        self.line(&text, origin);
    }

    fn body(&mut self, body: &[Node]) {
        self.depth += 1;
        self.nodes(body);
        self.depth -= 1;
    }

    /// A step that stays as assembly.
    fn raw(&mut self, step: &Step) {
        for (offset, text) in self.assembly.lines(step.span.clone()) {
            self.label(offset);
            self.raw_line(&format!("{INDENT}{text}"));
        }
    }

    fn label(&mut self, offset: u32) {
        if self.unlabelled.remove(&offset)
            && let Some(label) = self.assembly.label(offset)
        {
            self.raw_line(&format!(":{label}"));
        }
    }

    /// Lines of assembly that follow one another share a block.
    fn raw_line(&mut self, text: &str) {
        if !self.is_in_assembly {
            self.line("asm {", None);
            self.is_in_assembly = true;
        }
        self.write(text, None);
    }

    fn leave_assembly(&mut self) {
        if std::mem::take(&mut self.is_in_assembly) {
            self.write("}", None);
        }
    }

    fn line(&mut self, text: &str, origin: Option<u32>) {
        self.leave_assembly();
        self.write(text, origin);
    }

    fn write(&mut self, text: &str, origin: Option<u32>) {
        let depth = if text.is_empty() { 0 } else { self.depth };
        self.printed.text.extend(std::iter::repeat_n(INDENT, depth));
        self.printed.text.extend([text, "\n"]);
        self.printed.origins.push(origin);
    }
}
