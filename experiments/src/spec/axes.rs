//! Multiplying axes out.

use super::block::Axis;

/// The most runs in an experiment, all of whose rows are held in memory.
pub(crate) const MAX_RUNS: usize = 5_000_000;

/// Repeats each item once for every value of an axis, if there is one.
pub(super) fn cross<T: Clone, V: Clone>(
    items: Vec<T>,
    axis: &Option<Axis<V>>,
    set: impl Fn(&mut T, V),
) -> Result<Vec<T>, String> {
    let Some(Axis(values)) = axis else { return Ok(items) };
    if items.len() * values.len() > MAX_RUNS {
        return Err(format!("the axes multiply to more than {MAX_RUNS} runs"));
    }
    let vary = |item: &T, value: &V| {
        let mut item = item.clone();
        set(&mut item, value.clone());
        item
    };
    Ok(items.iter().flat_map(|item| values.iter().map(|value| vary(item, value))).collect())
}

pub(super) fn parsed<T: std::str::FromStr<Err = String>>(
    key: &str,
    axis: &Option<Axis<String>>,
) -> Result<Option<Axis<T>>, String> {
    let parse = |Axis(names): &Axis<String>| names.iter().map(|name| name.parse()).collect::<Result<_, _>>().map(Axis);
    axis.as_ref().map(parse).transpose().map_err(|cause| format!("`{key}`: {cause}"))
}
