//! A page's files, and the errors that come of opening them.

use serde_json::json;
use vm_core::Program;
use vm_core::source::{Error, MemoryFiles, Place, Source};
use vmzoo::Choice;
use wasm_bindgen::prelude::*;

/// Files that the page has read or that the reader has typed.
#[wasm_bindgen]
#[derive(Default)]
pub struct Folder(MemoryFiles);

#[wasm_bindgen]
impl Folder {
    /// An empty folder.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file.
    pub fn add(&mut self, name: &str, bytes: Vec<u8>) {
        self.0.insert(name, bytes);
    }
}

impl Folder {
    /// Opens one of its files, or the folder as a whole. The error is a `Problem`.
    pub fn open(&self, entry: Option<&str>, choice: &Choice) -> Result<Box<dyn Program>, String> {
        let source = match entry {
            Some(entry) => Source::file(&self.0, entry),
            None => Source::folder(&self.0),
        };
        vmzoo::open(&source, choice).map_err(problem)
    }
}

/// An error as a `Problem`, with the line and column of its first part.
pub fn problem(error: impl Into<Error>) -> String {
    let error = error.into();
    let mut problem = json!({"text": error.render(false), "line": 0, "column": 0});

    if let Some(first) = error.diagnostics().first()
        && let Place::Text { line, column, .. } = first.place()
    {
        problem["line"] = json!(line);
        problem["column"] = json!(column);
    }
    problem.to_string()
}
