//! Works out the layout of a Rust type, by watching what its `Deserialize` asks for.
//!
//! A derived `Deserialize` tells its deserializer what it wants: "a struct with these fields", then
//! "a `u16`". A [`Probe`] is a deserializer that has no data. It follows a path into the type, such
//! as "the third field, then the list's item", and gives up there with what was asked for as its
//! error. Probing every path finds the whole type, every variant of every enum included, without
//! making a value of it.

use std::any::type_name;
use std::fmt::Display;

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, Visitor};

use super::layout::{Definition, Layout, Member, Shape};

/// The layout of `T`, or why it cannot be saved.
pub(crate) fn layout_of<T: DeserializeOwned>() -> Result<Layout, String> {
    let mut explorer = Explorer {
        probe: |probe| T::deserialize(probe).err(),
        definitions: Vec::new(),
        rust_names: Vec::new(),
    };
    let root = explorer.shape_at(&[], "")?;
    Ok(Layout {
        root,
        definitions: explorer.definitions,
    })
}

/// What a type asked for at the end of a path.
#[derive(Debug, thiserror::Error)]
#[error("a probe has stopped")]
enum Asked {
    Scalar(&'static str),
    Option,
    Vec,
    Map,
    Tuple(usize),
    Array(usize),
    Named {
        /// Empty for the fields of a variant, which go by the variant's name.
        name: &'static str,
        /// The whole path of the type, which tells two of the same name apart.
        rust_name: &'static str,
        is_enum: bool,
        members: &'static [&'static str],
    },
    Impossible(String),
}

impl de::Error for Asked {
    fn custom<T: Display>(reason: T) -> Self {
        Asked::Impossible(reason.to_string())
    }
}

/// Probes path after path, and collects the definitions that it meets.
struct Explorer {
    probe: fn(Probe) -> Option<Asked>,
    definitions: Vec<Definition>,
    /// The Rust type of each definition.
    rust_names: Vec<String>,
}

impl Explorer {
    /// The shape at the end of a path. `member` names the field or variant that it is in.
    fn shape_at(&mut self, path: &[usize], member: &str) -> Result<Shape, String> {
        let asked = match (self.probe)(Probe {
            path,
            filler: &ZEROS,
        }) {
            Some(Asked::Impossible(_)) => (self.probe)(Probe {
                path,
                filler: &ONES,
            }),
            asked => asked,
        };
        let asked = asked.ok_or(format!("`{member}` reads nothing"))?;
        let mut part = |index: usize| self.shape_at(&[path, &[index]].concat(), member);

        match asked {
            Asked::Scalar(name) => Ok(Shape::Scalar(name)),
            Asked::Option => match part(0)? {
                Shape::Option(_) => Err(format!(
                    "`{member}` is an Option in an Option, whose two kinds of None a save cannot \
                     tell apart"
                )),
                item => Ok(Shape::Option(item.into())),
            },
            Asked::Vec => Ok(Shape::Vec(part(0)?.into())),
            Asked::Map => Ok(Shape::Map(part(0)?.into(), part(1)?.into())),
            Asked::Tuple(length) => (0..length)
                .map(part)
                .collect::<Result<_, _>>()
                .map(Shape::Tuple),
            Asked::Array(length) => Ok(Shape::Tuple(vec![part(0)?; length])),
            Asked::Impossible(reason) => Err(format!("`{member}`: {reason}")),
            Asked::Named {
                name: "",
                rust_name,
                is_enum,
                members,
            } => self.define(
                path,
                member,
                format!("{rust_name} {member}"),
                is_enum,
                members,
            ),
            Asked::Named {
                name,
                rust_name,
                is_enum,
                members,
            } => self.define(path, name, rust_name.to_owned(), is_enum, members),
        }
    }

