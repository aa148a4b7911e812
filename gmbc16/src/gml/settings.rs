//! The ways in which one game's compiler may differ from another's.

use std::collections::HashSet;

use gmbc16_runner::arithmetic::Operator;
use gmbc16_runner::game::{Game, scope};

use crate::decode::walk;
use crate::instruction::{
    Access, Binary, Branch, Convert, Discard, Instruction, Jump, Not, PopEnv, PushConstant, Type,
};
use crate::opcodes::PUSH_BUILTIN;

/// The choices that hold for a whole game. Some are options in GameMaker, and the others changed
/// between its releases. A `data.win` records none of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Settings {
    /// Whether `&&` and `||` skip their right side when the left one has decided.
    pub short_circuit: bool,
    /// Whether `chr`, `real`, `string` and `int64` of a constant are worked out by the compiler.
    pub fold_calls: bool,
    /// Whether `~` converts a variable to 64 bits, rather than to 32.
    pub wide_complement: bool,
    /// Whether `&=`, `|=` and `^=` convert their right side to 64 bits, rather than to 32.
    pub wide_updates: bool,
    /// Whether `(100005).x` holds its owner in the instruction, rather than pushing it.
    pub room_instances: bool,
    /// Whether a variable of the game, such as `score`, is read by `pushbltn` even after a dot.
    pub dotted_builtins: bool,
    /// Whether `exit` and `return` drop the counter of a `repeat` that they leave.
    pub drop_counters: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            short_circuit: true,
            fold_calls: true,
            wide_complement: true,
            wide_updates: false,
            room_instances: false,
            dotted_builtins: false,
            drop_counters: false,
        }
    }
}

impl Settings {
    /// The options of the `.compiler` directive, in the order of [`Settings::switches`].
    pub const OPTIONS: [&str; 7] = [
        "short_circuit=",
        "fold_calls=",
        "wide_complement=",
        "wide_updates=",
        "room_instances=",
        "dotted_builtins=",
        "drop_counters=",
    ];

    fn switches(&mut self) -> [&mut bool; 7] {
        [
            &mut self.short_circuit,
            &mut self.fold_calls,
            &mut self.wide_complement,
            &mut self.wide_updates,
            &mut self.room_instances,
            &mut self.dotted_builtins,
            &mut self.drop_counters,
        ]
    }

    /// Sets one of the [`Settings::OPTIONS`].
    pub fn set(&mut self, option: &str, value: bool) {
        for (name, switch) in Settings::OPTIONS.into_iter().zip(self.switches()) {
            if name == option {
                *switch = value;
            }
        }
    }

    /// The line that chooses these settings, or nothing if they are the usual ones.
    pub fn directive(mut self) -> String {
        let usual = Settings::default().switches().map(|switch| *switch);
        let mut options = String::new();
        for (index, switch) in self.switches().into_iter().enumerate() {
            if *switch != usual[index] {
                options += &format!(" {}{switch}", Settings::OPTIONS[index]);
            }
        }

        if options.is_empty() {
            return options;
        }
        format!(".compiler{options}\n")
    }

    /// The settings that a game's code gives away: each leaves a pattern that the usual one cannot.
    pub fn of(game: &Game) -> Settings {
        let mut settings = Settings::default();
        for code in &game.code {
            let decoded = walk(&code.bytes).filter_map(|(at, found)| Some((at.start, found?)));
            let (offsets, instructions): (Vec<_>, Vec<_>) = decoded.unzip();
            for start in 0..instructions.len() {
                settings.notice(game, &instructions[start..]);
            }
            settings.drop_counters |= drops_a_counter(&offsets, &instructions);
        }
        settings
    }

