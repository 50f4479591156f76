//! Keyword arguments. They arrive as text and are parsed as the command line's are, so both refuse the same values.

use std::collections::HashMap;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use max_crown::formats::{self, Advice, ReadOptions};
use max_crown::{Budget, Options, Start};
use pyo3::prelude::*;

use crate::error::refuse;

const LONGEST_TIME_LIMIT: f64 = 1e9;

/// A start, as the one of these that is set.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct StartSource {
    json: Option<String>,
    file: Option<PathBuf>,
}

impl StartSource {
    fn read(self) -> PyResult<Start> {
        match self.file {
            Some(path) => formats::read_start(&path, &ReadOptions::default()).map_err(refuse),
            None => formats::parse_start(&self.json.unwrap_or_default()).map_err(|error| refuse(error.without_line())),
        }
    }
}

#[derive(FromPyObject)]
pub struct Keywords(HashMap<String, String>);

impl Keywords {
    pub fn get<T: FromStr<Err: Display>>(&self, name: &str) -> PyResult<Option<T>> {
        let parse = |text: &String| {
            text.parse().map_err(|cause| refuse(format_args!("invalid value {text:?} for {name}: {cause}")))
        };
        self.0.get(name).map(parse).transpose()
    }

    /// Overwrites `value` if the keyword was given.
    pub fn set<T: FromStr<Err: Display>>(&self, name: &str, value: &mut T) -> PyResult<()> {
        self.get(name)?.into_iter().for_each(|given| *value = given);
        Ok(())
    }

    /// The time limit, from now.
    pub fn budget(&self) -> PyResult<Budget> {
        match self.get::<f64>("time_limit")? {
            None => Ok(Budget::default()),
            Some(limit) if limit > 0.0 && limit <= LONGEST_TIME_LIMIT => {
                Ok(Budget::within(Duration::from_secs_f64(limit)))
            }
            Some(limit) => {
                Err(refuse(format_args!("time_limit is {limit}, but must be above 0 and at most {LONGEST_TIME_LIMIT}")))
            }
        }
    }

    /// `options` with the solver's keywords.
    pub fn solver(&self, mut options: Options, start: Option<StartSource>) -> PyResult<Options> {
        self.set("model", &mut options.model)?;
        self.set("epsilon", &mut options.epsilon)?;
        self.set("seed", &mut options.seed)?;
        self.set("threads", &mut options.threads)?;
        self.set("improve", &mut options.improve)?;
        self.set("fill", &mut options.fill)?;
        self.set("min_contact", &mut options.min_contact)?;
        self.set("bound", &mut options.bound)?;
        self.set("stability", &mut options.stability)?;
        options.start = start.map(StartSource::read).transpose()?;
        options.gap = self.get("gap")?;
        options.aspect = self.get("aspect")?.or(options.aspect);
        options.effort *= self.get("effort")?.unwrap_or(1.0);
        options.budget = self.budget()?;
        options.validate().map_err(refuse)?;
        Ok(options)
    }

    /// Calls `read` with the readers' keywords.
    pub fn reading<T>(&self, read: impl FnOnce(ReadOptions) -> PyResult<T>) -> PyResult<T> {
        let columns = self.get("columns")?;
        let mut options = ReadOptions::default();
        options.advice = Advice::Keywords;
        options.boxes = self.0.get("boxes").map(Path::new);
        options.columns = columns.as_ref();
        options.format = self.get("format")?;
        options.encoding = self.get("encoding")?;
        options.decimal_mark = self.get("decimal")?;
        options.duplicates = self.get("duplicates")?;
        options.graph = self.get("graph")?;
        options.frame = self.get("frame")?;
        self.set("no_header", &mut options.no_header)?;
        self.set("skip_negative", &mut options.skip_negative)?;
        read(options)
    }
}
