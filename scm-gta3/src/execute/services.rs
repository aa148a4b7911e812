//! The long tail of commands that need no game world: a name, a sentence and a handler each.

use vm_core::{Fault, Flow, Step};

use super::maths::{self, METRES_IN_A_FOOT, function};
use super::{flow, format, scripts, text};
use crate::machine::Scm;
use crate::operand::Statement;

#[derive(Debug)]
pub(crate) struct Service {
    /// The commands, or for text the alternator, that it serves.
    names: &'static [&'static str],
    pub meaning: &'static str,
    pub run: fn(&mut Scm, &Statement) -> Step,
}

impl Service {
    pub fn named(name: &str) -> Option<&'static Service> {
        SERVICES
            .iter()
            .find(|service| service.names.contains(&name))
    }
}

macro_rules! services {
    ($($($name:literal)|+, $meaning:literal, $run:expr;)*) => {
        &[$(Service { names: &[$($name),+], meaning: $meaning, run: $run }),*]
    };
}

static SERVICES: &[Service] = services! {
    "NOP", "Does nothing.", |_, _| Ok(Flow::Next);

    // Scripts
    "START_NEW_SCRIPT", "Starts a script at the label, with the arguments in its first locals. It first runs \
        in the next frame.", scripts::start;
    "LAUNCH_MISSION", "Starts a script at a label of the main block.", scripts::launch_subscript;
    "LOAD_AND_LAUNCH_MISSION_INTERNAL", "Starts the mission that has this number in the header.",
        scripts::launch_mission;
    "TERMINATE_THIS_SCRIPT" | "TERMINATE_THIS_CUSTOM_SCRIPT", "Ends this script.", |vm, _| vm.terminate();
    "TERMINATE_ALL_SCRIPTS_WITH_THIS_NAME" | "TERMINATE_ALL_CUSTOM_SCRIPTS_WITH_THIS_NAME",
        "Ends every script that has this name.", scripts::terminate_named;
    "SCRIPT_NAME", "Names this script.", scripts::set_name;
    "GET_GAME_TIMER", "Stores the milliseconds since the first frame.", |vm, s| vm.result(s, vm.clock() as i32);
    "DECLARE_MISSION_FLAG", "Names the global that is 1 during a mission.", scripts::declare_mission_flag;
    "SET_DEATHARREST_STATE", "Says whether this mission is unwound when the player is wasted or busted.",
        scripts::set_death_check;
    "HAS_DEATHARREST_BEEN_EXECUTED", "Tests whether this mission was unwound because the player was wasted or \
        busted.", |vm, s| { let result = vm.script().was_unwound; vm.test(s, result) };
    "IS_THIS_SCRIPT_A_MISSION", "Tests whether this script is a mission.",
        |vm, s| { let result = vm.script().holds_mission_block; vm.test(s, result) };

    // Control flow
    "RETURN_TRUE", "A test that is true. In the Stories games it then returns.", |vm, s| flow::return_with(vm, s, true);
    "RETURN_FALSE", "A test that is false. In the Stories games it then returns.",
        |vm, s| flow::return_with(vm, s, false);
    "RETURN_IF_TRUE" | "RETURN_TRUE_IF_TRUE", "Returns if the compare flag is true.", |vm, _| flow::return_if(vm, true);
    "RETURN_IF_FALSE", "Returns if the compare flag is false.", |vm, _| flow::return_if(vm, false);
    "GOSUB_IF_FALSE", "Calls the subroutine at the label if the compare flag is false.", flow::gosub_if_false;
    "SWITCH_START", "Opens a table of cases: a value, their count, whether there is a default, its label, then \
        seven pairs of a case and its label.", flow::switch_start;
    "SWITCH_CONTINUED", "Gives nine more pairs of a case and its label. The jump comes after the last.",
        flow::switch_continued;
    "CALL" | "CALLNOT", "Calls a function: its counts of inputs and outputs, the local at which its own start, \
        its label, the inputs, then the outputs. CALLNOT inverts the compare flag on return.", flow::stories_call;
    "CLEO_CALL", "Calls a function that has locals of its own: its label, a count of inputs, the inputs, then \
        variables for its results.", flow::cleo_call;
    "CLEO_RETURN", "Returns from a CLEO_CALL with a count of results, and the results.", flow::cleo_return;

    // Numbers
    "GENERATE_RANDOM_INT" | "GENERATE_RANDOM_INT_IN_RANGE", "Stores a random integer, below any upper bound.",
        maths::random_int;
    "GENERATE_RANDOM_FLOAT" | "GENERATE_RANDOM_FLOAT_IN_RANGE", "Stores a random float, from 0 to 1 or in the \
        range.", maths::random_float;
    "SQRT", "Stores a square root.", |vm, s| function(vm, s, |[x]| x.sqrt());
    "SIN", "Stores the sine of an angle in degrees.", |vm, s| function(vm, s, |[x]| x.to_radians().sin());
    "COS", "Stores the cosine of an angle in degrees.", |vm, s| function(vm, s, |[x]| x.to_radians().cos());
    "POW", "Stores a number raised to a power.", |vm, s| function(vm, s, |[x, power]| x.powf(power));
    "LOG", "Stores a number's logarithm to a base.", |vm, s| function(vm, s, |[x, base]| x.log(base));
    "LIMIT_ANGLE", "Stores an angle brought between 0 and 360.", |vm, s| function(vm, s, |[x]| maths::limit_angle(x));
    "GET_DISTANCE_BETWEEN_COORDS_2D", "Stores the distance between two points of the plane.",
        |vm, s| function(vm, s, |[x1, y1, x2, y2]| (x2 - x1).hypot(y2 - y1));
    "GET_DISTANCE_BETWEEN_COORDS_3D", "Stores the distance between two points.",
        |vm, s| function(vm, s, |[x1, y1, z1, x2, y2, z2]| (x2 - x1).hypot(y2 - y1).hypot(z2 - z1));
    "GET_HEADING_FROM_VECTOR_2D", "Stores a vector's heading in degrees.", |vm, s| function(vm, s, maths::heading);
    "GET_ANGLE_BETWEEN_2D_VECTORS", "Stores the angle between two vectors in degrees.",
        |vm, s| function(vm, s, maths::angle_between);
    "CONVERT_METRES_TO_FEET", "Stores a length in feet.", |vm, s| function(vm, s, |[x]| x / METRES_IN_A_FOOT);
    "CONVERT_METRES_TO_FEET_INT", "Stores a length in whole feet.",
        |vm, s| vm.int(s, 0).and_then(|metres| vm.result(s, (f64::from(metres) / METRES_IN_A_FOOT) as i32));
    "SET_CLEO_SHARED_VAR", "Stores a value in one of the variables that CLEO scripts share.", maths::set_shared;
    "GET_CLEO_SHARED_VAR", "Reads one of the variables that CLEO scripts share.", maths::get_shared;

    // Text
    "SET", "Copies text into a variable.", text::set;
    "IS_THING_EQUAL_TO_THING", "Tests whether two texts are the same.", text::equal;
    "IS_EMPTY", "Tests whether a text is empty.", text::is_empty;
    "STRING_CAT", "Joins two texts into the third operand.", text::join;
    "GET_HASH_KEY", "Stores the hash of a text.", text::hash;
    "STRING_FORMAT", "Fills a variable from a format, as sprintf does.", text::format_into;
    "STRING_FLOAT_FORMAT", "Formats a float into a variable.", text::format_float;
    "SCAN_STRING", "Reads values out of a text, as sscanf does, and tests whether all were found.", format::scan;
    "WRITE_DEBUG" | "WRITE_DEBUG_WITH_INT" | "WRITE_DEBUG_WITH_FLOAT", "Prints a text, and any number after it.",
        text::write_debug;
    "PRINT_STRING" | "PRINT_STRING_NOW" | "PRINT_BIG_STRING" | "PRINT_HELP_STRING", "Prints a text.", text::print;
    "PRINT_FORMATTED" | "PRINT_FORMATTED_NOW" | "PRINT_BIG_FORMATTED" | "PRINT_HELP_FORMATTED",
        "Prints from a format, as printf does.", text::print_formatted;
};

/// What handlers read their operands and leave their results with.
impl Scm {
    pub(super) fn int(&mut self, statement: &Statement, index: usize) -> Result<i32, Fault> {
        self.value(statement.value(index)?)
    }

    /// The first operands.
    pub(super) fn ints<const N: usize>(
        &mut self,
        statement: &Statement,
    ) -> Result<[i32; N], Fault> {
        let mut values = [0; N];
        for (index, value) in values.iter_mut().enumerate() {
            *value = self.int(statement, index)?;
        }
        Ok(values)
    }

    /// Stores into the last operand.
    pub(super) fn result(&mut self, statement: &Statement, value: i32) -> Step {
        self.store(
            statement.variable(statement.operands.len().saturating_sub(1))?,
            value,
        )
    }

    pub(super) fn test(&mut self, statement: &Statement, result: bool) -> Step {
        self.state
            .registers
            .condition
            .record(result != statement.negated);
        Ok(Flow::Next)
    }
}
