//! Binds the names in a game to what they mean here, once, before it runs.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use vm_core::fault;

use crate::builtins::{self, Builtin};
use crate::decode::walk;
use crate::error::Result;
use crate::game::{Code, CodeId, Event, Game, VariableRow, kind, scope};
use crate::value::Value;
use crate::variables::{self, BuiltinVariable};

/// `argument0` to `argument15`.
pub(crate) const NAMED_ARGUMENTS: u16 = 16;

/// What a row of the VARI chunk stands for.
#[derive(Clone, Copy)]
pub(crate) struct Binding {
    /// The number of its name, which is a global's cell and the key of an instance's variable.
    pub name: u32,
    pub class: Class,
}

#[derive(Clone, Copy)]
pub(crate) enum Class {
    /// A global, or a variable of an instance: the target decides.
    Named,
    Local(u16),
    Argument(u16),
    /// `argument[i]`.
    Arguments,
    Builtin(&'static BuiltinVariable),
    /// A variable of the runner that has no effect here. It keeps what is stored in it.
    Setting,
}

/// What a row of the FUNC chunk stands for.
#[derive(Clone, Copy)]
pub(crate) enum Callee {
    /// A script may have no code.
    Script(Option<CodeId>),
    /// With the one of its names that the game uses.
    Builtin(&'static str, &'static Builtin),
    /// Something that is not modelled, with what a call of it gives.
    Foreign(Value),
}

/// The cells that a call of a code entry needs.
#[derive(Debug, Default, Clone, Copy)]
pub(crate) struct Layout {
    pub arguments: u16,
    pub locals: u16,
}

#[derive(Default)]
pub(crate) struct Links {
    pub names: Vec<String>,
    pub name_numbers: HashMap<String, u32>,
    pub string_count: usize,
    variables: Vec<Binding>,
    functions: Vec<Callee>,
    layouts: Vec<Layout>,
    /// The objects that answer each event, by themselves or by inheritance, in order.
    responders: BTreeMap<Event, Vec<i32>>,
    /// For each object, the objects that it has a collision event with.
    collision_targets: Vec<Vec<i32>>,
    /// The objects that have any collision event.
    pub colliders: Vec<i32>,
    /// The scripts that extensions run when the game starts.
    pub extension_init: Vec<CodeId>,
}

impl Links {
    pub fn new(game: &Game) -> Links {
        let mut links = Links {
            string_count: game.strings.len(),
            ..Links::default()
        };
        links.variables = game.variables.iter().map(|row| links.bind(row)).collect();
        links.layouts = game.code.iter().map(|code| links.measure(code)).collect();
        links.bind_functions(game);
        for object in 0..game.objects.len() as i32 {
            links.index_events(game, object);
        }
        links
    }

    fn bind(&mut self, row: &VariableRow) -> Binding {
        let name = *self
            .name_numbers
            .entry(row.name.clone())
            .or_insert_with(|| {
                self.names.push(row.name.clone());
                self.names.len() as u32 - 1
            });
        let class = match row.scope {
            scope::LOCAL => Class::Local(u16::try_from(row.id).unwrap_or(u16::MAX)),
            _ if row.id == scope::BUILTIN => {
                variables::builtin_class(&row.name).unwrap_or(Class::Setting)
            }
            _ => Class::Named,
        };
        Binding { name, class }
    }

    fn measure(&self, code: &Code) -> Layout {
        let used = walk(&code.bytes)
            .filter_map(|(_, instruction)| self.variable(instruction?.variable()?.row).ok());
        used.fold(
            Layout::default(),
            |Layout { arguments, locals }, binding| match binding.class {
                Class::Argument(index) => Layout {
                    arguments: arguments.max(index + 1),
                    locals,
                },
                Class::Local(slot) => Layout {
                    arguments,
                    locals: locals.max(slot.saturating_add(1)),
                },
                _ => Layout { arguments, locals },
            },
        )
    }

    /// A name means a script, or else a function of an extension, or else a built-in.
    fn bind_functions(&mut self, game: &Game) {
        let scripts: HashMap<_, _> = game
            .scripts
            .iter()
            .rev()
            .map(|script| (script.name.as_str(), Callee::Script(script.code)))
            .collect();
        let mut own: HashMap<_, _> = builtins::by_name()
            .map(|(name, it)| (name, Callee::Builtin(name, it)))
            .collect();
        for extension in &game.extensions {
            for (name, inner_name) in &extension.functions {
                let script = scripts
                    .get(inner_name.as_str())
                    .filter(|_| extension.is_gml);
                own.insert(
                    name.as_str(),
                    script.copied().unwrap_or(Callee::Foreign(Value::UNKNOWN)),
                );
            }
        }
        own.extend(scripts);
        let callee = |name: &String| {
            own.get(name.as_str())
                .copied()
                .unwrap_or(Callee::Foreign(Value::ZERO))
        };
        self.functions = game.functions.iter().map(callee).collect();
        for extension in &game.extensions {
            if let Callee::Script(Some(code)) = callee(&extension.init) {
                self.extension_init.push(code);
            }
        }
    }

    fn index_events(&mut self, game: &Game, object: i32) {
        let inherited = game
            .lineage(object)
            .flat_map(|ancestor| game.objects[ancestor as usize].events.keys());
        let mut targets = Vec::new();
        for &event in inherited.collect::<BTreeSet<_>>() {
            if event.kind == kind::COLLISION {
                targets.push(event.number);
            } else {
                self.responders.entry(event).or_default().push(object);
            }
        }
        self.colliders
            .extend((!targets.is_empty()).then_some(object));
        self.collision_targets.push(targets);
    }

    #[inline]
    pub fn variable(&self, row: u32) -> Result<Binding> {
        self.variables
            .get(row as usize)
            .copied()
            .ok_or_else(|| fault!("there is no variable {row}"))
    }

    #[inline]
    pub fn function(&self, row: u32) -> Result<Callee> {
        self.functions
            .get(row as usize)
            .copied()
            .ok_or_else(|| fault!("there is no function {row}"))
    }

    #[inline]
    pub fn layout(&self, code: CodeId) -> Layout {
        self.layouts.get(code as usize).copied().unwrap_or_default()
    }

    pub fn responders(&self, event: Event) -> &[i32] {
        self.responders.get(&event).map_or(&[], Vec::as_slice)
    }

    /// The events of one type that any object answers, in order.
    pub fn answered(&self, kind: u8) -> impl Iterator<Item = Event> {
        self.responders
            .range(Event::new(kind, i32::MIN)..=Event::new(kind, i32::MAX))
            .map(|(&event, _)| event)
    }

    pub fn collision_targets(&self, object: i32) -> &[i32] {
        crate::game::asset(&self.collision_targets, object).map_or(&[], Vec::as_slice)
    }
}
