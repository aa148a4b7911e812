//! Plays through a PulseAudio server, or PipeWire's stand-in for one.
//!
//! The server keeps the time. It asks for so many bytes, and is sent exactly that many.

use std::convert::Infallible;
use std::io::{self, BufReader, ErrorKind, Read};
use std::os::unix::net::UnixStream;
use std::path::{Path, PathBuf};
use std::{env, fs};

use pulseaudio::protocol::stream::{BufferAttr, StreamFlags};
use pulseaudio::protocol::{
    self, AuthParams, AuthReply, ChannelMap, Command, CommandReply, CreatePlaybackStreamReply,
    PlaybackStreamParams, Prop, Props, ProtocolError, SampleFormat, SampleSpec, SetClientNameReply,
};
use vm_core::audio::{RATE, Sample};

use super::{DEVICE_LATENCY, PATIENCE, Shared};

const SAMPLE_BYTES: u32 = size_of::<Sample>() as u32;
/// A server wants a cookie of this length, even from a user whom it would let in without one.
const COOKIE_BYTES: usize = 256;
/// The most samples in one message.
const BLOCK: u32 = 4096;

/// Plays until something goes wrong, and says what.
pub fn play(shared: &Shared) -> Result<Infallible, String> {
    let path = socket_path()?;
    let server = format!("the PulseAudio or PipeWire server at {}", path.display());
    let mut connection =
        Connection::to(&path).map_err(|error| format!("{server} cannot be reached ({error})"))?;

    let Err(error) = connection.play(shared);
    Err(match error {
        ProtocolError::Io(error) => match error.kind() {
            ErrorKind::WouldBlock | ErrorKind::TimedOut => format!("{server} does not answer"),
            _ => format!("{server} has gone"),
        },
        other => format!("{server} will not play ({other})"),
    })
}

/// Where the server listens. A user who names one is never given another instead.
fn socket_path() -> Result<PathBuf, String> {
    let variable = |name| env::var(name).ok().filter(|value| !value.is_empty());
    if let Some(servers) = variable("PULSE_SERVER") {
        let why = format!("PULSE_SERVER is `{servers}`, which is no socket on this computer");
        return local_socket(&servers).ok_or(why);
    }

    match (variable("PULSE_RUNTIME_PATH"), variable("XDG_RUNTIME_DIR")) {
        (Some(folder), _) => Ok(Path::new(&folder).join("native")),
        (None, Some(folder)) => Ok(Path::new(&folder).join("pulse/native")),
        (None, None) => Err("there is no PulseAudio or PipeWire server, since neither \
                             XDG_RUNTIME_DIR nor PULSE_SERVER is set"
            .into()),
    }
}

/// The first socket in a list of servers, such as `{machine}unix:/run/native tcp:studio`.
fn local_socket(servers: &str) -> Option<PathBuf> {
    servers.split_whitespace().find_map(|server| {
        let address = server.rsplit('}').next()?;
        let path = address.strip_prefix("unix:").unwrap_or(address);
        path.starts_with('/').then(|| path.into())
    })
}

struct Connection {
    socket: BufReader<UnixStream>,
    /// The version of the protocol that both sides know.
    version: u16,
}

impl Connection {
    fn to(path: &Path) -> io::Result<Self> {
        let socket = UnixStream::connect(path)?;
        socket.set_read_timeout(Some(PATIENCE))?;
        socket.set_write_timeout(Some(PATIENCE))?;
        Ok(Self {
            socket: BufReader::new(socket),
            version: protocol::MAX_VERSION,
        })
    }

    fn play(&mut self, shared: &Shared) -> Result<Infallible, ProtocolError> {
        self.introduce()?;
        let stream: CreatePlaybackStreamReply =
            self.ask(&Command::CreatePlaybackStream(stream_parameters()))?;
        shared.note_ready();

        let mut wanted_bytes = stream.requested_bytes;
        loop {
            self.send(shared, stream.channel, wanted_bytes / SAMPLE_BYTES)?;
            wanted_bytes = self.next_request()?;
        }
    }

