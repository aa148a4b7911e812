//! Asking about objects, sprites and other assets, and changing them.

use super::{Args, Builtin, command, done, function, give};
use crate::error::Result;
use crate::game::{AssetKind, NO_PARENT, NONE, Playback, Properties, Sprite, asset};
use crate::runner::Runner;
use crate::value::Value;

pub(super) static TABLE: &[Builtin] = &[
    function("asset_get_index", 1, |vm, a| {
        give(find(vm, a).map_or(NONE, |(_, id)| id))
    }),
    function("asset_get_type", 1, |vm, a| {
        give(find(vm, a).map_or(NONE, |(kind, _)| kind as i32))
    }),
    function("object_exists", 1, |vm, a| {
        give(asset(&vm.game.objects, a.int(0)).is_some())
    }),
    function("script_exists", 1, |vm, a| {
        give(asset(&vm.game.scripts, a.int(0)).is_some())
    }),
    function("font_exists", 1, |vm, a| {
        give(asset(&vm.game.fonts, a.int(0)).is_some())
    }),
    function("timeline_exists", 1, |vm, a| {
        give(asset(&vm.game.timelines, a.int(0)).is_some())
    }),
    function("background_exists", 1, |vm, a| {
        give(asset(&vm.game.backgrounds, a.int(0)).is_some())
    }),
    function("sound_exists audio_exists", 1, |vm, a| {
        give(asset(&vm.game.sounds, a.int(0)).is_some())
    }),
    function("object_get_name", 1, |vm, a| name(vm, a, AssetKind::Object)),
    function("sprite_get_name", 1, |vm, a| name(vm, a, AssetKind::Sprite)),
    function("script_get_name", 1, |vm, a| name(vm, a, AssetKind::Script)),
    function("font_get_name", 1, |vm, a| name(vm, a, AssetKind::Font)),
    function("timeline_get_name", 1, |vm, a| {
        name(vm, a, AssetKind::Timeline)
    }),
    function("background_get_name", 1, |vm, a| {
        name(vm, a, AssetKind::Background)
    }),
    function("sound_get_name audio_get_name", 1, |vm, a| {
        name(vm, a, AssetKind::Sound)
    }),
    function("font_get_size", 1, |vm, a| {
        give(asset(&vm.game.fonts, a.int(0)).map_or(0, |font| font.size))
    }),
    function("background_get_width", 1, |vm, a| {
        give(asset(&vm.game.backgrounds, a.int(0)).map_or(0, |it| it.size.width))
    }),
    function("background_get_height", 1, |vm, a| {
        give(asset(&vm.game.backgrounds, a.int(0)).map_or(0, |it| it.size.height))
    }),
    function("timeline_size", 1, |vm, a| {
        give(asset(&vm.game.timelines, a.int(0)).map_or(0, |it| it.moments.len()))
    }),
    function("timeline_max_moment", 1, |vm, a| {
        give(
            asset(&vm.game.timelines, a.int(0))
                .and_then(|it| it.moments.keys().next_back().copied())
                .unwrap_or(0),
        )
    }),
    // Objects. A change shows in the instances that are made after it.
    function("object_get_parent", 1, |vm, a| {
        give(asset(&vm.game.objects, a.int(0)).map_or(NONE, |it| it.parent.max(NO_PARENT)))
    }),
    function("object_is_ancestor", 2, |vm, a| {
        give(a.int(0) != a.int(1) && vm.game.is_a(a.int(0), a.int(1)))
    }),
    function("object_get_sprite", 1, |vm, a| {
        give(properties(vm, a).sprite)
    }),
    function("object_get_mask", 1, |vm, a| give(properties(vm, a).mask)),
    function("object_get_depth", 1, |vm, a| give(properties(vm, a).depth)),
    function("object_get_solid", 1, |vm, a| give(properties(vm, a).solid)),
    function("object_get_visible", 1, |vm, a| {
        give(properties(vm, a).visible)
    }),
    function("object_get_persistent", 1, |vm, a| {
        give(properties(vm, a).persistent)
    }),
    command("object_set_sprite", 2, |vm, a| {
        set_traits(
            vm,
            a,
            Properties {
                sprite: a.int(1),
                ..properties(vm, a)
            },
        )
    }),
    command("object_set_mask", 2, |vm, a| {
        set_traits(
            vm,
            a,
            Properties {
                mask: a.int(1),
                ..properties(vm, a)
            },
        )
    }),
    command("object_set_depth", 2, |vm, a| {
        set_traits(
            vm,
            a,
            Properties {
                depth: a.int(1),
                ..properties(vm, a)
            },
        )
    }),
    command("object_set_solid", 2, |vm, a| {
        set_traits(
            vm,
            a,
            Properties {
                solid: a.truth(1),
                ..properties(vm, a)
            },
        )
    }),
    command("object_set_visible", 2, |vm, a| {
        set_traits(
            vm,
            a,
            Properties {
                visible: a.truth(1),
                ..properties(vm, a)
            },
        )
    }),
    command("object_set_persistent", 2, |vm, a| {
        set_traits(
            vm,
            a,
            Properties {
                persistent: a.truth(1),
                ..properties(vm, a)
            },
        )
    }),
    // Sprites.
    function("sprite_exists", 1, |vm, a| {
        give(sprite(vm, a.int(0)).is_some())
    }),
    function("sprite_get_width", 1, |vm, a| {
        measure(vm, a, |it| it.size.width)
    }),
    function("sprite_get_height", 1, |vm, a| {
        measure(vm, a, |it| it.size.height)
    }),
    function("sprite_get_xoffset", 1, |vm, a| {
        measure(vm, a, |it| it.origin.x)
    }),
    function("sprite_get_yoffset", 1, |vm, a| {
        measure(vm, a, |it| it.origin.y)
    }),
    function("sprite_get_bbox_left", 1, |vm, a| {
        measure(vm, a, |it| it.bounds.left)
    }),
    function("sprite_get_bbox_top", 1, |vm, a| {
        measure(vm, a, |it| it.bounds.top)
    }),
    function("sprite_get_bbox_right", 1, |vm, a| {
        measure(vm, a, |it| it.bounds.right)
    }),
    function("sprite_get_bbox_bottom", 1, |vm, a| {
        measure(vm, a, |it| it.bounds.bottom)
    }),
    function("sprite_get_number", 1, |vm, a| {
        measure(vm, a, |it| it.frames.cast_signed())
    }),
    function("sprite_get_speed", 1, |vm, a| {
        give(
            sprite(vm, a.int(0))
                .and_then(|it| it.playback)
                .map_or(1.0, |it| it.speed),
        )
    }),
    function("sprite_get_speed_type", 1, |vm, a| {
        measure(vm, a, |it| it.playback.is_none_or(|it| it.per_step).into())
    }),
    command("sprite_set_offset", 3, |vm, a| {
        edit(vm, a, |it| it.origin = [a.int(1), a.int(2)].into())
    }),
    command("sprite_set_speed", 3, |vm, a| {
        edit(vm, a, |it| {
            it.playback = Some(Playback {
                speed: a.float(1),
                per_step: a.truth(2),
            })
        })
    }),
    command("sprite_assign", 2, |vm, a| {
        let Some(other) = sprite(vm, a.int(1)).cloned() else {
            return Ok(());
        };
        edit(vm, a, |it| {
            *it = Sprite {
                name: std::mem::take(&mut it.name),
                ..other
            }
        })
    }),
    function("sprite_duplicate", 1, |vm, a| {
        sprite(vm, a.int(0))
            .cloned()
            .map_or(give(NONE), |copy| add(vm, copy))
    }),
    command("sprite_delete", 1, |vm, a| {
        vm.world.reshape_everyone();
        done(vm.world.assets.sprites.delete(&vm.game.sprites, a.int(0)))
    }),
    // There are no pixels to make a mask from, so these two keep to the box.
    command("sprite_collision_mask", 9, |vm, a| {
        const WHOLE_IMAGE: i32 = 1;
        const MANUAL: i32 = 2;
        const PRECISE: i32 = 0;
        edit(vm, a, |it| {
            it.bounds = match a.int(2) {
                WHOLE_IMAGE => crate::game::BoundingBox::whole_image(it.size),
                MANUAL => crate::game::BoundingBox {
                    left: a.int(3),
                    top: a.int(4),
                    right: a.int(5),
                    bottom: a.int(6),
                },
                _ => it.bounds,
            };
            it.precise &= a.int(7) == PRECISE;
        })
    })
    .stand_in(),
    function("sprite_create_from_surface", 9, |vm, a| {
        let (size, origin) = ([a.int(3), a.int(4)].into(), [a.int(7), a.int(8)].into());
        let bounds = crate::game::BoundingBox::whole_image(size);
        add(
            vm,
            Sprite {
                size,
                origin,
                bounds,
                frames: 1,
                ..Sprite::default()
            },
        )
    })
    .stand_in(),
];

