//! The words with counts, or else the texts, in JSON, JSON Lines, or data as Python and JavaScript write it.

use std::collections::BTreeMap;

use serde_json::{Deserializer, Value};

use super::content::{Content, answers};
use super::names::{ITEMS, TEXTS};
use super::{counts, json_rows, literal};
use crate::remarks::{Remarks, quoted, quoted_up_to};
use crate::{CloudError, CloudOptions};

/// Returns `None` if `text` is no such data.
pub(super) fn read(
    text: &str,
    extension: &str,
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<Option<Content>, CloudError> {
    let is_bracketed = text.trim_start().starts_with(['{', '[']);
    let strict = is_bracketed.then(|| Deserializer::from_str(text).into_iter().collect::<Result<Vec<Value>, _>>());
    let (documents, is_json, fault) = match strict {
        Some(Ok(documents)) => (Some(documents), true, None),
        other => (literal::parse(text), false, other.and_then(Result::err)),
    };
    let document = documents.map(Value::Array);
    for rows in document.iter().flat_map(json_rows::tables) {
        if let Some(counts) = counts::of_rows(&rows, options, remarks)? {
            return Ok(Some(counts));
        }
    }
    match (document, fault) {
        (Some(document), _) if is_json => return texts(&document, options, remarks).map(Some),
        (_, Some(fault))
            if extension.contains("json") || text.trim_start_matches(['[', ' ', '\n']).starts_with("{\"") =>
        {
            remarks.warnings.push(format!("is not valid JSON ({fault}), so its keys count as words"));
        }
        _ => {}
    }
    Ok(None)
}

fn texts(document: &Value, options: &CloudOptions, remarks: &mut Remarks) -> Result<Content, CloudError> {
    let column = options.column.as_deref();
    let mut strings = BTreeMap::new();
    collect(document, "", &mut strings);
    let keys: Vec<&str> = strings.keys().copied().collect();
    let chosen: Vec<&str> = match column {
        Some(column) => keys.iter().copied().filter(|key| key.eq_ignore_ascii_case(column.trim())).collect(),
        None => {
            let names = if options.items && keys.iter().any(|key| ITEMS.has(key)) { ITEMS } else { TEXTS };
            let named: Vec<&str> = keys.iter().copied().filter(|key| names.has(key)).collect();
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
        None => remarks
            .warnings
            .push("is JSON, and each of its strings was read as one answer; no numbers were read".into()),
        Some(_) => {}
    }
    Ok(answers(chosen.iter().flat_map(|key| &strings[key]), remarks))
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
