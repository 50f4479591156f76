//! Runs somebody else's solver: instance JSON in, layout JSON out, and nothing taken on trust.

use std::collections::BTreeMap;
use std::path::PathBuf;

use max_crown::formats::{MAX_FILE_BYTES, instance_to_json};
use max_crown::{Instance, KnownOptimum, Options};

use super::conversation::{Conversation, converse};
use super::launcher::Invocation;
use super::printed::Values;
use super::selection::{Deadlines, select};
use super::{Attempt, Meter, Reply, answer, fail};
use crate::placeholders::{self, around_instance, fill};
use crate::process::{self, BYTES_PER_MEGABYTE};
use crate::record::{Outcome, Status};
use crate::solver::External;
use crate::task::{Job, Settings};

/// Tells a worker a folder of its own, which goes when the worker does.
pub(crate) const SCRATCH_VARIABLE: &str = "_CROWN_SCRATCH";

pub(super) fn solve(
    instance: &Instance,
    job: &Job,
    solver: &External,
    settings: &Settings,
    meter: &mut Meter,
    is_halted: &dyn Fn() -> bool,
) -> Attempt {
    let error = |cause| fail(Status::Error, cause);
    let options = settings.options(job.model).map_err(error)?;
    // A planted optimum would be a hint.
    let question = instance_to_json(&instance.clone().with_known_optimum(KnownOptimum::default()));
    // The answer is held in memory.
    let most_bytes = MAX_FILE_BYTES.min((job.limits.megabytes * BYTES_PER_MEGABYTE) as u64);
    let invocation = invocation(solver, settings, &options, &question).map_err(error)?;

    let before = solver.check_unchanged().map_err(error)?;
    let conversation = converse(&invocation, question.as_bytes(), most_bytes, job, is_halted);
    Reply::Judging.notify();
    solver.check_untouched(&before).map_err(error)?;

    let conversation = conversation.map_err(|cause| error(format!("cannot run {:?}: {cause}", solver.command[0])))?;
    let Conversation { ending, last_words, stopped, flooded, .. } = &conversation;
    meter.usage = ending.usage;
    if stopped.is_none() && !ending.status().success() {
        return Err(error(process::obituary("the solver", ending.status(), last_words)));
    }
    let judge = |layout: &[u8]| answer::judge(instance, &options, layout.to_vec(), meter.record);
    let deadlines = Deadlines { budget: settings.budget, time_limit: job.limits.seconds };
    let flood = flooded.then(|| format!("the solver printed more than {} MB", most_bytes as f64 / BYTES_PER_MEGABYTE));
    match (read_answers(&conversation, deadlines, judge).map_err(|cause| fail(Status::Invalid, cause))?, flood) {
        (Some(mut outcome), flood) => {
            outcome.notes.extend(flood);
            Ok(outcome)
        }
        (None, Some(flood)) => Err(fail(Status::Memory, flood)),
        // If it was a limit that stopped it, the parent knows which.
        (None, None) => Err(fail(Status::Timeout, "it printed no layout, even after SIGTERM at its budget")),
    }
}

/// The result that counts. Only a solver that was stopped may have none without being at fault.
fn read_answers(
    Conversation { printed, stopped, flooded, ending, .. }: &Conversation,
    deadlines: Deadlines,
    judge: impl Fn(&[u8]) -> Result<Outcome, String>,
) -> Result<Option<Outcome>, String> {
    let Values { places, torn, chatter } = printed.values(*stopped);
    if places.is_empty() {
        // It may be one layout as CSV, or in UTF-16.
        let whole = || {
            let answered = Some(printed.arrival(printed.bytes.trim_ascii_end().len()));
            judge(&printed.bytes).map(|outcome| Outcome { answered, ..outcome })
        };
        let hint = if ending.left_processes { "; what it left running was killed when it ended" } else { "" };
        let has_banner =
            || chatter.is_some() && answer::chatter_around_layout(&String::from_utf8_lossy(&printed.bytes)).is_some();
        return match stopped {
            None => whole().map(Some).map_err(|fault| fault + hint),
            Some(_) if *flooded => Ok(None),
            Some(_) if has_banner() => whole().map(Some),
            Some(_) => Ok(whole().ok()),
        };
    }
    if let Some(start) = chatter {
        let rest = &printed.bytes[start..printed.bytes.len().min(start + 1000)];
        return Err(answer::unreadable(answer::name_chatter(&String::from_utf8_lossy(rest), "after")));
    }
    let mut outcome = select(printed, &places, deadlines, judge)?;
    if let Some(outcome) = outcome.as_mut().filter(|_| torn) {
        outcome.notes.push("left out a layout that it was stopped in the middle of".into());
    }
    Ok(outcome)
}

/// Each setting is offered twice: as `{name}` in an argument, and as `CROWN_NAME` in the environment.
fn invocation(solver: &External, settings: &Settings, options: &Options, question: &str) -> Result<Invocation, String> {
    let or_empty = |value: Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
    let values: [String; placeholders::SETTINGS.len()] = [
        options.model.to_string(),
        settings.seed.to_string(),
        settings.threads.to_string(),
        options.epsilon.to_string(),
        options.effort.to_string(),
        or_empty(settings.budget),
        settings.aspect.clone().unwrap_or_default(),
        or_empty(settings.min_contact),
    ];
    let own = settings.parameters.iter().map(|(name, value)| (name.as_str(), value.clone()));
    let mut values: BTreeMap<&str, String> = placeholders::SETTINGS.into_iter().zip(values).chain(own).collect();

    let (program, words) = (&solver.command[0], &solver.command[1..]);
    // A parameter of that name was there first.
    if words.iter().any(|word| around_instance(word).len() > 1) && !values.contains_key(placeholders::INSTANCE) {
        values.insert(placeholders::INSTANCE, write_question(question)?);
    }
    let is_file = !settings.parameters.contains_key(placeholders::INSTANCE);
    let value_of = |name: &str| values.get(name).filter(|_| !(is_file && name == placeholders::INSTANCE));
    let argument = |word: &String| {
        let parts: Vec<String> = around_instance(word).into_iter().map(|part| fill(part, value_of)).collect();
        parts.join(values.get(placeholders::INSTANCE).map_or("", String::as_str))
    };
    Ok(Invocation {
        program: if program.contains('/') { solver.folder.join(program) } else { program.into() },
        arguments: words.iter().map(argument).collect(),
        folder: solver.folder.clone(),
        environment: values
            .iter()
            .map(|(name, value)| (format!("CROWN_{}", name.to_uppercase()), value.clone()))
            .collect(),
        soft_stop: settings.budget.filter(|_| solver.soft_stop),
    })
}

/// Returns the file's path.
fn write_question(question: &str) -> Result<String, String> {
    let folder = std::env::var_os(SCRATCH_VARIABLE).ok_or("there is no temporary folder for {instance}; set TMPDIR")?;
    let path = PathBuf::from(folder).join("instance.json");
    std::fs::write(&path, question).map_err(|cause| format!("cannot write {}: {cause}", path.display()))?;
    path.into_os_string().into_string().map_err(|path| format!("the path {path:?} is not UTF-8"))
}
