//! Joins the rows of several results folders.

use std::collections::HashSet;
use std::path::Path;

use crate::error::{Error, Result};
use crate::output::manifest::Manifest;
use crate::output::text::shell_word;
use crate::plan::{Origin, Place, Plan};
use crate::record::Record;
use crate::results::contest::{SHORTEST_SECONDS, set_of_each_instance};
use crate::store::Stored;

/// One plan with the runs of all. Each keeps its record, its machine and the command that repeats it.
pub(crate) fn merge(parts: Vec<(&Path, Stored)>) -> Result<Stored> {
    let manifest = joined_manifest(&parts);
    let mut spec = parts[0].1.spec.clone();
    spec.stand_for_merged(&manifest.name, manifest.analysis.clone());
    let mut all = Stored { spec, manifest, plan: Plan::default(), records: Default::default(), journalled: true };
    let mut taken = HashSet::new();
    for (path, Stored { manifest, mut plan, records, journalled, .. }) in parts {
        let folder = name_of(path);
        for run in &mut plan.runs {
            let job = &plan.chains[run.job.chain][run.job.step];
            let (version, command) = (manifest.build(), format!("{} --row {}", manifest.command, job.id));
            run.origin
                .get_or_insert_with(|| Box::new(Origin { folder: folder.clone(), version, command, log: job.log() }));
        }
        // The ids of a folder that is merged already tell their origin.
        let new_id = |id: &str| if manifest.merged.is_empty() { Origin::id(&folder, id) } else { id.to_owned() };
        plan.chains.iter_mut().flatten().for_each(|job| job.id = new_id(&job.id));
        for (id, mut record) in records {
            record.id = new_id(&id);
            if record.cpu.is_empty() {
                record.cpu.clone_from(&manifest.cpu);
            }
            if all.records.get(&record.id).is_some_and(|first| !is_same_run(first, &record)) {
                return Err(Error::Input(format!(
                    "{folder} and an earlier folder have different results from folders of the same name; rename one \
                     of those and merge again"
                )));
            }
            all.records.insert(record.id.clone(), record);
        }
        let shift = |place: Place| Place { chain: place.chain + all.plan.chains.len(), ..place };
        for mut run in plan.runs {
            let id = plan.chains[run.job.chain][run.job.step].id.clone();
            if taken.insert((id, run.set.clone(), run.instance.clone(), run.algorithm.clone())) {
                (run.job, run.reference) = (shift(run.job), run.reference.map(shift));
                all.plan.runs.push(run);
            }
        }
        all.plan.chains.extend(plan.chains);
        all.journalled &= journalled;
    }
    agree_on_sets(&mut all);
    Ok(all)
}

/// Whether two records of one job are copies, of which one may have been read from a `runs.csv`.
fn is_same_run(first: &Record, second: &Record) -> bool {
    first.host == second.host && (first.usage.seconds - second.usage.seconds).abs() < SHORTEST_SECONDS
}

/// The path as it was given, without a final slash.
fn name_of(folder: &Path) -> String {
    folder.components().as_path().display().to_string()
}

fn agree_on_sets(Stored { plan, records, .. }: &mut Stored) {
    let digest = |place| Some(records.get(&plan.job(place).id)?.facts.as_ref()?.digest.as_str());
    let sets = set_of_each_instance(plan.runs.iter().filter_map(|run| Some((digest(run.job)?, run.set.as_str()))));
    let agreed: Vec<String> = plan
        .runs
        .iter()
        .map(|run| digest(run.job).map_or(run.set.as_str(), |digest| sets[digest]).to_owned())
        .collect();
    plan.runs.iter_mut().zip(agreed).for_each(|(run, set)| run.set = set);
}

fn joined_manifest(parts: &[(&Path, Stored)]) -> Manifest {
    let manifests = || parts.iter().map(|part| &part.1.manifest);
    let join = |field: fn(&Manifest) -> &str, separator: &str| {
        let mut seen = HashSet::new();
        let values = manifests().map(field).filter(|value| !value.is_empty() && seen.insert(*value));
        values.collect::<Vec<_>>().join(separator)
    };
    let (first, folders) = (&parts[0].1, Vec::from_iter(parts.iter().map(|part| name_of(part.0))));
    Manifest {
        name: join(|manifest| &manifest.name, " + "),
        command: folders
            .iter()
            .fold("crown report".to_owned(), |line, folder| format!("{line} {}", shell_word(folder))),
        quick: manifests().any(|manifest| manifest.quick),
        missing: manifests().map(|manifest| manifest.missing).sum(),
        crown_version: join(|manifest| &manifest.crown_version, "; "),
        code_version: join(|manifest| &manifest.code_version, "; "),
        compiler: join(|manifest| &manifest.compiler, "; "),
        target: join(|manifest| &manifest.target, "; "),
        profile: join(|manifest| &manifest.profile, "; "),
        lp_solver: join(|manifest| &manifest.lp_solver, "; "),
        executor: join(|manifest| &manifest.executor, "; "),
        finished_at: manifests().map(|manifest| manifest.finished_at).max().unwrap_or(0),
        merged: folders,
        analysis: first
            .spec
            .analysis
            .clone()
            .filter(|_| parts.iter().all(|part| part.1.spec.analysis == first.spec.analysis)),
        ..first.manifest.clone()
    }
}
