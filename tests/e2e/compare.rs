//! `compare`, and a Rosetta program in the other commands.

use std::fs;

use crate::{scratch, vmzoo, vmzoo_alone};

#[test]
fn json_has_each_machine_and_the_cause() {
    let result = vmzoo_alone("compare overflow --json").ok().json();
    assert_eq!(result["agree"], false);
    assert_eq!(result["parts_at"], 2);
    assert_eq!(result["machines"][0]["causes"][0]["quirk"], "wraps");

    // 13 factorial does not fit in 32 bits, and only GameMaker has more.
    let last_lines = [
        ("scumm5", "13 1932053504"),
        ("scumm6", "13 1932053504"),
        ("gmbc16", "13 6227020800"),
        ("scm", "13 1932053504"),
    ];
    for (index, (name, last_line)) in last_lines.into_iter().enumerate() {
        let machine = &result["machines"][index];
        assert_eq!(machine["machine"], name);
        assert_eq!(machine["output"][1], last_line);
        assert!(machine["bytes"].as_u64() > machine["instructions"].as_u64());

        let alone = vmzoo_alone(&format!("run rosetta/overflow --machine {name} --json"));
        let instructions = &alone.ok().json()["instructions"];
        assert_eq!(machine["executed"], *instructions, "{name}");
    }
}

#[test]
fn a_page_goes_to_a_file_or_to_standard_output() {
    let folder = scratch();
    vmzoo(folder.path(), "compare hello --html page.html").ok();
    let page = fs::read_to_string(folder.path().join("page.html")).unwrap();
    assert!(page.contains("while i &lt;= 10"));
    assert_eq!(vmzoo(folder.path(), "compare hello --html").ok().out, page);
}

#[test]
fn what_cannot_be_compared_is_refused() {
    let folder = scratch();
    let run = |line| vmzoo(folder.path(), line);
    let source = "var a[300]\nscript main { print 7 }";
    fs::write(folder.path().join("big.ros"), source).unwrap();

    let ran = run("compare big.ros");
    ran.refused("big.ros:1:5");
    assert!(ran.out.contains("Not every machine"));

    run("compare scumm5/hello").refused(".ros");
    run("compare hello --lines 99").refused("no line 99");
    run("run big.ros --game vc").refused("San Andreas");
    assert_eq!(run("run big.ros --json").ok().json()["machine"], "scumm5");
}
