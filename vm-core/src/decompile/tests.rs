//! The tests have a small compiler of their own, written from the layouts in `tree.rs`. Whatever
//! the decompiler makes of some code, that compiler must turn back into the same code.

use std::collections::HashMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{Arm, Clause, Exit, Grammar, Loop, Node, count_gotos, structure};
use crate::lift::{Call, Case, Code, Condition, Expression, Place, Statement, Step, Vocabulary};
use crate::limits::NESTING;

#[derive(Clone, Debug, PartialEq)]
struct Toy;

impl Vocabulary for Toy {
    type Constant = u8;
    type Variable = char;
    type Operation = &'static str;
}

type Body = Vec<Node<Toy>>;

const LIKE_C: Grammar<Toy> = Grammar {
    joins_branches: true,
    has_endless_loop: true,
    has_for: true,
    has_loop_exits: true,
    can_test_last: |_, _| true,
};

/// The same, but with no endless loop, and with `&&` left to expressions.
const LIKE_GML: Grammar<Toy> = Grammar {
    joins_branches: false,
    has_endless_loop: false,
    ..LIKE_C
};

/// Code in which every statement is one byte long.
fn code(statements: Vec<Statement<Toy>>) -> Code<Toy> {
    let step = |(at, statement)| Step {
        span: at..at + 1,
        statement,
    };
    Code {
        steps: (0..).zip(statements).map(step).collect(),
        entries: Vec::new(),
    }
}

fn test(variable: char) -> Condition<Toy> {
    Condition::True(Expression::load(variable, 0))
}

fn set(variable: char) -> Statement<Toy> {
    Statement::Set(Place::new(variable, 0), Expression::Constant(1))
}

fn unless(variable: char, target: u32) -> Statement<Toy> {
    let unless = test(variable);
    Statement::Branch { unless, target }
}

fn plain(statement: Statement<Toy>) -> Step<Toy> {
    let span = 0..0;
    Step { span, statement }
}

/// Writes statements whose targets are labels, and then puts offsets in their place.
#[derive(Default)]
struct Compiler {
    statements: Vec<Statement<Toy>>,
    offsets: HashMap<u32, u32>,
    labels_made: u32,
}

/// Where `break` and `continue` lead.
#[derive(Clone, Copy, Default)]
struct Exits {
    after: Option<u32>,
    again: Option<u32>,
}

impl Compiler {
    fn compile(nodes: &[Node<Toy>]) -> Code<Toy> {
        let mut compiler = Self::default();
        compiler.block(nodes, Exits::default());

        let resolve = |label: &mut u32| *label = compiler.offsets[label];
        for statement in &mut compiler.statements {
            match statement {
                Statement::Jump(target) | Statement::Branch { target, .. } => resolve(target),
                Statement::Open { end, .. } => resolve(end),
                Statement::Switch { cases, end, .. } => {
                    resolve(end);
                    cases.iter_mut().for_each(|case| resolve(&mut case.target));
                }
                _ => {}
            }
        }
        code(compiler.statements)
    }

    /// The tree's own labels are offsets, so these are taken from the other end of the numbers.
    fn label(&mut self) -> u32 {
        self.labels_made += 1;
        u32::MAX - self.labels_made
    }

    fn place(&mut self, label: u32) {
        let earlier = self.offsets.insert(label, self.statements.len() as u32);
        assert_eq!(earlier, None, "a label is placed twice");
    }

    fn jump_unless(&mut self, condition: &Condition<Toy>, target: u32) {
        match condition {
            Condition::All(parts) => {
                for part in parts {
                    self.jump_unless(part, target);
                }
            }
            Condition::Any(parts) => {
                let holds = self.label();
                let (last, earlier) = parts.split_last().unwrap();
                for part in earlier {
                    self.jump_unless(&part.clone().negated(), holds);
                }
                self.jump_unless(last, target);
                self.place(holds);
            }
            single => {
                let unless = single.clone();
                self.statements.push(Statement::Branch { unless, target });
            }
        }
    }

