//! Talk: who is speaking, which page is up, and how long it stays.

use serde::{Deserialize, Serialize};
use vm_core::Fault;

use super::layout::Ruler;
use super::pen::{Layer, Pen};
use super::token::{OWN_COLOR, Token, WRAP};
use super::{NARRATOR, PrintSlot, Style, Talk, font};
use crate::Engine;
use crate::actors::{ActorId, FULL_SIZE};
use crate::geometry::{Point, SCREEN_HEIGHT, SCREEN_WIDTH};
use crate::resources::Resources;
use crate::variables::system;

/// Every page stays this many jiffies, and longer for each letter.
const PAGE_JIFFIES: i32 = 60;
/// Talk over an actor's head keeps its middle this far from the sides, and its top this far from
/// the bottom.
const SIDE_MARGIN: i32 = 80;
const BOTTOM_MARGIN: i32 = 40;
/// Talkers below this number are actors.
const FIRST_NON_ACTOR: i32 = 0x80;

/// How far a message has got. Scripts see these numbers in a global.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Progress {
    #[default]
    Silent = 0,
    LastPage = 1,
    MoreToCome = 0xFF,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Speech {
    progress: Progress,
    /// What has not been shown yet.
    rest: Vec<Token>,
    /// Jiffies until the page that is up has been read.
    delay: i32,
    color: u8,
    /// Where the next letter goes.
    next: Point,
    /// Whether the next message adds to this one.
    kept: bool,
    mouth_moving: bool,
}

impl Talk {
    /// What scripts are told of the talk: 0 for none, 1 on its last page, and 255 before.
    pub(crate) fn have_message(&self) -> i32 {
        self.speech.progress as i32
    }

    /// Whether the page that is up has had its time.
    pub(crate) fn page_is_read(&self) -> bool {
        self.speech.delay == 0
    }

    fn style(&self) -> Style {
        self.styles[PrintSlot::Talk as usize]
    }
}

impl Engine {
    /// The actor who is talking, if it is not the narrator.
    fn talker(&self) -> Option<ActorId> {
        self.actors.id(self.vars[system::TALK_ACTOR])
    }

    /// Starts a message in place of any other. An actor who is elsewhere says nothing.
    pub(super) fn say(&mut self, tokens: Vec<Token>) -> Result<(), Fault> {
        let speaker = self.talk.speaker;
        let actor = if speaker == NARRATOR {
            None
        } else {
            Some(self.actor_id(speaker)?)
        };
        if actor.is_some_and(|actor| !self.is_here(actor)) {
            return Ok(());
        }
        if !self.talk.speech.kept {
            self.stop_talk();
        }
        self.report(PrintSlot::Talk, actor.map(ActorId::number), &tokens);
        self.vars[system::TALK_ACTOR] = speaker;
        self.vars[system::HAVE_MESSAGE] = Progress::MoreToCome as i32;
        self.start_mouth();
        let color = actor.map_or(self.talk.style().color, |actor| {
            self.actors[actor].talk_color
        });
        self.talk.speech = Speech {
            progress: Progress::MoreToCome,
            rest: tokens,
            delay: 0,
            color,
            ..self.talk.speech
        };
        self.show_talk();
        Ok(())
    }

    /// Ends the talk, its voice, and the moving of the speaker's mouth.
    pub fn stop_talk(&mut self) {
        self.sound.stop_speech();
        let speech = &mut self.talk.speech;
        (speech.progress, speech.delay, speech.kept) = (Progress::Silent, 0, false);
        if (1..FIRST_NON_ACTOR).contains(&self.vars[system::TALK_ACTOR]) {
            if self.talk.speech.mouth_moving
                && self.talker().is_some_and(|actor| self.is_here(actor))
            {
                self.move_mouth(false);
                self.talk.speech.mouth_moving = false;
            }
            self.vars[system::TALK_ACTOR] = NARRATOR;
        }
        self.clear_page();
    }

