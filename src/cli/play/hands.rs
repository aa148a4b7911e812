//! Turns what the player does into each frame's actions.
//!
//! A game acts on one click or key in a frame, at wherever the mouse is when the frame begins, and
//! may run only ten frames a second. So presses queue up, each with its own place, and none is lost.

use std::collections::VecDeque;

use vm_core::Input;

/// Presses that can wait for their frame. More are dropped.
const WAITING_LIMIT: usize = 8;

type Place = (i32, i32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    LeftButton,
    RightButton,
    Key(i32),
}

#[derive(Default)]
pub struct Hands {
    /// Where the mouse is, once it has been over the window.
    pub mouse: Option<Place>,
    presses: VecDeque<(Control, Option<Place>)>,
    /// What is down now, and what the game has been told is down.
    down: Vec<Control>,
    told_down: Vec<Control>,
}

impl Hands {
    pub fn press(&mut self, control: Control) {
        if self.presses.len() < WAITING_LIMIT {
            self.presses.push_back((control, self.mouse));
        }
        self.release(control);
        self.down.push(control);
    }

    pub fn release(&mut self, control: Control) {
        self.down.retain(|&other| other != control);
    }

    /// Lets go of everything, as when another window takes the keyboard.
    pub fn let_go(&mut self) {
        self.down.clear();
    }

    /// The actions for the next frame. They always say where the mouse is.
    pub fn next_frame(&mut self) -> Vec<Input> {
        let released = self
            .told_down
            .extract_if(.., |control| !self.down.contains(control));
        let mut actions: Vec<_> = released.map(Control::released).collect();
        let Some((control, place)) = self.presses.pop_front() else {
            actions.extend(self.mouse.map(|(x, y)| Input::Move(x, y)));
            return actions;
        };
        match (control, place) {
            (Control::LeftButton, Some((x, y))) => actions.push(Input::Click(x, y)),
            (Control::RightButton, Some((x, y))) => actions.push(Input::RightClick(x, y)),
            (Control::Key(code), _) => {
                actions.extend(place.or(self.mouse).map(|(x, y)| Input::Move(x, y)));
                actions.push(Input::Key(code));
            }
            (_, None) => return actions,
        }
        if self.down.contains(&control) && !self.told_down.contains(&control) {
            self.told_down.push(control);
            actions.push(control.held());
        }
        actions
    }
}

impl Control {
    fn held(self) -> Input {
        match self {
            Self::LeftButton => Input::Other(vec!["press".into()]),
            Self::RightButton => Input::Other(vec!["rpress".into()]),
            Self::Key(code) => Input::Down(code),
        }
    }

    fn released(self) -> Input {
        match self {
            Self::LeftButton => Input::Other(vec!["release".into()]),
            Self::RightButton => Input::Other(vec!["rrelease".into()]),
            Self::Key(code) => Input::Up(code),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn next(hands: &mut Hands) -> Vec<String> {
        hands.next_frame().iter().map(ToString::to_string).collect()
    }

    #[test]
    fn quick_clicks_get_a_frame_each_at_their_own_places() {
        let mut hands = Hands::default();
        for place in [(10, 20), (30, 40)] {
            hands.mouse = Some(place);
            hands.press(Control::LeftButton);
            hands.release(Control::LeftButton);
        }
        hands.mouse = Some((50, 60));
        assert_eq!(
            [(); 3].map(|()| next(&mut hands)),
            [["click 10 20"], ["click 30 40"], ["move 50 60"]]
        );
    }

    #[test]
    fn a_key_that_outlasts_its_frame_is_held_until_it_is_released() {
        let mut hands = Hands::default();
        hands.press(Control::Key(328));
        assert_eq!(next(&mut hands), ["key 328", "down 328"]);
        assert_eq!(next(&mut hands), [""; 0]);
        hands.let_go();
        assert_eq!(next(&mut hands), ["up 328"]);
    }
}
