//! Draws a whole costume: each limb's cel in turn, from the back.

use super::animation::Side;
use super::cel::Pose;
use super::format::Costume;
use super::{COLORS, OWN_COLOR, Puppet};
use crate::geometry::Point;
use crate::screen::{Rect, RowSpan, Screen, Users};

/// The bit of a shadow mode that makes every pixel a shadow.
const ALL_SHADOW: u8 = 0x20;
/// In the dark an actor has this palette entry, but for its outline.
const DARK_GREY: u8 = 8;
/// The costume's colour that stays black.
const OUTLINE: usize = 12;

/// Where an actor is, and how it looks there.
pub(crate) struct Placement {
    /// Its feet, in the room's band of the screen.
    pub(crate) feet: Point,
    pub(crate) scale_x: u8,
    pub(crate) scale_y: u8,
    /// The way that it faces, in degrees.
    pub(crate) facing: i32,
    /// The z-plane that hides it.
    pub(crate) z_plane: u8,
    /// Whether there is light to see its colours by.
    pub(crate) in_color: bool,
    /// Its mark on the strips that it draws on.
    pub(crate) user: Users,
}

impl Puppet {
    /// Draws the limbs as they are, and says whether the costume had all that this needed.
    pub(crate) fn draw(
        &mut self,
        costume: &Costume,
        placement: &Placement,
        screen: &mut Screen,
    ) -> bool {
        let pose = self.pose(costume, placement);
        let mut is_whole = true;
        let mut covered: Option<Rect> = None;
        // Each cel can displace those after it, as a nodding body does its head.
        let mut shift = Point::default();

        for (limb, number) in self.limbs.cels(costume) {
            let Some(cel) = costume.cel(limb, number) else {
                is_whole = false;
                continue;
            };
            let offset = Point {
                x: shift.x + cel.offset.x,
                y: shift.y + cel.offset.y,
            };
            shift.x += cel.shift.x;
            shift.y += cel.shift.y;

            let placed = pose.place(cel, offset);
            let bounds = placed.bounds();
            screen.canvas.claim(
                Rect {
                    right: bounds.right + 1,
                    ..bounds
                },
                placement.user,
            );
            let Some(visible) = placed.visible(&pose, screen.room_height()) else {
                continue;
            };

            // Scrolling may bring in more of an actor who is partly off the screen.
            self.needs_redraw |= visible.cut;
            covered = Some(bounds.joined(covered.unwrap_or(bounds)));
            is_whole &= placed.paint(&pose, &visible, &mut screen.stage()).is_some();
        }

        self.rows = covered.map(|covered| {
            let Rect { top, bottom, .. } = covered.clipped(screen.canvas.room().bounds());
            RowSpan { top, bottom }
        });
        is_whole
    }

    fn pose(&self, costume: &Costume, placement: &Placement) -> Pose {
        Pose {
            feet: placement.feet,
            scale_x: placement.scale_x,
            scale_y: placement.scale_y,
            mirrored: Side::facing(placement.facing) == Side::WEST && !costume.has_west,
            colors: if placement.in_color {
                self.colors(costume)
            } else {
                dark_colors()
            },
            all_shadow: self.shadow_mode & ALL_SHADOW != 0,
            z_plane: placement.z_plane,
        }
    }

    /// The palette entry of each of the costume's colours, after the scripts' changes.
    fn colors(&self, costume: &Costume) -> [u8; COLORS] {
        std::array::from_fn(|index| match self.palette[index] {
            OWN_COLOR => costume.colors.get(index).copied().unwrap_or(0),
            entry => entry,
        })
    }
}

fn dark_colors() -> [u8; COLORS] {
    let mut colors = [DARK_GREY; COLORS];
    colors[OUTLINE] = 0;
    colors
}
