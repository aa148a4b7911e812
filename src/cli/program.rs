//! The arguments that name a program and its machine, which most subcommands share.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use vm_core::limits::TEXT_BYTES;
use vm_core::source::{Source, TextFile};
use vm_core::{Dialect, Frontend, Program, Session};

use super::failure::{Failure, Outcome};
use super::output::note;
use super::read;
use super::write::Guard;
use crate::editions::{Edition, with_editions};
use crate::open::open_among;
use crate::registry::Registry;
use crate::{Choice, Folder, Sample, parse_hex};

#[derive(clap::Args)]
pub struct MachineArgs {
    // The values that this takes depend on the caller, so `cli::definition` adds them.
    /// The machine, where the content does not say
    #[arg(long, short)]
    machine: Option<String>,

    /// Which GTA an SCM program is for, where the content does not say
    #[arg(long, value_parser = ["gta3", "vc", "sa", "lcs", "vcs"])]
    game: Option<String>,

    /// Add SCM commands from the Sanny Builder library's JSON or gta3sc's XML; may be repeated
    #[arg(long, value_name = "FILE")]
    commands: Vec<PathBuf>,

    /// Define a name for GTA3script's #ifdef; may be repeated
    #[arg(long, short = 'D', value_name = "NAME")]
    define: Vec<String>,

    /// Accept GTA3script that breaks a rule but has one clear meaning
    #[arg(long)]
    lenient: bool,
}

impl MachineArgs {
    pub fn game(&self) -> Option<&str> {
        self.game.as_deref()
    }

    /// The machine that bare bytes are for.
    pub fn required<'a>(&self, machines: Registry<'a>) -> Outcome<&'a dyn Frontend> {
        let machine = self.machine.as_deref().and_then(|name| machines.find(name));
        machine.ok_or_else(|| {
            let names = machines.names().join(", ");
            Failure::about("--machine", format!("say which machine: {names}"))
        })
    }

    /// A machine as the flags have changed its language, if they have.
    pub fn adapted(&self, machine: &dyn Frontend) -> Outcome<Option<Box<dyn Frontend>>> {
        let dialect = self.dialect()?;
        if dialect == Dialect::default() {
            return Ok(None);
        }
        Ok(Some(machine.for_dialect(&dialect)?))
    }

    fn dialect(&self) -> Outcome<Dialect> {
        let mut dialect = Dialect::default();
        dialect.defines = self.define.clone();
        dialect.is_lenient = self.lenient;
        for path in &self.commands {
            let bytes = read::whole(path, TEXT_BYTES)?;
            let file = TextFile::decode(&path.to_string_lossy(), &bytes)?;
            dialect.commands.push(file);
        }
        Ok(dialect)
    }

    fn choice(&self) -> Outcome<Choice> {
        let mut choice = Choice::new(self.machine.as_deref(), self.game());
        choice.dialect = self.dialect()?;
        Ok(choice)
    }

    fn wrap(&self, machines: Registry, code: &[u8]) -> Outcome<Box<dyn Program>> {
        let machine = self.required(machines)?;
        let adapted = self.adapted(machine)?;
        Ok(adapted
            .as_deref()
            .unwrap_or(machine)
            .wrap(code, self.game())?)
    }
}

#[derive(clap::Args)]
pub struct ProgramArgs {
    /// A sample's name, a game's folder, one of its data files, or a source file
    #[arg(required_unless_present = "hex", conflicts_with = "hex")]
    program: Option<PathBuf>,

    #[command(flatten)]
    machine: MachineArgs,

    /// One bare script, as hex bytes; needs --machine
    #[arg(long, requires = "machine")]
    hex: Option<String>,
}

/// A program, and what is known of where it came from.
pub struct Opened {
    pub program: Box<dyn Program>,
    /// The input that comes with a sample.
    walkthrough: Option<TextFile>,
    /// A sample's earlier editions, newest first.
    editions: Rc<[Edition]>,
    /// The files that it was loaded from.
    files: Vec<PathBuf>,
}

