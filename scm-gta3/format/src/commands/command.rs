//! One command of one game. *Command* is GTA's word for an opcode.

use super::parameter::{Kind, Parameter};
use crate::Game;
use crate::limits::OPERANDS;

/// CLEO for III and Vice City has two ids for many commands. The older one's name starts with this.
pub(super) const OLD_ID_PREFIX: &str = "OLD_";

/// A command's id, name and parameters: all that it takes to decode it or to compile it.
#[derive(Debug)]
pub struct Command {
    /// The number that stands for it in this game's code.
    pub id: u16,
    /// Its name in GTA3script.
    pub name: &'static str,
    /// What its operands must be, in order.
    pub parameters: Vec<Parameter>,
    /// The parameters' names with commas between them, as far as they are known.
    pub(super) parameter_names: &'static str,
    /// Whether it sets the compare flag.
    pub is_test: bool,
    /// Whether the game reads its operands and does nothing with them.
    pub is_ignored: bool,
    /// Whether CLEO, or a plug-in of CLEO's, adds it to the game.
    pub is_cleo: bool,
}

impl Command {
    /// The name that decides what it does, which both of a CLEO command's ids share.
    pub fn plain_name(&self) -> &'static str {
        self.name.trim_start_matches(OLD_ID_PREFIX)
    }

    /// The parameter that the `index`th operand fills. A list, always last, takes all the rest.
    #[inline]
    pub fn parameter(&self, index: usize) -> Option<&Parameter> {
        self.parameters.get(index).or(self.list())
    }

    /// What the `index`th parameter is called, if that is known.
    pub fn parameter_name(&self, index: usize) -> Option<&'static str> {
        let name = self.parameter_names.split(',').nth(index)?;
        (!name.is_empty()).then_some(name)
    }

    /// The type that the `index`th operand should have.
    #[inline]
    pub fn kind_of(&self, index: usize) -> Kind {
        match self.parameter(index) {
            Some(parameter) => parameter.kind,
            None => Kind::Any,
        }
    }

    /// The last parameter, if it repeats.
    #[inline]
    pub fn list(&self) -> Option<&Parameter> {
        self.parameters.last().filter(|last| last.repeats)
    }

    /// The parameters that come before any list. Each needs an operand.
    #[inline]
    pub fn required(&self) -> &[Parameter] {
        match self.parameters.split_last() {
            Some((last, others)) if last.repeats => others,
            _ => &self.parameters,
        }
    }

    /// A list ends with a zero tag, except in the Stories' CALL, whose first two bytes count it.
    pub(crate) fn counts_its_list(&self) -> bool {
        self.kind_of(0) == Kind::Byte
    }

    /// Whether the instruction after it can run next.
    pub fn falls_through(&self, game: Game) -> bool {
        match self.plain_name() {
            "GOTO" | "RETURN" | "CLEO_RETURN" => false,
            "TERMINATE_THIS_SCRIPT" | "TERMINATE_THIS_CUSTOM_SCRIPT" => false,
            "RETURN_TRUE" | "RETURN_FALSE" => !game.is_stories(),
            _ => true,
        }
    }

    /// Whether it writes to an operand. The tables mark only the outputs that are not also read.
    pub fn stores_into(&self, index: usize) -> bool {
        let Some(parameter) = self.parameter(index) else {
            return false;
        };
        let sets_its_first = self.name.starts_with("SET_") || self.name == "STRING_FORMAT";
        let is_text_variable = parameter.kind.is_text() && parameter.needs_variable();
        parameter.is_output || (index == 0 && sets_its_first && is_text_variable)
    }

    /// Checks a count of operands, or says what was wanted.
    pub fn check_count(&self, found: usize) -> Result<(), String> {
        let fewest = self.required().len();
        let has_list = self.list().is_some();
        let most = if has_list { OPERANDS } else { fewest };
        if (fewest..=most).contains(&found) {
            return Ok(());
        }

        let wanted = match fewest {
            _ if has_list => format!("{fewest} to {most} arguments"),
            1 => "1 argument".to_string(),
            _ => format!("{fewest} arguments"),
        };
        let name = self.name;
        let signature = self.signature();
        Err(format!(
            "{name} takes {wanted}, but has {found} here: {signature}"
        ))
    }

    /// The name and what each parameter takes, for people to read.
    pub fn signature(&self) -> String {
        let mut signature = self.name.to_string();
        for parameter in &self.parameters {
            signature += &format!(" <{parameter}>");
        }
        signature
    }
}
