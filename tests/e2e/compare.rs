//! `compare`, and a Rosetta program in the other commands.

use std::fs;

use serde_json::json;

use crate::{scratch, vmzoo};

#[test]
fn json_has_each_machine_and_the_cause() {
    let ran = vmzoo(scratch().path(), "compare overflow --json")
        .ok()
        .json();
    assert_eq!(
        (&ran["agree"], &ran["parts_at"]),
        (&json!(false), &json!(2))
    );
    for (machine, name) in ran["machines"]
        .as_array()
        .unwrap()
        .iter()
        .zip(["scumm5", "scumm6", "gmbc16", "scm"])
    {
        let last = if name == "gmbc16" {
            "13 6227020800"
        } else {
            "13 1932053504"
        };
        assert_eq!(
            (&machine["machine"], &machine["output"][1]),
            (&json!(name), &json!(last))
        );
        let run = vmzoo(
            scratch().path(),
            &format!("run rosetta/overflow --machine {name} --json"),
        )
        .ok()
        .json();
        assert_eq!(machine["executed"], run["instructions"], "{name}");
        assert!(machine["bytes"].as_u64() > machine["instructions"].as_u64());
    }
    assert_eq!(ran["machines"][0]["causes"][0]["quirk"], "wraps");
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
    fs::write(
        folder.path().join("big.ros"),
        "var a[300]\nscript main { print 7 }",
    )
    .unwrap();
    let ran = vmzoo(folder.path(), "compare big.ros");
    ran.refused("big.ros:1:5");
    assert!(ran.out.contains("Not every machine"));
    vmzoo(folder.path(), "compare scumm5/hello").refused(".ros");
    vmzoo(folder.path(), "compare hello --lines 99").refused("no line 99");
    vmzoo(folder.path(), "run big.ros --game vc").refused("San Andreas");
    assert_eq!(
        vmzoo(folder.path(), "run big.ros --json").ok().json()["machine"],
        "scumm5"
    );
}
