//! What the debugger and `--json` show of the engine. Both machines answer with these.

use serde_json::{Map, Value};
use vm_core::{Fault, Position, Thread, ThreadState, fault};

use crate::Engine;
use crate::limits::LOCALS;
use crate::objects::{ObjectId, Whereabouts};
use crate::schedule::Work;
use crate::scripts::Slot;
use crate::variables::Var;
use crate::verbs::VerbFace;

/// The names that [`Engine::table`] answers to.
pub const TABLES: &[&str] = &["actors", "objects", "verbs"];

/// A variable, with the slot that owns it if it is a local.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    /// The variable.
    pub var: Var,
    owner: Option<Slot>,
}

macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}

impl Engine {
    /// The address that `var` has for the running script.
    pub fn address_of(&self, var: Var) -> Address {
        Address {
            var,
            owner: self
                .threads
                .current
                .filter(|_| matches!(var, Var::Local(_))),
        }
    }

    /// The value at an address, whichever script is running.
    pub fn peek(&self, address: &Address) -> Result<i32, Fault> {
        let value = match (address.var, address.owner) {
            (Var::Local(_), None) => {
                return Err(fault!("no script is running, so there are no locals"));
            }
            (Var::Local(n), Some(slot)) if address.owner != self.threads.loaded => {
                self.threads[slot].locals.get(usize::from(n)).copied()
            }
            (var, _) => self.vars.get(var),
        };
        value.ok_or_else(|| fault!("{} is out of range", address.var))
    }

    /// Stores at an address, whichever script is running.
    pub fn poke(&mut self, address: &Address, value: i32) -> Result<(), Fault> {
        self.peek(address)?;
        match (address.var, address.owner) {
            (Var::Local(n), Some(slot)) if address.owner != self.threads.loaded => {
                self.threads[slot].locals[usize::from(n)] = value;
            }
            (var, _) => drop(self.vars.set(var, value)),
        }
        Ok(())
    }

    /// The running script's locals, then the globals, then the bits, leaving out all that are zero.
    pub fn variables_in_use(&self) -> Vec<Address> {
        let locals = (0..LOCALS as u16).map(Var::Local);
        let globals = (0..self.vars.global_count() as u16).map(Var::Global);
        let bits = (0..self.vars.bit_count().min(0x8000) as u16).map(Var::Bit);
        let all = locals
            .chain(globals)
            .chain(bits)
            .map(|var| self.address_of(var));
        all.filter(|address| self.peek(address).is_ok_and(|value| value != 0))
            .collect()
    }

    /// The name of the script that holds a position.
    pub fn script_name(&self, at: Position) -> String {
        self.data
            .script_name(at.code)
            .map_or_else(|| "no script".to_owned(), |name| name.to_string())
    }

    fn waiting_callers(&self) -> impl Iterator<Item = Slot> {
        self.pending.iter().rev().filter_map(|work| match *work {
            Work::Return(caller) => self.threads.still_waiting(caller),
            _ => None,
        })
    }

    /// Where each script that waits for the running one goes on, innermost first.
    pub fn callers(&self) -> Vec<Position> {
        self.waiting_callers()
            .map(|slot| self.threads[slot].at)
            .collect()
    }

    /// The slots in use, in the order of their turns.
    pub fn thread_list(&self) -> Vec<Thread> {
        let describe = |slot: Slot| {
            let thread = &self.threads[slot];
            let (state, note) = match thread.delay {
                _ if self.threads.current == Some(slot) => (ThreadState::Running, String::new()),
                _ if thread.frozen > 0 => (
                    ThreadState::Frozen,
                    format!("freeze count {}", thread.frozen),
                ),
                Some(jiffies) => (ThreadState::Sleeping, format!("{jiffies} jiffies left")),
                None if self.waiting_callers().any(|caller| caller == slot) => {
                    (ThreadState::Pended, String::new())
                }
                None => (
                    ThreadState::Ready,
                    if thread.cutscenes > 0 {
                        "in a cutscene".into()
                    } else {
                        String::new()
                    },
                ),
            };
            let offset = if self.threads.loaded == Some(slot) {
                self.pc()
            } else {
                thread.at.offset
            };
            let at = Position {
                offset,
                ..thread.at
            };
            Thread {
                id: slot.number().into(),
                name: self.script_name(at),
                state,
                at: Some(at),
                note,
            }
        };
        self.threads.live().map(describe).collect()
    }

