//! One line on a terminal that shows how far a long solve has come.

use std::io::{IsTerminal, Write};

use max_crown::Status;

use crate::io::six_digits;

/// A shorter run shows nothing.
const QUIET_SECONDS: f64 = 2.0;
const CLEAR_LINE: &str = "\r\x1b[K";

/// Draws on standard error if that is a terminal, and wipes its line when dropped.
#[derive(Default)]
pub struct ProgressLine {
    is_drawn: bool,
}

impl ProgressLine {
    pub fn show(&mut self, status: Status) {
        if status.seconds >= QUIET_SECONDS && std::io::stderr().is_terminal() {
            self.is_drawn = true;
            let _ = write!(std::io::stderr(), "{CLEAR_LINE}{}", describe(status));
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.is_drawn {
            let _ = write!(std::io::stderr(), "{CLEAR_LINE}");
        }
    }
}

fn describe(status: Status) -> String {
    let profit = status.profit.map_or("no layout yet".to_owned(), |best| format!("best profit {}", six_digits(best)));
    let bound = status.upper_bound.map_or(String::new(), |bound| format!(", bound {}", six_digits(bound)));
    format!("{:.0} s: {profit}{bound} (Ctrl-C stops)", status.seconds)
}
