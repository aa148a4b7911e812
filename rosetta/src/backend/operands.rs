//! What a back end does when an instruction wants a number or a variable, and the source has a whole
//! expression there: it works the expression out into a temporary first.

use std::ops::RangeInclusive;

use super::output::Output;
use crate::tree::{Expr, Item, Operator, Place};

/// Whether no procedure can change it.
fn is_private(place: &Place) -> bool {
    matches!(place, Place::Local(_) | Place::Temporary(_))
}

pub(super) trait Operands<'m> {
    /// The numbers that fit in an instruction.
    const LITERALS: RangeInclusive<i32>;

    fn out(&mut self) -> &mut Output<'m>;

    /// Emits `to = value`. Any index in `to` is a number or a variable.
    fn assign(&mut self, to: &Place, value: &Expr);

    /// Emits `place = value`, whatever the index is.
    fn store(&mut self, place: &Place, value: &Expr) {
        let in_use = self.out().temporaries;
        let to = self.simple_place(place, value.calls());
        self.assign(&to, value);
        self.out().temporaries = in_use;
    }

    fn temporary(&mut self, value: &Expr) -> Expr {
        let temporary = self.out().new_temporary();
        self.store(&temporary, value);
        Expr::Read(temporary)
    }

    /// The value as a plain variable. `before_call` says that a procedure will run before it is
    /// used, so that a global must be copied now.
    fn variable(&mut self, value: &Expr, before_call: bool) -> Expr {
        match value {
            Expr::Read(place) if is_private(place) => value.clone(),
            Expr::Read(Place::Global(_)) if !before_call => value.clone(),
            _ => self.temporary(value),
        }
    }

    fn simple_place(&mut self, place: &Place, before_call: bool) -> Place {
        match place {
            Place::Element(array, index) if !matches!(**index, Expr::Number(_)) => {
                Place::Element(*array, Box::new(self.variable(index, before_call)))
            }
            _ => place.clone(),
        }
    }

    /// The value as a number, a variable or an element.
    fn operand(&mut self, value: &Expr, before_call: bool) -> Expr {
        match value {
            Expr::Number(number) if Self::LITERALS.contains(number) => value.clone(),
            Expr::Read(place) if !before_call => Expr::Read(self.simple_place(place, false)),
            _ => self.variable(value, before_call),
        }
    }

    /// Simplifies values from left to right.
    fn in_order(
        &mut self,
        values: &[&Expr],
        simplify: fn(&mut Self, &Expr, bool) -> Expr,
    ) -> Vec<Expr> {
        let last_call = values.iter().rposition(|value| value.calls()).unwrap_or(0);
        values
            .iter()
            .enumerate()
            .map(|(index, value)| simplify(self, value, index < last_call))
            .collect()
    }

    fn operands(&mut self, values: &[Expr]) -> Vec<Expr> {
        self.in_order(&values.iter().collect::<Vec<_>>(), Self::operand)
    }

    fn printed(
        &mut self,
        items: &[Item],
        simplify: fn(&mut Self, &Expr, bool) -> Expr,
    ) -> Vec<Expr> {
        self.in_order(
            &items.iter().filter_map(Item::value).collect::<Vec<_>>(),
            simplify,
        )
    }

    fn remainder(&mut self, a: &Expr, b: &Expr) -> Expr {
        self.out().lower("no remainder: `a % b` is `a - a / b * b`");
        let (a, b) = (self.operand(a, b.calls()), self.operand(b, false));
        Operator::Subtract.of(
            a.clone(),
            Operator::Multiply.of(Operator::Divide.of(a, b.clone()), b),
        )
    }

    // ANCHOR: two_address
    /// Emits `to = a OPERATOR b` with an instruction that does `to OPERATOR= b`.
    fn two_address(
        &mut self,
        to: &Place,
        operator: Operator,
        a: &Expr,
        b: &Expr,
        update: fn(&mut Self, &Place, Operator, &Expr),
    ) {
        let holds_a = matches!(a, Expr::Read(place) if place == to);
        if b.calls() && !is_private(to) || b.mentions(to) && !holds_a {
            // `to` cannot be written yet, because `b` may need its old value.
            let result = self.temporary(&operator.of(a.clone(), b.clone()));
            return self.assign(to, &result);
        }
        if !holds_a {
            self.store(to, a);
        }
        let b = self.operand(b, false);
        update(self, to, operator, &b);
    }
    // ANCHOR_END: two_address
}
