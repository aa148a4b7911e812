//! All that a costume can show, drawn apart from any actor: each cel alone, and each pose that its
//! animations put together.

use std::collections::BTreeSet;

use super::animation::{self, Limbs, SIDES, Side};
use super::format::{Costume, LIMBS, Track};
use crate::geometry::Point;
use crate::limits::IMAGE_SIZE;
use crate::screen::Rect;

/// The animation that an actor appears with. The others change only some of its limbs.
const APPEARING: u8 = 1;

/// The cels that are shown together, from the back: a limb, and the number of one of its cels.
pub(crate) type Parts = Vec<(usize, u8)>;

/// Some cels, drawn.
pub(crate) struct Figure {
    /// What it covers, with the actor's feet at the origin.
    pub(crate) bounds: Rect,
    /// Its palette entries row by row, with `None` for a hole.
    pub(crate) pixels: Vec<Option<u8>>,
}

impl Figure {
    pub(crate) fn width(&self) -> usize {
        (self.bounds.right - self.bounds.left) as usize
    }

    pub(crate) fn height(&self) -> usize {
        (self.bounds.bottom - self.bounds.top) as usize
    }
}

impl Costume<'_> {
    /// A row for each limb, of every cel that an animation gives it.
    pub(crate) fn cels_by_limb(&self) -> Vec<Vec<Parts>> {
        let mut cels: [BTreeSet<u8>; LIMBS] = Default::default();
        for stored in 0..=self.last_animation {
            for (limb, track) in self.tracks(stored.into()) {
                if let Track::Play { first, last, .. } = track {
                    let commands = first..=last;
                    cels[limb].extend(commands.filter_map(|at| animation::picture_at(self, at)));
                }
            }
        }

        let mut rows = Vec::new();
        for (limb, numbers) in cels.into_iter().enumerate() {
            let alone = |number| vec![(limb, number)];
            rows.push(numbers.into_iter().map(alone).collect());
        }
        rows
    }

    /// A row for each animation and side, of the poses that no earlier row has.
    pub(crate) fn poses_by_animation(&self) -> Vec<Vec<Parts>> {
        let mut seen = BTreeSet::new();
        let mut rows = Vec::new();
        for animation in 0..=self.last_animation / SIDES as u8 {
            // The stored west of most costumes is the east again, which the engine mirrors.
            let sides = Side::ALL.into_iter();
            for side in sides.filter(|&side| side != Side::WEST || self.has_west) {
                let mut poses = self.poses(animation, side);
                poses.retain(|pose| !pose.is_empty() && seen.insert(pose.clone()));
                rows.push(poses);
            }
        }
        rows
    }

    /// What an actor shows in each frame of an animation, until its longest track has ended.
    fn poses(&self, animation: u8, side: Side) -> Vec<Parts> {
        let length = |(_, track)| match track {
            Track::Play { first, last, .. } => last.wrapping_sub(first) + 1,
            Track::Remove => 1,
        };
        let frames = self.tracks(side.of(animation.into())).map(length).max();

        let mut limbs = Limbs::default();
        limbs.start(self, APPEARING, side);
        limbs.start(self, animation, side);

        let mut poses = Vec::new();
        for _ in 0..frames.unwrap_or(0) {
            let is_picture = |&(_, cel): &(usize, u8)| animation::is_picture(cel);
            poses.push(limbs.cels(self).filter(is_picture).collect());
            limbs.step(self, true, |_| {});
        }
        poses
    }

    /// Draws some cels over each other, at full size.
    pub(crate) fn figure(&self, parts: &Parts) -> Result<Figure, String> {
        let mut placed = Vec::new();
        let mut shift = Point::default();
        for &(limb, number) in parts {
            let missing = || format!("limb {limb} has no cel {number}");
            let cel = self.cel(limb, number).ok_or_else(missing)?;
            let left = shift.x + cel.offset.x;
            let top = shift.y + cel.offset.y;
            shift.x += cel.shift.x;
            shift.y += cel.shift.y;

            if cel.width > 0 && cel.height > 0 {
                placed.push((
                    Rect::new(left, top, left + cel.width, top + cel.height),
                    cel,
                ));
            }
        }

        let rects = placed.iter().map(|&(rect, _)| rect);
        let bounds = rects.reduce(Rect::joined).unwrap_or(Rect::new(0, 0, 0, 0));
        let width = (bounds.right - bounds.left) as usize;
        let height = (bounds.bottom - bounds.top) as usize;
        if width.max(height) > IMAGE_SIZE {
            return Err(format!("a pose claims to be {width}×{height} pixels"));
        }

        let mut pixels = vec![None; width * height];
        for (rect, mut cel) in placed {
            let top = (rect.top - bounds.top) as usize;
            let mut column = vec![0; cel.height as usize];
            for x in rect.left - bounds.left..rect.right - bounds.left {
                let read = cel.pixels.read(&mut column);
                read.ok_or("a cel's pixels end too soon")?;
                for (y, &color) in column.iter().enumerate().filter(|(_, color)| **color != 0) {
                    pixels[(top + y) * width + x as usize] = Some(self.colors[usize::from(color)]);
                }
            }
        }
        Ok(Figure { bounds, pixels })
    }
}