    fn block(&mut self, nodes: &[Node<Toy>], exits: Exits) {
        let target = |exit: &Exit| match exit {
            Exit::Break => exits.after,
            Exit::Continue => exits.again,
            Exit::Goto(label) => Some(*label),
        };
        for node in nodes {
            match node {
                Node::Plain(step) => self.statements.push(step.statement.clone()),
                Node::Label(label) => self.place(*label),
                // The generator may put a `break` where there is no loop, and that is left out.
                Node::Jump(exit) => self.statements.extend(target(exit).map(Statement::Jump)),
                Node::JumpUnless(condition, exit) => {
                    self.jump_unless(condition, target(exit).unwrap());
                }
                Node::If { clauses, otherwise } => self.conditional(clauses, otherwise, exits),
                Node::Loop(head, body) => self.any_loop(head, body),
                Node::Switch(subject, arms) => self.switch(subject, arms, exits),
                Node::Block(call, body) => self.own_loop(call, body),
            }
        }
    }

    fn conditional(&mut self, clauses: &[Clause<Toy>], otherwise: &Option<Body>, exits: Exits) {
        let end = self.label();
        for (index, clause) in clauses.iter().enumerate() {
            let next = self.label();
            self.jump_unless(&clause.condition, next);
            self.block(&clause.body, exits);
            if index + 1 < clauses.len() || otherwise.is_some() {
                self.statements.push(Statement::Jump(end));
            }
            self.place(next);
        }
        self.block(otherwise.as_deref().unwrap_or_default(), exits);
        self.place(end);
    }

    fn any_loop(&mut self, head: &Loop<Toy>, body: &[Node<Toy>]) {
        let (top, bottom, after) = (self.label(), self.label(), self.label());
        let again = match head {
            Loop::Endless | Loop::While(_) => top,
            Loop::Until(_) | Loop::For { .. } => bottom,
        };

        if let Loop::For { start, .. } = head {
            let start = start.as_ref().map(|start| start.statement.clone());
            self.statements.extend(start);
        }
        self.place(top);
        if let Loop::While(condition) | Loop::For { condition, .. } = head {
            self.jump_unless(condition, after);
        }
        let exits = Exits {
            after: Some(after),
            again: Some(again),
        };
        self.block(body, exits);

        self.place(bottom);
        if let Loop::For { step, .. } = head {
            self.statements.push(step.statement.clone());
        }
        match head {
            Loop::Until(condition) => self.jump_unless(condition, top),
            _ => self.statements.push(Statement::Jump(top)),
        }
        self.place(after);
    }

    fn switch(&mut self, subject: &Expression<Toy>, arms: &[Arm<Toy>], exits: Exits) {
        let end = self.label();
        let starts: Vec<u32> = arms.iter().map(|_| self.label()).collect();
        let mut cases = Vec::new();
        for (arm, &target) in arms.iter().zip(&starts) {
            cases.extend(
                arm.values
                    .iter()
                    .cloned()
                    .map(|value| Case { value, target }),
            );
        }
        let subject = subject.clone();
        self.statements.push(Statement::Switch {
            subject,
            cases,
            end,
        });

        let after = Some(end);
        for (arm, &start) in arms.iter().zip(&starts) {
            self.place(start);
            self.block(&arm.body, Exits { after, ..exits });
        }
        self.place(end);
        // As in GameMaker, an instruction drops the subject.
        self.statements.push(set('_'));
    }

    fn own_loop(&mut self, call: &Call<Toy>, body: &[Node<Toy>]) {
        let (again, end) = (self.label(), self.label());
        let call = call.clone();
        self.statements.push(Statement::Open { call, end });
        let exits = Exits {
            after: Some(end),
            again: Some(again),
        };
        self.block(body, exits);
        self.place(again);
        self.statements.push(Statement::Close);
        self.place(end);
    }
}

