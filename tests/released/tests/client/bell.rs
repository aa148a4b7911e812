//! A machine that takes actions of its own, and overrides every method that has a default.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use vm_core::save::{self, Identity, SaveError};
use vm_core::*;

use crate::{at, plan, printed};

/// The mnemonics, in the order of their one-byte opcodes.
pub const MNEMONICS: [&str; 3] = ["wait", "ring", "tell"];

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Bell {
    #[serde(skip)]
    code: Rc<[u8]>,
    pc: u32,
    rings: i32,
    /// The words of the actions since the last `tell`.
    heard: Vec<String>,
    is_waiting: bool,
    has_ended: bool,
    outbox: Outbox,
}

impl Bell {
    pub fn new(code: &[u8]) -> Self {
        Self { code: code.into(), ..Self::default() }
    }
}

impl Machine for Bell {
    type Instruction = u8;
    type Address = ();
    type Value = i32;

    fn code(&self, _: CodeId) -> &[u8] {
        &self.code
    }

    fn decode(&self, _: CodeId, cursor: &mut Cursor) -> Result<u8, Fault> {
        let opcode = cursor.u8("opcode")?;
        let mnemonic = MNEMONICS.get(usize::from(opcode)).ok_or_else(|| fault!("no opcode {opcode}"))?;
        cursor.bits(3, || mnemonic.to_string());
        Ok(opcode)
    }

    fn execute(&mut self, opcode: &u8) -> Step {
        match opcode {
            0 => {
                self.is_waiting = true;
                return Ok(Flow::Switch);
            }
            1 => {
                self.rings += 1;
                self.outbox.unmodelled("sound")?;
            }
            _ => self.outbox.post(Happening::Print { text: std::mem::take(&mut self.heard).join(" ") }),
        }
        Ok(Flow::Next)
    }

    fn set_pc(&mut self, offset: u32) {
        self.pc = offset;
    }

    fn schedule(&mut self) -> Result<Turn, Fault> {
        if self.has_ended {
            return Ok(Turn::Finished);
        }
        Ok(if std::mem::take(&mut self.is_waiting) { Turn::EndOfFrame } else { Turn::Run(at(self.pc)) })
    }

    fn end_of_code(&mut self) -> Result<(), Fault> {
        self.has_ended = true;
        Ok(())
    }

    fn read(&self, _: &()) -> Result<i32, Fault> {
        Ok(self.rings)
    }

    fn write(&mut self, _: &(), value: i32) -> Result<(), Fault> {
        self.rings = value;
        Ok(())
    }

    fn input(&mut self, input: &Input) -> Result<(), Fault> {
        match input {
            Input::Other(words) => self.heard.extend_from_slice(words),
            Input::Key(code) => self.heard.push(code.to_string()),
            _ => return Err(Fault::new("a bell has no mouse")),
        }
        Ok(())
    }

    fn outbox(&mut self) -> &mut Outbox {
        &mut self.outbox
    }
}

impl Predecode for Bell {
    type Fused = u8;

    fn unwrap<R: Receiver<Self>>(opcode: u8, receiver: R) -> R::Output {
        receiver.receive(opcode, |opcode, bell: &mut Bell| bell.execute(opcode))
    }

    fn fuse(&self, _: CodeId, window: &[Decoded<u8>]) -> (u8, usize) {
        (window[0].instruction, 1)
    }

    fn execute_fused(&mut self, opcode: &u8) -> Step {
        if *opcode == 2 { Ok(Flow::Decline) } else { self.execute(opcode) }
    }

    fn is_fixed(&self, _: CodeId, bytes: Range<u32>) -> bool {
        bytes.start > 0
    }
}