    /// The globals that are not zero, by number.
    pub fn summary(&self) -> Map<String, Value> {
        let globals = self
            .vars
            .globals()
            .map(|(number, value)| (number.to_string(), value.into()));
        Map::from_iter([("globals".to_owned(), Value::Object(globals.collect()))])
    }

    /// How long the next frame lasts at the game's own pace.
    pub fn frame_seconds(&self) -> f64 {
        f64::from(self.frame_jiffies()) * f64::from(self.traits().jiffy_nanos) / 1e9
    }

    /// One of the [`TABLES`], under a row of headings.
    pub fn table(&self, name: &str) -> Vec<Vec<String>> {
        match name {
            "actors" => self.actor_table(),
            "objects" => self.object_table(),
            "verbs" => self.verb_table(),
            _ => Vec::new(),
        }
    }

    fn actor_table(&self) -> Vec<Vec<String>> {
        let mut rows = vec![row![
            "actor", "name", "room", "x", "y", "facing", "costume", "box", "scale", "moving"
        ]];
        for id in self.actors.ids() {
            let actor = &self.actors[id];
            if actor.room != 0 || actor.costume != 0 {
                let (name, at) = (readable(&actor.name), actor.position);
                let mut row = row![id.number(), name, actor.room, at.x, at.y, actor.facing];
                row.extend(row![
                    actor.costume,
                    actor.walk_box,
                    actor.scale_y,
                    actor.moving
                ]);
                rows.push(row);
            }
        }
        rows
    }

    /// What is in the room, and then what is carried.
    fn object_table(&self) -> Vec<Vec<String>> {
        let in_room = self
            .room
            .objects
            .iter()
            .map(|object| object.id)
            .filter(|&id| id != ObjectId::NONE);
        let in_room = in_room.filter(|&id| self.whereabouts(id) != Some(Whereabouts::Inventory));
        let describe = |id: ObjectId| {
            let place = match (self.whereabouts(id), self.room.object(id)) {
                (Some(Whereabouts::Inventory), _) => {
                    format!("with actor {}", self.objects.owner(id).unwrap_or(0))
                }
                (Some(_), Some(object)) => {
                    format!(
                        "{}x{} at {}, {}",
                        object.width, object.height, object.position.x, object.position.y
                    )
                }
                _ => "gone".to_owned(),
            };
            row![
                id.0,
                readable(self.name_of(id.number()).unwrap_or_default()),
                self.objects.state(id).unwrap_or(0),
                place
            ]
        };
        let rows = in_room.chain(self.objects.carried()).map(describe);
        [row!["object", "name", "state", "place"]]
            .into_iter()
            .chain(rows)
            .collect()
    }

    fn verb_table(&self) -> Vec<Vec<String>> {
        let verbs = self
            .verbs
            .slots()
            .map(|slot| &self.verbs[slot])
            .filter(|verb| verb.id != 0);
        let rows = verbs.map(|verb| {
            let face = match &verb.face {
                VerbFace::Blank => String::new(),
                VerbFace::Text(text) => readable(text),
                VerbFace::Image { object, .. } => format!("(image of object {})", object.0),
            };
            row![
                verb.id,
                face,
                format!("{:?}", verb.mode).to_lowercase(),
                verb.origin.x,
                verb.origin.y,
                verb.shelf
            ]
        });
        [row!["verb", "shows", "mode", "x", "y", "shelf"]]
            .into_iter()
            .chain(rows)
            .collect()
    }
}

/// A name without the `@`s that pad it, and with every other odd byte escaped.
fn readable(name: &[u8]) -> String {
    name.iter()
        .filter(|&&byte| byte != b'@')
        .flat_map(|byte| byte.escape_ascii())
        .map(char::from)
        .collect()
}
