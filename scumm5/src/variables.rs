//! Where a variable lives. The engine holds them, and the bits of an operand's word say which is meant.

use scumm_engine::limits::ARGUMENTS;
use scumm_engine::variables::Var;
use smallvec::SmallVec;
use vm_core::{Fault, Flow, Step};

use crate::Scumm5;
use crate::instruction::{Call, Index, Instruction, Operand, Place};

impl Scumm5 {
    // ANCHOR: resolve
    /// The variable that a place names just now.
    #[inline]
    pub(crate) fn resolve(&mut self, place: Place) -> Result<Var, Fault> {
        Ok(match place.index {
            Index::None => Var::from_word(place.word),
            Index::Literal(index) => place.element(index.into()),
            Index::Variable(word) => place.element(self.engine.read(Var::from_word(word))?),
        })
    }

    #[inline]
    pub(crate) fn load(&mut self, place: Place) -> Result<i32, Fault> {
        let variable = self.resolve(place)?;
        self.engine.read(variable)
    }

    #[inline]
    pub(crate) fn value(&mut self, operand: Operand) -> Result<i32, Fault> {
        match operand {
            Operand::Literal(value) => Ok(value),
            Operand::Variable(place) => self.load(place),
        }
    }
    // ANCHOR_END: resolve

    /// The values of a call's first `N` operands. Any that it lacks are 0.
    #[inline]
    pub(crate) fn args<const N: usize>(&mut self, call: &Call) -> Result<[i32; N], Fault> {
        let mut values = [0; N];
        for (value, &operand) in values.iter_mut().zip(&call.args) {
            *value = self.value(operand)?;
        }
        Ok(values)
    }

    /// The values of a call's list.
    #[inline]
    pub(crate) fn list(&mut self, call: &Call) -> Result<SmallVec<[i32; ARGUMENTS]>, Fault> {
        let mut values = SmallVec::new();
        for &operand in &call.list {
            values.push(self.value(operand)?);
        }
        Ok(values)
    }

    /// Stores a call's result.
    pub(crate) fn give(&mut self, call: &Call, value: i32) -> Step {
        if let Some(place) = call.result {
            let variable = self.resolve(place)?;
            self.engine.write(variable, value)?;
        }
        Ok(Flow::Next)
    }

    /// The variables that an instruction names as its results.
    pub(crate) fn results(&self, instruction: &Instruction) -> Vec<Var> {
        let peek = |place: Place| match place.index {
            Index::Variable(word) => {
                place.element(self.engine.vars.get(Var::from_word(word)).unwrap_or(0))
            }
            _ => place.fixed().unwrap_or(Var::from_word(place.word)),
        };
        match instruction {
            Instruction::Move(it) => vec![peek(it.to)],
            Instruction::Update(it) => vec![peek(it.to)],
            Instruction::Count(it) => vec![peek(it.to)],
            Instruction::SetRange(it) => (0..it.values.len() as u16)
                .map(|n| after(peek(it.first), n))
                .collect(),
            Instruction::Expression(it) => it
                .instructions()
                .flat_map(|nested| self.results(nested))
                .chain([peek(it.to)])
                .collect(),
            Instruction::Call(call) => call.result.map(peek).into_iter().collect(),
            Instruction::Jump(_) | Instruction::Compare(_) | Instruction::TestZero(_) => vec![],
        }
    }
}

/// The variable `count` places after another, in the same scope.
pub(crate) fn after(variable: Var, count: u16) -> Var {
    match variable {
        Var::Global(number) => Var::Global(number.saturating_add(count)),
        Var::Local(number) => Var::Local(number.saturating_add(count)),
        Var::Bit(number) => Var::Bit(number.saturating_add(count)),
    }
}