    /// Explores a struct or an enum, unless it has been met before.
    fn define(
        &mut self,
        path: &[usize],
        name: &str,
        rust_name: String,
        is_enum: bool,
        members: &[&str],
    ) -> Result<Shape, String> {
        if let Some(known) = self.rust_names.iter().position(|known| *known == rust_name) {
            return Ok(Shape::Named(self.definitions[known].name.clone()));
        }

        // The definition is listed before its members are explored, since it may contain itself.
        let name = self.unused_name(name);
        let place = self.definitions.len();
        self.rust_names.push(rust_name);
        self.definitions.push(Definition {
            name: name.clone(),
            is_enum,
            members: Vec::new(),
        });

        for (index, &member) in members.iter().enumerate() {
            let shape = self.shape_at(&[path, &[index]].concat(), &format!("{name}.{member}"))?;
            self.definitions[place].members.push(Member {
                name: member.to_owned(),
                shape,
            });
        }
        Ok(Shape::Named(name))
    }

    /// The name itself, or `Phase2` for the second type that is called `Phase`.
    fn unused_name(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        let mut number = 1;
        while self.definitions.iter().any(|known| known.name == name) {
            number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }
}

/// A deserializer that follows a path into a type. Each number picks a field, a variant or an item.
#[derive(Clone, Copy)]
struct Probe<'a> {
    path: &'a [usize],
    /// Bytes from which to make the items that come before the probed one in a tuple.
    filler: &'static [u8],
}

/// In postcard, zeros read as 0, false, None, an empty list or an enum's first variant.
static ZEROS: [u8; 4096] = [0; 4096];
/// For a type that refuses zeros, such as `NonZeroU8`.
static ONES: [u8; 4096] = [1; 4096];

impl<'a> Probe<'a> {
    /// Takes the path's next step. At its end, the probe gives up with what was asked for.
    fn step(self, asked: Asked) -> Result<Part<'a>, Asked> {
        let (&index, path) = self.path.split_first().ok_or(asked)?;
        Ok(Part {
            index,
            name: None,
            probe: Probe { path, ..self },
        })
    }

    /// Steps into a struct or an enum, whose parts have names.
    fn step_by_name<T>(
        self,
        name: &'static str,
        is_enum: bool,
        members: &'static [&'static str],
    ) -> Result<Part<'a>, Asked> {
        let part = self.step(Asked::Named {
            name,
            rust_name: type_name::<T>(),
            is_enum,
            members,
        })?;
        Ok(Part {
            name: Some(members[part.index]),
            ..part
        })
    }
}

/// Writes the methods that ask for one scalar.
macro_rules! scalars {
    ($($method:ident $name:literal)*) => {$(
        fn $method<V: Visitor<'static>>(self, _: V) -> Result<V::Value, Asked> {
            Err(Asked::Scalar($name))
        }
    )*};
}

impl Deserializer<'static> for Probe<'_> {
    type Error = Asked;

    scalars! {
        deserialize_bool "bool" deserialize_char "char"
        deserialize_u8 "u8" deserialize_u16 "u16" deserialize_u32 "u32" deserialize_u64 "u64"
        deserialize_i8 "i8" deserialize_i16 "i16" deserialize_i32 "i32" deserialize_i64 "i64"
        deserialize_u128 "u128" deserialize_i128 "i128"
        deserialize_f32 "f32" deserialize_f64 "f64"
        deserialize_str "String" deserialize_string "String"
        deserialize_bytes "Bytes" deserialize_byte_buf "Bytes"
    }

    fn deserialize_identifier<V: Visitor<'static>>(self, visitor: V) -> Result<V::Value, Asked> {
        self.deserialize_any(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'static>>(self, visitor: V) -> Result<V::Value, Asked> {
        self.deserialize_any(visitor)
    }

