//! The book and the README say only what is so: their transcripts are what the binary prints, their
//! generated tables are current, and their includes and links lead somewhere.
//!
//! `VMZOO_BLESS=1 cargo test --test e2e book` rewrites the transcripts and the tables.

use std::fs;
use std::path::{Path, PathBuf};

use vmzoo::MACHINES;

use crate::{scratch, vmzoo_with};

const PROMPT: &str = "(vmzoo) ";

fn book() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("book/src")
}

/// The README, and each page that the summary names.
fn pages() -> Vec<(PathBuf, String)> {
    let summary = fs::read_to_string(book().join("SUMMARY.md")).unwrap();
    let paths = links(&summary).into_iter().map(|link| book().join(link));
    let read = |path: PathBuf| {
        (
            path.clone(),
            fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display())),
        )
    };
    paths
        .chain([book().join("../../README.md"), book().join("SUMMARY.md")])
        .map(read)
        .collect()
}

/// Nothing, if the file has these contents or may be given them.
fn stale(path: &Path, current: &str) -> Option<String> {
    let stored = fs::read_to_string(path).unwrap_or_default();
    if stored != current && std::env::var_os("VMZOO_BLESS").is_some() {
        fs::write(path, current).unwrap();
        return None;
    }
    let (number, (was, is)) = stored
        .lines()
        .chain(["(the end)"])
        .zip(current.lines().chain(["(the end)"]))
        .enumerate()
        .find(|(_, (a, b))| a != b)?;
    Some(format!(
        "{}:{} is stale\n  it has: {was}\n  now:    {is}",
        path.display(),
        number + 1
    ))
}

/// A `console` block, run again. `$ vmzoo ...` is a command, which may end in `| head -N` or
/// `| tail -N`; the lines after the debugger's prompt are its input.
fn rerun(block: &str, folder: &Path) -> String {
    let mut fresh = String::new();
    for transcript in format!("\n{block}").split("\n$ ").skip(1) {
        let command = transcript.lines().next().unwrap();
        let typed = transcript.lines().filter_map(|line| {
            line.strip_prefix(PROMPT)
                .or((line == PROMPT.trim()).then_some(""))
        });
        let (call, filter) = command.split_once(" | ").unwrap_or((command, ""));
        let words = shlex::split(call).unwrap_or_else(|| panic!("unbalanced quotes: {command}"));
        assert_eq!(
            words[0], "vmzoo",
            "a console block holds only vmzoo's commands; use a `sh` block"
        );
        let args: Vec<_> = words[1..].iter().map(String::as_str).collect();
        let ran = vmzoo_with(
            folder,
            &args,
            &typed.flat_map(|line| [line, "\n"]).collect::<String>(),
        );
        let mut lines: Vec<_> = ran.out.lines().collect();
        match filter
            .split_once(" -")
            .map(|(name, count)| (name, count.parse::<usize>().unwrap()))
        {
            Some(("head", count)) => lines.truncate(count),
            Some(("tail", count)) => drop(lines.drain(..lines.len().saturating_sub(count))),
            None if filter.is_empty() => lines.extend(ran.err.lines()),
            _ => panic!("only head and tail may follow a pipe: {command}"),
        }
        let printed: String = lines
            .iter()
            .flat_map(|line| [line.trim_end(), "\n"])
            .collect();
        fresh += format!("$ {command}\n{printed}").trim_end();
        fresh.push('\n');
    }
    fresh
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().flatten() {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &target)
        } else {
            fs::copy(entry.path(), target).map(drop).unwrap()
        }
    }
}

