//! Code that reads and writes: variables, their elements, and what accessors stand for.

use gmbc16_runner::arithmetic::Operator;
use gmbc16_runner::game::scope;
use gmbc16_runner::value::ROW_STRIDE;
use vm_core::source::Span;

use super::expressions::integer_type;
use super::{Generator, Item, Named};
use crate::gml::names::Provided;
use crate::gml::syntax::{Expression, Infix, Owner, Place, Step, Variable};
use crate::instruction::{self, Access, CheckIndex, Constant, Discard, Dup, Instruction};
use crate::instruction::{Pop, PushVariable, Swap, Type};
use crate::limits::NESTED_UPDATES;
use crate::opcodes::{PUSH, PUSH_BUILTIN, PUSH_GLOBAL, PUSH_LOCAL};

/// Two ways to copy an owner and an index, which are the same eight bytes. GameMaker has the first
/// for `+=`, and the second for `++`.
const INTS_AS_TWO: Dup = Dup {
    unit: Type::Int,
    extra: 1,
};
const INTS_AS_ONE_LONG: Dup = Dup {
    unit: Type::Long,
    extra: 0,
};

impl Variable {
    /// One that the compiler uses of its own accord.
    fn unwritten(owner: i16, name: &str, provided: Option<Provided>) -> Variable {
        Variable {
            owner: Owner::Fixed(owner),
            name: name.into(),
            provided,
            indices: Vec::new(),
            span: Span::default(),
        }
    }

    /// Its owner, if that is known while compiling.
    fn fixed_owner(&self) -> Option<i16> {
        match self.owner {
            Owner::Implied => Some(scope::SELF as i16),
            Owner::Fixed(owner) => Some(owner),
            Owner::RoomInstance(_) | Owner::Computed(_) => None,
        }
    }

    /// The variable as an instruction's operand, without its row.
    fn operand(&self) -> instruction::Variable {
        let (access, scope) = match (&self.owner, self.fixed_owner()) {
            _ if !self.indices.is_empty() => (Access::Array, 0),
            (&Owner::RoomInstance(number), _) => (Access::RoomInstance, number),
            (_, Some(owner)) => (Access::Plain, owner),
            (_, None) => (Access::StackTop, 0),
        };
        let row = 0;
        instruction::Variable { access, scope, row }
    }

    fn row_scope(&self) -> i32 {
        match self.fixed_owner().map(i32::from) {
            Some(owner @ (scope::LOCAL | scope::GLOBAL)) => owner,
            _ => scope::SELF,
        }
    }

    /// The opcode for a read that is not part of an update.
    fn read_opcode(&self, dotted_builtins: bool) -> u8 {
        let may_be_built_in = match self.owner {
            Owner::Implied => true,
            Owner::Fixed(_) => dotted_builtins,
            Owner::RoomInstance(_) | Owner::Computed(_) => false,
        };
        match self.row_scope() {
            _ if !self.indices.is_empty() => PUSH,
            scope::LOCAL => PUSH_LOCAL,
            scope::GLOBAL => PUSH_GLOBAL,
            _ if may_be_built_in && self.provided == Some(Provided::OfGame) => PUSH_BUILTIN,
            _ => PUSH,
        }
    }
}

