//! A *tag* is the byte before an operand that says how the operand is stored. The decoder and the
//! encoder both go by the values here.

use crate::Game;
use crate::commands::Kind;

/// In every game, this stands where a tag would, to end a list of operands.
pub(crate) const END_OF_LIST: u8 = 0x00;

/// Whether an operand that starts with this byte is eight bytes of text with no tag. Before San
/// Andreas every text label is. CLEO tells its own tagged text from them by the first byte.
pub(crate) fn is_untagged_text(game: Game, kind: Kind, first_byte: u8) -> bool {
    match (game, kind) {
        (Game::LibertyCityStories, Kind::Text8) => true,
        (Game::Gta3 | Game::ViceCity, Kind::Text8) => first_byte != trilogy::COUNTED_TEXT,
        (Game::Gta3 | Game::ViceCity, Kind::Text | Kind::Any) => first_byte.is_ascii_graphic(),
        _ => false,
    }
}

/// The tags of III, Vice City and San Andreas.
pub(crate) mod trilogy {
    use crate::operand::Shape;

    pub const INT32: u8 = 0x01;
    pub const INT8: u8 = 0x04;
    pub const INT16: u8 = 0x05;
    pub const FLOAT: u8 = 0x06;
    pub const TEXT8: u8 = 0x09;
    pub const COUNTED_TEXT: u8 = 0x0E;
    pub const TEXT16: u8 = 0x0F;
    /// This bit of an array operand's last byte says that the index is a global.
    pub const GLOBAL_INDEX: u8 = 0x80;

    /// What a variable's tag says, apart from whether the variable is a global or a local.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub struct VariableForm {
        pub shape: Shape,
        pub is_array: bool,
    }

    impl VariableForm {
        /// The only form that III and Vice City have.
        pub const PLAIN: VariableForm = VariableForm {
            shape: Shape::Number,
            is_array: false,
        };

        /// The form that a tag stands for.
        pub fn of(tag: u8) -> Option<VariableForm> {
            for shape in [Shape::Number, Shape::Text8, Shape::Text16] {
                for is_array in [false, true] {
                    let form = VariableForm { shape, is_array };
                    if tag == form.global_tag() || tag == form.local_tag() {
                        return Some(form);
                    }
                }
            }
            None
        }

        pub fn global_tag(self) -> u8 {
            match self.shape {
                Shape::Number if self.is_array => 0x07,
                Shape::Number => 0x02,
                Shape::Text8 if self.is_array => 0x0C,
                Shape::Text8 => 0x0A,
                Shape::Text16 if self.is_array => 0x12,
                Shape::Text16 => 0x10,
            }
        }

        /// The tags of variables come in pairs: the global's, and then the local's.
        pub fn local_tag(self) -> u8 {
            self.global_tag() + 1
        }
    }
}

/// The tags of the Stories games, where a variable's number is part of its tag.
pub(crate) mod stories {
    use crate::Game;

    pub const INT_ZERO: u8 = 0x01;
    pub const FLOAT_ZERO: u8 = 0x02;
    /// This tag and the next two keep one, two and three of a float's top bytes.
    pub const FLOAT_TOP_BYTE: u8 = 0x03;
    pub const INT32: u8 = 0x06;
    pub const INT8: u8 = 0x07;
    pub const INT16: u8 = 0x08;
    pub const FLOAT: u8 = 0x09;
    pub const TERMINATED_TEXT: u8 = 0x0A;

    /// Where each range of variable tags starts.
    pub struct Ranges {
        pub timers: u8,
        pub locals: u8,
        pub local_arrays: u8,
        pub globals: u8,
        pub global_arrays: u8,
    }

    impl Ranges {
        pub fn of(game: Game) -> Ranges {
            // Only Vice City Stories has a tag for text, and it pushes the ranges up by one.
            let timers = match game {
                Game::ViceCityStories => TERMINATED_TEXT + 1,
                _ => TERMINATED_TEXT,
            };
            let locals = timers + 2;
            let local_arrays = locals + game.locals() as u8;
            let globals = local_arrays + game.locals() as u8;
            Ranges {
                timers,
                locals,
                local_arrays,
                globals,
                global_arrays: 0xE6,
            }
        }

        /// A global's tag picks a page of 256 globals. This is how many pages have a tag.
        pub fn pages(&self) -> u8 {
            self.global_arrays - self.globals
        }
    }
}
