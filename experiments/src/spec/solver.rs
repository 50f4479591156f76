//! A `[solvers.NAME]` block, checked, and its parameter axes multiplied out.

use std::collections::BTreeMap;

use super::axes::cross;
use super::block::{Axis, SolverBlock};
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
