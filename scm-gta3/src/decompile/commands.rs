//! Spells one instruction: with an operator if it has one, else by its name, else as assembly.

use scm_gta3_format::commands::Kind;
use scm_gta3_format::operand::Operand;

use super::files::FileKind;
use super::proof::Form;
use super::statements::Printer;
use crate::lift::Located;
use crate::text;

/// Where a line stands. `a = b` assigns as a statement, and compares as a test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    Statement,
    Test,
}

/// The operator that stands for an alternator. This undoes the compiler's choice of a command.
fn operator(alternator: &str, setting: Setting) -> Option<&'static str> {
    Some(match (setting, alternator) {
        (Setting::Statement, "SET") => "=",
        (Setting::Statement, "CSET") => "=#",
        (Setting::Statement, "ADD_THING_TO_THING") => "+=",
        (Setting::Statement, "SUB_THING_FROM_THING") => "-=",
        (Setting::Statement, "MULT_THING_BY_THING") => "*=",
        (Setting::Statement, "DIV_THING_BY_THING") => "/=",
        (Setting::Statement, "ADD_THING_TO_THING_TIMED") => "+=@",
        (Setting::Statement, "SUB_THING_FROM_THING_TIMED") => "-=@",
        (Setting::Test, "IS_THING_EQUAL_TO_THING") => "=",
        (Setting::Test, "IS_THING_GREATER_THAN_THING") => ">",
        (Setting::Test, "IS_THING_GREATER_OR_EQUAL_TO_THING") => ">=",
        _ => return None,
    })
}

/// The commands whose argument the compiler counts, and which are written with 0.
const TOTALS: [&str; 4] = [
    "SET_PROGRESS_TOTAL",
    "SET_MISSION_RESPECT_TOTAL",
    "SET_TOTAL_NUMBER_OF_MISSIONS",
    "SET_COLLECTABLE1_TOTAL",
];

