//! A disk that starts empty and exists only in the machine's memory. A game reads back what it
//! wrote, and never touches a real file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::super::collections::Numbered;
use super::super::{Args, Builtin, command, done, function, give};
use crate::error::Result;
use crate::runner::Runner;
use crate::value::{Heap, Value, parse_real};

/// Values by section and key.
type Ini = BTreeMap<(String, String), String>;

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(super) struct Disk {
    files: BTreeMap<String, String>,
    open: Numbered<TextFile>,
    /// The one ini file that is open, with its name unless it came from a string.
    ini: (Option<String>, Ini),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
struct TextFile {
    /// Where it is written when it is closed.
    name: Option<String>,
    text: String,
    read: usize,
}

impl Disk {
    pub fn bytes(&self) -> usize {
        const ENTRY: usize = 100;
        let files = self
            .files
            .iter()
            .map(|(name, text)| ENTRY + name.len() + text.len());
        let ini = self
            .ini
            .1
            .iter()
            .map(|((section, key), value)| ENTRY + section.len() + key.len() + value.len());
        files.chain(ini).sum::<usize>()
            + self
                .open
                .bytes(|file| file.text.len() + file.name.as_ref().map_or(0, String::len))
    }
}

pub(super) static TABLE: &[Builtin] = &[
    function("file_exists", 1, |vm, a| give(contents(vm, a).is_some())).stand_in(),
    function("file_delete", 1, |vm, a| {
        give(
            vm.surroundings
                .disk
                .files
                .remove(&file_name(vm, a, 0))
                .is_some(),
        )
    })
    .stand_in(),
    command("file_copy", 2, |vm, a| {
        done(contents(vm, a).map(|text| save(vm, file_name(vm, a, 1), text)))
    })
    .stand_in(),
    function("file_rename", 2, |vm, a| {
        let text = vm.surroundings.disk.files.remove(&file_name(vm, a, 0));
        give(
            text.map(|text| save(vm, file_name(vm, a, 1), text))
                .is_some(),
        )
    })
    .stand_in(),
    // Text files. One that is missing gets the number -1, which reads as empty.
    function("file_text_open_read", 1, |vm, a| {
        contents(vm, a).map_or(give(-1), |text| open(vm, None, Some(text)))
    })
    .stand_in(),
    function("file_text_open_from_string", 1, |vm, a| {
        open(vm, None, Some(vm.text(a, 0).to_string()))
    })
    .stand_in(),
    function("file_text_open_write", 1, |vm, a| {
        open(vm, Some(file_name(vm, a, 0)), None)
    })
    .stand_in(),
    function("file_text_open_append", 1, |vm, a| {
        open(vm, Some(file_name(vm, a, 0)), contents(vm, a))
    })
    .stand_in(),
    command("file_text_close", 1, |vm, a| {
        done(
            vm.surroundings
                .disk
                .open
                .remove(a.handle(0))
                .and_then(|file| Some(save(vm, file.name?, file.text))),
        )
    })
    .stand_in(),
    command("file_text_write_string", 2, |vm, a| {
        write(vm, a, &vm.text(a, 1))
    })
    .stand_in(),
    command("file_text_write_real", 2, |vm, a| {
        write(vm, a, &format!("{} ", a[1]))
    })
    .stand_in(),
    command("file_text_writeln", 1, |vm, a| write(vm, a, "\r\n")).stand_in(),
    function("file_text_read_string", 1, |vm, a| {
        read(vm, a, |rest| rest.find(['\r', '\n']))
    })
    .stand_in(),
    function("file_text_readln", 1, |vm, a| {
        read(vm, a, |rest| rest.find('\n').map(|end| end + 1))
    })
    .stand_in(),
    function("file_text_read_real", 1, |vm, a| {
        let word = read(vm, a, |rest| {
            rest.trim_start()
                .find(char::is_whitespace)
                .map(|end| end + rest.len() - rest.trim_start().len())
        })?;
        give(vm.heap.number(word).unwrap_or(0.0))
    })
    .stand_in(),
    function("file_text_eof", 1, |vm, a| give(unread(vm, a).is_empty())).stand_in(),
    function("file_text_eoln", 1, |vm, a| {
        give(
            unread(vm, a)
                .chars()
                .next()
                .is_none_or(|c| c == '\r' || c == '\n'),
        )
    })
    .stand_in(),
    // Ini files.
    command("ini_open", 1, |vm, a| {
        open_ini(
            vm,
            Some(file_name(vm, a, 0)),
            &contents(vm, a).unwrap_or_default(),
        )
    })
    .stand_in(),
    command("ini_open_from_string", 1, |vm, a| {
        open_ini(vm, None, &vm.text(a, 0))
    })
    .stand_in(),
    function("ini_close", 0, close_ini).stand_in(),
    function("ini_read_string", 3, |vm, a| {
        entry(vm, a).map_or(give(a.value(2)), |text| vm.give_text(text))
    })
    .stand_in(),
    function("ini_read_real", 3, |vm, a| {
        give(entry(vm, a).map_or(a[2], |text| parse_real(&text).unwrap_or(0.0)))
    })
    .stand_in(),
    command("ini_write_string", 3, |vm, a| {
        set_entry(vm, key(vm, a), vm.text(a, 2).to_string())
    })
    .stand_in(),
    command("ini_write_real", 3, |vm, a| {
        set_entry(vm, key(vm, a), format!("{:.6}", a[2]))
    })
    .stand_in(),
    function("ini_key_exists", 2, |vm, a| give(entry(vm, a).is_some())).stand_in(),
    command("ini_key_delete", 2, |vm, a| {
        done(vm.surroundings.disk.ini.1.remove(&key(vm, a)))
    })
    .stand_in(),
    function("ini_section_exists", 1, |vm, a| {
        give(
            vm.surroundings
                .disk
                .ini
                .1
                .keys()
                .any(|(section, _)| **section == *vm.text(a, 0)),
        )
    })
    .stand_in(),
    command("ini_section_delete", 1, |vm, a| {
        let doomed = vm.text(a, 0);
        done(
            vm.surroundings
                .disk
                .ini
                .1
                .retain(|(section, _), _| **section != *doomed),
        )
    })
    .stand_in(),
];

/// Windows minds neither the case of a name nor the direction of its slashes.
fn file_name(vm: &Runner, a: &Args, index: usize) -> String {
    vm.text(a, index)
        .to_lowercase()
        .replace('\\', "/")
        .trim_start_matches('/')
        .into()
}

fn contents(vm: &Runner, a: &Args) -> Option<String> {
    vm.surroundings
        .disk
        .files
        .get(&file_name(vm, a, 0))
        .cloned()
}

fn save(vm: &mut Runner, name: String, text: String) {
    vm.heap
        .charge(name.len() + text.len() + size_of::<[String; 2]>());
    vm.surroundings.disk.files.insert(name, text);
}

fn open(vm: &mut Runner, name: Option<String>, text: Option<String>) -> Result<Value> {
    vm.heap
        .charge([&name, &text].into_iter().flatten().map(String::len).sum());
    give(vm.surroundings.disk.open.add(
        &mut vm.heap,
        TextFile {
            name,
            text: text.unwrap_or_default(),
            read: 0,
        },
    ))
}

fn write(vm: &mut Runner, a: &Args, text: &str) -> Result<()> {
    let Some(file) = vm.surroundings.disk.open.get_mut(a.handle(0)) else {
        return Ok(());
    };
    Heap::check_text_length(file.text.len() + text.len())?;
    vm.heap.charge(text.len());
    done(file.text += text)
}

fn unread<'a>(vm: &'a Runner, a: &Args) -> &'a str {
    vm.surroundings
        .disk
        .open
        .get(a.handle(0))
        .and_then(|file| file.text.get(file.read..))
        .unwrap_or("")
}

