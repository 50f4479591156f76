//! A set of the library, and its instances.

use std::sync::OnceLock;

use max_crown::{Instance, InstanceBuilder, InstanceError, Size};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::record::StoredRecord;
use super::{LibraryError, Record};
use crate::Parameters;

/// A generated set has the seeds below this at each size.
const SEEDS: u64 = 10;

#[derive(Debug)]
pub(super) enum Contents {
    /// The family of the set's name at these sizes, with uniform box sizes and profits.
    Generated(&'static [usize]),
    /// A [`StoredInstance`] on each line.
    Stored(&'static str),
}

/// A named set of instances. Its files are only parsed when it is used.
#[derive(Debug)]
pub struct Set {
    name: &'static str,
    summary: &'static str,
    contents: Contents,
    records: &'static str,
    entries: OnceLock<Vec<Entry>>,
}

impl Set {
    pub(super) const fn new(
        name: &'static str,
        summary: &'static str,
        contents: Contents,
        records: &'static str,
    ) -> Self {
        Self { name, summary, contents, records, entries: OnceLock::new() }
    }

    /// The name on the command line and in specs.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What its instances are, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Whether its instances come from the family of the same name, rather than from real data.
    pub fn is_generated(&self) -> bool {
        matches!(self.contents, Contents::Generated(_))
    }

    /// Its instances, from small to large.
    pub fn entries(&self) -> &[Entry] {
        self.entries.get_or_init(|| {
            let origins: Vec<Origin> = match self.contents {
                Contents::Generated(sizes) => {
                    let recipes = sizes.iter().flat_map(|&n| (0..SEEDS).map(move |seed| Parameters::new(n, seed)));
                    recipes.map(Origin::Recipe).collect()
                }
                Contents::Stored(lines) => parse_embedded(lines).into_iter().map(Origin::Stored).collect(),
            };
            let records: Vec<StoredRecord> = parse_embedded(self.records);
            let entry = |origin: Origin| {
                let name = match &origin {
                    Origin::Recipe(recipe) => format!("{}-n{}-s{}", self.name, recipe.n, recipe.seed),
                    Origin::Stored(stored) => stored.name.clone(),
                };
                let record = records.iter().find(|record| record.instance == name).cloned();
                Entry { set: self.name, name, origin, record }
            };
            origins.into_iter().map(entry).collect()
        })
    }

    /// Its instance of this name.
    pub fn entry(&self, name: &str) -> Option<&Entry> {
        self.entries().iter().find(|entry| entry.name == name)
    }
}

fn parse_embedded<Line: DeserializeOwned>(text: &str) -> Vec<Line> {
    text.lines().map(|line| serde_json::from_str(line).expect("the tests read every embedded line")).collect()
}

#[derive(Debug)]
enum Origin {
    Recipe(Parameters),
    Stored(StoredInstance),
}

/// All numbers are whole, so that profits and bounds are exact.
#[derive(Debug, Deserialize)]
struct StoredInstance {
    name: String,
    /// Id, width and height.
    boxes: Vec<(String, i32, i32)>,
    /// The indices of two boxes, and the profit.
    edges: Vec<(usize, usize, u32)>,
}

impl StoredInstance {
    fn build(&self) -> Result<Instance, InstanceError> {
        let mut builder = InstanceBuilder::new(&self.name);
        for (id, width, height) in &self.boxes {
            builder.add_box(id, Size::from_units(*width, *height))?;
        }
        for &(source, target, profit) in &self.edges {
            builder.add_edge_between(source, target, profit.into())?;
        }
        Ok(builder.build())
    }
}

/// One instance of a set.
#[derive(Debug)]
pub struct Entry {
    set: &'static str,
    name: String,
    origin: Origin,
    record: Option<StoredRecord>,
}

impl Entry {
    /// The name of its set.
    pub fn set(&self) -> &'static str {
        self.set
    }

    /// Its name, which is unique in the library and serves as a file name: `tree-n100-s3`, `maps-europe`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of boxes.
    pub fn size(&self) -> usize {
        match &self.origin {
            Origin::Recipe(recipe) => recipe.n,
            Origin::Stored(stored) => stored.boxes.len(),
        }
    }

    /// In a generated set, the parameters that give it from the family of the set's name.
    pub fn parameters(&self) -> Option<Parameters> {
        if let Origin::Recipe(recipe) = self.origin { Some(recipe) } else { None }
    }

    /// The instance alone.
    pub fn instance(&self) -> Result<Instance, LibraryError> {
        let instance = match &self.origin {
            Origin::Recipe(recipe) => crate::find(self.set).and_then(|family| family.generate(recipe)),
            Origin::Stored(stored) => stored.build().map_err(Into::into),
        };
        instance.map_err(|cause| LibraryError::about(&self.name, cause))
    }

    /// The instance with its record, whose layout is verified on every call.
    pub fn record(&self) -> Result<Record, LibraryError> {
        let stored = self.record.as_ref().ok_or_else(|| LibraryError::about(&self.name, "it has no record yet"))?;
        stored.verify(self.instance()?)
    }
}