    fn introduce(&mut self) -> Result<(), ProtocolError> {
        let cookie = pulseaudio::cookie_path_from_env().and_then(|path| fs::read(path).ok());
        let mut cookie = cookie.unwrap_or_default();
        cookie.resize(COOKIE_BYTES, 0);

        let reply: AuthReply = self.ask(&Command::Auth(AuthParams {
            version: self.version,
            supports_shm: false,
            supports_memfd: false,
            cookie,
        }))?;
        self.version = self.version.min(reply.version);

        let mut properties = Props::new();
        properties.set(Prop::ApplicationName, c"vmzoo");
        let _: SetClientNameReply = self.ask(&Command::SetClientName(properties))?;
        Ok(())
    }

    /// Sends a command and waits for its reply. With one at a time, they need no numbers.
    fn ask<Reply: CommandReply>(&mut self, command: &Command) -> Result<Reply, ProtocolError> {
        protocol::write_command_message(self.socket.get_mut(), 0, command, self.version)?;
        let (_, reply) = protocol::read_reply_message(&mut self.socket, self.version)?;
        Ok(reply)
    }

    fn send(&mut self, shared: &Shared, channel: u32, mut count: u32) -> Result<(), ProtocolError> {
        while count > 0 {
            let block = count.min(BLOCK);
            count -= block;

            let mut buffer = shared.buffer();
            let levels = (0..block).flat_map(|_| buffer.next(RATE));
            let bytes: Vec<u8> = levels.flat_map(i16::to_le_bytes).collect();
            // Writing may hang, and the game must not hang with it.
            drop(buffer);
            protocol::write_memblock(self.socket.get_mut(), channel, &bytes, 0)?;
        }
        Ok(())
    }

    /// Waits until the server asks for more, and gives how many bytes.
    fn next_request(&mut self) -> Result<u32, ProtocolError> {
        loop {
            let length = protocol::read_descriptor(&mut self.socket)?.length;
            let mut message = self.socket.by_ref().take(length.into());
            let command = Command::read_tag_prefixed(&mut message, self.version);
            io::copy(&mut message, &mut io::sink())?;

            match command {
                Ok((_, Command::Request(request))) => return Ok(request.length),
                Ok((_, Command::PlaybackStreamKilled(_))) => {
                    return Err(io::Error::from(ErrorKind::ConnectionAborted).into());
                }
                // The rest is news, such as that the stream has moved to the headphones.
                _ => {}
            }
        }
    }
}

fn stream_parameters() -> PlaybackStreamParams {
    let samples = RATE * DEVICE_LATENCY.subsec_millis() / 1000;
    let mut props = Props::new();
    props.set(Prop::MediaName, c"game");
    props.set(Prop::MediaRole, c"game");

    PlaybackStreamParams {
        sample_spec: SampleSpec {
            format: SampleFormat::S16Le,
            channels: 2,
            sample_rate: RATE,
        },
        channel_map: ChannelMap::stereo(),
        // Left to itself, a server holds two seconds.
        buffer_attr: BufferAttr {
            target_length: samples * SAMPLE_BYTES,
            minimum_request_length: samples / 6 * SAMPLE_BYTES,
            ..BufferAttr::default()
        },
        flags: StreamFlags {
            adjust_latency: true,
            ..StreamFlags::default()
        },
        props,
        ..PlaybackStreamParams::default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_socket_is_taken_from_a_list_of_servers() {
        let socket = Some(PathBuf::from("/a/native"));
        for servers in ["unix:/a/native", "/a/native", "tcp:b {c}unix:/a/native"] {
            assert_eq!(local_socket(servers), socket);
        }
        assert_eq!(local_socket("tcp:b:4713"), None);
    }
}
