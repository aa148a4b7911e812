//! What a back end does when an instruction wants a number or a variable, and the source has a
//! whole expression there: it works the expression out into a *temporary* first.
//!
//! The one trap is a call. In `total + next()`, the procedure may change `total`, and the sum must
//! use its old value. So a global that is needed only after a call is copied before it.

use std::ops::RangeInclusive;

use super::output::Output;
use crate::tree::{Expr, Operator, Place, PrintItem};

/// When an operand will be used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Needed {
    Now,
    /// After a procedure has run, which may have changed any global.
    AfterCall,
}

impl Needed {
    /// When an operand is used that must wait for another expression to be worked out.
    pub fn after(other: &Expr) -> Needed {
        if other.has_call() {
            Needed::AfterCall
        } else {
            Needed::Now
        }
    }
}

/// Whether no procedure can change it.
fn is_private(place: &Place) -> bool {
    matches!(place, Place::Local(_) | Place::Temporary(_))
}

/// A back end says how it assigns, and gets the rest.
pub(super) trait Operands<'m> {
    /// The numbers that fit in an instruction.
    const LITERALS: RangeInclusive<i32>;

    fn out(&mut self) -> &mut Output<'m>;

    /// Emits `target = value`. Any index in `target` is a number or a variable.
    fn assign(&mut self, target: &Place, value: &Expr);

    /// Emits `place = value`, whatever the index is, and frees the temporaries that this took.
    fn store(&mut self, place: &Place, value: &Expr) {
        let in_use = self.out().temporaries;
        let target = self.simple_place(place, Needed::after(value));
        self.assign(&target, value);
        self.out().temporaries = in_use;
    }

    /// Works a value out into a new temporary.
    fn temporary(&mut self, value: &Expr) -> Expr {
        let temporary = self.out().new_temporary();
        self.store(&temporary, value);
        Expr::Read(temporary)
    }

    /// The value as a plain variable.
    fn variable(&mut self, value: &Expr, needed: Needed) -> Expr {
        match value {
            Expr::Read(place) if is_private(place) => value.clone(),
            Expr::Read(Place::Global(_)) if needed == Needed::Now => value.clone(),
            _ => self.temporary(value),
        }
    }

    /// The same place, with any index as a number or a plain variable.
    fn simple_place(&mut self, place: &Place, needed: Needed) -> Place {
        match place {
            Place::Element(array, index) if !index.is_number() => {
                Place::element(*array, self.variable(index, needed))
            }
            _ => place.clone(),
        }
    }

    /// The value as a number, a variable or an element.
    fn operand(&mut self, value: &Expr, needed: Needed) -> Expr {
        match value {
            Expr::Number(number) if Self::LITERALS.contains(number) => value.clone(),
            Expr::Read(place) if needed == Needed::Now => {
                Expr::Read(self.simple_place(place, needed))
            }
            _ => self.variable(value, needed),
        }
    }

    /// Simplifies values from left to right, with [`Self::variable`] or [`Self::operand`].
    fn simplify_all(
        &mut self,
        values: &[&Expr],
        simplify: fn(&mut Self, &Expr, Needed) -> Expr,
    ) -> Vec<Expr> {
        let last_call = values.iter().rposition(|value| value.has_call());

        let mut simplified = Vec::new();
        for (index, value) in values.iter().enumerate() {
            let needed = match last_call {
                Some(last_call) if index < last_call => Needed::AfterCall,
                _ => Needed::Now,
            };
            simplified.push(simplify(self, value, needed));
        }
        simplified
    }

    /// Each of a call's arguments as an operand.
    fn operands(&mut self, arguments: &[Expr]) -> Vec<Expr> {
        let arguments: Vec<&Expr> = arguments.iter().collect();
        self.simplify_all(&arguments, Self::operand)
    }

    /// The values of a `print`, simplified.
    fn printed_values(
        &mut self,
        items: &[PrintItem],
        simplify: fn(&mut Self, &Expr, Needed) -> Expr,
    ) -> Vec<Expr> {
        let values: Vec<&Expr> = items.iter().filter_map(PrintItem::value).collect();
        self.simplify_all(&values, simplify)
    }

    /// A remainder in terms of the other operators. Each side is used twice, but worked out once.
    fn remainder(&mut self, dividend: &Expr, divisor: &Expr) -> Expr {
        self.out()
            .note_lowering("no remainder: `a % b` is `a - a / b * b`");
        let dividend = self.operand(dividend, Needed::after(divisor));
        let divisor = self.operand(divisor, Needed::Now);

        let quotient = Expr::binary(Operator::Divide, dividend.clone(), divisor.clone());
        let multiple = Expr::binary(Operator::Multiply, quotient, divisor);
        Expr::binary(Operator::Subtract, dividend, multiple)
    }

    // ANCHOR: two_address
    /// Emits `target = left OPERATOR right`, given an `update` that emits `target OPERATOR= right`.
    fn two_address(
        &mut self,
        target: &Place,
        operator: Operator,
        left: &Expr,
        right: &Expr,
        update: fn(&mut Self, &Place, Operator, &Expr),
    ) {
        let holds_left = left.is_read_of(target);
        let is_seen_by_call = right.has_call() && !is_private(target);
        let is_read_by_right = right.reads(target) && !holds_left;
        if is_seen_by_call || is_read_by_right {
            // The target cannot be written yet, because the right side may need its old value.
            let result = self.temporary(&Expr::binary(operator, left.clone(), right.clone()));
            self.assign(target, &result);
            return;
        }

        if !holds_left {
            self.store(target, left);
        }
        let right = self.operand(right, Needed::Now);
        update(self, target, operator, &right);
    }
    // ANCHOR_END: two_address
}
