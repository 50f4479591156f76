//! A layout from a file: matching its boxes to an instance, and checking what it claims.

use rustc_hash::FxHashMap;

use super::FormatError;
use super::assemble::{BoxRecord, composed};
use super::error::excerpt;
use crate::{ContactModel, Instance, Layout, Length, Point, Realized, verify};

/// The share of a profit that a claim may be off by, as in [`Realized::check_claims`].
const ROUNDING: f64 = 1e-6;

/// Positions and claims, as a file states them. Nothing is verified until [`StoredLayout::check`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct StoredLayout {
    /// The positions, in the instance's order.
    pub layout: Layout,
    /// The contact model, if stated.
    pub model: Option<ContactModel>,
    /// The algorithm, if stated.
    pub algorithm: Option<String>,
    /// The claimed profit.
    pub profit: Option<f64>,
    /// The claimed upper bound.
    pub upper_bound: Option<f64>,
    /// Whether it claims to be optimal.
    pub optimal: bool,
    /// The claimed bound on optimum / profit.
    pub guarantee: Option<f64>,
    /// Whether the guarantee is only claimed on average.
    pub guarantee_in_expectation: bool,
    /// The length that every realized contact is claimed to reach.
    pub min_contact: Length,
}

/// Why [`StoredLayout::check`] refused a layout.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Refutation {
    #[error(transparent)]
    Fault(#[from] crate::Fault),
    #[error("the layout claims to be optimal with a profit of {realized}, but the instance's optimum is {optimum}")]
    NotOptimal { realized: f64, optimum: f64 },
    #[error("the upper bound {bound} is below the instance's optimum {optimum}")]
    BoundBelowOptimum { bound: f64, optimum: f64 },
    #[error("the layout claims a ratio of at most {guarantee}, but realizes {realized} where {reachable} is possible")]
    BrokenGuarantee { guarantee: f64, realized: f64, reachable: f64 },
    #[error("the layout realizes {realized}, so the optimum of {optimum} that the instance states is wrong")]
    AboveOptimum { realized: f64, optimum: f64 },
}

impl StoredLayout {
    /// Verifies the positions in `model`, then every claim that they or the instance's known optimum can refute.
    pub fn check(&self, instance: &Instance, model: ContactModel) -> Result<Realized, Refutation> {
        let found = verify(instance, &self.layout, model)?;
        found.check_claims(self.profit, self.upper_bound)?;
        found.check_min_contact(instance, &self.layout, self.min_contact)?;
        let realized = found.profit;
        let below = |low: f64, high: f64| low.is_nan() || low < high * (1.0 - ROUNDING);
        let known = instance.known_optimum().get(model);
        if let Some(optimum) = known.filter(|&optimum| below(optimum, realized)) {
            return Err(Refutation::AboveOptimum { realized, optimum });
        }
        // The known optimum may need contacts shorter than this layout allows itself.
        let reachable = known.filter(|_| self.min_contact == Length::ZERO).unwrap_or(realized);
        if self.optimal && below(realized, reachable) {
            return Err(Refutation::NotOptimal { realized, optimum: reachable });
        }
        if let Some(bound) = self.upper_bound.filter(|&bound| below(bound, reachable)) {
            return Err(Refutation::BoundBelowOptimum { bound, optimum: reachable });
        }
        match self.guarantee.filter(|ratio| !self.guarantee_in_expectation && below(ratio * realized, reachable)) {
            Some(guarantee) => Err(Refutation::BrokenGuarantee { guarantee, realized, reachable }),
            None => Ok(found),
        }
    }
}

/// Collects one position for each box of an instance.
pub(super) struct Placer<'a> {
    instance: &'a Instance,
    index_by_id: FxHashMap<&'a str, usize>,
    positions: Vec<Option<Point>>,
}

impl<'a> Placer<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let index_by_id = instance.ids().iter().map(String::as_str).zip(0..).collect();
        Self { instance, index_by_id, positions: vec![None; instance.box_count()] }
    }

    pub fn index_of(&self, id: &str) -> Option<usize> {
        self.index_by_id.get(id).or_else(|| self.index_by_id.get(&*composed(id))).copied()
    }

    pub fn place(&mut self, record: BoxRecord<'_>, x: Option<&str>, y: Option<&str>) -> Result<(), FormatError> {
        let refuse = |fault: String| FormatError::malformed(format!("box {:?}{fault}", record.id));
        let index = self.index_of(record.id).ok_or_else(|| refuse(" is not in the instance".into()))?;
        let coordinate = |axis: &str, text: Option<&str>| {
            let text = text.ok_or_else(|| refuse(format!(" has no {axis:?}; is this an instance, not a layout?")))?;
            text.trim().parse().map_err(|error| refuse(format!(": its {axis} {} {error}", excerpt(text))))
        };
        let corner = Point::new(coordinate("x", x)?, coordinate("y", y)?);
        let size = self.instance.sizes()[index];
        for (side, stated, expected) in [("width", record.width, size.width), ("height", record.height, size.height)] {
            let differs = |text: &&str| !Length::parse_size(text.trim()).is_ok_and(|(length, _)| length == expected);
            if let Some(text) = stated.filter(differs) {
                return Err(refuse(format!(": its {side} is {}, but {expected} in the instance", excerpt(text))));
            }
        }
        match self.positions[index].replace(corner) {
            Some(_) => Err(refuse(" is placed twice".into())),
            None => Ok(()),
        }
    }

    pub fn finish(self) -> Result<Layout, FormatError> {
        let placed = self.positions.into_iter().zip(self.instance.ids()).map(|(position, id)| {
            position.ok_or_else(|| FormatError::malformed(format!("box {id:?} of the instance is not placed")))
        });
        placed.collect::<Result<_, _>>().map(Layout::new)
    }
}
