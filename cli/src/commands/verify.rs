//! `crown verify`.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use max_crown::{ContactModel, formats};

use crate::io::{self, InstanceArgs};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  crown verify examples/demo.json layout.json
  crown solve examples/demo.json | crown verify examples/demo.json -")]
pub struct Args {
    /// The instance: a graph file as for `crown solve`, or - for standard input
    instance: PathBuf,
    /// The layout: JSON or CSV, or - for standard input
    layout: PathBuf,
    /// The contact model, proper or point [default: the layout's, or else proper]
    #[arg(long)]
    model: Option<ContactModel>,
    #[command(flatten)]
    input: InstanceArgs,
}

pub fn run(args: Args) -> Result<()> {
    if io::is_standard_stream(&args.instance) && io::is_standard_stream(&args.layout) {
        bail!("the instance and the layout cannot both come from standard input");
    }
    let instance = args.input.load(&args.instance)?.instance;
    let stored = formats::read_layout(&args.layout, &instance, &args.input.options())?;
    let own_model = stored.model.or(args.model).unwrap_or_default();
    let name = io::input_name(&args.layout);
    // Claims are made in the layout's own model, so they are checked there even if another one is asked for.
    let checked = stored.check(&instance, own_model).with_context(|| format!("{name} is invalid"))?;
    io::warn(stored.rounding_note(&instance).map(|note| format!("{name}: {note}")));
    let model = args.model.unwrap_or(own_model);
    let realized = if model == own_model { checked } else { max_crown::verify(&instance, &stored.layout, model)? };
    let report = serde_json::json!({
        "valid": true,
        "model": model.name(),
        "profit": realized.profit,
        "total_profit": instance.total_profit(),
        "contacts": realized.edges.len(),
        "edges": instance.edges().len(),
        "boxes": instance.box_count(),
        "compactness": stored.layout.compactness(&instance),
    });
    io::emit(None, format!("{report}\n").as_bytes())
}
