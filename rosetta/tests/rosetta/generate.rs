//! Random programs that always end.
//!
//! A tame one keeps to the common ground by construction: each value carries a bound on its size,
//! and scripts take turns through a global. A wild one overflows, has side effects anywhere, and
//! leaves its scripts to the scheduler.

use std::fmt::Write;

/// The greatest size of a stored value, and of a compared one.
const STORED: i64 = 999;
const COMPARED: i64 = i16::MAX as i64;
/// The greatest size of either in a wild program.
const WILD: i64 = 1_000_003;
/// How many elements each array has.
const LENGTH: i64 = 8;
/// Some are names that an assembler or an engine has a use for.
const GLOBALS: [&str; 5] = ["g1", "score", "room", "Score", "timer_next"];
const LOCALS: [&str; 8] = ["x", "l0", "speed", "id", "resume", "X", "goto", "argument0"];
const TEXTS: [&str; 6] = [
    "a",
    "two words",
    "50%d",
    "{int x}",
    "semi;colon // # ~",
    " padded ",
];
const RELATIONS: [&str; 6] = ["==", "!=", "<", "<=", ">", ">="];

/// An expression, and the greatest size that its value can have.
#[derive(Clone)]
struct Value {
    text: String,
    bound: i64,
}

/// A procedure that later code may call.
#[derive(Clone)]
struct Procedure {
    name: String,
    parameters: usize,
    /// Whether it neither prints nor changes a global.
    is_pure: bool,
    /// Whether its first parameter counts down a recursion.
    recurses: bool,
}

/// The program so far, and what the next line may use.
#[derive(Default)]
struct Generator {
    /// The state of the random numbers.
    state: u64,
    is_wild: bool,
    text: String,
    procedures: Vec<Procedure>,
    scripts: usize,
    locals: Vec<String>,
    /// The loops' counters, which may be read and not assigned.
    counters: Vec<String>,
    is_pure: bool,
    is_script: bool,
    /// The calls that the current routine may still make, which keeps a run short.
    calls: usize,
}

/// The text of the program that a seed gives.
pub fn program(seed: u64, is_wild: bool) -> String {
    let mut generator = Generator {
        state: seed,
        is_wild,
        ..Generator::default()
    };
    for name in GLOBALS {
        let value = generator.below(200) as i64 - 100;
        generator.line(if value % 3 == 0 {
            format!("var {name}")
        } else {
            format!("var {name} = {value}")
        });
    }
    generator.line(format!(
        "var turn\nvar zeros[{LENGTH}]\nvar table = [3, -1, 4, 1, -5, 9, 2, 600]"
    ));

    for number in 0..generator.below(4) {
        generator.procedure(number);
    }
    for number in 0..generator.below(3) {
        generator.script(number);
    }

    generator.begin("script main", 0, true, false);
    generator.statements(6, 2);
    generator.line(format!(
        "print {}, zeros[0], zeros[5], table[1], table[7]\n}}",
        GLOBALS.join(", ")
    ));
    generator.text
}

