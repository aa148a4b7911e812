//! Reads format 1, by turning it into format 2.
//!
//! Format 1 is postcard: a struct is its fields' values one after another, with no names. So the
//! bytes mean something only beside a list of the fields as they were when it was written, which is
//! what a frozen [`Layout`] is. Walking the bytes and the layout together gives each value a name,
//! and from there on the save is read like any other. No old Rust type has to be kept.

use ciborium_ll::{Encoder, Header};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::SaveError;
use super::layout::{DROPPED, Definition, Layout, SPLICED, Shape};

/// How deep values may lie inside one another. A type may contain itself, so the bytes decide.
const DEPTH: usize = 200;

/// The format 2 form of the value at the start of `bytes`, and the bytes that follow it.
pub(crate) fn convert<'a>(
    layout: &Layout,
    bytes: &'a [u8],
) -> Result<(Vec<u8>, &'a [u8]), SaveError> {
    let mut reader = Reader {
        layout,
        rest: bytes,
        depth: 0,
    };
    let value = reader.value(&layout.root)?;
    Ok((value.into_bytes(), reader.rest))
}

/// A value on its way to format 2. A struct stays open, so that fields can still move into it.
enum Value {
    Finished(Vec<u8>),
    Struct(Fields),
}

#[derive(Default)]
struct Fields(Vec<(String, Value)>);

impl Value {
    fn of(value: &impl Serialize) -> Value {
        Value::Finished(super::to_bytes(value))
    }

    fn into_bytes(self) -> Vec<u8> {
        match self {
            Value::Finished(bytes) => bytes,
            Value::Struct(Fields(fields)) => {
                let mut bytes = header(Header::Map(Some(fields.len())));
                for (name, value) in fields {
                    bytes.extend(super::to_bytes(&name));
                    bytes.extend(value.into_bytes());
                }
                bytes
            }
        }
    }
}

impl Fields {
    /// Puts a value at a path such as `camera.position.x`, making the structs on the way.
    fn insert(&mut self, path: &str, value: Value) -> Result<(), SaveError> {
        match (path.split_once('.'), value) {
            (Some((outer, inner)), value) => self.open(outer)?.insert(inner, value),
            (None, Value::Struct(fields)) => self.open(path)?.absorb(fields),
            (None, finished) => {
                self.0.push((path.to_owned(), finished));
                Ok(())
            }
        }
    }

    /// Takes another struct's fields as its own.
    fn absorb(&mut self, other: Fields) -> Result<(), SaveError> {
        for (name, value) in other.0 {
            self.insert(&name, value)?;
        }
        Ok(())
    }

    /// The struct in a field, which is added if it is not there yet.
    fn open(&mut self, name: &str) -> Result<&mut Fields, SaveError> {
        let index = match self.0.iter().position(|(known, _)| known == name) {
            Some(index) => index,
            None => {
                let empty = Value::Struct(Fields::default());
                self.0.push((name.to_owned(), empty));
                self.0.len() - 1
            }
        };
        match &mut self.0[index].1 {
            Value::Struct(fields) => Ok(fields),
            Value::Finished(_) => Err(not_a_struct(name)),
        }
    }
}

/// What CBOR puts before the items of a list, a map or a byte string.
fn header(header: Header) -> Vec<u8> {
    let mut bytes = Vec::new();
    let written = Encoder::from(&mut bytes).push(header);
    written.expect("a Vec takes any number of bytes");
    bytes
}

fn not_a_struct(name: &str) -> SaveError {
    SaveError::Unsupported(format!("in the format 1 layout, `{name}` is no struct"))
}

/// A place in a format 1 save.
struct Reader<'layout, 'bytes> {
    layout: &'layout Layout,
    rest: &'bytes [u8],
    depth: usize,
}

impl Reader<'_, '_> {
    /// Reads one value of a shape.
    fn value(&mut self, shape: &Shape) -> Result<Value, SaveError> {
        if self.depth == DEPTH {
            return Err(SaveError::unreadable());
        }
        self.depth += 1;
        let value = match shape {
            Shape::Scalar(name) => self.scalar(name),
            Shape::Option(item) => self.option(item),
            Shape::Vec(item) => self.list(item),
            Shape::Map(key, value) => self.map(key, value),
            Shape::Tuple(items) => self.tuple(items),
            Shape::Nested(item) => self.nested(item),
            Shape::Encoded(item) => self.encoded(item),
            Shape::Named(name) => self.named(name),
        };
        self.depth -= 1;
        value
    }

    fn take<T: DeserializeOwned>(&mut self) -> Result<T, SaveError> {
        let (value, rest) =
            postcard::take_from_bytes(self.rest).map_err(|_| SaveError::unreadable())?;
        self.rest = rest;
        Ok(value)
    }

