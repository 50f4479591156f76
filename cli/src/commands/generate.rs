//! `crown generate`.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use crown_generators::{GapFamily, Parameters, Profits, Sizes};
use max_crown::formats;

use crate::{io, values};

const EXAMPLES: &str = "\
Examples:
  crown generate delaunay -n 100 --seed 7 -o planar.json
  crown generate planted -n 200 --sizes words --profits heavy-tailed | crown solve -
  crown generate brick-wall -n 900 --sizes unit --profits paired -o wall.json
  crown generate gap-d -n 100 -o d.txt";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The family; `crown list` describes them
    #[arg(value_parser = values::one_of::<String>(family_names()))]
    family: String,
    /// The number of boxes, or of items in a GAP family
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
    #[arg(value_parser = values::one_of::<Profits>(Profits::choices().iter().map(|profits| profits.name())))]
    profits: Profits,
    /// The degree limit of bounded-degree and bounded-planar
    #[arg(long, default_value_t = Parameters::new(1, 0).max_degree)]
    max_degree: usize,
    /// Write gap-c, gap-d or gap-e with costs, for `crown gap --minimize`
    #[arg(long)]
    minimize: bool,
    /// Write to this file instead of standard output: instance JSON, or OR-Library text for a GAP family
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn family_names() -> impl Iterator<Item = &'static str> {
    let with_boxes = crown_generators::families().iter().map(|family| family.name());
    with_boxes.chain(crown_generators::gap_families().iter().map(GapFamily::name))
}

pub fn run(args: Args) -> Result<()> {
    let mut parameters = Parameters::new(args.n, args.seed);
    parameters.sizes = args.sizes;
    parameters.profits = args.profits;
    parameters.max_degree = args.max_degree;
    let text = match crown_generators::find_gap(&args.family) {
        Ok(family) => gap_text(&args, family, &parameters)?,
        Err(_) => instance_text(&args, &parameters)?,
    };
    io::emit(args.output.as_deref(), text.as_bytes())
}

fn instance_text(args: &Args, parameters: &Parameters) -> Result<String> {
    ensure!(!args.minimize, has_no_costs(args));
    let instance = crown_generators::find(&args.family)?.generate(parameters)?;
    note_count(args, instance.box_count(), "boxes");
    Ok(formats::instance_to_json(&instance))
}

fn gap_text(args: &Args, family: &GapFamily, parameters: &Parameters) -> Result<String> {
    ensure!(
        *parameters == Parameters::new(args.n, args.seed),
        "`{}` has no boxes or edges, so it takes no --sizes, --profits or --max-degree",
        args.family
    );
    let instance = family.generate(args.n, args.seed)?;
    if args.minimize {
        return instance.to_or_library_costs().with_context(|| has_no_costs(args));
    }
    note_count(args, instance.problem().item_count(), "items");
    if let Some(optimum) = instance.optimum() {
        io::tell(format_args!("note: the optimum is {optimum}"));
    }
    Ok(instance.to_or_library())
}

fn has_no_costs(args: &Args) -> String {
    format!("`{}` has no form with costs; --minimize goes with gap-c, gap-d and gap-e", args.family)
}

fn note_count(args: &Args, count: usize, things: &str) {
    if count != args.n {
        io::tell(format_args!("note: `{}` made {count} {things}, as its gadgets allow", args.family));
    }
}
