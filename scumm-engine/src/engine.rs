//! The engine's state, part by part.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Options, Outbox};

use crate::actors::Actors;
use crate::camera::Camera;
use crate::frame::Phase;
use crate::input::Controls;
use crate::objects::{Entry, Objects};
use crate::random::Random;
use crate::resources::Resources;
use crate::room::Room;
use crate::save::Keepsakes;
use crate::schedule::Work;
use crate::screen::Screen;
use crate::scripts::{Cutscenes, Sentences, Threads};
use crate::sound::Sound;
use crate::strings::Strings;
use crate::talk::Talk;
use crate::traits::Traits;
use crate::variables::{Var, Variables, system};
use crate::verbs::Verbs;

// ANCHOR: engine
/// A running game, less the instruction set. It is a plain value: a clone is a checkpoint.
#[derive(Clone, Serialize, Deserialize)]
pub struct Engine {
    /// Every variable that the running script can reach.
    pub vars: Variables,
    /// The script slots.
    pub threads: Threads,
    /// What is to be done once the running script yields, innermost last.
    pub(crate) pending: Vec<Work>,
    /// How many of those are returns from nested scripts.
    pub(crate) depth: u8,
    pub(crate) cutscenes: Cutscenes,
    pub(crate) sentences: Sentences,
    /// The game's files.
    #[serde(skip, default = "Resources::none")]
    pub data: Arc<Resources>,
    /// The current room.
    pub room: Room,
    /// Who is where.
    pub actors: Actors,
    /// Who has what.
    pub objects: Objects,
    /// What the player can click.
    pub verbs: Verbs,
    /// Text that scripts have built.
    pub strings: Strings,
    /// Which part of the room shows.
    pub camera: Camera,
    /// The mouse and the keyboard.
    pub input: Controls,
    /// The picture.
    pub screen: Screen,
    /// What is being said.
    pub(crate) talk: Talk,
    /// What is playing.
    pub sound: Sound,
    /// The source of every random number.
    pub random: Random,
    /// What the host is to be told.
    pub outbox: Outbox,
    pub(crate) keepsakes: Keepsakes,
    pub(crate) has_quit: bool,
}
// ANCHOR_END: engine

impl Engine {
    /// A game that is about to run its boot script.
    pub fn new(data: Arc<Resources>, options: &Options) -> Self {
        let sizes = data.sizes;
        let mut vars = Variables::new(sizes.variables as u16, sizes.bit_variables as u16);
        for &(global, value) in system::AT_BOOT.iter().chain(data.traits.at_boot) {
            vars[global] = value;
        }
        let objects = data.container.index().objects.iter();
        let objects = objects.map(|object| Entry {
            owner: object.owner,
            state: object.state,
            classes: object.classes,
        });
        Engine {
            vars,
            threads: Threads::default(),
            pending: vec![Work::Frame(Phase::Booted), Work::Frame(Phase::Boot)],
            depth: 0,
            cutscenes: Cutscenes::default(),
            sentences: Sentences::default(),
            room: Room::none(),
            actors: Actors::new(data.traits.actors),
            objects: Objects::new(objects.collect()),
            verbs: Verbs::new(sizes.verbs),
            strings: Strings::default(),
            camera: Camera::default(),
            input: Controls::new(),
            screen: Screen::default(),
            talk: Talk::default(),
            sound: Sound::new(options.sound),
            random: Random::new(options.seed.unwrap_or(1)),
            outbox: Outbox::default(),
            keepsakes: Keepsakes::default(),
            has_quit: false,
            data,
        }
    }

    /// How this game's release of the engine behaves.
    #[inline]
    pub(crate) fn traits(&self) -> &'static Traits {
        self.data.traits
    }

    /// Notes where the running script goes on after the instruction that is about to run.
    #[inline(always)]
    pub fn set_pc(&mut self, offset: u32) {
        self.threads.pc = offset;
    }

    /// That offset.
    #[inline]
    pub fn pc(&self) -> u32 {
        self.threads.pc
    }

    /// The value of a variable. One out of range reads as 0 and is counted, since shipped games have
    /// such reads in branches that never matter; a strict run halts.
    #[inline]
    pub fn read(&mut self, var: Var) -> Result<i32, Fault> {
        self.vars
            .get(var)
            .map_or_else(|| self.out_of_range(var).map(|()| 0), Ok)
    }

    /// Stores into a variable. A store out of range is dropped and counted; a strict run halts.
    #[inline]
    pub fn write(&mut self, var: Var, value: i32) -> Result<(), Fault> {
        // As in ScummVM, the player's reading pace outranks the default that a boot script sets.
        if var == system::JIFFIES_PER_LETTER.var() && self.room.number == 0 {
            return Ok(());
        }
        self.vars
            .set(var, value)
            .map_or_else(|| self.out_of_range(var), Ok)
    }

    #[cold]
    fn out_of_range(&mut self, var: Var) -> Result<(), Fault> {
        self.outbox.absorb("variable out of range", var)
    }
}
