//! The texts in a JSON document or in JSON Lines, or its counts if it maps words to numbers.

use std::collections::BTreeMap;

use serde_json::{Deserializer, Value};

use super::content::{Content, answers, is_text_name};
use crate::CloudError;
use crate::remarks::{Remarks, quoted, quoted_up_to};

/// Returns `None` if `text` is no JSON.
pub(super) fn read(
    text: &str,
    extension: &str,
    column: Option<&str>,
    remarks: &mut Remarks,
) -> Result<Option<Content>, CloudError> {
    if !text.trim_start().starts_with(['{', '[']) {
        return Ok(None);
    }
    let documents: Vec<Value> = match Deserializer::from_str(text).into_iter().collect() {
        Ok(documents) => documents,
        Err(error) => {
            if extension.contains("json") || text.trim_start_matches(['[', ' ', '\n']).starts_with("{\"") {
                remarks.warnings.push(format!("is not valid JSON ({error}), so its keys count as words"));
            }
            return Ok(None);
        }
    };
    if let ([Value::Object(map)], None) = (documents.as_slice(), column)
        && let Some(counts) = map.iter().map(|(word, count)| Some((word.clone(), count.as_f64()?))).collect()
    {
        remarks.notes.push("read as words and their counts".into());
        return Ok(Some(Content::Counts(counts)));
    }
    let mut strings = BTreeMap::new();
    documents.iter().for_each(|document| collect(document, "", &mut strings));
    let keys: Vec<&str> = strings.keys().copied().collect();
    let chosen: Vec<&str> = match column {
        Some(column) => keys.iter().copied().filter(|key| key.eq_ignore_ascii_case(column.trim())).collect(),
        None => {
            let named: Vec<&str> = keys.iter().copied().filter(|key| is_text_name(key)).collect();
            let blanks = |key: &&str| strings[key].iter().map(|text| text.matches(' ').count()).sum::<usize>();
            let candidates = if named.is_empty() { &keys } else { &named };
            candidates.iter().copied().rev().max_by_key(blanks).into_iter().collect()
        }
    };
    let listed = quoted_up_to(&keys, 40);
    match column {
        Some(column) if chosen.is_empty() => {
            return Err(CloudError::Input(format!(
                "has no text under the key {}; its keys are {listed}",
                quoted(&[column])
            )));
        }
        None if keys.len() > 1 => remarks.warnings.push(format!(
            "is JSON, and only the text under the key {} was read; --column chooses among {listed}",
            quoted(&chosen)
        )),
        None => remarks.warnings.push("is JSON, and each of its strings was read as one answer".into()),
        Some(_) => {}
    }
    Ok(Some(answers(chosen.iter().flat_map(|key| &strings[key]), remarks)))
}

/// Files each string under the key nearest above it. The parser limits the depth.
fn collect<'a>(value: &'a Value, key: &'a str, strings: &mut BTreeMap<&'a str, Vec<&'a str>>) {
    match value {
        Value::String(text) => strings.entry(key).or_default().push(text),
        Value::Array(values) => values.iter().for_each(|value| collect(value, key, strings)),
        Value::Object(map) => map.iter().for_each(|(key, value)| collect(value, key, strings)),
        _ => {}
    }
}
