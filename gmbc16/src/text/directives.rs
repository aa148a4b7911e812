//! The directives that declare a game's assets.

use vm_core::source::{Scanner, Span};

use super::assemble::Assembler;
use super::events::{EVENT_NAMES, KIND_NAMES};
use super::words::{Parsed, ints, name, options, real, several, starts_number, string};
use crate::limits;
use gmbc16_runner::game::*;

type Directive = fn(&mut Assembler, &mut Scanner) -> Parsed<()>;

/// Each directive, and the kind of asset that its first word names.
const DIRECTIVES: [(&str, Option<AssetKind>, Directive); 24] = [
    ("game", None, game),
    ("order", None, order),
    ("init", None, init),
    ("script", Some(AssetKind::Script), script),
    ("object", Some(AssetKind::Object), object),
    ("event", None, event),
    ("sprite", Some(AssetKind::Sprite), sprite),
    ("mask", None, mask),
    ("room", Some(AssetKind::Room), room),
    ("view", None, view),
    ("layer", None, layer),
    ("instance", None, instance),
    ("creation", None, |it, line| creation_code(it, line, false)),
    ("precreation", None, |it, line| {
        creation_code(it, line, true)
    }),
    ("path", Some(AssetKind::Path), path),
    ("point", None, point),
    ("timeline", Some(AssetKind::Timeline), timeline),
    ("moment", None, moment),
    ("font", Some(AssetKind::Font), font),
    ("glyph", None, glyph),
    ("sound", Some(AssetKind::Sound), sound),
    ("background", Some(AssetKind::Background), background),
    ("extension", None, extension),
    ("function", None, function),
];

pub(super) fn declared_kind(directive: &str) -> Option<AssetKind> {
    DIRECTIVES.iter().find(|(name, ..)| *name == directive)?.1
}

impl Assembler<'_> {
    pub(super) fn directive(
        &mut self,
        directive: &str,
        span: Span,
        line: &mut Scanner,
    ) -> Parsed<()> {
        let Some((.., read)) = DIRECTIVES.iter().find(|(name, ..)| *name == directive) else {
            let known = DIRECTIVES
                .iter()
                .map(|(name, ..)| *name)
                .chain(["code", "localvar", "word", "string", "base"]);
            return Err(line
                .error(span, format!("there is no directive `.{directive}`"))
                .suggest(directive, known));
        };
        if self.base.is_some() {
            return Err(line.error(
                span,
                "with `.base` the assets come from that file, and the text holds only `.code`",
            ));
        }
        self.close_entry();
        read(self, line)
    }
}

/// The asset that was declared last, to which this line adds something.
fn newest<'a, T>(list: &'a mut [T], line: &Scanner, directive: &str) -> Parsed<(usize, &'a mut T)> {
    let missing = || {
        line.error(
            line.since(line.here()),
            format!("this belongs after a `.{directive}`"),
        )
    };
    list.iter_mut().enumerate().next_back().ok_or_else(missing)
}

fn own_name(line: &mut Scanner) -> Parsed<String> {
    Ok(name(line, "a name")?.0)
}

fn game(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let header = &mut it.game.header;
    header.name = own_name(line)?;
    options(
        line,
        &["window=", "studio2", "fps=", "next_id=", "creation_first"],
        |option, line| {
            match option {
                "window" => header.window = ints(line, "a size")?.into(),
                "studio2" => {
                    header.ide_version = Version {
                        major: 2,
                        ..Version::default()
                    }
                }
                "fps" => header.frames_per_second = real(line, "a speed")?,
                "next_id" => header.instance_counter = line.integer("an instance id")?,
                _ => header.create_runs_first = false,
            }
            Ok(())
        },
    )
}

fn order(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    while !line.at_end() {
        it.game
            .header
            .room_order
            .push(it.names.read_asset(line, AssetKind::Room)?);
    }
    Ok(())
}

fn init(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let name = format!("gml_GlobalScript_{}", it.game.code.len());
    it.owned_code(
        line,
        name,
        Box::new(|game, code| game.global_init.push(code)),
    )
}

fn script(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let (name, id) = (own_name(line)?, it.game.scripts.len());
    it.game.scripts.push(Script {
        name: name.clone(),
        code: None,
    });
    it.owned_code(
        line,
        format!("gml_Script_{name}"),
        Box::new(move |game, code| game.scripts[id].code = Some(code)),
    )?;
    it.name_entry(&name);
    Ok(())
}

