//! `crown cloud`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use crown_cloud::{Cloud, CloudOptions, Language, Ranking, Similarity};
use max_crown::formats::{self, Encoding, Loaded};
use max_crown::{Aspect, Budget, Length};

use crate::io::{self, SolutionOutput};
use crate::{interrupt, time_limit, values};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  crown cloud examples/word-clouds.txt -o cloud.png
  crown cloud speech.txt --words 60 --exclude applause,laughter -o cloud.html
  crown cloud speech.txt -o cloud.svg --save-instance words.json --save-layout layout.json")]
pub struct Args {
    /// A plain text file, or - for standard input
    text: PathBuf,
    /// The picture: .svg, .png or .html. May be given several times [default: SVG on standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Also write the boxes and profits as instance JSON
    #[arg(long, value_name = "FILE")]
    save_instance: Option<PathBuf>,
    /// Also write the layout: .json or .csv, or its boxes and contacts as .svg or .png
    #[arg(long, value_name = "FILE")]
    save_layout: Option<PathBuf>,
    #[command(flatten)]
    words: WordArgs,
    #[command(flatten)]
    layout: LayoutArgs,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Words")]
struct WordArgs {
    /// The most words to show
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u16).range(1..=Cloud::MAX_WORDS as i64))]
    words: u16,
    /// The language, as an English name or a code such as de [default: detected]
    #[arg(long)]
    language: Option<Language>,
    /// A file of stop words to use instead of the language's, or "none"
    #[arg(long, value_name = "FILE")]
    stopwords: Option<PathBuf>,
    /// Further words to leave out, in all their forms
    #[arg(long, value_name = "WORD,...", value_delimiter = ',')]
    exclude: Vec<String>,
    /// What chooses and sizes the words: frequency or lexrank
    #[arg(long, visible_alias = "ranking", default_value = "frequency")]
    rank: Ranking,
    /// What a contact earns, from the sentences that two words share: cosine or jaccard
    #[arg(long, default_value = "cosine")]
    similarity: Similarity,
    /// A font file or an installed family [default: embedded DejaVu Sans Condensed Bold]
    #[arg(long)]
    font: Option<String>,
    /// The text's character encoding, such as windows-1251 or shift_jis [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Layout")]
struct LayoutArgs {
    /// The shape of the picture
    #[arg(long, value_name = "W:H", default_value_t = Aspect::WIDESCREEN)]
    aspect: Aspect,
    /// Another seed gives another picture
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Scales the fixed amount of search
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, conflicts_with = "time_limit")]
    #[arg(value_parser = values::positive_up_to(1e5))]
    effort: f64,
    /// Search until the command has run this long. The picture then differs from run to run
    #[arg(long, value_name = "SECONDS", value_parser = values::positive_up_to(1e9))]
    time_limit: Option<f64>,
    /// The shortest contact, where the largest font size is 120
    #[arg(long, value_name = "LENGTH", default_value_t = Cloud::layout_options().min_contact, value_parser = values::length)]
    min_contact: Length,
    /// The most threads to use [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
}

#[derive(Clone, Copy)]
enum Picture {
    Svg,
    Png,
    Html,
}

