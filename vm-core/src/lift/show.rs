//! The lifted form and its graph as text, for someone who wants to see a decompiler at work.
//!
//! The notation is the same for every machine, and no compiler reads it. Every inner operator has
//! its brackets, so that the shape of each tree is plain.

use std::fmt::{self, Display, Formatter, Write};

use super::{
    Binary, Call, Code, Condition, Expression, Graph, Place, Statement, Step, Unary, Vocabulary,
};

/// A point on the way from bytes to source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Statements and jumps, each with its offset.
    Lifted,
    /// The same in basic blocks, each with the blocks that may follow it.
    Blocks,
    /// Those blocks in Graphviz's DOT language, to be drawn.
    Dot,
}

impl Stage {
    /// One script at this stage, under its name.
    pub fn show<V: Vocabulary>(self, name: &str, code: &Code<V>) -> String {
        let mut text = String::new();
        // Writing to a `String` cannot fail.
        let _ = match self {
            Self::Lifted => write_steps(name, code, &mut text),
            Self::Blocks => write_blocks(name, code, &mut text),
            Self::Dot => write_dot(name, code, &mut text),
        };
        text
    }
}

fn write_steps<V: Vocabulary>(name: &str, code: &Code<V>, out: &mut String) -> fmt::Result {
    writeln!(out, "{name}")?;
    for step in &code.steps {
        writeln!(out, "  {step}")?;
    }
    Ok(())
}

fn write_blocks<V: Vocabulary>(name: &str, code: &Code<V>, out: &mut String) -> fmt::Result {
    let graph = Graph::of(code);
    let block_name = |block: &usize| {
        if graph.blocks()[*block].is_empty() {
            "end".to_owned()
        } else {
            format!("B{block}")
        }
    };

    writeln!(out, "{name}")?;
    for (number, block) in graph.blocks().iter().enumerate() {
        if block.is_empty() {
            continue;
        }
        let nexts: Vec<_> = graph.successors(number).iter().map(block_name).collect();
        if nexts.is_empty() {
            writeln!(out, "B{number}")?;
        } else {
            writeln!(out, "B{number} -> {}", nexts.join(", "))?;
        }
        for step in &code.steps[block.clone()] {
            writeln!(out, "  {step}")?;
        }
    }
    Ok(())
}

fn write_dot<V: Vocabulary>(name: &str, code: &Code<V>, out: &mut String) -> fmt::Result {
    let escaped = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"");
    let graph = Graph::of(code);

    writeln!(out, "digraph \"{}\" {{", escaped(name))?;
    writeln!(out, "  node [shape=box, fontname=monospace];")?;
    for (number, block) in graph.blocks().iter().enumerate() {
        // In a label, `\l` ends a line and sets it to the left.
        let mut label = String::new();
        for step in &code.steps[block.clone()] {
            write!(label, "{}\\l", escaped(&step.to_string()))?;
        }
        if block.is_empty() {
            label.push_str("end");
        }

        writeln!(out, "  B{number} [label=\"{label}\"];")?;
        for next in graph.successors(number) {
            writeln!(out, "  B{number} -> B{next};")?;
        }
    }
    writeln!(out, "}}")
}

impl<V: Vocabulary> Display for Step<V> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{:04x}  {}", self.span.start, self.statement)
    }
}

impl<V: Vocabulary> Display for Statement<V> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Set(place, value) => write!(f, "{place} = {value}"),
            Self::Update(place, operator, value) => write!(f, "{place} {operator}= {value}"),
            Self::Do(value) => write!(f, "{value}"),
            Self::Return(None) => write!(f, "return"),
            Self::Return(Some(value)) => write!(f, "return {value}"),
            Self::Jump(target) => write!(f, "goto {target:04x}"),
            Self::Branch { unless, target } => write!(f, "unless {unless} goto {target:04x}"),
            Self::Switch {
                subject,
                cases,
                end,
            } => {
                write!(f, "switch {subject}: ")?;
                for case in cases {
                    match &case.value {
                        Some(value) => write!(f, "{value} goto {:04x}, ", case.target)?,
                        None => write!(f, "default goto {:04x}, ", case.target)?,
                    }
                }
                write!(f, "ending at {end:04x}")
            }
            Self::Open { call, end } => write!(f, "open {call}, ending at {end:04x}"),
            Self::Close => write!(f, "close"),
            Self::Nothing => write!(f, "nothing"),
            Self::Opaque { .. } => write!(f, "opaque"),
        }
    }
}

impl<V: Vocabulary> Display for Condition<V> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::True(value) => write!(f, "{value}"),
            Self::False(value) => write!(f, "!{}", Operand(value)),
            Self::All(parts) => write!(f, "({})", joined(parts, " && ")),
            Self::Any(parts) => write!(f, "({})", joined(parts, " || ")),
        }
    }
}

impl<V: Vocabulary> Display for Expression<V> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Constant(constant) => write!(f, "{constant}"),
            Self::Load(place) => write!(f, "{place}"),
            Self::Unary(operator, operand) => write!(f, "{operator}{}", Operand(operand)),
            Self::Binary(operator, left, right) => {
                write!(f, "{} {operator} {}", Operand(left), Operand(right))
            }
            Self::Call(call) => write!(f, "{call}"),
            Self::Choose {
                condition,
                then,
                otherwise,
            } => write!(
                f,
                "{condition} ? {} : {}",
                Operand(then),
                Operand(otherwise)
            ),
            Self::Increment {
                place,
                by,
                gives_old_value,
            } => {
                let sign = if *by > 0 { "++" } else { "--" };
                if *gives_old_value {
                    write!(f, "{place}{sign}")
                } else {
                    write!(f, "{sign}{place}")
                }
            }
        }
    }
}

/// An expression inside another, which is in brackets if it has an operator of its own.
struct Operand<'a, V: Vocabulary>(&'a Expression<V>);

impl<V: Vocabulary> Display for Operand<'_, V> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self.0 {
            Expression::Binary(..) | Expression::Choose { .. } => write!(f, "({})", self.0),
            plain => write!(f, "{plain}"),
        }
    }
}

impl<V: Vocabulary> Display for Place<V> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}", self.variable)?;
        for selector in &self.selectors {
            write!(f, "[{selector}]")?;
        }
        Ok(())
    }
}

impl<V: Vocabulary> Display for Call<V> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}({})", self.operation, joined(&self.arguments, ", "))
    }
}

fn joined(parts: &[impl Display], between: &str) -> String {
    let texts: Vec<_> = parts.iter().map(ToString::to_string).collect();
    texts.join(between)
}

impl Display for Unary {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Negate => "-",
            Self::Not => "not ",
            Self::Complement => "~",
        })
    }
}

impl Display for Binary {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Quotient => "div",
            Self::Remainder => "%",
            Self::BitAnd => "&",
            Self::BitOr => "|",
            Self::BitXor => "^",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::And => "and",
            Self::Or => "or",
            Self::Xor => "xor",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
        })
    }
}
