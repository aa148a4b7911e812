//! The camera: which 320 pixels of a wide room are on the screen. It moves a strip in each frame.

use serde::{Deserialize, Serialize};
use vm_core::Fault;

use crate::Engine;
use crate::actors::ActorId;
use crate::geometry::{SCREEN_WIDTH, STRIP};
use crate::schedule::Work;
use crate::variables::system::{self, CAMERA_MAX_X, CAMERA_MIN_X};

const HALF_SCREEN: i32 = SCREEN_WIDTH / 2;
/// The strips of the screen within which a followed actor can walk without moving the camera.
const STILL_ZONE: std::ops::RangeInclusive<i32> = 10..=30;
/// The same for a camera that jumps, and how far past the actor it then lands.
const JUMP_STILL_ZONE: std::ops::RangeInclusive<i32> = 5..=35;
const JUMP_LEAD: i32 = 80;

/// The camera.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Camera {
    /// The x of the room that is at the middle of the screen.
    pub(crate) x: i32,
    /// Its x when the last frame ended.
    pub(crate) last_x: i32,
    /// The room's strip at the left of the screen, as of the camera's last move.
    pub(crate) first_strip: i32,
    goal: i32,
    /// The actor that it followed last, and whether it still does.
    pub(crate) subject: ActorId,
    following: bool,
    /// Whether it is on its way to centre that actor.
    chasing: bool,
}

/// What is left of a camera instruction once a script that it started has yielded.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum CameraStep {
    CenterOn(ActorId),
    KeepInView(ActorId),
    RefreshRoom,
    /// Run the inventory script again unless this is still the actor being followed.
    NoteNewSubject(ActorId),
    StopChasing,
    HushIfMoved,
}

impl Camera {
    pub(crate) fn reset(&mut self) {
        self.following = false;
        self.jump_to(HALF_SCREEN);
    }

    pub(crate) fn jump_to(&mut self, x: i32) {
        (self.x, self.goal) = (x, x);
    }

    /// Sets the camera scrolling towards an x.
    pub fn pan_to(&mut self, x: i32) {
        (self.goal, self.following, self.chasing) = ((x as i16).into(), false, false);
    }

    /// Whether it has a strip or more to go.
    pub fn is_moving(&self) -> bool {
        self.x / STRIP != self.goal / STRIP
    }
}

impl Engine {
    /// Puts the camera at an x, and stops it following anyone.
    pub fn set_camera(&mut self, x: i32) -> Result<(), Fault> {
        self.camera.following = false;
        self.then(&[Work::Camera(CameraStep::StopChasing)])?;
        self.aim_camera((x as i16).into())
    }

    /// Has the camera follow an actor, into another room if that is where the actor is.
    pub fn follow_actor(&mut self, actor: ActorId) -> Result<(), Fault> {
        self.then(
            &[
                CameraStep::NoteNewSubject(self.camera.subject),
                CameraStep::StopChasing,
            ]
            .map(Work::Camera),
        )?;
        self.follow(actor)
    }

    /// Keeps the camera between two x's of this room.
    pub fn limit_camera(&mut self, least: i32, greatest: i32) {
        for (limit, x) in [(CAMERA_MIN_X, least), (CAMERA_MAX_X, greatest)] {
            self.vars[limit] = x.max(HALF_SCREEN).min(self.room.width - HALF_SCREEN);
        }
    }

    pub(crate) fn follow(&mut self, actor: ActorId) -> Result<(), Fault> {
        (self.camera.subject, self.camera.following) = (actor, true);
        self.then(&[CameraStep::KeepInView(actor), CameraStep::RefreshRoom].map(Work::Camera))?;
        if !self.is_here(actor) {
            self.then(&[Work::Camera(CameraStep::CenterOn(actor))])?;
            self.change_room(self.actors[actor].room, None)?;
        }
        Ok(())
    }

