//! The opcodes for what the player reads and clicks: text, verbs, sentences and the cursor.

use super::Field::*;
use super::{Op, Row, SubTable};

const PRINT_CLAUSES: SubTable = SubTable {
    mask: 0x0F,
    rows: PRINT,
};

rows! {
    /// Text, verbs and sentences.
    SENTENCE: Sentence(SentenceOp) {
        0x14 Print "print" [Byte("actor"), Clauses(&PRINT_CLAUSES)] "Has an actor speak (255 is nobody; 254 draws text, 253 logs it); with no text, the clauses become the defaults.";
        0xD8 PrintEgo "printEgo" [Clauses(&PRINT_CLAUSES)] "Has the player's actor speak.";
        0x7A Verb "verbOps" [Byte("verb"), Clauses(&SubTable { mask: 0x1F, rows: VERB })] "Makes or changes a verb, a clause for each setting.";
        0x19 Do "doSentence" [Byte("verb"), Word("first"), Word("second")] "Queues a verb and two objects for the sentence script; verb 254 stands alone, and clears the queue.";
    }
}

rows! {
    /// The clauses of `print` and `printEgo`.
    PRINT: PrintSetting(PrintSetting) {
        0x00 At "at" [Word("x"), Word("y")] "Places the text.";
        0x01 Color "color" [Byte("color")] "Sets the text's colour.";
        0x02 Clipped "clipped" [Word("right")] "Sets the text's right edge.";
        0x03 Erase "erase" [Word("width"), Word("height")] "Erases a rectangle of text.";
        0x04 Center "center" [] "Centres each line on the text's place.";
        0x06 Left "left" [] "Starts each line at the text's place.";
        0x07 Overhead "overhead" [] "Puts the text over the speaker's head.";
        0x08 Voice "voice" [Word("start"), Word("length")] "Plays speech from the CD.";
        0x0F Text "text" [Message("text")] "Shows the text, and ends the instruction.";
    }
}

rows! {
    /// The clauses of `verbOps`.
    VERB: VerbSetting(VerbSetting) {
        0x01 Image "image" [Word("object")] "Shows the verb as the image of an object of this room.";
        0x02 Name "name" [Message("name")] "Shows the verb as text.";
        0x03 Color "color" [Byte("color")] "Sets the verb's colour.";
        0x04 HighlightColor "hiColor" [Byte("color")] "Sets the verb's colour under the mouse.";
        0x05 At "at" [Word("x"), Word("y")] "Places the verb.";
        0x06 On "on" [] "Shows the verb, and lets it be clicked.";
        0x07 Off "off" [] "Hides the verb.";
        0x08 Delete "delete" [] "Frees the verb's slot.";
        0x09 New "new" [] "Gives the verb a slot, with the default settings.";
        0x10 DimColor "dimColor" [Byte("color")] "Sets the verb's colour while it is dimmed.";
        0x11 Dim "dim" [] "Shows the verb, but does not let it be clicked.";
        0x12 Key "key" [Byte("key")] "Sets the key that chooses the verb.";
        0x13 Center "center" [] "Centres the verb on its place.";
        0x14 NameFromString "nameFromString" [Word("string")] "Shows the verb as the text of a string.";
        0x16 ImageFromRoom "imageFromRoom" [Word("object"), Byte("room")] "Shows the verb as the image of an object of any room.";
        0x17 BackColor "backColor" [Byte("color")] "Sets the colour behind the verb.";
    }
}

rows! {
    /// The sub-opcodes of `saveRestoreVerbs`.
    SAVED_VERBS: SavedVerbs(SavedVerbsOp) {
        0x01 Save "verbs.save" [Byte("first"), Byte("last"), Byte("group")] "Hides a range of verbs, and keeps them under a group's number.";
        0x02 Restore "verbs.restore" [Byte("first"), Byte("last"), Byte("group")] "Brings back a range of verbs from a group.";
        0x03 Delete "verbs.delete" [Byte("first"), Byte("last"), Byte("group")] "Frees a range of verbs of a group.";
    }
}

rows! {
    /// The sub-opcodes of `cursorCommand`.
    CURSOR: Cursor(CursorOp) {
        0x01 On "cursor.on" [] "Shows the cursor.";
        0x02 Off "cursor.off" [] "Hides the cursor.";
        0x03 InputOn "userput.on" [] "Takes the player's input.";
        0x04 InputOff "userput.off" [] "Ignores the player's input.";
        0x05 SoftOn "cursor.softOn" [] "Adds one to the count that shows the cursor while above zero.";
        0x06 SoftOff "cursor.softOff" [] "Takes one from the count that shows the cursor while above zero.";
        0x07 InputSoftOn "userput.softOn" [] "Adds one to the count that takes input while above zero.";
        0x08 InputSoftOff "userput.softOff" [] "Takes one from the count that takes input while above zero.";
        0x0A Image "cursor.image" [Byte("cursor"), Byte("character")] "Makes a cursor look like a character of the font.";
        0x0B Hotspot "cursor.hotspot" [Byte("cursor"), Byte("x"), Byte("y")] "Sets the point of a cursor that does the pointing.";
        0x0C Set "cursor.set" [Byte("cursor")] "Chooses one of the four cursors.";
        0x0D Charset "charset.set" [Byte("charset")] "Chooses the font.";
        0x0E CharsetColors "charset.colors" [List("color")] "Sets the colours that the font's pixels stand for.";
    }
}
