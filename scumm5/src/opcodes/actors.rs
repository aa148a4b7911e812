//! The opcodes that move, dress and ask about actors.

use super::Field::*;
use super::{Op, Row, SubTable};

rows! {
    /// Actors.
    ACTOR: Actor(ActorOp) {
        0x13 Set "actorOps" [Byte("actor"), Ignored(0x40), Clauses(&SubTable { mask: 0x1F, rows: SETTING })] "Changes an actor's settings, a clause for each.";
        0x01 Put "putActor" [Byte("actor"), Word("x"), Word("y")] "Puts the actor at a point.";
        0x2D PutInRoom "putActorInRoom" [Byte("actor"), Byte("room")] "Moves the actor to a room; 0 is nowhere.";
        0x0E PutAtObject "putActorAtObject" [Byte("actor"), Word("object")] "Puts the actor where one stands to use the object.";
        0x1E WalkTo "walkActorTo" [Byte("actor"), Word("x"), Word("y")] "Sets the actor walking to a point.";
        0x0D WalkToActor "walkActorToActor" [Byte("actor"), Byte("other"), Fixed("distance", 1)] "Sets the actor walking to stand beside another; a distance of 255 comes from their widths.";
        0x36 WalkToObject "walkActorToObject" [Byte("actor"), Word("object")] "Sets the actor walking to an object.";
        0x09 Face "faceActor" [Byte("actor"), Word("object")] "Turns the actor left or right, toward an object or actor.";
        0x11 Animate "animateActor" [Byte("actor"), Byte("animation")] "Starts one of the costume's animations; the highest numbers turn or stop the actor.";
        0x1F IsInBox "isActorInBox" [Byte("actor"), Byte("box"), Target] "Jumps unless the actor stands in the walk box.";
        0x15 AtPoint "actorFromPos" [Out("result"), Word("x"), Word("y")] "Gives the actor that is drawn at a point, or 0.";
        0x03 Room "getActorRoom" [Out("result"), Byte("actor")] "Gives the room that the actor is in.";
        0x43 X "getActorX" [Out("result"), Word("actor")] "Gives the x of an actor or object.";
        0x23 Y "getActorY" [Out("result"), Word("actor")] "Gives the y of an actor or object.";
        0x63 Facing "getActorFacing" [Out("result"), Byte("actor")] "Gives the way that the actor faces: 0 west, 1 east, 2 south, 3 north.";
        0x06 Elevation "getActorElevation" [Out("result"), Byte("actor")] "Gives the actor's height above the floor.";
        0x56 Moving "getActorMoving" [Out("result"), Byte("actor")] "Gives 0 if the actor is neither walking nor turning.";
        0x71 Costume "getActorCostume" [Out("result"), Byte("actor")] "Gives the actor's costume.";
        0x3B Scale "getActorScale" [Out("result"), Byte("actor")] "Gives the actor's horizontal scale; 255 is full size.";
        0x6C Width "getActorWidth" [Out("result"), Byte("actor")] "Gives the actor's width.";
        0x7B WalkBox "getActorWalkBox" [Out("result"), Byte("actor")] "Gives the walk box that the actor stands in.";
        0x22 AnimationCounter "getAnimCounter" [Out("result"), Byte("actor")] "Gives how many counting marks the actor's animation has passed.";
        0x34 Distance "getDist" [Out("result"), Word("from"), Word("to")] "Gives the distance between two actors or objects, along the longer axis.";
        0x66 Closest "getClosestObjActor" [Out("result"), Word("object")] "Gives the actor that is nearest to an object or actor.";
    }
}

rows! {
    /// The clauses of `actorOps`.
    SETTING: ActorSetting(ActorSetting) {
        0x00 Dummy "dummy" [Byte("unused")] "Does nothing.";
        0x01 Costume "costume" [Byte("costume")] "Dresses the actor in a costume.";
        0x02 Speed "speed" [Byte("x"), Byte("y")] "Sets how far a step goes.";
        0x03 Sound "sound" [Byte("sound")] "Sets the sound that the costume's animations play.";
        0x04 WalkAnimation "walkAnimation" [Byte("animation")] "Sets the animation for walking.";
        0x05 TalkAnimation "talkAnimation" [Byte("start"), Byte("stop")] "Sets the animations for starting and ending speech.";
        0x06 StandAnimation "standAnimation" [Byte("animation")] "Sets the animation for standing.";
        0x07 Animation "animation" [Byte("unused"), Byte("unused"), Byte("unused")] "Does nothing.";
        0x08 Init "init" [] "Gives the actor the default settings.";
        0x09 Elevation "elevation" [Word("height")] "Lifts the actor off the floor.";
        0x0A DefaultAnimations "defaultAnimations" [] "Goes back to animations 1 to 5 for appearing, walking, standing and talking.";
        0x0B Palette "palette" [Byte("index"), Byte("color")] "Replaces one of the costume's colours.";
        0x0C TalkColor "talkColor" [Byte("color")] "Sets the colour of the actor's speech.";
        0x0D Name "name" [Message("name")] "Names the actor.";
        0x0E InitAnimation "initAnimation" [Byte("animation")] "Sets the animation for appearing.";
        0x10 Width "width" [Byte("width")] "Sets how much room others leave the actor.";
        0x11 Scale "scale" [Byte("x"), Byte("y")] "Sets the actor's size; 255 is full size.";
        0x12 NeverClip "neverZClip" [] "Lets the walk box choose what the actor stands behind.";
        0x13 AlwaysClip "alwaysZClip" [Byte("plane")] "Puts the actor behind one z-plane wherever it stands.";
        0x14 IgnoreBoxes "ignoreBoxes" [] "Lets the actor go outside the walk boxes.";
        0x15 FollowBoxes "followBoxes" [] "Keeps the actor inside the walk boxes.";
        0x16 AnimationSpeed "animationSpeed" [Byte("frames")] "Sets how many frames each picture of an animation lasts.";
        0x17 Shadow "shadow" [Byte("mode")] "Sets how the actor's shadow is drawn.";
    }
}
