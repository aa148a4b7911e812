//! A game's assets as directives.

use std::collections::HashMap;
use std::fmt::{Display, Formatter, Result};

use super::words::{name_text, string_literal};
use crate::game::*;
use crate::variables::builtin_class;

pub(super) struct Declarations<'a> {
    game: &'a Game,
    /// How many code entries have each name.
    uses: HashMap<&'a str, usize>,
}

/// ` name=value`, unless the value is the usual one.
fn option<T: PartialEq>(name: &str, value: T, usual: T, show: impl Fn(T) -> String) -> String {
    if value == usual {
        String::new()
    } else {
        format!(" {name}={}", show(value))
    }
}

fn flag(name: &str, is_set: bool) -> String {
    if is_set {
        format!(" {name}")
    } else {
        String::new()
    }
}

fn commas<T: Display, const N: usize>(items: [T; N]) -> String {
    items.map(|item| item.to_string()).join(",")
}

fn plain(item: impl Display) -> String {
    item.to_string()
}

/// An asset by name, or by number if there is no such asset.
fn named<T>(list: &[T], id: i32, name: fn(&T) -> &String) -> String {
    asset(list, id).map_or(id.to_string(), |item| name_text(name(item)).into())
}

impl<'a> Declarations<'a> {
    pub fn new(game: &'a Game) -> Self {
        let mut uses = HashMap::new();
        game.code
            .iter()
            .for_each(|code| *uses.entry(code.name.as_str()).or_default() += 1);
        Declarations { game, uses }
    }

    fn code(&self, id: CodeId) -> String {
        let name = self.game.code_name(id);
        if self.uses.get(name) == Some(&1) {
            format!("code={}", name_text(name))
        } else {
            format!("code={id}")
        }
    }

    fn object(&self, id: i32) -> String {
        named(&self.game.objects, id, |object| &object.name)
    }

    fn header(&self, f: &mut Formatter) -> Result {
        let (Game { header, rooms, .. }, usual) = (self.game, Header::default());
        write!(f, ".game {}", name_text(&header.name))?;
        write!(
            f,
            "{}{}",
            option("window", header.window, usual.window, commas),
            flag("studio2", header.is_studio_2())
        )?;
        write!(
            f,
            "{}",
            option(
                "fps",
                header.frames_per_second,
                usual.frames_per_second,
                plain
            )
        )?;
        writeln!(
            f,
            " next_id={}{}",
            header.instance_counter,
            flag("creation_first", !header.create_runs_first)
        )?;
        let order: Vec<_> = header
            .room_order
            .iter()
            .map(|&id| named(rooms, id, |room| &room.name))
            .collect();
        writeln!(f, ".order {}", order.join(" "))?;
        self.game
            .global_init
            .iter()
            .try_for_each(|&code| writeln!(f, ".init {}", self.code(code)))?;
        let mut unknown = self
            .game
            .variables
            .iter()
            .filter(|row| row.id == scope::BUILTIN && builtin_class(&row.name).is_none());
        unknown.try_for_each(|row| writeln!(f, ".builtin {}", name_text(&row.name)))
    }

    fn sprite(f: &mut Formatter, sprite: &Sprite) -> Result {
        let [width, height] = sprite.size;
        let whole = Sprite::whole_image(sprite.size);
        write!(f, ".sprite {} {width} {height}", name_text(&sprite.name))?;
        write!(
            f,
            "{}{}",
            option("origin", sprite.origin, [0; 2], commas),
            option("box", sprite.bounds, whole, commas)
        )?;
        write!(f, "{}", option("frames", sprite.frames, 1, plain))?;
        if let Some(Playback { speed, per_step }) = sprite.playback {
            write!(
                f,
                " {}={speed}",
                if per_step { "per_step" } else { "per_second" }
            )?;
        }
        writeln!(f)?;
        for frame in 0..sprite.masks.len() {
            let row = |y| {
                (0..width)
                    .map(|x| if sprite.covers(frame, x, y) { '#' } else { '.' })
                    .collect::<String>()
            };
            (0..height).try_for_each(|y| writeln!(f, "    .mask \"{}\"", row(y)))?;
        }
        Ok(())
    }

    fn object_with_events(&self, f: &mut Formatter, object: &Object) -> Result {
        let Properties {
            sprite,
            mask,
            depth,
            visible,
            solid,
            persistent,
        } = object.properties;
        let sprite_name = |id| named(&self.game.sprites, id, |sprite| &sprite.name);
        write!(f, ".object {}", name_text(&object.name))?;
        write!(
            f,
            "{}{}",
            option("sprite", sprite, NONE, sprite_name),
            option("mask", mask, NONE, sprite_name)
        )?;
        write!(
            f,
            "{}",
            option("parent", object.parent, NO_PARENT, |id| self.object(id))
        )?;
        write!(
            f,
            "{}{}",
            option("depth", depth, 0, plain),
            flag("solid", solid)
        )?;
        writeln!(
            f,
            "{}{}",
            flag("persistent", persistent),
            flag("invisible", !visible)
        )?;
        for (event, &code) in &object.events {
            let name = match EVENT_NAMES.iter().find(|(_, named)| named == event) {
                Some((name, _)) => name.to_string(),
                None if event.kind == kind::COLLISION => {
                    format!("collision {}", self.object(event.number))
                }
                None => format!("{} {}", KIND_NAMES[usize::from(event.kind)].0, event.number),
            };
            writeln!(f, "    .event {name} {}", self.code(code))?;
        }
        Ok(())
    }