    pub(crate) fn take_camera_step(&mut self, step: CameraStep) -> Result<(), Fault> {
        match step {
            CameraStep::CenterOn(actor) => {
                self.camera.following |= self.camera.subject == actor;
                self.camera.x = self.actors[actor].position.x;
                self.aim_camera(self.camera.x)?;
            }
            CameraStep::KeepInView(actor) if STILL_ZONE.contains(&self.screen_strip_of(actor)) => {}
            CameraStep::KeepInView(actor) => self.aim_camera(self.actors[actor].position.x)?,
            CameraStep::RefreshRoom => {
                for actor in self.actors.ids() {
                    self.actors[actor].puppet.needs_redraw |= self.is_here(actor);
                }
                self.run_inventory_script(0)?;
            }
            CameraStep::NoteNewSubject(old) if old == self.camera.subject => {}
            CameraStep::NoteNewSubject(_) => self.run_inventory_script(0)?,
            CameraStep::StopChasing => self.camera.chasing = false,
            CameraStep::HushIfMoved
                if self.camera.x != self.camera.last_x && self.screen.has_talk() =>
            {
                self.stop_talk()
            }
            CameraStep::HushIfMoved => {}
        }
        Ok(())
    }

    fn screen_strip_of(&self, actor: ActorId) -> i32 {
        self.actors[actor].position.x / STRIP - self.camera.first_strip
    }

    fn camera_limits(&self) -> (i32, i32) {
        let limit = |global| i32::from(self.vars[global] as i16);
        (limit(CAMERA_MIN_X), limit(CAMERA_MAX_X))
    }

    /// Jumps to `x`, except that a following camera scrolls to an x that is already on the screen.
    fn aim_camera(&mut self, x: i32) -> Result<(), Fault> {
        let (least, greatest) = self.camera_limits();
        let camera = &mut self.camera;
        if !camera.following || (x - camera.x).abs() > HALF_SCREEN {
            camera.x = x;
        }
        (camera.x, camera.goal) = (camera.x.max(least).min(greatest), x);
        self.then(&[Work::Camera(CameraStep::HushIfMoved)])?;
        self.run_scroll_script()
    }

    fn run_scroll_script(&mut self) -> Result<(), Fault> {
        if self.vars[system::SCROLL_SCRIPT] != 0 {
            self.vars[system::CAMERA_X] = self.camera.x;
        }
        self.run_hook(system::SCROLL_SCRIPT, &[])
    }

    /// The camera's part of a frame.
    pub(crate) fn move_camera(&mut self) -> Result<(), Fault> {
        let (least, greatest) = self.camera_limits();
        let jumps = self.vars[system::CAMERA_FAST] != 0;
        let before = self.camera.x;
        let x = before & !(STRIP - 1);
        let within_limits = (least..=greatest).contains(&x);
        self.camera.x = match (x < least, jumps) {
            _ if within_limits => self.step_camera(x, jumps),
            (true, true) => least,
            (true, false) => x + STRIP,
            (false, true) => greatest,
            (false, false) => x - STRIP,
        };
        if self.camera.x < HALF_SCREEN {
            self.camera.x = HALF_SCREEN;
        } else {
            self.camera.x = self.camera.x.min(self.room.width - HALF_SCREEN);
        }
        self.camera.first_strip = self.camera.x / STRIP - HALF_SCREEN / STRIP;
        self.scroll_to(self.camera.first_strip);
        if within_limits && self.camera.x != before {
            self.run_scroll_script()
        } else {
            Ok(())
        }
    }

    /// Chooses a goal, and gives the x one step nearer to it.
    fn step_camera(&mut self, x: i32, jumps: bool) -> i32 {
        let (least, greatest) = self.camera_limits();
        let strip = self.screen_strip_of(self.camera.subject);
        let subject_x = self.actors[self.camera.subject].position.x;
        let camera = &mut self.camera;
        if camera.following && jumps && !JUMP_STILL_ZONE.contains(&strip) {
            camera.goal = subject_x
                + if strip < *JUMP_STILL_ZONE.start() {
                    -JUMP_LEAD
                } else {
                    JUMP_LEAD
                };
        }
        camera.chasing |= camera.following && !jumps && !STILL_ZONE.contains(&strip);
        camera.goal = if camera.chasing {
            subject_x
        } else {
            camera.goal
        }
        .max(least)
        .min(greatest);
        let x = match camera.goal - x {
            _ if jumps => camera.goal,
            STRIP.. => x + STRIP,
            ..0 => x - STRIP,
            _ => x,
        };
        camera.chasing &= x / STRIP != subject_x / STRIP;
        x
    }
}