/// Decompiles, checks that the tree compiles into the same code, and gives the tree.
fn round_trip(original: &Code<Toy>, grammar: &Grammar<Toy>) -> Body {
    let mut lifted = original.clone();
    for step in &mut lifted.steps {
        if step.statement == set('_') {
            step.statement = Statement::Nothing;
        }
    }
    let tree = structure(lifted, grammar);
    assert_eq!(Compiler::compile(&tree).steps, original.steps, "{tree:#?}");
    tree
}

/// A tree on one line, with each assignment as its variable.
fn sketch(nodes: &[Node<Toy>]) -> String {
    let body = |nodes: &[Node<Toy>]| format!("{{{}}}", sketch(nodes));
    let one = |node: &Node<Toy>| match node {
        Node::Plain(step) => step.statement.assigned().unwrap().to_string(),
        Node::Label(label) => format!("{label}:"),
        Node::Jump(exit) => format!("{exit:?}"),
        Node::JumpUnless(condition, exit) => format!("unless {condition} {exit:?}"),
        Node::If { clauses, otherwise } => {
            let clause = |it: &Clause<Toy>| format!("if {} {}", it.condition, body(&it.body));
            let mut parts: Vec<_> = clauses.iter().map(clause).collect();
            parts.extend(otherwise.as_deref().map(body));
            parts.join(" else ")
        }
        Node::Loop(Loop::Endless, nodes) => format!("loop {}", body(nodes)),
        Node::Loop(Loop::While(test), nodes) => format!("while {test} {}", body(nodes)),
        Node::Loop(Loop::Until(test), nodes) => format!("do {} until {test}", body(nodes)),
        Node::Loop(Loop::For { condition, .. }, nodes) => {
            format!("for {condition} {}", body(nodes))
        }
        Node::Switch(..) | Node::Block(..) => unreachable!("no example has one"),
    };
    nodes.iter().map(one).collect::<Vec<_>>().join(" ")
}

fn decompiled(statements: Vec<Statement<Toy>>) -> String {
    sketch(&round_trip(&code(statements), &LIKE_C))
}

#[test]
fn each_layout_is_found() {
    use Statement::Jump;
    let examples = [
        (vec![unless('a', 2), set('x'), set('y')], "if a {x} y"),
        (
            vec![unless('a', 3), set('x'), Jump(5), unless('b', 5), set('y')],
            "if a {x} else if b {y}",
        ),
        (
            vec![unless('a', 3), unless('b', 3), set('x')],
            "if (a && b) {x}",
        ),
        (
            vec![unless('a', 2), unless('b', 3), set('x')],
            "if (!a || b) {x}",
        ),
        (vec![unless('a', 3), set('x'), Jump(0)], "while a {x}"),
        (vec![set('x'), unless('a', 0)], "do {x} until a"),
        (
            vec![set('x'), unless('a', 4), set('y'), Jump(0)],
            "loop {x unless a Break y}",
        ),
        (
            vec![set('i'), unless('i', 5), set('x'), set('i'), Jump(1)],
            "for i {x}",
        ),
    ];
    for (statements, expected) in examples {
        assert_eq!(decompiled(statements), expected);
    }
}

#[test]
fn a_loop_with_two_ways_in_keeps_its_gotos() {
    let statements = vec![Statement::Jump(2), set('x'), set('y'), unless('a', 1)];
    assert_eq!(decompiled(statements), "Goto(2) 1: x 2: y unless a Goto(1)");
}

#[test]
fn a_loop_that_can_never_run_is_still_a_loop() {
    let statements = vec![Statement::Jump(3), set('x'), unless('a', 1)];
    assert_eq!(decompiled(statements), "Goto(3) do {x} until a 3:");
}

