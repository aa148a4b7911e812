//! Writes the parts of a file that are no code, its header and its trailer, as directives.

use std::ops::Range;

use scm_gta3_format::container::{Header, Image, MAIN, ParsedHeader, Sizes};
use scm_gta3_format::operand::quoted;
use vm_core::hex;

/// How many bytes a line of the header or the trailer has. It needs no room for a comment.
const DIRECTIVE_DATA_PER_LINE: usize = 32;

/// The directives that make this header.
pub(crate) fn header_directives(image: &Image, parsed: &ParsedHeader) -> String {
    // The assembler always writes the signature's entry, though a file may lack it.
    let mut header = parsed.header.clone();
    if header.models.is_empty() {
        header.models.push(Vec::new());
    }
    header.streamed = image.streamed_names().to_vec();

    let mut text = format!(".globals {}\n", header.globals);
    if header.tags != Header::new(image.game).tags {
        text += &data_directives(".tags", &header.tags);
    }
    for (entry, name) in header.models.iter().enumerate() {
        if entry != Header::SIGNATURE {
            text += &format!(".model {}\n", quoted(name));
        } else if !name.is_empty() {
            text += &format!(".signature {}\n", quoted(name));
        }
    }

    text += &count_directive(".exclusive_missions", header.exclusive_missions.into());
    text += &count_directive(".mission_locals", header.mission_locals);
    text += &count_directive(".mission_globals", header.mission_globals.into());
    for offset in &header.saved {
        text += &format!(".saved {offset}\n");
    }

    text + &unusual_segments(image, &header, parsed)
}

/// Each segment that the other directives would not reproduce is given as it is.
fn unusual_segments(image: &Image, header: &Header, parsed: &ParsedHeader) -> String {
    let sizes = Sizes {
        main: image.block(MAIN).end,
        missions: image.missions().iter().map(Range::len).collect(),
        streamed: image.streamed_scripts().iter().map(Range::len).collect(),
    };

    // Whatever comes before the image counts as segment 0.
    let mut bodies = vec![&image.file()[..image.origin]];
    for body in &parsed.bodies {
        bodies.push(&image.bytes()[body.clone()]);
    }

    let mut text = String::new();
    for (segment, body) in bodies.into_iter().enumerate() {
        if header.body(segment, &sizes) == body {
            continue;
        }
        if body.is_empty() {
            text += &format!(".segment {segment}\n");
        } else {
            text += &data_directives(&format!(".segment {segment}"), body);
        }
    }
    text
}

/// The directives that make the bytes after the last block.
pub(crate) fn trailer_directives(image: &Image) -> String {
    data_directives(".trailer", &image.bytes()[image.trailer()])
}

/// A directive with a number, or nothing if the number is the 0 that goes without saying.
fn count_directive(directive: &str, count: u32) -> String {
    match count {
        0 => String::new(),
        _ => format!("{directive} {count}\n"),
    }
}

/// As many lines of a directive as it takes to hold some bytes.
fn data_directives(directive: &str, bytes: &[u8]) -> String {
    let mut text = String::new();
    for row in bytes.chunks(DIRECTIVE_DATA_PER_LINE) {
        text += &format!("{directive} {}\n", hex(row, " "));
    }
    text
}
