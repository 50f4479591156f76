//! `crown library`.

mod check;
mod improve;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result};
use clap::builder::TypedValueParser;
use crown_generators::library::{self, Entry, Set};
use max_crown::formats;

use crate::io;

const EXAMPLES: &str = "\
Examples:
  crown library list maps
  crown library list --csv > library.csv
  crown library export maps maps/
  crown library check tree";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, clap::Subcommand)]
enum Action {
    /// List the instances, each with its best known profit and its certified bound
    List {
        /// The set [default: all]
        #[arg(value_parser = set_parser())]
        set: Option<&'static Set>,
        /// Print CSV
        #[arg(long)]
        csv: bool,
    },
    /// Write each instance as NAME.json, and its best known layout as NAME.layout.json
    Export {
        /// The set
        #[arg(value_parser = set_parser())]
        set: &'static Set,
        /// The folder, which is made if need be
        dir: PathBuf,
    },
    /// Verify every layout, and derive every bound again
    Check(check::Args),
    /// Improve the records in a copy of the source; scripts/improve-records.sh runs this
    #[command(hide = true)]
    Improve(improve::Args),
}

pub fn run(args: Args) -> Result<()> {
    match args.action {
        Action::List { set, csv } => list(&entries_of(set.as_slice()), csv),
        Action::Export { set, dir } => export(set, &dir),
        Action::Check(args) => check::run(args),
        Action::Improve(args) => improve::run(args),
    }
}

fn set_parser() -> impl TypedValueParser<Value = &'static Set> {
    let choices = library::sets().iter().map(|set| clap::builder::PossibleValue::new(set.name()).help(set.summary()));
    clap::builder::PossibleValuesParser::new(choices).try_map(|name| library::find(&name))
}

/// The entries of these sets, or of all if there are none.
fn entries_of(sets: &[&Set]) -> Vec<&'static Entry> {
    let is_chosen = |set: &&Set| sets.is_empty() || sets.iter().any(|chosen| chosen.name() == set.name());
    library::sets().iter().filter(is_chosen).flat_map(Set::entries).collect()
}

fn list(entries: &[&Entry], as_csv: bool) -> Result<()> {
    let mut rows = vec![["set", "instance", "n", "m", "best_known", "upper_bound"].map(str::to_owned)];
    for entry in entries {
        let record = entry.record()?;
        rows.push([
            entry.set().to_owned(),
            entry.name().to_owned(),
            record.instance.box_count().to_string(),
            record.instance.edges().len().to_string(),
            record.best_known.to_string(),
            record.upper_bound.to_string(),
        ]);
    }
    let widths: [usize; 6] = std::array::from_fn(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
    let aligned = |(column, (cell, width)): (usize, (&String, usize))| match column {
        0 | 1 => format!("{cell:width$}"),
        _ => format!("{cell:>width$}"),
    };
    // No cell needs quotes: names are made of letters, digits and hyphens.
    let line = |row: &[String; 6]| match as_csv {
        true => row.join(",") + "\n",
        false => row.iter().zip(widths).enumerate().map(aligned).collect::<Vec<_>>().join("  ") + "\n",
    };
    io::emit(None, rows.iter().map(line).collect::<String>().as_bytes())
}

fn export(set: &Set, dir: &Path) -> Result<()> {
    std::fs::create_dir_all(dir).with_context(|| format!("cannot make the folder {}", dir.display()))?;
    for entry in set.entries() {
        let record = entry.record()?;
        let path = |extension: &str| dir.join(format!("{}.{extension}", entry.name()));
        io::emit(Some(&path("json")), formats::instance_to_json(&record.instance).as_bytes())?;
        io::emit(Some(&path("layout.json")), record.layout_to_json().as_bytes())?;
    }
    io::tell(format_args!("wrote {} instances and their layouts to {}", set.entries().len(), dir.display()));
    Ok(())
}

#[derive(Debug, clap::Args)]
struct Jobs {
    /// How many instances to work on at once [default: one a core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl Jobs {
    fn count(&self) -> usize {
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from)
    }

    /// Does `work` on every item, starting them in order. Prints each failure as it happens, and counts them.
    fn failures<Item: Sync>(&self, items: &[Item], work: impl Fn(&Item) -> Result<()> + Sync) -> usize {
        let (next, failures) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let job = || {
            while let Some(item) = items.get(next.fetch_add(1, Ordering::Relaxed)) {
                if let Err(error) = work(item) {
                    io::tell(format_args!("error: {error:#}"));
                    failures.fetch_add(1, Ordering::Relaxed);
                }
            }
        };
        std::thread::scope(|scope| (0..self.count().min(items.len())).for_each(|_| _ = scope.spawn(job)));
        failures.into_inner()
    }
}
