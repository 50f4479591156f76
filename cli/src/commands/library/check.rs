//! `crown library check`.

use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Result, bail, ensure};
use crown_generators::library::{Method, Record, Set};
use max_crown::Budget;

use super::{Jobs, entries_of, set_parser};
use crate::io;

/// A later release may spend its effort differently, so it gets these multiples of a record's to reach its bound.
const EFFORT_FACTORS: [f64; 3] = [1.0, 4.0, 16.0];

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The set [default: all]
    #[arg(value_parser = set_parser())]
    set: Option<&'static Set>,
    #[command(flatten)]
    jobs: Jobs,
}

pub fn run(args: Args) -> Result<()> {
    let mut failures = 0;
    for entries in entries_of(args.set.as_slice()).chunk_by(|first, second| first.set() == second.set()) {
        let optimal = AtomicUsize::new(0);
        let failed = args.jobs.failures(entries, |entry| {
            let record = entry.record()?;
            let (derived, stored) = (confirm_bound(&record)?, record.upper_bound);
            if derived < stored {
                io::tell(format_args!("note: {}: this release lowers the bound {stored} to {derived}", entry.name()));
            }
            optimal.fetch_add(usize::from(record.is_optimal()), Ordering::Relaxed);
            Ok(())
        });
        let (set, all, optimal) = (entries[0].set(), entries.len(), optimal.into_inner());
        let line = format!("{set}: {} of {all} records confirmed, {optimal} of them optimal\n", all - failed);
        io::emit(None, line.as_bytes())?;
        failures += failed;
    }
    ensure!(failures == 0, "{failures} of the records could not be confirmed");
    Ok(())
}

/// A bound that this release derives, and that is at least as strong as the record's.
fn confirm_bound(record: &Record) -> Result<f64> {
    let Record { instance, best_known, upper_bound, certificate, .. } = record;
    let (name, stated) = (instance.name(), certificate.method);
    let methods = match stated {
        Method::Relaxation { effort } => {
            EFFORT_FACTORS.map(|factor| Method::Relaxation { effort: factor * effort }).into()
        }
        _ => vec![stated],
    };
    let mut least = f64::INFINITY;
    for method in methods {
        let derived = method.derive(instance, &Budget::default())?.expect("this budget never expires");
        ensure!(
            derived >= *best_known,
            "{name}: {method} gives the bound {derived}, but a layout realizes {best_known}"
        );
        if derived <= *upper_bound {
            return Ok(derived);
        }
        least = least.min(derived);
    }
    bail!(
        "{name}: the record has the bound {upper_bound} from {stated} of Crown {}, but this release only derives {least}",
        certificate.version
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_is_confirmed_only_if_it_follows_from_the_derived_one() {
        for set in ["tree", "3dm"] {
            let record = crown_generators::library::find(set).unwrap().entries()[0].record().unwrap();
            let changed = |profit: f64, bound: f64| {
                let mut record = record.clone();
                (record.best_known, record.upper_bound) = (record.upper_bound + profit, record.upper_bound + bound);
                confirm_bound(&record).map_err(|error| error.to_string())
            };
            assert_eq!(changed(0.0, 0.0), Ok(record.upper_bound));
            assert_eq!(changed(0.0, 1.0), Ok(record.upper_bound));
            assert!(changed(-1.0, -1.0).unwrap_err().contains("this release only derives"));
            assert!(changed(1.0, 1.0).unwrap_err().contains("but a layout realizes"));
        }
    }
}
