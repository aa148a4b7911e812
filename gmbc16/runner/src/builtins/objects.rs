//! Objects, and what their instances start with. A change shows only in instances made after it.
//!
//! An object that does not exist has the properties of a blank one, and ignores changes.

use super::assets::name_of;
use super::{Builtin, function};
use crate::game::{AssetKind, Game, NO_PARENT, NONE, Properties, asset};
use crate::runner::Runner;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("object_exists", object_exists),
        function("object_get_name", object_get_name),
        function("object_get_parent", object_get_parent),
        function("object_is_ancestor", object_is_ancestor),
        function("object_get_sprite", object_get_sprite),
        function("object_get_mask", object_get_mask),
        function("object_get_depth", object_get_depth),
        function("object_get_solid", object_get_solid),
        function("object_get_visible", object_get_visible),
        function("object_get_persistent", object_get_persistent),
        function("object_set_sprite", object_set_sprite),
        function("object_set_mask", object_set_mask),
        function("object_set_depth", object_set_depth),
        function("object_set_solid", object_set_solid),
        function("object_set_visible", object_set_visible),
        function("object_set_persistent", object_set_persistent),
    ]
}

fn properties(runner: &Runner, object: i32) -> Properties {
    runner.properties(object).unwrap_or_default()
}

fn properties_mut(runner: &mut Runner, object: i32) -> Option<&mut Properties> {
    let current = runner.properties(object).ok()?;
    let changed = runner.world.assets.properties.entry(object);
    Some(changed.or_insert(current))
}

/// Whether there is an object with this id.
fn object_exists(game: &Game, object: i32) -> bool {
    asset(&game.objects, object).is_some()
}

/// An object's name.
fn object_get_name(game: &Game, object: i32) -> String {
    name_of(game, AssetKind::Object, object)
}

/// An object's parent. It is -100 if it has none, and -1 if the object does not exist.
fn object_get_parent(game: &Game, object: i32) -> i32 {
    match asset(&game.objects, object) {
        Some(object) => object.parent.max(NO_PARENT),
        None => NONE,
    }
}

/// Whether an object descends from another. None descends from itself.
fn object_is_ancestor(game: &Game, object: i32, ancestor: i32) -> bool {
    object != ancestor && game.is_a(object, ancestor)
}

/// The sprite that an object's instances start with, or -1.
fn object_get_sprite(runner: &Runner, object: i32) -> i32 {
    properties(runner, object).sprite
}

/// The sprite that gives them their shape in collisions, or -1 if their own does.
fn object_get_mask(runner: &Runner, object: i32) -> i32 {
    properties(runner, object).mask
}

/// The depth that they start at.
fn object_get_depth(runner: &Runner, object: i32) -> i32 {
    properties(runner, object).depth
}

/// Whether they start solid.
fn object_get_solid(runner: &Runner, object: i32) -> bool {
    properties(runner, object).solid
}

/// Whether they start visible.
fn object_get_visible(runner: &Runner, object: i32) -> bool {
    properties(runner, object).visible
}

/// Whether they come along when the room changes.
fn object_get_persistent(runner: &Runner, object: i32) -> bool {
    properties(runner, object).persistent
}

/// Sets the sprite that an object's instances start with.
fn object_set_sprite(runner: &mut Runner, object: i32, sprite: i32) {
    if let Some(properties) = properties_mut(runner, object) {
        properties.sprite = sprite;
    }
}

/// Sets the sprite that gives them their shape in collisions.
fn object_set_mask(runner: &mut Runner, object: i32, mask: i32) {
    if let Some(properties) = properties_mut(runner, object) {
        properties.mask = mask;
    }
}

/// Sets the depth that they start at.
fn object_set_depth(runner: &mut Runner, object: i32, depth: i32) {
    if let Some(properties) = properties_mut(runner, object) {
        properties.depth = depth;
    }
}

/// Sets whether they start solid.
fn object_set_solid(runner: &mut Runner, object: i32, solid: bool) {
    if let Some(properties) = properties_mut(runner, object) {
        properties.solid = solid;
    }
}

/// Sets whether they start visible.
fn object_set_visible(runner: &mut Runner, object: i32, visible: bool) {
    if let Some(properties) = properties_mut(runner, object) {
        properties.visible = visible;
    }
}

/// Sets whether they come along when the room changes.
fn object_set_persistent(runner: &mut Runner, object: i32, persistent: bool) {
    if let Some(properties) = properties_mut(runner, object) {
        properties.persistent = persistent;
    }
}
