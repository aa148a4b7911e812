//! Writes nested statements as lines. `words.rs` writes what is inside each line.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use vm_core::decompile::{Arm, Clause, Exit, Loop};
use vm_core::limits::NESTING;

use super::assembly::Assembly;
use super::words::Words;
use crate::source::lifted::{Call, Condition, Expression, Role, Scumm, Statement, Step};
use crate::source::lifted::{as_call, name_of};

type Node = vm_core::decompile::Node<Scumm>;

const INDENT: &str = "    ";

/// Writes one script.
pub(super) struct Printer<'a> {
    words: Words<'a>,
    assembly: &'a Assembly<'a>,
    text: String,
    /// How many blocks are open, the script itself included.
    depth: usize,
    /// The labels that something names, and that have not been written.
    labels: BTreeSet<u32>,
    /// The `.verb` lines that have not been written, by offset.
    verbs: BTreeMap<u32, Vec<u8>>,
    /// Whether an `asm` block is open. It stays so, in case more assembly follows.
    is_in_assembly: bool,
    has_assembly: bool,
}

impl<'a> Printer<'a> {
    pub fn new(words: Words<'a>, assembly: &'a Assembly<'a>) -> Self {
        Self {
            words,
            assembly,
            text: String::new(),
            depth: 1,
            labels: BTreeSet::new(),
            verbs: BTreeMap::new(),
            is_in_assembly: false,
            has_assembly: false,
        }
    }

    /// A whole script's text, and whether it is free of assembly.
    pub fn script(mut self, nodes: &[Node]) -> (String, bool) {
        self.verbs = self.assembly.verbs();
        Node::walk(nodes, &mut |node| self.note_labels(node));

        if let Some(order) = self.assembly.verb_order() {
            self.text += &format!(".verbs {}\n", self.verb_list(&order));
        }
        if !self.verbs.contains_key(&self.assembly.start()) {
            self.name_locals(self.assembly.start());
        }
        self.nodes(nodes);
        self.end_assembly();
        self.marks(self.assembly.end());
        (self.text, !self.has_assembly)
    }

    /// The text of one step, as it would be if no block held it.
    pub fn lone_step(mut self, step: &Step) -> String {
        match &step.statement {
            Statement::Jump(target) => self.node(&Node::Jump(Exit::Goto(*target))),
            Statement::Branch { unless, target } => self.branch(unless, Exit::Goto(*target)),
            _ => self.step(step),
        }
        self.text
    }

    /// Notes the labels that a node's own text will name.
    fn note_labels(&mut self, node: &Node) {
        match node {
            Node::Jump(Exit::Goto(target)) | Node::JumpUnless(_, Exit::Goto(target)) => {
                self.labels.insert(*target);
            }
            Node::Plain(step) if matches!(step.statement, Statement::Opaque { .. }) => {
                self.labels.extend(self.assembly.targets_in(&step.span));
            }
            Node::Plain(step) => self.labels.extend(step.statement.targets()),
            _ => {}
        }
    }

    /// A row of statements. A `cutscene` and an `endCutscene` in the same row make a block.
    fn nodes(&mut self, nodes: &[Node]) {
        let pairs = cutscene_pairs(nodes, (2 * NESTING).saturating_sub(self.depth));
        let mut ends = Vec::new();

        for (index, node) in nodes.iter().enumerate() {
            if let Some(&end) = pairs.get(&index)
                && let Some(call) = call_in(node)
            {
                let heading = self.words.cutscene(call);
                self.open(&heading);
                ends.push(end);
            } else if ends.pop_if(|end| *end == index).is_some() {
                self.close("}");
            } else {
                self.node(node);
            }
        }
    }

    fn node(&mut self, node: &Node) {
        match node {
            Node::Plain(step) => self.step(step),
            Node::Label(offset) => {
                self.end_assembly();
                self.marks(*offset);
            }
            Node::Jump(exit) => self.line(&self.exit(*exit)),
            Node::JumpUnless(condition, exit) => self.branch(condition, *exit),
            Node::If { clauses, otherwise } => self.conditional(clauses, otherwise.as_deref()),
            Node::Loop(kind, body) => self.any_loop(kind, body),
            Node::Switch(subject, arms) => self.switch(subject, arms),
            Node::Block(_, body) => self.block("override", body, "}"),
        }
    }

    fn step(&mut self, step: &Step) {
        match &step.statement {
            Statement::Open { end, .. } => {
                self.line(&format!("override {}", self.exit(Exit::Goto(*end))));
            }
            // A switch that does not fit inside the block around it has no spelling either.
            Statement::Opaque { .. } | Statement::Switch { .. } => self.raw(&step.span),
            simple => {
                for line in self.words.lines(simple, INDENT.len() * self.depth) {
                    self.line(&line);
                }
            }
        }
    }

    fn exit(&self, exit: Exit) -> String {
        match exit {
            Exit::Break => "break".to_owned(),
            Exit::Continue => "continue".to_owned(),
            Exit::Goto(target) => format!("goto {}", self.words.label(target)),
        }
    }

    /// A single branch that leaves its block unless the condition holds.
    fn branch(&mut self, condition: &Condition, exit: Exit) {
        let test = self.words.test(["unless", "if"], condition);
        self.line(&format!("{test} {}", self.exit(exit)));
    }

