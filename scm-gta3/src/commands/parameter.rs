//! What a command accepts in each position.

use std::fmt;

/// The type of a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Int,
    Float,
    /// A named constant. It is an integer once compiled.
    Constant,
    Text8,
    Text16,
    /// Text of any length.
    Text,
    /// 128 bytes of text with no tag.
    Buffer,
    Label,
    /// One byte with no tag.
    Byte,
    Any,
}

impl Kind {
    pub fn is_text(self) -> bool {
        matches!(self, Kind::Text8 | Kind::Text16 | Kind::Text | Kind::Buffer)
    }
}

/// Where a parameter's value may come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Accepts {
    Anything,
    Literal,
    Variable,
    Global,
    Local,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter {
    pub kind: Kind,
    pub accepts: Accepts,
    pub is_output: bool,
    pub repeats: bool,
    /// The enumeration that its constants come from, or nothing.
    pub enumeration: &'static str,
}

impl Parameter {
    pub const fn of(kind: Kind) -> Parameter {
        Parameter {
            kind,
            accepts: Accepts::Anything,
            is_output: false,
            repeats: false,
            enumeration: "",
        }
    }

    pub fn needs_variable(&self) -> bool {
        !matches!(self.accepts, Accepts::Anything | Accepts::Literal)
    }

    /// Reads a signature such as `I(MODEL)FFF>I`; `tables/README.md` has the notation.
    pub(super) fn parse_all(mut rest: &'static str) -> Vec<Parameter> {
        let mut parameters = Vec::new();
        while let Some(letter) = rest.find(char::is_uppercase) {
            let mut parameter = Parameter::of(kind(rest.as_bytes()[letter]));
            parameter.is_output = rest.starts_with('>');
            parameter.accepts = match rest[..letter].chars().last() {
                None => Accepts::Anything,
                Some('k') => Accepts::Literal,
                Some('g') => Accepts::Global,
                Some('l') => Accepts::Local,
                Some(_) => Accepts::Variable,
            };
            parameter.repeats = rest[letter + 1..].starts_with('*');
            rest = rest[letter + 1..].trim_start_matches('*');
            if let Some(named) = rest
                .strip_prefix('(')
                .and_then(|inside| inside.split_once(')'))
            {
                (parameter.enumeration, rest) = named;
            }
            parameters.push(parameter);
        }
        parameters
    }
}

fn kind(letter: u8) -> Kind {
    match letter {
        b'I' => Kind::Int,
        b'F' => Kind::Float,
        b'C' => Kind::Constant,
        b'T' => Kind::Text8,
        b'W' => Kind::Text16,
        b'S' => Kind::Text,
        b'B' => Kind::Buffer,
        b'P' => Kind::Label,
        b'R' => Kind::Byte,
        _ => Kind::Any,
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self.kind {
            Kind::Int => "integer",
            Kind::Float => "float",
            Kind::Constant => "named constant",
            Kind::Text8 => "text label",
            Kind::Text16 => "16-byte text",
            Kind::Text | Kind::Buffer => "text",
            Kind::Label => "label",
            Kind::Byte => "byte",
            Kind::Any => "value",
        };
        match self.accepts {
            Accepts::Anything => write!(f, "{kind}"),
            Accepts::Literal => write!(f, "literal {kind}"),
            Accepts::Variable => write!(f, "{kind} variable"),
            Accepts::Global => write!(f, "global {kind} variable"),
            Accepts::Local => write!(f, "local {kind} variable"),
        }?;
        f.write_str(if self.repeats { "..." } else { "" })
    }
}
