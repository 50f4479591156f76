//! A chart's axis: its range and labelled ticks. One type serves linear, logarithmic and named scales.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};

use crate::output::Scale;

/// How far intervals may stretch an axis on each side, as a share of what the points span. The interval of two or
/// three instances can be so wide that it would flatten everything else.
const INTERVAL_ROOM: f64 = 0.3;

#[derive(Clone, Debug)]
pub(super) struct Axis {
    log: bool,
    pub range: Range<f64>,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// An axis with a little room around the finite `values`, some for the `ends` of intervals, and at most `room` ticks.
    pub fn fit(scale: &Scale, values: &[f64], ends: &[f64], room: usize) -> Self {
        if let Scale::Names(names) = scale {
            let ticks = names.iter().enumerate().map(|(index, name)| (index as f64, name.clone())).collect();
            return Self { log: false, range: names.len() as f64 - 0.4..-0.6, ticks };
        }
        let log = matches!(scale, Scale::Log | Scale::Ratio);
        let span = |values: &[f64]| {
            let straight = values.iter().map(|&value| if log { value.log10() } else { value });
            straight
                .filter(|value| value.is_finite())
                .map(|value| (value, value))
                .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        };
        let (low, high) = span(values).unwrap_or((0.0, 1.0));
        let (least, most) = span(ends).unwrap_or((low, high));
        let reach = if high - low > 1e-6 { INTERVAL_ROOM * (high - low) } else { f64::INFINITY };
        let (low, high) = (least.clamp(low - reach, low), most.clamp(high, high + reach));
        let margin =
            if high - low > 1e-6 { 0.06 * (high - low) } else { 0.1 * if log { 1.0 } else { high.abs().max(1.0) } };
        let (low, high) = match scale {
            Scale::Ratio => (0.0, (1.06 * high).max(0.01)),
            _ => (low - margin, high + margin),
        };
        let range = if log { 10_f64.powf(low)..10_f64.powf(high) } else { low..high };
        let least_step = if matches!(scale, Scale::Count) { 1.0 } else { 0.0 };
        let places =
            log.then(|| log_ticks(&range, room)).flatten().unwrap_or_else(|| even_ticks(&range, room, least_step));
        Self { log, range, ticks: places.into_iter().map(|place| (place, tick_label(place))).collect() }
    }

    /// The value, or the nearest end of the axis if it lies beyond.
    pub fn clamp(&self, value: f64) -> f64 {
        value.clamp(self.range.start.min(self.range.end), self.range.start.max(self.range.end))
    }

    /// 1 for a value above the axis, -1 for one below it, and 0 for one on it.
    pub fn beyond(&self, value: f64) -> i32 {
        value.partial_cmp(&self.clamp(value)).map_or(0, |order| order as i32)
    }
}

/// Multiples of 1, 2 or 5 times a power of ten.
fn even_ticks(range: &Range<f64>, room: usize, least_step: f64) -> Vec<f64> {
    let rough = ((range.end - range.start) / room as f64).max(least_step);
    let unit = 10_f64.powf(rough.log10().floor());
    let step =
        [1.0, 2.0, 5.0].into_iter().map(|factor| factor * unit).find(|&step| step >= rough).unwrap_or(10.0 * unit);
    ((range.start / step).ceil() as i64..=(range.end / step).floor() as i64).map(|index| index as f64 * step).collect()
}

/// The densest usual pattern that fits, unless the range is too short to show one.
fn log_ticks(range: &Range<f64>, room: usize) -> Option<Vec<f64>> {
    let decades = range.start.log10().floor() as i32..=range.end.log10().ceil() as i32;
    let patterns: [(&[f64], i32); 6] = [
        (&[1.0, 1.5, 2.0, 3.0, 5.0, 7.0], 1),
        (&[1.0, 2.0, 5.0], 1),
        (&[1.0, 3.0], 1),
        (&[1.0], 1),
        (&[1.0], 2),
        (&[1.0], 4),
    ];
    let ticks = |(factors, stride): (&[f64], i32)| -> Vec<f64> {
        let powers = decades.clone().filter(|decade| decade % stride == 0).map(|decade| 10_f64.powi(decade));
        powers
            .flat_map(|power| factors.iter().map(move |factor| factor * power))
            .filter(|tick| range.contains(tick))
            .collect()
    };
    let fitting = patterns.into_iter().map(ticks).find(|ticks| ticks.len() <= room).unwrap_or_default();
    (range.end / range.start > 2.5).then_some(fitting)
}

fn tick_label(value: f64) -> String {
    if value != 0.0 && !(1e-4..1e6).contains(&value.abs()) {
        // Rounding to six digits first hides a float's error in a multiple of the step.
        return format!("{:e}", format!("{value:.5e}").parse().unwrap_or(value));
    }
    format!("{value:.9}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

impl Ranged for Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (first, last): (i32, i32)) -> i32 {
        let straight = |value: f64| if self.log { value.ln() } else { value };
        let (start, end) = (straight(self.range.start), straight(self.range.end));
        first + ((straight(self.clamp(*value)) - start) / (end - start) * f64::from(last - first)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.iter().map(|tick| tick.0).collect() }
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}
