//! A ready-made front-end, for a machine whose program is one flat file of bytecode.
//!
//! The file has no header. It is the machine's code, `CodeId(0)`, from offset 0. A [`Loader`] lists
//! it with the machine's own decoder, and builds it from assembly of this form:
//!
//! ```text
//! .machine NAME          ; the first line
//! again:                 ; a label
//!     .byte 0x07, 0x00   ; bytes as they are
//!     jump again         ; an instruction, if the machine has an assembler
//! ```

mod assemble;
mod list;

pub use self::assemble::{Assembler, Symbols};
use crate::source::{Diagnostic, Error, Source, SourceMap};
use crate::{
    Confidence, Container, File, Frontend, Line, ListingRequest, Opcode, Options, Program, Session,
};

/// The size of a flat program. Its listing takes some fifty times as much, and must be read back.
const PROGRAM_BYTES: usize = 1 << 20;

/// The [`Frontend`] of a machine whose program is one flat file. It can be a `static`.
#[derive(Clone, Copy, Debug)]
pub struct Loader {
    name: &'static str,
    extension: &'static str,
    start: fn(&[u8], &Options) -> Box<dyn Session>,
    opcodes: fn() -> Vec<Opcode>,
    assembler: Option<Assembler>,
}

impl Loader {
    /// `name` is what `--machine` and `.machine` take, and `extension` ends the names of its files.
    /// `start` boots a machine on some code: `Box::new(Runner::new(machine, options))`.
    ///
    /// # Panics
    ///
    /// If `name` is not a word of lower-case letters, digits and `_` that opens with a letter, or
    /// if `extension` holds a dot. In a `static`, that is an error at compile time.
    pub const fn new(
        name: &'static str,
        extension: &'static str,
        start: fn(&[u8], &Options) -> Box<dyn Session>,
    ) -> Self {
        assert!(
            is_lower_case_word(name),
            "a machine's name is a word in lower case, such as `tally` or `chip_8`"
        );
        assert!(
            !has_dot(extension),
            "an extension is given without its dot, as in `ch8`"
        );

        Self {
            name,
            extension,
            start,
            opcodes: Vec::new,
            assembler: None,
        }
    }

    /// The same with an opcode table, in which `explain` looks mnemonics up.
    pub const fn with_opcodes(self, opcodes: fn() -> Vec<Opcode>) -> Self {
        Self { opcodes, ..self }
    }

    /// The same with an assembler. Without one, a listing gives each instruction as `.byte`, and
    /// its text as a comment.
    pub const fn with_assembler(self, assembler: Assembler) -> Self {
        Self {
            assembler: Some(assembler),
            ..self
        }
    }

    /// The files that have this machine's extension, in any letter case.
    fn own_files(&self, source: &Source) -> Vec<String> {
        let mut files = source.candidates();
        files.retain(|path| match path.rsplit_once('.') {
            Some((_, extension)) => extension.eq_ignore_ascii_case(self.extension),
            None => false,
        });
        files
    }

    /// The file that was named, or else the folder's only program.
    fn entry(&self, source: &Source) -> Result<String, Diagnostic> {
        if let Some(entry) = source.entry() {
            return Ok(entry);
        }

        let why = match &self.own_files(source)[..] {
            [only] => return Ok(only.clone()),
            [] => format!("this folder holds no .{} file", self.extension),
            several => format!("name one of its programs: {}", several.join(", ")),
        };
        Err(Diagnostic::new(&source.name(), why))
    }
}

impl Frontend for Loader {
    fn name(&self) -> &'static str {
        self.name
    }

    /// Any bytes may be a flat program, so a file's extension is all the evidence that there can
    /// be. A folder may hold such a file beside another machine's game.
    fn detect(&self, source: &Source) -> Confidence {
        if self.own_files(source).is_empty() {
            Confidence::No
        } else if source.entry().is_some() {
            Confidence::Certain
        } else {
            Confidence::Maybe
        }
    }

    fn load(&self, source: &Source, _game: Option<&str>) -> Result<Box<dyn Program>, Error> {
        let entry = self.entry(source)?;

        let is_assembly =
            source.extension().as_deref() == Some("asm") || source.declared_machine().is_some();
        if !is_assembly {
            return self.wrap(&source.read_within(&entry, PROGRAM_BYTES)?, None);
        }

        let file = source.text(&entry)?;
        let assembled = assemble::assemble(&file, self.name, self.assembler, PROGRAM_BYTES)?;
        Ok(Box::new(FlatProgram {
            loader: *self,
            code: assembled.code,
            source_map: Some(assembled.source_map),
        }))
    }

    fn wrap(&self, code: &[u8], _game: Option<&str>) -> Result<Box<dyn Program>, Error> {
        Ok(Box::new(FlatProgram {
            loader: *self,
            code: code.to_vec(),
            source_map: None,
        }))
    }

    fn opcodes(&self, _game: Option<&str>) -> Vec<Opcode> {
        (self.opcodes)()
    }
}

/// A flat program that has been loaded or assembled.
struct FlatProgram {
    loader: Loader,
    code: Vec<u8>,
    source_map: Option<SourceMap>,
}

impl Program for FlatProgram {
    fn machine(&self) -> &'static str {
        self.loader.name
    }

    fn start(&self, options: &Options) -> Box<dyn Session> {
        (self.loader.start)(&self.code, options)
    }

    fn facts(&self) -> Vec<(String, String)> {
        let instructions = self.lines().iter().filter(|line| !line.data).count();
        vec![
            ("bytes".into(), self.code.len().to_string()),
            ("instructions".into(), instructions.to_string()),
        ]
    }

    /// The decoder is a method of the machine, so listing boots one, and never runs it.
    fn lines(&self) -> Vec<Line> {
        list::lines(&self.code, self.start(&Options::default()).view())
    }

    fn listing(&self, request: &ListingRequest) -> Result<String, Error> {
        let mut lines = self.lines();

        if let Some(wanted) = &request.script {
            let is_wanted = |line: &Line| line.script.eq_ignore_ascii_case(wanted);
            if !lines.iter().any(is_wanted) {
                let why = format!("this program has no script `{wanted}`");
                let names = lines.iter().map(|line| &line.script);
                return Err(Diagnostic::new("--script", why)
                    .suggest(wanted, names)
                    .into());
            }
            lines.retain(is_wanted);
        }
        Ok(list::listing(
            self.loader.name,
            &lines,
            self.loader.assembler,
        ))
    }

    fn container(&self) -> Container {
        Container::File(File {
            name: format!("main.{}", self.loader.extension),
            bytes: self.code.clone(),
        })
    }

    fn unpack(&self) -> Result<Vec<File>, Error> {
        let listing = self.listing(&ListingRequest::default())?;
        Ok(vec![File {
            name: Source::MANIFEST.into(),
            bytes: listing.into_bytes(),
        }])
    }

    fn source_map(&self) -> Option<&SourceMap> {
        self.source_map.as_ref()
    }
}

// A `const fn` cannot use iterators, so these two walk a slice by hand.

const fn is_lower_case_word(name: &str) -> bool {
    let [b'a'..=b'z', after @ ..] = name.as_bytes() else {
        return false;
    };

    let mut rest = after;
    while let [b'a'..=b'z' | b'0'..=b'9' | b'_', after @ ..] = rest {
        rest = after;
    }
    rest.is_empty()
}

const fn has_dot(extension: &str) -> bool {
    let mut rest = extension.as_bytes();
    while let [first, after @ ..] = rest {
        if *first == b'.' {
            return true;
        }
        rest = after;
    }
    false
}
