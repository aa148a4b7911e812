//! The sound, as a PulseAudio server hears it. Each test starts a server of its own, whose only
//! device is a null sink.

use std::fs;
use std::os::unix::net::{UnixListener, UnixStream};
use std::process::{Command, Stdio};

use vmzoo::vm_core::{InputPlan, Options};

use crate::{Desktop, Guard, SOUND_SOCKET};

const RATE: usize = 44_100;
/// The pitch of the game's one sound, in hertz.
const PITCH: usize = 500;
/// What the sink is playing is judged by this many of its last samples.
const WINDOW: usize = RATE / 10;
const NO_SOUND: &str = "no sound: ";

/// Plays a tone, and prints the count of its frames so that a test can see it go on.
const GAME: &str = r#"
.machine scumm5
.resource sound, 1, "tone"
.script 1
        move timer_next, 6
again:  isSoundRunning g101, 1
        if g101 != 0 goto wait
        startSound 1
wait:   increment g100
        print 253, "{int g100}"
        breakHere
        jump again
"#;

/// A sound resource: five seconds of a square wave, at 10,000 samples a second.
fn tone() -> Vec<u8> {
    let block = |tag: &[u8], header: usize, body: &[u8]| {
        [tag, &((header + body.len()) as u32).to_be_bytes(), body].concat()
    };
    let period = 10_000 / PITCH;
    let wave = (0..50_000).map(|index| if index % period < period / 2 { 64 } else { 192 });

    // A Creative Voice block of 50,002 bytes, and the zero that ends the blocks.
    let mut voice = vec![1, 0x52, 0xc3, 0, 156, 0];
    voice.extend(wave.chain([0]));
    let effect = [block(b"AUhd", 0, &[0, 0, 0x80]), block(b"AUdt", 0, &voice)];
    block(
        b"SOUN",
        8,
        &block(b"SOU ", 0, &block(b"SBL ", 0, &effect.concat())),
    )
}

/// A sound server, and the program that writes what it plays to the file `heard`.
struct Server {
    _recorder: Guard,
    _server: Guard,
}

impl Desktop {
    fn with_game() -> Self {
        let desktop = Self::start();
        fs::write(desktop.folder.path().join("game.asm"), GAME).unwrap();
        fs::write(desktop.folder.path().join("tone"), tone()).unwrap();
        desktop
    }

    fn start_server(&self) -> Server {
        let folder = self.folder.path();
        let socket = folder.join(SOUND_SOCKET);
        let start = |command: &mut Command| {
            for variable in ["HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME"] {
                command.env(variable, folder);
            }
            let child = command.stderr(Stdio::null()).spawn();
            Guard(child.expect("pulseaudio and parec"))
        };
        let bare = |program| {
            let mut command = Command::new(program);
            command
                .env_clear()
                .env("PATH", std::env::var_os("PATH").unwrap());
            command
        };

        let server = start(
            bare("pulseaudio")
                .args("-n --daemonize=no --exit-idle-time=-1 --use-pid-file=no".split(' '))
                .args("--disable-shm --realtime=no --high-priority=no".split(' '))
                .arg("--load=module-null-sink sink_name=null format=s16le rate=44100 channels=2")
                .arg(format!(
                    "--load=module-native-protocol-unix auth-anonymous=1 socket={}",
                    socket.display()
                )),
        );
        self.wait_for("the server", || UnixStream::connect(&socket).is_ok());

        let recorder = start(
            bare("parec")
                .arg(format!("--server=unix:{}", socket.display()))
                .args("--device=null.monitor --format=s16le --latency-msec=30".split(' '))
                .stdout(fs::File::create(folder.join("heard")).unwrap()),
        );
        self.wait_for("the recorder", || !self.heard().is_empty());
        Server {
            _recorder: recorder,
            _server: server,
        }
    }

    /// The left side of all that the server has played.
    fn heard(&self) -> Vec<i16> {
        let bytes = fs::read(self.folder.path().join("heard")).unwrap();
        let (samples, _) = bytes.as_chunks();
        let left = |&[low, high, _, _]: &[u8; 4]| i16::from_le_bytes([low, high]);
        samples.iter().map(left).collect()
    }

    /// Waits until the server is playing something that passes a test, and gives that.
    fn wait_to_hear(&self, what: &str, is_it: impl Fn(&[i16]) -> bool) -> Vec<i16> {
        let since = self.heard().len();
        let mut last = Vec::new();
        self.wait_for(what, || {
            let heard = self.heard();
            last = heard[since.max(heard.len().saturating_sub(WINDOW))..].to_vec();
            last.len() == WINDOW && is_it(&last)
        });
        last
    }