    fn conditional(&mut self, clauses: &[Clause<Scumm>], otherwise: Option<&[Node]>) {
        for (index, clause) in clauses.iter().enumerate() {
            let test = self.words.test(["if", "unless"], &clause.condition);
            if index == 0 {
                self.open(&test);
            } else {
                self.reopen(&format!("}} else {test} {{"));
            }
            self.nodes(&clause.body);
        }
        if let Some(body) = otherwise {
            self.reopen("} else {");
            self.nodes(body);
        }
        self.close("}");
    }

    fn any_loop(&mut self, kind: &Loop<Scumm>, body: &[Node]) {
        match kind {
            Loop::Endless => self.block("loop", body, "}"),
            Loop::While(condition) => {
                self.block(&self.words.test(["while", "until"], condition), body, "}");
            }
            Loop::Until(condition) => {
                let test = self.words.test(["until", "while"], condition);
                self.block("do", body, &format!("}} {test}"));
            }
            Loop::For {
                start,
                condition,
                step,
            } => {
                let start = start
                    .as_ref()
                    .map(|start| self.words.action(&start.statement));
                let start = start.unwrap_or_default();
                let condition = self.words.condition(condition);
                let step = self.words.action(&step.statement);
                self.block(&format!("for ({start}; {condition}; {step})"), body, "}");
            }
        }
    }

    fn switch(&mut self, subject: &Expression, arms: &[Arm<Scumm>]) {
        self.open(&format!("switch ({})", self.words.value(subject)));
        for arm in arms {
            for value in &arm.values {
                match value {
                    Some(value) => {
                        self.reopen(&format!("case {}:", self.words.case(subject, value)))
                    }
                    None if arm.body.is_empty() => {}
                    None => self.reopen("default:"),
                }
            }
            self.nodes(&arm.body);
        }
        self.close("}");
    }

    /// Instructions that stay as they are.
    fn raw(&mut self, span: &Range<u32>) {
        self.has_assembly = true;
        if !self.is_in_assembly {
            self.open("asm");
            self.is_in_assembly = true;
        }

        for line in self.assembly.lines_in(span) {
            self.marks(line.offset);
            self.write(&line.text);
        }
        // Raising may have hidden a jump to the span's own end, so that no node is its label.
        if self.assembly.is_target(span.end) && self.labels.remove(&span.end) {
            self.text += &format!("{}:\n", self.words.label(span.end));
        }
    }

    fn end_assembly(&mut self) {
        if std::mem::take(&mut self.is_in_assembly) {
            self.close("}");
        }
    }

    /// Writes any `.verb` line and label that belong at an offset.
    fn marks(&mut self, offset: u32) {
        if let Some(verbs) = self.verbs.remove(&offset) {
            self.text += &format!(".verb {}\n", self.verb_list(&verbs));
            self.name_locals(offset);
        }
        if self.labels.remove(&offset) {
            self.text += &format!("{}:\n", self.words.label(offset));
        }
    }

    fn verb_list(&self, verbs: &[u8]) -> String {
        let name = |&verb: &u8| self.words.name_or_number(Role::Verb, verb.into());
        verbs.iter().map(name).collect::<Vec<_>>().join(", ")
    }

    /// Writes the `.local` line that the source had between this offset and the next verb.
    fn name_locals(&mut self, offset: u32) {
        let next_verb = self.verbs.range(offset + 1..).next();
        let end = next_verb.map_or(u32::MAX, |(&next, _)| next);
        let in_code = |offset: u32| (offset - self.assembly.start()) as usize;
        if let Some(names) = self.words.take_up_locals(in_code(offset)..in_code(end)) {
            self.text += &format!(".local {}\n", names.join(", "));
        }
    }

    fn block(&mut self, heading: &str, body: &[Node], ending: &str) {
        self.open(heading);
        self.nodes(body);
        self.close(ending);
    }

    fn open(&mut self, heading: &str) {
        self.line(&format!("{heading} {{"));
        self.depth += 1;
    }

    /// A line that ends one part of a block and begins the next.
    fn reopen(&mut self, line: &str) {
        self.close(line);
        self.depth += 1;
    }

    fn close(&mut self, ending: &str) {
        self.end_assembly();
        self.depth -= 1;
        self.write(ending);
    }

    fn line(&mut self, line: &str) {
        self.end_assembly();
        self.write(line);
    }

    fn write(&mut self, line: &str) {
        self.text.extend(std::iter::repeat_n(INDENT, self.depth));
        self.text += line;
        self.text.push('\n');
    }
}

fn call_in(node: &Node) -> Option<&Call> {
    match node {
        Node::Plain(step) => as_call(&step.statement),
        _ => None,
    }
}

/// Matches each `cutscene` in a row with its `endCutscene`, as one matches brackets, at most `room`
/// deep. It gives the index of the one by that of the other.
fn cutscene_pairs(nodes: &[Node], room: usize) -> BTreeMap<usize, usize> {
    let mut pairs = BTreeMap::new();
    let mut open = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        match call_in(node).map(name_of) {
            Some("cutscene") => open.push(index),
            Some("endCutscene") => {
                if let Some(start) = open.pop().filter(|_| open.len() < room) {
                    pairs.insert(start, index);
                }
            }
            _ => {}
        }
    }
    pairs
}