    /// A count of items. Each takes at least a byte, so a larger count is damage.
    fn count(&mut self) -> Result<usize, SaveError> {
        let count: usize = self.take()?;
        if count > self.rest.len() {
            return Err(SaveError::unreadable());
        }
        Ok(count)
    }

    fn scalar(&mut self, name: &str) -> Result<Value, SaveError> {
        Ok(match name {
            "bool" => Value::of(&self.take::<bool>()?),
            "u8" => Value::of(&self.take::<u8>()?),
            "u16" => Value::of(&self.take::<u16>()?),
            "u32" => Value::of(&self.take::<u32>()?),
            "u64" => Value::of(&self.take::<u64>()?),
            "u128" => Value::of(&self.take::<u128>()?),
            "i8" => Value::of(&self.take::<i8>()?),
            "i16" => Value::of(&self.take::<i16>()?),
            "i32" => Value::of(&self.take::<i32>()?),
            "i64" => Value::of(&self.take::<i64>()?),
            "i128" => Value::of(&self.take::<i128>()?),
            "f32" => Value::of(&self.take::<f32>()?),
            "f64" => Value::of(&self.take::<f64>()?),
            "char" => Value::of(&self.take::<char>()?),
            "String" => Value::of(&self.take::<String>()?),
            _ => byte_string(self.take()?),
        })
    }

    fn option(&mut self, item: &Shape) -> Result<Value, SaveError> {
        let is_some: bool = self.take()?;
        if is_some {
            self.value(item)
        } else {
            Ok(Value::of(&None::<()>))
        }
    }

    fn list(&mut self, item: &Shape) -> Result<Value, SaveError> {
        let count = self.count()?;
        let mut bytes = header(Header::Array(Some(count)));
        for _ in 0..count {
            bytes.extend(self.value(item)?.into_bytes());
        }
        Ok(Value::Finished(bytes))
    }

    fn map(&mut self, key: &Shape, value: &Shape) -> Result<Value, SaveError> {
        let count = self.count()?;
        let mut bytes = header(Header::Map(Some(count)));
        for _ in 0..count {
            bytes.extend(self.value(key)?.into_bytes());
            bytes.extend(self.value(value)?.into_bytes());
        }
        Ok(Value::Finished(bytes))
    }

    fn tuple(&mut self, items: &[Shape]) -> Result<Value, SaveError> {
        if items.is_empty() {
            return Ok(Value::of(&()));
        }
        let mut bytes = header(Header::Array(Some(items.len())));
        for item in items {
            bytes.extend(self.value(item)?.into_bytes());
        }
        Ok(Value::Finished(bytes))
    }

    /// A value inside a byte string of its own.
    fn nested(&mut self, item: &Shape) -> Result<Value, SaveError> {
        let length = self.count()?;
        let (inside, after) = self.rest.split_at(length);
        self.rest = inside;
        let value = self.value(item)?;
        self.rest = after;
        Ok(value)
    }

    fn encoded(&mut self, item: &Shape) -> Result<Value, SaveError> {
        Ok(byte_string(self.nested(item)?.into_bytes()))
    }

    fn named(&mut self, name: &str) -> Result<Value, SaveError> {
        let definition = self
            .layout
            .definition(name)
            .map_err(SaveError::Unsupported)?;
        if definition.is_enum {
            self.variant(definition)
        } else {
            self.fields(definition)
        }
    }

    fn fields(&mut self, definition: &Definition) -> Result<Value, SaveError> {
        let mut fields = Fields::default();
        for field in &definition.members {
            match (field.name.as_str(), self.value(&field.shape)?) {
                (DROPPED, _) => {}
                (SPLICED, Value::Struct(inner)) => fields.absorb(inner)?,
                (SPLICED, Value::Finished(_)) => {
                    return Err(not_a_struct(&field.shape.to_string()));
                }
                (path, value) => fields.insert(path, value)?,
            }
        }
        Ok(Value::Struct(fields))
    }

    /// Format 1 has a variant's number. Format 2 has its name, alone or as the key of its contents.
    fn variant(&mut self, definition: &Definition) -> Result<Value, SaveError> {
        let number: u32 = self.take()?;
        let variant = definition.members.get(number as usize);
        let variant = variant.ok_or_else(SaveError::unreadable)?;
        if variant.shape == Shape::nothing() {
            return Ok(Value::of(&variant.name));
        }

        let contents = self.value(&variant.shape)?;
        let named = Value::Struct(Fields(vec![(variant.name.clone(), contents)]));
        Ok(Value::Finished(named.into_bytes()))
    }
}

fn byte_string(contents: Vec<u8>) -> Value {
    let mut bytes = header(Header::Bytes(Some(contents.len())));
    bytes.extend(contents);
    Value::Finished(bytes)
}
