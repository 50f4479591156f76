//! `crown list`.

use max_crown::algorithms;
use max_crown::gap::Backend;

use crate::io;

const EXAMPLES: &str = "\
Examples:
  crown list
  crown list algorithms --names";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// List only this registry
    registry: Option<Registry>,
    /// Print only names, one a line
    #[arg(long)]
    names: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum Registry {
    Algorithms,
    Backends,
    Families,
    GapFamilies,
    #[cfg(feature = "harness")]
    Experiments,
}

impl Registry {
    fn title(self) -> &'static str {
        match self {
            Self::Algorithms => "Algorithms (crown solve --algorithm NAME)",
            Self::Backends => "GAP back ends (crown solve --gap NAME, crown gap --backend NAME)",
            Self::Families => "Families (crown generate NAME)",
            Self::GapFamilies => "GAP families (crown generate NAME, problem = \"gap\" in specs)",
            #[cfg(feature = "harness")]
            Self::Experiments => "Experiments (crown experiment NAME)",
        }
    }

    /// Each entry's name and description.
    fn entries(self) -> Vec<(&'static str, String)> {
        let describe =
            |entry: &algorithms::Algorithm| format!("{} [{}; {}]", entry.summary(), entry.input(), entry.source());
        match self {
            Self::Algorithms => algorithms::all().iter().map(|entry| (entry.name(), describe(entry))).collect(),
            Self::Backends => Backend::ALL.iter().map(|entry| (entry.name(), entry.summary().into())).collect(),
            Self::Families => {
                crown_generators::families().iter().map(|entry| (entry.name(), entry.summary().into())).collect()
            }
            Self::GapFamilies => {
                crown_generators::gap_families().iter().map(|entry| (entry.name(), entry.summary().into())).collect()
            }
            #[cfg(feature = "harness")]
            Self::Experiments => {
                crown_experiments::built_in().iter().map(|entry| (entry.name(), entry.summary())).collect()
            }
        }
    }
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let all = <Registry as clap::ValueEnum>::value_variants().iter().copied();
    let section = |registry: Registry| -> String {
        let entries = registry.entries();
        if args.names {
            return entries.iter().map(|(name, _)| format!("{name}\n")).collect();
        }
        let width = entries.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        let lines: String = entries.iter().map(|(name, summary)| format!("  {name:width$}  {summary}\n")).collect();
        format!("{}\n{lines}", registry.title())
    };
    let sections: Vec<String> =
        all.filter(|&registry| args.registry.is_none_or(|only| only == registry)).map(section).collect();
    io::emit(None, sections.join(if args.names { "" } else { "\n" }).as_bytes())
}