    fn deserialize_any<V: Visitor<'static>>(self, _: V) -> Result<V::Value, Asked> {
        let reason = "its type does not say what it wants, as with `flatten` or `untagged`";
        Err(Asked::Impossible(reason.into()))
    }

    fn deserialize_unit<V: Visitor<'static>>(self, _: V) -> Result<V::Value, Asked> {
        Err(Asked::Tuple(0))
    }

    fn deserialize_unit_struct<V: Visitor<'static>>(
        self,
        _: &str,
        _: V,
    ) -> Result<V::Value, Asked> {
        Err(Asked::Tuple(0))
    }

    fn deserialize_newtype_struct<V: Visitor<'static>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Asked> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_option<V: Visitor<'static>>(self, visitor: V) -> Result<V::Value, Asked> {
        visitor.visit_some(self.step(Asked::Option)?.probe)
    }

    fn deserialize_seq<V: Visitor<'static>>(self, visitor: V) -> Result<V::Value, Asked> {
        visitor.visit_seq(self.step(Asked::Vec)?)
    }

    fn deserialize_tuple<V: Visitor<'static>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Asked> {
        // Serde takes an array for a tuple, but its first item tells of all the others.
        let is_array = type_name::<V::Value>().starts_with('[') && length > 0;
        let asked = if is_array {
            Asked::Array(length)
        } else {
            Asked::Tuple(length)
        };
        visitor.visit_seq(self.step(asked)?)
    }

    fn deserialize_tuple_struct<V: Visitor<'static>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Asked> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_map<V: Visitor<'static>>(self, visitor: V) -> Result<V::Value, Asked> {
        visitor.visit_map(self.step(Asked::Map)?)
    }

    fn deserialize_struct<V: Visitor<'static>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Asked> {
        visitor.visit_map(self.step_by_name::<V::Value>(name, false, fields)?)
    }

    fn deserialize_enum<V: Visitor<'static>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Asked> {
        visitor.visit_enum(self.step_by_name::<V::Value>(name, true, variants)?)
    }

    fn is_human_readable(&self) -> bool {
        false
    }
}

/// The one part of a list, map, struct or enum that a probe goes on into.
#[derive(Clone, Copy)]
struct Part<'a> {
    /// How many items come before it.
    index: usize,
    /// Its name, if it is a field or a variant.
    name: Option<&'static str>,
    probe: Probe<'a>,
}

impl Part<'_> {
    /// The next item. Those before the probed one must really be made, and any value will do.
    fn next<S: DeserializeSeed<'static>>(&mut self, seed: S) -> Result<S::Value, Asked> {
        if let Some(name) = self.name.take() {
            self.index = 0;
            return seed.deserialize(StrDeserializer::new(name));
        }
        if self.index == 0 {
            return seed.deserialize(self.probe);
        }
        self.index -= 1;
        seed.deserialize(&mut postcard::Deserializer::from_bytes(self.probe.filler))
            .map_err(de::Error::custom)
    }
}

impl de::SeqAccess<'static> for Part<'_> {
    type Error = Asked;

    fn next_element_seed<S: DeserializeSeed<'static>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Asked> {
        self.next(seed).map(Some)
    }
}

impl de::MapAccess<'static> for Part<'_> {
    type Error = Asked;

    fn next_key_seed<S: DeserializeSeed<'static>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Asked> {
        self.next(seed).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'static>>(&mut self, seed: S) -> Result<S::Value, Asked> {
        self.next(seed)
    }
}

impl<'a> de::EnumAccess<'static> for Part<'a> {
    type Error = Asked;
    type Variant = Probe<'a>;

    fn variant_seed<S: DeserializeSeed<'static>>(
        mut self,
        seed: S,
    ) -> Result<(S::Value, Probe<'a>), Asked> {
        Ok((self.next(seed)?, self.probe))
    }
}

impl de::VariantAccess<'static> for Probe<'_> {
    type Error = Asked;

    fn unit_variant(self) -> Result<(), Asked> {
        Err(Asked::Tuple(0))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'static>>(self, seed: S) -> Result<S::Value, Asked> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'static>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Asked> {
        self.deserialize_tuple(length, visitor)
    }

    fn struct_variant<V: Visitor<'static>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Asked> {
        self.deserialize_struct("", fields, visitor)
    }
}
