//! What v6's commands are called in structured text. One that does the same job as a command of v5
//! takes v5's name and arguments, so that a script reads alike in both. The rest keep their mnemonics.

use crate::opcodes::{self, Row};

/// A name for an instruction, which may fix one of its arguments.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Alias {
    pub name: &'static str,
    pub mnemonic: &'static str,
    /// The operands that the name implies: each one's place among the row's pops, and its value.
    pub implied: &'static [(usize, i32)],
}

const fn same(name: &'static str, mnemonic: &'static str) -> Alias {
    implying(name, mnemonic, &[])
}

const fn implying(
    name: &'static str,
    mnemonic: &'static str,
    implied: &'static [(usize, i32)],
) -> Alias {
    Alias {
        name,
        mnemonic,
        implied,
    }
}

/// As a room, this means the one that the actor is in.
const SAME_ROOM: i32 = 255;

/// Of several names for one instruction, the decompiler takes the first whose operands fit. Where
/// an alias hides a mnemonic, another reaches the whole instruction.
pub(crate) const ALIASES: &[Alias] = &[
    same("startScript", "startScriptQuick"),
    same("startScript.recursive", "startScriptRecursive"),
    implying("startScript.resistant", "startScript", &[(0, 1)]),
    implying("startScript.recursive.resistant", "startScript", &[(0, 3)]),
    same("startScript.flags", "startScript"),
    implying("chainScript", "jumpToScript", &[(0, 0)]),
    same("chainScript.flags", "jumpToScript"),
    implying("startObject", "startObject", &[(0, 0)]),
    same("startObject.flags", "startObject"),
    same("startObject.recursive", "startObjectRecursive"),
    same("stopObjectCode", "stopObject"),
    implying("doSentence", "doSentence", &[(2, 0)]),
    same("doSentence.with", "doSentence"),
    implying("putActor", "putActorAtXY", &[(3, SAME_ROOM)]),
    implying("putActorInRoom", "putActorAtXY", &[(1, 0), (2, 0)]),
    implying("putActorAtObject", "putActorAtObject", &[(2, SAME_ROOM)]),
    same("putActorAtObject.inRoom", "putActorAtObject"),
    implying("walkActorToObject", "walkActorToObject", &[(2, 0)]),
    same("walkActorToActor", "walkActorToObject"),
    same("actorFromPos", "getActorFromXY"),
    same("getActorX", "getObjectX"),
    same("getActorY", "getObjectY"),
    same("getActorFacing", "getObjectOldDir"),
    same("getActorScale", "getActorScaleX"),
    same("getAnimCounter", "getActorAnimCounter"),
    same("getDist", "distObjectObject"),
    implying("drawObject", "drawObject", &[(1, 0)]),
    same("drawObject.state", "drawObject"),
    same("drawObject.at", "drawObjectAt"),
    same("getObjectState", "getState"),
    same("getObjectOwner", "getOwner"),
    same("setOwnerOf", "setOwner"),
    same("box.flags", "setBoxFlags"),
    same("box.rebuild", "createBoxMatrix"),
    same("restart", "system.restart"),
    same("pause", "system.pause"),
    same("quit", "system.quit"),
    same("userput.on", "cursor.inputOn"),
    same("userput.off", "cursor.inputOff"),
    same("userput.softOn", "cursor.inputSoftOn"),
    same("userput.softOff", "cursor.inputSoftOff"),
    same("charset.set", "cursor.charset"),
    same("charset.colors", "cursor.charsetColors"),
    same("clearHeap", "resource.clearHeap"),
    same("load.script", "resource.loadScript"),
    same("load.sound", "resource.loadSound"),
    same("load.costume", "resource.loadCostume"),
    same("load.room", "resource.loadRoom"),
    same("load.charset", "resource.loadCharset"),
    same("nuke.script", "resource.nukeScript"),
    same("nuke.sound", "resource.nukeSound"),
    same("nuke.costume", "resource.nukeCostume"),
    same("nuke.room", "resource.nukeRoom"),
    same("nuke.charset", "resource.nukeCharset"),
    same("lock.script", "resource.lockScript"),
    same("lock.sound", "resource.lockSound"),
    same("lock.costume", "resource.lockCostume"),
    same("lock.room", "resource.lockRoom"),
    same("unlock.script", "resource.unlockScript"),
    same("unlock.sound", "resource.unlockSound"),
    same("unlock.costume", "resource.unlockCostume"),
    same("unlock.room", "resource.unlockRoom"),
];

/// Commands that hand one value to two instructions, by `dup`: the name, and the two mnemonics.
pub(crate) const PAIRS: [(&str, [&str; 2]); 4] = [
    (
        "lockAndLoad.script",
        ["resource.lockScript", "resource.loadScript"],
    ),
    (
        "lockAndLoad.sound",
        ["resource.lockSound", "resource.loadSound"],
    ),
    (
        "lockAndLoad.costume",
        ["resource.lockCostume", "resource.loadCostume"],
    ),
    (
        "lockAndLoad.room",
        ["resource.lockRoom", "resource.loadRoom"],
    ),
];

/// The command for numbers that are pushed and never used.
pub(crate) const LEFTOVER: &str = "leftover";

/// The clauses that v5 has another name for: that name, and the mnemonic.
const CLAUSES: [(&str, &str); 7] = [
    ("speed", "actor.step"),
    ("neverZClip", "actor.neverClip"),
    ("alwaysZClip", "actor.alwaysClip"),
    ("hiColor", "verb.hoverColor"),
    ("nameFromString", "verb.nameFrom"),
    ("imageFromRoom", "verb.imageFrom"),
    ("clipped", ".clip"),
];

/// The speakers that v5's `print` gives a meaning to, and the family that each stands for here.
pub(crate) const SPEAKERS: [(i32, &str); 4] = [
    (255, "printLine"),
    (254, "printText"),
    (253, "printDebug"),
    (252, "printSystem"),
];

/// Every name of a command that the structured text adds to the mnemonics.
pub(crate) fn own_names() -> impl Iterator<Item = &'static str> {
    let aliases = ALIASES.iter().map(|alias| alias.name);
    let pairs = PAIRS.iter().map(|(name, _)| *name);
    aliases
        .chain(pairs)
        .chain(["actorOps", "verbOps", "print", "printEgo", LEFTOVER])
}

/// The name of a row as a clause of its family, or nothing if it opens or closes a row of clauses.
pub(crate) fn clause_name(mnemonic: &'static str) -> Option<&'static str> {
    let (_, member) = mnemonic.split_once('.')?;
    if matches!(member, "select" | "draw" | "begin" | "end") {
        return None;
    }
    let renamed = CLAUSES.iter().find(|(_, own)| mnemonic.ends_with(own));
    Some(renamed.map_or(member, |(name, _)| name))
}

/// A family's clauses, each with its name.
pub(crate) fn clauses_of(family: &str) -> Vec<(&'static str, &'static Row)> {
    let mut clauses = Vec::new();
    for row in opcodes::rows() {
        if family_of(row.mnemonic) == Some(family)
            && let Some(name) = clause_name(row.mnemonic)
        {
            clauses.push((name, row));
        }
    }
    clauses
}

/// The part of a mnemonic before its dot.
pub(crate) fn family_of(mnemonic: &str) -> Option<&str> {
    mnemonic.split_once('.').map(|(family, _)| family)
}
