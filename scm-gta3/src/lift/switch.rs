//! Lifts San Andreas's jump table: SWITCH_START, and as many SWITCH_CONTINUED as its cases need.

use vm_core::lift::Case;

use super::{Expression, Lifted, Literal, Located, Statement, Survey, single};

/// The operands of SWITCH_START that come before its cases.
const SUBJECT: usize = 0;
const CASE_COUNT: usize = 1;
const HAS_DEFAULT: usize = 2;
const DEFAULT_LABEL: usize = 3;

/// What a table's instructions say. Each label is an offset in their own block.
pub(crate) struct JumpTable {
    /// Each value and its label.
    pub cases: Vec<(i32, u32)>,
    /// Where any other value leads.
    pub otherwise: u32,
    /// Whether the source had a DEFAULT. The machine does not care.
    pub has_default: bool,
    /// The label of the pairs that pad the last instruction, if any do.
    padding: Option<u32>,
    instructions: usize,
}

impl JumpTable {
    /// The table that some instructions begin with.
    pub fn read(survey: &Survey, run: &[Located]) -> Option<JumpTable> {
        let start = run.first().filter(|first| first.name() == "SWITCH_START")?;
        let count = usize::try_from(start.int(CASE_COUNT)?).ok()?;

        let mut cases = Vec::new();
        read_pairs(survey, start, DEFAULT_LABEL + 1, &mut cases)?;
        let mut instructions = 1;
        while cases.len() < count {
            let more = run
                .get(instructions)
                .filter(|next| next.name() == "SWITCH_CONTINUED")?;
            read_pairs(survey, more, 0, &mut cases)?;
            instructions += 1;
        }

        let padding = cases.get(count).map(|&(_, label)| label);
        cases.truncate(count);
        Some(JumpTable {
            cases,
            otherwise: survey.near_target(start, DEFAULT_LABEL)?,
            has_default: start.int(HAS_DEFAULT)? != 0,
            padding,
            instructions,
        })
    }

    /// Where the bodies end. A compiler gives that label to whatever needs none. If nothing does, it
    /// is where the BREAK of the body before the last leads.
    fn end(&self, survey: &Survey, start: &Located) -> Option<u32> {
        if !self.has_default {
            return Some(self.otherwise);
        }
        if self.padding.is_some() {
            return self.padding;
        }

        let labels = self.cases.iter().map(|&(_, label)| label);
        let last_body = labels.fold(self.otherwise, u32::max);
        let before = survey.within(start.at.code, start.end..last_body).last()?;
        survey
            .near_target(before, 0)
            .filter(|_| before.name() == "GOTO")
    }
}

fn read_pairs(
    survey: &Survey,
    from: &Located,
    first: usize,
    pairs: &mut Vec<(i32, u32)>,
) -> Option<()> {
    for index in (first..from.operands().len()).step_by(2) {
        pairs.push((from.int(index)?, survey.near_target(from, index + 1)?));
    }
    Some(())
}

/// The switch that a run of instructions begins with, if it begins with one.
pub(super) fn lift(survey: &Survey, run: &[Located]) -> Option<Lifted> {
    let table = JumpTable::read(survey, run)?;
    let end = table.end(survey, &run[0]).unwrap_or(table.otherwise);

    let mut cases = Vec::new();
    for &(value, target) in &table.cases {
        let value = Some(Expression::Constant(Literal::Int(value)));
        cases.push(Case { value, target });
    }
    if table.has_default {
        let target = table.otherwise;
        cases.push(Case {
            value: None,
            target,
        });
    }

    let subject = single::operand(survey, &run[0], SUBJECT);
    Some((
        Statement::Switch {
            subject,
            cases,
            end,
        },
        table.instructions,
    ))
}
