//! GameMaker's built-in constants, such as `vk_left` and `c_red`. The compiler puts the number in
//! the name's place, so the bytecode has no trace of them.

use std::collections::HashMap;
use std::sync::LazyLock;

struct Table {
    by_name: HashMap<&'static str, f64>,
    by_family: HashMap<&'static str, Vec<(&'static str, f64)>>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let mut table = Table {
        by_name: HashMap::new(),
        by_family: HashMap::new(),
    };
    for line in include_str!("constants.txt").lines() {
        let mut words = line.split_ascii_whitespace();
        let Some(family) = words.next().filter(|&word| word != ";") else {
            continue;
        };

        let mut next = 0.0;
        for word in words {
            let (name, value) = match word.split_once('=') {
                Some((name, digits)) => (name, digits.parse().expect("the table has numbers")),
                None => (word, next),
            };
            table.by_name.insert(name, value);
            let members = table.by_family.entry(family).or_default();
            members.push((name, value));
            next = value + 1.0;
        }
    }
    table
});

/// The number that a name stands for.
pub(crate) fn value(name: &str) -> Option<f64> {
    TABLE.by_name.get(name).copied()
}

/// The usual name of a number, among the constants of one family.
pub(crate) fn name_of(family: &str, value: f64) -> Option<&'static str> {
    let members = TABLE.by_family.get(family)?;
    let &(name, _) = members.iter().find(|&&(_, known)| known == value)?;
    Some(name)
}

/// The name of every constant.
pub(crate) fn all() -> impl Iterator<Item = &'static str> {
    TABLE.by_name.keys().copied()
}