/// Takes as much as `length` says, or else the rest.
fn read(vm: &mut Runner, a: &Args, length: fn(&str) -> Option<usize>) -> Result<Value> {
    let rest = unread(vm, a);
    let taken = rest[..length(rest).unwrap_or(rest.len())].to_owned();
    vm.surroundings
        .disk
        .open
        .get_mut(a.handle(0))
        .into_iter()
        .for_each(|file| file.read += taken.len());
    vm.give_text(taken)
}

fn open_ini(vm: &mut Runner, name: Option<String>, text: &str) -> Result<()> {
    vm.surroundings.disk.ini = (name, Ini::new());
    let mut section = "";
    for line in text.lines().map(str::trim) {
        if let Some(name) = line
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
        {
            section = name.get(..crate::limits::NAME_BYTES).unwrap_or(name);
        } else if let Some((key, value)) = line.split_once('=') {
            set_entry(
                vm,
                (section.into(), key.trim().into()),
                value.trim().trim_matches('"').into(),
            )?;
        }
    }
    Ok(())
}

fn close_ini(vm: &mut Runner, _: &Args) -> Result<Value> {
    let (name, ini) = std::mem::take(&mut vm.surroundings.disk.ini);
    let (mut text, mut current) = (String::new(), None);
    for ((section, key), value) in &ini {
        if current.replace(section) != Some(section) {
            text += &format!("[{section}]\r\n");
        }
        text += &format!("{key}=\"{value}\"\r\n");
    }
    let result = vm.give_text(&text)?;
    // Reading makes no file, but a file that has lost its last key is left empty.
    if let Some(name) =
        name.filter(|name| !text.is_empty() || vm.surroundings.disk.files.contains_key(name))
    {
        save(vm, name, text);
    }
    Ok(result)
}

fn key(vm: &Runner, a: &Args) -> (String, String) {
    (vm.text(a, 0).to_string(), vm.text(a, 1).to_string())
}

fn entry(vm: &Runner, a: &Args) -> Option<String> {
    vm.surroundings.disk.ini.1.get(&key(vm, a)).cloned()
}

fn set_entry(vm: &mut Runner, key: (String, String), value: String) -> Result<()> {
    vm.heap
        .charge(key.0.len() + key.1.len() + value.len() + size_of::<[String; 3]>());
    done(vm.surroundings.disk.ini.1.insert(key, value))
}
