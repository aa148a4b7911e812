//! Text: what actors say, what scripts print, and the words of verbs.
//!
//! A print instruction sets up one of four *slots*, and gives it a message. Talk goes up a page at
//! a time and stays for as long as it takes to read, which is what paces most cutscenes.

mod expand;
mod font;
mod label;
mod layout;
mod pen;
mod speech;
mod token;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use vm_core::Happening;

use crate::Engine;
use crate::container::Kind;
use crate::geometry::{Point, SCREEN_WIDTH};
use crate::resources::Resources;
use crate::screen::Rect;
use font::Font;
use pen::{Layer, Pen};
use token::Token;

/// The speaker of talk that belongs to no actor.
pub const NARRATOR: i32 = 255;
/// A font brings this many inks of its own whenever it is used. The rest stay as last set.
const FONT_INKS: usize = 4;

/// Where a message goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PrintSlot {
    /// Talk, by an actor or the narrator.
    Talk,
    /// Text that stays where it is put.
    Text,
    /// The developers' console. Games also start sound effects through it, which no script can wait for.
    Debug,
    /// A message from the system.
    System,
}

impl PrintSlot {
    /// The slot that v5 means by printing for this actor.
    pub fn for_speaker(speaker: i32) -> Self {
        match speaker {
            252 => Self::System,
            253 => Self::Debug,
            254 => Self::Text,
            _ => Self::Talk,
        }
    }
}

/// One thing that a print instruction can set.
#[derive(Clone, Copy, Debug)]
pub enum PrintOption {
    /// Put it at a point of the screen.
    At(Point),
    /// Use this palette entry. An actor's talk has the actor's colour instead.
    Color(i32),
    /// Wrap it at this column.
    Clip(i32),
    /// Centre each line on its place.
    Center,
    /// Start each line at its place.
    Left,
    /// Put it over the speaker's head.
    Overhead,
    /// Keep the speaker's mouth still.
    Mumble,
}

/// How a message is laid out.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Style {
    pub(crate) at: Point,
    pub(crate) clip: i16,
    pub(crate) color: u8,
    pub(crate) charset: u8,
    pub(crate) centered: bool,
    pub(crate) overhead: bool,
    pub(crate) mumbled: bool,
}

impl Default for Style {
    fn default() -> Self {
        let (at, clip) = (Point::new(2, 5), SCREEN_WIDTH as i16 - 1);
        Style {
            at,
            clip,
            color: 15,
            charset: 0,
            centered: false,
            overhead: false,
            mumbled: false,
        }
    }
}

/// The print slots, the fonts' colours, and the talk that is showing.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Talk {
    /// Each slot as it is, and as each print instruction begins with it.
    styles: [Style; 4],
    defaults: [Style; 4],
    /// Who says the next message.
    speaker: i32,
    inks: [u8; 16],
    font_inks: BTreeMap<u8, [u8; 16]>,
    /// What the last text covered. Text with nothing to draw is taken to cover it too.
    covered: Rect,
    speech: speech::Speech,
}

impl Talk {
    fn inks_of(&self, charset: u8) -> [u8; 16] {
        self.font_inks.get(&charset).copied().unwrap_or_default()
    }

    fn take_up_inks(&mut self, charset: u8, color: u8) -> [u8; 16] {
        let own = self.inks_of(charset);
        self.inks[..FONT_INKS].copy_from_slice(&own[..FONT_INKS]);
        self.inks[1] = color;
        self.inks
    }
}

/// One of the game's fonts.
pub(crate) fn font(data: &Resources, number: u16) -> Option<Font<'_>> {
    Font::new(data.container.resource(Kind::Charset, number)?)
}

impl Engine {
    /// Reads a font's colours from the game, in place of any that a script has set.
    pub fn load_charset(&mut self, number: u8) {
        if let Some(font) = font(&self.data, number.into()) {
            self.talk.font_inks.entry(number).or_default()[1..].copy_from_slice(font.colors);
        }
    }

    /// Chooses the font for talk, text and new verbs.
    pub fn set_charset(&mut self, number: u8) {
        self.talk.defaults[PrintSlot::Talk as usize].charset = number;
        self.talk.defaults[PrintSlot::Text as usize].charset = number;
        self.talk.inks = self.talk.inks_of(number);
    }

