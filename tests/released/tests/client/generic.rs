//! Code that names only `Inspect` in its bounds, and uses all that this brings with it.

use fifth::Tally;
use vm_core::*;

use crate::bell::Bell;
use crate::{TRIANGLE, at, printed};

/// A dispatch strategy of one's own: each instruction becomes a closure.
struct Boxer;

impl<M: 'static> Receiver<M> for Boxer {
    type Output = Box<dyn Fn(&mut M) -> Step>;

    fn receive<T: 'static>(self, operands: T, handler: impl Fn(&T, &mut M) -> Step + 'static) -> Self::Output {
        Box::new(move |machine| handler(&operands, machine))
    }
}

/// Runs the first frame without a `Runner`, and gives the number of steps.
fn first_frame<M: Inspect>(machine: &mut M, fuses: bool) -> Result<u32, Fault> {
    let mut steps = 0;
    loop {
        let mut here = match machine.schedule()? {
            Turn::Run(position) => position,
            Turn::EndOfFrame | Turn::Finished => return Ok(steps),
        };
        loop {
            let mut window: Vec<Decoded<M::Instruction>> = vec![decode_at(machine, here)?];
            while let Ok(more) = decode_at(machine, at(window[window.len() - 1].next)) {
                window.push(more);
            }
            let Decoded { instruction, offset, mut next } = window[0].clone();
            let flow = if fuses && machine.is_fixed(here.code, offset..next) {
                let (fused, count): (M::Fused, usize) = machine.fuse(here.code, &window);
                next = window[count - 1].next;
                machine.set_pc(next);
                machine.execute_fused(&fused)?
            } else {
                machine.set_pc(next);
                M::unwrap(instruction, Boxer)(machine)?
            };
            steps += 1;
            match flow {
                Flow::Next | Flow::Rewrote => here.offset = next,
                Flow::Jump(target) => here.offset = target as u32,
                Flow::Switch => break,
                Flow::Decline => return Err(fault!("declined")),
            }
        }
    }
}

/// Each of `View`'s methods gives what the `Inspect` method behind it does. Both traits are in scope.
fn assert_view_forwards<M: Inspect>(machine: &M) {
    let decoded = decode_at(machine, at(0)).unwrap();
    assert_eq!((machine.machine_name(), <M as Inspect>::NAME), (M::NAME, M::NAME));
    assert_eq!(machine.bytes(CodeId(0)), machine.code(CodeId(0)));
    assert_eq!(machine.script(at(0)), machine.script_name(at(0)));
    assert_eq!(machine.disassemble(at(0)).opcode, machine.opcode(at(0)));
    assert_eq!(machine.disassemble(at(0)).text, machine.text(at(0), &decoded.instruction));
    assert_eq!(machine.explain(at(0)).unwrap().meaning, machine.meaning(at(0), &decoded.instruction));
    assert_eq!(machine.offset_after(at(0)), Some(decoded.next));
    for name in M::TABLES {
        assert_eq!(machine.rows(name), machine.table(name));
    }
    assert_eq!(machine.thread_list(), machine.threads());
    assert_eq!(machine.call_stack(), machine.callers());
    assert_eq!(machine.operand_stack(), machine.stack());
    assert_eq!(machine.json(), machine.summary());
    assert_eq!(machine.picture(true), machine.screen(true));
    assert_eq!(machine.program(), machine.identity());
    assert_eq!(machine.interludes(), machine.screens_between());
    assert_eq!(machine.pace(), machine.frame_seconds());
    assert_eq!(View::thread_list(machine), Inspect::threads(machine));
    assert_eq!((machine as &dyn View).json(), machine.summary());
}

/// Sets every listed variable in a copy that went through `save` and `restore`.
fn with_all_set<M: Inspect>(machine: &M, mut copy: M, text: &str) -> Vec<(String, String)> {
    copy.restore(&machine.save()).unwrap();
    let mut rows = Vec::new();
    for address in copy.variables() {
        let name = copy.address_name(&address);
        assert!(copy.address(&name).unwrap() == address);
        let value = Inspect::parse_value(machine, &address, text).unwrap();
        copy.write(&address, value).unwrap();
        rows.push((name.clone(), copy.variable(&name).unwrap()));
    }
    rows
}

/// A host that keeps the machine's type.
struct Host<M: Inspect> {
    runner: Runner<M>,
}

impl<M: Inspect> Host<M> {
    fn new(machine: M) -> Self {
        Self { runner: Runner::new(machine, &Options::default()) }
    }

    fn next_stores(&mut self, steps: u64) -> Vec<String> {
        self.runner.run(steps, None);
        let machine: &M = self.runner.machine();
        let next = decode_at(machine, self.runner.position().unwrap()).unwrap();
        machine.stores(&next.instruction).iter().map(|address| machine.address_name(address)).collect()
    }

    fn into_session(self) -> Box<dyn Session> {
        Box::new(self.runner)
    }
}

#[test]
fn a_loop_of_ones_own_runs_plain_and_fused() {
    for (fuses, steps) in [(false, 9), (true, 7)] {
        let mut tally = Tally::new(TRIANGLE);
        assert_eq!(first_frame(&mut tally, fuses), Ok(steps));
        assert_eq!(tally.read(&2), Ok(4));
    }
}

#[test]
fn a_machine_is_its_own_view() {
    let (mut tally, mut bell) = (Tally::new(TRIANGLE), Bell::new(&[1, 1, 0]));
    first_frame(&mut tally, true).unwrap();
    first_frame(&mut bell, true).unwrap();
    assert_view_forwards(&tally);
    assert_view_forwards(&bell);

    // The same calls on a type that is known, where any other trait in scope could claim the name.
    assert_eq!((bell.threads().len(), bell.thread_list().len()), (1, 1));
    assert_eq!((bell.summary(), bell.screen(false)), (bell.json(), bell.picture(false)));
    assert_eq!((Bell::NAME, bell.save().is_empty()), ("bell", false));
    assert_eq!(bell.parse_value(&(), "dozen"), Ok(12));

    assert_eq!(with_all_set(&bell, Bell::new(&[]), "dozen"), [("rings".into(), "12".into())]);
    assert_eq!(with_all_set(&tally, Tally::new(&[]), "5")[2], ("c2".into(), "5".into()));
}

#[test]
fn a_runner_of_any_machine_is_a_session() {
    let mut host = Host::new(Tally::new(TRIANGLE));
    assert_eq!(host.next_stores(3), ["c1"]);
    let mut session = host.into_session();
    let mut copy = session.fork();
    for session in [&mut session, &mut copy] {
        session.run_through(9, &InputPlan::default(), None);
        assert_eq!(printed(&mut **session), ["4", "7", "9", "10"]);
    }
}