fn object(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let (name, properties) = (own_name(line)?, Properties::default());
    it.game.objects.push(Object {
        name,
        properties,
        parent: NO_PARENT,
        events: Default::default(),
    });
    let (
        _,
        Object {
            properties, parent, ..
        },
    ) = newest(&mut it.game.objects, line, "object")?;
    options(
        line,
        &[
            "sprite=",
            "mask=",
            "parent=",
            "depth=",
            "solid",
            "persistent",
            "invisible",
        ],
        |option, line| {
            match option {
                "sprite" => properties.sprite = it.names.read_asset(line, AssetKind::Sprite)?,
                "mask" => properties.mask = it.names.read_asset(line, AssetKind::Sprite)?,
                "parent" => *parent = it.names.read_asset(line, AssetKind::Object)?,
                "depth" => properties.depth = line.integer("a depth")?,
                "solid" => properties.solid = true,
                "persistent" => properties.persistent = true,
                _ => properties.visible = false,
            }
            Ok(())
        },
    )
}

fn event(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let (word, span) = line.word("an event, such as `create` or `alarm 0`")?;
    let named = EVENT_NAMES
        .iter()
        .find(|(name, _)| *name == word)
        .filter(|_| !starts_number(line));
    let event = match (
        named,
        KIND_NAMES
            .iter()
            .position(|kind| kind.word == word)
            .map(|kind| kind as u8),
    ) {
        (Some(&(_, event)), _) => event,
        (_, Some(kind::COLLISION)) => Event::new(
            kind::COLLISION,
            it.names.read_asset(line, AssetKind::Object)?,
        ),
        (_, Some(kind)) => Event::new(kind, line.integer("the event's number")?),
        _ if word == "user" => Event::USER.nth(line.integer::<u8>("the event's number")?.into()),
        _ => {
            let known = EVENT_NAMES
                .iter()
                .map(|(name, _)| *name)
                .chain(KIND_NAMES.map(|kind| kind.word));
            return Err(line
                .error(span, format!("there is no event `{word}`"))
                .suggest(word, known));
        }
    };
    let (id, object) = newest(&mut it.game.objects, line, "object")?;
    if object.events.contains_key(&event) {
        return Err(line.error(
            line.since(span.start),
            format!("{} already has this event", object.name),
        ));
    }
    let name = format!(
        "gml_Object_{}_{}_{}",
        object.name,
        KIND_NAMES[usize::from(event.kind)].in_entry,
        event.number
    );
    it.owned_code(
        line,
        name,
        Box::new(move |game, code| _ = game.objects[id].events.insert(event, code)),
    )
}

fn extent(line: &mut Scanner, what: &str) -> Parsed<i32> {
    let before = *line;
    let fitting =
        Some(line.integer(what)?).filter(|number| (0..=limits::SPRITE_EXTENT).contains(number));
    fitting
        .ok_or_else(|| before.expected(format_args!("{what} from 0 to {}", limits::SPRITE_EXTENT)))
}

fn sprite(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let (name, size) = (
        own_name(line)?,
        several(line, |line| extent(line, "a size"))?.into(),
    );
    let bounds = BoundingBox::whole_image(size);
    it.game.sprites.push(Sprite {
        name,
        size,
        bounds,
        frames: 1,
        ..Sprite::default()
    });
    it.mask_rows = 0;
    let (_, sprite) = newest(&mut it.game.sprites, line, "sprite")?;
    options(
        line,
        &["origin=", "box=", "frames=", "per_second=", "per_step="],
        |option, line| {
            match option {
                "origin" => sprite.origin = ints(line, "a coordinate")?.into(),
                "box" => {
                    let [left, top, right, bottom] = ints(line, "left, top, right and bottom")?;
                    sprite.bounds = BoundingBox {
                        left,
                        top,
                        right,
                        bottom,
                    }
                }
                "frames" => sprite.frames = extent(line, "a number of frames")?.cast_unsigned(),
                _ => {
                    sprite.playback = Some(Playback {
                        speed: real(line, "a speed")?,
                        per_step: option == "per_step",
                    })
                }
            }
            Ok(())
        },
    )
}

