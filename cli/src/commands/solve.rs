//! `crown solve`.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use max_crown::gap::Backend;
use max_crown::{Aspect, Budget, ContactModel, Instance, Length, Options, Solution, algorithms, formats};

use crate::progress::ProgressLine;
use crate::{interrupt, io, time_limit, values};

const EXAMPLES: &str = "\
Examples:
  crown solve boxes.json -o layout.svg
  crown solve boxes.json --time-limit 5 --aspect 16:9 --min-contact 2
  crown solve boxes.json --frame 400x300 -o layout.png
  crown solve changed.json --start layout.json --stability 0.5
  crown solve tree.json --algorithm tree --gap exact --model point
  crown solve edges.csv --boxes sizes.csv -o layout.csv

Ctrl-C writes the best layout so far.";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A graph file (JSON, edge list, matrix, GraphML, DOT, GML, GEXF, Pajek, Matrix Market or graph6, also gzipped), or -
    /// for standard input
    instance: PathBuf,
    /// The algorithm; `crown list` describes them
    #[arg(short, long, default_value = "auto", hide_possible_values = true)]
    #[arg(value_parser = values::one_of::<String>(algorithms::all().iter().map(|algorithm| algorithm.name())))]
    algorithm: String,
    /// Whether a shared corner counts as a contact (point) or only a shared segment (proper)
    #[arg(long, default_value_t, value_parser = values::one_of::<ContactModel>(ContactModel::ALL.map(ContactModel::name)))]
    model: ContactModel,
    /// The GAP back end [default: the algorithm's own]
    #[arg(long, value_name = "BACKEND", value_parser = values::one_of::<Backend>(Backend::ALL.iter().map(|backend| backend.name())))]
    gap: Option<Backend>,
    /// The ε of approximation schemes
    #[arg(long, value_name = "E", default_value_t = Options::default().epsilon, value_parser = values::positive_up_to(1.0))]
    epsilon: f64,
    /// The seed of every random choice
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Finish the whole command in this time [default: a fixed amount of work, which is reproducible]
    #[arg(long, value_name = "SECONDS", value_parser = values::positive_up_to(1e9))]
    time_limit: Option<f64>,
    /// Scale the fixed amount of work of the search and the upper bound
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, conflicts_with = "time_limit", value_parser = values::positive_up_to(1e6))]
    effort: f64,
    /// The most threads to use [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
    /// Run the search on from the algorithm's layout
    #[arg(long)]
    improve: bool,
    /// Keep the layout in a tight frame of this shape; implies --improve
    #[arg(long, value_name = "W:H")]
    aspect: Option<Aspect>,
    /// The part of that frame that the boxes should cover; fuller costs profit
    #[arg(long, value_name = "PART", default_value_t = Options::default().fill, requires = "aspect")]
    #[arg(value_parser = values::positive_up_to(1.0))]
    fill: f64,
    /// Make every realized contact at least this long; implies --improve
    #[arg(long, value_name = "LENGTH", default_value = "0", value_parser = values::length)]
    min_contact: Length,
    /// Search on from this layout, in JSON or CSV; the instance may have changed since. Implies --improve
    #[arg(long, value_name = "LAYOUT")]
    start: Option<PathBuf>,
    /// From 0 to 1, how much profit to trade for staying near the start
    #[arg(long, value_name = "S", default_value_t = 0.0, requires = "start", value_parser = values::part)]
    stability: f64,
    /// Write a .json, .csv, .svg, .png, .graphml or .dot file instead of JSON on standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: io::InstanceArgs,
}

pub fn run(args: Args) -> Result<()> {
    let budget = args.time_limit.map_or_else(Budget::default, |limit| Budget::within(Duration::from_secs_f64(limit)));
    let output = io::SolutionOutput::new(args.output.as_deref())?;
    io::refuse_clashes(
        [args.instance.as_path()].into_iter().chain(args.input.options().boxes),
        args.output.as_deref(),
    )?;
    if io::is_standard_stream(&args.instance) && args.start.as_deref().is_some_and(io::is_standard_stream) {
        bail!("the instance and the start cannot both come from standard input");
    }
    let loaded = args.input.load(&args.instance)?;
    let unused_gap =
        args.gap.is_some() && args.algorithm != "auto" && algorithms::find(&args.algorithm)?.default_gap().is_none();
    io::warn(unused_gap.then(|| format!("`{}` uses no GAP back end, so --gap has no effect", args.algorithm)));

    let mut options = Options::default();
    options.model = args.model;
    options.gap = args.gap;
    options.epsilon = args.epsilon;
    options.seed = args.seed;
    options.effort = args.effort;
    options.threads = args.threads.map_or(0, usize::from);
    options.improve = args.improve;
    options.aspect = args.aspect;
    options.fill = args.fill;
    options.min_contact = args.min_contact;
    options.start = args.start.as_deref().map(|path| formats::read_start(path, &args.input.options())).transpose()?;
    options.stability = args.stability;
    let writing = time_limit::layout_writing(&loaded.instance, output.kind);
    // Until here Ctrl-C simply ends the process, as there is no layout to save.
    options.budget = time_limit::before_writing(&budget, writing).with_interrupt(interrupt::flag()?);

    let mut line = ProgressLine::default();
    let solution =
        max_crown::solve_with_progress(&loaded.instance, &args.algorithm, &options, move |status| line.show(status))
            .with_context(|| io::input_name(&args.instance))?;
    output.write(&loaded, &solution)?;
    report(&loaded.instance, &solution);
    Ok(())
}

fn report(instance: &Instance, solution: &Solution) {
    for note in &solution.notes {
        io::tell(format_args!("note: {note}"));
    }
    let standing = match solution.upper_bound {
        _ if solution.optimal => "proven optimal".to_owned(),
        Some(bound) => format!("at least {:.1}% of the optimum", (1000.0 * solution.profit / bound).floor() / 10.0),
        None => "optimum unknown".to_owned(),
    };
    let profit = io::six_digits(solution.profit);
    io::tell(format_args!("{}: profit {profit} on {} boxes, {standing}", solution.algorithm, instance.box_count()));
}
