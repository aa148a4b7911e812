//! The tables that the debugger shows of a running game.

use crate::actors::Actors;
use crate::message::PADDING;
use crate::objects::{ObjectId, Whereabouts};
use crate::scene::Scene;
pub use crate::variables::Address;
use crate::verbs::{VerbFace, Verbs};

/// The names that [`Engine::table`](crate::Engine::table) answers to.
pub const TABLES: &[&str] = &["actors", "objects", "verbs"];

type Table = Vec<Vec<String>>;

/// A table with only its row of headings.
fn with_headings(headings: &[&str]) -> Table {
    vec![headings.iter().map(|&heading| heading.to_owned()).collect()]
}

/// The actors that are in a room or have a costume.
pub(crate) fn actor_table(actors: &Actors) -> Table {
    let mut table = with_headings(&[
        "actor", "name", "room", "x", "y", "facing", "costume", "box", "scale", "moving",
    ]);
    for id in actors.ids() {
        let actor = &actors[id];
        if actor.room == 0 && actor.costume == 0 {
            continue;
        }
        table.push(vec![
            id.number().to_string(),
            readable(&actor.name),
            actor.room.to_string(),
            actor.position.x.to_string(),
            actor.position.y.to_string(),
            actor.facing.to_string(),
            actor.costume.to_string(),
            actor.walk_box.to_string(),
            actor.scale_y.to_string(),
            actor.moving.to_string(),
        ]);
    }
    table
}

/// What is in the room, and then what is carried.
pub(crate) fn object_table(scene: Scene) -> Table {
    let mut ids = Vec::new();
    for object in &scene.room.objects {
        if !object.is_free() && scene.whereabouts(object.id) != Some(Whereabouts::Inventory) {
            ids.push(object.id);
        }
    }
    ids.extend(scene.objects.carried());

    let mut table = with_headings(&["object", "name", "state", "place"]);
    for id in ids {
        table.push(vec![
            id.number().to_string(),
            readable(scene.name_of(id.number()).unwrap_or_default()),
            scene.objects.state_or_zero(id).to_string(),
            place_of(id, scene),
        ]);
    }
    table
}

fn place_of(id: ObjectId, scene: Scene) -> String {
    match (scene.whereabouts(id), scene.room.object(id)) {
        (Some(Whereabouts::Inventory), _) => {
            format!("with actor {}", scene.objects.owner_if_any(id).unwrap_or(0))
        }
        (Some(_), Some(object)) => {
            let at = object.position;
            format!("{}x{} at {}, {}", object.width, object.height, at.x, at.y)
        }
        _ => "gone".to_owned(),
    }
}

/// The verbs, in use or on a shelf.
pub(crate) fn verb_table(verbs: &Verbs) -> Table {
    let mut table = with_headings(&["verb", "shows", "mode", "x", "y", "shelf"]);
    for slot in verbs.slots() {
        let verb = &verbs[slot];
        if verb.id == 0 {
            continue;
        }
        let face = match &verb.face {
            VerbFace::Blank => String::new(),
            VerbFace::Text(text) => readable(text),
            VerbFace::Image { object, .. } => format!("(image of object {})", object.0),
        };
        table.push(vec![
            verb.id.to_string(),
            face,
            format!("{:?}", verb.mode).to_lowercase(),
            verb.origin.x.to_string(),
            verb.origin.y.to_string(),
            verb.shelf.to_string(),
        ]);
    }
    table
}

/// A name without the `@`s that pad it, and with every other odd byte escaped.
fn readable(name: &[u8]) -> String {
    let mut name = name.to_vec();
    name.retain(|&byte| byte != PADDING);
    name.escape_ascii().to_string()
}
