//! A `[solvers.NAME]` block, checked, and its parameter axes multiplied out.

use std::collections::BTreeMap;

use super::axes::cross;
use super::block::{Axis, SolverBlock, Stop};
use crate::placeholders;
use crate::task::Settings;

impl SolverBlock {
    pub(super) fn check(&self, name: &str) -> Result<(), String> {
        if name == "all" || max_crown::algorithms::find(name).is_ok() {
            return Err(format!("the solver {name:?} needs a name that no built-in algorithm has"));
        }
        if self.command.is_empty() {
            return Err(format!("the solver {name:?} has an empty command"));
        }
        self.combinations().map(drop).map_err(|cause| format!("the solver {name:?}: {cause}"))
    }

    /// What to warn of before it runs in a grid.
    pub(crate) fn doubts(&self, name: &str, has_budget: bool) -> Vec<String> {
        let unknown = placeholders::unknown(&self.command, |word| self.parameters.contains_key(word));
        let known = [placeholders::INSTANCE].into_iter().chain(placeholders::SETTINGS);
        let known: Vec<&str> = known.chain(self.parameters.keys().map(String::as_str)).collect();
        let warn = |word: &str| {
            let known = known.join(", ");
            format!("the solver {name:?} gets {{{word}}} as it stands, since the placeholders are {known}")
        };
        let never_stopped = (self.stop == Stop::Sigterm && !has_budget)
            .then(|| format!("the solver {name:?} gets no SIGTERM in a grid without a `budget`"));
        unknown.into_iter().map(warn).chain(never_stopped).collect()
    }

    /// Every combination of its parameters' values. Without parameters there is one, which is empty.
    pub(crate) fn combinations(&self) -> Result<Vec<BTreeMap<String, String>>, String> {
        let mut all = vec![BTreeMap::new()];
        for (name, Axis(values)) in &self.parameters {
            // The name also has to serve in the environment, in capitals.
            let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_';
            if !name.starts_with(|c: char| c.is_ascii_lowercase()) || !name.chars().all(is_plain) {
                return Err(format!("the parameter {name:?} must be a word of a to z, digits and _"));
            }
            if Settings::NAMES.contains(&name.as_str()) {
                return Err(format!("the parameter {name:?} has the name of one of crown's own settings"));
            }
            let texts = values.iter().map(text).collect::<Option<_>>();
            let texts = texts.ok_or_else(|| format!("the parameter {name:?} takes numbers, texts, true and false"))?;
            all = cross(all, &Some(Axis(texts)), |chosen, value| drop(chosen.insert(name.clone(), value)))?;
        }
        Ok(all)
    }
}

fn text(value: &toml::Value) -> Option<String> {
    match value {
        toml::Value::String(text) => Some(text.clone()),
        toml::Value::Integer(number) => Some(number.to_string()),
        toml::Value::Float(number) => Some(number.to_string()),
        toml::Value::Boolean(truth) => Some(truth.to_string()),
        _ => None,
    }
}
