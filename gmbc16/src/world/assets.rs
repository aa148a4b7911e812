//! Assets that the game has changed or added. The loaded ones are shared, and never written to.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::error::{Result, fail};
use crate::game::{Game, Path, Polyline, Room, Sprite, Traits, asset};
use crate::limits;

/// Changes to one list of assets, by id. `None` is a deleted asset.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Overlay<T>(BTreeMap<i32, Option<Rc<T>>>);

impl<T> Default for Overlay<T> {
    fn default() -> Self {
        Overlay(BTreeMap::new())
    }
}

impl<T: Clone> Overlay<T> {
    #[inline]
    pub fn get<'a>(&'a self, loaded: &'a [T], id: i32) -> Option<&'a T> {
        self.0
            .get(&id)
            .map_or_else(|| asset(loaded, id), Option::as_deref)
    }

    pub fn edit(&mut self, loaded: &[T], id: i32) -> Option<&mut T> {
        let changed = match self.0.entry(id) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(Some(Rc::new(asset(loaded, id)?.clone()))),
        };
        changed.as_mut().map(Rc::make_mut)
    }

    /// Takes a new id while there are any, and then that of a deleted asset of the game's own making.
    pub fn add(&mut self, loaded: &[T], item: T) -> Result<i32> {
        let first = loaded.len() as i32;
        let added = || self.0.range(first..);
        let id = match added().next_back() {
            Some((&last, _)) if last.abs_diff(first) as usize >= limits::ADDED_ASSETS => {
                match added().find(|(_, item)| item.is_none()) {
                    Some((&deleted, _)) => deleted,
                    None => fail!(
                        "the game has added more than {} assets of one kind",
                        limits::ADDED_ASSETS
                    ),
                }
            }
            last => last.map_or(first, |(last, _)| last + 1),
        };
        self.0.insert(id, Some(Rc::new(item)));
        Ok(id)
    }

    pub fn delete(&mut self, loaded: &[T], id: i32) {
        if self.get(loaded, id).is_some() {
            self.0.insert(id, None);
        }
    }

    fn changed(&self) -> impl Iterator<Item = &T> {
        self.0.values().flatten().map(|item| &**item)
    }
}

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Assets {
    pub sprites: Overlay<Sprite>,
    pub rooms: Overlay<Room>,
    paths: Overlay<Path>,
    pub traits: BTreeMap<i32, Traits>,
    /// Each path's polyline, worked out when it is first needed.
    #[serde(skip)]
    lines: BTreeMap<i32, Rc<Polyline>>,
}

/// The most polylines that are kept ready.
const CACHED_LINES: usize = 256;

impl Assets {
    #[inline]
    pub fn sprite<'a>(&'a self, game: &'a Game, id: i32) -> Option<&'a Sprite> {
        self.sprites.get(&game.sprites, id)
    }

    pub fn room<'a>(&'a self, game: &'a Game, id: i32) -> Option<&'a Room> {
        self.rooms.get(&game.rooms, id)
    }

    pub fn traits(&self, game: &Game, object: i32) -> Option<Traits> {
        self.traits
            .get(&object)
            .or_else(|| Some(&asset(&game.objects, object)?.traits))
            .copied()
    }

    pub fn path<'a>(&'a self, game: &'a Game, id: i32) -> Option<&'a Path> {
        self.paths.get(&game.paths, id)
    }

    /// The paths, for a change to path `id`.
    pub fn paths_mut(&mut self, id: i32) -> &mut Overlay<Path> {
        self.lines.remove(&id);
        &mut self.paths
    }

    pub fn line(&mut self, game: &Game, id: i32) -> Option<Rc<Polyline>> {
        let path = self.paths.get(&game.paths, id)?;
        if self.lines.len() > CACHED_LINES {
            self.lines.clear();
        }
        Some(
            self.lines
                .entry(id)
                .or_insert_with(|| Rc::new(path.polyline()))
                .clone(),
        )
    }

    /// Roughly the memory that the changes take.
    pub fn bytes(&self) -> usize {
        self.sprites
            .changed()
            .flat_map(|sprite| &sprite.masks)
            .map(Vec::len)
            .sum::<usize>()
            + self
                .rooms
                .changed()
                .map(|room| size_of_val(&room.instances[..]))
                .sum::<usize>()
            + self
                .paths
                .changed()
                .map(|path| size_of_val(&path.points[..]))
                .sum::<usize>()
    }
}
