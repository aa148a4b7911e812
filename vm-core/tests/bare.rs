//! A whole machine that implements `Machine` and nothing else. It runs, halts and is traced.

use vm_core::watch::Trace;
use vm_core::*;

/// One counter. An instruction is a byte: 1 counts, and 2 prints the count.
#[derive(Clone, Default)]
struct Counter {
    code: &'static [u8],
    pc: u32,
    count: i32,
    outbox: Outbox,
}

impl Machine for Counter {
    type Instruction = u8;
    type Address = ();
    type Value = i32;

    fn code(&self, _: CodeId) -> &[u8] {
        self.code
    }
    fn decode(&self, _: CodeId, cursor: &mut Cursor) -> Result<u8, Fault> {
        cursor.u8("opcode")
    }
    fn execute(&mut self, opcode: &u8) -> Step {
        match opcode {
            1 => self.write(&(), self.read(&())? + 1)?,
            2 => self.outbox.print(self.count.to_string()),
            _ => return Err(fault!("unknown opcode {opcode}")),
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
    fn read(&self, _: &()) -> Result<i32, Fault> {
        Ok(self.count)
    }
    fn write(&mut self, _: &(), value: i32) -> Result<(), Fault> {
        self.count = value;
        Ok(())
    }
    fn outbox(&mut self) -> &mut Outbox {
        &mut self.outbox
    }
}

#[test]
fn it_runs_halts_and_is_traced() {
    let machine = Counter {
        code: &[1, 1, 2, 9],
        ..Counter::default()
    };
    let mut runner = Runner::bare(machine, &Options::default());
    let mut rows = Vec::new();
    let pause = runner.run(u64::MAX, Some(&mut Trace::new(&mut rows)));

    assert_eq!(pause, Pause::Halted);
    assert_eq!(runner.take_events()[0].what.text(), Some("2"));
    let halt = runner.halt().unwrap();
    assert_eq!((&*halt.reason, halt.at.offset), ("unknown opcode 9", 3));
    let rows = String::from_utf8(rows).unwrap();
    assert_eq!(rows.lines().nth(3), Some("0\tmain\t0002\t02\t02"));
    assert!(!runner.can_save() && !runner.has_dispatch(Dispatch::Fused));
}
