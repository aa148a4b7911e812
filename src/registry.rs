//! The list of machines: the built-in ones, and any that a caller of the command line adds.

use vm_core::Frontend;

/// The four machines.
pub const MACHINES: &[&dyn Frontend] = &[
    &scumm5::Loader,
    &scumm6::Loader,
    &gmbc16::Loader,
    &scm_gta3::Loader,
];

/// A machine, by the name that `--machine` takes.
pub fn machine(name: &str) -> Option<&'static dyn Frontend> {
    Registry::BUILT_IN.find(name)
}

/// The machines that a program may be opened on.
#[derive(Clone, Copy)]
pub(crate) struct Registry<'a> {
    /// The front-ends that come on top of [`MACHINES`].
    pub extra: &'a [&'a dyn Frontend],
}

impl<'a> Registry<'a> {
    pub const BUILT_IN: Self = Self { extra: &[] };

    /// Every machine, the built-in ones first.
    fn all(self) -> impl Iterator<Item = &'a dyn Frontend> {
        MACHINES.iter().chain(self.extra).copied()
    }

    /// Every machine in the order in which detection asks them. The extra ones come first, so that
    /// a file with one's extension stays its own even if it happens to begin as a game's does.
    pub fn in_order_of_detection(self) -> impl Iterator<Item = &'a dyn Frontend> {
        self.extra.iter().chain(MACHINES).copied()
    }

    pub fn names(self) -> Vec<&'static str> {
        self.all().map(|machine| machine.name()).collect()
    }

    pub fn find(self, name: &str) -> Option<&'a dyn Frontend> {
        self.all().find(|machine| machine.name() == name)
    }
}