    fn notice(&mut self, game: &Game, ahead: &[Instruction]) {
        use Instruction as Is;
        match *ahead {
            [Is::Binary(binary), ..] if joins_bools(binary) => self.short_circuit = false,
            // Only an update leaves its left side as a variable.
            [Is::Convert(convert), Is::Binary(binary), ..]
                if binary.operator.is_bitwise() && binary.left == Type::Variable =>
            {
                self.wide_updates = convert.to == Type::Long;
            }
            [Is::PushVariable(push), ..]
                if push.opcode == PUSH_BUILTIN && i32::from(push.variable.scope) != scope::SELF =>
            {
                self.dotted_builtins = true;
            }
            [first, ..]
                if first
                    .variable()
                    .is_some_and(|v| v.access == Access::RoomInstance) =>
            {
                self.room_instances = true;
            }
            [Is::Convert(Convert { from, to }), Is::Not(Not(_)), ..]
                if from == Type::Variable && to == Type::Int =>
            {
                self.wide_complement = false;
            }
            [
                Is::PushConstant(PushConstant { constant, .. }),
                Is::Convert(convert),
                Is::Call(call),
                ..,
            ] if call.arguments == 1 && convert.from == constant.kind().on_stack() => {
                let name = game.functions.get(call.function as usize);
                let is_text = convert.from == Type::String;
                let would_fold = |name: &String| match name.as_str() {
                    "chr" | "real" | "int64" => !is_text,
                    "string" => is_text,
                    _ => false,
                };
                if name.is_some_and(would_fold) {
                    self.fold_calls = false;
                }
            }
            _ => {}
        }
    }
}

fn joins_bools(binary: Binary) -> bool {
    let are_bools = binary.left == Type::Bool && binary.right == Type::Bool;
    are_bools && matches!(binary.operator, Operator::And | Operator::Or)
}

/// Whether a counter is dropped on the way out of the entry, from inside its `repeat`. A `switch` on
/// an int32 drops its subject with the same instruction, so there must be more drops than switches.
fn drops_a_counter(offsets: &[u32], instructions: &[Instruction]) -> bool {
    use Instruction as Is;
    let ends_an_int_switch = |offset: u32| {
        let index = offsets.binary_search(&offset);
        index.is_ok_and(|index| drops_an_int(offsets, instructions, index))
    };

    let mut open_repeats = 0_usize;
    // Each switch on an int32 that is open, by the offset of its end.
    let mut open_switches = HashSet::new();
    let mut drops_in_a_row = 0;
    for (index, offset) in offsets.iter().enumerate() {
        if drops_an_int(offsets, instructions, index) {
            if !open_switches.remove(offset) {
                drops_in_a_row += 1;
            }
            continue;
        }

        match instructions[index..] {
            // These undo a `with`, or another kind of switch, on the same way out.
            [Is::PopEnv(PopEnv(None)) | Is::Discard(_), ..] => continue,
            [Is::Exit(_), ..] | [Is::PushVariable(_), Is::Return(_), ..]
                if open_repeats > 0 && drops_in_a_row > open_switches.len() =>
            {
                return true;
            }
            [Is::Dup(dup), Is::PushConstant(push), Is::Compare(_), ..]
                if dup.unit == Type::Int && push.constant == super::generate::COUNTER_FLOOR =>
            {
                open_repeats += 1;
            }
            [Is::Dup(_), Is::Convert(_), Is::Branch(_), ..] => {
                open_repeats = open_repeats.saturating_sub(1);
            }
            // A switch jumps to its end after its last test, or after the jump to its default.
            [
                Is::Branch(Branch { when: true, .. }) | Is::Jump(_),
                Is::Jump(Jump(end)),
                ..,
            ] if end > *offset && ends_an_int_switch(end) => {
                open_switches.insert(end);
            }
            _ => {}
        }
        drops_in_a_row = 0;
    }
    false
}

/// Whether an instruction drops an int32, other than as the end of a `repeat`, after its jump back.
fn drops_an_int(offsets: &[u32], instructions: &[Instruction], index: usize) -> bool {
    use Instruction as Is;
    let ends_a_repeat = matches!(
        instructions[..index].last(),
        Some(&Is::Branch(Branch { when: true, target })) if target < offsets[index]
    );
    !ends_a_repeat && matches!(instructions[index], Is::Discard(Discard(Type::Int)))
}