impl Generator {
    /// A random number below a limit, by the SplitMix64 generator.
    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % limit as u64) as usize
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn line(&mut self, text: impl AsRef<str>) {
        writeln!(self.text, "{}", text.as_ref()).unwrap();
    }

    /// Opens a routine.
    fn begin(&mut self, head: &str, parameters: usize, is_script: bool, is_pure: bool) {
        self.locals = LOCALS[..parameters]
            .iter()
            .map(|&name| name.into())
            .collect();
        self.is_script = is_script;
        self.is_pure = is_pure;
        self.calls = if is_script { 5 } else { 1 };
        self.line(format!("{head}({}) {{", self.locals.join(", ")));
    }

    fn procedure(&mut self, number: usize) {
        let is_pure = self.below(2) == 0;
        let recurses = number == 0;
        let own = Procedure {
            name: format!("p{number}"),
            parameters: 1 + self.below(3),
            is_pure,
            recurses,
        };
        self.begin(
            &format!("proc {}", own.name),
            own.parameters,
            false,
            is_pure,
        );
        if recurses {
            self.counters.push(self.locals.remove(0));
            let rest: String = (1..own.parameters)
                .map(|_| format!(", {}", self.within(STORED, 1, false)))
                .collect();
            let before = self.within(STORED, 1, false);
            let after = self.within(STORED, 1, false);
            self.line(format!(
                "if x > 0 {{ return ({before} - p0(x - 1{rest}) + {after}) % 1000 }}"
            ));
        }
        self.statements(2, 1);
        let value = self.within(STORED, 2, true);
        self.line(format!("return {value}\n}}"));
        self.counters.clear();
        self.procedures.push(own);
    }

    /// A tame script runs while its starter waits for the turn to come back.
    fn script(&mut self, number: usize) {
        self.begin(&format!("script s{number}"), 2, true, false);
        if !self.is_wild {
            self.line(format!("while turn != {} {{ wait }}", number + 1));
        }
        self.statements(3, 1);
        self.line("turn = 0\n}");
        self.scripts += 1;
    }

    fn statements(&mut self, most: usize, depth: usize) {
        let kept = self.locals.len();
        for _ in 0..=self.below(most) {
            self.statement(depth);
        }
        self.locals.truncate(kept);
    }

    fn statement(&mut self, depth: usize) {
        let line = match self.below(13) {
            0 | 1 if self.locals.len() < 6 => {
                let is_used =
                    |name: &String| self.locals.contains(name) || self.counters.contains(name);
                let name = LOCALS
                    .map(String::from)
                    .into_iter()
                    .find(|name| !is_used(name))
                    .unwrap();
                let value = self.within(STORED, 3, true);
                self.locals.push(name.clone());
                format!("var {name} = {value}")
            }
            2 | 3 if depth > 0 => return self.if_statement(depth - 1),
            4 if depth > 0 => return self.while_statement(depth - 1),
            5 | 6 if !self.is_pure => self.print(),
            7 if !self.is_pure => format!(
                "{} = {}",
                self.element(2, false),
                self.within(STORED, 2, false)
            ),
            8 if self.is_script => match self.below(3) {
                0 => "wait".into(),
                1 => format!("wait {} ms", self.below(200)),
                _ => format!("wait {} & 127 ms", self.value(1, true).text),
            },
            9 | 10 if self.scripts > 0 && self.is_script && self.counters.len() < 2 => {
                let script = self.below(self.scripts);
                let start = format!(
                    "start s{script}({}, {})",
                    self.within(STORED, 1, true),
                    self.within(STORED, 1, true)
                );
                if self.is_wild {
                    start
                } else {
                    self.hand_over(start, script)
                }
            }
            11 => self.call(2, true).unwrap_or_default(),
            _ => {
                let mut places = self.locals.clone();
                places.extend(
                    GLOBALS
                        .iter()
                        .filter(|_| !self.is_pure)
                        .map(|&name| name.into()),
                );
                if places.is_empty() {
                    return;
                }
                let place = self.pick(&places);
                match self.below(3) {
                    0 => self.update(&place),
                    _ => format!("{place} = {}", self.within(STORED, 3, true)),
                }
            }
        };
        self.line(line);
    }

    fn hand_over(&mut self, start: String, script: usize) -> String {
        // Only `main` hands the turn over, so that 0 can mean that it has come back.
        let is_main = self.text.contains("script main");
        if is_main {
            format!("{start}\nturn = {}\nwhile turn {{ wait }}", script + 1)
        } else {
            String::new()
        }
    }

    /// The forms that a back end has a shorter instruction for.
    fn update(&mut self, place: &str) -> String {
        let operator = self.pick(&["+", "-", "*", "&", "|"]);
        let value = if self.below(2) == 0 {
            "1".into()
        } else {
            self.within(STORED, 1, true)
        };
        format!("{place} = {place} {operator} {value}\n{place} = {place} % 1000")
    }

    fn if_statement(&mut self, depth: usize) {
        let mut head = "if";
        for _ in 0..=self.below(2) {
            let test = self.test(3, true);
            self.line(format!("{head} {test} {{"));
            self.statements(2, depth);
            head = "} else if";
        }
        if self.below(2) == 0 {
            self.line("} else {");
            self.statements(2, depth);
        }
        self.line("}");
    }

    fn while_statement(&mut self, depth: usize) {
        let counter = format!("i{}", self.text.len());
        let turns = self.below(4);
        self.line(format!(
            "var {counter} = 0\nwhile {counter} < {turns} {{\n{counter} = {counter} + 1"
        ));
        self.counters.push(counter);
        if self.below(3) == 0 {
            let test = self.test(1, true);
            self.line(format!("if {test} {{ break }}"));
        }
        self.statements(2, depth);
        self.counters.pop();
        self.line("}");
    }

    fn print(&mut self) -> String {
        let mut items = Vec::new();
        for _ in 0..=self.below(3) {
            if self.below(3) == 0 {
                items.push(format!("\"{}\"", self.pick(&TEXTS)));
            } else {
                items.push(self.value(3, true).text);
            }
        }
        format!("print {}", items.join(", "))
    }

    /// `effects` says whether a tame program may have side effects here.
    fn test(&mut self, depth: usize, effects: bool) -> String {
        let form = if depth == 0 { 0 } else { self.below(8) };
        match form {
            0..=2 => {
                let left = self.within(COMPARED, depth.min(2), effects);
                let right = self.within(COMPARED, depth.min(1), effects);
                format!("{left} {} {right}", self.pick(&RELATIONS))
            }
            3 => self.value(1, effects).text,
            4 => format!("not ({})", self.test(depth - 1, effects)),
            5 if self.below(4) == 0 => {
                let connective = self.pick(&[" and ", " or "]);
                (0..10)
                    .map(|_| self.test(0, false))
                    .collect::<Vec<_>>()
                    .join(connective)
            }
            _ => format!(
                "({}) {} ({})",
                self.test(depth - 1, effects),
                self.pick(&["and", "or"]),
                self.test(depth - 1, false)
            ),
        }
    }

    fn element(&mut self, depth: usize, effects: bool) -> String {
        let index = match self.below(3) {
            0 => self.below(LENGTH as usize).to_string(),
            1 if self.counters.last().is_some_and(|name| name != "x") => {
                self.counters.last().unwrap().clone()
            }
            _ => format!("{} & {}", self.value(depth - 1, effects).text, LENGTH - 1),
        };
        format!("{}[{index}]", self.pick(&["zeros", "table"]))
    }

    fn call(&mut self, depth: usize, effects: bool) -> Option<String> {
        let any = (effects || self.is_wild) && !self.is_pure;
        let usable: Vec<_> = self
            .procedures
            .iter()
            .filter(|callee| any || callee.is_pure)
            .cloned()
            .collect();
        self.calls = self.calls.checked_sub(1).filter(|_| !usable.is_empty())?;
        let callee = self.pick(&usable);
        let mut arguments: Vec<_> = (0..callee.parameters)
            .map(|_| self.within(STORED, depth - 1, false))
            .collect();
        if callee.recurses {
            arguments[0] = self.below(4).to_string();
        }
        Some(format!("{}({})", callee.name, arguments.join(", ")))
    }

    /// A value that is no larger than `bound`, unless the program is wild.
    fn within(&mut self, bound: i64, depth: usize, effects: bool) -> String {
        let value = self.value(depth, effects);
        match (self.is_wild, value.bound > bound) {
            (true, _) => format!("({} % {WILD})", value.text),
            (false, true) => format!("({} % {})", value.text, bound + 1),
            (false, false) => value.text,
        }
    }

    fn value(&mut self, depth: usize, effects: bool) -> Value {
        let bound = if self.is_wild { WILD } else { STORED };
        let stored = |text| Value { text, bound };
        match self.below(if depth == 0 { 5 } else { 16 }) {
            0 | 1 => {
                let number = self.pick(&[
                    0, 1, 2, 7, -1, -13, 255, 256, 32767, -32768, 32768, 100_000, -7_654_321,
                ]);
                Value {
                    text: number.to_string(),
                    bound: i64::abs(number),
                }
            }
            2..=4 => {
                let globals = GLOBALS.iter().map(|&name| name.into());
                let names: Vec<_> = self
                    .locals
                    .iter()
                    .chain(&self.counters)
                    .cloned()
                    .chain(globals)
                    .collect();
                stored(self.pick(&names))
            }
            5 => stored(self.element(depth, effects)),
            6..=8 => self
                .call(depth, effects)
                .map_or_else(|| self.value(0, effects), stored),
            9 => Value {
                text: format!("({})", self.test(depth - 1, effects)),
                bound: 1,
            },
            10 => {
                let value = self.value(depth - 1, effects);
                Value {
                    text: format!("-({})", value.text),
                    ..value
                }
            }
            _ => self.binary(depth - 1, effects),
        }
    }

    fn binary(&mut self, depth: usize, effects: bool) -> Value {
        let left = self.value(depth, effects);
        let mut right = self.value(depth, effects);
        let operator = self.pick(&["+", "-", "*", "*", "/", "%", "&", "|"]);
        let bound = match operator {
            "+" | "-" => left.bound + right.bound,
            "*" => left.bound.saturating_mul(right.bound),
            "&" | "|" => 2 * left.bound.max(right.bound),
            _ => {
                right.text = format!("({} % 5 {} 6)", right.text, self.pick(&["+", "-"]));
                left.bound
            }
        };
        // A wild value may pass 2^53, and stays within the 64 bits of GameMaker's `div` and `&`.
        let most = if self.is_wild {
            1 << 60
        } else {
            i32::MAX.into()
        };
        if bound > most {
            left
        } else {
            Value {
                text: format!("({} {operator} {})", left.text, right.text),
                bound,
            }
        }
    }
}
