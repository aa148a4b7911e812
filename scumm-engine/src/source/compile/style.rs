//! v6 can say the same thing in several ways, and each compiler had its habits. A style names one
//! set of habits, so that a decompiled game needs no marks on its lines to get its own bytes back.

use crate::source::lifted::Size;

/// A compiler's choices among v6's encodings. They change a script's bytes, never what it does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// A number or a plain variable is a byte if it fits in one, as with `push` in assembly.
    #[default]
    Short,
    /// Every number and variable is a word.
    LucasArts,
    /// Bytes where they fit, but for the numbers of things, which its linker filled in later. A
    /// switch tests with `neq` and `if`.
    ScummC,
}

impl Style {
    /// Every style.
    pub const ALL: [Style; 3] = [Self::Short, Self::LucasArts, Self::ScummC];

    /// What `.style` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Short => "short",
            Self::LucasArts => "lucasarts",
            Self::ScummC => "scummc",
        }
    }

    /// The size of a number in the code. It `names_thing` if it is written as a constant's name,
    /// or stands where a command wants an object, a script or the like.
    pub fn size_of_number(self, value: i32, names_thing: bool) -> Size {
        match self {
            Self::LucasArts => Size::Word,
            Self::ScummC if names_thing => Size::Word,
            _ => Size::least_for(value),
        }
    }

    /// The size of a variable in the code, as itself or as the array that it holds.
    pub fn size_of_variable(self, word: u16, is_array: bool) -> Size {
        match self {
            Self::LucasArts => Size::Word,
            Self::Short if is_array => Size::Word,
            _ => Size::least_for(word.into()),
        }
    }
}