impl Generator<'_> {
    pub(super) fn read(&mut self, place: &Place) -> Type {
        match place {
            Place::Variable(variable) => {
                self.address(variable);
                self.load(
                    variable,
                    variable.read_opcode(self.settings.dotted_builtins),
                );
                Type::Variable
            }
            Place::Accessor {
                functions, keys, ..
            } => self.call(functions.get.into(), keys, 0),
        }
    }

    /// `self` or `other` as a value, which has to mean the same instance wherever it is passed.
    pub(super) fn id_of(&mut self, which: i16) -> Type {
        let id = Variable::unwritten(which, "id", Some(Provided::OfInstance));
        self.load(&id, PUSH);
        Type::Variable
    }

    /// `place = value`. The value is worked out first, and the owner and the index after it.
    pub(super) fn assign(&mut self, place: &Place, value: &Expression) {
        let found = self.expression(value);
        match place {
            Place::Variable(variable) => {
                self.address(variable);
                self.store(variable, Type::Variable, found);
            }
            Place::Accessor {
                functions, keys, ..
            } => {
                self.convert(found, Type::Variable);
                self.call(functions.set.into(), keys, 1);
                self.emit(Discard(Type::Variable));
            }
        }
    }

    /// `place += value`, and the like.
    pub(super) fn update(&mut self, place: &Place, operator: Operator, value: &Expression) {
        let variable = match place {
            Place::Variable(variable) => variable,
            Place::Accessor { .. } => {
                self.update_by_accessor(place, operator, value, "");
                return self.emit(Discard(Type::Variable));
            }
        };

        let order = self.load_for_update(variable, INTS_AS_TWO);
        let found = self.expression(value);
        let right = match found {
            Type::Bool => self.convert(found, Type::Int),
            Type::Variable | Type::Double if operator.is_bitwise() => {
                self.convert(found, integer_type(self.settings.wide_updates))
            }
            _ => found,
        };
        self.binary(Type::Variable, operator, right);
        self.store(variable, order, Type::Variable);
    }

    /// `++` or `--`, which leaves a value on the stack only if it `is_used`.
    pub(super) fn step(&mut self, step: &Step, is_used: bool) -> Type {
        let Place::Variable(variable) = &step.place else {
            let suffix = if step.is_prefix { "_pre" } else { "_post" };
            let one = Expression::Number(1.0);
            self.update_by_accessor(&step.place, step.operator, &one, suffix);
            if !is_used {
                self.emit(Discard(Type::Variable));
            }
            return Type::Variable;
        };

        let order = self.load_for_update(variable, INTS_AS_ONE_LONG);
        if is_used && !step.is_prefix {
            self.keep_copy(variable);
        }
        let one = self.push(Constant::Short(1));
        self.binary(Type::Variable, step.operator, one);
        if is_used && step.is_prefix {
            self.keep_copy(variable);
        }
        self.store(variable, order, Type::Variable);
        Type::Variable
    }

    /// Copies the top value, and puts the copy under the owner and the index that wait for a store.
    fn keep_copy(&mut self, variable: &Variable) {
        self.duplicate(Type::Variable);
        let access = variable.operand().access;
        if access.uses_stack() {
            self.emit(Swap {
                value: Type::Variable,
                with_index: access == Access::Array,
            });
        }
    }

    /// Reads a variable, and keeps its owner and index for the store. Returns that store's `order`.
    fn load_for_update(&mut self, variable: &Variable, copy_both: Dup) -> Type {
        self.address(variable);
        let access = variable.operand().access;
        match access {
            Access::Array => self.emit(copy_both),
            Access::StackTop => self.duplicate(Type::Int),
            Access::Plain | Access::RoomInstance => {}
        }
        self.load(variable, PUSH);
        if access.uses_stack() {
            Type::Int
        } else {
            Type::Variable
        }
    }

    /// `list[| i] += 1` is `ds_list_set(list, i, ds_list_find_value(list, i) + 1)`. So the keys are
    /// worked out twice, and any update among them doubles the code again.
    fn update_by_accessor(
        &mut self,
        place: &Place,
        operator: Operator,
        value: &Expression,
        suffix: &str,
    ) {
        let Place::Accessor {
            functions,
            keys,
            span,
        } = place
        else {
            return;
        };
        if self.doublings == NESTED_UPDATES {
            let message = format!("updates through accessors may nest {NESTED_UPDATES} deep");
            return self.fail(*span, &message);
        }

        self.doublings += 1;
        let old = self.read(place);
        let new = self.infix(old, Infix::Arithmetic(operator), value);
        self.convert(new, Type::Variable);
        self.call(format!("{}{suffix}", functions.set).into(), keys, 1);
        self.doublings -= 1;
    }

    /// Pushes whatever the instruction cannot hold: a computed owner, or an owner and an index.
    fn address(&mut self, variable: &Variable) {
        if let Owner::Computed(owner) = &variable.owner {
            self.expression_as(owner, Type::Int);
        } else if let Some(owner) = variable.fixed_owner()
            && !variable.indices.is_empty()
        {
            self.push_immediate(owner);
        }

        if let [index] = &variable.indices[..] {
            self.expression_as(index, Type::Int);
        } else if let [row, column] = &variable.indices[..] {
            self.expression_as(row, Type::Int);
            self.emit(CheckIndex);
            self.push(Constant::Int(ROW_STRIDE as i32));
            self.binary(Type::Int, Operator::Mul, Type::Int);
            self.expression_as(column, Type::Int);
            self.emit(CheckIndex);
            self.binary(Type::Int, Operator::Add, Type::Int);
        }
    }

    fn load(&mut self, source: &Variable, opcode: u8) {
        let variable = source.operand();
        self.refer(PushVariable { opcode, variable }.into(), source);
    }

    fn store(&mut self, target: &Variable, order: Type, value: Type) {
        let pop = Pop {
            order,
            value,
            variable: target.operand(),
        };
        self.refer(pop.into(), target);
    }

    fn refer(&mut self, instruction: Instruction, variable: &Variable) {
        let named = Named {
            scope: variable.row_scope(),
            name: variable.name.clone(),
            is_built_in: variable.provided.is_some(),
            span: variable.span,
        };
        self.add(Item::Variable(instruction, Box::new(named)));
    }

    /// Keeps the top value in a hidden local while `tidy` drops what lies under it.
    pub(super) fn set_aside(&mut self, tidy: impl FnOnce(&mut Self)) {
        let hidden = Variable::unwritten(scope::LOCAL as i16, "$$$$temp$$$$", None);
        self.store(&hidden, Type::Variable, Type::Variable);
        tidy(self);
        self.load(&hidden, PUSH);
    }
}
