//! Reads a source's files, and lays their lines out in one row.

use std::collections::{BTreeMap, BTreeSet};

use vm_core::source::{Diagnostic, Scanner, Source, TextFile};

use crate::limits::INCLUDE_DEPTH;

pub(super) const COMMENT: char = ';';

/// A source's entry, and every file that it includes.
pub(super) struct Texts {
    entry: TextFile,
    /// By the path that `.include` gives.
    included: BTreeMap<String, TextFile>,
    /// The exact path of each, and of the entry.
    paths: BTreeSet<String>,
}

impl Texts {
    pub(crate) fn read(source: &Source, entry: &str) -> Result<Self, Diagnostic> {
        let paths = BTreeSet::from([entry.to_owned()]);
        let mut texts = Self {
            entry: source.text(entry)?,
            included: BTreeMap::new(),
            paths,
        };
        texts.read_includes(source, &texts.entry.clone(), 0)?;
        Ok(texts)
    }

    /// Reads every file that `file` includes. It is itself included `depth` deep.
    fn read_includes(
        &mut self,
        source: &Source,
        file: &TextFile,
        depth: usize,
    ) -> Result<(), Diagnostic> {
        for mut line in file.lines(COMMENT) {
            if !is_directive(&mut line, "include") {
                continue;
            }
            let (path, span) = line.quoted("a file's name in quotes")?;
            line.finish()?;
            let exact = source
                .find(path)
                .ok_or_else(|| line.error(span, missing(path)))?;
            let text = source.text(&exact)?;

            // Once each also rules out cycles, and small files that multiply into a huge one.
            if !self.paths.insert(exact) {
                return Err(line.error(span, "this file is already included"));
            }
            if depth == INCLUDE_DEPTH {
                return Err(line.error(
                    span,
                    format!("files may include one another only {INCLUDE_DEPTH} deep"),
                ));
            }
            self.included.insert(path.to_owned(), text.clone());
            self.read_includes(source, &text, depth + 1)?;
        }
        Ok(())
    }

    /// Every line, with each `.include` replaced by its file's.
    pub(crate) fn lines(&self) -> impl Iterator<Item = Scanner<'_>> {
        let mut open = vec![self.entry.lines(COMMENT)];
        std::iter::from_fn(move || {
            loop {
                let Some(mut line) = open.last_mut()?.next() else {
                    open.pop();
                    continue;
                };
                if !is_directive(&mut line, "include") {
                    return Some(line);
                }
                let (path, _) = line.quoted("").ok()?;
                open.push(self.included.get(path)?.lines(COMMENT));
            }
        })
    }
}

/// Takes a dot and this name, if they come next.
pub(super) fn is_directive(line: &mut Scanner, name: &str) -> bool {
    let mut ahead = *line;
    let found = ahead.eat(".") && ahead.eat_word(name);
    if found {
        *line = ahead;
    }
    found
}

/// What to say of a file that is not there.
pub(super) fn missing(path: &str) -> String {
    format!("there is no file `{path}` in the source's folder")
}
