//! Follows an array until it has ended and its journals have arrived.

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

use super::array::{Array, Reading};
use super::client::{self, Element};
use crate::error::{Error, Result};
use crate::run::{Journal, Session};

/// How long the controller may be out of reach before following is given up.
const PATIENCE: Duration = Duration::from_secs(600);

/// How long to wait for a journal that must exist. NFS can hide a new file for a minute.
const LONGEST_DELAY: Duration = Duration::from_secs(90);

/// How long to wait for the last lines of an element that was killed, which need not exist.
const SHORT_DELAY: Duration = Duration::from_secs(2);

/// How each element ended, by its index, as far as the controller still knew.
#[derive(Default)]
pub(super) struct Ending(pub BTreeMap<usize, Element>);

impl Ending {
    pub fn states(&self) -> String {
        let states: BTreeSet<&str> = self.0.values().map(|element| element.state.as_str()).collect();
        if states.is_empty() { "in an unknown state".into() } else { Vec::from_iter(states).join(", ") }
    }
}

/// Merges records until every element has ended. Ctrl-C cancels the array.
///
/// `is_recent` says that the array cannot have ended long ago.
pub(super) fn follow(array: &mut Array, is_recent: bool, session: &Session, journal: &mut Journal) -> Result<Ending> {
    match poll(array, session, journal) {
        Ok((ending, was_alive)) => {
            array.mark_ended()?;
            array.remove_executable();
            await_journals(array, &ending, is_recent || was_alive, session, journal).map(|()| ending)
        }
        Err(Error::Interrupted) => {
            client::cancel(array.address())?;
            session.say("cancelled the Slurm job");
            // The folder stays, since elements may write until they are killed. The next command merges the rest.
            array.mark_ended().and(array.merge(session, journal)).and(Err(Error::Interrupted))
        }
        Err(error) => Err(error),
    }
}

/// Also says whether any element was seen before its end.
fn poll(array: &mut Array, session: &Session, journal: &mut Journal) -> Result<(Ending, bool)> {
    let (start, mut last_answer) = (Instant::now(), Instant::now());
    let mut reasons = BTreeSet::from(["None", "Priority", "Resources", "JobArrayTaskLimit"].map(str::to_owned));
    let (mut ending, mut was_alive) = (Ending::default(), false);
    loop {
        let answer = client::elements(array.address());
        array.merge(session, journal)?;
        match answer {
            Ok(elements) => {
                last_answer = Instant::now();
                // An element that ends early is forgotten before the others end.
                let (ended, alive): (Vec<_>, Vec<_>) = elements.into_iter().partition(Element::has_ended);
                ending.0.extend(ended.into_iter().map(|element| (element.index, element)));
                ending.0.retain(|&index, _| alive.iter().all(|requeued| requeued.index != index));
                if alive.is_empty() {
                    return Ok((ending, was_alive));
                }
                was_alive = true;
                let waiting: Vec<_> = alive.iter().filter(|element| element.state == "PENDING").collect();
                let running = alive.iter().filter(|element| element.state == "RUNNING").count();
                session.progress.set_message(format!("{running} running, {} pending", waiting.len()));
                for element in waiting.into_iter().filter(|element| reasons.insert(element.reason.clone())) {
                    session.say(format_args!("Slurm keeps the job pending because of {}", element.reason));
                }
            }
            Err(error) if last_answer.elapsed() > PATIENCE => return Err(error),
            Err(error) => session.say(format_args!("warning: {error}; asking again")),
        }
        // Short jobs are noticed soon, and long ones do not burden the controller.
        session.pause((start.elapsed() / 10).clamp(Duration::from_millis(500), Duration::from_secs(30)))?;
    }
}

fn await_journals(
    array: &mut Array,
    ending: &Ending,
    is_recent: bool,
    session: &Session,
    journal: &mut Journal,
) -> Result<()> {
    let delay = |(index, reading): (usize, &Reading)| match ending.0.get(&index).map(|element| element.state.as_str()) {
        _ if reading.complete => Duration::ZERO,
        Some("COMPLETED") => LONGEST_DELAY,
        Some("TIMEOUT" | "OUT_OF_MEMORY") if !reading.visible => LONGEST_DELAY,
        None if is_recent && ending.0.is_empty() => LONGEST_DELAY,
        _ => SHORT_DELAY,
    };
    let (start, mut announced) = (Instant::now(), false);
    while array.journals().iter().enumerate().any(|element| start.elapsed() < delay(element)) {
        if start.elapsed() > SHORT_DELAY && !std::mem::replace(&mut announced, true) {
            session.say("the array has ended; waiting for the file system to show its results");
        }
        session.pause(Duration::from_millis(500))?;
        array.merge(session, journal)?;
    }
    Ok(())
}
