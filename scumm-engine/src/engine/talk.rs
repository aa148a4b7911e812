//! The print instructions, and talk: its words, its speaker's mouth and its voice, kept in step.

use std::ops::Range;
use std::sync::Arc;

use vm_core::{Fault, Happening, fault};

use super::Engine;
use crate::actors::ActorId;
use crate::sound::Clip;
use crate::talk::{self, Cue, NARRATOR, PrintOption, PrintSlot, Progress, Token};
use crate::variables::system;

/// The speakers that are actors, and not the narrator or a print slot.
const ACTOR_SPEAKERS: Range<i32> = 1..0x80;

impl Engine {
    /// Reads a font's colours from the game, in place of any that a script has set.
    pub fn load_charset(&mut self, number: u8) {
        self.talk.load_charset(number, &self.data);
    }

    /// Chooses the font for talk, text and new verbs.
    pub fn set_charset(&mut self, number: u8) {
        self.talk.set_charset(number);
    }

    /// Sets the palette entries of the chosen font's inks. Those not given are 0.
    pub fn set_charset_colors(&mut self, colors: &[i32]) {
        self.talk.set_inks(colors);
    }

    /// The width in pixels of a string's first line, in the chosen font. What it quotes is not
    /// filled in first.
    pub fn string_width(&mut self, id: i32) -> Result<i32, Fault> {
        let text = self.strings.existing_text(id)?;
        Ok(self.talk.width_of(text, &self.data))
    }

    /// Sets who says the next message: an actor, or [`NARRATOR`]. Only the low byte counts.
    pub fn set_speaker(&mut self, speaker: i32) {
        self.talk.speaker = speaker & 0xFF;
    }

    /// Starts a print instruction: the slot goes back to its defaults.
    pub fn print_begin(&mut self, slot: PrintSlot) {
        self.talk.styles[slot] = self.talk.defaults[slot];
    }

    /// Sets one thing about a slot.
    pub fn print_option(&mut self, slot: PrintSlot, option: PrintOption) {
        self.talk.styles[slot].set(option);
    }

    /// Ends a print instruction that has no message: what it set becomes the slot's defaults.
    pub fn print_end(&mut self, slot: PrintSlot) {
        self.talk.defaults[slot] = self.talk.styles[slot];
    }

    /// Sends a message to a slot.
    pub fn print_text(&mut self, slot: PrintSlot, message: &[u8]) -> Result<(), Fault> {
        let tokens = self.expander().read(message)?;
        if slot == PrintSlot::Talk {
            return self.say(tokens);
        }

        // The talkies play their effects by printing them where nobody looks.
        if let (PrintSlot::Debug, Some(&Token::Speech { offset, header })) = (slot, tokens.first())
        {
            self.start_noise(Clip { offset, header });
        }

        self.add_to_transcript(slot, None, &tokens);
        if slot == PrintSlot::Text {
            let data = Arc::clone(&self.data);
            self.printer().write_text(&tokens, &data);
        }
        Ok(())
    }

    /// Tells the host of a message, unless it is blank.
    fn add_to_transcript(&mut self, slot: PrintSlot, actor: Option<ActorId>, tokens: &[Token]) {
        let text = self.talk.transcribe(slot, tokens, &self.data);
        if text.is_empty() {
            return;
        }
        match actor {
            Some(actor) => self.outbox.post(Happening::Say {
                actor: actor.number(),
                text,
            }),
            None => self.outbox.print(text),
        }
    }

    /// Starts a message in place of any other. An actor who is elsewhere says nothing.
    fn say(&mut self, tokens: Vec<Token>) -> Result<(), Fault> {
        let speaker = self.talk.speaker;
        let actor = match speaker {
            NARRATOR => None,
            number => Some(self.actor_id(number)?),
        };
        if actor.is_some_and(|actor| !self.is_here(actor)) {
            return Ok(());
        }

        if !self.talk.speech.kept {
            self.stop_talk();
        }
        self.add_to_transcript(PrintSlot::Talk, actor, &tokens);
        self.vars[system::TALK_ACTOR] = speaker;
        self.vars[system::HAVE_MESSAGE] = Progress::MoreToCome as i32;
        self.start_mouth();

        let color = match actor {
            Some(actor) => self.actors[actor].talk_color,
            None => self.talk.styles.talk.color,
        };
        self.talk.speech.begin(tokens, color);
        self.show_talk()
    }

