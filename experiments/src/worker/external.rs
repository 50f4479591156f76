//! Runs somebody else's solver: instance JSON in, layout JSON out, and nothing taken on trust.

use std::io::{self, Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::thread;
use std::time::Instant;

use max_crown::formats::{decode, instance_to_json, parse_layout};
use max_crown::{ContactModel, Instance, KnownOptimum, Length};

use super::{Attempt, Meter, fail, layout};
use crate::process;
use crate::record::{Outcome, Status, Usage};
use crate::task::{External, Settings};

pub(super) fn solve(
    instance: &Instance,
    solver: &External,
    model: ContactModel,
    settings: &Settings,
    meter: &mut Meter,
) -> Attempt {
    let options = settings.options(model).map_err(|cause| fail(Status::Error, cause))?;
    // A planted optimum would be a hint.
    let question = instance_to_json(&instance.clone().with_known_optimum(KnownOptimum::default()));
    let mut command = command(solver, model, settings, options.epsilon);
    let finished = converse(&mut command, question.as_bytes())
        .map_err(|cause| fail(Status::Error, format_args!("cannot run {:?}: {cause}", solver.command[0])))?;
    meter.usage = finished.usage;
    if !finished.status.success() {
        return Err(fail(Status::Error, process::obituary("the solver", finished.status, &finished.last_words)));
    }
    judge(instance, model, options.min_contact, finished.answer).map_err(|cause| fail(Status::Invalid, cause))
}

fn judge(instance: &Instance, model: ContactModel, min_contact: Length, answer: Vec<u8>) -> Result<Outcome, String> {
    let unreadable = |cause| format!("the solver's output is no layout of this instance: {cause}");
    let mut claimed = parse_layout(&decode(answer, None).map_err(unreadable)?.text, instance).map_err(unreadable)?;
    if let Some(other) = claimed.model.filter(|&other| other != model) {
        return Err(format!("the solver answered for {other} contacts, but was asked for {model} ones"));
    }
    claimed.min_contact = claimed.min_contact.max(min_contact);
    let realized = claimed.check(instance, model).map_err(|refutation| refutation.to_string())?;
    Ok(Outcome {
        profit: realized.profit,
        upper_bound: claimed.upper_bound,
        optimal: claimed.optimal,
        guarantee: claimed.guarantee,
        in_expectation: claimed.guarantee_in_expectation,
        ..layout::shape(instance, &claimed.layout)
    })
}

/// Each setting is offered twice: as `{name}` in an argument, and as `CROWN_NAME` in the environment.
fn command(solver: &External, model: ContactModel, settings: &Settings, epsilon: f64) -> Command {
    let or_empty = |value: Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
    let values = [
        ("model", model.to_string()),
        ("seed", settings.seed.to_string()),
        ("threads", settings.threads.to_string()),
        ("epsilon", epsilon.to_string()),
        ("budget", or_empty(settings.budget)),
        ("aspect", settings.aspect.clone().unwrap_or_default()),
        ("min_contact", or_empty(settings.min_contact)),
    ];
    let fill = |word: &String| {
        values.iter().fold(word.clone(), |word, (name, value)| word.replace(&format!("{{{name}}}"), value))
    };
    let program = &solver.command[0];
    let mut command = Command::new(if program.contains('/') { solver.folder.join(program) } else { program.into() });
    command.args(solver.command[1..].iter().map(fill)).current_dir(&solver.folder);
    command.envs(values.iter().map(|(name, value)| (format!("CROWN_{}", name.to_uppercase()), value)));
    command
}

struct Finished {
    status: ExitStatus,
    answer: Vec<u8>,
    last_words: String,
    usage: Usage,
}

fn converse(command: &mut Command, question: &[u8]) -> io::Result<Finished> {
    let start = Instant::now();
    let mut child = process::spawn_tied(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()))?;
    let (mut stdin, mut stdout, stderr) = process::take_pipes(&mut child);
    thread::scope(|scope| {
        // A solver is free not to read it all.
        scope.spawn(move || stdin.write_all(question));
        let last_words = scope.spawn(move || process::last_words(stderr));
        let answer = scope.spawn(move || {
            let mut answer = Vec::new();
            stdout.read_to_end(&mut answer).map(|_| answer)
        });
        let ended = process::wait_measured(child);
        let seconds = start.elapsed().as_secs_f64();
        // Whatever it left in the background would keep the pipes open.
        process::clear_leftovers();
        let (status, cpu_seconds, megabytes) = ended?;
        Ok(Finished {
            status,
            answer: answer.join().expect("reading does not panic")?,
            last_words: last_words.join().expect("reading does not panic"),
            usage: Usage { seconds, cpu_seconds: Some(cpu_seconds), peak_megabytes: Some(megabytes) },
        })
    })
}
