//! An instance of a family.

use crown_generators::{GapInstance, Parameters, Profits, Sizes, find_gap};
use max_crown::Instance;
use serde::{Deserialize, Serialize};

/// The name, in place of a family's, of Theorem 10's gadget. Its size is the number of elements on offer.
pub(crate) const GADGET: &str = "gadget";

/// The arguments of `crown generate`.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub(crate) struct Recipe {
    pub family: String,
    pub n: usize,
    pub seed: u64,
    pub box_sizes: Sizes,
    pub profits: Profits,
    pub max_degree: usize,
}

impl Recipe {
    pub fn new(family: &str) -> Self {
        Self::of(family, Parameters::new(0, 0))
    }

    pub(super) fn of(family: &str, Parameters { n, seed, sizes, profits, max_degree, .. }: Parameters) -> Self {
        Self { family: family.to_owned(), n, seed, box_sizes: sizes, profits, max_degree }
    }

    /// Whether its family makes assignment problems, which have no boxes.
    pub fn is_gap(&self) -> bool {
        find_gap(&self.family).is_ok()
    }

    pub fn gap_instance(&self) -> Result<GapInstance, String> {
        find_gap(&self.family).and_then(|family| family.generate(self.n, self.seed)).map_err(|error| error.to_string())
    }

    /// The same with the least n, which is cheap to make, if this n is allowed at all.
    pub fn smallest(&self) -> Result<Self, String> {
        let range = match find_gap(&self.family) {
            Ok(family) => family.size_range(),
            Err(_) => crown_generators::find(&self.family).map_err(|error| error.to_string())?.size_range(),
        };
        Ok(Self { n: if range.contains(&self.n) { *range.start() } else { self.n }, ..self.clone() })
    }

    /// Refuses what `generate` would, without the cost of a large instance.
    pub fn check(&self) -> Result<(), String> {
        if self.family == GADGET {
            return if self.n <= 3 { Ok(()) } else { Err(format!("a gadget has 0 to 3 elements, not {}", self.n)) };
        }
        let smallest = self.smallest()?;
        if self.is_gap() { smallest.gap_instance().map(drop) } else { smallest.generate().map(drop) }
    }

    /// Each axis other than family, n and seed, with its value. All recipes have the same names, in the same order.
    pub fn axes(&self) -> Vec<(&'static str, String)> {
        let mut axes = vec![
            ("box_sizes", self.box_sizes.to_string()),
            ("profits", self.profits.to_string()),
            ("max_degree", self.max_degree.to_string()),
        ];
        if self.is_gap() {
            axes.iter_mut().for_each(|(_, value)| value.clear());
        }
        axes
    }

    /// A name that tells any two recipes apart.
    pub fn label(&self) -> String {
        if self.family == GADGET {
            return format!("{GADGET}-{}", self.n);
        }
        let usual = Self::new("");
        let parts = [
            Some(format!("{}-n{}-s{}", self.family, self.n, self.seed)),
            (self.box_sizes != usual.box_sizes).then(|| format!("{}-sizes", self.box_sizes)),
            (self.profits != usual.profits).then(|| format!("{}-profits", self.profits)),
            (self.max_degree != usual.max_degree).then(|| format!("degree{}", self.max_degree)),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join("-")
    }

    pub(super) fn generate(&self) -> Result<Instance, String> {
        if self.family == GADGET {
            return Ok(crown_generators::hardness_gadget(self.n));
        }
        let mut parameters = Parameters::new(self.n, self.seed);
        parameters.sizes = self.box_sizes;
        parameters.profits = self.profits;
        parameters.max_degree = self.max_degree;
        let generated = crown_generators::find(&self.family).and_then(|family| family.generate(&parameters));
        generated.map_err(|error| error.to_string())
    }
}
