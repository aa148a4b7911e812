//! The room that is being played, with its views and layers.

use serde::{Deserialize, Serialize};

use super::Bounds;
use crate::game::{Layer, NONE, Room, VIEWS, View, asset};

/// What a view shows. In Studio 1 each view has its own; Studio 2 games can make more.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Camera {
    pub position: [f32; 2],
    pub size: [f32; 2],
    pub border: [f32; 2],
    /// The most that it moves in a step. A negative speed is no limit.
    pub speed: [f32; 2],
    pub angle: f32,
    pub follows: i32,
}

impl From<View> for Camera {
    fn from(view: View) -> Camera {
        let [x, y, width, height] = view.area.map(|int| int as f32);
        let [border, speed] = [view.border, view.speed].map(|pair| pair.map(|int| int as f32));
        Camera {
            position: [x, y],
            size: [width, height],
            border,
            speed,
            angle: 0.0,
            follows: view.follows,
        }
    }
}

impl Camera {
    pub fn bounds(&self) -> Bounds {
        let far = [0, 1].map(|axis| (self.position[axis] + self.size[axis]) as i32);
        Bounds {
            near: self.position.map(|edge| edge as i32),
            far,
        }
    }

    /// Moves just enough to keep `target` a border's width from the edges, within the room.
    pub fn follow(&mut self, target: [f32; 2], room: [i32; 2]) {
        for axis in 0..2 {
            let (old, size, border) = (self.position[axis], self.size[axis], self.border[axis]);
            let target = target[axis].floor();
            let wanted = if 2.0 * border >= size {
                target - (size / 2.0).trunc()
            } else {
                old.min(target - border).max(target + border - size)
            };
            let wanted = wanted.max(0.0).min(room[axis] as f32 - size);
            let reach = if self.speed[axis] < 0.0 {
                f32::INFINITY
            } else {
                self.speed[axis]
            };
            self.position[axis] = wanted.max(old - reach).min(old + reach);
        }
    }
}

/// Where in the window a view is drawn.
#[derive(Debug, Default, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Port {
    pub visible: bool,
    pub area: [i32; 4],
    pub camera: i32,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Stage {
    pub room: i32,
    pub size: [i32; 2],
    pub speed: i32,
    pub persistent: bool,
    pub views_enabled: bool,
    pub ports: [Port; VIEWS],
    /// The first [`VIEWS`] belong to the room. The rest were made by the game, and outlast it.
    pub cameras: Vec<Camera>,
    pub layers: Vec<Layer>,
}

impl Default for Stage {
    fn default() -> Stage {
        Stage::new(NONE, &Room::default())
    }
}

impl Stage {
    pub fn new(index: i32, room: &Room) -> Stage {
        let view = |index: usize| room.views.get(index).copied().unwrap_or_default();
        let port = |index| Port {
            visible: view(index).visible,
            area: view(index).port,
            camera: index as i32,
        };
        Stage {
            room: index,
            size: room.size,
            speed: room.speed,
            persistent: room.persistent,
            views_enabled: room.views_enabled,
            ports: std::array::from_fn(port),
            cameras: (0..VIEWS).map(|index| view(index).into()).collect(),
            layers: room
                .layers
                .iter()
                .map(|layer| Layer {
                    instances: Vec::new(),
                    ..layer.clone()
                })
                .collect(),
        }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds {
            near: [0; 2],
            far: self.size,
        }
    }

    /// The numbers of the views that are drawn.
    pub fn shown_views(&self) -> impl Iterator<Item = usize> {
        (0..VIEWS).filter(|&view| self.views_enabled && self.ports[view].visible)
    }

    pub fn camera_of(&self, view: usize) -> Option<&Camera> {
        asset(&self.cameras, self.ports.get(view)?.camera)
    }

    pub fn camera_mut(&mut self, id: i32) -> Option<&mut Camera> {
        self.cameras.get_mut(usize::try_from(id).ok()?)
    }

    pub fn layer(&self, id: i32) -> Option<&Layer> {
        self.layers.iter().find(|layer| layer.id == id)
    }

    pub fn add_layer(&mut self, name: String, depth: i32) -> i32 {
        let id = self
            .layers
            .iter()
            .map(|layer| layer.id.saturating_add(1))
            .max()
            .unwrap_or(0);
        self.layers.push(Layer {
            name,
            id,
            depth,
            visible: true,
            instances: Vec::new(),
        });
        id
    }

    /// The point of the room that lies under a pixel of the window.
    pub fn point_under(&self, pixel: [i32; 2]) -> [f64; 2] {
        let offset = |view: usize, axis: usize| {
            f64::from(pixel[axis]) - f64::from(self.ports[view].area[axis])
        };
        let share = |view: usize, axis: usize| {
            offset(view, axis) / f64::from(self.ports[view].area[axis + 2].max(1))
        };
        let under = self
            .shown_views()
            .filter(|&view| (0..2).all(|axis| (0.0..1.0).contains(&share(view, axis))));
        let view = under.last().or_else(|| self.shown_views().next());
        match view.and_then(|view| Some((view, self.camera_of(view)?))) {
            Some((view, camera)) => [0, 1].map(|axis| {
                (f64::from(camera.position[axis])
                    + share(view, axis) * f64::from(camera.size[axis]))
                .floor()
            }),
            None => pixel.map(f64::from),
        }
    }
}
