//! The rows that move actors, and those that ask about them.

use super::row::Row;
use crate::execute::actors;

pub(super) const GROUPS: &[&[Row]] = &[ACTIONS, QUESTIONS];

/// Walking, placing and animating.
const ACTIONS: &[Row] = &[
    Row::new(0x7E, "walkActorTo")
        .pops(&["actor", "x", "y"])
        .means("Sends the actor walking to a point.")
        .runs(actors::walk_actor_to),
    Row::new(0x7D, "walkActorToObject")
        .pops(&["actor", "object", "gap"])
        .means(
            "Sends the actor to an object, or to stand a gap away from another actor; 0 is a \
             natural gap.",
        )
        .runs(actors::walk_actor_to_object),
    Row::new(0x7F, "putActorAtXY")
        .pops(&["actor", "x", "y", "room"])
        .means("Moves the actor at once to a point of a room. Room 255 is the one that it is in.")
        .runs(actors::put_actor_at_xy),
    Row::new(0x80, "putActorAtObject")
        .pops(&["actor", "object", "room"])
        .means("Moves the actor at once to where one stands to use an object.")
        .runs(actors::put_actor_at_object),
    Row::new(0x81, "faceActor")
        .pops(&["actor", "object"])
        .means("Turns the actor left or right, towards an object or another actor.")
        .runs(actors::face_actor),
    Row::new(0x82, "animateActor")
        .pops(&["actor", "animation"])
        .means("Starts one of the actor's animations. From 244 up they turn it or stop it instead.")
        .runs(actors::animate_actor),
];

/// Each of these pushes its answer.
const QUESTIONS: &[Row] = &[
    Row::new(0x8A, "getActorMoving")
        .pops(&["actor"])
        .pushes(&["bits"])
        .means("Gives bits that are not all zero while the actor walks or turns.")
        .runs(actors::get_actor_moving),
    Row::new(0x8C, "getActorRoom")
        .pops(&["actor"])
        .pushes(&["room"])
        .means("Gives the actor's room. Numbers 0 and 255, which mean that nobody talks, give 0.")
        .runs(actors::get_actor_room),
    Row::new(0x90, "getActorWalkBox")
        .pops(&["actor"])
        .pushes(&["walk_box"])
        .means("Gives the box that the actor stands in, or 0 if it ignores boxes.")
        .runs(actors::get_actor_walk_box),
    Row::new(0x91, "getActorCostume")
        .pops(&["actor"])
        .pushes(&["costume"])
        .means("Gives the actor's costume.")
        .runs(actors::get_actor_costume),
    Row::new(0xA2, "getActorElevation")
        .pops(&["actor"])
        .pushes(&["pixels"])
        .means("Gives how far above its feet the actor is drawn.")
        .runs(actors::get_actor_elevation),
    Row::new(0xA8, "getActorWidth")
        .pops(&["actor"])
        .pushes(&["pixels"])
        .means("Gives how much room others leave the actor.")
        .runs(actors::get_actor_width),
    Row::new(0xAA, "getActorScaleX")
        .pops(&["actor"])
        .pushes(&["scale"])
        .means("Gives the actor's scale across, out of 255.")
        .runs(actors::get_actor_scale_x),
    Row::new(0xAB, "getActorAnimCounter")
        .pops(&["actor"])
        .pushes(&["count"])
        .means("Gives how many counting cues the actor's animation has passed.")
        .runs(actors::get_actor_anim_counter),
    Row::new(0xD2, "getAnimateVariable")
        .pops(&["actor", "index"])
        .pushes(&["value"])
        .means("Gives one of the actor's animation variables.")
        .runs(actors::get_animate_variable),
    Row::new(0xEC, "getActorLayer")
        .pops(&["actor"])
        .pushes(&["layer"])
        .means("Gives the actor's layer.")
        .runs(actors::get_actor_layer),
    Row::new(0xAF, "isActorInBox")
        .pops(&["actor", "walk_box"])
        .pushes(&["result"])
        .means("Gives 1 if the actor's feet are in a box.")
        .runs(actors::is_actor_in_box),
    Row::new(0x9F, "getActorFromXY")
        .pops(&["x", "y"])
        .pushes(&["actor"])
        .means("Finds the touchable actor under a point of the room, or 0.")
        .runs(actors::get_actor_from_xy),
];
