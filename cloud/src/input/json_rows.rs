//! The table in a JSON value, whichever way round it was written.
//!
//! ```text
//! {"fig": 3}      [["fig", 3]]      [{"text": "fig", "size": 3}]      [{"fig": 3}]      {"fig": {"count": 3}}
//! {"word": ["fig"], "count": [3]}      {"word": {"0": "fig"}, "count": {"0": 3}}      {"columns": […], "data": […]}
//! ```

use serde_json::{Map, Value};

use super::literal::as_text;
use super::names::{COUNTS, LABELS, TEXTS, WEIGHTS, WORDS};
use super::records::{Rows, is_numeric};

/// A record with more keys than this is no row of a table of counts.
const MOST_KEYS: usize = 100;

/// The tables that `value` may be or wrap, the innermost first. A wrapper holds less than what it wraps.
pub(super) fn tables(value: &Value) -> impl Iterator<Item = Rows> {
    let wrapped: Vec<&Value> = std::iter::successors(Some(value), |value| core(value)).collect();
    wrapped.into_iter().rev().filter_map(table)
}

fn core(value: &Value) -> Option<&Value> {
    match value {
        Value::Array(values) if values.len() == 1 => values.first(),
        Value::Object(members) => {
            let is_post = members.iter().any(|(key, value)| TEXTS.has(key) && value.is_string());
            let is_split = members.contains_key("columns");
            let all = leaves(value);
            members.values().find(|member| 2 * leaves(member) > all).filter(|_| !is_post && !is_split)
        }
        _ => None,
    }
}

fn leaves(value: &Value) -> usize {
    match value {
        Value::Array(values) => values.iter().map(leaves).sum(),
        Value::Object(members) => members.values().map(leaves).sum(),
        _ => 1,
    }
}

fn table(value: &Value) -> Option<Rows> {
    let (names, rows) = match value {
        Value::Array(values) => of_list(values)?,
        Value::Object(members) => of_object(members)?,
        _ => return None,
    };
    (!rows.is_empty()).then(|| Rows { unit: "entry", names, rows: (1..).zip(rows).collect() })
}

type Table = (Option<Vec<String>>, Vec<Vec<String>>);

/// A list of words in a cell is a text of its own, so only a tuple's is joined.
fn cell(value: &Value) -> String {
    as_text(value).filter(|_| !value.is_array()).unwrap_or_default()
}

fn tuples(values: &[Value]) -> Option<Vec<Vec<String>>> {
    let cells = |tuple: &Value| Some(tuple.as_array()?.iter().map(|it| as_text(it).unwrap_or_default()).collect());
    values.iter().map(cells).collect()
}

/// Each key with its number, if most values are numbers or missing. Reading them names the others.
fn pairs<'a>(members: impl Iterator<Item = (&'a String, &'a Value)>) -> Option<Table> {
    let row =
        |(word, count): (&String, &Value)| Some(vec![word.clone(), as_text(count).filter(|_| !count.is_array())?]);
    let rows: Vec<Vec<String>> = members.map(row).collect::<Option<_>>()?;
    let is_count = |text: &str| is_numeric(text) || ["", "NA", "N/A", "NaN"].contains(&text);
    let others: Vec<&str> = rows.iter().filter(|row| !is_count(&row[1])).map(|row| row[0].as_str()).collect();
    let is_record = others.iter().any(|key| [TEXTS, WORDS, LABELS].iter().any(|names| names.has(key)));
    // The names keep words such as "count" and "id" from being taken for a header.
    (3 * others.len() <= rows.len() && !is_record).then(|| (Some(vec!["word".into(), "count".into()]), rows))
}

fn records<'a>(
    records: impl Iterator<Item = &'a Map<String, Value>> + Clone,
) -> Option<(Vec<String>, Vec<Vec<String>>)> {
    let mut names: Vec<String> = Vec::new();
    for key in records.clone().flat_map(Map::keys) {
        if !names.contains(key) {
            names.push(key.clone());
            (names.len() <= MOST_KEYS).then_some(())?;
        }
    }
    let row =
        |record: &Map<String, Value>| names.iter().map(|name| record.get(name).map(cell).unwrap_or_default()).collect();
    let rows = records.map(row).collect();
    Some((names, rows))
}

fn of_list(values: &[Value]) -> Option<Table> {
    if let Some(rows) = tuples(values) {
        return Some((None, rows));
    }
    let objects: Vec<&Map<String, Value>> = values.iter().map(Value::as_object).collect::<Option<_>>()?;
    if objects.iter().all(|object| object.len() == 1) {
        return pairs(objects.into_iter().flatten());
    }
    records(objects.into_iter()).map(|(names, rows)| (Some(names), rows))
}

fn of_object(members: &Map<String, Value>) -> Option<Table> {
    if let (Some(Value::Array(names)), Some(Value::Array(data))) = (members.get("columns"), members.get("data")) {
        return Some((Some(names.iter().map(cell).collect()), tuples(data)?));
    }
    let names = || Some(members.keys().cloned().collect());
    let is_name = |key: &String| [WORDS, LABELS, COUNTS, WEIGHTS].iter().any(|names| names.has(key));
    if let Some(lists) = members.values().map(Value::as_array).collect::<Option<Vec<_>>>() {
        let length = lists.first()?.len();
        let has_words = lists.iter().any(|list| list.iter().all(Value::is_string));
        if lists.iter().any(|list| list.len() != length) {
            return None;
        }
        if has_words || members.keys().any(is_name) {
            return Some((
                names(),
                (0..length).map(|row| lists.iter().map(|list| cell(&list[row])).collect()).collect(),
            ));
        }
        let row =
            |(key, list): (&String, &Vec<Value>)| [key.clone()].into_iter().chain(list.iter().map(cell)).collect();
        return Some((None, members.keys().zip(lists).map(row).collect()));
    }
    let Some(objects) = members.values().map(Value::as_object).collect::<Option<Vec<_>>>() else {
        return pairs(members.iter());
    };
    // pandas writes one object for each column, by the numbers of the rows.
    let first = objects.first()?;
    let is_index = |key: &String| key.parse::<usize>().is_ok();
    if members.keys().any(is_name) && first.keys().all(is_index) {
        let row = |key: &String| objects.iter().map(|column| column.get(key).map(cell).unwrap_or_default()).collect();
        return Some((names(), first.keys().map(row).collect()));
    }
    let (mut names, mut rows) = records(objects.into_iter())?;
    names.insert(0, "key".into());
    rows.iter_mut().zip(members.keys()).for_each(|(row, key)| row.insert(0, key.clone()));
    // Keys that only number the records are no words.
    if members.keys().all(is_index) {
        names[0] = "index".into();
    }
    Some((Some(names), rows))
}
