//! One script while it is being assembled: its bytes, its labels, and the jumps that wait for them.

use vm_core::source::{Diagnostic, Labels, SourceLine, Span, TextFile};

/// The bytes of a jump's distance.
const DISTANCE_BYTES: usize = 2;

/// A word that will hold the distance to a label. Assemblers call it a *fixup*.
struct Jump {
    /// The word's offset.
    at: usize,
    label: String,
    /// Where the source names the label, for errors.
    file: TextFile,
    span: Span,
}

impl Jump {
    /// The word for a label at offset `target`. Both versions count from the end of the word.
    fn distance_to(&self, target: i64) -> Result<i16, Diagnostic> {
        let distance = target - (self.at + DISTANCE_BYTES) as i64;
        i16::try_from(distance).map_err(|_| {
            let label = &self.label;
            let bytes = distance.abs();
            let problem = format!("`{label}` is {bytes} bytes away, and a jump reaches 32767");
            self.file.error(self.span, problem)
        })
    }
}

/// A script's bytecode so far.
pub(super) struct Code {
    pub(crate) bytes: Vec<u8>,
    /// The offset of each label.
    pub(crate) labels: Labels<usize>,
    /// The offset and source line of each instruction.
    pub(crate) lines: Vec<(usize, SourceLine)>,
    jumps: Vec<Jump>,
}

impl Code {
    /// Code that begins with these bytes.
    pub(crate) fn of(bytes: &[u8]) -> Self {
        Self {
            bytes: bytes.to_vec(),
            labels: Labels::new("label"),
            lines: vec![],
            jumps: vec![],
        }
    }

    /// Emits a word that is to be filled in once a label is known.
    pub(crate) fn jump_to(&mut self, label: &str, file: &TextFile, span: Span) {
        self.jumps.push(Jump {
            at: self.bytes.len(),
            label: label.to_owned(),
            file: file.clone(),
            span,
        });
        self.bytes.extend([0; DISTANCE_BYTES]);
    }

    /// Fills in every jump from this script's labels.
    pub(crate) fn resolve(&mut self) -> Vec<Diagnostic> {
        let labels = std::mem::replace(&mut self.labels, Labels::new("label"));
        let errors = self.patch(|label, file, span| Ok(*labels.resolve(label, file, span)? as i64));
        self.labels = labels;
        errors
    }

    /// Fills in every jump, with `find` to give each label's offset.
    pub(crate) fn patch(
        &mut self,
        find: impl Fn(&str, &TextFile, Span) -> Result<i64, Diagnostic>,
    ) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        for jump in self.jumps.drain(..) {
            let target = find(&jump.label, &jump.file, jump.span);
            match target.and_then(|target| jump.distance_to(target)) {
                Ok(distance) => {
                    let word = &mut self.bytes[jump.at..jump.at + DISTANCE_BYTES];
                    word.copy_from_slice(&distance.to_le_bytes());
                }
                Err(error) => errors.push(error),
            }
            if errors.len() == vm_core::limits::ERRORS {
                break;
            }
        }
        errors
    }
}
