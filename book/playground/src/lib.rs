//! The four machines, for the book's pages. What a page shows crosses over as JSON, in the shapes
//! that `book/src/playground/types.d.ts` gives.

mod game;
mod lab;

use serde_json::{Value, json};
use vm_core::source::{Error, MemoryFiles, Place, Source};
use vm_core::{Program, Session, ThreadState};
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
    fn open(&self, entry: Option<&str>, choice: &Choice) -> Result<Box<dyn Program>, String> {
        let source = entry.map_or(Source::folder(&self.0), |entry| {
            Source::file(&self.0, entry)
        });
        vmzoo::open(&source, choice).map_err(|error| problem(&error))
    }
}

/// An error, with the line and column of its first part.
fn problem(error: &Error) -> String {
    let (line, column) = match error.diagnostics().first().map(|first| first.place()) {
        Some(Place::Text { line, column, .. }) => (*line, *column),
        _ => (0, 0),
    };
    json!({"text": error.render(false), "line": line, "column": column}).to_string()
}

/// Each thread, with the instruction that it stands at.
fn threads(session: &dyn Session, program: &dyn Program) -> Vec<Value> {
    let view = session.view();
    let row = |thread: vm_core::Thread| {
        let at = session
            .position()
            .filter(|_| thread.state == ThreadState::Running)
            .or(thread.at);
        let source = at.and_then(|at| program.source_map()?.line(at));
        json!({
            "id": thread.id, "name": thread.name, "state": thread.state, "note": thread.note,
            "offset": at.map(|at| at.offset), "text": at.map(|at| view.disassemble(at).text),
            "source": source.map(|line| format!("{}:{}", line.file.name(), line.number)),
        })
    };
    view.thread_list().into_iter().take(100).map(row).collect()
}
