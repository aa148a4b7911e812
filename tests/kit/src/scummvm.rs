//! What ScummVM did with a game, and how a run of ours compares with it.

use std::collections::{HashMap, VecDeque};
use std::fs;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::Command;

use flate2::read::GzDecoder;
use tempfile::TempDir;
use vm_core::{File, Input, InputPlan, Options, Pause, Picture, Position, Program, Session, View};

/// The rows that are shown before the first one that differs.
const CONTEXT: usize = 12;

/// One of the tools that lie beside the corpus, or in the folder that `VMZOO_TOOLS` names.
pub fn tool(name: &str) -> Command {
    let folder = std::env::var_os("VMZOO_TOOLS").map_or_else(
        || crate::repository().join("../shared/tools"),
        PathBuf::from,
    );
    let mut command = Command::new("python3");
    command.arg(folder.join(name));
    command
}

/// A folder that `record-scummvm` wrote, and the flags that it was given.
pub struct Recording {
    /// Where `trace.tsv.gz`, `globals.json` and the pictures are.
    pub folder: PathBuf,
    /// The seed, and whether there was sound.
    pub options: Options,
    /// The input.
    pub plan: InputPlan,
    /// The last frame.
    pub frames: u32,
    _scratch: Option<TempDir>,
}

impl Recording {
    /// A recording of the corpus, with its `flags.txt` and `input.txt`.
    pub fn open(folder: &Path) -> Self {
        let flags = fs::read_to_string(folder.join("flags.txt")).unwrap();
        let number = |flag| {
            flags
                .split_whitespace()
                .skip_while(|word| *word != flag)
                .nth(1)
                .map(|n| n.parse().unwrap())
        };
        Self {
            folder: folder.into(),
            options: Options::default()
                .with_seed(number("--seed"))
                .with_sound(!flags.contains("--no-sound")),
            plan: crate::plan(&fs::read_to_string(folder.join("input.txt")).unwrap()),
            frames: number("--frames").unwrap(),
            _scratch: None,
        }
    }

    /// Runs a game's files in ScummVM now.
    pub fn make(game: &[File], options: &Options, plan: &InputPlan, frames: u32) -> Self {
        let scratch = TempDir::new().unwrap();
        let [game_folder, folder, input] =
            ["game", "out", "input.txt"].map(|name| scratch.path().join(name));
        fs::create_dir(&game_folder).unwrap();
        game.iter()
            .for_each(|file| fs::write(game_folder.join(&file.name), &file.bytes).unwrap());
        fs::write(&input, plan.to_string()).unwrap();
        let options = options.clone().with_seed(options.seed.or(Some(1)));
        let mut command = tool("record-scummvm");
        command
            .args([&game_folder, &folder])
            .arg("--input")
            .arg(input);
        command.args([
            "--frames",
            &frames.to_string(),
            "--seed",
            &options.seed.unwrap().to_string(),
        ]);
        let done = command
            .args((!options.sound).then_some("--no-sound"))
            .output()
            .unwrap();
        assert!(
            folder.join("trace.tsv.gz").exists(),
            "record-scummvm: {}",
            String::from_utf8_lossy(&done.stderr)
        );
        Self {
            folder,
            options,
            plan: plan.clone(),
            frames,
            _scratch: Some(scratch),
        }
    }

    /// The trace's rows, without the heading.
    pub fn rows(&self) -> Vec<String> {
        let mut text = String::new();
        GzDecoder::new(fs::File::open(self.folder.join("trace.tsv.gz")).unwrap())
            .read_to_string(&mut text)
            .unwrap();
        text.lines().skip(1).map(str::to_owned).collect()
    }

    /// The globals that are not zero after the last frame, by number.
    pub fn globals(&self) -> serde_json::Map<String, serde_json::Value> {
        serde_json::from_slice(&fs::read(self.folder.join("globals.json")).unwrap()).unwrap()
    }

    /// ScummVM's message, if it gave up.
    pub fn error(&self) -> Option<String> {
        fs::read_to_string(self.folder.join("error.txt")).ok()
    }