    /// The player has read this page.
    pub(crate) fn skip_line(&mut self) {
        self.talk.speech.delay = 0;
        if self.sound.is_speaking() {
            self.stop_talk();
        }
    }

    pub(crate) fn tick_talk(&mut self, jiffies: i32) {
        self.talk.speech.delay = self.talk.speech.delay.saturating_sub(jiffies).max(0);
    }

    /// Opens or closes the speaker's mouth in time with a voice, unless the talk is mumbled.
    pub(crate) fn sync_lips(&mut self, open: bool) {
        if !self.talk.style().mumbled {
            self.move_mouth(open);
        }
    }

    fn start_mouth(&mut self) {
        if self.talker().is_some() && !self.talk.style().mumbled {
            self.move_mouth(true);
            self.talk.speech.mouth_moving = true;
        }
    }

    fn move_mouth(&mut self, open: bool) {
        let Some(id) = self
            .talker()
            .filter(|&id| id.number() != 0 && self.is_here(id))
        else {
            return;
        };
        let actor = &self.actors[id];
        let frame = if open {
            actor.puppet.talk_start_frame
        } else {
            actor.puppet.talk_stop_frame
        };
        match actor.talk_script {
            _ if frame == actor.puppet.frame => {}
            0 => self.start_animation(id, frame.into()),
            script => self.queue_actor_script(script, &[id.number(), frame.into()]),
        }
    }

    fn clear_page(&mut self) {
        self.talk.speech.next = self.talk.style().at;
        let scenery_visible = self.scenery_is_visible();
        self.screen.canvas.wipe_speech(scenery_visible);
    }

    /// Turns the page when it has been read. Talk waits while the camera moves.
    pub(crate) fn show_talk(&mut self) {
        let scrolling = self.camera.x != self.camera.last_x || self.camera.is_moving();
        if self.talk.speech.progress == Progress::Silent || scrolling {
            return;
        }
        if let Some(actor) = self.talker().filter(|_| self.talk.style().overhead) {
            self.talk.styles[PrintSlot::Talk as usize].at = self.over_head(actor);
        }
        match self.talk.speech.progress {
            _ if !self.talk.page_is_read() => {}
            Progress::MoreToCome => self.show_page(),
            _ if self.sound.is_speaking() => {}
            _ => self.stop_talk(),
        }
    }

    fn over_head(&self, id: ActorId) -> Point {
        let actor = &self.actors[id];
        // Talk comes only half as close to a shrinking actor as its head does.
        let shrunk = |offset: i32, scale: u8| {
            let scaled = offset.wrapping_mul(scale.into()) / i32::from(FULL_SIZE);
            scaled.wrapping_add(offset.wrapping_sub(scaled) / 2)
        };
        let feet = Point::new(
            actor.position.x,
            actor.position.y.wrapping_sub(actor.elevation),
        );
        let (x, y) = match self.traits().talk_height.map(|global| self.vars[global]) {
            Some(row @ 0..) => (feet.x, row),
            Some(above) => (feet.x, feet.y.wrapping_add(shrunk(above, actor.scale_y))),
            None => {
                let y = feet
                    .y
                    .wrapping_add(shrunk(actor.talk_offset.y, actor.scale_y));
                (
                    feet.x
                        .wrapping_add(shrunk(actor.talk_offset.x, actor.scale_x)),
                    y.min(SCREEN_HEIGHT - BOTTOM_MARGIN),
                )
            }
        };
        Point::new(
            x.wrapping_sub(self.screen.room_left())
                .clamp(SIDE_MARGIN, SCREEN_WIDTH - SIDE_MARGIN),
            y.max(1),
        )
    }

