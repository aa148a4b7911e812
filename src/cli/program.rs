//! The arguments that name a program and start it, which most subcommands share.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use vm_core::limits::{SAVE_BYTES, SECONDS_PER_FRAME, STEPS_PER_FRAME, TEXT_BYTES};
use vm_core::source::{Source, TextFile};
use vm_core::{Dispatch, Frontend, InputPlan, Options, Program, Session};
use vmzoo::{Choice, Folder, MACHINES, Sample};

use super::{Failure, Outcome};

#[derive(clap::Args)]
pub struct MachineArgs {
    /// The machine, where the content does not say
    #[arg(long, short, value_parser = PossibleValuesParser::new(MACHINES.iter().map(|machine| machine.name())))]
    machine: Option<String>,

    /// Which GTA an SCM program is for, where the content does not say
    #[arg(long, value_parser = ["gta3", "vc", "sa", "lcs", "vcs"])]
    game: Option<String>,
}

impl MachineArgs {
    pub fn choice(&self) -> Choice {
        Choice::new(self.machine.as_deref(), self.game.as_deref())
    }

    /// The machine that bare bytes are for.
    pub fn required(&self) -> Outcome<&'static dyn Frontend> {
        let names: Vec<_> = MACHINES.iter().map(|machine| machine.name()).collect();
        let machine = self.machine.as_deref().and_then(vmzoo::machine);
        machine.ok_or_else(|| {
            Failure::about(
                "--machine",
                format!("say which machine: {}", names.join(", ")),
            )
        })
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

pub struct Opened {
    pub program: Box<dyn Program>,
    /// The input that comes with a sample.
    pub walkthrough: Option<TextFile>,
    /// The files that it was loaded from.
    pub files: Vec<PathBuf>,
}

impl ProgramArgs {
    /// For `--hex`, the program that is left when its bytes are taken out.
    pub fn without_code(&self) -> Option<Box<dyn Program>> {
        self.hex
            .as_ref()
            .and(self.machine.required().ok())?
            .wrap(&[], self.machine.game.as_deref())
            .ok()
    }

    pub fn open(&self) -> Outcome<Opened> {
        let choice = self.machine.choice();
        let Some(path) = &self.program else {
            let code = vmzoo::parse_hex("--hex", self.hex.as_deref().unwrap_or(""))?;
            return Ok(Opened {
                program: self
                    .machine
                    .required()?
                    .wrap(&code, choice.game.as_deref())?,
                walkthrough: None,
                files: Vec::new(),
            });
        };
        let named = Named::find(path, &choice)?;
        let program = vmzoo::open(&named.source(), &choice)?;
        Ok(match named {
            Named::Disk(folder) => Opened {
                program,
                walkthrough: None,
                files: folder.files_read(),
            },
            Named::Sample(sample) => Opened {
                program,
                walkthrough: sample.walkthrough(),
                files: Vec::new(),
            },
        })
    }
}

/// What a PROGRAM argument names.
pub enum Named {
    Disk(Folder),
    Sample(Sample),
}

impl Named {
    /// A file wins over a sample of the same name.
    pub fn find(path: &Path, choice: &Choice) -> Outcome<Self> {
        // A folder that may not be listed would pass for an empty one.
        match if path.is_dir() {
            path.read_dir().map(|_| true)
        } else {
            path.try_exists()
        } {
            Ok(true) => Ok(Self::Disk(Folder::at(path))),
            Ok(false) => Ok(Self::Sample(Sample::find(&path.to_string_lossy(), choice)?)),
            Err(error) => Err(Failure::at(path, format!("cannot be read: {error}"))),
        }
    }

    pub fn source(&self) -> Source<'_> {
        match self {
            Self::Disk(folder) => folder.source(),
            Self::Sample(sample) => sample.source(),
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "The machine")]
pub struct StartArgs {
    /// The seed of the machine's own random generator
    #[arg(long, value_name = "N")]
    seed: Option<u32>,

    /// No sound ever starts, so no script waits for one
    #[arg(long)]
    no_sound: bool,

    /// Halt on a variable out of range, or on anything not modelled
    #[arg(long)]
    strict: bool,

    /// How handlers are reached; the trace is the same with each
    #[arg(long, value_name = "NAME", default_value = Dispatch::default().name())]
    #[arg(value_parser = PossibleValuesParser::new(Dispatch::ALL.map(Dispatch::name)).try_map(|name| name.parse::<Dispatch>()))]
    dispatch: Dispatch,

    /// The runaway guard: instructions in one frame, or 0 for no limit [default: 10 million, or 10 seconds]
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,

    /// Go on from a save, with its frame count and random state
    #[arg(long, value_name = "FILE")]
    pub load: Option<PathBuf>,
}

impl StartArgs {
    pub fn start(&self, program: &dyn Program) -> Outcome<Box<dyn Session>> {
        let options = Options::default()
            .with_seed(self.seed)
            .with_sound(!self.no_sound)
            .with_strict(self.strict);
        let mut session = program.start(
            &options
                .with_max_steps(self.max_steps.unwrap_or(STEPS_PER_FRAME))
                .with_dispatch(self.dispatch),
        );
        if let Some(path) = &self.load {
            session
                .load(&read(path, SAVE_BYTES)?)
                .map_err(|refusal| Failure::at(path, refusal))?;
        }
        Ok(session)
    }

    /// How long one frame may take. Whoever sets the guard has taken charge of runaways.
    pub fn seconds_per_frame(&self) -> Option<u32> {
        self.max_steps.is_none().then_some(SECONDS_PER_FRAME)
    }
}

/// Reads a file that a flag names. It may be a pipe, and `-` is standard input.
pub fn read(path: &Path, limit: usize) -> Outcome<Vec<u8>> {
    let too_large = || {
        Failure::at(
            path,
            format!("it is larger than the limit of {} MB", limit >> 20),
        )
    };
    if path
        .metadata()
        .is_ok_and(|metadata| metadata.len() > limit as u64)
    {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    let reader: io::Result<Box<dyn Read>> = if path == Path::new("-") {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    match reader.and_then(|reader| reader.take(limit as u64 + 1).read_to_end(&mut bytes)) {
        Ok(length) if length > limit => Err(too_large()),
        Ok(_) => Ok(bytes),
        Err(error) => Err(Failure::at(path, format!("cannot be read: {error}"))),
    }
}

/// The plan in an `--input` file, or else in a sample's own. Each action is tried on a copy of the
/// machine, so that one it does not know is refused at its line.
pub fn input_plan(
    path: Option<&Path>,
    own: Option<TextFile>,
    session: &dyn Session,
) -> Outcome<InputPlan> {
    let file = match path {
        Some(path) => Some(TextFile::decode(
            &path.display().to_string(),
            &read(path, TEXT_BYTES)?,
        )?),
        None => own,
    };
    let Some(file) = file else {
        return Ok(InputPlan::default());
    };
    let mut trial = session.fork();
    Ok(InputPlan::parse(&file, |input| trial.input(input))?)
}
