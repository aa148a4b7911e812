//! What a player does about the messages in its music, and about the commands of scripts.

use super::command::PieceAction;
use super::history::Leg;
use super::hooks::{ALWAYS, CHANNELS, class};
use super::output::{Context, Order, Output};
use super::part::Part;
use super::player::{Player, Signal};
use super::{FAILED, GROUPS, outcome};
use crate::resources::sound::message::{BEAT, BEATS_A_BAR, Message, PartChange, PartEvent, Place};
use crate::resources::sound::midi::{Event, FULL_VOLUME};

/// What scripts can ask about a piece.
mod question {
    pub(super) const PRIORITY: i32 = 0;
    pub(super) const VOLUME: i32 = 1;
    pub(super) const PAN: i32 = 2;
    pub(super) const TRANSPOSITION: i32 = 3;
    pub(super) const DETUNING: i32 = 4;
    pub(super) const SPEED: i32 = 5;
    pub(super) const TRACK: i32 = 6;
    pub(super) const BEAT: i32 = 7;
    pub(super) const TICK: i32 = 8;
    pub(super) const LOOP_COUNT: i32 = 9;
    pub(super) const LOOP_TO_BEAT: i32 = 10;
    pub(super) const LOOP_TO_TICK: i32 = 11;
    pub(super) const LOOP_FROM_BEAT: i32 = 12;
    pub(super) const LOOP_FROM_TICK: i32 = 13;
    pub(super) const PART_IS_ON: i32 = 14;
    pub(super) const PART_VOLUME: i32 = 15;
    pub(super) const PART_PROGRAM: i32 = 16;
    pub(super) const PART_TRANSPOSITION: i32 = 17;
    /// The other hooks follow, in the order of their classes.
    pub(super) const JUMP_HOOK: i32 = 18;
}

/// The answer about a part that the piece does not have.
const NO_SUCH_PART: i32 = 129;