    fn wait_for_more_frames(&self) {
        let count = || self.read("out").lines().count();
        let before = count();
        self.wait_for("more frames", || count() > before + 3);
    }
}

/// A steady tone crosses zero twice in each period.
fn is_the_tone(samples: &[i16]) -> bool {
    let crosses = |pair: &&[i16]| (pair[0] < 0) != (pair[1] < 0);
    let crossings = samples.windows(2).filter(crosses).count();
    crossings.abs_diff(2 * PITCH * samples.len() / RATE) <= 1
}

fn is_silence(samples: &[i16]) -> bool {
    samples.iter().all(|&level| level == 0)
}

fn loudness(samples: &[i16]) -> f64 {
    let sum: f64 = samples.iter().map(|&level| f64::from(level).abs()).sum();
    sum / samples.len() as f64
}

/// The left side of the game's first five seconds, as the library makes them.
fn made_by_the_library(desktop: &Desktop) -> Vec<i16> {
    let path = desktop.folder.path().join("game.asm");
    let program = testkit::load(vmzoo::machine("scumm5").unwrap(), &path, None).unwrap();
    let mut session = program.start(&Options::default());
    session.listen(true);

    let mut samples = Vec::new();
    for _ in 0..52 {
        session.run_frame(&InputPlan::default(), None);
        samples.extend(session.take_sound().iter().map(|[left, _]| left));
    }
    samples
}

#[test]
#[ignore = "needs Xvfb and PulseAudio"]
fn the_server_plays_the_games_samples_and_obeys_the_keys() {
    let desktop = Desktop::with_game();
    let made = made_by_the_library(&desktop);
    let _server = desktop.start_server();
    let mut play = desktop.play("game.asm");

    let is_exact = |heard: &[i16]| made.windows(WINDOW).any(|stretch| stretch == heard);
    let full = desktop.wait_to_hear("the tone", |heard| is_the_tone(heard) && is_exact(heard));
    let is_at = |share: f64| {
        let expected = loudness(&full) * share;
        move |heard: &[i16]| is_the_tone(heard) && (loudness(heard) / expected - 1.0).abs() < 0.05
    };

    for key in ["ctrl+m", "space", "ctrl+f"] {
        desktop.xdotool(&format!("key {key}"));
        desktop.wait_to_hear(&format!("silence after {key}"), is_silence);
        desktop.wait_to_hear("more silence", is_silence);
        desktop.xdotool(&format!("key {key}"));
        desktop.wait_to_hear(&format!("the tone after {key}"), is_at(1.0));
    }

    desktop.xdotool("key F5 F9 ctrl+Down ctrl+Down ctrl+Down ctrl+Down ctrl+Down");
    desktop.wait_to_hear("half the volume, after a load", is_at(0.25));
    desktop.quit(&mut play);
    assert!(!desktop.read("err").contains(NO_SOUND));
}

#[test]
#[ignore = "needs Xvfb and PulseAudio"]
fn a_server_that_dies_is_reported_once_and_is_used_again_when_it_is_back() {
    let desktop = Desktop::with_game();
    let server = desktop.start_server();
    let mut play = desktop.play("game.asm");
    desktop.wait_to_hear("the tone", is_the_tone);

    drop(server);
    desktop.wait_for_text("err", "has gone");
    desktop.wait_for_more_frames();

    let server = desktop.start_server();
    desktop.wait_to_hear("the tone again", is_the_tone);
    drop(server);
    desktop.wait_for_more_frames();
    desktop.quit(&mut play);
    assert_eq!(desktop.read("err").matches(NO_SOUND).count(), 1);
}

#[test]
#[ignore = "needs Xvfb"]
fn with_no_server_or_one_that_hangs_it_says_so_once_and_plays_on() {
    let desktop = Desktop::with_game();
    let plays_on = |why: &str| {
        let mut play = desktop.play("game.asm");
        desktop.wait_for_more_frames();
        desktop.wait_for_text("err", why);
        desktop.wait_for_more_frames();
        desktop.quit(&mut play);
        assert_eq!(desktop.read("err").matches(NO_SOUND).count(), 1);
    };

    plays_on("cannot be reached");
    let _deaf = UnixListener::bind(desktop.folder.path().join(SOUND_SOCKET)).unwrap();
    plays_on("does not answer");
}