pub fn run(args: Args) -> Result<()> {
    let mut options = Cloud::layout_options();
    options.budget = args.layout.time_limit.map(Duration::from_secs_f64).map(Budget::within).unwrap_or_default();
    options.aspect = Some(args.layout.aspect);
    options.seed = args.layout.seed;
    options.effort *= args.layout.effort;
    options.min_contact = args.layout.min_contact;
    options.threads = args.layout.threads.map_or(0, usize::from);
    // Only a saved layout shows the bound.
    options.bound = args.save_layout.is_some();
    options.validate()?;
    let pictures = args.pictures()?;
    let layout_output = args.save_layout.as_deref().map(|path| SolutionOutput::new(Some(path))).transpose()?;
    if let Some(path) = &args.save_instance {
        io::output_kind(Some(path), &[("json", ())])?;
    }

    let cloud = args.words.read(&args.text)?;
    io::warn(cloud.warnings());
    let rendered = pictures.iter().filter(|(_, picture)| matches!(picture, Picture::Png)).count();
    let writing = time_limit::cloud_writing(cloud.words().len(), rendered);
    options.budget = time_limit::before_writing(&options.budget, writing).with_interrupt(interrupt::flag()?);
    let solution = cloud.lay_out(&options)?;
    let contacts = max_crown::verify(cloud.instance(), &solution.layout, solution.model)?.edges.len();

    for (path, picture) in pictures {
        let bytes = match picture {
            Picture::Svg => cloud.svg(&solution).into_bytes(),
            Picture::Png => crown_cloud::svg_to_png(&cloud.svg(&solution), 1.0)?,
            Picture::Html => cloud.html(&solution).into_bytes(),
        };
        io::emit(Some(path), &bytes)?;
    }
    if let Some(path) = &args.save_instance {
        io::emit(Some(path), formats::instance_to_json(cloud.instance()).as_bytes())?;
    }
    if let Some(output) = layout_output {
        output.write(&Loaded::from(cloud.instance().clone()), &solution)?;
    }
    let (language, words) = (cloud.language(), cloud.words().len());
    io::tell(format_args!(
        "language: {language}, words: {words}, contacts: {contacts}, profit: {:.2}",
        solution.profit
    ));
    Ok(())
}

impl Args {
    /// The pictures to write, once it is clear that no output replaces the text or another output.
    fn pictures(&self) -> Result<Vec<(&Path, Picture)>> {
        let saved = || self.save_instance.iter().chain(&self.save_layout).map(PathBuf::as_path);
        let mut paths: Vec<&Path> = self.output.iter().map(PathBuf::as_path).collect();
        if paths.is_empty() && !saved().any(io::is_standard_stream) {
            paths.push(Path::new("-"));
        }
        io::refuse_clashes([self.text.as_path()], paths.iter().copied().chain(saved()))?;
        let kinds = [("svg", Picture::Svg), ("png", Picture::Png), ("html", Picture::Html), ("htm", Picture::Html)];
        paths.into_iter().map(|path| Ok((path, io::output_kind(Some(path), &kinds)?))).collect()
    }
}

impl WordArgs {
    fn read(&self, path: &Path) -> Result<Cloud> {
        let read = |path: &Path, encoding| -> Result<String> {
            let decoded = formats::read_text(path, encoding)?;
            io::warn(decoded.warning);
            Ok(decoded.text)
        };
        let mut options = CloudOptions::default();
        options.words = self.words.into();
        options.language = self.language;
        options.exclude.clone_from(&self.exclude);
        options.ranking = self.rank;
        options.similarity = self.similarity;
        options.font.clone_from(&self.font);
        options.stop_words = match self.stopwords.as_deref() {
            Some(list) if list == Path::new("none") => Some(Vec::new()),
            Some(list) if list == path => bail!("the text and the stop words cannot both be {}", io::input_name(path)),
            Some(list) => Some(word_list(&read(list, None)?)),
            None => None,
        };
        let cloud = Cloud::from_text(&read(path, self.encoding)?, &options).with_context(|| io::input_name(path))?;
        Ok(cloud.with_name(path.file_stem().filter(|&stem| stem != "-").unwrap_or_default().to_string_lossy()))
    }
}

/// Words between white space, commas or semicolons. `#` and, as in Snowball's lists, `|` start a comment.
fn word_list(text: &str) -> Vec<String> {
    let lines = text.lines().filter_map(|line| line.split(['#', '|']).next());
    let words = lines.flat_map(|line| line.split(|letter: char| letter.is_whitespace() || ",;\"".contains(letter)));
    words.filter(|word| !word.is_empty()).map(String::from).collect()
}
