//! Judges one layout that an external solver printed.

use std::collections::BTreeMap;

use max_crown::formats::{Advice, FormatError, decode, parse_layout};
use max_crown::{Aspect, Instance, Layout, Options, Size};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use super::layout;
use crate::record::Outcome;

/// Each metric becomes a column.
const MAX_METRICS: usize = 100;

/// The factor by which a layout may miss the aspect, or the frame's side, since no packing meets either exactly.
const ASPECT_SLACK: f64 = 1.2;

pub(super) fn judge(
    instance: &Instance,
    options: &Options,
    answer: Vec<u8>,
    record: Option<f64>,
) -> Result<Outcome, String> {
    let plain = |error: FormatError| error.advising(Advice::NO_OPTIONS).to_string();
    let text = decode(answer, None).map_err(|cause| unreadable(plain(cause)))?.text;
    let mut claimed =
        parse_layout(&text, instance).map_err(|cause| unreadable(diagnose(&text).unwrap_or_else(|| plain(cause))))?;
    let model = options.model;
    if let Some(other) = claimed.model.filter(|&other| other != model) {
        return Err(format!("the solver answered for {other} contacts, but was asked for {model} ones"));
    }
    claimed.min_contact = claimed.min_contact.max(options.min_contact);
    let realized = claimed.check(instance, model).map_err(|refutation| refutation.to_string())?;
    if let Some(aspect) = options.aspect {
        check_aspect(instance, &claimed.layout, aspect, options)?;
    }
    let (metrics, mut notes) = metrics(&text);
    notes.extend(claimed.rounding_note(instance));
    Ok(Outcome {
        profit: realized.profit,
        upper_bound: claimed.upper_bound,
        optimal: claimed.optimal,
        guarantee: claimed.guarantee,
        in_expectation: claimed.guarantee_in_expectation,
        metrics,
        notes,
        layout: layout::stored(&claimed.layout, realized.profit, record),
        ..layout::shape(instance, &claimed.layout)
    })
}

pub(super) fn unreadable(cause: String) -> String {
    format!("the solver's output is no layout of this instance: {cause}")
}

pub(super) fn name_chatter(chatter: &str, place: &str) -> String {
    let excerpt: String = chatter.lines().next().unwrap_or_default().chars().take(60).collect();
    format!("it printed {excerpt:?} {place} the JSON; send banners and logs to standard error")
}

/// Says so if the output is empty, or is a layout with other text around it.
fn diagnose(text: &str) -> Option<String> {
    if text.trim().is_empty() { Some("it printed nothing".into()) } else { chatter_around_layout(text) }
}

/// Quotes the text around a layout, if there are both.
pub(super) fn chatter_around_layout(text: &str) -> Option<String> {
    #[derive(Deserialize)]
    struct Answer {
        #[serde(rename = "boxes")]
        _boxes: IgnoredAny,
    }
    const MAX_ATTEMPTS: usize = 1000;
    let (before, after) = text.match_indices('{').take(MAX_ATTEMPTS).find_map(|(start, _)| {
        let mut values = serde_json::Deserializer::from_str(&text[start..]).into_iter::<Answer>();
        values.next()?.ok().map(|_| (text[..start].trim(), text[start + values.byte_offset()..].trim()))
    })?;
    let (chatter, place) = if before.is_empty() { (after, "after") } else { (before, "before") };
    (!chatter.is_empty()).then(|| name_chatter(chatter, place))
}

/// The answer's `"metrics"`, and notes on what had to be left out of them.
fn metrics(text: &str) -> (BTreeMap<String, f64>, Vec<String>) {
    #[derive(Deserialize)]
    struct Answer {
        metrics: Option<Value>,
    }
    let (mut metrics, mut notes) = (BTreeMap::new(), Vec::new());
    match serde_json::from_str(text).ok().and_then(|answer: Answer| answer.metrics) {
        None => {}
        Some(Value::Object(stated)) => {
            if stated.len() > MAX_METRICS {
                notes.push(format!("left out all but {MAX_METRICS} of {} metrics", stated.len()));
            }
            for (name, value) in stated.into_iter().take(MAX_METRICS).filter(|(_, value)| !value.is_null()) {
                match value.as_f64().or(value.as_bool().map(f64::from)) {
                    Some(number) => drop(metrics.insert(name, number)),
                    None => notes.push(format!("left out the metric {name:?}, which is no number")),
                }
            }
        }
        Some(_) => notes.push("left out \"metrics\", which is no object of names and numbers".into()),
    }
    (metrics, notes)
}

/// A layout must have the shape asked for, or else fit the frame that the built-in search is held to.
fn check_aspect(instance: &Instance, layout: &Layout, aspect: Aspect, options: &Options) -> Result<(), String> {
    let extent = |layout: &Layout| layout.bounding_box(instance).map(|frame| frame.size());
    let Some(own) = extent(layout) else { return Ok(()) };
    let stretch = own.width.to_f64() / own.height.to_f64() / aspect.ratio();
    let frame_height = |size: Size| size.height.to_f64().max(size.width.to_f64() / aspect.ratio());
    let area: f64 = instance.sizes().iter().map(|size| size.area()).sum();
    let mut height = (area / options.fill / aspect.ratio()).sqrt();
    if stretch.max(stretch.recip()) <= ASPECT_SLACK || frame_height(own) <= height * ASPECT_SLACK {
        return Ok(());
    }
    // A few large boxes may allow no such frame, and then the search's grows too.
    let mut hasty = Options::default();
    (hasty.aspect, hasty.min_contact) = (Some(aspect), options.min_contact);
    (hasty.effort, hasty.threads, hasty.bound) = (1e-6, 1, false);
    let packed = max_crown::solve(instance, "search", &hasty).ok().and_then(|solution| extent(&solution.layout));
    height = packed.map_or(height, |size| height.max(frame_height(size))) * ASPECT_SLACK;
    if frame_height(own) <= height {
        return Ok(());
    }
    Err(format!(
        "the layout is {} by {}, which neither has the aspect {aspect} nor fits a frame of {:.1} by {height:.1}",
        own.width,
        own.height,
        height * aspect.ratio()
    ))
}
