//! An assembler's table of names: labels, constants, variables.

use std::collections::BTreeMap;

use super::{Diagnostic, Span, TextFile};

/// Names that are defined once and then looked up, with an error for each way to get that wrong.
#[derive(Clone, Debug)]
pub struct Labels<T> {
    kind: &'static str,
    defined: BTreeMap<String, (T, u32)>,
}

impl<T> Labels<T> {
    /// An empty table. `kind` is what errors call its names: "label".
    pub fn new(kind: &'static str) -> Self {
        Self {
            kind,
            defined: BTreeMap::new(),
        }
    }

    /// Defines a name that was written at `span`.
    pub fn define(
        &mut self,
        name: &str,
        value: T,
        file: &TextFile,
        span: Span,
    ) -> Result<(), Diagnostic> {
        if let Some((_, line)) = self.defined.get(name) {
            return Err(file.error(
                span,
                format!(
                    "the {} `{name}` is already defined, on line {line}",
                    self.kind
                ),
            ));
        }
        self.defined
            .insert(name.to_owned(), (value, file.line_number(span.start)));
        Ok(())
    }

    /// The value of a name, if it is defined.
    pub fn get(&self, name: &str) -> Option<&T> {
        self.defined.get(name).map(|(value, _)| value)
    }

    /// The value of a name that was used at `span`.
    pub fn resolve(&self, name: &str, file: &TextFile, span: Span) -> Result<&T, Diagnostic> {
        let unknown = || file.error(span, format!("there is no {} `{name}`", self.kind));
        self.get(name)
            .ok_or_else(|| unknown().suggest(name, self.defined.keys()))
    }

    /// Every name and its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &T)> {
        self.defined
            .iter()
            .map(|(name, (value, _))| (name.as_str(), value))
    }
}