#[test]
fn a_long_chain_is_flat_and_a_deep_nest_has_a_limit() {
    let clauses = 5_000;
    let mut chain = Vec::new();
    for clause in 0..clauses {
        let (next, end) = (3 * clause + 3, 3 * clauses);
        chain.extend([unless('a', next), set('x'), Statement::Jump(end)]);
    }
    assert_eq!(count_gotos(&round_trip(&code(chain), &LIKE_GML)), 0);

    let depth = 5_000;
    let nest = (0..depth).map(|_| unless('a', depth)).collect();
    let gotos = count_gotos(&round_trip(&code(nest), &LIKE_GML));
    assert_eq!(gotos, depth as usize - NESTING);
}

fn variable() -> impl Strategy<Value = char> + Clone {
    prop::sample::select(vec!['a', 'b', 'c'])
}

/// Programs that have every kind of statement, and no `goto`.
fn programs() -> impl Strategy<Value = Body> {
    let simple = prop_oneof![
        4 => variable().prop_map(|name| Node::Plain(plain(set(name)))),
        1 => Just(Node::Plain(plain(Statement::Return(None)))),
        1 => Just(Node::Jump(Exit::Break)),
        1 => Just(Node::Jump(Exit::Continue)),
    ];
    let node = simple.prop_recursive(5, 40, 3, |node| {
        let body = prop::collection::vec(node, 0..4);
        let bodies = prop::collection::vec(body.clone(), 1..4);
        prop_oneof![
            3 => (bodies.clone(), prop::option::of(body.clone())).prop_map(make_if),
            3 => (0..4, variable(), body).prop_map(make_loop),
            1 => bodies.prop_map(make_switch),
        ]
    });
    prop::collection::vec(node, 1..4)
}

fn make_if((bodies, otherwise): (Vec<Body>, Option<Body>)) -> Node<Toy> {
    let clause = |body| Clause {
        condition: test('a'),
        body,
    };
    let clauses = bodies.into_iter().map(clause).collect();
    Node::If { clauses, otherwise }
}

fn make_loop((kind, name, body): (i32, char, Body)) -> Node<Toy> {
    let head = match kind {
        0 => Loop::While(test(name)),
        1 => Loop::Until(test(name)),
        2 => Loop::For {
            start: None,
            condition: test('a'),
            step: Box::new(plain(set(name))),
        },
        _ => {
            let call = Call {
                operation: "with",
                arguments: Vec::new(),
                at: 0,
            };
            return Node::Block(call, body);
        }
    };
    Node::Loop(head, body)
}

fn make_switch(bodies: Vec<Body>) -> Node<Toy> {
    let arm = |(value, body)| Arm {
        values: vec![Some(Expression::Constant(value))],
        body,
    };
    let arms = (0..).zip(bodies).map(arm).collect();
    Node::Switch(Expression::load('a', 0), arms)
}

/// Assignments, jumps and branches to anywhere at all.
fn tangles() -> impl Strategy<Value = Vec<Statement<Toy>>> {
    (1..24u32).prop_flat_map(|length| {
        let statement = prop_oneof![
            2 => variable().prop_map(set),
            2 => (variable(), 0..=length).prop_map(|(name, target)| unless(name, target)),
            1 => (0..=length).prop_map(Statement::Jump),
        ];
        prop::collection::vec(statement, length as usize)
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn structured_programs_come_back_with_no_goto(program in programs()) {
        let tree = round_trip(&Compiler::compile(&program), &LIKE_GML);
        prop_assert_eq!(count_gotos(&tree), 0, "{:#?}", tree);
    }

    #[test]
    fn any_jumps_at_all_come_back_as_they_were(statements in tangles(), entry in 0..24u32) {
        let mut tangle = code(statements);
        tangle.entries.extend(tangle.step_at(entry).map(|_| entry));
        for grammar in [&LIKE_C, &LIKE_GML] {
            round_trip(&tangle, grammar);
        }
    }
}