/// One row of pixels. When a mask is full, the next row starts the next frame's.
fn mask(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let (_, sprite) = newest(&mut it.game.sprites, line, "sprite")?;
    let (before, row) = (*line, string(line, "a row of `#` and `.` in quotes")?);
    if row.len() != sprite.size.width as usize
        || sprite.size.height == 0
        || row.contains(|c| c != '#' && c != '.')
    {
        return Err(before.expected(format_args!(
            "a row of {} pixels, each `#` or `.`",
            sprite.size.width
        )));
    }
    if it.mask_rows == 0 {
        sprite.masks.push(Vec::new());
    }
    let pack = |pixels: &[u8]| {
        (0..)
            .zip(pixels)
            .map(|(bit, &pixel)| u8::from(pixel == b'#') << (7 - bit))
            .sum::<u8>()
    };
    sprite
        .masks
        .last_mut()
        .into_iter()
        .for_each(|mask| mask.extend(row.as_bytes().chunks(8).map(pack)));
    (sprite.precise, it.mask_rows) = (true, (it.mask_rows + 1) % sprite.size.height);
    Ok(())
}

fn room(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let (name, size) = (own_name(line)?, ints(line, "the room's size")?.into());
    it.game.rooms.push(Room::new(name, size, &it.game.header));
    let (_, room) = newest(&mut it.game.rooms, line, "room")?;
    options(
        line,
        &["speed=", "caption=", "persistent", "views"],
        |option, line| {
            match option {
                "speed" => room.speed = line.integer("steps per second")?,
                "caption" => room.caption = string(line, "a caption in quotes")?,
                "persistent" => room.persistent = true,
                _ => room.views_enabled = true,
            }
            Ok(())
        },
    )
}

fn view(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let (before, (_, room)) = (*line, newest(&mut it.game.rooms, line, "room")?);
    let view = room
        .views
        .get_mut(line.integer::<usize>("the view's number")?);
    let view = view.ok_or_else(|| before.expected("a view from 0 to 7"))?;
    let area = ints(line, "x, y, width and height")?;
    *view = View {
        visible: true,
        area: area.into(),
        port: [0, 0, area[2], area[3]].into(),
        ..View::default()
    };
    options(
        line,
        &["port=", "border=", "speed=", "follow=", "invisible"],
        |option, line| {
            match option {
                "port" => view.port = ints(line, "x, y, width and height")?.into(),
                "border" => view.border = ints(line, "a border")?.into(),
                "speed" => view.speed = ints(line, "a speed")?.into(),
                "follow" => view.follows = it.names.read_asset(line, AssetKind::Object)?,
                _ => view.visible = false,
            }
            Ok(())
        },
    )
}

fn layer(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    if !it.game.header.is_studio_2() {
        return Err(line.error(
            line.since(line.here()),
            "layers need `.game NAME studio2` first",
        ));
    }
    let (_, room) = newest(&mut it.game.rooms, line, "room")?;
    let (name, depth) = (own_name(line)?, line.integer("a depth")?);
    let mut layer = Layer {
        name,
        id: room.layers.len() as i32,
        depth,
        visible: true,
        instances: Vec::new(),
    };
    options(line, &["id=", "invisible"], |option, line| {
        match option {
            "id" => layer.id = line.integer("an id")?,
            _ => layer.visible = false,
        }
        Ok(())
    })?;
    room.layers.push(layer);
    Ok(())
}

fn instance(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let (_, room) = newest(&mut it.game.rooms, line, "room")?;
    let object = it.names.read_asset(line, AssetKind::Object)?;
    let counter = &mut it.game.header.instance_counter;
    let mut placement = Placement::new(*counter, object, ints(line, "a position")?.into());
    let mut layer = None;
    options(
        line,
        &["id=", "scale=", "angle=", "colour=", "layer="],
        |option, line| {
            match option {
                "id" => placement.id = line.integer("an instance id")?,
                "scale" => placement.scale = several(line, |line| real(line, "a scale"))?.into(),
                "angle" => placement.angle = real(line, "an angle")?,
                "colour" => placement.colour = line.integer("a colour")?,
                _ => {
                    let (name, span) = name(line, "a layer's name")?;
                    let found = room.layers.iter().position(|layer| layer.name == name);
                    layer = Some(found.ok_or_else(|| {
                        line.error(span, format!("the room has no layer `{name}` yet"))
                    })?);
                }
            }
            Ok(())
        },
    )?;
    *counter = placement.id.saturating_add(1).max(*counter);
    layer
        .into_iter()
        .for_each(|layer| room.layers[layer].instances.push(placement.id));
    room.instances.push(placement);
    Ok(())
}