    /// Sets the palette entries of the chosen font's inks. Those not given are 0.
    pub fn set_charset_colors(&mut self, colors: &[i32]) {
        self.talk.inks = std::array::from_fn(|ink| colors.get(ink).map_or(0, |&color| color as u8));
        self.talk.font_inks.insert(
            self.talk.defaults[PrintSlot::Text as usize].charset,
            self.talk.inks,
        );
    }

    pub(crate) fn default_charset(&self) -> u8 {
        self.talk.defaults[PrintSlot::Talk as usize].charset
    }

    /// Sets who says the next message: an actor, or [`NARRATOR`].
    pub fn set_speaker(&mut self, speaker: i32) {
        self.talk.speaker = speaker;
    }

    /// Starts a print instruction: the slot goes back to its defaults.
    pub fn print_begin(&mut self, slot: PrintSlot) {
        self.talk.styles[slot as usize] = self.talk.defaults[slot as usize];
    }

    /// Ends a print instruction that has no message: what it set becomes the slot's defaults.
    pub fn print_end(&mut self, slot: PrintSlot) {
        self.talk.defaults[slot as usize] = self.talk.styles[slot as usize];
    }

    /// Sets one thing about a slot.
    pub fn print_option(&mut self, slot: PrintSlot, option: PrintOption) {
        let style = &mut self.talk.styles[slot as usize];
        match option {
            PrintOption::At(at) => (style.at, style.overhead) = (at, false),
            PrintOption::Color(color) => style.color = color as u8,
            PrintOption::Clip(clip) => style.clip = clip as i16,
            PrintOption::Center => (style.centered, style.overhead) = (true, false),
            PrintOption::Left => (style.centered, style.overhead) = (false, false),
            PrintOption::Overhead => (style.overhead, style.mumbled) = (true, false),
            PrintOption::Mumble => style.mumbled = true,
        }
    }

    /// Sends a message to a slot.
    pub fn print_text(&mut self, slot: PrintSlot, message: &[u8]) -> Result<(), vm_core::Fault> {
        let tokens = self.read_message(message)?;
        if slot == PrintSlot::Talk {
            return self.say(tokens);
        }
        self.report(slot, None, &tokens);
        if slot == PrintSlot::Text {
            self.write_text(&tokens);
        }
        Ok(())
    }

    /// The width in pixels of a string's first line, in the chosen font.
    pub fn string_width(&mut self, id: i32) -> Result<i32, vm_core::Fault> {
        let text = self
            .strings
            .text(id)
            .ok_or_else(|| vm_core::fault!("string {id} does not exist"))?
            .to_vec();
        let tokens = self.read_message(&text)?;
        let find = |number| font(&self.data, number);
        let font = find(self.default_charset().into()).unwrap_or(Font::BLANK);
        Ok(layout::Ruler { font, find: &find }.width(&tokens, false))
    }

    /// Puts a message in the transcript, unless it is blank.
    fn report(&mut self, slot: PrintSlot, actor: Option<i32>, tokens: &[Token]) {
        let font = font(&self.data, self.talk.styles[slot as usize].charset.into());
        let text = token::transcribe(tokens, font.unwrap_or(Font::BLANK));
        match actor {
            _ if text.is_empty() => {}
            Some(actor) => self.outbox.post(Happening::Say { actor, text }),
            None => self.outbox.print(text),
        }
    }

    /// A pen at the place that a style gives. Without its font, it writes nothing and takes no room.
    fn pen<'a>(&mut self, data: &'a Resources, style: Style, layer: Layer) -> Pen<'a> {
        let font = font(data, style.charset.into()).unwrap_or_else(|| {
            self.cannot_draw(
                "missing font",
                format_args!("charset {} is absent or damaged", style.charset),
            );
            Font::BLANK
        });
        let (inks, at) = (
            self.talk.take_up_inks(style.charset, style.color),
            Point::new(style.at.x, style.at.y),
        );
        Pen {
            font,
            inks,
            layer,
            x: at.x,
            y: at.y,
            clip: style.clip.into(),
            flush: true,
            bounds: None,
        }
    }
}
