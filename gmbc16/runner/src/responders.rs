//! Which objects answer which events. Worked out once, this spares each step a search through all
//! the objects and their ancestors.

use std::collections::{BTreeMap, BTreeSet};

use crate::game::{Event, Game, asset, kind};

#[derive(Debug, Default)]
pub(crate) struct Responders {
    /// For each event but the collisions, the objects that answer it, in order.
    by_event: BTreeMap<Event, Vec<i32>>,
    /// For each object, the objects that it has a collision event with.
    collision_targets: Vec<Vec<i32>>,
    /// The objects that have any collision event.
    pub colliders: Vec<i32>,
}

impl Responders {
    pub fn new(game: &Game) -> Responders {
        let mut responders = Responders::default();
        for object in 0..game.objects.len() as i32 {
            responders.add(game, object);
        }
        responders
    }

    fn add(&mut self, game: &Game, object: i32) {
        let mut events = BTreeSet::<Event>::new();
        for ancestor in game.lineage(object) {
            events.extend(game.objects[ancestor as usize].events.keys());
        }

        let mut targets = Vec::new();
        for event in events {
            if event.kind == kind::COLLISION {
                targets.push(event.number);
            } else {
                self.by_event.entry(event).or_default().push(object);
            }
        }

        if !targets.is_empty() {
            self.colliders.push(object);
        }
        self.collision_targets.push(targets);
    }

    /// The objects that answer an event, by themselves or by inheritance.
    pub fn to(&self, event: Event) -> &[i32] {
        self.by_event.get(&event).map_or(&[], Vec::as_slice)
    }

    /// Whether any object answers an event.
    pub fn any(&self, event: Event) -> bool {
        self.by_event.contains_key(&event)
    }

    /// The events of one type that any object answers, in order.
    pub fn answered(&self, kind: u8) -> impl Iterator<Item = Event> {
        let of_this_kind = Event::new(kind, i32::MIN)..=Event::new(kind, i32::MAX);
        self.by_event.range(of_this_kind).map(|(&event, _)| event)
    }

    pub fn collision_targets(&self, object: i32) -> &[i32] {
        asset(&self.collision_targets, object).map_or(&[], Vec::as_slice)
    }
}
