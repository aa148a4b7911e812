//! The opcodes for objects, rooms, walk boxes, resources and sound.

use super::Field::*;
use super::{Op, Row};

rows! {
    /// Objects and the inventory.
    OBJECT: Object(ObjectOp) {
        0x07 SetState "setState" [Word("object"), Byte("state")] "Sets the object's state, which chooses its image.";
        0x0F State "getObjectState" [Out("result"), Word("object")] "Gives the object's state.";
        0x29 SetOwner "setOwnerOf" [Word("object"), Byte("owner")] "Gives the object to an actor; 0 is nobody, and 15 its room.";
        0x10 Owner "getObjectOwner" [Out("result"), Word("object")] "Gives the object's owner.";
        0x5D SetClass "setClass" [Word("object"), List("class")] "Puts the object in each class that has 128 added, and takes it out of the others; 0 clears all.";
        0x1D IsClass "ifClassOfIs" [Word("object"), List("class"), Target] "Jumps unless the object is in each class that has 128 added, and in none of the others.";
        0x54 SetName "setObjectName" [Word("object"), Message("name")] "Renames the object.";
        0x25 Pickup "pickupObject" [Word("object"), Byte("room")] "Moves an object from a room (0 is this one) to the player's inventory.";
        0x35 AtPoint "findObject" [Out("result"), Byte("x"), Byte("y")] "Gives the object at a point, or 0.";
        0x31 InventoryCount "getInventoryCount" [Out("result"), Byte("owner")] "Gives how many objects an actor carries.";
        0x3D FindInventory "findInventory" [Out("result"), Byte("owner"), Byte("index")] "Gives one of the objects that an actor carries, counting from 1.";
        0x0B VerbEntry "getVerbEntrypoint" [Out("result"), Word("object"), Word("verb")] "Gives where the object's code for a verb starts, or 0 if it has none.";
    }
}

rows! {
    /// The sub-opcodes of `drawObject`.
    DRAW: Draw(DrawOp) {
        0xFF Plain "drawObject" [] "Shows the object in state 1, and hides those with the same outline.";
        0x01 At "drawObject.at" [Word("x"), Word("y")] "Moves the object to a point, in units of 8 pixels, and shows it.";
        0x02 State "drawObject.state" [Word("state")] "Shows the object in a state, and hides those with the same outline.";
    }
}

rows! {
    /// Changing rooms, the camera and the lights.
    SCENE: Scene(SceneOp) {
        0x72 LoadRoom "loadRoom" [Byte("room")] "Runs this room's exit code, changes rooms, and runs the new room's entry code.";
        0x24 LoadRoomWithEgo "loadRoomWithEgo" [Word("object"), Byte("room"), Fixed("x", 2), Fixed("y", 2)] "Changes rooms with the player at an object, then walks to a point unless x is -1.";
        0xCC PseudoRoom "pseudoRoom" [Fixed("room", 1), Bytes("alias")] "Makes room numbers from 128 up stand for a real room.";
        0x32 SetCamera "setCameraAt" [Word("x")] "Moves the camera at once.";
        0x12 PanCamera "panCameraTo" [Word("x")] "Sets the camera gliding to a place.";
        0x52 FollowActor "actorFollowCamera" [Byte("actor")] "Makes the camera follow an actor, into another room if need be.";
        0x70 Lights "lights" [Byte("level"), Fixed("height", 1), Fixed("mode", 1)] "Sets the lights (mode 0), or the flashlight's width and height in strips (mode 1).";
        0x3F DrawBox "drawBox" [Word("left"), Word("top"), MoreModes(0x05), Word("right"), Word("bottom"), Byte("color")] "Fills a rectangle of the screen.";
    }
}