    /// Ends the talk, its voice, and the moving of the speaker's mouth.
    pub fn stop_talk(&mut self) {
        self.sound.stop_speech();
        self.talk.speech.stop();

        if ACTOR_SPEAKERS.contains(&self.vars[system::TALK_ACTOR]) {
            if let Some(actor) = self.talker()
                && self.is_here(actor)
                && self.talk.speech.mouth_moving
            {
                self.actor(actor).move_mouth(false);
                self.talk.speech.mouth_moving = false;
            }
            self.vars[system::TALK_ACTOR] = NARRATOR;
        }
        self.clear_page();
    }

    /// Talk is placed on the screen, not in the room, so a move of the camera ends it.
    pub(super) fn stop_talk_if_scrolled(&mut self) {
        if self.camera.scrolled() != 0 && self.screen.has_talk() {
            self.stop_talk();
        }
    }

    /// The player has read this page.
    pub(super) fn skip_line(&mut self) {
        self.talk.speech.skip_page();
        if self.sound.is_speaking() {
            self.stop_talk();
        }
    }

    /// The actor who is talking, if it is not the narrator.
    fn talker(&self) -> Option<ActorId> {
        self.actors.id(self.vars[system::TALK_ACTOR])
    }

    /// The same, unless the talk is mumbled and no mouth is to move.
    pub(super) fn talker_with_mouth(&self) -> Option<ActorId> {
        if self.talk.styles.talk.mumbled {
            None
        } else {
            self.talker()
        }
    }

    fn start_mouth(&mut self) {
        if let Some(actor) = self.talker_with_mouth() {
            self.actor(actor).move_mouth(true);
            self.talk.speech.mouth_moving = true;
        }
    }

    /// Turns the page when it has been read. Talk waits while the camera moves.
    pub(super) fn show_talk(&mut self) -> Result<(), Fault> {
        let is_scrolling = self.camera.scrolled() != 0 || self.camera.is_moving();
        if self.talk.speech.progress == Progress::Silent || is_scrolling {
            return Ok(());
        }

        if self.talk.styles.talk.overhead
            && let Some(actor) = self.talker()
        {
            let height = self.release().talk_height.map(|global| self.vars[global]);
            let room_left = self.screen.room_left();
            self.talk.styles.talk.at = talk::over_head(&self.actors[actor], height, room_left);
        }

        if !self.talk.speech.page_is_read() {
            return Ok(());
        }
        if self.talk.speech.progress == Progress::MoreToCome {
            self.show_page()?;
        } else if !self.sound.is_speaking() {
            self.stop_talk();
        }
        Ok(())
    }

    fn show_page(&mut self) -> Result<(), Fault> {
        self.start_mouth();
        if !self.talk.speech.kept {
            self.clear_page();
        }

        let data = Arc::clone(&self.data);
        let jiffies_per_letter = self.vars[system::JIFFIES_PER_LETTER];
        let mut page = self.printer().begin_page(jiffies_per_letter, &data);
        loop {
            page.set_hidden(self.hides_subtitles && self.sound.has_voice());
            let Some(cue) = self.printer().write_until_cue(&mut page) else {
                return Ok(());
            };
            match cue {
                Cue::Animate(animation) => {
                    if let Some(actor) = self.talker() {
                        self.actor(actor).start_animation(animation.into());
                    }
                }
                Cue::Voice { offset, header } => self.start_speech(Clip { offset, header }),
                Cue::Unknown(code) => {
                    return Err(fault!("a line of talk has the unknown escape {code}"));
                }
            }
        }
    }

    fn clear_page(&mut self) {
        self.talk.speech.next = self.talk.styles.talk.at;
        let scenery_visible = self.scenery_is_visible();
        self.screen.canvas.wipe_speech(scenery_visible);
    }
}
