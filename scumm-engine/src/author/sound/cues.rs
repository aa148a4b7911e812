//! What stands between a score's lines of bars and steers it: labels, repeats, jumps and markers.

use vm_core::source::{Scanner, Span};

use super::piece::{Action, END};
use super::score::Score;
use super::{Result, Written, byte, expect_word};

impl Score<'_> {
    pub(super) fn add_label(&mut self, name: &str, line: &Scanner, span: Span) -> Result<()> {
        self.passage = self.piece.label_at(self.piece.length);
        let is_taken = self
            .piece
            .labels
            .insert(name.into(), self.passage)
            .is_some();
        if is_taken || name == END {
            return Err(line.error(span, format!("the piece already has a label `{name}`")));
        }
        Ok(())
    }

    /// `repeat LABEL`, or `repeat LABEL, N times`.
    pub(super) fn repeat(&mut self, line: &mut Scanner) -> Result<()> {
        let (_, span) = line.word("the label to repeat from")?;
        let from = self.piece.find(&Written::at(line, span))?;
        let mut times = 1;
        if line.eat(",") {
            times = self.game.number(line, "how many more times", 1..=255)? as u32;
            expect_word(line, "times")?;
        }

        self.check_no_ties()?;
        let repeated = self.piece.repeat(from, times);
        repeated.map_err(|problem| line.error(span, problem))?;
        self.settled = self.piece.events.len();
        Ok(())
    }

    /// Reads the rest of a line that steers the piece, and adds it at `tick`.
    pub(super) fn add_cue(
        &mut self,
        kind: &str,
        line: &mut Scanner,
        span: Span,
        tick: u32,
    ) -> Result<()> {
        let mut action = self.read_cue(kind, line)?;
        let mut every = None;
        while line.eat(",") {
            if line.eat_word("every") {
                every = Some(self.read_every(line)?);
                continue;
            }
            let (Action::Jump { hook, .. }
            | Action::Switch { hook, .. }
            | Action::Transpose { hook, .. }) = &mut action
            else {
                return Err(line.expected("`every bar`"));
            };
            if !line.eat_word("hook") {
                return Err(line.expected("`hook` or `every`"));
            }
            *hook = byte(self.game, line, "a hook's number", 1..=255)?;
        }

        let is_jump = matches!(action, Action::Jump { .. });
        if every.is_none() && !is_jump {
            self.piece.add(tick, action);
            return Ok(());
        }
        if tick == self.passage.tick {
            return Err(line.error(span, "this needs a bar between it and the label above"));
        }

        // A jump goes on the last tick of the bar that it follows. On the bar line itself, it would
        // be met by any other jump that lands there. What was written just before it goes too.
        if is_jump {
            let unsettled = self.settled.max(self.passage.events);
            for event in &mut self.piece.events[unsettled..] {
                event.tick = event.tick.min(tick - 1);
            }
            self.settled = self.piece.events.len();
        }
        let Some(bars) = every else {
            self.piece.add(tick - 1, action);
            return Ok(());
        };

        let bar_lines = self.piece.bar_lines[self.passage.bar_lines..].to_vec();
        if bar_lines.len() < bars {
            let problem = format!("there are not {bars} bars between this and the label above");
            return Err(line.error(span, problem));
        }
        for bar_line in bar_lines.into_iter().skip(bars - 1).step_by(bars) {
            self.piece.add(bar_line - 1, action.clone());
        }
        Ok(())
    }

    fn read_cue(&self, kind: &str, line: &mut Scanner) -> Result<Action> {
        let hook = 0;
        Ok(match kind {
            "jump" => {
                let (_, span) = line.word("the label to jump to")?;
                let label = Written::at(line, span);
                Action::Jump { hook, label }
            }
            "marker" => Action::Marker(byte(self.game, line, "a marker's number", 0..=127)?),
            "transpose" => {
                let semitones = self.game.number(line, "semitones", -12..=12)? as i8;
                Action::Transpose { hook, semitones }
            }
            _ => {
                let (name, span) = line.word("a part's name")?;
                let part = self.parts.get(name);
                let part = part.ok_or_else(|| self.no_part(&Written::at(line, span)))?;
                Action::Switch {
                    hook,
                    channel: part.channel,
                    on: kind == "unmute",
                }
            }
        })
    }

    /// `bar`, or `N bars`.
    fn read_every(&self, line: &mut Scanner) -> Result<usize> {
        if line.eat_word("bar") {
            return Ok(1);
        }
        let bars = self.game.number(line, "`bar`, or a number", 1..=255)?;
        expect_word(line, "bars")?;
        Ok(bars as usize)
    }
}
