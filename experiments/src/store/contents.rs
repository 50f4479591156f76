//! All that a report is made from.

use std::collections::HashMap;

use crate::output::manifest::Manifest;
use crate::plan::Plan;
use crate::record::Record;
use crate::spec::Spec;

pub(crate) struct Stored {
    pub spec: Spec,
    pub manifest: Manifest,
    pub plan: Plan,
    pub records: HashMap<String, Record>,
    /// Whether every row has its record from the journal.
    pub journalled: bool,
}
