//! An instance of the benchmark library, and its record.

use crown_generators::library::{self, Entry};
use max_crown::{ContactModel, Instance, Layout};
use serde::{Deserialize, Serialize};

use super::Recipe;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub(crate) struct LibraryInstance {
    pub set: String,
    pub name: String,
    pub n: usize,
    /// In a generated set.
    pub recipe: Option<Recipe>,
}

/// What the library knows of an instance in one contact model.
pub(crate) struct LibraryRecord {
    pub layout: Layout,
    /// As the verifier counts it.
    pub profit: f64,
    pub upper_bound: Option<f64>,
}

impl LibraryInstance {
    fn of(entry: &Entry) -> Self {
        let recipe = entry.parameters().map(|parameters| Recipe::of(entry.set(), parameters));
        Self { set: entry.set().to_owned(), name: entry.name().to_owned(), n: entry.size(), recipe }
    }

    pub fn all_of(set: &str) -> Result<Vec<Self>, String> {
        Ok(library::find(set).map_err(|error| error.to_string())?.entries().iter().map(Self::of).collect())
    }

    pub fn find(set: &str, name: &str) -> Option<Self> {
        library::find(set).ok()?.entry(name).map(Self::of)
    }

    fn entry(&self) -> Result<&'static Entry, String> {
        let set = library::find(&self.set).map_err(|error| error.to_string())?;
        set.entry(&self.name).ok_or_else(|| format!("the library has no instance {:?}", self.name))
    }

    pub fn instance(&self) -> Result<Instance, String> {
        self.entry()?.instance().map_err(|error| error.to_string())
    }

    /// The layout is valid in either model, but the bound only holds in the library's own.
    pub fn record(&self, model: ContactModel) -> Result<LibraryRecord, String> {
        let record = self.entry()?.record().map_err(|error| error.to_string())?;
        let realized = max_crown::verify(&record.instance, &record.layout, model).map_err(|fault| fault.to_string())?;
        let upper_bound = (model == library::MODEL).then_some(record.upper_bound);
        Ok(LibraryRecord { layout: record.layout, profit: realized.profit, upper_bound })
    }
}