impl Opened {
    /// The guard for a run of this program, which knows the program's own files.
    pub fn guard<'a>(&self, machines: Registry<'a>, is_forced: bool) -> Guard<'a> {
        let mut guard = Guard::new(machines, is_forced);
        guard.reads(&self.files);
        guard
    }

    /// The input that comes with a sample, in the edition that a session is running.
    pub fn walkthrough(&self, session: &dyn Session) -> Option<TextFile> {
        let is_running = |edition: &&Edition| edition.is_running_in(session);
        match self.editions.iter().find(is_running) {
            Some(edition) => edition.sample.walkthrough(),
            None => self.walkthrough.clone(),
        }
    }

    /// The checksums of all the saves that its sessions load: its own first, and then those of a
    /// sample's earlier editions.
    #[cfg(feature = "cli")]
    pub fn edition_checksums(&self) -> Vec<u32> {
        let today = self.program.start(&vm_core::Options::default());
        let mut checksums = vec![today.view().identity().checksum()];
        checksums.extend(self.editions.iter().filter_map(Edition::checksum));
        checksums
    }
}

impl ProgramArgs {
    pub fn open(&self, machines: Registry) -> Outcome<Opened> {
        let opened = self.load(machines)?;

        for warning in opened.program.warnings() {
            note(format!("warning: {warning}"));
        }

        // A machine of the caller's own may have a use for the flag.
        let machine = opened.program.machine();
        if self.machine.game.is_some() && machine != "scm" && crate::machine(machine).is_some() {
            note(format!(
                "--game is for SCM, and changes nothing on {machine}"
            ));
        }
        Ok(opened)
    }

    /// What the user calls a sample or a source: `lighthouse`, whatever its built files are named.
    #[cfg(feature = "cli")]
    pub fn own_name(&self) -> Option<String> {
        let named = self.program.as_ref()?;
        let mut path = named.canonicalize().unwrap_or(named.clone());
        if path.ends_with(Source::MANIFEST) {
            path.pop();
        }
        Some(path.file_name()?.to_string_lossy().into_owned())
    }

    fn load(&self, machines: Registry) -> Outcome<Opened> {
        let Some(path) = &self.program else {
            let code = parse_hex("--hex", self.hex.as_deref().unwrap_or(""))?;
            return Ok(Opened {
                program: self.machine.wrap(machines, &code)?,
                walkthrough: None,
                editions: Rc::default(),
                files: self.machine.commands.clone(),
            });
        };

        let choice = self.machine.choice()?;
        let origin = Origin::find(path, &choice)?;
        let program = open_among(machines, &origin.source(), &choice)?;
        Ok(match origin {
            Origin::Disk(folder) => Opened {
                program,
                walkthrough: None,
                editions: Rc::default(),
                files: [folder.files_read(), self.machine.commands.clone()].concat(),
            },
            Origin::Sample(sample) => {
                let editions = Edition::all_of(&sample, &choice);
                Opened {
                    program: with_editions(program, editions.clone()),
                    walkthrough: sample.walkthrough(),
                    editions,
                    files: self.machine.commands.clone(),
                }
            }
        })
    }

    /// For `--hex`, the program that is left when its bytes are taken out.
    pub fn without_code(&self, machines: Registry) -> Option<Box<dyn Program>> {
        self.hex.as_ref()?;
        self.machine.wrap(machines, &[]).ok()
    }
}

/// What a PROGRAM argument names.
pub enum Origin {
    Disk(Folder),
    Sample(Sample),
}

impl Origin {
    /// A file wins over a sample of the same name.
    pub fn find(path: &Path, choice: &Choice) -> Outcome<Self> {
        let unreadable = |error| Failure::unreadable(path, error);

        // A folder that may not be listed would pass for an empty one.
        if path.is_dir() {
            path.read_dir().map_err(unreadable)?;
        }

        if path.try_exists().map_err(unreadable)? {
            Ok(Self::Disk(Folder::at(path)))
        } else {
            Ok(Self::Sample(Sample::find(&path.to_string_lossy(), choice)?))
        }
    }

    pub fn source(&self) -> Source<'_> {
        match self {
            Self::Disk(folder) => folder.source(),
            Self::Sample(sample) => sample.source(),
        }
    }
}
