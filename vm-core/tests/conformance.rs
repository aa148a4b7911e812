//! The conformance check can fail: each usual mistake is made on purpose here, and must be named.

use std::cell::Cell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vm_core::conformance::Conformance;
use vm_core::save::{Save, SaveError};
use vm_core::*;

const COUNT: u8 = 1;
const CHECK: u8 = 2;

#[derive(Clone, Copy, Default, PartialEq)]
enum Mistake {
    #[default]
    None,
    FusionForgetsAField,
    FusionFaultsEarly,
    FusionTakes(usize),
    SaveForgetsAField,
    ClonesShareAField,
}

/// `COUNT` adds 1 to the count. `CHECK` halts if that is 200.
#[derive(Clone, Default, Serialize, Deserialize)]
struct Counter {
    #[serde(skip)]
    code: Vec<u8>,
    #[serde(skip)]
    mistake: Mistake,
    pc: u32,
    count: Rc<Cell<u32>>,
    checks: u32,
    outbox: Outbox,
}

impl Counter {
    fn set_count(&mut self, count: u32) {
        match self.mistake {
            Mistake::ClonesShareAField => self.count.set(count),
            _ => self.count = Rc::new(Cell::new(count)),
        }
    }
}

impl Machine for Counter {
    type Instruction = u8;
    type Address = ();
    type Value = u32;

    fn code(&self, _: CodeId) -> &[u8] {
        &self.code
    }
    fn decode(&self, _: CodeId, cursor: &mut Cursor) -> Result<u8, Fault> {
        cursor.u8("opcode")
    }
    fn execute(&mut self, opcode: &u8) -> Step {
        match *opcode {
            COUNT => self.set_count(self.count.get() + 1),
            _ if self.count.get() == 200 => return Err(fault!("too many")),
            _ => self.checks += 1,
        }
        Ok(Flow::Next)
    }
    fn set_pc(&mut self, offset: u32) {
        self.pc = offset;
    }
    fn schedule(&mut self) -> Result<Turn, Fault> {
        let (code, offset) = (CodeId(0), self.pc);
        Ok(Turn::Run(Position { code, offset }))
    }
    fn read(&self, _: &()) -> Result<u32, Fault> {
        Ok(self.count.get())
    }
    fn write(&mut self, _: &(), value: u32) -> Result<(), Fault> {
        self.set_count(value);
        Ok(())
    }
    fn outbox(&mut self) -> &mut Outbox {
        &mut self.outbox
    }
}

/// The one fusion is `CHECK`, then `COUNT`.
impl Predecode for Counter {
    type Fused = Option<u8>;

    fn unwrap<R: Receiver<Self>>(opcode: u8, receiver: R) -> R::Output {
        receiver.receive(opcode, |opcode, vm| vm.execute(opcode))
    }
    fn fuse(&self, _: CodeId, window: &[Decoded<u8>]) -> (Option<u8>, usize) {
        if let Mistake::FusionTakes(count) = self.mistake {
            return (None, count);
        }
        match window {
            [first, second, ..] if (first.instruction, second.instruction) == (CHECK, COUNT) => {
                (None, 2)
            }
            _ => (Some(window[0].instruction), 1),
        }
    }
    fn execute_fused(&mut self, fused: &Option<u8>) -> Step {
        if let Some(opcode) = fused {
            return self.execute(opcode);
        }
        if self.count.get() == 200 && self.mistake != Mistake::FusionFaultsEarly {
            return Ok(Flow::Decline);
        }
        if self.mistake != Mistake::FusionForgetsAField {
            self.execute(&CHECK)?;
        }
        self.execute(&COUNT)
    }
}

impl Save for Counter {
    type State = Counter;

    fn save(&self) -> Counter {
        self.clone()
    }
    fn restore(&mut self, state: Counter) -> Result<(), SaveError> {
        self.pc = state.pc;
        self.count = state.count;
        self.outbox = state.outbox;
        if self.mistake != Mistake::SaveForgetsAField {
            self.checks = state.checks;
        }
        Ok(())
    }
}

/// The check's verdict on a program that halts at its 401st instruction.
fn verdict(mistake: Mistake) -> Result<(), String> {
    let start = |options: &Options| -> Box<dyn Session> {
        let code = [CHECK, COUNT].repeat(300);
        let machine = Counter {
            code,
            mistake,
            ..Counter::default()
        };
        Box::new(Runner::bare(machine, options).with_predecode().with_saves())
    };
    Conformance::new(&start)
        .check()
        .map_err(|violation| violation.to_string())
}

#[test]
fn a_machine_without_mistakes_passes() {
    assert_eq!(verdict(Mistake::None), Ok(()));
}

#[test]
fn a_fusion_that_forgets_a_field_is_named() {
    assert_eq!(
        verdict(Mistake::FusionForgetsAField).unwrap_err(),
        "`fused` differs from `decode` in frame 0: state.checks is 0, not 200"
    );
}

#[test]
fn a_fusion_that_blames_the_wrong_instruction_is_named() {
    assert_eq!(
        verdict(Mistake::FusionFaultsEarly).unwrap_err(),
        "`fused` differs from `decode` in frame 0: it halts on `too many` at main 0191, not on `too many` at main 0190"
    );
}

#[test]
fn a_fusion_of_no_instructions_or_of_too_many_is_a_halt() {
    for count in [0, 97] {
        assert_eq!(
            verdict(Mistake::FusionTakes(count)).unwrap_err(),
            format!(
                "`fused` differs from `decode` in frame 0: it halts on `the machine's `fuse` took \
                 {count} instructions at 0000, and may take 1 to 96` at main 0000, not on `too \
                 many` at main 0190"
            )
        );
    }
}

#[test]
fn a_save_that_forgets_a_field_is_named() {
    assert_eq!(
        verdict(Mistake::SaveForgetsAField).unwrap_err(),
        "a save after step 100 loads differently: state.checks is 0, not 50"
    );
}

#[test]
fn state_that_clones_share_is_named() {
    let violation = verdict(Mistake::ClonesShareAField).unwrap_err();
    assert!(
        violation.starts_with("going back to step 300 gives another state"),
        "{violation}"
    );
}
