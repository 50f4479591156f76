//! Layouts that beat a record of the benchmark library.

use std::path::Path;

use crown_generators::library::MODEL;
use max_crown::formats::{ReadOptions, read_layout, write_atomically};

use super::exhibit::layout_json;
use super::folder::create_parent;
use super::{Table, cells};
use crate::error::{Error, Result, file_error};
use crate::results::{Row, group, is_higher};

/// For each instance whose record is beaten, the run with the highest profit.
pub(crate) fn beaten<'a>(rows: &'a [Row<'a>]) -> Vec<&'a Row<'a>> {
    let beats = |row: &&Row| row.library_record().is_some_and(|record| is_higher(profit(row), record));
    let instances = group(rows.iter().filter(|row| row.model() == MODEL).filter(beats), Row::instance_id);
    instances.iter().filter_map(|runs| runs.iter().max_by(|a, b| profit(a).total_cmp(&profit(b)))).collect()
}

/// A layout counts even if it came late or with a false claim.
fn profit(row: &Row) -> f64 {
    row.verified().map_or(0.0, |outcome| outcome.profit)
}

fn file(row: &Row) -> String {
    format!("records/{}.layout.json", row.run.instance)
}

pub(crate) fn table(beaten: &[&Row]) -> Table {
    let header = ["set", "instance", "algorithm", "record", "profit", "layout"];
    let mut table = Table::new("new-records", "Records of the library that were beaten", &header).files_only();
    for row in beaten {
        let record = row.library_record().unwrap_or_default();
        table.push(cells![row.set(), row.run.instance, row.solver, record, profit(row), file(row)]);
    }
    table
}

pub(crate) fn announcement(beaten: &[&Row]) -> Option<String> {
    let first = beaten.first()?;
    let more = if beaten.len() > 1 { format!(" new-records.md lists all {}.", beaten.len()) } else { String::new() };
    Some(format!(
        "A record of the library is beaten: {} realizes {} on {}, against {}. The layout is {}.{more}",
        first.solver,
        profit(first),
        first.run.instance,
        first.library_record()?,
        file(first)
    ))
}

/// No manifest lists these files, so that no later command removes one. Only a better layout replaces it.
pub(crate) fn save(beaten: &[&Row], folder: &Path) -> Result<()> {
    for row in beaten {
        let Some(layout) = row.verified().and_then(|outcome| outcome.layout.as_ref()?.layout()) else { continue };
        let (instance, path) = (row.instance().map_err(Error::Input)?, folder.join(file(row)));
        let earlier = read_layout(&path, &instance, &ReadOptions::default()).ok();
        let earlier = earlier.and_then(|earlier| earlier.check(&instance, row.model()).ok());
        if earlier.is_none_or(|earlier| earlier.profit < profit(row)) {
            create_parent(&path)?;
            let json = layout_json(&instance, &layout, row.model(), profit(row), Some(row.algorithm()));
            write_atomically(&path, json.as_bytes()).map_err(file_error("write", &path))?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::plan::Plan;
    use crate::record::{Facts, Outcome, Record, StoredLayout};
    use crate::results::Study;
    use crate::spec::Spec;

    /// No quick run beats a real record, so the rows are told of one of zero.
    #[test]
    fn the_best_layout_that_beats_a_record_is_saved_and_no_worse_one_replaces_it() {
        let spec = Spec::resolve("library = 'tree'\nsizes = 300\nseeds = 0\nalgorithms = 'tree'", "t".as_ref());
        let plan = Plan::new(&spec.unwrap(), false, &[]).unwrap();
        let job = plan.job(plan.runs[0].job);
        let best = job.source.in_library().unwrap().record(MODEL).unwrap();
        let (instance, folder) = (job.source.instance().unwrap(), tempfile::tempdir().unwrap());
        let poor = max_crown::solve(&instance, "max-degree", &Default::default()).unwrap();
        let saved_after = |layout: &max_crown::Layout, profit: f64, record: f64| {
            let outcome = Some(Outcome { profit, layout: Some(StoredLayout::new(layout)), ..Outcome::default() });
            let facts = Some(Facts { best_known: Some(record), ..Facts::of(&instance) });
            let records = HashMap::from([(job.id.clone(), Record { outcome, facts, ..Record::default() })]);
            let study = Study::new(&plan, &records);
            let beaten = beaten(&study.rows);
            assert_eq!(announcement(&beaten).is_some(), profit > record);
            save(&beaten, folder.path()).unwrap();
            let path = folder.path().join("records/tree-n300-s0.layout.json");
            let saved = read_layout(&path, &instance, &ReadOptions::default()).ok()?;
            Some(saved.check(&instance, MODEL).unwrap().profit)
        };
        assert_eq!(saved_after(&best.layout, best.profit, best.profit), None);
        assert_eq!(saved_after(&poor.layout, poor.profit, 0.0), Some(poor.profit));
        assert_eq!(saved_after(&best.layout, best.profit, 0.0), Some(best.profit));
        assert_eq!(saved_after(&poor.layout, poor.profit, 0.0), Some(best.profit));
    }
}
