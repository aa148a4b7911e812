//! `vmzoo play`, driven as a player drives it: a real window on a virtual display.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

/// The frame by which the sample's opening is over, and the player has control.
const OPENING: &str = "370";
const LOOK_AT: (u32, u32) = (70, 187);
const GULL: (u32, u32) = (116, 84);
/// The window is resized to this, which leaves a 4:3 picture of 960×720 between two bars.
const WINDOW: (u32, u32) = (1200, 720);
const BAR: u32 = 120;

/// A process that ends with the test.
struct Guard(Child);

impl Drop for Guard {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

struct Desktop {
    folder: TempDir,
    display: String,
    _server: Guard,
}

impl Desktop {
    fn start() -> Self {
        let folder = TempDir::new().unwrap();
        let mut command = Command::new("Xvfb");
        command
            .args("-displayfd 1 -nolisten tcp -noreset -screen 0 1280x800x24 -fbdir".split(' '))
            .arg(folder.path());
        let mut server = Guard(
            command
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .expect("Xvfb"),
        );
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self {
            folder,
            display: format!(":{number}"),
            _server: server,
        }
    }

    fn xdotool(&self, words: &str) -> String {
        let done = Command::new("xdotool")
            .args(words.split(' '))
            .env("DISPLAY", &self.display)
            .output()
            .expect("xdotool");
        String::from_utf8(done.stdout).unwrap().trim().to_owned()
    }

    fn click(&self, pixel: (u32, u32)) {
        let (x, y) = middle_of(pixel);
        self.xdotool(&format!("mousemove {x} {y} click 1"));
    }

    /// The colour at each point of the display. Xvfb keeps its screen in a file, in XWD format.
    fn screen(&self) -> impl Fn((u32, u32)) -> [u8; 3] + use<> {
        let file = fs::read(self.folder.path().join("Xvfb_screen0")).unwrap();
        let field = |index: usize| u32::from_be_bytes(file.as_chunks().0[index]);
        let (start, row_bytes) = (field(0) + 12 * field(19), field(12));
        move |(x, y)| {
            [2, 1, 0].map(|channel| file[(start + y * row_bytes + 4 * x + channel) as usize])
        }
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.path().join(name)).unwrap_or_default()
    }

    fn wait_for(&self, what: &str, mut has_happened: impl FnMut() -> bool) {
        let start = Instant::now();
        while !has_happened() {
            let patient = start.elapsed() < Duration::from_secs(60);
            assert!(
                patient,
                "waited in vain for {what}\n{}{}",
                self.read("out"),
                self.read("err")
            );
            std::thread::sleep(Duration::from_millis(50));
        }
    }
}

/// The point of the window at the middle of a pixel of the game.
fn middle_of((x, y): (u32, u32)) -> (u32, u32) {
    (BAR + 3 * x + 1, (2 * y + 1) * WINDOW.1 / 400)
}

fn vmzoo(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vmzoo"));
    command.args(words.split(' ')).current_dir(folder);
    command
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .env_remove("WAYLAND_SOCKET");
    command
}

fn succeed(folder: &Path, words: &str) -> String {
    let Output {
        status,
        stdout,
        stderr,
    } = vmzoo(folder, words).output().unwrap();
    assert!(status.success(), "{}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

fn colors(png: &Path) -> Vec<[u8; 3]> {
    let mut decoder = png::Decoder::new(BufReader::new(fs::File::open(png).unwrap()));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut colors = vec![[0; 3]; 320 * 200];
    decoder
        .read_info()
        .unwrap()
        .next_frame(colors.as_flattened_mut())
        .unwrap();
    colors
}

#[test]
#[ignore = "needs Xvfb"]
fn clicking_a_verb_and_an_object_shows_the_result_and_the_recording_replays_it() {
    let desktop = Desktop::start();
    let folder = desktop.folder.path();
    succeed(
        folder,
        &format!("run lighthouse --frames {OPENING} --save start.sav"),
    );
    let [out, err] = ["out", "err"].map(|name| fs::File::create(folder.join(name)).unwrap());
    let mut play = vmzoo(
        folder,
        "play lighthouse --load start.sav --record played.txt --saves saves",
    );
    let mut play = Guard(
        play.env("DISPLAY", &desktop.display)
            .stdout(out)
            .stderr(err)
            .spawn()
            .unwrap(),
    );

    let titled = |title: &str| desktop.xdotool(&format!("search --onlyvisible --name {title}"));
    desktop.wait_for("the window", || !titled("vmzoo:").is_empty());
    let window = titled("vmzoo:");
    desktop.xdotool(&format!(
        "windowsize --sync {window} {} {} windowfocus --sync {window}",
        WINDOW.0, WINDOW.1
    ));

    // A walk that a quick load undoes, in the game and in the recording.
    desktop.xdotool("key F5");
    desktop.wait_for("the save", || desktop.read("err").contains("saved"));
    desktop.click((300, 134));
    desktop.wait_for("the walk", || {
        desktop.read("played.txt").contains("click 300 134")
    });
    desktop.xdotool("key F9");
    desktop.wait_for("the load", || desktop.read("err").contains("loaded"));

    desktop.click(LOOK_AT);
    desktop.click(GULL);
    desktop.wait_for("a remark", || desktop.read("out").contains("no remorse"));
    desktop.xdotool("key space");
    desktop.wait_for("the pause", || !titled("paused").is_empty());
    std::thread::sleep(Duration::from_millis(500));
    let screen = desktop.screen();
    desktop.xdotool("key ctrl+q");
    desktop.wait_for("the end", || play.0.try_wait().unwrap().is_some());
    assert!(play.0.wait().unwrap().success());

    let recording = desktop.read("played.txt");
    let clicks: Vec<_> = recording
        .lines()
        .filter_map(|line| Some(line.split_once(" click ")?.1))
        .collect();
    assert_eq!(clicks, [LOOK_AT, GULL].map(|(x, y)| format!("{x} {y}")));
    let frames = recording.split_whitespace().last().unwrap();
    let replay = format!(
        "run lighthouse --load start.sav --input played.txt --frames {frames} --screenshot end.png"
    );
    assert_eq!(succeed(folder, &replay), desktop.read("out"));

    let pixels = (0..200)
        .flat_map(|y| (0..320).map(move |x| (x, y)))
        .zip(colors(&folder.join("end.png")));
    let differing: Vec<_> = pixels
        .filter(|&(at, color)| screen(middle_of(at)) != color)
        .map(|(at, _)| at)
        .collect();
    assert!(!differing.is_empty(), "there is no cursor");
    let is_cursor = |&(x, y): &(u32, u32)| x.abs_diff(GULL.0) <= 8 && y.abs_diff(GULL.1) <= 8;
    assert!(
        differing.iter().all(is_cursor),
        "{} pixels differ from the replay's",
        differing.len()
    );
    assert_eq!(
        [BAR - 1, WINDOW.0 - BAR].map(|x| screen((x, 300))),
        [[0; 3]; 2]
    );
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_it_points_to_run() {
    let folder = TempDir::new().unwrap();
    let done = vmzoo(folder.path(), "play lighthouse --record played.txt")
        .output()
        .unwrap();
    let message = String::from_utf8(done.stderr).unwrap();
    assert_eq!(done.status.code(), Some(2));
    assert!(
        message.contains("no display") && message.contains("vmzoo run"),
        "{message}"
    );
    assert!(!folder.path().join("played.txt").exists());
}
