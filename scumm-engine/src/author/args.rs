//! A directive's arguments, taken in order and checked.

use std::ops::RangeInclusive;

use super::image::MAX_SIDE;
use super::{Image, Read, Result};
use crate::geometry::Point;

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

    /// A number within a range. `what` is for errors: "the width".
    pub(crate) fn number<T: TryFrom<i32>>(
        &mut self,
        what: &str,
        range: RangeInclusive<i32>,
    ) -> Result<T> {
        let found = self.rest.next();
        if let Some(&Arg::Number(value)) = found
            && range.contains(&value)
            && let Ok(value) = T::try_from(value)
        {
            return Ok(value);
        }
        let (least, most) = range.into_inner();
        Err(self.expected(&format!("{what} ({least} to {most})"), found))
    }

    /// The same, if a number comes next.
    pub(crate) fn optional_number<T: TryFrom<i32>>(
        &mut self,
        what: &str,
        range: RangeInclusive<i32>,
    ) -> Result<Option<T>> {
        match self.rest.as_slice() {
            [Arg::Number(_), ..] => self.number(what, range).map(Some),
            _ => Ok(None),
        }
    }

    /// A point whose coordinates are at most [`MAX_SIDE`] from the origin.
    pub(crate) fn point(&mut self, what_x: &str, what_y: &str) -> Result<Point> {
        let most = MAX_SIDE as i32;
        let x = self.number(what_x, -most..=most)?;
        let y = self.number(what_y, -most..=most)?;
        Ok(Point { x, y })
    }

    /// The meaning of one of a few words.
    pub(crate) fn choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Result<T> {
        let found = self.rest.next();
        for &(name, meaning) in choices {
            if matches!(found, Some(Arg::Word(word)) if word == name) {
                return Ok(meaning);
            }
        }
        let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
        Err(self.expected(&format!("one of {}", names.join(", ")), found))
    }

    /// The PNG that the next argument names.
    pub(crate) fn image(&mut self) -> Result<Image> {
        match self.rest.next() {
            Some(Arg::Text(name)) => Image::decode(name, &(self.read)(name)?),
            found => Err(self.expected("the name of a PNG file, in quotes", found)),
        }
    }

    /// Fails if any argument is left over.
    pub(crate) fn end(&mut self) -> Result<()> {
        match self.rest.next() {
            None => Ok(()),
            found => Err(self.expected("the end of the line", found)),
        }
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
