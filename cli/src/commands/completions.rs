//! `crown completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::io;

const EXAMPLES: &str = "\
Examples:
  crown completions bash > ~/.local/share/bash-completion/completions/crown
  crown completions fish > ~/.config/fish/completions/crown.fish";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::Cli::command(), "crown", &mut script);
    io::emit(None, &script)
}
