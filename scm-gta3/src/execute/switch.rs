//! San Andreas's jump table. A command has room for only so many cases, so a long table goes on in
//! further commands, and the jump comes after the last of them.

use scm_gta3_format::operand::Statement;
use vm_core::{Flow, Step, fault};

use crate::instruction::{OperandRef, all_operands, operands};
use crate::machine::Scm;
use crate::schedule::PendingSwitch;

/// A SWITCH with no DEFAULT gives the label of its end, so whether it has one makes no difference.
pub(crate) fn switch_start(vm: &mut Scm, statement: &Statement) -> Step {
    let [value, case_count, has_default, default_label, first_case] = operands(statement);
    let value = vm.int(value)?;
    let cases_left = vm.int(case_count)?;
    let _has_default = vm.int(has_default)?;
    let label = vm.int(default_label)?;

    let switch = PendingSwitch {
        value,
        cases_left,
        label,
    };
    search(vm, switch, &first_case.onward())
}

pub(crate) fn switch_continued(vm: &mut Scm, statement: &Statement) -> Step {
    let Some(switch) = vm.script().pending_switch.take() else {
        return Err(fault!("SWITCH_CONTINUED with no SWITCH_START"));
    };
    search(vm, switch, &all_operands(statement))
}

/// Looks through one command's cases. The count says where the padding starts, since the -1 that
/// pads a table may also be a real case.
fn search(vm: &mut Scm, mut switch: PendingSwitch, cases: &[OperandRef]) -> Step {
    let (pairs, _) = cases.as_chunks();
    for &[case, label] in pairs {
        if switch.cases_left <= 0 {
            break;
        }
        if vm.int(case)? == switch.value {
            switch.label = vm.int(label)?;
        }
        switch.cases_left -= 1;
    }

    if switch.cases_left > 0 {
        vm.script().pending_switch = Some(switch);
        return Ok(Flow::Next);
    }
    vm.jump_to_label(switch.label)
}
