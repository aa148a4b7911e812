//! The directives that fill in a `main.scm`'s header.

use vm_core::source::{Diagnostic, Scanner, Span};

use super::{data, string};
use crate::container::{Header, MODEL_NAME_BYTES};
use crate::limits::FILE_BYTES;

/// Their names.
pub const HEADER_DIRECTIVES: [&str; 9] = [
    "globals",
    "model",
    "signature",
    "tags",
    "segment",
    "exclusive_missions",
    "mission_locals",
    "mission_globals",
    "saved",
];

/// Reads the rest of a line that has begun with one of them, whose name is at `span`.
pub fn header_directive(
    header: &mut Header,
    name: &str,
    span: Span,
    line: &mut Scanner,
) -> Result<(), Diagnostic> {
    match name {
        "globals" => {
            let bytes: usize = line.integer("a count of bytes")?;
            if bytes >= FILE_BYTES {
                let cause = format!("an SCM file may have {} MB", FILE_BYTES >> 20);
                return Err(line.error(span, cause));
            }
            header.globals = header.globals.max(bytes);
        }
        "signature" => header.models[Header::SIGNATURE] = model_name(line)?,
        "model" => header.models.push(model_name(line)?),
        "exclusive_missions" => header.exclusive_missions = line.integer("a count")?,
        "mission_locals" => header.mission_locals = line.integer("a count")?,
        "mission_globals" => header.mission_globals = line.integer("a count")?,
        "saved" => header.saved.push(line.integer("a global's offset")?),
        "tags" => {
            let tags = data(line)?;
            if !matches!(tags.len(), 3 | 6) {
                return Err(line.error(span, "a header has three tags, or six in San Andreas"));
            }
            header.tags = tags;
        }
        "segment" => {
            let segment = line.integer("a segment's number")?;
            let bytes = data(line)?;
            header.verbatim.entry(segment).or_default().extend(bytes);
        }
        _ => return Err(line.error(span, format!("there is no directive `.{name}`"))),
    }
    Ok(())
}

fn model_name(line: &mut Scanner) -> Result<Vec<u8>, Diagnostic> {
    let start = line.here();
    let name = string(line)?;
    if name.len() > MODEL_NAME_BYTES {
        let cause = format!("a model's name has {MODEL_NAME_BYTES} bytes");
        return Err(line.error(line.since(start), cause));
    }
    Ok(name)
}
