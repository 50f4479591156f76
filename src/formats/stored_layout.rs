//! A layout from a file, and checking what it claims.

use crate::{ContactModel, Edge, Fault, Instance, Layout, Length, Realized, Rect, verify};

/// The share of a profit that a claim may be off by, as in [`Realized::check_claims`].
const ROUNDING: f64 = 1e-6;
/// Floats hold every whole number below this: 2⁵³.
const WHOLE_FLOATS: f64 = (1_u64 << 53) as f64;
/// A gap up to this is taken for the error of a float: 10⁻⁶.
const HAIR: Length = Length::from_ticks(1000);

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
    /// How many coordinates had more than nine decimals and were rounded.
    pub rounded: usize,
}

/// Why [`StoredLayout::check`] refused a layout.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Refutation {
    #[error(transparent)]
    Fault(#[from] Fault),
    #[error("the layout claims to be optimal with a profit of {realized}, but the instance's optimum is {optimum}")]
    NotOptimal { realized: f64, optimum: f64 },
    #[error("the upper bound {bound} is below the instance's optimum {optimum}")]
    BoundBelowOptimum { bound: f64, optimum: f64 },
    #[error("the layout claims a ratio of at most {guarantee}, but realizes {realized} where {reachable} is possible")]
    BrokenGuarantee { guarantee: f64, realized: f64, reachable: f64 },
    #[error("the layout realizes {realized}, so the optimum of {optimum} that the instance states is wrong")]
    AboveOptimum { realized: f64, optimum: f64 },
    #[error(
        "{refutation}; rounding its coordinates to 9 decimals did not save the layout \
         (if floats are the cause, compute in whole thousandths or in decimals)"
    )]
    DespiteRounding { refutation: Box<Refutation> },
}

impl StoredLayout {
    /// Verifies the positions in `model`, then every claim that they or the instance's known optimum can refute.
    ///
    /// # Errors
    ///
    /// The first fault of the positions, or the first false claim.
    pub fn check(&self, instance: &Instance, model: ContactModel) -> Result<Realized, Refutation> {
        use Fault::{Overlap, ShortContact, WrongProfit};
        self.check_as_read(instance, model).map_err(|refutation| match refutation {
            Refutation::Fault(Overlap { .. } | ShortContact { .. } | WrongProfit { .. })
            | Refutation::NotOptimal { .. }
            | Refutation::BrokenGuarantee { .. }
                if self.rounded > 0 =>
            {
                Refutation::DespiteRounding { refutation: Box::new(refutation) }
            }
            refutation => refutation,
        })
    }

    /// A sentence for the user if coordinates were rounded. It counts the contacts that rounding did not save.
    pub fn rounding_note(&self, instance: &Instance) -> Option<String> {
        if self.rounded == 0 {
            return None;
        }
        let rects: Vec<Rect> = self.layout.rects(instance).collect();
        let just_misses = |edge: &&Edge| {
            rects.get(edge.source).zip(rects.get(edge.target)).is_some_and(|(a, b)| {
                let gap = (a.left - b.right).max(b.left - a.right).max(a.bottom - b.top).max(b.bottom - a.top);
                Length::ZERO < gap && gap <= HAIR
            })
        };
        let note = format!("rounded {} of the coordinates to 9 decimals", self.rounded);
        Some(match instance.edges().iter().filter(just_misses).count() {
            0 => note,
            missed => format!("{note}, which leaves {missed} of the edges at most {HAIR} short of a contact"),
        })
    }

    fn check_as_read(&self, instance: &Instance, model: ContactModel) -> Result<Realized, Refutation> {
        let found = verify(instance, &self.layout, model)?;
        found.check_claims(self.profit, self.upper_bound)?;
        found.check_min_contact(instance, &self.layout, self.min_contact)?;
        let realized = found.profit;
        // Whole profits add up exactly, so a bound or an optimum that is off by one is false, however large they are.
        let is_exact =
            instance.total_profit() < WHOLE_FLOATS && instance.edges().iter().all(|edge| edge.profit.fract() == 0.0);
        let nearly_below = |low: f64, high: f64| low.is_nan() || low < high * (1.0 - ROUNDING);
        let below = |low: f64, high: f64| nearly_below(low, high) || is_exact && low < high - 0.5;
        if let Some(bound) = self.upper_bound.filter(|&bound| below(bound, realized)) {
            return Err(Fault::BoundBelowProfit { bound, realized }.into());
        }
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
        match self.guarantee.filter(|ratio| !self.guarantee_in_expectation && nearly_below(ratio * realized, reachable))
        {
            Some(guarantee) => Err(Refutation::BrokenGuarantee { guarantee, realized, reachable }),
            None => Ok(found),
        }
    }
}
