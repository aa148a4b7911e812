//! Reads the files that flags name, such as `--input` and `--load`.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::failure::{Failure, Outcome};

/// Reads a whole file of at most `limit` bytes. It may be a pipe, and `-` is standard input.
pub fn whole(path: &Path, limit: usize) -> Outcome<Vec<u8>> {
    let too_large = || {
        let why = format!("it is larger than the limit of {} MB", limit >> 20);
        Failure::at(path, why)
    };
    if let Ok(metadata) = path.metadata()
        && metadata.len() > limit as u64
    {
        return Err(too_large());
    }

    // A pipe has no length, so only one byte more than the limit shows that it is too long.
    let bytes = head(path, limit as u64 + 1).map_err(|error| Failure::unreadable(path, error))?;
    if bytes.len() > limit {
        return Err(too_large());
    }
    Ok(bytes)
}

fn head(path: &Path, length: u64) -> io::Result<Vec<u8>> {
    let reader: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path)?)
    };

    let mut bytes = Vec::new();
    reader.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}
