//! The Machine trait and all that is written once against it.
