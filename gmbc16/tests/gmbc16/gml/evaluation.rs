//! Random programs, run both by the machine and by an evaluator that walks their trees.

use proptest::prelude::*;
use proptest::sample::select;
use testkit::seeded;

use super::printed;

/// One variable of each kind.
const PLACES: [&str; 5] = ["l", "a", "global.g", "b[1, 2]", "me.c"];
/// What is stored is cut down by this, so that numbers stay exact.
const MODULUS: i64 = 50;

type Values = [i64; PLACES.len()];

#[derive(Debug, Clone)]
enum Expression {
    Number(i64),
    Read(usize),
    /// `place++`, or else `--place`.
    Step(usize, bool),
    Not(Box<Expression>),
    Binary(Box<[Expression; 2]>, &'static str),
    Choice(Box<[Expression; 3]>),
}

impl Expression {
    fn text(&self) -> String {
        match self {
            Self::Number(number) => format!("({number})"),
            Self::Read(place) => PLACES[*place].into(),
            Self::Step(place, true) => format!("({}++)", PLACES[*place]),
            Self::Step(place, false) => format!("(--{})", PLACES[*place]),
            Self::Not(operand) => format!("!{}", operand.text()),
            Self::Binary(sides, sign) => {
                format!("({} {sign} {})", sides[0].text(), sides[1].text())
            }
            Self::Choice(parts) => {
                let [test, yes, no] = parts.each_ref().map(Self::text);
                format!("({test} ? {yes} : {no})")
            }
        }
    }

    fn holds(&self, values: &mut Values) -> bool {
        self.value(values) > 0
    }

    fn value(&self, values: &mut Values) -> i64 {
        match self {
            Self::Number(number) => *number,
            Self::Read(place) => values[*place],
            Self::Step(place, is_after) => {
                values[*place] += if *is_after { 1 } else { -1 };
                values[*place] - i64::from(*is_after)
            }
            Self::Not(operand) => (!operand.holds(values)).into(),
            Self::Binary(sides, "&&") => (sides[0].holds(values) && sides[1].holds(values)).into(),
            Self::Binary(sides, "||") => (sides[0].holds(values) || sides[1].holds(values)).into(),
            Self::Binary(sides, sign) => {
                let (a, b) = (sides[0].value(values), sides[1].value(values));
                match *sign {
                    "+" => a + b,
                    "-" => a - b,
                    "*" => a * b,
                    "&" => a & b,
                    "|" => a | b,
                    "<" => (a < b).into(),
                    "==" => (a == b).into(),
                    _ => ((a > 0) != (b > 0)).into(),
                }
            }
            Self::Choice(parts) if parts[0].holds(values) => parts[1].value(values),
            Self::Choice(parts) => parts[2].value(values),
        }
    }
}

#[derive(Debug, Clone)]
enum Statement {
    Assign(usize, Expression),
    Say(Expression),
    Leave(Flow),
    If(Expression, Vec<Statement>, Vec<Statement>),
    /// One of the five loops, which runs twice, or once if it is a `with`.
    Loop(u8, Vec<Statement>),
    /// With cases for 0 and 1, and a default.
    Switch(Expression, [Vec<Statement>; 3]),
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Flow {
    Next,
    Break,
    Continue,
}

const WITH: u8 = 4;

fn text(block: &[Statement], depth: usize) -> String {
    let inner = |block: &[Statement]| text(block, depth + 1);
    let n = format!("n{depth}");
    let line = |statement: &Statement| match statement {
        Statement::Assign(place, value) => {
            format!("{} = {} mod {MODULUS};", PLACES[*place], value.text())
        }
        Statement::Say(value) => format!("say({} + 0);", value.text()),
        Statement::Leave(flow) => format!("{flow:?};").to_lowercase(),
        Statement::If(test, yes, no) => {
            format!("if {} {} else {}", test.text(), inner(yes), inner(no))
        }
        Statement::Loop(0, body) => format!("repeat (2) {}", inner(body)),
        Statement::Loop(1, body) => format!("for ({n} = 0; {n} < 2; {n}++) {}", inner(body)),
        Statement::Loop(2, body) => format!("{n} = 0; while ({n}++ < 2) {}", inner(body)),
        Statement::Loop(3, body) => format!("{n} = 0; do {} until (++{n} == 2);", inner(body)),
        Statement::Loop(_, body) => format!("with (me) {}", inner(body)),
        Statement::Switch(subject, cases) => {
            let [zero, one, rest] = cases.each_ref().map(|case| inner(case));
            let subject = subject.text();
            format!("switch ({subject}) {{ case 0: {zero} case 1: {one} default: {rest} }}")
        }
    };
    let lines: Vec<_> = block.iter().map(line).collect();
    format!("{{\n{}\n}}", lines.join("\n"))
}

#[derive(Default)]
struct Evaluator {
    values: Values,
    said: Vec<String>,
}

impl Evaluator {
    fn block(&mut self, block: &[Statement]) -> Flow {
        let mut flows = block.iter().map(|statement| self.statement(statement));
        flows.find(|&flow| flow != Flow::Next).unwrap_or(Flow::Next)
    }

