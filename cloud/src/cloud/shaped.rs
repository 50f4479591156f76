//! Scales a mask to the words.

use std::time::Duration;

use max_crown::{Instance, Length, Options, solve};

use crate::{CloudError, Mask};

/// The part of the shape that related words cover. A fuller one is easier to recognise, and costs contacts.
const RELATED_FILL: f64 = 0.78;
const UNRELATED_FILL: f64 = 0.82;
/// The words must also fit the shape when it is smaller by this factor. That leaves the search room to move them, even
/// where much of the shape is too thin for a word.
const SLACK: f64 = 0.96;
const GROWTH: f64 = 1.05;
/// Beyond this, the words could not be told from the background.
const LEAST_FILL: f64 = 0.002;

/// The instance in the shape of `mask`, and a warning if the words will not show it well.
pub(super) fn in_shape(instance: Instance, mask: &Mask) -> Result<(Instance, Option<String>), CloudError> {
    let area: f64 = instance.sizes().iter().map(|size| size.area()).sum();
    let wanted = if instance.edges().is_empty() { UNRELATED_FILL } else { RELATED_FILL };
    let space = |fill: f64| {
        let tenths = (10.0 * (area / fill / mask.cell_count() as f64).sqrt()).ceil();
        mask.space(Length::from_units(1) / 10 * tenths as i64)
    };
    let boxes = Instance::from_parts("", instance.sizes().to_vec(), [])?;
    // With no time, only the greedy packings are tried, which do not depend on the clock.
    let mut hasty = Options::default().with_threads(1).with_time_limit(Duration::ZERO);
    hasty.bound = false;
    let fits = |&fill: &f64| {
        boxes.clone().with_space(space(fill / SLACK.powi(2))).is_ok_and(|boxes| solve(&boxes, "search", &hasty).is_ok())
    };
    let mut fills =
        std::iter::successors(Some(wanted), |fill| Some(fill / GROWTH.powi(2))).take_while(|&fill| fill >= LEAST_FILL);
    let fill = fills.find(fits).ok_or_else(|| CloudError::Input("the mask is too thin to hold the words".into()))?;
    let warning = (fill < 0.6 * wanted).then(|| {
        let percent = 100.0 * fill;
        format!("the words cover only {percent:.0}% of the mask, or the largest would not fit; more --words show its shape better")
    });
    let shape = space(fill);
    let plain = "the mask is a plain rectangle; only its white or transparent pixels are left out";
    let warning = warning.or_else(|| shape.obstacles.is_empty().then(|| plain.to_owned()));
    Ok((instance.with_space(shape)?, warning))
}