/// Each page's commands run in a folder of their own, with a copy of `book/examples` in it.
#[test]
fn transcripts_are_what_the_binary_prints() {
    let mut problems = Vec::new();
    for (path, text) in pages()
        .into_iter()
        .filter(|(_, text)| text.contains("```console\n"))
    {
        let folder = scratch();
        copy_folder(
            &book().join("../examples"),
            &folder.path().join("book/examples"),
        );
        let mut pieces = text.split("```console\n");
        let mut current = pieces.next().unwrap().to_owned();
        for (block, rest) in pieces.map(|piece| piece.split_once("```").unwrap()) {
            current += &format!("```console\n{}```{rest}", rerun(block, folder.path()));
        }
        problems.extend(stale(&path, &current));
    }
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

#[test]
fn opcode_tables_are_the_decoders_own() {
    let code = |text: &str| {
        if text.is_empty() {
            String::new()
        } else {
            format!("`{}`", text.replace('|', "\\|"))
        }
    };
    let prose = |text: &str| {
        let escape = |(index, piece): (usize, &str)| {
            if index % 2 == 0 {
                piece.replace('<', "&lt;").replace('*', "\\*")
            } else {
                piece.into()
            }
        };
        text.split('`')
            .enumerate()
            .map(escape)
            .collect::<Vec<_>>()
            .join("`")
            .replace('|', "\\|")
    };
    let mut problems = Vec::new();
    for machine in MACHINES {
        let mut table =
            String::from("| code | mnemonic | operands | meaning |\n|---|---|---|---|\n");
        for row in machine.opcodes(None) {
            table += &format!(
                "| {} | {} | {} | {} |\n",
                code(&row.code),
                code(&row.mnemonic),
                code(&row.operands),
                prose(&row.meaning)
            );
        }
        problems.extend(stale(
            &book().join(format!("generated/opcodes-{}.md", machine.name())),
            &table,
        ));
    }
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

/// `1_000`, `0xFF` or `3 << 20`, with commas between its thousands.
fn number(expression: &str) -> Option<String> {
    let literal = |text: &str| {
        let digits = text.trim().replace('_', "");
        digits
            .strip_prefix("0x")
            .map_or(digits.parse().ok(), |hex| u64::from_str_radix(hex, 16).ok())
    };
    let (base, shift) = expression.split_once("<<").unwrap_or((expression, "0"));
    let digits = (literal(base)? << literal(shift)?).to_string();
    let groups: Vec<_> = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    Some(groups.join(","))
}

#[test]
fn the_limits_are_the_codes_own() {
    let mut problems = Vec::new();
    for name in [
        "vm-core",
        "scumm-engine",
        "scumm5",
        "scumm6",
        "gmbc16",
        "scm-gta3",
        "rosetta",
    ] {
        let source =
            fs::read_to_string(book().join(format!("../../{name}/src/limits.rs"))).unwrap();
        let (mut table, mut comment) = (String::from("| limit | on |\n|--:|---|\n"), String::new());
        for line in source.lines() {
            if let Some(words) = line.strip_prefix("///") {
                comment += &words.replace("[`", "`").replace("`]", "`");
            } else if let Some((_, value)) =
                line.split_once(" = ").filter(|_| line.contains("const "))
            {
                let value =
                    number(value.trim_end_matches(';')).unwrap_or_else(|| panic!("{name}: {line}"));
                table += &format!("| {value} |{} |\n", std::mem::take(&mut comment));
            }
        }
        problems.extend(stale(
            &book().join(format!("generated/limits-{name}.md")),
            &table,
        ));
    }
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

#[test]
fn the_readme_repeats_the_books_own_figures() {
    let [readme, means] = ["../../README.md", "generated/bench-means.md"]
        .map(|name| fs::read_to_string(book().join(name)).unwrap());
    assert!(
        readme.contains(&means),
        "copy book/src/generated/bench-means.md into the README"
    );
}

fn between<'a>(text: &'a str, open: &'a str, close: char) -> impl Iterator<Item = &'a str> {
    text.split(open)
        .skip(1)
        .filter_map(move |rest| rest.split(close).next())
}

#[test]
fn includes_name_a_file_and_an_anchor_in_it() {
    for (page, text) in pages() {
        for include in between(&text, "{{#include ", '}') {
            let (file, anchor) = include
                .trim()
                .split_once(':')
                .unwrap_or((include.trim(), ""));
            let source = fs::read_to_string(page.with_file_name(file))
                .unwrap_or_else(|_| panic!("{}: no {file}", page.display()));
            let has = |mark| {
                source
                    .lines()
                    .any(|line| line.trim_end().ends_with(&format!("{mark}: {anchor}")))
            };
            assert!(
                anchor.is_empty() || has("ANCHOR") && has("ANCHOR_END"),
                "{}: no anchor for {include}",
                page.display()
            );
        }
    }
}

/// The lines outside code blocks.
fn prose(text: &str) -> impl Iterator<Item = &str> {
    let mut in_code = false;
    text.lines().filter(move |line| {
        in_code ^= line.trim_start().starts_with("```");
        !in_code
    })
}

fn links(text: &str) -> Vec<String> {
    let outside_backticks = prose(text).map(|line| line.split('`').step_by(2).collect::<String>());
    let in_line = |line: String| {
        between(&line, "](", ')')
            .chain(between(&line, "src=\"", '"'))
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    outside_backticks.flat_map(in_line).collect()
}

fn has_heading(text: &str, id: &str) -> bool {
    let slug = |heading: &str| -> String {
        let kept = heading
            .trim_start_matches('#')
            .trim()
            .chars()
            .filter(|c| c.is_alphanumeric() || " -_".contains(*c));
        kept.flat_map(char::to_lowercase)
            .map(|c| if c == ' ' { '-' } else { c })
            .collect()
    };
    prose(text).any(|line| line.starts_with('#') && slug(line) == id)
}

#[test]
fn links_lead_to_a_file_and_a_heading_in_it() {
    let pages = pages();
    let is_page = |target: &Path| {
        pages
            .iter()
            .any(|(page, _)| fs::canonicalize(page).ok() == fs::canonicalize(target).ok())
    };
    let mut broken = Vec::new();
    for (page, text) in &pages {
        for link in links(text).iter().filter(|link| !link.contains("://")) {
            let (file, id) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            // The built book holds only its own pages and pictures.
            let is_built = target
                .canonicalize()
                .is_ok_and(|real| real.starts_with(book()))
                && (!file.ends_with(".md") || is_page(&target));
            let is_there = if page.ends_with("README.md") {
                target.exists()
            } else {
                is_built
            };
            if !is_there
                || !id.is_empty() && !has_heading(&fs::read_to_string(&target).unwrap(), id)
            {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}
