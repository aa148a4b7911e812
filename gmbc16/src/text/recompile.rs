//! Compiles one entry at a time over an existing game, so that a decompiler can check its work.

use std::mem;

use vm_core::source::{Error, TextFile};

use super::assemble::Assembler;
use super::words::COMMENT;
use crate::gml::{self, GameNames, Project, Settings};

/// Gives for an entry's GML the very bytes that building a source folder would.
pub(crate) struct Recompiler {
    assembler: Assembler,
    names: GameNames,
}

impl Recompiler {
    /// `file` is the game's `data.win`.
    pub fn new(file: &[u8], settings: Settings) -> Result<Recompiler, Error> {
        let mut assembler = Assembler::new(&TextFile::new("", ""));
        assembler.start_from(file.to_vec(), "the game")?;
        let names = GameNames::of(&assembler.game, settings, &[]);
        Ok(Recompiler { assembler, names })
    }

    /// Compiles `text` as the code of the entry with this position in the CODE chunk. The bytes
    /// have a row number in each reference, as a loaded game's do.
    pub fn entry(&mut self, id: usize, text: &str) -> Result<Vec<u8>, Error> {
        let file = TextFile::new(&self.assembler.game.code[id].name, text);
        let module = gml::scan(&file, 0..file.text().len(), self.names.is_studio_2)?;
        let project = Project::survey(&self.names, &[&module])?;
        let compiled = gml::compile(&project, &module, &module.sections[0])?;

        let assembler = &mut self.assembler;
        let lines: Vec<_> = file.lines(COMMENT).collect();
        let linked = assembler.link(id, compiled, &file, &lines);

        // Nothing is kept for the next entry, since no file is ever written.
        let bytes = mem::take(&mut assembler.game.code[id].bytes);
        assembler.map = Default::default();
        assembler.references.clear();
        assembler.gml.first_reads = Default::default();
        linked?;
        Ok(bytes)
    }
}