    /// Our trace has the same frame, script, offset and opcode on every row. A failure shows the
    /// first row that differs, with the rows before it.
    pub fn assert_trace(&self, program: &dyn Program) -> Box<dyn Session> {
        let mut theirs = self.rows().into_iter().enumerate();
        let mut recent: VecDeque<(Position, String)> = VecDeque::new();
        let mut known = HashMap::new();
        let history = |view: &dyn View, recent: &VecDeque<(Position, String)>| -> String {
            recent
                .iter()
                .map(|(at, row)| format!("          {row}\t{}\n", view.disassemble(*at).text))
                .collect()
        };
        let mut compare = |view: &dyn View, frame: u32, at: Position| {
            let place = || {
                format!(
                    "{}\t{:04x}\t{:02x}",
                    view.script(at),
                    at.offset,
                    view.disassemble(at).opcode
                )
            };
            let ours = format!("{frame}\t{}", known.entry(at).or_insert_with(place));
            let (number, row) = theirs
                .next()
                .unwrap_or((usize::MAX - 1, "(the end)".into()));
            if !row.starts_with(&ours) && !is_misnamed(&row, &ours) {
                let (before, text) = (history(view, &recent), view.disassemble(at).text);
                panic!(
                    "row {} differs:\n{before}ScummVM:  {row}\nours:     {ours}\t{text}",
                    number + 1
                );
            }
            if recent.len() == CONTEXT {
                recent.pop_front();
            }
            recent.push_back((at, row));
        };
        let mut session = program.start(&self.options);
        session.run_through(self.frames, &self.plan, Some(&mut compare));
        if let Some((number, row)) = theirs.next() {
            let why = session
                .halt()
                .map_or(format!("{:?}", session.pause()), ToString::to_string);
            panic!(
                "ours ends before row {}:\n{}ScummVM:  {row}\nours:     {why}",
                number + 1,
                history(session.view(), &recent)
            );
        }
        session
    }

    /// Our screen has the same colours as every picture. Ours that differ are left in the system's
    /// temporary folder. Returns how many were compared.
    pub fn assert_pictures(&self, program: &dyn Program) -> usize {
        let mut session = program.start(&self.options);
        let (mut compared, mut differing) = (0, Vec::new());
        while session.run_frame(&self.plan, None) == Pause::BetweenFrames {
            let name = format!("f{:05}.png", session.frame());
            if self
                .plan
                .after(session.frame())
                .any(|input| *input == Input::Shot)
                && self.folder.join(&name).exists()
            {
                let ours = session.view().picture(false).expect("a screen");
                differing.extend(difference(&ours, &self.folder.join(&name), &name));
                compared += 1;
            }
            if session.frame() >= self.frames {
                break;
            }
        }
        assert!(
            differing.is_empty(),
            "{} of {compared} pictures differ:\n{}",
            differing.len(),
            differing.join("\n")
        );
        let is_picture = |entry: &fs::DirEntry| {
            entry
                .path()
                .extension()
                .is_some_and(|extension| extension == "png")
        };
        let recorded = fs::read_dir(&self.folder)
            .unwrap()
            .flatten()
            .filter(is_picture)
            .count();
        assert_eq!(compared, recorded, "pictures reached; {:?}", session.halt());
        compared
    }
}

/// ScummVM logs only a script's number, and the recorder guesses the rest from the opcode. It can take
/// global script N for the code of object N, when that object happens to have the same byte there.
fn is_misnamed(theirs: &str, ours: &str) -> bool {
    let [theirs, ours] = [theirs, ours].map(|row| row.split('\t').collect::<Vec<_>>());
    let (&[frame, name, _, opcode, ..], &[our_frame, our_name, _, our_opcode]) =
        (&theirs[..], &ours[..])
    else {
        return false;
    };
    let object = name
        .strip_prefix("VERB-")
        .and_then(|rest| rest.rsplit('-').next());
    (frame, opcode) == (our_frame, our_opcode)
        && object.is_some()
        && object == our_name.strip_prefix("SCRP-")
}

fn difference(ours: &Picture, theirs: &Path, name: &str) -> Option<String> {
    let mut decoder = png::Decoder::new(BufReader::new(fs::File::open(theirs).unwrap()));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut colours = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut colours).unwrap();
    assert_eq!(colours.len(), ours.pixels.len() * 3, "the size of {name}");
    let pairs = ours.colours().zip(colours.chunks(3)).enumerate();
    let wrong: Vec<usize> = pairs
        .filter(|(_, (ours, theirs))| ours != theirs)
        .map(|(index, _)| index)
        .collect();
    let (first, width) = (*wrong.first()?, ours.width as usize);
    let kept = std::env::temp_dir().join(format!("vmzoo-ours-{name}"));
    fs::write(&kept, ours.to_png().unwrap()).unwrap();
    Some(format!(
        "{name}: {} pixels, from ({}, {}); ours is {}",
        wrong.len(),
        first % width,
        first / width,
        kept.display()
    ))
}
