//! Reads `runs.csv` back, by column name.

use std::collections::BTreeMap;
use std::path::Path;
use std::str::FromStr;

use csv::StringRecord;
use serde::de::{DeserializeOwned, IntoDeserializer};

use super::RUNS;
use crate::error::{Error, Result};
use crate::output::text::csv_text;
use crate::record::{Facts, Outcome, Record, Reference, Status, Usage};
use crate::settings::Settings;

type Parsed<T> = std::result::Result<T, String>;

pub(super) struct Line<'a> {
    header: &'a StringRecord,
    cells: &'a StringRecord,
}

pub(super) fn each_line(folder: &Path, mut take: impl FnMut(&Line) -> Parsed<()>) -> Result<()> {
    let path = folder.join(RUNS);
    let refuse = |cause: csv::Error| Error::Input(format!("cannot read {}: {cause}", path.display()));
    let mut reader = csv::Reader::from_path(&path).map_err(refuse)?;
    let header = reader.headers().map_err(refuse)?.clone();
    for cells in reader.records() {
        let cells = &cells.map_err(refuse)?;
        let number = cells.position().map_or(0, csv::Position::line);
        take(&Line { header: &header, cells })
            .map_err(|cause| Error::Input(format!("{}, line {number}: {cause}", path.display())))?;
    }
    Ok(())
}

impl Line<'_> {
    /// A cell without the apostrophe that guarded it. A missing column is empty.
    pub fn text(&self, column: &str) -> &str {
        let cell = self.header.iter().position(|name| name == column).map_or("", |index| &self.cells[index]);
        cell.strip_prefix('\'').filter(|bare| csv_text(bare) == cell).unwrap_or(cell)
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

    /// The job's id, with which its command ends.
    pub fn id(&self) -> Parsed<&str> {
        let id = self.text("command").rsplit_once(" --row ").map(|(_, id)| id);
        // It also names files.
        id.filter(|id| id.chars().all(|c| c.is_ascii_hexdigit())).ok_or_else(|| "`command` names no row".into())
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
        let n = self.required("n")?;
        let value = self.optional("profit")?.or(self.optional("cost")?);
        let mut outcome = value.map(|profit| self.outcome(profit)).transpose()?;
        if let Some(outcome) = outcome.as_mut().filter(|_| status == Status::Ok && !message.is_empty()) {
            outcome.notes = message.split("; ").map(str::to_owned).collect();
        }
        Ok(Record {
            id: self.id()?.to_owned(),
            code: String::new(),
            host: self.text("host").to_owned(),
            cpu: self.text("cpu").to_owned(),
            // A row with a profit passed the verifier. What refuted it afterwards may have been in the journal alone.
            status: if outcome.is_some() { Status::Ok } else { status },
            refuted: (status == Status::Invalid).then(|| message.clone()),
            message,
            facts: self.optional("m")?.map(|m| Facts { n, m, digest }),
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
