//! Writes one page of talk: wrapped, centred, and timed by its letters.

use std::collections::VecDeque;
use std::mem;

use super::layout::Ruler;
use super::pen::{Layer, Pen};
use super::token::{self, Token, WRAP};
use super::{Printer, Progress, Style, TEXT_INK};
use crate::geometry::Point;
use crate::resources::Resources;

/// Every page stays this many jiffies, and longer for each letter.
const PAGE_JIFFIES: i32 = 60;

/// A page of talk that is being written.
pub(crate) struct Page<'data> {
    data: &'data Resources,
    style: Style,
    pen: Pen<'data>,
    /// What is left of the message.
    rest: VecDeque<Token>,
    jiffies_per_letter: i32,
}

/// Something that a message asks of another part of the engine.
pub(crate) enum Cue {
    /// Start one of the speaker's animations.
    Animate(u16),
    /// Play the voice at an offset in the speech file, after a header of this size.
    Voice { offset: u32, header: u32 },
    /// Nothing that the engine knows of. Other text skips such an escape, but talk cannot.
    Unknown(u8),
}

impl Printer<'_> {
    /// Lays out the next page of the message that is being said.
    pub(crate) fn begin_page<'data>(
        &mut self,
        jiffies_per_letter: i32,
        data: &'data Resources,
    ) -> Page<'data> {
        let style = self.talk.styles.talk;
        let speech = &self.talk.speech;
        let pen_style = Style {
            at: speech.next,
            color: speech.color,
            ..style
        };
        let mut pen = self.pen(pen_style, Layer::Speech, data);

        let speech = &mut self.talk.speech;
        pen.starts_line = !speech.kept;
        speech.delay = PAGE_JIFFIES;

        let rest = mem::take(&mut speech.rest).into();
        let mut page = Page {
            data,
            style,
            pen,
            rest,
            jiffies_per_letter,
        };
        page.fit();
        page
    }

    /// Writes on until the message has a cue, which it gives, or until the page is finished.
    pub(crate) fn write_until_cue(&mut self, page: &mut Page) -> Option<Cue> {
        while let Some(token) = page.rest.pop_front() {
            match token {
                Token::Char(WRAP) | Token::NewLine => page.new_line(),
                Token::Char(character) => {
                    self.write(&mut page.pen, character);
                    let speech = &mut self.talk.speech;
                    speech.delay = speech.delay.saturating_add(page.jiffies_per_letter);
                }
                Token::Color(color) => {
                    page.pen.inks[TEXT_INK] = token::chosen_color(color, self.talk.speech.color);
                }
                Token::Font(number) => self.change_font(page, number as u8),
                Token::VerbNewLine | Token::Unused => {}
                Token::Animate(animation) => return Some(Cue::Animate(animation)),
                Token::Speech { offset, header } => return Some(Cue::Voice { offset, header }),
                Token::Unknown(code) => return Some(Cue::Unknown(code)),
                Token::Wait => {
                    self.end_page(page, Progress::MoreToCome);
                    return None;
                }
                Token::Keep => {
                    self.end_page(page, Progress::Silent);
                    return None;
                }
            }
        }
        self.end_page(page, Progress::LastPage);
        None
    }

    fn change_font(&mut self, page: &mut Page, charset: u8) {
        // The engine steps over one byte too many here.
        page.rest.pop_front();

        let style = Style {
            charset,
            color: page.pen.inks[TEXT_INK],
            ..page.style
        };
        let new_pen = self.pen(style, Layer::Speech, page.data);
        // The two fonts stand on the same line.
        page.pen.y -= new_pen.font.height - page.pen.font.height;
        page.pen.font = new_pen.font;
        page.pen.charset = charset;
        page.pen.inks = new_pen.inks;
    }

    fn end_page(&mut self, page: &mut Page, progress: Progress) {
        let speech = &mut self.talk.speech;
        speech.progress = progress;
        // Only a message that is kept falls silent while it is still on the screen.
        speech.kept = progress == Progress::Silent;
        speech.rest = mem::take(&mut page.rest).into();
        speech.next = Point::new(page.pen.x, page.pen.y);
        self.note_covered(&page.pen);
    }
}

impl<'data> Page<'data> {
    /// Has the letters that follow drawn, or not. They take their room and their time either way, so
    /// no script can tell.
    pub(crate) fn set_hidden(&mut self, is_hidden: bool) {
        self.pen.is_dry = is_hidden;
    }

    fn ruler(&self) -> Ruler<'data> {
        Ruler {
            font: self.pen.font,
            data: self.data,
        }
    }

    /// The x at which lines begin, or are centred.
    fn anchor(&self) -> i32 {
        (self.style.at.x as i16).into()
    }

    fn half_of_next_line(&mut self) -> i32 {
        self.ruler().width(self.rest.make_contiguous(), false) / 2
    }

    /// Wraps the page to the room that it has, and puts the pen at the start of the first line.
    fn fit(&mut self) {
        let to_the_right = self
            .pen
            .clip
            .saturating_sub(self.style.at.x)
            .saturating_sub(1);
        if !self.style.centered {
            self.ruler().wrap(self.rest.make_contiguous(), to_the_right);
            return;
        }

        let room = to_the_right.min(self.pen.x).saturating_mul(2);
        self.ruler().wrap(self.rest.make_contiguous(), room);
        self.pen.x -= self.half_of_next_line();
        if self.pen.x < 0 {
            let keeps_its_place = self.data.release.wide_talk_keeps_its_place;
            self.pen.x = if keeps_its_place { self.anchor() } else { 0 };
        }
    }

    fn new_line(&mut self) {
        self.pen.x = self.anchor();
        if self.style.centered {
            self.pen.x = (self.pen.x - self.half_of_next_line()).max(0);
        }
        self.pen.y += self.pen.font.height;
        self.pen.starts_line = true;
    }
}
