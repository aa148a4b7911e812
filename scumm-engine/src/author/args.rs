//! A directive's arguments, taken in order and checked.

use std::ops::RangeInclusive;

use super::{Image, Read, Result};

/// One argument, with constants already replaced by their values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Arg {
    Number(i32),
    /// Text in quotes.
    Text(String),
    /// A bare word that is not a constant.
    Word(String),
}

/// The arguments that have not been taken yet.
pub(super) struct Args<'a> {
    directive: &'a str,
    rest: std::slice::Iter<'a, Arg>,
    read: Read<'a>,
}

impl<'a> Args<'a> {
    pub(crate) fn new(directive: &'a str, args: &'a [Arg], read: Read<'a>) -> Self {
        Self {
            directive,
            rest: args.iter(),
            read,
        }
    }

    pub(crate) fn remaining(&self) -> usize {
        self.rest.len()
    }

    pub(crate) fn number<T: TryFrom<i32>>(
        &mut self,
        what: &str,
        range: RangeInclusive<i32>,
    ) -> Result<T> {
        let found = self.rest.next();
        let value = match found {
            Some(&Arg::Number(value)) if range.contains(&value) => T::try_from(value).ok(),
            _ => None,
        };
        value.ok_or_else(|| {
            self.expected(
                &format!("{what} ({} to {})", range.start(), range.end()),
                found,
            )
        })
    }

    /// The meaning of one of a few words.
    pub(crate) fn choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Result<T> {
        let found = self.rest.next();
        let chosen = choices
            .iter()
            .find(|(name, _)| matches!(found, Some(Arg::Word(word)) if word == name));
        chosen.map(|&(_, meaning)| meaning).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
            self.expected(&format!("one of {}", names.join(", ")), found)
        })
    }

    /// The PNG that the next argument names.
    pub(crate) fn image(&mut self) -> Result<Image> {
        match self.rest.next() {
            Some(Arg::Text(name)) => Image::decode(name, &(self.read)(name)?),
            found => Err(self.expected("the name of a PNG file, in quotes", found)),
        }
    }

    pub(crate) fn end(&mut self) -> Result<()> {
        self.rest.next().map_or(Ok(()), |found| {
            Err(self.expected("the end of the line", Some(found)))
        })
    }

    fn expected(&self, what: &str, found: Option<&Arg>) -> String {
        let found = match found {
            Some(Arg::Number(number)) => number.to_string(),
            Some(Arg::Text(text)) => format!("{text:?}"),
            Some(Arg::Word(word)) => format!("`{word}`"),
            None => "nothing".into(),
        };
        format!("`.{}` expected {what}, and found {found}", self.directive)
    }
}