impl Printer<'_> {
    /// An instruction, in the best form that the proof has not ruled out.
    pub fn instruction(&mut self, instruction: &Located, setting: Setting) -> String {
        self.source(instruction, setting)
            .unwrap_or_else(|| self.assembly(instruction))
    }

    /// The same, unless that form is assembly.
    pub fn source(&mut self, instruction: &Located, setting: Setting) -> Option<String> {
        let text = match self.concessions.form(instruction.at) {
            Form::Best => match self.filled_in(instruction) {
                Some(text) => text,
                None => self.with_operator(instruction, setting)?,
            },
            Form::Named => line(instruction.command().name, &self.arguments(instruction)?),
            Form::Assembly => return None,
        };
        let not = if instruction.statement.negated {
            "NOT "
        } else {
            ""
        };
        Some(format!("{not}{text}{}", self.remark(instruction)))
    }

    /// The alternator that an instruction's command belongs to.
    fn alternator(&self, instruction: &Located) -> Option<&'static str> {
        self.plan
            .survey
            .image
            .commands
            .alternator_of(instruction.command())
    }

    fn with_operator(&mut self, instruction: &Located, setting: Setting) -> Option<String> {
        let words = self.arguments(instruction)?;

        // gta3sc knows the commands that join text only by their own names.
        let alternator = self
            .alternator(instruction)
            .filter(|&name| name != "STRING_CAT");
        let Some(alternator) = alternator else {
            return Some(line(instruction.command().name, &words));
        };

        // NOT is followed by a test, wherever it stands.
        let setting = if instruction.statement.negated {
            Setting::Test
        } else {
            setting
        };
        let starts_with_variable = matches!(instruction.operands()[0], Operand::Variable(_));
        Some(match (operator(alternator, setting), &words[..]) {
            // There is no command for "less than", so the compiler made `5 > x` of `x < 5`.
            (Some(">"), [left, right]) if !starts_with_variable => format!("{right} < {left}"),
            (Some(">="), [left, right]) if !starts_with_variable => format!("{right} <= {left}"),
            (Some(operator), [left, right]) => format!("{left} {operator} {right}"),
            _ => line(alternator, &words),
        })
    }

    /// `x = a + b`, if that is what a copy and the instruction after it are.
    pub fn three_operands(&mut self, copy: &Located, update: &Located) -> Option<String> {
        let assignment = operator(self.alternator(update)?, Setting::Statement)?;
        let is_arithmetic = !assignment.starts_with('=') && self.alternator(copy) == Some("SET");
        let is_best = |part: &Located| {
            self.concessions.form(part.at) == Form::Best && !part.statement.negated
        };
        if !is_arithmetic || !is_best(copy) || !is_best(update) || !self.remark(copy).is_empty() {
            return None;
        }

        let [target, left] = self.arguments(copy)?.try_into().ok()?;
        let [updated, right] = self.arguments(update)?.try_into().ok()?;
        let is_one_line = target == updated && target != left && target != right;
        let operator = assignment.replace('=', "");
        is_one_line.then(|| format!("{target} = {left} {operator} {right}"))
    }

    /// The commands for which the compiler fills in a count, a number or a label.
    fn filled_in(&mut self, instruction: &Located) -> Option<String> {
        if let Some((at, keyword)) = &self.ending
            && *at == instruction.at
        {
            return Some(keyword.clone());
        }
        if let Some(file) = self.plan.files.named_by(instruction) {
            let command = match file.kind {
                FileKind::Extension => format!("GOSUB_FILE {}", self.label(instruction, 0)?),
                FileKind::Main | FileKind::Subscript => "LAUNCH_MISSION".to_owned(),
                FileKind::ExclusiveMission => "LOAD_AND_LAUNCH_MISSION_EXCLUSIVE".to_owned(),
                FileKind::Mission => "LOAD_AND_LAUNCH_MISSION".to_owned(),
                FileKind::Streamed => format!("REGISTER_STREAMED_SCRIPT {}", file.constant),
            };
            return Some(format!("{command} {}.sc", file.stem));
        }

        let name = instruction.command().name;
        match name {
            "CLEO_CALL" => self.with_placeholder(instruction, 1),
            "CLEO_RETURN" => self.with_placeholder(instruction, 0),
            _ if TOTALS.contains(&name) => self.with_placeholder(instruction, 0),
            "CALL" | "CALLNOT" if self.plan.game.is_stories() => self.stories_call(instruction),
            "SKIP_CUTSCENE_START_INTERNAL" => self.skip_cutscene(instruction),
            _ => None,
        }
    }

    fn with_placeholder(&mut self, instruction: &Located, index: usize) -> Option<String> {
        let mut words = self.arguments(instruction)?;
        words[index] = "0".to_owned();
        Some(line(instruction.command().name, &words))
    }

    /// `CALL label inputs -> outputs`. The three counts before the label are the compiler's.
    fn stories_call(&mut self, call: &Located) -> Option<String> {
        let mut words = self.arguments(call)?.split_off(3);
        let after_inputs = 1 + call.int(0)? as usize;
        if after_inputs < words.len() {
            words.insert(after_inputs, "->".to_owned());
        }
        Some(line(call.command().name, &words))
    }

    /// The label goes without saying if it leads to the next SKIP_CUTSCENE_END.
    fn skip_cutscene(&self, start: &Located) -> Option<String> {
        let survey = self.plan.survey;
        let mut onward = survey.onward(start.at)[1..].iter();
        let next = onward.find(|found| found.name().starts_with("SKIP_CUTSCENE_"))?;
        let is_paired =
            next.name() == "SKIP_CUTSCENE_END" && survey.target(start, 0) == Some(next.at);
        let is_source = self.concessions.form(next.at) != Form::Assembly;
        (is_paired && is_source).then(|| "SKIP_CUTSCENE_START".to_owned())
    }

    /// An `ASM` line. It names its labels and variables, so that it survives an edit above it.
    fn assembly(&mut self, instruction: &Located) -> String {
        self.is_raised = false;

        let not = if instruction.statement.negated {
            "NOT "
        } else {
            ""
        };
        let mut text = format!("ASM {not}{}", instruction.command().name);
        for (index, operand) in instruction.operands().iter().enumerate() {
            let kind = instruction.command().kind_of(index);
            let mut word = text::operand(self.plan.game, kind, operand);
            if kind == Kind::Label
                && let Some(label) = self.label(instruction, index)
            {
                word = format!("@{label}");
            } else if let Operand::Variable(variable) = operand
                && let Some(name) = self
                    .plan
                    .variables_at(instruction.at, variable.base)
                    .name_at(variable.base)
            {
                word = word.replacen(&variable.base.to_string(), &format!("${name}"), 1);
            }
            text = text + " " + &word;
        }
        text
    }
}

fn line(name: &str, words: &[String]) -> String {
    words
        .iter()
        .fold(name.to_owned(), |line, word| line + " " + word)
}
