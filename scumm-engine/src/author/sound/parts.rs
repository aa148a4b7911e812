//! A score's parts, and its *systems*: the lines of bars that are played together.

use vm_core::source::{Diagnostic, Scanner};

use super::bars::{Context, Part};
use super::instrument::Instrument;
use super::piece::{Action, CHANNELS, Controller};
use super::score::Score;
use super::{Result, Written};

/// What a part's priority controller says for "the same as the piece's".
const SAME_PRIORITY: i32 = 64;

/// What one part has in a system.
pub(super) struct Stave {
    name: Written,
    bar_lines: Vec<u32>,
}

impl Score<'_> {
    /// `part NAME`, then its settings.
    pub(super) fn add_part(&mut self, line: &mut Scanner) -> Result<()> {
        let (name, span) = line.word("a name for the part")?;
        if self.parts.contains_key(name) {
            return Err(line.error(span, format!("there is already a part `{name}`")));
        }
        let is_free = |channel: &u8| self.parts.values().all(|part| part.channel != *channel);
        let Some(free) = (0..CHANNELS as u8).find(is_free) else {
            return Err(line.error(span, format!("a piece has at most {CHANNELS} parts")));
        };

        let mut part = Part::new(free);
        part.patch = self.band.get(name).map(Instrument::patch);
        let mut controls = Vec::new();
        let mut is_muted = false;
        while line.eat(",") {
            let (setting, span) = line.word("a setting, such as `instrument flute`")?;
            let mut number = |range| self.game.number(line, &format!("`{setting}`"), range);
            match setting {
                "volume" => controls.push((Controller::Volume, number(0..=127)?)),
                "priority" => {
                    controls.push((Controller::Priority, SAME_PRIORITY + number(-64..=63)?))
                }
                "transpose" => part.transposition = number(-48..=48)?,
                "gate" => part.gate = number(1..=100)? as u32,
                "channel" => part.channel = number(1..=CHANNELS as i32)? as u8 - 1,
                "instrument" => part.patch = Some(self.band.read_name(line)?.patch()),
                "muted" => is_muted = true,
                _ => {
                    let problem = format!(
                        "a part has no `{setting}`; it has instrument, volume, priority, \
                         transpose, gate, channel and muted"
                    );
                    return Err(line.error(span, problem));
                }
            }
        }
        let channel = part.channel;
        if !is_free(&channel) {
            let problem = format!("another part already has channel {}", channel + 1);
            return Err(line.error(span, problem));
        }

        for (controller, value) in controls {
            self.piece.setup.push(Action::Control {
                channel,
                controller,
                value: value as u8,
            });
        }
        if is_muted {
            let (hook, on) = (0, false);
            self.piece.setup.push(Action::Switch { hook, channel, on });
        }
        self.parts.insert(name.into(), part);
        Ok(())
    }

    /// Reads the bars of one line. A second line for the same part carries on from its first.
    pub(super) fn add_bars(&mut self, name: Written, line: &mut Scanner) -> Result<()> {
        let Some(part) = self.parts.get_mut(name.text()) else {
            return Err(self.no_part(&name));
        };
        let is_same = |stave: &Stave| stave.name.text() == name.text();
        let mut bar_lines = match self.system.iter().position(is_same) {
            Some(index) => self.system.remove(index).bar_lines,
            None => Vec::new(),
        };

        let context = Context {
            game: self.game,
            band: &self.band,
            metre: self.metre,
        };
        loop {
            let start = bar_lines.last().copied().unwrap_or(self.piece.length);
            let end = part.add_bar(line, &context, &mut self.piece, start)?;
            let size = self.piece.check_size(end.into());
            size.map_err(|problem| name.error(problem))?;
            bar_lines.push(end);
            if line.at_end() {
                break;
            }
        }
        self.system.push(Stave { name, bar_lines });
        Ok(())
    }

    pub(super) fn no_part(&self, name: &Written) -> Diagnostic {
        let error = name.error(format!("no `part` line above has named `{}`", name.text()));
        error.suggest(name.text(), self.parts.keys())
    }

    /// Checks that the parts of a system agree, and moves on to its end.
    pub(super) fn end_system(&mut self) -> Result<()> {
        let system = std::mem::take(&mut self.system);
        let Some(first) = system.first() else {
            return Ok(());
        };
        for stave in &system {
            let (bars, expected) = (stave.bar_lines.len(), first.bar_lines.len());
            if bars != expected {
                return Err(stave.name.error(format!(
                    "parts that play together need the same number of bars: `{}` has {bars}, and \
                     `{}` has {expected}",
                    stave.name.text(),
                    first.name.text()
                )));
            }
        }

        // Without a metre the parts may differ, and the longest counts.
        let longest = system.iter().max_by_key(|stave| stave.bar_lines.last());
        for &tick in &longest.unwrap_or(first).bar_lines {
            if tick > self.piece.length {
                self.piece.bar_lines.push(tick);
                self.piece.length = tick;
            }
        }
        self.settled = self.piece.events.len();
        Ok(())
    }

    pub(super) fn check_no_ties(&self) -> Result<()> {
        self.parts.values().try_for_each(Part::check_no_tie)
    }
}
