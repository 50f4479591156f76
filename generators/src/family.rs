//! A family of instances.

use max_crown::{Instance, InstanceError, Layout};

use crate::draft::{Draft, Pair};
use crate::{Parameters, Rng, seeded};

/// Why no instance was made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum GenerateError {
    #[error("there is no family {name:?}; the families are {known}")]
    UnknownFamily { name: String, known: String },
    #[error("family `{family}` takes n from {min} to {max}, not {n}")]
    SizeOutOfRange { family: &'static str, n: usize, min: usize, max: usize },
    #[error("the maximum degree is {0}, but must be from 1 to {MAX_DEGREE_LIMIT}")]
    DegreeOutOfRange(usize),
    #[error(transparent)]
    Instance(#[from] InstanceError),
}

/// With this limit, a million boxes stay within the limit on edges.
const MAX_DEGREE_LIMIT: usize = 40;

#[derive(Debug)]
pub(crate) enum Recipe {
    /// A graph, to be given random sizes and profits.
    Graph(fn(&Parameters, &mut Rng) -> Vec<Pair>),
    /// Sizes and profits as well.
    Sized(fn(&Parameters, &mut Rng) -> Draft),
    /// Sizes, profits and the optimum.
    Solved(fn(&Parameters, &mut Rng) -> Draft),
}

/// An entry of the registry of families.
#[derive(Debug)]
pub struct Family {
    name: &'static str,
    summary: &'static str,
    min_n: usize,
    max_n: usize,
    recipe: Recipe,
}

impl Family {
    pub(crate) const fn new(name: &'static str, summary: &'static str, recipe: Recipe) -> Self {
        Self { name, summary, min_n: 1, max_n: Instance::MAX_BOXES, recipe }
    }

    pub(crate) const fn at_least(self, min_n: usize) -> Self {
        Self { min_n, ..self }
    }

    pub(crate) const fn at_most(self, max_n: usize) -> Self {
        Self { max_n, ..self }
    }

    /// The name on the command line and in specs.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What its instances are, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// The values of n that it takes.
    pub fn size_range(&self) -> std::ops::RangeInclusive<usize> {
        self.min_n..=self.max_n
    }

    /// Whether its instances carry their optimum, in one contact model or in both.
    pub fn knows_optimum(&self) -> bool {
        matches!(self.recipe, Recipe::Solved(_))
    }

    /// The instance with these parameters.
    pub fn generate(&self, parameters: &Parameters) -> Result<Instance, GenerateError> {
        Ok(self.generate_with_layout(parameters)?.0)
    }

    /// The instance and, for a family that is built around an optimal layout, that layout.
    pub fn generate_with_layout(&self, parameters: &Parameters) -> Result<(Instance, Option<Layout>), GenerateError> {
        let Parameters { n, seed, max_degree, .. } = *parameters;
        if !self.size_range().contains(&n) {
            return Err(GenerateError::SizeOutOfRange { family: self.name, n, min: self.min_n, max: self.max_n });
        }
        if !(1..=MAX_DEGREE_LIMIT).contains(&max_degree) {
            return Err(GenerateError::DegreeOutOfRange(max_degree));
        }
        let mut rng = seeded(seed, n);
        let draft = match self.recipe {
            Recipe::Graph(graph) => Draft::from_graph(graph(parameters, &mut rng), parameters, &mut rng),
            Recipe::Sized(draft) | Recipe::Solved(draft) => draft(parameters, &mut rng),
        };
        Ok(draft.shuffle(&mut rng).finish(format!("{}-n{n}-s{seed}", self.name))?)
    }
}
