//! Reads `signatures.txt`: the kinds of the built-in functions' parameters, and of built-in variables.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::kinds::Kind;

#[derive(Debug, Clone)]
pub(super) struct Signature {
    pub parameters: Vec<Kind>,
    /// What a function gives, or what a variable holds.
    pub result: Kind,
}

/// Signatures by name, or by the start of a name.
#[derive(Default)]
pub(super) struct Signatures {
    whole: HashMap<&'static str, Signature>,
    by_start: Vec<(&'static str, Signature)>,
}

pub(super) static FUNCTIONS: LazyLock<Signatures> = LazyLock::new(|| Signatures::read(true));
pub(super) static VARIABLES: LazyLock<Signatures> = LazyLock::new(|| Signatures::read(false));

impl Signatures {
    fn read(wants_functions: bool) -> Signatures {
        let mut table = Signatures::default();
        let mut signature = None;
        for line in include_str!("signatures.txt").lines() {
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            if !line.starts_with(' ') {
                let is_wanted = line.starts_with('(') == wants_functions;
                signature = is_wanted.then(|| heading(line));
            } else if let Some(signature) = &signature {
                table.add(line, signature);
            }
        }
        table
    }

    fn add(&mut self, names: &'static str, signature: &Signature) {
        for name in names.split_whitespace() {
            match name.strip_suffix('*') {
                Some(start) => self.by_start.push((start, signature.clone())),
                None => drop(self.whole.insert(name, signature.clone())),
            }
        }
    }

    pub fn get(&self, name: &str) -> Option<&Signature> {
        let name = name.replace("color", "colour");
        self.whole.get(name.as_str()).or_else(|| {
            let mut starts = self.by_start.iter();
            let (_, signature) = starts.find(|(start, _)| name.starts_with(start))?;
            Some(signature)
        })
    }
}

/// Reads `(sprite _ colour) -> bool`, or a kind alone.
fn heading(line: &'static str) -> Signature {
    let (parameters, result) = line.split_once(')').unwrap_or(("", line));
    let parameters = parameters.trim_start_matches('(').split_whitespace();
    let result = result.split_whitespace().last();
    Signature {
        parameters: parameters.map(Kind::of_word).collect(),
        result: result.map_or(Kind::Unknown, Kind::of_word),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gml::constants;

    #[test]
    fn every_family_in_the_table_has_constants() {
        for table in [&*FUNCTIONS, &*VARIABLES] {
            let by_start = table.by_start.iter().map(|(_, signature)| signature);
            for signature in table.whole.values().chain(by_start) {
                for kind in signature.parameters.iter().chain([&signature.result]) {
                    let Kind::Family(family) = kind else { continue };
                    let has = |value: i32| constants::name_of(family, value.into()).is_some();
                    assert!((0..16).chain([32769]).any(has), "{family}");
                }
            }
        }
    }
}
