//! Random GML, with every kind of statement inside every other.

use proptest::prelude::*;
use proptest::sample::select;

/// Which of `break` and `continue` a statement may use.
#[derive(Clone, Copy, Default)]
struct Exits {
    has_break: bool,
    has_continue: bool,
}

/// Makes choices from a row of random numbers. Once they run out it always takes the first choice,
/// which is the simplest, so a shorter row gives a smaller program.
struct Writer {
    dice: std::vec::IntoIter<u8>,
}

/// A script that uses the locals `a` and `b`.
pub fn script() -> impl Strategy<Value = String> {
    prop::collection::vec(any::<u8>(), 0..250).prop_map(|dice| {
        let mut writer = Writer {
            dice: dice.into_iter(),
        };
        let mut text = String::from("var a, b, unused;\n");
        while writer.dice.len() > 0 {
            text += &writer.statement(Exits::default(), 4);
        }
        text
    })
}

/// Lines that choose among GameMaker's compilers.
pub fn compiler() -> impl Strategy<Value = &'static str> {
    select(vec![
        "",
        ".game g studio2\n",
        ".compiler short_circuit=false\n",
    ])
}

impl Writer {
    fn roll(&mut self, sides: usize) -> usize {
        usize::from(self.dice.next().unwrap_or(0)) % sides
    }

    fn pick(&mut self, words: &'static str) -> &'static str {
        let words: Vec<_> = words.split(' ').collect();
        words[self.roll(words.len())]
    }

    fn block(&mut self, exits: Exits, depth: u32) -> String {
        let count = self.roll(4);
        (0..count).map(|_| self.statement(exits, depth)).collect()
    }

    fn statement(&mut self, exits: Exits, depth: u32) -> String {
        match self.roll(if depth == 0 { 7 } else { 16 }) {
            0..=2 => self.simple() + ";\n",
            3 if exits.has_break => "break;\n".into(),
            4 | 5 if exits.has_continue => "continue;\n".into(),
            3 | 4 => "exit;\n".into(),
            5 | 6 => format!("return {};\n", self.value(1)),
            7..=9 => self.conditional(exits, depth - 1),
            10 | 11 => self.switch(exits, depth - 1),
            _ => self.any_loop(depth - 1),
        }
    }

    fn simple(&mut self) -> String {
        match self.roll(6) {
            0 | 1 => format!("{} = {}", self.place(1), self.value(3)),
            2 => {
                let sign = self.pick("+= -= *= /= %= &= |= ^=");
                format!("{} {sign} {}", self.place(1), self.value(2))
            }
            3 => format!("{}{}", self.place(1), self.pick("++ --")),
            4 => format!("{} {} {}", self.element(), self.pick("= +="), self.value(1)),
            _ => format!("show_debug_message({})", self.value(2)),
        }
    }

    fn conditional(&mut self, exits: Exits, depth: u32) -> String {
        let mut text = format!("if ({}) {{\n{}}}", self.value(2), self.block(exits, depth));
        match self.roll(3) {
            0 => text += "\n",
            1 => text += &format!(" else {{\n{}}}\n", self.block(exits, depth)),
            _ => text += &format!(" else {}", self.conditional(exits, depth)),
        }
        text
    }

    fn switch(&mut self, exits: Exits, depth: u32) -> String {
        let inside = Exits {
            has_break: true,
            ..exits
        };
        let mut text = format!("switch ({}) {{\n", self.value(1));
        let default = self.roll(5);
        for case in 0..self.roll(4) {
            text += &match self.roll(4) {
                _ if case == default => "default:\n".into(),
                0 => format!("case \"{case}\":\n"),
                _ => format!("case {case}:\n"),
            };
            text += &self.block(inside, depth);
        }
        text + "}\n"
    }

    fn any_loop(&mut self, depth: u32) -> String {
        let exits = Exits {
            has_break: true,
            has_continue: true,
        };
        let (kind, test, body) = (self.roll(7), self.value(1), self.block(exits, depth));
        match kind {
            0 => format!("while ({test}) {{\n{body}}}\n"),
            1 => format!("do {{\n{body}}} until ({test});\n"),
            2 => format!("repeat ({test}) {{\n{body}}}\n"),
            3 => format!(
                "for ({}; {test}; {}) {{\n{body}}}\n",
                self.simple(),
                self.simple()
            ),
            4 => format!("for (; {test}; ) {{\n{body}}}\n"),
            _ => format!("with ({test}) {{\n{body}}}\n"),
        }
    }

    fn place(&mut self, depth: u32) -> String {
        let variable = self.pick("a b hp x global.g other.hp self.a argument0 a.hp b.hp.x");
        match self.roll(if depth == 0 { 1 } else { 6 }) {
            0..=2 => variable.into(),
            3 => format!("{variable}[{}]", self.value(depth - 1)),
            4 => format!(
                "{variable}[{}, {}]",
                self.value(depth - 1),
                self.value(depth - 1)
            ),
            _ => format!("{variable}[{}].hp", self.value(depth - 1)),
        }
    }

    fn element(&mut self) -> String {
        let (first, second) = (self.value(0), self.value(0));
        match self.roll(5) {
            0 => format!("a[| {first}]"),
            1 => format!("global.g[? {first}]"),
            2 => format!("hp[# {first}, {second}]"),
            3 => format!("b[@ {first}]"),
            _ => format!("b[@ {first}, {second}]"),
        }
    }

    fn value(&mut self, depth: u32) -> String {
        let below = depth.saturating_sub(1);
        match self.roll(if depth == 0 { 3 } else { 14 }) {
            0 | 1 => self.place(below),
            2 => self.pick("1 0 2 -4 0.5 -2.25 70000 5000000000 pi").into(),
            3..=5 => {
                let sign = self.pick("+ - * / div mod & | ^ << >> == != < <= > >= ^^");
                format!("({} {sign} {})", self.value(below), self.value(below))
            }
            6 => format!(
                "({} {} {})",
                self.value(below),
                self.pick("&& ||"),
                self.value(below)
            ),
            7 => {
                let (first, second) = (self.pick("&& || + * <"), self.pick("&& || - / &"));
                let [a, b, c] = [(); 3].map(|()| self.value(below));
                format!("({a} {first} {b} {second} {c})")
            }
            8 => format!("{}({})", self.pick("! - ~"), self.value(below)),
            9 => {
                let [test, then, otherwise] = [(); 3].map(|()| self.value(below));
                format!("({test} ? {then} : {otherwise})")
            }
            10 => format!("({}{})", self.place(below), self.pick("++ --")),
            11 => format!("({}{})", self.pick("++ --"), self.place(below)),
            12 => self.element(),
            _ => format!("max({}, string_length(\"it's\" + hp))", self.value(below)),
        }
    }
}
