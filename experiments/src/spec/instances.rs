//! The keys of a grid that say which instances it runs on.

use super::axes::{cross, parsed};
use super::block::{Axis, Block};
use super::library;
use crate::source::{Draw, LibraryInstance, Reading, Recipe};

#[derive(Clone, Debug)]
pub(crate) enum Instances {
    /// Each is made once for every seed.
    Generated(Vec<Recipe>),
    Library(Vec<LibraryInstance>),
    Files {
        patterns: Vec<String>,
        boxes: Option<String>,
        /// The ways to give sizes and profits to a graph that has none.
        draws: Vec<Draw>,
    },
}

pub(super) fn instances(block: &Block, seeds: &[u64]) -> Result<Instances, String> {
    if let Some(Axis(sets)) = &block.library {
        return library::chosen(sets, block, seeds).map(Instances::Library);
    }
    if block.max_n.is_some() {
        return Err("`max_n` goes with `library`".into());
    }
    match (&block.families, &block.instances) {
        (Some(_), Some(_)) => Err("`families` and `instances` cannot share a grid; give each a [[grid]]".into()),
        (None, None) => Err("there are no instances: set `families` and `sizes`, `library`, or `instances`".into()),
        (None, Some(_)) if block.sizes.is_some() => Err("`sizes` goes with `families`, not with `instances`".into()),
        (None, Some(Axis(patterns))) => {
            let draws = vec![Draw::default()];
            let draws = cross(draws, &parsed("box_sizes", &block.box_sizes)?, |d, value| d.box_sizes = Some(value))?;
            let draws = cross(draws, &parsed("profits", &block.profits)?, |d, value| d.profits = Some(value))?;
            Ok(Instances::Files { patterns: patterns.clone(), boxes: block.boxes.clone(), draws })
        }
        (Some(_), None) if block.sizes.is_none() => Err("`families` needs `sizes`, the numbers of boxes".into()),
        (Some(_), None) if block.boxes.is_some() => Err("`boxes` goes with `instances`, not with `families`".into()),
        (Some(Axis(families)), None) => {
            let recipes = families.iter().map(|family| Recipe::new(family)).collect();
            let recipes = cross(recipes, &parsed("box_sizes", &block.box_sizes)?, |r, value| r.box_sizes = value)?;
            let recipes = cross(recipes, &parsed("profits", &block.profits)?, |r, value| r.profits = value)?;
            let recipes = cross(recipes, &block.max_degree, |recipe, value| recipe.max_degree = value)?;
            // A GAP family has none of these axes. The planner drops the repeats.
            let plain = |recipe: Recipe| if recipe.is_gap() { Recipe::new(&recipe.family) } else { recipe };
            let recipes =
                cross(recipes.into_iter().map(plain).collect(), &block.sizes, |recipe, value| recipe.n = value)?;
            recipes.iter().try_for_each(Recipe::check)?;
            Ok(Instances::Generated(recipes))
        }
    }
}

pub(super) fn reading(block: &Block) -> Result<Reading, String> {
    let name = |value: &toml::Value| value.as_str().map(str::to_owned).or(value.as_integer().map(|at| at.to_string()));
    let columns = |Axis(columns): &Axis<toml::Value>| {
        let names = columns.iter().map(name).collect::<Option<Vec<_>>>();
        names.map(|names| names.join(",")).ok_or("`columns` takes names, or numbers from 1")
    };
    let reading = Reading {
        format: block.format.clone(),
        encoding: block.encoding.clone(),
        decimal: block.decimal.clone(),
        columns: block.columns.as_ref().map(columns).transpose()?,
        no_header: block.no_header.unwrap_or(false),
        duplicates: block.duplicates.clone(),
        skip_negative: block.skip_negative.unwrap_or(false),
    };
    reading.check().map(|()| reading)
}
