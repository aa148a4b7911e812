//! One script while it is being assembled: its bytes, its labels, and the jumps that wait for them.

use vm_core::source::{Diagnostic, Labels, SourceLine, Span, TextFile};

/// A word that will hold the distance to a label.
struct Jump {
    at: usize,
    label: String,
    file: TextFile,
    span: Span,
}

pub(super) struct Code {
    pub(crate) bytes: Vec<u8>,
    pub(crate) labels: Labels<usize>,
    /// The offset and source line of each instruction.
    pub(crate) lines: Vec<(usize, SourceLine)>,
    jumps: Vec<Jump>,
}

impl Code {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        Self {
            bytes: bytes.to_vec(),
            labels: Labels::new("label"),
            lines: vec![],
            jumps: vec![],
        }
    }

    pub(crate) fn jump_to(&mut self, label: &str, file: &TextFile, span: Span) {
        self.jumps.push(Jump {
            at: self.bytes.len(),
            label: label.to_owned(),
            file: file.clone(),
            span,
        });
        self.bytes.extend([0, 0]);
    }

    /// Fills in every jump from this script's labels.
    pub(crate) fn resolve(&mut self) -> Vec<Diagnostic> {
        let labels = std::mem::replace(&mut self.labels, Labels::new("label"));
        let errors =
            self.patch(|label, file, span| labels.resolve(label, file, span).map(|&at| at as i64));
        self.labels = labels;
        errors
    }

    /// Fills in every jump. Both versions count from the end of the word.
    pub(crate) fn patch(
        &mut self,
        find: impl Fn(&str, &TextFile, Span) -> Result<i64, Diagnostic>,
    ) -> Vec<Diagnostic> {
        let patch = |Jump {
                         at,
                         label,
                         file,
                         span,
                     }| {
            let distance = find(&label, &file, span)? - (at as i64 + 2);
            let word = i16::try_from(distance).map_err(|_| {
                file.error(
                    span,
                    format!(
                        "`{label}` is {} bytes away, and a jump reaches 32767",
                        distance.abs()
                    ),
                )
            })?;
            self.bytes[at..at + 2].copy_from_slice(&word.to_le_bytes());
            Ok(())
        };
        self.jumps
            .drain(..)
            .map(patch)
            .filter_map(Result::err)
            .take(vm_core::limits::ERRORS)
            .collect()
    }
}
