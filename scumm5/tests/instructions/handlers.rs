//! A row of the opcode table names its operands, and a handler takes them one by one. Nothing in
//! the types ties the two together, so this reads the source and compares them.

use std::fs;

/// The kinds of field that a handler loads.
const LOADED: [&str; 6] = ["Byte(", "Word(", "In(", "Fixed(", "List(", "Bytes("];

/// The text between two marks.
fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    let (_, rest) = text.split_once(start)?;
    rest.split(end).next()
}

/// The names of a row's operands, as a handler would spell them.
fn names_in(row: &str) -> Vec<String> {
    let mut names = Vec::new();
    // The object of `drawObject` comes before the sub-opcode, in the family's own row.
    if row.contains("\"drawObject") {
        names.push("object".to_owned());
    }

    let fields = between(row, ".operands(&[", "]").unwrap_or_default();
    for field in fields.split(',').map(str::trim) {
        if LOADED.iter().any(|kind| field.starts_with(kind)) {
            let name = match between(field, "\"", "\"").unwrap() {
                "box" => "walk_box".to_owned(),
                "class" => "classes".to_owned(),
                "alias" => "aliases".to_owned(),
                name if field.starts_with("List(") => format!("{name}s"),
                name => name.replace(' ', "_"),
            };
            names.push(name);
        }
    }
    names
}

/// The source of a function such as `actors::put_actor`.
fn body_of(handler: &str) -> String {
    let (module, name) = handler.split_once("::").unwrap();
    let execute = testkit::repository().join("scumm5/src/execute");
    let source = fs::read_to_string(execute.join(module).with_extension("rs")).unwrap();
    between(&source, &format!("fn {name}("), "\n}")
        .unwrap()
        .to_owned()
}

/// Checks one row, and says how many names it compared.
fn check(row: &str, handler: &str) -> usize {
    let body = body_of(handler);
    let has_result = row.contains("Out(");
    assert_eq!(body.contains("operands.result()"), has_result, "{handler}");

    let is_load =
        |line: &&str| line.contains("operands.next()") || line.contains("operands.list()");
    let loads: Vec<_> = body.lines().filter(is_load).collect();
    let mut names = names_in(row);
    if handler == "actor_ops::animation" {
        // It never reads the last of its three unused operands.
        names.pop();
    }
    assert_eq!(loads.len(), names.len(), "{handler}");

    let mut compared = 0;
    for (load, name) in loads.iter().zip(names) {
        if let Some(given) = between(load, "let ", " =") {
            assert_eq!(given.trim_start_matches('_'), name, "{handler}");
            compared += 1;
        }
    }
    compared
}

#[test]
fn every_handler_loads_the_names_of_its_row_in_order() {
    let mut compared = 0;
    for file in fs::read_dir(testkit::repository().join("scumm5/src/opcodes")).unwrap() {
        let source = fs::read_to_string(file.unwrap().path()).unwrap();

        for row in source.split("    Row::new(").skip(1) {
            if let Some(call) = between(row, ".runs", ")") {
                let (_, handler) = call.split_once('(').unwrap();
                compared += check(row, handler);
            }
        }
    }
    assert!(compared > 200, "only {compared} names were found");
}