fn find(vm: &Runner, a: &Args) -> Option<(AssetKind, i32)> {
    let wanted = vm.text(a, 0);
    vm.game
        .asset_names()
        .find(|&(.., name)| name == &*wanted)
        .map(|(kind, id, _)| (kind, id))
}

fn name(vm: &mut Runner, a: &Args, wanted: AssetKind) -> Result<Value> {
    let found = vm
        .game
        .asset_names()
        .find(|&(kind, id, _)| kind == wanted && id == a.int(0));
    vm.heap
        .new_text(found.map_or("<undefined>", |(.., name)| name))
}

fn properties(vm: &Runner, a: &Args) -> Properties {
    vm.properties(a.int(0)).unwrap_or_default()
}

fn set_traits(vm: &mut Runner, a: &Args, properties: Properties) -> Result<()> {
    done(
        vm.properties(a.int(0))
            .map(|_| vm.world.assets.properties.insert(a.int(0), properties)),
    )
}

fn sprite(vm: &Runner, id: i32) -> Option<&Sprite> {
    vm.world.assets.sprite(&vm.game, id)
}

fn measure(vm: &Runner, a: &Args, of: fn(&Sprite) -> i32) -> Result<Value> {
    give(sprite(vm, a.int(0)).map_or(0, of))
}

fn edit(vm: &mut Runner, a: &Args, change: impl FnOnce(&mut Sprite)) -> Result<()> {
    vm.world.reshape_everyone();
    if let Some(sprite) = vm.world.assets.sprites.edit(&vm.game.sprites, a.int(0)) {
        change(sprite);
        vm.heap.charge(sprite.masks.iter().map(Vec::len).sum());
    }
    Ok(())
}

fn add(vm: &mut Runner, sprite: Sprite) -> Result<Value> {
    vm.world.reshape_everyone();
    vm.heap.charge(sprite.masks.iter().map(Vec::len).sum());
    give(vm.world.assets.sprites.add(&vm.game.sprites, sprite)?)
}
