//! Switches moves and stages off, to measure what each is worth. `docs/search.md` lists their names.

use std::sync::LazyLock;

/// The environment variable with the names, between commas. It serves development, and is no part of the interface.
pub(crate) const VARIABLE: &str = "CROWN_WITHOUT";

static NAMES: LazyLock<Option<String>> =
    LazyLock::new(|| std::env::var(VARIABLE).ok().filter(|names| !names.is_empty()));

pub(crate) fn is_switched_off(name: &str) -> bool {
    NAMES.iter().flat_map(|names| names.split(',')).any(|switched_off| switched_off == name)
}

/// What a run has to say about it.
pub(crate) fn note() -> Option<String> {
    NAMES.as_ref().map(|names| format!("{VARIABLE} has switched off: {names}"))
}