    fn room(&self, f: &mut Formatter, room: &Room) -> Result {
        write!(
            f,
            ".room {} {} {} speed={}",
            name_text(&room.name),
            room.size[0],
            room.size[1],
            room.speed
        )?;
        write!(
            f,
            "{}",
            option("caption", room.caption.as_str(), "", string_literal)
        )?;
        writeln!(
            f,
            "{}{}",
            flag("persistent", room.persistent),
            flag("views", room.views_enabled)
        )?;
        room.creation_code
            .iter()
            .try_for_each(|&code| writeln!(f, "    .creation {}", self.code(code)))?;
        for (index, view) in room
            .views
            .iter()
            .take(VIEWS)
            .enumerate()
            .filter(|(_, view)| **view != View::default())
        {
            write!(
                f,
                "    .view {index} {} port={}",
                commas(view.area),
                commas(view.port)
            )?;
            write!(
                f,
                " border={} speed={}",
                commas(view.border),
                commas(view.speed)
            )?;
            writeln!(
                f,
                "{}{}",
                option("follow", view.follows, NONE, |id| self.object(id)),
                flag("invisible", !view.visible)
            )?;
        }
        let mut layer_of = HashMap::new();
        for Layer {
            name,
            id,
            depth,
            visible,
            instances,
        } in &room.layers
        {
            writeln!(
                f,
                "    .layer {} {depth} id={id}{}",
                name_text(name),
                flag("invisible", !visible)
            )?;
            layer_of.extend(instances.iter().map(|id| (id, name)));
        }
        room.instances.iter().try_for_each(|placement| {
            self.placement(f, placement, layer_of.get(&placement.id).copied())
        })
    }

    fn placement(
        &self,
        f: &mut Formatter,
        placement: &Placement,
        layer: Option<&String>,
    ) -> Result {
        let Placement {
            id,
            object,
            position: [x, y],
            scale,
            angle,
            colour,
            ..
        } = *placement;
        write!(f, "    .instance {} {x} {y} id={id}", self.object(object))?;
        write!(
            f,
            "{}{}",
            option("scale", scale, [1.0; 2], commas),
            option("angle", angle, 0.0, plain)
        )?;
        write!(
            f,
            "{}",
            option("colour", colour, u32::MAX, |colour| format!("{colour:#x}"))
        )?;
        writeln!(
            f,
            "{}",
            layer.map_or(String::new(), |name| format!(" layer={}", name_text(name)))
        )?;
        placement
            .pre_create_code
            .iter()
            .try_for_each(|&code| writeln!(f, "        .precreation {}", self.code(code)))?;
        placement
            .creation_code
            .iter()
            .try_for_each(|&code| writeln!(f, "        .creation {}", self.code(code)))
    }

    fn small_assets(&self, f: &mut Formatter) -> Result {
        let game = self.game;
        game.sounds
            .iter()
            .try_for_each(|name| writeln!(f, ".sound {}", name_text(name)))?;
        for Background {
            name,
            size: [width, height],
        } in &game.backgrounds
        {
            writeln!(f, ".background {} {width} {height}", name_text(name))?;
        }
        for Path {
            name,
            smooth,
            closed,
            precision,
            points,
        } in &game.paths
        {
            writeln!(
                f,
                ".path {}{}{} precision={precision}",
                name_text(name),
                flag("smooth", *smooth),
                flag("closed", *closed)
            )?;
            points.iter().try_for_each(|PathPoint { x, y, speed }| {
                writeln!(f, "    .point {x} {y} {speed}")
            })?;
        }
        for Timeline { name, moments } in &game.timelines {
            writeln!(f, ".timeline {}", name_text(name))?;
            moments.iter().try_for_each(|(step, &code)| {
                writeln!(f, "    .moment {step} {}", self.code(code))
            })?;
        }
        for Font { name, size, glyphs } in &game.fonts {
            writeln!(f, ".font {} {size}", name_text(name))?;
            for (
                character,
                Glyph {
                    advance,
                    height,
                    kerning,
                },
            ) in glyphs
            {
                let pairs: String = kerning
                    .iter()
                    .map(|(other, amount)| format!("  {other} {amount}"))
                    .collect();
                writeln!(f, "    .glyph {character} {advance} {height}{pairs}")?;
            }
        }
        for Extension {
            file,
            is_gml,
            init,
            functions,
        } in &game.extensions
        {
            let init = option("init", init.as_str(), "", |name| name_text(name).into());
            writeln!(
                f,
                ".extension {}{}{init}",
                string_literal(file),
                flag("gml", *is_gml)
            )?;
            functions.iter().try_for_each(|(name, inner)| {
                writeln!(f, "    .function {} {}", name_text(name), name_text(inner))
            })?;
        }
        Ok(())
    }
}

impl Display for Declarations<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        self.header(f)?;
        self.game
            .sprites
            .iter()
            .try_for_each(|sprite| Self::sprite(f, sprite))?;
        self.small_assets(f)?;
        for Script { name, code } in &self.game.scripts {
            writeln!(
                f,
                ".script {} {}",
                name_text(name),
                code.map_or(format!("code={NONE}"), |code| self.code(code))
            )?;
        }
        self.game
            .objects
            .iter()
            .try_for_each(|object| self.object_with_events(f, object))?;
        self.game
            .rooms
            .iter()
            .try_for_each(|room| self.room(f, room))
    }
}
