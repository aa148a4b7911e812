//! The routes between walk boxes. SCUMM calls this table the *box matrix*.

use serde::{Deserialize, Serialize};

use super::BoxId;

/// Ends each box's row in a `BOXM` block.
const END_OF_ROW: u8 = 0xFF;

/// For each box and each goal, the next box on the way, if there is a way.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Routes(Vec<Vec<Option<BoxId>>>);

/// The best way that is known from one box to another.
#[derive(Clone, Copy)]
struct Route {
    /// How many edges it crosses.
    length: u16,
    first_step: BoxId,
}

impl Routes {
    /// Reads a `BOXM` block. Each box has a row of triples, and each triple says "for goals from
    /// this box to that one, go to this box next".
    pub(super) fn parse(matrix: &[u8], count: usize) -> Self {
        let mut rest = matrix.strip_prefix(&[END_OF_ROW]).unwrap_or(matrix);
        let mut rows = vec![vec![None; count]; count];
        for row in &mut rows {
            while let Some((&[first, last, next], tail)) = rest.split_first_chunk()
                && first != END_OF_ROW
            {
                for goal in first..=last {
                    if let Some(step) = row.get_mut(usize::from(goal)) {
                        *step = Some(next);
                    }
                }
                rest = tail;
            }
            rest = rest.get(1..).unwrap_or_default();
        }
        Routes(rows)
    }

    /// Finds the shortest routes among `count` boxes, by the Floyd-Warshall algorithm: each box in
    /// turn is tried as a stop on the way between every two others.
    pub(super) fn shortest(count: usize, are_neighbours: impl Fn(usize, usize) -> bool) -> Self {
        let direct = |from: usize, to: usize| {
            let first_step = to as BoxId;
            if from == to {
                Some(Route {
                    length: 0,
                    first_step,
                })
            } else if are_neighbours(from, to) {
                Some(Route {
                    length: 1,
                    first_step,
                })
            } else {
                None
            }
        };
        let direct_row = |from| (0..count).map(|to| direct(from, to)).collect();
        let mut best: Vec<Vec<Option<Route>>> = (0..count).map(direct_row).collect();

        for via in 0..count {
            let onward_routes = best[via].clone();
            for row in &mut best {
                let Some(there) = row[via] else { continue };
                for (known, onward) in row.iter_mut().zip(&onward_routes) {
                    let Some(onward) = onward else { continue };
                    let length = there.length + onward.length;
                    if known.is_none_or(|known| length < known.length) {
                        *known = Some(Route { length, ..there });
                    }
                }
            }
        }

        let mut rows = Vec::new();
        for row in best {
            rows.push(
                row.into_iter()
                    .map(|route| Some(route?.first_step))
                    .collect(),
            );
        }
        Routes(rows)
    }

    /// The neighbour of `from` that is on the way to `to`.
    pub(super) fn next(&self, from: BoxId, to: BoxId) -> Option<BoxId> {
        *self.0.get(usize::from(from))?.get(usize::from(to))?
    }
}
