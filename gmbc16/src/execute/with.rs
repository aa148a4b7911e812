//! `with`: a loop that runs its body once as each of some instances.

use serde::{Deserialize, Serialize};

use crate::error::{Result, fail};
use crate::game::scope;
use crate::limits;
use crate::machine::Gmbc16;
use crate::world::Slot;

/// The `with` statements that are under way, outermost first.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Withs {
    open: Vec<With>,
    /// The instances that they have yet to visit, with the next on top.
    waiting: Vec<Slot>,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct With {
    me: Slot,
    other: Slot,
    /// Where its own instances start in `waiting`.
    floor: usize,
}

impl Withs {
    #[inline]
    pub fn depth(&self) -> u32 {
        self.open.len() as u32
    }
}

impl Gmbc16 {
    /// Notes who matches now, so that instances made by the body are not visited. Returns whether
    /// anybody does.
    pub(super) fn begin_with(&mut self, target: i32) -> Result<bool> {
        let (Withs { open, waiting }, context) = (&mut self.withs, &mut self.context);
        if open.len() + waiting.len() >= limits::WITH_ENTRIES {
            fail!(
                "with statements are nested beyond the limit of {} entries",
                limits::WITH_ENTRIES
            );
        }
        let outer = With {
            me: context.me,
            other: context.other,
            floor: waiting.len(),
        };
        open.push(outer);
        context.other = outer.me;
        match target {
            scope::SELF => {}
            scope::OTHER => context.me = outer.other,
            _ => {
                waiting.extend(self.world.instances.active(target));
                // The native runner goes through an object's instances newest first, unless there
                // are just two.
                if target == scope::ALL || waiting.len() - outer.floor == 2 {
                    waiting[outer.floor..].reverse();
                }
                return Ok(self.next_in_with());
            }
        }
        Ok(true)
    }

    /// Makes the next instance that is still alive the self, if there is one.
    pub(super) fn next_in_with(&mut self) -> bool {
        let floor = self.withs.open.last().map_or(0, |with| with.floor);
        while self.withs.waiting.len() > floor {
            if let Some(next) = self
                .withs
                .waiting
                .pop()
                .filter(|&next| self.world.instances[next].is_active())
            {
                self.context.me = next;
                return true;
            }
        }
        false
    }

    /// Ends all but the outermost `depth`.
    #[inline]
    pub(super) fn leave_withs(&mut self, depth: u32) {
        if let Some(&With { me, other, floor }) = self.withs.open.get(depth as usize) {
            (self.context.me, self.context.other) = (me, other);
            self.withs.waiting.truncate(floor);
            self.withs.open.truncate(depth as usize);
        }
    }
}
