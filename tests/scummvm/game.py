"""Reads just enough of a SCUMM v5 or v6 game's files to find its scripts and its sounds.

This shares no code with vmzoo's own loader, so that a mistake there cannot hide in a recording.
"""

import struct
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

MASK = 0x69  # every byte of both files is XORed with this
HEADER = 8  # a block begins with four letters and its size
# The data file opens with a `LECF` header and a `LOFF` header, and then the table of rooms.
ROOM_TABLE = 2 * HEADER
# The script numbers under which ScummVM logs a room's own code.
ROOM_SCRIPTS = {"EXCD": 10001, "ENCD": 10002}


class RecordingError(Exception):
    """Why a recording cannot be made, in words for the user."""


def toggle_mask(data: bytes) -> bytes:
    """Turns a file's bytes into plain ones, or plain ones into a file's."""
    return data.translate(bytes(byte ^ MASK for byte in range(256)))


@dataclass
class Block:
    """A tag, and the positions of its header and of its end."""

    tag: str
    start: int
    end: int

    @property
    def body(self) -> int:
        """The position just after the header."""
        return self.start + HEADER


def blocks(data: bytes, start: int, end: int) -> Iterator[Block]:
    """The blocks that follow one another between two positions."""
    while start + HEADER <= end:
        tag, size = struct.unpack_from(">4sI", data, start)
        if size < HEADER:
            return
        yield Block(tag.decode("latin-1"), start, start + size)
        start += size


@dataclass
class Script:
    """A piece of code. Its positions are in the data file."""

    name: str  # as vmzoo names it, such as `SCRP-12`
    number: int  # as ScummVM logs it
    origin: int  # where vmzoo and descumm count offsets from
    end: int
    log_origins: tuple[int, ...]  # where ScummVM's log may count offsets from


@dataclass
class Resource:
    """An entry of one of the index's directories."""

    number: int
    block: Block


class Game:
    """The index file and the data file in a game's folder."""

    def __init__(self, folder: Path) -> None:
        indexes = [p for p in sorted(folder.iterdir()) if p.suffix.lower() in (".000", ".sm0")]
        if not indexes:
            raise RecordingError(f"{folder}: there is no SCUMM v5 or v6 index (NAME.000) here")
        self.folder = folder
        self.index_path = indexes[0]
        self.data_path = self.index_path.with_suffix(self.index_path.suffix[:-1] + "1")
        self.data = toggle_mask(self.data_path.read_bytes())

        index = toggle_mask(self.index_path.read_bytes())
        self.index = {b.tag: index[b.body : b.end] for b in blocks(index, 0, len(index))}
        try:
            self.global_count: int = struct.unpack_from("<H", self.index["MAXS"])[0]
            self.rooms = self._rooms()
            self.scripts = list(self._scripts())
        except (KeyError, IndexError, struct.error) as error:
            raise RecordingError(f"{folder}: damaged, or not a SCUMM v5 or v6 game") from error

    def without_sound(self) -> bytes:
        """The data file, with every sound emptied so that no driver plays it."""
        data = bytearray(self.data)
        for sound in self._directory("DSOU"):
            if sound.block.tag == "SOUN":
                data[sound.block.body : sound.block.body + HEADER] = b"SOU \0\0\0\0"
        return toggle_mask(bytes(data))

    def _rooms(self) -> dict[int, int]:
        """Each room's position, by its number."""
        entry = struct.Struct("<BI")
        count = self.data[ROOM_TABLE]
        first = ROOM_TABLE + 1
        return dict(entry.iter_unpack(self.data[first : first + count * entry.size]))

    def _block_at(self, position: int) -> Block:
        return next(blocks(self.data, position, len(self.data)), Block("", position, position))

    def _directory(self, tag: str) -> Iterator[Resource]:
        """The resources of one kind that the data file holds."""
        table = self.index.get(tag, b"\0\0")
        (count,) = struct.unpack_from("<H", table)
        rooms, *offsets = struct.unpack_from(f"<2x{count}s{count}I", table)
        for number, (room, offset) in enumerate(zip(rooms, offsets, strict=True)):
            if room in self.rooms and 0 < offset < len(self.data):
                yield Resource(number, self._block_at(self.rooms[room] + offset))

    def _scripts(self) -> Iterator[Script]:
        for room, position in self.rooms.items():
            yield from self._room_scripts(room, self._block_at(position))

        for script in self._directory("DSCR"):
            block = script.block
            if block.tag == "SCRP":
                name = f"SCRP-{script.number}"
                yield Script(name, script.number, block.body, block.end, (block.start,))

    def _room_scripts(self, room: int, room_block: Block) -> Iterator[Script]:
        in_room = (room_block.start,)
        for block in blocks(self.data, room_block.body, room_block.end):
            if block.tag == "LSCR":
                number = self.data[block.body]
                yield Script(f"LSCR-{room}-{number}", number, block.body + 1, block.end, in_room)
            elif block.tag in ROOM_SCRIPTS:
                number = ROOM_SCRIPTS[block.tag]
                yield Script(f"{block.tag}-{room}", number, block.body, block.end, in_room)
            elif block.tag == "OBCD":
                parts = {part.tag: part for part in blocks(self.data, block.body, block.end)}
                (number,) = struct.unpack_from("<H", self.data, parts["CDHD"].body)
                verbs = parts["VERB"]
                # An object lies in its room, or is copied to the inventory, or is copied behind a
                # header of its own to float into another room.
                origins = (room_block.start, block.start, block.start - HEADER)
                yield Script(f"VERB-{room}-{number}", number, verbs.start, verbs.end, origins)
