//! Reads `runs.csv` back, by column name, gzipped or not.

use std::collections::{BTreeMap, HashMap};
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use csv::StringRecord;
use flate2::read::MultiGzDecoder;
use serde::de::{DeserializeOwned, IntoDeserializer};

use crate::error::{Error, Result, file_error};
use crate::output::PROGRESS;
use crate::output::text::csv_text;
use crate::plan::Origin;
use crate::record::{Facts, Outcome, Record, Reference, Status, Usage};
use crate::results::Steps;
use crate::settings::Settings;

type Parsed<T> = std::result::Result<T, String>;

pub(crate) struct Line<'a> {
    header: &'a StringRecord,
    /// Without the apostrophes that guarded them against spreadsheets.
    cells: StringRecord,
}

pub(crate) fn each_line(path: &Path, mut take: impl FnMut(&Line) -> Parsed<()>) -> Result<()> {
    let file = File::open(path).map_err(file_error("read", path))?;
    let is_packed = path.extension().is_some_and(|extension| extension == "gz");
    let bytes: Box<dyn Read> = if is_packed { Box::new(MultiGzDecoder::new(file)) } else { Box::new(file) };
    let mut reader = csv::Reader::from_reader(bytes);
    let refuse = |cause: csv::Error| Error::Input(format!("cannot read {}: {cause}", path.display()));
    let header = reader.headers().map_err(refuse)?.clone();
    for guarded in reader.records() {
        let guarded = guarded.map_err(refuse)?;
        let mut cells: StringRecord = guarded.iter().map(unguarded).collect();
        cells.set_position(guarded.position().cloned());
        let number = cells.position().map_or(0, csv::Position::line);
        take(&Line { header: &header, cells })
            .map_err(|cause| Error::Input(format!("{}, line {number}: {cause}", path.display())))?;
    }
    Ok(())
}

/// The steps of each row in the folder's `progress.csv`, if it has one.
pub(crate) fn read_progress(folder: &Path) -> Result<HashMap<String, Steps>> {
    let (path, mut progress) = (super::table_path(folder, PROGRESS), HashMap::<String, Steps>::new());
    if path.exists() {
        each_line(&path, |line| {
            let step = (line.required("seconds")?, line.required("profit")?);
            progress.entry(line.required("row")?).or_default().0.push(step);
            Ok(())
        })?;
    }
    Ok(progress)
}

fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|bare| csv_text(bare) == cell).unwrap_or(cell)
}

impl Line<'_> {
    /// A missing column is empty.
    pub fn text(&self, column: &str) -> &str {
        self.header.iter().position(|name| name == column).map_or("", |index| &self.cells[index])
    }

    /// The columns that have the names of the type's fields.
    pub fn fields<T: DeserializeOwned>(&self) -> Parsed<T> {
        self.cells.deserialize(Some(self.header)).map_err(|cause| cause.to_string())
    }

    pub fn optional<T: FromStr>(&self, column: &str) -> Parsed<Option<T>> {
        let text = Some(self.text(column)).filter(|text| !text.is_empty());
        text.map(|text| text.parse().map_err(|_| format!("`{column}` cannot be {text:?}"))).transpose()
    }

    pub fn required<T: FromStr>(&self, column: &str) -> Parsed<T> {
        self.optional(column)?.ok_or_else(|| format!("`{column}` is missing"))
    }

    fn named<T: DeserializeOwned>(&self, column: &str) -> Parsed<T> {
        let refuse = |_: serde::de::value::Error| format!("`{column}` cannot be {:?}", self.text(column));
        T::deserialize(self.text(column).into_deserializer()).map_err(refuse)
    }

    /// The job's id, with which its command ends unless the row was merged.
    pub fn id(&self) -> Parsed<String> {
        let id = self.text("command").rsplit_once(" --row ").map(|(_, id)| id);
        // It also names files.
        let id = id.filter(|id| id.chars().all(|c| c.is_ascii_hexdigit())).ok_or("`command` names no row")?;
        Ok(if self.text("folder").is_empty() { id.to_owned() } else { Origin::id(self.text("folder"), id) })
    }

    pub fn origin(&self) -> Option<Box<Origin>> {
        let [folder, version, command, log] =
            ["folder", "version", "command", "log"].map(|name| self.text(name).to_owned());
        let log = Some(log).filter(|log| !log.is_empty());
        (!folder.is_empty()).then(|| Box::new(Origin { folder, version, command, log }))
    }

    pub fn settings(&self) -> Parsed<Settings> {
        let (seed, backend) = (self.required("seed")?, self.optional("gap_backend")?);
        Ok(Settings { seed, backend, ..Settings::from_variant(self.text("variant"))? })
    }

    pub fn reference(&self) -> Parsed<Option<Reference>> {
        let of_value = |value| Ok(Reference { value, kind: self.named("reference_kind")?, layout: None });
        self.optional("reference")?.map(of_value).transpose()
    }

    /// All of the run's record that the columns hold, which is not its layout or its progress.
    pub fn record(&self) -> Parsed<Record> {
        let (status, message): (Status, _) = (self.named("status")?, self.text("message").to_owned());
        let digest = self.text("instance_hash").to_owned();
        let (n, best_known) = (self.required("n")?, self.optional("best_known")?);
        let value = self.optional("profit")?.or(self.optional("cost")?);
        let mut outcome = value.map(|profit| self.outcome(profit)).transpose()?;
        if let Some(outcome) = outcome.as_mut().filter(|_| status == Status::Ok && !message.is_empty()) {
            outcome.notes = message.split("; ").map(str::to_owned).collect();
        }
        Ok(Record {
            id: self.id()?,
            code: String::new(),
            host: self.text("host").to_owned(),
            cpu: self.text("cpu").to_owned(),
            // A row with a profit passed the verifier. What refuted it afterwards may have been in the journal alone.
            status: if outcome.is_some() { Status::Ok } else { status },
            refuted: (status == Status::Invalid).then(|| message.clone()),
            killed_at: None,
            over_budget: self.optional("over_budget")?,
            message,
            facts: self.optional("m")?.map(|m| Facts { n, m, digest, best_known }),
            usage: Usage {
                seconds: self.required("seconds")?,
                cpu_seconds: self.optional("cpu_seconds")?,
                peak_megabytes: self.optional("peak_megabytes")?,
            },
            outcome,
        })
    }

    fn outcome(&self, profit: f64) -> Parsed<Outcome> {
        let mut metrics = BTreeMap::new();
        for (column, name) in self.header.iter().filter_map(|column| Some((column, column.strip_prefix("metric_")?))) {
            metrics.extend(self.optional(column)?.map(|value: f64| (name.to_owned(), value)));
        }
        Ok(Outcome {
            profit,
            upper_bound: self.optional("upper_bound")?,
            lower_bound: self.optional("lower_bound")?,
            optimal: self.optional("optimal")?.unwrap_or(false),
            guarantee: self.optional("guarantee")?,
            in_expectation: self.optional("in_expectation")?.unwrap_or(false),
            backend: self.optional("gap_backend")?,
            compactness: self.optional("compactness")?,
            distortion: self.optional("distortion")?,
            metrics,
            ..Outcome::default()
        })
    }
}