rows! {
    /// The sub-opcodes of `roomOps`.
    ROOM: Room(RoomOp) {
        0x01 Scroll "room.scroll" [Word("least"), Word("greatest")] "Sets how far the camera may go.";
        0x03 Screen "room.screen" [Word("top"), Word("bottom")] "Sets the rows of the screen that the room takes.";
        0x04 Palette "room.palette" [Word("red"), Word("green"), Word("blue"), MoreModes(0x04), Byte("color")] "Sets one colour of the palette.";
        0x05 ShakeOn "room.shakeOn" [] "Starts shaking the screen.";
        0x06 ShakeOff "room.shakeOff" [] "Stops shaking the screen.";
        0x07 Scale "room.scale" [Byte("first scale"), Byte("first y"), MoreModes(0x07), Byte("second scale"), Byte("second y"), MoreModes(0x07), Ignored(0x80), Byte("slot")] "Sets how actors shrink with distance, in one scale slot.";
        0x08 Intensity "room.intensity" [Byte("scale"), Byte("first"), Byte("last")] "Dims or brightens a range of colours; 255 leaves them as they are.";
        0x09 SaveGame "room.saveGame" [Byte("action"), Byte("slot")] "Asks for the game to be saved (1) or loaded (2).";
        0x0A Fade "room.fade" [Word("effects")] "Chooses the effects for entering (low byte) and leaving (high byte) a room; 0 fades in now.";
        0x0B RgbIntensity "room.rgbIntensity" [Word("red"), Word("green"), Word("blue"), MoreModes(0x0B), Byte("first"), Byte("last")] "Scales the red, green and blue of a range of colours.";
        0x0C Shadow "room.shadow" [Word("red"), Word("green"), Word("blue"), MoreModes(0x0C), Byte("first"), Byte("last")] "Works out what colours become in shadow.";
        0x0D SaveString "room.saveString" [Byte("string"), Plain("file")] "Writes a string to a file.";
        0x0E LoadString "room.loadString" [Byte("string"), Plain("file")] "Reads a string from a file.";
        0x0F Transform "room.transform" [Byte("string"), MoreModes(0x0F), Byte("first"), Byte("last"), MoreModes(0x0F), Byte("frames")] "Blends a range of colours, over some frames, into those held by three strings.";
        0x10 CycleSpeed "room.cycleSpeed" [Byte("cycle"), Byte("speed")] "Sets how fast a range of colours cycles.";
    }
}

rows! {
    /// The sub-opcodes of `matrixOps`.
    BOX: Box(BoxOp) {
        0x01 Flags "box.flags" [Byte("box"), Byte("flags")] "Sets a walk box's flags; 128 closes it.";
        0x02 Scale "box.scale" [Byte("box"), Byte("scale")] "Sets the size of actors in a walk box.";
        0x03 ScaleSlot "box.scaleSlot" [Byte("box"), Byte("slot")] "Makes a walk box take actors' sizes from a scale slot.";
        0x04 Rebuild "box.rebuild" [] "Works out the routes between the walk boxes again.";
    }
}

rows! {
    /// The sub-opcodes of `resourceRoutines`.
    RESOURCE: Resource(ResourceOp) {
        0x01 LoadScript "load.script" [Byte("script")] "Loads a script before it is needed.";
        0x02 LoadSound "load.sound" [Byte("sound")] "Loads a sound before it is needed.";
        0x03 LoadCostume "load.costume" [Byte("costume")] "Loads a costume before it is needed.";
        0x04 LoadRoom "load.room" [Byte("room")] "Loads a room before it is needed.";
        0x05 NukeScript "nuke.script" [Byte("script")] "Offers a script's memory for reuse.";
        0x06 NukeSound "nuke.sound" [Byte("sound")] "Offers a sound's memory for reuse.";
        0x07 NukeCostume "nuke.costume" [Byte("costume")] "Offers a costume's memory for reuse.";
        0x08 NukeRoom "nuke.room" [Byte("room")] "Offers a room's memory for reuse.";
        0x09 LockScript "lock.script" [Byte("script")] "Keeps a script in memory.";
        0x0A LockSound "lock.sound" [Byte("sound")] "Keeps a sound in memory.";
        0x0B LockCostume "lock.costume" [Byte("costume")] "Keeps a costume in memory.";
        0x0C LockRoom "lock.room" [Byte("room")] "Keeps a room in memory.";
        0x0D UnlockScript "unlock.script" [Byte("script")] "Lets a script leave memory again.";
        0x0E UnlockSound "unlock.sound" [Byte("sound")] "Lets a sound leave memory again.";
        0x0F UnlockCostume "unlock.costume" [Byte("costume")] "Lets a costume leave memory again.";
        0x10 UnlockRoom "unlock.room" [Byte("room")] "Lets a room leave memory again.";
        0x11 ClearHeap "clearHeap" [] "Frees whatever is not locked.";
        0x12 LoadCharset "load.charset" [Byte("charset")] "Loads a font.";
        0x13 NukeCharset "nuke.charset" [Byte("charset")] "Frees a font.";
        0x14 LoadObject "load.object" [Byte("room"), Word("object")] "Brings an object of another room into this one.";
    }
}

rows! {
    /// Music and effects.
    SOUND: Sound(SoundOp) {
        0x1C Start "startSound" [Byte("sound")] "Queues a sound to start at the end of the frame.";
        0x3C Stop "stopSound" [Byte("sound")] "Stops a sound.";
        0x02 StartMusic "startMusic" [Byte("sound")] "Queues a piece of music to start at the end of the frame.";
        0x20 StopMusic "stopMusic" [] "Stops every sound.";
        0x7C IsRunning "isSoundRunning" [Out("result"), Byte("sound")] "Gives 1 if the sound is queued or playing, and 0 if not.";
        0x4C Command "soundKludge" [List("argument")] "Queues a command for iMUSE, the music system; -1 runs the queue now.";
    }
}