    fn show_page(&mut self) {
        self.start_mouth();
        if !self.talk.speech.kept {
            self.clear_page();
        }
        let (data, style) = (self.data.clone(), self.talk.style());
        let Speech {
            next, color, kept, ..
        } = self.talk.speech;
        let pen = Pen {
            flush: !kept,
            ..self.pen(
                &data,
                Style {
                    at: next,
                    color,
                    ..style
                },
                Layer::Speech,
            )
        };
        let mut page = Page {
            data: &data,
            style,
            pen,
        };
        let mut tokens = std::mem::take(&mut self.talk.speech.rest);
        page.fit(&mut tokens, self.traits().wide_talk_keeps_its_place);

        self.talk.speech.delay = PAGE_JIFFIES;
        let mut rest = tokens.as_slice();
        (self.talk.speech.progress, self.talk.speech.kept) = loop {
            match rest.split_off_first() {
                None => break (Progress::LastPage, false),
                Some(Token::Wait) => break (Progress::MoreToCome, false),
                Some(Token::Keep) => break (Progress::Silent, true),
                Some(&token) => self.perform(token, &mut rest, &mut page),
            }
        };
        self.talk.speech.rest = rest.to_vec();
        self.talk.speech.next = Point::new(page.pen.x, page.pen.y);
        self.talk.covered = page.pen.bounds.unwrap_or(self.talk.covered);
    }

    fn perform(&mut self, token: Token, rest: &mut &[Token], page: &mut Page) {
        match token {
            Token::Char(WRAP) | Token::NewLine => page.new_line(rest),
            Token::Char(character) => {
                page.pen.write(character, &mut self.screen.canvas);
                let delay = &mut self.talk.speech.delay;
                *delay = delay.saturating_add(self.vars[system::JIFFIES_PER_LETTER]);
            }
            Token::Animate(frame) => {
                if let Some(actor) = self.talker() {
                    self.start_animation(actor, frame.into());
                }
            }
            Token::Speech { offset, header } => self.sound.start_speech(page.data, offset, header),
            Token::Color(OWN_COLOR) => page.pen.inks[1] = self.talk.speech.color,
            Token::Color(color) => page.pen.inks[1] = color as u8,
            Token::Font(number) => {
                // The engine steps over one byte too many here.
                rest.split_off_first();
                let style = Style {
                    charset: number as u8,
                    color: page.pen.inks[1],
                    ..page.style
                };
                let Pen { font, inks, .. } = self.pen(page.data, style, Layer::Speech);
                page.pen.y -= font.height - page.pen.font.height;
                (page.pen.font, page.pen.inks) = (font, inks);
            }
            Token::Keep | Token::Wait | Token::VerbNewLine | Token::Unused => {}
        }
    }
}

/// A page of talk that is being written.
struct Page<'a> {
    data: &'a Resources,
    style: Style,
    pen: Pen<'a>,
}

impl Page<'_> {
    /// Half the width of the first line, if lines are centred.
    fn indent(&self, tokens: &[Token]) -> i32 {
        let ruler = Ruler {
            font: self.pen.font,
            find: &|number| font(self.data, number),
        };
        if self.style.centered {
            ruler.width(tokens, false) / 2
        } else {
            0
        }
    }

    /// Wraps the page to the room that it has, and puts the pen at the start of the first line.
    fn fit(&mut self, tokens: &mut [Token], keeps_place: bool) {
        let to_the_right = self
            .pen
            .clip
            .saturating_sub(self.style.at.x)
            .saturating_sub(1);
        let room = if self.style.centered {
            to_the_right.min(self.pen.x).saturating_mul(2)
        } else {
            to_the_right
        };
        Ruler {
            font: self.pen.font,
            find: &|number| font(self.data, number),
        }
        .wrap(tokens, room);
        self.pen.x -= self.indent(tokens);
        if self.style.centered && self.pen.x < 0 {
            self.pen.x = if keeps_place { self.left() } else { 0 };
        }
    }

    fn left(&self) -> i32 {
        (self.style.at.x as i16).into()
    }

    fn new_line(&mut self, rest: &[Token]) {
        self.pen.x = if self.style.centered {
            (self.left() - self.indent(rest)).max(0)
        } else {
            self.left()
        };
        self.pen.y += self.pen.font.height;
        self.pen.flush = true;
    }
}