/// Code for the newest instance, or for the room if it has none yet.
fn creation_code(it: &mut Assembler, line: &mut Scanner, is_early: bool) -> Parsed<()> {
    let (id, room) = newest(&mut it.game.rooms, line, "room")?;
    if room.instances.is_empty() && !is_early {
        let name = format!("gml_Room_{}_Create", room.name);
        return it.owned_code(
            line,
            name,
            Box::new(move |game, code| game.rooms[id].creation_code = Some(code)),
        );
    }
    let index = newest(&mut room.instances, line, "instance")?.0;
    let name = format!(
        "gml_RoomCC_{}_{index}_{}",
        room.name,
        if is_early { "PreCreate" } else { "Create" }
    );
    let attach = move |game: &mut Game, code| {
        let placement = &mut game.rooms[id].instances[index];
        *if is_early {
            &mut placement.pre_create_code
        } else {
            &mut placement.creation_code
        } = Some(code);
    };
    it.owned_code(line, name, Box::new(attach))
}

fn path(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let mut path = Path {
        name: own_name(line)?,
        precision: 4,
        ..Path::default()
    };
    options(line, &["smooth", "closed", "precision="], |option, line| {
        match option {
            "smooth" => path.smooth = true,
            "closed" => path.closed = true,
            _ => path.precision = line.integer("a precision")?,
        }
        Ok(())
    })?;
    it.game.paths.push(path);
    Ok(())
}

fn point(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let (_, path) = newest(&mut it.game.paths, line, "path")?;
    let [x, y] = several(line, |line| real(line, "a coordinate"))?;
    path.points.push(PathPoint {
        x,
        y,
        speed: if line.at_end() {
            100.0
        } else {
            real(line, "a speed")?
        },
    });
    Ok(())
}

fn timeline(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    it.game.timelines.push(Timeline {
        name: own_name(line)?,
        moments: Default::default(),
    });
    Ok(())
}

fn moment(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let ((id, timeline), step) = (
        newest(&mut it.game.timelines, line, "timeline")?,
        line.integer("a step")?,
    );
    let name = format!("Timeline_{}_{step}", timeline.name);
    it.owned_code(
        line,
        name,
        Box::new(move |game, code| _ = game.timelines[id].moments.insert(step, code)),
    )
}

fn font(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    it.game.fonts.push(Font {
        name: own_name(line)?,
        size: line.integer("a size")?,
        ..Font::default()
    });
    Ok(())
}

fn glyph(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let ((_, font), character) = (
        newest(&mut it.game.fonts, line, "font")?,
        line.integer("a character's code")?,
    );
    let mut glyph = Glyph {
        advance: line.integer("an advance")?,
        height: line.integer("a height")?,
        kerning: Vec::new(),
    };
    while !line.at_end() && glyph.kerning.len() < u16::MAX.into() {
        glyph.kerning.push((
            line.integer("a character's code")?,
            line.integer("its kerning")?,
        ));
    }
    font.glyphs.insert(character, glyph);
    Ok(())
}

fn sound(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    it.game.sounds.push(own_name(line)?);
    Ok(())
}

fn background(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    it.game.backgrounds.push(Background {
        name: own_name(line)?,
        size: ints(line, "a size")?.into(),
    });
    Ok(())
}

fn extension(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let mut extension = Extension {
        file: own_name(line)?,
        ..Extension::default()
    };
    options(line, &["gml", "init="], |option, line| {
        match option {
            "gml" => extension.is_gml = true,
            _ => extension.init = own_name(line)?,
        }
        Ok(())
    })?;
    it.game.extensions.push(extension);
    Ok(())
}

fn function(it: &mut Assembler, line: &mut Scanner) -> Parsed<()> {
    let ((_, extension), name) = (
        newest(&mut it.game.extensions, line, "extension")?,
        own_name(line)?,
    );
    let inner_name = if line.at_end() {
        name.clone()
    } else {
        own_name(line)?
    };
    extension.functions.push((name, inner_name));
    Ok(())
}
