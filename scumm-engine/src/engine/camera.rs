//! What scripts can do with the camera. A move can run the game's scroll script or change the room,
//! so the rest of an instruction waits as [`CameraStep`]s.

use vm_core::Fault;

use super::Engine;
use crate::actors::ActorId;
use crate::camera::{CameraSettings, HALF_SCREEN};
use crate::tasks::{CameraStep, Task};
use crate::variables::system;

impl Engine {
    /// Puts the camera at an x, and stops it following anyone.
    pub fn set_camera(&mut self, x: i32) -> Result<(), Fault> {
        self.camera.following = false;
        self.tasks.then(&[Task::Camera(CameraStep::StopChasing)])?;
        self.aim_camera((x as i16).into())
    }

    /// Has the camera follow an actor, into another room if that is where the actor is.
    pub fn follow_actor(&mut self, actor: ActorId) -> Result<(), Fault> {
        let afterwards = [
            CameraStep::NoteNewSubject(self.camera.subject),
            CameraStep::StopChasing,
        ];
        self.tasks.then(&afterwards.map(Task::Camera))?;
        self.follow(actor)
    }

    /// Keeps the camera between two x's of this room.
    pub fn limit_camera(&mut self, least: i32, greatest: i32) {
        let rightmost = self.room.width - HALF_SCREEN;
        self.vars[system::CAMERA_MIN_X] = least.max(HALF_SCREEN).min(rightmost);
        self.vars[system::CAMERA_MAX_X] = greatest.max(HALF_SCREEN).min(rightmost);
    }

    pub(super) fn follow(&mut self, actor: ActorId) -> Result<(), Fault> {
        self.camera.subject = actor;
        self.camera.following = true;

        let afterwards = [CameraStep::KeepInView(actor), CameraStep::RefreshRoom];
        self.tasks.then(&afterwards.map(Task::Camera))?;
        if !self.is_here(actor) {
            self.tasks
                .then(&[Task::Camera(CameraStep::CenterOn(actor))])?;
            self.change_room(self.actors[actor].room, None)?;
        }
        Ok(())
    }

    pub(super) fn take_camera_step(&mut self, step: CameraStep) -> Result<(), Fault> {
        match step {
            CameraStep::CenterOn(actor) => {
                self.camera.following |= self.camera.subject == actor;
                self.camera.x = self.actors[actor].position.x;
                self.aim_camera(self.camera.x)?;
            }
            CameraStep::KeepInView(actor) => {
                let x = self.actors[actor].position.x;
                if !self.camera.is_in_still_zone(x) {
                    self.aim_camera(x)?;
                }
            }
            CameraStep::RefreshRoom => {
                for actor in self.actors.ids() {
                    self.actors[actor].puppet.needs_redraw |= self.is_here(actor);
                }
                self.run_inventory_script(0)?;
            }
            CameraStep::NoteNewSubject(old) => {
                if old != self.camera.subject {
                    self.run_inventory_script(0)?;
                }
            }
            CameraStep::StopChasing => self.camera.chasing = false,
            CameraStep::StopTalkIfMoved => self.stop_talk_if_scrolled(),
        }
        Ok(())
    }

    fn aim_camera(&mut self, x: i32) -> Result<(), Fault> {
        self.camera.aim_at(x, CameraSettings::read(&self.vars));
        self.tasks
            .then(&[Task::Camera(CameraStep::StopTalkIfMoved)])?;
        self.run_scroll_script()
    }

    /// The camera's part of a frame.
    pub(super) fn move_camera(&mut self) -> Result<(), Fault> {
        let settings = CameraSettings::read(&self.vars);
        let subject_x = self.actors[self.camera.subject].position.x;
        let has_scrolled = self.camera.advance(settings, subject_x, self.room.width);

        self.screen
            .canvas
            .scroll_to(self.camera.first_strip.max(0) as i16);
        if has_scrolled {
            self.run_scroll_script()?;
        }
        Ok(())
    }

    fn run_scroll_script(&mut self) -> Result<(), Fault> {
        if self.vars[system::SCROLL_SCRIPT] != 0 {
            self.vars[system::CAMERA_X] = self.camera.x;
        }
        self.run_hook(system::SCROLL_SCRIPT, &[])
    }
}