    fn statement(&mut self, statement: &Statement) -> Flow {
        let values = &mut self.values;
        match statement {
            Statement::Assign(place, value) => values[*place] = value.value(values) % MODULUS,
            Statement::Say(value) => self.said.push(value.value(values).to_string()),
            Statement::Leave(flow) => return *flow,
            Statement::If(test, yes, no) => {
                let side = if test.holds(values) { yes } else { no };
                return self.block(side);
            }
            Statement::Loop(kind, body) => {
                if self.block(body) != Flow::Break && *kind != WITH {
                    self.block(body);
                }
            }
            Statement::Switch(subject, cases) => {
                let first = usize::try_from(subject.value(values)).map_or(2, |case| case.min(2));
                if self.block(&cases[first..].concat()) == Flow::Continue {
                    return Flow::Continue;
                }
            }
        }
        Flow::Next
    }
}

fn expression() -> BoxedStrategy<Expression> {
    let leaf = prop_oneof![
        (-3..6_i64).prop_map(Expression::Number),
        (0..PLACES.len()).prop_map(Expression::Read),
        (0..PLACES.len(), any::<bool>()).prop_map(|(place, way)| Expression::Step(place, way)),
    ];
    let signs = &["+", "-", "*", "&", "|", "<", "==", "&&", "||", "^^"];
    let tree = leaf.prop_recursive(3, 8, 2, move |inner| {
        let two = [inner.clone(), inner.clone()];
        let three = [inner.clone(), inner.clone(), inner.clone()];
        prop_oneof![
            5 => (two, select(signs)).prop_map(|(two, sign)| Expression::Binary(two.into(), sign)),
            1 => three.prop_map(|three| Expression::Choice(three.into())),
            1 => inner.prop_map(|operand| Expression::Not(operand.into())),
        ]
    });
    tree.boxed()
}

fn statement() -> impl Strategy<Value = Statement> {
    let leaf = prop_oneof![
        3 => (0..PLACES.len(), expression()).prop_map(|(at, value)| Statement::Assign(at, value)),
        3 => expression().prop_map(Statement::Say),
        1 => select(&[Flow::Break, Flow::Continue]).prop_map(Statement::Leave),
    ];
    leaf.prop_recursive(3, 24, 3, |inner| {
        let block = || prop::collection::vec(inner.clone(), 0..4);
        prop_oneof![
            (expression(), block(), block()).prop_map(|(c, yes, no)| Statement::If(c, yes, no)),
            (0..=WITH, block()).prop_map(|(kind, body)| Statement::Loop(kind, body)),
            (expression(), [block(), block(), block()]).prop_map(|(a, b)| Statement::Switch(a, b)),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn compiled_programs_compute_what_their_trees_say(
        body in prop::collection::vec(statement(), 1..6),
    ) {
        // The loop gives every `break` and `continue` something to belong to.
        let mut program = vec![Statement::Loop(0, body)];
        program.extend((0..PLACES.len()).map(|place| Statement::Say(Expression::Read(place))));
        let mut evaluator = Evaluator::default();
        evaluator.block(&program);

        let zeros = PLACES.map(|place| format!("{place} = 0;")).concat();
        let source = format!("var l; me = id; {zeros} {}", text(&program, 0));
        prop_assert_eq!(printed(&source), evaluator.said.join(" "), "{}", source);
    }
}