impl Player {
    /// Acts on one of iMUSE's own messages.
    pub(super) fn obey_message<'a>(
        &mut self,
        message: Message<'a>,
        context: &mut Context,
    ) -> Option<Signal<'a>> {
        match message {
            Message::Markers(markers) => return Some(Signal::Markers(markers)),
            Message::Trigger(marker) => return Some(Signal::Trigger(marker)),
            Message::Jump { hook, to } => {
                if self.jump_hook.takes(hook) {
                    self.jump(to, context);
                }
            }
            Message::Transpose { hook, by } => {
                if self.hooks.takes_transpose(hook) {
                    self.settings.transposition = by.applied_to(self.settings.transposition);
                    self.report_settings(context);
                }
            }
            Message::ChangePart {
                hook,
                channel,
                change,
            } => {
                if hook == ALWAYS {
                    self.tell_part(channel, PartEvent::Change(change), context);
                } else if self.hooks.takes_change(hook, channel, change) {
                    self.steer_part(channel, change, context);
                }
            }
            Message::Loop(looping) => {
                self.set_loop(looping);
            }
            Message::EndLoop => self.looping.count = 0,
            Message::Part(channel, event) => self.tell_part(channel, event, context),
            Message::Share { slot, instrument } => {
                let share = Order::Share { slot, instrument };
                context.output.obey(self.id, share);
            }
        }
        None
    }

    /// Passes on what the music itself says to a part.
    pub(super) fn tell_part(&mut self, channel: u8, event: PartEvent, context: &mut Context) {
        self.history.overrule(channel, &event);
        context.output.obey(self.id, Order::Part(channel, event));
    }

    /// Makes a change that a script has chosen, and so cannot be found again in the music.
    fn steer_part(&mut self, channel: u8, change: PartChange, context: &mut Context) {
        self.history.steer(channel, change);
        let event = PartEvent::Change(change);
        context.output.obey(self.id, Order::Part(channel, event));
    }

    /// Carries out a script's command, and gives its answer.
    pub(super) fn obey_command(&mut self, action: PieceAction, context: &mut Context) -> i32 {
        let settings = &mut self.settings;
        match action {
            PieceAction::Ask { question, channel } => return self.ask(question, channel, context),
            PieceAction::AskBar => return (self.beat() as i32 - 1) / BEATS_A_BAR + 1,
            PieceAction::AskBeat => return self.beat() as i32,
            PieceAction::SetPriority(priority) => settings.priority = priority,
            PieceAction::SetVolume(volume @ ..=FULL_VOLUME) => {
                settings.volume = volume;
                self.is_volume_set = true;
            }
            PieceAction::SetVolume(_) => return FAILED,
            PieceAction::SetPan(pan) => settings.pan = pan,
            PieceAction::Transpose(by) => {
                settings.transposition = by.applied_to(settings.transposition);
            }
            PieceAction::Detune(detuning) => settings.detuning = detuning,
            PieceAction::SetSpeed(speed) => settings.speed = speed,
            PieceAction::JoinGroup(group) if (group as usize) < GROUPS => {
                self.group = Some(group as u8);
            }
            PieceAction::JoinGroup(_) => return FAILED,
            // The later iMUSE does not say whether a jump has worked.
            PieceAction::Jump(to) => return outcome(self.jump(to, context) || context.is_later()),
            PieceAction::Scan(to) => return outcome(self.scan(to, context)),
            PieceAction::SetLoop(looping) => return outcome(self.set_loop(looping)),
            PieceAction::ClearLoop => self.looping.count = 0,
            PieceAction::SetHook {
                class: class::JUMP,
                value,
                ..
            } => self.jump_hook.set(value),
            PieceAction::SetHook {
                class,
                value,
                channel,
            } => return outcome(self.hooks.set(class, value, channel)),
            PieceAction::ChangePart { channel, change } if (channel as usize) < CHANNELS => {
                self.steer_part(channel as u8, change, context);
            }
            PieceAction::ChangePart { .. } => return FAILED,
            PieceAction::Fade {
                what,
                to,
                hundredths,
            } => self.fade(what, to, hundredths),
            PieceAction::CancelFades => self.cancel_fades(),
            PieceAction::Nothing => {}
        }
        0
    }

    /// Jumps, and then does in silence all that the music says on the way there from the start of
    /// the track. For another track, the way begins with the whole of the old one.
    fn scan(&mut self, to: Place, context: &mut Context) -> bool {
        let old_track = self.place().track;
        if !self.jump(to, context) {
            return false;
        }

        let here = self.place();
        context.output.obey(self.id, Order::Hush);
        if here.track != old_track {
            self.skip_through(Leg::until(old_track, u32::MAX), context);
        }
        self.skip_through(Leg::until(here.track, here.tick), context);
        context.output.obey(self.id, Order::Resume);

        if here.track != old_track {
            self.looping.count = 0;
        }
        true
    }

    /// Obeys a stretch of the music at once, but for its jumps and its markers.
    fn skip_through(&mut self, leg: Leg, context: &mut Context) {
        self.history.add(leg);
        for (_, event) in leg.events(&self.score.clone(), context.file()) {
            match event {
                Event::Part(channel, event) => self.tell_part(channel, event, context),
                Event::Exclusive(bytes) => match Message::decode(bytes, context.is_later()) {
                    None | Some(Message::Jump { .. }) => {}
                    Some(message) => {
                        self.obey_message(message, context);
                    }
                },
                _ => {}
            }
        }
    }

    fn ask(&self, question: i32, channel: i32, context: &Context) -> i32 {
        let (settings, looping) = (self.settings, self.looping);
        match question {
            question::PRIORITY => settings.priority.into(),
            question::VOLUME => settings.volume.into(),
            question::PAN => (settings.pan as u8).into(),
            question::TRANSPOSITION => (settings.transposition as u8).into(),
            question::DETUNING => (settings.detuning as u8).into(),
            question::SPEED => settings.speed.into(),
            question::TRACK => self.place().track.into(),
            question::BEAT => self.beat() as i32,
            question::TICK => (self.place().tick % BEAT) as i32,
            question::LOOP_COUNT => looping.count.into(),
            question::LOOP_TO_BEAT => looping.to_beat.into(),
            question::LOOP_TO_TICK => looping.to_tick.into(),
            question::LOOP_FROM_BEAT => looping.from_beat.into(),
            question::LOOP_FROM_TICK => looping.from_tick.into(),
            question::PART_IS_ON..=question::PART_TRANSPOSITION => {
                self.ask_about_part(question, channel, context)
            }
            question::JUMP_HOOK => self.jump_hook.value.into(),
            _ => {
                let hook = self.hooks.get(question - question::JUMP_HOOK, channel);
                hook.map_or(FAILED, i32::from)
            }
        }
    }

    /// A player keeps no parts, so it works out the one that is asked about.
    fn ask_about_part(&self, question: i32, channel: i32, context: &Context) -> i32 {
        let mut watched = OnePart {
            channel,
            part: None,
        };
        self.retell(&mut Context::new(context.data, &mut watched));

        let Some(part) = watched.part else {
            return NO_SUCH_PART;
        };
        match question {
            question::PART_IS_ON => part.is_on.into(),
            question::PART_VOLUME => part.volume.into(),
            question::PART_PROGRAM => part.program.unwrap_or(0).into(),
            _ => part.transposition.unwrap_or(i8::MIN).into(),
        }
    }
}

/// An output that follows one channel.
struct OnePart {
    channel: i32,
    part: Option<Part>,
}

impl Output for OnePart {
    fn is_heard(&self) -> bool {
        false
    }

    fn obey(&mut self, _: u16, order: Order) {
        match order {
            Order::Part(channel, _) if i32::from(channel) != self.channel => {}
            Order::Part(_, PartEvent::Remove) => self.part = None,
            Order::Part(_, event) => self.part.get_or_insert_default().apply(&event),
            _ => {}
        }
    }
}
