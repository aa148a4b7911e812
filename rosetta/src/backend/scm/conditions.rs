//! Compiles tests. SCM has one compare flag, and ANDOR joins a flat list of comparisons in it, all
//! by AND or all by OR. So a test's tree is flattened into such a list, as far as it will go.

use super::{Backend, operand_class};
use crate::backend::operands::Operands;
use crate::backend::output::emit;
use crate::tree::{Connective, Expr, Label, Relation, Test};

/// How many tests a list may have.
const TESTS_IN_LIST: usize = 8;
/// What ANDOR's operand gains for a list that is joined by `or`.
const OR_LIST: usize = 20;

/// Comparisons that one ANDOR joins.
#[derive(Default)]
struct List {
    /// `None` for a single comparison.
    connective: Option<Connective>,
    comparisons: Vec<Comparison>,
}

/// One test of a list.
struct Comparison {
    relation: Relation,
    left: Expr,
    right: Expr,
}

impl List {
    fn push(&mut self, relation: Relation, left: Expr, right: Expr, is_negated: bool) {
        let relation = if is_negated {
            relation.negated()
        } else {
            relation
        };
        self.comparisons.push(Comparison {
            relation,
            left,
            right,
        });
    }
}

impl Backend<'_> {
    pub(super) fn jump_unless(&mut self, test: &Test, target: Label) {
        let mut list = self.flatten(test);
        self.simplify_operands(&mut list.comparisons);

        let mut andor = list.comparisons.len() - 1;
        if list.connective == Some(Connective::Or) {
            andor += OR_LIST;
        }
        emit!(self.out, "ANDOR {andor}");

        for Comparison {
            relation,
            left,
            right,
        } in &list.comparisons
        {
            self.compare(*relation, &self.text(left), &self.text(right));
        }
        emit!(self.out, "GOTO_IF_FALSE @{}", self.out.label_name(target));
    }

    /// A test as one list. Each `not` is pushed down to the comparisons, by De Morgan's laws. A
    /// part that does not fit in the list is worked out into a variable first.
    fn flatten(&mut self, test: &Test) -> List {
        let mut list = List::default();
        // The parts still to be added, last first, and whether each is under a `not`.
        let mut pending = vec![(test, false)];

        while let Some((test, is_negated)) = pending.pop() {
            match test {
                Test::Compare(relation, left, right) => {
                    list.push(*relation, left.clone(), right.clone(), is_negated);
                }
                Test::Not(inner) => pending.push((inner, !is_negated)),
                Test::Join(written, left, right) => {
                    let connective = if is_negated { written.dual() } else { *written };
                    let matches_list = *list.connective.get_or_insert(connective) == connective;
                    let has_room = list.comparisons.len() + pending.len() + 2 <= TESTS_IN_LIST;
                    if matches_list && has_room {
                        pending.push((right, is_negated));
                        pending.push((left, is_negated));
                        continue;
                    }

                    self.out.note_lowering(
                        "a list has up to 8 tests, all `and` or all `or`: the rest go through a \
                         flag",
                    );
                    let flag = test.clone().into_value();
                    list.push(Relation::Unequal, flag, Expr::Number(0), is_negated);
                }
            }
        }
        list
    }

    /// Nothing may come between the tests of a list, so all their operands are worked out first.
    fn simplify_operands(&mut self, comparisons: &mut [Comparison]) {
        let mut sides = Vec::new();
        for comparison in comparisons.iter() {
            sides.extend([&comparison.left, &comparison.right]);
        }
        let operands = self.simplify_all(&sides, Self::operand);

        let (pairs, _) = operands.as_chunks();
        for (comparison, [left, right]) in comparisons.iter_mut().zip(pairs) {
            // No command compares two literals.
            comparison.left = if left.is_number() && right.is_number() {
                self.temporary(left)
            } else {
                left.clone()
            };
            comparison.right = right.clone();
        }
    }

    /// There are only `=`, `>` and `>=`. The rest swap their sides, or set the opcode's NOT bit.
    fn compare(&mut self, relation: Relation, left: &str, right: &str) {
        let words = match relation {
            Relation::Equal | Relation::Unequal => "EQUAL_TO",
            Relation::Greater => "GREATER_THAN",
            Relation::AtLeast => "GREATER_OR_EQUAL_TO",
            Relation::Less | Relation::AtMost => {
                return self.compare(relation.mirrored(), right, left);
            }
        };
        let not = if relation == Relation::Unequal {
            "NOT "
        } else {
            ""
        };

        // The names of these commands call a literal a NUMBER.
        let left_class = operand_class(left).replace("VAL", "NUMBER");
        let right_class = operand_class(right).replace("VAL", "NUMBER");
        emit!(
            self.out,
            "{not}IS_{left_class}_{words}_{right_class} {left} {right}"
        );
    }

    /// Stores 1 if a test holds, and 0 if not.
    pub(super) fn store_truth(&mut self, target: &str, test: &Test) {
        self.out
            .note_lowering("no truth values: a comparison jumps to a 1 or to a 0");
        let otherwise = self.out.new_label();
        let end = self.out.new_label();

        self.jump_unless(test, otherwise);
        self.set(target, "1");
        emit!(self.out, "GOTO @{}", self.out.label_name(end));
        self.out.define_label(otherwise);
        self.set(target, "0");
        self.out.define_label(end);
    }
}
