//! `crown generate`.

use std::path::PathBuf;

use anyhow::Result;
use crown_generators::{Parameters, Profits, Sizes};
use max_crown::formats;

use crate::{io, values};

const EXAMPLES: &str = "\
Examples:
  crown generate delaunay -n 100 --seed 7 -o planar.json
  crown generate planted -n 200 --sizes words --profits heavy-tailed | crown solve -";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The family; `crown list` describes them
    #[arg(value_parser = values::one_of::<String>(crown_generators::families().iter().map(|family| family.name())))]
    family: String,
    /// The number of boxes
    #[arg(short, long = "n", value_name = "N")]
    n: usize,
    /// The seed of every random choice
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How boxes are sized
    #[arg(long, default_value_t)]
    #[arg(value_parser = values::one_of::<Sizes>(Sizes::ALL.iter().map(|sizes| sizes.name())))]
    sizes: Sizes,
    /// How edges are weighted
    #[arg(long, default_value_t)]
    #[arg(value_parser = values::one_of::<Profits>(Profits::ALL.iter().map(|profits| profits.name())))]
    profits: Profits,
    /// The degree limit of bounded-degree and bounded-planar
    #[arg(long, default_value_t = Parameters::new(1, 0).max_degree)]
    max_degree: usize,
    /// Write the instance JSON to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    let mut parameters = Parameters::new(args.n, args.seed);
    parameters.sizes = args.sizes;
    parameters.profits = args.profits;
    parameters.max_degree = args.max_degree;
    let instance = crown_generators::find(&args.family)?.generate(&parameters)?;
    if instance.box_count() != args.n {
        io::tell(format_args!("note: `{}` made {} boxes, as its gadgets allow", args.family, instance.box_count()));
    }
    io::emit(args.output.as_deref(), formats::instance_to_json(&instance).as_bytes())
}
