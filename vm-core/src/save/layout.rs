//! A layout describes saved state: which fields it has, in what order, and of what types.
//!
//! It is written as text, and has two uses. A frozen layout says what the nameless bytes of a
//! format 1 save mean. A layout that is worked out from today's types is format 2's schema.

use std::fmt::{self, Display};

use crate::source::{Diagnostic, Scanner, TextFile};

/// The type of the whole state, and the structs and enums that it is made of.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Layout {
    pub root: Shape,
    pub definitions: Vec<Definition>,
}

/// A struct with its fields, or an enum with its variants, in the order of their bytes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Definition {
    pub name: String,
    pub is_enum: bool,
    pub members: Vec<Member>,
}

/// A field or a variant. A variant that holds nothing has the shape [`Shape::nothing`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Member {
    pub name: String,
    pub shape: Shape,
}

/// The name of a field that is read and thrown away.
pub(crate) const DROPPED: &str = "_";
/// The name of a struct whose fields count as its parent's own.
pub(crate) const SPLICED: &str = "..";

/// A type, as far as serde tells types apart.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    /// One of the [`SCALARS`].
    Scalar(&'static str),
    Option(Box<Shape>),
    /// Any number of items, after their count.
    Vec(Box<Shape>),
    Map(Box<Shape>, Box<Shape>),
    /// A fixed number of items, with no count: a tuple or an array.
    Tuple(Vec<Shape>),
    /// A struct or an enum, by the name of its [`Definition`].
    Named(String),
    /// A byte string that held another format 1 value, where today's type has the value itself.
    Nested(Box<Shape>),
    /// A byte string that held another format 1 value, and today holds that value in format 2.
    Encoded(Box<Shape>),
}

pub(crate) const SCALARS: [&str; 16] = [
    "bool", "u8", "u16", "u32", "u64", "u128", "i8", "i16", "i32", "i64", "i128", "f32", "f64",
    "char", "String", "Bytes",
];

impl Shape {
    /// The empty tuple, which takes no bytes.
    pub fn nothing() -> Shape {
        Shape::Tuple(Vec::new())
    }
}

impl Layout {
    /// Reads a layout from several texts, so that machines can share their world's part.
    pub fn parse(texts: &[&str]) -> Result<Layout, Diagnostic> {
        let file = TextFile::new("the format 1 layout", &texts.join("\n"));
        let mut root = None;
        let mut definitions: Vec<Definition> = Vec::new();

        for mut line in file.lines('#') {
            let is_indented = line.rest().starts_with(' ');
            if is_indented && let Some(definition) = definitions.last_mut() {
                definition.members.push(parse_member(&mut line)?);
            } else if line.eat_word("root") {
                root = Some(parse_shape(&mut line)?);
            } else {
                definitions.push(parse_heading(&mut line)?);
            }
            line.finish()?;
        }

        let root = root.ok_or_else(|| Diagnostic::new(file.name(), "it has no `root` line"))?;
        Ok(Layout { root, definitions })
    }

    /// The struct or enum of this name.
    pub fn definition(&self, name: &str) -> Result<&Definition, String> {
        let found = self.definitions.iter().find(|known| known.name == name);
        found.ok_or_else(|| format!("the layout does not define `{name}`"))
    }
}

/// A name, which may have dots in it.
fn parse_name(line: &mut Scanner) -> Result<String, Diagnostic> {
    let (name, _) = line.take_while(|c| c.is_alphanumeric() || c == '_' || c == '.');
    if name.is_empty() {
        return Err(line.expected("a name"));
    }
    Ok(name.to_owned())
}

/// `struct NAME` or `enum NAME`.
fn parse_heading(line: &mut Scanner) -> Result<Definition, Diagnostic> {
    let is_enum = line.eat_word("enum");
    if !is_enum && !line.eat_word("struct") {
        return Err(line.expected("`root`, `struct` or `enum`"));
    }
    Ok(Definition {
        name: parse_name(line)?,
        is_enum,
        members: Vec::new(),
    })
}

/// `name: SHAPE`, or a name alone for a variant that holds nothing.
fn parse_member(line: &mut Scanner) -> Result<Member, Diagnostic> {
    let name = parse_name(line)?;
    let shape = if line.eat(":") {
        parse_shape(line)?
    } else {
        Shape::nothing()
    };
    Ok(Member { name, shape })
}

/// A type as Rust writes it: `u8`, `Vec<Actor>`, `(u8, bool)`, `[i32; 4]`.
fn parse_shape(line: &mut Scanner) -> Result<Shape, Diagnostic> {
    if line.eat("(") {
        let mut items = Vec::new();
        while !line.eat(")") {
            items.push(parse_shape(line)?);
            line.eat(",");
        }
        return Ok(Shape::Tuple(items));
    }
    if line.eat("[") {
        let item = parse_shape(line)?;
        line.expect(";")?;
        let length: u16 = line.integer("the array's length")?;
        line.expect("]")?;
        return Ok(Shape::Tuple(vec![item; length.into()]));
    }

    let name = parse_name(line)?;
    if !line.eat("<") {
        return Ok(match SCALARS.into_iter().find(|scalar| *scalar == name) {
            Some(scalar) => Shape::Scalar(scalar),
            None => Shape::Named(name),
        });
    }

    let first = Box::new(parse_shape(line)?);
    let shape = match name.as_str() {
        "Option" => Shape::Option(first),
        "Vec" => Shape::Vec(first),
        "Nested" => Shape::Nested(first),
        "Encoded" => Shape::Encoded(first),
        "Map" => {
            line.expect(",")?;
            Shape::Map(first, Box::new(parse_shape(line)?))
        }
        _ => return Err(line.expected("`Option`, `Vec`, `Map`, `Nested` or `Encoded`")),
    };
    line.expect(">")?;
    Ok(shape)
}

impl Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "root {}", self.root)?;
        for definition in &self.definitions {
            let keyword = if definition.is_enum { "enum" } else { "struct" };
            writeln!(f, "\n{keyword} {}", definition.name)?;
            for Member { name, shape } in &definition.members {
                if definition.is_enum && *shape == Shape::nothing() {
                    writeln!(f, "    {name}")?;
                } else {
                    writeln!(f, "    {name}: {shape}")?;
                }
            }
        }
        Ok(())
    }
}

impl Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Shape::Scalar(name) => f.write_str(name),
            Shape::Named(name) => f.write_str(name),
            Shape::Option(item) => write!(f, "Option<{item}>"),
            Shape::Vec(item) => write!(f, "Vec<{item}>"),
            Shape::Map(key, value) => write!(f, "Map<{key}, {value}>"),
            Shape::Nested(item) => write!(f, "Nested<{item}>"),
            Shape::Encoded(item) => write!(f, "Encoded<{item}>"),
            Shape::Tuple(items) => match &items[..] {
                [first, _, ..] if items.iter().all(|item| item == first) => {
                    write!(f, "[{first}; {}]", items.len())
                }
                _ => {
                    let items: Vec<String> = items.iter().map(Shape::to_string).collect();
                    write!(f, "({})", items.join(", "))
                }
            },
        }
    }
}
