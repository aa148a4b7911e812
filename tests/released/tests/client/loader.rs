//! A front-end and a program for the bell, with an assembler made from the toolkit.

use vm_core::source::*;
use vm_core::*;

use crate::bell::{Bell, MNEMONICS};
use crate::{at, printed};

pub struct Loader;

struct Peal {
    code: Vec<u8>,
    map: Option<SourceMap>,
}

impl Frontend for Loader {
    fn name(&self) -> &'static str {
        Bell::NAME
    }

    fn detect(&self, source: &Source) -> Confidence {
        if source.extension().as_deref() == Some("bell") { Confidence::Maybe } else { Confidence::No }
    }

    fn load(&self, source: &Source, _: Option<&str>) -> Result<Box<dyn Program>, Error> {
        let entry = source.entry().ok_or_else(|| Diagnostic::new(&source.name(), "there is no source"))?;
        let file = source.text(&entry)?;
        let (mut code, mut map) = (Vec::new(), SourceMap::default());
        map.add_variable("count", "rings");
        collect_lines(file.lines(';'), |line: &mut Scanner| {
            let (word, span): (&str, Span) = line.word("a mnemonic")?;
            let opcode = MNEMONICS.iter().position(|mnemonic| *mnemonic == word);
            let opcode = opcode.ok_or_else(|| file.error(span, "no such mnemonic").suggest(word, MNEMONICS))?;
            map.add_line(at(code.len() as u32), &file, line.line_number());
            code.push(opcode as u8);
            line.finish()
        })?;
        Ok(Box::new(Peal { code, map: Some(map) }))
    }

    fn wrap(&self, code: &[u8], _: Option<&str>) -> Result<Box<dyn Program>, Error> {
        Ok(Box::new(Peal { code: code.into(), map: None }))
    }

    fn opcodes(&self, _: Option<&str>) -> Vec<Opcode> {
        let row = |(opcode, mnemonic): (u8, &str)| Opcode {
            code: hex(&[opcode], ""),
            mnemonic: mnemonic.into(),
            operands: String::new(),
            meaning: format!("Does a {mnemonic}."),
            example: vec![opcode],
        };
        (0..).zip(MNEMONICS).map(row).collect()
    }
}

impl Program for Peal {
    fn machine(&self) -> &'static str {
        Bell::NAME
    }

    fn start(&self, options: &Options) -> Box<dyn Session> {
        Box::new(Runner::new(Bell::new(&self.code), options))
    }

    fn facts(&self) -> Vec<(String, String)> {
        vec![("bytes".into(), self.code.len().to_string())]
    }

    fn lines(&self) -> Vec<Line> {
        let bell = Bell::new(&self.code);
        let line = |(offset, &opcode)| Line {
            script: bell.script(at(offset)),
            at: at(offset),
            bytes: vec![opcode],
            text: bell.disassemble(at(offset)).text,
            data: false,
        };
        (0..).zip(&self.code).map(line).collect()
    }

    fn listing(&self, request: &ListingRequest) -> Result<String, Error> {
        let is_wanted = |line: &Line| request.script.as_ref().is_none_or(|script| *script == line.script);
        Ok(self.lines().into_iter().filter(is_wanted).map(|line| line.text + "\n").collect())
    }

    fn unpack(&self) -> Result<Vec<File>, Error> {
        let text = self.listing(&ListingRequest::new(None, false))?;
        Ok(vec![File { name: Source::MANIFEST.into(), bytes: text.into() }])
    }

    fn container(&self) -> Container {
        Container::File(File { name: "peal.bin".into(), bytes: self.code.clone() })
    }

    fn source_map(&self) -> Option<&SourceMap> {
        self.map.as_ref()
    }
}

pub fn assemble(text: &str) -> Result<Box<dyn Program>, Error> {
    Loader.load(&Source::file(&MemoryFiles::single("peal.bell", text), "peal.bell"), None)
}

/// A folder that holds one file, whatever it is asked for.
struct OneFile(Vec<u8>);

impl Files for OneFile {
    fn read(&self, _: &str, limit: usize) -> std::io::Result<Vec<u8>> {
        Ok(self.0.iter().copied().take(limit).collect())
    }

    fn list(&self, _: &str) -> Vec<Entry> {
        vec![Entry { name: Source::MANIFEST.into(), is_folder: false }]
    }

    fn display(&self, path: &str) -> String {
        path.into()
    }
}

#[test]
fn it_assembles_runs_and_round_trips() {
    let program = assemble("ring ; once\nwait\ntell\n").unwrap();
    let mut session = program.start(&Options::default());
    session.run_through(5, &InputPlan::from_iter([(0, Input::Key(5))]), None);
    assert_eq!(printed(&mut *session), ["5"]);

    let files = OneFile(program.unpack().unwrap().remove(0).bytes);
    match Loader.load(&Source::folder(&files), None).unwrap().container() {
        Container::File(File { name, bytes }) => assert_eq!((&name[..], &bytes[..]), ("peal.bin", &[1, 0, 2][..])),
        Container::Folder(_) => panic!("a peal is one file"),
    }
}

#[test]
fn an_error_names_its_place() {
    let error = assemble("ring\nwiat\n").err().unwrap();
    assert_eq!(error.diagnostics()[0].file(), "peal.bell");
    assert!(error.render(false).contains("peal.bell:2:1"), "{error}");
}

#[test]
fn it_stands_beside_the_built_in_front_ends() {
    let all: Vec<&dyn Frontend> = vmzoo::MACHINES.iter().copied().chain([&Loader as &dyn Frontend]).collect();
    let files = MemoryFiles::single("peal.bell", "ring");
    let surest = all.iter().max_by_key(|frontend| frontend.detect(&Source::file(&files, "peal.bell")));
    assert_eq!(surest.unwrap().name(), "bell");

    let explained = vmzoo::explain(&Loader, &vmzoo::parse_hex("hex", "01 00").unwrap(), None);
    let texts: Vec<_> = explained.into_iter().map(|explanation| explanation.unwrap().text).collect();
    assert_eq!(texts, ["ring", "wait"]);
}