impl Inspect for Bell {
    const NAME: &'static str = "bell";
    const TABLES: &'static [&'static str] = &["heard"];

    fn script_name(&self, _: Position) -> String {
        "tower".into()
    }

    fn opcode(&self, at: Position) -> u32 {
        0x100 + u32::from(self.code.get(at.offset as usize).copied().unwrap_or(0))
    }

    fn text(&self, _: Position, opcode: &u8) -> String {
        MNEMONICS[usize::from(*opcode)].into()
    }

    fn meaning(&self, at: Position, opcode: &u8) -> String {
        format!("Does a {}.", self.text(at, opcode))
    }

    fn threads(&self) -> Vec<Thread> {
        let state = if self.is_waiting { ThreadState::Sleeping } else { ThreadState::Running };
        vec![Thread { id: 7, name: "ringer".into(), state, at: Some(at(self.pc)), note: String::new() }]
    }

    fn callers(&self) -> Vec<Position> {
        vec![at(0)]
    }

    fn stack(&self) -> Vec<String> {
        self.heard.clone()
    }

    fn variables(&self) -> Vec<()> {
        vec![()]
    }

    fn address(&self, name: &str) -> Result<(), Fault> {
        if name == "rings" { Ok(()) } else { Err(fault!("there is only `rings`")) }
    }

    fn address_name(&self, _: &()) -> String {
        "rings".into()
    }

    fn parse_value(&self, _: &(), text: &str) -> Result<i32, Fault> {
        if text == "dozen" { Ok(12) } else { text.parse().map_err(Fault::new) }
    }

    fn stores(&self, opcode: &u8) -> Vec<()> {
        if *opcode == 1 { vec![()] } else { Vec::new() }
    }

    fn summary(&self) -> Map<String, Value> {
        Map::from_iter([("globals".into(), json!({ "rings": self.rings }))])
    }

    fn table(&self, name: &str) -> Vec<Vec<String>> {
        vec![vec![name.into()], vec![self.heard.join("+")]]
    }

    fn screen(&self, cursor: bool) -> Option<Picture> {
        let pixels = vec![self.rings as u8, cursor.into()];
        Some(Picture { width: 2, height: 1, pixels, palette: [[9; 3]; 256] })
    }

    fn screens_between(&self) -> Vec<(Picture, f64)> {
        vec![(self.screen(false).unwrap(), 0.25)]
    }

    fn frame_seconds(&self) -> f64 {
        0.5
    }

    fn identity(&self) -> Identity {
        Identity::new("a peal", [&self.code[..]])
    }

    fn save(&self) -> Vec<u8> {
        save::encode(self)
    }

    fn restore(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        *self = Self { code: self.code.clone(), ..save::decode(bytes)? };
        Ok(())
    }
}

#[test]
fn actions_without_a_variant_arrive_as_their_words() {
    let input = plan("start hush\n0 pull 3 times\n0 key 27\n0 click 1 2\n1 press\n1 rrelease");
    for dispatch in Dispatch::ALL {
        let options = Options::default().with_dispatch(dispatch);
        let mut runner = Runner::new(Bell::new(&[2, 0, 2, 0, 2]), &options);
        assert_eq!(runner.run_through(9, &input, None), Pause::Finished);
        assert_eq!(printed(&mut runner), ["hush", "pull 3 times 27", "press rrelease"]);
    }
}

#[test]
fn a_view_shows_what_the_overrides_say() {
    let mut runner = Runner::new(Bell::new(&[1, 1, 0, 2]), &Options::default());
    assert_eq!(runner.run(u64::MAX, None), Pause::BetweenFrames);
    runner.input(&Input::Other(vec!["a".into(), "b".into()])).unwrap();
    assert_eq!(runner.unmodelled()["sound"], 2);

    let view: &dyn View = runner.view();
    assert_eq!((view.machine_name(), view.bytes(CodeId(0)).len()), ("bell", 4));
    assert_eq!((view.script(at(3)), view.place(at(3))), ("tower".into(), "tower 0003".into()));
    assert_eq!((view.disassemble(at(3)).opcode, view.offset_after(at(3))), (0x102, Some(4)));
    assert_eq!(view.explain(at(0)).unwrap().meaning, "Does a ring.");
    assert_eq!(view.rows("heard"), [["heard"], ["a+b"]]);
    assert_eq!((view.thread_list()[0].id, view.call_stack()), (7, vec![at(0)]));
    assert_eq!(view.operand_stack(), ["a", "b"]);
    assert_eq!(view.variable("rings").unwrap(), "2");
    assert_eq!(view.json()["globals"], json!({ "rings": 2 }));
    assert_eq!(view.picture(true).unwrap().pixels, [2, 1]);
    assert_eq!((view.interludes()[0].1, view.pace()), (0.25, 0.5));
    assert_eq!(view.program().title(), "a peal");
}

#[test]
fn a_strict_run_halts_at_what_is_not_modelled() {
    let mut runner = Runner::new(Bell::new(&[2, 1]), &Options::default().with_strict(true));
    assert_eq!(runner.run(u64::MAX, None), Pause::Halted);
    let halt: &Halt = runner.halt().unwrap();
    assert_eq!((halt.at, halt.opcode, &halt.script[..]), (at(1), 0x101, "tower"));
    assert_eq!((halt.thread.as_deref(), &halt.calls[..]), (Some("thread 7 (ringer)"), &["tower 0000".to_owned()][..]));
}
