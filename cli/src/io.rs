//! Standard streams and files: loading instances, and writing results without loss or panic.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use crown_cloud::LayoutFormat;
pub use crown_cloud::six_digits;
use max_crown::formats::{self, Columns, DecimalMark, Duplicates, Encoding, Format, Loaded, ReadOptions};
use max_crown::{Size, Solution};

/// Writes one line to standard error. If that is closed, there is nobody left to tell.
pub fn tell(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

/// Prints each warning on a line of standard error.
pub fn warn(warnings: impl IntoIterator<Item = impl Display>) {
    for warning in warnings {
        tell(format_args!("warning: {warning}"));
    }
}

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// How messages refer to an input.
pub fn input_name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".into() } else { path.display().to_string() }
}

/// Refuses outputs that would replace an input or each other.
pub fn refuse_clashes<'a>(
    inputs: impl IntoIterator<Item = &'a Path>,
    outputs: impl IntoIterator<Item = &'a Path>,
) -> Result<()> {
    let resolve = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or(path.into());
    let mut taken: Vec<PathBuf> = inputs.into_iter().filter(|path| path.is_file()).map(resolve).collect();
    for output in outputs.into_iter().filter(|path| path.is_file() || !path.exists()) {
        if taken.contains(&resolve(output)) {
            bail!("cannot write {}: this command already reads or writes it", output.display());
        }
        taken.push(resolve(output));
    }
    Ok(())
}

/// Writes a result to `path`, atomically, or to standard output if there is none or it is `-`.
pub fn emit(path: Option<&Path>, bytes: &[u8]) -> Result<()> {
    let path = path.filter(|path| !is_standard_stream(path));
    let outcome = match path {
        Some(path) => formats::write_atomically(path, bytes),
        None => {
            let mut stdout = std::io::stdout().lock();
            stdout.write_all(bytes).and_then(|()| stdout.flush())
        }
    };
    match outcome {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => {
            outcome.with_context(|| format!("cannot write {}", path.unwrap_or("standard output".as_ref()).display()))
        }
    }
}

/// Refuses an output that cannot be written. Call it before the work whose result would be lost.
pub fn check_writable(path: &Path) -> Result<()> {
    if is_standard_stream(path) {
        return Ok(());
    }
    if let Some(folder) = path.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        bail!("cannot write {}: there is no folder {}", path.display(), folder.display());
    }
    formats::check_writable(path).with_context(|| format!("cannot write {}", path.display()))
}

/// Checks that `path` can be written, and picks its kind by extension. Without one, as in `/dev/stdout`, the first.
pub fn output_kind<Kind: Copy>(path: Option<&Path>, kinds: &[(&str, Kind)]) -> Result<Kind> {
    let Some(path) = path else { return Ok(kinds[0].1) };
    let extension = path.extension().unwrap_or(kinds[0].0.as_ref());
    let Some(&(_, kind)) = kinds.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known)) else {
        let known: Vec<String> = kinds.iter().map(|(known, _)| format!(".{known}")).collect();
        bail!("cannot write {}: its extension must be one of {}", path.display(), known.join(", "));
    };
    check_writable(path)?;
    Ok(kind)
}

/// How to read an instance file.
#[derive(Debug, clap::Args)]
pub struct InstanceArgs {
    /// A CSV or TSV file that lists every box as id,width,height [default: sizes from the instance, or from labels]
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    boxes: Option<PathBuf>,
    /// The instance's format: json, csv, tsv, edgelist, matrix, adjlist, graphml, dot, gml, gexf, pajek, mtx, graph6,
    /// sparse6, dimacs, tgf or lgl [default: by extension, or else by content]
    #[arg(long, help_heading = "Input")]
    format: Option<Format>,
    /// The decimal mark in CSV and TSV files: point or comma [default: detected]
    #[arg(long, value_name = "MARK", help_heading = "Input")]
    decimal: Option<DecimalMark>,
    /// The character encoding, such as windows-1251 or shift_jis [default: detected]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    encoding: Option<Encoding>,
    /// The fields with an edge's two ends and its profit, by name or by number from 1 [default: by their names]
    #[arg(long, value_name = "SOURCE,TARGET[,PROFIT]", help_heading = "Input")]
    columns: Option<Columns>,
    /// Read the first row of an edge list as an edge
    #[arg(long, help_heading = "Input")]
    no_header: bool,
    /// The profit of an edge that is listed again, in either direction: sum, max or first [default: they must agree]
    #[arg(long, value_name = "RULE", help_heading = "Input")]
    duplicates: Option<Duplicates>,
    /// Leave out edges with a negative profit
    #[arg(long, help_heading = "Input")]
    skip_negative: bool,
    /// Which graph of a graph6, sparse6 or Pajek file to read, counted from 1
    #[arg(long, value_name = "N", help_heading = "Input")]
    graph: Option<std::num::NonZeroUsize>,
    /// Every box must lie in a frame of this size that starts at (0, 0) [default: the instance's own, if it has one]
    #[arg(long, value_name = "WxH", help_heading = "Input")]
    frame: Option<Size>,
}

impl InstanceArgs {
    /// The options that these arguments stand for.
    pub fn options(&self) -> ReadOptions<'_> {
        let mut options = ReadOptions::default();
        options.boxes = self.boxes.as_deref();
        options.format = self.format;
        options.decimal_mark = self.decimal;
        options.encoding = self.encoding;
        options.columns = self.columns.as_ref();
        options.no_header = self.no_header;
        options.duplicates = self.duplicates;
        options.skip_negative = self.skip_negative;
        options.graph = self.graph.map(usize::from);
        options.frame = self.frame;
        options
    }

    /// Reads the instance at `path` (`-` is standard input) and prints its warnings.
    pub fn load(&self, path: &Path) -> Result<Loaded> {
        let loaded = crown_cloud::read_instance_with(path, self.options())?;
        warn(&loaded.warnings);
        Ok(loaded)
    }
}

/// The kinds of output that differ in the time that they take to write.
#[derive(Clone, Copy, Debug)]
pub enum SolutionKind {
    Json,
    Csv,
    Svg,
    Png,
}

/// Where a solution goes, and in which form.
#[derive(Debug)]
pub struct SolutionOutput {
    path: Option<PathBuf>,
    format: LayoutFormat,
    pub kind: SolutionKind,
}

impl SolutionOutput {
    /// Refuses an unknown extension or a missing folder, so call it before solving. `None` is standard output.
    pub fn new(path: Option<&Path>) -> Result<Self> {
        let format = path.map(LayoutFormat::of_path).transpose().map_err(anyhow::Error::msg)?.unwrap_or_default();
        path.map_or(Ok(()), check_writable)?;
        let kind = match format {
            LayoutFormat::Json => SolutionKind::Json,
            LayoutFormat::Csv => SolutionKind::Csv,
            LayoutFormat::Png => SolutionKind::Png,
            // GraphML and DOT are markup for every box and edge too.
            _ => SolutionKind::Svg,
        };
        Ok(Self { path: path.map(Path::to_path_buf), format, kind })
    }

    /// Writes the solution of `loaded`.
    pub fn write(&self, loaded: &Loaded, solution: &Solution) -> Result<()> {
        let rendered = crown_cloud::render_layout(loaded, solution, self.format)?;
        warn(rendered.warning);
        emit(self.path.as_deref(), &rendered.bytes)
    }
}
