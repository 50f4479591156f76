//! Runs somebody else's solver: instance JSON in, layout JSON out, and nothing taken on trust.

use std::collections::BTreeMap;
use std::io::{self, Read, Write};
use std::process::ExitStatus;
use std::thread;

use max_crown::formats::{MAX_FILE_BYTES, instance_to_json};
use max_crown::{Instance, KnownOptimum, Options};

use super::launcher::{Invocation, Launcher};
use super::transcript::Transcript;
use super::{Attempt, Meter, Reply, answer, fail};
use crate::process::{self, BYTES_PER_MEGABYTE};
use crate::record::{Status, Usage};
use crate::solver::{External, fill};
use crate::task::{Job, Settings};

pub(super) fn solve(
    instance: &Instance,
    job: &Job,
    solver: &External,
    settings: &Settings,
    meter: &mut Meter,
) -> Attempt {
    let error = |cause| fail(Status::Error, cause);
    let options = settings.options(job.model).map_err(error)?;
    // A planted optimum would be a hint.
    let question = instance_to_json(&instance.clone().with_known_optimum(KnownOptimum::default()));
    // The answer is held in memory.
    let most_bytes = MAX_FILE_BYTES.min((job.limits.megabytes * BYTES_PER_MEGABYTE) as u64);

    let before = solver.check_unchanged().map_err(error)?;
    let finished = converse(&invocation(solver, settings, &options), question.as_bytes(), most_bytes, job);
    Reply::Judging.notify();
    solver.check_untouched(&before).map_err(error)?;

    if finished.as_ref().is_ok_and(|finished| finished.answer.len() as u64 > most_bytes) {
        let megabytes = most_bytes as f64 / BYTES_PER_MEGABYTE;
        return Err(fail(Status::Memory, format_args!("the solver printed more than {megabytes} MB")));
    }
    let cannot_run = |cause: io::Error| error(format!("cannot run {:?}: {cause}", solver.command[0]));
    let Finished { ended, answer, last_words } = finished.map_err(cannot_run)?;
    let (status, usage) = ended.map_err(cannot_run)?;
    meter.usage = usage;
    if !status.success() {
        return Err(error(process::obituary("the solver", status, &last_words)));
    }
    answer::judge(instance, &options, answer, meter.record).map_err(|cause| fail(Status::Invalid, cause))
}

/// Each setting is offered twice: as `{name}` in an argument, and as `CROWN_NAME` in the environment.
fn invocation(solver: &External, settings: &Settings, options: &Options) -> Invocation {
    let or_empty = |value: Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
    let values = [
        ("model", options.model.to_string()),
        ("seed", settings.seed.to_string()),
        ("threads", settings.threads.to_string()),
        ("epsilon", options.epsilon.to_string()),
        ("effort", options.effort.to_string()),
        ("budget", or_empty(settings.budget)),
        ("aspect", settings.aspect.clone().unwrap_or_default()),
        ("min_contact", or_empty(settings.min_contact)),
    ];
    let own = settings.parameters.iter().map(|(name, value)| (name.as_str(), value.clone()));
    let values: BTreeMap<&str, String> = values.into_iter().chain(own).collect();
    let program = &solver.command[0];
    Invocation {
        program: if program.contains('/') { solver.folder.join(program) } else { program.into() },
        arguments: solver.command[1..].iter().map(|word| fill(word, |name| values.get(name))).collect(),
        folder: solver.folder.clone(),
        environment: values
            .into_iter()
            .map(|(name, value)| (format!("CROWN_{}", name.to_uppercase()), value))
            .collect(),
    }
}

struct Finished {
    ended: io::Result<(ExitStatus, Usage)>,
    answer: Vec<u8>,
    last_words: String,
}

/// Runs the solver to its end, or until its answer is longer than `most_bytes`.
fn converse(invocation: &Invocation, question: &[u8], most_bytes: u64, job: &Job) -> io::Result<Finished> {
    let mut launcher = Launcher::start(invocation)?;
    let (mut stdin, stdout, stderr) = process::take_pipes(&mut launcher.child);
    let (stdout, stderr) = (Transcript::new(stdout, job, "out"), Transcript::new(stderr, job, "err"));
    Reply::Launched(launcher.child.id()).notify();
    thread::scope(|scope| {
        // A solver is free not to read it all.
        scope.spawn(move || stdin.write_all(question));
        let last_words = scope.spawn(move || process::last_words(stderr));
        let answer = scope.spawn(move || {
            let mut answer = Vec::new();
            if stdout.take(most_bytes + 1).read_to_end(&mut answer)? as u64 > most_bytes {
                process::kill_descendants(std::process::id());
            }
            io::Result::Ok(answer)
        });
        let ended = launcher.finish();
        let answer = answer.join().expect("reading does not panic")?;
        Ok(Finished { ended, answer, last_words: last_words.join().expect("reading does not panic") })
    })
}
